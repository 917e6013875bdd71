//! What an editor or a REPL asks about a Lang-X text: its tokens, whether it could go on, and its
//! names.

use std::ops::Range;

use langx_ae::Span;
use rustc_hash::FxHashMap;

use super::operators::Operators;
use super::parse::{Job, parse};
use super::resolve::resolve;
use super::scopes::Scopes;
use super::syntax::{Id, Node, Syntax};
use super::texts::Texts;
use super::token::{KEYWORDS, Token, lexer};
use crate::{Input, Loader, Name, NameKind, Names, NoImports, TokenClass, lexis};

/// The tokens of a Lang-X text in order, as ranges of bytes. The gaps are spaces.
pub fn highlight(text: &str) -> Vec<(Range<usize>, TokenClass)> {
    let class = |token, word| match token {
        Ok(Token::Word) if KEYWORDS.contains(&word) => TokenClass::Keyword,
        Ok(Token::Word) => TokenClass::Name,
        Ok(Token::Number | Token::Fraction) => TokenClass::Number,
        Ok(Token::Text) => TokenClass::String,
        Ok(Token::Sign) => TokenClass::Operator,
        Ok(Token::Comment) => TokenClass::Comment,
        Ok(Token::Stray) | Err(()) => TokenClass::Error,
        Ok(_) => TokenClass::Punctuation,
    };
    let preamble = Some((0..lexis::preamble_length(text), TokenClass::Comment));
    let tokens =
        lexer(text).spanned().map(|(token, range)| (range.clone(), class(token, &text[range])));
    preamble.into_iter().filter(|(range, _)| !range.is_empty()).chain(tokens).collect()
}

/// Whether a bracket or a `switch` is still open at the end of a Lang-X text. A text with a
/// mismatched bracket or an unclosed string is complete: no further line could mend it.
pub fn is_incomplete(text: &str) -> bool {
    let mut closers = Vec::new();
    for (range, class) in highlight(text) {
        match &text[range] {
            "(" => closers.push(")"),
            "[" => closers.push("]"),
            "{" => closers.push("}"),
            "switch" => closers.push("end"),
            closer @ (")" | "]" | "}" | "end") if closers.pop() != Some(closer) => return false,
            string if class == TokenClass::String && !string[1..].ends_with('"') => return false,
            _ => {}
        }
    }
    !closers.is_empty()
}

/// Whether all that is wrong with the entry is that it ends too soon.
pub(crate) fn is_unfinished(entry: &str, operators: &Operators) -> bool {
    let mut texts = Texts::default();
    let job = Job { operators: operators.clone(), ..Job::new(Input::new("", entry)) };
    parse(job, None, &mut texts, &mut NoImports);
    // Only the end of the text has no width.
    let at_end = |error: &langx_ae::Diagnostic| error.span.start == error.span.end;
    !texts.faults.errors.is_empty() && texts.faults.errors.iter().all(at_end)
}

fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let tokens = lexer(text).spanned().filter(|(token, _)| *token != Ok(Token::Comment));
    tokens.map(|(_, range)| &text[range])
}

/// Whether the entry ends in `if (…) {…}`, which a second block could follow.
pub(crate) fn ends_in_one_branch(entry: &str) -> bool {
    let mut tokens: Vec<_> = tokens(entry).collect();
    let mut drop_bracketed = |open: &str, close: &str| {
        let mut depth = 0;
        while let Some(token) = tokens.pop() {
            depth += i64::from(token == close) - i64::from(token == open);
            if depth <= 0 {
                return depth == 0 && token == open;
            }
        }
        false
    };
    drop_bracketed("{", "}") && drop_bracketed("(", ")") && tokens.last() == Some(&"if")
}

/// Whether `line` starts as a second branch does.
pub(crate) fn starts_branch(line: &str) -> bool {
    matches!(tokens(line).next(), Some("{" | "else"))
}

