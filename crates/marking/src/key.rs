//! The right answer to a trace: a run's states, recorded once for a whole class.

use std::cell::{OnceCell, RefCell};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::str::FromStr;

use langx_account::{
    Account, Anatomy, Environment, Holds, List, Outline, Shown, Transition, Value, Watchable,
    WrongState,
};
use langx_shell::{Host, Limits, Problem, RECORDED_STEPS, Status};

use crate::environments::{Environments, Frame};
use crate::expression::Expressions;
use crate::pattern::{Matcher, Numbering, Pattern};
use crate::spelling;
use crate::text::{Text, is_same_but_for_case, is_word};

/// The most text in all the states of a key, and the latest step at which it may start.
const MOST_TEXT: usize = 16 << 20;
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
    patterns: OnceCell<Vec<Pattern>>,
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
    names: HashSet<String>,
    environment_patterns: RefCell<HashMap<(u64, u64), Pattern>>,
}

impl Key {
    /// Records `steps` of a run. One that gets stuck, or reaches `limits.max_steps`, ends there.
    pub fn record(
        watchable: &dyn Watchable,
        host: &mut dyn Host,
        limits: Limits,
        steps: Steps,
    ) -> Result<Key, Problem> {
        let outline = watchable.outline().uncut();
        let failed = |failure| Problem::of_failure(outline.program, &failure);
        let mut account = watchable.account(&outline, host, limits).map_err(failed)?;
        let mut recorder = Recorder::new(&outline, &*account);
        let (mut step, mut last, mut newest) = (0, None, 0);
        loop {
            let environment = account.environment().map(|it| it.number());
            if step + 1 >= steps.first {
                recorder.state(&*account, step, last, environment > Some(newest));
            }
            newest = newest.max(environment.unwrap_or(0));
            let key = &recorder.key;
            if key.size > MOST_TEXT || key.states.len() as u64 > RECORDED_STEPS + 1 {
                let message =
                    format!("this trace is too long to mark: it goes on after step {step}");
                return Err(Problem::plain(Status::Limit, message)
                    .hint("give a range of steps, as in `--steps 1-20`"));
            }
            if steps.last == Some(step) {
                recorder.key.is_to_the_end = false;
                recorder.key.wrong_states = account.wrong_states(outline.room(0));
                break;
            }
            match account.step(host) {
                Ok(Some(transition)) => (step, last) = (step + 1, Some(transition)),
                Err(failure) if host.interrupted() => return Err(failed(failure)),
                Ok(None) | Err(_) => break,
            }
        }
        if step < steps.first && steps != Steps::ALL {
            let message = format!("there is no step {}: the run ends at step {step}", steps.first);
            return Err(Problem::plain(Status::Usage, message));
        }
        Ok(recorder.key)
    }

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
        let all = 0..state.registers.len();
        let patterns =
            state.patterns.get_or_init(|| all.map(|it| spelling::cell(self, state, it)).collect());
        Matcher::new(self, state.step, numbering, typed).is_all(&patterns[register])
    }
}

struct Recorder<'a> {
    outline: &'a Outline<'a>,
    key: Key,
    /// By text, the number of its labels, and whether it is code.
    items: HashMap<(String, usize, bool), Rc<Item>>,
    /// The environments that have been recorded since a cell was last filled.
    recorded: HashSet<u64>,
    /// Those that the state in hand refers to.
    referred: Vec<Environment>,
}

impl<'a> Recorder<'a> {
    fn new(outline: &'a Outline<'a>, start: &dyn Account) -> Self {
        let columns = outline.room(0);
        let tokens = |text: &str| {
            let text = Text::typed(text);
            text.tokens(0..text.len()).map(String::from).collect::<HashSet<_>>()
        };
        let source = (!outline.is_object_code()).then(|| outline.ae(outline.program.root, columns));
        let mut names = tokens(source.as_deref().unwrap_or_default());
        names.retain(|token| is_word(token));
        // A machine with no compiler starts with the program itself as its control.
        let control = start.items(outline.machine.control.unwrap_or(0));
        let is_one_item = control.len() == 1;
        let control =
            tokens(&control.map(|it| it.show(outline, columns).text + " ").collect::<String>());
        let is_instruction =
            |it: &String| it.starts_with(char::is_uppercase) && !names.contains(it);
        let is_program =
            control.contains("λ") || is_one_item && !control.iter().any(is_instruction);
        let key = Key {
            anatomy: outline.machine.clone(),
            states: Vec::new(),
            is_to_the_end: true,
            wrong_states: Vec::new(),
            has_expressions: source.is_some() && is_program,
            size: 0,
            environments: Environments::default(),
            expressions: Expressions::default(),
            names,
            environment_patterns: RefCell::default(),
        };
        Recorder {
            outline,
            key,
            items: HashMap::new(),
            recorded: HashSet::new(),
            referred: Vec::new(),
        }
    }

