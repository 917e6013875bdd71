//! The REPL on a pipe.

use crate::support::{Ran, folder, langx_in};

fn piped(args: &[&str], input: &str) -> Ran {
    let folder = folder(&[
        ("my lib.lx", b"fun double (x) { 2 * x } let ready = 1;"),
        ("ann's (1).lx", b"7"),
        ("a.ae", b"{\\x. x}[3]"),
    ]);
    langx_in(folder.path(), &[&["repl"], args].concat(), input.as_bytes())
}

#[test]
fn a_pipe_gets_values_and_no_prompts() {
    let ran = piped(
        &[],
        "\u{feff}let x = 2;\r\n\r\nnope\r\ninfixl 1 <+> = fun (a, b) {\r\n  a * b + x\r\n};\r\n3 <+> 4\r\n(1 +",
    );
    assert_eq!((ran.code, &*ran.out, ran.err.matches("error").count()), (0, "14\n", 2), "{ran:?}");
}

#[test]
fn an_entry_may_have_very_many_lines() {
    assert_eq!(
        piped(&[], &format!("len [\n{}]\n1", "(1, \")\");\n".repeat(10_000))).out,
        "10000\n1\n"
    );
}

#[test]
fn a_closure_keeps_what_it_saw() {
    let ran = piped(
        &[],
        "let x = 1\nfun f () { x }\nlet x = 2\nlet len = 3\n(f (), x, len, sum [1; 2])\n",
    );
    assert_eq!(ran.out, "<fun>\n(1, 2, 3, 3)\n");
}

#[test]
fn the_colon_commands() {
    let ran = piped(
        &[],
        ":load my lib.lx\n:type [double ready]\n:ae double (1 + ready)\n:load a.ae\n:type let ready = 2\nready\n:q\n1",
    );
    assert_eq!((&*ran.out, &*ran.err), ("List Num\ndouble(1 + ready)\n3\nProduct\n1\n", ""));
    let help = piped(&[], ":help").out;
    assert!([":ae", ":trace", ":type", ":load", ":quit"].iter().all(|name| help.contains(name)));
    let slips = piped(&[], ":tpye 1\n:ae\n:load nothing.lx").err;
    assert!(
        ["`:type`?", ":ae TEXT", "no such file"].iter().all(|words| slips.contains(words)),
        "{slips}"
    );
}

#[test]
fn trace_sees_earlier_entries_without_repeating_their_output() {
    let ran = piped(&[], "print \"once\"; fun double (x) { 2 * x }\n:trace double 21\n");
    assert!(
        ran.out.contains("2c1") && ran.out.contains("42") && ran.out.matches("once").count() == 1,
        "{ran:?}"
    );
}

#[test]
fn a_limit_stops_only_the_entry() {
    let ran = piped(&["--max-memory", "4M"], "fun f (n) { 1 + f n }\nf 0\nlen (range (0, 1000))\n");
    assert!(ran.out == "<fun>\n1000\n" && ran.err.contains("memory"), "{ran:?}");
}

#[test]
fn landins_notation() {
    assert_eq!(
        piped(&["--lang", "ae"], "{λx. x}[\n3]\nu * u where u = 4\n:type (1, 2)").out,
        "3\n16\nProduct (Num, Num)\n"
    );
}

#[test]
fn a_newcomer_is_shown_the_way_out() {
    let ran = piped(&[], "exit()\nhelp\nlet help = 1\nhelp\n:exit\n2");
    assert!(ran.err.contains("`:quit`") && ran.err.contains("`:help`"), "{ran:?}");
    assert_eq!(ran.out, "1\n");
}

#[test]
fn entries_mean_what_they_would_in_a_file() {
    for program in [
        "if (1) { print 1 }\n{ print 2 }\nprint 3;",
        "if (0) { print 1 }\n\n// or\nelse if (0) { print 2 }\nelse { print 3 }",
        "if (1) { print 1 }\nprint 2;",
        "let x = 1 +\n2 *\n3;\nprint x;",
        "fun f (x)\n{ x + 1 };\nprint (f 1);",
        "if (0)\n{ print 1 }\n{ print 2 }",
    ] {
        let (repl, file) = (piped(&[], program), crate::support::langx(&["-e", program]));
        assert_eq!((repl.out.replace("<fun>\n", ""), repl.err), (file.out, file.err), "{program}");
    }
}

#[test]
fn a_program_reads_the_lines_after_its_entry() {
    let ran = piped(
        &[],
        "let a = read_line ()\n1 +\nif (1) { read_line () }\nahead\na\nread_lines ()\n2\n",
    );
    assert_eq!((&*ran.out, &*ran.err), ("ahead\n1 +\n[\"2\"]\n", ""));
}

#[test]
fn a_path_may_be_written_in_any_way() {
    for path in ["ann's (1).lx", r"ann\'s\ \(1\).lx", "\"ann's (1).lx\"", r"'ann'\''s (1).lx'"] {
        assert_eq!(piped(&[], &format!("  :load {path}\n8")).out, "7\n8\n", "{path}");
    }
}

#[test]
fn aes_keep_their_definitions_and_show_terms() {
    let entries = "let k x y =\nx\nlet n = print 7\nk 1\nlet a = 1\nin k a n\n:normal λz. k z z\n";
    let ran = piped(&["--lang", "ae"], entries);
    assert_eq!((&*ran.out, &*ran.err), ("7\nλy. 1\n1\nλz. z\n", ""));
    assert_eq!(piped(&["--lang", "ae", "--free"], "let i x = x\ni f (i a)").out, "f a\n");
    assert_eq!(piped(&[], "(λx y. x\n) 1\n2").out, "λy. 1\n2\n");
}

#[test]
fn a_definition_goes_on_over_the_lines_that_hang_from_it() {
    let entries = "let f x = max\n  (x, 1)\n* 2\nand g = 3\nλy. f\nf g";
    assert_eq!(piped(&["--lang", "ae"], entries).out.lines().skip(1).collect::<Vec<_>>(), ["6"]);
}

#[test]
fn trace_shows_the_machine_that_is_named() {
    assert!(piped(&["--engine", "henderson"], "let x = 1\n:trace x + 2").out.contains("ADD"));
}

#[test]
fn help_knows_the_library() {
    assert!(piped(&[], ":help read_line").out.starts_with("read_line ()"));
    assert!(piped(&[], ":help sort_by").out.starts_with("sort_by ("));
}
