//! `import`, which happens during the reduction so that a file's operators come along.

use std::hash::{DefaultHasher, Hash, Hasher};

use langx_ae::{Diagnostic, Span, deeper};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{File, Job, Piece, State, parse};
use crate::langx::syntax::{Id, Node};
use crate::{Input, Loaded, Loader, lexis};

/// The files imported so far, by identity.
#[derive(Clone, Default)]
pub(crate) struct Modules {
    parsed: im::HashMap<String, File, FxBuildHasher>,
    /// Every `import` that has been followed, each after those in the file that it names.
    followed: Vec<Followed>,
    /// The identity and the name of each text being read, outermost first.
    chain: Vec<(Option<String>, String)>,
    /// Where each file is in `chain`.
    open: FxHashMap<String, usize>,
}

#[derive(Clone)]
struct Followed {
    importer: Option<String>,
    path: String,
    identity: String,
    /// Of the identity and the text.
    fingerprint: u64,
}

fn fingerprint(loaded: &Loaded) -> u64 {
    let mut hasher = DefaultHasher::new();
    (&loaded.identity, &loaded.text).hash(&mut hasher);
    hasher.finish()
}

impl Modules {
    /// Forgets each file that has changed since it was read, and each file that imports one.
    pub(crate) fn forget_edited(&mut self, loader: &mut dyn Loader) {
        for import in &self.followed {
            let now = loader.load(import.importer.as_deref(), &import.path);
            if !now.is_ok_and(|now| fingerprint(&now) == import.fingerprint) {
                self.parsed.remove(&import.identity);
            }
            if let Some(importer) = &import.importer
                && !self.parsed.contains_key(&import.identity)
            {
                self.parsed.remove(importer);
            }
        }
        self.followed.retain(|import| self.parsed.contains_key(&import.identity));
    }

    pub(super) fn enter(&mut self, input: Input<'_>) {
        self.open.extend(input.identity.map(|identity| (identity.into(), self.chain.len())));
        self.chain.push((input.identity.map(String::from), input.name.into()));
    }

    pub(super) fn leave(&mut self) {
        if let Some((Some(identity), _)) = self.chain.pop() {
            self.open.remove(&identity);
        }
    }

    /// The error in importing `identity`, if that file is still being read.
    fn cycle(&self, identity: &str, span: Span) -> Option<Diagnostic> {
        let circle = &self.chain[*self.open.get(identity)?..];
        let mut names: Vec<_> =
            circle.iter().take(8).map(|(_, name)| format!("`{name}`")).collect();
        if circle.len() > names.len() {
            names.push("…".into());
        }
        let (first, others) = names.split_first()?;
        let route: String = others.iter().map(|name| format!("{name}, which imports ")).collect();
        let error = Diagnostic::new(format!("import cycle: {first} imports {route}{first}"), span)
            .label("this import closes the cycle")
            .hint("move what the files share into a file that imports none of them");
        Some(error)
    }
}

pub(super) fn import(keyword: Piece, path: Piece, state: &mut State<'_>) -> Piece {
    let span = keyword.span.to(path.span);
    let node = match load(span, path, state) {
        Ok(file) => {
            state.operators.adopt(&file.operators);
            state.texts.syntax.add(Node::Import(file.block), span)
        }
        Err(error) => {
            state.texts.report(*error);
            state.texts.faults.scopes_in_doubt = true;
            Id::HOLE
        }
    };
    Piece { span, node }
}

fn load(item: Span, path: Piece, state: &mut State<'_>) -> Result<File, Box<Diagnostic>> {
    if !state.enclosing.is_empty() {
        let error = Diagnostic::new("`import` is allowed only at the top level", item);
        return Err(error.hint("move it out of the block, to the top of the file").into());
    }
    let texts = &mut *state.texts;
    let written = match texts.syntax.node(path.node) {
        Node::Text(text) => texts.tree.text(text),
        _ => "",
    };
    let loaded = state.loader.load(state.identity, written).map_err(|reason| {
        let shown: String =
            written.chars().take(200).filter(|&c| !langx_ae::is_active(c)).collect();
        Diagnostic::new(format!("cannot import `{shown}`: {reason}"), path.span)
            .hint("the path is relative to the file that holds the `import`")
    })?;
    if let Some(error) = texts.modules.cycle(&loaded.identity, path.span) {
        return Err(error.into());
    }
    let followed = Followed {
        importer: state.identity.map(String::from),
        path: written.into(),
        identity: loaded.identity.clone(),
        fingerprint: fingerprint(&loaded),
    };
    if let Some(file) = texts.modules.parsed.get(&loaded.identity) {
        texts.modules.followed.push(followed);
        return Ok(file.clone());
    }
    let read_so_far = texts.sources.find(Span { start: u32::MAX, end: u32::MAX });
    if read_so_far.map_or(0, |last| last.span().end as usize) + loaded.text.len() > MAX_TOTAL {
        let message =
            format!("cannot import {}: the program would pass 1 GiB", lexis::quote(written));
        return Err(Diagnostic::new(message, path.span).into());
    }
    let input = Input { name: &loaded.name, text: &loaded.text, identity: Some(&loaded.identity) };
    let file = deeper(|| parse(Job::new(input), None, texts, state.loader));
    texts.modules.followed.push(followed);
    texts.modules.parsed.insert(loaded.identity, file.clone());
    Ok(file)
}

/// The most text that one program may hold, well within what 32-bit spans can address.
const MAX_TOTAL: usize = 1 << 30;