/// The names that the text and its imports define.
pub(crate) fn names(input: Input<'_>, loader: &mut dyn Loader) -> Names {
    let (mut texts, mut scopes) = (Texts::default(), Scopes::default());
    let file = parse(Job::new(input), None, &mut texts, loader).block;
    // What could be parsed is still worth knowing.
    texts.faults.scopes_in_doubt = false;
    resolve(file, &mut texts, &mut scopes, None);

    let Texts { sources, syntax, .. } = texts;
    let text = sources.find(syntax.span(file));
    let (tokens, end) = text.map_or((Vec::new(), 0), |it| (highlight(it.text()), it.span().end));
    let mut index = Index {
        syntax: &syntax,
        names: Names::new(sources, tokens),
        numbers: FxHashMap::default(),
        leaks: FxHashMap::from_iter([(file, Span { start: 0, end })]),
        end,
    };
    // Every node, and not only those below `file`, so that an unfinished function counts too.
    for id in syntax.all() {
        match syntax.node(id) {
            Node::Block(_) => index.block(id),
            Node::Function { name, parameters, body } => {
                let mut whole = syntax.span(id);
                if body == Id::HOLE && whole.end <= end {
                    // It is an item of no block, and may go on to the end of the text.
                    whole.end = end;
                    index.pattern(name, NameKind::Function, whole, Some(whole));
                }
                index.pattern(parameters, NameKind::Variable, whole, None);
            }
            _ => {}
        }
    }
    for (id, _) in syntax.names_from(file.index()) {
        let place = scopes.meaning(id).map(|var| scopes.variable(var).span);
        if let Some(&number) = place.and_then(|place| index.numbers.get(&place)) {
            index.names.mention(syntax.span(id), number);
        }
    }
    index.names
}

struct Index<'s> {
    syntax: &'s Syntax,
    names: Names,
    /// The number of the name that is defined at each place.
    numbers: FxHashMap<Span, usize>,
    /// How far the names of a file or a branch reach, since they outlast their block.
    leaks: FxHashMap<Id, Span>,
    /// Where the text itself ends.
    end: u32,
}

impl Index<'_> {
    /// Blocks come outermost first.
    fn block(&mut self, block: Id) {
        let (syntax, own) = (self.syntax, self.syntax.span(block));
        let is_closed = self.names.sources.text(own).ends_with('}')
            && syntax.children(block).last().is_none_or(|&last| syntax.span(last).end < own.end);
        let is_open = own.end <= self.end && !is_closed;
        let leak = self.leaks.get(&block).copied();
        let scope = leak.unwrap_or(Span { end: if is_open { self.end } else { own.end }, ..own });
        let is_imported = own.start > scope.end;
        let from = |start| if is_imported { scope } else { Span { start, ..scope } };
        for run in syntax.runs(block) {
            for &item in run {
                let whole = syntax.span(item);
                match syntax.node(item) {
                    Node::Function { name, .. } => {
                        let reach = from(syntax.span(run[0]).start);
                        self.pattern(name, NameKind::Function, reach, Some(whole));
                    }
                    Node::Let { target, value } => {
                        let is_function = matches!(syntax.node(value), Node::Function { .. });
                        let kind =
                            if is_function { NameKind::Function } else { NameKind::Variable };
                        let root = syntax.path(target)[0];
                        self.pattern(
                            root,
                            kind,
                            from(whole.end),
                            (root == target).then_some(whole),
                        );
                    }
                    Node::Choice(_) => {
                        let branches = syntax.children(item).iter();
                        self.leaks.extend(branches.map(|&branch| (branch, from(whole.start))));
                    }
                    Node::Import(file) if file != Id::HOLE => {
                        self.leaks.entry(file).or_insert(from(whole.end));
                        let start = syntax.span(file).start;
                        let name = Name::defined("", NameKind::File, Span { start, end: start });
                        let number = self.names.add(name);
                        self.names.mention(whole, number);
                    }
                    _ => {}
                }
            }
        }
    }

    fn pattern(&mut self, pattern: Id, kind: NameKind, reach: Span, extent: Option<Span>) {
        for (id, _) in self.syntax.names_in(pattern) {
            let place = self.syntax.span(id);
            let mut name =
                Name::defined(self.names.sources.text(place), kind, place).reaching(reach);
            name.extent = extent;
            self.numbers.insert(place, self.names.add(name));
        }
    }
}
