//! Runs one program on every machine and insists that nobody could tell them apart.

use langx_ae::{Program, Span};
use langx_landin::{Loaded, Variant};
use langx_runtime::{Capture, Host, Limits, Outcome, memory};

const MAX_STEPS: u64 = 300_000;
const MAX_MEMORY: usize = 64 << 20;

/// All that a user sees of a run, but for the chain of calls, which tail calls shorten.
#[derive(Debug, PartialEq)]
struct Seen {
    output: String,
    ending: Result<String, (String, Option<String>, Span)>,
}

/// How the runs ended.
pub(crate) enum Agreed {
    Value,
    Error,
    /// In two errors, after the same output.
    Errors,
    /// In an error, but Henderson's machine met a limit. It takes operands from the left, so a
    /// fuzzer can find such a program in which neither machine is at fault.
    ErrorAndLimit,
}

type Engine = fn(&Program, &mut dyn Host, Limits) -> Outcome;

/// Stops a program that prints without end.
struct Bounded(Capture);

impl Host for Bounded {
    fn read_line(&mut self) -> std::io::Result<Option<String>> {
        self.0.read_line()
    }

    fn read_lines(&mut self) -> std::io::Result<Vec<String>> {
        self.0.read_lines()
    }

    fn write(&mut self, text: &str) -> std::io::Result<()> {
        self.0.write(text)
    }

    fn interrupted(&self) -> bool {
        self.0.output.len() > 1 << 20
    }
}

/// `None` if the run was cut short, which the machines do at different points.
fn watch(engine: Engine, program: &Program, max_steps: Option<u64>) -> Option<Seen> {
    let input = (1..=20).map(|line| format!("line {line}")).collect();
    let mut host = Bounded(Capture { input, ..Capture::default() });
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

const SHORT: [Engine; 2] = [
    |program, host, limits| Loaded::short(program, Variant::Landin).run(host, limits),
    |program, host, limits| Loaded::short(program, Variant::TailRecursive).run(host, limits),
];

/// What the machines did, unless Landin's did not finish.
pub(crate) fn agree(program: &Program, text: &str) -> Option<Agreed> {
    let Some(literal) = watch(langx_landin::run, program, Some(MAX_STEPS)) else {
        for engine in [langx_compiled::run, langx_henderson::run, SHORT[0]] {
            watch(engine, program, Some(MAX_STEPS));
        }
        return None;
    };
    let finish = |name: &str, engine, max_steps| {
        let seen = watch(engine, program, max_steps);
        seen.unwrap_or_else(|| {
            panic!("the {name} machine meets a limit that Landin's does not on:\n{text}")
        })
    };
    for engine in SHORT {
        let short = finish("short", engine, Some(MAX_STEPS));
        assert_eq!(literal, short, "the short machine differs on:\n{text}");
    }
    let agreed = agree_with_henderson(&literal, program, text);
    let counted = finish("compiled", langx_compiled::run, Some(100 * MAX_STEPS));
    assert_eq!(literal, counted, "the compiled machine differs on:\n{text}");
    // By now every type that the program needs is interned, so only a leak can add to the count.
    let before = memory::used();
    let at_speed = finish("compiled", langx_compiled::run, None);
    assert_eq!(literal, at_speed, "the compiled machine differs, when not counting, on:\n{text}");
    if !text.contains('Y') {
        assert_eq!(memory::used(), before, "the compiled machine leaks on:\n{text}");
    }
    Some(agreed)
}

/// Henderson's machine takes operands from the left, so it may meet another error first.
fn agree_with_henderson(literal: &Seen, program: &Program, text: &str) -> Agreed {
    let run = || watch(langx_henderson::run, program, Some(4 * MAX_STEPS));
    let before = memory::used();
    let Some(seen) = run() else {
        assert!(literal.ending.is_err(), "Henderson's machine does not finish on:\n{text}");
        return Agreed::ErrorAndLimit;
    };
    // The loop of a general `Y` is never freed, nor is one that the value holds.
    let may_keep = text.contains('Y') || seen.ending.as_ref().is_ok_and(|it| it.contains("<fun>"));
    if memory::used() > before && !may_keep {
        // On the way to another error it may have met new types, but not a second time.
        let before = memory::used();
        run();
        assert_eq!(memory::used(), before, "Henderson's machine leaks on:\n{text}");
    }
    match (&literal.ending, &seen.ending) {
        (Err(one), Err(other)) if one != other && literal.output == seen.output => Agreed::Errors,
        _ => {
            assert_eq!(*literal, seen, "Henderson's machine differs on:\n{text}");
            if seen.ending.is_ok() { Agreed::Value } else { Agreed::Error }
        }
    }
}
