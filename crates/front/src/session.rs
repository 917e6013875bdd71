//! A program read one entry at a time.

use std::mem::swap;

use langx_ae::{Ae, Constant, Definition, Diagnostic, Origin, Program, Span, Symbol};
use rustc_hash::FxHashSet;

use crate::derivation::Recorder;
use crate::editor::vocabulary;
use crate::langx::modules::{File, Modules};
use crate::langx::operators::Operators;
use crate::langx::parse::{Job, parse};
use crate::langx::resolve::{Exports, resolve};
use crate::langx::scopes::Scopes;
use crate::langx::texts::{Faults, Texts};
use crate::langx::{editor, lower};
use crate::library::{self, Needs};
use crate::notation::{self, Earlier, Parsed, Setting};
use crate::read::prelude;
use crate::{Input, Language, Loader, Rejection, advice, is_incomplete};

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
    language: Language,
    program: Program,
    /// Its tree and sources are in `program`, except while a text is being read.
    texts: Texts,
    scopes: Scopes,
    operators: Operators,
    modules: Modules,
    /// The definitions that a second `import` of their file can bring back into scope.
    imported: FxHashSet<Symbol>,
    /// What the entries have defined, if they are in Landin's notation.
    earlier: Earlier,
    letters: bool,
}

/// Whether the lines typed so far make an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Completeness {
    /// They do, or no further line could mend them.
    Complete,
    /// They need another line.
    Unfinished,
    /// They do, but end in an `if` whose second branch could start the next line.
    OpenIf,
}

/// An entry that is ready to run.
pub struct Entry {
    /// Runs the entry. Its AE gives a list: the entry's value, then the value of each name that the
    /// entry defines.
    pub definition: Definition,
    /// A name that means the entry's value once `definition` is in the environment.
    pub value: Ae,
    /// False for a `let` with no `in`, whose value is `()` only for want of another.
    pub has_value: bool,
    /// What the entry does that its author is unlikely to have meant.
    pub warnings: Vec<Diagnostic>,
    earlier: Earlier,
    exports: Exports,
    operators: Operators,
    modules: Modules,
}

impl Entry {
    fn new(definition: Definition, value: Ae) -> Self {
        Entry {
            definition,
            value,
            has_value: true,
            warnings: Vec::new(),
            earlier: Earlier::default(),
            exports: Exports::default(),
            operators: Operators::default(),
            modules: Modules::default(),
        }
    }
}

impl Default for Session {
    fn default() -> Self {
        Session::new(Language::LangX)
    }
}

impl Session {
    /// A session whose entries are in `language`. In Landin's notation, what an entry keeps is the
    /// `let`s that it starts with, if they have no `in`.
    pub fn new(language: Language) -> Self {
        let mut texts = Texts::default();
        let definitions = prelude(Needs::ALL, &mut texts);
        texts.faults = Faults::default();
        advice::advise(&mut texts.sources, language);
        let root = texts.tree.constant(Constant::Nullist, Span::default());
        let (tree, sources) = (std::mem::take(&mut texts.tree), std::mem::take(&mut texts.sources));
        let program = Program { tree, sources, definitions, root };
        Session {
            language,
            program,
            texts,
            scopes: Scopes::default(),
            operators: Operators::default(),
            modules: Modules::default(),
            imported: FxHashSet::default(),
            earlier: Earlier::default(),
            letters: false,
        }
    }

    /// From now on, a name that nothing binds is an inert constant.
    pub fn allow_free_names(&mut self) {
        self.program.sources.allow_free_names();
    }

    /// From now on, [each letter is a name](crate::Options::letters).
    pub fn read_letters(&mut self) {
        self.letters = true;
    }

    /// All that has been read. Its definitions are the prelude and the committed entries.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// Reads an entry, in the scope of those committed so far. A file that it imports runs again
    /// only if it has been edited since.
    pub fn enter(&mut self, input: Input<'_>, loader: &mut dyn Loader) -> Result<Entry, Rejection> {
        if self.language == Language::Landin {
            return self.enter_ae(input, false);
        }
        self.read(input, loader, |session, File { block, operators }, exports| {
            let Session { texts, scopes, imported, .. } = session;
            let mut names = FxHashSet::default();
            let is_taken = |name| imported.contains(&name) || !names.insert(name);
            let (definition, value) =
                lower::entry(block, &exports.variables, texts, scopes, is_taken);
            let (warnings, modules) = (texts.faults.take_warnings(), texts.modules.clone());
            Entry { warnings, exports, operators, modules, ..Entry::new(definition, value) }
        })
    }

    /// Reads a file as an entry. An AE keeps all its outermost definitions.
    pub fn load(&mut self, input: Input<'_>, loader: &mut dyn Loader) -> Result<Entry, Rejection> {
        match self.language {
            Language::LangX => self.enter(input, loader),
            Language::Landin => self.enter_ae(input, true),
        }
    }

