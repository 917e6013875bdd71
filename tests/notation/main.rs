//! Landin's notation: what the printers write, and what the parser reads.

#[path = "../support/mod.rs"]
mod support;

mod errors;
mod formats;
mod free;
mod parts;
mod reading;
mod round_trip;
mod session;
mod sizes;
mod spellings;
mod stored;
mod top_down;
mod writing;

use langx_ae::{Notation, Printer, Program, Style};
use langx_front::{Input, Language, NoImports};

fn parse(text: &str) -> Program {
    langx_front::read(Language::Landin, Input::new("test.ae", text), &mut NoImports)
        .unwrap_or_else(|rejection| panic!("{:?} in\n{text:.2000}", rejection.diagnostics))
}

fn print(program: &Program, style: Style) -> String {
    let mut out = Vec::new();
    Printer::new(&program.tree).write(program.root, style, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

fn print_top_down(program: &Program, width: usize) -> String {
    let (printer, mut out) = (Printer::new(&program.tree).top_down(), Vec::new());
    printer.write(program.root, style(Notation::Text, width), &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

fn style(notation: Notation, width: usize) -> Style {
    Style { notation, width, ascii: false }
}
