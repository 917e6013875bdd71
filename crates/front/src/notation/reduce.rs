//! Reduces the tokens. After an error it mends as little as it can and reads on, so that one run
//! finds them all.

use langx_ae::{Ae, Diagnostic, Span};
use langx_reducer::Reduction;

use super::explain::{Problem, Stuck};
use super::table::{Builder, Meaning, Value, table};
use super::token::Kind::{self, *};
use super::token::{Text, Token, Word};
use crate::derivation::Recorder;

struct Reader<'r, 't> {
    reduction: Reduction<'r, Kind, Value, Builder<'t>>,
    builder: &'r mut Builder<'t>,
    tokens: &'r [Token],
}

/// The AE, which is only a sketch if `builder` has errors.
pub(super) fn reduce(
    tokens: &[Token],
    text: Text<'_>,
    builder: &mut Builder<'_>,
    recorder: &mut Recorder<'_>,
) -> Option<Ae> {
    let (table, garbled) = (table(), garbled_lines(tokens, text));
    let mut reader = Reader { reduction: Reduction::new(&table), builder, tokens };
    let (mut index, mut blamed) = (0, None);
    while let Some(token) = tokens.get(index) {
        reader.reduction.read(reader.builder.term(token), reader.builder, recorder);
        let Some(left) = reader.reduction.stuck() else {
            index += 1;
            continue;
        };
        recorder.stop();
        let terms = reader.reduction.terms();
        let stuck =
            Stuck { terms: &terms[..=left], right: terms[left + 1].kind, tokens, index, text };
        let line = garbled.get(garbled.partition_point(|line| line.end < token.span.start));
        let is_echo = line.is_some_and(|line| line.start <= token.span.start)
            || (token.is_supplied() || stuck.is_leftover()) && !reader.builder.errors.is_empty();
        if blamed.replace(index) != Some(index) && !is_echo {
            reader.builder.errors.push(stuck.explain());
        }
        index = reader.mend(stuck.problem(), left, index);
    }
    let Reader { reduction, builder, .. } = reader;
    match reduction.terms() {
        [term] if let Meaning::Ae(root) = term.value.meaning => Some(root),
        _ if !builder.errors.is_empty() => None,
        _ => {
            let whole = crate::lexis::span_at(text.start, text.whole.len());
            builder.errors.push(Diagnostic::new("this is not an expression", whole));
            None
        }
    }
}

/// The lines that hold something unreadable, where a further error would only mislead.
fn garbled_lines(tokens: &[Token], text: Text<'_>) -> Vec<Span> {
    let mut lines = Vec::<Span>::new();
    for token in tokens.iter().filter(|token| token.word == Word::Missing && !token.is_supplied()) {
        if lines.last().is_none_or(|line| line.end < token.span.start) {
            let before = text.before(token.span);
            let start = before.rfind('\n').map_or(0, |at| at + 1);
            let length = text.whole[start..].find('\n').unwrap_or(text.whole.len() - start);
            lines.push(crate::lexis::span_at(text.start + start as u32, length));
        }
    }
    lines
}

impl Reader<'_, '_> {
    /// Puts an operand in place of what is wrong, and gives the index of the token to go on with.
    /// Either that is further on, or the string has lost what was in the token's way.
    fn mend(&mut self, problem: Problem, left: usize, index: usize) -> usize {
        self.builder.in_doubt |= problem != Problem::NoOperand;
        let (kept, next) = match problem {
            Problem::NoOperand => (left + 1, index),
            Problem::Unfinished => (left, index),
            Problem::Stray => {
                let is_heading = |token: &&Token| token.kind.is_pattern() || token.kind == Rec;
                let heading = self.tokens[index + 1..].iter().take_while(is_heading);
                let (depth, length) =
                    heading.fold((0, 1), |(d, n), it| (d + it.kind.depth(), n + 1));
                let next = self.past_heading(index + length, depth);
                (left + 1, next + usize::from(self.kind(next) == Defines))
            }
            Problem::Heading => return self.mend_heading(left, index),
        };
        self.reduction.truncate(kept);
        self.supply(Operand, index);
        next
    }

    /// Passes over what a λ or a definition binds, up to its `.` or `=` if that is near.
    fn mend_heading(&mut self, left: usize, index: usize) -> usize {
        let terms = &self.reduction.terms()[..=left];
        let depth =
            terms.iter().rev().take_while(|it| matches!(it.kind, PatternOpen | PatternItem));
        let depth = depth.count();
        let (first, is_lambda) =
            (left - depth, matches!(terms[left - depth].kind, Lambda | Binder));
        let word = self.tokens.partition_point(|it| it.span.end <= terms[first].value.span.start);
        let ends = |token: &Token| if is_lambda { token.kind == Dot } else { token.is_equals() };

        let resumed = self.past_heading(index, depth as isize);
        let (mut at, mut depth) = (resumed, 0);
        let next = loop {
            let token = &self.tokens[at];
            depth += token.kind.depth();
            // A keyword that is the only thing bound was meant as a name.
            let is_name = at == index && self.tokens.get(at + 1).is_some_and(ends);
            match token.kind {
                _ if depth == 0 && ends(token) => break at + 1,
                kind if depth < 0 || kind == End || kind == Lambda => break resumed,
                kind if kind.is_keyword() && !is_name => break resumed,
                _ => at += 1,
            }
        };
        if is_lambda || self.tokens[word].word == Word::Unpaired {
            self.reduction.truncate(first);
        } else {
            self.reduction.truncate(first + 1);
            self.supply(Pattern, index);
            self.supply(Defines, index);
        }
        self.supply(Operand, index);
        next
    }

    /// The first token from `index` on that is outside `depth` brackets and binds nothing.
    fn past_heading(&self, mut index: usize, mut depth: isize) -> usize {
        while self.kind(index) != End && (depth > 0 || self.kind(index).is_pattern()) {
            depth += self.kind(index).depth();
            index += 1;
        }
        index
    }

    fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(End, |token| token.kind)
    }

    fn supply(&mut self, kind: Kind, before: usize) {
        let term =
            self.builder.term(&Token::supplied(kind, Word::Missing, self.tokens[before].span));
        self.reduction.read(term, self.builder, &mut ());
    }
}
