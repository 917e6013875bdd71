//! The texts that the editor has open, which stand in for their files, and how the protocol names
//! a place in one.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use langx_shell::{
    Analysis, Input, Lang, LoadError, Loaded, Loader, Names, Setup, Source, Sources, Span,
    names_in_definition,
};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Location,
    Position, Range, TextDocumentItem, Uri, VersionedTextDocumentIdentifier,
};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// Documents are known by their [`identity`], which is also the name of their [`Source`].
pub(crate) struct Documents<'r> {
    open: BTreeMap<String, Document>,
    /// Those whose errors may have changed. The last goes first.
    unchecked: Vec<String>,
    read_file: &'r dyn Fn(&Path) -> Result<String, String>,
}

struct Document {
    id: VersionedTextDocumentIdentifier,
    text: String,
    /// A definition has none.
    lang: Option<Lang>,
    /// What it asked for when it was last checked, found or not.
    imports: BTreeSet<String>,
}

impl<'r> Documents<'r> {
    pub(crate) fn new(read_file: &'r dyn Fn(&Path) -> Result<String, String>) -> Self {
        Documents { open: BTreeMap::new(), unchecked: Vec::new(), read_file }
    }

    pub(crate) fn open(&mut self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, language_id, version, text } = params.text_document;
        let extension = uri.as_str().rsplit('.').next().unwrap_or_default();
        let named = |name: &str| {
            if name.eq_ignore_ascii_case("machine") {
                Some(None)
            } else {
                Lang::named(name).map(Some)
            }
        };
        let lang = named(extension).or_else(|| named(language_id.trim_start_matches("langx-")));
        let (key, id) = (identity(&uri), VersionedTextDocumentIdentifier { uri, version });
        let lang = lang.unwrap_or(Some(Lang::Lx));
        self.open.insert(key.clone(), Document { id, text, lang, imports: BTreeSet::new() });
        self.doubt(&key);
    }

    pub(crate) fn change(&mut self, params: DidChangeTextDocumentParams) {
        let key = self.key(&params.text_document.uri);
        let Some(document) = self.open.get_mut(&key) else { return };
        document.id = params.text_document;
        for change in params.content_changes {
            let text = &mut document.text;
            let Some(Range { start, end }) = change.range else {
                *text = change.text;
                continue;
            };
            *text = text.replace("\r\n", "\n").replace('\r', "\n");
            text.replace_range(offset(text, start)..offset(text, end.max(start)), &change.text);
        }
        self.doubt(&key);
    }

    pub(crate) fn close(&mut self, params: DidCloseTextDocumentParams) -> Uri {
        let key = self.key(&params.text_document.uri);
        self.open.remove(&key);
        self.doubt(&key);
        params.text_document.uri
    }

    /// Has every document checked again, since some file may have changed.
    pub(crate) fn doubt_all(&mut self) {
        self.unchecked = self.open.keys().cloned().collect();
    }

    /// Has one document checked again, and after it those that import it.
    fn doubt(&mut self, key: &str) {
        let importers = self.open.iter().filter(|(_, document)| document.imports.contains(key));
        for key in importers.map(|(key, _)| &**key).chain([key]) {
            self.unchecked.retain(|other| other != key);
            self.unchecked.push(key.into());
        }
        self.unchecked.retain(|key| self.open.contains_key(key));
    }

    /// Checks the next document that is in doubt.
    pub(crate) fn check_one(
        &mut self,
        setup: &Setup,
    ) -> Option<(VersionedTextDocumentIdentifier, Analysis)> {
        let key = self.unchecked.pop()?;
        let (document, mut imports) = (self.open.get(&key)?, Imports::of(self));
        let input = Input { name: &key, text: &document.text, identity: Some(&key) };
        let mut setup = setup.clone();
        setup.settings.lang = document.lang;
        let analysis = match document.lang {
            Some(_) => Analysis::of_program(&setup, input, &mut imports),
            None => Analysis::of_definition(input, &mut imports),
        };
        let (id, asked) = (document.id.clone(), imports.asked);
        self.open.get_mut(&key)?.imports = asked;
        Some((id, analysis))
    }

    pub(crate) fn names(&self, uri: &Uri) -> Option<Names> {
        let (key, mut imports) = (self.key(uri), Imports::of(self));
        let document = self.open.get(&key)?;
        let input = Input { name: &key, text: &document.text, identity: Some(&key) };
        match document.lang {
            Some(lang) => lang.names(input, &mut imports),
            None => Some(names_in_definition(input, &mut imports)),
        }
    }

    /// Where `span` is, unless it lies in a text that is built in.
    pub(crate) fn location(&self, sources: &Sources, span: Span) -> Option<Location> {
        let source = sources.find(span)?;
        let open = self.open.get(source.name()).map(|document| document.id.uri.clone());
        Some(Location::new(open.or_else(|| uri_of(source.name()))?, range(source, span)))
    }

    /// A file's identity can change while it is open, as when a link to it is removed.
    fn key(&self, uri: &Uri) -> String {
        let open = self.open.iter().find(|(_, document)| document.id.uri == *uri);
        open.map_or_else(|| identity(uri), |(key, _)| key.clone())
    }
}

