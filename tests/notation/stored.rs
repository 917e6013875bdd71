//! Dumps that version 0.1.0 wrote. They still run, and the same program still gives the same dumps.

use crate::support::{langx_in, project};

fn langx(args: &[&str]) -> String {
    let ran = langx_in(&project("tests/notation/stored"), args, b"");
    assert_eq!((ran.code, &*ran.err), (0, ""), "{args:?}");
    ran.out
}

fn stored(name: &str) -> String {
    std::fs::read_to_string(project("tests/notation/stored").join(name)).unwrap()
}

#[test]
fn a_stored_dump_runs_though_its_names_have_become_keywords() {
    for dump in ["names.text.ae", "names.core.ae"] {
        assert_eq!(langx(&["run", dump]), stored("names.out"), "{dump}");
    }
    assert_eq!(langx(&["run", "let.ae"]), "(3, 0)\n");
}

#[test]
fn the_dumps_have_not_changed() {
    for (format, dump) in
        [("text", "names.text.ae"), ("core", "names.core.ae"), ("json", "names.json")]
    {
        assert_eq!(langx(&["ae", "--format", format, "names.lx"]), stored(dump), "{format}");
    }
    assert_eq!(langx(&["ae", "let.ae"]), stored("let.ae"));
    assert_eq!(langx(&["ae", "--format", "json", "let.ae"]), stored("let.json"));
}
