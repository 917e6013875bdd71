//! langx in a browser: the jobs that `script/worker.js` asks of the WebAssembly module.
//!
//! Each takes a request and gives a reply, both as JSON. `script/protocol.js` has their types.

mod check;
mod host;
mod request;
mod run;
mod units;

use langx_shell::{Engine, Lang};
use serde::Serialize;
use serde_json::json;
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

pub use self::host::Screen;
use self::request::Request;

/// The languages, and the machines that can be stepped with the easiest first.
#[wasm_bindgen]
pub fn choices() -> String {
    let mut engines: Vec<_> = Engine::ALL.iter().filter(|engine| engine.can_step()).collect();
    engines.sort_by_key(|engine| engine.name() != "short");
    let engines = engines.iter().map(|it| json!({"name": it.name(), "about": it.about()}));
    let languages = Lang::ALL.map(|it| json!({"name": it.name(), "about": it.about()}));
    json!({"languages": languages, "engines": engines.collect::<Vec<_>>()}).to_string()
}

/// The tokens of the text that have a colour.
#[wasm_bindgen]
pub fn tokens(request: &str, _: &Screen) -> Result<String, JsError> {
    serve(request, check::tokens)
}

/// The text's errors and warnings, and its AE.
#[wasm_bindgen]
pub fn check(request: &str, _: &Screen) -> Result<String, JsError> {
    serve(request, check::check)
}

/// Runs the program.
#[wasm_bindgen]
pub fn run(request: &str, screen: &Screen) -> Result<String, JsError> {
    serve(request, |request| run::run(request, screen))
}

/// Records a run for the stepper.
#[wasm_bindgen]
pub fn record(request: &str, screen: &Screen) -> Result<String, JsError> {
    serve(request, |request| run::record(request, screen, |page, out| page.write_record(out)))
}

/// Records a run as the page that `langx step --html` writes.
#[wasm_bindgen(js_name = handOut)]
pub fn hand_out(request: &str, screen: &Screen) -> Result<String, JsError> {
    serve(request, |request| run::record(request, screen, |page, out| page.write(out)))
}

fn serve<Reply: Serialize>(
    request: &str,
    job: impl FnOnce(&Request) -> Reply,
) -> Result<String, JsError> {
    Ok(serde_json::to_string(&job(&serde_json::from_str(request)?))?)
}
