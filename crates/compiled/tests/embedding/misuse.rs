//! Safe code that hands a machine what it was not meant to have.

#![forbid(unsafe_code)]

use langx_ae::{Constant, Program};
use langx_compiled::Machine;
use langx_front::{Input, Language, NoImports, Session};
use langx_runtime::{Capture, Failure, Kind, Limits, Value, apply, quick};

use crate::{read, value_of};

/// A session that has read `definitions`, and a machine that has run them.
fn defining(definitions: &str) -> (Session, Machine) {
    let (mut session, mut machine) = (Session::default(), Machine::default());
    let entry = session.enter(Input::new("test", definitions), &mut NoImports).expect(definitions);
    session.commit(entry);
    for &definition in &session.program().definitions {
        let host = &mut Capture::default();
        machine
            .define(session.program(), definition, host, Limits::default())
            .result
            .expect("a value");
    }
    (session, machine)
}

fn evaluate(machine: &mut Machine, program: &Program) -> Result<Value, Failure> {
    machine.evaluate(program, program.root, &mut Capture::default(), Limits::default()).result
}

fn expression<'a>(session: &'a mut Session, text: &str) -> &'a Program {
    session.expression(Input::new("test", text), &mut NoImports).expect(text)
}

#[test]
fn a_function_keeps_its_parameters_in_another_program() {
    let (_, mut machine) =
        defining("let k = len args; fun f ((a, b), c) { let (d, e) = c; a + b + d + e + k }");
    for parameters in ["x", "a, b, c, d, e, g, h", "(a, b, c), (d, (e, g))"] {
        let (mut other, _) = defining(&format!("let pad = 0; fun f ({parameters}) {{ 0 }}"));
        // `tail` makes a product of cells, which only the general case of a call takes apart.
        let sum =
            evaluate(&mut machine, expression(&mut other, "f (tail (0, (1, 2), tail (0, 3, 4)))"));
        assert_eq!(sum.expect("a sum").as_number(), Some(10.0));
        let misfit =
            evaluate(&mut machine, expression(&mut other, "f (1, 2, 3)")).expect_err("a misfit");
        assert!(misfit.to_string().starts_with("`((a, b), c)` takes"), "{misfit}");
    }
}

#[test]
fn an_error_in_another_programs_function_is_reported_at_the_call() {
    let (_, mut machine) = defining(&format!("{} fun f (x) {{ x.9 }}", "1 + 1;".repeat(500)));
    let (mut other, _) = defining("fun f (x) { x }");
    let program = expression(&mut other, "1 + f [2]");
    let failure = evaluate(&mut machine, program).expect_err("a bad index");
    assert_eq!(program.sources.text(failure.diagnostic(program).span), "f [2]");
}

#[test]
fn definitions_do_not_stand_in_for_the_names_of_another_program() {
    let (_, mut machine) = defining("let a = 1; let b = 2; fun f (x) { x }");
    let program = read(Language::Landin, "(λ(x, y). h (t (x, y)) + abs 1) (3, 4)");
    assert_eq!(evaluate(&mut machine, &program).expect("a sum").as_number(), Some(5.0));
}

#[test]
fn a_closure_of_another_machine_is_refused() {
    let (mut session, mut machine) = (Session::new(Language::Landin), Machine::default());
    let entry = session
        .enter(Input::new("test", "let L = Y λL. (1, L)"), &mut NoImports)
        .expect("an entry");
    let host = &mut Capture::default();
    let mut value = machine
        .define(session.program(), entry.definition, host, Limits::default())
        .result
        .expect("a list");
    session.commit(entry);
    while value.kind() != Kind::Knot {
        value = value.parts().last().expect("the way to the knot");
    }
    // Both machines that made these are gone.
    let strangers = [
        value_of(Language::Landin, "(λy. λx. (x, y)) (len args)"),
        value_of(Language::Landin, "λx. x"),
        Value::closure(7),
    ];
    for stranger in strangers {
        value.tie(Value::product(vec![stranger]), &session.program().tree).expect("a knot");
        for call in ["h (2nd L) 1", "f 0 where rec f n = h (2nd L) (n, n)"] {
            let failure = evaluate(&mut machine, expression(&mut session, call)).expect_err(call);
            assert_eq!(failure.to_string(), "this function belongs to another machine");
        }
    }
}

#[test]
fn values_outlive_their_machine() {
    let value = value_of(
        Language::LangX,
        "let l = range (0, 3); (l, fun (x) { x @ l }, \"some long text\")",
    );
    assert_eq!(value.to_string(), "([0; 1; 2], <fun>, \"some long text\")");
    let closure = value.parts().nth(1).expect("a closure");
    assert!(apply(&closure, Value::NULLIST, &mut Capture::default()).is_err());
}

#[test]
fn indexing_a_list_frees_nothing_that_was_got_from_it() {
    let build = "fun f (n) { if (n == 0) { [] } else { [(n, n)] @ f (n - 1) } } f 100";
    let list = value_of(Language::LangX, build);
    let (head, tail) = (quick::head(&list).expect("a cell"), quick::tail(&list).expect("a cell"));
    assert!(quick::flat_item(&list, 0).is_none());
    let item = quick::binary(Constant::Index, list.clone(), Value::number(50.0)).expect("an item");
    assert_eq!((head.to_string(), item.to_string()), ("(100, 100)".into(), "(50, 50)".into()));
    assert_eq!(tail.parts().count(), 99);
}

#[test]
fn a_machine_survives_a_host_that_panics() {
    struct Panicking;

    impl langx_runtime::Host for Panicking {
        fn write(&mut self, _: &str) -> std::io::Result<()> {
            std::panic::resume_unwind(Box::new(()))
        }
    }

    fn unwind_safe(_: &impl std::panic::UnwindSafe) {}

    let (mut session, mut machine) =
        defining("let l = range (0, 3); fun f (x) { print (x, l); x }");
    unwind_safe(&machine);
    let program = expression(&mut session, "map (f, l)");
    let run = || machine.evaluate(program, program.root, &mut Panicking, Limits::default());
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(run)).is_err());
    assert_eq!(evaluate(&mut machine, program).expect("a list").to_string(), "[0; 1; 2]");
}
