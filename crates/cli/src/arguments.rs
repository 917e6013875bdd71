//! The command line as a whole: its short forms, `--color`, and mistyped commands.

use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use anstream::ColorChoice;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};
use langx_shell::Lang;
use langx_views::Blank;

use crate::commands::Command;
use crate::exit::Exit;
use crate::output::{self, Stdout};
use crate::{report, spelling};

const HELP: [&str; 5] = ["help", "-h", "--help", "-V", "--version"];

/// Run, see and teach Landin's SECD machine
#[derive(Debug, Parser)]
#[command(
    name = "langx",
    bin_name = "langx",
    version,
    max_term_width = 100,
    override_usage = "langx [COMMAND] [OPTIONS]\n       langx FILE [-- ARGS]...",
    after_help = "\
Examples:
  langx queens.lx             run a program
  langx eval '1 + 2 * 3'      print a value
  langx eval '(λx. x + 1) 2'  the same for a λ-expression
  langx step fact.ae          watch the machine at work
  langx                       start the REPL, or run a program from a pipe

Exit codes:
  0 done, 1 the program failed, 2 bad usage or an unreadable file,
  3 rejected before running, 4 a limit was reached"
)]
pub(crate) struct CommandLine {
    #[command(subcommand)]
    command: Command,
    /// When to use colour; `auto` honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    color: clap::ColorChoice,
}

/// Reads the command line. Help, the version and usage errors come back as an [`Exit`].
pub(crate) fn parse(mut words: Vec<OsString>) -> anyhow::Result<Command> {
    let first = 1 + settle_color(words.get(1..).unwrap_or_default());
    spell_out(&mut words, first)?;
    keep_file_from_blank(&mut words);
    let error = match parse_words(words) {
        Ok(line) => {
            set_color(line.color);
            return Ok(line.command);
        }
        Err(error) => error,
    };
    let text = |in_color| match in_color {
        true => error.render().ansi().to_string(),
        false => error.render().to_string(),
    };
    if error.use_stderr() {
        output::tell(text(output::stderr_in_color()).trim_end());
        return Err(Exit::Usage.into());
    }
    Stdout.write_all(text(output::stdout_in_color()).as_bytes())?;
    Err(Exit::Done.into())
}

/// `--` starts a program's arguments, but in `langx eval -- -1` it can only mean "no more options".
fn parse_words(mut words: Vec<OsString>) -> Result<CommandLine, clap::Error> {
    let parsed = CommandLine::try_parse_from(&words);
    match (&parsed, words.iter().position(|word| word == "--")) {
        (Err(error), Some(at))
            if error.kind() == ErrorKind::MissingRequiredArgument && at + 1 < words.len() =>
        {
            words.swap(at, at + 1);
            CommandLine::try_parse_from(words)
        }
        _ => parsed,
    }
}

/// The value of `--blank` may be left out, even before FILE.
fn keep_file_from_blank(words: &mut [OsString]) {
    let is_file = |word: &OsString| {
        let path = Path::new(word);
        let has_extension =
            path.extension().and_then(OsStr::to_str).and_then(Lang::named).is_some();
        let is_blank = word.to_str().is_some_and(|word| word.parse::<Blank>().is_ok());
        word == "-" || !is_blank && (has_extension || path.exists())
    };
    let options = words.iter().position(|word| word == "--").unwrap_or(words.len());
    for at in 1..options {
        if words[at - 1] == "--blank" && is_file(&words[at]) {
            words[at - 1] = "--blank=all".into();
        }
    }
}

/// Obeys `--color` ahead of clap, whose own messages it also governs. Gives the number of words
/// that it takes up before the command.
fn settle_color(words: &[OsString]) -> usize {
    let mut leading = 0;
    for (at, word) in words.iter().enumerate().take_while(|(_, word)| *word != "--") {
        let (when, taken) = match word.to_str().and_then(|word| word.strip_prefix("--color")) {
            Some("") => (words.get(at + 1).and_then(|when| when.to_str()), 2),
            Some(rest) if rest.starts_with('=') => (Some(&rest[1..]), 1),
            _ => continue,
        };
        set_color(when.and_then(|when| when.parse().ok()).unwrap_or_default());
        if at == leading {
            leading += taken;
        }
    }
    leading
}

