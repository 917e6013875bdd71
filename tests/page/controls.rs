//! Moving about the page, with the mouse and with the keyboard alone.

use serde_json::json;

use crate::FACTORIAL;
use crate::tab::{Tab, Written};

fn factorial(fragment: &str) -> Option<Tab> {
    Written::lx(FACTORIAL, &[]).open(fragment)
}

fn last(tab: &mut Tab) -> u64 {
    tab.eval("Number($('#slider').max)").as_u64().unwrap()
}

#[test]
fn the_address_names_the_step_both_ways() {
    let Some(mut tab) = factorial("#step=40") else { return };
    assert_eq!(tab.step(), 40);
    tab.press(&["d", "d", "ArrowRight"]);
    tab.wait_for("location.hash === '#step=41&detail=full'");
    tab.eval("location.hash = 'step=7'");
    tab.wait_for("$('#number').value === '7'");
    let last = last(&mut tab);
    for (fragment, step) in
        [("#step=99999", last), ("#step=end", last), ("#step=-3", 0), ("#step=x&detail=%", 0)]
    {
        tab.visit(fragment);
        assert_eq!(tab.step(), step, "{fragment}");
    }
}

#[test]
fn the_plot_the_slider_and_the_number_all_seek() {
    let Some(mut tab) = factorial("") else { return };
    let last = last(&mut tab);
    tab.click_across("#plot", 0.25);
    assert!(tab.step().abs_diff(last / 4) <= 2);
    tab.click("#slider");
    assert!(tab.step().abs_diff(last / 2) <= 2);
    tab.press(&["g", "1", "7", "Enter"]);
    assert_eq!(tab.eval("$('#slider').value"), "17");
    tab.press(&["Home"]);
    assert_eq!(tab.step(), 0);
}

#[test]
fn a_clicked_line_stops_each_run_through_it() {
    let Some(mut tab) = factorial("") else { return };
    tab.click("[data-line='3']");
    for n in [3, 2, 1] {
        tab.click("#run");
        assert!(tab.register("E")[0].ends_with(&format!("n = {n}")));
        assert_eq!(tab.text("#source mark"), "n * fact (n - 1)");
    }
    tab.press(&["R"]);
    assert!(tab.register("E")[0].ends_with("n = 2"));
    tab.click("[data-line='3']");
    tab.click("#run");
    assert_eq!(tab.step(), last(&mut tab));
}

#[test]
fn breakpoints_from_the_command_line_are_set_and_can_be_cleared() {
    let page = Written::lx(FACTORIAL, &["--break", "fact", "--break", "6"]);
    let Some(mut tab) = page.open("") else { return };
    tab.press(&["r"]);
    assert!(tab.text("#sentence").starts_with("apply fact to 3"));
    tab.click("#functions input");
    tab.press(&["r"]);
    assert_eq!(tab.text("#source [aria-selected=true] mark"), "print \"done\"");
}

#[test]
fn the_keyboard_sets_a_breakpoint_and_play_stops_there() {
    let Some(mut tab) = factorial("") else { return };
    tab.eval("$('#speed').value = 20");
    tab.press(&["b", "ArrowDown", "Enter"]);
    assert_eq!(
        tab.eval("$$('#source [aria-selected=true]').map(it => it.dataset.line)"),
        json!(["2"])
    );
    tab.press(&[" "]);
    tab.wait_for("$('#play').textContent === 'Play' && $('#number').value > 0");
    assert!(tab.text("#source mark").starts_with("if (n == 0)"));
    assert!(tab.register("E")[0].ends_with("n = 3"));
}

#[test]
fn over_passes_a_call_and_out_finishes_one() {
    let Some(mut tab) = factorial("") else { return };
    while !tab.text("#sentence").starts_with("apply fact to 2") {
        tab.press(&["ArrowRight"]);
    }
    let inside = tab.step();
    tab.press(&["u"]);
    assert!(tab.text("#sentence").starts_with("return 2 from fact"));
    let returned = tab.step();
    tab.visit(&format!("#step={inside}"));
    tab.press(&["ArrowLeft", "o"]);
    assert_eq!(tab.step(), returned);
}

#[test]
fn tab_reaches_every_control_and_each_has_a_name() {
    let Some(mut tab) = factorial("") else { return };
    tab.press(&["p"]);
    tab.eval(
        "(window.unseen = new Set($$('button, input, select, .scroll').filter(it => \
         it.checkVisibility() && it.tabIndex >= 0 && !it.disabled)), \
         addEventListener('focusin', event => unseen.delete(event.target)))",
    );
    let count = tab.eval("unseen.size").as_u64().unwrap();
    tab.press(&vec!["Tab"; count as usize]);
    assert!(count > 25);
    assert_eq!(tab.eval("[...unseen].map(it => it.outerHTML)"), json!([]));

    let tree = tab.call("Accessibility.getFullAXTree", json!({}));
    let roles = ["button", "tab", "slider", "spinbutton", "combobox", "listbox", "image"];
    for node in tree["nodes"].as_array().unwrap() {
        if roles.iter().any(|&role| node["role"]["value"] == role) {
            assert_ne!(node["name"]["value"], "", "{node}");
        }
    }
    tab.press(&["?"]);
    assert_eq!(tab.texts("#help[open] #help-rules dt").join(" "), "1 2a 2b 2c1 2c2 2d Y1 Y2");
    tab.press(&["Enter"]);
    assert_eq!(tab.eval("$('#help').open"), false);
}

#[test]
fn the_theme_follows_the_system_until_it_is_switched() {
    let Some(mut tab) = factorial("") else { return };
    let is_dark = "getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0] < 64";
    assert_eq!(tab.eval(is_dark), false);
    tab.prefer("dark");
    tab.wait_for(is_dark);
    tab.press(&["t"]);
    assert_eq!(tab.eval(is_dark), false);
}

#[test]
fn it_fits_a_phone_and_a_projector() {
    let program = format!("let {0} = \"{0}\";\n{FACTORIAL}error {0}", "long".repeat(100));
    let Some(mut tab) = Written::lx(&program, &[]).open("") else { return };
    for (width, height) in [(320, 640), (844, 390), (1024, 768), (1920, 1080)] {
        tab.resize(width, height);
        for fragment in ["#step=9999", "#parsing=9"] {
            tab.visit(fragment);
            let size = format!("{width}×{height}{fragment}");
            assert_eq!(
                tab.eval("document.documentElement.scrollWidth <= innerWidth"),
                true,
                "{size}"
            );
            let bottom = tab.eval("$('#forward').getBoundingClientRect().bottom");
            assert!(bottom.as_f64().unwrap() <= f64::from(height), "{size}");
        }
    }
    assert_eq!(tab.eval("parseFloat(getComputedStyle($('#source')).fontSize) >= 20"), true);
}
