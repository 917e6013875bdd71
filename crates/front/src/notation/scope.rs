//! Checks that every name means something, and finds the variables that would capture sugar.

use langx_ae::{
    Ae, BoundVariable, Bv, Constant, Diagnostic, Form, Identifier, Role, Span, Symbol, Tree,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::hints;
use super::roles::letters;
use super::table::Builder;
use super::token::{Kind, Text, Token, Word};
use crate::lexis::{Suggester, quote};
use crate::library::{self, Needs};

/// The names, such as `prefix` or `Y`, that the text binds around sugar that stands for them.
#[derive(Default)]
pub(super) struct Captured {
    pub names: FxHashSet<Symbol>,
    /// Where the text itself names a constant, which keeps its name.
    constants: FxHashSet<Span>,
}

impl Captured {
    /// Gives those variables primes, and says what each became.
    pub(super) fn rename(
        &self,
        tokens: &mut [Token],
        tree: &mut Tree,
    ) -> FxHashMap<Symbol, Symbol> {
        let mut primed = FxHashMap::default();
        for token in tokens {
            if let Word::Name(name) = token.word
                && self.names.contains(&name)
                && !self.constants.contains(&token.span)
            {
                token.word = Word::Name(*primed.entry(name).or_insert_with(|| fresh(name, tree)));
            }
        }
        primed
    }
}

pub(super) fn fresh(name: Symbol, tree: &mut Tree) -> Symbol {
    let mut text = tree.text(name).to_owned();
    while tree.symbol(&text).is_some() {
        text.push('\'');
    }
    tree.intern(&text)
}

enum Task {
    Visit(Ae),
    Unbind(usize),
    /// The right-hand side of a definition is done.
    Defined(Bv),
}

struct Walk<'a> {
    tree: &'a Tree,
    bound: Bound,
    tasks: Vec<Task>,
    errors: Vec<Diagnostic>,
}

/// Walks `root` under the names `defined`, and tells `unknowns` of each name that means nothing.
pub(super) fn check(
    root: Ae,
    defined: &[Symbol],
    builder: &mut Builder<'_>,
    needs: &mut Needs,
    unknowns: &mut Unknowns<'_>,
) -> Captured {
    let (tree, mut captured) = (&*builder.tree, Captured::default());
    let mut walk =
        Walk { tree, bound: Bound::default(), tasks: vec![Task::Visit(root)], errors: Vec::new() };
    for &name in defined {
        walk.bound.push(Binder { name, span: Span::default(), role: None });
    }
    while let Some(task) = walk.tasks.pop() {
        let Some((name, ae)) = walk.perform(task) else { continue };
        let (text, span) = (tree.text(name), tree.span(ae));
        if walk.bound.contains(name) {
            if builder.is_hidden(ae) {
                captured.names.insert(name);
            }
        } else if tree.constant_named(name).is_some() {
            if text.starts_with(char::is_alphabetic) && !builder.is_hidden(ae) {
                captured.constants.insert(span);
                unknowns.note_constant(text, span, &walk.bound, tree);
            }
        } else if !needs.note(text) && !library::defines(text) {
            unknowns.note(name, span, &walk.bound, tree);
        }
    }
    // `rec` binds its names twice.
    walk.errors.sort_by_key(|error| error.span);
    walk.errors.dedup();
    builder.errors.append(&mut walk.errors);
    captured
}

/// Whether some sugar stands for the constant `name` without naming it.
pub(super) fn is_behind_sugar(name: Symbol, tree: &Tree) -> bool {
    use Constant::*;
    matches!(tree.constant_named(name), Some(Prefix | Nullist | If | Y | Negate))
}

