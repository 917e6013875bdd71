//! A `let` with no `in`: a definition to keep in a session, and an error anywhere else.

use langx_ae::Diagnostic;

use super::mates::Mated;
use super::text::Text;
use super::token::{Kind, Token, Word};

/// The definitions that a session's entry starts with.
#[derive(Clone, Copy, Default)]
pub(super) struct Lasting {
    pub count: usize,
    /// Whether no expression follows them.
    pub stand_alone: bool,
}

/// Supplies each missing `in`, and reports it unless the definition `may_last`.
pub(super) fn supply_ins(mated: &mut Mated, text: Text<'_>, may_last: bool) -> Lasting {
    let Mated { tokens, errors, open_lets, .. } = mated;
    let (mut lasting, mut next_item) = (Lasting::default(), may_last.then_some(1));
    let mut supplied = Vec::new();
    // A `;` or the like has been reported, and is most likely what stands in the `in`'s place.
    let is_garbled = tokens.iter().any(|token| token.word == Word::Missing);
    for (number, &(start, end)) in open_lets.iter().enumerate() {
        let in_heading = |token: &&Token| token.kind.is_pattern() || token.kind == Kind::Rec;
        let equals = start + 1 + tokens[start + 1..].iter().take_while(in_heading).count();
        if tokens[equals].kind != Kind::Defines {
            // The reduction will find more wrong with this one.
            tokens[start].word = Word::Unmated;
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
