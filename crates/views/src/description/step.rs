//! What one step did.

use langx_ae::{Ae, Constant};
use langx_landin::{Call, Rule, State};
use langx_runtime::Value;

use super::{Outline, Part};
use crate::Detail;

/// A step, with what it took from the state before it.
#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) rule: Rule,
    /// The AE at the head of C, or the combination that an `ap`, `tie` or return belongs to.
    pub(crate) ae: Ae,
    /// The closure that 2c1 entered or that rule 1 left.
    pub(crate) call: Option<Call>,
    /// Whether 2c1 saved nothing on the dump.
    pub(crate) is_tail_call: bool,
    /// `1st S` and `2nd S`, for the steps that `ap` takes.
    pub(crate) applied: Option<Application>,
    /// The least detail at which it is shown.
    pub(crate) detail: Detail,
}

#[derive(Clone)]
pub(crate) struct Application {
    pub(crate) function: Value,
    pub(crate) argument: Value,
}

/// How many items a rule takes from the head of a list, and then puts there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Effect {
    pub(crate) pops: usize,
    pub(crate) pushes: usize,
}

impl Step {
    /// The effect on S, then on C. Rules 2c1 and 1 also exchange both lists with the dump, between
    /// the pops and the pushes. `Y2` counts the cell as new, since its contents are.
    pub(crate) fn effects(&self) -> [Effect; 2] {
        let counts = match self.rule {
            Rule::Return => [(1, 1), (0, 0)],
            Rule::Identifier | Rule::Lambda => [(0, 1), (1, 0)],
            Rule::ApplyClosure => [(2, 0), (1, 1)],
            Rule::ApplyBasic | Rule::TieKnot => [(2, 1), (1, 0)],
            Rule::Combination => [(0, 0), (1, 3)],
            Rule::TakeCell => [(2, 3), (1, 2)],
        };
        counts.map(|(pops, pushes)| Effect { pops, pushes })
    }

    /// Whether the step starts on an AE, rather than finishing one.
    pub(crate) fn begins_ae(&self) -> bool {
        matches!(self.rule, Rule::Identifier | Rule::Lambda | Rule::Combination)
    }

    pub(super) fn least_detail(&self, outline: &Outline<'_>) -> Detail {
        let hidden = outline.in_prelude(self.ae);
        match (self.call, outline.part(self.ae)) {
            (Some(call), _) if hidden && outline.in_prelude(call.lambda) => Detail::Full,
            (Some(call), _) if call.is_function(outline.program) => Detail::Calls,
            (Some(_), _) => Detail::Compact,
            _ if hidden => Detail::Full,
            (_, Part::Written) => Detail::Compact,
            (_, Part::List | Part::Test) if !self.begins_ae() => Detail::Compact,
            _ => Detail::Full,
        }
    }

    /// The basic function that 2c2 applied, if it has a name.
    pub(crate) fn basic(&self) -> Option<Constant> {
        self.applied.as_ref()?.function.as_basic()
    }
}

impl Application {
    /// What `ap` is about to apply.
    #[inline]
    pub(super) fn next(state: &State) -> Option<Application> {
        let mut stack = state.current().stack().cloned();
        Some(Application { function: stack.next()?.followed(), argument: stack.next()? })
    }
}

/// What a rule does, whatever the program.
pub(crate) fn meaning(rule: Rule) -> &'static str {
    match rule {
        Rule::Return => "C is empty: resume the state on the dump, with the result on its stack",
        Rule::Identifier => "an identifier heads C: push its value in E",
        Rule::Lambda => "a λ-expression heads C: push a closure of it and E",
        Rule::ApplyClosure => "ap finds a closure on S: save the state and enter its body",
        Rule::ApplyBasic => "ap finds a basic function on S: push its result",
        Rule::Combination => "a combination heads C: replace it by operand, operator and ap",
        Rule::TakeCell => "ap finds Y on S: take a fresh cell, to apply Y's argument to",
        Rule::TieKnot => "tie heads C: copy the result into Y's cell",
    }
}
