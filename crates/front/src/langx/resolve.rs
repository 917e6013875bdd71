//! Finds the variable behind each name, and reports the names that have none.
//!
//! Two things make this more than a stack of bindings. The functions of an unbroken run of `fun`
//! items see each other. And the branches of an `if` or `switch` item are not scopes: what they
//! bind is merged into a new variable, which the items after it see.

use std::cell::OnceCell;

use langx_ae::{Constant, Diagnostic, Sources, Span, Symbol, Tree, deeper};
use rustc_hash::{FxHashMap, FxHashSet};

use super::fresh::fresh;
use super::scopes::{Bindings, Merge, Module, Origin, Scopes, Var, Variable};
use super::syntax::{Id, Node, Operator, Syntax};
use super::texts::{Faults, Texts};
use super::token::KEYWORDS;
use super::warnings::{self, Assignments};
use super::{foreign, groups};
use crate::lexis::{self, Suggester};
use crate::library;

/// Each branch hands on each name that any of its siblings binds, so the AE can grow as the square
/// of the text. It may grow by this many names, and one more for each node of the syntax.
const MAX_HANDED_ON: usize = 2_000_000;

/// What a session's entry leaves for later entries.
#[derive(Debug, Default)]
pub(crate) struct Exports {
    pub(crate) bindings: Vec<(Symbol, Var)>,
    /// The variables new in this entry that later ones can reach, by name or by an import.
    pub(crate) variables: Vec<Var>,
    /// Whether any of them comes from an imported file.
    pub(crate) has_imports: bool,
}

/// Resolves `file` and adds its errors to `texts`. If it is a session's entry, this fills in
/// `exports` and leaves `scopes.bindings` as they were.
pub(crate) fn resolve(
    file: Id,
    texts: &mut Texts,
    scopes: &mut Scopes,
    exports: Option<&mut Exports>,
) {
    if texts.faults.scopes_in_doubt {
        return;
    }
    let (mark, first_new) = (scopes.bindings.mark(), Var(scopes.variables.len() as u32));
    let mut resolver = Resolver::new(file, texts, scopes, exports.is_some());
    resolver.items(file);
    if let Some(exports) = exports {
        let bindings = resolver.scopes.bindings.take(mark);
        let has_imports = !resolver.imported.is_empty();
        let mut variables = std::mem::take(&mut resolver.imported);
        variables.extend(bindings.iter().map(|&(_, var)| var));
        variables.retain(|&var| {
            var >= first_new
                && !matches!(resolver.scopes.variable(var).origin, Origin::Partial { .. })
        });
        variables.sort_unstable();
        variables.dedup();
        variables.iter().for_each(|&var| resolver.note_use(var));
        *exports = Exports { bindings, variables, has_imports };
    } else {
        resolver.scopes.bindings = Bindings::default();
    }
    resolver.report_unknowns(first_new);
    resolver.report_assignments();
    let tree = &mut texts.tree;
    // A free `h` must not be taken for Landin's.
    for var in scopes.library.values() {
        let name = &mut scopes.variables[var.0 as usize].name;
        if tree.constant_named(*name).is_some_and(|constant| !constant.in_library()) {
            let text = tree.text(*name).to_owned();
            *name = fresh(tree, &text);
        }
    }
}

/// An unbroken run of `fun` items that the walk is inside.
struct Run {
    /// For each function so far, the functions of the run that it mentions.
    mentions: Vec<Vec<usize>>,
}

