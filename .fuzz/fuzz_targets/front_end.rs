//! What must hold of any text, in either notation.

use std::ops::ControlFlow;

use langx_ae::{Notation, Printer, Program, Style};
use langx_front::{Input, Language, NoImports};

#[path = "../../tests/engines/agree.rs"]
mod agree;

pub(crate) fn check(language: Language, text: &str) {
    langx_front::highlight_in(language, text);
    langx_front::is_incomplete(text);
    let mut watch = |step: &langx_front::Step<'_>| {
        step.line(60);
        ControlFlow::Continue(())
    };
    match langx_front::derive(language, Input::new("fuzz", text), &mut NoImports, &mut watch) {
        Ok(program) => {
            dumps_read_back(&program);
            agree::agree(&program, text);
        }
        Err(rejection) => {
            assert!(!rejection.diagnostics.is_empty(), "rejected without a reason");
            for diagnostic in &rejection.diagnostics {
                let source = rejection.sources.find(diagnostic.span).expect("an error has a place");
                assert!(diagnostic.span.end <= source.span().end, "{diagnostic:?} is out of range");
            }
        }
    }
}

fn dump(program: &Program, (notation, top_down): (Notation, bool)) -> String {
    let (mut bytes, style) = (Vec::new(), Style { notation, width: 40, ascii: false });
    let printer = Printer::new(&program.tree);
    let printer = if top_down { printer.top_down() } else { printer };
    printer.write(program.root, style, &mut bytes).expect("memory takes it");
    String::from_utf8(bytes).expect("a dump is text")
}

fn dumps_read_back(program: &Program) {
    for format in [(Notation::Text, false), (Notation::Text, true), (Notation::Core, false)] {
        let text = dump(program, format);
        let again = langx_front::read(Language::Landin, Input::new("dump", &text), &mut NoImports)
            .unwrap_or_else(|rejection| panic!("{:?} in:\n{text}", rejection.diagnostics));
        if let (_, true) = format {
            // The `let` style follows how its source was written, and may prime a name. So it is
            // the AEs that are compared, and not their dumps in that style.
            let core = |it| dump(it, (Notation::Core, false)).replace([' ', '\n', '\''], "");
            assert_eq!(core(&again), core(program), "another AE was read back from:\n{text}");
        } else {
            assert_eq!(dump(&again, format), text, "a dump read back as another AE");
        }
    }
}
