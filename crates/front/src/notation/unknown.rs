//! Explains a name that nothing defines: as an error, or where free names are allowed, as a
//! warning if it looks like a slip.

use langx_ae::{Constant, Diagnostic, Role, Span, Symbol, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use super::bound::{Binder, Bound};
use super::letters::letters;
use super::slips;
use super::text::Text;
use super::token::{Kind, Token, Word};
use crate::lexis::Suggester;
use crate::lexis::quote;
use crate::prelude;

const CIRCULAR: &str = "for a circular definition, write `let rec` or `where rec`";
const SIMULTANEOUS: &str = "definitions joined by `and` do not see each other; to build one on \
    another, nest them: `let x = 1 in let y = x in …`";
const OUT_OF_REACH: &str = "a comma stops a λ, a `let` or a `where`, and a second `where` \
    qualifies only the right-hand side before it; brackets widen each, as in \
    `(L where x = 1) where y = 2`";
const FREE: &str = "to let such a name stand for itself, pass `--free`";

/// How many of the innermost binders are looked at for a likely slip.
const NEAR: usize = 32;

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
    pub(super) doubts: Vec<Diagnostic>,
}

impl<'a> Unknowns<'a> {
    pub(super) fn new(tokens: &'a [Token], text: Text<'a>, are_free: bool) -> Self {
        let (seen, binders, run_together, suggester, found, foreign, doubts) = Default::default();
        Unknowns {
            tokens,
            text,
            are_free,
            seen,
            binders,
            run_together,
            suggester,
            found,
            foreign,
            doubts,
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

    pub(super) fn note(&mut self, name: Symbol, span: Span, bound: &Bound, tree: &Tree) {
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
    pub(super) fn note_constant(&mut self, text: &str, span: Span, bound: &Bound, tree: &Tree) {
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
        let hint = slips::foreign_word(word)?;
        let lisp = slips::s_expression(self.tokens, self.index(span), self.text);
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
                    .hint(slips::DEFINING);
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
            slips::usual_meaning(text).map(String::from).or_else(|| self.guess(text, bound, tree));
        let is_letters =
            letters(text).nth(1).is_some() && letters(text).all(|it| is_bound(it, bound, tree));
        let error = error.hint(hint.unwrap_or_else(|| {
            if self.starts_equation(span) {
                slips::DEFINING.into()
            } else {
                format!("give it a value by adding {}", quote(&format!("where {text} = …")))
            }
        }));
        if is_letters { error.hint(slips::LETTERS) } else { error }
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
        let run = slips::run_of_names(text, |part| is_known(part, bound, tree));
        // A name this short is one letter from too many others.
        if matches!((text.chars().count(), &run), (1, _) | (..=3, Some(_))) {
            return run;
        }
        let mut others = prelude::library_names();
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
    let parts = slips::letters(used).unwrap_or(vec![used]);
    let near = bound.binders.iter().rev().take(NEAR);
    near.filter(|binder| binder.role.is_some_and(Role::is_function)).find_map(|&binder| {
        let letters = slips::letters(tree.text(binder.name))?;
        // `lst` under `λlist` is a slip of another kind.
        let is_word = letters.len() > 3 && parts.len() > 1;
        (!is_word && parts.iter().all(|part| letters.contains(part))).then_some((binder, letters))
    })
}

fn spaced(report: Diagnostic, binder: Binder, letters: &[&str]) -> Diagnostic {
    (report.note(binder.span, format!("this binds one name, `{}`", letters.concat())))
        .hint(format!("to bind several, space them: `λ{}.`", letters.join(" ")))
        .hint(slips::LETTERS)
}

/// Why a free name may not have been meant as one.
fn suspicion(name: Symbol, bound: &Bound, tree: &Tree) -> Option<String> {
    let text = tree.text(name);
    if bound.binders.iter().rev().take(NEAR).any(|it| it.role == Some(Role::Function(name))) {
        return Some(CIRCULAR.into());
    }
    if matches!(text, "π" | "end") || text.contains(['²', '³']) {
        return slips::usual_meaning(text).map(String::from);
    }
    // The paper's `hL` or `fx`, whose last part is a variable; or its `f3`, which is no subscript.
    let last = text.char_indices().next_back().filter(|&(at, _)| at > 0)?.0;
    let run = slips::run_of_names(text, |part| is_known(part, bound, tree));
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_applied = matches!(stem, "f" | "g") && is_bound(stem, bound, tree);
    run.filter(|_| is_bound(&text[last..], bound, tree) || is_applied)
}
