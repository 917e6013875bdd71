//! Styles. Nothing is told by colour alone, and the colours suit light and dark terminals.

use ratatui::style::{Color, Style};

#[derive(Clone, Copy)]
pub(super) struct Theme {
    pub(super) heading: Style,
    /// Borders, line numbers and whatever the detail folds.
    pub(super) faint: Style,
    /// The rule's name, and the heading of the pane that scrolls.
    pub(super) badge: Style,
    pub(super) new: Style,
    /// Keys and environment labels.
    pub(super) label: Style,
    /// Code in a sentence.
    pub(super) code: Style,
    /// The place in the source.
    pub(super) place: Style,
    pub(super) error: Style,
    pub(super) error_place: Style,
}

impl Theme {
    pub(super) fn new(color: bool) -> Self {
        let (bold, reversed) = (Style::new().bold(), Style::new().reversed());
        let ink = |ink| if color { bold.fg(ink) } else { bold };
        let on = |ink, paper| if color { Style::new().fg(ink).bg(paper) } else { reversed };
        Theme {
            heading: bold,
            faint: Style::new().dim(),
            badge: on(Color::White, Color::Blue).bold(),
            new: ink(Color::Green),
            label: ink(Color::Cyan),
            code: if color { Style::new().fg(Color::Cyan) } else { Style::new() },
            place: on(Color::Black, Color::LightYellow),
            error: ink(Color::Red),
            error_place: on(Color::White, Color::Red),
        }
    }
}
