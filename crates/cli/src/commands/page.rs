//! `langx step --html`: records a run, and saves the page whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, bail};
use langx_front::{Change, Step};
use langx_views::{Breakpoint, Derivation, DerivationStep, DerivedTerm, Page, StepperError};

use super::watch::{RECORDED_STEPS, Watch};
use crate::exit::Exit;
use crate::output::{self, Stdout};
use crate::{interrupt, report};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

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

/// Whether both are one ordinary file, through whatever links.
#[cfg(unix)]
fn is_same_file(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let (Ok(a), Ok(b)) = (a.metadata(), b.metadata()) else { return false };
    a.is_file() && (a.dev(), a.ino()) == (b.dev(), b.ino())
}

/// This misses a hard link, but [`save`] replaces only that name and leaves the input as it was.
#[cfg(not(unix))]
fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// Writes beside `out` and then renames, so that `out` is at all times its old self or the page.
fn save(out: &Path, html: &[u8]) -> anyhow::Result<()> {
    let old = out.metadata().ok();
    match &old {
        Some(old) if old.is_dir() => bail!("it is a folder"),
        // A device or a pipe must be written to, not replaced.
        Some(old) if !old.is_file() => return Ok(fs::write(out, html)?),
        // Renaming would go ahead even where the file is protected.
        Some(_) => drop(File::options().write(true).open(out)?),
        None => {}
    }
    let out = behind_links(out)?;
    let folder = out.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        bail!("there is no folder `{}`", folder.display());
    }
    // Either signal would otherwise end the process and leave the draft behind.
    let _catch = interrupt::catch();
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default())?;

    let create = |path: &Path| File::create_new(path);
    let mut draft = tempfile::Builder::new().prefix(".langx-").make_in(folder, create)?;
    let file = draft.as_file_mut();
    if let Some(old) = old {
        file.set_permissions(old.permissions())?;
    }
    file.write_all(html)?;
    file.sync_all()?;
    if interrupt::raised() {
        return Err(Exit::Interrupted.into());
    }
    draft.persist(out).map_err(|failed| failed.error)?;
    Ok(())
}

/// The name that a write to `path` would reach, whether or not a file has it yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(target) = path.read_link() else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}
