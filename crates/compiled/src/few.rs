//! A row that needs no allocation for one or two items, which is what most operations take.
//!
//! A `SmallVec` would be a word longer, which costs 7% more memory in compiling a large program.

use std::ops::{Deref, DerefMut};

#[derive(Clone, Debug)]
pub(crate) enum Few<T> {
    One([T; 1]),
    Two([T; 2]),
    Other(Box<[T]>),
}

impl<T> Default for Few<T> {
    fn default() -> Self {
        Few::Other(Box::default())
    }
}

impl<T> Deref for Few<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Few::One(items) => items,
            Few::Two(items) => items,
            Few::Other(items) => items,
        }
    }
}

impl<T> DerefMut for Few<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Few::One(items) => items,
            Few::Two(items) => items,
            Few::Other(items) => items,
        }
    }
}

impl<T> FromIterator<T> for Few<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut items = items.into_iter();
        let Some(first) = items.next() else { return Few::default() };
        let Some(second) = items.next() else { return Few::One([first]) };
        match items.next() {
            None => Few::Two([first, second]),
            Some(third) => Few::Other([first, second, third].into_iter().chain(items).collect()),
        }
    }
}

impl<T> From<Vec<T>> for Few<T> {
    fn from(items: Vec<T>) -> Self {
        if items.len() > 2 { Few::Other(items.into()) } else { items.into_iter().collect() }
    }
}
