//! The ways that an operation can find an operand, as types, so that each costs no test.

use langx_runtime::{Value, quick};

use super::Registers;

/// Finds a number. `field` is the instruction's `x` or `y`.
pub(in crate::run) trait Num: 'static {
    /// The operand, or a NaN if it is not a number. Taking a number needs no more than this.
    unsafe fn number(r: &Registers, field: usize) -> f64;
}

/// Finds any value.
pub(in crate::run) trait Arg: 'static {
    /// The same place, for when it holds a number and so need not be emptied.
    type Kept: Num;

    /// Whether the slot is left empty.
    const TAKEN: bool = false;

    /// The operand, left where it is.
    unsafe fn peek<'a>(r: &Registers, field: usize) -> &'a Value;

    /// The operand, to keep.
    #[inline(always)]
    unsafe fn own(r: &Registers, field: usize) -> Value {
        // SAFETY: as the caller promises.
        unsafe { Self::peek(r, field).clone() }
    }

    /// What must be dropped of an operand that was only looked at.
    #[inline(always)]
    unsafe fn spent(_: &Registers, _field: usize) -> Value {
        Value::NULLIST
    }
}

/// A slot that keeps its value.
pub(in crate::run) struct Copied;
/// A slot that is left empty.
pub(in crate::run) struct Taken;
/// A constant or a global, by its address.
pub(in crate::run) struct Fixed;
/// The slot that the last instruction wrote.
pub(in crate::run) struct Latest;

impl Arg for Copied {
    type Kept = Copied;

    #[inline(always)]
    unsafe fn peek<'a>(r: &Registers, field: usize) -> &'a Value {
        // SAFETY: the field is a slot.
        unsafe { &*r.base.add(field) }
    }
}

impl Arg for Taken {
    type Kept = Copied;
    const TAKEN: bool = true;

    #[inline(always)]
    unsafe fn peek<'a>(r: &Registers, field: usize) -> &'a Value {
        // SAFETY: the field is a slot.
        unsafe { Copied::peek(r, field) }
    }

    #[inline(always)]
    unsafe fn own(r: &Registers, field: usize) -> Value {
        // SAFETY: the field is a slot.
        unsafe { quick::take(r.slot(field)) }
    }

    #[inline(always)]
    unsafe fn spent(r: &Registers, field: usize) -> Value {
        // SAFETY: the field is a slot.
        unsafe { Self::own(r, field) }
    }
}

impl Arg for Fixed {
    type Kept = Fixed;

    #[inline(always)]
    unsafe fn peek<'a>(_: &Registers, field: usize) -> &'a Value {
        // SAFETY: the field is the address of a value that the unit owns.
        unsafe { &*std::ptr::with_exposed_provenance(field) }
    }
}

impl<A: Arg> Num for A {
    #[inline(always)]
    unsafe fn number(r: &Registers, field: usize) -> f64 {
        // SAFETY: as the caller promises.
        quick::float(unsafe { A::peek(r, field) })
    }
}

impl Num for Latest {
    #[inline(always)]
    unsafe fn number(r: &Registers, _: usize) -> f64 {
        r.latest
    }
}

/// The same choice made at run time, for instructions with many operands.
#[derive(Clone, Copy)]
pub(in crate::run) enum Source {
    Copy(usize),
    Take(usize),
    Fixed(*const Value),
}

impl Source {
    /// What goes in a field of the instruction.
    pub(in crate::run) fn field(self) -> usize {
        match self {
            Source::Copy(slot) | Source::Take(slot) => slot,
            Source::Fixed(value) => value.expose_provenance(),
        }
    }

    /// # Safety
    /// It is a `Copy`.
    #[inline(always)]
    pub(super) unsafe fn slot(self) -> usize {
        // SAFETY: as the caller promises.
        let Source::Copy(slot) = self else { unsafe { std::hint::unreachable_unchecked() } };
        slot
    }

    /// # Safety
    /// `field` is the address of `count` sources.
    #[inline(always)]
    pub(super) unsafe fn list<'a>(field: usize, count: usize) -> &'a [Source] {
        // SAFETY: as the caller promises.
        unsafe { std::slice::from_raw_parts(std::ptr::with_exposed_provenance(field), count) }
    }

    #[inline(always)]
    pub(super) unsafe fn peek<'a>(self, r: &Registers) -> &'a Value {
        // SAFETY: as for `Arg`.
        unsafe {
            match self {
                Source::Copy(slot) | Source::Take(slot) => Copied::peek(r, slot),
                Source::Fixed(value) => &*value,
            }
        }
    }

    #[inline(always)]
    pub(super) unsafe fn own(self, r: &Registers) -> Value {
        // SAFETY: as for `Arg`.
        unsafe {
            match self {
                Source::Take(slot) => Taken::own(r, slot),
                _ => self.peek(r).clone(),
            }
        }
    }
}

/// How many operands an instruction has. One that is known beforehand needs no loop.
pub(in crate::run) trait Size: 'static {
    fn of(field: usize) -> usize;
}

pub(in crate::run) struct Exactly<const N: usize>;
/// As many as a field says.
pub(in crate::run) struct Counted;

impl<const N: usize> Size for Exactly<N> {
    #[inline(always)]
    fn of(_: usize) -> usize {
        N
    }
}

impl Size for Counted {
    #[inline(always)]
    fn of(field: usize) -> usize {
        field
    }
}
