//! The REPL's own commands, which begin with a colon.

use std::fmt::Write;

use langx_front::Session;
use langx_shell::Lang;

use crate::spelling::nearest;

pub(super) const AE_ENTRIES: &str =
    "Type an AE to see its value, or `let` with no `in` to keep a definition.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Ae,
    Trace,
    Type,
    Normal,
    Load,
    Help,
    Quit,
}

pub(super) struct Directive {
    pub(super) action: Action,
    pub(super) name: &'static str,
    /// What must follow the name, if anything.
    operand: &'static str,
    purpose: &'static str,
}

pub(super) const DIRECTIVES: &[Directive] = &[
    Directive::new(Action::Ae, "ae", "TEXT", "show TEXT as an applicative expression"),
    Directive::new(Action::Type, "type", "TEXT", "evaluate TEXT and show its type"),
    Directive::new(Action::Trace, "trace", "TEXT", "show each step of evaluating TEXT"),
    Directive::new(Action::Normal, "normal", "TEXT", "evaluate TEXT, and reduce it under λ too"),
    Directive::new(Action::Load, "load", "FILE", "run FILE and keep its definitions"),
    Directive::new(Action::Help, "help", "[NAME]", "show this, or what a library function does"),
    Directive::new(Action::Quit, "quit", "", "leave, as Ctrl-D does"),
];

/// Why a line that was meant as a directive is not one.
#[derive(Debug, thiserror::Error)]
pub(super) enum Slip {
    #[error("there is no command `:{0}`; `:help` lists them")]
    Unknown(String),
    #[error("there is no command `:{0}`; did you mean `:{1}`?")]
    Misspelt(String, &'static str),
    #[error("unknown name `{0}`; did you mean the command `:{1}`?")]
    NoColon(String, &'static str),
    #[error("something must follow: `:{0} {1}`")]
    NoOperand(&'static str, &'static str),
    #[error("the library has no function `{0}`; Tab lists the names that begin alike")]
    NoHelp(String),
}

impl Directive {
    const fn new(
        action: Action,
        name: &'static str,
        operand: &'static str,
        purpose: &'static str,
    ) -> Self {
        Directive { action, name, operand, purpose }
    }
}

/// The directive whose name is `word`, or starts with it.
pub(super) fn find(word: &str) -> Option<&'static Directive> {
    let word = match word {
        "" | "?" => "help",
        "exit" => "quit",
        word => word,
    };
    DIRECTIVES.iter().find(|known| known.name.starts_with(word))
}

/// Reads a directive and its operand, if `entry` starts with a colon.
pub(super) fn parse(entry: &str) -> Option<Result<(Action, &str), Slip>> {
    let line = entry.trim_start().strip_prefix(':')?;
    let (word, operand) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    Some(match (find(word), operand.trim()) {
        (Some(found), "") if found.operand.starts_with(char::is_alphabetic) => {
            Err(Slip::NoOperand(found.name, found.operand))
        }
        // In a paste, `: Num` is the rest of a cast.
        (Some(_), operand) if word.is_empty() && !operand.is_empty() => {
            Err(Slip::Unknown(line.into()))
        }
        (Some(found), operand) => Ok((found.action, operand)),
        (None, _) => Err(match nearest(word, DIRECTIVES.iter().map(|known| known.name)) {
            Some(near) => Slip::Misspelt(word.into(), near),
            None => Slip::Unknown(word.into()),
        }),
    })
}

/// Knows the words that newcomers try first, unless they have been defined.
pub(super) fn without_colon(entry: &str, is_bound: impl Fn(&str) -> bool) -> Option<Slip> {
    let word = entry.trim().trim_end_matches(['(', ')', ';', ' ']);
    let meant = match word {
        "help" => "help",
        "quit" | "exit" => "quit",
        _ => return None,
    };
    (!is_bound(word)).then(|| Slip::NoColon(word.into(), meant))
}

/// How a library function is called, and what it does.
pub(super) fn about(name: &str) -> Option<String> {
    Session::help(name).map(|(usage, help)| format!("{usage:24} {help}"))
}

pub(super) fn help(lang: Lang, name: &str) -> Result<String, Slip> {
    if !name.is_empty() {
        return Ok(about(name).ok_or_else(|| Slip::NoHelp(name.into()))? + "\n");
    }
    let entries = match lang {
        Lang::Ae => AE_ENTRIES,
        _ => "Type an expression to see its value, or a definition to keep it.",
    };
    let mut text =
        format!("{entries}\nAn entry goes on to the next line while it is unfinished.\n\n");
    for Directive { name, operand, purpose, .. } in DIRECTIVES {
        let _ = writeln!(text, "  {:14}{purpose}", format!(":{name} {operand}"));
    }
    Ok(text + "\nTab completes names, Up recalls entries, and Ctrl-C stops an evaluation.\n")
}
