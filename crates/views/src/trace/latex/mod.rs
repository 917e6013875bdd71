//! The trace in LaTeX, with only the standard fonts.

pub(super) mod escape;
mod sheet;
mod summary;

pub(super) use self::sheet::Sheet;
pub(super) use self::summary::Summary;

/// `template` with each `<NAME>` filled in. No field holds a `<`, which escaping takes out.
pub(super) fn filled(template: &str, fields: &[(&str, String)]) -> String {
    let fill =
        |latex: String, (name, value): &(&str, String)| latex.replace(&format!("<{name}>"), value);
    fields.iter().fold(template.into(), fill)
}

/// The names of the registers, as the cells that head their columns.
fn headings<'a>(names: impl Iterator<Item = &'a String>) -> String {
    let cells = names.map(|name| format!("\\textrm{{{}}}", escape::on_sheet(name, false)));
    cells.collect::<Vec<_>>().join(" & ")
}
