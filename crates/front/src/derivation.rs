//! The reduction of a text, step by step, in a form that is the same for every rule table.

use std::fmt::Write;
use std::ops::ControlFlow;

use langx_ae::{Source, Span};
use langx_reducer::{self as reducer, Kind, Observer, Priority};

/// One term of the string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Term {
    /// Its kind, as the rule table names it.
    pub kind: &'static str,
    /// Its priority.
    pub priority: Priority,
    /// The text that it was reduced from.
    pub span: Span,
}

/// What a [`Step`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// The next token became a term, on the right of the string.
    Read,
    /// The rule with this name was applied.
    Rule(&'static str),
}

/// One change to the string: at `position`, `removed` terms gave way to `inserted` new ones.
#[derive(Clone, Copy, Debug)]
pub struct Step<'a> {
    /// What happened.
    pub change: Change,
    /// The index of the first term that changed.
    pub position: usize,
    /// From 0 to 2.
    pub removed: usize,
    /// 0 or 1.
    pub inserted: usize,
    /// The string afterwards, as far as it has been read. Keeping every one takes quadratic
    /// space; keep the change instead.
    pub terms: &'a [Term],
    /// The text that is still to be read.
    pub unread: Span,
    /// The text that the spans lie in.
    pub source: &'a Source,
}

impl Step<'_> {
    /// The string on one line of about `width` characters, each term as `‹text›priority`, followed
    /// by the unread text. What does not fit is left out at both ends.
    pub fn line(&self, width: usize) -> String {
        let (mut shown, mut used) = (Vec::new(), 0);
        for (index, term) in self.terms.iter().enumerate().rev() {
            let text = format!("‹{}›{}", self.text(term), term.priority);
            used += text.chars().count() + 1;
            if used + 2 > width && index < self.position {
                shown.push("…".into());
                break;
            }
            shown.push(text);
        }
        shown.reverse();
        let mut line = shown.join(" ");
        let room = width.saturating_sub(line.chars().count() + 2);
        let unread = &self.source.text()[self.source.range(self.unread)];
        let end = unread.floor_char_boundary(room * 4);
        let rest = squeeze(unread[..end].trim());
        let kept: String = rest.chars().take(room).collect();
        if !kept.is_empty() {
            let cut = kept.len() < rest.len() || end < unread.len();
            let _ = write!(line, " {kept}{}", if cut { "…" } else { "" });
        }
        line
    }

    /// The text of `term` on one line, without its middle if it is long, or its kind if it has no
    /// text. It holds no control characters.
    pub fn text(&self, term: &Term) -> String {
        const END: usize = 12;
        let text = &self.source.text()[self.source.range(term.span)];
        if text.is_empty() {
            return term.kind.into();
        }
        if text.len() <= 2 * END + 4 {
            return squeeze(text);
        }
        let head = &text[..text.floor_char_boundary(END)];
        let tail = &text[text.ceil_char_boundary(text.len() - END)..];
        format!("{}…{}", squeeze(head), squeeze(tail))
    }
}

/// Turns each run of spaces and control characters into one space.
fn squeeze(text: &str) -> String {
    let mut squeezed = String::new();
    for c in text.chars() {
        if !c.is_whitespace() && !langx_ae::is_active(c) {
            squeezed.push(c);
        } else if !squeezed.ends_with(' ') {
            squeezed.push(' ');
        }
    }
    squeezed
}

/// The value of a term that knows its text.
pub trait Spanned {
    /// The text that the term was reduced from.
    fn span(&self) -> Span;
}

/// Sees each step of a reduction, until it breaks.
pub type Watcher<'w> = &'w mut dyn FnMut(&Step<'_>) -> ControlFlow<()>;

/// Passes the steps of a reduction to a watcher, for as long as there is one.
pub struct Recorder<'w> {
    watching: Option<(Watcher<'w>, Source)>,
    terms: Vec<Term>,
    read_to: u32,
}

impl<'w> Recorder<'w> {
    /// An observer for a reduction of `source` by any rule table.
    pub fn new(watcher: Option<Watcher<'w>>, source: &Source) -> Self {
        Recorder { watching: watcher.map(|watcher| (watcher, source.clone())), ..Self::off() }
    }

    pub(crate) fn off() -> Self {
        Recorder { watching: None, terms: Vec::new(), read_to: 0 }
    }

    /// Ends the derivation: what a parser does to recover from an error is no part of it.
    pub fn stop(&mut self) {
        self.watching = None;
    }

    fn record(&mut self, change: Change, position: usize, removed: usize, new: Option<Term>) {
        let Some((watcher, source)) = &mut self.watching else { return };
        self.terms.splice(position..position + removed, new);
        let unread = Span { start: self.read_to, end: source.span().end };
        let (inserted, terms) = (usize::from(new.is_some()), &self.terms);
        if watcher(&Step { change, position, removed, inserted, terms, unread, source }).is_break()
        {
            self.stop();
        }
    }
}

fn describe<K: Kind, V: Spanned>(term: &reducer::Term<K, V>) -> Term {
    Term { kind: term.kind.name(), priority: term.priority, span: term.value.span() }
}

impl<K: Kind, V: Spanned> Observer<K, V> for Recorder<'_> {
    #[inline]
    fn is_watching(&self) -> bool {
        self.watching.is_some()
    }

    #[inline]
    fn read(&mut self, term: &reducer::Term<K, V>) {
        if self.watching.is_some() {
            self.read_to = term.value.span().end;
            self.record(Change::Read, self.terms.len(), 0, Some(describe(term)));
        }
    }

    #[inline]
    fn reduced(&mut self, step: reducer::Step<'_, K, V>) {
        if self.watching.is_some() {
            let new = step.terms[step.position..][..step.inserted].first().map(describe);
            self.record(Change::Rule(step.rule), step.position, step.removed, new);
        }
    }
}
