//! Lets the fuzzer's bytes steer the generators of the differential test.

#![no_main]

use langx_front::{Input, Language, NoImports};

#[path = "../../tests/engines"]
mod engines {
    pub(crate) mod agree;
    pub(crate) mod dice;
    pub(crate) mod lang_x;
    pub(crate) mod notation;
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut dice = engines::dice::Dice::new(bytes.to_vec());
    let (language, text) = match dice.roll(2) {
        0 => (Language::LangX, engines::lang_x::program(dice)),
        _ => (Language::Landin, engines::notation::program(dice)),
    };
    let program = langx_front::read(language, Input::new("fuzz", &text), &mut NoImports)
        .unwrap_or_else(|rejection| panic!("{:?} in:\n{text}", rejection.diagnostics));
    engines::agree::agree(&program, &text);
});
