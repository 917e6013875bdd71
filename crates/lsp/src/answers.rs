//! Puts what `langx-shell` knows about a text in the protocol's terms.

use std::iter::Peekable;

use langx_shell::{Analysis, Name, NameKind, Names, Severity, Source, Span};
use lsp_types::{
    CompletionItem, CompletionItemKind, Diagnostic, DiagnosticRelatedInformation,
    DiagnosticSeverity, DocumentSymbol, DocumentSymbolParams, Documentation, Hover, HoverContents,
    Location, MarkupContent, MarkupKind, SymbolKind, TextDocumentPositionParams,
};

use crate::documents::{Documents, offset, range};

const MOST_DIAGNOSTICS: usize = 200;
const MOST_SYMBOLS: usize = 10_000;
/// Definitions nested deeper than this are listed side by side.
const DEEPEST_SYMBOL: usize = 16;

/// An error in an imported file is shown where the document imports it, and leads there.
pub(crate) fn diagnostics(documents: &Documents<'_>, analysis: &Analysis) -> Vec<Diagnostic> {
    let Analysis { sources, severity, diagnostics, .. } = analysis;
    let Some(own) = sources.iter().next() else { return Vec::new() };
    let related = |span, message: &String| {
        let location = documents.location(sources, span)?;
        Some(DiagnosticRelatedInformation { location, message: message.clone() })
    };
    let is_error = *severity == Severity::Error;
    let convert = |found: &langx_shell::Diagnostic| {
        let label = found.label.iter().map(|label| format!("\n{label}"));
        let hints = found.hints.iter().map(|hint| format!("\nhint: {hint}"));
        let mut message = found.message.clone() + &label.chain(hints).collect::<String>();
        let mut notes: Vec<_> =
            found.notes.iter().filter_map(|it| related(it.span, &it.message)).collect();
        let mut span = found.span;
        if let Some(other) = sources.find(span).filter(|_| span.start > own.span().end) {
            let file = other.name().rsplit(['/', '\\']).next().filter(|_| is_error)?;
            message = format!("in `{file}`, line {}: {message}", other.line_of(span));
            notes.splice(..0, related(span, &found.message));
            span = first_of(&[file, "import", "extends"], own);
        }
        Some(Diagnostic {
            range: range(own, span),
            severity: Some(if is_error {
                DiagnosticSeverity::ERROR
            } else {
                DiagnosticSeverity::WARNING
            }),
            source: Some("langx".into()),
            message,
            related_information: Some(notes).filter(|notes| !notes.is_empty()),
            ..Diagnostic::default()
        })
    };
    diagnostics.iter().filter_map(convert).take(MOST_DIAGNOSTICS).collect()
}

/// The place of the first of `words` that the document holds, or else its start.
fn first_of(words: &[&str], document: &Source) -> Span {
    let found = words.iter().find_map(|word| document.text().match_indices(word).next());
    found.map_or(Span::default(), |(at, word)| Span {
        start: at as u32,
        end: (at + word.len()) as u32,
    })
}

pub(crate) fn completion(
    documents: &Documents<'_>,
    at: TextDocumentPositionParams,
) -> Option<Vec<CompletionItem>> {
    let (names, offset) = names_at(documents, &at)?;
    let item = |name: &Name| {
        let (usage, help) = names.describe(name);
        CompletionItem {
            label: name.text.clone(),
            kind: Some(match name.kind {
                NameKind::Function => CompletionItemKind::FUNCTION,
                NameKind::Keyword => CompletionItemKind::KEYWORD,
                _ => CompletionItemKind::VARIABLE,
            }),
            detail: Some(usage).filter(|usage| !usage.is_empty()),
            documentation: (!help.is_empty()).then_some(Documentation::String(help)),
            ..CompletionItem::default()
        }
    };
    let is_word = |name: &&Name| name.text.starts_with(|c: char| c.is_alphabetic() || c == '_');
    Some(names.in_reach(offset).into_iter().filter(is_word).map(item).collect())
}

pub(crate) fn hover(documents: &Documents<'_>, at: TextDocumentPositionParams) -> Option<Hover> {
    let (names, offset) = names_at(documents, &at)?;
    let (span, name) = names.at(offset)?;
    let (usage, help) = Some(names.describe(name)).filter(|(usage, _)| !usage.is_empty())?;
    // Only a built-in name's help is Markdown. A user's comment stays text.
    let value = match name.place {
        None => format!("{}\n{help}", fenced(&usage)),
        Some(_) => {
            fenced(&(help.lines().map(|line| format!("// {line}\n")).collect::<String>() + &usage))
        }
    };
    let contents = HoverContents::Markup(MarkupContent { kind: MarkupKind::Markdown, value });
    Some(Hover { contents, range: Some(range(names.sources.find(span)?, span)) })
}

fn fenced(code: &str) -> String {
    let longest_run = code.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}\n{code}\n{fence}")
}

pub(crate) fn definition(
    documents: &Documents<'_>,
    at: TextDocumentPositionParams,
) -> Option<Location> {
    let (names, offset) = names_at(documents, &at)?;
    documents.location(&names.sources, names.at(offset)?.1.place?)
}

fn names_at(documents: &Documents<'_>, at: &TextDocumentPositionParams) -> Option<(Names, u32)> {
    let names = documents.names(&at.text_document.uri)?;
    let offset = offset(names.sources.iter().next()?.text(), at.position);
    Some((names, offset as u32))
}

pub(crate) fn outline(
    documents: &Documents<'_>,
    params: DocumentSymbolParams,
) -> Option<Vec<DocumentSymbol>> {
    let names = documents.names(&params.text_document.uri)?;
    let all =
        names.outline().into_iter().filter_map(|name| Some((name, name.place?, name.extent?)));
    Some(symbols(&mut all.take(MOST_SYMBOLS).peekable(), u32::MAX, 0, names.sources.iter().next()?))
}

/// Takes from `names`, each with its place and its extent, those that start before `end`.
fn symbols<'n>(
    names: &mut Peekable<impl Iterator<Item = (&'n Name, Span, Span)>>,
    end: u32,
    depth: usize,
    document: &Source,
) -> Vec<DocumentSymbol> {
    let mut siblings = Vec::new();
    while let Some((name, place, extent)) = names.next_if(|(_, _, extent)| extent.start < end) {
        // The names of one pattern share their extent.
        let nests = depth < DEEPEST_SYMBOL && names.peek().is_some_and(|next| next.2 != extent);
        #[expect(deprecated, reason = "the struct has that field, and no default")]
        siblings.push(DocumentSymbol {
            name: name.text.clone(),
            kind: match name.kind {
                NameKind::Function => SymbolKind::FUNCTION,
                NameKind::Rule => SymbolKind::EVENT,
                _ => SymbolKind::VARIABLE,
            },
            range: range(document, extent.to(place)),
            selection_range: range(document, place),
            children: nests.then(|| symbols(names, extent.end, depth + 1, document)),
            detail: None,
            tags: None,
            deprecated: None,
        });
    }
    siblings
}
