//! A generated page, open in the browser, as a reader meets it.

use std::io::Write;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde_json::{Value, json};

use crate::browser::Browser;
use crate::support::{Ran, folder, langx_in};

/// The tests take turns in one browser, which ends when its pipe closes with this process.
static BROWSER: Mutex<Option<Browser>> = Mutex::new(None);

/// What `langx step --html` wrote.
pub(crate) struct Written {
    pub(crate) ran: Ran,
    pub(crate) file: PathBuf,
    _folder: tempfile::TempDir,
}

impl Written {
    /// The page of the first of `files`.
    pub(crate) fn of_files(files: &[(&str, &[u8])], flags: &[&str], input: &[u8]) -> Written {
        let folder = folder(files);
        let args = [&["step", files[0].0, "--html", "page.html"], flags].concat();
        let ran = langx_in(folder.path(), &args, input);
        let file = folder.path().join("page.html");
        assert!(file.is_file(), "no page: {}", ran.err);
        Written { ran, file, _folder: folder }
    }

    pub(crate) fn lx(text: &str, flags: &[&str]) -> Written {
        Written::of_files(&[("main.lx", text.as_bytes())], flags, b"")
    }

    pub(crate) fn ae(text: &str, flags: &[&str]) -> Written {
        Written::of_files(&[("main.ae", text.as_bytes())], flags, b"")
    }

    /// Opens the page at the size of a projector, or says that the test is skipped.
    pub(crate) fn open(self, fragment: &str) -> Option<Tab> {
        let mut browser = BROWSER.lock().unwrap_or_else(PoisonError::into_inner);
        if browser.is_none() {
            *browser = Browser::start();
        }
        if browser.is_none() {
            // The test harness would swallow `eprintln!`.
            let test = std::thread::current().name().unwrap_or("a test").to_owned();
            let note = format!("SKIPPED the browser part of {test}: no chromium on PATH\n");
            std::io::stderr().write_all(note.as_bytes()).unwrap();
            return None;
        }
        let mut tab = Tab { browser, written: self };
        tab.resize(1280, 720);
        tab.prefer("light");
        tab.visit(fragment);
        Some(tab)
    }
}

pub(crate) struct Tab {
    browser: MutexGuard<'static, Option<Browser>>,
    written: Written,
}

impl Tab {
    pub(crate) fn visit(&mut self, fragment: &str) {
        self.browser.as_mut().unwrap().visit(&self.written.file, fragment);
        self.wait_for("$('#number').value !== ''");
    }

    pub(crate) fn resize(&mut self, width: u32, height: u32) {
        let size =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false});
        self.call("Emulation.setDeviceMetricsOverride", size);
    }

    pub(crate) fn prefer(&mut self, scheme: &str) {
        let features = json!({"features": [{"name": "prefers-color-scheme", "value": scheme}]});
        self.call("Emulation.setEmulatedMedia", features);
    }

    /// The value of a JavaScript expression, in which `$` and `$$` find one element and all.
    pub(crate) fn eval(&mut self, expression: &str) -> Value {
        let expression = format!(
            "(($, $$) => ({expression}))(s => document.querySelector(s), s => [...document.querySelectorAll(s)])"
        );
        let request =
            json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        let mut answer = self.call("Runtime.evaluate", request);
        assert!(answer["exceptionDetails"].is_null(), "{expression}: {answer}");
        answer["result"]["value"].take()
    }

    pub(crate) fn wait_for(&mut self, condition: &str) {
        for _ in 0..3000 {
            if self.eval(condition) == true {
                return;
            }
            self.assert_quiet();
            std::thread::sleep(Duration::from_millis(20));
        }
        panic!("never true: {condition}");
    }

    /// The text of each element that `selector` finds.
    pub(crate) fn texts(&mut self, selector: &str) -> Vec<String> {
        let texts = self.eval(&format!("$$({}).map(it => it.textContent)", json!(selector)));
        serde_json::from_value(texts).unwrap()
    }

    pub(crate) fn text(&mut self, selector: &str) -> String {
        self.texts(selector).join("\n")
    }

    /// The items that a register lists.
    pub(crate) fn register(&mut self, name: &str) -> Vec<String> {
        self.texts(&format!("#{name} li > span"))
    }

    pub(crate) fn step(&mut self) -> u64 {
        self.eval("Number($('#number').value)").as_u64().unwrap()
    }

    /// Presses keys, named as in `KeyboardEvent.key`.
    pub(crate) fn press(&mut self, keys: &[&str]) {
        for &key in keys {
            let (code, text) = match key {
                "Tab" => (9, ""),
                "Enter" => (13, "\r"),
                " " => (32, " "),
                _ => (0, if key.len() == 1 { key } else { "" }),
            };
            let shift = if key.chars().all(char::is_uppercase) { 8 } else { 0 };
            let mut event = json!({"key": key, "windowsVirtualKeyCode": code, "modifiers": shift});
            for (kind, text) in [("keyDown", text), ("keyUp", "")] {
                (event["type"], event["text"]) = (json!(kind), json!(text));
                self.call("Input.dispatchKeyEvent", event.clone());
            }
        }
    }

    pub(crate) fn click(&mut self, selector: &str) {
        self.click_across(selector, 0.5);
    }

    /// Clicks this fraction of the way across an element.
    pub(crate) fn click_across(&mut self, selector: &str, fraction: f64) {
        let place = self.eval(&format!("$({}).getBoundingClientRect().toJSON()", json!(selector)));
        let measure = |name: &str| place[name].as_f64().unwrap();
        let x = measure("x") + fraction * measure("width");
        let y = measure("y") + measure("height") / 2.0;
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1});
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    pub(crate) fn call(&mut self, method: &str, params: Value) -> Value {
        self.browser.as_mut().unwrap().call(method, params)
    }

    /// The script has not failed, broken the page's policy or asked for anything.
    fn assert_quiet(&self) {
        let browser = self.browser.as_ref().unwrap();
        let errors = browser.events("Log.entryAdded").filter(|it| it["entry"]["level"] == "error");
        let requests = browser.events("Network.requestWillBeSent");
        let requests =
            requests.filter(|it| it["type"] != "Document" && it["request"]["url"] != "data:,");
        let noise: Vec<_> =
            browser.events("Runtime.exceptionThrown").chain(errors).chain(requests).collect();
        assert!(noise.is_empty(), "{noise:#?}");
    }
}

impl Drop for Tab {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            self.eval("0");
            self.assert_quiet();
        }
    }
}
