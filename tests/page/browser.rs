//! Drives headless Chromium through its DevTools pipe: real keys and clicks, and no sockets.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

/// Only a hung browser waits this long.
const PATIENCE: Duration = Duration::from_secs(180);

/// Chromium reads commands from descriptor 3, answers on 4, and ends when they close. As root it
/// needs `--no-sandbox`.
const LAUNCH: &str = r#"[ "$(id -u)" = 0 ] && set -- "$@" --no-sandbox
exec 3<&0 4>&1 </dev/null >/dev/null 2>&1
profile=$(mktemp -d)
"$@" --user-data-dir="$profile"
rm -rf "$profile""#;

const FLAGS: [&str; 9] = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
];

pub(crate) struct Browser {
    commands: ChildStdin,
    messages: Receiver<Value>,
    sent: u64,
    session: Option<Value>,
    events: Vec<Value>,
}

fn chromium() -> Option<PathBuf> {
    let path = std::env::var_os("PATH")?;
    ["chromium", "chromium-browser", "google-chrome"]
        .iter()
        .flat_map(|name| std::env::split_paths(&path).map(move |folder| folder.join(name)))
        .find(|file| file.is_file())
}

impl Browser {
    /// A browser with one blank tab, if Chromium is installed.
    pub(crate) fn start() -> Option<Browser> {
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh"])
            .arg(chromium()?)
            .args(FLAGS)
            .arg("about:blank")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let (commands, answers) = (process.stdin.take().unwrap(), process.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            let mut answers = BufReader::new(answers).split(0).map_while(Result::ok);
            let _ = answers.try_for_each(|it| sender.send(serde_json::from_slice(&it).unwrap()));
            process.wait()
        });
        let (sent, session, events) = Default::default();
        let mut browser = Browser { commands, messages, sent, session, events };
        let tab = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let attach = json!({"targetId": tab["targetId"], "flatten": true});
        browser.session = Some(browser.call("Target.attachToTarget", attach)["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.call("Emulation.setFocusEmulationEnabled", json!({"enabled": true}));
        Some(browser)
    }

    pub(crate) fn call(&mut self, method: &str, params: Value) -> Value {
        self.sent += 1;
        let mut command = json!({"id": self.sent, "method": method, "params": params});
        if let Some(session) = &self.session {
            command["sessionId"] = session.clone();
        }
        self.commands.write_all(format!("{command}\0").as_bytes()).unwrap();
        loop {
            let mut message = self.receive();
            if message["id"] == self.sent {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    /// Loads `file` afresh, and forgets the events before it.
    pub(crate) fn visit(&mut self, file: &Path, fragment: &str) {
        let escape = |byte: u8| match byte {
            b'/' | b'.' => char::from(byte).to_string(),
            _ => format!("%{byte:02x}"),
        };
        let path: String = file.to_str().unwrap().bytes().map(escape).collect();
        // The query makes it a new document even where only the fragment differs.
        let url = format!("file://{path}?{}{fragment}", self.sent);
        self.events.clear();
        self.call("Page.navigate", json!({"url": url}));
        while self.events("Page.loadEventFired").next().is_none() {
            let event = self.receive();
            self.events.push(event);
        }
    }

    /// The parameters of each event of this kind since the last visit.
    pub(crate) fn events(&self, method: &str) -> impl Iterator<Item = &Value> {
        self.events.iter().filter(move |it| it["method"] == method).map(|it| &it["params"])
    }

    fn receive(&mut self) -> Value {
        self.messages.recv_timeout(PATIENCE).expect("Chromium answers")
    }
}
