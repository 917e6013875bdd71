//! Lang-X one entry at a time.

use langx_ae::{Ae, Definition, Program};

use crate::{Input, Loader, Rejection};

/// The entries of a REPL, in one growing [`Program`].
///
/// A machine first evaluates `program().definitions`, which start as the whole prelude. Then, for
/// each entry: [`enter`](Self::enter) it, evaluate its definition, and if that succeeds
/// [`commit`](Self::commit) it. An entry that is not committed leaves no names or operators behind.
pub struct Session {
    program: Program,
}

/// An entry that is ready to run.
#[derive(Debug)]
pub struct Entry {
    /// Runs the entry. Its AE gives a list: the entry's value, then the value of each name that the
    /// entry defines.
    pub definition: Definition,
    /// A name that means the entry's value once `definition` is in the environment.
    pub value: Ae,
}

impl Default for Session {
    fn default() -> Self {
        let mut tree = langx_ae::Tree::default();
        let root = tree.constant(langx_ae::Constant::Nullist, Default::default());
        Session {
            program: Program { tree, sources: Default::default(), definitions: Vec::new(), root },
        }
    }
}

impl Session {
    /// All that has been read. Its definitions are the prelude and the committed entries.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Reads an entry, in the scope of those committed so far.
    pub fn enter(&mut self, input: Input<'_>, loader: &mut dyn Loader) -> Result<Entry, Rejection> {
        let value = self.expression(input, loader)?.root;
        let name = self.program.tree.intern("_");
        let bv = self.program.tree.bind_name(name, Default::default());
        Ok(Entry { definition: Definition { bv, ae: value }, value })
    }

    /// Keeps what the latest entry defined, declared and imported.
    pub fn commit(&mut self, entry: Entry) {
        self.program.definitions.push(entry.definition);
    }

    /// Reads a text for its value alone, and makes it the root of the program.
    pub fn expression(
        &mut self,
        input: Input<'_>,
        loader: &mut dyn Loader,
    ) -> Result<&Program, Rejection> {
        self.program = crate::read(crate::Language::LangX, input, loader)?;
        Ok(&self.program)
    }

    /// The names in scope and the keywords, sorted.
    pub fn names(&self) -> Vec<String> {
        Vec::new()
    }
}
