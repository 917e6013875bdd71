//! The library that everyday programs need. A function is one row here, and one function in the
//! runtime's `library`.

macro_rules! library {
    ($($variant:ident $name:literal $argument:literal $help:literal,)*) => {
        /// A name of the library. Like a [`Constant`](super::Constant), it means something in
        /// every AE unless a λ binds it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Library {
            $(#[doc = concat!("`", $name, $argument, "`: ", $help, ".")] $variant,)*
        }

        impl Library {
            /// Every name, each at the index that `as usize` gives it.
            pub const ALL: &[Library] = &[$(Library::$variant),*];

            /// The identifier.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Library::$variant => $name,)*
                }
            }

            /// The name with this identifier.
            pub fn from_name(name: &str) -> Option<Library> {
                match name {
                    $($name => Some(Library::$variant),)*
                    _ => None,
                }
            }

            /// What follows the name in a call, and what the call gives.
            pub(super) const fn row(self) -> (&'static str, &'static str) {
                match self {
                    $(Library::$variant => ($argument, $help),)*
                }
            }
        }
    };
}

library! {
    AnyType "Any" "" "the item type of a list whose items need not agree",
    DictType "Dict" "" "the type of dictionaries",
    Dict "dict" " pairs" "the dictionary of a list of `(key, value)`; of two equal keys the later holds",
    Get "get" " (d, k, otherwise)" "the value of the key `k`, or `otherwise` if there is none",
    Has "has" " (d, k)" "whether `d` has the key `k`",
    Put "put" " (d, k, v)" "a copy of `d` in which `k` has the value `v`",
    Remove "remove" " (d, k)" "a copy of `d` without the key `k`",
    Keys "keys" " d" "the keys, in rising order",
    Values "values" " d" "the values, in rising order of key",
    Items "items" " d" "each `(key, value)`, in rising order of key",
    Least "least" " d" "the `(key, value)` of the smallest key",
    ReadLine "read_line" " ()" "the next line of input, or `()` at its end",
    Write "write" " x" "prints `x` with no line break",
    Ord "ord" " c" "the code point of the character `c`",
    Chr "chr" " n" "the character with the code point `n`",
    Lower "lower" " s" "`s` in lower case",
    Upper "upper" " s" "`s` in upper case",
    Trim "trim" " s" "`s` without white space at either end",
    Words "words" " s" "the parts of `s` between runs of white space",
    Find "find" " (part, l)" "the first index of a substring or an item, else -1",
    Slice "slice" " (from, before, l)" "a part of a list or a string, cut to fit",
    Replace "replace" " (old, new, s)" "`s` with `new` for every `old`",
    PadLeft "pad_left" " (width, s)" "`s` with spaces in front, to fill `width`",
    PadRight "pad_right" " (width, s)" "`s` with spaces behind, to fill `width`",
    Fixed "fixed" " (decimals, x)" "`x` as a string with that many decimals",
    Round "round" " x" "the nearest whole number, a half going away from 0",
    Ceil "ceil" " x" "`x` rounded up",
    Succ "succ" " n" "`n + 1`",
    Pred "pred" " n" "`n - 1`",
    Repeat "repeat" " (n, x)" "the list of `n` times `x`",
    // For the prelude alone. Each stands where a plainer form took as many steps, so that the step
    // numbers of a trace stay what they were.
    KindOf "_kind_of" " l" "`type l`, unless `l` is a dictionary",
    NoneOf "_none_of" " l" "the empty list of the type of the items of `l`",
    MapStart "_map_start" " l" "`[]`, as a `List Any` if `l` is one",
    ZipStart "_zip_start" " (l, m)" "`(0, [])`, the list a `List Any` if `l` or `m` is one",
}

impl Library {
    /// How many operands it takes: several as one product, and none if it is not a function.
    pub fn arity(self) -> usize {
        match self.row().0 {
            "" => 0,
            argument => argument.split(',').count(),
        }
    }
}