fn set_color(when: clap::ColorChoice) {
    let choice = match when {
        clap::ColorChoice::Auto => ColorChoice::Auto,
        clap::ColorChoice::Always => ColorChoice::Always,
        clap::ColorChoice::Never => ColorChoice::Never,
    };
    choice.write_global();
}

/// Puts the command at word number `first`, where `langx`, `langx FILE` and `langx OPTIONS COMMAND`
/// do not have it.
fn spell_out(words: &mut Vec<OsString>, first: usize) -> Result<(), Exit> {
    // There are too few words only when `--color` lacks its value.
    let Some(rest) = words.get(first..) else { return Ok(()) };
    let command = match rest.first() {
        Some(word) if is_command(word) || HELP.iter().any(|help| word == help) => return Ok(()),
        Some(word) if !is_option(word) => {
            let text = word.to_string_lossy();
            if (!text.contains(['.', '/', '\\']) || is_term(&text)) && !Path::new(word).exists() {
                return Err(unknown_command(&text));
            }
            // A script that starts with `#!` gets its arguments with no `--` before them.
            if rest.get(1).is_some_and(|next| !is_option(next)) {
                words.insert(first + 1, "--".into());
            }
            "run".into()
        }
        _ if let Some(at) = late_command(rest) => words.remove(first + at),
        // These bring a program with them: `--` does so as in `langx -- -odd.lx`.
        _ if rest.iter().any(|word| word == "-" || word == "-e" || word == "--") => "run".into(),
        _ if !lacks_a_program(rest) => "run".into(),
        _ if io::stdin().is_terminal() => "repl".into(),
        _ => {
            words.insert(first, "-".into());
            "run".into()
        }
    };
    words.insert(first, command);
    Ok(())
}

/// Whether `word` is a program, although it has a `.` or a slash as a path would.
fn is_term(word: &str) -> bool {
    word.contains(' ') && Lang::guess(word) != Lang::Lx
}

fn is_option(word: &OsStr) -> bool {
    word.as_encoded_bytes().starts_with(b"-")
}

fn is_command(word: &OsStr) -> bool {
    word.to_str().is_some_and(Command::has_subcommand)
}

/// The place of a command that comes after its options.
fn late_command(words: &[OsString]) -> Option<usize> {
    let is_late = |at: &usize| {
        let is_value = words[at - 1] == "--lang" || words[at - 1] == "-e";
        is_command(&words[*at]) && !is_value && !Path::new(&words[*at]).is_file()
    };
    (1..words.len()).take_while(|at| words[at - 1] != "--").find(is_late)
}

/// Whether `langx run` would want nothing more than a FILE beside these `options`.
fn lacks_a_program(options: &[OsString]) -> bool {
    let line = ["langx", "run"].map(OsString::from).into_iter().chain(options.iter().cloned());
    let is_missing = |error: clap::Error| error.kind() == ErrorKind::MissingRequiredArgument;
    options.is_empty() || CommandLine::try_parse_from(line).is_err_and(is_missing)
}

fn unknown_command(word: &str) -> Exit {
    let line = CommandLine::command();
    let commands = line.get_subcommands().map(clap::Command::get_name).chain(["help", "--version"]);
    let near = spelling::nearest(word, commands).map(String::from);
    let near = near.or_else(|| Some(spelling::near_file(Path::new(word))?.display().to_string()));
    let hint = match near {
        Some(near) => format!("did you mean `langx {near}`?"),
        None if word.contains([' ', '+', '*', '(']) => {
            format!("to evaluate it: langx eval '{word}'")
        }
        None => "`langx --help` lists the commands".into(),
    };
    report::error(&format!("there is no command or file named `{word}`"), &[&hint]);
    Exit::Usage
}
