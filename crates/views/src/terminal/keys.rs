//! The keys, and what each asks for.

use ratatui::crossterm::event::KeyCode::{self, *};
use ratatui::crossterm::event::{KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Forward,
    Back,
    Over,
    Out,
    Run,
    RunBack,
    First,
    Last,
    GoTo,
    Break,
    ClearBreaks,
    Detail,
    SourceOrAe,
    NextPane,
    PreviousPane,
    Scroll(isize),
    Help,
    Quit,
}

/// The lines that Page Up and Page Down move by.
const PAGE: isize = 10;

const BINDINGS: &[(&[KeyCode], Command)] = &[
    (&[Right, Char('n'), Char('l'), Char(' '), Enter], Command::Forward),
    (&[Left, Char('p'), Char('h'), Backspace], Command::Back),
    (&[Char('o')], Command::Over),
    (&[Char('u')], Command::Out),
    (&[Char('r'), Char('c')], Command::Run),
    (&[Char('R'), Char('C')], Command::RunBack),
    (&[Home, Char('<')], Command::First),
    (&[End, Char('>'), Char('G')], Command::Last),
    (&[Char('g')], Command::GoTo),
    (&[Char('b')], Command::Break),
    (&[Char('B')], Command::ClearBreaks),
    (&[Char('d')], Command::Detail),
    (&[Char('a')], Command::SourceOrAe),
    (&[Tab], Command::NextPane),
    (&[BackTab], Command::PreviousPane),
    (&[Down, Char('j')], Command::Scroll(1)),
    (&[Up, Char('k')], Command::Scroll(-1)),
    (&[PageDown], Command::Scroll(PAGE)),
    (&[PageUp], Command::Scroll(-PAGE)),
    (&[Char('?'), F(1)], Command::Help),
    (&[Char('q')], Command::Quit),
];

/// For the help screen.
pub(super) const HELP: &[(&str, &str)] = &[
    ("→ n Space / ← p", "one step forward / back"),
    ("o / u", "over the next call / out of this one"),
    ("r / R", "run to a breakpoint / back to one; Esc stops"),
    ("g / Home / End", "go to a step by number / the first / the last"),
    ("b / B", "set or remove a breakpoint / remove them all"),
    ("d", "change the detail: compact, full, calls"),
    ("a", "show the AE in place of the source"),
    ("Tab / ↑ ↓ PgUp PgDn", "choose a pane / scroll it"),
    ("q", "quit"),
];

/// For the bottom line.
pub(super) const HINTS: &[(&str, &str)] = &[
    ("?", "help"),
    ("q", "quit"),
    ("←→", "step"),
    ("o", "over"),
    ("u", "out"),
    ("r", "run"),
    ("g", "go to"),
    ("b", "break"),
    ("d", "detail"),
    ("a", "AE"),
    ("Tab", "pane"),
    ("↑↓", "scroll"),
];

pub(super) fn command(key: KeyEvent) -> Option<Command> {
    if key.modifiers.contains(KeyModifiers::CONTROL) {
        return matches!(key.code, Char('c' | 'd')).then_some(Command::Quit);
    }
    BINDINGS.iter().find(|(codes, _)| codes.contains(&key.code)).map(|&(_, command)| command)
}

pub(super) fn is_control_c(key: KeyEvent) -> bool {
    key.modifiers.contains(KeyModifiers::CONTROL) && key.code == Char('c')
}

/// Whether `key` stops a long move.
pub(super) fn stops(key: KeyEvent) -> bool {
    matches!(key.code, Esc | Char(' ' | 'q')) || is_control_c(key)
}
