//! Parses Lang-X by linear reduction: feeds the scanner's terms to the table, and follows imports.
//!
//! An import is parsed in the middle of its importer, so that its operators come along.

use langx_ae::{Diagnostic, Origin, Span, deeper};
use langx_reducer::{Priority, Reduction};

use super::division;
use super::kind::{Kind, Piece, SyntaxTerm};
use super::modules::File;
use super::operators::Operators;
use super::recover::Recovery;
use super::scanner::Scanner;
use super::syntax::{Id, Node};
use super::table::{self, State};
use super::texts::Texts;
use crate::derivation::{Recorder, Watcher};
use crate::{Input, Loader, MAX_NESTING, lexis};

/// The most text that one program may hold, well within what 32-bit spans can address.
const MAX_TOTAL: usize = 1 << 30;

/// A text to parse, and how to begin.
pub(crate) struct Job<'j> {
    pub(crate) input: Input<'j>,
    pub(crate) origin: Origin,
    pub(crate) operators: Operators,
}

impl<'j> Job<'j> {
    pub(crate) fn new(input: Input<'j>) -> Self {
        Job { input, origin: Origin::User, operators: Operators::default() }
    }
}

/// Adds a text and the files it imports to `texts`.
pub(crate) fn parse(
    job: Job<'_>,
    watcher: Option<Watcher<'_>>,
    texts: &mut Texts,
    loader: &mut dyn Loader,
) -> File {
    let Job { input, origin, operators } = job;
    // Imports add to the sources while this one is being read.
    let source = texts.sources.add(input.name, input.text, origin).clone();
    let start = lexis::span_at(source.span().start, 0);
    let block = texts.syntax.add_row(Node::Block, start);
    texts.modules.enter(input);

    let table = table::table();
    let mut reduction = Reduction::new(&table);
    let mut scanner = Scanner::new(source.text(), start.start);
    let mut recorder = Recorder::new(watcher, &source);
    let mut recovery = Recovery::new(&source);
    let mut state = State::new(texts, operators);

    let mut depth = 0usize;
    let mut term =
        SyntaxTerm::new(Kind::File, Priority::INFINITY, Piece { span: start, node: block });
    loop {
        match term.kind {
            Kind::LParen | Kind::LBrack | Kind::LBrace => depth += 1,
            Kind::RParen | Kind::RBrack | Kind::RBrace => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_NESTING {
            state.texts.report(lexis::too_deep(term.value.span));
            state.texts.faults.scopes_in_doubt = true;
            break;
        }
        reduction.read(term, &mut state, &mut recorder);
        if let Some((item, path)) = state.import.take() {
            import(item, path, input.identity, &mut state, loader);
        }
        if let Some(stuck) = reduction.stuck() {
            recorder.stop();
            let Some(next) = recovery.recover(stuck, &mut reduction, &mut scanner, &mut state)
            else {
                break;
            };
            (term, depth) = (next, state.enclosing.len());
        } else if term.kind == Kind::Eof {
            break;
        } else {
            term = scanner.next(&mut state);
            if !scanner.errors.is_empty() {
                state.texts.faults.errors.append(&mut scanner.errors);
            }
        }
    }

    recovery.doubt_names(block, state.texts);
    let Texts { syntax, tree, faults, .. } = state.texts;
    faults.divisions.extend(division::find(&scanner.comments, &source, syntax, tree));
    let file = File { block, operators: state.operators };
    state.texts.modules.leave();
    file
}

/// Fills in the node `item` with the file at `path`, and adopts that file's operators.
fn import(
    item: Id,
    path: Piece,
    importer: Option<&str>,
    state: &mut State<'_>,
    loader: &mut dyn Loader,
) {
    match load(state.texts.syntax.span(item), path, importer, state, loader) {
        Ok(file) => {
            state.operators.adopt(&file.operators);
            state.texts.syntax.set_last(item, file.block);
        }
        Err(error) => {
            state.texts.report(*error);
            state.texts.faults.scopes_in_doubt = true;
        }
    }
}

fn load(
    item: Span,
    path: Piece,
    importer: Option<&str>,
    state: &mut State<'_>,
    loader: &mut dyn Loader,
) -> Result<File, Box<Diagnostic>> {
    if !state.enclosing.is_empty() {
        let error = Diagnostic::new("`import` is allowed only at the top level", item);
        return Err(error.hint("move it out of the block, to the top of the file").into());
    }
    let texts = &mut *state.texts;
    let written = match texts.syntax.node(path.node) {
        Node::Text(text) => texts.tree.text(text).to_owned(),
        _ => String::new(),
    };
    let loaded = loader.load(importer, &written).map_err(|reason| {
        let shown: String =
            written.chars().take(200).filter(|&c| !langx_ae::is_active(c)).collect();
        Diagnostic::new(format!("cannot import `{shown}`: {reason}"), path.span)
            .hint("the path is relative to the file that holds the `import`")
    })?;
    if let Some(error) = texts.modules.cycle(&loaded.identity, path.span) {
        return Err(error.into());
    }
    if let Some(file) = texts.modules.parsed(&loaded.identity) {
        texts.modules.remember(importer, written, loaded, file.clone());
        return Ok(file);
    }
    let read_so_far = texts.sources.find(Span { start: u32::MAX, end: u32::MAX });
    if read_so_far.map_or(0, |last| last.span().end as usize) + loaded.text.len() > MAX_TOTAL {
        let message =
            format!("cannot import {}: the program would pass 1 GiB", lexis::quote(&written));
        return Err(Diagnostic::new(message, path.span).into());
    }
    let input = Input { name: &loaded.name, text: &loaded.text, identity: Some(&loaded.identity) };
    let file = deeper(|| parse(Job::new(input), None, texts, loader));
    texts.modules.remember(importer, written, loaded, file.clone());
    Ok(file)
}
