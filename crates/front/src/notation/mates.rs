//! Pairs each bracket with its mate, each `then` with an `if`, each `in` with a `let`, and
//! each `end` with an `in`.
//!
//! An `if` is a keyword only if a `then` answers it. Brackets that do not match are reported and
//! mended, so that the rest of the text can still be read.

use langx_ae::{Constant, Diagnostic, Span, Tree};

use super::text::Text;
use super::token::{Kind, Token, Word};
use crate::lexis::{self, quote};

/// More brackets than this left open at the end are one mistake, and not so many.
const MOST_UNCLOSED: usize = 8;

/// What pairing leaves.
#[derive(Default)]
pub(super) struct Mated {
    /// With every bracket closed by its mate.
    pub tokens: Vec<Token>,
    pub errors: Vec<Diagnostic>,
    /// The indices of each `let` that has no `in`, and of the bracket or end that cut it short.
    pub open_lets: Vec<(usize, usize)>,
    /// Whether a bracket, or what looks like a condition, is still open at the end.
    pub wants_more: bool,
}

/// The words that wait for a later one within their own brackets.
const IF: usize = 0;
const THEN: usize = 1;
const LET: usize = 2;
const IN: usize = 3;

struct Opened {
    span: Span,
    closer: char,
    /// How many of each word were waiting outside it.
    outside: [usize; 4],
}

struct Pairing<'a> {
    text: Text<'a>,
    mated: Mated,
    brackets: Vec<Opened>,
    waiting: [Vec<usize>; 4],
    /// For each shape of bracket and for `let`, how many more the whole text opens than closes.
    surplus: [isize; 3],
    surplus_lets: isize,
}

fn shape(closer: char) -> usize {
    ")]".find(closer).unwrap_or(2)
}

pub(super) fn pair(tokens: Vec<Token>, text: Text<'_>, tree: &Tree) -> Mated {
    let (mated, brackets, waiting, surplus, surplus_lets) = Default::default();
    let mut pairing = Pairing { text, mated, brackets, waiting, surplus, surplus_lets };
    pairing.mated.tokens.reserve(tokens.len());
    for token in &tokens {
        pairing.surplus_lets +=
            isize::from(token.kind.is_let()) - isize::from(token.kind == Kind::In);
        if let Word::Bracket(closer) = token.word {
            pairing.surplus[shape(closer)] += token.kind.depth();
        }
    }
    let word_if = tree.symbol(&Constant::If.name());
    for mut token in tokens {
        match (token.kind, token.word) {
            (Kind::Operand, Word::Name(name)) if Some(name) == word_if => pairing.wait(IF),
            (Kind::Let | Kind::LetRec, _) => pairing.wait(LET),
            (Kind::Then, _) => {
                if let Some(asked) = pairing.answer(IF, &mut token) {
                    pairing.mated.tokens[asked].kind = Kind::If;
                }
                pairing.wait(THEN);
            }
            (Kind::Else | Kind::Otherwise, _) => _ = pairing.answer(THEN, &mut token),
            (Kind::In, _) => {
                pairing.follow_indentation(token.span);
                if let Some(word_let) = pairing.answer(LET, &mut token) {
                    while pairing.waiting[THEN].pop_if(|then| *then > word_let).is_some() {}
                    pairing.wait(IN);
                }
            }
            (Kind::LetEnd, _) => {
                if let Some(word_in) = pairing.answer(IN, &mut token) {
                    pairing.mated.tokens[word_in].kind = Kind::BlockIn;
                }
            }
            (Kind::Type, _) => {}
            (kind, Word::Bracket(closer)) if kind.depth() > 0 => pairing.open(closer, token.span),
            (_, Word::Bracket(closer)) if !pairing.close(closer, token.span) => continue,
            (Kind::End, _) => pairing.end(token.span),
            _ => {}
        }
        pairing.mated.tokens.push(token);
    }
    pairing.mated.open_lets.sort_unstable();
    pairing.mated
}

