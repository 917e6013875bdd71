//! What a machine asks the front end about a failure: where its operator is in the text, and
//! whether a slip of spelling that parsed well enough would explain it.

use langx_ae::{Ae, Builtin, Constant, Culprit, Form, Program, Role, Slip, Sources, Span};

use crate::langx::foreign;
use crate::langx::token::{Token, lexer};
use crate::lexis::span_at;
use crate::{Language, library};

/// The longest piece of the program that a hint quotes.
const LONGEST: usize = 48;

/// The text of a failing combination, and of what is around it.
struct Spelling<'a> {
    whole: &'a str,
    rator: &'a str,
    /// What comes after the operator: the operand, with the space before it.
    rand: &'a str,
    before: &'a str,
    after: &'a str,
}

impl<'a> Spelling<'a> {
    fn of(program: &'a Program, ae: Ae) -> Option<Self> {
        let Form::Combination { rator, .. } = program.tree.form(ae) else { return None };
        let (span, text) = (program.tree.span(ae), |span| program.sources.text(span));
        let middle = program.tree.span(rator).end.clamp(span.start, span.end);
        Some(Spelling {
            whole: text(span),
            rator: text(Span { end: middle, ..span }),
            rand: text(Span { start: middle, ..span }).trim_start_matches(')'),
            before: text(Span { start: program.sources.find(span)?.span().start, end: span.start }),
            after: text(Span { start: span.end, end: u32::MAX }),
        })
    }
}

fn is_short(text: &str) -> bool {
    text.len() <= LONGEST && !text.contains('\n')
}

fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()))
}

fn starts_operand(c: char) -> bool {
    c.is_alphanumeric() || "_([\"".contains(c)
}

/// The function's name and all the rest, if `text` starts with a call.
fn as_call(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = split_name(text);
    let named = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    (named && rest.trim_start().starts_with(starts_operand)).then(|| (name, rest.trim()))
}

/// Lets `sources` explain run-time errors in terms of `language`.
pub(crate) fn advise(sources: &mut Sources, language: Language) {
    sources.adviser = Some(match language {
        Language::LangX => lang_x,
        Language::Landin => notation,
    });
    if language == Language::LangX {
        sources.set_locator(locate_operator);
    }
}

fn lang_x(program: &Program, ae: Ae, slip: Slip) -> Vec<String> {
    let Some(spelling) = Spelling::of(program, ae) else { return Vec::new() };
    let sugar = program.tree.sugar(|_| false);
    let is = |constant| sugar.operand_of(constant, ae).is_some();
    let hint = match slip {
        Slip::Operator(culprit) => return not_a_function(&spelling, culprit),
        Slip::Operand(_) if is(Constant::MakeList) && spelling.before.trim_end_matches([' ', '(']).ends_with("dict") => {
            Some("for values of several types, give `dict` a product: `dict ((\"a\", 1), (\"b\", \"x\"))`".into())
        }
        Slip::Operand(_) if is(Constant::Cast) => foreign_colon(spelling.before).map(String::from),
        Slip::Operand(_)
            if is(Constant::Index)
                && let Some(hint) = method(spelling.whole) =>
        {
            Some(hint)
        }
        Slip::Operand(Culprit::Function) if is(Constant::Subtract) => {
            Some(match split_name(spelling.whole) {
                (name, rest) if is_short(spelling.whole) && rest.trim().starts_with(['-', '−']) =>
                {
                    format!(
                        "to pass a negative number, put it in brackets: `{name} ({})`",
                        rest.trim()
                    )
                }
                _ => "to pass a negative number, put it in brackets: `f (-1)`".into(),
            })
        }
        Slip::Operand(Culprit::Nullist) if sugar.infix(ae).is_some() => call_first(spelling.whole),
        Slip::Operand(Culprit::Nullist | Culprit::Number) if is(Constant::Index) => {
            call_first(spelling.whole)
        }
        Slip::Operand(Culprit::Sequence) if spelling.after.starts_with('.') => {
            let index = split_name(&spelling.after[1..]).0;
            call_first(&format!(
                "{}.{}",
                spelling.whole,
                if index.is_empty() { "(…)" } else { index }
            ))
        }
        Slip::NotAList(_) if sugar.binding(ae).is_none() && is_short(spelling.rator) => {
            let name = spelling.rator;
            let is_curried = spelling.after.trim_start_matches(' ').starts_with(starts_operand);
            let own = program.tree.symbol(name).map(Role::Function);
            let is_own =
                || program.tree.all().any(|ae| own.is_some() && program.tree.role(ae) == own);
            if let Some(builtin) = Builtin::from_name(name).filter(|_| !is_own()) {
                let hint = format!(
                    "`{name}` takes all its arguments at once, in brackets: `{}`",
                    builtin.usage()
                );
                return is_curried.then_some(hint).into_iter().collect();
            }
            Some(format!("`{name}` takes all its arguments at once, in brackets: `{name} (a, b)`"))
                .filter(|_| !name.is_empty() && split_name(name).1.is_empty())
        }
        _ => None,
    };
    hint.into_iter().collect()
}

