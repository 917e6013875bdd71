//! What a trace shows.

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::{FACTORIAL, HOSTILE, IDENTITY, OMEGA, json, numbers, trace};

#[test]
fn json_has_every_part_of_a_step() {
    let (steps, outcome) = json("id.ae", IDENTITY, &[]);
    let expected = json!({
        "step": 4, "rule": "2c1", "dump_depth": 1, "detail": "calls",
        "sentence": "apply λx. x to 3: save S, E and C on the dump",
        "ae": "{λx. x}[3]", "place": { "file": "id.ae", "line": 1, "column": 1 },
        "stack": [], "stack_length": 0, "environment": "E1", "control": ["x"], "control_length": 1,
        "dump": [{
            "awaits": "λx. x", "stack": [], "stack_length": 0, "environment": "E0",
            "control": [], "control_length": 0,
        }],
        "new": { "stack": 0, "environment": true, "control": 1, "dump": 1 },
        "environments": [
            { "label": "E1", "parent": "E0", "bindings": [{ "name": "x", "value": "3" }], "omitted": 0 },
        ],
        "output": "",
        "registers": { "S": "—", "E": "E1", "C": "x", "D": "(—, E0, —)" },
    });
    assert_eq!(steps[3], expected);
    assert_eq!(outcome, json!({ "outcome": "value", "steps": 6, "value": "3" }));
}

#[test]
fn details_keep_the_machines_numbers_and_json_is_always_full() {
    let at = |detail| numbers(&trace("sum.lx", "1 + 2", &["--detail", detail]).out);
    assert_eq!(at("full"), Vec::from_iter(0..=16));
    assert_eq!(at("compact"), [0, 1, 16]);
    assert_eq!(at("calls"), [0, 16]);
    assert_eq!(json("sum.lx", "1 + 2", &["--detail", "calls"]).0.len(), 16);
}

#[test]
fn sentences_use_the_programs_names() {
    let out = trace("fact.lx", FACTORIAL, &["--width", "200"]).out;
    let mut rest = out.as_str();
    for expected in [
        "Y takes a fresh, empty cell to stand for fact",
        "E1 is E0 with fact = <empty cell>",
        "E1 now has fact = fact⟨λn. if n = 0 then 1 else n * fact(n - 1), E1⟩",
        "apply fact to 3: save S, E and C on the dump",
        "fact.lx:6:8",
        "look up fact in E3, which has it from E1",
        "work out 3 * 2: push 6",
        "return 6 from fact",
        "output: 6",
    ] {
        rest = rest.split_once(expected).unwrap_or_else(|| panic!("no {expected:?} in {out}")).1;
    }
}

#[test]
fn compact_folds_the_prelude_but_not_what_it_calls() {
    let text = "fun twice (x) { 2 * x }\nmap (twice, [4; 5])";
    let [compact, full] = ["compact", "full"].map(|it| trace("m.lx", text, &["--detail", it]).out);
    assert!(compact.contains("apply twice to 5") && compact.contains("return [8; 10] from map"));
    assert!(numbers(&compact).len() < 40 && numbers(&full).len() > 200);
    assert!(json("m.lx", text, &[]).0.iter().all(|step| step["place"]["file"] == "m.lx"));
}

#[test]
fn tail_calls_keep_the_dump_flat() {
    let text = "fun down (n) { if (n == 0) { 0 } else { down (n - 1) } } down 20";
    let deepest = |options| {
        let (steps, outcome) = json("down.lx", text, options);
        assert_eq!(outcome["value"], "0");
        steps.iter().filter_map(|step| step["dump_depth"].as_u64()).max().unwrap()
    };
    assert_eq!((deepest(&[]), deepest(&["--tail-calls"])), (43, 1));
}

#[test]
fn an_error_in_the_prelude_is_at_the_users_call_in_both_variants() {
    for options in [&[][..], &["--tail-calls"]] {
        let (_, outcome) = json("e.lx", "fun f (l) {\n  sum l\n}\nf [\"a\"]", options);
        assert_eq!(outcome["place"], json!({ "file": "e.lx", "line": 2, "column": 3 }));
    }
}

#[test]
fn a_range_explains_the_environments_and_output_before_it() {
    let text = "print 7; let x = 1; x + 2";
    let out = trace("r.lx", text, &["--from", "15", "--to", "17", "--detail", "full"]).out;
    assert_eq!(numbers(&out), [15, 16, 17]);
    assert!(out.contains("E2 is E1 with x = 1") && out.contains("output: 7"), "{out}");
    assert!(out.ends_with("the run goes on after 17 steps\n"));
}

#[test]
fn a_range_may_lie_past_the_default_limit() {
    let ran = trace("o.ae", OMEGA, &["--from", "20000", "--to", "20001"]);
    assert_eq!((ran.code, numbers(&ran.out)), (0, vec![20000, 20001]));
    assert_eq!(trace("o.ae", OMEGA, &["--from", "3", "--to", "2"]).code, 2);
}

#[test]
fn a_table_fits_any_width() {
    for width in [40, 55, 69, 70, 80, 133] {
        for text in [FACTORIAL, HOSTILE] {
            let out =
                trace("a rather long file name.lx", text, &["--width", &width.to_string()]).out;
            assert_eq!(out.lines().map(UnicodeWidthStr::width).max(), Some(width), "{out}");
        }
    }
}

#[test]
fn a_trace_streams() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let mut child = Command::new(crate::support::LANGX)
        .args(["trace", "--lang=ae", "--tail-calls", "--max-steps=99999999999", "-e", OMEGA])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.take(500).count(), 500);
    assert!(child.wait().unwrap().success());
}
