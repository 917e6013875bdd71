//! One look-up for every name of the initial environment.

use std::borrow::Cow;

use super::{Constant, Library};

/// A name that means something in every AE unless a λ binds it.
///
/// ```
/// use langx_ae::Builtin;
///
/// assert_eq!(Builtin::from_name("take").unwrap().usage(), "take (n, l)");
/// assert!(Builtin::from_name("read_line").unwrap().reads());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Builtin {
    /// One of Landin's constants, an operator, or one of the core of the prelude.
    Constant(Constant),
    /// One of the rest of the library.
    Library(Library),
}

impl Builtin {
    /// Every name but the endless `1st`, `2nd`, …, and those that only the prelude needs.
    pub fn all() -> impl Iterator<Item = Builtin> {
        let constants = Constant::NAMED.iter().copied().map(Builtin::Constant);
        let library = Library::ALL.iter().copied().filter(|it| !it.name().starts_with('_'));
        constants.chain(library.map(Builtin::Library))
    }

    /// What this identifier means.
    pub fn from_name(name: &str) -> Option<Builtin> {
        let constant = Constant::from_name(name).map(Builtin::Constant);
        constant.or_else(|| Library::from_name(name).map(Builtin::Library))
    }

    /// The identifier.
    pub fn name(self) -> Cow<'static, str> {
        match self {
            Builtin::Constant(constant) => constant.name(),
            Builtin::Library(library) => library.name().into(),
        }
    }

    /// How it is written in use: `take (n, l)`, `a + b`, `pi`.
    pub fn usage(self) -> String {
        match self {
            Builtin::Constant(operator) if operator.is_infix() => format!("a {} b", self.name()),
            _ => format!("{}{}", self.name(), self.row().0),
        }
    }

    /// What it gives, as a phrase about the names in its [`usage`](Self::usage).
    pub fn help(self) -> &'static str {
        self.row().1
    }

    /// Whether a source program outside Landin's notation may use the name.
    pub fn in_library(self) -> bool {
        !matches!(self, Builtin::Constant(constant) if !constant.in_library())
    }

    /// Whether applying it takes input.
    pub fn reads(self) -> bool {
        self == Constant::ReadLines.into() || self == Library::ReadLine.into()
    }

    /// Whether applying it gives output.
    pub fn writes(self) -> bool {
        matches!(self, Builtin::Constant(Constant::Print | Constant::PrimPrint))
            || self == Library::Write.into()
    }

    fn row(self) -> (&'static str, &'static str) {
        match self {
            Builtin::Constant(constant) => constant.row(),
            Builtin::Library(library) => library.row(),
        }
    }
}

impl From<Constant> for Builtin {
    fn from(constant: Constant) -> Builtin {
        Builtin::Constant(constant)
    }
}

impl From<Library> for Builtin {
    fn from(library: Library) -> Builtin {
        Builtin::Library(library)
    }
}
