//! The ways in which steppers are known to go wrong.

use crate::FACTORIAL;
use crate::tab::Written;

const IDENTITY: &str = "{λx. x}[3]";

#[test]
fn a_run_may_use_its_whole_limit() {
    let page = Written::ae(IDENTITY, &["--max-steps", "6"]);
    assert_eq!(page.ran.code, 0);
    let Some(mut tab) = page.open("#step=6") else { return };
    assert!(tab.text("#ending.value").starts_with("Finished"));
}

#[test]
fn reaching_the_limit_does_not_look_like_finishing() {
    for limit in [0, 5] {
        let page = Written::ae(IDENTITY, &["--max-steps", &limit.to_string()]);
        assert_eq!(page.ran.code, 4);
        let Some(mut tab) = page.open("#step=6") else { continue };
        assert_eq!(tab.step(), limit);
        assert!(tab.text("#ending.limit").starts_with("Not finished"));
    }
}

#[test]
fn a_loop_through_equal_states_is_shown_up_to_the_default_limit() {
    let page = Written::ae("{λx. x x}[λx. x x]", &["--tail-calls"]);
    assert_eq!(page.ran.code, 4);
    assert!(page.ran.err.contains("10000 steps, up to the limit"), "{}", page.ran.err);
    let Some(mut tab) = page.open("#step=10000") else { return };
    assert!(tab.text("#ending.limit").contains("round"));
    tab.press(&["ArrowLeft"]);
    assert_eq!((tab.step(), tab.text("#ending")), (9999, String::new()));
}

#[test]
fn an_error_stands_beside_the_stuck_state_and_keeps_the_steps_before() {
    let page = Written::lx("print 1;\n[1; 2].5", &["--detail", "calls"]);
    assert_eq!(page.ran.code, 1);
    assert!(page.ran.err.contains("main.lx:2:1"));
    let Some(mut tab) = page.open("") else { return };
    tab.press(&["ArrowRight", "ArrowRight"]);
    let ending = tab.text("#ending.error");
    assert!(ending.contains("out of range") && ending.contains("main.lx:2:1"), "{ending}");
    assert_eq!(tab.register("S"), ["index", "([1; 2], 5)"]);
    assert_eq!(tab.text("#source.failed mark"), "[1; 2].5");
    tab.press(&["ArrowLeft"]);
    assert_eq!((tab.text("#ending"), tab.text("#output")), (String::new(), "1\n".into()));
}

#[test]
fn a_step_looks_the_same_however_it_was_reached() {
    let Some(mut tab) = Written::lx(FACTORIAL, &["--detail", "full"]).open("") else { return };
    for step in [9, 12, 100] {
        let mut look = |start: u32, keys: &[&str]| {
            tab.visit(&format!("#step={start}"));
            tab.press(keys);
            tab.eval("$('main').innerHTML.replaceAll(' class=\"\"', '')")
        };
        let linked = look(step, &[]);
        assert_eq!(look(step - 4, &["ArrowRight"; 4]), linked);
        assert_eq!(look(step + 4, &["ArrowLeft"; 4]), linked);
    }
}

#[test]
fn a_program_with_imports_input_and_arguments_can_be_stepped() {
    let files: [(&str, &[u8]); 2] = [
        ("main.lx", b"import \"lib/shout.lx\";\nmap (shout, read_lines () @ args);"),
        ("lib/shout.lx", b"fun shout (s) {\n  print (s @ \"!\")\n}"),
    ];
    let page = Written::of_files(&files, &["--", "three"], b"one\ntwo\n");
    assert_eq!((page.ran.code, &*page.ran.out), (0, ""));
    let Some(mut tab) = page.open("") else { return };
    assert_eq!(tab.texts("#source .file"), ["main.lx", "lib/shout.lx"]);
    tab.click("#source .row:nth-child(6)");
    tab.press(&["r"]);
    assert_eq!(tab.text("#source mark"), "print (s @ \"!\")");
    tab.press(&["r", "r", "r"]);
    assert_eq!(tab.text("#output"), "one!\ntwo!\nthree!\n");
}

#[test]
fn the_programs_own_text_stays_text() {
    let markup = "</script><!--<script></title></style><b id=escaped>&amp;`${1}`]]>";
    let program = format!(
        "// {markup}\nlet __proto__ = \"{markup}\u{2028}\u{202e}\\u{{1b}}\";\n\
         print __proto__; error __proto__"
    );
    let name = "<b id=escaped>&amp;.lx";
    let page = Written::of_files(&[(name, program.as_bytes())], &[], b"");
    let html = std::fs::read_to_string(&page.file).unwrap();
    assert_eq!(html.matches("</script>").count(), 2);
    assert!(!html.contains(['\u{2028}', '\u{202e}', '\u{1b}']) && !html.contains("<!--"));

    let Some(mut tab) = page.open("#step=999") else { return };
    assert_eq!(tab.text("#output"), format!("{markup}\\u{{2028}}\\u{{202e}}\\u{{1b}}\n"));
    assert_eq!(tab.text("[data-line='1']"), format!("// {markup}"));
    assert_eq!(tab.text("h1"), format!("{name} on Landin's machine"));
    assert!(tab.eval("document.title").as_str().unwrap().starts_with(name));
    for key in ["ArrowLeft", "v", "End"] {
        assert_eq!(tab.texts("#escaped").len(), 0);
        tab.press(&[key]);
    }
}

#[test]
fn the_page_forbids_itself_the_network() {
    let html = std::fs::read_to_string(&Written::lx("", &[]).file).unwrap();
    let policy = html.lines().find(|line| line.contains("Content-Security-Policy")).unwrap();
    assert!(policy.contains("default-src 'none'") && !policy.contains("unsafe"));
    assert_eq!(html.matches("://").count(), html.matches("http://www.w3.org/2000/svg").count());
}