/// The `:` of `l[1:3]` or `{"a": 1}`, by the text before its left operand.
fn foreign_colon(before: &str) -> Option<&'static str> {
    match before.strip_suffix('[') {
        Some(list) => {
            list.ends_with(|c: char| c.is_alphanumeric() || c == ')').then_some(foreign::SLICE)
        }
        None => {
            let outside = before.trim_end().strip_suffix('{')?.trim_end();
            outside.ends_with(['=', '(', ',']).then_some(foreign::DICTIONARY)
        }
    }
}

/// `s.upper` or `List.map`.
fn method(indexing: &str) -> Option<String> {
    let name = indexing.rsplit_once('.')?.1.trim();
    library::defines(name).then(|| {
        format!("`.` only indexes: there are no methods or modules, so call `{name}` by itself, as in `{name} (…)`")
    })
}

fn call_first(text: &str) -> Option<String> {
    // What takes `()` was not meant to take more.
    let (name, rest) = as_call(text).filter(|(_, rest)| !rest.starts_with("()"))?;
    Some(if is_short(text) {
        format!("a call comes before what follows it; to pass all of that, write `{name} ({rest})`")
    } else {
        format!("a call comes before what follows it; put all that `{name}` should get in brackets")
    })
}

fn not_a_function(spelling: &Spelling<'_>, culprit: Culprit) -> Vec<String> {
    let (rator, operand) = (spelling.rator, spelling.rand.trim_start());
    let gap = &spelling.rand[..spelling.rand.len() - operand.len()];
    if gap.contains('\n') || operand.starts_with("//") {
        return vec!["if the next line starts something new, end this one with `;`".into()];
    }
    let inside = operand.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    match (culprit, inside) {
        (Culprit::Sequence, Some(index)) if index.starts_with('-') => {
            return vec![
                "indexing is written with a dot, and the last item is `l.(len l - 1)`".into(),
            ];
        }
        (Culprit::Sequence, Some(index)) if is_short(spelling.whole) => {
            let bare = split_name(index).1.is_empty();
            let index = if bare { index.into() } else { format!("({index})") };
            return vec![format!("indexing is written with a dot: `{rator}.{index}`")];
        }
        (Culprit::Sequence, Some(_)) => {
            return vec!["indexing is written with a dot: `l.0`".into()];
        }
        _ => {}
    }
    let mut hints = vec![match split_name(operand).0 {
        name if !name.is_empty() && is_short(name) => {
            format!("if `{name}` starts something new, put a `;` before it")
        }
        _ => "if something new starts here, put a `;` before it".into(),
    }];
    match (as_call(rator), culprit) {
        (Some((name, _)), _) if is_short(name) => hints.push(format!(
            "`{name} a b` means `({name} a) b`; write `{name} (a b)` to nest calls, \
             or `{name} (a, b)` to pass two arguments"
        )),
        (None, Culprit::Number) => hints.push("to multiply, write `*`".into()),
        _ => {}
    }
    hints
}

fn notation(_: &Program, _: Ae, slip: Slip) -> Vec<String> {
    let multiplies = slip == Slip::Operator(Culprit::Number);
    let hint = "side by side always means application; to multiply, write `*`";
    multiplies.then(|| hint.into()).into_iter().collect()
}

/// The operator of `ae`, if that was written between two operands: the last run of signs outside
/// brackets before the second. An index goes with its dot.
fn locate_operator(program: &Program, ae: Ae) -> Option<Span> {
    let (tree, whole) = (&program.tree, program.tree.span(ae));
    let (constant, [left, right]) = tree.sugar(|_| false).operation(ae)?;
    let is_written = constant.is_infix() || matches!(constant, Constant::Index | Constant::Cast);
    if !is_written || tree.span(left).start > tree.span(right).start {
        return None;
    }
    let text = program.sources.text(Span { end: tree.span(right).start, ..whole });
    let (mut found, mut depth) = (None::<Span>, 0);
    for (token, range) in lexer(text).spanned() {
        let span = span_at(whole.start + range.start as u32, range.len());
        match (token, &text[range]) {
            (_, "(" | "[" | "{" | "switch") => depth += 1,
            (_, ")" | "]" | "}" | "end") => depth -= 1,
            (Ok(Token::Sign | Token::Dot), _) if depth == 0 => {
                found = Some(
                    found.filter(|run| run.end == span.start).map_or(span, |run| run.to(span)),
                );
            }
            _ => {}
        }
    }
    let is_index = constant == Constant::Index;
    // The dot of `1.0.2` is read as part of a number here.
    let dot = is_index.then(|| span_at(tree.span(right).start.saturating_sub(1), 1));
    let found = dot.filter(|&dot| program.sources.text(dot) == ".").or(found)?;
    Some(if is_index { Span { end: whole.end, ..found } } else { found })
}
