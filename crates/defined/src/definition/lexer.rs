//! The tokens of a definition, statement by statement.

use std::ops::Range;

use langx_front::lexis;

/// The words that begin a statement other than a rule or an equation.
pub(super) const HEADINGS: [&str; 8] =
    ["machine", "registers", "control", "environment", "dump", "notation", "extends", "names"];

/// Each sign as it may be written, and as the rest of the crate knows it. Longer ones come first.
#[rustfmt::skip]
const SIGNS: &[(&str, &str)] = &[
    ("->", "→"), ("::", ":"), (":=", ":="), ("++", "++"), ("==", "="), ("!=", "!="), ("<=", "<="),
    (">=", ">="), ("→", "→"), ("⟶", "→"), (":", ":"), ("+", "+"), ("-", "-"), ("−", "-"),
    ("*", "*"), ("×", "*"), ("/", "/"), ("=", "="), ("<", "<"), (">", ">"), ("≠", "!="),
    ("≤", "<="), ("≥", ">="),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// One of the [`HEADINGS`].
    Heading,
    /// `rule`, `if`, `where`, `then` or `says`.
    Keyword(&'static str),
    /// Anything up to a space, after a heading or as the name of a rule.
    Word,
    /// A variable or a function.
    Name,
    /// A word that starts with a capital.
    Symbol,
    Quoted,
    Number,
    Sign(&'static str),
    Open,
    Close,
    Comma,
    Comment,
    Stray,
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub(super) token: Token,
    pub(super) range: Range<usize>,
}

/// A statement starts at the margin. Comments are tokens of their own, in the statement before.
pub(super) fn statements(text: &str) -> Vec<Vec<Lexeme>> {
    let is_space = |c: char| c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}');
    let (mut all, mut statement) = (Vec::new(), Vec::new());
    let (mut rest, mut first) = (text.trim_start_matches(is_space), None);
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let can_start = !rest.starts_with("//") && !rest.starts_with([')', ']', '}', '⟩']);
        if can_start && (first.is_none() || text[..start].ends_with('\n')) {
            all.extend((!statement.is_empty()).then(|| std::mem::take(&mut statement)));
            first = None;
        }
        let (token, length) = match first {
            _ if rest.starts_with("//") => (Token::Comment, rest.find('\n').unwrap_or(rest.len())),
            None => opening(rest),
            Some(Token::Heading) => word(rest, ','),
            Some(Token::Keyword("rule")) if statement.len() == 1 => word(rest, '('),
            Some(_) => token(rest),
        };
        first = first.or((token != Token::Comment).then_some(token));
        statement.push(Lexeme { token, range: start..start + length });
        rest = rest[length..].trim_start_matches(is_space);
    }
    all.extend((!statement.is_empty()).then_some(statement));
    all
}

/// The first token of a statement. Before `(` or `=`, a heading is only the name of a function.
fn opening(rest: &str) -> (Token, usize) {
    let (token, length) = token(rest);
    let (word, after) = rest.split_at(length);
    if word == "rule" {
        (Token::Keyword("rule"), length)
    } else if HEADINGS.contains(&word) && !after.trim_start_matches(' ').starts_with(['(', '=']) {
        (Token::Heading, length)
    } else {
        (token, length)
    }
}

fn word(rest: &str, ender: char) -> (Token, usize) {
    if rest.starts_with(['"', '“', ender]) {
        return token(rest);
    }
    let word = rest.split(|c: char| c.is_whitespace() || c == ender).next().unwrap_or(rest);
    (Token::Word, word.find("//").unwrap_or(word.len()))
}

fn token(rest: &str) -> (Token, usize) {
    let c = rest.chars().next().unwrap_or_default();
    if let Some((written, sign)) = SIGNS.iter().find(|(written, _)| rest.starts_with(written)) {
        return (Token::Sign(sign), written.len());
    }
    match c {
        '(' | '[' | '{' | '⟨' => (Token::Open, c.len_utf8()),
        ')' | ']' | '}' | '⟩' => (Token::Close, c.len_utf8()),
        ',' => (Token::Comma, 1),
        '"' => (Token::Quoted, 1 + lexis::string_length(&rest[1..])),
        '0'..='9' => (Token::Number, number_length(rest)),
        _ if lexis::starts_name(c) => {
            let length = word_length(rest);
            let keyword =
                ["if", "where", "then", "says"].into_iter().find(|&it| it == &rest[..length]);
            let other = if c.is_uppercase() { Token::Symbol } else { Token::Name };
            (keyword.map_or(other, Token::Keyword), length)
        }
        _ => (Token::Stray, lexis::stray(rest, 0).length),
    }
}

/// The length of the word at the start of `text`, with its primes.
pub(crate) fn word_length(text: &str) -> usize {
    lexis::name_length(text, |c| matches!(c, '\'' | '’' | '′'))
}

/// The length of the number at the start of `text`, which has no sign; 0 if there is none.
pub(crate) fn number_length(text: &str) -> usize {
    let digits = |from: usize| text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut length = digits(0);
    for leads in [&["."][..], &["e", "e-", "e+", "E", "E-", "E+"]] {
        let is_next =
            |lead: &&&str| text[length..].starts_with(**lead) && digits(length + lead.len()) > 0;
        if let Some(lead) = leads.iter().find(is_next).filter(|_| length > 0) {
            length += lead.len() + digits(length + lead.len());
        }
    }
    length
}

/// Part of a definition on one line, with no comments and no runs of spaces.
pub(super) fn on_one_line(text: &str) -> String {
    let (mut line, mut end) = (String::new(), 0);
    for Lexeme { token, range } in statements(text).into_iter().flatten() {
        if token != Token::Comment {
            line += if range.start > end { " " } else { "" };
            end = range.end;
            line += &text[range];
        }
    }
    line
}

/// The one spelling of a sign that was `written` in any.
pub(super) fn sign(written: &str) -> &'static str {
    SIGNS.iter().find(|sign| sign.0 == written).map_or("", |sign| sign.1)
}
