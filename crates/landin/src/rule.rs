//! The names of the steps, and of the two machines that take them.

use std::fmt;

/// Which branch of `Transform` a step took.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    /// `1`: C is empty, so the state on the dump resumes with the result.
    Return,
    /// `2a`: an identifier's value is loaded.
    Identifier,
    /// `2b`: a λ-expression's closure is loaded.
    Lambda,
    /// `2c1`: `ap` enters a closure.
    ApplyClosure,
    /// `2c2`: `ap` applies a basic function.
    ApplyBasic,
    /// `2d`: a combination is split into operand, operator and `ap`.
    Combination,
    /// `Y1`: `Y` takes a fresh cell, to which its argument is then applied.
    TakeCell,
    /// `Y2`: the result is copied into that cell.
    TieKnot,
}

impl Rule {
    /// Every rule, in the paper's order.
    pub const ALL: [Rule; 8] = [
        Rule::Return,
        Rule::Identifier,
        Rule::Lambda,
        Rule::ApplyClosure,
        Rule::ApplyBasic,
        Rule::Combination,
        Rule::TakeCell,
        Rule::TieKnot,
    ];

    /// `1`, `2a`, `2b`, `2c1`, `2c2`, `2d`, `Y1` or `Y2`.
    pub fn name(self) -> &'static str {
        ["1", "2a", "2b", "2c1", "2c2", "2d", "Y1", "Y2"][self as usize]
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What step 2c1 does when `ap` is the last item of C.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Variant {
    /// It saves the state on the dump, as always.
    #[default]
    Landin,
    /// It saves nothing, since nothing is left to do there.
    TailRecursive,
}

/// A step of either machine: one of Landin's, or one of the six that the short machine adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Landin(Rule),
    SplitInfix,
    Operate,
    SplitList,
    Gather,
    SplitConditional,
    Choose,
}
