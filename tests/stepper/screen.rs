//! What the stepper's screen shows at 80×24, on each machine.

use crate::moves::{END, Stepper};
use crate::{FACTORIAL, OBJECT_CODE, OMEGA, json, labels, stepping_engines};

const SKK: &str = "(λx. λy. λz. x z (y z)) (λa. λb. a) (λa. λb. a) 7";

#[test]
fn the_source_has_the_whole_width_until_there_is_output() {
    let line = format!("print \"{}\"", "a".repeat(60));
    let mut stepper = Stepper::on("p.lx", &line, &[]);
    let screen = stepper.after("");
    assert!(screen.contains(&format!("▸ {line}")) && !screen.contains("Output"), "{screen}");
    stepper.expect(END, &["Output · 1 line"]);
}

#[test]
fn every_label_on_the_screen_is_explained() {
    for engine in stepping_engines() {
        let mut stepper = Stepper::on("skk.ae", SKK, &["--engine", engine]);
        for _ in json("skk.ae", SKK, &["--engine", engine]).0 {
            let screen = stepper.after("n");
            let registers = screen.split_once("S stack").unwrap().1;
            for label in labels(registers).iter().filter(|it| *it != "E0") {
                assert!(registers.contains(&format!("{label}→")), "{label} in\n{screen}");
            }
        }
    }
}

#[test]
fn labels_that_have_no_room_are_named_and_can_be_scrolled_to() {
    let text = format!(
        "fun f (x) {{ fun (y) {{ x }} }} let g = f 1; {} (1 + [], g)",
        "let a = 1;".repeat(12)
    );
    let mut stepper = Stepper::on("f.lx", &text, &["--engine=short"]);
    let screen = stepper.after(END);
    let heading = screen.lines().find(|line| line.contains("E environment")).unwrap();
    let hidden = labels(heading).into_iter().find(|it| !screen.contains(&format!("{it}→")));
    stepper.expect("\t\t\x1b[6~\x1b[6~", &[&format!("{}→", hidden.expect(&screen))]);
}

#[test]
fn closures_that_are_cut_alike_are_told_apart_and_can_be_seen_whole() {
    let sum = "x + x + x + x + x + x + x + x + x + x + x + x + x + x + x + x + x + x + x + x";
    let text = format!("(0,\nλx. (111 + {sum}, 1),\nλx. (222 + {sum}, 1))");
    let mut stepper = Stepper::on("c.ae", &text, &["--engine=short"]);
    stepper.expect("nnn", &["E0⟩ at 2:1", "E0⟩ at 3:1", "w: whole"]);
    let screen = stepper.after("w");
    assert!(screen.contains("⟨λx. (111 + x") && screen.contains("⟨λx. (222 + x"), "{screen}");
    assert!(!screen.split_once("Whole state").unwrap().1.contains('…'), "{screen}");
    stepper.expect("nw", &["step 4 ", "Source"]);
}

#[test]
fn the_last_step_shows_the_term() {
    Stepper::on("k.ae", "(λx. λy. x) 7", &[]).expect(END, &["which is the term λy. 7"]);
    Stepper::on("o.ae", OMEGA, &["--max-steps=99"]).expect(END, &["going round"]);
}

#[test]
fn help_has_every_rule_of_the_machine() {
    for (engine, rules) in
        [("short", &["2c1 ", "2list "][..]), ("henderson", &["LDF ", "STOP ", "TIE "])]
    {
        let mut stepper = Stepper::on("f.lx", FACTORIAL, &["--engine", engine]);
        stepper.terminal.send("?");
        let mut pages = vec![stepper.terminal.wait_for("1 of ")];
        while !pages[pages.len() - 1].contains("closes this") {
            stepper.terminal.send("n");
            let next = format!("─ {} of ", pages.len() + 1);
            let is_turned = |it: &vt100::Screen| {
                [&next, "closes this"].iter().any(|text| it.contents().contains(text))
            };
            pages.push(stepper.terminal.wait_until("the next page", is_turned));
        }
        assert!(rules.iter().all(|rule| pages.concat().contains(rule)), "{pages:?}");
        stepper.expect("n", &["step 0 of"]);
    }
}

#[test]
fn breakpoints_and_limits_work_on_every_machine() {
    for engine in stepping_engines() {
        let mut stepper = Stepper::on("f.lx", FACTORIAL, &["--engine", engine, "--break=fact"]);
        stepper.expect("rr", &["apply `fact` to", "f.lx:3:14", "n = 2"]);
        stepper.expect("Bu", &["return `2` from `fact`"]);
        stepper.expect("b3\rR", &["●3▸", "n = 1"]);
        let mut stepper = Stepper::on("f.lx", FACTORIAL, &["--engine", engine, "--max-steps=20"]);
        stepper.expect(END, &["step 20 of 20", "not finished"]);
    }
}

#[test]
fn object_code_stops_at_a_line_or_an_instruction() {
    let mut stepper = Stepper::on("a.secd", OBJECT_CODE, &["--break=sel"]);
    stepper.expect("r", &["● rule SEL", "a.secd:3:", "» 2 (RTN)", "#0 = 5"]);
    stepper.expect("Bb4\rr", &["●4▸", "return `YES`"]);
    stepper.expect(&format!("a{END}"), &["Source", "with the value YES"]);
}
