//! The REPL's own commands, which begin with a colon.

use std::fmt::Write;

use crate::input::Lang;
use crate::spelling::nearest;

pub(super) const AE_ENTRIES: &str =
    "Each entry is one whole AE, and nothing is kept: define names with `where`.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Ae,
    Trace,
    Type,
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
    Directive::new(Action::Trace, "trace", "TEXT", "show Landin's machine evaluating TEXT"),
    Directive::new(Action::Load, "load", "FILE", "run FILE and keep its definitions"),
    Directive::new(Action::Help, "help", "", "show this"),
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

/// Reads what follows the colon: a name, or the start of one, and then its operand.
pub(super) fn parse(line: &str) -> Result<(Action, &str), Slip> {
    let (word, operand) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let word = match word {
        "" | "?" => "help",
        "exit" => "quit",
        word => word,
    };
    let Some(directive) = DIRECTIVES.iter().find(|known| known.name.starts_with(word)) else {
        return Err(match nearest(word, DIRECTIVES.iter().map(|known| known.name)) {
            Some(near) => Slip::Misspelt(word.into(), near),
            None => Slip::Unknown(word.into()),
        });
    };
    if operand.trim().is_empty() && !directive.operand.is_empty() {
        return Err(Slip::NoOperand(directive.name, directive.operand));
    }
    Ok((directive.action, operand.trim()))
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

pub(super) fn help(lang: Lang) -> String {
    let entries = match lang {
        Lang::Lx => "Type an expression to see its value, or a definition to keep it.",
        Lang::Ae => AE_ENTRIES,
    };
    let mut text =
        format!("{entries}\nAn entry goes on to the next line while a bracket is open.\n\n");
    for Directive { name, operand, purpose, .. } in DIRECTIVES {
        let _ = writeln!(text, "  {:14}{purpose}", format!(":{name} {operand}"));
    }
    text + "\nTab completes names, Up recalls entries, and Ctrl-C stops an evaluation.\n"
}
