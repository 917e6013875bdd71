//! Lowering against a direct interpreter, on random programs that print as they go, rebind names
//! in branches, sometimes fail, and call their variables what lowering calls its constants.

use std::fmt::{self, Display, Write};

use proptest::prelude::*;

use crate::seeded;
use crate::support::langx;

const NAMES: [&str; 6] = ["prefix", "nullist", "list", "index", "Y", "_"];

#[derive(Clone, Debug)]
enum Expression {
    Number(i64),
    Name(usize),
    /// Prints its operand and gives it.
    Say(Box<Expression>),
    /// Fails, without a call, when its operand is 7.
    Check(Box<Expression>),
    /// The first of two operands, by one of several spellings.
    First(usize, Box<[Expression; 2]>),
    And(Box<[Expression; 2]>),
    /// A block, or the call of a function with that body.
    Block(bool, Vec<Item>, Box<Expression>),
}

#[derive(Clone, Debug)]
enum Item {
    Let(usize, Expression),
    Evaluate(Expression),
    /// An `if` chain or a `switch`.
    Choice(bool, Vec<(Expression, Vec<Item>)>),
}

fn spell(items: &[Item]) -> String {
    items.iter().map(Item::to_string).collect()
}

impl Display for Expression {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(n) => write!(f, "{n}"),
            Self::Name(name) => f.write_str(NAMES[*name]),
            Self::Say(e) => write!(f, "(say {e})"),
            Self::Check(e) => write!(f, "([0; 1; 2; 3; 4; 5; 6].{e})"),
            Self::First(spelling, operands) => {
                let [a, b] = &**operands;
                match spelling {
                    0 => write!(f, "({a} + 0 * {b})"),
                    1 => write!(f, "(({a}, {b}).0)"),
                    2 => write!(f, "([{a}; {b}].0)"),
                    3 => write!(f, "(always {a} {b})"),
                    _ => write!(f, "({a} <| {b})"),
                }
            }
            Self::And(operands) => write!(f, "({} && {})", operands[0], operands[1]),
            Self::Block(false, items, last) => write!(f, "({{ {} {last} }})", spell(items)),
            Self::Block(true, items, last) => {
                write!(f, "({{ fun g () {{ {} {last} }} g () }})", spell(items))
            }
        }
    }
}

impl Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Let(name, e) => write!(f, "let {} = {e};", NAMES[*name]),
            Self::Evaluate(e) => write!(f, "{e};"),
            Self::Choice(false, arms) => {
                let arms = arms
                    .iter()
                    .map(|(guard, items)| format!("if ({guard}) {{ {} }}", spell(items)));
                f.write_str(&arms.collect::<Vec<_>>().join(" else "))
            }
            Self::Choice(true, arms) => {
                let arm =
                    |(guard, items): &(_, Vec<_>)| format!("| {guard} -> {{ {} }} ", spell(items));
                write!(f, "switch {}end ", arms.iter().map(arm).collect::<String>())
            }
        }
    }
}

type Environment = [i64; NAMES.len()];

fn value(expression: &Expression, names: Environment, out: &mut String) -> Option<i64> {
    match expression {
        Expression::Number(n) => Some(*n),
        Expression::Name(name) => Some(names[*name]),
        Expression::Say(e) => value(e, names, out).inspect(|n| writeln!(out, "{n}").unwrap()),
        Expression::Check(e) => value(e, names, out).filter(|&n| n != 7),
        Expression::First(_, operands) => {
            let first = value(&operands[0], names, out)?;
            value(&operands[1], names, out).map(|_| first)
        }
        Expression::And(operands) => Some(
            (value(&operands[0], names, out)? != 0 && value(&operands[1], names, out)? != 0).into(),
        ),
        Expression::Block(_, items, last) => value(last, perform(items, names, out)?, out),
    }
}

fn perform(items: &[Item], mut names: Environment, out: &mut String) -> Option<Environment> {
    for item in items {
        match item {
            Item::Let(name, e) => names[*name] = value(e, names, out)?,
            Item::Evaluate(e) => _ = value(e, names, out)?,
            Item::Choice(_, arms) => {
                for (guard, branch) in arms {
                    if value(guard, names, out)? != 0 {
                        names = perform(branch, names, out)?;
                        break;
                    }
                }
            }
        }
    }
    Some(names)
}

fn items(expression: BoxedStrategy<Expression>) -> impl Strategy<Value = Vec<Item>> {
    let simple = prop_oneof![
        2 => (0..NAMES.len(), expression.clone()).prop_map(|(name, e)| Item::Let(name, e)),
        1 => expression.clone().prop_map(Item::Evaluate),
    ];
    let item = simple.prop_recursive(2, 8, 2, move |item| {
        let arm = (expression.clone(), prop::collection::vec(item, 0..3));
        (any::<bool>(), prop::collection::vec(arm, 1..3))
            .prop_map(|(switch, arms)| Item::Choice(switch, arms))
    });
    prop::collection::vec(item, 1..4)
}

fn expressions() -> BoxedStrategy<Expression> {
    let leaf = prop_oneof![
        (0..8i64).prop_map(Expression::Number),
        (0..NAMES.len()).prop_map(Expression::Name)
    ];
    let nested = leaf.prop_recursive(3, 24, 2, |e| {
        let pair = || [e.clone(), e.clone()].prop_map(Box::new);
        prop_oneof![
            4 => e.clone().prop_map(|e| Expression::Say(e.into())),
            1 => e.clone().prop_map(|e| Expression::Check(e.into())),
            4 => (0..5usize, pair()).prop_map(|(spelling, pair)| Expression::First(spelling, pair)),
            1 => pair().prop_map(Expression::And),
            1 => (any::<bool>(), items(e.clone()), e.clone())
                .prop_map(|(call, items, last)| Expression::Block(call, items, last.into())),
        ]
    });
    nested.boxed()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn lowering_keeps_the_order_and_captures_nothing(mut program in items(expressions())) {
        let names = (0..NAMES.len()).map(Expression::Name);
        program.extend(names.map(|name| Item::Evaluate(Expression::Say(name.into()))));
        let mut expected = String::new();
        let ends = perform(&program, [0, 1, 2, 3, 4, 5], &mut expected).is_some();

        let text = format!(
            "fun say (x) {{ print x; x }} fun always (x) {{ fun (y) {{ x }} }} \
             infixl 1 <| = fun (a, b) {{ a }}; let ({}) = (0, 1, 2, 3, 4, 5); {}",
            NAMES.join(", "),
            spell(&program),
        );
        let ran = langx(&["run", "--engine", "landin", "-e", &text]);
        prop_assert_eq!((ran.out, ran.code), (expected, i32::from(!ends)), "{}\n{}", text, ran.err);
    }
}
