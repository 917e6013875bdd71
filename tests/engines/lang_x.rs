//! Random Lang-X programs: well scoped, mostly well typed, and almost always finite.

use super::dice::Dice;

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Num,
    Text,
    List,
    Table,
    Pair,
    Pairs,
    /// From numbers to numbers.
    Dict,
    /// From a number to a number.
    Unary,
    /// From a pair to a number.
    Binary,
}

use Sort::{Binary, Dict, List, Num, Pair, Pairs, Table, Text, Unary};

const SORTS: [Sort; 13] =
    [Num, Num, Num, List, List, Text, Text, Dict, Table, Pair, Pairs, Unary, Binary];

/// Being recursive, this is never inlined, so it hides a constant from the compiler.
const HIDE: &str = "fun hide (x) { if (0) { hide x } else { x } }\n\
                    fun say (x) { print x; x }\n";

/// Ways to write a value of a sort. `N`, `S`, `L`, `T`, `P`, `Q`, `D`, `U` and `B` are holes for each.
fn templates(sort: Sort) -> &'static [&'static str] {
    match sort {
        Num => &[
            "N + N",
            "N - N",
            "N * N",
            "N / N",
            "N % N",
            "-N",
            "!N",
            "N < N",
            "N >= N",
            "N <= N",
            "N > N",
            "N == N",
            "N != N",
            "N && N",
            "N || N",
            "N < N && N != N || !(N > N)",
            "U N",
            "B (N, N)",
            "B P",
            "len L",
            "len S",
            "len L == 0",
            "len P > 0",
            "L.0",
            "L.(N % 2)",
            "P.1",
            "T.0.1",
            "head L",
            "sum L",
            "fold (B, N, L)",
            "L == L",
            "L == []",
            "S == S",
            "S < S",
            "P == P",
            "P == ()",
            "Q != Q",
            "min (N, N)",
            "max P",
            "floor N",
            "abs N",
            "sqrt N",
            "cos N",
            "pow (N, 2)",
            "(N : List Num) : Num",
            "type L == type L",
            "(range (0, 40) @ L).37",
            "fold (fun (n, (a, b)) { n + a * b }, 0, Q)",
            "D.1",
            "get (D, N, N)",
            "has (D, N)",
            "len D",
            "D == D",
            "ord (S.0)",
            "find (S, S)",
            "find (N, L)",
            "round N",
            "ceil N",
            "succ N",
            "pred N",
            "any (U, L)",
            "all (U, L)",
            "len (((N, S) : List Any) @ L)",
            "write S == ()",
        ],
        Text => &[
            "S @ S",
            "show N",
            "show Q",
            "show D",
            "S.0",
            "tail S",
            "take (N, S)",
            "drop (N, S)",
            "slice (N, N, S)",
            "join (S, map (show, L))",
            "join (S, words S)",
            "reverse S",
            "upper S",
            "lower S",
            "trim S",
            "chr (955 + N)",
            "replace (S, S, S)",
            "pad_left (N, S)",
            "pad_right (N, S)",
            "fixed (2, N)",
            "show (read_line ())",
        ],
        Dict => &[
            "dict Q",
            "put (D, N, N)",
            "put (D, N, N)",
            "remove (D, N)",
            "fold (fun (d, x) { put (d, x, N) }, D, L)",
        ],
        List => &[
            "[N]",
            "[N, N]",
            "[N, N, N, N, N]",
            "[N] @ L",
            "L @ [N]",
            "L @ L",
            "tail L",
            "T.0",
            "map (U, L)",
            "filter (U, L)",
            "map (B, Q)",
            "reverse L",
            "sort L",
            "take (N, L)",
            "drop (1, L)",
            "range (0, 12)",
            "P : List Num",
            "[] @ L",
            "slice (N, N, L)",
            "repeat (3, N)",
            "sort_by (U, L)",
            "keys D",
            "values D",
        ],
        Table => &["[L, L]", "[L] @ T", "T @ [L]", "[[]] @ T", "map (fun (x) { [x, N] }, L)"],
        Pair => &["(N, N)", "(N, N)", "Q.0", "tail (N, N, N)", "least D"],
        Pairs => &["[P]", "[P] @ Q", "Q @ [P]", "zip (L, L)", "sort Q", "items D"],
        Unary => &[
            "abs",
            "fun (x) { U (U x) }",
            "fun (x) { B (x, N) }",
            "(fun (n) { fun (x) { x + n } }) N",
        ],
        Binary => {
            &["max", "fun (a, b) { U a - b }", "fun (p) { p.0 + N }", "fun (a, b) { B (b, a) }"]
        }
    }
}

