//! Object code as notes print it: instructions in any letter case, with any brackets or none.
//!
//! Only the definition can say that `Const 2` is one instruction, or that what is inside
//! `CLOSURE(ACCESS(1); RETURN)` is a list. So the text is first read as words in brackets, and then
//! each instruction takes as many operands as it has in the rules.

use std::ops::Range;

use langx_ae::{Diagnostic, Source, Span, counted};
use langx_front::brackets::{Node, parse};
use langx_front::lexis::{self, quote};
use langx_front::{TokenClass, Watcher};

use super::reader::Reader;
use crate::definition::{Machine, number_length, word_length};
use crate::term::{Atom, Cells, Layout, Shape, Symbols, Tag, Term};

const SIGNS: &str = "+-*/%=<>!^&|";
const SEPARATORS: &str = ",;:.·";

pub(super) fn tokens(text: &str) -> Vec<(Range<usize>, TokenClass)> {
    let is_space = |c: char| c.is_whitespace() || c == '\u{feff}';
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start_matches(is_space));
    while let Some(c) = rest.chars().next() {
        let sign = usize::from(c == '-');
        let number = number_length(&rest[sign..]);
        let (class, length) = match c {
            _ if rest.starts_with("//") => {
                (TokenClass::Comment, rest.find('\n').unwrap_or(rest.len()))
            }
            _ if number > 0 => (TokenClass::Number, sign + number),
            '(' | ')' | '[' | ']' | '{' | '}' | '⟨' | '⟩' => {
                (TokenClass::Punctuation, c.len_utf8())
            }
            '"' => (TokenClass::String, 1 + lexis::string_length(&rest[1..])),
            _ if rest.starts_with("::") => (TokenClass::Operator, 2),
            _ if SEPARATORS.contains(c) => (TokenClass::Operator, c.len_utf8()),
            _ if SIGNS.contains(c) => {
                (TokenClass::Name, rest.find(|c| !SIGNS.contains(c)).unwrap_or(rest.len()))
            }
            _ if lexis::starts_name(c) => (TokenClass::Name, word_length(rest)),
            _ => (TokenClass::Error, c.len_utf8()),
        };
        let start = text.len() - rest.len();
        tokens.push((start..start + length, class));
        rest = rest[length..].trim_start_matches(is_space);
    }
    tokens
}

/// What stands between one pair of brackets.
struct Group {
    opener: char,
    /// Its terms, in the runs that commas separate.
    runs: Vec<Vec<Term>>,
    /// Whether it has separators, all of which are `:`.
    is_chain: bool,
    span: Span,
}

enum Item {
    Term(Term),
    /// It may yet take operands.
    Word(Span),
    Group(Group),
    Separator(char),
}

struct Assembler<'a, 'm> {
    reader: &'a mut Reader<'m>,
    source: &'a Source,
    /// Whether the text writes its lists in square brackets, as a listing does, so that a lone
    /// instruction in round ones is no list.
    is_literal: bool,
}

impl Reader<'_> {
    /// The terms in `source`, or if it `is_code` the one term that is its code.
    pub(super) fn terms(
        &mut self,
        source: &Source,
        is_code: bool,
        watcher: Option<Watcher<'_>>,
    ) -> Result<Vec<Term>, Box<Diagnostic>> {
        let tokens = tokens(source.text());
        let code = tokens.iter().filter(|(_, class)| *class != TokenClass::Comment);
        let mut words = code.map(|(range, _)| &source.text()[range.clone()]);
        let is_literal = words.next() == Some("[") && words.all(|word| word != ";");
        let mut assembler = Assembler { reader: self, source, is_literal };
        let mut made = Vec::new();
        for (node, span) in parse(source, tokens, watcher)? {
            let text = assembler.text(span);
            let first = text.chars().next().unwrap_or_default();
            let item = match node {
                Node::Atom(TokenClass::Number) => {
                    assembler.atom(Atom::number(text.parse().unwrap_or_default()), span)
                }
                Node::Atom(TokenClass::String) => {
                    let atom = assembler.reader.symbols.atom(&lexis::string(text, span)?);
                    assembler.atom(atom, span)
                }
                Node::Atom(TokenClass::Operator) => Item::Separator(first),
                Node::Atom(_) | Node::Quoted => Item::Word(span),
                Node::List { items, .. } => {
                    Item::Group(assembler.group(made.split_off(made.len() - items), first, span)?)
                }
            };
            made.push(item);
        }
        let Some(Item::Group(text)) = made.pop() else { return Ok(Vec::new()) };
        if is_code { Ok(vec![assembler.code(text)?]) } else { Ok(text.runs.concat()) }
    }
}

