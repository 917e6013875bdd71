//! Gathers lines into an entry, so that it means what it would in a file.

use std::io;
use std::ops::Range;

use langx_front::{Completeness, TokenClass};
use langx_shell::{Lang, Session};

use super::directive::{self, Action};
use super::lines::{Line, Lines};
use crate::report;

/// An entry of more bytes than this is not read again from its start after each line.
const LONG_ENTRY: usize = 4096;

#[derive(Default)]
pub(super) struct Gatherer {
    /// The first line of the next entry, which was typed where the last might have gone on.
    waiting: Option<String>,
    /// The last entry, if it was run although a further line could have been part of it.
    cut_short: Option<String>,
}

/// What follows the lines so far.
enum Next {
    More,
    /// At a terminal, only the next line can tell.
    Perhaps,
    Nothing,
}

impl Gatherer {
    /// Reads lines until they are a whole entry. Ctrl-C starts again.
    pub(super) fn read(
        &mut self,
        lines: &mut Lines,
        session: &Session,
    ) -> io::Result<Option<String>> {
        let (mut entry, mut open, mut may_end) = (String::new(), 0, false);
        let cut_short = self.cut_short.take();
        loop {
            lines.assistant().into_iter().for_each(|assistant| assistant.may_end = may_end);
            let line = match self.waiting.take() {
                Some(line) => Line::Text(line),
                None => lines.next(if entry.is_empty() { "langx> " } else { "  ...> " })?,
            };
            let line = match line {
                Line::Text(line) if entry.is_empty() && line.trim().is_empty() => continue,
                Line::Text(line) => line,
                Line::Cancelled => {
                    (entry, open, may_end) = (String::new(), 0, false);
                    continue;
                }
                Line::End if entry.is_empty() => return Ok(None),
                Line::End => break,
            };
            if may_end && is_blank(session.lang(), &line) && !line.trim().is_empty() {
                continue;
            } else if may_end && !session.continues(text_of(&entry), &line) {
                self.cut_short = line.trim().is_empty().then(|| text_of(&entry).into());
                self.waiting = Some(line);
                break;
            } else if entry.is_empty()
                && cut_short.as_ref().is_some_and(|it| session.continues(it, &line))
            {
                report::warning(
                    "the `if` above has already run, so this is a new entry and not its second block",
                );
            }
            entry.push_str(if entry.is_empty() { "" } else { "\n" });
            entry.push_str(&line);
            open += brackets_opened(session.lang(), &line);
            let is_unfinished = || session.completeness(&line) == Completeness::Unfinished;
            may_end = false;
            if entry.len() > LONG_ENTRY && (open > 0 || is_unfinished()) {
                continue;
            }
            match what_follows(&entry, lines, session) {
                Next::More => {}
                Next::Perhaps => may_end = true,
                Next::Nothing => break,
            }
        }
        lines.assistant().into_iter().for_each(|assistant| assistant.may_end = false);
        lines.remember(&entry);
        Ok(Some(entry))
    }
}

fn what_follows(entry: &str, lines: &Lines, session: &Session) -> Next {
    let is_directive = match directive::parse(entry) {
        Some(Ok((Action::Load | Action::Help | Action::Quit, _)) | Err(_)) => return Next::Nothing,
        parsed => parsed.is_some(),
    };
    let text = text_of(entry);
    let completeness = session.completeness(text);
    let is_program = |line| !matches!(directive::parse(line), Some(Ok(_)));
    let is_pasted = !is_directive && lines.pasted().is_some_and(is_program);
    if completeness == Completeness::Unfinished {
        return Next::More;
    }
    // To look past any other entry would keep its answer from whoever waits to send the next.
    let is_open = completeness == Completeness::OpenIf;
    if !is_open && !is_pasted && !is_definition(session.lang(), text) {
        return Next::Nothing;
    }
    match lines.look_ahead(|line| !is_blank(session.lang(), line)) {
        Some(line) if session.continues(text, &line) => Next::More,
        Some(line)
            if (is_pasted || session.lang() == Lang::Ae)
                && hangs_from(session.lang(), entry, &line) =>
        {
            Next::More
        }
        None if is_open && !matches!(lines, Lines::Pipe) => Next::Perhaps,
        _ => Next::Nothing,
    }
}

/// A line belongs to the one above if it is indented or starts with an operator. So does one more
/// of a run of functions, which may call each other.
fn hangs_from(lang: Lang, entry: &str, line: &str) -> bool {
    let indent = |text: &str| text.len() - text.trim_start().len();
    let is_infix = |(range, class): &(Range<usize>, TokenClass)| {
        *class == TokenClass::Operator && !matches!(&line[range.clone()], "λ" | "\\" | "!")
    };
    let is_function = lang == Lang::Lx && words(lang, line).next() == Some("fun");
    directive::parse(line).is_none()
        && (indent(line) > indent(entry)
            || lang.highlight(line).first().is_some_and(is_infix)
            || is_function && words(lang, entry).last() == Some("}"))
}

/// The part of an entry that is a program.
fn text_of(entry: &str) -> &str {
    if let Some(Ok((_, text))) = directive::parse(entry) { text } else { entry }
}

fn words(lang: Lang, text: &str) -> impl Iterator<Item = &str> {
    let tokens = lang.highlight(text).into_iter();
    tokens.filter(|(_, class)| *class != TokenClass::Comment).map(|(range, _)| &text[range])
}

fn is_blank(lang: Lang, line: &str) -> bool {
    words(lang, line).next().is_none()
}

/// Whether `text` is a `let` that `in` or `and` could carry on.
fn is_definition(lang: Lang, text: &str) -> bool {
    let count = |wanted: &[&str]| words(lang, text).filter(|word| wanted.contains(word)).count();
    lang == Lang::Ae && count(&["let", "letrec"]) > count(&["in"])
}

/// How many more brackets `line` opens than it closes.
fn brackets_opened(lang: Lang, line: &str) -> isize {
    let opened = |word| match word {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        "switch" if lang == Lang::Lx => 1,
        "end" if lang == Lang::Lx => -1,
        _ => 0,
    };
    words(lang, line).map(opened).sum()
}
