//! Syntax errors in the words of Lang-X. Nothing here decides what is a program: the table has
//! already got stuck, and this says why.

use langx_ae::{Diagnostic, Source, Span};

use super::foreign::{self, ANONYMOUS, CASES, DICTIONARY, LAST_ARM, SLICE, SWITCH, for_word};
use super::kind::Kind::{self, *};
use super::kind::{ATOM, ITEMS, LARGER, LIST, PENDING, SyntaxTerm};
use super::syntax::{Node, Syntax};
use super::token::{KEYWORDS, Token, is_sign, lexer};
use crate::lexis::{self, excerpt};

/// Explains why `terms[left]` and the term after it can never combine. The first of `terms` is
/// the block that they lie in.
pub(super) fn stuck(
    terms: &[SyntaxTerm],
    left: usize,
    source: &Source,
    syntax: &Syntax,
) -> Diagnostic {
    let right = terms[left + 1];
    let last = |kind, length: u32| {
        (kind, Span { start: right.value.span.end - length, ..right.value.span })
    };
    let (found, at) = match right.kind {
        AtSemicolon => last(Semicolon, 1),
        AtComma => last(Comma, 1),
        AtRParen => last(RParen, 1),
        AtRBrack => last(RBrack, 1),
        AtArrow if source.text()[source.range(right.value.span)].ends_with('→') => last(Arrow, 3),
        AtArrow => last(Arrow, 2),
        Ended => terms.get(left + 2).map_or(last(Eof, 0), |next| (next.kind, next.value.span)),
        Items => (LBrace, right.value.span),
        kind => (kind, right.value.span),
    };
    let ends_expression = found != right.kind && found != LBrace;
    let site = Site { before: &terms[..=left], left: terms[left], found, at, source, syntax };
    if let Some(error) = foreign_statement(&site) {
        return error;
    }
    let mut error = if ends_expression {
        wrong_ending(&site)
    } else if ATOM.contains(&site.left.kind) || LARGER.contains(&site.left.kind) {
        after_operand(&site)
    } else {
        unfinished(&site)
    };
    let for_operator = || foreign::for_operator(site.signs_around()).map(String::from);
    if let Some(hint) = foreign_form(&site).or_else(for_operator) {
        error.hints = vec![hint];
    }
    error
}

/// An item that starts with a keyword of another language has that wrong before anything else.
fn foreign_statement(site: &Site<'_>) -> Option<Diagnostic> {
    let first = site.before.get(1)?;
    let word = site.first_word(first);
    let is_variable = site.found == Equals && site.text(site.left.value.span) == word;
    let hint =
        foreign::for_word(word).filter(|_| foreign::STATEMENTS.contains(&word) && !is_variable)?;
    let message = match word {
        "else" => "this `else` follows no first branch of an `if`".into(),
        _ => format!("`{word}` is not a keyword of Lang-X"),
    };
    Some(Diagnostic::new(message, lexis::span_at(first.value.span.start, word.len())).hint(hint))
}

pub(super) fn unknown_operator(operator: &str, span: Span) -> Diagnostic {
    let shown = lexis::excerpt(operator);
    let declare = || {
        format!("declare it first, as in `infixl 1 {shown} = f;`; it lasts until its block ends")
    };
    Diagnostic::new(format!("unknown operator `{shown}`"), span)
        .hint(foreign::for_operator(operator).map_or_else(declare, String::from))
}

/// Whether only spaces come before `span` on its line.
pub(super) fn starts_line(source: &Source, span: Span) -> bool {
    let before = &source.text()[..source.range(span).start];
    before.chars().rev().find(|&c| c == '\n' || !c.is_whitespace()).is_none_or(|c| c == '\n')
}

/// Where the reduction is stuck.
struct Site<'s> {
    /// The terms from the innermost open block up to and with `left`.
    before: &'s [SyntaxTerm],
    left: SyntaxTerm,
    /// The token that cannot come here, and its place.
    found: Kind,
    at: Span,
    source: &'s Source,
    syntax: &'s Syntax,
}

