//! Defined machines against the hand-written ones, on seeded random terms.

use serde_json::Value;

use crate::support::{engines, project};
use crate::{AS_JSON, on, output, steps};

/// Makes well-typed terms, so that every machine ends with a number.
struct Terms {
    seed: u64,
    /// The names in scope, each with how many arguments it takes.
    scope: Vec<(&'static str, usize)>,
}

impl Terms {
    fn roll(&mut self, sides: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.seed >> 33) as usize % sides
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.roll(choices.len())]
    }

    /// Few names, so that they hide one another, and some that Lisp and object code have uses for.
    fn name(&mut self) -> &'static str {
        self.pick(&["x", "X", "f", "car", "nil", "ap", "y'"])
    }

    fn within(&mut self, name: &'static str, takes: usize, arity: usize, depth: usize) -> String {
        self.scope.push((name, takes));
        let term = self.term(arity, depth);
        self.scope.pop();
        term
    }

    /// A term for a function of `arity` numbers.
    fn term(&mut self, arity: usize, depth: usize) -> String {
        let latest = |name| self.scope.iter().rfind(|it| it.0 == name).map(|it| it.1);
        let names = self.scope.iter().map(|it| it.0).filter(|&name| latest(name) == Some(arity));
        let (names, x, inner) = (names.collect::<Vec<_>>(), self.name(), depth.saturating_sub(1));
        match if depth == 0 { self.roll(3).min(1) } else { 2 + self.roll(7) } {
            1 if !names.is_empty() => self.pick(&names).into(),
            2 => format!("({} {})", self.term(arity + 1, inner), self.term(0, inner)),
            3 => {
                let takes = self.roll(2);
                let value = self.term(takes, inner);
                format!("(let {x} = {value} in {})", self.within(x, takes, arity, inner))
            }
            4 => {
                let [p, a, b] = [0, arity, arity].map(|arity| self.term(arity, inner));
                format!("(if {p} then {a} else {b})")
            }
            5 if arity == 0 => {
                let [last, each] = [(); 2].map(|()| self.within("n", 0, 0, inner / 2));
                let body = format!("if n <= 0 then {last} else go (n - 1) + {each}");
                format!("(let rec go n = {body} in go {})", self.roll(4))
            }
            _ if arity > 0 => format!("(λ{x}. {})", self.within(x, 0, arity - 1, inner)),
            0 | 1 => self.roll(9).to_string(),
            _ => {
                let operator = self.pick(&["+", "-", "*", "-", "=", "!=", "<", "<=", ">", ">="]);
                format!("({} {operator} {})", self.term(0, inner), self.term(0, inner))
            }
        }
    }
}

/// `LANGX_ROUNDS=20` tries twenty times as many.
fn terms(count: u64) -> impl Iterator<Item = String> {
    let rounds = std::env::var("LANGX_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    (0..count * rounds).map(|seed| Terms { seed, scope: Vec::new() }.term(0, 4))
}

fn path(file: &str) -> String {
    project(file).to_str().unwrap().into()
}

/// Requires the same rules, and the same number on top of the stack after each.
fn takes_the_steps_of(engine: &str) {
    let definition = path(&format!("tests/defined/references/{engine}.machine"));
    let brief = |step: &Value| {
        let stack = step["registers"]["S"].as_str().unwrap();
        // A defined machine's stack is in brackets.
        let stack =
            stack.strip_prefix(['(', '[']).filter(|_| step.get("stack").is_none()).unwrap_or(stack);
        let top = stack.split([' ', ',', ')', ']']).next().unwrap().parse::<i64>();
        (step["rule"].clone(), top.ok())
    };
    for term in terms(40) {
        let [defined, written] = [&definition, engine].map(|engine| {
            Vec::from_iter(steps(on(engine, AS_JSON, "p.ae", &term)).iter().map(brief))
        });
        assert_eq!(defined, written, "{term}");
    }
}

#[test]
fn hendersons_machine_as_a_definition_takes_the_same_steps() {
    takes_the_steps_of("henderson");
}

#[test]
fn short_as_a_definition_takes_the_same_steps() {
    takes_the_steps_of("short");
}

#[test]
fn every_machine_with_arithmetic_gives_landins_value_and_so_does_its_code() {
    let built_in = engines(|engine| engine.is_defined()).into_iter().map(String::from);
    let examples =
        ["cam", "lazy", "tail-calls"].map(|it| path(&format!("examples/machines/{it}.machine")));
    let engines: Vec<_> =
        built_in.filter(|it| it != "lispkit" && it != "normal").chain(examples).collect();
    for term in terms(12) {
        let value = output(on("landin", &["run"], "p.ae", &term));
        for engine in &engines {
            assert_eq!(output(on(engine, &["run"], "p.ae", &term)), value, "{engine}: {term}");
            let code = output(on(engine, &["code"], "p.ae", &term));
            assert_eq!(output(on(engine, &["run"], "p.secd", &code)), value, "{engine}: {code}");
        }
    }
}

#[test]
fn normal_finds_the_normal_forms_that_landins_machine_reads_back() {
    let numerals = "let two = λf x. f (f x) in let three = λf x. f (f (f x)) in";
    let uses = ["two three", "three two", "λg. two (three g)", "(λm n f x. m f (n f x)) two three"];
    for term in uses.map(|it| format!("{numerals} {it}")) {
        let normal = output(on("normal", &["run"], "p.ae", &term));
        let read_back = output(on("landin", &["run", "--value", "normal"], "p.ae", &term));
        let count = |form| output(on("landin", &["run"], "p.ae", &format!("({form}) succ 0")));
        assert!(!normal.contains("(λ"), "{normal}");
        assert_eq!(
            (normal.chars().filter(|&c| c == '(').count(), count(&normal)),
            (read_back.matches('(').count(), count(&read_back))
        );
    }
}

#[test]
fn lispkit_gives_the_code_that_the_compiler_in_object_code_was_made_into() {
    let source = std::fs::read_to_string(project("examples/henderson/compiler.lisp")).unwrap();
    let program = "(LAMBDA (X) (ADD X (QUOTE 1)))";
    let compile = |engine, name, text: &str| {
        output(crate::beside(&[(name, text)], &["run", "--engine", engine, name, "--", program]))
    };
    let object_code = std::fs::read_to_string(project("examples/henderson/compiler.secd")).unwrap();
    assert_eq!(compile("lispkit", "c.lks", &source), compile("henderson", "c.secd", &object_code));
}
