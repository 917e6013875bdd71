//! A persistent B+ tree. Writing copies only the shared nodes on one path, so a tree with a single
//! owner is changed in place.
//!
//! Comparing keys can fail, so a change first finds its [`Path`], and then cannot fail.

use std::cell::Cell;

use super::node::{self, Bound, Row, WIDTH};
use crate::compare::Code;
use crate::{Fault, Value};

/// The row of each node, from the root down, on the way to where a key is or would go.
///
/// There is room for ten. A level is added only after half a node's worth of splits on the one
/// below, so one more would take over 10¹² insertions.
#[derive(Clone, Copy)]
pub(super) struct Path(u64);

impl Path {
    const BITS: u32 = (WIDTH + 1).next_power_of_two().ilog2();

    /// The first row, and the way on from there.
    #[inline(always)]
    fn split(self) -> (usize, Path) {
        ((self.0 % (1 << Path::BITS)) as usize, Path(self.0 >> Path::BITS))
    }
}

thread_local! {
    /// The last key found, since a program that reads a value mostly goes on to replace it. Only a
    /// guess: it may have been in another tree.
    static RECENT: Cell<(u64, Path)> = const { Cell::new((0, Path(0))) };
}

/// The path to `key`, and its value if it has one.
#[inline(always)]
pub(super) fn locate<'a>(
    mut node: &'a Value,
    code: Code,
    key: &Value,
) -> Result<(Path, Option<&'a Value>), Fault> {
    let (mut path, mut shift) = (Path(0), 0);
    loop {
        let (at, found) = node::search(node, code, key)?;
        let at = at - usize::from(node::is_branch(node) & !found);
        path.0 |= (at as u64) << shift;
        shift += Path::BITS;
        if !node::is_branch(node) {
            RECENT.set((if found { code.high } else { 0 }, path));
            return Ok((path, found.then(|| node::item(node, at))));
        }
        node = node::item(node, at);
    }
}

/// Where to write the value of the key with this code, if it is where the last key was found.
#[inline(always)]
pub(super) fn recent_slot(mut node: &mut Value, code: Code) -> Option<&mut Value> {
    let (high, mut path) = RECENT.get();
    if high != code.high || !code.is_whole() {
        return None;
    }
    loop {
        let (at, is_leaf);
        ((at, path), is_leaf) = (path.split(), !node::is_branch(node));
        if at >= node::len(node) || (is_leaf && node::code(node, at) != code) {
            return None;
        }
        node = node::own_item(node, at);
        if is_leaf {
            return Some(node);
        }
    }
}

/// Where to write the value of a key that is there.
#[inline(always)]
pub(super) fn slot(mut node: &mut Value, mut path: Path) -> &mut Value {
    while node::is_branch(node) {
        (node, path) = (node::own_item(node, path.split().0), path.split().1);
    }
    node::own_item(node, path.split().0)
}

pub(super) fn insert(root: &mut Value, path: Path, row: Row) {
    if let Some(right) = insert_below(root, path, row) {
        let left = std::mem::replace(root, node::new(true, WIDTH));
        node::insert(root, 0, (Bound::BOTTOM, left));
        node::insert(root, 1, right);
    }
}

/// If `node` has to split, gives the row for its second half.
fn insert_below(node: &mut Value, path: Path, mut row: Row) -> Option<Row> {
    let (mut at, below) = path.split();
    if node::is_branch(node) {
        row = insert_below(node::own_item(node, at), below, row)?;
        at += 1;
    }
    if node::len(node) < WIDTH {
        node::insert(node, at, row);
        return None;
    }
    let mut right = node::new(node::is_branch(node), WIDTH);
    node::transfer(node, WIDTH / 2, &mut right);
    if at <= WIDTH / 2 {
        node::insert(node, at, row);
    } else {
        node::insert(&mut right, at - WIDTH / 2, row);
    }
    Some((node::take_bound(&mut right), right))
}

/// Removes a key that is there.
pub(super) fn remove(root: &mut Value, path: Path) {
    remove_below(root, path);
    while node::is_branch(root) && node::len(root) == 1 {
        *root = node::item(root, 0).clone();
    }
}

fn remove_below(node: &mut Value, path: Path) {
    let (at, below) = path.split();
    if !node::is_branch(node) {
        return drop(node::remove(node, at));
    }
    remove_below(node::own_item(node, at), below);
    let size = |at| node::len(node::item(node, at));
    if size(at) == 0 {
        node::remove(node, at);
        if at == 0 && node::len(node) > 0 {
            node::take_bound(node);
        }
        return;
    }
    // Neighbours merge once they would leave room to spare, so that they do not split at once.
    let fit = |right: usize| {
        (1..node::len(node)).contains(&right) && size(right - 1) + size(right) <= WIDTH / 2
    };
    if size(at) < WIDTH / 2
        && let Some(right) = [at, at + 1].into_iter().find(|&right| fit(right))
    {
        let (bound, mut child) = node::remove(node, right);
        if node::is_branch(&child) {
            node::rebind(&mut child, 0, bound);
        }
        node::transfer(&mut child, 0, node::own_item(node, right - 1));
    }
}

/// The smallest key, and its value.
pub(super) fn first(mut node: &Value) -> Option<[&Value; 2]> {
    while node::is_branch(node) {
        node = node::item(node, 0);
    }
    (node::len(node) > 0).then(|| [node::key(node, 0), node::item(node, 0)])
}

/// The keys in rising order, each with its value.
pub(crate) struct Entries {
    /// The nodes on the way to the next entry, each with its next row.
    open: Vec<(Value, usize)>,
}

impl Entries {
    pub(super) fn new(root: Value) -> Entries {
        Entries { open: vec![(root, 0)] }
    }
}

impl Iterator for Entries {
    type Item = [Value; 2];

    fn next(&mut self) -> Option<[Value; 2]> {
        loop {
            let (node, next) = self.open.last_mut()?;
            let at = std::mem::replace(next, *next + 1);
            if at == node::len(node) {
                self.open.pop();
            } else if node::is_branch(node) {
                let child = node::item(node, at).clone();
                self.open.push((child, 0));
            } else {
                return Some([node::key(node, at).clone(), node::item(node, at).clone()]);
            }
        }
    }
}
