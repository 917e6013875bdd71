//! What the editors show about a program and a machine, without running them.

use std::ops::Range;

use langx_ae::Printer;
use langx_shell::{
    Analysis, Diagnostic, Engine, Lang, Program, Script, Setup, Severity, Sources, Span, Task,
    TokenClass, highlight_definition,
};
use serde::Serialize;

use crate::remark::Remark;
use crate::request::Request;

/// About what the AE's pane holds.
const AE_COLUMNS: usize = 54;

#[derive(Default, Serialize)]
pub(crate) struct Checked {
    lang: &'static str,
    /// The engine that steps the program, if the chosen one does not read its language.
    engine: Option<&'static str>,
    program: Marks,
    machine: Option<Marks>,
    /// The caption of a definition that has no error.
    title: Option<String>,
    /// Another language, in which a rejected text has no error.
    fits: Option<&'static str>,
    ae: Option<Translation>,
    /// What the machine compiles it to, if that machine has code.
    code: Option<String>,
}

/// What an editor shows of its text.
#[derive(Default, Serialize)]
struct Marks {
    tints: Vec<Tint>,
    underlines: Vec<Underline>,
    remarks: Vec<Remark>,
}

type Tint = (usize, usize, &'static str);

#[derive(Serialize)]
struct Underline {
    from: usize,
    to: usize,
    severity: &'static str,
    message: String,
    hints: Vec<String>,
}

#[derive(Serialize)]
struct Translation {
    text: String,
    tints: Vec<Tint>,
    /// A range of the source, and the range of `text` that stands for it.
    places: Vec<[usize; 4]>,
}

pub(crate) fn check(request: &Request) -> Checked {
    let definition = request.definition();
    let setup = request.setup_with(definition.clone().and_then(Result::ok));
    let lang = setup.settings.lang.unwrap_or(Lang::Lx);
    let (mut checked, mut machine) = match definition {
        None => (check_program(request, &setup), Marks::default()),
        Some(Ok(it)) => {
            let warnings = Marks::new(Severity::Warning, it.sources(), it.warnings());
            (check_program(request, &setup), warnings)
        }
        // What is an error in a program depends on its machine, so the program is only coloured.
        Some(Err(it)) => {
            (Checked::default(), Marks::new(Severity::Error, &it.sources, &it.diagnostics))
        }
    };
    checked.lang = lang.name();
    checked.title = setup.definition.as_ref().map(|it| it.title().into());
    checked.program.tints = tints(&request.text, setup.highlight(lang, &request.text));
    if let Some(text) = &request.machine {
        machine.tints = tints(text, highlight_definition(text));
        checked.machine = Some(machine);
    }
    checked
}

fn check_program(request: &Request, setup: &Setup) -> Checked {
    let found = Analysis::of_program(setup, request.source(), &mut &request.files);
    let program = Marks::new(found.severity, &found.sources, &found.diagnostics);
    let is_chosen = setup.settings.engine.is_some() || setup.definition.is_some();
    let standing_in = |engine: Engine| (!is_chosen).then(|| engine.name());
    let Some(script) = found.script else {
        let mut detecting = setup.clone();
        detecting.settings.lang = None;
        let read = |_| detecting.read(request.source(), &mut &request.files).ok();
        let fits = request.chosen_lang().and_then(read).map(|script| script.lang().name());
        let takes_it = |it: &Engine| it.can_step() && found.lang.is_some_and(|lang| it.takes(lang));
        let engine = Engine::ALL.iter().copied().find(takes_it).and_then(standing_in);
        return Checked { program, engine, fits, ..Checked::default() };
    };
    let engine = script.engine(Task::Step).ok();
    Checked {
        program,
        engine: engine.and_then(standing_in),
        ae: script.program().map(translation),
        code: engine.filter(|it| it.has_code()).and_then(|_| code(&script)),
        ..Checked::default()
    }
}

impl Marks {
    fn new(severity: Severity, sources: &Sources, all: &[Diagnostic]) -> Marks {
        let in_editor = places_in_editor(sources);
        let underlines = all.iter().filter_map(|diagnostic| {
            let [from, to] = in_editor(diagnostic.span)?;
            let label = diagnostic.label.iter().map(|label| format!("\n{label}"));
            let message = diagnostic.message.clone() + &String::from_iter(label);
            let hints = diagnostic.hints.clone();
            Some(Underline { from, to, severity: severity.name(), message, hints })
        });
        Marks {
            tints: Vec::new(),
            underlines: underlines.collect(),
            remarks: Remark::of_all(severity, sources, all),
        }
    }
}

fn tints(text: &str, tokens: Vec<(Range<usize>, TokenClass)>) -> Vec<Tint> {
    let units = Utf16Places::of(text);
    let tinted = tokens.into_iter().filter_map(|(range, class)| {
        let tint = match class {
            TokenClass::Keyword => "keyword",
            TokenClass::Number | TokenClass::String => "literal",
            TokenClass::Comment => "comment",
            _ => return None,
        };
        let [from, to] = units.range(range);
        (from < to).then_some((from, to, tint))
    });
    tinted.collect()
}

fn code(script: &Script) -> Option<String> {
    let mut bytes = Vec::new();
    script.listing(&mut bytes).ok()?;
    String::from_utf8(bytes).ok()
}

fn translation(program: &Program) -> Translation {
    let layout = Printer::new(&program.tree).top_down().layout(program.root, AE_COLUMNS);
    let (in_editor, units) = (places_in_editor(&program.sources), Utf16Places::of(&layout.text));
    let places = layout.ranges.into_iter().filter_map(|(ae, range)| {
        let ([from, to], [start, end]) = (in_editor(program.tree.span(ae))?, units.range(range));
        Some([from, to, start, end])
    });
    let mut places: Vec<_> = places.collect();
    places.dedup();
    let tints = tints(&layout.text, Lang::Ae.highlight(&layout.text));
    Translation { text: layout.text, tints, places }
}

/// Finds a span in the editor's text, which is the first of `sources`.
fn places_in_editor(sources: &Sources) -> impl Fn(Span) -> Option<[usize; 2]> {
    let source = sources.iter().next();
    let units = Utf16Places::of(source.map_or("", |it| it.text()));
    move |span| Some(units.range(source.filter(|it| span.start <= it.span().end)?.range(span)))
}

/// The place of each byte of a text, and of its end, as JavaScript counts.
struct Utf16Places(Vec<usize>);

impl Utf16Places {
    fn of(text: &str) -> Self {
        let (mut places, mut units) = (Vec::with_capacity(text.len() + 1), 0);
        for letter in text.chars() {
            places.extend(std::iter::repeat_n(units, letter.len_utf8()));
            units += letter.len_utf16();
        }
        places.push(units);
        Utf16Places(places)
    }

    fn range(&self, bytes: Range<usize>) -> [usize; 2] {
        [bytes.start, bytes.end].map(|at| self.0[at.min(self.0.len() - 1)])
    }
}
