//! Lang-X one entry at a time.

use std::mem::swap;

use langx_ae::{Ae, Constant, Definition, Program, Span, Symbol};
use rustc_hash::FxHashSet;

use crate::langx::lower;
use crate::langx::parse::{File, Job, Modules, Operators, Texts, parse};
use crate::langx::scope::{Exports, Scopes, resolve};
use crate::langx::token::KEYWORDS;
use crate::prelude::{self, Needs};
use crate::{Input, Loader, Rejection};

/// The entries of a REPL, in one growing [`Program`].
///
/// A machine first evaluates `program().definitions`, which start as the whole prelude. Then, for
/// each entry: [`enter`](Self::enter) it, evaluate its definition, and if that succeeds
/// [`commit`](Self::commit) it. An entry that is not committed leaves no names or operators behind.
///
/// ```
/// use langx_front::{Input, NoImports, Session};
///
/// let mut session = Session::default();
/// let entry = session.enter(Input::new("1", "infixl 1 <+> = max; let x = 1"), &mut NoImports)?;
/// session.commit(entry);
/// session.enter(Input::new("2", "let y = x <+> 2"), &mut NoImports)?;
/// assert!(session.enter(Input::new("3", "y"), &mut NoImports).is_err());
/// # Ok::<(), langx_front::Rejection>(())
/// ```
pub struct Session {
    program: Program,
    /// Its tree and sources are in `program`, except while a text is being read.
    texts: Texts,
    scopes: Scopes,
    operators: Operators,
    modules: Modules,
    /// The definitions that a second `import` of their file can bring back into scope.
    imported: FxHashSet<Symbol>,
}

/// An entry that is ready to run.
pub struct Entry {
    /// Runs the entry. Its AE gives a list: the entry's value, then the value of each name that the
    /// entry defines.
    pub definition: Definition,
    /// A name that means the entry's value once `definition` is in the environment.
    pub value: Ae,
    exports: Exports,
    operators: Operators,
    modules: Modules,
}

impl Default for Session {
    fn default() -> Self {
        let mut texts = Texts::default();
        let definitions = Needs::ALL.definitions(&mut texts);
        texts.sources.adviser = Some(crate::slips::lang_x);
        let root = texts.tree.constant(Constant::Nullist, Span::default());
        let (tree, sources) = (std::mem::take(&mut texts.tree), std::mem::take(&mut texts.sources));
        let (scopes, operators, modules, imported) = Default::default();
        let program = Program { tree, sources, definitions, root };
        Session { program, texts, scopes, operators, modules, imported }
    }
}

impl Session {
    /// All that has been read. Its definitions are the prelude and the committed entries.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Reads an entry, in the scope of those committed so far.
    pub fn enter(&mut self, input: Input<'_>, loader: &mut dyn Loader) -> Result<Entry, Rejection> {
        self.read(input, loader, |session, File { block, operators }, exports| {
            let Session { texts, scopes, imported, .. } = session;
            let mut names = FxHashSet::default();
            let is_taken = |name| imported.contains(&name) || !names.insert(name);
            let (definition, value) =
                lower::entry(block, &exports.variables, texts, scopes, is_taken);
            Entry { definition, value, exports, operators, modules: texts.modules.clone() }
        })
    }

    /// Keeps what the latest entry defined, declared and imported.
    pub fn commit(&mut self, entry: Entry) {
        let Entry { definition, exports, operators, modules, .. } = entry;
        if exports.has_imports {
            self.imported
                .extend(exports.variables.iter().map(|&var| self.scopes.variable(var).name));
        }
        for (name, var) in exports.bindings {
            self.scopes.bindings.bind(name, var);
        }
        self.program.definitions.push(definition);
        (self.operators, self.modules) = (operators, modules);
    }

    /// Reads a text for its value alone, and makes it the root of the program.
    pub fn expression(
        &mut self,
        input: Input<'_>,
        loader: &mut dyn Loader,
    ) -> Result<&Program, Rejection> {
        self.program.root = self.read(input, loader, |session, file, _| {
            lower::program(file.block, &mut session.texts, &mut session.scopes)
        })?;
        Ok(&self.program)
    }

    /// The names in scope and the keywords, sorted.
    pub fn names(&self) -> Vec<String> {
        let own = self.scopes.bindings.names().map(|name| self.program.tree.text(name));
        let spellable = own.filter(|name| !name.contains('\'')).chain(KEYWORDS).map(String::from);
        let mut names: Vec<String> =
            spellable.chain(prelude::library_names().into_iter().map(String::from)).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Parses and resolves a text, and lowers it by `lower` if it has no errors.
    fn read<T>(
        &mut self,
        input: Input<'_>,
        loader: &mut dyn Loader,
        lower: impl FnOnce(&mut Self, File, Exports) -> T,
    ) -> Result<T, Rejection> {
        self.swap_texts();
        self.texts.modules = self.modules.clone();
        let job = Job { operators: self.operators.clone(), ..Job::new(input) };
        let file = parse(job, None, &mut self.texts, loader);
        let mut exports = Exports::default();
        resolve(file.block, &mut self.texts, &mut self.scopes, Some(&mut exports));
        let errors = std::mem::take(&mut self.texts.faults).errors;
        let lowered = errors.is_empty().then(|| lower(self, file, exports));
        self.swap_texts();
        lowered.ok_or_else(|| Rejection::new(self.program.sources.clone(), errors))
    }

    fn swap_texts(&mut self) {
        swap(&mut self.program.tree, &mut self.texts.tree);
        swap(&mut self.program.sources, &mut self.texts.sources);
    }
}
