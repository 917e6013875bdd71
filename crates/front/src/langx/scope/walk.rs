//! The walk over the syntax that binds names and looks them up.

use std::cell::OnceCell;

use langx_ae::{Sources, Span, Symbol, Tree, deeper};
use rustc_hash::FxHashMap;

use super::branches::MAX_HANDED_ON;
use super::unknown::Unknowns;
use super::warnings::{self, Assignments};
use super::{Module, Origin, Scopes, Var, groups};
use crate::langx::parse::{Faults, Texts};
use crate::langx::syntax::{Id, Node, Operator, Syntax};

/// An unbroken run of `fun` items that the walk is inside.
pub(super) struct Run {
    /// For each function so far, the functions of the run that it mentions.
    pub(super) mentions: Vec<Vec<usize>>,
}

pub(super) struct Resolver<'r> {
    pub(super) tree: &'r Tree,
    pub(super) syntax: &'r Syntax,
    pub(super) faults: &'r mut Faults,
    pub(super) scopes: &'r mut Scopes,
    result_register: Symbol,
    pub(super) free_names: bool,
    pub(super) given: &'r [Symbol],
    /// The last node that holds each name, once a branch has asked, unless more text may follow.
    pub(super) last_mentions: Option<OnceCell<FxHashMap<Symbol, Id>>>,
    pub(super) file: Id,
    /// The last name that the walk has passed.
    pub(super) reached: Id,
    /// The functions still to come in the enclosing runs, nearest last.
    pub(super) ahead: FxHashMap<Symbol, Vec<Var>>,
    /// How many more names the branches may hand on, unless they have gone past that.
    pub(super) allowance: Option<usize>,
    pub(super) runs: Vec<Run>,
    pub(super) imported: Vec<Var>,
    spine: Vec<Id>,
    /// The target of the innermost `let` whose value is being walked.
    pub(super) enclosing_let: Option<Id>,
    pub(super) unknowns: Unknowns<'r>,
    sources: &'r Sources,
    assignments: Assignments,
}

impl<'r> Resolver<'r> {
    pub(super) fn new(
        file: Id,
        texts: &'r mut Texts,
        scopes: &'r mut Scopes,
        is_entry: bool,
    ) -> Self {
        let result_register = texts.tree.intern("_reg_out");
        let Texts { tree, sources, syntax, faults, given, .. } = texts;
        scopes.meanings.grow(syntax.len());
        Resolver {
            tree,
            syntax,
            faults,
            scopes,
            result_register,
            free_names: sources.free_names_allowed(),
            given,
            last_mentions: (!is_entry).then(OnceCell::new),
            file,
            reached: file,
            ahead: FxHashMap::default(),
            allowance: Some(MAX_HANDED_ON + syntax.len()),
            runs: Vec::new(),
            imported: Vec::new(),
            spine: Vec::new(),
            enclosing_let: None,
            unknowns: Unknowns::new(sources),
            sources,
            assignments: Assignments::default(),
        }
    }

    pub(super) fn report_assignments(&mut self) {
        self.faults.warnings.extend(self.assignments.warnings(self.scopes, self.sources));
    }

    /// Walks the items of a block, and leaves what they bind in scope.
    pub(super) fn items(&mut self, block: Id) {
        let syntax = self.syntax;
        for run in syntax.runs(block) {
            let item = run[0];
            match syntax.node(item) {
                Node::Function { .. } if syntax.is_definition(item) => self.run(run),
                Node::Choice(_) => deeper(|| self.choice_item(item)),
                Node::Import(file) => deeper(|| self.import(item, file)),
                Node::Let { target, value } => self.binding(item, target, value),
                Node::Primitive(call) => {
                    self.expression(call);
                    self.bind(item, self.result_register, syntax.span(item));
                }
                _ => self.expression(item),
            }
        }
    }

    fn binding(&mut self, item: Id, target: Id, value: Id) {
        let is_update = matches!(self.syntax.node(target), Node::Infix { .. });
        if is_update {
            self.expression(target);
        }
        let outer = self.enclosing_let.replace(target);
        self.expression(value);
        self.enclosing_let = outer;
        let mark = self.scopes.bindings.mark();
        if !is_update {
            self.pattern(target);
        } else if let root = self.syntax.path(target)[0]
            && let Some(name) = self.syntax.name(root)
        {
            self.bind(item, name, self.syntax.span(root));
        }
        self.assignments.note(self.syntax.span(item), mark, self.scopes, self.sources);
    }

