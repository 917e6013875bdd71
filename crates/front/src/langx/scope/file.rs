//! Resolves a whole file, or an entry of a session.

use langx_ae::Symbol;

use super::walk::Resolver;
use super::{Bindings, Origin, Scopes, Var};
use crate::langx::fresh::fresh;
use crate::langx::parse::Texts;
use crate::langx::syntax::Id;

/// What a session's entry leaves for later entries.
#[derive(Debug, Default)]
pub(crate) struct Exports {
    pub(crate) bindings: Vec<(Symbol, Var)>,
    /// The variables new in this entry that later ones can reach, by name or by an import.
    pub(crate) variables: Vec<Var>,
    /// Whether any of them comes from an imported file.
    pub(crate) has_imports: bool,
}

/// Resolves `file` and adds its errors to `texts`. If it is a session's entry, this fills in
/// `exports` and leaves `scopes.bindings` as they were.
pub(crate) fn resolve(
    file: Id,
    texts: &mut Texts,
    scopes: &mut Scopes,
    exports: Option<&mut Exports>,
) {
    if texts.faults.scopes_in_doubt {
        return;
    }
    let (mark, first_new) = (scopes.bindings.mark(), Var(scopes.variables.len() as u32));
    let mut resolver = Resolver::new(file, texts, scopes, exports.is_some());
    resolver.items(file);
    if let Some(exports) = exports {
        let bindings = resolver.scopes.bindings.take(mark);
        let has_imports = !resolver.imported.is_empty();
        let mut variables = std::mem::take(&mut resolver.imported);
        variables.extend(bindings.iter().map(|&(_, var)| var));
        variables.retain(|&var| {
            var >= first_new
                && !matches!(resolver.scopes.variable(var).origin, Origin::Partial { .. })
        });
        variables.sort_unstable();
        variables.dedup();
        variables.iter().for_each(|&var| resolver.touch(var));
        *exports = Exports { bindings, variables, has_imports };
    } else {
        resolver.scopes.bindings = Bindings::default();
    }
    resolver.report_unknowns(first_new);
    resolver.report_assignments();
    let tree = &mut texts.tree;
    // A free `h` must not be taken for Landin's.
    for var in scopes.library.values() {
        let name = &mut scopes.variables[var.0 as usize].name;
        if tree.constant_named(*name).is_some_and(|constant| !constant.in_library()) {
            let text = tree.text(*name).to_owned();
            *name = fresh(tree, &text);
        }
    }
}
