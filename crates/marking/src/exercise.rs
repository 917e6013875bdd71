//! A program on a machine, as an exercise for a class.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use langx_shell::{
    Capture, Engine, Input, LoadError, Loaded, Loader, Problem, Script, Setup, Source, Sources,
    Status, Task,
};

use crate::code::Code;
use crate::hand_in::{HandIn, Link};
use crate::key::{Key, Steps};
use crate::mark::{Mark, Verdict};
use crate::run::{Printed, reason, trimmed};

/// Where a program is stopped, unless the setup has a limit of its own.
const MOST_STEPS: u64 = 10_000_000;

/// The most bytes in a student's code or program, unless the right code is longer.
const LONGEST: usize = 256 << 10;

/// What a teacher has set. Each right answer is worked out once, when it is first needed.
pub struct Exercise {
    /// The steps of a trace. Without any, a table has all of them and a handed-in file says which.
    pub steps: Option<Steps>,
    /// The names of the registers that count in a table. Without any, all do.
    pub only: Vec<String>,
    /// What a program is to print. Without it, a handed-in file says.
    pub expect: Option<String>,
    pub(crate) setup: Setup,
    pub(crate) given: Capture,
    pub(crate) name: String,
    pub(crate) text: String,
    /// A program that is to be mended need not be one yet.
    script: Result<Script, Problem>,
    keys: RefCell<HashMap<Steps, Result<Rc<Key>, Problem>>>,
    /// For each link that has been handed in: its mark, if it is for something else.
    pub(crate) strangers: RefCell<HashMap<Link, Option<Mark>>>,
    code: OnceCell<Result<Code, Problem>>,
    printed: OnceCell<Option<String>>,
}

impl Exercise {
    /// Reads the program. `given` has its arguments and its input.
    pub fn new(
        mut setup: Setup,
        input: Input<'_>,
        loader: &mut dyn Loader,
        given: Capture,
    ) -> Self {
        setup.settings.print = true;
        setup.settings.limits.max_steps.get_or_insert(MOST_STEPS);
        Exercise {
            steps: None,
            only: Vec::new(),
            expect: None,
            script: setup.read(input, loader),
            setup,
            given,
            name: input.name.into(),
            text: input.text.into(),
            keys: RefCell::default(),
            strangers: RefCell::default(),
            code: OnceCell::new(),
            printed: OnceCell::new(),
        }
    }

    /// Marks the file called `name`. A problem is the exercise's own, and never the answer's.
    pub fn mark(&self, name: &str, answer: &str) -> Result<Mark, Problem> {
        let lower = name.to_lowercase();
        match HandIn::find(answer) {
            Some(Ok(hand_in)) => hand_in.mark(self),
            Some(Err(why)) => Ok(Mark::unreadable(why)),
            None if answer.trim().is_empty() => Ok(Mark::unreadable("it is empty")),
            // Windows hides the `.txt` that Notepad adds.
            None if lower.ends_with(".secd") || lower.ends_with(".secd.txt") => {
                self.mark_code(answer)
            }
            None => self.mark_table(answer),
        }
    }

    fn mark_table(&self, answer: &str) -> Result<Mark, Problem> {
        let key = self.key(self.steps.unwrap_or(Steps::ALL))?;
        let register = |name: &String| {
            key.anatomy.registers.iter().position(|it| it.is_called(name)).ok_or_else(|| {
                Problem::plain(Status::Usage, format!("this machine has no register `{name}`"))
            })
        };
        Ok(key.mark(answer, &self.only.iter().map(register).collect::<Result<Vec<_>, _>>()?))
    }

    pub(crate) fn mark_code(&self, answer: &str) -> Result<Mark, Problem> {
        Ok(match self.code() {
            Ok(code) if answer.len() > LONGEST + 4 * code.listing.len() => {
                Mark::unreadable("it is far longer than the right code")
            }
            Ok(code) => code.mark(answer),
            Err(problem) if problem.status == Status::Usage => Mark::unreadable(reason(&problem)),
            Err(problem) => return Err(problem),
        })
    }

    /// Marks a program, which `setup` reads, by what it prints.
    pub(crate) fn mark_program(&self, setup: &Setup, answer: &str, expect: &str) -> Mark {
        if answer.len() > LONGEST {
            return Mark::unreadable("the program is longer than 256 KiB");
        }
        let printed = match self.read(setup, answer) {
            Ok(script) => Printed::by(&script, &self.given),
            Err(problem) => return Mark::new(Verdict::Wrong).noting(reason(&problem)),
        };
        match printed.failure {
            Some(failure) => Mark::new(Verdict::Wrong).noting(failure),
            None if printed.text == trimmed(expect) => Mark::new(Verdict::Right),
            None => Mark::new(Verdict::Wrong).quoting(&printed.text, &trimmed(expect)),
        }
    }

    pub(crate) fn script(&self) -> Result<&Script, Problem> {
        self.script.as_ref().map_err(Problem::clone)
    }

    /// What the teacher's own program prints.
    pub(crate) fn printed(&self) -> Option<&String> {
        self.printed
            .get_or_init(|| Some(Printed::by(self.script().ok()?, &self.given).text))
            .as_ref()
    }

    /// Another text may import what the teacher's does, and nothing else.
    pub(crate) fn imports(&self) -> impl Loader {
        Imports(self.script.as_ref().map_or_else(|it| &it.sources, Script::sources))
    }

    pub(crate) fn read(&self, setup: &Setup, text: &str) -> Result<Script, Problem> {
        setup.read(Input::new(&self.name, text), &mut self.imports())
    }

    pub(crate) fn key(&self, steps: Steps) -> Result<Rc<Key>, Problem> {
        let record = || {
            let watchable = self.script()?.watchable(&self.given)?;
            Key::record(&*watchable, &self.given, self.setup.settings.limits, steps).map(Rc::new)
        };
        self.keys.borrow_mut().entry(steps).or_insert_with(record).clone()
    }

    pub(crate) fn names_a_machine(&self) -> bool {
        self.setup.definition.is_some() || self.setup.settings.engine.is_some()
    }

    /// The setup for code. If no machine is named and the usual one has no code, it is the first that has.
    pub(crate) fn compiler(&self) -> Result<Setup, Problem> {
        let (mut setup, usual) = (self.setup.clone(), self.script()?.engine(Task::Step)?);
        if !self.names_a_machine() {
            let mut engines = [usual].into_iter().chain(Engine::ALL.iter().copied());
            setup.settings.engine = engines.find(|it| it.can_step() && it.has_code());
        }
        Ok(setup)
    }

    pub(crate) fn code(&self) -> Result<&Code, Problem> {
        let compile = || {
            let setup = self.compiler()?;
            Code::of(&self.read(&setup, &self.text)?, &setup, &self.given)
        };
        self.code.get_or_init(compile).as_ref().map_err(Problem::clone)
    }
}

/// Finds an import among a program's own, by the name of its file.
struct Imports<'a>(&'a Sources);

impl Loader for Imports<'_> {
    fn load(&mut self, _: Option<&str>, path: &str) -> Result<Loaded, LoadError> {
        let file = |path: &str| path.rsplit(['/', '\\']).next().map(String::from);
        let found = self.0.iter().skip(1).find(|source| file(source.name()) == file(path));
        let loaded = |it: &Source| Loaded {
            identity: it.name().into(),
            name: it.name().into(),
            text: it.text().into(),
        };
        found.map(loaded).ok_or(LoadError { reason: "the exercise does not import it".into() })
    }
}
