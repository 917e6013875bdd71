//! What the user has chosen, and what each key does about it.

use std::ops::ControlFlow;

use ratatui::crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::history::{History, Moved, Operator, Short};
use super::keys::{self, Command};
use crate::breakpoint::Stop;
use crate::description::{Description, Run};
use crate::{Breakpoint, Detail};

/// The most characters that a prompt takes.
const LONGEST_ANSWER: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pane {
    Source,
    Output,
    Stack,
    Environment,
    Control,
    Dump,
}

impl Pane {
    pub(super) const ALL: [Pane; 6] =
        [Pane::Source, Pane::Output, Pane::Stack, Pane::Environment, Pane::Control, Pane::Dump];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Question {
    Step,
    Breakpoint,
}

/// What takes the next key.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Stepping,
    Help,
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
    /// By pane: how many lines it is scrolled down from where each step puts it.
    pub(super) scroll: [isize; 6],
    pub(super) shows_ae: bool,
}

impl<'a> Session<'a> {
    pub(super) fn new(mut history: History<'a>, detail: Detail, stops: Vec<Stop>) -> Self {
        history.look_ahead();
        let (notice, scroll, shows_ae) = Default::default();
        let (mode, focus) = (Mode::Stepping, Pane::Source);
        Session { history, detail, stops, mode, notice, focus, scroll, shows_ae }
    }

    pub(super) fn description(&self) -> Description<'_> {
        self.history.run().describe(self.detail)
    }

    /// Breaks when the user quits.
    pub(super) fn press(&mut self, key: KeyEvent, operator: &mut dyn Operator) -> ControlFlow<()> {
        self.notice = None;
        let command = keys::command(key);
        match std::mem::replace(&mut self.mode, Mode::Stepping) {
            Mode::Asking(question, answer) => self.edit(question, answer, key, operator),
            _ if command == Some(Command::Quit) => return ControlFlow::Break(()),
            Mode::Help => {}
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
        let is_shown = |run: &Run<'_>| run.is_shown(*detail);
        let is_stop = |run: &Run<'_>| stops.iter().any(|stop| stop.is_hit(run));
        let moved = match command {
            Command::Forward => history.forward_to(operator, is_shown),
            Command::Back => history.back_to(operator, is_shown),
            Command::Over => history
                .forward_to(operator, |run| run.calls() <= calls && is_shown(run) || is_stop(run)),
            Command::Out => history.forward_to(operator, |run| run.calls() < calls || is_stop(run)),
            Command::Run => history.forward_to(operator, is_stop),
            Command::RunBack if !stops.is_empty() => history.back_to(operator, is_stop),
            Command::RunBack | Command::First => history.go_to(operator, 0),
            Command::Last => history.go_to(operator, u64::MAX),
            _ => return self.adjust(command),
        };
        self.arrive(moved);
    }

    /// The commands that leave the run where it is.
    fn adjust(&mut self, command: Command) {
        let pane = |by| Pane::ALL[(self.focus as usize + by) % Pane::ALL.len()];
        match command {
            Command::GoTo => self.mode = Mode::Asking(Question::Step, String::new()),
            Command::Break => self.mode = Mode::Asking(Question::Breakpoint, String::new()),
            Command::ClearBreaks => {
                self.stops.clear();
                self.notice = Some("removed all breakpoints".into());
            }
            Command::Detail => self.detail = Detail::ALL[(self.detail as usize + 1) % 3],
            Command::SourceOrAe if self.history.run().outline.is_object_code() => {
                self.notice = Some("object code has no AE".into());
            }
            Command::SourceOrAe => {
                (self.shows_ae, self.scroll[Pane::Source as usize]) = (!self.shows_ae, 0);
            }
            Command::NextPane => self.focus = pane(1),
            Command::PreviousPane => self.focus = pane(Pane::ALL.len() - 1),
            Command::Scroll(lines) => self.scroll[self.focus as usize] += lines,
            Command::Help => self.mode = Mode::Help,
            _ => {}
        }
    }

    fn arrive(&mut self, moved: Moved) {
        self.history.look_ahead();
        self.scroll = Default::default();
        let hit = self.stops.iter().find(|stop| stop.is_hit(self.history.run()));
        self.notice = match moved {
            Err(Short::Interrupted) => Some("stopped; the run can go on from here".into()),
            Err(Short::Start) => Some("this is the start".into()),
            Ok(()) | Err(Short::End) => hit.map(|stop| format!("at the breakpoint on {stop}")),
        };
    }

    fn edit(
        &mut self,
        question: Question,
        mut answer: String,
        key: KeyEvent,
        operator: &mut dyn Operator,
    ) {
        let is_control = key.modifiers.contains(KeyModifiers::CONTROL);
        match key.code {
            KeyCode::Esc => return,
            _ if keys::is_control_c(key) => return,
            // A bare line feed, as in a paste, arrives as Ctrl-J.
            code if code == KeyCode::Enter || is_control && code == KeyCode::Char('j') => {
                return match question {
                    Question::Step => self.go_to(answer.trim(), operator),
                    Question::Breakpoint => self.toggle_breakpoint(answer.trim()),
                };
            }
            KeyCode::Backspace => _ = answer.pop(),
            KeyCode::Char(c) if !is_control && answer.len() < LONGEST_ANSWER => answer.push(c),
            _ => {}
        }
        self.mode = Mode::Asking(question, answer);
    }

    fn go_to(&mut self, answer: &str, operator: &mut dyn Operator) {
        match answer.replace([',', '_', ' '], "").parse() {
            Ok(step) => {
                let moved = self.history.go_to(operator, step);
                self.arrive(moved);
                if moved == Err(Short::End) {
                    self.notice = Some(format!("the run ends before step {step}"));
                }
            }
            Err(_) if answer.is_empty() => {}
            Err(_) => self.notice = Some(format!("`{answer}` is not a step's number")),
        }
    }

    /// No answer means the current line.
    fn toggle_breakpoint(&mut self, answer: &str) {
        let Ok(mut breakpoint) = answer.parse();
        if let Some(place) = self.description().place().filter(|_| answer.is_empty()) {
            breakpoint =
                Breakpoint::Line { file: Some(place.source.name().into()), line: place.line };
        }
        self.notice = Some(match breakpoint.find(self.history.run().outline) {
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