impl Walk<'_> {
    /// Gives the name, if the task was to visit one.
    fn perform(&mut self, task: Task) -> Option<(Symbol, Ae)> {
        let tasks = &mut self.tasks;
        match task {
            Task::Visit(ae) => match self.tree.form(ae) {
                Form::Identifier(Identifier::Name(name)) => return Some((name, ae)),
                Form::Identifier(_) => {}
                Form::Lambda { bv, body } => {
                    tasks.extend([Task::Unbind(self.bound.binders.len()), Task::Visit(body)]);
                    self.bind(bv, self.tree.role(ae));
                }
                Form::Combination { rator, rand } => match self.tree.form(rator) {
                    Form::Lambda { bv, .. } if self.tree.role(rator) == Some(Role::Binding) => {
                        for (name, span) in bound_names(self.tree, bv) {
                            self.bound.defining.entry(name).or_default().push(span);
                        }
                        tasks.extend([Task::Visit(rator), Task::Defined(bv), Task::Visit(rand)]);
                    }
                    _ => tasks.extend([Task::Visit(rand), Task::Visit(rator)]),
                },
            },
            Task::Unbind(length) => self.bound.truncate(length),
            Task::Defined(bv) => {
                for (name, _) in bound_names(self.tree, bv) {
                    self.bound.defining.get_mut(&name).and_then(Vec::pop);
                }
            }
        }
        None
    }

    fn bind(&mut self, bv: Bv, role: Option<Role>) {
        let mut seen = FxHashMap::default();
        for (name, span) in bound_names(self.tree, bv) {
            self.bound.push(Binder { name, span, role });
            let text = self.tree.text(name);
            if let Some(first) = seen.insert(name, span).filter(|_| text != "_") {
                let error =
                    Diagnostic::new(format!("{} is bound twice at once", quote(text)), span);
                self.errors.push(error.note(first, "first bound here").hint("rename one of them"));
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Binder {
    name: Symbol,
    span: Span,
    /// That of its λ-expression.
    role: Option<Role>,
}

/// The names that are bound at one point of an AE.
#[derive(Default)]
struct Bound {
    /// Innermost last.
    binders: Vec<Binder>,
    times: FxHashMap<Symbol, u32>,
    /// The places of the names whose right-hand sides hold this point.
    defining: FxHashMap<Symbol, Vec<Span>>,
}

impl Bound {
    fn push(&mut self, binder: Binder) {
        self.binders.push(binder);
        *self.times.entry(binder.name).or_default() += 1;
    }

    fn truncate(&mut self, length: usize) {
        for binder in self.binders.drain(length..) {
            self.times.entry(binder.name).and_modify(|times| *times -= 1);
        }
    }

    fn contains(&self, name: Symbol) -> bool {
        self.times.get(&name).is_some_and(|&times| times > 0)
    }
}

/// The names in `bv` with their places, left to right.
pub(super) fn bound_names(tree: &Tree, bv: Bv) -> Vec<(Symbol, Span)> {
    let (mut names, mut pending) = (Vec::new(), vec![bv]);
    while let Some(bv) = pending.pop() {
        match tree.bound_variable(bv) {
            BoundVariable::Name(name) => names.push((*name, tree.bv_span(bv))),
            BoundVariable::List(items) => pending.extend(items.iter().rev()),
        }
    }
    names
}

const CIRCULAR: &str = "for a circular definition, write `let rec` or `where rec`";
const SIMULTANEOUS: &str = "definitions joined by `and` do not see each other; to build one on \
    another, nest them: `let x = 1 in let y = x in …`";
const OUT_OF_REACH: &str = "a comma stops a λ, a `let` or a `where`, and a second `where` \
    qualifies only the right-hand side before it; brackets widen each, as in \
    `(L where x = 1) where y = 2`";
const FREE: &str = "to let such a name stand for itself, pass `--free`";

/// How many of the innermost binders are looked at for a likely slip.
const NEAR: usize = 32;

/// Explains the names that nothing defines: as errors, or where free names are allowed, as warnings
/// if they look like slips.
pub(super) struct Unknowns<'a> {
    tokens: &'a [Token],
    text: Text<'a>,
    are_free: bool,
    seen: FxHashSet<Symbol>,
    /// The first place that binds each name, once an error has asked.
    binders: Option<FxHashMap<Symbol, Span>>,
    /// The binders such as `λxy` that have been pointed out.
    run_together: FxHashSet<Span>,
    suggester: Suggester,
    found: Vec<Diagnostic>,
    /// The keywords of other languages among them.
    foreign: Vec<Diagnostic>,
    /// Warnings about constants that were probably meant as variables.
    pub doubts: Vec<Diagnostic>,
}

impl<'a> Unknowns<'a> {
    pub(super) fn new(tokens: &'a [Token], text: Text<'a>, are_free: bool) -> Self {
        Unknowns {
            tokens,
            text,
            are_free,
            seen: FxHashSet::default(),
            binders: None,
            run_together: FxHashSet::default(),
            suggester: Suggester::default(),
            found: Vec::new(),
            foreign: Vec::new(),
            doubts: Vec::new(),
        }
    }

    /// The errors, or the warnings if names may be free.
    pub(super) fn finish(mut self) -> Vec<Diagnostic> {
        // After `lambda`, the names that it was meant to bind are no news.
        if !self.foreign.is_empty() {
            return self.foreign;
        }
        if let Some(first) = self.found.iter_mut().min_by_key(|error| error.span) {
            first.hints.extend((!self.are_free).then(|| FREE.into()));
        }
        self.found
    }

    fn note(&mut self, name: Symbol, span: Span, bound: &Bound, tree: &Tree) {
        let text = tree.text(name);
        let state = if self.are_free { "is a free name" } else { "is not defined" };
        let report = || Diagnostic::new(format!("{} {state}", quote(text)), span);
        if let Some((binder, letters)) = run_together(text, bound, tree) {
            if self.run_together.insert(binder.span) {
                self.found.push(spaced(report(), binder, &letters));
            }
            return;
        }
        if !self.seen.insert(name) {
            return;
        }
        if let Some(hint) = self.foreign_word(text, span) {
            self.foreign.push(report().hint(hint));
        } else if !self.are_free {
            let error = self.explain(report(), name, bound, tree);
            self.found.push(error);
        } else if let Some(hint) = suspicion(name, bound, tree) {
            self.found.push(report().hint(hint));
        }
    }

    /// Looks at a constant, which may be the `h` of `λht. h`.
    fn note_constant(&mut self, text: &str, span: Span, bound: &Bound, tree: &Tree) {
        let found = (text.len() == 1).then(|| run_together(text, bound, tree)).flatten();
        let Some((binder, letters)) = found.filter(|(_, letters)| letters.len() <= 3) else {
            return;
        };
        let later = self.tokens[self.index(binder.span)..].iter().skip(1).take(16 * NEAR);
        if !later.filter_map(Token::name).any(|name| name == binder.name)
            && self.run_together.insert(binder.span)
        {
            let doubt = Diagnostic::new(format!("{} is the constant here", quote(text)), span);
            self.doubts.push(spaced(doubt, binder, &letters));
        }
    }

    fn foreign_word(&self, word: &str, span: Span) -> Option<String> {
        let hint = hints::foreign_word(word)?;
        let lisp = hints::s_expression(self.tokens, self.index(span), self.text);
        Some(lisp.unwrap_or(hint.into()))
    }

    fn explain(
        &mut self,
        error: Diagnostic,
        name: Symbol,
        bound: &Bound,
        tree: &Tree,
    ) -> Diagnostic {
        let (text, span) = (tree.text(name), error.span);
        if let Some(&place) = bound.defining.get(&name).and_then(|places| places.last()) {
            return error
                .note(place, "this definition is seen only by the expression that it serves")
                .hint(CIRCULAR)
                .hint(SIMULTANEOUS);
        }
        if let Some(place) = self.binder(name) {
            if self.text.before(place).split_whitespace().next_back() == Some("val") {
                return error
                    .note(place, "this is a parameter of a function called `val`")
                    .hint(hints::DEFINING);
            }
            let error = error.note(place, "it is bound here, which does not reach that far");
            let stops = |token: &Token| matches!(token.kind, Kind::Comma | Kind::Where);
            let mut near = self.tokens[self.index(span.min(place))..].iter().take(16 * NEAR);
            return if near.any(stops) { error.hint(OUT_OF_REACH) } else { error };
        }
        if self.text.before(span).trim_end().ends_with("--") {
            return error.hint("`--` does not start a comment; `//` does");
        }
        let starts_line = self.text.before(span).trim_end_matches([' ', '\t']).ends_with('\n');
        if starts_line && self.is_heading(span) && self.tokens.iter().any(|it| it.kind.introduces())
        {
            return error
                .hint("line breaks mean nothing: put `and` between definitions, or `in let`");
        }
        let hint =
            hints::usual_meaning(text).map(String::from).or_else(|| self.guess(text, bound, tree));
        let is_letters =
            letters(text).nth(1).is_some() && letters(text).all(|it| is_bound(it, bound, tree));
        let error = error.hint(hint.unwrap_or_else(|| {
            if self.starts_equation(span) {
                hints::DEFINING.into()
            } else {
                format!("give it a value by adding {}", quote(&format!("where {text} = …")))
            }
        }));
        if is_letters { error.hint(hints::LETTERS) } else { error }
    }

    fn index(&self, span: Span) -> usize {
        self.tokens.partition_point(|token| token.span.end <= span.start)
    }

    /// Whether the name at `span` starts something like `x = 1` or `f(x) = x` that stands alone.
    fn starts_equation(&self, span: Span) -> bool {
        let before = self.tokens[..self.index(span)].last();
        before.is_some_and(|token| matches!(token.kind, Kind::Start | Kind::Comma))
            && self.is_heading(span)
    }

    /// Whether only names and brackets stand between `span` and an `=`.
    fn is_heading(&self, span: Span) -> bool {
        let after = &self.tokens[self.index(span)..];
        let in_heading = |token: &&Token| {
            matches!(token.word, Word::Name(_) | Word::Bracket(_)) || token.kind == Kind::Comma
        };
        let sign = after.iter().take(16).find(|token| !in_heading(token));
        sign.is_some_and(Token::is_equals)
    }

    fn binder(&mut self, name: Symbol) -> Option<Span> {
        let binders = self.binders.get_or_insert_with(|| {
            let patterns = self.tokens.iter().rev().filter(|token| token.kind == Kind::Pattern);
            patterns.filter_map(|token| Some((token.name()?, token.span))).collect()
        });
        binders.get(&name).copied()
    }

    fn guess(&mut self, text: &str, bound: &Bound, tree: &Tree) -> Option<String> {
        let run = hints::run_of_names(text, |part| is_known(part, bound, tree));
        // A name this short is one letter from too many others.
        if matches!((text.chars().count(), &run), (1, _) | (..=3, Some(_))) {
            return run;
        }
        let mut others = library::names();
        others.extend(Constant::NAMED.iter().map(|constant| constant.name()));
        let variables = bound.binders.iter().rev().map(|binder| tree.text(binder.name));
        let others = others.iter().map(|name| &**name).chain(["where", "then", "else", "letrec"]);
        let closest = self.suggester.closest(text, variables.chain(others));
        closest.map(|closest| format!("did you mean `{closest}`?")).or(run)
    }
}

fn is_bound(text: &str, bound: &Bound, tree: &Tree) -> bool {
    tree.symbol(text).is_some_and(|name| bound.contains(name))
}

fn is_known(text: &str, bound: &Bound, tree: &Tree) -> bool {
    Constant::from_name(text).is_some() || is_bound(text, bound, tree)
}

/// The `xy` of an enclosing `λxy.` and its letters, if `used` is made of those.
fn run_together<'t>(used: &str, bound: &Bound, tree: &'t Tree) -> Option<(Binder, Vec<&'t str>)> {
    let parts = hints::few_letters(used).unwrap_or(vec![used]);
    let near = bound.binders.iter().rev().take(NEAR);
    near.filter(|binder| binder.role.is_some_and(Role::is_function)).find_map(|&binder| {
        let letters = hints::few_letters(tree.text(binder.name))?;
        // `lst` under `λlist` is a slip of another kind.
        let is_word = letters.len() > 3 && parts.len() > 1;
        (!is_word && parts.iter().all(|part| letters.contains(part))).then_some((binder, letters))
    })
}

fn spaced(report: Diagnostic, binder: Binder, letters: &[&str]) -> Diagnostic {
    (report.note(binder.span, format!("this binds one name, `{}`", letters.concat())))
        .hint(format!("to bind several, space them: `λ{}.`", letters.join(" ")))
        .hint(hints::LETTERS)
}

/// Why a free name may not have been meant as one.
fn suspicion(name: Symbol, bound: &Bound, tree: &Tree) -> Option<String> {
    let text = tree.text(name);
    if bound.binders.iter().rev().take(NEAR).any(|it| it.role == Some(Role::Function(name))) {
        return Some(CIRCULAR.into());
    }
    if matches!(text, "π" | "end") || text.contains(['²', '³']) {
        return hints::usual_meaning(text).map(String::from);
    }
    // The paper's `hL` or `fx`, whose last part is a variable; or its `f3`, which is no subscript.
    let last = text.char_indices().next_back().filter(|&(at, _)| at > 0)?.0;
    let run = hints::run_of_names(text, |part| is_known(part, bound, tree));
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_applied = matches!(stem, "f" | "g") && is_bound(stem, bound, tree);
    run.filter(|_| is_bound(&text[last..], bound, tree) || is_applied)
}
