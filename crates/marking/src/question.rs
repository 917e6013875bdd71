//! An exercise that is done a step at a time, as in the playground.

use std::collections::{BTreeSet, HashMap};

use langx_account::Difference;
use langx_shell::{Problem, Status};
use serde::{Deserialize, Serialize};

use crate::exercise::Exercise;
use crate::key::{Contents, Item, Key, State, Steps};
use crate::mark::Mark;
use crate::pattern::{Matcher, Numbering};
use crate::spelling;
use crate::table::Cell;
use crate::text::label_number;

/// The most steps that anyone can be asked to type.
const MOST_ROWS: usize = 500;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    #[default]
    Trace,
    Code,
    Program,
}

/// What the playground asks, in JSON: for an exercise's right answer, or for the mark of an attempt.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub struct Question {
    exercise: Kind,
    steps: String,
    expect: String,
    /// An attempt at this step is `cells`, and one at anything else is `answer`.
    step: Option<u64>,
    cells: Vec<String>,
    answer: Option<String>,
}

/// What it is told, in JSON.
#[derive(Debug, Default, Serialize)]
pub struct Reply {
    registers: Vec<String>,
    rows: Vec<Row>,
    /// The right code.
    listing: String,
    /// The registers that an attempt at a step has wrong.
    wrong: Vec<Wrong>,
    mark: Option<Mark>,
}

#[derive(Debug, Serialize)]
struct Row {
    step: u64,
    rule: String,
    /// The rule in words, or as it is written.
    meaning: String,
    cells: Vec<String>,
    /// What its labels stand for.
    legend: Vec<String>,
}

#[derive(Debug, Serialize)]
struct Wrong {
    register: usize,
    why: String,
}

impl Exercise {
    /// Answers the playground.
    pub fn ask(&self, question: Question) -> Result<Reply, Problem> {
        let (mut reply, usage) = (Reply::default(), |why| Problem::plain(Status::Usage, why));
        match (question.exercise, question.step, &question.answer) {
            (Kind::Trace, Some(step), _) => {
                let key = self.key(step.to_string().parse::<Steps>().map_err(usage)?)?;
                let [before, state] = &key.states[..] else { return Ok(reply) };
                let cells = &question.cells;
                let why = |register| {
                    key.why(before, state, register, cells.get(register).map_or("", |it| it))
                };
                let wrong = key.wrong_registers(state, cells).into_iter();
                reply.wrong =
                    wrong.map(|register| Wrong { register, why: why(register) }).collect();
            }
            (Kind::Trace, ..) => {
                let key = self.key(question.steps.parse().map_err(usage)?)?;
                if !(2..=MOST_ROWS + 1).contains(&key.states.len()) {
                    let count = key.states.len() - 1;
                    return Err(usage(format!(
                        "this trace has {count} steps: set from 1 to {MOST_ROWS} of them"
                    )));
                }
                reply.registers = key.anatomy.registers.iter().map(|it| it.name.clone()).collect();
                reply.rows = key.states.iter().map(|state| key.row(state)).collect();
            }
            (Kind::Code, _, Some(answer)) => {
                reply.mark = Some(self.code().map(|code| code.mark(answer))?);
            }
            (Kind::Code, ..) => reply.listing = self.code()?.listing.clone(),
            (Kind::Program, _, answer) => {
                let mark =
                    |answer: &String| self.mark_program(&self.setup, answer, &question.expect);
                reply.mark = answer.as_ref().map(mark);
            }
        }
        Ok(reply)
    }
}

