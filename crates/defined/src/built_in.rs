//! The definitions that come with langx.

use langx_front::{Input, NoImports};

use crate::Definition;

/// A definition that comes with langx. Nothing is read until it is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BuiltIn {
    /// As `--engine` and `extends` take it.
    pub name: &'static str,
    /// The heading that it has in a menu.
    pub group: &'static str,
    /// A line by which a teacher can tell whether it is the course's own.
    pub about: &'static str,
    /// The definition.
    pub text: &'static str,
    /// As [`Definition::is_lisp`].
    pub is_lisp: bool,
    /// As [`Definition::has_compiler`].
    pub has_compiler: bool,
}

/// A heading, whether its machines are Lisp's, and whether they compile.
type Group = (&'static str, bool, bool);

const COMPILED: Group = ("Compiled, one argument at a time", false, true);
const LISP: Group = ("Lisp", true, true);
const LANDIN: Group = ("Landin's, with other rules", false, false);
const RELATIVES: Group = ("Relatives of the SECD machine", false, false);

macro_rules! built_in {
    ($($name:literal $group:ident $about:literal)*) => {
        &[$(BuiltIn {
            name: $name,
            group: $group.0,
            about: $about,
            text: include_str!(concat!("../machines/", $name, ".machine")),
            is_lisp: $group.1,
            has_compiler: $group.2,
        }),*]
    };
}

impl BuiltIn {
    /// All of them, group by group.
    pub const ALL: &[BuiltIn] = built_in! {
        "modern"     COMPILED  "No dump: ACCESS(n) from 1, CLOSURE, APPLY and RETURN"
        "debruijn"   COMPILED  "With a dump: ACCESS(n) from 0, CLOSURE, APPLY and RETURN"
        "ces"        COMPILED  "Code, environment, stack: Clo, App and Ret, and the operand first"
        "named"      COMPILED  "Names and no indices: LOOKUP(x), CLOSURE(x, c) and AP, with no RETURN"
        "kogge"      LISP      "Kogge's: NIL, LDC, LD (1 . 1), LDF and AP, with the left operand on top"
        "lispkit"    LISP      "Henderson's LispKit: LD (0 . 0) and STOP, with DELAY and FORCE"
        "left-first" LANDIN    "Terms and `ap` on the control, with the operator before its operand"
        "j"          LANDIN    "The same, with Landin's J operator"
        "cek"        RELATIVES "Control, environment and continuation, calling by value"
        "krivine"    RELATIVES "Krivine's: push, grab and access, calling by name"
        "normal"     RELATIVES "Normal order, under λ too: finds every normal form"
    };

    /// The functions that every definition has.
    pub const PRELUDE: &str = include_str!("../machines/prelude.machine");

    /// The one with this name.
    pub fn named(name: &str) -> Option<BuiltIn> {
        BuiltIn::ALL.iter().copied().find(|built_in| built_in.name == name)
    }

    /// Reads it.
    pub fn definition(self) -> Definition {
        let definition = Definition::read(Input::new(&self.file_name(), self.text), &mut NoImports);
        definition.expect("every built-in definition is read by the tests")
    }

    pub(crate) fn file_name(self) -> String {
        format!("<{}.machine>", self.name)
    }
}
