//! Lays the panes out and draws them.

use langx_ae::Origin;
use langx_runtime::Cause;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Block, Borders, Paragraph};

use super::banners::Banners;
use super::code::{Code, LaidOut, line_count};
use super::panes::Panes;
use super::session::{Mode, Pane, Session};
use super::theme::Theme;
use super::window::Window;
use crate::description::{Place, label};
use langx_account::text::{counted, wrap};

/// The smallest screen that has room for the panes.
const SMALLEST: (u16, u16) = (40, 12);

/// The lines that even the shortest program gets, for the sake of the output beside it.
const CODE_LINES: usize = 4;

pub(super) struct Screen {
    theme: Theme,
    ae: Option<LaidOut>,
}

impl Screen {
    pub(super) fn new(color: bool) -> Self {
        Screen { theme: Theme::new(color), ae: None }
    }

    /// Also pulls each pane's scrolling back to where it has lines.
    pub(super) fn draw(&mut self, frame: &mut Frame<'_>, session: &mut Session<'_>) {
        let area = frame.area();
        if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
            let step = session.history.run().number();
            let text =
                format!("step {step}. The stepper needs {}×{}; q quits.", SMALLEST.0, SMALLEST.1);
            return frame.render_widget(Text::from_iter(wrap(&text, area.width.into())), area);
        }
        let area = area.inner(Margin::new(1, 0));
        let banners = Banners { theme: self.theme };
        let story = banners.story(session, area.width.into());
        let heights = [1, story.len() as u16].map(Constraint::Length);
        let rest = [Constraint::Fill(1), Constraint::Length(1)];
        let [title, told, panes, bottom] = Layout::vertical([heights, rest].concat()).areas(area);
        banners.title(frame, session, title);
        frame.render_widget(Text::from(story), told);
        let sources = session.history.run().outline.program.sources.iter();
        let lengths = sources.filter(|source| source.origin() == Origin::User).map(line_count);
        let longest = if session.shows_ae { usize::MAX } else { lengths.max().unwrap_or(0) };
        let longest = longest.clamp(CODE_LINES, panes.height.max(CODE_LINES as u16).into()) as u16;
        let code = Constraint::Length((longest + 1).min(panes.height / 3 + 1));
        let bands: [Rect; 3] =
            Layout::vertical([code, Constraint::Fill(1), Constraint::Fill(1)]).areas(panes);
        let areas = bands.into_iter().zip([65, 40, 40]).flat_map(|(band, left)| {
            let halves = [Constraint::Percentage(left), Constraint::Fill(1)];
            Layout::horizontal(halves).spacing(2).areas::<2>(band)
        });
        for (pane, area) in Pane::ALL.into_iter().zip(areas) {
            session.scroll[pane as usize] = self.pane(frame, session, pane, area);
        }
        banners.bottom_line(frame, session, bottom);
        if session.mode == Mode::Help {
            banners.help(frame, session.history.run().about.rules, area);
        }
    }

    /// Gives how far the pane has really scrolled.
    fn pane(
        &mut self,
        frame: &mut Frame<'_>,
        session: &Session<'_>,
        pane: Pane,
        area: Rect,
    ) -> isize {
        let (theme, description) = (self.theme, session.description());
        let (rows, columns) = (usize::from(area.height.saturating_sub(1)), usize::from(area.width));
        let panes = Panes { description, theme, columns };
        let (scroll, state) = (session.scroll[pane as usize], description.run.current());
        let items = |count: usize| counted(count as u64, "item");
        let (name, size, window) = match pane {
            Pane::Source => {
                let name = if session.shows_ae { "AE" } else { "Source" };
                (name, String::new(), self.code(session, scroll, rows, columns))
            }
            Pane::Output => {
                let lines = panes.output();
                let home = lines.len().saturating_sub(rows);
                let window =
                    Window::of(home, scroll, rows, |skip| lines.iter().skip(skip).cloned());
                ("Output", counted(description.run.output().lines(), "line"), window)
            }
            Pane::Stack => {
                let window = Window::of(0, scroll, rows, |skip| panes.stack(skip));
                ("S stack", items(state.stack.len()), window)
            }
            Pane::Environment => {
                let lines = panes.environments(scroll.max(0) as usize + rows + 1);
                let window = Window::of(0, scroll, rows, |skip| lines.iter().skip(skip).cloned());
                ("E environment", label(state.environment.as_ref()), window)
            }
            Pane::Control => {
                let window = Window::of(0, scroll, rows, |skip| panes.control(skip));
                ("C control", items(state.control.len()), window)
            }
            Pane::Dump => {
                let window = Window::of(0, scroll, rows, |skip| panes.dump(skip));
                ("D dump", format!("depth {}", description.depth()), window)
            }
        };
        let style = if session.focus == pane { theme.heading.underlined() } else { theme.heading };
        let size = if size.is_empty() { " ".into() } else { format!(" · {size} ") };
        let arrows = [(window.first > 0, "↑"), (window.has_more, "↓")];
        let arrows: String = arrows.iter().filter(|arrow| arrow.0).map(|arrow| arrow.1).collect();
        let block = (Block::new().borders(Borders::TOP).border_style(theme.faint))
            .title(vec![Span::styled(name, style.not_dim()), Span::raw(size)])
            .title(Line::styled(arrows, theme.heading.not_dim()).right_aligned());
        frame.render_widget(Paragraph::new(window.lines).block(block), area);
        window.scroll
    }

    fn code(
        &mut self,
        session: &Session<'_>,
        scroll: isize,
        rows: usize,
        columns: usize,
    ) -> Window {
        let (theme, run) = (self.theme, session.history.run());
        let failure = session.history.ending().and_then(|ending| ending.as_ref().err());
        let (ae, marked) = match failure.filter(|it| matches!(it.fault().cause(), Cause::Program)) {
            Some(failure) => (failure.place(), theme.error_place),
            None => (run.place(), theme.place),
        };
        self.ae.take_if(|laid| laid.columns != columns);
        let code = match Place::of(run.outline, ae).filter(|_| !session.shows_ae) {
            Some(place) => Code::Source(place, &session.stops),
            None => Code::Ae(self.ae.get_or_insert_with(|| LaidOut::new(run.outline, columns)), ae),
        };
        let home =
            code.current().saturating_sub(rows / 3).min(code.line_count().saturating_sub(rows));
        Window::of(home, scroll, rows, |skip| {
            (skip..code.line_count()).map(|index| code.line(index, columns, theme, marked))
        })
    }
}
