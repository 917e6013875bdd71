//! Cuts a text in Landin's notation into tokens.

use std::borrow::Cow;

use langx_ae::{Constant, Diagnostic, Span, Tree};
use logos::{Lexer, Logos};

use super::hints;
use super::token::{Kind, Token, Word};
use crate::lexis;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[\s\u{200b}\u{2060}\u{feff}]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
enum Lexeme {
    #[regex(r"[0-9]+(\.[0-9]*)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r"\.[0-9]+([eE][+-]?[0-9]+)?")]
    Fraction,
    #[token("\"", |lexer| lexer.bump(lexis::string_length(lexer.remainder())))]
    String,
    #[regex(r"[λ𝜆\\]")]
    Lambda,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token("(", |_| ')')]
    #[token("[", |_| ']')]
    #[token("{", |_| '}')]
    Open(char),
    #[regex(r"[)\]}]", |lexer| lexer.slice().chars().next())]
    Close(char),
    #[regex(r"[-+*/%^@:=<>&|∧∨↑−×·∗⋅≤≥≠]|!=|<=|>=", |lexer| operator(lexer.slice()))]
    #[token("==", |_| Constant::Equal)]
    Operator(Constant),
    #[token("&&", |_| Constant::And)]
    #[token("||", |_| Constant::Or)]
    Sparing(Constant),
    /// Another language's spelling of an operator.
    #[token(":=", |_| Constant::Equal)]
    #[regex(r"<>|/=", |_| Constant::NotEqual)]
    #[token("**", |_| Constant::Power)]
    #[token("::", |_| Constant::Prefix)]
    Foreign(Constant),
    #[regex(r"→|->")]
    Arrow,
    #[regex(r"=>|⇒|↦")]
    Maplet,
    #[regex(r"#|/\*")]
    ForeignComment,
    /// The start of a name, or of no token at all.
    #[regex(r"[^\s]", priority = 0)]
    Other,
}

fn operator(sign: &str) -> Option<Constant> {
    match sign {
        ":" => Some(Constant::Prefix),
        "↑" => Some(Constant::Power),
        "&" => Some(Constant::And),
        "|" => Some(Constant::Or),
        _ => Constant::from_name(sign.parse().ok().and_then(lexis::pasted_sign).unwrap_or(sign)),
    }
}

/// The plain one first.
const PRIMES: [char; 3] = ['\'', '′', '’'];

pub(super) struct Lexed {
    /// From [`Kind::Start`] to [`Kind::End`]. Every name is an [`Kind::Operand`] so far.
    pub tokens: Vec<Token>,
    pub errors: Vec<Diagnostic>,
}

struct Scanner<'a> {
    lexer: Lexer<'a, Lexeme>,
    offset: u32,
    tree: &'a mut Tree,
    lexed: Lexed,
    /// Between a λ and its dot.
    awaits_dot: bool,
    /// Whether a `:` has gone by, so that `'a` could be part of a type.
    has_colon: bool,
    /// Where the last `*)` is: a `(*` before it is taken for a comment.
    last_comment_end: Option<usize>,
}

/// `text` starts at `offset` among the sources.
pub(super) fn lex(text: &str, offset: u32, tree: &mut Tree) -> Lexed {
    let lexed = Lexed { tokens: Vec::new(), errors: Vec::new() };
    let (lexer, last_comment_end) = (Lexeme::lexer(text), text.rfind("*)"));
    let mut scanner = Scanner {
        lexer,
        offset,
        tree,
        lexed,
        awaits_dot: false,
        has_colon: false,
        last_comment_end,
    };
    scanner.push(Kind::Start, Word::Nothing);
    scanner.lexer.bump(lexis::preamble_length(text));
    while let Some(lexeme) = scanner.lexer.next() {
        if let Some(span) = scanner.last_semicolons() {
            scanner.lexed.tokens.push(Token { kind: Kind::End, span, word: Word::Nothing });
            return scanner.lexed;
        }
        scanner.scan(lexeme.unwrap_or(Lexeme::Other));
    }
    // An error at the end belongs after the last token, not after the blank lines below it.
    let end = scanner.lexed.tokens.last().map_or(offset, |last| last.span.end);
    let span = lexis::span_at(end, 0);
    scanner.lexed.tokens.push(Token { kind: Kind::End, span, word: Word::Nothing });
    scanner.lexed
}

