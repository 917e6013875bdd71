//! Times a key in a file of 2,000 lines, from sending the edit to reading its errors.
//!
//! ```sh
//! cargo build --release && cargo run --release -p langx-lsp --example latency -- target/release/langx
//! ```

use std::error::Error;
use std::io::BufReader;
use std::process::{Command, Stdio};
use std::time::Instant;

use lsp_server::{Message, Notification, Request};
use serde_json::json;

const LINES: usize = 2_000;
const KEYS: usize = 40;

fn main() -> Result<(), Box<dyn Error>> {
    let langx = std::env::args_os().nth(1).ok_or("give the path of langx")?;
    let mut server =
        Command::new(langx).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let mut requests = server.stdin.take().ok_or("no pipe")?;
    let mut replies = BufReader::new(server.stdout.take().ok_or("no pipe")?);
    let mut exchange = |message: Message| -> Result<_, Box<dyn Error>> {
        message.write(&mut requests)?;
        Ok(serde_json::to_value(Message::read(&mut replies)?)?)
    };
    exchange(Request::new(1.into(), "initialize".into(), json!({ "capabilities": {} })).into())?;

    // The key, `@`, renames a function that every other line calls, so each line gets an error.
    for (file, first, line, last) in [
        (
            "a.lx",
            "fun add@ (x) { x }",
            "fun f# (x, l) { if (x < #) { add (x + 1) } else { len l * 2 } }",
            "1",
        ),
        (
            "a.ae",
            "let add@ x = x in",
            "let f# (x, l) = if x < # then add (x + 1) else h l * 2 in",
            "1",
        ),
        (
            "a.machine",
            "add@(x) = x",
            "rule R# (OP#(i) : c, e, v : s) → (c, e, add(i + #) : v : s)",
            "extends modern",
        ),
    ] {
        let lines = (2..LINES).map(|number| line.replace('#', &number.to_string()) + "\n");
        let text = format!("{first}\n{}{last}\n", lines.collect::<String>());
        let uri = format!("file:///bench/{file}");
        let document = json!({ "uri": uri, "languageId": "", "version": 0, "text": "" });
        exchange(
            Notification::new("textDocument/didOpen".into(), json!({ "textDocument": document }))
                .into(),
        )?;
        let mut times = Vec::new();
        for key in 0..KEYS {
            // Keys break the text and mend it in turn.
            let typed = if key % 2 == 0 { "q" } else { "" };
            let edit = json!({
                "textDocument": { "uri": uri, "version": key + 1 },
                "contentChanges": [{ "text": text.replace('@', typed) }],
            });
            let start = Instant::now();
            let reply = exchange(Notification::new("textDocument/didChange".into(), edit).into())?;
            times.push(start.elapsed());
            let has_error = reply["params"]["diagnostics"][0]["severity"] == 1;
            assert_eq!(has_error, !typed.is_empty(), "{reply}");
        }
        times.sort();
        println!(
            "{file:10} fastest {:.1?}, median {:.1?}, slowest {:.1?}",
            times[0],
            times[KEYS / 2],
            times[KEYS - 1]
        );
    }
    drop(requests);
    server.wait()?;
    Ok(())
}