impl Pairing<'_> {
    fn wait(&mut self, word: usize) {
        self.waiting[word].push(self.mated.tokens.len());
    }

    fn outside(&self, word: usize) -> usize {
        self.brackets.last().map_or(0, |open| open.outside[word])
    }

    /// The nearest waiting `word`. If a bracket is in the way and nothing closes it, it ends here.
    fn answer(&mut self, word: usize, token: &mut Token) -> Option<usize> {
        while let Some(open) = self.brackets.last()
            && open.outside[word] == self.waiting[word].len()
            && open.outside[word] > 0
            && (self.surplus[shape(open.closer)] > 0 || word == LET && self.surplus_lets >= 0)
        {
            self.mated.errors.push(self.never_closed(open));
            self.supply_closer(token.span);
        }
        if self.waiting[word].len() == self.outside(word) {
            token.word = Word::Unmated;
            return None;
        }
        let asked = self.waiting[word].pop()?;
        // The body of any `let` in between has ended without an `end`.
        while self.waiting[IN].pop_if(|word_in| *word_in > asked).is_some() {}
        Some(asked)
    }

    /// Where an `in` is missing, one that stands under an outer `let` belongs to that.
    fn follow_indentation(&mut self, word_in: Span) {
        let indent = |index: usize| self.text.indent(self.mated.tokens[index].span);
        if self.surplus_lets > 0
            && let [.., outer, inner] = self.waiting[LET][self.outside(LET)..]
            && let Some(column) = self.text.indent(word_in)
            && indent(outer) == Some(column)
            && indent(inner).is_none_or(|inner| inner > column)
        {
            self.surplus_lets -= 1;
            self.waiting[LET].pop();
            self.mated.open_lets.push((inner, self.mated.tokens.len()));
        }
    }

    fn open(&mut self, closer: char, span: Span) {
        // Elsewhere the stack grows as needed, and a dump opens a bracket for every item.
        if cfg!(target_family = "wasm")
            && self.brackets.len() == lexis::MAX_NESTING
            && self.mated.errors.is_empty()
        {
            self.mated.errors.push(lexis::too_deep(span));
        }
        self.brackets.push(Opened { span, closer, outside: self.waiting.each_ref().map(Vec::len) });
    }

    /// Whether the bracket at `span` closes another.
    fn close(&mut self, closer: char, span: Span) -> bool {
        let Some(open) = self.brackets.last() else {
            let error = Diagnostic::new(format!("this `{closer}` closes nothing"), span);
            self.mated.errors.push(error.label("no bracket is open here"));
            self.surplus[shape(closer)] += 1;
            return false;
        };
        if open.closer != closer {
            let (wanted, found) = (shape(open.closer), shape(closer));
            self.mated.errors.push(self.mismatched(open, closer, span));
            let outer = self.brackets.iter().nth_back(1).map(|outer| outer.closer);
            if self.surplus[found] >= 0 && outer == Some(closer) {
                self.supply_closer(span);
            } else {
                self.surplus[found] += 1;
                if self.surplus[wanted] <= 0 {
                    return false;
                }
                self.surplus[wanted] -= 1;
            }
        }
        self.leave();
        true
    }

    fn end(&mut self, span: Span) {
        let rest = self.waiting[IF].last().map_or(&[][..], |&last| &self.mated.tokens[last..]);
        let asks = rest.iter().any(|token| matches!(token.kind, Kind::Infix | Kind::Sparing));
        self.mated.wants_more = self.mated.errors.is_empty() && (asks || !self.brackets.is_empty());
        let unclosed = self.brackets.iter().rev().take(MOST_UNCLOSED);
        let errors: Vec<_> = unclosed.map(|open| self.never_closed(open)).collect();
        self.mated.errors.extend(errors);
        while !self.brackets.is_empty() {
            self.supply_closer(span);
        }
        self.leave();
    }

    fn supply_closer(&mut self, before: Span) {
        let Some(&Opened { closer, .. }) = self.brackets.last() else { return };
        self.surplus[shape(closer)] -= 1;
        self.leave();
        self.mated.tokens.push(Token::supplied(Kind::Close, Word::Bracket(closer), before));
    }

    /// Ends the innermost bracket, or else the text.
    fn leave(&mut self) {
        let outside = self.brackets.pop().map_or([0; 4], |open| open.outside);
        let end = self.mated.tokens.len();
        self.mated.open_lets.extend(self.waiting[LET][outside[LET]..].iter().map(|&at| (at, end)));
        self.waiting.iter_mut().zip(outside).for_each(|(words, length)| words.truncate(length));
    }

    fn never_closed(&self, open: &Opened) -> Diagnostic {
        let message = format!("this {} is never closed", quote(self.text.at(open.span)));
        Diagnostic::new(message, open.span).label(format!("it needs a `{}`", open.closer))
    }

    fn mismatched(&self, open: &Opened, found: char, span: Span) -> Diagnostic {
        let message = format!("`{found}` does not match {}", quote(self.text.at(open.span)));
        Diagnostic::new(message, span)
            .label(format!("expected `{}`", open.closer))
            .note(open.span, "the bracket was opened here")
            .hint(
                "`( )`, `[ ]` and `{ }` all mean the same, but each must be closed by its own mate",
            )
    }
}
