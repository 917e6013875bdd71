//! A state, `(S, E, C, D)`. A copy shares all of its storage with the original.

use std::mem::take;
use std::rc::Rc;

use langx_account::Call;
use langx_ae::Ae;
use langx_runtime::memory::Charge;
use langx_runtime::{Fault, Stats};

use crate::datum::{Datum, Note, cons};
use crate::instruction::Op;
use crate::stuck;

#[derive(Clone)]
pub(crate) struct State {
    pub(crate) s: Stack,
    pub(crate) e: Datum,
    pub(crate) c: Datum,
    pub(crate) d: Dump,
    /// Whether `STOP` has run.
    pub(crate) halted: bool,
    /// The place of the last instruction that had one. Code that the run has built has none.
    pub(crate) last_place: Ae,
    /// How many environments have been made, where they are being numbered.
    pub(crate) environments: Option<u32>,
    pub(crate) stats: Stats,
}

impl State {
    /// `(s, NIL, c, NIL)`, for the program at `place`.
    pub(crate) fn new(s: Datum, c: Datum, place: Ae) -> State {
        let (e, d, halted, stats) = Default::default();
        State { s: Stack(s), e, c, d, halted, last_place: place, environments: Some(0), stats }
    }

    /// Where the instruction at the head of C was written.
    #[inline]
    pub(crate) fn place(&self) -> Ae {
        if let Note::Code(place) = self.c.note() { place } else { self.last_place }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Stack(pub(crate) Datum);

impl Stack {
    /// The `N` items that `op` needs, topmost first.
    #[inline]
    pub(crate) fn top<const N: usize>(&self, op: Op) -> Result<[Datum; N], Fault> {
        let (mut items, mut rest) = ([const { Datum::Nil }; N], &self.0);
        for item in &mut items {
            let pair = rest.as_pair().ok_or_else(|| stuck::short_stack(op, N, &self.0))?;
            (*item, rest) = (pair.car(), &pair.cdr);
        }
        Ok(items)
    }

    #[inline]
    pub(crate) fn pop(&mut self, count: usize) -> &mut Self {
        if let Some(last) = self.0.pairs().take(count).last() {
            self.0 = last.cdr.clone();
        }
        self
    }

    #[inline]
    pub(crate) fn push(&mut self, item: Datum) -> &mut Self {
        self.0 = cons(item, take(&mut self.0));
        self
    }
}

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
    depth: usize,
    _charge: Charge,
}

/// No instruction can put the dump on S, so it need not be made of pairs.
#[derive(Clone, Default)]
pub(crate) struct Dump(Option<Rc<Saved>>);

impl Dump {
    #[inline]
    pub(crate) fn head(&self) -> Option<&Saved> {
        self.0.as_deref()
    }

    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.head().map_or(0, |saved| saved.depth)
    }

    #[inline]
    pub(crate) fn push(&mut self, caller: Option<Caller>, c: Datum) {
        let (near, far) = (self.shortcut(), self.shortcut().shortcut());
        let is_even = self.depth() - near.depth() == near.depth() - far.depth();
        let (shortcut, depth) = (if is_even { far } else { &*self }.clone(), self.depth() + 1);
        let _charge = Charge::new(size_of::<Saved>() + 24);
        self.0 = Some(Rc::new(Saved { caller, c, d: take(self), shortcut, depth, _charge }));
    }

    #[inline]
    pub(crate) fn pop(&mut self) {
        *self = self.head().map(|saved| saved.d.clone()).unwrap_or_default();
    }

    /// What was saved when the dump held `depth` states.
    pub(crate) fn at(&self, depth: usize) -> Option<&Saved> {
        let mut saved = self.head().filter(|saved| saved.depth > depth)?;
        while saved.depth > depth + 1 {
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
