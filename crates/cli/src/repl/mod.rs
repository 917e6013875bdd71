//! `langx repl`.

mod assistant;
mod directive;
mod evaluator;
mod lines;

use std::io::Write;
use std::path::PathBuf;

use langx_ae::Constant;
use langx_front::{highlight, is_incomplete};

use self::directive::Action;
use self::evaluator::Evaluator;
use self::lines::{Line, Lines};
use crate::commands::{ae, trace};
use crate::exit::Exit;
use crate::host::{apply_basic, print_result};
use crate::input::{Input, Lang, Text};
use crate::limits::LimitArgs;
use crate::output::{self, Stdout};
use crate::{interrupt, report};

/// An entry of more bytes than this is not read again from its start after each line.
const LONG_ENTRY: usize = 4096;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The notation of the entries
    #[arg(long, default_value = "lx")]
    lang: Lang,
    #[command(flatten)]
    limits: LimitArgs,
}

struct Repl {
    lang: Lang,
    lines: Lines,
    evaluator: Evaluator,
    entries: usize,
}

pub(crate) fn run(Args { lang, limits }: Args) -> anyhow::Result<Exit> {
    let evaluator = Evaluator::new(limits.into())?;
    let mut repl = Repl { lang, lines: Lines::open()?, evaluator, entries: 0 };
    if let Lines::Terminal(_) = repl.lines {
        writeln!(Stdout, "langx {}. Type :help for help.", env!("CARGO_PKG_VERSION"))?;
        if lang == Lang::Ae {
            writeln!(Stdout, "{}", directive::AE_ENTRIES)?;
        }
    }
    while !output::failed()
        && let Some(entry) = repl.read_entry()?
    {
        let is_bound = |word: &str| repl.evaluator.names(lang).iter().any(|name| name == word);
        let parsed = match entry.trim_start().strip_prefix(':') {
            Some(line) => directive::parse(line).map(|(action, text)| (Some(action), text)),
            None if let Some(slip) = directive::without_colon(&entry, is_bound) => Err(slip),
            None => Ok((None, entry.as_str())),
        };
        let done = match parsed {
            Ok((Some(Action::Quit), _)) => break,
            Ok((action, text)) => repl.obey(action, text),
            Err(slip) => Err(slip.into()),
        };
        if let Err(fault) = done {
            report::ending(&fault);
        }
    }
    Ok(Exit::Done)
}

impl Repl {
    /// Reads lines until every bracket is closed. Ctrl-C starts again.
    fn read_entry(&mut self) -> anyhow::Result<Option<String>> {
        if let Some(assistant) = self.lines.assistant() {
            assistant.names = self.evaluator.names(self.lang);
        }
        let (mut entry, mut open) = (String::new(), 0);
        loop {
            match self.lines.next(if entry.is_empty() { "langx> " } else { "  ...> " })? {
                Line::Text(line) if entry.is_empty() && line.trim().is_empty() => {}
                Line::Text(line) => {
                    entry.push_str(&line);
                    open += brackets_opened(&line);
                    let surely_open = open > 0 && entry.len() > LONG_ENTRY;
                    if entry.starts_with(":l") || !(surely_open || is_incomplete(&entry)) {
                        self.lines.remember(&entry);
                        return Ok(Some(entry));
                    }
                    entry.push('\n');
                }
                Line::Cancelled => (entry, open) = (String::new(), 0),
                Line::End => return Ok((!entry.is_empty()).then_some(entry)),
            }
        }
    }

    fn obey(&mut self, action: Option<Action>, text: &str) -> anyhow::Result<()> {
        let _catch = interrupt::catch();
        self.entries += 1;
        let entry = Text::new(format!("<entry {}>", self.entries), text.into());
        let Repl { lang, lines, evaluator, .. } = self;
        match action {
            None => print_result(&evaluator.enter(entry, *lang, lines)?)?,
            Some(Action::Type) => {
                let value = evaluator.evaluate(entry, *lang, lines)?;
                print_result(&apply_basic(Constant::TypeOf, value)?)?;
            }
            Some(Action::Ae) => _ = ae::show(&*evaluator.program(entry, *lang)?)?,
            Some(Action::Trace) => _ = trace::show(&*evaluator.program(entry, *lang)?)?,
            Some(Action::Load) => {
                let file = Input::of_file(path_in(text), None);
                print_result(&evaluator.enter(file.read()?, file.lang(), lines)?)?;
            }
            Some(Action::Help) => Stdout.write_all(directive::help(*lang).as_bytes())?,
            Some(Action::Quit) => {}
        }
        Ok(())
    }
}

/// How many more brackets `line` opens than it closes.
fn brackets_opened(line: &str) -> isize {
    let opened = |token: &str| match token {
        "(" | "[" | "{" | "switch" => 1,
        ")" | "]" | "}" | "end" => -1,
        _ => 0,
    };
    highlight(line).into_iter().map(|(range, _)| opened(&line[range])).sum()
}

/// A path as it is typed, completed or dropped on a terminal.
fn path_in(text: &str) -> PathBuf {
    let quoted = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    let text = quoted('"').or(quoted('\'')).map_or_else(|| text.replace("\\ ", " "), String::from);
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}
