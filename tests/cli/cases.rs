//! Runs `tests/cases/*.cases`.
//!
//! A case is a line `=== name`, then a program (in Landin's notation if the name ends in `.ae`),
//! then any of these:
//!
//! - `--- out`, followed by the exact standard output;
//! - `--- exit CODE [at LINE[:COLUMN]] [WORD…]`: standard error holds that place and those words;
//! - `--- rules RULE…`: the steps of the literal machine.

use std::fs;

use crate::support::{Ran, folder, langx_in, project};

#[derive(Debug, Default)]
struct Case {
    name: String,
    source: String,
    out: String,
    code: i32,
    words: Vec<String>,
    rules: Option<Vec<String>>,
}

impl Case {
    fn parse(text: &str) -> Case {
        let mut lines = text.split_inclusive('\n');
        let name = lines.next().expect("a name").trim().to_owned();
        let (mut case, mut in_out) = (Case { name, ..Case::default() }, false);
        for line in lines {
            let Some(heading) = line.strip_prefix("--- ") else {
                if in_out { &mut case.out } else { &mut case.source }.push_str(line);
                continue;
            };
            let owned = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
            match &heading.split_whitespace().collect::<Vec<_>>()[..] {
                ["out"] => in_out = true,
                ["rules", rules @ ..] => case.rules = Some(owned(rules)),
                ["exit", code, words @ ..] => {
                    case.code = code.parse().expect("an exit code");
                    case.words = owned(words);
                    if let ["at", place, ..] = words {
                        let end = if place.contains(':') { "" } else { ":" };
                        case.words.splice(..2, [format!("{}:{place}{end}", case.file())]);
                    }
                }
                _ => panic!("{}: unknown section {heading}", case.name),
            }
        }
        case
    }

    fn file(&self) -> &'static str {
        if self.name.ends_with(".ae") { "case.ae" } else { "case.lx" }
    }

    fn langx(&self, args: &[&str]) -> Ran {
        let folder = folder(&[(self.file(), self.source.as_bytes())]);
        langx_in(folder.path(), &[args, &[self.file()]].concat(), b"")
    }
}

/// Puts every case that is `wanted` to `test`, and lists all that fail.
fn check(wanted: fn(&Case) -> bool, test: impl Fn(&Case) -> Result<(), String>) {
    let mut cases = Vec::new();
    for entry in fs::read_dir(project("tests/cases")).expect("the cases") {
        let text = fs::read_to_string(entry.expect("a file").path()).expect("text");
        // Splitting takes the last line's ending, and the start of the file has none to take.
        let text = format!("\n{}", text.strip_suffix('\n').unwrap_or(&text));
        cases.extend(text.split("\n=== ").skip(1).map(|case| Case::parse(&format!("{case}\n"))));
    }
    cases.retain(wanted);
    assert!(!cases.is_empty());
    let faults =
        cases.iter().filter_map(|case| Some(format!("{}: {}", case.name, test(case).err()?)));
    let faults: Vec<_> = faults.collect();
    assert!(
        faults.is_empty(),
        "{} of {} cases fail:\n{}",
        faults.len(),
        cases.len(),
        faults.join("\n")
    );
}

fn on_engine(engine: &str) {
    check(
        |_| true,
        |case| {
            let ran = case.langx(&["run", "--engine", engine]);
            let said = case.words.iter().all(|word| ran.err.contains(word));
            let right = said && ran.code == case.code && ran.out == case.out;
            right.then_some(()).ok_or_else(|| format!("wanted {case:?}, got {ran:?}"))
        },
    );
}

fn through_dump(format: &str) {
    check(
        |case| case.code == 0,
        |case| {
            let dump = case.langx(&["ae", "--format", format]).out;
            let dumped = Case { name: "dump.ae".into(), source: dump, ..Case::default() };
            let (direct, again) = (case.langx(&["run", "--print"]), dumped.langx(&["run"]));
            (direct == again).then_some(()).ok_or_else(|| format!("{direct:?} became {again:?}"))
        },
    );
}

#[test]
fn on_the_compiled_machine() {
    on_engine("compiled");
}

#[test]
fn on_landins_machine() {
    on_engine("landin");
}

#[test]
fn a_text_dump_runs_the_same() {
    through_dump("text");
}

#[test]
fn a_core_dump_runs_the_same() {
    through_dump("core");
}

#[test]
fn the_machine_takes_the_listed_steps() {
    check(
        |case| case.rules.is_some(),
        |case| {
            let trace = case.langx(&["trace", "--format", "json"]).out;
            let rule = |line| {
                let step: serde_json::Value = serde_json::from_str(line).expect("JSON");
                step["rule"].as_str().map(String::from)
            };
            let taken = Some(trace.lines().filter_map(rule).collect());
            (taken == case.rules).then_some(()).ok_or_else(|| format!("took {taken:?}"))
        },
    );
}
