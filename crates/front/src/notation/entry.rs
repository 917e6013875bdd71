//! A session's entry as one definition.

use langx_ae::{Ae, Binding, Definition, Role, Tree};

use super::builder::Builder;
use super::term::Written;

/// Up to `count` of the outermost definitions of `ae`, and the expression that they serve.
pub(super) fn definitions(mut ae: Ae, count: usize, tree: &Tree) -> (Vec<Binding>, Ae) {
    let mut outermost = Vec::new();
    while outermost.len() < count
        && let Some(binding) = tree.sugar(|_| false).binding(ae)
        && tree.role(binding.lambda) == Some(Role::Binding)
    {
        outermost.push(binding);
        ae = binding.body;
    }
    (outermost, ae)
}

/// Defines the value of `root`, or `()` unless it `has_value`, and the names of its `lasting`
/// outermost definitions. Also gives the name of that value.
pub(crate) fn entry(
    root: Ae,
    lasting: usize,
    has_value: bool,
    tree: &mut Tree,
) -> (Definition, Ae) {
    let (outermost, body) = definitions(root, lasting, tree);
    let mut names: Vec<_> = outermost.iter().flat_map(|it| tree.bound_names(it.bv)).collect();
    names.sort_unstable();
    names.dedup();
    // No text can spell this name.
    let (span, value) = (tree.span(root), tree.intern("the value"));
    let bvs = [value].iter().chain(&names).map(|&name| tree.bind_name(name, span)).collect();
    let bv = tree.bind_list(bvs, span);

    let mut builder = Builder::new(tree, Vec::new());
    let body = if has_value { body } else { builder.list(&[], span) };
    let names = names.iter().map(|&name| builder.tree.name(name, span));
    let items: Vec<_> = [body].into_iter().chain(names).map(|ae| Written { ae, span }).collect();
    let list = builder.list(&items, span);
    let ae = outermost.iter().rfold(list, |body, binding| {
        let whole = tree.span(binding.lambda);
        let lambda = tree.lambda(binding.bv, body, Role::Binding, whole);
        tree.combination(
            lambda,
            binding.value,
            tree.bv_span(binding.bv).to(tree.span(binding.value)),
        )
    });
    (Definition { bv, ae }, tree.name(value, span))
}
