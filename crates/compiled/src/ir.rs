//! An AE with its names removed and its combinations disentangled: blocks of steps, each applying
//! one operation to constants and variables, in just the order that Landin's machine would.

use std::ops::{Index, IndexMut};

use langx_ae::{Ae, Bv, Constant, Library};
use langx_runtime::Value;

use crate::few::Few;

/// The most arguments that are passed without being made into a list.
pub(crate) const MAX_ARGUMENTS: usize = langx_runtime::quick::MAX_TUPLE;

macro_rules! tables {
    ($($id:ident $table:ident $item:ty;)*) => {
        #[derive(Default)]
        pub(crate) struct Ir {
            $(pub(crate) $table: Vec<$item>,)*
            /// Whether `Y` may tie a knot, after which even `[x]` can fail.
            pub(crate) knots: bool,
        }
        $(
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
            pub(crate) struct $id(pub(crate) u32);

            impl Add<$item> for Ir {
                type Id = $id;
                fn add(&mut self, item: $item) -> $id {
                    self.$table.push(item);
                    $id(self.$table.len() as u32 - 1)
                }
            }

            impl Index<$id> for Ir {
                type Output = $item;
                fn index(&self, id: $id) -> &$item {
                    &self.$table[id.0 as usize]
                }
            }

            impl IndexMut<$id> for Ir {
                fn index_mut(&mut self, id: $id) -> &mut $item {
                    &mut self.$table[id.0 as usize]
                }
            }
        )*
    };
}

pub(crate) trait Add<T> {
    type Id;
    fn add(&mut self, item: T) -> Self::Id;
}

tables! {
    Var variables Variable;
    BlockId blocks Block;
    FunctionId functions Function;
    GroupId groups Group;
    PlaceId places Place;
    RowId rows Few<Atom>;
}

impl FunctionId {
    /// The program itself, which runs once.
    pub(crate) const MAIN: FunctionId = FunctionId(0);
    /// What runs when `Y` is applied as a value.
    pub(crate) const FIX: FunctionId = FunctionId(1);
}

impl PlaceId {
    pub(crate) const NOWHERE: PlaceId = PlaceId(0);
}

/// Where an error in a step is reported.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    Nowhere,
    At(Ae),
    /// In the body of a function that was copied into the place of `call`.
    Inlined {
        inner: PlaceId,
        call: PlaceId,
    },
}

/// Is given a value once, by one step or as a parameter.
pub(crate) struct Variable {
    pub(crate) owner: FunctionId,
    pub(crate) known: Known,
    /// Whether it is called, or handed to a function that calls what it is given.
    pub(crate) applied: bool,
    /// Set by `liveness`.
    pub(crate) used: bool,
}

/// Variables that were made one after another.
#[derive(Clone, Copy, Default)]
pub(crate) struct Vars {
    pub(crate) first: u32,
    pub(crate) count: u32,
}

impl Vars {
    pub(crate) fn len(self) -> usize {
        self.count as usize
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = Var> {
        (self.first..self.first + self.count).map(Var)
    }

    /// The variable, if there is just one.
    pub(crate) fn only(self) -> Option<Var> {
        (self.count == 1).then_some(Var(self.first))
    }

    pub(crate) fn atoms(self) -> Vec<Atom> {
        self.iter().map(Atom::Variable).collect()
    }
}

impl From<Var> for Vars {
    fn from(var: Var) -> Vars {
        Vars { first: var.0, count: 1 }
    }
}

/// What is known of a variable's value before the program runs.
#[derive(Clone, Copy)]
pub(crate) enum Known {
    Nothing,
    /// It is 0 or 1.
    Truth,
    Product(RowId),
    /// It is the list of this one item.
    Single(RowId),
    Function(FunctionId),
}

#[derive(Clone, Debug)]
pub(crate) enum Atom {
    Constant(Value),
    Variable(Var),
    /// A variable that is not used again, so its value can be taken. Put in by `liveness`.
    Last(Var),
}

impl Atom {
    pub(crate) fn var(&self) -> Option<Var> {
        match *self {
            Atom::Variable(var) | Atom::Last(var) => Some(var),
            Atom::Constant(_) => None,
        }
    }