fn leaves(sort: Sort) -> &'static [&'static str] {
    match sort {
        Num => &["1", "0", "2", "3", "7", "0.5", "(hide 1)", "(hide 0)", "(hide 5)", "(0 / 0)"],
        Text => &["\"ab\"", "\"λx\"", "(hide \" a Bc\")"],
        Dict => &["(dict [(1, 2), (0, 5)])", "(hide (dict [(1, 7)]))"],
        List => &["[1, 2]", "[4, 3, 2, 1]", "(hide [5, 6, 7])", "([8] @ hide [9, 0])"],
        Table => &["[[1, 2], [3, 4]]", "(hide [[5, 6]])"],
        Pair => &["(1, 2)", "(hide (3, 4))"],
        Pairs => &["[(1, 2), (0, 5)]"],
        Unary => &["say", "floor", "hide", "succ"],
        Binary => &["min", "(fun (a, b) { a - b })"],
    }
}

struct Writer {
    dice: Dice,
    scope: Vec<(String, Sort)>,
    names: usize,
    /// Whether a value of the wrong sort is ever written.
    careless: bool,
}

pub(crate) fn program(mut dice: Dice) -> String {
    let careless = dice.one_in(3);
    let mut writer = Writer { dice, scope: Vec::new(), names: 0, careless };
    let sort = writer.dice.pick(&SORTS);
    let body = writer.body(sort, 3, 7);
    match writer.dice.roll(2) {
        0 => format!("{HIDE}{body}\n"),
        _ => format!("{HIDE}fun main () {{\n{body}\n}}\nhide main ()\n"),
    }
}

impl Writer {
    fn declare(&mut self, sort: Sort) -> String {
        self.names += 1;
        self.scope.push((format!("v{}", self.names), sort));
        format!("v{}", self.names)
    }

    fn variable(&mut self, sort: Sort) -> Option<String> {
        let mut fitting: Vec<_> = self.scope.iter().filter(|(_, own)| *own == sort).collect();
        fitting.reverse();
        (!fitting.is_empty()).then(|| self.dice.pick(&fitting).0.clone())
    }

    fn scoped(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let outside = self.scope.len();
        let text = write(self);
        self.scope.truncate(outside);
        text
    }

    fn fill(&mut self, template: &str, depth: usize) -> String {
        let holes = [('N', Num), ('S', Text), ('L', List), ('T', Table), ('P', Pair), ('Q', Pairs)];
        let mut chars = template.chars().peekable();
        let mut text = String::new();
        while let Some(c) = chars.next() {
            let hole = holes
                .into_iter()
                .chain([('D', Dict), ('U', Unary), ('B', Binary)])
                .find(|it| it.0 == c);
            match hole.filter(|_| !chars.peek().is_some_and(char::is_ascii_lowercase)) {
                Some((_, sort)) => text += &self.value(sort, depth),
                None => text.push(c),
            }
        }
        text
    }

    /// An atom.
    fn value(&mut self, mut sort: Sort, depth: usize) -> String {
        if self.careless && self.dice.one_in(60) {
            sort = self.dice.pick(&SORTS);
        }
        let inner = depth.saturating_sub(1);
        let text = match if depth == 0 { self.dice.roll(4) } else { self.dice.roll(16) } {
            0 => return self.dice.pick(leaves(sort)).into(),
            1..4 => return self.variable(sort).unwrap_or_else(|| leaves(sort)[0].into()),
            4 | 5 => {
                let [yes, no] = [(); 2].map(|()| self.body(sort, inner, 1));
                format!("if {} {{ {yes} }} else {{ {no} }}", self.fill("(N)", inner))
            }
            6 => format!("{{ {} }}", self.body(sort, inner, 2)),
            7 => format!("say {}", self.value(sort, inner)),
            _ => {
                let template = self.dice.pick(templates(sort));
                self.fill(template, inner)
            }
        };
        format!("({text})")
    }

    fn body(&mut self, sort: Sort, depth: usize, most_items: usize) -> String {
        self.scoped(|writer| writer.items(depth, most_items) + &writer.value(sort, depth))
    }

    fn items(&mut self, depth: usize, most: usize) -> String {
        (0..self.dice.roll(most + 1)).map(|_| self.item(depth) + "\n").collect()
    }

