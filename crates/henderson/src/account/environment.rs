//! Environments as a view sees them.

use std::rc::Rc;

use langx_account::{self as account, Binding, Frame, List, Outline};
use langx_ae::Form;

use super::values::value;
use crate::datum::{Datum, Note};

/// E.
pub(super) struct Env(pub(super) Datum);

impl Env {
    pub(super) fn number_of(e: &Datum) -> u64 {
        if let Note::Frame { number, .. } = e.note() { number.into() } else { 0 }
    }
}

impl Frame for Env {
    fn number(&self) -> u64 {
        Env::number_of(&self.0)
    }

    fn parent(&self) -> Option<account::Environment> {
        let pair = self.0.as_pair().filter(|_| self.number() > 0)?;
        Some(Rc::new(Env(pair.cdr.clone())))
    }

    /// Object code has no names, so its items go by their numbers.
    fn bindings<'a>(&'a self, outline: &'a Outline<'a>) -> List<'a, Binding> {
        let (Datum::Pair(pair), Note::Frame { lambda, .. }) = (&self.0, self.0.note()) else {
            return Box::new(std::iter::empty());
        };
        let frame = pair.car();
        if let Form::Lambda { bv, .. } = outline.program.tree.form(lambda)
            && !outline.is_object_code()
        {
            let mut items = frame.items().collect::<Vec<_>>().into_iter();
            let names = outline.program.tree.bound_names(bv).into_iter();
            return Box::new(names.map(move |name| {
                Binding::new(outline.spelling(name), value(items.next().unwrap_or(Datum::Dummy)))
            }));
        }
        let mut others = Vec::new();
        let end = frame.pairs().last().map_or(&frame, |last| &last.cdr);
        if !matches!(end, Datum::Nil) {
            others.push((if frame.as_pair().is_some() { "tail" } else { "frame" }, end.clone()));
        }
        // A closure that `CONS` made may have frames that no step did.
        if Env::number_of(&pair.cdr) == 0 && !matches!(pair.cdr, Datum::Nil) {
            others.push(("outer frames", pair.cdr.clone()));
        }
        let numbered = frame.items().enumerate().map(|(j, item)| (format!("#{j}"), item));
        let others = others.into_iter().map(|(name, item)| (name.to_owned(), item));
        let all: Vec<_> = numbered.chain(others).collect();
        Box::new(all.into_iter().map(|(name, item)| Binding::new(name, value(item))))
    }

    fn in_prelude(&self, outline: &Outline<'_>) -> bool {
        matches!(self.0.note(), Note::Frame { lambda, .. } if outline.in_prelude(lambda))
    }

    fn is_open(&self) -> bool {
        self.0.as_pair().is_some_and(|pair| pair.is_open())
    }
}
