//! What to write in place of the words and operators of other languages.

const LOOP: &str = "Lang-X has no loops: write a recursive function, or use `map`, `filter` or \
                    `fold` on `range (0, n)`";

/// Keywords that a program is most unlikely to have bound as names.
pub(crate) const STATEMENTS: &[&str] = &[
    "while", "for", "foreach", "def", "function", "var", "const", "return", "elif", "elsif",
    "elseif", "else", "match", "case", "class", "try", "begin",
];

pub(crate) const SWITCH: &str = "a `switch` reads `switch | guard -> { … } | guard -> { … } end`";
pub(crate) const CASES: &str = "choose among cases with `switch | guard -> { … } | 1 -> { … } end`";
pub(crate) const ANONYMOUS: &str = "write an anonymous function as `fun (x) { … }`";
pub(crate) const LAST_ARM: &str = "the guard that always holds is `1`: write `| 1 -> { … }`";
pub(crate) const SLICE: &str = "take part of a list or a string with `drop (n, l)`, `take (n, l)` \
                                or `slice (from, before, l)`";
pub(crate) const DICTIONARY: &str = "braces make a block; a dictionary is `dict [(key, value); …]`";
pub(crate) const NO_METHODS: &str =
    "`.` only indexes: there are no fields, methods or modules, so write `len l` and the like";
pub(crate) const INTERPOLATION: &str =
    "a string is plain text: join the parts, as in `\"x is \" @ show x`";
const DECLARATION: &str = "bind a name with `let name = …;`";

/// For a word that is followed by a name and `=`.
pub(crate) fn for_declaration(word: &str) -> Option<&'static str> {
    match word {
        "int" | "float" | "double" | "long" | "bool" | "string" | "str" | "char" => {
            Some(DECLARATION)
        }
        "type" | "data" | "struct" | "enum" => for_word("class"),
        _ => for_word(word),
    }
}

