//! What a step may do besides taking and putting items: call, return, branch and tie a knot.

use langx_ae::{Ae, Program, Role};

/// An exchange between the dump and the other registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transfer {
    /// Saves them all, and starts with no items in any.
    Enter(Call),
    /// A tail call, which saves nothing.
    Replace {
        /// The new call.
        call: Call,
        /// The one whose body it ends; none at the top level.
        replaced: Option<Call>,
    },
    /// Restores them all.
    Leave(Call),
    /// Saves the control alone, and starts on an empty one.
    Branch,
    /// Restores the control alone.
    Join,
}

impl Transfer {
    #[inline]
    pub(crate) fn entered(self) -> Option<Call> {
        match self {
            Transfer::Enter(call) | Transfer::Replace { call, .. } => Some(call),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn call(self) -> Option<Call> {
        if let Transfer::Leave(call) = self { Some(call) } else { self.entered() }
    }
}

/// The application of a closure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The combination or instruction that applied it.
    pub site: Ae,
    /// The closure's λ-expression, or where its code stands.
    pub lambda: Ae,
}

impl Call {
    /// `lambda`, applied at `site`.
    pub fn new(site: Ae, lambda: Ae) -> Self {
        Call { site, lambda }
    }

    /// Whether the program's author would think of this as a call, unlike a `let` or a branch.
    pub fn is_function(self, program: &Program) -> bool {
        program.tree.role(self.lambda).is_none_or(Role::is_function)
    }
}

/// The only way in which a step changes something that an earlier step made. A machine
/// [with calls](crate::Anatomy::has_calls) fills the newest cell first, and any other as it likes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cell {
    /// It made an empty cell, or an [open frame](crate::Frame::is_open).
    Taken,
    /// It filled one.
    Filled,
}
