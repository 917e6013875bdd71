//! Naming the next rule, and choosing the next state.

use crate::tab::{Tab, Written};

/// Tries each state on offer, with the mouse, and gives the mistakes that were named.
fn mistakes_named(tab: &mut Tab) -> Vec<String> {
    let (step, count) = (tab.step(), tab.texts("#states button").len());
    let mut named = Vec::new();
    for index in 1..=count {
        tab.click(&format!("#states button:nth-child({index})"));
        if tab.step() == step {
            named.push(tab.text("#verdict.wrong"));
        } else {
            tab.press(&["ArrowLeft"]);
            tab.click("#give-up");
        }
    }
    assert_eq!(named.len() + 1, count, "one state is right");
    named
}

#[test]
fn the_step_is_withheld_until_its_rule_and_its_state_are_chosen() {
    let Some(mut tab) = Written::ae("{λx. x}[3]", &[]).open("") else { return };
    tab.press(&["p", "ArrowRight", "End", "r", " ", "2"]);
    assert!(tab.text("#verdict.wrong").starts_with("Not 2a (an identifier"));
    assert_eq!(tab.text("#answers button:nth-child(6)"), "62d");
    tab.press(&["6"]);
    assert_eq!((tab.step(), tab.text("#question")), (0, "Which state does 2d lead to?".into()));
    let states = tab.texts("#states button");
    let right = states.iter().position(|state| state.contains("C3 · λx. x · apD")).unwrap();
    tab.press(&[&(right + 1).to_string()]);
    assert_eq!((tab.step(), tab.text("#score")), (1, "1 of 2 right".into()));
    while tab.step() < 6 {
        tab.click("#give-up");
    }
    assert_eq!(tab.text("#question"), "No step is left.");
    tab.press(&["p"]);
    assert_eq!(tab.eval("$('#detail').value"), "compact");
}

#[test]
fn each_machine_offers_the_typical_mistakes_and_names_them() {
    for engine in ["landin", "short", "henderson"] {
        let page = Written::ae("{λf. f 1}[λx. x - 3]", &["--engine", engine]);
        let Some(mut tab) = page.open("") else { return };
        let mut named = String::new();
        tab.press(&["p"]);
        while tab.text("#ending").is_empty() {
            tab.click("#give-up");
            if !tab.texts("#states button").is_empty() {
                named += &mistakes_named(&mut tab).concat();
                tab.click("#give-up");
            }
        }
        for mistake in ["operands are swapped", "caller's environment", "not saved"] {
            assert!(named.contains(mistake), "{engine}: {mistake}: {named}");
        }
        let keyless = "$$('#answers button').filter(it => !it.querySelector('kbd')).length";
        assert_eq!(tab.eval(keyless), 0);
    }
}
