//! From syntax to AE.
//!
//! Two things take care. Landin's machine evaluates an operand before its operator, so the items of
//! a list run from right to left; [`Emitter::in_order`] restores Lang-X's order where it would show.
//! And a variable may share its name with a constant, or with a variable of another file; one that
//! would capture is renamed, and the lowering runs again.

mod emit;
mod expression;
mod items;

use langx_ae::{Ae, Constant, Definition, Span};

use super::fresh::{fresh, temporary};
use super::parse::Texts;
use super::scope::{Scopes, Var};
use super::syntax::{Id, Syntax};
use crate::prelude;
use emit::Emitter;
use items::Gives;

struct Lowering<'l> {
    syntax: &'l Syntax,
    scopes: &'l Scopes,
    emit: Emitter<'l>,
    spine: Vec<Id>,
}

/// The AE of a whole file.
pub(crate) fn program(file: Id, texts: &mut Texts, scopes: &mut Scopes) -> Ae {
    without_capture(texts, scopes, |lowering| lowering.block(file, Gives::Value).ae)
}

/// The same, when nothing more will be read in its scope. The syntax goes before the AE is
/// finished, which lowers the peak of memory for a program of many items.
pub(crate) fn only_program(file: Id, texts: &mut Texts, mut scopes: Scopes) -> Ae {
    let whole = texts.syntax.span(file);
    let items = without_capture(texts, &mut scopes, |lowering| {
        lowering.unfolded(file, whole, Gives::Value)
    });
    drop((scopes, std::mem::take(&mut texts.syntax)));
    items.fold(&mut texts.tree).ae
}

/// A definition for each of `functions`, which may mention only themselves and earlier ones.
pub(crate) fn definitions(
    functions: &[Id],
    texts: &mut Texts,
    scopes: &mut Scopes,
) -> Vec<Definition> {
    without_capture(texts, scopes, |lowering| {
        let define = |&function| {
            let name = lowering.syntax.function_name(function);
            let ae = lowering.function(function, name);
            Definition { bv: lowering.pattern(name), ae }
        };
        functions.iter().map(define).collect()
    })
}

/// A session's entry: the definition of its value and of `exported`, and the name of its value.
/// `is_taken` says whether a name must go on meaning what it does to later entries.
pub(crate) fn entry(
    file: Id,
    exported: &[Var],
    texts: &mut Texts,
    scopes: &mut Scopes,
    mut is_taken: impl FnMut(langx_ae::Symbol) -> bool,
) -> (Definition, Ae) {
    let ae =
        without_capture(texts, scopes, |lowering| lowering.block(file, Gives::Both(exported)).ae);
    let (tree, span) = (&mut texts.tree, texts.syntax.span(file));
    let value = temporary(tree, 0);
    let mut names = vec![tree.bind_name(value, span)];
    for &var in exported {
        // A later entry cannot rename this variable, so it gives way now to all it might capture.
        let variable = scopes.variable_mut(var);
        let text = tree.text(variable.name).to_owned();
        if is_taken(variable.name) || is_emitted(&text) || prelude::defines(&text) || text == "_" {
            variable.name = fresh(tree, &text);
        }
        names.push(tree.bind_name(variable.name, variable.span));
    }
    (Definition { bv: tree.bind_list(names, span), ae }, tree.name(value, span))
}

/// Whether lowering writes a constant with a name that a variable could have.
fn is_emitted(name: &str) -> bool {
    use Constant::*;
    let constant = Constant::from_name(name);
    matches!(constant, Some(Prefix | Nullist | Y | Negate | Not | MakeList | Index | Update | Cast))
}

fn without_capture<T>(
    texts: &mut Texts,
    scopes: &mut Scopes,
    lower: impl Fn(&mut Lowering<'_>) -> T,
) -> T {
    loop {
        let attempt = texts.tree.attempt(|tree| {
            let emit = Emitter::new(tree, scopes);
            let mut lowering = Lowering { syntax: &texts.syntax, scopes, emit, spine: Vec::new() };
            let lowered = lower(&mut lowering);
            let capturing = Vec::from_iter(lowering.emit.capturing);
            if capturing.is_empty() { Ok(lowered) } else { Err(capturing) }
        });
        let mut capturing = match attempt {
            Ok(lowered) => return lowered,
            Err(capturing) => capturing,
        };
        // The new names are unlike all others, so the second attempt is the last.
        capturing.sort_unstable();
        for var in capturing {
            let variable = scopes.variable_mut(var);
            let text = texts.tree.text(variable.name).to_owned();
            variable.name = fresh(&mut texts.tree, &text);
        }
    }
}

impl Lowering<'_> {
    fn unit(&mut self, span: Span) -> emit::Lowered {
        emit::Lowered::pure(self.emit.constant(Constant::Nullist, span))
    }
}
