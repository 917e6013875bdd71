//! What the user asked for.

use langx_defined::Definition;
use langx_landin::Variant;
use langx_runtime::Limits;
use langx_views::Detail;

use crate::{Engine, Lang};

/// How to read a text and run it. Start from the default and set what differs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// Without one, the language is [detected](Setup::detect).
    pub lang: Option<Lang>,
    /// Without one, the first of [`Engine::ALL`] that can do the rest.
    pub engine: Option<Engine>,
    /// Whether an unbound name is an inert constant.
    pub free: bool,
    /// Whether, in Landin's notation, each letter is a name of its own.
    pub letters: bool,
    /// How to print the value, if not plainly.
    pub value: Option<Answer>,
    /// Whether a call that ends C saves nothing on the dump.
    pub tail_calls: bool,
    /// Whether to print the value of a Lang-X program. That of any other is always printed.
    pub print: bool,
    /// Which steps a view shows.
    pub detail: Detail,
    /// When to stop.
    pub limits: Limits,
}

impl Settings {
    pub(crate) fn variant(self) -> Variant {
        if self.tail_calls { Variant::TailRecursive } else { Variant::Landin }
    }
}

/// [`Settings`], together with a machine that is not built in.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Setup {
    /// How to read a text and run it.
    pub settings: Settings,
    /// If there is one, it takes the place of [`Settings::engine`].
    pub definition: Option<Definition>,
}

impl From<Settings> for Setup {
    fn from(settings: Settings) -> Setup {
        Setup { settings, definition: None }
    }
}

/// A way to print a value as an AE.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// A closure is its λ-expression, with the environment put in.
    Term,
    /// The same, reduced under λ too.
    Normal,
}

impl Answer {
    /// Both ways.
    pub const ALL: [Answer; 2] = [Answer::Term, Answer::Normal];

    /// `term` or `normal`.
    pub fn name(self) -> &'static str {
        ["term", "normal"][self as usize]
    }

    /// A few words for a menu.
    pub fn about(self) -> &'static str {
        match self {
            Answer::Term => "A function is its λ-expression, with its environment put in",
            Answer::Normal => "The same, reduced under λ too",
        }
    }
}
