//! The constants of the initial environment: the names that front ends and machines agree on.
//! Their values belong to the runtime.

mod builtin;
mod library;

use std::borrow::Cow;
use std::num::NonZeroU32;

pub use builtin::Builtin;
pub use library::Library;

macro_rules! constants {
    ($($variant:ident $name:literal $argument:literal $help:literal,)*) => {
        /// A name that means something in every AE unless a λ binds it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Constant {
            $(#[doc = concat!("`", $name, $argument, "`: ", $help, ".")] $variant,)*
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

            /// What follows the name in a call, and what the call gives.
            const fn row(self) -> (&'static str, &'static str) {
                match self {
                    $(Constant::$variant => ($argument, $help),)*
                    Constant::Nth(_) => (" L", "that item of `L`"),
                }
            }
        }
    };
}

constants! {
    // Landin's own.
    H "h" " L" "the head of a list",
    T "t" " L" "the tail of a list",
    Null "null" " L" "whether a list is empty",
    Nullist "nullist" "" "the list of no items, `()`",
    Prefix "prefix" " x L" "`L` with `x` in front",
    Constructlist "constructlist" " (x, L)" "the same as `prefix x L`",
    Unitlist "unitlist" " x" "the list of one item",
    If "if" " p" "`2nd` when the number `p` is 0, else `1st`",
    Y "Y" " F" "the fixed point of `F`",
    True "true" "" "1",
    False "false" "" "0",
    // Infix operators, each applied to a list of two.
    Add "+" " (a, b)" "the sum",
    Subtract "-" " (a, b)" "the difference",
    Multiply "*" " (a, b)" "the product",
    Divide "/" " (a, b)" "the quotient",
    Remainder "%" " (a, b)" "the remainder, with the sign of `b`",
    Power "^" " (a, b)" "`a` to the power `b`",
    Append "@" " (a, b)" "two lists or two strings, joined",
    Equal "=" " (a, b)" "whether they have the same structure",
    NotEqual "!=" " (a, b)" "whether they differ",
    Less "<" " (a, b)" "whether `a` comes before `b`",
    LessOrEqual "<=" " (a, b)" "whether `a` comes no later than `b`",
    Greater ">" " (a, b)" "whether `a` comes after `b`",
    GreaterOrEqual ">=" " (a, b)" "whether `a` comes no earlier than `b`",
    And "∧" " (a, b)" "1 if neither number is 0; both are evaluated",
    Or "∨" " (a, b)" "1 unless both numbers are 0; both are evaluated",
    // What lowering emits besides.
    Negate "negate" " x" "`-x`",
    Not "not" " x" "1 if the number `x` is 0, else 0",
    MakeList "list" " (a, b, …)" "the typed list `[a; b; …]`",
    Index "index" " (l, i)" "item `i`, from 0",
    Update "update" " (l, i, j, …, v)" "a copy of `l` with `v` as item `j` of item `i`",
    Cast "cast" " (x, T)" "`x` with the type `T`",
    // The primitives and types of the linear-reduction paper.
    PrimPrint "_prim_print" " x" "prints a line",
    PrimLen "_prim_len" " l" "the number of items",
    PrimTail "_prim_tail" " l" "all but the first item",
    PrimType "_prim_type" " x" "the type of `x`",
    NumType "Num" "" "the type of numbers",
    StringType "String" "" "the type of strings",
    ListType "List" " T" "the type of a list of `T`; alone, of a list of unknown items",
    ProductType "Product" " (T, U, …)" "the type of such a product; alone, of `()`",
    ClosureType "Closure" "" "the type of functions",
    PrimitiveType "Primitive" "" "the type of primitives",
    TypeType "Type" " T" "the type of the type `T`",
    // The core of the prelude.
    Print "print" " x" "prints a line",
    Show "show" " x" "the string that `print` would write",
    Len "len" " l" "the number of items, characters or keys",
    Head "head" " l" "the first item",
    Tail "tail" " l" "all but the first item",
    TypeOf "type" " x" "the type of `x`",
    Error "error" " text" "stops the program with that message",
    Range "range" " (from, before)" "the list `from`, `from + 1`, … that stops short of `before`",
    Reverse "reverse" " l" "a list or a string, last item first",
    Sort "sort" " l" "the list in rising order",
    Take "take" " (n, l)" "the first `n` items",
    Drop "drop" " (n, l)" "all but the first `n` items",
    Split "split" " (sep, s)" "the parts of `s` between one `sep` and the next",
    Join "join" " (sep, l)" "the strings of `l` with `sep` between them",
    Number "number" " s" "the number that the string `s` spells",
    ReadLines "read_lines" " ()" "all the lines of input that are left",
    Args "args" "" "the program's arguments, a list of strings",
    Abs "abs" " x" "`x` without its sign",
    Floor "floor" " x" "`x` rounded down",
    Sqrt "sqrt" " x" "the square root",
    Sin "sin" " x" "the sine of `x` radians",
    Cos "cos" " x" "the cosine of `x` radians",
    Exp "exp" " x" "e to the power `x`",
    Log "log" " x" "the natural logarithm",
    Min "min" " (a, b)" "the lesser of two numbers or strings",
    Max "max" " (a, b)" "the greater of two numbers or strings",
    Pow "pow" " (a, b)" "`a` to the power `b`",
    Pi "pi" "" "π",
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