    /// Keeps what the latest entry defined, declared and imported.
    pub fn commit(&mut self, entry: Entry) {
        let Entry { definition, exports, operators, modules, earlier, .. } = entry;
        if exports.has_imports {
            self.imported
                .extend(exports.variables.iter().map(|&var| self.scopes.variable(var).name));
        }
        for (name, var) in exports.bindings {
            self.scopes.bindings.bind(name, var);
        }
        self.program.definitions.push(definition);
        (self.operators, self.modules, self.earlier) = (operators, modules, earlier);
    }

    /// Reads a text for its value alone, and makes it the root of the program.
    pub fn expression(
        &mut self,
        input: Input<'_>,
        loader: &mut dyn Loader,
    ) -> Result<&Program, Rejection> {
        self.program.root = match self.language {
            Language::LangX => self.read(input, loader, |session, file, _| {
                lower::program(file.block, &mut session.texts, &mut session.scopes)
            })?,
            Language::Landin => self.read_ae(input, false)?.root,
        };
        Ok(&self.program)
    }

    /// The names in scope and the keywords, sorted.
    pub fn names(&self) -> Vec<String> {
        let text = |name| self.program.tree.text(name);
        let mut names: Vec<_> = vocabulary(self.language).into_iter().map(String::from).collect();
        let lang_x = self.scopes.bindings.names().map(text).filter(|name| !name.contains('\''));
        names.extend(lang_x.chain(self.earlier.names.iter().copied().map(text)).map(String::from));
        names.sort_unstable();
        names.dedup();
        names
    }

    /// How a name of the prelude or the initial environment is used, and what that gives.
    pub fn help(name: &str) -> Option<(String, &'static str)> {
        library::help(name)
    }

    /// Whether `entry` is ready to be entered.
    pub fn completeness(&self, entry: &str) -> Completeness {
        match self.language {
            Language::Landin if notation::editor::is_unfinished(entry) => Completeness::Unfinished,
            Language::LangX
                if is_incomplete(entry) || editor::is_unfinished(entry, &self.operators) =>
            {
                Completeness::Unfinished
            }
            Language::LangX if editor::ends_in_one_branch(entry) => Completeness::OpenIf,
            _ => Completeness::Complete,
        }
    }

    /// Whether `next_line` belongs to `entry`, though that is complete without it.
    pub fn continues(&self, entry: &str, next_line: &str) -> bool {
        match self.language {
            Language::LangX => {
                editor::starts_branch(next_line) && editor::ends_in_one_branch(entry)
            }
            Language::Landin => {
                let Program { tree, sources, .. } = &self.program;
                let end_is_a_name = sources.free_names_allowed()
                    || tree.symbol("end").is_some_and(|end| self.earlier.names.contains(&end));
                notation::editor::continues(next_line)
                    || !end_is_a_name && notation::editor::ends_a_let(entry, next_line)
            }
        }
    }

    fn enter_ae(&mut self, input: Input<'_>, keeps_all: bool) -> Result<Entry, Rejection> {
        let Parsed { root, warnings, lasting, has_value, later } =
            self.read_ae(input, keeps_all)?;
        let (definition, value) = notation::entry(root, lasting, has_value, &mut self.program.tree);
        Ok(Entry { has_value, warnings, earlier: later, ..Entry::new(definition, value) })
    }

    fn read_ae(&mut self, input: Input<'_>, keeps_all: bool) -> Result<Parsed, Rejection> {
        let Program { tree, sources, .. } = &mut self.program;
        let free_names = sources.free_names_allowed();
        let setting = Setting {
            free_names,
            letters: self.letters,
            given: &[],
            earlier: Some(&self.earlier),
            keeps_all,
        };
        let source = sources.add(input.name, input.text, Origin::User);
        notation::parse(source, setting, tree, &mut Needs::default(), &mut Recorder::off())
            .map_err(|errors| Rejection::new(sources.clone(), errors))
    }

    /// Parses and resolves a Lang-X text, and lowers it by `lower` if it has no errors.
    fn read<T>(
        &mut self,
        input: Input<'_>,
        loader: &mut dyn Loader,
        lower: impl FnOnce(&mut Self, File, Exports) -> T,
    ) -> Result<T, Rejection> {
        self.swap_texts();
        self.texts.modules = self.modules.clone();
        if input.text.contains("import") {
            self.texts.modules.forget_edited(loader);
        }
        let job = Job { operators: self.operators.clone(), ..Job::new(input) };
        let file = parse(job, None, &mut self.texts, loader);
        let mut exports = Exports::default();
        resolve(file.block, &mut self.texts, &mut self.scopes, Some(&mut exports));
        let lowered = self.texts.faults.errors.is_empty().then(|| lower(self, file, exports));
        let errors = std::mem::take(&mut self.texts.faults).into_errors();
        self.swap_texts();
        lowered.ok_or_else(|| Rejection::new(self.program.sources.clone(), errors))
    }

    fn swap_texts(&mut self) {
        swap(&mut self.program.tree, &mut self.texts.tree);
        swap(&mut self.program.sources, &mut self.texts.sources);
    }
}
