//! Names, brackets and commas make a bound variable part after `λ`, `where`, `let` or `and`.

use langx_ae::Tree;

use super::keywords;
use super::token::{Kind, Token, Word};
use super::types::end_of_type;

/// A bound variable part ends at the first token that cannot belong to one.
pub(super) fn find(tokens: &mut [Token], tree: &Tree) {
    let recursive = tree.symbol("recursive").map(Word::Name);
    // The word that began the bound variable part being read, and the brackets open in it.
    let (mut after, mut depth) = (None::<Kind>, 0);
    let (reserved, mut type_end) = (keywords::outside_types(tree), 0);
    for index in 1..tokens.len() {
        if index >= type_end
            && after.is_some()
            && matches!(tokens[index - 1].kind, Kind::Pattern | Kind::PatternClose)
        {
            let arrow_may_end = after == Some(Kind::Lambda) && depth == 0;
            type_end = end_of_type(tokens, index, arrow_may_end, &reserved).unwrap_or(0);
        }
        let Token { kind, word, .. } = tokens[index];
        let is_name = |token: &Token| token.name().is_some();
        let role = match (after, kind) {
            (None, _) => kind,
            _ if index < type_end => Kind::Type,
            // The paper's longer word for `rec`, unless it is itself what is being defined.
            (_, Kind::Operand)
                if Some(word) == recursive
                    && tokens[index - 1].kind.introduces()
                    && tokens.get(index + 1).is_some_and(is_name) =>
            {
                Kind::Rec
            }
            (_, Kind::Operand) if is_name(&tokens[index]) => Kind::Pattern,
            (_, Kind::Open) => Kind::PatternOpen,
            (_, Kind::Close) if depth > 0 => Kind::PatternClose,
            (_, Kind::Comma) => Kind::PatternComma,
            (Some(Kind::Lambda), Kind::Arrow) => Kind::Dot,
            (Some(after), _) if after.introduces() && tokens[index].is_equals() => Kind::Defines,
            _ => kind,
        };
        tokens[index].kind = role;
        if role.is_pattern() || role == Kind::Rec {
            depth += role.depth();
        } else {
            after = Some(role).filter(|&role| role == Kind::Lambda || role.introduces());
            depth = 0;
        }
    }
}