pub(crate) fn for_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "return" => "Lang-X has no `return`: a function gives the value of its last item",
        "while" | "for" | "foreach" | "loop" | "do" | "until" | "break" | "continue" => LOOP,
        "def" | "fn" | "func" | "function" | "define" | "defun" | "void" => {
            "define a function with `fun name (x) { … }`"
        }
        "lambda" | "λ" => ANONYMOUS,
        "var" | "val" | "const" | "local" | "auto" => DECLARATION,
        "int" | "parseInt" | "int_of_string" | "int_of_float" | "truncate" | "trunc" => {
            "read a number from a string with `number s`, and drop a fraction with `floor x`"
        }
        "float" | "double" | "parseFloat" | "Number" | "float_of_string" | "read" | "tonumber" => {
            "read a number from a string with `number s`"
        }
        "float_of_int" | "fromIntegral" | "Int" | "Integer" | "Float" | "Double" | "Bool" => {
            "there is one type of number, `Num`, and nothing needs converting or declaring"
        }
        "true" | "True" => "Lang-X has no booleans: write 1 for true",
        "false" | "False" => "Lang-X has no booleans: write 0 for false",
        "null" | "nil" | "None" | "Nothing" | "undefined" | "nullist" => {
            "write `()` for nothing, or `[]` for the empty list"
        }
        "and" => "write `&&` for \"and\"",
        "or" => "write `||` for \"or\"",
        "not" => "write `!` for \"not\"",
        "mod" | "rem" => "write `%` for the remainder",
        "div" | "quot" | "divmod" => {
            "divide and round down with `floor (a / b)`; `%` gives the rest"
        }
        "is" => "write `==` to compare",
        "inf" | "Infinity" | "infinity" => "write `1 / 0` for infinity",
        "pass" => "write `{ }` for a branch that does nothing",
        "begin" => "a block is written `{ … }`",
        "try" | "catch" | "except" => "an error cannot be caught: test beforehand, with `if`",
        "class" | "new" | "struct" | "Some" | "Just" => {
            "there are no classes or constructors: group values in a product, such as `(name, age)`"
        }
        "ref" | "global" | "nonlocal" | "mutable" => {
            "nothing is mutable: pass the value in, and give the new one back as the result"
        }
        "Math" | "math" | "Array" | "Object" | "Printf" | "Hashtbl" | "Map" | "sys" => {
            "there are no modules: the library's names stand alone, as in `sqrt x` and `len l`"
        }
        "typeof" | "isinstance" | "instanceof" => "compare types with `type x == Num`",
        "list" | "tuple" => {
            "write a list as `[1; 2; 3]`; `range`, `map` and `filter` give lists already"
        }
        "set" | "Set" | "Counter" | "defaultdict" => {
            "keep keys in a dictionary, as in `put (dict [], k, 1)`"
        }
        "fst" | "snd" => "the items of a product are `p.0` and `p.1`",
        "nth" => "item `i` of a list is `l.i`",
        "last" | "pop" | "init" => {
            "the last item is `l.(len l - 1)`, and the others `take (len l - 1, l)`"
        }
        "hd" | "car" | "first" => "the first item of a list is `head l`",
        "tl" | "cdr" => "all but the first item of a list is `tail l`",
        "sorted" | "sortBy" | "sortOn" => "write `sort l`, or `sort_by (f, l)`",
        "reversed" | "rev" => "write `reverse l`",
        "reduce" | "foldl" | "foldr" | "fold_left" | "fold_right" => "write `fold (f, start, l)`",
        "forEach" | "iter" | "mapM_" | "fmap" => "call a function on each item with `map (f, l)`",
        "enumerate" => "pair each item with its index by `zip (range (0, len l), l)`",
        "xrange" => "write `range (from, before)`",
        "maximum" | "minimum" => "write `fold (max, head l, l)`, or the same with `min`",
        "replicate" => "write `repeat (n, x)`",
        "elem" | "mem" | "includes" | "contains" | "indexOf" => {
            "`find (x, l)` gives the index of `x`, or -1; `has (d, k)` asks a dictionary"
        }
        "substring" | "substr" => SLICE,
        "strip" => "write `trim s`",
        "toUpperCase" | "toLowerCase" | "toUpper" | "toLower" => "write `upper s` or `lower s`",
        "format" | "sprintf" | "toFixed" => {
            "join strings with `@`, and use `show x` or `fixed (2, x)`"
        }
        "elif" | "elsif" | "elseif" => "write `else if (condition) { … }`",
        "else" => "`else` goes straight after the first branch of an `if`, with no `;` before it",
        "then" => "Lang-X has no `then`: write `if (condition) { … } else { … }`",
        "in" => {
            "Lang-X has no `in`: end a `let` with `;`, and test for an item with `find (x, l) >= 0`; \
             `let … in` belongs to Landin's notation (`.ae` files, `--lang ae`)"
        }
        "where" => {
            "`where` belongs to Landin's notation (`.ae` files); in Lang-X, put a `let` first"
        }
        "match" | "case" | "with" | "of" => CASES,
        "default" | "otherwise" => LAST_ARM,
        "println" | "printf" | "puts" | "echo" | "console" | "putStrLn" | "print_endline"
        | "print_int" => "print a line with `print x`",
        "putStr" | "print_string" => "print with no line break by `write x`",
        "length" | "size" => "the length of a list or a string is `len l`",
        "str" | "repr" | "to_string" | "toString" | "string_of_int" | "string_of_float" => {
            "turn a value into a string with `show x`"
        }
        "append" | "push" | "concat" | "cons" => "join lists with `@`, as in `l @ [x]`",
        "input" | "readline" | "getLine" | "prompt" | "read_int" => {
            "read a line with `read_line ()`, or all of them with `read_lines ()`"
        }
        "include" | "require" | "use" | "open" => "bring in another file with `import \"lib.lx\";`",
        "throw" | "raise" | "failwith" | "assert" | "exit" => {
            "stop with a message by `error \"text\"`"
        }
        _ => return None,
    })
}

pub(crate) fn for_operator(operator: &str) -> Option<&'static str> {
    Some(match operator {
        "^" => "write `pow (a, b)` for a power, and `a @ b` to join strings",
        "!!" => "item `i` of a list is `l.i`",
        "$" | "@@" | "|>" => "apply a function by writing it first, with brackets: `f (g x)`",
        "<$>" => "write `map (f, l)`",
        "<<" | ">>" => "there are no shifts: write `x * pow (2, n)` or `floor (x / pow (2, n))`",
        "**" | "↑" => {
            "write `pow (a, b)` for a power, or declare an operator: `infixr 3 ** = pow;`"
        }
        "&" | "∧" => "write `&&` for \"and\"",
        "|" | "∨" => "write `||` for \"or\"",
        "¬" | "~" => "write `!` for \"not\"",
        "===" => "write `==` to compare",
        "/=" => "write `!=` for \"not equal\", and `let x = x / 2;` to bind a name again",
        "!==" | "<>" | "~=" => "write `!=` for \"not equal\"",
        "=<" => "write `<=` for \"at most\"",
        "=>" => {
            "a function is `fun (x) { … }`, an arm is `| guard -> { … }`, and \"at least\" is `>=`"
        }
        "+=" | "-=" | "*=" | "%=" | "@=" | "--" => {
            "nothing changes in place: bind the name again, as in `let x = x + 1;`"
        }
        "++" => "join lists or strings with `@`; count up with `let x = x + 1;`",
        ":=" | "←" => DECLARATION,
        "::" => "put an item in front of a list with `[x] @ l`; types are never declared",
        "?" => "write a conditional as `if (condition) { … } else { … }`",
        "\\" => {
            "write an anonymous function as `fun (x) { … }`; λ-terms belong to Landin's notation \
             (`.ae` files, `--lang ae`)"
        }
        _ => return None,
    })
}
