//! What must hold of any program on any defined machine.

use langx_account::Watchable;
use langx_ae::{Diagnostic, Sources};
use langx_defined::{Definition, Given, Loaded, Refusal};
use langx_front::Rejection;
use langx_runtime::{Capture, Limits, memory};

const LIMITS: Limits = Limits { max_steps: Some(500), max_memory: 16 << 20 };

pub fn has_places(diagnostics: &[Diagnostic], sources: &Sources) {
    for diagnostic in diagnostics {
        for span in diagnostic.notes.iter().map(|note| note.span).chain([diagnostic.span]) {
            let source = sources.find(span).expect("an error has a place");
            assert!(span.end <= source.span().end, "{diagnostic:?} is out of range");
        }
    }
}

pub fn is_explained(rejection: &Rejection) {
    assert!(!rejection.diagnostics.is_empty(), "rejected without a reason");
    has_places(&rejection.diagnostics, &rejection.sources);
}

/// Runs and watches a program, and gives it back if it has code.
pub fn check(definition: &Definition, given: Given<'_>) -> Option<Loaded> {
    let loaded = match Loaded::new(definition, given, &Capture::default(), LIMITS) {
        Ok(loaded) => loaded,
        Err(Refusal::Rejected(why) | Refusal::NoTerm(why)) => {
            is_explained(&why);
            return None;
        }
        Err(Refusal::Stopped(_)) => return None,
    };
    // The first run may work out constants, which are kept.
    let _ = ending(&loaded);
    watch(&loaded);
    let before = memory::used();
    let _ = ending(&loaded);
    assert_eq!(memory::used(), before, "a run has leaked");
    Some(loaded)
}

/// The value, or the message of the failure.
pub fn ending(loaded: &Loaded) -> Result<String, String> {
    let result = loaded.run(&mut Capture::default(), LIMITS).result;
    result.map(|value| value.to_string()).map_err(|failure| {
        let diagnostic = failure.diagnostic(loaded.program());
        has_places(std::slice::from_ref(&diagnostic), &loaded.program().sources);
        diagnostic.message
    })
}

/// Asks for all that a view would, of the first steps.
fn watch(loaded: &Loaded) {
    let (outline, mut host) = (loaded.outline(), Capture::default());
    let Ok(mut account) = loaded.account(&outline, &mut host, LIMITS) else { return };
    let registers = 0..outline.machine.registers.len();
    for _ in 0..25 {
        let before: Vec<_> = registers.clone().map(|it| account.items(it).len()).collect();
        let Ok(Some(step)) = account.step(&mut host) else { return };
        account = account.checkpoint().resume();
        let _ = (account.sentence(), account.wrong_states(30), account.begun());
        for register in registers.clone() {
            let (taken, put) = (step.taken[register] as usize, step.put[register] as usize);
            assert_eq!(account.items(register).len(), before[register] - taken + put);
            account.items(register).take(2).for_each(|it| _ = (it.show(&outline, 30), it.shape()));
        }
        account
            .environment()
            .iter()
            .for_each(|it| _ = (it.bindings(&outline).count(), it.parent()));
    }
}
