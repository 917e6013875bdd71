//! What must hold of any text that is given as a definition.

#![no_main]

mod defined;

use langx_defined::{Definition, Given, highlight};
use langx_front::{Input, Language, NoImports, read};

const PROGRAM: &str = "let rec f n = if n < 1 then 2 else (λx. x - n) (f 0) in let y = 1 in f y";

libfuzzer_sys::fuzz_target!(|text: &str| {
    // What follows a `|` is object code.
    let (text, code) = text.split_once('|').unwrap_or((text, ""));
    highlight(text);
    langx_defined::names(Input::new("fuzz", text), &mut NoImports);
    match Definition::read(Input::new("fuzz", text), &mut NoImports) {
        Ok(definition) => {
            defined::has_places(definition.warnings(), definition.sources());
            let _ = (definition.recognises(code), definition.highlight_code(code));
            let program = read(Language::Landin, Input::new("p", PROGRAM), &mut NoImports);
            defined::check(&definition, Given::Ae(&program.expect("it is a program")));
            defined::check(&definition, Given::ObjectCode(Input::new("code", code)));
        }
        Err(rejection) => defined::is_explained(&rejection),
    }
});
