//! Pairs each bracket with its partner, each `then` with an `if`, each `in` with a `let`, and each
//! `end` with an `in`.
//!
//! An `if` is a keyword only if a `then` answers it. Brackets that do not match are reported and
//! mended, so that the rest of the text can still be read. A `let` with no `in` is a definition to
//! keep in a session, and an error anywhere else.

use langx_ae::{Constant, Diagnostic, Span, Tree};

use super::token::{Kind, Text, Token, Word};
use crate::lexis::{self, quote};

/// More brackets than this left open at the end are one mistake, and not so many.
const MOST_UNCLOSED: usize = 8;

/// What pairing leaves.
#[derive(Default)]
pub(super) struct Paired {
    /// With every bracket closed by its partner.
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
    paired: Paired,
    brackets: Vec<Opened>,
    waiting: [Vec<usize>; 4],
    /// For each shape of bracket and for `let`, how many more the whole text opens than closes.
    surplus: [isize; 3],
    surplus_lets: isize,
}

fn shape(closer: char) -> usize {
    ")]".find(closer).unwrap_or(2)
}

pub(super) fn pair(tokens: Vec<Token>, text: Text<'_>, tree: &Tree) -> Paired {
    let mut pairing = Pairing {
        text,
        paired: Paired::default(),
        brackets: Vec::new(),
        waiting: [const { Vec::new() }; 4],
        surplus: [0; 3],
        surplus_lets: 0,
    };
    pairing.paired.tokens.reserve(tokens.len());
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
                    pairing.paired.tokens[asked].kind = Kind::If;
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
                    pairing.paired.tokens[word_in].kind = Kind::BlockIn;
                }
            }
            (Kind::Type, _) => {}
            (kind, Word::Bracket(closer)) if kind.depth() > 0 => pairing.open(closer, token.span),
            (_, Word::Bracket(closer)) if !pairing.close(closer, token.span) => continue,
            (Kind::End, _) => pairing.end(token.span),
            _ => {}
        }
        pairing.paired.tokens.push(token);
    }
    pairing.paired.open_lets.sort_unstable();
    pairing.paired
}

