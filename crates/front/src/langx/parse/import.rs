//! `import`, which happens during the reduction so that a file's operators come along.

use langx_ae::{Diagnostic, Span};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{File, Job, Piece, State, parse};
use crate::langx::deeper;
use crate::langx::syntax::{Id, Node};
use crate::{Input, lexis};

/// The files imported so far, by identity.
#[derive(Clone, Default)]
pub(crate) struct Modules {
    parsed: im::HashMap<String, File, FxBuildHasher>,
    /// The identity and the name of each text being read, outermost first.
    chain: Vec<(Option<String>, String)>,
    /// Where each file is in `chain`.
    open: FxHashMap<String, usize>,
}

impl Modules {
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
    if let Some(file) = texts.modules.parsed.get(&loaded.identity) {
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
    texts.modules.parsed.insert(loaded.identity, file.clone());
    Ok(file)
}

/// The most text that one program may hold, well within what 32-bit spans can address.
const MAX_TOTAL: usize = 1 << 30;