impl<'s> Site<'s> {
    fn text(&self, span: Span) -> &'s str {
        &self.source.text()[self.source.range(span)]
    }

    /// The word that `term` starts with, which may be empty.
    fn first_word(&self, term: &SyntaxTerm) -> &'s str {
        let text = self.text(term.value.span);
        &text[..lexis::name_length(text, |_| false)]
    }

    fn found_text(&self) -> &'s str {
        self.text(self.at)
    }

    /// The token that was found, for a message.
    fn found(&self) -> String {
        match self.found {
            Eof => "the end of the file".into(),
            Text => "a string".into(),
            _ => lexis::quote(self.found_text()),
        }
    }

    /// "expected WANTED, found …", under the token that was found.
    fn expected(&self, wanted: &str) -> Diagnostic {
        Diagnostic::new(format!("expected {wanted}, found {}", self.found()), self.at)
    }

    /// The few operator characters that touch the token found, as its author saw them: `+=`.
    fn signs_around(&self) -> &'s str {
        let (text, range) = (self.source.text(), self.source.range(self.at));
        let run = |chars: &mut dyn Iterator<Item = char>| {
            chars.take(3).take_while(|&c| is_sign(c)).map(char::len_utf8).sum::<usize>()
        };
        let start = range.start - run(&mut text[..range.start].chars().rev());
        let signs = &text[start..range.start + run(&mut text[range.start..].chars())];
        // A lone `|` is an arm's, unless it follows an operand.
        if signs == "|" { "" } else { signs }
    }

    /// The place of the first character of `term`: its opening bracket.
    fn opener(&self, term: &SyntaxTerm) -> Span {
        lexis::span_at(term.value.span.start, 1)
    }
}

