//! What the editor shows about a text without running it.

use langx_ae::{Diagnostic, Printer, Program, Source, Sources, Span};
use langx_front::TokenClass;
use langx_shell::{Lang, Script, Severity, draw};
use serde::Serialize;

use crate::request::Request;
use crate::units::Units;

/// About what the AE's pane holds.
const AE_COLUMNS: usize = 54;

#[derive(Serialize)]
pub(crate) struct Checked {
    lang: &'static str,
    underlines: Vec<Underline>,
    /// The same, as the command line shows them.
    drawn: String,
    /// Another language, in which a rejected text has no error.
    fits: Option<&'static str>,
    ae: Option<Translation>,
    /// What the chosen machine compiles it to, if that machine has code.
    code: Option<String>,
}

#[derive(Serialize)]
struct Underline {
    from: usize,
    to: usize,
    severity: &'static str,
    message: String,
}

#[derive(Serialize)]
struct Translation {
    text: String,
    /// A range of the source, and the range of `text` that stands for it.
    places: Vec<[usize; 4]>,
}

/// The text in the editor, among a program's sources.
struct Edited<'a> {
    source: Option<&'a Source>,
    units: Units,
}

impl<'a> Edited<'a> {
    fn among(sources: &'a Sources) -> Self {
        let source = sources.iter().next();
        Edited { source, units: Units::of(source.map_or("", Source::text)) }
    }

    fn range(&self, span: Span) -> Option<[usize; 2]> {
        let source = self.source.filter(|source| span.start <= source.span().end)?;
        Some(self.units.range(source.range(span)))
    }
}

pub(crate) fn tokens(request: &Request) -> Vec<(usize, usize, &'static str)> {
    let units = Units::of(&request.text);
    let tokens = request.settings().lang.unwrap_or(Lang::Lx).highlight(&request.text);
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

pub(crate) fn check(request: &Request) -> Checked {
    let read = |lang| {
        let mut settings = request.settings();
        settings.lang = lang;
        Script::read(request.source(), &mut &request.files, settings)
    };
    let named = request.settings().lang;
    match read(named) {
        Ok(script) => Checked {
            ae: script.program().map(translation),
            code: request.settings().engine.filter(|it| it.has_code()).and_then(|_| code(&script)),
            ..diagnosed(script.lang(), Severity::Warning, script.sources(), script.warnings())
        },
        Err(problem) => {
            let lang = named.unwrap_or_else(|| Lang::guess(&request.text));
            let mut others = Lang::ALL.into_iter().filter(|&other| other != lang);
            Checked {
                fits: others.find(|&other| read(Some(other)).is_ok()).map(Lang::name),
                ..diagnosed(lang, Severity::Error, &problem.sources, &problem.diagnostics)
            }
        }
    }
}

fn diagnosed(lang: Lang, severity: Severity, sources: &Sources, all: &[Diagnostic]) -> Checked {
    let edited = Edited::among(sources);
    let underlines = all.iter().filter_map(|diagnostic| {
        let [from, to] = edited.range(diagnostic.span)?;
        let label = diagnostic.label.iter().map(|label| format!("\n{label}"));
        let hints = diagnostic.hints.iter().map(|hint| format!("\nhint: {hint}"));
        let message = diagnostic.message.clone() + &label.chain(hints).collect::<String>();
        Some(Underline { from, to, severity: severity.name(), message })
    });
    let drawn = if all.is_empty() { String::new() } else { draw(severity, sources, all, false) };
    Checked {
        lang: lang.name(),
        underlines: underlines.collect(),
        drawn,
        fits: None,
        ae: None,
        code: None,
    }
}

fn code(script: &Script) -> Option<String> {
    let mut bytes = Vec::new();
    script.listing(&mut bytes).ok()?;
    String::from_utf8(bytes).ok()
}

fn translation(program: &Program) -> Translation {
    let layout = Printer::new(&program.tree).top_down().layout(program.root, AE_COLUMNS);
    let (edited, units) = (Edited::among(&program.sources), Units::of(&layout.text));
    let places = layout.ranges.into_iter().filter_map(|(ae, range)| {
        let ([from, to], [start, end]) = (edited.range(program.tree.span(ae))?, units.range(range));
        Some([from, to, start, end])
    });
    let mut places: Vec<_> = places.collect();
    places.dedup();
    Translation { text: layout.text, places }
}
