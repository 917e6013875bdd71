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

/// `s1!` is a slot's last use, at which the value moves out and so can be changed in place.
#[test]
fn a_dictionary_is_moved_through_a_fold() {
    for (change, wanted) in [
        ("put (d, k, get (d, k, 0) + 1)", &["= put (s"][..]),
        ("let d.k = 1; d", &["update"]),
        ("put (d, k, get (d, k, []) @ [k])", &["lend", "snoc", "= put (s"]),
    ] {
        let program = format!("fold (fun (d, k) {{ {change} }}, dict [], args)");
        let listing = langx(&["code", "-e", &program]).out;
        let (_, body) = listing.split_once("\nfrom@").expect("the loop");
        let mut instructions = body.lines().filter(|line| !line.contains("//"));
        let mut last = "";
        for part in wanted {
            last = instructions.find(|line| line.contains(part)).expect(&listing);
        }
        assert!(last.split(',').next().is_some_and(|holder| holder.ends_with('!')), "{listing}");
        assert!(!body.contains("apply") && !body.contains("call "), "{listing}");
    }
}
