//! What a front end hands to a machine.

use crate::{Ae, Bv, Constant, Form, Sources, Span, Tree};

/// The most bytes of one line that a reader can take in as a single place.
const LONGEST_UNDERLINE: usize = 120;

/// An AE with all that it needs to run.
///
/// Its initial environment is the [`Constant`]s, extended by each of
/// `definitions` in turn. Every name in it is bound there or by a λ, unless
/// [free names are allowed](Sources::free_names_allowed).
#[derive(Clone, Debug)]
pub struct Program {
    /// Holds `root` and the definitions.
    pub tree: Tree,
    /// The texts that the spans refer to.
    pub sources: Sources,
    /// The prelude functions that `root` needs, and a REPL's earlier entries. Dumps leave them out.
    pub definitions: Vec<Definition>,
    /// The program itself, imports included.
    pub root: Ae,
}

impl Program {
    /// What to underline for a fault at `place`: all of it if it is short and on one line, else
    /// its operator, or the item with the index `item` if it makes a list.
    pub fn pinpoint(&self, place: Ae, item: Option<usize>) -> Span {
        let (tree, whole) = (&self.tree, self.tree.span(place));
        let text = self.sources.text(whole);
        let Form::Combination { rator, .. } = tree.form(place) else { return whole };
        if text.len() <= LONGEST_UNDERLINE && !text.contains('\n') {
            return whole;
        }
        let sugar = tree.sugar(|_| false);
        let items = || sugar.list(sugar.operand_of(Constant::MakeList, place)?);
        let item = item.and_then(|index| Some(tree.span(*items()?.get(index)?)));
        let is_infix = |span: &Span| {
            span.start > whole.start && matches!(tree.form(rator), Form::Identifier(_))
        };
        item.or_else(|| Some(tree.span(rator)).filter(is_infix))
            .or_else(|| (self.sources.locator?)(self, place))
            .unwrap_or(whole)
    }
}

/// Extends an environment by pairing `bv` with the value that `ae` has in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The names defined.
    pub bv: Bv,
    /// Their value.
    pub ae: Ae,
}
