//! `langx lsp`, as an editor sees it.

#[path = "../support/mod.rs"]
mod support;

mod answers;
mod broken;
mod neovim;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

/// Just enough of a client, which shares no code with the server.
struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
    folder: tempfile::TempDir,
    /// What the server has sent without being asked, oldest first.
    news: Vec<Value>,
}

impl Editor {
    fn spawn(files: &[(&str, &[u8])]) -> Editor {
        let mut command = Command::new(support::LANGX);
        let mut server = command
            .args(["lsp", "--stdio"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        Editor { server, replies, folder: support::folder(files), news: Vec::new() }
    }

    fn start(files: &[(&str, &[u8])]) -> Editor {
        let mut editor = Editor::spawn(files);
        editor.request("initialize", json!({ "capabilities": {} }));
        editor
    }

    fn uri(&self, file: &str) -> String {
        let folder = self.folder.path().canonicalize().unwrap();
        format!("file://{}/{}", folder.display(), file.replace(' ', "%20").replace('é', "%C3%A9"))
    }

    fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    fn send(&mut self, body: &[u8]) {
        self.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(
            json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string().as_bytes(),
        );
    }

    /// The whole response.
    fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            json!({ "jsonrpc": "2.0", "id": 7, "method": method, "params": params })
                .to_string()
                .as_bytes(),
        );
        loop {
            let mut header = String::new();
            while !header.ends_with("\r\n\r\n") {
                assert!(self.replies.read_line(&mut header).unwrap() > 0, "the server has ended");
            }
            let mut body = vec![0; header["Content-Length:".len()..].trim().parse().unwrap()];
            self.replies.read_exact(&mut body).unwrap();
            let message: Value = serde_json::from_slice(&body).unwrap();
            if message["id"] == 7 {
                return message;
            }
            self.news.push(message);
        }
    }

    fn open(&mut self, file: &str, text: &str) {
        let document =
            json!({ "uri": self.uri(file), "languageId": "", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    fn change(&mut self, file: &str, change: Value) {
        let document = json!({ "uri": self.uri(file), "version": 2 });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    /// The latest diagnostics for `file`.
    fn errors(&mut self, file: &str) -> Vec<Value> {
        self.request("anything", json!({}));
        let latest = self.news.iter().rfind(|news| news["params"]["uri"] == self.uri(file));
        latest.unwrap()["params"]["diagnostics"].as_array().unwrap().clone()
    }

    fn ask(&mut self, method: &str, file: &str, position: Value) -> Value {
        let params = json!({ "textDocument": { "uri": self.uri(file) }, "position": position });
        let response = self.request(&format!("textDocument/{method}"), params);
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    /// Opens `text` without its `‸`, and asks about that place.
    fn ask_at(&mut self, method: &str, file: &str, text: &str) -> Value {
        self.open(file, &text.replace(['‸', '⁁'], ""));
        self.ask(method, file, position_of('‸', text))
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

/// Where `mark` is in `text`, not counting the marks `‸` and `⁁`.
fn position_of(mark: char, text: &str) -> Value {
    let before = text[..text.find(mark).unwrap()].replace(['‸', '⁁'], "");
    let line = before.rsplit('\n').next().unwrap();
    json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() })
}
