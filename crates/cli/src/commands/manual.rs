//! `langx completions` and `langx man`: the command line describing itself.

use std::io::Write;
use std::process::ExitCode;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::arguments::CommandLine;
use crate::output::Stdout;

pub(crate) fn completions(shell: Shell) -> anyhow::Result<ExitCode> {
    // The generator panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "langx", &mut script);
    Stdout.write_all(with_files(shell, String::from_utf8(script)?).as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

/// Offers files beside the commands and the engines, as the generator knows nothing of `langx FILE`
/// or `--engine FILE.machine`. Bash falls back on files by itself.
fn with_files(shell: Shell, script: String) -> String {
    match shell {
        Shell::Zsh => {
            let script = script.replacen(":: :_langx_commands", ":: :{_langx_commands; _files}", 1);
            let mut parts = script.split(":ENGINE:((");
            let start = parts.next().unwrap_or_default().to_owned();
            parts.fold(start, |script, part| {
                let part =
                    part.replacen("\"))", "\"); _describe engine all; _files -g \"*.machine\"}", 1);
                script + ":ENGINE:{local -a all=(" + &part
            })
        }
        Shell::Fish => {
            script
                + "complete -c langx -n __fish_langx_needs_command -F\ncomplete -c langx -l engine -r -F\n"
        }
        _ => script,
    }
}

/// One page for the whole program, with a section for each command.
pub(crate) fn man() -> anyhow::Result<ExitCode> {
    let mut line = CommandLine::command().disable_help_subcommand(true);
    line.build();
    let page = Man::new(line.clone());
    page.render_title(&mut Stdout)?;
    page.render_name_section(&mut Stdout)?;
    writeln!(Stdout, ".SH SYNOPSIS")?;
    describe(&mut line)?;
    writeln!(Stdout, ".SH COMMANDS")?;
    for command in line.get_subcommands_mut() {
        writeln!(Stdout, ".SS \"langx {}\"", command.get_name())?;
        writeln!(Stdout, "{}.\n.PP", roff(&command.get_about().cloned().unwrap_or_default()))?;
        describe(command)?;
    }
    Ok(ExitCode::SUCCESS)
}

/// Writes a command's usage, its options and its examples.
fn describe(command: &mut clap::Command) -> anyhow::Result<()> {
    writeln!(Stdout, ".nf\n{}\n.fi", roff(&command.render_usage()))?;
    let mut options = Vec::new();
    Man::new(command.clone()).render_options_section(&mut options)?;
    for line in String::from_utf8(options)?.lines().filter(|line| !line.starts_with(".SH")) {
        writeln!(Stdout, "{}", in_ascii(line))?;
    }
    if let Some(examples) = command.get_after_help() {
        writeln!(Stdout, ".PP\n.nf\n{}\n.fi", roff(examples))?;
    }
    Ok(())
}

fn roff(text: &clap::builder::StyledStr) -> String {
    in_ascii(&text.to_string().replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq"))
}

/// Not every `man` reads UTF-8.
fn in_ascii(text: &str) -> String {
    let escape = |c: char| if c.is_ascii() { c.into() } else { format!("\\[u{:04X}]", c as u32) };
    text.chars().map(escape).collect()
}
