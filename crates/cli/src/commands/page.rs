//! `langx step --html`.

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, bail};
use langx_front::{Change, Step};
use langx_views::{Breakpoint, Derivation, DerivationStep, DerivedTerm, Page, StepperError};

use super::watch::{RECORDED_STEPS, Watch};
use crate::exit::Exit;
use crate::output::{self, Stdout};
use crate::report;
use crate::save::{is_same_file, save};

pub(super) fn run(
    watch: &Watch,
    out: &Path,
    breakpoints: &[Breakpoint],
) -> anyhow::Result<ExitCode> {
    let mut derivation = Derivation::default();
    let mut text = watch.input.read()?;
    let (input, loader) = text.parts();
    let mut note = |step: &Step<'_>| derivation.push(derivation_step(step));
    let program = langx_front::derive(watch.input.lang().into(), input, loader, &mut note)
        .map_err(report::rejection)?;

    let (name, to_stdout) = (out.display(), out == Path::new("-"));
    let mut inputs = text.paths().chain([Path::new("/dev/stdin")]);
    if !to_stdout && inputs.any(|input| is_same_file(input, out)) {
        bail!("will not write the page over `{name}`, which is part of its own input");
    }

    let options = watch.options(Some(RECORDED_STEPS));
    let page = match Page::record(&program, &derivation, breakpoints, &mut watch.host(), options) {
        Err(StepperError::Start(failure)) => return Ok(report::failure(&program, &failure).into()),
        page => page?,
    };
    let mut html = Vec::new();
    page.write(&mut html)?;
    if to_stdout {
        Stdout.write_all(&html)?;
    } else {
        save(out, &html).with_context(|| format!("cannot write `{name}`"))?;
    }

    let exit = page.failure().map_or(Exit::Done, |failure| report::failure(&program, failure));
    if !to_stdout {
        let ending = match exit {
            Exit::Done => "",
            Exit::Limit if page.steps() == Page::MAX_STEPS => ", the most that a page can hold",
            Exit::Limit => ", up to the limit",
            _ => ", up to the error",
        };
        let steps = format!("{} step{}", page.steps(), if page.steps() == 1 { "" } else { "s" });
        output::tell(&format!("wrote `{}`: {steps}{ending}", report::harmless(&name.to_string())));
    }
    Ok(exit.into())
}

fn derivation_step(step: &Step<'_>) -> DerivationStep {
    let inserted = step.terms[step.position..][..step.inserted].first();
    DerivationStep {
        rule: match step.change {
            Change::Rule(rule) => Some(rule),
            Change::Read => None,
        },
        position: step.position,
        removed: step.removed,
        inserted: inserted.map(|term| DerivedTerm {
            text: step.text(term),
            kind: term.kind,
            priority: term.priority.to_string(),
            span: term.span,
        }),
        unread: step.unread,
    }
}
