//! What an editor asks about the names in a text.

use langx_front::{Input, Loader, Names};

use crate::Lang;

impl Lang {
    /// The names of a text, as far as it can be read. Lisp and object code have none: what a name
    /// means there is up to the machine.
    pub fn names(self, input: Input<'_>, loader: &mut dyn Loader) -> Option<Names> {
        Some(langx_front::names(self.language()?, input, loader))
    }
}
