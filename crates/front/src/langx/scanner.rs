//! From tokens to terms: the paper's initial state and initial priorities.

use langx_ae::{Diagnostic, Span};
use langx_reducer::Priority;
use logos::{Lexer, Logos};

use super::explain;
use super::kind::{Kind, Piece, SyntaxTerm};
use super::operators::{Meaning, run_length};
use super::syntax::{Id, Node, Operator};
use super::table::State;
use super::token::{self, Token};
use crate::lexis;

pub(super) struct Scanner<'t> {
    lexer: Lexer<'t, Token>,
    /// The offset of the text among the sources.
    base: u32,
    previous: Kind,
    previous_end: u32,
    /// Room to spell operators in.
    spelling: String,
    /// What is wrong with the text read since the parser last emptied this.
    pub errors: Vec<Diagnostic>,
    /// The comments that follow an operand, each after the end of that operand.
    pub comments: Vec<(u32, Span)>,
}

impl<'t> Scanner<'t> {
    pub(super) fn new(text: &'t str, base: u32) -> Self {
        Scanner {
            lexer: token::lexer(text),
            base,
            previous: Kind::File,
            previous_end: base,
            spelling: String::new(),
            errors: Vec::new(),
            comments: Vec::new(),
        }
    }

    /// The next term. The end of the file lies just after the last token, and repeats.
    pub(super) fn next(&mut self, state: &mut State<'_>) -> SyntaxTerm {
        let is_new_operator = std::mem::take(&mut state.expects_new_operator);
        let term = loop {
            let term = match self.lexer.next().map(|token| token.unwrap_or(Token::Stray)) {
                None => {
                    let end = Piece { span: lexis::span_at(self.previous_end, 0), node: Id::HOLE };
                    Some(SyntaxTerm::new(Kind::Eof, Priority::MINUS_INFINITY, end))
                }
                Some(Token::Sign) if is_new_operator => {
                    self.resize(run_length(self.rest()));
                    Some(self.term(Kind::NewOp, Priority::INFINITY, Id::HOLE))
                }
                Some(token) => self.scan(token, state),
            };
            if let Some(term) = term {
                break term;
            }
        };
        (self.previous, self.previous_end) = (term.kind, term.value.span.end);
        term
    }

    /// The term for a token, or nothing for a comment.
    fn scan(&mut self, token: Token, state: &mut State<'_>) -> Option<SyntaxTerm> {
        let syntax = &mut state.texts.syntax;
        let ending = |kind| self.term(kind, Priority::MINUS_INFINITY, Id::HOLE);
        let (kind, node) = match token {
            Token::Comment => {
                use Kind::{Fraction, Name, Number, RBrack, RParen};
                let is_first = self.comments.last().is_none_or(|last| last.0 != self.previous_end);
                if is_first && matches!(self.previous, Name | Number | Fraction | RParen | RBrack) {
                    self.comments.push((self.previous_end, self.span()));
                }
                return None;
            }
            Token::Stray => return self.stray(),
            Token::LParen if opens_comment(self.lexer.remainder()) => return self.stray(),
            Token::Sign => return self.operator(state),
            Token::RParen => return Some(ending(Kind::RParen)),
            Token::RBrack => return Some(ending(Kind::RBrack)),
            Token::RBrace => return Some(ending(Kind::RBrace)),
            Token::Comma => return Some(ending(Kind::Comma)),
            Token::Semicolon => return Some(ending(Kind::Semicolon)),
            Token::LParen => (Kind::LParen, Id::HOLE),
            Token::LBrace => (Kind::LBrace, Id::HOLE),
            Token::Dot => (Kind::Dot, Id::HOLE),
            Token::LBrack => (Kind::LBrack, syntax.add_row(Node::List, self.span())),
            Token::Number | Token::Fraction => {
                if token == Token::Number && self.previous == Kind::Dot {
                    self.resize(self.rest().bytes().take_while(u8::is_ascii_digit).count());
                }
                let node = syntax.add(Node::Number(lexis::number(self.lexer.slice())), self.span());
                (if token == Token::Number { Kind::Number } else { Kind::Fraction }, node)
            }
            Token::Text => match lexis::string(self.lexer.slice(), self.span()) {
                Ok(text) => (
                    Kind::Text,
                    syntax.add(Node::Text(state.texts.tree.intern(&text)), self.span()),
                ),
                Err(error) => {
                    self.errors.push(*error);
                    (Kind::Stray, Id::HOLE)
                }
            },
            Token::Word => self.word(state),
        };
        Some(self.term(kind, Priority::INFINITY, node))
    }

