//! What the passes share while they read one program.

use langx_ae::{Diagnostic, Sources, Symbol, Tree};
use rustc_hash::FxHashSet;

use super::division::{self, Division};
use super::modules::Modules;
use super::syntax::Syntax;

/// What the texts of one program are read into.
#[derive(Default)]
pub(crate) struct Texts {
    pub(crate) tree: Tree,
    pub(crate) sources: Sources,
    pub(crate) syntax: Syntax,
    pub(crate) modules: Modules,
    pub(crate) faults: Faults,
    /// The names, beyond the library's, that need no binding.
    pub(crate) given: Vec<Symbol>,
}

/// The errors and warnings so far, and what the errors leave in doubt.
#[derive(Default)]
pub(crate) struct Faults {
    pub(crate) errors: Vec<Diagnostic>,
    pub(crate) warnings: Vec<Diagnostic>,
    pub(crate) divisions: Vec<Division>,
    /// The names in items that could not be parsed, any of which those items may have bound.
    pub(crate) doubtful: FxHashSet<Symbol>,
    /// Whether a brace or a file is missing, so that no name's scope can be trusted.
    pub(crate) scopes_in_doubt: bool,
}

impl Faults {
    pub(crate) fn into_errors(mut self) -> Vec<Diagnostic> {
        division::blame(&self.divisions, &mut self.errors);
        self.errors
    }

    /// In the order of the text.
    pub(crate) fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.warnings.extend(self.divisions.drain(..).map(|division| division.warning()));
        self.warnings.sort_by_key(|warning| warning.span.start);
        std::mem::take(&mut self.warnings)
    }
}

impl Texts {
    pub(crate) fn report(&mut self, error: Diagnostic) {
        self.faults.errors.push(error);
    }
}
