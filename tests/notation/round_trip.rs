//! Printing an AE and parsing the text gives the same AE, up to bound names.

use langx_ae::{
    Ae, BoundVariable, Bv, Constant, Form, Identifier, Notation, Printer, Program, Role, Span,
    Style, Symbol, Tree,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use unicode_width::UnicodeWidthStr;

use crate::{parse, print, print_top_down};

/// Constants that sugar hides, keywords, operators, and what respelling would turn those into.
const NAMES: &[&str] = &[
    "x",
    "y",
    "f",
    "_",
    "prefix",
    "nullist",
    "if",
    "Y",
    "negate",
    "h",
    "2nd",
    "where",
    "where'",
    "rec",
    "and",
    "then",
    "else",
    "recursive",
    "let",
    "letrec",
    "in",
    "in'",
    "fun",
    "fn",
    "otherwise",
    "succ",
    "+",
    "-",
    "*",
    "=",
    "∧",
    "<+>",
    "&",
    "|",
    "//",
    ":",
    "**",
    "λ",
    "aλ",
    "lambda'",
    "größe",
    "e5",
    "a b",
    "",
];
const CONSTANTS: &[&str] = &["prefix", "nullist", "if", "Y", "negate", "h", "+", "*", "∨", "3rd"];
const NUMBERS: &[f64] = &[0.0, 1.0, 0.5, 12.25, 1e21, 1e-7, 5e-324, f64::MAX, f64::INFINITY];

#[derive(Clone, Debug)]
enum Sketch {
    /// Counts outwards through the names in scope.
    Variable(usize),
    Constant(&'static str),
    Number(f64),
    Text(String),
    Lambda(Pattern, Box<Sketch>),
    Apply(Box<Sketch>, Box<Sketch>),
}

#[derive(Clone, Debug)]
enum Pattern {
    Name(&'static str),
    List(Vec<Pattern>),
}

fn apply(rator: Sketch, rand: Sketch) -> Sketch {
    Sketch::Apply(rator.into(), rand.into())
}

fn call(name: &'static str, rand: Sketch) -> Sketch {
    apply(Sketch::Constant(name), rand)
}

fn lambda(pattern: Pattern, body: Sketch) -> Sketch {
    Sketch::Lambda(pattern, body.into())
}

fn list(items: Vec<Sketch>) -> Sketch {
    let nullist = Sketch::Constant("nullist");
    items.into_iter().rev().fold(nullist, |tail, head| apply(call("prefix", head), tail))
}

fn conditional(condition: Sketch, consequent: Sketch, alternative: Sketch) -> Sketch {
    let arms = [consequent, alternative].map(|arm| lambda(Pattern::List(Vec::new()), arm));
    apply(apply(call("if", condition), list(arms.into())), list(Vec::new()))
}

fn pattern() -> impl Strategy<Value = Pattern> {
    let name = prop_oneof![select(&NAMES[..4]), select(NAMES)].prop_map(Pattern::Name);
    name.prop_recursive(2, 4, 3, |item| prop::collection::vec(item, 0..3).prop_map(Pattern::List))
}

fn sketch() -> impl Strategy<Value = Sketch> {
    let operators = vec!["^", "*", "/", "%", "+", "-", "@", "=", "!=", "<", ">=", "∧", "∨"];
    let leaf = prop_oneof![
        5 => (0..6usize).prop_map(Sketch::Variable),
        2 => select(CONSTANTS).prop_map(Sketch::Constant),
        2 => select(NUMBERS).prop_map(Sketch::Number),
        1 => prop::collection::vec(any::<char>(), 0..5).prop_map(|cs| Sketch::Text(cs.into_iter().collect())),
    ];
    leaf.prop_recursive(6, 200, 2, move |ae| {
        let ae = || ae.clone();
        let definitions = prop::collection::vec((pattern(), ae()), 1..4).prop_map(|mut pairs| {
            if pairs.len() == 1 {
                return pairs.remove(0);
            }
            let (patterns, values) = pairs.into_iter().unzip();
            (Pattern::List(patterns), list(values))
        });
        prop_oneof![
            2 => (ae(), ae()).prop_map(|(rator, rand)| apply(rator, rand)),
            2 => (pattern(), ae()).prop_map(|(pattern, body)| lambda(pattern, body)),
            3 => (select(operators.clone()), ae(), ae()).prop_map(|(op, a, b)| call(op, list(vec![a, b]))),
            1 => prop::collection::vec(ae(), 0..4).prop_map(list),
            1 => (ae(), ae()).prop_map(|(head, tail)| apply(call("prefix", head), tail)),
            2 => (select(CONSTANTS), ae()).prop_map(|(name, rand)| call(name, rand)),
            1 => ae().prop_map(|operand| call("negate", operand)),
            1 => (pattern(), ae()).prop_map(|(pattern, body)| call("Y", lambda(pattern, body))),
            2 => (ae(), ae(), ae()).prop_map(|(p, a, b)| conditional(p, a, b)),
            1 => (ae(), ae(), ae(), 0..3).prop_map(|(p, a, b, which)| match which {
                0 => conditional(p, a, Sketch::Number(0.0)),
                1 => conditional(p, Sketch::Number(1.0), a),
                _ => conditional(p, a, conditional(Sketch::Number(1.0), b, list(Vec::new()))),
            }),
            3 => (ae(), definitions, any::<bool>()).prop_map(|(main, (pattern, value), circular)| {
                let value = if circular { call("Y", lambda(pattern.clone(), value)) } else { value };
                apply(lambda(pattern, main), value)
            }),
        ]
    })
}

impl Sketch {
    fn program(&self) -> Program {
        let mut tree = Tree::default();
        let root = self.build(&mut tree, &[]);
        Program { tree, sources: Default::default(), definitions: Vec::new(), root }
    }

    fn build(&self, tree: &mut Tree, scope: &[Symbol]) -> Ae {
        // With one place for everything, each conditional that could be `&&` or `||` is.
        let span = Span { start: 0, end: 1 };
        match self {
            Sketch::Variable(n) => match scope.iter().rev().cycle().nth(*n) {
                Some(&name) => tree.name(name, span),
                None => tree.constant(Constant::Pi, span),
            },
            Sketch::Constant(name) => tree.constant(Constant::from_name(name).unwrap(), span),
            Sketch::Number(number) => tree.number(*number, span),
            Sketch::Text(text) => {
                let text = tree.intern(text);
                tree.string(text, span)
            }
            Sketch::Lambda(pattern, body) => {
                let mut names = Vec::new();
                let bv = pattern.build(tree, &mut names);
                let body = body.build(tree, &[scope, &names].concat());
                let role = if scope.len() % 3 == 2 { Role::Anonymous } else { Role::Binding };
                tree.lambda(bv, body, role, span)
            }
            Sketch::Apply(rator, rand) => {
                let (rator, rand) = (rator.build(tree, scope), rand.build(tree, scope));
                tree.combination(rator, rand, span)
            }
        }
    }
}

impl Pattern {
    fn build(&self, tree: &mut Tree, names: &mut Vec<Symbol>) -> Bv {
        match self {
            Pattern::Name(name) => {
                let name = tree.intern(name);
                let name = if names.contains(&name) { tree.intern("_") } else { name };
                names.push(name);
                tree.bind_name(name, Span::default())
            }
            Pattern::List(items) => {
                let items = items.iter().map(|item| item.build(tree, names)).collect();
                tree.bind_list(items, Span::default())
            }
        }
    }
}

/// The AE with each bound name replaced by the place of its binder, as de Bruijn did.
fn nameless(program: &Program) -> String {
    fn shape(tree: &Tree, bv: Bv) -> String {
        match tree.bound_variable(bv) {
            BoundVariable::Name(_) => "•".into(),
            BoundVariable::List(items) => {
                format!("({})", items.iter().map(|&item| shape(tree, item)).collect::<String>())
            }
        }
    }
    fn write(tree: &Tree, ae: Ae, scope: &[Symbol]) -> String {
        match tree.form(ae) {
            Form::Identifier(Identifier::Name(name)) => {
                match scope.iter().rposition(|&it| it == name) {
                    Some(place) => format!("#{place}"),
                    None => tree.text(name).into(),
                }
            }
            Form::Identifier(Identifier::Number(number)) => format!("{number:?}"),
            Form::Identifier(Identifier::Text(text)) => format!("{:?}", tree.text(text)),
            Form::Lambda { bv, body } => {
                let scope = [scope, &tree.bound_names(bv)].concat();
                format!("(λ{} {})", shape(tree, bv), write(tree, body, &scope))
            }
            Form::Combination { rator, rand } => {
                format!("({} {})", write(tree, rator, scope), write(tree, rand, scope))
            }
        }
    }
    write(&program.tree, program.root, &[])
}

proptest! {
    #![proptest_config(Config { cases: 600, rng_seed: RngSeed::Fixed(1964), failure_persistence: None, ..Config::default() })]

    #[test]
    fn printing_then_parsing_gives_the_same_ae(
        sketch in sketch(),
        width in select(&[0, 12, 40, 80, usize::MAX][..]),
        ascii: bool,
    ) {
        let program = sketch.program();
        for notation in [Notation::Text, Notation::Core] {
            let text = print(&program, Style { notation, width, ascii });
            prop_assert_eq!(nameless(&parse(&text)), nameless(&program), "{}", text);
            prop_assert!(!ascii || !text.contains(['λ', '∧', '∨']), "{}", text);
            prop_assert!(!text.contains(" \n") && !text.contains("\n\n"), "{}", text);
            prop_assert!(width < 80 || text.lines().all(|line| line.width() <= width), "{}", text);
        }
    }

    #[test]
    fn a_let_dump_parses_back_to_the_same_ae(sketch in sketch(), width in select(&[0, 40, 80, usize::MAX][..])) {
        let program = sketch.program();
        let text = print_top_down(&program, width);
        prop_assert_eq!(nameless(&parse(&text)), nameless(&program), "{}", text);
        prop_assert!(!text.contains(" \n") && !text.contains("\n\n"), "{}", text);
        prop_assert!(width < 80 || text.lines().all(|line| line.width() <= width), "{}", text);
        prop_assert!(width < usize::MAX || text.lines().count() == 1, "{}", text);
    }

    #[test]
    fn an_excerpt_is_the_whole_line_if_that_fits_and_is_never_too_wide(sketch in sketch(), columns in 0..60usize, top_down: bool) {
        let program = sketch.program();
        let printer = Printer::new(&program.tree);
        let printer = if top_down { printer.top_down() } else { printer };
        let whole = printer.layout(program.root, usize::MAX).text;
        prop_assert_eq!(nameless(&parse(&whole)), nameless(&program), "{}", whole);
        prop_assert_eq!(&printer.excerpt(program.root, whole.width()), &whole);
        let excerpt = printer.excerpt(program.root, columns);
        prop_assert!(excerpt.width() <= columns, "{}", excerpt);
    }
}
