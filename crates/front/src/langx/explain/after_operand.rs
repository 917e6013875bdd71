//! A token that cannot follow an operand.

use langx_ae::{Diagnostic, Span};

use super::foreign;
use super::site::{Site, starts_line};
use crate::langx::parse::Term;
use crate::langx::parse::kind::Kind::*;
use crate::langx::parse::kind::{ITEMS, PENDING};
use crate::langx::syntax::Node;
use crate::lexis;

pub(super) fn explain(site: &Site<'_>) -> Diagnostic {
    // The expression so far is the operand and the operators that wait for it.
    let operand = site.before.len() - 1;
    let outer = site.before[..operand].iter().rposition(|term| !PENDING.contains(&term.kind));
    let (context, first) =
        outer.map_or((&site.left, &site.left), |at| (&site.before[at], &site.before[at + 1]));
    let foreign =
        foreign::for_declaration(site.first_word(first)).filter(|_| ITEMS.contains(&context.kind));
    let is_phrase = site.text(first.value.span) != site.first_word(first);
    match site.found {
        LBrace | If | Switch => {
            let mut error = compound(site, context);
            error.hints.extend(foreign.filter(|_| site.found == LBrace).map(String::from));
            error
        }
        Equals => match foreign {
            Some(hint) if is_phrase => {
                Diagnostic { hints: vec![hint.into()], ..equals(site, context) }
            }
            _ => equals(site, context),
        },
        Infix | Import => missing_semicolon(site, site.expected("`;`")),
        Bar if context.kind != SwitchBar => site
            .expected("an operator or `;`")
            .hint("`|` only starts an arm of a `switch`; write `||` for \"or\""),
        Bar | End if context.kind == SwitchBar => site.expected("`->` after the guard"),
        End => site.expected("an operator or `;`").hint(super::expected::END),
        _ => site
            .expected("an operator or `;`")
            .hint("`!` goes before its operand, and needs brackets in an argument: `f (!x)`"),
    }
}

fn missing_semicolon(site: &Site<'_>, error: Diagnostic) -> Diagnostic {
    let end = Span { start: site.left.value.span.end, ..site.left.value.span };
    let found = site.found();
    let error = error.hint(format!("to start a new item at {found}, put a `;` before it"));
    if starts_line(site.source, site.at) {
        error.note(end, "a `;` may be missing here")
    } else {
        error
    }
}

/// `if`, `switch` or `{` directly after an operand.
fn compound(site: &Site<'_>, context: &Term) -> Diagnostic {
    match (context.kind, site.found) {
        (SwitchBar, LBrace) => site.expected("`->` after the guard").hint(foreign::SWITCH),
        (LParen | Product, LBrace) if follows_head(site, context) => {
            site.expected("`)`").note(site.opener(context), "this `(` is still open")
        }
        _ => {
            let example = match site.found {
                If => "if (c) { … } else { … }",
                Switch => "switch … end",
                _ => "{ … }",
            };
            let message = format!("{} cannot come directly after an operand", site.found());
            let error =
                Diagnostic::new(message, site.at).label("expected an operator or `;` before this");
            missing_semicolon(site, error)
                .hint(format!("to pass it as an argument, put it in brackets: `f ({example})`"))
        }
    }
}

/// Whether `bracket` opens a condition or a list of parameters.
fn follows_head(site: &Site<'_>, bracket: &Term) -> bool {
    let earlier = site.before.iter().take_while(|term| term.value.span != bracket.value.span);
    earlier.last().is_some_and(|term| matches!(term.kind, If | Fun | FunName))
}

fn equals(site: &Site<'_>, context: &Term) -> Diagnostic {
    let (target, text) = (site.left.value.node, site.text(site.left.value.span));
    let alone = site.before.len() == 2;
    let root = site.syntax.path(target)[0];
    let last_line = text.rsplit('\n').next().unwrap_or(text).trim_start();
    let error = Diagnostic::new("`=` without `let`", site.at);
    match site.syntax.node(root) {
        Node::Name(_) | Node::Product(_) if alone => {
            let text = lexis::excerpt(text);
            error
                .label("nothing can be assigned to")
                .hint(format!("to bind it, or to bind it again, write `let {text} = …;`"))
                .hint("to compare, write `==`")
        }
        _ if last_line.len() < text.len() => error.hint(format!(
            "end the line before with `;`, and write `let {} = …;`",
            lexis::excerpt(last_line)
        )),
        Node::Apply { argument, .. } if alone && ITEMS.contains(&context.kind) => {
            error.hint(match site.syntax.node(argument) {
                Node::List(_) => "to replace an item of a list, write `let l.i = …;`",
                _ => "bind a name with `let name = …;`, or a function with `fun name (x) { … }`",
            })
        }
        _ => site
            .expected("an operator")
            .label("`=` belongs to `let`")
            .hint("to compare, write `==`"),
    }
}
