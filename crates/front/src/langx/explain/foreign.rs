//! What to write in place of the words and operators of other languages.

const LOOP: &str = "Lang-X has no loops: write a recursive function, or use `map`, `filter` or \
                    `fold` on `range (0, n)`";

/// Keywords that a program is most unlikely to have bound as names.
pub(super) const STATEMENTS: [&str; 11] = [
    "while", "for", "foreach", "def", "function", "var", "return", "elif", "elsif", "elseif",
    "else",
];

pub(crate) fn for_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "return" => "Lang-X has no `return`: a function gives the value of its last item",
        "while" | "for" | "foreach" | "loop" | "do" | "until" | "break" | "continue" => LOOP,
        "def" | "fn" | "func" | "function" | "define" | "defun" | "void" => {
            "define a function with `fun name (x) { … }`"
        }
        "lambda" | "λ" => "write an anonymous function as `fun (x) { … }`",
        "var" | "val" | "const" | "local" | "int" | "float" | "double" | "auto" => {
            "bind a name with `let name = …;`"
        }
        "true" | "True" => "Lang-X has no booleans: write 1 for true",
        "false" | "False" => "Lang-X has no booleans: write 0 for false",
        "null" | "nil" | "None" | "undefined" | "nullist" => {
            "write `()` for nothing, or `[]` for the empty list"
        }
        "and" => "write `&&` for \"and\"",
        "or" => "write `||` for \"or\"",
        "not" => "write `!` for \"not\"",
        "mod" => "write `%` for the remainder",
        "elif" | "elsif" | "elseif" => "write `else if (condition) { … }`",
        "else" => "`else` goes straight after the first branch of an `if`, with no `;` before it",
        "then" => "Lang-X has no `then`: write `if (condition) { … } else { … }`",
        "in" => "Lang-X has no `in`: end a `let` with `;`, and the name is bound from there on",
        "where" => {
            "`where` belongs to Landin's notation (`.ae` files); in Lang-X, put a `let` first"
        }
        "match" | "case" => "choose among cases with `switch | guard -> { … } | 1 -> { … } end`",
        "default" | "otherwise" => "the guard that always holds is `1`",
        "println" | "printf" | "puts" | "echo" | "console" => "print a line with `print x`",
        "length" | "size" => "the length of a list or a string is `len l`",
        "str" | "to_string" | "toString" => "turn a value into a string with `show x`",
        "append" | "push" | "concat" | "cons" => "join lists with `@`, as in `l @ [x]`",
        "input" | "readline" => "read standard input with `read_lines ()`",
        "include" | "require" | "use" => "bring in another file with `import \"lib.lx\";`",
        "throw" | "raise" => "stop with a message by `error \"text\"`",
        _ => return None,
    })
}

pub(super) fn for_operator(operator: &str) -> Option<&'static str> {
    Some(match operator {
        "^" | "**" | "↑" => {
            "write `pow (a, b)` for a power, or declare an operator: `infixr 3 ** = pow;`"
        }
        "&" | "∧" => "write `&&` for \"and\"",
        "|" | "∨" => "write `||` for \"or\"",
        "¬" | "~" => "write `!` for \"not\"",
        "===" => "write `==` to compare",
        "!==" | "<>" | "/=" | "~=" => "write `!=` for \"not equal\"",
        "=<" => "write `<=` for \"at most\"",
        "=>" => {
            "a function is `fun (x) { … }`, an arm is `| guard -> { … }`, and \"at least\" is `>=`"
        }
        "+=" | "-=" | "*=" | "%=" | "@=" | "--" => {
            "nothing changes in place: bind the name again, as in `let x = x + 1;`"
        }
        "++" => "join lists or strings with `@`; count up with `let x = x + 1;`",
        ":=" | "←" => "bind a name with `let name = …;`",
        "::" => "put an item in front of a list with `[x] @ l`",
        "?" => "write a conditional as `if (condition) { … } else { … }`",
        "\\" => "write an anonymous function as `fun (x) { … }`",
        _ => return None,
    })
}
