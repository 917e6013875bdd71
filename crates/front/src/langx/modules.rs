//! The files that a program imports: each is parsed once, unless it is edited.

use std::hash::{DefaultHasher, Hash, Hasher};

use langx_ae::{Diagnostic, Span};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::operators::Operators;
use super::syntax::Id;
use crate::{Input, Loaded, Loader};

/// A parsed file, without the items that had errors.
#[derive(Clone)]
pub(crate) struct File {
    pub(crate) block: Id,
    /// The operators in scope at its end.
    pub(crate) operators: Operators,
}

/// The files imported so far, by identity.
#[derive(Clone, Default)]
pub(crate) struct Modules {
    parsed: im::HashMap<String, File, FxBuildHasher>,
    /// Every `import` that has been followed, each after those in the file that it names.
    followed: Vec<Followed>,
    /// The identity and the name of each text being read, outermost first.
    chain: Vec<(Option<String>, String)>,
    /// Where each file is in `chain`.
    open: FxHashMap<String, usize>,
}

#[derive(Clone)]
struct Followed {
    importer: Option<String>,
    path: String,
    identity: String,
    /// Of the identity and the text.
    fingerprint: u64,
}

fn fingerprint(loaded: &Loaded) -> u64 {
    let mut hasher = DefaultHasher::new();
    (&loaded.identity, &loaded.text).hash(&mut hasher);
    hasher.finish()
}

impl Modules {
    /// Forgets each file that has changed since it was read, and each file that imports one.
    pub(crate) fn forget_edited(&mut self, loader: &mut dyn Loader) {
        for import in &self.followed {
            let now = loader.load(import.importer.as_deref(), &import.path);
            if !now.is_ok_and(|now| fingerprint(&now) == import.fingerprint) {
                self.parsed.remove(&import.identity);
            }
            if let Some(importer) = &import.importer
                && !self.parsed.contains_key(&import.identity)
            {
                self.parsed.remove(importer);
            }
        }
        self.followed.retain(|import| self.parsed.contains_key(&import.identity));
    }

    pub(super) fn enter(&mut self, input: Input<'_>) {
        self.open.extend(input.identity.map(|identity| (identity.into(), self.chain.len())));
        self.chain.push((input.identity.map(String::from), input.name.into()));
    }

    pub(super) fn leave(&mut self) {
        if let Some((Some(identity), _)) = self.chain.pop() {
            self.open.remove(&identity);
        }
    }

    /// The file with this identity, if it has been parsed.
    pub(super) fn parsed(&self, identity: &str) -> Option<File> {
        self.parsed.get(identity).cloned()
    }

    /// Notes that `import "path";` in `importer` led to `loaded`, which was parsed as `file`.
    pub(super) fn remember(
        &mut self,
        importer: Option<&str>,
        path: String,
        loaded: Loaded,
        file: File,
    ) {
        self.followed.push(Followed {
            importer: importer.map(String::from),
            path,
            identity: loaded.identity.clone(),
            fingerprint: fingerprint(&loaded),
        });
        self.parsed.insert(loaded.identity, file);
    }

    /// The error in importing `identity`, if that file is still being read.
    pub(super) fn cycle(&self, identity: &str, span: Span) -> Option<Diagnostic> {
        let circle = &self.chain[*self.open.get(identity)?..];
        let mut names: Vec<_> =
            circle.iter().take(8).map(|(_, name)| format!("`{name}`")).collect();
        if circle.len() > names.len() {
            names.push("…".into());
        }
        let (first, others) = names.split_first()?;
        let route: String = others.iter().map(|name| format!("{name}, which imports ")).collect();
        let error = Diagnostic::new(format!("import cycle: {first} imports {route}{first}"), span)
            .label("this import closes the cycle")
            .hint("move what the files share into a file that imports none of them");
        Some(error)
    }
}
