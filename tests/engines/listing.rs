//! `langx code`

use crate::support::{langx, project};

#[test]
fn the_manual_shows_the_real_listing() {
    let manual = std::fs::read_to_string(project("docs/compiled.md")).expect("the page");
    let (_, rest) = manual.split_once("$ langx code ").expect("an example");
    let (file, rest) = rest.split_once('\n').expect("its output");
    assert_eq!(langx(&["code", file]).out, rest[..rest.find("```").expect("its end")]);
}

#[test]
fn both_notations_compile_to_a_loop_with_no_call() {
    for (lang, program) in [
        ("lx", "fun f (n, a) { if (n == 0) { a } else { f (n - 1, a * n) } } f (5, 1)"),
        ("ae", "f(5, 1) where rec f(n, a) = if n = 0 then a else f(n - 1, a * n)"),
    ] {
        let listing = langx(&["code", "--lang", lang, "-e", program]).out;
        let (_, function) = listing.split_once("\nf@").expect("the function");
        let instructions = function.lines().filter(|line| line.contains(" line 1 "));
        let names: Vec<_> =
            instructions.filter_map(|line| line.split_whitespace().nth(3)).collect();
        assert_eq!(names, ["branch", "return", "basic", "basic", "loop"]);
    }
}

#[test]
fn code_that_cannot_fail_still_has_a_line() {
    let listing = langx(&["code", "--lang", "ae", "-e", "\n{λx. x}[\"\u{202e}\"]"]).out;
    assert!(listing.contains("line 2    return     \"\\u{202e}\""), "{listing}");
    assert!(!listing.contains('\u{202e}'), "{listing}");
}
