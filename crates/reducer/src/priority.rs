//! Priorities, and the usual ways for a rule to choose the priority of its result.

use std::fmt;

/// An integer, ±∞, or a point halfway between two integers.
///
/// The halves serve operators that group to the right: one that arrives just above its own
/// priority does not combine with an equal on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Priority {
    halves: i16,
}

impl Priority {
    /// ∞
    pub const INFINITY: Priority = Priority { halves: i16::MAX - 1 };
    /// −∞
    pub const MINUS_INFINITY: Priority = Priority { halves: i16::MIN };

    /// The priority `n`.
    pub const fn of(n: i8) -> Priority {
        Priority { halves: n as i16 * 2 }
    }

    /// Half a step above [`whole`](Self::whole). The infinities stay as they are.
    #[must_use]
    pub const fn and_a_half(self) -> Priority {
        if self.halves == Self::INFINITY.halves || self.halves == Self::MINUS_INFINITY.halves {
            return self;
        }
        Priority { halves: self.halves | 1 }
    }

    /// Rounded down to an integer.
    #[must_use]
    pub const fn whole(self) -> Priority {
        Priority { halves: self.halves & !1 }
    }
}

impl fmt::Display for Priority {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::INFINITY => f.write_str("∞"),
            Self::MINUS_INFINITY => f.write_str("-∞"),
            Priority { halves } => write!(f, "{}", f32::from(halves) / 2.0),
        }
    }
}

/// The priority of the left term.
pub fn fst(i: Priority, _: Priority) -> Priority {
    i
}

/// The priority of the right term.
pub fn snd(_: Priority, j: Priority) -> Priority {
    j
}

/// Always ∞.
pub fn infty(_: Priority, _: Priority) -> Priority {
    Priority::INFINITY
}

/// Always −∞.
pub fn minfty(_: Priority, _: Priority) -> Priority {
    Priority::MINUS_INFINITY
}
