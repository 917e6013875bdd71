//! Lays the panes out and draws them.

use langx_account::text::{counted, wrap};
use langx_ae::Origin;
use langx_runtime::Cause;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Block, Borders, Paragraph};

use super::banners::Banners;
use super::code::{Code, LaidOut, line_count};
use super::help::help;
use super::panes::Panes;
use super::registers::{Drawn, registers, whole};
use super::session::{Mode, Pane, Session};
use super::theme::Theme;
use super::window::Window;
use crate::description::Place;

/// The smallest screen that has room for the panes.
const SMALLEST: (u16, u16) = (40, 12);

/// The fewest columns for the output, which its heading needs, and its greatest percentage.
const OUTPUT_COLUMNS: usize = 18;
const OUTPUT_SHARE: usize = 35;

/// The lines that the output may have even beside a shorter program.
const OUTPUT_LINES: usize = 4;

pub(super) struct Screen {
    theme: Theme,
    ae: Option<LaidOut>,
}

impl Screen {
    pub(super) fn new(color: bool) -> Self {
        Screen { theme: Theme::new(color), ae: None }
    }

    /// Also pulls each pane's scrolling back to where it has lines, and closes help past its end.
    pub(super) fn draw(&mut self, frame: &mut Frame<'_>, session: &mut Session<'_>) {
        let area = frame.area();
        if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
            let step = session.history.run().number();
            let text =
                format!("step {step}. The stepper needs {}×{}; q quits.", SMALLEST.0, SMALLEST.1);
            return frame.render_widget(Text::from_iter(wrap(&text, area.width.into())), area);
        }
        let (area, banners) = (area.inner(Margin::new(1, 0)), Banners { theme: self.theme });
        let mut story = banners.story(session, area.width.into());
        if !session.shows_whole {
            story.extend(banners.ending(session, area.width.into(), (area.height / 6).into()));
        }
        let heights = [1, story.len() as u16].map(Constraint::Length);
        let rest = [Constraint::Fill(1), Constraint::Length(1)];
        let [title, told, panes, bottom] = Layout::vertical([heights, rest].concat()).areas(area);
        banners.title(frame, session, title);
        frame.render_widget(Text::from(story), told);
        for drawn in self.panes(session, panes) {
            session.scroll[drawn.pane] = drawn.window.scroll;
            self.pane(frame, session.focus, drawn);
        }
        banners.bottom_line(frame, session, bottom);
        if let Mode::Help(page) = session.mode
            && !help(frame, self.theme, &session.description().machine().rules, page)
        {
            session.mode = Mode::Stepping;
        }
    }

    fn panes(&mut self, session: &Session<'_>, area: Rect) -> Vec<Drawn> {
        let (description, columns) = (session.description(), usize::from(area.width));
        let panes = Panes { description, theme: self.theme, columns, lines: 1 };
        let scroll = |pane: Pane| session.scroll[pane];
        let rows = |area: Rect| usize::from(area.height.saturating_sub(1));
        let drawn = |pane, area, name: &str, size, window| Drawn {
            pane,
            area,
            name: name.into(),
            size,
            note: String::new(),
            window,
        };
        if session.shows_whole {
            let ending = Banners { theme: self.theme }.ending(session, columns, 1000);
            let window = whole(panes, &ending, scroll(session.focus), rows(area));
            return vec![drawn(session.focus, area, "Whole state", "w goes back".into(), window)];
        }

        let output =
            Panes { columns: (columns * OUTPUT_SHARE / 100).max(OUTPUT_COLUMNS), ..panes }.output();
        let beside = output.iter().map(|line| line.width().max(OUTPUT_COLUMNS) as u16).max();
        let code_columns = area.width - beside.map_or(0, |it| it + 2);
        let sources = description.run.outline.program.sources.iter();
        let longest = match session.shows_ae {
            true => self.laid_out(session, code_columns.into()).line_count(),
            false => {
                sources.filter(|it| it.origin() == Origin::User).map(line_count).max().unwrap_or(1)
            }
        };
        let height = longest.max(output.len().min(OUTPUT_LINES)).min((area.height / 3).into());
        let [top, rest] =
            Layout::vertical([Constraint::Length(height as u16 + 1), Constraint::Fill(1)])
                .areas(area);
        let halves = [Constraint::Length(code_columns), Constraint::Fill(1)];
        let [left, right] = Layout::horizontal(halves).spacing(beside.map_or(0, |_| 2)).areas(top);

        let mut all = registers(panes, &session.scroll, rest);
        let code = self.code(session, scroll(Pane::Source), rows(left), code_columns.into());
        all.push(drawn(
            Pane::Source,
            left,
            if session.shows_ae { "AE" } else { "Source" },
            String::new(),
            code,
        ));
        if beside.is_some() {
            let home = output.len().saturating_sub(rows(right));
            let lines_from = |skip| output.iter().skip(skip).cloned();
            let window = Window::of(home, scroll(Pane::Output), rows(right), lines_from);
            all.push(drawn(
                Pane::Output,
                right,
                "Output",
                counted(description.run.output().lines(), "line"),
                window,
            ));
        }
        all
    }

    fn pane(&self, frame: &mut Frame<'_>, focus: Pane, drawn: Drawn) {
        let (theme, Drawn { pane, area, name, size, note, window }) = (self.theme, drawn);
        let style = if focus == pane { theme.heading.underlined() } else { theme.heading };
        let size = if size.is_empty() { " ".into() } else { format!(" · {size} ") };
        let title = Line::from(vec![Span::styled(name, style.not_dim()), Span::raw(size)]);
        let arrows = [(window.first > 0, "↑"), (window.has_more, "↓")];
        let arrows: String = arrows.iter().filter(|arrow| arrow.0).map(|arrow| arrow.1).collect();
        let has_room = title.width() + note.len() + 4 <= usize::from(area.width);
        let note = if note.is_empty() || !has_room { String::new() } else { format!(" {note} ") };
        let end = Line::from(vec![note.into(), Span::styled(arrows, theme.heading.not_dim())]);
        let block = (Block::new().borders(Borders::TOP).border_style(theme.faint))
            .title(title)
            .title(end.right_aligned());
        frame.render_widget(Paragraph::new(window.lines).block(block), area);
    }

    fn laid_out(&mut self, session: &Session<'_>, columns: usize) -> &LaidOut {
        self.ae.take_if(|laid| laid.columns != columns);
        self.ae.get_or_insert_with(|| LaidOut::new(session.history.run().outline, columns))
    }

    fn code(
        &mut self,
        session: &Session<'_>,
        scroll: isize,
        rows: usize,
        columns: usize,
    ) -> Window<Line<'static>> {
        let (theme, run) = (self.theme, session.history.run());
        let failure = session.history.ending().and_then(|ending| ending.as_ref().err());
        let failure = failure.map(|stopped| &stopped.failure);
        let (ae, marked) = match failure.filter(|it| matches!(it.fault().cause(), Cause::Program)) {
            Some(failure) => (failure.place(), theme.error_place),
            None => (run.place(), theme.place),
        };
        let code = match Place::of(run.outline, ae).filter(|_| !session.shows_ae) {
            Some(place) => Code::Source(place, &session.stops),
            None => Code::Ae(self.laid_out(session, columns), ae),
        };
        let home =
            code.current().saturating_sub(rows / 3).min(code.line_count().saturating_sub(rows));
        Window::of(home, scroll, rows, |skip| {
            (skip..code.line_count()).map(|index| code.line(index, columns, theme, marked))
        })
    }
}
