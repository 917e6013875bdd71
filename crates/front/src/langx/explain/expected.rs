//! What an unfinished construct wanted next.

use langx_ae::{Diagnostic, Span};

use super::brackets::{never_closed, unmatched, wrong_ending};
use super::foreign::SWITCH;
use super::site::{Site, starts_line};
use crate::langx::parse::kind::Kind::*;
use crate::langx::parse::kind::LIST;
use crate::langx::token::KEYWORDS;
use crate::lexis;

pub(super) const END: &str =
    "`end` is reserved: it closes a `switch`, while a block closes with `}`";
const FUNCTION: &str = "a function reads `fun name (a, b) { … }`";
const INFIX: &str = "a declaration reads `infixl 2 <+> = f;`, with a priority from 0 to 9";

/// The left term is no operand, and cannot take the token found.
pub(super) fn explain(site: &Site<'_>) -> Diagnostic {
    let left = site.text(site.left.value.span);
    match site.left.kind {
        Let => {
            name(site, "a name after `let`", "a binding reads `let x = 1;` or `let (a, b) = p;`")
        }
        Fun => name(site, "a name or `(` after `fun`", FUNCTION),
        LetName | LetPattern => let_without_equals(site),
        LetDot | Indexing => site.expected("an index after `.`").hint(
            "an index is digits, a name, or an expression in brackets: `l.0`, `l.i`, `l.(i + 1)`",
        ),
        FunName => site.expected("the parameters in brackets").hint(FUNCTION),
        FunHead | LambdaHead => site.expected("`{` to start the function's body").hint(FUNCTION),
        If => site
            .expected("`(` after `if`")
            .hint("the condition goes in brackets: `if (x < 2) { … }`"),
        IfHead => site.expected("`{` after the condition").hint(match site.found {
            Op | OpRight | Pop | PopRight => {
                "the brackets go round the whole condition: `if ((a) && (b)) { … }`"
            }
            _ if site.found_text() == "then" => {
                "Lang-X has no `then`: write `if (c) { … } else { … }`"
            }
            _ => "each branch is a block, even a short one: `if (c) { … } else { … }`",
        }),
        IfElse => site
            .expected("`{` or `if` after `else`")
            .hint("each branch is a block, even a short one: `if (c) { … } else { … }`"),
        Switch => {
            let error = site.expected("`|` or `end`").hint(SWITCH);
            let keyword = lexis::span_at(site.left.value.span.start, "switch".len());
            if left == "switch" {
                error
            } else {
                error.note(keyword, "this `switch` has no `end` yet")
            }
        }
        ArmHead => site.expected("`{` after `->`").hint(SWITCH),
        Infix => site.expected(&format!("a priority after `{left}`")).hint(INFIX),
        InfixPriority => site
            .expected("the operator to declare")
            .hint("an operator is a run of signs such as `+ - * / % < > = ! & | @ ^ ~ ? $ :`"),
        InfixOp => site.expected("`=` after the operator").hint(INFIX),
        Import => {
            site.expected("a path in quotes after `import`").hint("write `import \"lib.lx\";`")
        }
        Imported => site.expected("`;` after the import"),
        Items | File => item(site),
        _ => operand(site),
    }
}

fn name(site: &Site<'_>, wanted: &str, hint: &str) -> Diagnostic {
    let word = site.found_text();
    if KEYWORDS.contains(&word) {
        site.expected(wanted).hint(format!("`{word}` is reserved: choose another name"))
    } else if site.found == Number {
        site.expected(wanted).hint("a name starts with a letter or `_`")
    } else {
        site.expected(wanted).hint(hint)
    }
}

fn let_without_equals(site: &Site<'_>) -> Diagnostic {
    let target = site.text(site.syntax.span(site.left.value.node));
    let error = site.expected(&format!("`=` after {}", lexis::quote(target)));
    error.hint(match (target, site.found, site.found_text()) {
        ("mut", Name, _) => "nothing is mutable: drop `mut`, and bind the name again with `let`",
        ("rec", Name, _) => "a function defined with `fun name (x) { … }` can call itself",
        (_, Name | LParen, _) => {
            "define a function with `fun name (x) { … }`; a name holds no spaces"
        }
        (_, LBrack, _) => "to replace an item of a list, write `let l.i = …;`",
        (_, Comma, _) => "to take a product apart, write `let (a, b) = …;`",
        (_, _, ":") => "a `let` takes no type: write `let x = e;`, or `let x = e : T;` to cast",
        (_, _, "==") => "`==` compares; a binding takes a single `=`",
        (_, _, "-") => "a name holds only letters, digits and `_`",
        _ => "every `let` gives its name a value: `let x = 1;`",
    })
}

/// A token that cannot start an item.
fn item(site: &Site<'_>) -> Diagnostic {
    let before = site.source.text()[..site.source.range(site.at).start].trim_end();
    let error = site.expected("an item");
    match site.found {
        Eof => never_closed(site, &site.left),
        RParen | RBrack | RBrace => unmatched(site),
        End => error.hint(END),
        Bar | Arrow => error.hint(SWITCH),
        Op | OpRight | Dot if before.ends_with('}') || before.ends_with("end") => error.hint(
            "an item that starts with `if`, `switch`, `fun` or `{` ends at its last `}` or `end`; \
             put it in brackets to use it as an operand",
        ),
        Op | OpRight if before.ends_with(';') => {
            error.hint("the `;` before this ended the expression")
        }
        _ => error,
    }
}

/// The left term wanted an operand.
fn operand(site: &Site<'_>) -> Diagnostic {
    let left = &site.left;
    let is_bracket = matches!(left.kind, LParen | Product) || LIST.contains(&left.kind);
    let is_closer = matches!(site.found, RParen | RBrack | RBrace | Eof);
    if is_bracket && is_closer && (left.kind, site.found) != (Product, RParen) {
        return wrong_ending(site);
    }
    let after = match left.kind {
        Waiting | Settled | Prefix => site.text(site.syntax.span(left.value.node)),
        _ => {
            let text = site.text(left.value.span);
            &text[text.floor_char_boundary(text.len().saturating_sub(1))..]
        }
    };
    let wanted = if left.kind == SwitchBar { "a guard" } else { "an expression" };
    let mut error = site.expected(&format!("{wanted} after {}", lexis::quote(after)));
    if site.found != Eof && starts_line(site.source, site.at) {
        let end = left.value.span.end;
        error = error.note(Span { start: end - after.len() as u32, end }, "nothing follows this");
    }
    match site.found {
        RParen if left.kind == Product => error.hint("a product takes no `,` after its last item"),
        RParen if left.kind == Waiting => {
            error.hint("an operator needs both operands; as a function, write `fun (x) { 1 + x }`")
        }
        End => error.hint(END),
        Let if !starts_line(site.source, site.at) => error
            .hint("`let` is an item; inside an expression it needs a block: `{ let x = 1; x }`"),
        Op if site.found_text() == "+" => error.hint("there is no prefix `+`"),
        _ => error,
    }
}