impl<'a> Assembler<'a, '_> {
    fn text(&self, span: Span) -> &'a str {
        &self.source.text()[self.source.range(span)]
    }

    fn atom(&mut self, atom: Atom, span: Span) -> Item {
        Item::Term(Term::atom(atom, self.reader.place(span)))
    }

    fn is_instruction(&self, term: &Term) -> bool {
        let vocabulary = &self.reader.machine.vocabulary;
        vocabulary.is_linear && vocabulary.operands(term.shape()).is_some()
    }

    /// Goes from right to left, so that the operands of a word are ready when it is reached.
    fn group(
        &mut self,
        items: Vec<Item>,
        opener: char,
        span: Span,
    ) -> Result<Group, Box<Diagnostic>> {
        let mut after = Vec::new();
        for item in items.into_iter().rev() {
            let item = if let Item::Word(span) = item {
                Item::Term(self.word(span, &mut after)?)
            } else {
                item
            };
            after.push(item);
        }
        let (mut runs, mut separators) = (vec![Vec::new()], Vec::new());
        for item in after.into_iter().rev() {
            if let Item::Separator(separator) = item {
                separators.push(separator);
                runs.extend((separator == ',').then(Vec::new));
            }
            let last = runs.len() - 1;
            runs[last].extend(self.term(item)?);
        }
        runs.retain(|run| !run.is_empty());
        let is_chain =
            !separators.is_empty() && separators.iter().all(|it| matches!(it, ':' | '.'));
        Ok(Group { opener, runs, is_chain, span })
    }

    /// A word with its operands, which it takes from the end of `after`.
    fn word(&mut self, span: Span, after: &mut Vec<Item>) -> Result<Term, Box<Diagnostic>> {
        let (machine, word) = (self.reader.machine, self.text(span));
        let meanings = machine.vocabulary.meanings(word, &machine.symbols);
        let (operands, end) = self.operands(span, &meanings, after)?;
        let meaning = meanings.iter().find(|shape| shape.arity() == operands.len());
        let symbol =
            meaning.and_then(|it| it.symbol()).unwrap_or_else(|| self.reader.symbols.intern(word));
        let place = self.reader.place(span.to(end));
        Ok(match operands.len() {
            0 => Term::atom(Atom::Symbol(symbol), place),
            _ => Term::node(Tag::Named(symbol), operands, place),
        })
    }

    /// The operands of the word at `span`, and where they end: those between the commas of a round
    /// bracket if they fit one of its `meanings`, and else the items that follow it.
    fn operands(
        &mut self,
        span: Span,
        meanings: &[Shape],
        after: &mut Vec<Item>,
    ) -> Result<(Vec<Term>, Span), Box<Diagnostic>> {
        let arities = || meanings.iter().map(|shape| shape.arity());
        let fits = |group: &Group| match meanings {
            [] => group.span.start == span.end,
            _ => arities().any(|arity| arity > 0 && arity == group.runs.len()),
        };
        let are_operands =
            |item: &mut Item| matches!(item, Item::Group(it) if it.opener == '(' && fits(it));
        if let Some(Item::Group(Group { opener, runs, is_chain, span })) =
            after.pop_if(are_operands)
        {
            let operand = |run| self.term_of(Group { opener, runs: vec![run], is_chain, span });
            return Ok((runs.into_iter().map(operand).collect::<Result<_, _>>()?, span));
        }
        let is_operand = |item: &&Item| match item {
            Item::Term(term) => !self.is_instruction(term),
            item => matches!(item, Item::Group(_)),
        };
        let (fewest, most) = (arities().min().unwrap_or(0), arities().max().unwrap_or(0));
        let available = after.iter().rev().take(most).take_while(is_operand).count();
        if available < fewest {
            let (word, blanks) = (self.text(span), vec!["…"; fewest].join(", "));
            let message = format!("{} needs {}", quote(word), counted(fewest, "operand"));
            return Err(Diagnostic::new(message, span)
                .hint(format!("write `{word}({blanks})`"))
                .into());
        }
        let count = arities().filter(|&arity| arity <= available).max().unwrap_or(0);
        let mut operands = Vec::new();
        for item in after.drain(after.len() - count..).rev() {
            operands.extend(self.term(item)?);
        }
        let last = operands.last().and_then(|last| last.place);
        Ok((operands, last.map_or(span, |last| self.reader.tree.span(last))))
    }

    fn term(&mut self, item: Item) -> Result<Option<Term>, Box<Diagnostic>> {
        Ok(match item {
            Item::Term(term) => Some(term),
            Item::Group(group) => Some(self.term_of(group)?),
            Item::Word(_) | Item::Separator(_) => None,
        })
    }

    /// Round brackets with an instruction in them are a list. Otherwise they are as in a
    /// definition.
    fn term_of(
        &mut self,
        Group { opener, runs, is_chain, span }: Group,
    ) -> Result<Term, Box<Diagnostic>> {
        let (place, commas, mut terms) = (self.reader.place(span), runs.len(), runs.concat());
        let is_code = terms.iter().any(|term| self.is_instruction(term));
        if is_code && matches!(opener, '(' | '[') {
            terms.iter().try_for_each(|term| self.check(term))?;
        }
        Ok(match opener {
            '{' | '⟨' => Term::node(Tag::Closure, terms, place),
            _ if is_chain
                && let Some(tail) =
                    terms.pop_if(|last| last.is_nil() || (opener == '(' && !is_code)) =>
            {
                Term::chain(terms, tail, place)
            }
            '(' if terms.len() == 1 && (self.is_literal || !is_code) => terms.swap_remove(0),
            '(' if !is_code && commas > 1 => Term::node(Tag::Tuple, terms, place),
            _ => Term::list(terms, place),
        })
    }

    /// A whole text is a list, whose brackets may be left out, unless it is one term that is more
    /// than an instruction.
    fn code(&mut self, text: Group) -> Result<Term, Box<Diagnostic>> {
        let code = match text.runs.concat().as_slice() {
            [] => return Err(Diagnostic::new("there is no code here", text.span).into()),
            [only] if only.is_nil() || (only.as_node().is_some() && !self.is_instruction(only)) => {
                only.clone()
            }
            [only] if !self.reader.machine.vocabulary.is_linear => only.clone(),
            _ => self.term_of(Group { opener: '[', ..text })?,
        };
        Cells::default().items(&code).try_for_each(|term| self.check(term))?;
        Ok(code)
    }

    /// Rejects what stands where an instruction should, and looks like a mistake for one.
    fn check(&self, term: &Term) -> Result<(), Box<Diagnostic>> {
        let Reader { machine, symbols, tree, .. } = &*self.reader;
        let (shape, Some(place)) = (term.shape(), term.place) else { return Ok(()) };
        let (Some(symbol), span) = (shape.symbol(), tree.span(place)) else { return Ok(()) };
        let word = symbols.text(symbol);
        let is_name = self.text(span).starts_with('"')
            || (shape.arity() == 0 && machine.is_plain_name(&word));
        if is_name || machine.vocabulary.mentions(shape, symbols) {
            return Ok(());
        }
        let error = Diagnostic::new(format!("{} is not an instruction", quote(&word)), span);
        Err(error.hint(machine.vocabulary.advice(&word, symbols)).into())
    }
}

impl Machine {
    /// Whether a word can be nothing but a name in a program: some machines have those in their
    /// code.
    fn is_plain_name(&self, word: &str) -> bool {
        !word.starts_with(char::is_uppercase)
            && (word.len() < 4 || self.vocabulary.nearest(word, &self.symbols).is_none())
    }
}

/// How a machine's code is listed.
pub(super) struct Listing<'m> {
    pub(super) machine: &'m Machine,
    pub(super) symbols: &'m Symbols,
}

impl Layout for Listing<'_> {
    fn operands(&self, item: &Term) -> usize {
        self.machine.vocabulary.operands(item.shape()).unwrap_or(0)
    }

    fn needs_quotes(&self, text: &str) -> bool {
        let is_one_word =
            matches!(&tokens(text)[..], [(all, TokenClass::Name)] if all.len() == text.len());
        let meanings = self.machine.vocabulary.meanings(text, self.symbols);
        let is_another =
            |shape: &Shape| shape.symbol().is_some_and(|it| self.symbols.text(it) != text);
        !self.symbols.is_lisp && (!is_one_word || meanings.iter().any(is_another))
    }
}
