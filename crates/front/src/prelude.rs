//! The part of the prelude that is written in Lang-X.

/// The names it defines.
pub(crate) const NAMES: [&str; 5] = ["map", "filter", "fold", "sum", "zip"];

/// Which of [`NAMES`] a program uses.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Needs([bool; NAMES.len()]);

impl Needs {
    /// Notes the use of a name that the program does not bind, and says whether it is one of ours.
    pub(crate) fn note(&mut self, name: &str) -> bool {
        let index = NAMES.iter().position(|&ours| ours == name);
        index.inspect(|&index| self.0[index] = true).is_some()
    }
}
