//! The contents of S, E and C, as far as a view needs to know them.

use std::rc::Rc;

use langx_ae::Ae;

use crate::Outline;

/// An item of S, or the value of a name.
pub type Value = Rc<dyn Datum>;

/// E: a frame and those behind it.
pub type Environment = Rc<dyn Frame>;

/// An item of C.
pub type Code = Rc<dyn Instruction>;

/// S, E and C of the current state, or of one on the dump.
#[non_exhaustive]
pub struct Level<'a> {
    /// S; empty where only C was saved.
    pub stack: List<'a, Value>,
    /// E; none where only C was saved.
    pub environment: Option<Environment>,
    /// C.
    pub control: List<'a, Code>,
}

/// Items from the head.
pub type List<'a, T> = Box<dyn ExactSizeIterator<Item = T> + 'a>;

impl<'a> Level<'a> {
    /// A whole state.
    pub fn new(stack: List<'a, Value>, environment: Environment, control: List<'a, Code>) -> Self {
        Level { stack, environment: Some(environment), control }
    }

    /// What a [`Transfer::Branch`](crate::Transfer::Branch) saved.
    pub fn of_control(control: List<'a, Code>) -> Self {
        Level { stack: Box::new(std::iter::empty()), environment: None, control }
    }
}

/// A machine's value. `columns` may be `usize::MAX`, to ask for all of something.
pub trait Datum {
    /// The value in at most `columns`, each closure as [`Outline::closure`] writes it.
    fn show(&self, outline: &Outline<'_>, columns: usize) -> Shown;

    /// What a diagram can draw of it.
    fn shape(&self) -> Shape;

    /// A number that differs between any two values alive at once, unless they are one. Small
    /// values need none.
    fn identity(&self) -> Option<u64>;
}

/// A value as text.
#[derive(Default)]
#[non_exhaustive]
pub struct Shown {
    /// The text.
    pub text: String,
    /// The environments that it refers to.
    pub environments: Vec<Environment>,
    /// Whether it shows an empty cell, and so will change.
    pub is_open: bool,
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

/// The names that one step added to an environment.
pub trait Frame {
    /// Counts the frames as the run makes them, from 1; each is the head of E when it is new. The
    /// initial environment is 0, and is not shown.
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
    /// The name, or whatever else the code finds the value by.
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

/// An item of a machine's control. `columns` may be `usize::MAX`.
pub trait Instruction {
    /// The item in at most `columns`.
    fn text(&self, outline: &Outline<'_>, columns: usize) -> String;

    /// The AE that it is, or belongs to.
    fn ae(&self) -> Ae;

    /// Whether its step will be [minor](crate::Step::is_minor).
    fn is_minor(&self, _outline: &Outline<'_>) -> bool {
        false
    }
}
