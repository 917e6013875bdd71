//! D. No instruction can put it on S, so it need not be made of pairs.

use std::mem::take;
use std::rc::Rc;

use langx_account::Call;
use langx_runtime::memory::Charge;

use crate::datum::Datum;
use crate::instruction::Op;
use crate::state::Stack;

/// What `AP` saves besides C.
pub(crate) struct Caller {
    pub(crate) s: Stack,
    pub(crate) e: Datum,
    pub(crate) call: Call,
}

/// The head of a dump: `(s e c . d)`, or `(c . d)` if `SEL` saved it.
pub(crate) struct Saved {
    pub(crate) caller: Option<Caller>,
    pub(crate) c: Datum,
    pub(crate) d: Dump,
    /// A dump further down, placed as in a skew-binary list: any other is then O(log n) hops away.
    shortcut: Dump,
    depth: u32,
    /// Whether `c` will return without using S or E, where a run has looked.
    only_returns: bool,
    _charge: Charge,
}

#[derive(Clone, Default)]
pub(crate) struct Dump(Option<Rc<Saved>>);

impl Dump {
    #[inline]
    pub(crate) fn head(&self) -> Option<&Saved> {
        self.0.as_deref()
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.head().map_or(0, |saved| saved.depth as usize)
    }

    #[inline]
    pub(crate) fn push(&mut self, caller: Option<Caller>, c: Datum) {
        let (near, far) = (self.shortcut(), self.shortcut().shortcut());
        let is_even = self.depth() - near.depth() == near.depth() - far.depth();
        let (shortcut, depth) =
            (if is_even { far } else { &*self }.clone(), (self.depth() as u32).saturating_add(1));
        let _charge = Charge::new(size_of::<Saved>() + 24);
        let (d, only_returns) = (take(self), false);
        self.0 = Some(Rc::new(Saved { caller, c, d, shortcut, depth, only_returns, _charge }));
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        *self = self.head().map(|saved| saved.d.clone()).unwrap_or_default();
    }

    /// Lets go of the S and E that a call has just saved, if the caller will only return. Nothing
    /// but a view could tell, and a long loop then needs less than half the memory.
    pub(crate) fn forget_unneeded(&mut self) {
        let Some(saved) = self.0.as_mut().and_then(Rc::get_mut) else { return };
        saved.only_returns = match saved.c.as_pair().and_then(|next| next.with_car(Op::of)) {
            Some(Op::Join) => {
                saved.d.head().is_some_and(|it| it.caller.is_none() && it.only_returns)
            }
            next => next == Some(Op::Rtn),
        };
        if let Some(caller) = saved.caller.as_mut().filter(|_| saved.only_returns) {
            (caller.s, caller.e) = (Stack(Datum::Nil), Datum::Nil);
        }
    }

    /// What was saved when the dump held `depth` states.
    pub(crate) fn at(&self, depth: usize) -> Option<&Saved> {
        let mut saved = self.head().filter(|_| self.depth() > depth)?;
        while saved.d.depth() > depth {
            saved =
                if saved.shortcut.depth() > depth { &saved.shortcut } else { &saved.d }.head()?;
        }
        Some(saved)
    }

    /// The calls that are waiting, innermost first.
    pub(crate) fn calls(&self) -> impl Iterator<Item = Call> {
        let all = std::iter::successors(self.head(), |saved| saved.d.head());
        all.filter_map(|saved| Some(saved.caller.as_ref()?.call))
    }

    fn shortcut(&self) -> &Dump {
        self.head().map_or(self, |saved| &saved.shortcut)
    }
}

/// Frees a dump of any depth without recursion.
impl Drop for Saved {
    fn drop(&mut self) {
        self.shortcut.0 = None;
        let mut next = self.d.0.take();
        while let Some(mut saved) = next.and_then(Rc::into_inner) {
            next = saved.d.0.take();
        }
    }
}