    fn item(&mut self, depth: usize) -> String {
        let (sort, inner) = (self.dice.pick(&SORTS), depth.saturating_sub(1));
        match self.dice.roll(if depth == 0 { 5 } else { 12 }) {
            0 | 1 => {
                let value = self.value(sort, depth);
                format!("let {} = {value};", self.declare(sort))
            }
            2 => format!("print {};", self.value(sort, depth)),
            3 => self.rebinding(depth),
            4 => {
                let value = self.fill("(P, L)", depth);
                let [a, b, c] = [Num, Num, List].map(|sort| self.declare(sort));
                format!("let (({a}, {b}), {c}) = {value};")
            }
            5 | 6 => {
                let [yes, no] = [(); 2].map(|()| self.rebinding(inner) + &self.rebinding(inner));
                let [first, second] = [(); 2].map(|()| self.value(Num, inner));
                self.dice.pick(&[
                    format!("if ({first}) {{ {yes} }} else {{ {no} }};"),
                    format!("switch | {first} -> {{ {yes} }} | {second} -> {{ {no} }} end"),
                ])
            }
            7 => {
                let (sort, count) = self.dice.pick(&[(Unary, 1), (Binary, 2)]);
                let definition = self.scoped(|writer| {
                    let names: Vec<String> = (0..count).map(|_| writer.declare(Num)).collect();
                    format!("({}) {{ {} }}", names.join(", "), writer.body(Num, inner, 2))
                });
                format!("fun {} {definition}", self.declare(sort))
            }
            8 if depth == 3 && self.dice.one_in(3) => self.crowd(),
            _ => self.recursion(sort, inner),
        }
    }

    fn rebinding(&mut self, depth: usize) -> String {
        let sort = self.dice.pick(&SORTS);
        let Some(name) = self.variable(sort) else { return String::new() };
        let rest = match sort {
            List if self.dice.one_in(2) => self.fill(".(N > 1) = N", depth),
            Table if self.dice.one_in(2) => self.fill(".0.1 = N", depth),
            Dict if self.dice.one_in(2) => self.fill(".(N) = N", depth),
            Pair if self.dice.one_in(2) => self.fill(".1 = N", depth),
            _ => format!(" = {}", self.value(sort, depth)),
        };
        format!("let {name}{rest};")
    }

    /// More live variables than the compiler follows one by one, or copies between closures.
    fn crowd(&mut self) -> String {
        let (mut text, mut names) = (String::new(), Vec::new());
        for _ in 0..58 + self.dice.roll(12) {
            let sort = self.dice.pick(&SORTS);
            let value = self.value(sort, 0);
            names.push(self.declare(sort));
            text += &format!("let {} = hide {value};\n", names[names.len() - 1]);
        }
        let middle = self.items(2, 3);
        let mut all = format!("show ({})", names.join(", "));
        for _ in 0..self.dice.roll(4) {
            all = format!("hide (fun () {{ {all} }}) ()");
        }
        format!("{text}{middle}print ({all});")
    }

    /// One or two functions that count down and call each other, and a call of the first.
    fn recursion(&mut self, result: Sort, depth: usize) -> String {
        let sorts: Vec<Sort> = (0..=self.dice.roll(3)).map(|_| self.dice.pick(&SORTS)).collect();
        self.names += 2;
        let names: Vec<String> =
            (0..=self.dice.roll(2)).map(|i| format!("f{}", self.names - i)).collect();
        let mut text = String::new();
        for name in &names {
            text += &self.scoped(|writer| {
                let parameters: Vec<String> =
                    sorts.iter().map(|&sort| writer.declare(sort)).collect();
                let (done, items) = (writer.body(result, depth, 1), writer.items(depth, 2));
                let callee = writer.dice.pick(&names);
                let arguments = writer.arguments(&sorts, depth.min(1));
                let call = match writer.dice.roll(6) {
                    0 => format!("hide {callee} (n - 1, {arguments})"),
                    1 => format!("say ({callee} (n - 1, {arguments}))"),
                    2 => format!("(fun () {{ {callee} (n - 1, {arguments}) }}) ()"),
                    _ => format!("{callee} (n - 1, {arguments})"),
                };
                let body = match result {
                    Num if writer.dice.one_in(3) => format!("n <= 0 || {{ {items} 1 && {call} }}"),
                    _ => format!("if (n <= 0) {{ {done} }} else {{ {items} {call} }}"),
                };
                format!("fun {name} (n, {}) {{ {body} }}\n", parameters.join(", "))
            });
        }
        let arguments = self.arguments(&sorts, depth);
        format!("{text}let {} = {} (3, {arguments});", self.declare(result), names[0])
    }

    fn arguments(&mut self, sorts: &[Sort], depth: usize) -> String {
        sorts.iter().map(|&sort| self.value(sort, depth)).collect::<Vec<_>>().join(", ")
    }
}
