//! Each case of a `.txt` file, with what `langx` says about it.

use crate::support::{Ran, langx};

/// Runs `command` on each `=== name` case, and sets out the source beside what `shown` picks.
fn transcript(cases: &str, command: &str, shown: fn(Ran) -> String) -> String {
    let run = |case: &str| {
        let (name, source) = case.split_once('\n').expect("a name and a source");
        format!(
            "=== {name}\n{source}---\n{}\n",
            shown(langx(&[command, "--lang", "lx", "-e", source]))
        )
    };
    cases.split("=== ").skip(1).map(run).collect()
}

#[test]
fn slips() {
    insta::assert_snapshot!(transcript(include_str!("slips.txt"), "check", |ran| {
        assert_eq!(ran.code, 3, "{ran:?}");
        ran.err
    }));
}

#[test]
fn lowering() {
    insta::assert_snapshot!(transcript(include_str!("lowering.txt"), "ae", |ran| {
        assert_eq!(ran.code, 0, "{ran:?}");
        ran.out
    }));
}

#[test]
fn derivation() {
    let source = "infixr 3 ** = pow; if (1) { -2 ** 3 ** m.0 }";
    insta::assert_snapshot!(langx(&["parse", "-e", source]).out);
}
