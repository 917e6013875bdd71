//! The drawing of environments and closures.

use serde_json::json;

use crate::FACTORIAL;
use crate::tab::{Tab, Written};

fn step_until(tab: &mut Tab, rule: &str) {
    while tab.text("#rule") != rule {
        assert_eq!(tab.text("#ending"), "", "no step {rule}");
        tab.press(&["ArrowRight"]);
    }
}

/// For each arrow that leaves a closure, the environment at whose heading it ends.
fn captured(tab: &mut Tab) -> serde_json::Value {
    tab.eval(
        "$$('.captures .line').map(line => line.getPointAtLength(1e9).y).map(y => \
         $$('.frame .title').find(title => Math.abs(title.getAttribute('y') - y) < 11).textContent)",
    )
}

#[test]
fn y_makes_an_empty_cell_and_then_a_loop() {
    let Some(mut tab) = Written::lx(FACTORIAL, &[]).open("") else { return };
    step_until(&mut tab, "2c1");
    assert_eq!(tab.texts("#diagram .empty").len(), 1);
    assert_eq!(tab.texts("#diagram .knot").len(), 0);
    step_until(&mut tab, "Y2");
    assert_eq!(tab.texts("#diagram .empty").len(), 0);
    assert_eq!(tab.texts("#diagram .knot").len(), 2);
    assert_eq!(captured(&mut tab), json!(["E1"]));
    tab.press(&["ArrowLeft"]);
    assert_eq!(tab.texts("#diagram .knot").len(), 0);
}

#[test]
fn rap_ties_the_same_loop() {
    let Some(mut tab) = Written::lx(FACTORIAL, &["--engine", "henderson"]).open("") else { return };
    step_until(&mut tab, "RAP");
    assert_eq!(tab.texts("#diagram .knot").len(), 2);
    assert!(tab.text("#diagram-note").contains("RAP"));
    tab.press(&["ArrowLeft"]);
    assert_eq!(tab.texts("#diagram .knot").len(), 0);
}

#[test]
fn no_two_arrows_share_a_stretch_of_line() {
    let Some(mut tab) = Written::lx(FACTORIAL, &[]).open("") else { return };
    tab.click_across("#plot", 0.65);
    assert!(tab.texts("#diagram .extends").len() > 4);
    // Lines may cross, which is at one point.
    let shared = tab.eval(
        "Math.max(...$$('#diagram .line').map(line => Array.from({length: line.getTotalLength() / 2}, \
         (_, at) => line.getPointAtLength(2 * at))).flatMap((a, i, all) => all.slice(0, i).map(b => \
         a.filter(p => b.some(q => Math.hypot(p.x - q.x, p.y - q.y) < 1.5)).length)))",
    );
    assert!(shared.as_u64().unwrap() <= 4, "{shared}");
}

#[test]
fn closures_that_start_alike_are_told_apart_and_can_be_seen_whole() {
    let sum = ["x"; 40].join(" + ");
    let [f, g] = [1, 2].map(|last| format!("λx. {sum} + {last}"));
    let page = Written::ae(&format!("(f, g) where f = {f} and g = {g}"), &[]);
    let Some(mut tab) = page.open("#step=end") else { return };
    tab.press(&["ArrowLeft"]);
    let boxes = "$$('#diagram .closure').map(it => [...it.querySelectorAll('text')].map(line => line.textContent).join(' '))";
    let cut = tab.eval(boxes);
    assert!(cut[0] != cut[1] && cut[0].as_str().unwrap().contains('…'), "{cut}");
    tab.click("#diagram .closure");
    assert_eq!(tab.eval(boxes), json!([f, g]));
    assert!(tab.register("E")[0].contains(&f) && tab.register("S")[0].contains(&g));
}

#[test]
fn a_circular_list_points_at_itself() {
    let Some(mut tab) = Written::ae("Y λL. (1, L, (2, 3))", &[]).open("#step=999") else { return };
    assert_eq!(tab.register("S"), ["(1, ..., (2, 3))"]);
    assert_eq!(tab.texts("#diagram .list text"), ["1", "", "(2, 3)"]);
    assert_eq!(tab.texts("#diagram .knot").len(), 1);
    while tab.text("#rule") != "1" {
        tab.press(&["ArrowLeft"]);
    }
    assert_eq!(tab.register("S")[0], "(1, <empty cell>, (2, 3))");
}

#[test]
fn functions_that_call_each_other_share_a_knot() {
    let program = "Y λ(f, g). (λx. g x, λx. f x)";
    let Some(mut tab) = Written::ae(program, &[]).open("#step=999") else { return };
    assert_eq!(captured(&mut tab), json!(["E1", "E1"]));
    assert_eq!(tab.texts("#diagram .knot").len(), 4);
}

#[test]
fn closures_from_two_calls_have_two_environments() {
    let program = "(adder 1, adder 1) where adder = λn. λx. x + n";
    let Some(mut tab) = Written::ae(program, &[]).open("#step=999") else { return };
    assert_eq!(tab.register("S"), ["(⟨λx. x + n, E3⟩, ⟨λx. x + n, E2⟩)"]);
    assert_eq!(captured(&mut tab), json!(["E3", "E2"]));
}

#[test]
fn a_large_state_is_drawn_in_part_and_no_boxes_overlap() {
    let items =
        (1..60).map(|n| format!("let f{n} = (f{}, fun (x) {{ {n} }}, \"{n:030}\");\n", n - 1));
    let program = format!("let f0 = 0;\n{}{FACTORIAL}", items.collect::<String>());
    let Some(mut tab) = Written::lx(&program, &[]).open("") else { return };
    for fraction in [0.1, 0.5, 0.8, 0.9] {
        tab.click_across("#plot", fraction);
        assert!((2..20).contains(&tab.texts("#diagram .frame").len()));
        assert_eq!(tab.texts("#diagram .current").len(), 1);
        let clashes = tab.eval(
            "$$('#diagram rect.box').map(it => it.getBBox()).filter((a, i, all) => \
             a.x + a.width > $('#diagram svg').viewBox.baseVal.width || all.slice(0, i).some(b => \
             a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height)).length",
        );
        assert_eq!(clashes, 0);
    }
    assert!(tab.text("#diagram-note").contains("nearest"));
}
