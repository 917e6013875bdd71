//! The one table of machines: four that are written in Rust, and then the built-in definitions.

use std::{fmt, io};

use langx_account::Subject;
use langx_ae::Program;
use langx_defined::BuiltIn;
use langx_front::{Input, Rejection, Watcher};
use langx_landin::{Loaded, Readback};
use langx_runtime::{Host, Limits, Outcome, Value};

use crate::lang::Tokens;
use crate::{Answer, Lang, Settings};

const LANG_X: &str = "Machines that run all of Lang-X";

/// The machines that find a normal form which calling by value never reaches.
pub(crate) const BY_NAME: [&str; 2] = ["normal", "krivine"];

/// Extensions that mean a language on one machine, unless another is named.
pub(crate) const DIALECTS: [(&str, Lang, &str); 1] = [("lks", Lang::Lisp, "lispkit")];

/// A machine, and what it can do.
#[derive(Clone, Copy)]
pub struct Engine {
    name: &'static str,
    about: &'static str,
    family: &'static str,
    pub(crate) kind: Kind,
}

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Written(&'static Written),
    BuiltIn(&'static BuiltIn),
    /// [`Setup::definition`](crate::Setup::definition).
    Own,
}

/// A machine that is written in Rust.
pub(crate) struct Written {
    /// Where the settings ask for a term, the value is its text.
    pub(crate) run: fn(&Program, &mut dyn Host, Settings) -> Outcome,
    pub(crate) watch: Option<Watch>,
    pub(crate) list: Option<List>,
    pub(crate) object_code: Option<CodeReader>,
    has_terms: bool,
    has_tail_calls: bool,
}

type Watch = for<'p> fn(&'p Program, Settings) -> Box<dyn Subject + 'p>;
type List = fn(&Program, &mut dyn io::Write) -> io::Result<()>;
type ReadCode = fn(Input<'_>, &[String], Option<Watcher<'_>>) -> Result<Box<dyn Code>, Rejection>;

/// How such a machine takes object code.
pub(crate) struct CodeReader {
    /// Reads the code together with its arguments.
    pub(crate) read: ReadCode,
    pub(crate) highlight: fn(&str) -> Tokens,
}

/// Object code that has been read.
pub(crate) trait Code: Subject {
    fn run(&self, host: &mut dyn Host, limits: Limits) -> Outcome;
    fn listing(&self, out: &mut dyn io::Write) -> io::Result<()>;
}

impl Engine {
    /// The fast machine.
    pub const COMPILED: Engine = Engine::written(
        "compiled",
        "The fast machine",
        &Written {
            run: |program, host, settings| langx_compiled::run(program, host, settings.limits),
            watch: None,
            list: Some(|program, mut out| langx_compiled::listing(program, &mut out)),
            object_code: None,
            has_terms: false,
            has_tail_calls: true,
        },
    );

    /// The machine of the 1964 paper.
    pub const LANDIN: Engine = Engine::written(
        "landin",
        "Landin's machine, step for step as in the paper",
        &Written {
            run: |program, host, it| run_loaded(Loaded::landin(program, it.variant()), host, it),
            watch: Some(|program, it| Box::new(Loaded::landin(program, it.variant()))),
            list: None,
            object_code: None,
            has_terms: true,
            has_tail_calls: true,
        },
    );

    /// The same machine as a lecturer draws it.
    pub const SHORT: Engine = Engine::written(
        "short",
        "Landin's, with rules of its own for operators, lists and `if`",
        &Written {
            run: |program, host, it| run_loaded(Loaded::short(program, it.variant()), host, it),
            watch: Some(|program, it| Box::new(Loaded::short(program, it.variant()))),
            list: None,
            object_code: None,
            has_terms: true,
            has_tail_calls: true,
        },
    );

    /// The machine of Henderson's book.
    pub const HENDERSON: Engine = Engine::written(
        "henderson",
        "Henderson's machine, with LD, LDF, AP and RTN",
        &Written {
            run: |program, host, settings| langx_henderson::run(program, host, settings.limits),
            watch: Some(|program, _| Box::new(langx_henderson::Compiled::new(program))),
            list: Some(|program, out| langx_henderson::Compiled::new(program).listing(out)),
            object_code: Some(CodeReader {
                read: |input, args, watcher| {
                    Ok(Box::new(langx_henderson::ObjectCode::read_watched(input, args, watcher)?))
                },
                highlight: langx_henderson::highlight,
            }),
            has_terms: false,
            has_tail_calls: false,
        },
    );

