//! langx in a browser: the jobs that `script/worker.js` asks of the WebAssembly module.
//!
//! The playground is a thin shell over `langx-shell`, as the command is. The page holds all the
//! state, and this module none: each job takes a whole request (the program, its settings, its input,
//! perhaps a machine's definition) and gives one reply, both as JSON. So the page can end a worker at
//! any moment and lose nothing. `script/protocol.js` has the types.
//!
//! `check` follows each key, and `run` does the rest. Neither names a machine: the menus are made
//! from [`choices`], and a request's engine goes to the shell as it came.

mod check;
mod host;
mod remark;
mod request;
mod run;

use langx_marking::Exercise;
use langx_shell::{Capture, Engine, Lang};
use serde::Serialize;
use serde_json::json;
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

pub use self::host::Screen;
use self::request::Request;

/// The languages, and the machines that can be stepped.
#[wasm_bindgen]
pub fn choices() -> String {
    let engines = Engine::ALL.iter().filter(|engine| engine.can_step()).map(|it| {
        json!({
            "name": it.name(),
            "about": it.about(),
            "family": it.family(),
            "definition": it.definition(),
        })
    });
    let languages = Lang::EVERY.iter().map(|it| json!({"name": it.name(), "about": it.about()}));
    json!({"languages": Vec::from_iter(languages), "engines": Vec::from_iter(engines)}).to_string()
}

/// The colours, errors and warnings of the program and the machine, and the program's AE and code.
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

/// Answers a question about an exercise: what it asks, or whether an answer is right.
#[wasm_bindgen]
pub fn exercise(request: &str, _: &Screen) -> Result<String, JsError> {
    serve(request, |it| {
        let input = it.input.lines().map(String::from).collect();
        let given = Capture { args: it.args.clone(), input, output: String::new() };
        let set = it.setup().map(|setup| Exercise::new(setup, it.source(), &mut &it.files, given));
        set.and_then(|set| set.ask(it.question.clone())).map_err(|problem| problem.draw(false))
    })
}

fn serve<Reply: Serialize>(
    request: &str,
    job: impl FnOnce(&Request) -> Reply,
) -> Result<String, JsError> {
    Ok(serde_json::to_string(&job(&serde_json::from_str(request)?))?)
}
