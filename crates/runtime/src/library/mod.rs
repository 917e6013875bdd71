//! What each name of the [`Library`] does.

pub(crate) mod dictionaries;
mod lists;
mod numbers;
mod prelude;
mod strings;

use langx_ae::Library as L;

use crate::primitives::{io, operands};
use crate::types::Type;
use crate::work::heeding;
use crate::{Fault, Host, Value};

type Given = Result<Value, Fault>;

/// How to call a library function. It owns its operands, and looks inside knots itself.
#[derive(Clone, Copy)]
pub enum Body {
    /// Not a function, but this value.
    Value(fn() -> Value),
    /// A function of one operand.
    One(fn(Value) -> Given),
    /// A function of a product of two, which need not be built.
    Two(fn(Value, Value) -> Given),
    /// A function of a product of three.
    Three(fn(Value, Value, Value) -> Given),
    /// A function that does input or output.
    Host(fn(Value, &mut dyn Host) -> Given),
}

/// The function that `name` names.
pub fn body(name: L) -> Body {
    match name {
        L::AnyType => Body::Value(|| Type::ANY.into()),
        L::DictType => Body::Value(|| Type::DICT.into()),
        L::Dict => Body::One(dictionaries::dict),
        L::Get => Body::Three(dictionaries::get),
        L::Has => Body::Two(dictionaries::has),
        L::Put => Body::Three(dictionaries::put),
        L::Remove => Body::Two(dictionaries::remove),
        L::Keys => Body::One(|d| dictionaries::listed(L::Keys, d, |[key, _]| key)),
        L::Values => Body::One(|d| dictionaries::listed(L::Values, d, |[_, value]| value)),
        L::Items => Body::One(|d| dictionaries::listed(L::Items, d, dictionaries::pair)),
        L::Least => Body::One(dictionaries::least),
        L::ReadLine => Body::Host(|_, host| io::read_line(host)),
        L::Write => Body::Host(|x, host| io::write(&x.resolved()?, "", host)),
        L::Ord => Body::One(strings::ord),
        L::Chr => Body::One(strings::chr),
        L::Lower => Body::One(|s| strings::recased(L::Lower, s)),
        L::Upper => Body::One(|s| strings::recased(L::Upper, s)),
        L::Trim => Body::One(strings::trim),
        L::Words => Body::One(strings::words),
        L::Find => Body::Two(lists::find),
        L::Slice => Body::Three(lists::slice),
        L::Replace => Body::Three(strings::replace),
        L::PadLeft => Body::Two(|width, s| strings::pad(L::PadLeft, width, s)),
        L::PadRight => Body::Two(|width, s| strings::pad(L::PadRight, width, s)),
        L::Fixed => Body::Two(numbers::fixed),
        L::Round => Body::One(|x| numbers::of(L::Round, x, f64::round)),
        L::Ceil => Body::One(|x| numbers::of(L::Ceil, x, f64::ceil)),
        L::Succ => Body::One(|n| numbers::of(L::Succ, n, |n| n + 1.0)),
        L::Pred => Body::One(|n| numbers::of(L::Pred, n, |n| n - 1.0)),
        L::Repeat => Body::Two(lists::repeat),
        L::KindOf => Body::One(prelude::kind_of),
        L::NoneOf => Body::One(prelude::none_of),
        L::MapStart => Body::One(|l| Ok(prelude::start(&[l]))),
        L::ZipStart => {
            Body::Two(|l, m| Ok(dictionaries::pair([Value::number(0.0), prelude::start(&[l, m])])))
        }
        _ => unreachable!("a test checks that `{}` has a body", name.name()),
    }
}

pub(crate) fn apply(name: L, argument: Value, host: &mut dyn Host) -> Given {
    let is_interrupted = || host.interrupted();
    match body(name) {
        Body::Value(value) => crate::apply(&value(), argument, host),
        Body::One(function) => heeding(&is_interrupted, || function(argument)),
        Body::Two(function) => {
            heeding(&is_interrupted, || operands(name, argument).and_then(|[a, b]| function(a, b)))
        }
        Body::Three(function) => heeding(&is_interrupted, || {
            operands(name, argument).and_then(|[a, b, c]| function(a, b, c))
        }),
        Body::Host(function) => function(argument, host),
    }
}

#[test]
fn every_row_has_a_body_of_its_arity() {
    for &name in L::ALL {
        let arity = match body(name) {
            Body::Value(_) => 0,
            Body::One(_) | Body::Host(_) => 1,
            Body::Two(_) => 2,
            Body::Three(_) => 3,
        };
        assert_eq!(arity, name.arity(), "{}", name.name());
    }
}