impl Scanner<'_> {
    fn scan(&mut self, lexeme: Lexeme) {
        let text = self.lexer.slice();
        match lexeme {
            // The dot of `λx.5` is not a decimal point. And `L.0` is more likely an index, which
            // the notation lacks, than `L` applied to 0.
            Lexeme::Fraction if self.awaits_dot || self.touches_operand() => {
                let span = lexis::span_at(self.span().start, 1);
                self.lexed.tokens.push(Token { kind: Kind::Dot, span, word: Word::Nothing });
                self.awaits_dot = false;
                self.resume_after(1);
            }
            Lexeme::Dot => {
                self.awaits_dot = false;
                self.push(Kind::Dot, Word::Nothing);
            }
            Lexeme::Number | Lexeme::Fraction => self.number(),
            Lexeme::String => match lexis::string(text, self.span()) {
                Ok(value) => {
                    let word = Word::Text(self.tree.intern(&value));
                    self.push(Kind::Operand, word);
                }
                Err(error) => self.garbled(*error, self.span()),
            },
            Lexeme::Lambda => {
                self.awaits_dot = true;
                self.push(Kind::Lambda, Word::Nothing);
            }
            Lexeme::Comma => self.push(Kind::Comma, Word::Nothing),
            Lexeme::Open(closer) => self.open(closer),
            Lexeme::Close(closer) => self.push(Kind::Close, Word::Bracket(closer)),
            Lexeme::Operator(Constant::Subtract) => {
                self.push(Kind::Minus, Word::Operator(Constant::Subtract));
            }
            Lexeme::Operator(operator) => {
                self.has_colon |= operator == Constant::Prefix;
                self.push(Kind::Infix, Word::Operator(operator));
            }
            Lexeme::Sparing(operator) => self.push(Kind::Sparing, Word::Operator(operator)),
            Lexeme::Foreign(operator) => {
                self.lexed.errors.push(hints::foreign(text, operator, self.span()));
                self.push(Kind::Infix, Word::Operator(operator));
            }
            Lexeme::Arrow | Lexeme::Maplet => {
                self.awaits_dot = false;
                self.push(
                    Kind::Arrow,
                    if lexeme == Lexeme::Maplet { Word::Maplet } else { Word::Nothing },
                );
            }
            Lexeme::Other if text.starts_with(lexis::starts_name) => self.name(),
            Lexeme::Other if let Some(length) = self.type_variable() => {
                self.lexer.bump(length);
                self.push(Kind::TypeVariable, Word::Nothing);
            }
            Lexeme::Other | Lexeme::ForeignComment => self.stray(),
        }
    }

    fn name(&mut self) {
        self.lexer.bump(name_length(self.lexer.remainder()));
        let text = self.lexer.slice();
        if let Some(keyword) = keyword(text) {
            return self.push(keyword, Word::Nothing);
        }
        self.push_name(&name_of(text));
    }

    /// The length of the `a` of ML's `'a`, if this is its quote.
    fn type_variable(&self) -> Option<usize> {
        let rest =
            Some(self.lexer.remainder()).filter(|_| self.has_colon && self.lexer.slice() == "'")?;
        let name = &rest[..name_length(rest)];
        (name.starts_with(char::is_alphabetic) && !name.contains(PRIMES)).then_some(name.len())
    }

    /// The place of ML's `;;`, if that starts here and ends the text.
    fn last_semicolons(&self) -> Option<Span> {
        let rest =
            self.lexer.remainder().strip_prefix(';').filter(|_| self.lexer.slice() == ";")?;
        Lexeme::lexer(rest).next().is_none().then(|| lexis::span_at(self.span().start, 2))
    }

    /// A number, an ordinal such as `2nd`, or the paper's `2p` for a product.
    fn number(&mut self) {
        let (digits, rest) = (self.lexer.slice(), self.lexer.remainder());
        let letters =
            if rest.starts_with(lexis::starts_name) { &rest[..name_length(rest)] } else { "" };
        if !letters.is_empty() && keyword(letters).is_none() && letters != "in" {
            self.lexer.bump(letters.len());
            if Constant::from_name(self.lexer.slice()).is_some() {
                return self.push_name(self.lexer.slice());
            }
            self.lexed.errors.push(hints::run_together(digits, letters, self.span()));
        }
        self.push(Kind::Operand, Word::Number(lexis::number(digits)));
    }

    /// A bracket, or a whole operator in brackets.
    fn open(&mut self, closer: char) {
        let rest = self.lexer.remainder();
        let inside = rest.trim_start();
        let after = inside.trim_start_matches(|c| "+-*/%^@<>=!&|~?$:∧∨↑−×·∗⋅≤≥≠".contains(c));
        let signs = &inside[..inside.len() - after.len()];
        if !signs.is_empty()
            && !signs.contains("//")
            && let Some(beyond) = after.trim_start().strip_prefix(closer)
        {
            self.lexer.bump(rest.len() - beyond.len());
            self.push_name(
                &operator(signs).map_or_else(|| signs.to_owned().into(), Constant::name),
            );
        } else if closer == ')'
            && rest.starts_with('*')
            && self.last_comment_end > Some(self.lexer.span().end)
        {
            self.stray();
        } else {
            self.push(Kind::Open, Word::Bracket(closer));
        }
    }

    fn stray(&mut self) {
        let (text, span) = (self.lexer.slice(), self.span());
        if let Some(error) = hints::sign(text, span) {
            return self.garbled(error, span);
        }
        let stray = lexis::stray(&self.lexer.source()[self.lexer.span().start..], span.start);
        self.resume_after(stray.length);
        if stray.is_comment {
            self.lexed.errors.push(stray.error);
        } else {
            self.garbled(stray.error, lexis::span_at(span.start, stray.length));
        }
    }

    /// Goes on from this many bytes after the start of the current token.
    fn resume_after(&mut self, length: usize) {
        let start = self.lexer.span().start;
        self.lexer = Lexeme::lexer(self.lexer.source());
        self.lexer.bump(start + length);
    }

    fn touches_operand(&self) -> bool {
        let last = self.lexed.tokens.last().filter(|last| last.span.end == self.span().start);
        last.is_some_and(|last| matches!(last.kind, Kind::Operand | Kind::Close))
    }

    fn garbled(&mut self, error: Diagnostic, span: Span) {
        self.lexed.tokens.push(Token { kind: Kind::Operand, span, word: Word::Missing });
        self.lexed.errors.push(error);
    }

    fn span(&self) -> Span {
        lexis::span_at(self.offset + self.lexer.span().start as u32, self.lexer.slice().len())
    }

    fn push_name(&mut self, name: &str) {
        let word = Word::Name(self.tree.intern(name));
        self.push(Kind::Operand, word);
    }

    fn push(&mut self, kind: Kind, word: Word) {
        self.lexed.tokens.push(Token { kind, span: self.span(), word });
    }
}

fn keyword(text: &str) -> Option<Kind> {
    match text {
        "where" => Some(Kind::Where),
        "and" => Some(Kind::And),
        "rec" => Some(Kind::Rec),
        "then" => Some(Kind::Then),
        "else" => Some(Kind::Else),
        _ => None,
    }
}

/// A name may hold primes, and ends at a λ, as in the paper's `Yλf. …`.
fn name_length(text: &str) -> usize {
    let continues =
        |c: char| lexis::name_length(c.encode_utf8(&mut [0; 4]), |c| PRIMES.contains(&c)) > 0;
    text.find(|c| matches!(c, 'λ' | '𝜆') || !continues(c)).unwrap_or(text.len())
}

/// The name that `word` spells, however its accents and primes were typed.
pub(super) fn name_of(word: &str) -> Cow<'_, str> {
    let name = lexis::name(word);
    if name.contains(&PRIMES[1..]) { name.replace(PRIMES, "'").into() } else { name }
}
