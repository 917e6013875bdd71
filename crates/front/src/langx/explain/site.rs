//! The place where a reduction is stuck, and the text around it.

use langx_ae::{Diagnostic, Source, Span};

use crate::langx::parse::Term;
use crate::langx::parse::kind::Kind::{self, *};
use crate::langx::syntax::Syntax;
use crate::langx::token::is_sign;
use crate::lexis;

/// Whether only spaces come before `span` on its line.
pub(crate) fn starts_line(source: &Source, span: Span) -> bool {
    let before = &source.text()[..source.range(span).start];
    before.chars().rev().find(|&c| c == '\n' || !c.is_whitespace()).is_none_or(|c| c == '\n')
}

/// Where the reduction is stuck.
pub(super) struct Site<'s> {
    /// The terms from the innermost open block up to and with `left`.
    pub(super) before: &'s [Term],
    pub(super) left: Term,
    /// The token that cannot come here, and its place.
    pub(super) found: Kind,
    pub(super) at: Span,
    pub(super) source: &'s Source,
    pub(super) syntax: &'s Syntax,
}

impl<'s> Site<'s> {
    pub(super) fn text(&self, span: Span) -> &'s str {
        &self.source.text()[self.source.range(span)]
    }

    /// The word that `term` starts with, which may be empty.
    pub(super) fn first_word(&self, term: &Term) -> &'s str {
        let text = self.text(term.value.span);
        &text[..lexis::name_length(text, |_| false)]
    }

    pub(super) fn found_text(&self) -> &'s str {
        self.text(self.at)
    }

    /// The token that was found, for a message.
    pub(super) fn found(&self) -> String {
        match self.found {
            Eof => "the end of the file".into(),
            Text => "a string".into(),
            _ => lexis::quote(self.found_text()),
        }
    }

    /// "expected WANTED, found …", under the token that was found.
    pub(super) fn expected(&self, wanted: &str) -> Diagnostic {
        Diagnostic::new(format!("expected {wanted}, found {}", self.found()), self.at)
    }

    /// The few operator characters that touch the token found, as its author saw them: `+=`.
    pub(super) fn signs_around(&self) -> &'s str {
        let (text, range) = (self.source.text(), self.source.range(self.at));
        let run = |chars: &mut dyn Iterator<Item = char>| {
            chars.take(3).take_while(|&c| is_sign(c)).map(char::len_utf8).sum::<usize>()
        };
        let start = range.start - run(&mut text[..range.start].chars().rev());
        let signs = &text[start..range.start + run(&mut text[range.start..].chars())];
        // A lone `|` is an arm's, unless it follows an operand.
        if signs == "|" { "" } else { signs }
    }

    /// The place of the first character of `term`: its opening bracket.
    pub(super) fn opener(&self, term: &Term) -> Span {
        lexis::span_at(term.value.span.start, 1)
    }
}
