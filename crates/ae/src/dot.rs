//! An AE as a Graphviz drawing of its three forms.

use std::io::{self, Write};

use crate::{Ae, Constant, Form, Identifier, Printer, Tree};

/// Longer labels are cut, as Graphviz refuses very long ones.
const LABEL_COLUMNS: usize = 60;

const HEADER: &str = "digraph ae {
  ordering=out;
  node [fontname=\"Helvetica\", shape=box, style=rounded, width=0.3, height=0.3];
  edge [fontname=\"Helvetica\", fontsize=9, fontcolor=gray40, arrowhead=none];
";

/// Writes `root` as a tree in the DOT language. With `ascii`, `\` stands for λ.
pub fn write_dot(tree: &Tree, root: Ae, ascii: bool, out: &mut impl Write) -> io::Result<()> {
    let printer = Printer::new(tree);
    let lambda = if ascii { '\\' } else { 'λ' };
    out.write_all(HEADER.as_bytes())?;
    let (mut pending, mut count) = (vec![(root, 0)], 1usize);
    while let Some((ae, node)) = pending.pop() {
        let parts: &[_] = match tree.form(ae) {
            Form::Identifier(identifier) => {
                let text = match identifier {
                    // An excerpt would write `nullist` as `()` and `+` as `(+)`.
                    Identifier::Name(name) if Constant::from_name(tree.text(name)).is_some() => {
                        tree.text(name).to_owned()
                    }
                    _ => printer.excerpt(ae, LABEL_COLUMNS),
                };
                writeln!(out, "  n{node} [label=\"{}\"];", escaped(&text, ascii))?;
                &[]
            }
            Form::Lambda { bv, body } => {
                let text =
                    escaped(&format!("{lambda}{}", printer.pattern(bv, LABEL_COLUMNS)), ascii);
                let style = "style=\"rounded,filled\", fillcolor=lightblue";
                writeln!(out, "  n{node} [label=\"{text}\", {style}];")?;
                &[("body", body)]
            }
            Form::Combination { rator, rand } => {
                writeln!(out, "  n{node} [label=\"ap\", shape=plaintext];")?;
                &[("rator", rator), ("rand", rand)]
            }
        };
        for (part, (selector, _)) in (count..).zip(parts) {
            writeln!(out, "  n{node} -> n{part} [label=\"{selector}\"];")?;
        }
        pending.extend(parts.iter().enumerate().rev().map(|(index, part)| (part.1, count + index)));
        count += parts.len();
    }
    out.write_all(b"}\n")
}

/// In a label Graphviz reads both `\` escapes and HTML entities.
fn escaped(text: &str, ascii: bool) -> String {
    let mut label = String::new();
    for c in text.chars() {
        match c {
            '"' | '\\' => label.extend(['\\', c]),
            '&' => label.push_str("&amp;"),
            // Not characters of XML, so they would spoil an SVG.
            '\u{fffe}' | '\u{ffff}' => label.push_str(&format!("\\{}", c.escape_unicode())),
            c if ascii && !c.is_ascii() => label.push_str(&format!("&#{};", u32::from(c))),
            c => label.push(c),
        }
    }
    label
}
