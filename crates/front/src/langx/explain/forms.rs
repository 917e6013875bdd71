//! Forms of other languages that the table gets stuck in, known by the text around the place.

use super::foreign::{ANONYMOUS, CASES, DICTIONARY, LAST_ARM, SLICE, for_word};
use super::site::Site;
use crate::langx::parse::kind::Kind::{self, *};
use crate::langx::parse::kind::{ATOM, LARGER, LIST, PENDING};
use crate::langx::token::{Token, is_sign, lexer};
use crate::lexis::excerpt;

/// The most bytes of an item that are searched for a foreign word.
const NEAR: usize = 200;

/// A hint that says more than what the left term wanted.
pub(super) fn hint(site: &Site<'_>) -> Option<String> {
    let (text, range) = (site.source.text(), site.source.range(site.at));
    let (before, rest) = (text[..range.start].trim_end(), &text[range.start..]);
    let enclosing = site.before.iter().rev().find(|term| !is_expression(term.kind))?;
    let in_list = LIST.contains(&enclosing.kind);
    let opener = site.source.range(enclosing.value.span).start;
    let is_subscript =
        in_list && text[..opener].ends_with(|c: char| c.is_alphanumeric() || ")]\"".contains(c));
    let item = site.source.range(site.before[0].value.span).end;
    let item =
        &text[text.ceil_char_boundary(item.max(range.start.saturating_sub(NEAR)))..range.start];
    let has_word = |word| {
        lexer(item).spanned().any(|(token, at)| token == Ok(Token::Word) && &item[at] == word)
    };

    let hint = match site.found {
        _ if is_subscript && (before.ends_with(':') || rest.starts_with(':')) => SLICE,
        _ if let Some(hint) = section(site, before, rest) => return Some(hint),
        Dot | Fraction if rest.starts_with("...") => "join lists with `@`, as in `[x] @ l`",
        _ if in_list && (rest.starts_with("..") || before.ends_with('.')) => {
            "the numbers from 1 to 5 are `range (1, 6)`"
        }
        Dot if site.left.kind == Waiting && text[..range.start].ends_with(is_sign) => {
            "there is one type of number: write the operator without the dot"
        }
        Bar | If if in_list => "build a list with `map (f, l)` and `filter (f, l)`",
        Bar | Arrow if ["match", "case", "function"].into_iter().any(has_word) => CASES,
        Comma if enclosing.kind == Items && item.contains(':') => DICTIONARY,
        If if rest[..rest.floor_char_boundary(NEAR)]
            .lines()
            .next()
            .is_some_and(|line| line.contains(" else ") && !line.contains('{')) =>
        {
            "write a conditional as `if (condition) { a } else { b }`"
        }
        Arrow if site.left.kind == SwitchBar => LAST_ARM,
        Arrow if matches!(site.left.kind, FunName | LambdaHead) => ANONYMOUS,
        Op if rest.starts_with(':') && matches!(site.left.kind, IfHead | IfElse | FunHead) => {
            "a block is written `{ … }`, whatever its indentation"
        }
        Import if has_word("from") => "bring in another file with `import \"lib.lx\";`",
        Name if site.left.kind == Import => for_word(site.found_text())?,
        _ if has_word("lambda") => ANONYMOUS,
        _ => return None,
    };
    Some(hint.into())
}

fn is_expression(kind: Kind) -> bool {
    [ATOM, LARGER, PENDING, &[Indexing]].iter().any(|kinds| kinds.contains(&kind))
}

/// `(+)` or `(+ 1)`.
fn section(site: &Site<'_>, before: &str, rest: &str) -> Option<String> {
    let signs = |text: &str| text.len() - text.trim_start_matches(is_sign).len();
    let function = match (site.left.kind, site.found) {
        (LParen, Op | OpRight) => {
            let (sign, after) = rest.split_at(signs(rest));
            let sign = excerpt(sign);
            if after.trim_start().starts_with([')', ',']) {
                format!("fun (a, b) {{ a {sign} b }}")
            } else {
                format!("fun (x) {{ x {sign} … }}")
            }
        }
        (Prefix, RParen) if before.ends_with("(-") => "fun (a, b) { a - b }".into(),
        (Product, Op | OpRight) if rest[signs(rest)..].trim_start().starts_with([',', ')']) => {
            format!("fun (a, b) {{ a {} b }}", site.found_text())
        }
        _ => return None,
    };
    Some(format!("an operator goes between its operands; as a function, write `{function}`"))
}