/// Finds an import among the open documents, or else on the disk.
struct Imports<'d> {
    documents: &'d Documents<'d>,
    asked: BTreeSet<String>,
}

impl<'d> Imports<'d> {
    fn of(documents: &'d Documents<'d>) -> Self {
        Imports { documents, asked: BTreeSet::new() }
    }
}

impl Loader for Imports<'_> {
    fn load(&mut self, importer: Option<&str>, path: &str) -> Result<Loaded, LoadError> {
        let folder = importer.and_then(|it| Path::new(it).parent()).unwrap_or(Path::new(""));
        let path = real(&folder.join(path));
        let name = path.display().to_string();
        self.asked.insert(name.clone());
        let text = match self.documents.open.get(&name) {
            Some(document) => Ok(document.text.clone()),
            // Reading a pipe could wait for ever, or take the editor's messages.
            None if path.exists() && !path.is_file() => Err("it is not an ordinary file".into()),
            None => (self.documents.read_file)(&path),
        };
        Ok(Loaded {
            identity: name.clone(),
            name,
            text: text.map_err(|reason| LoadError { reason })?,
        })
    }
}

/// The real path of a document that has one, and otherwise its address.
fn identity(uri: &Uri) -> String {
    let Some(address) = uri.as_str().strip_prefix("file://") else { return uri.as_str().into() };
    let path = percent_decode_str(address).decode_utf8_lossy();
    let path = match path.strip_prefix('/') {
        Some(with_drive) if cfg!(windows) => with_drive.into(),
        None if cfg!(windows) => format!("//{path}"),
        _ => path.trim_start_matches("localhost").into(),
    };
    real(Path::new(&path)).display().to_string()
}

/// The one path that all paths to a file lead to, even before the file is first saved.
fn real(path: &Path) -> PathBuf {
    let unsaved = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(unsaved).unwrap_or_else(|| path.components().collect())
}

fn uri_of(path: &str) -> Option<Uri> {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_');
    let address = match path.strip_prefix(r"\\?\") {
        Some(path) => {
            path.strip_prefix(r"UNC\").map_or(format!("/{path}"), String::from).replace('\\', "/")
        }
        None => path.starts_with('/').then(|| path.into())?,
    };
    format!("file://{}", utf8_percent_encode(&address, ESCAPED)).parse().ok()
}

/// The byte of `text` at `position`, or the nearest to it. Lines end in `\n`.
pub(crate) fn offset(text: &str, position: Position) -> usize {
    let start = text.split_inclusive('\n').take(position.line as usize).map(str::len).sum();
    let mut units = 0;
    let is_past = |c: char| {
        units += c.len_utf16();
        c == '\n' || units > position.character as usize
    };
    text[start..].find(is_past).map_or(text.len(), |length| start + length)
}

/// `span` in lines and UTF-16 units.
pub(crate) fn range(source: &Source, span: Span) -> Range {
    let position = |at| {
        let point = Span { start: at, end: at };
        let line = source.line_of(point);
        let start = source.line_range(line).map_or(0, |bytes| bytes.start);
        let before = &source.text()[start..source.range(point).start];
        let units = if before.is_ascii() { before.len() } else { before.encode_utf16().count() };
        Position::new(line as u32 - 1, units as u32)
    };
    Range::new(position(span.start), position(span.end))
}
