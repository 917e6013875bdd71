//! Shares the room among the registers, so that as little as possible is cut or out of sight.

use langx_account::text::counted;
use langx_account::{Environment, Holds};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::panes::{Entry, Panes};
use super::session::{Pane, Scroll};
use super::window::Window;
use crate::description::label;

/// The percentage of the width for the left column.
const LEFT: u16 = 44;

/// The percentage of the height for the environment when the dump overflows too: each state there
/// names one more.
const CROWDED: usize = 66;

/// The most lines for an item: where its pane has room to spare, and in the whole state.
const WRAPPED: usize = 4;
const WHOLE: usize = 1000;

/// The most labels that the environment's heading names as out of sight.
const POINTED: usize = 4;

/// A pane, ready to draw.
pub(super) struct Drawn {
    pub(super) pane: Pane,
    pub(super) area: Rect,
    pub(super) name: String,
    pub(super) size: String,
    /// For the other end of its heading.
    pub(super) note: String,
    pub(super) window: Window<Line<'static>>,
}

/// The registers left and right in turn: S above C, and beside them E above D.
pub(super) fn registers(panes: Panes<'_>, scroll: &Scroll, area: Rect) -> Vec<Drawn> {
    let machine = panes.description.machine();
    let halves = [Constraint::Percentage(LEFT), Constraint::Fill(1)];
    let halves: [Rect; 2] = Layout::horizontal(halves).spacing(2).areas(area);
    let mut columns = [0, 1]
        .map(|side| ((side..machine.registers.len()).step_by(2).collect::<Vec<_>>(), halves[side]));
    // The environment comes last, since it explains the labels that the others have in sight.
    let is_environment = |register: &usize| Some(*register) == machine.environment;
    columns.sort_by_key(|(column, _)| column.iter().any(is_environment));

    let (mut drawn, mut in_sight) = (Vec::new(), Vec::new());
    for (column, area) in columns {
        let (panes, height) = (Panes { columns: area.width.into(), ..panes }, area.height.into());
        let others = column.iter().filter(|it| !is_environment(it));
        let others: Vec<_> = others.flat_map(|&it| panes.register(it, &[], height / 2)).collect();
        let likely = referred(in_sight.iter().chain(&others));
        let needs = column.iter().map(|&it| panes.register(it, &likely, height).len());
        let crowded = if column.first().is_some_and(is_environment) { CROWDED } else { 0 };
        let areas = share(area, crowded, &needs.collect::<Vec<_>>());
        let mut placed: Vec<_> = column.into_iter().zip(areas).collect();
        placed.sort_by_key(|(register, _)| is_environment(register));
        for (register, area) in placed {
            let (pane, named) = (Pane::Register(register), referred(in_sight.iter()));
            let window = window(panes, register, &named, scroll[pane], area);
            let note = note(&window.lines, if is_environment(&register) { &named } else { &[] });
            in_sight.extend_from_slice(&window.lines);
            let (name, size) = heading(panes, register);
            drawn.push(Drawn { pane, area, name, size, note, window: window.map(|it| it.line) });
        }
    }
    drawn
}

/// The registers one under another after `ending`, with nothing cut.
pub(super) fn whole(
    panes: Panes<'_>,
    ending: &[Line<'static>],
    scroll: isize,
    rows: usize,
) -> Window<Line<'static>> {
    let (panes, count) = (Panes { lines: WHOLE, ..panes }, scroll.max(0) as usize + rows + 1);
    let machine = panes.description.machine();
    let others = (0..machine.registers.len()).filter(|&it| Some(it) != machine.environment);
    let others: Vec<_> = others.flat_map(|it| panes.register(it, &[], count)).collect();
    let (named, mut lines) = (referred(others.iter()), ending.to_vec());
    for register in 0..machine.registers.len() {
        let (name, size) = heading(panes, register);
        lines.push(Line::styled(format!("{name} · {size}"), panes.theme.heading));
        lines.extend(panes.register(register, &named, count).into_iter().map(|entry| entry.line));
    }
    Window::of(0, scroll, rows, |skip| lines.iter().skip(skip).cloned())
}

/// The register's name, and how much it holds.
fn heading(Panes { description, .. }: Panes<'_>, index: usize) -> (String, String) {
    let register = &description.machine().registers[index];
    let size = match register.holds {
        Holds::Frames => label(description.environment().as_ref()),
        Holds::States => format!("depth {}", description.depth()),
        _ => counted(description.run.account().items(index).len() as u64, "item"),
    };
    let title = register.title.map(|title| format!(" {title}")).unwrap_or_default();
    (register.name.clone() + &title, size)
}

/// Those of `named` that `lines` do not explain, or else the key for what they cut.
fn note(lines: &[Entry], named: &[Environment]) -> String {
    let is_explained = |number| number == 0 || lines.iter().any(|it| it.explains == Some(number));
    let hidden = named.iter().filter(|it| !is_explained(it.number()));
    let hidden: Vec<_> = hidden.take(POINTED).map(|it| it.label()).collect();
    match hidden.is_empty() && lines.iter().any(|line| line.is_cut) {
        true => "w: whole".into(),
        false => hidden.join(" "),
    }
}

/// Shares `area` equally, unless one pane needs more lines than that and the rest fewer. If all
/// need more, the first gets up to `crowded` percent.
fn share(mut area: Rect, crowded: usize, needs: &[usize]) -> Vec<Rect> {
    let mut areas = Vec::new();
    for (index, lines) in needs.iter().enumerate() {
        let (all, own) = (usize::from(area.height), lines.max(&1) + 1);
        let left = all.saturating_sub(needs[index + 1..].iter().map(|it| it.max(&1) + 1).sum());
        let panes = needs.len() - index;
        let (equal, most) = (all.div_ceil(panes), all * crowded / 100 * 2 / panes);
        let height = match own > equal {
            true => own.min(left.max(if index == 0 { most } else { 0 })).max(equal),
            false => own.max(left).min(equal),
        };
        let [top, rest] =
            Layout::vertical([Constraint::Length(height as u16), Constraint::Fill(1)]).areas(area);
        areas.push(top);
        area = rest;
    }
    areas
}

/// Gives the items the most lines each at which all of them are in sight.
fn window(
    panes: Panes<'_>,
    register: usize,
    named: &[Environment],
    scroll: isize,
    area: Rect,
) -> Window<Entry> {
    let rows = usize::from(area.height.saturating_sub(1));
    let wrapped = |lines| Panes { lines, ..panes }.register(register, named, rows + 1);
    let entries = ((2..=WRAPPED).rev().map(wrapped).find(|entries| entries.len() <= rows))
        .unwrap_or_else(|| panes.register(register, named, scroll.max(0) as usize + rows + 1));
    Window::of(0, scroll, rows, |skip| entries.iter().skip(skip).cloned())
}

/// The environments that `entries` refer to, each once.
fn referred<'a>(entries: impl Iterator<Item = &'a Entry>) -> Vec<Environment> {
    let mut seen = rustc_hash::FxHashSet::default();
    entries.flat_map(|entry| &entry.refers).filter(|it| seen.insert(it.number())).cloned().collect()
}
