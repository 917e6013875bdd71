//! After a syntax error: drop the item it lies in, and read on from the next one.

use langx_ae::{Source, Span};
use langx_reducer::Reduction;

use super::explain;
use super::kind::Kind::{self, *};
use super::kind::{ITEMS, LIST, Piece, SyntaxTerm};
use super::scanner::Scanner;
use super::syntax::Id;
use super::table::State;
use super::texts::Texts;
use crate::lexis;

pub(super) struct Recovery<'t> {
    source: &'t Source,
    /// The text of the dropped items, in order.
    dropped: Vec<Span>,
}

impl<'t> Recovery<'t> {
    pub(super) fn new(source: &'t Source) -> Self {
        Recovery { source, dropped: Vec::new() }
    }

    /// Reports the pair that is stuck, and gives the term to go on with, if any.
    pub(super) fn recover<'s>(
        &mut self,
        stuck: usize,
        reduction: &mut Reduction<'_, Kind, Piece, State<'s>>,
        scanner: &mut Scanner<'_>,
        state: &mut State<'s>,
    ) -> Option<SyntaxTerm> {
        let terms = reduction.terms();
        let block = terms[..=stuck].iter().rposition(|term| ITEMS.contains(&term.kind))?;
        let (&last, earlier) = terms[block + 1..].split_last()?;
        let is_unmatched_brace = earlier.is_empty() && matches!(last.kind, RBrace | Eof);
        // An earlier error may well have taken a brace with it, or a bracket on its own line.
        let is_echo = self.dropped.last().is_some_and(|dropped| {
            let resumed = lexis::span_at(dropped.end, 0);
            is_unmatched_brace
                || stuck == block
                    && matches!(last.kind, RParen | RBrack | AtRParen | AtRBrack)
                    && !explain::starts_line(self.source, resumed)
                    && self.source.line_of(resumed) == self.source.line_of(last.value.span)
        });
        if last.kind != Stray && !is_echo {
            let error =
                explain::stuck(&terms[block..], stuck - block, self.source, &state.texts.syntax);
            state.texts.report(error);
        }
        state.texts.faults.scopes_in_doubt |= is_unmatched_brace;

        let start = terms[block + 1].value.span.start;
        let mut skip = Skipped { braces: 0, parens: 0, squares: 0, previous: Stray };
        earlier.iter().for_each(|term| skip.pass(term.kind));
        if last.kind == Items {
            state.leave_block();
        }
        let mut next = last;
        if earlier.is_empty() {
            // It has just failed to start an item, and would again.
            if last.kind == Eof {
                return None;
            }
            skip.pass(last.kind);
            next = scanner.next(state);
        }
        while !skip.resumes_at(next.kind, explain::starts_line(self.source, next.value.span)) {
            skip.pass(next.kind);
            next = scanner.next(state);
        }
        scanner.errors.clear();
        state.texts.faults.scopes_in_doubt |= skip.braces > 0;

        while self.dropped.pop_if(|inner| inner.start >= start).is_some() {}
        self.dropped.push(Span { start, end: next.value.span.start });
        reduction.truncate(block + 1);
        Some(next)
    }

    /// Notes the names in the dropped items of the file whose node is `file`.
    pub(super) fn doubt_names(&self, file: Id, texts: &mut Texts) {
        if self.dropped.is_empty() {
            return;
        }
        for (id, name) in texts.syntax.names_from(file.index()) {
            let at = texts.syntax.span(id).start;
            let after = self.dropped.partition_point(|span| span.end <= at);
            if self.dropped.get(after).is_some_and(|span| span.start <= at) {
                texts.faults.doubtful.insert(name);
            }
        }
    }
}

/// The brackets left open by the text passed over so far.
struct Skipped {
    braces: usize,
    parens: usize,
    squares: usize,
    previous: Kind,
}

impl Skipped {
    fn pass(&mut self, kind: Kind) {
        match kind {
            LBrace | Items => self.braces += 1,
            RBrace => self.braces = self.braces.saturating_sub(1),
            LParen | Product => self.parens += 1,
            RParen | AtRParen => self.parens = self.parens.saturating_sub(1),
            _ if LIST.contains(&kind) => self.squares += 1,
            RBrack | AtRBrack => self.squares = self.squares.saturating_sub(1),
            _ => {}
        }
        self.previous = kind;
    }

    /// Whether a term of this kind is sure enough to start an item, or to end the block.
    fn resumes_at(&self, kind: Kind, starts_line: bool) -> bool {
        let outside_brackets = self.parens + self.squares == 0;
        let after_semicolon = matches!(self.previous, Semicolon | AtSemicolon);
        match kind {
            Eof => true,
            _ if self.braces > 0 => false,
            RBrace => true,
            Let | FunName | Infix | Import => {
                starts_line || after_semicolon || self.previous == RBrace
            }
            RParen | RBrack | Stray | Bar | End | Else | Equals | Comma | Arrow | Op => false,
            _ if after_semicolon => self.squares == 0 && (self.parens == 0 || starts_line),
            Fun => outside_brackets && (starts_line || self.previous == RBrace),
            Name | Prim | If | Switch => {
                outside_brackets && starts_line && matches!(self.previous, RBrace | End)
            }
            _ => false,
        }
    }
}
