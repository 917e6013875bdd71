//! Traces of Landin's machine stay as version 0.1.0 wrote them, which is how `released/` was made.

use crate::support::{langx_in, project};

#[test]
fn every_format_is_as_it_was() {
    let folder = project("tests/stepper/released");
    for (name, options) in [
        ("trace.jsonl", "--format json"),
        ("trace.txt", "--width 90"),
        ("trace.md", "--format markdown --detail calls"),
        ("trace.tex", "--format latex --detail calls"),
    ] {
        let args: Vec<_> = ["trace", "sample.lx"].into_iter().chain(options.split(' ')).collect();
        let released = std::fs::read_to_string(folder.join(name)).unwrap();
        let lines = langx_in(&folder, &args, b"").out;
        assert_eq!(lines.lines().count(), released.lines().count(), "{name}");
        for (line, released) in lines.lines().zip(released.lines()) {
            // A step's last key is the only one that the release lacked.
            let older = line.split_once(r#","registers":"#).map(|(keys, _)| format!("{keys}}}"));
            assert_eq!(older.as_deref().unwrap_or(line), released, "{name}");
        }
    }
}
