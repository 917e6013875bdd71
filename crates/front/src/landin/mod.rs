//! Landin's notation.

use langx_ae::{Ae, Diagnostic, Source, Tree};

use crate::derivation::Recorder;
use crate::prelude::Needs;

/// Parses `source` into `tree` and checks its scope, noting in `needs` the prelude functions that
/// it uses.
pub(crate) fn parse(
    source: &Source,
    _tree: &mut Tree,
    _needs: &mut Needs,
    _recorder: &mut Recorder<'_>,
) -> Result<Ae, Vec<Diagnostic>> {
    Err(vec![Diagnostic::new("Landin's notation cannot be read yet", source.span())])
}
