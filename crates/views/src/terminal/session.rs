//! What the user has chosen, and what each key does about it.

use std::ops::{ControlFlow, Index, IndexMut};

use langx_account::MOST_REGISTERS;
use langx_account::text::fit;
use ratatui::crossterm::event::{KeyCode, KeyEvent};

use super::history::{History, Moved, Operator, Short};
use super::keys::{self, Command};
use crate::breakpoint::Stop;
use crate::description::{Description, Run};
use crate::{Breakpoint, Detail};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pane {
    Source,
    Output,
    Register(usize),
}

impl Pane {
    /// Its place in the order that Tab goes through.
    fn index(self) -> usize {
        match self {
            Pane::Source => 0,
            Pane::Output => 1,
            Pane::Register(register) => 2 + register,
        }
    }
}

/// By pane: how many lines it is scrolled down from where each step puts it.
#[derive(Default)]
pub(super) struct Scroll([isize; 2 + MOST_REGISTERS]);

impl Index<Pane> for Scroll {
    type Output = isize;

    fn index(&self, pane: Pane) -> &isize {
        &self.0[pane.index()]
    }
}

impl IndexMut<Pane> for Scroll {
    fn index_mut(&mut self, pane: Pane) -> &mut isize {
        &mut self.0[pane.index()]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Question {
    Step,
    Breakpoint,
    /// The line for a `read_line`, which has held up this move.
    Input(Goal),
}

/// Where a move forward ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    Shown,
    /// With the calls at work when it began.
    Over(usize),
    Out(usize),
    Breakpoint,
    Step(u64),
}

/// What takes the next key.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Stepping,
    /// On this page, from 0.
    Help(usize),
    Asking(Question, String),
}

pub(super) struct Session<'a> {
    pub(super) history: History<'a>,
    pub(super) detail: Detail,
    pub(super) stops: Vec<Stop>,
    pub(super) mode: Mode,
    /// A word about the last key, shown until the next.
    pub(super) notice: Option<String>,
    pub(super) focus: Pane,
    pub(super) scroll: Scroll,
    pub(super) shows_ae: bool,
    /// Whether one pane with the whole state takes the place of all. It scrolls as the focus does.
    pub(super) shows_whole: bool,
}

impl<'a> Session<'a> {
    pub(super) fn new(mut history: History<'a>, detail: Detail, stops: Vec<Stop>) -> Self {
        history.look_ahead();
        Session {
            history,
            detail,
            stops,
            mode: Mode::Stepping,
            notice: None,
            focus: Pane::Source,
            scroll: Scroll::default(),
            shows_ae: false,
            shows_whole: false,
        }
    }