    fn run(&mut self, functions: &[Id]) {
        let (syntax, run) = (self.syntax, self.runs.len());
        let names = functions.iter().map(|&function| syntax.function_name(function));
        let mut members = Vec::new();
        for (place, (id, name)) in names.filter_map(|id| Some((id, syntax.name(id)?))).enumerate() {
            let var = self.scopes.add(
                name,
                syntax.span(id),
                Origin::InRun { run: run as u32, place: place as u32 },
            );
            self.scopes.meanings.set(id, var);
            members.push((name, var));
        }
        for &(name, var) in members.iter().skip(1).rev() {
            self.ahead.entry(name).or_default().push(var);
        }
        self.runs.push(Run { mentions: Vec::new() });
        for (place, (&function, &(name, var))) in functions.iter().zip(&members).enumerate() {
            if place > 0 {
                self.ahead.get_mut(&name).and_then(Vec::pop);
            }
            self.runs[run].mentions.push(Vec::new());
            self.scopes.bindings.bind(name, var);
            deeper(|| self.function(function));
        }
        for (_, var) in members {
            self.scopes.variable_mut(var).origin = Origin::Bound;
        }
        let groups = self.runs.pop().map(|run| groups::groups(&run.mentions));
        self.scopes.groups.insert(functions[0], groups.unwrap_or_default());
    }

    /// A file sees none of its importer's names, and runs where it is first imported.
    fn import(&mut self, item: Id, file: Id) {
        if !self.scopes.modules.contains_key(&file) {
            let mark = self.scopes.bindings.mark();
            let floor = std::mem::replace(&mut self.scopes.bindings.floor, mark);
            self.items(file);
            self.scopes.bindings.floor = floor;
            let exports = self.scopes.bindings.take(mark);
            self.imported.extend(exports.iter().map(|&(_, var)| var));
            self.scopes.modules.insert(file, Module { first_import: item, exports });
        }
        for &(name, var) in &self.scopes.modules[&file].exports {
            self.scopes.bindings.bind(name, var);
        }
    }

    pub(super) fn expression(&mut self, mut id: Id) {
        let base = self.spine.len();
        while let Some(left) = self.syntax.left(id) {
            self.spine.push(id);
            id = left;
        }
        match self.syntax.node(id) {
            Node::Name(name) => self.name(id, name, None),
            Node::Number(_) | Node::Text(_) => {}
            _ => deeper(|| self.compound(id)),
        }
        while self.spine.len() > base
            && let Some(whole) = self.spine.pop()
        {
            let right = match self.syntax.node(whole) {
                Node::Infix { operator: Operator::Declared(function), right, .. } => {
                    self.expression(function);
                    right
                }
                Node::Infix { operator: Operator::Constant(sign), right, .. }
                    if sign.is_comparison() =>
                {
                    self.faults.warnings.extend(warnings::chained(
                        whole,
                        self.syntax,
                        self.sources,
                    ));
                    right
                }
                Node::Infix { right, .. } | Node::Apply { argument: right, .. } => right,
                _ => Id::HOLE,
            };
            match self.syntax.node(right) {
                Node::Number(_) => {}
                Node::Name(name) => self.name(right, name, Some(whole)),
                _ => deeper(|| self.expression(right)),
            }
        }
    }

    fn compound(&mut self, id: Id) {
        let (syntax, mark) = (self.syntax, self.scopes.bindings.mark());
        match syntax.node(id) {
            Node::Group(inner) | Node::Prefix { operand: inner, .. } => self.expression(inner),
            Node::Block(_) => {
                let outer = std::mem::replace(&mut self.assignments.boundary, mark);
                self.items(id);
                self.assignments.boundary = outer;
            }
            Node::Function { name, .. } => {
                self.pattern(name);
                self.function(id);
            }
            _ => syntax.children(id).iter().for_each(|&child| self.expression(child)),
        }
        self.scopes.bindings.unwind(mark);
    }

    fn function(&mut self, id: Id) {
        let Node::Function { parameters, body, .. } = self.syntax.node(id) else { return };
        let mark = self.scopes.bindings.mark();
        self.pattern(parameters);
        let Assignments { boundary, function, .. } = self.assignments;
        self.assignments.boundary = mark;
        self.assignments.function = Some((self.syntax.span(body).end, self.scopes.bindings.mark()));
        self.items(body);
        (self.assignments.boundary, self.assignments.function) = (boundary, function);
        self.scopes.bindings.unwind(mark);
    }

    pub(super) fn bind(&mut self, node: Id, name: Symbol, span: Span) {
        let var = self.scopes.add(name, span, Origin::Bound);
        self.scopes.meanings.set(node, var);
        self.scopes.bindings.bind(name, var);
    }
}
