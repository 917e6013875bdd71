//! Landin's notation: what the printers write, and what the parser reads.

#[path = "../support/mod.rs"]
mod support;

mod errors;
mod formats;
mod parts;
mod reading;
mod round_trip;
mod sizes;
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

fn style(notation: Notation, width: usize) -> Style {
    Style { notation, width, ascii: false }
}
