//! The words around the panes: the title, the step's story and the bottom line.

use std::ops::RangeInclusive;

use langx_account::text::{fit, harmless, pad, wrap};
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::code::leading_to;
use super::help::explained;
use super::keys::HINTS;
use super::session::{Mode, Question, Session};
use super::theme::Theme;
use crate::trace::{Ink, Marked};

/// The columns for the rule's name.
const BADGE: RangeInclusive<usize> = 5..=12;

/// Shown beside the prompt for a program's input while there is room.
const INPUT_KEYS: &str = "Ctrl-D ends the input  Esc waits";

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
        let about = session.description().machine();
        let mut settings = vec![format!("{} detail", session.description().detail.name())];
        if !session.stops.is_empty() {
            let stops: Vec<_> = session.stops.iter().map(ToString::to_string).collect();
            settings.push(format!("● {}", stops.join(", ")));
        }
        let (room, settings) =
            (usize::from(area.width).saturating_sub(left.width() + 2), settings.join(" · "));
        let name = harmless(about.name.trim_start_matches("the "));
        let briefly = name.split([':', ',']).next().unwrap_or_default();
        let named = [&*name, briefly].map(|name| format!("{name} · {settings}"));
        let right = match named.into_iter().find(|named| named.width() <= room) {
            Some(named) => named,
            _ if about.tail_calls => format!("tail calls · {settings}"),
            _ => settings,
        };
        frame.render_widget(Line::raw(fit(&right, room)).right_aligned(), area);
        frame.render_widget(left, area);
    }

    /// The rule and its sentence, always on as many lines so that the panes keep still: two, and
    /// another for the rule as it is written.
    pub(super) fn story(&self, session: &Session<'_>, columns: usize) -> Vec<Line<'static>> {
        let (theme, run) = (self.theme, session.history.run());
        let (rules, rule) = (&run.outline.machine.rules, run.rule());
        let longest = rules.iter().map(|it| it.name.width()).max().unwrap_or(0);
        let width = longest.clamp(*BADGE.start(), *BADGE.end());
        let (room, indent) = (columns - width - 1, Line::raw(pad("", width + 1)));
        let name = fit(rule.map_or("start", |it| &it.name), width);
        let badge = Span::styled(format!("{name:^width$}"), theme.badge);
        let mut lines = vec![Line::from(vec![badge, " ".into()]), indent.clone()];

        let parts = Marked::from(&run.account().sentence()).quoted(Ink::Code).lines(room - 1);
        let style = |ink| if ink == Ink::Code { theme.code } else { theme.heading };
        for (line, part) in lines.iter_mut().zip(&parts) {
            line.extend(part.pieces().map(|(ink, text)| Span::styled(text.to_owned(), style(ink))));
        }
        if parts.len() > lines.len() {
            lines[1].push_span("…");
        }
        if rules.iter().any(|it| it.written.is_some()) {
            lines.push(indent);
        }
        let free = lines.len().saturating_sub(parts.len().min(2));
        let about = fit(rule.map_or("press → to take a step", explained), free * room);
        let mut about = wrap(&about, room).into_iter();
        let first = lines.len() - free;
        for (line, left) in lines[first..].iter_mut().zip((0..free).rev()) {
            let part: Vec<_> =
                about.by_ref().take(if left == 0 { usize::MAX } else { 1 }).collect();
            line.push_span(Span::styled(fit(&part.join(" "), room), theme.faint));
        }
        lines
    }

    /// How the run ended, if it did so at this step, in about `rows` lines at most.
    pub(super) fn ending(
        &self,
        session: &Session<'_>,
        columns: usize,
        rows: usize,
    ) -> Vec<Line<'static>> {
        let (run, Some(ending)) = (session.history.run(), session.history.ending()) else {
            return Vec::new();
        };
        let style = if ending.is_ok() { self.theme.new } else { self.theme.error };
        let conclusion = run.conclusion(ending);
        // The conclusion has said why an endless run is so.
        let stopped = ending.as_ref().err().filter(|it| it.endless.is_none());
        let hints = stopped.map(|it| it.failure.diagnostic(run.outline.program).hints);
        let hint = hints.into_iter().flatten().next();
        let hint = hint.map(|hint| (format!("help: {hint}"), Style::new(), rows.div_ceil(3)));
        let mut lines = Vec::new();
        for (text, style, rows) in std::iter::once((conclusion, style, rows)).chain(hint) {
            let text = fit(&text, rows * (columns - 8) + 8);
            lines.extend(
                wrap(&text, columns).into_iter().map(|it| Line::styled(it.to_owned(), style)),
            );
        }
        lines
    }

    pub(super) fn bottom_line(&self, frame: &mut Frame<'_>, session: &Session<'_>, area: Rect) {
        let line = match (&session.mode, &session.notice) {
            (Mode::Asking(question, answer), _) => {
                let columns = usize::from(area.width);
                let prompt = match question {
                    Question::Step => "go to step: ".into(),
                    Question::Breakpoint => {
                        "break at line, function or rule (Enter for this line): ".into()
                    }
                    Question::Input(_) => {
                        let output = session.history.run().output().recent();
                        format!(
                            "input ▸ {}",
                            harmless(output.rsplit('\n').next().unwrap_or_default())
                        )
                    }
                };
                let prompt = leading_to(&prompt, columns * 3 / 4);
                let answer = leading_to(&harmless(answer), columns - prompt.width() - 2);
                let line = Line::from(vec![Span::styled(prompt, self.theme.label), answer.into()]);
                if matches!(question, Question::Input(_))
                    && line.width() + INPUT_KEYS.len() + 2 < columns
                {
                    frame.render_widget(
                        Line::styled(INPUT_KEYS, self.theme.faint).right_aligned(),
                        area,
                    );
                }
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
}