impl Pairing<'_> {
    fn wait(&mut self, word: usize) {
        self.waiting[word].push(self.paired.tokens.len());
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
            self.paired.errors.push(self.never_closed(open));
            self.supply_closer(token.span);
        }
        if self.waiting[word].len() == self.outside(word) {
            token.word = Word::Unpaired;
            return None;
        }
        let asked = self.waiting[word].pop()?;
        // The body of any `let` in between has ended without an `end`.
        while self.waiting[IN].pop_if(|word_in| *word_in > asked).is_some() {}
        Some(asked)
    }

    /// Where an `in` is missing, one that stands under an outer `let` belongs to that.
    fn follow_indentation(&mut self, word_in: Span) {
        let indent = |index: usize| self.text.indent(self.paired.tokens[index].span);
        if self.surplus_lets > 0
            && let [.., outer, inner] = self.waiting[LET][self.outside(LET)..]
            && let Some(column) = self.text.indent(word_in)
            && indent(outer) == Some(column)
            && indent(inner).is_none_or(|inner| inner > column)
        {
            self.surplus_lets -= 1;
            self.waiting[LET].pop();
            self.paired.open_lets.push((inner, self.paired.tokens.len()));
        }
    }

    fn open(&mut self, closer: char, span: Span) {
        // Elsewhere the stack grows as needed, and a dump opens a bracket for every item.
        if cfg!(target_family = "wasm")
            && self.brackets.len() == lexis::MAX_NESTING
            && self.paired.errors.is_empty()
        {
            self.paired.errors.push(lexis::too_deep(span));
        }
        self.brackets.push(Opened { span, closer, outside: self.waiting.each_ref().map(Vec::len) });
    }

    /// Whether the bracket at `span` closes another.
    fn close(&mut self, closer: char, span: Span) -> bool {
        let Some(open) = self.brackets.last() else {
            let error = Diagnostic::new(format!("this `{closer}` closes nothing"), span);
            self.paired.errors.push(error.label("no bracket is open here"));
            self.surplus[shape(closer)] += 1;
            return false;
        };
        if open.closer != closer {
            let (wanted, found) = (shape(open.closer), shape(closer));
            self.paired.errors.push(self.mismatched(open, closer, span));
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
        let rest = self.waiting[IF].last().map_or(&[][..], |&last| &self.paired.tokens[last..]);
        let asks = rest.iter().any(|token| matches!(token.kind, Kind::Infix | Kind::Sparing));
        self.paired.wants_more =
            self.paired.errors.is_empty() && (asks || !self.brackets.is_empty());
        let unclosed = self.brackets.iter().rev().take(MOST_UNCLOSED);
        let errors: Vec<_> = unclosed.map(|open| self.never_closed(open)).collect();
        self.paired.errors.extend(errors);
        while !self.brackets.is_empty() {
            self.supply_closer(span);
        }
        self.leave();
    }

    fn supply_closer(&mut self, before: Span) {
        let Some(&Opened { closer, .. }) = self.brackets.last() else { return };
        self.surplus[shape(closer)] -= 1;
        self.leave();
        self.paired.tokens.push(Token::supplied(Kind::Close, Word::Bracket(closer), before));
    }

    /// Ends the innermost bracket, or else the text.
    fn leave(&mut self) {
        let outside = self.brackets.pop().map_or([0; 4], |open| open.outside);
        let end = self.paired.tokens.len();
        self.paired.open_lets.extend(self.waiting[LET][outside[LET]..].iter().map(|&at| (at, end)));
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

/// The definitions that a session's entry starts with.
#[derive(Clone, Copy, Default)]
pub(super) struct Lasting {
    pub count: usize,
    /// Whether no expression follows them.
    pub stand_alone: bool,
}

/// Supplies each missing `in`, and reports it unless the definition `may_last`.
pub(super) fn supply_ins(paired: &mut Paired, text: Text<'_>, may_last: bool) -> Lasting {
    let Paired { tokens, errors, open_lets, .. } = paired;
    let (mut lasting, mut next_item) = (Lasting::default(), may_last.then_some(1));
    let mut supplied = Vec::new();
    // A `;` or the like has been reported, and is most likely what stands in the `in`'s place.
    let is_garbled = tokens.iter().any(|token| token.word == Word::Missing);
    for (number, &(start, end)) in open_lets.iter().enumerate() {
        let in_heading = |token: &&Token| token.kind.is_pattern() || token.kind == Kind::Rec;
        let equals = start + 1 + tokens[start + 1..].iter().take_while(in_heading).count();
        if tokens[equals].kind != Kind::Defines {
            // The reduction will find more wrong with this one.
            tokens[start].word = Word::Unpaired;
            continue;
        }
        let reach = open_lets.get(number + 1).map_or(end, |&(next, _)| end.min(next + 1));
        let body = start_of_body(&tokens[start..reach], text).map(|offset| start + offset);
        let before = body.unwrap_or(end);
        supplied.push((before, body.is_none()));
        if next_item == Some(start) {
            lasting = Lasting { count: lasting.count + 1, stand_alone: body.is_none() };
            next_item = body;
        } else if !is_garbled {
            errors.push(missing_in(&tokens[start], &tokens[before], text));
        }
    }
    if !supplied.is_empty() {
        *tokens = with_ins(tokens, supplied);
    }
    lasting
}

/// Where the body seems to start, given a `let` and what follows it: at an operand that starts a
/// line no further right than the `let` does, or at a `let` straight after an operand.
fn start_of_body(tokens: &[Token], text: Text<'_>) -> Option<usize> {
    use Kind::*;
    let margin = text.indent(tokens[0].span).unwrap_or(usize::MAX);
    let mut depth = 0;
    let after = tokens[1..].windows(2).position(|pair| {
        let [last, next] = [pair[0].kind, pair[1].kind];
        depth += last.depth() + isize::from(last.is_let() || last == If);
        depth -= isize::from(matches!(last, In | BlockIn | Else | Otherwise));
        let starts_line = matches!(next, Operand | Open | Lambda | If)
            && text.indent(pair[1].span).is_some_and(|indent| indent <= margin);
        depth == 0 && matches!(last, Operand | Close | LetEnd) && (starts_line || next.is_let())
    });
    after.map(|index| index + 2)
}

/// Each of `places` is the index of the token after an `in`, and whether the body is missing too.
fn with_ins(tokens: &[Token], mut places: Vec<(usize, bool)>) -> Vec<Token> {
    places.sort_unstable_by_key(|&(before, is_bare)| (before, !is_bare));
    let (mut mended, mut done) = (Vec::new(), 0);
    for (before, is_bare) in places {
        mended.extend(&tokens[done..before]);
        done = before;
        let at = tokens[before].span;
        mended.push(Token::supplied(Kind::In, Word::Nothing, at));
        mended.extend(is_bare.then(|| Token::supplied(Kind::Operand, Word::Missing, at)));
    }
    mended.extend(&tokens[done..]);
    mended
}

pub(super) fn missing_in(word_let: &Token, found: &Token, text: Text<'_>) -> Diagnostic {
    let message = match found.kind {
        Kind::In | Kind::BlockIn => "expected one more `in` before this one".into(),
        _ => format!("expected `in` before {}", text.found(found)),
    };
    Diagnostic::new(message, found.span)
        .label("expected `in`")
        .note(word_let.span, "this `let` has no `in`")
        .hint("a definition serves the expression after its `in`, as in `let x = 1 in x + 2`")
}
