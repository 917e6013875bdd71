//! Lays the panes out and draws them.

use langx_landin::{Rule, Variant};
use langx_runtime::Cause;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::{Block, Borders, Clear, Padding, Paragraph};

use super::code::{Code, LaidOut};
use super::keys::{HELP, HINTS};
use super::panes::Panes;
use super::session::{Mode, Pane, Question, Session};
use super::theme::Theme;
use super::window::Window;
use crate::description::{label, meaning};
use crate::text::{counted, fit, harmless, pad, wrap};

/// The smallest screen that has room for the panes.
const SMALLEST: (u16, u16) = (40, 12);

/// The columns for the rule's name.
const BADGE: usize = 6;

/// The most lines for how the run ended.
const ENDING: usize = 3;

pub(super) struct Screen {
    theme: Theme,
    variant: Variant,
    ae: Option<LaidOut>,
}

impl Screen {
    pub(super) fn new(color: bool, variant: Variant) -> Self {
        Screen { theme: Theme::new(color), variant, ae: None }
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
        let story = self.story(session, area.width.into());
        let heights = [1, story.len() as u16].map(Constraint::Length);
        let rest = [Constraint::Fill(1), Constraint::Length(1)];
        let [title, told, panes, bottom] = Layout::vertical([heights, rest].concat()).areas(area);
        self.title(frame, session, title);
        frame.render_widget(Text::from(story), told);
        let bands: [Rect; 3] = Layout::vertical([Constraint::Fill(1); 3]).areas(panes);
        let areas = bands.into_iter().zip([65, 40, 40]).flat_map(|(band, left)| {
            let halves = [Constraint::Percentage(left), Constraint::Fill(1)];
            Layout::horizontal(halves).spacing(2).areas::<2>(band)
        });
        for (pane, area) in Pane::ALL.into_iter().zip(areas) {
            session.scroll[pane as usize] = self.pane(frame, session, pane, area);
        }
        self.bottom_line(frame, session, bottom);
        if session.mode == Mode::Help {
            self.help(frame, area);
        }
    }

    fn title(&self, frame: &mut Frame<'_>, session: &Session<'_>, area: Rect) {
        let number = format!("step {}", session.history.run().number());
        let length = session.history.length().map(|it| format!(" of {it}")).unwrap_or_default();
        let place = session.description().place().map(|place| format!("   {}", place.brief()));
        let left = Line::from(vec![
            Span::styled(number, self.theme.heading),
            Span::raw(length + &place.unwrap_or_default()),
        ]);
        let mut settings = vec![format!("{} detail", session.detail.name())];
        settings.extend((self.variant == Variant::TailRecursive).then(|| "tail calls".into()));
        if !session.stops.is_empty() {
            let stops: Vec<_> = session.stops.iter().map(ToString::to_string).collect();
            settings.push(format!("● {}", stops.join(", ")));
        }
        let room = usize::from(area.width).saturating_sub(left.width() + 2);
        frame.render_widget(Line::raw(fit(&settings.join(" · "), room)).right_aligned(), area);
        frame.render_widget(left, area);
    }

    /// The rule and its sentence, always on two lines so that the panes keep still; then the ending.
    fn story(&self, session: &Session<'_>, columns: usize) -> Vec<Line<'static>> {
        let (theme, run, room) = (self.theme, session.history.run(), columns - BADGE);
        let (rule, sentence) = (run.last().map(|step| step.rule), run.sentence());
        let first = wrap(&sentence, room)[0];
        let second = match sentence[first.len()..].trim_start() {
            "" => {
                Span::styled(fit(rule.map_or("press → to take a step", meaning), room), theme.faint)
            }
            rest => Span::styled(fit(rest, room), theme.heading),
        };
        let badge = Span::styled(format!("{:^5}", rule.map_or("start", Rule::name)), theme.badge);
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
        let (scroll, state) = (session.scroll[pane as usize], description.run.state());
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
                ("S stack", items(state.current().stack().len()), window)
            }
            Pane::Environment => {
                let lines = panes.environments(scroll.max(0) as usize + rows + 1);
                let window = Window::of(0, scroll, rows, |skip| lines.iter().skip(skip).cloned());
                ("E environment", label(description.environment()), window)
            }
            Pane::Control => {
                let window = Window::of(0, scroll, rows, |skip| panes.control(skip));
                ("C control", items(state.current().control().len()), window)
            }
            Pane::Dump => {
                let window = Window::of(0, scroll, rows, |skip| panes.dump(skip));
                ("D dump", format!("depth {}", state.dump_depth()), window)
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
        let code = match run.outline.place(ae).filter(|_| !session.shows_ae) {
            Some(place) => Code::Source(place, &session.stops),
            None => Code::Ae(self.ae.get_or_insert_with(|| LaidOut::new(run.outline, columns)), ae),
        };
        let home =
            code.current().saturating_sub(rows / 3).min(code.line_count().saturating_sub(rows));
        Window::of(home, scroll, rows, |skip| {
            (skip..code.line_count()).map(|index| code.line(index, columns, theme, marked))
        })
    }

    fn bottom_line(&self, frame: &mut Frame<'_>, session: &Session<'_>, area: Rect) {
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

    fn help(&self, frame: &mut Frame<'_>, area: Rect) {
        let entry = |term: &str, columns, text: &'static str| {
            Line::from(vec![Span::styled(pad(term, columns), self.theme.label), text.into()])
        };
        let lines = (HELP.iter().map(|&(keys, text)| entry(keys, 22, text)))
            .chain([Line::default()])
            .chain(Rule::ALL.map(|rule| entry(rule.name(), 4, meaning(rule))))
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
