//! The operators and the built-in functions.

use langx_ae::Constant;
use langx_runtime::quick;

/// How each built-in function is called, and what it gives.
pub(crate) const FUNCTIONS: &[(&str, &str)] = &[
    ("operate(o, a, b)", "Lang-X's operator `o` on two numbers, so 1 or 0 for a comparison"),
    ("quotient(a, b)", "`a` divided by `b`, rounded towards 0"),
    ("is_number(x)", "`True` or `False`"),
    ("is_symbol(x)", "`True` or `False`"),
    ("prime(x)", "the symbol `x` with one more `'`"),
    ("cell(x)", "a new cell that holds `x`"),
    ("args", "the list of the terms given after `--`"),
    ("error(\"{x} is wrong\")", "nothing: the run stops with that message"),
];

/// The name in a usage of [`FUNCTIONS`].
pub(crate) fn name_in(usage: &str) -> &str {
    usage.split('(').next().unwrap_or(usage)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primitive {
    /// Arithmetic, or a comparison of numbers.
    Numeric(Constant),
    Equal,
    Unequal,
    Join,
    Operate,
    Quotient,
    IsNumber,
    IsSymbol,
    Prime,
    Cell,
    Args,
}
use Primitive::*;

impl Primitive {
    pub(crate) fn named(name: &str) -> Option<Primitive> {
        let in_order = [Operate, Quotient, IsNumber, IsSymbol, Prime, Cell, Args];
        in_order.get(FUNCTIONS.iter().position(|it| name_in(it.0) == name)?).copied()
    }

    pub(crate) fn operator(sign: &str) -> Option<Primitive> {
        match sign {
            "=" => Some(Equal),
            "!=" => Some(Unequal),
            _ => Constant::from_name(sign).map(Numeric),
        }
    }

    pub(crate) fn arity(self) -> usize {
        match self {
            Args => 0,
            IsNumber | IsSymbol | Prime | Cell => 1,
            Numeric(_) | Equal | Unequal | Join | Quotient => 2,
            Operate => 3,
        }
    }

    /// What to say when it has no value.
    pub(super) fn needs(self) -> String {
        match self {
            Numeric(operator) => format!("`{}` needs two numbers", operator.name()),
            Operate => "`operate` needs an operator and two numbers".into(),
            Quotient => "`quotient` needs two numbers, and cannot divide by 0".into(),
            Prime => "`prime` needs a symbol".into(),
            _ => "`++` needs a list on its left".into(),
        }
    }
}

/// Lang-X's `operator` on two numbers.
pub(super) fn operate(operator: Constant, a: f64, b: f64) -> Option<f64> {
    let holds = match operator {
        Constant::Equal => a == b,
        Constant::NotEqual => a != b,
        Constant::Less => a < b,
        Constant::LessOrEqual => a <= b,
        Constant::Greater => a > b,
        Constant::GreaterOrEqual => a >= b,
        _ => return Some(quick::operator(operator)?(a, b)),
    };
    Some(f64::from(holds))
}
