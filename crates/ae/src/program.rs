//! What a front end hands to a machine.

use crate::{Ae, Bv, Sources, Tree};

/// An AE with all that it needs to run.
///
/// Its initial environment is the [`Constant`](crate::Constant)s, extended by each of
/// `definitions` in turn. Every name in it is bound there or by a λ.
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

/// Extends an environment by pairing `bv` with the value that `ae` has in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The names defined.
    pub bv: Bv,
    /// Their value.
    pub ae: Ae,
}
