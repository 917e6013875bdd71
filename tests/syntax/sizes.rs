//! Programs far larger and deeper than people write. Quadratic time would not finish these, and
//! recursion on the host stack would not survive them.

use langx_front::{Input, Language, MAX_NESTING, NoImports, read};

use crate::support::langx_in;

const ITEMS: usize = 100_000;
const DEPTH: usize = 10_000;

/// The number of errors in a program. A test's thread has a small stack.
fn errors(text: &str) -> usize {
    let result = read(Language::LangX, Input::new("big.lx", text), &mut NoImports);
    result.map_or_else(|rejection| rejection.diagnostics.len(), |_| 0)
}

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn long_expressions() {
    assert_eq!(errors(&format!("1{}", "+1".repeat(ITEMS))), 0);
    assert_eq!(errors(&format!("{}1", "-".repeat(ITEMS))), 0);
    assert_eq!(errors(&format!("infixr 1 ^ = pow; 1{}", "^1".repeat(ITEMS))), 0);
    assert_eq!(errors(&format!("[{}]", "abs 1;".repeat(ITEMS))), 0);
}

#[test]
fn many_items() {
    let chain = numbered(ITEMS, |n| format!("fun f{n} () {{ f{} () }}", (n + 1) % ITEMS));
    assert_eq!(errors(&chain), 0);
    assert_eq!(errors(&format!("let x = 0; {} x", "if (x) { let x = 1; }".repeat(ITEMS))), 0);
    let arms = numbered(ITEMS, |n| format!("if (0) {{ let x{n} = 1; }} else "));
    assert_eq!(errors(&(arms + "{}")), 0);
}

#[test]
fn many_errors() {
    assert_eq!(errors(&numbered(20_000, |n| format!("let name{n} = nmae{n};\n"))), 20_000);
    assert_eq!(errors(&"let x = 1 + * 2;\n".repeat(20_000)), 20_000);
}

#[test]
fn deep_nesting() {
    for (open, close) in
        [("(", ")"), ("[", "]"), ("{", "}"), ("abs (1 + ", ")"), ("fun f (x) {", "}")]
    {
        assert_eq!(errors(&format!("{}1{}", open.repeat(DEPTH), close.repeat(DEPTH))), 0, "{open}");
    }
    let branches = numbered(DEPTH, |n| format!("if (1) {{ let x{n} = 1;"));
    assert_eq!(errors(&(branches + &"}".repeat(DEPTH))), 0);
    assert_eq!(errors(&format!("let {}x{} = 1;", "(_, ".repeat(DEPTH), ")".repeat(DEPTH))), 0);
}

#[test]
fn the_nesting_limit() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(errors(&nested(MAX_NESTING)), 0);
    let ran = langx_in(
        &std::env::temp_dir(),
        &["check", "--lang", "lx", "-"],
        nested(MAX_NESTING + 1).as_bytes(),
    );
    assert_eq!(ran.code, 3);
    assert!(
        ran.err.contains("nested more than 200000 deep") && ran.err.len() < 2000,
        "{}",
        ran.err
    );
}

#[test]
fn the_limit_on_names_that_branches_hand_on() {
    let arms = numbered(2_000, |n| format!("if (0) {{ let x{n} = 1; }} else "));
    let uses = numbered(2_000, |n| format!("x{n};"));
    let text = format!("{}{arms}{{}} {uses}", numbered(2_000, |n| format!("let x{n} = 0;")));
    let ran = langx_in(&std::env::temp_dir(), &["check", "-"], text.as_bytes());
    assert_eq!((ran.code, ran.err.matches("error: branches bind too many names").count()), (3, 1));
}

proptest::proptest! {
    #![proptest_config(crate::seeded(3000))]

    /// Recovery must always move on, and every error must lie inside the text.
    #[test]
    fn any_tokens_give_a_program_or_errors_with_places(tokens in soup()) {
        let text = tokens.concat();
        if let Err(rejection) = read(Language::LangX, Input::new("soup.lx", &text), &mut NoImports) {
            proptest::prop_assert!(!rejection.diagnostics.is_empty());
            for error in rejection.diagnostics {
                proptest::prop_assert!(error.span.start <= error.span.end && error.span.end as usize <= text.len());
            }
        }
    }
}

fn soup() -> impl proptest::strategy::Strategy<Value = Vec<&'static str>> {
    let tokens = "let ,fun ,if ,else ,switch ,end ,infixr 1,import ,_prim_len ,_reg_out ,x ,é,1,.5,.,\"s\",\",\
                  (,),(x),[,],{,},{},;,=,|,→,−,+,!,?,#,(*,\n";
    let tokens: Vec<_> = tokens.split(',').chain([","]).collect();
    proptest::collection::vec(proptest::sample::select(tokens), 0..14)
}
