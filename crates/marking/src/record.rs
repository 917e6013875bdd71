//! Runs a machine, and writes down its states as a key.

use std::cell::{OnceCell, RefCell};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use langx_account::{
    Account, Environment, Holds, List, Outline, Shown, Transition, Value, Watchable,
};
use langx_shell::{Capture, Limits, Problem, RECORDED_STEPS, Status};

use crate::environments::{Environments, Frame};
use crate::expression::Expressions;
use crate::key::{Contents, Item, Key, State, Steps};
use crate::text::{Text, is_word};

/// The most text in all the states of a key.
const MOST_TEXT: usize = 16 << 20;

impl Key {
    /// Records `steps` of a run, whose arguments and input are `given`. One that gets stuck, or
    /// reaches a limit, ends there.
    pub fn record(
        watchable: &dyn Watchable,
        given: &Capture,
        limits: Limits,
        steps: Steps,
    ) -> Result<Key, Problem> {
        let outline = watchable.outline().uncut();
        let start = |host: &mut Capture| {
            watchable
                .account(&outline, host, limits)
                .map_err(|it| Problem::of_failure(outline.program, &it))
        };
        let too_long = || {
            let problem =
                Problem::plain(Status::Limit, "this trace is too long to mark, and may never end");
            Err(problem.hint("give a range of steps, as in `--steps 1-20`"))
        };
        // Counting the steps costs far less than showing them.
        let (mut host, most) = (given.clone(), steps.first + RECORDED_STEPS);
        let mut trial = start(&mut host)?;
        let is_taken = |_: &u64| matches!(trial.step(&mut host), Ok(Some(_)));
        let last =
            (1..=steps.last.unwrap_or(most).min(most)).take_while(is_taken).last().unwrap_or(0);
        drop(trial);
        if last == most {
            return too_long();
        } else if last < steps.first && steps != Steps::ALL {
            let message = format!("there is no step {}: the run ends at step {last}", steps.first);
            return Err(Problem::plain(Status::Usage, message));
        }
        let mut host = given.clone();
        let mut account = start(&mut host)?;
        let (mut recorder, mut newest) = (Recorder::new(&outline, &*account), 0);
        for step in 0..=last {
            let transition = if step == 0 { None } else { account.step(&mut host).ok().flatten() };
            let environment = account.environment().map_or(0, |it| it.number());
            if step + 1 >= steps.first {
                recorder.state(&*account, step, transition, environment > newest);
            }
            newest = newest.max(environment);
            if recorder.key.size > MOST_TEXT {
                return too_long();
            }
        }
        let wrong_states = account.wrong_states(outline.room(0));
        Ok(Key { wrong_states, is_to_the_end: steps.last != Some(last), ..recorder.key })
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
        let machine = &outline.machine;
        let registers = machine.control.map_or(0..machine.registers.len(), |it| it..it + 1);
        let items = registers.flat_map(|register| start.items(register));
        let items: Vec<String> = items.map(|item| item.show(outline, columns).text).collect();
        let (control, is_one_item) = (tokens(&items.join(" ")), items.len() == 1);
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
            self.key.size += "0: (, E0, )".len();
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
