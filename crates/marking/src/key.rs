//! The right answer to a trace: the states of a run, as the machine shows them.

use std::cell::{OnceCell, RefCell};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::str::FromStr;

use langx_account::{Anatomy, Holds, Shown, WrongState};

use crate::environments::{Environments, Frame};
use crate::expression::Expressions;
use crate::pattern::{Matcher, Numbering, Pattern};
use crate::spelling;
use crate::text::{Text, is_same_but_for_case, is_word};

/// The latest step at which a trace may start.
const LATEST_START: u64 = 1_000_000;

/// The steps that a student is to write: `3-7`, `5-`, `-7`, `4`, or nothing for all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Steps {
    pub(crate) first: u64,
    pub(crate) last: Option<u64>,
}

impl Steps {
    /// The whole run.
    pub const ALL: Steps = Steps { first: 1, last: None };
    pub(crate) const NONE: Steps = Steps { first: 0, last: Some(0) };
}

impl FromStr for Steps {
    type Err = String;

    fn from_str(text: &str) -> Result<Steps, String> {
        let number = |part: &str| Some(part.trim()).filter(|it| !it.is_empty()).map(str::parse);
        let (first, last) = text.split_once(['-', '–']).unwrap_or((text, text));
        match (number(first).unwrap_or(Ok(1)).map(|it: u64| it.max(1)), number(last).transpose()) {
            (Ok(first @ ..=LATEST_START), Ok(last)) if last.is_none_or(|it| it >= first) => {
                Ok(Steps { first, last })
            }
            _ => Err(format!("`{text}` is not a range of steps, such as 3-7 or 5-")),
        }
    }
}

/// One item of a register. Most stay for many steps, and all those steps share it.
pub(crate) struct Item {
    pub(crate) shown: Shown,
    pub(crate) text: Text,
    is_code: bool,
    pattern: OnceCell<Pattern>,
}

impl Item {
    pub(crate) fn new(shown: Shown, is_code: bool) -> Rc<Item> {
        Rc::new(Item { text: Text::shown(&shown), shown, is_code, pattern: OnceCell::new() })
    }

    pub(crate) fn labels(&self) -> impl Iterator<Item = u64> {
        self.shown.environments.iter().map(|it| it.number())
    }

    pub(crate) fn pattern(&self, key: &Key) -> Pattern {
        self.pattern.get_or_init(|| spelling::item(key, &self.text, self.is_code)).clone()
    }
}

/// What a register holds, the newest first.
pub(crate) enum Contents {
    Items(Vec<Rc<Item>>),
    Environment(u64),
    States(Vec<Vec<Contents>>),
}

impl Contents {
    pub(crate) fn is_empty(&self) -> bool {
        match self {
            Contents::Items(items) => items.is_empty(),
            Contents::Environment(number) => *number == 0,
            Contents::States(states) => states.is_empty(),
        }
    }

    /// As a whole trace has it, on one line.
    pub(crate) fn text(&self) -> String {
        let state = |parts: &Vec<Contents>| {
            format!("({})", parts.iter().map(Contents::text).collect::<Vec<_>>().join(", "))
        };
        let items: Vec<String> = match self {
            Contents::Items(items) => items.iter().map(|item| item.shown.text.clone()).collect(),
            Contents::Environment(number) => vec![format!("E{number}")],
            Contents::States(states) => states.iter().map(state).collect(),
        };
        if items.is_empty() { "—".into() } else { items.join(" · ") }
    }
}

pub(crate) struct State {
    pub(crate) step: u64,
    /// The rule that led here.
    pub(crate) rule: Option<usize>,
    /// By register: how many items that rule put.
    pub(crate) put: Vec<usize>,
    pub(crate) registers: Vec<Contents>,
    /// By register: the machine's own term for it, where that differs by more than its brackets.
    pub(crate) terms: Vec<Option<Rc<Item>>>,
    pub(crate) environment: Option<u64>,
    /// Whether no earlier step had that environment, or a later one.
    pub(crate) is_new_environment: bool,
    pub(crate) patterns: OnceCell<Vec<Pattern>>,
}

impl State {
    /// By register.
    pub(crate) fn patterns(&self, key: &Key) -> &[Pattern] {
        let all = 0..self.registers.len();
        self.patterns.get_or_init(|| all.map(|it| spelling::cell(key, self, it)).collect())
    }
}

/// A run's states, against which traces are [marked](Self::mark).
pub struct Key {
    pub(crate) anatomy: Anatomy,
    /// The state that is given, and then one for each step.
    pub(crate) states: Vec<State>,
    /// Whether the run ends with the last of them.
    pub(crate) is_to_the_end: bool,
    /// How the last step is often got wrong.
    pub(crate) wrong_states: Vec<WrongState>,
    /// Whether the states hold AEs, and not code.
    pub(crate) has_expressions: bool,
    /// The length of all the states' text.
    pub(crate) size: usize,
    pub(crate) environments: Environments,
    pub(crate) expressions: Expressions,
    pub(crate) names: HashSet<String>,
    pub(crate) environment_patterns: RefCell<HashMap<(u64, u64), Pattern>>,
}

impl Key {
    /// Whether environments go by their labels, and are not lists like any other.
    pub(crate) fn has_frames(&self) -> bool {
        self.anatomy.registers.iter().any(|register| register.holds == Holds::Frames)
    }

    /// Whether `word` is written in the program.
    pub(crate) fn is_name(&self, word: &str) -> bool {
        self.names.contains(word)
    }

    pub(crate) fn is_same_token(&self, wanted: &str, typed: &str) -> bool {
        wanted == typed
            || is_same_but_for_case(wanted, typed) && is_word(wanted) && !self.is_name(wanted)
    }

    pub(crate) fn environment(&self, number: u64, step: u64) -> Pattern {
        let make = || {
            let frames: Vec<&Frame> = self.environments.chain(number, step).collect();
            spelling::environment(self, number, &frames)
        };
        self.environment_patterns.borrow_mut().entry((number, step)).or_insert_with(make).clone()
    }

    /// Whether `typed` says what `register` holds in `state`.
    pub(crate) fn is_right(
        &self,
        state: &State,
        register: usize,
        typed: &Text,
        numbering: &Numbering,
    ) -> bool {
        Matcher::new(self, state.step, numbering, typed).matches(&state.patterns(self)[register])
    }
}
