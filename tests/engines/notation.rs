//! Random AEs in Landin's notation: closed but untyped, with knots and shadowed constants.

use super::dice::Dice;

const NAMES: &[&str] = &["x", "y", "f", "g", "L", "x", "f", "prefix", "nullist", "Y", "h"];
const LEAVES: &[&str] = &["1", "0", "2", "()", "(1, 2)", "(3, 4, 5)", "\"s\"", "(λx. x)", "true"];
const BASICS: &[&str] = &[
    "h",
    "t",
    "null",
    "2nd",
    "3rd",
    "unitlist",
    "prefix",
    "constructlist",
    "print",
    "len",
    "list",
    "type",
    "Y",
    "(+)",
    "(=)",
    "(if)",
    "index",
    "update",
    "show",
    "not",
    "map",
    "sum",
    "List",
    "write",
    "read_line",
    "succ",
    "repeat",
];

/// `#` is a hole. `$` binds a name or a list of them for the holes after it, and `;` ends that.
const TEMPLATES: &[&str] = &[
    "# #",
    "λ$. #",
    "λ$. #",
    "{λ$. #;}[#]",
    "{λ$. #;}[#, #]",
    "#, #",
    "#, #, #",
    "# : #",
    "if # then # else #",
    "if null # then # else #",
    "# + #",
    "# - #",
    "# < #",
    "if # <= # then # else #",
    "print # * #",
    "(λ$. #;) (#, #) + #",
    "# = #",
    "# ∧ #",
    "# @ #",
    "list (#, #)",
    "list (unitlist #) @ #",
    "(if) # (#, #)",
    "len # = 0",
    "print #",
    "Y λ$. #",
    "Y λ$. (#, #)",
    "Y λ$. (#, λ$. #)",
    "Y λ$. # : # : #",
    "{Y λ$. λ$. #;;}[#]",
    "1st (Y λ$. (λ$. #;, λ$. #;);) #",
    "{λk. Y k}[λ$. λ$. #;;] #",
    "cast (#, List Num)",
    "{λk. k (k #)}[λ$. #]",
];

pub(crate) fn program(mut dice: Dice) -> String {
    ae(&mut dice, &mut Vec::new(), 4) + "\n"
}

fn ae(dice: &mut Dice, scope: &mut Vec<&'static str>, depth: usize) -> String {
    match dice.roll(if depth == 0 { 4 } else { 12 }) {
        1..4 if !scope.is_empty() => return dice.pick(scope).into(),
        0..3 => return dice.pick(LEAVES).into(),
        3 => return dice.pick(BASICS).into(),
        4 | 5 => return format!("({} {})", dice.pick(BASICS), ae(dice, scope, depth - 1)),
        _ => {}
    }
    let (mut text, mut marks, outside) = (String::from("("), Vec::new(), scope.len());
    for c in dice.pick(TEMPLATES).chars() {
        match c {
            '#' => text += &ae(dice, scope, depth - 1),
            '$' => {
                marks.push(scope.len());
                text += &bound_variable(dice, scope);
            }
            ';' => scope.truncate(marks.pop().unwrap_or(outside)),
            c => text.push(c),
        }
    }
    scope.truncate(outside);
    text + ")"
}

fn bound_variable(dice: &mut Dice, scope: &mut Vec<&'static str>) -> String {
    let (name, [a, b, c]) = (dice.pick(NAMES), dice.pick(&[["f", "g", "x"], ["x", "y", "prefix"]]));
    let (text, names) = match dice.roll(12) {
        0..8 => (name.into(), vec![name]),
        8..10 => (format!("({a}, {b})"), vec![a, b]),
        10 => (format!("({a}, ({b}, {c}))"), vec![a, b, c]),
        _ => ("()".into(), vec![]),
    };
    scope.extend(names);
    text
}
