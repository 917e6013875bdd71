//! How a message speaks of functions, values and numbers.

use langx_ae::{Builtin, Constant};

use crate::{Kind, Value, types};

/// The longest excerpt of a value or a type that a message quotes.
pub(crate) const EXCERPT: usize = 60;

/// How a message names a constant: what lowering emits goes by what the author wrote.
pub(crate) fn subject(who: impl Into<Builtin>) -> String {
    let who = who.into();
    let Builtin::Constant(constant) = who else { return format!("`{}`", who.name()) };
    match constant {
        Constant::If => "a condition".into(),
        Constant::Negate => "prefix `-`".into(),
        Constant::Not => "negation".into(),
        Constant::Index => "indexing".into(),
        Constant::Update => "replacing an item".into(),
        Constant::Cast => "a cast".into(),
        Constant::Equal | Constant::NotEqual => "a test for equality".into(),
        named => format!("`{}`", named.name()),
    }
}

/// An excerpt in backquotes.
pub(crate) fn quoted(value: &Value) -> String {
    format!("`{}`", value.excerpt(EXCERPT))
}

/// An excerpt with its type.
pub(crate) fn described(value: &Value) -> String {
    if value.is_function() {
        return "a function".into();
    }
    if value.kind() == Kind::Inert {
        return format!("{}, which has no value", quoted(value));
    }
    format!("{}, a {}", quoted(value), type_name(value))
}

pub(super) fn type_name(value: &Value) -> String {
    match types::type_of(value) {
        _ if value.is_function() => "a function".into(),
        Ok(found) if value.kind() == Kind::Relabelled => format!("relabelled {}", found.excerpt()),
        Ok(found) => found.excerpt(),
        Err(_) => "Product".into(),
    }
}

/// "1 item", "2 items".
pub(crate) fn counted(count: usize, unit: &str) -> String {
    format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
}
