//! The keys and the machine's rules, on as many pages as they need.

use langx_account::RuleText;
use langx_account::text::{pad, wrap};
use ratatui::Frame;
use ratatui::layout::Constraint;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Clear, Padding, Paragraph};
use unicode_width::UnicodeWidthStr;

use super::keys::HELP;
use super::theme::Theme;

const SIGNS: &[(&str, &str)] = &[
    ("»", "new in this step"),
    ("⟨λx. x, E1⟩", "a closure: its code and its environment"),
    ("E2→E1", "E2 is E1 with more names"),
];

/// Draws page `page`, from 0, and says whether there is one.
pub(super) fn help(frame: &mut Frame<'_>, theme: Theme, rules: &[RuleText], page: usize) -> bool {
    let block = Block::bordered().padding(Padding::horizontal(1));
    let room = block.inner(frame.area().centered_horizontally(Constraint::Max(90)));
    let (columns, rows) = (usize::from(room.width), usize::from(room.height));
    let rules: Vec<_> = rules.iter().map(|rule| (&*rule.name, explained(rule))).collect();
    let [keys, rules, signs] = [HELP, &rules, SIGNS].map(|it| table(it, theme, columns));
    let gap = &[Line::default()][..];
    let mut sections = vec![[&keys, gap, &rules, gap, &signs].concat()];
    if sections[0].len() > rows {
        sections = vec![[&keys, gap, &signs].concat(), rules];
    }
    let pages: Vec<_> = sections.iter().flat_map(|lines| lines.chunks(rows)).collect();
    let Some(lines) = pages.get(page) else { return false };
    let next = match page + 1 {
        number if number < pages.len() => {
            format!(" {number} of {}: any key shows more ", pages.len())
        }
        _ => " any key closes this ".into(),
    };
    let block = (block.title(Line::styled(" Keys and rules ", theme.heading)))
        .title_bottom(Line::raw(next).right_aligned());
    let height = pages.iter().map(|lines| lines.len() + 2).max().unwrap_or(0) as u16;
    let area = frame.area().centered(Constraint::Max(90), Constraint::Max(height.max(24)));
    frame.render_widget(Clear, area);
    frame.render_widget(Paragraph::new(lines.to_vec()).block(block), area);
    true
}

/// The rule as it is written, or else in words.
pub(super) fn explained(rule: &RuleText) -> &str {
    rule.written.as_deref().unwrap_or(&rule.meaning)
}

/// Each term, with its meaning beside it.
fn table(entries: &[(&str, &str)], theme: Theme, columns: usize) -> Vec<Line<'static>> {
    let indent =
        entries.iter().map(|(term, _)| term.width() + 1).max().unwrap_or(0).min(columns * 2 / 3);
    let lines = entries.iter().flat_map(|&(term, meaning)| {
        let terms = std::iter::once(term).chain(std::iter::repeat(""));
        terms.zip(wrap(meaning, columns.saturating_sub(indent))).map(|(term, part)| {
            Line::from(vec![Span::styled(pad(term, indent), theme.label), part.to_owned().into()])
        })
    });
    lines.collect()
}
