//! What a front end tells the page about reading a program: the linear reduction that parsed it,
//! for the second tab, and its tokens, for colour.

use std::ops::ControlFlow;

use langx_ae::{Source, Span, harmless};
use langx_front::TokenClass;
use serde::Serialize;

use super::listing::Token;
use super::places::{Listings, Range};

/// The most steps that a page keeps.
const MOST_STEPS: usize = 10_000;

/// The steps of a reduction, which the caller gathers from a front end.
#[derive(Clone, Debug, Default)]
pub struct Derivation {
    steps: Vec<DerivationStep>,
    is_cut: bool,
    /// The tokens of each source, with where that starts.
    tokens: Vec<(u32, Vec<Token>)>,
}

/// One change to the string of terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DerivationStep {
    /// The rule applied; none where a token was read.
    pub rule: Option<&'static str>,
    /// The index of the first term that changed.
    pub position: usize,
    /// How many terms went from there.
    pub removed: usize,
    /// The term that took their place.
    pub inserted: Option<DerivedTerm>,
    /// The text that is still to be read.
    pub unread: Span,
}

/// A term of the string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DerivedTerm {
    /// A short form of its text.
    pub text: String,
    /// Its kind, as the rule table names it.
    pub kind: &'static str,
    /// Its priority, as written.
    pub priority: String,
    /// The text that it was reduced from.
    pub span: Span,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Reduction {
    changes: Vec<Change>,
    is_cut: bool,
}

#[derive(Serialize)]
struct Change {
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<&'static str>,
    position: usize,
    removed: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    term: Option<PlacedTerm>,
    unread: Option<Range>,
}

#[derive(Serialize)]
struct PlacedTerm {
    text: String,
    kind: &'static str,
    priority: String,
    range: Option<Range>,
}

impl Derivation {
    /// Adds the next step, or breaks if the page has no room for more.
    pub fn push(&mut self, step: DerivationStep) -> ControlFlow<()> {
        self.is_cut = self.steps.len() == MOST_STEPS;
        if self.is_cut {
            return ControlFlow::Break(());
        }
        self.steps.push(step);
        ControlFlow::Continue(())
    }

    /// Has the page colour `source` by its tokens, which are ranges of bytes in order.
    pub fn highlight(
        &mut self,
        source: &Source,
        tokens: Vec<(std::ops::Range<usize>, TokenClass)>,
    ) {
        self.tokens.push((source.span().start, tokens));
    }

    pub(super) fn tokens_of(&self, source: &Source) -> &[Token] {
        let found = self.tokens.iter().find(|(start, _)| *start == source.span().start);
        found.map_or(&[], |(_, tokens)| tokens)
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = Span> {
        let terms = self.steps.iter().filter_map(|step| Some(step.inserted.as_ref()?.span));
        terms.chain(self.steps.iter().map(|step| step.unread))
    }

    pub(super) fn placed(&self, listings: &Listings<'_>) -> Reduction {
        let changes = self.steps.iter().map(|step| Change {
            rule: step.rule,
            position: step.position,
            removed: step.removed,
            term: step.inserted.as_ref().map(|term| PlacedTerm {
                text: harmless(&term.text),
                kind: term.kind,
                priority: term.priority.clone(),
                range: listings.in_source(term.span),
            }),
            unread: listings.in_source(step.unread),
        });
        Reduction { changes: changes.collect(), is_cut: self.is_cut }
    }
}
