//! Seeded random programs give the same output, value, error and place on both machines.

use langx_front::{Input, Language, NoImports};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::agree::agree;
use crate::dice::Dice;
use crate::{lang_x, notation};

/// Checks `count` programs, times `LANGX_ROUNDS` if that is set.
fn compare(language: Language, write: fn(Dice) -> String, count: usize) {
    let rounds = std::env::var("LANGX_ROUNDS").map_or(1, |text| text.parse().expect("a number"));
    let mut random = TestRng::from_seed(RngAlgorithm::XorShift, b"landin-secd-1964");
    let (mut values, mut errors) = (0, 0);
    for _ in 0..count * rounds {
        let mut bytes = vec![0; 1500];
        random.fill_bytes(&mut bytes);
        let text = write(Dice::new(bytes));
        let program = langx_front::read(language, Input::new("random", &text), &mut NoImports)
            .unwrap_or_else(|rejection| panic!("{:?} in:\n{text}", rejection.diagnostics));
        match agree(&program, &text).map(|seen| seen.ending) {
            Some(Ok(_)) => values += 1,
            Some(Err(_)) => errors += 1,
            None => {}
        }
    }
    let enough = count * rounds / 8;
    assert!(values > enough && errors > enough, "a lopsided sample: {values} and {errors}");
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
