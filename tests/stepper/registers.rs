//! Every view takes any machine: those in the table, and those with the fewest and most registers.

use crate::handouts::typeset;
use crate::support::{engines, folder, has, langx_in};

const TWO: &str = r#"
machine "Two & <b>few</b> 100%"
registers Left Right
start(p) = (3, [p])
result(0, x : _) = x
rule a_rule_with_a_long_name_of_its_own (n, r) → (n - 1, n : r)
"#;

const EIGHT: &str = r#"
machine "Eight"
registers A B Control_and_more D E F G H
environment E
start(p) = (3, [], [p], [], [], [], [], [])
result(0, _, _, _, _, _, _, h) = h
rule go (n, b, c, d, e, f, g, h) → (n - 1, n : b, c, ⟨c, e⟩ : d, (X, n) : e, b, g, n : h)
"#;

const SMALL_AND_LARGE: [(&str, &str); 2] = [(TWO, "Left Right"), (EIGHT, "A B D E F G H")];

fn trace(definition: &str, options: &str) -> String {
    let folder = folder(&[("m.machine", definition.as_bytes())]);
    let args = ["trace", "--engine", "m.machine", "-e", "(λx. x) 1"];
    let ran =
        langx_in(folder.path(), &[&args[..], &Vec::from_iter(options.split(' '))].concat(), b"");
    assert_eq!(ran.code, 0, "{options}: {}", ran.err);
    ran.out
}

#[test]
fn a_text_trace_names_each_register_and_keeps_to_its_width() {
    for (definition, names) in SMALL_AND_LARGE {
        for width in [40, 69, 70, 80, 131, 200, 1000] {
            for more in ["", " --whole", " --blank"] {
                let out = trace(definition, &format!("--width {width}{more}"));
                assert!(out.lines().all(|line| line.chars().count() <= width), "{out}");
                let is_named = |name| out.split_whitespace().any(|word| word == name);
                assert!(names.split(' ').all(is_named), "{out}");
            }
        }
    }
}

#[test]
fn blanks_go_by_the_machines_own_names() {
    let out = trace(TWO, "--format markdown --blank right,2");
    assert!(out.contains("| Left | Right |") && out.contains("&lt;b&gt;"), "{out}");
    let blanks: Vec<_> = out.lines().filter(|line| line.contains("___")).collect();
    assert!(
        matches!(blanks[..], [row] if row.starts_with("| 2 |") && row.contains("`1`")),
        "{out}"
    );

    let folder = folder(&[("m.machine", TWO.as_bytes())]);
    let ran = langx_in(folder.path(), &["trace", "--engine=m.machine", "--blank=S", "-e1"], b"");
    assert!(ran.code == 2 && ran.err.contains("none of Left, Right"), "{}", ran.err);
}

#[test]
fn json_has_the_registers_in_their_order() {
    let out = trace(TWO, "--format json --blank Left,2");
    assert!(out.contains(r#""registers":{"Left":"2","Right":"[3, (λx. x) 1]"}"#), "{out}");
    assert!(out.contains(r#""registers":{"Left":null,"Right":"[2, 3, (λx. x) 1]"}"#), "{out}");
}

#[test]
fn latex_fits_the_page_whatever_the_registers() {
    if !has("pdflatex") {
        return;
    }
    for (definition, _) in SMALL_AND_LARGE {
        for more in ["", " --whole --blank odd --width 70"] {
            let log =
                typeset(&[("main.tex", &trace(definition, &format!("--format latex{more}")))]);
            assert!(!log.contains("Overfull"), "{log}");
        }
    }
}

#[cfg(unix)]
#[test]
fn the_terminal_has_a_pane_for_each_register_and_shows_the_rule_as_written() {
    use crate::moves::Stepper;

    for (definition, names) in SMALL_AND_LARGE {
        let files = [("m.machine", definition.as_bytes())];
        let mut stepper = Stepper::start(&files, &["step", "--engine=m.machine", "-e1"], &[]);
        let screen = stepper.after("n");
        assert!(screen.contains("→ (n - 1, n : "), "{screen}");
        assert!(names.split(' ').all(|name| screen.contains(&format!(" {name} "))), "{screen}");
        stepper.terminal.resize(40, 12);
        stepper.terminal.wait_for("? help");
        stepper.expect("\t\t\t\t\t\t\t\t\t\tjww", &["step 1 of 3"]);
        stepper.terminal.send("?");
        stepper.terminal.wait_for("any key shows more");
    }
}

#[test]
fn every_engine_that_steps_has_a_row_for_each_step_in_every_format() {
    let files = [("id.ae", "(λx. x) 1".as_bytes()), ("id.lisp", b"(LAMBDA () (QUOTE 1))")];
    let folder = folder(&files);
    for engine in engines(|engine| engine.can_step()) {
        let trace = |file, format| {
            let args = ["trace", file, "--engine", engine, "--detail=full", "--format", format];
            langx_in(folder.path(), &args, b"")
        };
        let (file, _) = files.iter().find(|it| trace(it.0, "json").code == 0).expect(engine);
        let steps = trace(file, "json").out.lines().count() - 1;
        assert_eq!(crate::numbers(&trace(file, "text").out), Vec::from_iter(0..=steps as u64));
        assert_eq!(trace(file, "markdown").out.matches("\n| ").count(), steps + 2, "{engine}");
        assert!(trace(file, "latex").out.contains(&format!("after {steps} steps")), "{engine}");
    }
}
