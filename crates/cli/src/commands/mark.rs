//! `langx mark`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io};

use langx_marking::{Exercise, Mark, Report, Steps, Verdict};
use langx_shell::Capture;

use crate::exit::Exit;
use crate::input::{Input, Reader, argument};
use crate::settings::{MachineArgs, ReadArgs};
use crate::{output, report};

/// The most bytes in one answer.
const LARGEST_ANSWER: u64 = 32 << 20;

#[derive(Debug, clap::Args)]
#[command(override_usage = "langx mark [OPTIONS] <PROGRAM | -e TEXT> <ANSWER>... [-- <ARGS>...]")]
pub(crate) struct Args {
    /// The program, unless `-e` gives it, and then the answers or their folders: traces, .secd
    /// files, and what the playground hands in
    #[arg(required = true, value_name = "FILE", value_hint = clap::ValueHint::AnyPath)]
    files: Vec<PathBuf>,
    /// Take this text as the program
    #[arg(short = 'e', allow_hyphen_values = true)]
    text: Option<OsString>,
    /// How to write the marks
    #[arg(long, default_value = "text")]
    format: Format,
    /// The steps that were set: 3-7, 5- [default: all; for a handed-in file, what it says]
    #[arg(long, value_name = "RANGE", allow_hyphen_values = true)]
    steps: Option<Steps>,
    /// In a table, mark only these registers: S,C
    #[arg(long, value_name = "REGISTERS", value_delimiter = ',')]
    only: Vec<String>,
    /// What a handed-in program was to print [default: what the file says]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    expect: Option<OsString>,
    /// What the program reads [default: nothing]
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    how: ReadArgs,
    #[command(flatten)]
    machine: MachineArgs,
    /// The program's `args`
    #[arg(last = true)]
    args: Vec<OsString>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    /// A line for each answer, and a count
    Text,
    /// A row for each answer, for a spreadsheet
    Csv,
    /// JSON Lines: an object for each answer
    Json,
}

pub(crate) fn run(mut args: Args) -> anyhow::Result<ExitCode> {
    let (program, own_file) = match args.text.take() {
        Some(text) => (Input::of_text(text, args.how), None),
        None => (Input::of_file(args.files[0].clone(), args.how), Some(args.files.remove(0))),
    };
    anyhow::ensure!(
        !args.files.is_empty(),
        "there is nothing to mark: give a file or a folder after the program"
    );
    let exercise = exercise(&args, &program)?;
    let mut answers = Vec::new();
    args.files.iter().for_each(|path| gather(path, own_file.as_deref(), &mut answers));
    anyhow::ensure!(!answers.is_empty(), "there is nothing to mark: no folder has a file in it");
    let report = match args.format {
        Format::Text => Report::Text,
        Format::Csv => Report::Csv,
        Format::Json => Report::Json,
    };
    let mut verdicts = Vec::new();
    for (path, fault) in answers {
        let name = path.display().to_string();
        let read =
            || Reader::with_allowance(LARGEST_ANSWER).file(&path).map_err(|why| why.to_string());
        let mark = match fault.map_or_else(read, |fault| Err(fault.to_string())) {
            Ok(answer) => exercise.mark(&name, &answer).map_err(report::problem)?,
            Err(why) => Mark::unreadable(why),
        };
        let head = if verdicts.is_empty() { report.head() } else { "" };
        output::print(&format!("{head}{}", report.line(&name, &mark)))?;
        verdicts.push(mark.verdict);
    }
    output::print(&report.foot(&verdicts))?;
    Ok(if verdicts.iter().all(|&it| it == Verdict::Right) { Exit::Done } else { Exit::Failed }
        .into())
}

fn exercise(args: &Args, program: &Input) -> Result<Exercise, Exit> {
    let (setup, mut given) = (args.machine.add_to(program.settings())?, Capture::default());
    given.args = args.args.iter().map(|it| argument(it)).collect();
    if let Some(path) = &args.input {
        let input = Reader::default().file(path).map_err(|why| why.report("the input"))?;
        given.input = input.lines().map(String::from).collect();
    }
    let mut text = program.read()?;
    let (source, loader) = text.parts();
    let mut exercise = Exercise::new(setup, source, loader, given);
    (exercise.steps, exercise.only) = (args.steps, args.only.clone());
    exercise.expect = args.expect.as_deref().map(argument);
    Ok(exercise)
}

/// Adds `path`, or the files in it and in its folders, in order. A course's site gives each student
/// a folder, and an archive adds hidden files of its own.
fn gather(path: &Path, program: Option<&Path>, found: &mut Vec<(PathBuf, Option<io::Error>)>) {
    if !path.is_dir() {
        return found.push((path.into(), None));
    }
    let mut entries: Vec<_> = match fs::read_dir(path) {
        Ok(entries) => entries.flatten().collect(),
        Err(error) => return found.push((path.into(), Some(error))),
    };
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        let is_litter = name.starts_with('.')
            || name.starts_with("~$")
            || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&&*name);
        if is_litter
            || program.is_some_and(|it| same_file::is_same_file(it, &path).unwrap_or(false))
        {
            continue;
        }
        // A link to a folder may lead in a circle, and a pipe may never end.
        match entry.file_type().is_ok_and(|it| it.is_dir()) || path.is_file() {
            true => gather(&path, program, found),
            false => found.push((path, Some(io::Error::other("it is not a plain file")))),
        }
    }
}
