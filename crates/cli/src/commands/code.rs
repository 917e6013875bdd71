//! `langx code`.

use std::io::{BufWriter, Write};
use std::process::ExitCode;

use crate::input::Input;
use crate::output::Stdout;

pub(crate) fn run(input: &Input) -> anyhow::Result<ExitCode> {
    let mut out = BufWriter::new(Stdout);
    langx_compiled::listing(&input.load()?, &mut out)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}
