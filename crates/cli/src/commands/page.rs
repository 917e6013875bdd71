//! `langx step --html`.

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, bail};
use langx_shell::{RECORDED_STEPS, Script, Task, harmless};
use langx_views::{Breakpoint, Page};
use same_file::Handle;

use super::watch::Watch;
use crate::exit::Exit;
use crate::output::{self, Stdout};
use crate::report;
use crate::save::{is_same_file, save};

pub(super) fn run(
    watch: &Watch,
    out: &Path,
    breakpoints: &[Breakpoint],
) -> anyhow::Result<ExitCode> {
    let mut text = watch.input.read()?;
    let (input, loader) = text.parts();
    let settings = watch.settings(Some(RECORDED_STEPS));
    let (script, derivation) = Script::derive(input, loader, settings).map_err(report::problem)?;
    report::warnings(script.sources(), script.warnings());
    report::stand_in(&script, settings, Task::Step);

    let (name, to_stdout) = (out.display(), out == Path::new("-"));
    let files = text.paths().filter(|path| path.is_file()).map(Handle::from_path);
    if !to_stdout && files.chain([Handle::stdin()]).any(|input| is_same_file(out, input)) {
        bail!("will not write the page over `{name}`, which is part of its own input");
    }

    let (page, problem) =
        script.record(&derivation, breakpoints, &mut watch.host()).map_err(report::problem)?;
    let mut html = Vec::new();
    page.write(&mut html)?;
    if to_stdout {
        Stdout.write_all(&html)?;
    } else {
        save(out, &html).with_context(|| format!("cannot write `{name}`"))?;
    }

    let exit = problem.map_or(Exit::Done, report::problem);
    if !to_stdout {
        let ending = match exit {
            Exit::Done => "",
            Exit::Limit if page.steps() == Page::MAX_STEPS => ", the most that a page can hold",
            Exit::Limit => ", up to the limit",
            _ => ", up to the error",
        };
        let steps = format!("{} step{}", page.steps(), if page.steps() == 1 { "" } else { "s" });
        output::tell(&format!("wrote `{}`: {steps}{ending}", harmless(&name.to_string())));
    }
    Ok(exit.into())
}
