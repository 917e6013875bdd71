//! The names of a Lang-X text, for an editor.

use langx_ae::Span;
use rustc_hash::FxHashMap;

use super::parse::{Job, Texts, parse};
use super::scope::{Scopes, resolve};
use super::syntax::{Id, Node, Syntax};
use crate::{Input, Loader, Name, NameKind, Names, highlight};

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
            Node::Function { parameters, body, .. } => {
                let whole = syntax.span(id);
                let reach = if body == Id::HOLE && whole.end <= end {
                    Span { end, ..whole }
                } else {
                    whole
                };
                index.pattern(parameters, NameKind::Variable, reach, None);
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
        let is_open = own.end <= self.end && !self.names.sources.text(own).ends_with('}');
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
                    Node::Import(file) => {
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
