//! Printing the page, and saving its diagram.

use std::time::Duration;

use serde_json::json;

use crate::FACTORIAL;
use crate::tab::Written;

#[test]
fn nothing_is_clipped_in_print() {
    let program = format!("{}fun f (n) {{ 1 + f n }} f 0", "// a line\n".repeat(300));
    let Some(mut tab) = Written::lx(&program, &["--max-steps", "1500"]).open("#step=end") else {
        return;
    };
    tab.call("Emulation.setEmulatedMedia", json!({"media": "print"}));
    tab.eval("dispatchEvent(new Event('beforeprint'))");
    assert_eq!(tab.texts("#source .row").len(), 301);
    let depth = tab.register("D").len();
    assert!(depth > 100 && tab.text("#plot-name").starts_with(&format!("dump depth {depth},")));
    let clipped = "$$('main *').filter(it => getComputedStyle(it).overflow !== 'visible' && \
                   (it.scrollHeight > it.clientHeight + 2 || it.scrollWidth > it.clientWidth + 2)).map(it => it.id)";
    assert_eq!(tab.eval(clipped), json!([]));
}

#[test]
fn the_diagram_is_saved_as_a_light_picture_that_stands_alone() {
    let Some(mut tab) = Written::lx(FACTORIAL, &[]).open("#step=100") else { return };
    let folder = tempfile::tempdir().unwrap();
    tab.call(
        "Page.setDownloadBehavior",
        json!({"behavior": "allow", "downloadPath": folder.path()}),
    );
    tab.press(&["t", "s"]);
    let file = folder.path().join("main-step-100.svg");
    let picture = (0..3000).find_map(|_| {
        std::thread::sleep(Duration::from_millis(20));
        std::fs::read_to_string(&file).ok().filter(|text| text.ends_with("</svg>"))
    });
    let parsed =
        format!("new DOMParser().parseFromString({}, 'image/svg+xml')", json!(picture.unwrap()));
    let texts =
        tab.eval(&format!("[...{parsed}.querySelectorAll('text')].map(it => it.textContent)"));
    assert_eq!(texts, json!(tab.texts("#diagram text")));
    let fill = tab.eval(&format!("{parsed}.querySelector('rect.box').getAttribute('fill')"));
    assert_eq!(fill, "rgb(255, 255, 255)");
}