/// A token that cannot follow an operand.
fn after_operand(site: &Site<'_>) -> Diagnostic {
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
        End => site.expected("an operator or `;`").hint(END),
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
fn compound(site: &Site<'_>, context: &SyntaxTerm) -> Diagnostic {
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
fn follows_head(site: &Site<'_>, bracket: &SyntaxTerm) -> bool {
    let earlier = site.before.iter().take_while(|term| term.value.span != bracket.value.span);
    earlier.last().is_some_and(|term| matches!(term.kind, If | Fun | FunName))
}

fn equals(site: &Site<'_>, context: &SyntaxTerm) -> Diagnostic {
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

const END: &str = "`end` is reserved: it closes a `switch`, while a block closes with `}`";
const FUNCTION: &str = "a function reads `fun name (a, b) { … }`";
const INFIX: &str = "a declaration reads `infixl 2 <+> = f;`, with a priority from 0 to 9";

/// The left term is no operand, and cannot take the token found.
fn unfinished(site: &Site<'_>) -> Diagnostic {
    let left = site.text(site.left.value.span);
    match site.left.kind {
        Let => not_a_name(
            site,
            "a name after `let`",
            "a binding reads `let x = 1;` or `let (a, b) = p;`",
        ),
        Fun => not_a_name(site, "a name or `(` after `fun`", FUNCTION),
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
        Items | File => not_an_item(site),
        _ => not_an_operand(site),
    }
}

fn not_a_name(site: &Site<'_>, wanted: &str, hint: &str) -> Diagnostic {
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
fn not_an_item(site: &Site<'_>) -> Diagnostic {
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
fn not_an_operand(site: &Site<'_>) -> Diagnostic {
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

/// An expression ended with a token that does not suit the term before it.
fn wrong_ending(site: &Site<'_>) -> Diagnostic {
    let left = &site.left;
    match (left.kind, site.found) {
        (SwitchBar, _) => site.expected("`->` after the guard").hint(SWITCH),
        (_, Arrow) => site
            .expected("an operator")
            .hint("`->` only follows a guard in a `switch`; a function is `fun (x) { … }`"),
        (SemicolonList, Comma) | (CommaList, Semicolon) if !ends_item(site) => {
            Diagnostic::new("this list mixes `,` and `;`", site.at)
                .hint("separate all of its items the same way: `[1; 2; 3]` or `[1, 2, 3]`")
        }
        (LParen | Product, FunName) if !starts_line(site.source, site.at) => site
            .expected("`)`")
            .hint("a function with a name needs brackets to be an argument; or drop the name"),
        (LParen | Product | LBrack | SemicolonList | CommaList, RParen | RBrack) => {
            let (open, close) = brackets(site, left);
            site.expected(&format!("`{close}`"))
                .note(site.opener(left), format!("to close this `{open}`"))
        }
        (LParen | Product, Semicolon) if !ends_item(site) => never_closed(site, left)
            .hint("`,` separates the items of a product; a sequence of items goes in `{ }`"),
        (LParen | Product | LBrack | SemicolonList | CommaList, _) => never_closed(site, left),
        (_, Comma) => site.expected("`;`").hint("a product goes in brackets: `(a, b)`"),
        _ => unmatched(site),
    }
}

/// Whether the token found is a `;` with the look of ending an item: the next bracket near it
/// is not a closing one.
fn ends_item(site: &Site<'_>) -> bool {
    let rest = &site.source.text()[site.source.range(site.at).end..];
    let mut near = rest.chars().take(400).filter(|c| "()[]".contains(*c));
    site.found == Semicolon && !matches!(near.next(), Some(')' | ']'))
}

fn brackets<'s>(site: &Site<'s>, term: &SyntaxTerm) -> (&'s str, char) {
    match site.text(site.opener(term)) {
        open @ "(" => (open, ')'),
        open @ "[" => (open, ']'),
        open => (open, '}'),
    }
}

fn never_closed(site: &Site<'_>, term: &SyntaxTerm) -> Diagnostic {
    let (open, close) = brackets(site, term);
    let error = Diagnostic::new(format!("this `{open}` is never closed"), site.opener(term))
        .label("opened here")
        .note(site.at, format!("expected `{close}` before {}", site.found()));
    match misaligned_block(site, term) {
        Some(inner) => {
            error.note(inner, "by its indentation, this `{` may be the one that lacks its `}`")
        }
        None => error,
    }
}

/// The first `{` after the one that opens `block` whose `}` starts a line further left than its
/// own.
fn misaligned_block(site: &Site<'_>, block: &SyntaxTerm) -> Option<Span> {
    if block.kind != Items {
        return None;
    }
    let (source, start) = (site.source, block.value.span.start + 1);
    let text = site.text(Span { start, ..block.value.span });
    let indent = |span: Span| {
        let line = source.line_range(source.line_of(span)).unwrap_or_default();
        source.text()[line].chars().take(200).take_while(|c| c.is_whitespace()).count()
    };
    let mut open = Vec::new();
    for (token, range) in lexer(text).spanned() {
        let span = lexis::span_at(start + range.start as u32, 1);
        match token {
            Ok(Token::LBrace) => open.push(span),
            Ok(Token::RBrace) => {
                let opener = open.pop()?;
                if starts_line(source, span) && indent(span) < indent(opener) {
                    return Some(opener);
                }
            }
            _ => {}
        }
    }
    None
}

/// A closing bracket with no opening one in its block.
fn unmatched(site: &Site<'_>) -> Diagnostic {
    let found = site.found();
    let is_open = |term: &&SyntaxTerm| {
        matches!(term.kind, Items | LParen | Product) || LIST.contains(&term.kind)
    };
    let error = Diagnostic::new(format!("this {found} closes nothing"), site.at);
    match site.before.iter().rfind(is_open) {
        Some(term) => {
            let (open, close) = brackets(site, term);
            error.note(
                site.opener(term),
                format!("the last bracket still open is this `{open}`, which needs `{close}`"),
            )
        }
        None => error.hint("remove it, or add the bracket that opens it"),
    }
}

/// The most bytes of an item that are searched for a foreign word.
const NEAR: usize = 200;

/// A hint for a form of another language, known by the text around the place.
fn foreign_form(site: &Site<'_>) -> Option<String> {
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