    fn word(&self, state: &mut State<'_>) -> (Kind, Id) {
        let (syntax, span, word) = (&mut state.texts.syntax, self.span(), self.lexer.slice());
        let kind = match word {
            "let" => return (Kind::Let, Id::HOLE),
            "end" => return (Kind::End, Id::HOLE),
            "import" => return (Kind::Import, Id::HOLE),
            "infixl" | "infixr" => return (Kind::Infix, Id::HOLE),
            "if" => return (Kind::If, syntax.add_row(Node::Choice, span)),
            "switch" => return (Kind::Switch, syntax.add_row(Node::Choice, span)),
            "fun" => {
                let [name, parameters, body] = [Id::HOLE; 3];
                return (Kind::Fun, syntax.add(Node::Function { name, parameters, body }, span));
            }
            "else" => Kind::Else,
            "_reg_out" => Kind::RegOut,
            _ if word.starts_with("_prim_") => Kind::Prim,
            _ => Kind::Name,
        };
        (kind, syntax.add(Node::Name(state.texts.tree.intern(&lexis::name(word))), span))
    }

    fn operator(&mut self, state: &mut State<'_>) -> Option<SyntaxTerm> {
        let rest = self.rest();
        let Some((entry, length)) = state.operators.longest_at(rest, &mut self.spelling) else {
            self.resize(run_length(rest));
            self.errors.push(explain::unknown_operator(self.lexer.slice(), self.span()));
            return Some(self.term(Kind::Stray, Priority::INFINITY, Id::HOLE));
        };
        if length == 1 && rest.starts_with("/*") {
            return self.stray();
        }
        if length != self.lexer.span().len() {
            self.resize(length);
        }
        let (syntax, span) = (&mut state.texts.syntax, self.span());
        let operator = match entry.meaning {
            Meaning::Punctuation => return Some(self.term(entry.kind, entry.priority, Id::HOLE)),
            Meaning::Builtin(operator) => operator,
            Meaning::Declared(variable) => {
                Operator::Declared(syntax.add(Node::Name(variable), span))
            }
        };
        let node = syntax.add(Node::Infix { operator, left: Id::HOLE, right: Id::HOLE }, span);
        Some(self.term(entry.kind, entry.priority, node))
    }

    fn stray(&mut self) -> Option<SyntaxTerm> {
        let stray = lexis::stray(self.rest(), self.span().start);
        self.resize(stray.length);
        self.errors.push(stray.error);
        (!stray.is_comment).then(|| self.term(Kind::Stray, Priority::INFINITY, Id::HOLE))
    }

    /// The text from the start of the current token on.
    fn rest(&self) -> &'t str {
        &self.lexer.source()[self.lexer.span().start..]
    }

    /// Makes the current token `length` bytes long.
    fn resize(&mut self, length: usize) {
        let token = self.lexer.span();
        if length < token.len() {
            // A lexer cannot step back, so start another at this token.
            let text = self.rest();
            self.base += token.start as u32;
            self.lexer = Token::lexer(text);
            self.lexer.bump(length);
        } else {
            self.lexer.bump(length - token.len());
        }
    }

    fn span(&self) -> Span {
        let token = self.lexer.span();
        lexis::span_at(self.base + token.start as u32, token.len())
    }

    fn term(&self, kind: Kind, priority: Priority, node: Id) -> SyntaxTerm {
        SyntaxTerm::new(kind, priority, Piece { span: self.span(), node })
    }
}

/// Whether what follows a `(` makes it OCaml's `(*`, and not the operator in `(*)` or `(* 2)`.
fn opens_comment(rest: &str) -> bool {
    let operand = |inside: &str| {
        inside.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit()).starts_with(')')
    };
    rest.strip_prefix('*').is_some_and(|inside| !operand(inside))
}
