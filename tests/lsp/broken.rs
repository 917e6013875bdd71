//! No message or text ends the server.

use serde_json::{Value, json};

use crate::Editor;
use crate::support::project;

const QUESTIONS: [&str; 4] = ["completion", "hover", "definition", "documentSymbol"];

#[test]
fn a_session_has_a_start_and_an_end() {
    let mut editor = Editor::spawn(&[]);
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32002);
    let introduction = editor.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(introduction["result"]["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!(editor.request("textDocument/rename", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.request("textDocument/hover", json!([1]))["error"]["code"], -32602);
    assert_eq!(editor.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));

    let mut abandoned = Editor::start(&[]);
    assert_eq!(abandoned.server.wait().unwrap().code(), Some(1));
}

#[test]
fn a_broken_message_costs_only_itself() {
    let mut editor = Editor::start(&[]);
    let deep = "[".repeat(100_000);
    for body in [&b"{"[..], b"", b"\xff\xfe", b"[]", b"null", br#"{"method": 3}"#, deep.as_bytes()]
    {
        editor.send(body);
        assert_eq!(editor.request("anything", json!({}))["error"]["code"], -32601);
        let refusal = editor.news.pop().unwrap();
        assert!(refusal["id"].is_null() && refusal["error"]["code"].is_i64(), "{refusal}");
    }
    for bytes in [
        &b"hello\n\n"[..],
        b"Content-Length: many\r\n\r\n{}",
        b"Content-Length: 99999999999999\r\n\r\n{}",
        b"Content-Length: 2\r\n\r\n{\"too\": \"short\"}",
        b"Content-Type: text\r\n\r\n\0\xff",
    ] {
        editor.write(bytes);
        assert_eq!(editor.request("anything", json!({}))["error"]["code"], -32601);
    }
    for method in ["didOpen", "didChange", "didClose", "didSave"] {
        editor.notify(&format!("textDocument/{method}"), json!({ "textDocument": 1 }));
    }
    editor.change("unopened.lx", json!({ "text": "1" }));
    assert_eq!(
        editor.ask("hover", "unopened.lx", json!({ "line": 0, "character": 0 })),
        Value::Null
    );

    let document = json!({ "uri": editor.uri("a.lx"), "languageId": "", "version": 1, "text": "\"HALF\" @ x" });
    let open = json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } });
    editor.send(open.to_string().replace("HALF", r"\ud83d").as_bytes());
    assert_eq!(editor.errors("a.lx")[0]["range"]["start"]["character"], 6);

    let range =
        json!({ "start": { "line": 9, "character": 9 }, "end": { "line": 0, "character": 1 } });
    editor.change("a.lx", json!({ "range": range, "text": "y" }));
    assert!(editor.errors("a.lx")[0]["message"].as_str().unwrap().contains("`xy`"));
}

#[test]
fn an_import_of_no_ordinary_file_is_an_error() {
    let mut editor = Editor::start(&[("folder/b.lx", b"")]);
    for path in ["/dev/stdin", "folder", "a.lx", "", "\\u{0}"] {
        editor.open("a.lx", &format!("import \"{path}\";"));
        assert_eq!(editor.errors("a.lx").len(), 1, "{path}");
    }
}

#[test]
fn every_question_about_a_mangled_text_has_an_answer() {
    let mut editor = Editor::start(&[]);
    let mut seed = 20_u64;
    let mut below = |limit: usize| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (seed >> 33) as usize % limit
    };
    for path in
        ["examples/queens.lx", "examples/church.ae", "crates/defined/machines/modern.machine"]
    {
        let whole: Vec<char> = std::fs::read_to_string(project(path)).unwrap().chars().collect();
        let file = path.rsplit('/').next().unwrap();
        for _ in 0..40 {
            let mut text = whole[..1 + below(whole.len())].to_vec();
            for _ in 0..below(6) {
                let noise: Vec<_> = "(){}\"\r\n;:λ😀\0 ".chars().collect();
                let at = below(text.len());
                text[at] = noise[below(noise.len())];
            }
            editor.open(file, &text.iter().collect::<String>());
            let position = json!({ "line": below(40), "character": below(60) });
            for question in QUESTIONS {
                editor.ask(question, file, position.clone());
            }
        }
    }
}

#[test]
fn a_text_of_any_depth_has_an_outline_that_a_client_can_read() {
    let mut editor = Editor::start(&[]);
    let depth = 20_000;
    for (file, opening, closing) in [
        ("a.lx", "fun f (x) {\n", "}"),
        ("a.ae", "let f x = (\n", ") in f"),
        ("a.machine", "f = [\n ", "]"),
    ] {
        editor.open(file, &format!("{}x{}", opening.repeat(depth), closing.repeat(depth)));
        let outline = editor.ask("documentSymbol", file, Value::Null);
        assert_eq!(outline[0]["name"], "f");
    }
}