struct Resolver<'r> {
    tree: &'r Tree,
    syntax: &'r Syntax,
    faults: &'r mut Faults,
    scopes: &'r mut Scopes,
    result_register: Symbol,
    free_names: bool,
    given: &'r [Symbol],
    /// The last node that holds each name, once a branch has asked, unless more text may follow.
    last_mentions: Option<OnceCell<FxHashMap<Symbol, Id>>>,
    file: Id,
    /// The last name that the walk has passed.
    reached: Id,
    /// The functions still to come in the enclosing runs, nearest last.
    ahead: FxHashMap<Symbol, Vec<Var>>,
    /// How many more names the branches may hand on, unless they have gone past that.
    allowance: Option<usize>,
    runs: Vec<Run>,
    imported: Vec<Var>,
    /// The applications and infix expressions whose right parts are still to be walked.
    spine: Vec<Id>,
    /// The target of the innermost `let` whose value is being walked.
    enclosing_let: Option<Id>,
    /// They are reported at the end, when later bindings are known too.
    unknowns: Vec<Unknown>,
    suggester: Suggester,
    sources: &'r Sources,
    assignments: Assignments,
}

/// A use of a name that nothing binds.
struct Unknown {
    name: Symbol,
    error: Diagnostic,
    /// The first variable bound after this use.
    next_variable: Var,
    /// The target of the `let` that the use lies in.
    enclosing_let: Option<Id>,
}

