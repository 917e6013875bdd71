//! An error in a long expression points at the part that failed, on every machine.

use crate::support::langx;

#[test]
fn the_operator_or_the_item() {
    for (lang, text, place) in [
        ("lx", "1 +\n2 +\n3 + // a - b\n\"a\" +\n5", "3:3"),
        ("lx", "(1\n- 2)\n* (\n\"a\"\n)", "3:1"),
        ("lx", "abs 1 +\nabs 2\n<= { let x = -1;\n[x] }", "3:1"),
        ("lx", "[1;\n2;\n3].7", "3:3"),
        ("lx", "[1;\n2;\n3] : 7", "3:4"),
        ("lx", "infixl 1 <+> = max;\n1\n<+> 2\n<+> \"a\"", "4:1"),
        ("lx", "[1;\nabs 2;\n  show 3;\nabs 4]", "3:3"),
        ("lx", "[[1];\n[2;\n  \"a\"]]", "3:3"),
        ("lx", "print 0; 1 + \"a\"", "1:10"),
        ("ae", "1 +\n2\n  * \"a\"", "3:3"),
        ("ae", "list (1,\n2,\n  \"a\")", "3:3"),
    ] {
        for engine in ["compiled", "landin", "short", "henderson"] {
            let ran = langx(&["run", "--lang", lang, "--engine", engine, "-e", text]);
            let first = ran.err.lines().find(|line| line.contains("-->")).unwrap_or_default();
            assert!(
                ran.code == 1 && first.ends_with(&format!(":{place}")),
                "{engine}: {}",
                ran.err
            );
        }
    }
}