    pub(super) fn description(&self) -> Description<'_> {
        self.history.run().describe(self.detail)
    }

    /// The output has no pane until there is some.
    fn has_pane(&self, pane: Pane) -> bool {
        pane != Pane::Output || self.history.run().output().lines() > 0
    }

    /// Breaks when the user quits.
    pub(super) fn press(&mut self, key: KeyEvent, operator: &mut dyn Operator) -> ControlFlow<()> {
        self.notice = None;
        let command = keys::command(key);
        match std::mem::replace(&mut self.mode, Mode::Stepping) {
            Mode::Asking(question, answer) => self.edit(question, answer, key, operator),
            _ if command == Some(Command::Quit) => return ControlFlow::Break(()),
            Mode::Help(_) if key.code == KeyCode::Esc => {}
            Mode::Help(page) => self.mode = Mode::Help(page + 1),
            Mode::Stepping => match (command, key.code) {
                (Some(command), _) => self.obey(command, operator),
                (None, KeyCode::Char(digit @ '0'..='9')) => {
                    self.mode = Mode::Asking(Question::Step, digit.into());
                }
                _ => {}
            },
        }
        ControlFlow::Continue(())
    }

    fn obey(&mut self, command: Command, operator: &mut dyn Operator) {
        let Session { history, detail, stops, .. } = self;
        let calls = history.run().calls();
        let moved = match command {
            Command::Forward => return self.pursue(Goal::Shown, operator),
            Command::Over => return self.pursue(Goal::Over(calls), operator),
            Command::Out => return self.pursue(Goal::Out(calls), operator),
            Command::Run => return self.pursue(Goal::Breakpoint, operator),
            Command::Last => return self.pursue(Goal::Step(u64::MAX), operator),
            Command::Back => history.back_to(operator, |run| run.is_shown(*detail)),
            Command::RunBack if !stops.is_empty() => {
                history.back_to(operator, |run| stops.iter().any(|stop| stop.is_hit(run)))
            }
            Command::RunBack | Command::First => history.go_to(operator, 0),
            _ => return self.adjust(command),
        };
        self.arrive(moved);
    }

    fn pursue(&mut self, goal: Goal, operator: &mut dyn Operator) {
        let Session { history, detail, stops, .. } = self;
        let is_shown = |run: &Run<'_>| run.is_shown(*detail);
        let is_stop = |run: &Run<'_>| stops.iter().any(|stop| stop.is_hit(run));
        let moved = match goal {
            Goal::Shown => history.forward_to(operator, is_shown),
            Goal::Over(calls) => history
                .forward_to(operator, |run| run.calls() <= calls && is_shown(run) || is_stop(run)),
            Goal::Out(calls) => {
                history.forward_to(operator, |run| run.calls() < calls || is_stop(run))
            }
            Goal::Breakpoint => history.forward_to(operator, is_stop),
            Goal::Step(step) => history.go_to(operator, step),
        };
        self.arrive(moved);
        match (moved, goal) {
            (Err(Short::Input), _) => {
                self.mode = Mode::Asking(Question::Input(goal), String::new())
            }
            (Err(Short::End), Goal::Step(step)) if step < u64::MAX => {
                self.notice = Some(format!("the run ends before step {step}"));
            }
            _ => {}
        }
    }

    /// The commands that leave the run where it is.
    fn adjust(&mut self, command: Command) {
        let registers = (0..self.description().machine().registers.len()).map(Pane::Register);
        let mut panes: Vec<_> = [Pane::Source, Pane::Output].into_iter().chain(registers).collect();
        panes.rotate_left(self.focus.index());
        let mut others = panes.into_iter().skip(1).filter(|&pane| self.has_pane(pane));
        match command {
            Command::GoTo => self.mode = Mode::Asking(Question::Step, String::new()),
            Command::Break => self.mode = Mode::Asking(Question::Breakpoint, String::new()),
            Command::ClearBreaks => {
                self.stops.clear();
                self.notice = Some("removed all breakpoints".into());
            }
            Command::Detail => {
                self.detail =
                    Detail::ALL[(self.description().detail as usize + 1) % Detail::ALL.len()];
            }
            Command::Whole => {
                (self.shows_whole, self.scroll) = (!self.shows_whole, Scroll::default())
            }
            Command::SourceOrAe if self.history.run().outline.is_object_code() => {
                self.notice = Some("object code has no AE".into());
            }
            Command::SourceOrAe => {
                (self.shows_ae, self.scroll[Pane::Source]) = (!self.shows_ae, 0);
            }
            Command::NextPane => self.focus = others.next().unwrap_or(self.focus),
            Command::PreviousPane => self.focus = others.next_back().unwrap_or(self.focus),
            Command::Scroll(lines) => self.scroll[self.focus] += lines,
            Command::Help => self.mode = Mode::Help(0),
            _ => {}
        }
    }

    fn arrive(&mut self, moved: Moved) {
        self.history.look_ahead();
        self.scroll = Scroll::default();
        if !self.has_pane(self.focus) {
            self.focus = Pane::Source;
        }
        let hit = self.stops.iter().find(|stop| stop.is_hit(self.history.run()));
        self.notice = match moved {
            Err(Short::Interrupted) => Some("stopped; the run can go on from here".into()),
            Err(Short::Start) => Some("this is the start".into()),
            Ok(()) | Err(Short::End | Short::Input) => {
                hit.map(|stop| format!("at the breakpoint on {stop}"))
            }
        };
    }
}

/// The most bytes that a prompt takes, which is about what a terminal's own line holds.
const LONGEST_ANSWER: usize = 4096;

/// Takes an answer on the bottom line, and acts on it.
impl Session<'_> {
    fn edit(
        &mut self,
        question: Question,
        mut answer: String,
        key: KeyEvent,
        operator: &mut dyn Operator,
    ) {
        // A bare line feed, as in a paste, arrives as Ctrl-J.
        let is_entered = key.code == KeyCode::Enter || keys::is_control(key, 'j');
        match question {
            _ if key.code == KeyCode::Esc || keys::is_control(key, 'c') => return,
            Question::Step if is_entered => return self.go_to(answer.trim(), operator),
            Question::Breakpoint if is_entered => return self.toggle_breakpoint(answer.trim()),
            Question::Input(goal) if is_entered || keys::ends_input(key) && answer.is_empty() => {
                self.history.give(is_entered.then_some(answer));
                return self.pursue(goal, operator);
            }
            _ if key.code == KeyCode::Backspace => _ = answer.pop(),
            _ if keys::is_control(key, 'u') => answer.clear(),
            _ => answer.extend(keys::character(key).filter(|_| answer.len() < LONGEST_ANSWER)),
        }
        self.mode = Mode::Asking(question, answer);
    }

    fn go_to(&mut self, answer: &str, operator: &mut dyn Operator) {
        match answer.replace([',', '_', ' '], "").parse() {
            Ok(step) => self.pursue(Goal::Step(step), operator),
            Err(_) if answer.is_empty() => {}
            Err(_) => self.notice = Some(format!("`{}` is not a step's number", fit(answer, 30))),
        }
    }

    /// No answer means the current line.
    fn toggle_breakpoint(&mut self, answer: &str) {
        let Ok(mut breakpoint) = answer.parse();
        if let Some(place) = self.description().place().filter(|_| answer.is_empty()) {
            breakpoint =
                Breakpoint::Line { file: Some(place.source.name().into()), line: place.line };
        }
        self.notice = Some(match breakpoint.find_in(self.history.run()) {
            Ok(stop) if self.stops.contains(&stop) => {
                self.stops.retain(|other| *other != stop);
                format!("removed the breakpoint on {stop}")
            }
            Ok(stop) => {
                let notice = format!("set a breakpoint on {stop}; r runs to it");
                self.stops.push(stop);
                notice
            }
            Err(error) => error.to_string(),
        });
    }
}
