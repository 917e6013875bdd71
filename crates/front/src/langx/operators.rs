//! The operators in scope, which are the part of the state that the scanner reads.

use std::rc::Rc;

use langx_ae::{Constant, Symbol};
use langx_reducer::Priority;
use rustc_hash::FxBuildHasher;

use super::kind::Kind;
use super::syntax::Operator;
use super::token::is_sign;
use crate::lexis;

/// Prefix operators bind tighter than any that a program can declare, and `:` tighter still.
pub(super) const PREFIX: Priority = Priority::of(10);

/// The most characters an operator may have. A bound keeps the splitting of a long run linear.
pub(super) const LONGEST_OPERATOR: usize = 32;

/// What the spelling of an operator stands for.
#[derive(Clone, Copy)]
pub(super) struct Fixity {
    pub kind: Kind,
    pub priority: Priority,
    pub meaning: Meaning,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Punctuation,
    Builtin(Operator),
    /// The variable that holds its function. No two declarations share one.
    Declared(Symbol),
}

#[inline(always)]
fn builtin(spelling: &str) -> Option<Fixity> {
    use Constant::*;
    let infix = |kind, priority, operator| Fixity {
        kind,
        priority: Priority::of(priority),
        meaning: Meaning::Builtin(operator),
    };
    let op = |priority, constant| infix(Kind::Op, priority, Operator::Constant(constant));
    let mark = |kind, priority| Fixity { kind, priority, meaning: Meaning::Punctuation };
    Some(match spelling {
        ":" => op(11, Cast),
        "!" => mark(Kind::Bang, PREFIX),
        "*" => op(2, Multiply),
        "/" => op(2, Divide),
        "%" => op(2, Remainder),
        "+" => op(1, Add),
        "-" => infix(Kind::Pop, 1, Operator::Constant(Subtract)),
        "@" => op(1, Append),
        "==" => op(0, Equal),
        "!=" => op(0, NotEqual),
        "<" => op(0, Less),
        "<=" => op(0, LessOrEqual),
        ">" => op(0, Greater),
        ">=" => op(0, GreaterOrEqual),
        "&&" => infix(Kind::Op, -1, Operator::And),
        "||" => infix(Kind::Op, -2, Operator::Or),
        "=" => mark(Kind::Equals, Priority::MINUS_INFINITY),
        "|" => mark(Kind::Bar, Priority::MINUS_INFINITY),
        "->" => mark(Kind::Arrow, Priority::MINUS_INFINITY),
        _ => return None,
    })
}

/// The declared operators. Each block starts with a copy, which costs nothing.
#[derive(Clone, Default)]
pub(crate) struct Operators {
    declared: im::HashMap<Rc<str>, Fixity, FxBuildHasher>,
    longest: usize,
}

impl Operators {
    /// The longest operator that `text` starts with, and its length in bytes.
    #[inline]
    pub(super) fn longest_at(&self, text: &str, spelling: &mut String) -> Option<(Fixity, usize)> {
        if self.longest == 0
            && let [first, second, ..] = text.as_bytes()
            && first.is_ascii()
            && (second.is_ascii_alphanumeric() || matches!(second, b' ' | b'('))
        {
            // Most operators are one sign, and most programs declare none.
            return Some((builtin(&text[..1])?, 1));
        }
        self.search(text, spelling)
    }

    fn search(&self, text: &str, spelling: &mut String) -> Option<(Fixity, usize)> {
        spelling.clear();
        let mut found = None;
        for (at, c) in signs(text).take(self.longest.max(2)) {
            spell(c, spelling);
            let declared =
                (self.longest > 0).then(|| self.declared.get(spelling.as_str())).flatten();
            let entry = declared.copied().or_else(|| builtin(spelling));
            found = entry.map(|entry| (entry, at + c.len_utf8())).or(found);
        }
        found
    }

    pub(super) fn adopt(&mut self, imported: &Operators) {
        for (spelling, &entry) in &imported.declared {
            self.insert(spelling.clone(), entry);
        }
    }

    pub(super) fn insert(&mut self, spelling: Rc<str>, entry: Fixity) {
        self.longest = self.longest.max(spelling.chars().count());
        self.declared.insert(spelling, entry);
    }
}

/// The run of operator characters at the start of `text`, up to any comment.
fn signs(text: &str) -> impl Iterator<Item = (usize, char)> {
    text.char_indices().take_while(|&(at, c)| is_sign(c) && !text[at..].starts_with("//"))
}

/// The length in bytes of the run of operator characters at the start of `text`.
pub(super) fn run_length(text: &str) -> usize {
    signs(text).map(|(_, c)| c.len_utf8()).sum()
}

pub(super) fn spell(c: char, spelling: &mut String) {
    match lexis::pasted_sign(c) {
        Some(plain) => spelling.push_str(plain),
        None => spelling.push(c),
    }
}
