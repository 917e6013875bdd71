//! `bind MODULE FOLDER` writes the JavaScript that calls a WebAssembly module.
//!
//! It stands in for the `wasm-bindgen` command, whose version must be exactly the library's.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { return Err("usage: bind MODULE FOLDER".into()) };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).out_name("langx").web(true)?.omit_default_module_path(true);
    Ok(bindgen.typescript(true).remove_name_section(true).generate(folder)?)
}
