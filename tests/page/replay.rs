//! What the page shows at a step.

use serde_json::{Value, json};

use crate::FACTORIAL;
use crate::support::langx;
use crate::tab::Written;

#[test]
fn the_identity_takes_landins_six_steps() {
    let Some(mut tab) = Written::ae("{λx. x}[3]", &["--detail", "full"]).open("") else { return };
    let mut seen = Vec::new();
    for _ in 0..6 {
        tab.press(&["ArrowRight"]);
        let registers =
            ["S", "E", "C", "D"].map(|name| tab.register(name).join("; ").trim().to_owned());
        seen.push(format!("{} | {}", tab.text("#rule"), registers.join(" | ")));
    }
    let expected = [
        "2d |  | E0 | 3; λx. x; ap | ",
        "2a | 3 | E0 | λx. x; ap | ",
        "2b | ⟨λx. x, E0⟩; 3 | E0 | ap | ",
        "2c1 |  | E1 x = 3; E0 | x | (—, E0, —)",
        "2a | 3 | E1 x = 3; E0 |  | (—, E0, —)",
        "1 | 3 | E0 |  | ",
    ];
    assert_eq!(seen, expected);
    assert_eq!(tab.text("#ending.value strong"), "Finished with the value 3");
}

#[test]
fn every_step_agrees_with_the_trace() {
    let program = "let (a, b) = (1, 2); fun f (n) { if (n) { f (n - 1) } } map (f, [a])";
    for flags in ["", "--tail-calls", "--engine short", "--engine henderson"] {
        let flags: &[_] =
            &Vec::from_iter(["--detail", "full"].into_iter().chain(flags.split_whitespace()));
        let trace = langx(&[&["trace", "-e", program, "--format", "json"], flags].concat()).out;
        let steps = trace.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        let expected: Vec<_> = steps
            .filter(|step| step["outcome"].is_null())
            .map(|it| {
                json!([it["rule"], it["stack_length"], it["control_length"], it["dump_depth"]])
            })
            .collect();
        let Some(mut tab) = Written::lx(program, flags).open("") else { return };
        let seen = tab.eval(
            "Array.from({length: $('#slider').max}, () => ($('#forward').click(), \
             [$('#rule').textContent, ...[...'SCD'].map(it => $$(`#${it} li > span`).length)]))",
        );
        assert!(expected.len() > 40);
        assert_eq!(seen, json!(expected));
    }
}

#[test]
fn code_in_a_sentence_is_set_apart() {
    let Some(mut tab) = Written::ae("{λx. x}[\"`\"]", &[]).open("#step=5") else { return };
    assert_eq!(tab.texts("#sentence code"), ["x", "\"`\""]);
}

#[test]
fn object_code_is_stepped_in_its_own_text() {
    let code = b"LDC T ; true\nSEL (LDC 1 JOIN) (LDC 2 JOIN) STOP";
    let page = Written::of_files(&[("main.secd", code)], &[], b"");
    let Some(mut tab) = page.open("#step=3") else { return };
    assert_eq!(tab.text("#source mark"), "LDC");
    assert_eq!(tab.text("#source .comment"), "; true");
    assert_eq!(tab.register("D"), ["STOP"]);
    assert_eq!(tab.eval("$('#ae-pane').hidden"), true);
}

#[test]
fn a_step_marks_what_it_added_and_took() {
    let page = Written::ae("{λx. x}[3]", &["--detail", "full"]);
    let Some(mut tab) = page.open("#step=3") else { return };
    assert_eq!(tab.texts(".register li.new"), ["⟨λx. x, E0⟩"]);
    assert_eq!(tab.texts(".register del"), ["λx. x"]);
    assert_eq!(tab.text(".register.changed h2"), "Sstack\nCcontrol");
}

#[test]
fn source_and_ae_are_marked_together() {
    let Some(mut tab) = Written::lx("let é = \"😀\"; 7 == len é", &[]).open("") else { return };
    tab.press(&["End"]);
    while !tab.text("#sentence").starts_with("work out") {
        tab.press(&["ArrowLeft"]);
    }
    assert_eq!(tab.text("#source mark"), "7 == len é");
    assert_eq!(tab.text("#ae mark"), "7 = len é");
    tab.press(&["Home"]);
    assert_eq!(tab.text("#source mark"), "let é = \"😀\"");
    assert_eq!(tab.text("#ae mark"), "\"😀\"");
}

#[test]
fn output_is_shown_up_to_the_step() {
    let Some(mut tab) = Written::lx(FACTORIAL, &["--detail", "calls"]).open("") else { return };
    let mut seen = vec![tab.text("#output")];
    while tab.text("#ending").is_empty() {
        tab.press(&["ArrowRight"]);
        seen.push(tab.text("#output"));
    }
    seen.dedup();
    assert_eq!(seen, ["", "6\n", "6\ndone\n"]);
}

#[test]
fn less_detail_skips_steps_and_keeps_their_numbers() {
    let Some(mut tab) = Written::lx("1 + 2", &[]).open("") else { return };
    let mut presses = || {
        tab.press(&["Home"]);
        let count = (1..).find(|_| {
            tab.press(&["ArrowRight"]);
            tab.step() == 16
        });
        tab.press(&["d"]);
        count.unwrap()
    };
    let [compact, calls, full] = [presses(), presses(), presses()];
    assert!((1..=4).contains(&compact), "{compact}");
    assert_eq!([calls, full], [1, 16]);
}

#[test]
fn tail_calls_keep_the_plot_flat() {
    let program = "fun down (n) { if (n) { down (n - 1) } } down 20";
    let peak = |flags| {
        let caption = Written::lx(program, flags).open("")?.text("#plot-name");
        Some(caption.rsplit(' ').next()?.parse::<u32>().unwrap())
    };
    let (Some(landin), Some(tail)) = (peak(&[]), peak(&["--tail-calls"])) else { return };
    assert!(landin > 40 && tail <= 2, "{landin} and {tail}");
}

#[test]
fn the_reduction_takes_the_rules_that_parse_prints() {
    let printed = langx(&["parse", "-e", "1 + 2 * 3"]).out;
    let Some(mut tab) = Written::lx("1 + 2 * 3", &[]).open("#reduction=0") else { return };
    let mut rules = Vec::new();
    while tab.text("#ending").is_empty() {
        tab.press(&["ArrowRight"]);
        rules.push(tab.text("#derivation li:last-child .by"));
    }
    rules.retain(|rule| rule != "read");
    let lines: Vec<_> = printed.lines().filter(|line| !line.starts_with(' ')).collect();
    assert_eq!(lines.len(), rules.len());
    assert!(lines.iter().zip(&rules).all(|(line, rule)| line.starts_with(rule)), "{rules:?}");
    assert_eq!(tab.texts("#derivation li:last-child .term").len(), 1);
    assert_eq!(tab.text("#source mark"), "1 + 2 * 3");
    assert_eq!(tab.text("[role=tab][aria-selected=true]"), "Parsing");
    tab.wait_for("location.hash.startsWith('#parsing=')");
    tab.click("#tab-step");
    assert_eq!((tab.step(), tab.text("#rule")), (0, "start".into()));
}
