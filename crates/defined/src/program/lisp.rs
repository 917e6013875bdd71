//! S-expressions: Lisp, and the object code and arguments of a machine with `notation lisp`.

use std::ops::Range;

use langx_ae::{Diagnostic, Source};
use langx_front::brackets::{Node, parse};
use langx_front::{TokenClass, Watcher};

use super::reader::Reader;
use crate::definition::number_length;
use crate::term::{Atom, Term};

/// The tokens of Lisp in order, as ranges of bytes. The gaps are spaces.
pub fn highlight_lisp(text: &str) -> Vec<(Range<usize>, TokenClass)> {
    let forms = ["LAMBDA", "LET", "LETREC", "IF", "QUOTE", "DELAY", "FORCE"];
    let mut tokens = tokens(text, false);
    for (range, class) in tokens.iter_mut().filter(|token| token.1 == TokenClass::Name) {
        if forms.iter().any(|form| form.eq_ignore_ascii_case(&text[range.clone()])) {
            *class = TokenClass::Keyword;
        }
    }
    tokens
}

/// In object code `(1.2)` is a pair, as old files write the operand of `LD`.
pub(super) fn tokens(text: &str, is_code: bool) -> Vec<(Range<usize>, TokenClass)> {
    // Files from DOS end in Ctrl-Z.
    let is_space = |c: char| c.is_whitespace() || matches!(c, ',' | '\u{feff}' | '\u{1a}');
    let ends_word = |c: char| is_space(c) || "()[];.".contains(c);
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start_matches(is_space));
    while let Some(c) = rest.chars().next() {
        let start = text.len() - rest.len();
        let sign = usize::from(matches!(c, '-' | '+'));
        let number = sign + number_length(&rest[sign..]);
        let is_number = number > sign && rest[number..].chars().next().is_none_or(ends_word);
        let (class, length) = match c {
            '(' | ')' | '[' | ']' | '.' | '\'' | '’' => (TokenClass::Punctuation, c.len_utf8()),
            ';' => (TokenClass::Comment, rest.find('\n').unwrap_or(rest.len())),
            // An old LispKit file ends so.
            '&' if text[..start].trim_end().ends_with(')')
                && rest[1..].trim_start_matches(is_space).is_empty() =>
            {
                (TokenClass::Comment, 1)
            }
            _ if is_number => {
                let is_pair =
                    is_code && text[..start].ends_with('(') && rest[number..].starts_with(')');
                (TokenClass::Number, rest[..number].find('.').filter(|_| is_pair).unwrap_or(number))
            }
            _ => (TokenClass::Name, rest.find(ends_word).unwrap_or(rest.len())),
        };
        tokens.push((start..start + length, class));
        rest = rest[length..].trim_start_matches(is_space);
    }
    tokens
}

impl Reader<'_> {
    /// The s-expressions in `source`.
    pub(super) fn s_expressions(
        &mut self,
        source: &Source,
        is_code: bool,
        watcher: Option<Watcher<'_>>,
    ) -> Result<Vec<Term>, Box<Diagnostic>> {
        let mut forest = parse(source, tokens(source.text(), is_code), watcher)?;
        forest.pop();
        let mut made: Vec<Term> = Vec::new();
        for (node, span) in forest {
            let (word, place) = (&source.text()[source.range(span)], self.place(span));
            let term = match node {
                Node::Atom(TokenClass::Number) => {
                    Term::atom(Atom::number(word.parse().unwrap_or_default()), place)
                }
                Node::Atom(_) => {
                    let word = match word {
                        "#t" | "#T" => "T",
                        "#f" | "#F" => "F",
                        _ => word,
                    };
                    Term::atom(self.symbols.atom(word), place)
                }
                Node::Quoted => {
                    let quote = Term::atom(self.symbols.atom("QUOTE"), place);
                    Term::list([quote].into_iter().chain(made.pop()).collect(), place)
                }
                Node::List { items, is_dotted } => {
                    let tail = made.pop_if(|_| is_dotted).unwrap_or(Term::atom(Atom::Nil, place));
                    Term::chain(made.split_off(made.len() - items), tail, place)
                }
            };
            made.push(term);
        }
        Ok(made)
    }
}
