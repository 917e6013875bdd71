//! The words around the panes: the title, the step's story, the bottom line and the help.

use langx_account::Rule;
use ratatui::Frame;
use ratatui::layout::{Constraint, Margin, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Block, Clear, Padding, Paragraph};

use super::keys::{HELP, HINTS};
use super::session::{Mode, Question, Session};
use super::theme::Theme;
use langx_account::text::{fit, harmless, pad, wrap};

/// The columns for the rule's name.
const BADGE: usize = 6;

/// The most lines for how the run ended.
const ENDING: usize = 3;

#[derive(Clone, Copy)]
pub(super) struct Banners {
    pub(super) theme: Theme,
}

impl Banners {
    pub(super) fn title(&self, frame: &mut Frame<'_>, session: &Session<'_>, area: Rect) {
        let number = format!("step {}", session.history.run().number());
        let length = session.history.length().map(|it| format!(" of {it}")).unwrap_or_default();
        let place = session.description().place().map(|place| format!("   {}", place.brief()));
        let left = Line::from(vec![
            Span::styled(number, self.theme.heading),
            Span::raw(length + &place.unwrap_or_default()),
        ]);
        let mut settings = vec![format!("{} detail", session.detail.name())];
        settings.extend(session.history.run().about.tail_calls.then(|| "tail calls".into()));
        if !session.stops.is_empty() {
            let stops: Vec<_> = session.stops.iter().map(ToString::to_string).collect();
            settings.push(format!("● {}", stops.join(", ")));
        }
        let room = usize::from(area.width).saturating_sub(left.width() + 2);
        frame.render_widget(Line::raw(fit(&settings.join(" · "), room)).right_aligned(), area);
        frame.render_widget(left, area);
    }

    /// The rule and its sentence, always on two lines so that the panes keep still; then the ending.
    pub(super) fn story(&self, session: &Session<'_>, columns: usize) -> Vec<Line<'static>> {
        let (theme, run, room) = (self.theme, session.history.run(), columns - BADGE);
        let (rule, sentence) = (run.rule(), run.machine().sentence().to_string());
        let first = wrap(&sentence, room)[0];
        let second = match sentence[first.len()..].trim_start() {
            "" => Span::styled(
                fit(rule.map_or("press → to take a step", |it| it.meaning), room),
                theme.faint,
            ),
            rest => Span::styled(fit(rest, room), theme.heading),
        };
        let badge = Span::styled(format!("{:^5}", rule.map_or("start", |it| it.name)), theme.badge);
        let mut lines = vec![
            Line::from(vec![badge, " ".into(), Span::styled(first.to_owned(), theme.heading)]),
            Line::from(vec![pad("", BADGE).into(), second]),
        ];
        if let Some(ending) = session.history.ending() {
            let style = if ending.is_ok() { theme.new } else { theme.error };
            let conclusion = fit(&run.conclusion(ending), (ENDING * columns).saturating_sub(20));
            let parts = wrap(&conclusion, columns).into_iter();
            lines.extend(parts.map(|part| Line::styled(part.to_owned(), style)));
            let hints = ending.as_ref().err().map(|it| it.diagnostic(run.outline.program).hints);
            let hint = hints.into_iter().flatten().next();
            lines.extend(hint.map(|hint| Line::raw(fit(&format!("help: {hint}"), columns))));
        }
        lines
    }

    pub(super) fn bottom_line(&self, frame: &mut Frame<'_>, session: &Session<'_>, area: Rect) {
        let line = match (&session.mode, &session.notice) {
            (Mode::Asking(question, answer), _) => {
                let prompt = match question {
                    Question::Step => "go to step: ",
                    Question::Breakpoint => "break at line or function (Enter for this line): ",
                };
                let line = Line::from(vec![
                    Span::styled(prompt, self.theme.label),
                    harmless(answer).into(),
                ]);
                frame.set_cursor_position((area.x + area.width.min(line.width() as u16), area.y));
                line
            }
            (_, Some(notice)) => Line::styled(fit(notice, area.width.into()), self.theme.heading),
            _ => {
                let mut line = Line::default();
                for &(key, name) in HINTS {
                    let hint = [Span::styled(key, self.theme.label), format!(" {name}  ").into()];
                    if line.width() + hint[0].width() + hint[1].width()
                        > usize::from(area.width) + 2
                    {
                        break;
                    }
                    line.extend(hint);
                }
                line
            }
        };
        frame.render_widget(line, area);
    }

    pub(super) fn help(&self, frame: &mut Frame<'_>, rules: &[Rule], area: Rect) {
        let entry = |term: &str, columns, text: &'static str| {
            Line::from(vec![Span::styled(pad(term, columns), self.theme.label), text.into()])
        };
        let widest = rules.iter().map(|rule| rule.name.len()).max().unwrap_or(0);
        let lines = (HELP.iter().map(|&(keys, text)| entry(keys, 22, text)))
            .chain([Line::default()])
            .chain(rules.iter().map(|rule| entry(rule.name, widest + 1, rule.meaning)))
            .chain([Line::default(), entry("»", 4, "new in this step")])
            .chain([entry("⟨λx. x, E1⟩", 13, "a closure: its code and its environment")])
            .chain([entry("E2→E1", 13, "E2 is E1 with more names")]);
        let block = (Block::bordered().padding(Padding::horizontal(1)))
            .title(Line::styled(" Keys and rules ", self.theme.heading))
            .title_bottom(Line::raw(" any key closes this ").right_aligned());
        let area = area.outer(Margin::new(1, 0)).centered(Constraint::Max(80), Constraint::Max(24));
        frame.render_widget(Clear, area);
        frame.render_widget(Paragraph::new(Text::from_iter(lines)).block(block), area);
    }
}