impl Key {
    /// Marks one row by itself. Its labels are the machine's, but a new environment may have any new one.
    pub(crate) fn wrong_registers(&self, state: &State, cells: &[String]) -> Vec<usize> {
        let all = 0..state.registers.len();
        let cells: Vec<Cell> =
            all.clone().map(|it| Cell::new(cells.get(it).map_or("", |it| it))).collect();
        let new = || {
            let label = label_number(cells[self.anatomy.environment?].readings()[0].at(0))?;
            let number = state.environment.filter(|&it| it <= label && state.is_new_environment);
            Some((label, number.filter(|_| self.has_frames())?))
        };
        let numbering = Numbering::Except(HashMap::from_iter(new()));
        let is_right = |it: usize| {
            cells[it].readings().iter().any(|typed| self.is_right(state, it, typed, &numbering))
        };
        all.filter(|&register| !is_right(register)).collect()
    }

    /// Names the mistake if it is a usual one, without giving the answer away.
    fn why(&self, before: &State, state: &State, register: usize, typed: &str) -> String {
        let (typed, numbering) = (Cell::new(typed), Numbering::machines());
        let typed = &typed.readings()[0];
        let items = |state: &State| match &state.registers[register] {
            Contents::Items(items) => items.clone(),
            _ => Vec::new(),
        };
        let is = |items: Vec<_>| {
            Matcher::new(self, state.step, &numbering, typed)
                .matches(&spelling::items(self, &items))
        };
        let (old, now) = (items(before), items(state));
        let (put, rest) = now.split_at(state.put[register].min(now.len()));
        let is_kept = self.is_right(before, register, typed, &numbering);
        let is_made = |difference: &Difference| match difference {
            Difference::Kept => is_kept,
            Difference::NoneTaken => is([put, &old].concat()),
            Difference::Put(others) => {
                let others = others.iter().map(|it| Item::new(it.as_str().into(), false));
                is(others.chain(rest.iter().cloned()).collect())
            }
            _ => false,
        };
        let usual =
            self.wrong_states.iter().find(|it| it.register == register && is_made(&it.difference));
        match usual {
            Some(usual) => &usual.mistake,
            None if is_kept => "this step changes it",
            None if before.registers[register].text() == state.registers[register].text() => {
                "this step leaves it as it was"
            }
            None if now.len() > 1 && is(now.iter().rev().cloned().collect()) => {
                "its items are the wrong way round: the top comes first"
            }
            None if !put.is_empty() && is(put.to_vec()) => {
                "what the step does not take stays there"
            }
            None => "it is not what the rule makes",
        }
        .into()
    }

    fn row(&self, state: &State) -> Row {
        fn labels(contents: &Contents, found: &mut Vec<u64>) {
            match contents {
                Contents::Items(items) => found.extend(items.iter().flat_map(|it| it.labels())),
                Contents::Environment(number) => found.push(*number),
                Contents::States(states) => {
                    states.iter().flatten().for_each(|it| labels(it, found))
                }
            }
        }
        let (mut pending, mut seen, mut legend) = (Vec::new(), BTreeSet::new(), Vec::new());
        state.registers.iter().for_each(|contents| labels(contents, &mut pending));
        while let Some(number) = pending.pop() {
            let Some(frame) =
                self.environments.frame(number, state.step).filter(|_| seen.insert(number))
            else {
                continue;
            };
            pending
                .extend(frame.bindings.iter().flat_map(|it| it.1.labels()).chain([frame.parent]));
            let named =
                |name: &str| if name.is_empty() { String::new() } else { format!("{name} = ") };
            let bindings: Vec<_> =
                frame.bindings.iter().map(|(name, it)| named(name) + &it.shown.text).collect();
            let bindings =
                if bindings.is_empty() { "an empty frame".into() } else { bindings.join(" and ") };
            legend.push((number, format!("E{number} is E{} with {bindings}", frame.parent)));
        }
        legend.sort();
        let rule = state.rule.map(|rule| &self.anatomy.rules[rule]);
        Row {
            step: state.step,
            rule: rule.map(|it| it.name.clone()).unwrap_or_default(),
            meaning: rule
                .map(|it| it.written.as_ref().unwrap_or(&it.meaning).clone())
                .unwrap_or_default(),
            cells: state.registers.iter().map(Contents::text).collect(),
            legend: legend.into_iter().map(|it| it.1).collect(),
        }
    }
}
