//! `7 // 2`, which is 7 and a comment, where Python would divide.
//!
//! A comment straight after an operand is suspect only if it reads as the rest of the line's code:
//! it holds no word that the program does not use, and it either swallows what ends the expression
//! or is a plain divisor where a remark on the value is unlikely.

use std::cmp::Reverse;

use langx_ae::{Diagnostic, Source, Span, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::{Node, Syntax};
use super::token::{KEYWORDS, Token, lexer};
use crate::{lexis, library};

const HINT: &str = "`//` starts a comment; to divide and round down, write `floor (a / b)`";

/// How many are looked at when they may be what broke the program.
const FEW: usize = 16;

pub(crate) struct Division {
    slashes: Span,
    /// Where its line starts.
    line: u32,
    /// Whether the comment holds a `;` or a bracket that the code needs.
    swallows: bool,
}

impl Division {
    pub(crate) fn warning(&self) -> Diagnostic {
        Diagnostic::new("this `//` does not divide", self.slashes)
            .label("the rest of the line is a comment")
            .hint(HINT)
    }
}

/// Adds a note to the first error that each of `divisions` may have caused.
pub(crate) fn blame(divisions: &[Division], errors: &mut [Diagnostic]) {
    for Division { slashes, line, .. } in divisions.iter().filter(|it| it.swallows).take(FEW) {
        let reach = |error: &Diagnostic| {
            error.notes.iter().map(|note| note.span.end).fold(error.span.end, u32::max)
        };
        let after = errors.iter_mut().filter(|error| reach(error) > *line);
        if let Some(error) = after.min_by_key(|error| reach(error)) {
            *error = error.clone().note(*slashes, "the rest of this line is a comment");
            error.hints = vec![HINT.into()];
        }
    }
}

/// What the program says about the words and the operands near its comments.
struct Context<'p> {
    tree: &'p Tree,
    variables: FxHashSet<&'p str>,
    functions: FxHashSet<&'p str>,
    /// Where an expression ends whose value a comment may well give, as in `fib 10 // 55`, and
    /// whether it may as well be halved, as in `n * (n + 1) // 2`.
    results: FxHashMap<u32, bool>,
    /// The functions and `let`s, outermost only and in order. A comment there is about no one
    /// value.
    definitions: Vec<Span>,
}

/// Each of `comments` comes with the end of the operand before it.
pub(super) fn find(
    comments: &[(u32, Span)],
    source: &Source,
    syntax: &Syntax,
    tree: &Tree,
) -> Vec<Division> {
    let mut program = None;
    let suspect = |&(operand_end, comment): &(u32, Span)| {
        let gap = &source.text()[source.range(Span { start: operand_end, end: comment.start })];
        if gap.contains('\n') {
            return None;
        }
        let program = program.get_or_insert_with(|| Context::new(syntax, tree));
        let (text, range) = (source.text(), source.range(comment));
        let code = &text[range.start + 2..range.end];
        let swallows = program.reads_as_code(code)?;
        let next = lexer(&text[range.end..]).flatten().find(|&token| token != Token::Comment);
        let is_remark = program.gives_value(operand_end, code.trim())
            || gap.len() > 1
            || matches!(code.trim(), "0" | "1")
            || matches!(next, Some(Token::LBrace | Token::Sign | Token::Comma | Token::RBrack))
            || next == Some(Token::RParen) && program.variables.contains(code.trim());
        let line = source.line_range(source.line_of(comment))?.start as u32 + source.span().start;
        (swallows || !is_remark).then(|| Division {
            slashes: lexis::span_at(comment.start, 2),
            line,
            swallows,
        })
    };
    comments.iter().filter_map(suspect).collect()
}

impl<'p> Context<'p> {
    fn new(syntax: &Syntax, tree: &'p Tree) -> Self {
        let mut program = Context {
            tree,
            variables: FxHashSet::default(),
            functions: FxHashSet::default(),
            results: FxHashMap::default(),
            definitions: Vec::new(),
        };
        let name = |id| syntax.name(id).map(|name| tree.text(name));
        let is_number = |id| matches!(syntax.node(id), Node::Number(_));
        for id in syntax.all() {
            match syntax.node(id) {
                Node::Name(name) => _ = program.variables.insert(tree.text(name)),
                Node::Function { name: own, .. } => {
                    program.functions.extend(name(own));
                    program.definitions.push(syntax.span(id));
                }
                Node::Let { .. } => program.definitions.push(syntax.span(id)),
                Node::Apply { function, argument } => match name(function) {
                    Some("len" | "sum") => {}
                    Some("print") if is_number(argument) => {}
                    _ => _ = program.results.insert(syntax.span(id).end, false),
                },
                Node::Infix { left, right, .. } => {
                    program
                        .results
                        .insert(syntax.span(id).end, !is_number(left) || !is_number(right));
                }
                _ => {}
            }
        }
        program.definitions.sort_unstable_by_key(|span| (span.start, Reverse(span.end)));
        program.definitions.dedup_by(|inner, outer| inner.end <= outer.end);
        program
    }

    /// Whether `comment` is likely to be the value of the expression that ends at `end`.
    fn gives_value(&self, end: u32, comment: &str) -> bool {
        let around = self.definitions.get(self.definitions.partition_point(|span| span.end < end));
        around.is_none_or(|span| span.start >= end)
            && !comment.contains(lexis::starts_name)
            && self.results.get(&end).is_some_and(|&halves| !halves || comment != "2")
    }

    /// If `comment` could be a divisor and what follows it, whether it goes past the expression.
    fn reads_as_code(&self, comment: &str) -> Option<bool> {
        // `n //= 2` and `n // -2`.
        let signed = comment.trim_start().strip_prefix('-').filter(|rest| !rest.starts_with(' '));
        let code = comment.strip_prefix('=').or(signed).unwrap_or(comment);
        let tokens = lexer(code).spanned().map(|(token, range)| Some((token.ok()?, &code[range])));
        let mut tokens: Vec<_> = tokens.collect::<Option<_>>()?;
        tokens.pop_if(|(token, _)| *token == Token::Comment);
        let starts_well = match *tokens.first()? {
            (Token::Number | Token::Fraction | Token::LParen, _) => true,
            (Token::Word, "print" | "write") => false,
            (Token::Word, word) if self.is_function(word) => tokens.len() > 1,
            (Token::Word, word) => self.variables.contains(word),
            _ => false,
        };
        let (mut depth, mut swallows, mut is_plain) = (0, false, true);
        for (token, text) in tokens {
            match token {
                Token::Word if !self.is_known(text) => return None,
                Token::Stray => return None,
                Token::LParen | Token::LBrack => depth += 1,
                Token::RParen | Token::RBrack | Token::RBrace => depth -= 1,
                Token::Semicolon => swallows |= depth == 0,
                Token::Comma => is_plain &= depth > 0,
                Token::Sign => is_plain &= "+-*/%".contains(text),
                Token::Text | Token::LBrace => is_plain = false,
                _ => {}
            }
            swallows |= depth < 0;
        }
        (starts_well && (swallows || is_plain && depth == 0)).then_some(swallows)
    }

    fn is_function(&self, word: &str) -> bool {
        self.functions.contains(word) || library::defines(word)
    }

    fn is_known(&self, word: &str) -> bool {
        self.tree.symbol(word).is_some() || KEYWORDS.contains(&word) || library::defines(word)
    }
}
