//! Seeded random programs give the same output, value, error and place on every machine.

use langx_front::{Input, Language, NoImports};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::agree::{Agreed, agree};
use crate::dice::Dice;
use crate::{lang_x, notation};

/// Checks `count` programs, times `LANGX_ROUNDS` if that is set.
fn compare(language: Language, write: fn(Dice) -> String, count: usize) {
    let rounds = std::env::var("LANGX_ROUNDS").map_or(1, |text| text.parse().expect("a number"));
    let mut random = TestRng::from_seed(RngAlgorithm::XorShift, b"landin-secd-1964");
    let (mut values, mut errors, mut two_errors) = (0, 0, 0);
    for _ in 0..count * rounds {
        let mut bytes = vec![0; 1500];
        random.fill_bytes(&mut bytes);
        let text = write(Dice::new(bytes));
        let program = langx_front::read(language, Input::new("random", &text), &mut NoImports)
            .unwrap_or_else(|rejection| panic!("{:?} in:\n{text}", rejection.diagnostics));
        match agree(&program, &text) {
            Some(Agreed::Value) => values += 1,
            Some(Agreed::Error) => errors += 1,
            Some(Agreed::Errors) => two_errors += 1,
            None => {}
        }
    }
    let enough = count * rounds / 8;
    assert!(values > enough && errors > enough, "a lopsided sample: {values} and {errors}");
    assert!(two_errors < errors / 5, "{two_errors} errors differ, and only {errors} agree");
}

#[test]
fn random_lang_x() {
    compare(Language::LangX, lang_x::program, if cfg!(debug_assertions) { 400 } else { 5000 });
}

#[test]
fn random_aes() {
    compare(
        Language::Landin,
        notation::program,
        if cfg!(debug_assertions) { 4000 } else { 50_000 },
    );
}
