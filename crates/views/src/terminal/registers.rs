//! Shares the room among S, E, C and D, so that as little as possible is cut or out of sight.

use langx_account::Environment;
use langx_account::text::counted;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::panes::{Entry, Panes};
use super::session::Pane;
use super::window::Window;
use crate::description::label;

/// The percentage of the width for S and C.
const LEFT: u16 = 44;

/// The percentage of the height for E when D overflows too: each state there names one more.
const CROWDED: usize = 66;

/// The most lines for an item: where its pane has room to spare, and in the whole state.
const WRAPPED: usize = 4;
const WHOLE: usize = 1000;

/// The most labels that the heading of E names as out of sight.
const POINTED: usize = 4;

/// A pane, ready to draw.
pub(super) struct Drawn {
    pub(super) pane: Pane,
    pub(super) area: Rect,
    pub(super) name: &'static str,
    pub(super) size: String,
    /// For the other end of its heading.
    pub(super) note: String,
    pub(super) window: Window<Line<'static>>,
}

/// The lines of a register, given how many are wanted.
type Source<'a> = &'a dyn Fn(Panes<'_>, usize) -> Vec<Entry>;

/// S above C, and beside them E above D.
pub(super) fn registers(panes: Panes<'_>, scroll: &[isize; 6], area: Rect) -> [Drawn; 4] {
    let halves = [Constraint::Percentage(LEFT), Constraint::Fill(1)];
    let [left, right] = Layout::horizontal(halves).spacing(2).areas(area);
    let within = |area: Rect| Panes { columns: area.width.into(), ..panes };
    let needs = |source: Source<'_>, area| source(within(area), area.height.into()).len();
    let show = |pane: Pane, source: Source<'_>, area| {
        window(within(area), source, scroll[pane as usize], area)
    };
    let stack: Source<'_> = &|panes, count| panes.stack().take(count).collect();
    let control: Source<'_> = &|panes, count| panes.control().take(count).collect();
    let dump: Source<'_> = &|panes, count| panes.dump().take(count).collect();

    let [s, c] = share(left, 50, [needs(stack, left), needs(control, left)]);
    let (stack, control) = (show(Pane::Stack, stack, s), show(Pane::Control, control, c));
    let likely =
        referred(stack.lines.iter().chain(&dump(within(right), (right.height / 2).into())));
    let explained = needs(&|panes, count| panes.environments(&likely, count), right);
    let [e, d] = share(right, CROWDED, [explained, needs(dump, right)]);
    let dump = show(Pane::Dump, dump, d);
    let named = referred(stack.lines.iter().chain(&dump.lines));
    let environments =
        show(Pane::Environment, &|panes, count| panes.environments(&named, count), e);

    let is_in_sight =
        |it: &Environment| environments.lines.iter().any(|line| line.explains == Some(it.number()));
    let hidden = named.iter().filter(|it| it.number() > 0 && !is_in_sight(it));
    let hidden: Vec<_> = hidden.take(POINTED).map(|it| it.label()).collect();
    let mut drawn = [
        (Pane::Stack, s, stack),
        (Pane::Environment, e, environments),
        (Pane::Control, c, control),
        (Pane::Dump, d, dump),
    ]
    .map(|(pane, area, window)| {
        let (name, size) = heading(panes, pane);
        let window = window.map(|entry| entry.line);
        let is_cut = window.lines.iter().flatten().any(|span| span.content.contains('…'));
        Drawn { pane, area, name, size, note: if is_cut { "w: whole" } else { "" }.into(), window }
    });
    if !hidden.is_empty() {
        drawn[1].note = hidden.join(" ");
    }
    drawn
}

/// The four one under another after `ending`, with nothing cut.
pub(super) fn whole(
    panes: Panes<'_>,
    ending: &[Line<'static>],
    scroll: isize,
    rows: usize,
) -> Window<Line<'static>> {
    let (panes, count) = (Panes { lines: WHOLE, ..panes }, scroll.max(0) as usize + rows + 1);
    let stack: Vec<_> = panes.stack().take(count).collect();
    let dump: Vec<_> = panes.dump().take(count).collect();
    let environments = panes.environments(&referred(stack.iter().chain(&dump)), count);
    let control = panes.control().take(count).collect();
    let mut lines = ending.to_vec();
    for (&pane, entries) in
        Pane::ALL[Pane::Stack as usize..].iter().zip([stack, environments, control, dump])
    {
        let (name, size) = heading(panes, pane);
        lines.push(Line::styled(format!("{name} · {size}"), panes.theme.heading));
        lines.extend(entries.into_iter().map(|entry| entry.line));
    }
    Window::of(0, scroll, rows, |skip| lines.iter().skip(skip).cloned())
}

fn heading(panes: Panes<'_>, pane: Pane) -> (&'static str, String) {
    let (state, items) = (panes.description.run.current(), |count| counted(count as u64, "item"));
    match pane {
        Pane::Stack => ("S stack", items(state.stack.len())),
        Pane::Environment => ("E environment", label(state.environment.as_ref())),
        Pane::Control => ("C control", items(state.control.len())),
        _ => ("D dump", format!("depth {}", panes.description.depth())),
    }
}

/// Halves `area`, unless one half needs more lines than that and the other fewer. If both
/// need more, the upper gets up to `crowded` percent.
fn share(area: Rect, crowded: usize, needs: [usize; 2]) -> [Rect; 2] {
    let (all, [upper, lower]) = (usize::from(area.height), needs.map(|lines| lines.max(1) + 1));
    let half = all.div_ceil(2);
    let height = match upper > half {
        true => upper.min(all.saturating_sub(lower).max(all * crowded / 100)).max(half),
        false => upper.max(all.saturating_sub(lower)).min(half),
    };
    Layout::vertical([Constraint::Length(height as u16), Constraint::Fill(1)]).areas(area)
}

/// Gives the items the most lines each at which all of them are in sight.
fn window(panes: Panes<'_>, source: Source<'_>, scroll: isize, area: Rect) -> Window<Entry> {
    let rows = usize::from(area.height.saturating_sub(1));
    let mut wrapped = (2..=WRAPPED).rev().map(|lines| source(Panes { lines, ..panes }, rows + 1));
    let entries = (wrapped.find(|entries| entries.len() <= rows))
        .unwrap_or_else(|| source(panes, scroll.max(0) as usize + rows + 1));
    Window::of(0, scroll, rows, |skip| entries.iter().skip(skip).cloned())
}

/// The environments that `entries` refer to, each once.
fn referred<'a>(entries: impl Iterator<Item = &'a Entry>) -> Vec<Environment> {
    let mut seen = rustc_hash::FxHashSet::default();
    entries.flat_map(|entry| &entry.refers).filter(|it| seen.insert(it.number())).cloned().collect()
}
