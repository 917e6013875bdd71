//! Runs one program on both machines and insists that nobody could tell them apart.

use langx_ae::{Program, Span};
use langx_runtime::{Capture, Host, Limits, Outcome, memory};

const MAX_STEPS: u64 = 300_000;
const MAX_MEMORY: usize = 64 << 20;

/// All that a user sees of a run, but for the chain of calls, which tail calls shorten.
#[derive(Debug, PartialEq)]
pub(crate) struct Seen {
    output: String,
    pub(crate) ending: Result<String, (String, Option<String>, Span)>,
}

type Engine = fn(&Program, &mut dyn Host, Limits) -> Outcome;

/// Stops a program that prints without end.
#[derive(Default)]
struct Bounded(Capture);

impl Host for Bounded {
    fn write(&mut self, text: &str) -> std::io::Result<()> {
        self.0.write(text)
    }

    fn interrupted(&self) -> bool {
        self.0.output.len() > 1 << 20
    }
}

/// `None` if the run was cut short, which the machines do at different points.
fn watch(engine: Engine, program: &Program, max_steps: Option<u64>) -> Option<Seen> {
    let mut host = Bounded::default();
    let limits = Limits { max_steps, max_memory: memory::used() + MAX_MEMORY };
    let ending = match engine(program, &mut host, limits).result {
        _ if host.interrupted() => return None,
        Ok(value) => Ok(value.excerpt(10_000)),
        Err(failure) if failure.fault().is_limit() => return None,
        Err(failure) => {
            let diagnostic = failure.diagnostic(program);
            Err((diagnostic.message, diagnostic.label, diagnostic.span))
        }
    };
    Some(Seen { output: host.0.output, ending })
}

/// What both machines did, unless Landin's did not finish.
pub(crate) fn agree(program: &Program, text: &str) -> Option<Seen> {
    let Some(literal) = watch(langx_landin::run, program, Some(MAX_STEPS)) else {
        watch(langx_compiled::run, program, Some(MAX_STEPS));
        return None;
    };
    let counted = watch(langx_compiled::run, program, Some(100 * MAX_STEPS))?;
    assert_eq!(literal, counted, "the machines differ on:\n{text}");
    // By now every type that the program needs is interned, so only a leak can add to the count.
    let before = memory::used();
    let at_speed = watch(langx_compiled::run, program, None)?;
    assert_eq!(literal, at_speed, "the machines differ, when not counting, on:\n{text}");
    if !text.contains('Y') {
        assert_eq!(memory::used(), before, "the compiled machine leaks on:\n{text}");
    }
    Some(literal)
}
