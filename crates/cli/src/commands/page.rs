//! `langx step --html`.

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use anyhow::{Context, bail};
use langx_ae::counted;
use langx_shell::{Breakpoint, Page, RECORDED_STEPS, harmless};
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
    let setup = watch.setup(Some(RECORDED_STEPS))?;
    let mut text = watch.input.read()?;
    let (input, loader) = text.parts();
    let (script, derivation) = setup.derive(input, loader).map_err(report::problem)?;
    report::warnings(script.sources(), script.warnings());

    let (name, to_stdout) = (out.display(), out == Path::new("-"));
    let definitions = setup.definition.iter().flat_map(|it| it.sources().iter());
    let paths = text.paths().chain(definitions.map(|source| Path::new(source.name())));
    let files = paths.filter(|path| path.is_file()).map(Handle::from_path);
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
        let steps = counted(page.steps(), "step");
        output::tell(&format!("wrote `{}`: {steps}{ending}", harmless(&name.to_string())));
    }
    Ok(exit.into())
}
