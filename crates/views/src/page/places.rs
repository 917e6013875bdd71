//! Finds AEs and spans in the page's two listings: the source and the AE.

use langx_account::Outline;
use langx_ae::{Ae, Form, Origin, Role, Source, Span, Tree};
use langx_front::{Language, highlight_in};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::derivation::Derivation;
use super::listing::{Listed, Listing};

/// About what the AE's pane holds, at any size of screen.
const AE_COLUMNS: usize = 48;

/// From one position in a listing to another.
pub(super) type Range = [u32; 2];

/// One AE in both listings.
#[derive(Serialize)]
pub(super) struct Place {
    source: Option<Range>,
    ae: Option<Range>,
}

pub(super) struct Listings<'a> {
    outline: &'a Outline<'a>,
    /// The user's sources, in the order of their spans.
    files: Vec<&'a Source>,
    /// Bytes of the AE's text.
    laid_out: FxHashMap<Ae, std::ops::Range<usize>>,
    pub(super) source: Listing,
    pub(super) ae: Listing,
}

impl<'a> Listings<'a> {
    /// Listings that are sure to show each of `aes`, and each term of `derivation`.
    pub(super) fn new(outline: &'a Outline<'a>, aes: &[Ae], derivation: &Derivation) -> Self {
        let program = outline.program;
        let files: Vec<_> =
            program.sources.iter().filter(|source| source.origin() == Origin::User).collect();
        let mut places = vec![Vec::new(); files.len()];
        for span in aes.iter().map(|&ae| program.tree.span(ae)).chain(derivation.spans()) {
            if let Some((file, range)) = locate(&files, span) {
                places[file].extend([range.start, range.end]);
            }
        }
        let texts = files.iter().zip(places).map(|(file, places)| {
            let heading = (files.len() > 1).then(|| file.name());
            Listed::new(heading, file.text(), derivation.tokens_of(file), places)
        });
        let source = Listing::new(&texts.collect::<Vec<_>>());

        let layout = outline.layout(AE_COLUMNS);
        let wanted: FxHashSet<_> = aes.iter().collect();
        let mut stand_ins = FxHashMap::default();
        let mut laid_out = FxHashMap::default();
        for (ae, range) in layout.ranges {
            if let Some((lambda, value)) = local_definition(&program.tree, ae) {
                stand_ins.insert(value, [ae, lambda]);
            }
            // Outer AEs come first, so a definition's narrower range is the one that stays.
            for ae in stand_ins.remove(&ae).into_iter().flatten().filter(|ae| wanted.contains(ae)) {
                laid_out.insert(ae, range.clone());
            }
            if wanted.contains(&ae) {
                laid_out.entry(ae).or_insert(range);
            }
        }
        let places = laid_out.values().flat_map(|range| [range.start, range.end]).collect();
        let tokens = highlight_in(Language::Landin, &layout.text);
        let ae = Listing::new(&[Listed::new(None, &layout.text, &tokens, places)]);
        Listings { outline, files, laid_out, source, ae }
    }

    pub(super) fn place(&self, ae: Ae) -> Place {
        Place {
            source: self.in_source(self.outline.program.tree.span(ae)),
            ae: self
                .laid_out
                .get(&ae)
                .map(|it| [it.start, it.end].map(|at| self.ae.position(0, at))),
        }
    }

    pub(super) fn in_source(&self, span: Span) -> Option<Range> {
        let (file, range) = locate(&self.files, span)?;
        Some([range.start, range.end].map(|at| self.source.position(file, at)))
    }
}

/// The operator and operand of a `let` or `;`. Its span leaves out the rest of the program, which
/// its AE includes, so the two listings agree better if the operand is marked for it.
fn local_definition(tree: &Tree, ae: Ae) -> Option<(Ae, Ae)> {
    let Form::Combination { rator, rand } = tree.form(ae) else { return None };
    let Form::Lambda { body, .. } = tree.form(rator) else { return None };
    let (whole, body) = (tree.span(ae), tree.span(body));
    (tree.role(rator) == Some(Role::Binding) && whole.to(body) != whole).then_some((rator, rand))
}

/// The index of the file in which `span` starts, and its bytes there.
fn locate(files: &[&Source], span: Span) -> Option<(usize, std::ops::Range<usize>)> {
    let index = files.partition_point(|file| file.span().start <= span.start).checked_sub(1)?;
    (span.start <= files[index].span().end).then(|| (index, files[index].range(span)))
}
