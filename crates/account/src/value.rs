//! Values and environments, as far as a view needs to know them.

use std::rc::Rc;

use langx_ae::Ae;
use langx_runtime::Kind;

use crate::{Outline, Shown};

/// An item of a register, or the value of a name.
pub type Value = Rc<dyn Datum>;

/// A frame and those behind it.
pub type Environment = Rc<dyn Frame>;

/// Items from the head.
pub type List<'a, T> = Box<dyn ExactSizeIterator<Item = T> + 'a>;

/// A machine's value. `columns` may be `usize::MAX`, to ask for all of something.
pub trait Datum {
    /// The value in at most `columns`.
    fn show(&self, outline: &Outline<'_>, columns: usize) -> Shown;

    /// What a diagram can draw of it.
    fn shape(&self) -> Shape;

    /// A number that differs between any two values alive at once, unless they are one. Small
    /// values need none.
    fn identity(&self) -> Option<u64>;

    /// The AE that it is or belongs to, if it is an item of the control that a view may fold.
    fn code_of(&self) -> Option<Ae> {
        None
    }

    /// Whether it is code whose step will be [minor](crate::Transition::is_minor).
    fn is_minor_code(&self, _outline: &Outline<'_>) -> bool {
        false
    }
}

/// The outermost structure of a value.
#[non_exhaustive]
pub enum Shape {
    /// Its text says all that there is.
    Plain,
    /// Code with its environment.
    Closure {
        /// As [`Call::lambda`](crate::Call::lambda).
        lambda: Ae,
        /// Where its free variables have their values.
        environment: Environment,
    },
    /// The values inside a list or its like, which may be endless.
    List(Box<dyn Iterator<Item = Value>>),
    /// A cell, with its contents once it is filled.
    Cell(Option<Value>),
}

impl Shape {
    /// That of one of the runtime's values which is no closure. `wrap` makes its parts the
    /// machine's.
    pub fn of(value: &langx_runtime::Value, wrap: fn(langx_runtime::Value) -> Value) -> Shape {
        match value.kind() {
            Kind::List | Kind::Product | Kind::Dictionary => {
                Shape::List(Box::new(value.parts().map(wrap)))
            }
            Kind::Knot => Shape::Cell(value.parts().next().map(|it| wrap(it.followed()))),
            _ => Shape::Plain,
        }
    }
}

/// The names that one step added to an environment.
pub trait Frame {
    /// Counts the frames as the run makes them, from 1. The initial environment is 0, and is not
    /// shown. A value may refer to an environment that has not been the current one.
    fn number(&self) -> u64;

    /// The environment that this one extends.
    fn parent(&self) -> Option<Environment>;

    /// Its names and their values, in order.
    fn bindings<'a>(&'a self, outline: &'a Outline<'a>) -> List<'a, Binding>;

    /// Whether the prelude's code made it.
    fn in_prelude(&self, outline: &Outline<'_>) -> bool;

    /// Whether a later step will replace its bindings.
    fn is_open(&self) -> bool {
        false
    }

    /// `E1`, `E2`, ….
    fn label(&self) -> String {
        format!("E{}", self.number())
    }
}

/// A name in an environment.
#[non_exhaustive]
pub struct Binding {
    /// The name, or whatever else the code finds the value by. It may be empty.
    pub name: String,
    /// Its value.
    pub value: Value,
}

impl Binding {
    /// `name = value`
    pub fn new(name: String, value: Value) -> Self {
        Binding { name, value }
    }
}