impl<'r> Resolver<'r> {
    fn new(file: Id, texts: &'r mut Texts, scopes: &'r mut Scopes, is_entry: bool) -> Self {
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
            unknowns: Vec::new(),
            suggester: Suggester::default(),
            sources,
            assignments: Assignments::default(),
        }
    }

    fn report_assignments(&mut self) {
        self.faults.warnings.extend(self.assignments.warnings(self.scopes, self.sources));
    }

    /// Walks the items of a block, and leaves what they bind in scope.
    fn items(&mut self, block: Id) {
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

    fn expression(&mut self, mut id: Id) {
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

    fn bind(&mut self, node: Id, name: Symbol, span: Span) {
        let var = self.scopes.add(name, span, Origin::Bound);
        self.scopes.meanings.set(node, var);
        self.scopes.bindings.bind(name, var);
    }

    /// A use of a name, perhaps as the right part of `parent`.
    fn name(&mut self, id: Id, name: Symbol, parent: Option<Id>) {
        self.reached = self.reached.max(id);
        match self.find(name) {
            Some(var) if matches!(self.scopes.variable(var).origin, Origin::Partial { .. }) => {
                self.report_partial(id, name, var);
            }
            Some(var) => {
                self.scopes.meanings.set(id, var);
                self.note_use(var);
            }
            None if self.free_names || self.given.contains(&name) => {
                let var = self.library_variable(name);
                self.scopes.meanings.set(id, var);
            }
            None => self.note_unknown(id, name, parent),
        }
    }

    /// The nearest earlier binding, else a later function of an enclosing run, else the library's.
    fn find(&mut self, name: Symbol) -> Option<Var> {
        let own =
            self.scopes.bindings.find(name).or_else(|| self.ahead.get(&name)?.last().copied());
        own.or_else(|| self.scopes.library.get(&name).copied())
            .or_else(|| library::defines(self.tree.text(name)).then(|| self.library_variable(name)))
    }

    /// A variable for a name of the library, or a free one.
    fn library_variable(&mut self, name: Symbol) -> Var {
        let var = self.scopes.add(name, Span::default(), Origin::Library);
        self.scopes.library.insert(name, var);
        var
    }

    /// Notes a use of `var`, and so of every variable that it merges.
    fn note_use(&mut self, var: Var) {
        let (mut next, mut pending) = (Some(var), Vec::new());
        while let Some(var) = next {
            let variable = self.scopes.variable_mut(var);
            let was_used = std::mem::replace(&mut variable.is_used, true);
            match &variable.origin {
                Origin::InRun { run, place } => {
                    if let Some(mentions) = self.runs[*run as usize].mentions.last_mut() {
                        mentions.push(*place as usize);
                    }
                }
                Origin::Merged(merge) if !was_used => {
                    pending.extend(merge.bound.iter().map(|&(_, var)| var).chain(merge.before));
                }
                _ => {}
            }
            next = pending.pop();
        }
    }

    /// Binds the names of a pattern, which was parsed as an expression.
    fn pattern(&mut self, pattern: Id) {
        let syntax = self.syntax;
        let (mut first, mut pending, mut seen) = (Some(pattern), Vec::new(), FxHashSet::default());
        while let Some(id) = first.take().or_else(|| pending.pop()) {
            let span = syntax.span(id);
            match syntax.node(id) {
                Node::Hole => {}
                Node::Group(inner) => pending.push(inner),
                Node::Product(_) => pending.extend(syntax.children(id).iter().rev()),
                Node::Name(name) => {
                    if id != pattern && !seen.insert(name) && self.tree.text(name) != "_" {
                        self.bound_twice(name, span);
                    }
                    self.reached = self.reached.max(id);
                    self.bind(id, name, span);
                }
                other => {
                    let hint = match other {
                        Node::Apply { .. } => "separate the names with commas: `(a, b)`",
                        Node::Infix { operator: Operator::Constant(Constant::Cast), .. } => {
                            "parameters take no types: write the name alone"
                        }
                        _ => "a pattern is a name, or a product of patterns such as `(a, (b, c))`",
                    };
                    let found = lexis::quote(self.sources.text(span));
                    let error = Diagnostic::new(format!("expected a name, found {found}"), span);
                    self.faults.errors.push(error.hint(hint));
                    self.faults
                        .doubtful
                        .extend(syntax.names_in(id).into_iter().map(|(_, name)| name));
                }
            }
        }
    }

    fn bound_twice(&mut self, name: Symbol, span: Span) {
        let message =
            format!("{} appears twice in this pattern", lexis::quote(self.tree.text(name)));
        let mut error = Diagnostic::new(message, span).label("again here");
        if let Some(first) = self.scopes.bindings.find(name) {
            error = error.note(self.scopes.variable(first).span, "first here");
        }
        self.faults
            .errors
            .push(error.hint("rename one, or write `_` for a part that is not needed"));
    }

    /// Walks each branch, then binds anew every name that some branch has bound.
    fn choice_item(&mut self, choice: Id) {
        let arms = self.syntax.arms(choice);
        let mut names = Vec::new();
        let mut bound: FxHashMap<Symbol, Vec<(usize, Var)>> = FxHashMap::default();
        let last = [Id::HOLE, arms.otherwise];
        for (branch, &[guard, block]) in arms.guarded.iter().chain([&last]).enumerate() {
            self.expression(guard);
            let mark = self.scopes.bindings.mark();
            self.items(block);
            for (name, var) in self.scopes.bindings.take(mark) {
                let sources = bound.entry(name).or_default();
                if sources.is_empty() {
                    names.push(name);
                }
                sources.push((branch, var));
            }
        }

        // Dropping the names that never come up again keeps deep nests of `if` linear.
        if let Some(last) = &self.last_mentions {
            let mentions =
                || self.syntax.names_from(self.file.index()).map(|(id, name)| (name, id)).collect();
            names.retain(|name| {
                last.get_or_init(mentions).get(name).is_some_and(|&id| id > self.reached)
            });
        }
        if !self.can_afford(names.len() * (arms.guarded.len() + 1), choice) {
            self.faults.doubtful.extend(names.drain(..));
        }
        let merged = names.into_iter().map(|name| {
            let sources = bound.remove(&name).unwrap_or_default();
            let var = self.merge(name, sources, choice);
            self.scopes.bindings.bind(name, var);
            var
        });
        let merged: Vec<Var> = merged.collect();
        if !merged.is_empty() {
            self.scopes.merges.insert(choice, merged);
        }
    }

    /// Takes `cost` from the allowance, and reports the first choice that it does not cover.
    fn can_afford(&mut self, cost: usize, choice: Id) -> bool {
        let Some(allowance) = self.allowance else { return false };
        self.allowance = allowance.checked_sub(cost);
        if self.allowance.is_none() {
            let message = "branches bind too many names that are used after them";
            let error = Diagnostic::new(message, self.syntax.span(choice))
                .label(format!("names times branches passes the limit of {MAX_HANDED_ON} here"))
                .hint("keep the values in one list, and bind that again instead");
            self.faults.errors.push(error);
        }
        self.allowance.is_some()
    }

    fn merge(&mut self, name: Symbol, bound: Vec<(usize, Var)>, choice: Id) -> Var {
        let on_every_path = bound.len() > self.syntax.arms(choice).guarded.len();
        let before = if on_every_path { None } else { self.find(name) };
        let mut sources = bound.iter().map(|&(_, var)| self.scopes.variable(var));
        let span = sources.clone().next().map(|first| first.span).unwrap_or_default();
        let gap = |variable: &Variable| match variable.origin {
            Origin::Partial { choice } => Some(choice),
            _ => None,
        };
        let gap = match before {
            None if !on_every_path => Some(self.syntax.span(choice)),
            _ => sources.find_map(gap).or_else(|| gap(self.scopes.variable(before?))),
        };
        let origin = match gap {
            Some(choice) => Origin::Partial { choice },
            None => Origin::Merged(Box::new(Merge { bound, before })),
        };
        self.scopes.add(name, span, origin)
    }

    fn note_unknown(&mut self, id: Id, name: Symbol, parent: Option<Id>) {
        let (text, span) = (self.tree.text(name), self.syntax.span(id));
        let mut error = Diagnostic::new(format!("unknown name {}", lexis::quote(text)), span);
        let hint = self.foreign_hint(text, span, parent).map(String::from).or_else(|| {
            let own = self.scopes.bindings.names().map(|name| self.tree.text(name));
            let suggester = &mut self.suggester;
            let ahead = self.ahead.iter().take(200).filter(|(_, vars)| !vars.is_empty());
            let others = ahead.map(|(&name, _)| self.tree.text(name)).chain(KEYWORDS);
            let close =
                suggester.closest(text, own.chain(others)).filter(|name| !name.contains('\''));
            let built_in = library::names();
            let close = suggester
                .closest(text, close.into_iter().chain(built_in.iter().map(|name| &**name)));
            close.map(|name| format!("did you mean `{name}`?"))
        });
        let is_index = |parent| {
            let operator = Operator::Constant(Constant::Index);
            matches!(self.syntax.node(parent), Node::Infix { operator: it, .. } if it == operator)
        };
        let key = parent.filter(|&parent| is_index(parent)).map(|_| {
            let name = lexis::excerpt(text);
            format!(
                "`.{name}` uses the value of `{name}`; for a dictionary's key, write `.\"{name}\"`"
            )
        });
        error.hints.extend(hint.or(key));
        let next_variable = Var(self.scopes.variables.len() as u32);
        let enclosing_let = self.enclosing_let;
        self.unknowns.push(Unknown { name, error, next_variable, enclosing_let });
    }

    /// A hint that says more than a near miss would.
    fn foreign_hint(&self, name: &str, span: Span, parent: Option<Id>) -> Option<&'static str> {
        let before =
            self.sources.text(Span { start: span.start.saturating_sub(8), end: span.start });
        let after = self.sources.text(Span { start: span.end, end: span.end + 8 });
        let touches_number = |id| {
            let previous = match self.syntax.node(id) {
                Node::Apply { argument, .. } => argument,
                _ => id,
            };
            matches!(self.syntax.node(previous), Node::Number(_))
                && self.syntax.span(previous).end == span.start
        };
        match parent.map(|parent| self.syntax.node(parent)) {
            Some(Node::Apply { function, .. }) if touches_number(function) => {
                Some("a number is decimal digits alone, and a product needs its `*`")
            }
            Some(Node::Infix { operator: Operator::Constant(Constant::Index), .. })
                if foreign::for_word(name).is_some() =>
            {
                // `l.append` is best answered by what to write for `append`.
                foreign::for_word(name).filter(|_| name != "length").or(Some(foreign::NO_METHODS))
            }
            _ if after.starts_with('"') && matches!(name, "f" | "F" | "r" | "b") => {
                Some(foreign::INTERPOLATION)
            }
            _ if matches!(name, "_" | "else" | "true" | "True")
                && after.trim_start().starts_with(['-', '→'])
                && before.trim_end().ends_with('|') =>
            {
                Some(foreign::LAST_ARM)
            }
            _ if name.starts_with('λ') => foreign::for_operator("\\"),
            _ if before.trim_end().ends_with("--") => {
                Some("`--` does not start a comment; `//` does")
            }
            _ if name == "_reg_out" => Some(
                "`_reg_out` is bound by an item of the form `_prim_NAME x`, until its block ends",
            ),
            _ => foreign::for_word(name),
        }
    }

    /// Reports the unknown names, pointing at any binding from `first` on that they just miss.
    fn report_unknowns(&mut self, first: Var) {
        let mut found = std::mem::take(&mut self.unknowns);
        found.retain(|unknown| !self.faults.doubtful.contains(&unknown.name));
        if found.is_empty() {
            return;
        }
        let mut binders: FxHashMap<Symbol, Vec<Var>> = FxHashMap::default();
        for var in (first.0..self.scopes.variables.len() as u32).map(Var) {
            let variable = self.scopes.variable(var);
            if matches!(variable.origin, Origin::Bound) {
                binders.entry(variable.name).or_default().push(var);
            }
        }
        for unknown in found {
            let binders = binders.get(&unknown.name).map_or(&[][..], |binders| binders);
            let (earlier, later) =
                binders.split_at(binders.partition_point(|&var| var < unknown.next_variable));
            let error = match (later.first(), earlier.last()) {
                (Some(&var), _) => self.bound_later(unknown, self.scopes.variable(var).span),
                (None, Some(&var)) => {
                    let note =
                        "this binding is out of scope: it ends with its block, function or file";
                    unknown
                        .error
                        .label("not in scope here")
                        .note(self.scopes.variable(var).span, note)
                }
                (None, None) => unknown.error.label("not bound anywhere"),
            };
            self.faults.errors.push(error);
        }
    }

    fn bound_later(&self, unknown: Unknown, binder: Span) -> Diagnostic {
        let (used, sources) = (unknown.error.span, self.sources);
        let error = Diagnostic { hints: Vec::new(), ..unknown.error }.label("not bound yet");
        let is_own_let = unknown.enclosing_let.is_some_and(|target| {
            let target = self.syntax.span(target);
            target.to(binder) == target
        });
        if !is_own_let {
            return error.note(binder, "it is bound only later, here").hint(
                "a name must be bound before its use; only in an unbroken run of `fun` items can \
                 one function use a later one",
            );
        }
        let mut error = error.note(binder, "it is bound only later, when this `let` has ended");
        if sources.find(used).is_some_and(|source| source.line_of(used) > source.line_of(binder)) {
            error = error.hint("if the `let` should end before this line, it lacks its `;`");
        }
        error.hint(
            "the value in a `let` cannot use the new name; `fun name (x) { … }` can call itself",
        )
    }

    /// A use of a name that is bound on only some paths.
    fn report_partial(&mut self, id: Id, name: Symbol, var: Var) {
        let variable = self.scopes.variable(var);
        let Origin::Partial { choice } = variable.origin else { return };
        if self.faults.doubtful.contains(&name) {
            return;
        }
        let keyword = if self.sources.text(choice).starts_with("if") { "if" } else { "switch" };
        let name = lexis::quote(self.tree.text(name));
        let error =
            Diagnostic::new(format!("{name} is not bound in every branch"), self.syntax.span(id))
                .label("it may have no value here")
                .note(variable.span, "one branch binds it here")
                .note(
                    lexis::span_at(choice.start, keyword.len()),
                    format!("a path through this `{keyword}` does not"),
                )
                .hint(format!("bind {name} before the `{keyword}`, or on every path through it"));
        self.faults.errors.push(error);
    }
}
