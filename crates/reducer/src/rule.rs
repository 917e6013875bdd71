//! One line of a table.

use crate::{Kind, Kinds, Priority};

/// The kind of a rule's result. A plain kind converts into one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Becomes<K> {
    /// This kind.
    Kind(K),
    /// The kind of the left term.
    Left,
    /// The kind of the right term.
    Right,
    /// ε: the rule leaves no term, and acts only on the state.
    Nothing,
}

impl<K: Kind> From<K> for Becomes<K> {
    fn from(kind: K) -> Self {
        Becomes::Kind(kind)
    }
}

/// Chooses the priority of a result from those of the left and right terms: the paper's ρ.
type Rho = fn(Priority, Priority) -> Priority;

/// Which terms a rule replaces, with the function that gives the new value.
pub(crate) enum Action<V, S> {
    Both(fn(V, V, &mut S) -> V),
    Alone(fn(V, &mut S) -> V),
    Left(fn(V, &mut S) -> V),
    Right(fn(V, &mut S) -> V),
}

/// A named rule over kinds `K`, values `V` and a state `S`. [`rules!`](crate::rules) writes them
/// one to a line.
///
/// Only [`pair`](Self::pair) shortens the string, so reduction ends, and takes linear time, as
/// long as the other three forms cannot take a kind round in a circle.
pub struct Rule<K, V, S> {
    pub(crate) name: &'static str,
    pub(crate) left: Kinds<K>,
    pub(crate) right: Kinds<K>,
    pub(crate) result: Becomes<K>,
    pub(crate) rho: Rho,
    pub(crate) action: Action<V, S>,
}

impl<K: Kind, V, S> Rule<K, V, S> {
    /// σ τ → α
    pub fn pair(
        name: &'static str,
        [left, right]: [Kinds<K>; 2],
        result: Becomes<K>,
        rho: Rho,
        value: fn(V, V, &mut S) -> V,
    ) -> Self {
        Rule { name, left, right, result, rho, action: Action::Both(value) }
    }

    /// σ ε → α, where σ counts as both the left and the right term.
    pub fn single(
        name: &'static str,
        [kinds]: [Kinds<K>; 1],
        result: Becomes<K>,
        rho: Rho,
        value: fn(V, &mut S) -> V,
    ) -> Self {
        Rule { name, left: kinds, right: kinds, result, rho, action: Action::Alone(value) }
    }

    /// σ τ → α τ: the rule puts τ back, as the paper's rules may put back terms.
    pub fn before(
        name: &'static str,
        [left, right]: [Kinds<K>; 2],
        result: Becomes<K>,
        rho: Rho,
        value: fn(V, &mut S) -> V,
    ) -> Self {
        Rule { name, left, right, result, rho, action: Action::Left(value) }
    }

    /// σ τ → σ α. The term that changes is given first.
    pub fn after(
        name: &'static str,
        [right, left]: [Kinds<K>; 2],
        result: Becomes<K>,
        rho: Rho,
        value: fn(V, &mut S) -> V,
    ) -> Self {
        Rule { name, left, right, result, rho, action: Action::Right(value) }
    }

    /// The kind of the result, if there is one.
    #[inline]
    pub(crate) fn kind(&self, left: K, right: K) -> Option<K> {
        match self.result {
            Becomes::Kind(kind) => Some(kind),
            Becomes::Left => Some(left),
            Becomes::Right => Some(right),
            Becomes::Nothing => None,
        }
    }
}

/// A `Vec` of [`Rule`]s, each written `name: terms => kind, priority, value;`.
///
/// | terms | rule |
/// |---|---|
/// | `[A] [B]` | [`Rule::pair`] |
/// | `[A]` | [`Rule::single`] |
/// | `[A] before [B]` | [`Rule::before`] |
/// | `[B] after [A]` | [`Rule::after`] |
///
/// Inside the brackets, `|` separates the names of kinds, of slices of kinds, or of [`Kinds`].
#[macro_export]
macro_rules! rules {
    ($(
        $name:literal: [$($first:ident)|+] $($($form:ident)? [$($second:ident)|+])?
            => $result:expr, $rho:expr, $value:expr;
    )*) => {
        vec![$($crate::rules!(@form $($($form)? pair)? single)(
            $name,
            [$crate::Kinds::NONE$(.with($first))+ $(, $crate::Kinds::NONE$(.with($second))+)?],
            $result.into(),
            $rho,
            $value,
        )),*]
    };
    (@form $form:ident $($fallback:ident)*) => {
        $crate::Rule::$form
    };
}
