//! The basic functions: what step 2c2 does.

pub(crate) mod io;
pub(crate) mod numbers;
pub(crate) mod sequences;
pub(crate) mod strings;

use std::cmp::Ordering;
use std::num::NonZeroU32;

use langx_ae::{Builtin, Constant as C, Slip};

use crate::heap::Atom;
use crate::types::{self, Head, Type};
use crate::work::heeding;
use crate::{Fault, Host, Kind, Value, compare, fault, library, product};

const TYPE: &str = "a type such as `Num`";

/// Applies anything but a closure or `Y`, which only a machine can. Fails if `function` is not one.
pub fn apply(function: &Value, argument: Value, host: &mut dyn Host) -> Result<Value, Fault> {
    if let Some(basic) = function.as_basic() {
        return unary(basic, argument, host);
    }
    if let Some(name) = function.as_library() {
        return library::apply(name, argument, host);
    }
    if let Some(head) = function.as_prefixing() {
        return product::prefix(head.clone(), argument);
    }
    match function.as_type() {
        Some(Type::LIST) => Ok(type_operand(C::ListType, argument)?.list()?.into()),
        Some(Type::TYPE) => {
            Ok(Type::new(Head::Type, &[type_operand(C::TypeType, argument)?])?.into())
        }
        Some(Type::PRODUCT) => product_type(argument.resolved()?),
        _ if function.as_knot().is_some() => apply(&function.clone().resolved()?, argument, host),
        _ if function.as_inert().is_some() => {
            Ok(Value::inert_application(function.clone(), argument))
        }
        _ => Err(not_a_function(function, &argument)),
    }
}

/// Whether `basic` takes a list of two, which [`binary`] accepts unbuilt.
pub fn is_binary(basic: C) -> bool {
    basic.is_infix()
        || matches!(basic, C::Constructlist | C::Index | C::Cast | C::Range | C::Take | C::Drop)
        || matches!(basic, C::Split | C::Join | C::Min | C::Max | C::Pow)
}

/// Applies the basic function `basic`.
pub fn unary(basic: C, argument: Value, host: &mut dyn Host) -> Result<Value, Fault> {
    match basic {
        // These only store their argument or ignore it, so it may be an empty knot.
        C::Prefix => Ok(Value::prefixing(argument)),
        C::Unitlist => product::prefix(argument, Value::NULLIST),
        C::ReadLines => io::read_lines(host),
        C::Print | C::PrimPrint => io::write(&argument.resolved()?, "\n", host),
        _ => heeding(&|| host.interrupted(), || compute(basic, argument.resolved()?)),
    }
}

/// Applies a basic function that needs nothing of the host.
#[inline(always)]
fn compute(basic: C, x: Value) -> Result<Value, Fault> {
    match basic {
        _ if is_binary(basic) => {
            let [left, right] = operands(basic, x)?;
            binary(basic, left, right)
        }
        C::If => {
            Ok(Value::atom(Atom::Nth, if numbers::operand(basic, &x)? != 0.0 { 1 } else { 2 }))
        }
        C::Null => Ok(Value::truth(sequences::is_empty(&x)?)),
        C::H | C::Head => sequences::nth(basic, &x, NonZeroU32::MIN),
        C::Nth(n) => sequences::nth(basic, &x, n),
        C::T | C::Tail | C::PrimTail => sequences::tail(basic, x),
        C::Len | C::PrimLen => Ok(Value::number(sequences::len(basic, &x)? as f64)),
        C::MakeList => sequences::list(product::product_operand(basic, x)?.product_items()?),
        C::Update => {
            let operands = product::product_operand(basic, x)?.product_items()?;
            sequences::update(operands)
        }
        C::Reverse => sequences::reverse(x),
        C::Sort => sequences::sort(x),
        C::TypeOf | C::PrimType if x.kind() == Kind::Inert => {
            Err(Fault::wanted(basic, "a value", &x))
        }
        C::TypeOf | C::PrimType => Ok(types::type_of(&x)?.into()),
        C::Show => io::show(&x),
        C::Error => Err(io::raise(&x)),
        C::Number => strings::number(&x),
        _ => match numbers::function(basic) {
            Some(function) => Ok(Value::number(function(numbers::operand(basic, &x)?))),
            None => Err(Fault::new(format!("only a machine can apply `{}`", basic.name()))),
        },
    }
}

