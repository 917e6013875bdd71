//! The two machines' rules, as a view lists them.

use langx_account::{About, Rule as Line};

use crate::rule::Move;
use crate::{Rule, Variant};

/// Landin's, in the order of [`Rule::ALL`], then the short machine's.
static RULES: [Line; 14] = [
    Line::new("1", "C is empty: resume the state on the dump, with the result on its stack"),
    Line::new("2a", "an identifier heads C: push its value in E"),
    Line::new("2b", "a λ-expression heads C: push a closure of it and E"),
    Line::new("2c1", "ap finds a closure on S: save the state and enter its body"),
    Line::new("2c2", "ap finds a basic function on S: push its result"),
    Line::new("2d", "a combination heads C: replace it by operand, operator and ap"),
    Line::new("Y1", "ap finds Y on S: take a fresh cell, to apply Y's argument to"),
    Line::new("Y2", "tie heads C: copy the result into Y's cell"),
    Line::new("2op", "an infix expression heads C: replace it by its operands and operator"),
    Line::new("op", "an operator heads C: the top two of S become its result"),
    Line::new("2list", "a list of n items heads C: replace it by its items and list n"),
    Line::new("list", "list n heads C: the top n of S become one list"),
    Line::new("2if", "a conditional heads C: replace it by its test and choose"),
    Line::new("if", "choose heads C: take the test from S, and put one branch on C"),
];

pub(crate) fn about(is_short: bool, variant: Variant) -> About {
    let tail_calls = variant == Variant::TailRecursive;
    let name = match (is_short, tail_calls) {
        (false, false) => "Landin's machine",
        (false, true) => "the tail-recursive machine",
        (true, false) => "the short machine",
        (true, true) => "the tail-recursive short machine",
    };
    let rules = if is_short { &RULES[..] } else { &RULES[..Rule::ALL.len()] };
    let mut about = About::new(name, rules, "C and D are both empty");
    (about.folds, about.tail_calls) = (!is_short, tail_calls);
    about
}

impl Move {
    /// Its place in the table, and the items that it takes from S and C and puts there. A list has
    /// `items`. `Y2` counts the cell as new, since its contents are.
    pub(super) fn line(self, items: usize) -> (usize, [(usize, usize); 2]) {
        match self {
            Move::Landin(rule) => (
                rule as usize,
                match rule {
                    Rule::Return => [(1, 1), (0, 0)],
                    Rule::Identifier | Rule::Lambda => [(0, 1), (1, 0)],
                    Rule::ApplyClosure => [(2, 0), (1, 1)],
                    Rule::ApplyBasic | Rule::TieKnot => [(2, 1), (1, 0)],
                    Rule::Combination => [(0, 0), (1, 3)],
                    Rule::TakeCell => [(2, 3), (1, 2)],
                },
            ),
            Move::SplitInfix => (8, [(0, 0), (1, 3)]),
            Move::Operate => (9, [(2, 1), (1, 0)]),
            Move::SplitList => (10, [(0, 0), (1, items + 1)]),
            Move::Gather => (11, [(items, 1), (1, 0)]),
            Move::SplitConditional => (12, [(0, 0), (1, 2)]),
            Move::Choose => (13, [(1, 0), (1, 1)]),
        }
    }
}
