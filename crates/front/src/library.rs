//! The names that every program may use: the built-in library, and the prelude.

use std::borrow::Cow;

use langx_ae::Builtin;

/// What `prelude.lx` offers: a name, what follows it in a call, and what the call gives.
const ROWS: [[&str; 3]; 8] = [
    ["map", "(f, l)", "the list of `f x` for each item `x`"],
    ["filter", "(f, l)", "the items for which `f` is not 0"],
    ["fold", "(f, start, l)", "`f (… f (f (start, l.0), l.1) …)`"],
    ["sum", "l", "the total of a list of numbers"],
    ["zip", "(l, m)", "the list of pairs, as long as the shorter list"],
    ["sort_by", "(f, l)", "the items in rising order of `f x`; ties keep their order"],
    ["any", "(f, l)", "whether `f` is not 0 for some item"],
    ["all", "(f, l)", "whether `f` is not 0 for every item"],
];

fn row(name: &str) -> Option<usize> {
    ROWS.iter().position(|row| row[0] == name)
}

/// Which of the [`ROWS`] a program uses.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Needs([bool; ROWS.len()]);

impl Needs {
    pub(crate) const ALL: Needs = Needs([true; ROWS.len()]);

    /// Notes the use of a name that the program does not bind, and says whether it is one of ours.
    pub(crate) fn note(&mut self, name: &str) -> bool {
        row(name).inspect(|&index| self.0[index] = true).is_some()
    }

    pub(crate) fn is_empty(self) -> bool {
        !self.0.contains(&true)
    }

    /// Whether the prelude's function `name` is needed, as its helpers always are.
    pub(crate) fn includes(self, name: &str) -> bool {
        row(name).is_none_or(|index| self.0[index])
    }
}

/// Whether a Lang-X program may use `name` without binding it.
pub(crate) fn defines(name: &str) -> bool {
    row(name).is_some() || Builtin::from_name(name).is_some_and(Builtin::in_library)
}

/// Every name that [`defines`] accepts.
pub(crate) fn names() -> Vec<Cow<'static, str>> {
    let builtins = Builtin::all().filter(|builtin| builtin.in_library());
    ROWS.into_iter().map(|[name, ..]| name.into()).chain(builtins.map(Builtin::name)).collect()
}

/// How a name of the prelude or the initial environment is used, and what that gives.
pub(crate) fn help(name: &str) -> Option<(String, &'static str)> {
    match row(name).map(|index| ROWS[index]) {
        Some([name, argument, help]) => Some((format!("{name} {argument}"), help)),
        None => Builtin::from_name(name).map(|builtin| (builtin.usage(), builtin.help())),
    }
}