/// Applies a basic function for which [`is_binary`] holds to `(left, right)`.
pub fn binary(basic: C, left: Value, right: Value) -> Result<Value, Fault> {
    if basic == C::Constructlist {
        return product::prefix(left, right);
    }
    let (left, right) = (left.resolved()?, right.resolved()?);
    let ordered = |test: fn(Ordering) -> bool| {
        Ok(Value::truth(compare::order(basic, &left, &right)?.is_some_and(test)))
    };
    match basic {
        C::Equal => Ok(Value::truth(compare::equal(&left, &right)?)),
        C::NotEqual => Ok(Value::truth(!compare::equal(&left, &right)?)),
        C::Less => ordered(Ordering::is_lt),
        C::LessOrEqual => ordered(Ordering::is_le),
        C::Greater => ordered(Ordering::is_gt),
        C::GreaterOrEqual => ordered(Ordering::is_ge),
        C::Min | C::Max => Ok(match compare::order(basic, &left, &right)? {
            None => Value::number(f64::NAN),
            Some(order) if order.is_le() == (basic == C::Min) => left,
            Some(_) => right,
        }),
        C::Append => sequences::append(left, right),
        C::Index => sequences::index(&left, &right),
        C::Cast if right.kind() == Kind::List => Err(Fault::wanted(basic, TYPE, &right)
            .hint("`:` gives a value a type; to put `x` in front of a list, write `[x] @ l`")),
        C::Cast => types::cast(left, type_operand(basic, right)?),
        C::Range => sequences::range(&left, &right),
        C::Take => sequences::slice(basic, right, 0, sequences::count(basic, &left)?),
        C::Drop => sequences::slice(basic, right, sequences::count(basic, &left)?, usize::MAX),
        C::Split => strings::split(&left, &right),
        C::Join => strings::join(&left, right),
        _ => numbers::operate(basic, &left, &right),
    }
}

/// The items of the product that `who` takes as its argument.
pub(crate) fn operands<const N: usize>(
    who: impl Into<Builtin>,
    argument: Value,
) -> Result<[Value; N], Fault> {
    let argument = argument.resolved()?;
    if argument.known_length() == Some(N) {
        let mut items = argument.product_parts();
        return Ok(std::array::from_fn(|_| items.next().unwrap_or(Value::NULLIST)));
    }
    if argument.is_product()
        && let Ok(items) = argument.product_items()?.try_into()
    {
        return Ok(items);
    }
    Err(miscounted(who.into(), N, &argument))
}

#[cold]
fn miscounted(who: Builtin, count: usize, argument: &Value) -> Fault {
    let shape = match who {
        Builtin::Constant(constant) if !constant.in_prelude() => "(a, b)".into(),
        _ => who.usage(),
    };
    let wanted = format!("{} arguments, as in `{shape}`", if count == 2 { "two" } else { "three" });
    let (fault, name) = (Fault::wanted(who, &wanted, argument), who.name());
    let fault = if argument.is_product() { fault } else { fault.slip(Slip::NotAList, argument) };
    match (who, argument.kind()) {
        (Builtin::Constant(C::Range), Kind::Number) => {
            fault.hint(format!("to count from 0, write `range (0, {argument})`"))
        }
        (Builtin::Constant(C::Range), Kind::Product) if argument.known_length() == Some(3) => {
            fault.hint("to count in steps of 2, write `map (fun (i) { 2 * i }, range (0, n))`")
        }
        (Builtin::Constant(C::Min | C::Max), Kind::List) => {
            fault.hint(format!("for a whole list, write `fold ({name}, head l, l)`"))
        }
        (Builtin::Constant(C::Min | C::Max), Kind::Product) => {
            fault.hint(format!("for three, write `{name} (a, {name} (b, c))`"))
        }
        (Builtin::Constant(C::Split), Kind::Text) => fault.hint("`words s` splits at white space"),
        (Builtin::Constant(C::Join), Kind::List) => {
            fault.hint("with nothing between the strings, write `join (\"\", l)`")
        }
        _ => fault,
    }
}

fn type_operand(who: C, operand: Value) -> Result<Type, Fault> {
    let operand = operand.resolved()?;
    operand.as_type().ok_or_else(|| Fault::wanted(who, TYPE, &operand))
}

fn product_type(argument: Value) -> Result<Value, Fault> {
    let items = if argument.is_product() { argument.product_items()? } else { vec![argument] };
    let parts = items.into_iter().map(|item| type_operand(C::ProductType, item));
    Ok(Type::new(Head::Product, &parts.collect::<Result<Vec<_>, _>>()?)?.into())
}

#[cold]
fn not_a_function(function: &Value, argument: &Value) -> Fault {
    Fault::new(format!("only a function can be called, but this is {}", fault::described(function)))
        .label(format!("{} is applied to {}", fault::quoted(function), fault::quoted(argument)))
        .about(function)
        .slip(Slip::Operator, function)
}
