//! Draws errors and warnings, with the source that they point at.

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use langx_ae::{Call, Diagnostic, Note, Source, Sources, Span};

/// After this many diagnostics, each further one gets a single line.
const SHOWN_IN_FULL: usize = 20;
/// A message of more characters than this loses its middle.
const MAX_MESSAGE: usize = 600;
/// An excerpt cannot name its own place, as its columns are off, so it gets a heading of its own.
/// This marks the library's heading for removal. No [`harmless`] text holds it.
const UNWANTED: &str = "\u{85}";

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The program has no value.
    Error,
    /// The program runs, but perhaps not as it was meant to.
    Warning,
    /// Nothing is wrong, but there is more to know.
    Note,
}

impl Severity {
    /// `error`, `warning` or `note`.
    pub fn name(self) -> &'static str {
        ["error", "warning", "note"][self as usize]
    }

    fn level(self) -> Level<'static> {
        match self {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        }
    }
}

/// The text of `diagnostics`, with no last newline. `color` allows ANSI colours. A diagnostic whose
/// span is in none of `sources` is drawn without a place.
pub fn draw(
    severity: Severity,
    sources: &Sources,
    diagnostics: &[Diagnostic],
    color: bool,
) -> String {
    let painter = Painter { severity, sources, color };
    let (first, rest) = diagnostics.split_at(diagnostics.len().min(SHOWN_IN_FULL));
    let mut parts: Vec<_> = first.iter().map(|diagnostic| painter.in_full(diagnostic)).collect();
    if !rest.is_empty() {
        let lines: Vec<_> = rest.iter().map(|diagnostic| painter.in_brief(diagnostic)).collect();
        parts.push(lines.join("\n"));
        parts.push(format!("{} {}s in all", diagnostics.len(), severity.name()));
    }
    parts.join("\n\n")
}

struct Painter<'a> {
    severity: Severity,
    sources: &'a Sources,
    color: bool,
}

impl Painter<'_> {
    /// The message, its place, the source line with a mark, then notes, hints and calls.
    fn in_full(&self, diagnostic: &Diagnostic) -> String {
        let title =
            Group::with_title(self.severity.level().primary_title(tidy(&diagnostic.message)));
        let mut notes: Vec<&Note> = diagnostic.notes.iter().collect();
        let label = diagnostic.label.as_deref();
        let mut groups = vec![self.with_source(title, diagnostic.span, label, &mut notes)];
        for note in notes {
            let title = Group::with_title(Level::NOTE.secondary_title(tidy(&note.message)));
            groups.push(self.with_source(title, note.span, None, &mut Vec::new()));
        }
        let hints = diagnostic.hints.iter().map(|hint| Level::HELP.message(tidy(hint)));
        let calls = self.calls(&diagnostic.calls).map(|calls| Level::NOTE.message(calls));
        let last = groups.pop().map(|last| last.elements(hints).elements(calls));
        groups.extend(last);
        self.render(&groups)
    }

    /// The place and the message on one line.
    fn in_brief(&self, diagnostic: &Diagnostic) -> String {
        let (place, severity) = (self.place(diagnostic.span), self.severity.name());
        format!("{place}: {severity}: {}", tidy(&diagnostic.message))
    }

    fn render(&self, groups: &[Group<'_>]) -> String {
        let renderer = if self.color { Renderer::styled() } else { Renderer::plain() };
        // Excerpts are short already, and must not be cut a second time.
        let drawn = renderer.term_width(1000).render(groups);
        let mut lines = Vec::new();
        for line in drawn.lines() {
            if line.contains(UNWANTED) {
                // The empty gutter above that heading goes with it.
                lines.pop();
            } else {
                lines.push(line);
            }
        }
        lines.join("\n")
    }

    /// Adds the source at `span`, and takes from `notes` those that can be marked on it too.
    fn with_source(
        &self,
        group: Group<'static>,
        span: Span,
        label: Option<&str>,
        notes: &mut Vec<&Note>,
    ) -> Group<'static> {
        let Some(source) = self.sources.find(span) else { return group };
        let (excerpt, at) = (Excerpt::around(source, span), source.location(span));
        let mark = AnnotationKind::Primary.span(excerpt.mark(span)).label(label.map(tidy));
        let near = notes.extract_if(.., |note| excerpt.shows(note.span)).map(|note| {
            AnnotationKind::Context.span(excerpt.mark(note.span)).label(tidy(&note.message))
        });
        let snippet = Snippet::source(excerpt.text()).path(UNWANTED).line_start(at.line);
        group
            .element(Origin::path(tidy(source.name())).line(at.line).char_column(at.column))
            .element(snippet.annotation(mark).annotations(near))
    }

    fn calls(&self, calls: &[Call]) -> Option<String> {
        // A chain of one would only repeat the place.
        if matches!(calls, [] | [Call::At { times: 1, .. }]) {
            return None;
        }
        let mut text = String::from("the chain of calls, innermost first:");
        for call in calls {
            let _ = match call {
                Call::At { function, span, times } => {
                    let repeats =
                        if *times > 1 { format!(" ({times} times)") } else { String::new() };
                    write!(text, "\n  {}, at {}{repeats}", tidy(function), self.place(*span))
                }
                Call::Folded(count) => write!(text, "\n  ... {count} more ..."),
            };
        }
        Some(text)
    }

    fn place(&self, span: Span) -> String {
        self.sources.find(span).map_or_else(String::new, |source| {
            let at = source.location(span);
            format!("{}:{}:{}", tidy(source.name()), at.line, at.column)
        })
    }
}

