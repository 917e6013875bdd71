//! Errors while running, as a student sees them.

use crate::ENGINES;
use crate::support::langx;

const MISTAKES: &[&str] = &[
    "fun f (x) { x }\nprint (f -1);",
    "let l = [1, 2];\nprint l.0;",
    "let l = [4];\nprint (sqrt l.0);",
    "print 1 print 2",
    "let y = 1;\nlet x = y\nprint y;",
    "print 1 + 2;",
    "let l = [1];\nprint (l[0]);",
    "let r = 2;\nprint (3 (r + 1));",
    "fun add (a, b) { a + b }\nprint (add 1 2);",
    "print (\"n = \" + 1);",
    "print ([1] @ 2);",
    "let m = [[1]];\nlet m.0.0 = \"one\";",
    "fun first (l) { sum (map (head, l)) }\nprint (first [[1], []]);",
    "fun f (n) { if (n == 0) { [1].(n + 3) } else { 1 + f (n - 1) } }\nfun g (x) { f x + 1 }\ng 1000 + 1",
    "fun a (n) { if (n == 0) { error \"boom\" } else { 1 + b (n - 1) } }\nfun b (n) { 1 + a (n - 1) }\na 100 + 1",
];

#[test]
fn mistakes_read_the_same_on_both_machines() {
    let mut transcript = String::new();
    for mistake in MISTAKES {
        let [compiled, landin] =
            ENGINES.map(|engine| langx(&["eval", "--engine", engine, mistake]));
        assert_eq!((compiled.code, &compiled), (1, &landin));
        transcript += &format!("=== {mistake}\n{}\n", compiled.err);
    }
    insta::assert_snapshot!(transcript);
}

#[test]
fn a_tail_call_of_the_prelude_is_still_blamed() {
    let program = "fun pick (n) { if (n) { pick 0 } else { sum } }\n\
                   fun total (n, l) { if (n) { total (0, l) } else {\n  pick 1 l } }\ntotal (1, [\"a\"])";
    for engine in ENGINES {
        let ran = langx(&["eval", "--engine", engine, program]);
        assert!(ran.code == 1 && ran.err.contains("--> <text>:3:3"), "{ran:?}");
    }
}

#[test]
fn numbers_side_by_side_in_landins_notation() {
    let ran = langx(&["eval", "--lang", "ae", "(3 + 4)(5 + 6)"]);
    assert!(ran.code == 1 && ran.err.contains("to multiply, write `*`"), "{ran:?}");
}

#[test]
fn every_command_counts_a_loose_accent_as_no_column() {
    let program = "let cafe\u{301} = 1; cafe\u{301} + [1]";
    assert!(langx(&["eval", program]).err.contains("<text>:1:15\n"));
    let trace = langx(&["trace", "--format", "json", "-e", program]).out;
    assert!(trace.lines().last().is_some_and(|end| end.contains("\"column\":15")), "{trace}");
    assert!(langx(&["ae", "--format", "json", "-e", program]).out.contains("\"from\":[1,15]"));
}