    /// Stands for the machine in [`Setup::definition`](crate::Setup::definition). It is not one of
    /// [`ALL`](Self::ALL).
    pub const DEFINED: Engine = Engine {
        name: "defined",
        about: "The machine that a definition gives",
        family: "Your own",
        kind: Kind::Own,
    };

    const WRITTEN: [Engine; 4] = [Self::COMPILED, Self::LANDIN, Self::SHORT, Self::HENDERSON];

    /// Every machine, family by family. Where none is named, the first that can do what is asked
    /// does it.
    pub const ALL: &[Engine] = &{
        let mut all = [Engine::DEFINED; Engine::WRITTEN.len() + BuiltIn::ALL.len()];
        let mut at = 0;
        while at < all.len() {
            all[at] = match at.checked_sub(Engine::WRITTEN.len()) {
                None => Engine::WRITTEN[at],
                Some(index) => Engine::built_in(&BuiltIn::ALL[index]),
            };
            at += 1;
        }
        all
    };

    const fn written(name: &'static str, about: &'static str, it: &'static Written) -> Engine {
        Engine { name, about, family: LANG_X, kind: Kind::Written(it) }
    }

    const fn built_in(it: &'static BuiltIn) -> Engine {
        Engine { name: it.name, about: it.about, family: it.group, kind: Kind::BuiltIn(it) }
    }

    /// The machine with this name.
    pub fn named(name: &str) -> Option<Engine> {
        Engine::ALL.iter().copied().find(|engine| engine.name == name)
    }

    /// Its name, as `--engine` takes it.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// A line by which a teacher can tell whether it is the course's own.
    pub fn about(self) -> &'static str {
        self.about
    }

    /// The heading that it stands under in a menu.
    pub fn family(self) -> &'static str {
        self.family
    }

    /// The text of its `.machine` file, if it is a built-in definition.
    pub fn definition(self) -> Option<&'static str> {
        if let Kind::BuiltIn(it) = self.kind { Some(it.text) } else { None }
    }

    /// Whether a definition gives it. Such a machine takes only λ-terms with numbers, and prints
    /// its result as a term of its own.
    pub fn is_defined(self) -> bool {
        !matches!(self.kind, Kind::Written(_))
    }

    /// Whether it may be given a text in this language.
    pub fn takes(self, lang: Lang) -> bool {
        match (self.kind, lang) {
            (Kind::Written(it), Lang::Secd) => it.object_code.is_some(),
            (Kind::Written(_), Lang::Lisp) => false,
            (Kind::BuiltIn(it), Lang::Lisp) => it.is_lisp,
            _ => true,
        }
    }

    /// Whether its steps can be shown.
    pub fn can_step(self) -> bool {
        if let Kind::Written(it) = self.kind { it.watch.is_some() } else { true }
    }

    /// Whether it has code to list. For a definition with no compiler, that is the program.
    pub fn has_code(self) -> bool {
        if let Kind::Written(it) = self.kind { it.list.is_some() } else { true }
    }

    /// Whether it can do as [`Settings::value`] asks.
    pub fn has_terms(self) -> bool {
        matches!(self.kind, Kind::Written(it) if it.has_terms)
    }

    /// Whether it can do as [`Settings::tail_calls`] asks.
    pub fn has_tail_calls(self) -> bool {
        matches!(self.kind, Kind::Written(it) if it.has_tail_calls)
    }
}

fn run_loaded(loaded: Loaded<'_>, host: &mut dyn Host, settings: Settings) -> Outcome {
    let how = match settings.value {
        None => return loaded.run(host, settings.limits),
        Some(Answer::Term) => Readback::Term,
        Some(Answer::Normal) => Readback::Normal,
    };
    let answer = loaded.read_back(how, host, settings.limits);
    Outcome {
        result: answer.result.map(|term| Value::text(&term.to_string())),
        stats: answer.stats,
    }
}

impl Code for langx_henderson::ObjectCode {
    fn run(&self, host: &mut dyn Host, limits: Limits) -> Outcome {
        self.run(host, limits)
    }

    fn listing(&self, out: &mut dyn io::Write) -> io::Result<()> {
        self.listing(out)
    }
}

impl PartialEq for Engine {
    fn eq(&self, other: &Engine) -> bool {
        self.name == other.name
    }
}

impl Eq for Engine {}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
