//! The notation as other courses write it.

use langx_ae::{Notation, Program};
use langx_front::{Completeness, Input, Language, NoImports, Options, Session, read_with};

use crate::{parse, print, style};

fn core(program: &Program) -> String {
    print(program, style(Notation::Core, 1000))
}

fn parse_with(text: &str, options: Options<'_>) -> Program {
    let read = read_with(Language::Landin, Input::new("test.ae", text), &mut NoImports, options);
    read.unwrap_or_else(|rejection| panic!("{:?} in {text}", rejection.diagnostics)).program
}

#[test]
fn each_spelling_gives_the_ae_of_its_plain_form() {
    for (written, plain) in [
        ("let x = 5 and y = 6 in x * y end", "let x = 5 and y = 6 in x * y"),
        ("let x = 1 in x + 1 end * 3", "(let x = 1 in x + 1) * 3"),
        ("let x = 1 in let x = 2 in x end + x end", "let x = 1 in (let x = 2 in x) + x"),
        ("let x = 1 in let y = 2 in x + y end", "let x = 1 in let y = 2 in x + y"),
        ("let a = let b = 1 in b in a end", "let a = (let b = 1 in b) in a"),
        ("let a = let b = 1 in b end in a end;;", "let a = (let b = 1 in b) in a"),
        (
            "let a = 1 in if a then let b = 1 in b else 2 end",
            "let a = 1 in if a then (let b = 1 in b) else 2",
        ),
        ("succ letrec f x = f x in λy. y end", "succ (letrec f x = f x in λy. y)"),
        ("1 + 2 ;; // three\n", "1 + 2"),
        ("λx:Nat. x", "λx. x"),
        ("λf:Nat->Nat.5", "λf. 5"),
        ("λf:(ℕ → ℕ) → ℕ × ℕ. λx:[a]. f x", "λf. λx. f x"),
        ("λx:Nat y:Nat->Nat. y x", "λx y. y x"),
        ("λ(x:Nat, y:(A, B) map):(). y", "λ(x, y). y"),
        ("\\x : Int -> x + 1", "λx. x + 1"),
        ("fun (x : int) (g : int -> int) : int -> g x", "λx g. g x"),
        ("(fn f : int -> int => fn x : int => f x) succ", "(λf x. f x) succ"),
        ("let id (x : 'a) : 'a = x in id", "let id x = x in id"),
        ("let rec f (l : int list) : int -> int = f (1 : l) in f", "let rec f l = f (1 : l) in f"),
        ("let x : int = 5 in x : ()", "let x = 5 in x : ()"),
        ("f where f(n : int) : int = n and y : t = 1", "f where f(n) = n and y = 1"),
        ("fn x. fn y.5", "λx y. 5"),
        ("fn x:int. x", "λx. x"),
        ("let b = 1 == 2 in b", "let b = (1 = 2) in b"),
        ("let f’ = 1 in f' + f′", "let f' = 1 in f' + f'"),
    ] {
        assert_eq!(core(&parse(written)), core(&parse(plain)), "{written}");
    }
}

#[test]
fn a_word_that_is_bound_or_free_is_still_a_name() {
    let free = |text| core(&parse_with(text, Options::default().free_names(true)));
    for (written, bracketed) in [
        ("let end = 2 in succ end", "let end = 2 in succ (end)"),
        ("let x = 1 in x end", "let x = 1 in x (end)"),
        ("fun x : fun y -> y", "((fun) x) : (λy. y)"),
        ("fun (x : l) fun y -> y", "(fun) (x : l) (λy. y)"),
        ("fn x .5", "(fn) x 0.5"),
        ("λlet. let f (x : y) : z = w", "λlet. ((let f (x : y)) : z) = w"),
    ] {
        assert_eq!(free(written), free(bracketed), "{written}");
    }
    assert_eq!(core(&parse("(λend. succ end) 1")), core(&parse("(λend. succ (end)) 1")));
}

#[test]
fn letters_are_names_and_keywords_stay_words() {
    for (written, plain) in [
        ("(λxy.xyy)(λab.b)", "(λx y. x y y)(λa b. b)"),
        ("λx1x2y'z_3.x2x1y’z_3", "λx1 x2 y' z_3. x2 x1 y' z_3"),
        ("λfn.fn", "λf n. f n"),
        (
            "λf:Nat.let gx = fx in if g1 then 2nd else g where g1 = 1",
            "λf. let g x = f x in if g1 then 2nd else g where g1 = 1",
        ),
    ] {
        let program = parse_with(written, Options::default().letters(true));
        assert_eq!(core(&program), core(&parse(plain)), "{written}");
    }
}

#[test]
fn given_names_need_no_binding() {
    let names = ["J".to_owned()];
    for language in [Language::Landin, Language::LangX] {
        let read = |text| {
            read_with(
                language,
                Input::new("", text),
                &mut NoImports,
                Options::default().names(&names),
            )
        };
        assert_eq!(core(&read("J 1").unwrap().program).trim(), "J 1");
        assert!(read("K 1").is_err());
    }
}

#[test]
fn a_session_knows_where_such_an_entry_ends() {
    let mut session = Session::new(Language::Landin);
    assert_eq!(session.completeness("let x = 5;;"), Completeness::Complete);
    assert_eq!(session.completeness("1 + ;;"), Completeness::Complete);
    assert!(session.continues("let x = 5 in x", "end"));
    assert!(!session.continues("let end = 5", "end"));
    let entry = session.enter(Input::new("1", "let end = 5;;"), &mut NoImports).unwrap();
    session.commit(entry);
    assert!(!session.continues("let x = 5 in x", "end"));
    session.read_letters();
    assert!(session.enter(Input::new("2", "λxy.yx"), &mut NoImports).is_ok());
}
