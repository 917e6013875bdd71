//! The keys, and what each asks for.

use ratatui::crossterm::event::KeyCode::{self, *};
use ratatui::crossterm::event::{Event, KeyEvent, KeyModifiers};

/// What ends input that is typed a line at a time. A Windows console takes Ctrl-D for a character.
pub(super) const END_OF_INPUT: &str = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };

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
    Whole,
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
    (&[Char('w')], Command::Whole),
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
    ("d / a", "change the detail / show the AE in place of the source"),
    ("w", "show the whole state, with nothing cut"),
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
    ("w", "whole"),
    ("Tab", "pane"),
    ("↑↓", "scroll"),
];

/// The key that `event` presses. Windows also reports each release, and gives a character that is
/// typed with AltGr, which is never a plain letter, both Ctrl and Alt.
pub(super) fn pressed(event: &Event) -> Option<KeyEvent> {
    let mut key = event.as_key_event().filter(|key| !key.is_release())?;
    let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    if key.modifiers.contains(alt_gr) && matches!(key.code, Char(c) if !c.is_ascii_alphabetic()) {
        key.modifiers.remove(alt_gr);
    }
    Some(key)
}

pub(super) fn command(key: KeyEvent) -> Option<Command> {
    if key.modifiers.contains(KeyModifiers::CONTROL) {
        return matches!(key.code, Char('c' | 'd')).then_some(Command::Quit);
    }
    BINDINGS.iter().find(|(codes, _)| codes.contains(&key.code)).map(|&(_, command)| command)
}

pub(super) fn is_control(key: KeyEvent, letter: char) -> bool {
    key.modifiers.contains(KeyModifiers::CONTROL) && key.code == Char(letter)
}

/// The character that `key` types.
pub(super) fn character(key: KeyEvent) -> Option<char> {
    let c = if key.code == Tab { '\t' } else { key.code.as_char()? };
    Some(c).filter(|_| !key.modifiers.contains(KeyModifiers::CONTROL))
}

/// Whether `key`, at the stepper's own prompt, says that there is no more input.
pub(super) fn ends_input(key: KeyEvent) -> bool {
    is_control(key, 'd') || cfg!(windows) && is_control(key, 'z')
}

/// Whether `key` stops a long move.
pub(super) fn stops(key: KeyEvent) -> bool {
    matches!(key.code, Esc | Char(' ' | 'q')) || is_control(key, 'c')
}

#[cfg(test)]
mod tests {
    use ratatui::crossterm::event::KeyEventKind::{self, Press, Release, Repeat};

    use super::*;

    fn key(c: char, modifiers: KeyModifiers, kind: KeyEventKind) -> Option<KeyEvent> {
        pressed(&Event::Key(KeyEvent::new_with_kind(Char(c), modifiers, kind)))
    }

    #[test]
    fn letting_go_of_a_key_does_nothing() {
        assert_eq!(key(' ', KeyModifiers::NONE, Release), None);
        assert_eq!(key('c', KeyModifiers::CONTROL, Release), None);
        for kind in [Press, Repeat] {
            assert_eq!(
                key(' ', KeyModifiers::NONE, kind).and_then(command),
                Some(Command::Forward)
            );
        }
    }

    #[test]
    fn alt_gr_types_its_character() {
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        for c in ['\\', '@', '[', 'ą'] {
            assert_eq!(key(c, alt_gr, Press).and_then(character), Some(c));
        }
        assert_eq!(key('>', alt_gr, Press).and_then(command), Some(Command::Last));
        assert_eq!(key('r', alt_gr, Press).and_then(command), None);
        assert_eq!(key('r', KeyModifiers::CONTROL, Press).and_then(character), None);
    }

    #[test]
    fn input_ends_as_the_system_has_it() {
        let ends = |c| key(c, KeyModifiers::CONTROL, Press).is_some_and(ends_input);
        assert_eq!((ends('d'), ends('z'), ends('c')), (true, cfg!(windows), false));
    }
}
