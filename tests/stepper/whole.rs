//! `trace --whole`.

use std::collections::BTreeSet;

use unicode_width::UnicodeWidthStr;

use crate::{FACTORIAL, HOSTILE, json, labels, stepping_engines, trace};

/// Long names, values, code, stacks and frames, closures inside lists, and the prelude.
fn roomy() -> String {
    let names: Vec<_> = (0..34).map(|index| format!("p{index}")).collect();
    let (names, long) = (names.join(", "), "a_name_that_is_longer_than_most_columns_are");
    format!(
        "fun {long} ({names}) {{ p33 }}\nprint (\"{}\");\n(map, {long} ({}fun (x) {{ x }}))",
        "line\\n".repeat(25),
        "7, ".repeat(33),
    )
}

#[test]
fn nothing_is_cut_in_any_format() {
    for engine in stepping_engines() {
        for format in ["text", "markdown", "latex", "json"] {
            let ran = trace(
                "a_name_of_some_length.lx",
                &roomy(),
                &["--whole", "--engine", engine, "--format", format],
            );
            assert_eq!(ran.code, 0, "{}", ran.err);
            for cut in ["…", "\\ldots", "\\secddots{}", "<prelude code>", " more"] {
                assert!(!ran.out.contains(cut), "{cut} in {format} on {engine}:\n{}", ran.out);
            }
            assert!(format == "json" || ran.out.matches("output: ").count() >= 25);
        }
    }
}

#[test]
fn json_has_every_item_and_every_state() {
    for engine in stepping_engines() {
        for text in [FACTORIAL, &roomy()] {
            for step in json("r.lx", text, &["--whole", "--engine", engine]).0 {
                let dump = step["dump"].as_array().unwrap();
                assert_eq!(step["dump_depth"], dump.len());
                for state in dump.iter().chain([&step]) {
                    assert_eq!(state["stack_length"], state["stack"].as_array().unwrap().len());
                    assert_eq!(state["control_length"], state["control"].as_array().unwrap().len());
                }
                assert!(
                    step["environments"].as_array().unwrap().iter().all(|it| it["omitted"] == 0)
                );
            }
        }
    }
}

#[test]
fn a_row_has_the_whole_dump_and_explains_every_label() {
    let text =
        "fun f (n) { if (n == 0) { map (fun (x) { x }, [1]) } else { f (n - 1) @ [n] } } f 10";
    for engine in stepping_engines() {
        let (steps, _) = json("f.lx", text, &["--engine", engine]);
        let deepest = steps.iter().max_by_key(|step| step["dump_depth"].as_u64()).unwrap();
        let (step, depth) = (deepest["step"].to_string(), deepest["dump_depth"].as_u64().unwrap());
        let range = ["--from", &step, "--to", &step];
        let out = trace("f.lx", text, &[&["--whole", "--engine", engine], &range[..]].concat()).out;
        for state in 1..=depth {
            assert!([' ', '«'].iter().any(|it| out.contains(&format!("{it}{state}: ("))), "{out}");
        }
        let spelt = out.lines().filter_map(|line| Some(line.trim().split_once(" is E")?.0));
        assert_eq!(labels(&out), spelt.chain(["E0"]).map(String::from).collect::<BTreeSet<_>>());
    }
}

#[test]
fn a_table_fits_any_width_on_any_machine() {
    for (engine, width) in
        stepping_engines().into_iter().cycle().zip([40, 55, 69, 70, 71, 72, 80, 100, 333])
    {
        for (text, more) in [(FACTORIAL, "--whole"), (HOSTILE, "--whole"), (FACTORIAL, "--blank=S")]
        {
            let out =
                trace("f.lx", text, &[more, "--engine", engine, "--width", &width.to_string()]).out;
            assert_eq!(out.lines().map(UnicodeWidthStr::width).max(), Some(width), "{out}");
        }
    }
}

#[test]
fn a_value_that_shares_its_halves_still_ends() {
    let text = "fun f (p, n) { if (n == 0) { p } else { f ((p, p), n - 1) } } f (1, 60)";
    let last = json("n.lx", text, &["--engine=short"]).0.len().to_string();
    let ran = trace("n.lx", text, &["--whole", "--engine=short", "--from", &last]);
    assert!(ran.code == 0 && ran.out.contains('…'));
}
