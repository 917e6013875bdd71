//! The registers have the room that they need, on a laptop and on a phone.

use serde_json::json;

use crate::tab::Written;

const FACTORIAL: &str = "fact 3 where rec fact n = if n = 0 then 1 else n * fact (n - 1)";

/// The steps at which `test` holds of some register's `list`.
fn steps_where(test: &str) -> String {
    format!(
        "Array.from({{length: $('#slider').max}}, (_, step) => ($('#forward').click(), \
         $$('.register ol').some(list => {test}) ? [step + 1] : [])).flat()"
    )
}

#[test]
fn no_register_scrolls_on_a_laptop_and_no_row_is_cut_on_a_phone() {
    for engine in ["landin", "short", "henderson"] {
        let page = Written::ae(FACTORIAL, &["--engine", engine, "--detail", "full"]);
        let Some(mut tab) = page.open("") else { return };
        tab.resize(1366, 768);
        let scrolls = steps_where("list.scrollHeight > list.clientHeight + 2");
        assert_eq!(tab.eval(&scrolls), json!([]), "{engine}");
        tab.resize(390, 844);
        tab.press(&["Home"]);
        let rows =
            "list.getBoundingClientRect().height / parseFloat(getComputedStyle(list).lineHeight)";
        let is_cut = steps_where(&format!("Math.abs({rows} - Math.round({rows})) > 0.15"));
        assert_eq!(tab.eval(&is_cut), json!([]), "{engine}");
    }
}
