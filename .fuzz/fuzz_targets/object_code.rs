//! What must hold of any text that is given as object code.

#![no_main]

use langx_account::{Outline, Subject};
use langx_front::Input;
use langx_henderson::{ObjectCode, highlight};
use langx_runtime::{Capture, Limits};

const LIMITS: Limits = Limits { max_steps: Some(20_000), max_memory: 64 << 20 };

libfuzzer_sys::fuzz_target!(|text: &str| {
    highlight(text);
    // What follows a `|` is the argument.
    let (text, args) = text.split_once('|').map_or((text, vec![]), |(a, b)| (a, vec![b.into()]));
    match ObjectCode::read(Input::new("fuzz", text), &args) {
        Ok(code) => {
            let again = ObjectCode::read(Input::new("listing", &listing(&code)), &args);
            assert_eq!(ending(&again.expect("a listing reads back")), ending(&code));
            watch(&code);
        }
        Err(rejection) => {
            assert!(!rejection.diagnostics.is_empty(), "rejected without a reason");
            for diagnostic in &rejection.diagnostics {
                let source = rejection.sources.find(diagnostic.span).expect("an error has a place");
                assert!(diagnostic.span.end <= source.span().end, "{diagnostic:?} is out of range");
            }
        }
    }
});

fn listing(code: &ObjectCode) -> String {
    let mut bytes = Vec::new();
    code.listing(&mut bytes).expect("memory takes it");
    String::from_utf8(bytes).expect("a listing is text")
}

fn ending(code: &ObjectCode) -> Result<String, String> {
    let result = code.run(&mut Capture::default(), LIMITS).result;
    result.map(|value| value.to_string()).map_err(|it| it.diagnostic(code.program()).message)
}

/// Asks for all that a view would, of the first steps.
fn watch(code: &ObjectCode) {
    let (outline, mut host) = (Outline::new(code), Capture::default());
    let mut machine = code.start(&outline, &mut host, LIMITS).expect("object code always starts");
    for _ in 0..200 {
        let Ok(Some(_)) = machine.step(&mut host) else { return };
        machine = machine.checkpoint().resume();
        let _ = (machine.sentence(), machine.mistakes(40), machine.begun());
        let level = machine.level(machine.dump_depth());
        level.stack.take(8).for_each(|value| _ = value.show(&outline, 40));
        level.control.take(8).for_each(|item| _ = item.text(&outline, 40));
        level.environment.iter().for_each(|frame| _ = frame.bindings(&outline).count());
    }
}