    pub(crate) fn constant(&self) -> Option<&Value> {
        match self {
            Atom::Constant(value) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn number(&self) -> Option<f64> {
        self.constant()?.as_number()
    }

    pub(crate) fn is_last(&self, var: Var) -> bool {
        matches!(*self, Atom::Last(last) if last == var)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Block {
    pub(crate) steps: Vec<Step>,
    pub(crate) results: Vec<Atom>,
}

#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) targets: Vars,
    pub(crate) operation: Operation,
    pub(crate) operands: Few<Atom>,
    pub(crate) place: PlaceId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    /// Makes one value from its operands.
    Make(Make),
    /// Takes a product apart, one level deep.
    Unpack(Bv),
    /// Makes a closure of each function in the group. `liveness` lists what they capture.
    Closures(GroupId),
    /// Calls a known function with one argument for each parameter, then its closure.
    Call(FunctionId),
    /// Applies the last operand to the one before, or to the list of those before.
    Apply,
    /// Runs the first block unless the operand is 0, and gives that block's results.
    If([BlockId; 2]),
}

/// The operations that make one value from their operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Make {
    Unary(Constant),
    Binary(Constant),
    /// Has an operand for each argument that the function takes.
    Library(Library),
    /// `l.i`, or `get (d, k, otherwise)`, which may leave a hole there; see `lending`.
    Lend,
    /// `[x] @ l`
    Cons,
    /// `l @ [x]`
    Snoc,
    Product,
    List,
    Update,
    /// Step Y1.
    Knot,
    /// Step Y2.
    Tie,
}

impl Make {
    pub(crate) fn is_comparison(self) -> bool {
        matches!(self, Make::Binary(basic) if basic.is_comparison())
    }

    /// Whether it fails unless all its operands are numbers.
    pub(crate) fn is_arithmetic(self) -> bool {
        match self {
            Make::Unary(basic) => langx_runtime::quick::function(basic).is_some(),
            Make::Binary(basic) => langx_runtime::quick::operator(basic).is_some(),
            _ => false,
        }
    }

    /// Whether it gains by being the only owner of an operand.
    pub(crate) fn changes_in_place(self) -> bool {
        matches!(self, Make::Update | Make::Snoc | Make::Lend | Make::Binary(Constant::Append))
            || matches!(self, Make::Library(Library::Put | Library::Remove))
    }

    pub(crate) fn gives_number(self) -> bool {
        use Constant::*;
        self.is_comparison()
            || self.is_arithmetic()
            || matches!(self, Make::Unary(Len | PrimLen | Null | Number))
            || matches!(self, Make::Library(Library::Has | Library::Ord | Library::Find))
            || matches!(self, Make::Library(Library::Round | Library::Ceil))
            || matches!(self, Make::Library(Library::Succ | Library::Pred))
    }
}

pub(crate) struct Function {
    /// Its λ-expression; `MAIN` and `FIX` have none.
    pub(crate) lambda: Option<Ae>,
    pub(crate) group: GroupId,
    /// One for each name in its bound variable part, however they are nested.
    pub(crate) parameters: Vars,
    pub(crate) body: BlockId,
    /// How many steps a copy of it takes; `None` if it is recursive or is still being built.
    pub(crate) size: Option<usize>,
}

/// Functions that may call each other. Their closures capture the same values, and none captures
/// another: a closure is made afresh where one is needed, so direct recursion makes no cycle.
pub(crate) struct Group {
    pub(crate) members: Vec<(Var, FunctionId)>,
    pub(crate) recursive: bool,
    /// It came with an inlined body, so what it captures was an argument and should not be kept.
    pub(crate) copied: bool,
    /// Set by `liveness`: it captures the closure of the function around it, in place of a long
    /// list of what that one captures. Flat closures nested deep would take quadratic space.
    pub(crate) linked: bool,
}
