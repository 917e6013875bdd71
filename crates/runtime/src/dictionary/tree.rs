//! A persistent B+ tree. Writing copies only the shared nodes on one path, so a tree with a single
//! owner is changed in place.
//!
//! Comparing keys can fail, so a change first finds its [`Path`], and then cannot fail.

use super::node::{self, Row, WIDTH};
use crate::compare::Code;
use crate::{Fault, Value};

/// A level is added only after half a node's worth of splits below, so no run can make more.
const MAX_DEPTH: usize = 16;

/// The row of each node, from the root down, on the way to where a key is or would go.
pub(super) struct Path {
    rows: [u8; MAX_DEPTH],
    depth: usize,
}

impl Path {
    fn rows(&self) -> &[u8] {
        &self.rows[..self.depth]
    }
}

/// The path to `key`, and its value if it has one.
#[inline(always)]
pub(super) fn locate<'a>(
    mut node: &'a Value,
    code: Code,
    key: &Value,
) -> Result<(Path, Option<&'a Value>), Fault> {
    let mut path = Path { rows: [0; MAX_DEPTH], depth: 0 };
    loop {
        let (at, found) = node::search(node, code, key)?;
        let at = at - usize::from(node::is_branch(node) & !found);
        path.rows[path.depth] = at as u8;
        path.depth += 1;
        if !node::is_branch(node) {
            return Ok((path, found.then(|| node::item(node, at))));
        }
        node = node::item(node, at);
    }
}

/// Where to write the value of a key that is there.
#[inline(always)]
pub(super) fn slot<'a>(root: &'a mut Value, path: &Path) -> &'a mut Value {
    path.rows().iter().fold(root, |node, &at| node::own_item(node, at.into()))
}

pub(super) fn insert(root: &mut Value, path: &Path, row: Row) {
    if let Some(right) = insert_below(root, path.rows(), row) {
        let left = std::mem::replace(root, node::new(true, WIDTH));
        node::insert(root, 0, node::row(Code::BOTTOM, Value::word(0), left));
        node::insert(root, 1, right);
    }
}

/// If `node` has to split, gives the row for its second half.
fn insert_below(node: &mut Value, rows: &[u8], mut row: Row) -> Option<Row> {
    let mut at = usize::from(rows[0]);
    if rows.len() > 1 {
        row = insert_below(node::own_item(node, at), &rows[1..], row)?;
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
    let [code, key] = node::take_bound(&mut right);
    Some([code, key, right])
}

/// Removes a key that is there.
pub(super) fn remove(root: &mut Value, path: &Path) {
    remove_below(root, path.rows());
    while node::is_branch(root) && node::len(root) == 1 {
        *root = node::item(root, 0).clone();
    }
}

fn remove_below(node: &mut Value, rows: &[u8]) {
    let at = usize::from(rows[0]);
    if rows.len() == 1 {
        return drop(node::remove(node, at));
    }
    remove_below(node::own_item(node, at), &rows[1..]);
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
        let [code, key, mut child] = node::remove(node, right);
        if node::is_branch(&child) {
            node::replace_first(&mut child, [code, key]);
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
