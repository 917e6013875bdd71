//! Last-in, first-out storage whose copies share all but their newest items.

use std::ops::Range;
use std::rc::Rc;

use langx_runtime::memory::Charge;

const CHUNK: usize = 256;

struct Chunk<T> {
    items: Vec<T>,
    _charge: Charge,
}

#[derive(Clone)]
pub(crate) struct SharedStack<T> {
    chunks: Vec<Rc<Chunk<T>>>,
    /// Holds up to two chunks' worth, so that hovering at a boundary copies nothing.
    newest: Vec<T>,
}

impl<T: Clone> SharedStack<T> {
    pub(crate) fn new() -> Self {
        SharedStack { chunks: Vec::new(), newest: Vec::new() }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.chunks.len() * CHUNK + self.newest.len()
    }

    /// The item that has `index` older ones.
    #[inline]
    pub(crate) fn at(&self, index: usize) -> &T {
        match index.checked_sub(self.chunks.len() * CHUNK) {
            Some(index) => &self.newest[index],
            None => &self.chunks[index / CHUNK].items[index % CHUNK],
        }
    }

    pub(crate) fn newest_first(&self, range: Range<usize>) -> impl ExactSizeIterator<Item = &T> {
        range.rev().map(|index| self.at(index))
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        if self.newest.len() == 2 * CHUNK {
            self.seal();
        }
        self.newest.push(item);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        if self.newest.is_empty() {
            self.unseal();
        }
        self.newest.pop()
    }

    #[cold]
    fn seal(&mut self) {
        let items = self.newest.drain(..CHUNK).collect();
        self.chunks.push(Rc::new(Chunk { items, _charge: Charge::new(CHUNK * size_of::<T>()) }));
    }

    #[cold]
    fn unseal(&mut self) {
        if let Some(chunk) = self.chunks.pop() {
            self.newest.extend_from_slice(&chunk.items);
        }
    }
}

/// S or C. The lists that the dump has saved lie under the current one, in the same stack.
#[derive(Clone)]
pub(crate) struct List<T> {
    pub(crate) stack: SharedStack<T>,
    pub(crate) start: Start,
}

/// Where a list starts in its stack. It is narrow because a deep dump holds millions.
#[derive(Clone, Copy)]
pub(crate) struct Start(u32);

impl Start {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl<T: Clone> List<T> {
    pub(crate) fn new() -> Self {
        List { stack: SharedStack::new(), start: Start(0) }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.stack.len() - self.start.index()
    }

    #[inline]
    pub(crate) fn is_null(&self) -> bool {
        self.len() == 0
    }

    /// `h L`
    #[inline]
    pub(crate) fn h(&self) -> Option<&T> {
        (!self.is_null()).then(|| self.nth(1))
    }

    /// `1st L`, `2nd L`, …, which the rules ask only of a list that is long enough.
    #[inline]
    pub(crate) fn nth(&self, n: usize) -> &T {
        self.stack.at(self.stack.len() - n)
    }

    /// Becomes `t L`.
    #[inline]
    pub(crate) fn t(&mut self) -> &mut Self {
        self.stack.pop();
        self
    }

    /// Becomes `item : L`.
    #[inline]
    pub(crate) fn prefix(&mut self, item: T) -> &mut Self {
        self.stack.push(item);
        self
    }

    /// Becomes `()`, and gives what [`resume`](Self::resume) needs to bring the items back.
    #[inline]
    pub(crate) fn set_aside(&mut self) -> Start {
        std::mem::replace(&mut self.start, Start(self.stack.len() as u32))
    }

    /// Puts the list that was set aside behind the items that this one has now.
    #[inline]
    pub(crate) fn resume(&mut self, start: Start) {
        self.start = start;
    }
}
