//! Terms, their kinds, and sets of kinds.

use std::marker::PhantomData;

use crate::Priority;

/// What a rule matches on. [`kinds!`](crate::kinds) declares an enum that is one.
pub trait Kind: Copy + Eq + 'static {
    /// Every kind, in the order of [`index`](Self::index). There are at most 128.
    const ALL: &'static [Self];

    /// The place of this kind in [`ALL`](Self::ALL).
    fn index(self) -> usize;

    /// How a derivation shows it.
    fn name(self) -> &'static str;
}

/// Declares an enum that implements [`Kind`], with a name beside each variant.
#[macro_export]
macro_rules! kinds {
    ($(#[$meta:meta])* $vis:vis enum $kind:ident {
        $($(#[$variant_meta:meta])* $variant:ident $name:literal),* $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $kind {
            $($(#[$variant_meta])* $variant),*
        }

        impl $crate::Kind for $kind {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn index(self) -> usize {
                self as usize
            }

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),*
                }
            }
        }
    };
}

/// The paper's σₙ(v).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term<K, V> {
    /// σ
    pub kind: K,
    /// n
    pub priority: Priority,
    /// v
    pub value: V,
}

impl<K, V> Term<K, V> {
    /// A term with these three parts.
    pub fn new(kind: K, priority: Priority, value: V) -> Self {
        Term { kind, priority, value }
    }
}

/// A set of kinds. One kind, or a slice of them, converts into one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kinds<K> {
    bits: u128,
    kind: PhantomData<K>,
}

impl<K: Kind> Kinds<K> {
    /// The empty set.
    pub const NONE: Self = {
        assert!(K::ALL.len() <= 128, "a language has at most 128 kinds of term");
        Kinds { bits: 0, kind: PhantomData }
    };

    /// The union.
    #[must_use]
    pub fn with(self, other: impl Into<Self>) -> Self {
        Kinds { bits: self.bits | other.into().bits, ..self }
    }

    /// The difference.
    #[must_use]
    pub fn without(self, other: impl Into<Self>) -> Self {
        Kinds { bits: self.bits & !other.into().bits, ..self }
    }

    /// Whether `kind` is in the set.
    pub fn contains(self, kind: K) -> bool {
        self.bits >> kind.index() & 1 == 1
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self.bits & other.bits != 0
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = K> {
        let mut bits = self.bits;
        std::iter::from_fn(move || {
            let kind = K::ALL.get(bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(*kind)
        })
    }
}

impl<K: Kind> From<K> for Kinds<K> {
    fn from(kind: K) -> Self {
        Kinds { bits: 1 << kind.index(), ..Self::NONE }
    }
}

impl<K: Kind> From<&[K]> for Kinds<K> {
    fn from(kinds: &[K]) -> Self {
        kinds.iter().fold(Self::NONE, |set, &kind| set.with(kind))
    }
}
