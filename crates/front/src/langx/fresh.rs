//! Names that no Lang-X program can spell, because they hold a prime.

use langx_ae::{Symbol, Tree};

/// The first of `base'`, `base''`, `base''3`, `base''4`, … that `tree` has not seen.
pub(super) fn fresh(tree: &mut Tree, base: &str) -> Symbol {
    let spell = |n: usize| match n {
        1 => format!("{base}'"),
        2 => format!("{base}''"),
        _ => format!("{base}''{n}"),
    };
    let taken = |n: usize| tree.symbol(&spell(n)).is_some();
    // The taken ones come first, so doubling and then halving finds the end of them.
    let (mut last_taken, mut free) = (0, 1);
    while taken(free) {
        (last_taken, free) = (free, free * 2);
    }
    while free - last_taken > 1 {
        let middle = last_taken.midpoint(free);
        *(if taken(middle) { &mut last_taken } else { &mut free }) = middle;
    }
    tree.intern(&spell(free))
}

/// `v'1`, `v'2`, …: a value that lowering binds for a moment. These are never [`fresh`] names, and
/// each is out of use by the time an inner λ binds it again.
pub(super) fn temporary(tree: &mut Tree, n: usize) -> Symbol {
    tree.intern(&format!("v'{n}"))
}
