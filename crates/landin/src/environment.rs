//! Environments and closures.

use std::rc::{Rc, Weak};

use langx_ae::{Ae, BoundVariable, Bv, Tree};
use langx_runtime::memory::Charge;
use langx_runtime::{Fault, Value};

/// What the allocator and the counts add to each allocation, roughly.
const OVERHEAD: usize = 24;

/// The value of a λ-expression. [`Value::as_closure`] finds one in a value of this machine.
pub struct Closure {
    lambda: Ae,
    environment: Environment,
    pub(crate) bv: Bv,
    pub(crate) body: Ae,
    _charge: Charge,
}

impl Closure {
    /// The λ-expression.
    pub fn lambda(&self) -> Ae {
        self.lambda
    }

    /// The environment in which it was evaluated.
    pub fn environment(&self) -> &Environment {
        &self.environment
    }
}

pub(crate) fn constructclosure(e: &Environment, lambda: Ae, bv: Bv, body: Ae) -> Value {
    let _charge = Charge::new(size_of::<Closure>() + OVERHEAD / 2);
    Value::closure(Closure { lambda, environment: e.clone(), bv, body, _charge })
}

/// The names of a bound variable part, paired with the parts of an argument.
pub(crate) struct Pairs {
    bv: Bv,
    values: Values,
}

enum Values {
    One(Value),
    Many(Box<[Value]>),
}

impl Values {
    #[inline]
    fn as_slice(&self) -> &[Value] {
        match self {
            Values::One(value) => std::slice::from_ref(value),
            Values::Many(values) => values,
        }
    }
}

/// Pairs each name in `bv`, from left to right, with its part of `argument`.
pub(crate) fn assoc(tree: &Tree, bv: Bv, argument: &Value) -> Result<Pairs, Fault> {
    if let BoundVariable::Name(_) = tree.bound_variable(bv) {
        return Ok(Pairs { bv, values: Values::One(argument.clone()) });
    }
    let mut values = Vec::new();
    argument.clone().assoc(tree, bv, |_, value| values.push(value))?;
    Ok(Pairs { bv, values: Values::Many(values.into()) })
}

/// The initial environment, or some pairs in front of another environment.
#[derive(Clone, Default)]
pub struct Environment(Option<Rc<Derived>>);

struct Derived {
    bv: Bv,
    values: Values,
    parent: Environment,
    /// An ancestor, placed as in a skew-binary list: any other is then O(log n) hops away.
    shortcut: Environment,
    depth: u32,
    number: u64,
    _charge: Charge,
}

impl Environment {
    /// Counts the environments that the run has derived, from 1. The initial environment, and
    /// any made while setting it up, have the number 0.
    pub fn number(&self) -> u64 {
        self.0.as_ref().map_or(0, |derived| derived.number)
    }

    /// The environment that this one was derived from.
    pub fn parent(&self) -> Option<&Environment> {
        self.0.as_ref().map(|derived| &derived.parent)
    }

    /// The bound variable part whose names this one adds to its parent's.
    pub fn bv(&self) -> Option<Bv> {
        self.0.as_ref().map(|derived| derived.bv)
    }

    /// The values of those names, in the order of [`Tree::bound_names`].
    #[inline]
    pub fn values(&self) -> &[Value] {
        self.0.as_ref().map_or(&[], |derived| derived.values.as_slice())
    }

    /// This environment with `pairs` in front, counted in `made` if there is one. Adding no pairs,
    /// as `λ(). …` does, gives the same environment.
    pub(crate) fn derive(&self, pairs: Pairs, made: Option<&mut u64>) -> Environment {
        let Pairs { bv, values } = pairs;
        let apart = match &values {
            Values::One(_) => 0,
            Values::Many(values) if values.is_empty() => return self.clone(),
            Values::Many(values) => size_of_val(&**values) + OVERHEAD / 2,
        };
        let (near, far) = (self.shortcut(), self.shortcut().shortcut());
        let even = self.depth() - near.depth() == near.depth() - far.depth();
        Environment(Some(Rc::new(Derived {
            bv,
            values,
            parent: self.clone(),
            shortcut: if even { far } else { self }.clone(),
            depth: self.depth() + 1,
            number: made.map_or(0, |made| {
                *made += 1;
                *made
            }),
            _charge: Charge::new(size_of::<Derived>() + OVERHEAD + apart),
        })))
    }

    /// The ancestor that is `depth` derivations from the initial environment.
    #[inline]
    pub(crate) fn at_depth(&self, depth: u32) -> &Environment {
        let mut e = self;
        while let Some(derived) = e.0.as_ref().filter(|derived| derived.depth > depth) {
            e = if derived.shortcut.depth() >= depth { &derived.shortcut } else { &derived.parent };
        }
        e
    }

    /// Whether the two are one environment.
    pub(crate) fn is(&self, other: &Environment) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }

    /// How many closures, states and other environments hold this one.
    pub(crate) fn holders(&self) -> usize {
        self.0.as_ref().map_or(0, Rc::strong_count)
    }

    pub(crate) fn downgrade(&self) -> WeakEnvironment {
        WeakEnvironment(self.0.as_ref().map(Rc::downgrade).unwrap_or_default())
    }

    fn depth(&self) -> u32 {
        self.0.as_ref().map_or(0, |derived| derived.depth)
    }

    fn shortcut(&self) -> &Environment {
        self.0.as_ref().map_or(self, |derived| &derived.shortcut)
    }
}

/// Refers to a derived environment without keeping it alive.
pub(crate) struct WeakEnvironment(Weak<Derived>);

impl WeakEnvironment {
    pub(crate) fn upgrade(&self) -> Option<Environment> {
        self.0.upgrade().map(|derived| Environment(Some(derived)))
    }
}

/// Frees a chain of any length without recursion.
impl Drop for Derived {
    fn drop(&mut self) {
        self.shortcut.0 = None;
        let mut next = self.parent.0.take();
        while let Some(mut derived) = next.and_then(Rc::into_inner) {
            next = derived.parent.0.take();
        }
    }
}
