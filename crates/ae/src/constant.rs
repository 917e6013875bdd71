//! The constants of the initial environment: the names that front ends and machines agree on.
//! Their values belong to the runtime.

use std::borrow::Cow;
use std::num::NonZeroU32;

macro_rules! constants {
    ($($variant:ident $name:literal $doc:literal,)*) => {
        /// A name that means something in every AE unless a λ binds it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Constant {
            $(#[doc = $doc] $variant,)*
            /// `1st`, `2nd`, `3rd`, `4th`, …: selects that item of a list.
            Nth(NonZeroU32),
        }

        impl Constant {
            /// Every constant but the endless `1st`, `2nd`, ….
            pub const NAMED: &[Constant] = &[$(Constant::$variant),*];

            /// Its place in [`NAMED`](Self::NAMED), or the length of that for `1st`, `2nd`, ….
            pub const fn position(self) -> usize {
                enum Position { $($variant,)* Nth }
                match self {
                    $(Constant::$variant => Position::$variant as usize,)*
                    Constant::Nth(_) => Position::Nth as usize,
                }
            }

            /// The identifier.
            pub fn name(self) -> Cow<'static, str> {
                match self {
                    $(Constant::$variant => $name.into(),)*
                    Constant::Nth(n) => format!("{n}{}", ordinal_suffix(n.get())).into(),
                }
            }

            /// The constant with this identifier.
            pub fn from_name(name: &str) -> Option<Constant> {
                match name {
                    $($name => Some(Constant::$variant),)*
                    _ => ordinal(name).map(Constant::Nth),
                }
            }
        }
    };
}

constants! {
    // Landin's own.
    H "h" "`h L`: the head of a list.",
    T "t" "`t L`: the tail of a list.",
    Null "null" "`null L`: whether a list is empty.",
    Nullist "nullist" "The list of no items, `()`.",
    Prefix "prefix" "`prefix x L`: `L` with `x` in front.",
    Constructlist "constructlist" "`constructlist (x, L)`: the same as `prefix x L`.",
    Unitlist "unitlist" "`unitlist x`: the list of one item.",
    If "if" "`if p`: `2nd` when the number `p` is 0, else `1st`.",
    Y "Y" "`Y F`: the fixed point of `F`.",
    True "true" "1.",
    False "false" "0.",
    // Infix operators, each applied to a list of two.
    Add "+" "`a + b`",
    Subtract "-" "`a - b`",
    Multiply "*" "`a * b`",
    Divide "/" "`a / b`",
    Remainder "%" "`a % b`, with the sign of `b`.",
    Power "^" "`a ^ b`",
    Append "@" "`a @ b`: joins two lists or two strings.",
    Equal "=" "`a = b`: structural equality.",
    NotEqual "!=" "`a != b`",
    Less "<" "`a < b`",
    LessOrEqual "<=" "`a <= b`",
    Greater ">" "`a > b`",
    GreaterOrEqual ">=" "`a >= b`",
    And "∧" "`a ∧ b`: 1 if neither number is 0. Both are evaluated.",
    Or "∨" "`a ∨ b`: 1 unless both numbers are 0. Both are evaluated.",
    // What lowering emits besides.
    Negate "negate" "`negate x`: prefix `-`.",
    Not "not" "`not x`: 1 if the number `x` is 0, else 0.",
    MakeList "list" "`list (a, b, …)`: the typed list `[a; b; …]`.",
    Index "index" "`index (l, i)`: item `i`, from 0.",
    Update "update" "`update (l, i, j, …, v)`: a copy of `l` with `v` as item `j` of item `i`.",
    Cast "cast" "`cast (x, T)`: `x` with the type `T`.",
    // The primitives and types of the linear-reduction paper.
    PrimPrint "_prim_print" "Prints a line.",
    PrimLen "_prim_len" "The number of items.",
    PrimTail "_prim_tail" "All but the first item.",
    PrimType "_prim_type" "The type of a value.",
    NumType "Num" "The type of numbers.",
    StringType "String" "The type of strings.",
    ListType "List" "The type of a list of unknown items; `List T` builds a type.",
    ProductType "Product" "The type of `()`; `Product (T, U, …)` builds a type.",
    ClosureType "Closure" "The type of functions.",
    PrimitiveType "Primitive" "The type of primitives.",
    TypeType "Type" "`Type T` builds the type of the type `T`.",
    // The part of the prelude that Lang-X cannot express, or not at full speed.
    Print "print" "`print x`",
    Show "show" "`show x`",
    Len "len" "`len l`",
    Head "head" "`head l`",
    Tail "tail" "`tail l`",
    TypeOf "type" "`type x`",
    Error "error" "`error text`",
    Range "range" "`range (from, before)`",
    Reverse "reverse" "`reverse l`",
    Sort "sort" "`sort l`",
    Take "take" "`take (n, l)`",
    Drop "drop" "`drop (n, l)`",
    Split "split" "`split (sep, s)`",
    Join "join" "`join (sep, l)`",
    Number "number" "`number s`",
    ReadLines "read_lines" "`read_lines ()`",
    Args "args" "The program's arguments, a list of strings.",
    Abs "abs" "`abs x`",
    Floor "floor" "`floor x`",
    Sqrt "sqrt" "`sqrt x`",
    Sin "sin" "`sin x`",
    Cos "cos" "`cos x`",
    Exp "exp" "`exp x`",
    Log "log" "`log x`",
    Min "min" "`min (a, b)`",
    Max "max" "`max (a, b)`",
    Pow "pow" "`pow (a, b)`",
    Pi "pi" "π.",
}

impl Constant {
    /// Whether this is a name of the prelude.
    pub fn in_prelude(self) -> bool {
        self.listed_from(Constant::Print)
    }

    /// Whether a source program outside Landin's notation may use the name: the `_prim_`
    /// primitives, the types and the prelude.
    pub fn in_library(self) -> bool {
        self.listed_from(Constant::PrimPrint)
    }

    fn listed_from(self, first: Constant) -> bool {
        (first.position()..Self::NAMED.len()).contains(&self.position())
    }
}

fn ordinal_suffix(n: u32) -> &'static str {
    match (n % 10, n % 100) {
        (_, 11..=13) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    }
}

fn ordinal(name: &str) -> Option<NonZeroU32> {
    let (digits, suffix) = name.split_at_checked(name.len().checked_sub(2)?)?;
    let n: NonZeroU32 = digits.parse().ok()?;
    (!digits.starts_with(['0', '+']) && suffix == ordinal_suffix(n.get())).then_some(n)
}