/// Makes a message, which may quote the user's text, short and harmless.
fn tidy(message: &str) -> String {
    if message.chars().nth(MAX_MESSAGE).is_none() {
        return harmless(message).into_owned();
    }
    let start = &message[..message.floor_char_boundary(MAX_MESSAGE * 2 / 3)];
    let end = &message[message.ceil_char_boundary(message.len() - MAX_MESSAGE / 6)..];
    format!("{} ... {}", harmless(start), harmless(end))
}

/// Replaces the characters that a terminal would obey with ones that it shows, one for one, so that
/// marks stay under their places.
pub fn harmless(text: &str) -> Cow<'_, str> {
    langx_ae::with_stand_ins(text)
}

/// Of a long span, the renderer draws no more than these lines, and `...` between them.
const FIRST_LINES: usize = 5;
const LAST_LINES: usize = 2;
/// A line of more bytes than this is cut down to the part around the place.
const MAX_LINE: usize = 160;
const BEFORE: usize = 40;
const AFTER: usize = 70;
const CUT: &str = "...";

/// The lines of a span, each of them short and safe to send to a terminal.
struct Excerpt<'a> {
    source: &'a Source,
    text: String,
    /// Each part of the source that is in view, and where it starts in `text`.
    pieces: Vec<(Range<usize>, usize)>,
}

impl<'a> Excerpt<'a> {
    fn around(source: &'a Source, span: Span) -> Self {
        let place = source.range(span);
        let last_byte = span.end.saturating_sub(1).max(span.start);
        let (first, last) =
            (source.line_of(span), source.line_of(Span { start: last_byte, ..span }));
        let mut excerpt = Excerpt { source, text: String::new(), pieces: Vec::new() };
        for number in first..=last {
            let line = source.line_range(number).unwrap_or_default();
            match number {
                _ if number == first => excerpt.push(line, place.start),
                _ if number == last => excerpt.push(line, place.end),
                _ if number < first + FIRST_LINES || number + LAST_LINES > last => {
                    excerpt.push(line.clone(), line.start);
                }
                _ => excerpt.text.push_str(CUT),
            }
            excerpt.text.push('\n');
        }
        excerpt
    }

    /// Adds `line`, or as much of it as lies near `focus`.
    fn push(&mut self, line: Range<usize>, focus: usize) {
        let (all, mut shown) = (self.source.text(), line.clone());
        if line.len() > MAX_LINE {
            shown.start = all.floor_char_boundary(focus.saturating_sub(BEFORE).max(line.start));
            shown.end = all.floor_char_boundary((focus + AFTER).min(line.end));
        }
        self.text.push_str(if shown.start > line.start { CUT } else { "" });
        self.pieces.push((shown.clone(), self.text.len()));
        self.text.push_str(&harmless(&all[shown.clone()]));
        self.text.push_str(if shown.end < line.end { CUT } else { "" });
    }

    fn text(&self) -> String {
        self.text.clone()
    }

    /// Whether both ends of `span` are in view.
    fn shows(&self, span: Span) -> bool {
        let start = self.source.span().start as usize;
        let in_view = |at: u32| {
            self.pieces
                .iter()
                .any(|(it, _)| (start + it.start..=start + it.end).contains(&(at as usize)))
        };
        in_view(span.start) && in_view(span.end)
    }

    /// The part of [`text`](Self::text) to mark for `span`.
    fn mark(&self, span: Span) -> Range<usize> {
        let place = self.source.range(span);
        self.offset(place.start)..self.offset(place.end)
    }

    /// A place that was cut away lies after the dots, so that a mark runs on under them.
    fn offset(&self, at: usize) -> usize {
        let before = self.pieces.iter().rfind(|(piece, _)| piece.start <= at);
        let Some((piece, start)) = before else { return 0 };
        let end = start + harmless(&self.source.text()[piece.start..at.min(piece.end)]).len();
        end + if at > piece.end && self.text[end..].starts_with(CUT) { CUT.len() } else { 0 }
    }
}
