//! Decides which values a term defines once, with `let` or `let rec`, and does not copy.

use langx_ae::Role;
use langx_runtime::{Failure, Value};
use rustc_hash::FxHashMap;

use super::draft::{Token, Variable};
use super::{Piece, Reader};

/// A term may have this many tokens, and twice those of the value as stored, before it shares.
const ROOMY: usize = 2000;

/// A value of no more tokens than this is copied even then.
const SMALL: usize = 12;

/// A value that has an identity.
struct Node {
    value: Value,
    /// The tokens of its own level.
    own: usize,
    parts: Vec<Value>,
    children: Vec<usize>,
    parents: usize,
    /// Whether a search came round to it. Every loop has such a node.
    is_knot: bool,
    /// Tarjan's low link, until its component is complete.
    low: Option<usize>,
    is_open: bool,
}

/// The nodes in the order in which a search from the root met them.
#[derive(Default)]
struct Graph {
    nodes: Vec<Node>,
    /// In the order in which the search left them: apart from knots, parts before wholes.
    finished: Vec<usize>,
    /// The strongly connected components, each before those that refer to it.
    components: Vec<Vec<usize>>,
}

impl Reader<'_, '_> {
    /// `root` under the definitions that it needs.
    pub(super) fn definitions(&mut self, root: Value) -> Result<Vec<Piece>, Failure> {
        let graph = self.explore(root.clone())?;
        let is_named = graph.choose();
        // Each `let` is `{λnames. rest}[values]`, so its values come after all the rest.
        let (mut pieces, mut values) = (Vec::new(), Vec::new());
        for component in &graph.components {
            let group = component.iter().rev().filter(|&&node| is_named[node]);
            let group: Vec<_> = group.map(|&node| &graph.nodes[node]).collect();
            if !group.is_empty() {
                values.push(self.define(&group, &mut pieces)?);
            }
        }
        pieces.push(Piece::Value(root));
        pieces.extend(values.into_iter().rev().flatten());
        Ok(pieces)
    }

    /// Opens the scope of `group` in `pieces`, and gives what defines it.
    fn define(&mut self, group: &[&Node], pieces: &mut Vec<Piece>) -> Result<Vec<Piece>, Failure> {
        let variables: Vec<_> = (group.iter().zip(self.named.len() + 1..))
            .map(|(node, number)| self.variable_for(&node.value, &number.to_string()))
            .collect();
        pieces.push(Piece::Token(Token::Apply));
        pieces.extend(lambda(&variables));
        let mut defining = Vec::new();
        if group.iter().any(|node| node.is_knot) {
            defining.extend([Token::Apply, self.draft.global("Y")].map(Piece::Token));
            defining.extend(lambda(&variables));
        }
        for (node, variable) in group.iter().zip(variables) {
            self.named.extend(node.value.identity().map(|it| (it, (variable, node.value.clone()))));
            if group.len() > 1 {
                defining.extend(
                    [Token::Apply, Token::Apply, self.draft.global("prefix")].map(Piece::Token),
                );
            }
            defining.extend(self.unfold(&node.value)?);
        }
        defining.extend((group.len() > 1).then(|| Piece::Token(self.draft.global("nullist"))));
        Ok(defining)
    }

    /// Tarjan's search for strongly connected components.
    fn explore(&mut self, root: Value) -> Result<Graph, Failure> {
        let (mut graph, mut indices) = (Graph::default(), FxHashMap::default());
        let (mut path, mut unplaced, mut stored) = (Vec::<usize>::new(), Vec::new(), 0);
        let mut next = Some(root);
        loop {
            let (parent, nodes) = (path.last().copied(), &mut graph.nodes);
            match next.map(Value::followed).map(|value| (value.identity(), value)) {
                Some((None, _)) => {}
                Some((Some(identity), value)) => {
                    let index = *indices.entry(identity).or_insert(nodes.len());
                    if index == nodes.len() {
                        let pieces = self.unfold(&value)?;
                        self.spend(stored, pieces.len())?;
                        stored += pieces.len();
                        nodes.push(Node::new(value, pieces, index));
                        path.push(index);
                        unplaced.push(index);
                    } else {
                        nodes[index].is_knot |= nodes[index].is_open;
                        graph.pass_low(index, parent);
                    }
                    graph.nodes[index].parents += 1;
                    parent.into_iter().for_each(|parent| graph.nodes[parent].children.push(index));
                }
                None => {
                    let Some(index) = path.pop() else { return Ok(graph) };
                    graph.finish(index, &mut unplaced);
                    graph.pass_low(index, path.last().copied());
                }
            }
            next = path.last().and_then(|&index| graph.nodes[index].parts.pop());
        }
    }
}

impl Node {
    fn new(value: Value, pieces: Vec<Piece>, index: usize) -> Self {
        let own = pieces.len();
        let parts = pieces.into_iter().rev().filter_map(|piece| match piece {
            Piece::Value(part) => Some(part),
            _ => None,
        });
        Node {
            value,
            own,
            parts: parts.collect(),
            children: Vec::new(),
            parents: 0,
            is_knot: false,
            low: Some(index),
            is_open: true,
        }
    }
}

impl Graph {
    fn pass_low(&mut self, child: usize, parent: Option<usize>) {
        if let Some((low, parent)) = self.nodes[child].low.zip(parent) {
            self.nodes[parent].low = self.nodes[parent].low.min(Some(low));
        }
    }

    fn finish(&mut self, index: usize, unplaced: &mut Vec<usize>) {
        self.nodes[index].is_open = false;
        self.finished.push(index);
        if self.nodes[index].low == Some(index) {
            let mut component = unplaced.split_off(unplaced.partition_point(|&it| it < index));
            component.iter().for_each(|&member| self.nodes[member].low = None);
            component.reverse();
            self.components.push(component);
        }
    }

    /// By node: the knots, and what is shared if copying it would blow the term up.
    fn choose(&self) -> Vec<bool> {
        let stored: usize = self.nodes.iter().map(|node| node.own).sum();
        let (is_named, size) = self.name(|_, _| false);
        if size <= ROOMY + 2 * stored {
            return is_named;
        }
        self.name(|node, size| node.parents > 1 && size > SMALL).0
    }

    /// Which nodes are named if those that `shares` picks are, and the tokens of the whole term.
    fn name(&self, shares: impl Fn(&Node, usize) -> bool) -> (Vec<bool>, usize) {
        let mut is_named: Vec<_> = self.nodes.iter().map(|node| node.is_knot).collect();
        let (mut sizes, mut total) = (vec![0; self.nodes.len()], 0_usize);
        for &index in &self.finished {
            let node = &self.nodes[index];
            let size =
                node.children.iter().fold(node.own, |size, &it| size.saturating_add(sizes[it]));
            is_named[index] |= shares(node, size);
            if is_named[index] || index == 0 {
                total = total.saturating_add(size);
            } else {
                sizes[index] = size;
            }
        }
        (is_named, total)
    }
}

/// `λx.`, or `λ(x, y, …).`
fn lambda(variables: &[Variable]) -> impl Iterator<Item = Piece> {
    let list = (variables.len() > 1).then_some(Token::List(variables.len() as u32));
    let names = variables.iter().copied().map(Token::Bind);
    [Token::Lambda(Role::Binding)].into_iter().chain(list).chain(names).map(Piece::Token)
}
