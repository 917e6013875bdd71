//! `langx ae --format json` and `dot`.

use serde_json::{Value, json};

use crate::support::{has, langx};

fn dump(format: &str, text: &str) -> String {
    let ran = langx(&["ae", "--lang", "ae", "--format", format, "-e", text]);
    assert_eq!((ran.code, &*ran.err), (0, ""));
    ran.out
}

#[test]
fn json_has_the_three_forms_with_their_places() {
    let text = dump("json", "{λ(é, _). é}\n[\"\\n\" 1e999 0.5]");
    let dump: Value = serde_json::from_str(&text).unwrap();
    let follow = |node: &Value, part: &str| &dump["nodes"][node[part].as_u64().unwrap() as usize];
    let body = follow(follow(follow(&dump, "root"), "rator"), "body");
    assert_eq!(body["name"], "é");
    assert_eq!(body["span"], json!({"source": 0, "from": [1, 11], "to": [1, 12]}));
    insta::assert_snapshot!(text);
}

#[test]
fn json_of_a_deep_ae_is_shallow() {
    let deep = format!("λ{}x{}. {}x", "(".repeat(500), ",)".repeat(500), "-".repeat(500));
    let dump: Value = serde_json::from_str(&dump("json", &deep)).unwrap();
    assert_eq!(dump["nodes"].as_array().unwrap().len(), 1002);
    assert_eq!(dump["patterns"].as_array().unwrap().len(), 501);
}

#[test]
fn graphviz_draws_dot_and_strings_stay_text() {
    let long = "x".repeat(20_000);
    let dot =
        dump("dot", &format!(r#"λx. ("\"]; a -> b [\\N", "<b>&amp;\u{{ffff}}", "{long}", x + 1)"#));
    assert_eq!(dot.lines().filter(|line| line.contains("[label=\"λx\"")).count(), 1);
    if !has("dot") {
        return;
    }
    let drawn = assert_cmd::Command::new("dot").arg("-Tsvg").write_stdin(dot).output().unwrap();
    assert!(drawn.status.success() && drawn.stderr.is_empty(), "{drawn:?}");
    let svg =
        String::from_utf8(drawn.stdout).unwrap().replace("&quot;", "\"").replace("&#45;", "-");
    assert!(svg.contains(r#">"\"]; a -&gt; b [\\N"<"#), "{svg}");
    assert!(svg.contains(r#">"&lt;b&gt;&amp;amp;\u{ffff}"<"#), "{svg}");
}
