//! The machine's data. Code, stacks, environments and closures are all made of them.

use std::cell::{Cell, RefCell};
use std::mem::take;
use std::rc::Rc;

use langx_ae::Ae;
use langx_runtime::Value;
use langx_runtime::memory::Charge;

/// What a pair takes from the allocator, counts included.
pub(crate) const PAIR_BYTES: usize = size_of::<Pair>() + 24;

/// An s-expression.
#[derive(Clone, Default)]
pub(crate) enum Datum {
    #[default]
    Nil,
    /// The symbol `T` or `F`.
    Truth(bool),
    /// Ω, which holds the place of a frame.
    Dummy,
    Number(i64),
    Symbol(Rc<String>),
    Pair(Rc<Pair>),
    /// Only in code compiled from an AE: any value of the AE's but a closure.
    Value(Value),
    /// Only in such code: an operand that names something in the initial environment.
    Named(Rc<Named>),
}

pub(crate) struct Named {
    pub(crate) text: String,
    /// Its place among a run's initial values.
    pub(crate) slot: usize,
}

pub(crate) struct Pair {
    car: Car,
    /// Never overwritten, so the chain of them always ends.
    pub(crate) cdr: Datum,
    pub(crate) note: Note,
    /// The length of the stack, code or environment that starts here; 0 until it is wanted.
    pub(crate) count: Cell<u32>,
    _charge: Charge,
}

/// `RAP` alone overwrites a `car`, so any other can be read without a copy.
enum Car {
    Fixed(Datum),
    /// That of an environment that `DUM` made.
    Overwritable(Box<RefCell<Datum>>),
}

/// Where a pair came from, for errors and views.
#[derive(Clone, Copy)]
pub(crate) enum Note {
    None,
    /// It is part of the program, and its `car` was written at this place.
    Code(Ae),
    /// `LDF` made it from this λ-expression.
    Closure(Ae),
    /// It is an environment, whose first frame has the names that `lambda` binds.
    Frame {
        number: u32,
        lambda: Ae,
        by_dum: bool,
    },
}

/// `(car . cdr)`
#[inline]
pub(crate) fn cons(car: Datum, cdr: Datum) -> Datum {
    noted(car, cdr, Note::None)
}

#[inline]
pub(crate) fn noted(car: Datum, cdr: Datum, note: Note) -> Datum {
    // The limit on memory leaves out the program's own code.
    let _charge = Charge::new(if matches!(note, Note::Code(_)) { 0 } else { PAIR_BYTES });
    let car = match note {
        Note::Frame { by_dum: true, .. } => Car::Overwritable(Box::new(car.into())),
        _ => Car::Fixed(car),
    };
    Datum::Pair(Rc::new(Pair { car, cdr, note, count: Cell::new(0), _charge }))
}

/// The list of `items`.
pub(crate) fn list(items: impl DoubleEndedIterator<Item = Datum>) -> Datum {
    items.rfold(Datum::Nil, |rest, item| cons(item, rest))
}

impl Datum {
    #[inline]
    pub(crate) fn as_pair(&self) -> Option<&Rc<Pair>> {
        if let Datum::Pair(pair) = self { Some(pair) } else { None }
    }

    /// The pairs along a list.
    #[inline]
    pub(crate) fn pairs(&self) -> impl Iterator<Item = &Rc<Pair>> {
        std::iter::successors(self.as_pair(), |pair| pair.cdr.as_pair())
    }

    pub(crate) fn items(&self) -> impl Iterator<Item = Datum> {
        self.pairs().map(|pair| pair.car())
    }

    /// The first item of a list, or `NIL`.
    #[inline]
    pub(crate) fn first(&self) -> Datum {
        self.as_pair().map(|pair| pair.car()).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn note(&self) -> Note {
        self.as_pair().map_or(Note::None, |pair| pair.note)
    }

    /// The `i` and `j` of `(i . j)`.
    #[inline]
    pub(crate) fn as_address(&self) -> Option<(u64, u64)> {
        let pair = self.as_pair()?;
        let index = |it: &Datum| if let Datum::Number(n) = *it { n.try_into().ok() } else { None };
        pair.with_car(index).zip(index(&pair.cdr))
    }

    /// The pair that holds item `index` of a list, from 0.
    #[inline]
    pub(crate) fn nth(&self, index: u64) -> Option<&Rc<Pair>> {
        self.pairs().nth(index.try_into().ok()?)
    }

    fn into_last(self) -> Option<Pair> {
        if let Datum::Pair(pair) = self { Rc::into_inner(pair) } else { None }
    }
}

impl Pair {
    #[inline]
    pub(crate) fn car(&self) -> Datum {
        self.with_car(Datum::clone)
    }

    #[inline]
    pub(crate) fn with_car<T>(&self, read: impl FnOnce(&Datum) -> T) -> T {
        match &self.car {
            Car::Fixed(car) => read(car),
            Car::Overwritable(car) => read(&car.borrow()),
        }
    }

    /// Lisp's `rplaca`, on an environment that `DUM` made.
    pub(crate) fn overwrite(&self, new: Datum) {
        if let Car::Overwritable(car) = &self.car {
            car.replace(new);
        }
    }

    #[inline]
    pub(crate) fn car_mut(&mut self) -> &mut Datum {
        match &mut self.car {
            Car::Fixed(car) => car,
            Car::Overwritable(car) => car.get_mut(),
        }
    }

    /// Whether `DUM` made this environment and `RAP` has yet to fill it.
    pub(crate) fn is_open(&self) -> bool {
        matches!((self.note, self.car()), (Note::Frame { by_dum: true, .. }, Datum::Dummy))
    }

    /// Takes out the parts that nothing else holds.
    #[inline]
    fn detach(&mut self) -> [Option<Pair>; 2] {
        [take(self.car_mut()).into_last(), take(&mut self.cdr).into_last()]
    }
}

/// Frees data of any depth without recursion.
impl Drop for Pair {
    #[inline]
    fn drop(&mut self) {
        // Two counts may be the last, if both parts are the same pair.
        let counts = |part: &Datum| part.as_pair().map_or(0, Rc::strong_count);
        if matches!((counts(self.car_mut()), counts(&self.cdr)), (1, _) | (_, 1) | (2, 2)) {
            free(self);
        }
    }
}

fn free(pair: &mut Pair) {
    let (mut parts, mut waiting) = (pair.detach(), Vec::new());
    loop {
        let [car, cdr] = parts;
        let next = match car {
            Some(car) => {
                waiting.extend(cdr);
                Some(car)
            }
            None => cdr.or_else(|| waiting.pop()),
        };
        let Some(mut next) = next else { return };
        parts = next.detach();
    }
}
