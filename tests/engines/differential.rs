//! Seeded random programs give the same output, value, error and place on every machine.

use langx_front::{Input, Language, NoImports};
use langx_shell::{Capture, Engine, Lang, Script, Settings};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::agree::{Agreed, agree};
use crate::dice::Dice;
use crate::{lang_x, notation};

fn programs(write: fn(Dice) -> String) -> impl Iterator<Item = String> {
    let mut random = TestRng::from_seed(RngAlgorithm::XorShift, b"landin-secd-1964");
    std::iter::repeat_with(move || {
        let mut bytes = vec![0; 1500];
        random.fill_bytes(&mut bytes);
        write(Dice::new(bytes))
    })
}

/// Checks `count` programs, times `LANGX_ROUNDS` if that is set.
fn compare(language: Language, write: fn(Dice) -> String, count: usize) {
    let rounds = std::env::var("LANGX_ROUNDS").map_or(1, |text| text.parse().expect("a number"));
    let (mut values, mut errors, mut two_errors) = (0, 0, 0);
    for text in programs(write).take(count * rounds) {
        let program = langx_front::read(language, Input::new("random", &text), &mut NoImports)
            .unwrap_or_else(|rejection| panic!("{:?} in:\n{text}", rejection.diagnostics));
        match agree(&program, &text) {
            Some(Agreed::Value) => values += 1,
            Some(Agreed::Error) => errors += 1,
            Some(Agreed::Errors) => two_errors += 1,
            Some(Agreed::ErrorAndLimit) => {
                panic!("only Henderson's machine meets a limit on:\n{text}")
            }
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

/// Less searching than the tests above, but it needs no change for a new machine.
#[test]
fn every_machine_in_the_table_prints_what_landins_does() {
    let printed = |text: &str, engine, max_steps| {
        let (mut settings, mut host) = (Settings::default(), Capture::default());
        (settings.lang, settings.engine) = (Some(Lang::Ae), Some(engine));
        settings.limits.max_steps = Some(max_steps);
        let script = Script::read(Input::new("random", text), &mut NoImports, settings).unwrap();
        script.run(&mut host).result.ok().map(|()| host.output)
    };
    let finished = programs(notation::program)
        .filter_map(|text| Some((printed(&text, Engine::LANDIN, 10_000)?, text)));
    for (wanted, text) in finished.take(200) {
        for &engine in Engine::ALL.iter().filter(|engine| !engine.is_defined()) {
            assert_eq!(
                printed(&text, engine, 1_000_000).as_ref(),
                Some(&wanted),
                "{engine:?}: {text}"
            );
        }
    }
}