    fn state(&mut self, account: &dyn Account, step: u64, last: Option<Transition>, is_new: bool) {
        let (machine, environment) = (&self.outline.machine, account.environment());
        let (mut registers, mut terms) = (Vec::new(), Vec::new());
        for (index, register) in machine.registers.iter().enumerate() {
            let referred = self.referred.len();
            registers.push(match register.holds {
                Holds::Frames => self.label(environment.clone()),
                Holds::States => self.dump(account),
                _ => self.items(index, account.items(index)),
            });
            let is_circular = self.referred.len() > referred;
            let term = is_circular.then(|| account.printed(index, self.outline.room(0))).flatten();
            terms.push(term.map(|term| self.item(term, machine.control == Some(index))));
        }
        if let Some(Contents::Items(items)) = machine.environment.map(|it| &registers[it]) {
            let chain = std::iter::successors(environment.clone(), |it| it.parent());
            for (behind, frame) in (0..=items.len()).zip(chain) {
                if !self.key.environments.add_list(frame.number(), &items[behind..]) {
                    break;
                }
            }
        }
        if last.is_some_and(|it| it.cell.is_some()) {
            self.recorded.clear();
        }
        self.referred.extend(environment.clone());
        self.frames(step);
        self.key.states.push(State {
            step,
            rule: last.map(|it| it.rule),
            put: last.iter().flat_map(|it| it.put).map(|count| count as usize).collect(),
            registers,
            terms,
            environment: environment.map(|it| it.number()),
            is_new_environment: is_new,
            patterns: OnceCell::new(),
        });
    }

    fn item(&mut self, shown: Shown, is_code: bool) -> Rc<Item> {
        self.key.size += shown.text.len() + 1;
        self.referred.extend(shown.environments.iter().cloned());
        let name = (shown.text.clone(), shown.environments.len(), is_code);
        self.items.entry(name).or_insert_with(|| Item::new(shown, is_code)).clone()
    }

    fn items(&mut self, register: usize, values: List<'_, Value>) -> Contents {
        let (outline, mut items) = (self.outline, Vec::new());
        for value in values {
            if self.key.size <= MOST_TEXT {
                let shown = value.show(outline, outline.room(0));
                items.push(self.item(shown, outline.machine.control == Some(register)));
            }
        }
        Contents::Items(items)
    }

    fn label(&mut self, environment: Option<Environment>) -> Contents {
        let number = environment.as_ref().map_or(0, |it| it.number());
        self.referred.extend(environment);
        Contents::Environment(number)
    }

    fn dump(&mut self, account: &dyn Account) -> Contents {
        let mut states = Vec::new();
        for saved in (0..account.depth()).rev().filter_map(|depth| account.saved(depth)) {
            let (mut parts, mut environment) = (Vec::new(), saved.environment);
            for (register, items) in saved.items.into_iter().enumerate() {
                if let Some(items) = items {
                    parts.push(self.items(register, items));
                } else if self.outline.machine.environment == Some(register)
                    && environment.is_some()
                {
                    parts.push(self.label(environment.take()));
                }
            }
            self.key.size += parts.len();
            states.push(parts);
        }
        Contents::States(states)
    }

    /// Records the environments that have been referred to, and those that they refer to.
    fn frames(&mut self, step: u64) {
        while let Some(environment) = self.referred.pop() {
            let (outline, number) = (self.outline, environment.number());
            if number == 0 || self.key.size > MOST_TEXT || !self.recorded.insert(number) {
                continue;
            }
            let bindings = (environment.bindings(outline))
                .map(|it| (it.name, self.item(it.value.show(outline, outline.room(0)), false)))
                .collect();
            let parent = environment.parent().map_or(0, |it| it.number());
            let frame = Frame { number, parent, bindings, is_open: environment.is_open() };
            self.key.environments.add(frame, step);
            self.referred.extend(environment.parent());
        }
    }
}
