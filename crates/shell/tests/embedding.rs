//! What a program that embeds langx relies on, with no other crate of it.

use std::panic::UnwindSafe;

use langx_shell::{
    Analysis, Capture, Definition, Engine, Input, Lang, NoImports, Problem, Script, Settings,
    Setup, Severity,
};

fn setup_of(definition: &str) -> Setup {
    let mut setup = Setup::default();
    setup.definition =
        Some(Definition::read(Input::new("my", definition), &mut NoImports).unwrap());
    setup
}

#[test]
fn released_types_keep_their_traits() {
    fn is_plain<T: Copy + Send + Sync + UnwindSafe>() {}
    fn can_move<T: Send + UnwindSafe>() {}
    is_plain::<(Settings, Engine, Lang)>();
    can_move::<(Script, Problem)>();
}

#[test]
fn any_machine_can_be_watched_and_those_of_four_registers_are_still_subjects() {
    for &engine in Engine::ALL.iter().filter(|engine| engine.can_step()) {
        let (mut settings, host) = (Settings::default(), Capture::default());
        settings.engine = Some(engine);
        let text = if engine.takes(Lang::Lisp) { "(QUOTE 1)" } else { "1" };
        let script = Script::read(Input::new("", text), &mut NoImports, settings).unwrap();
        assert!(script.watchable(&host).is_ok(), "{engine:?}");
        assert_eq!(script.subject(&host).is_ok(), !engine.is_defined(), "{engine:?}");
    }
}

#[test]
fn an_analysis_has_the_machines_errors_too() {
    let analyse = |setup: &Setup, text| {
        let found = Analysis::of_program(setup, Input::new("", text), &mut NoImports);
        (found.lang, found.severity, found.diagnostics.len(), found.script.is_some())
    };
    let (plain, own) = (Setup::default(), setup_of("extends modern"));
    assert_eq!(analyse(&plain, "\"a\""), (Some(Lang::Lx), Severity::Warning, 0, true));
    assert_eq!(analyse(&own, "\"a\""), (Some(Lang::Lx), Severity::Error, 1, true));
    assert_eq!(analyse(&own, "(λx. y) 1"), (Some(Lang::Ae), Severity::Error, 1, false));
    let endless = setup_of("extends modern\ncode(p) = code(p)");
    assert_eq!(analyse(&endless, "1"), (Some(Lang::Lx), Severity::Warning, 0, true));
    let faulty = Analysis::of_definition(Input::new("", "extends modren"), &mut NoImports);
    assert_eq!((faulty.lang, faulty.severity), (None, Severity::Error));
}
