//! Takes an answer on the bottom line, and acts on it.

use langx_account::text::fit;
use ratatui::crossterm::event::{KeyCode, KeyEvent};

use super::history::Operator;
use super::keys;
use super::session::{Goal, Mode, Question, Session};
use crate::Breakpoint;

/// The most bytes that a prompt takes, which is about what a terminal's own line holds.
const LONGEST_ANSWER: usize = 4096;

impl Session<'_> {
    pub(super) fn edit(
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
