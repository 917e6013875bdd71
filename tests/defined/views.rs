//! What a trace shows of a defined machine.

use crate::{ADDER, AS_JSON, on, on_own, output, steps};

const FACTORIAL: &str = "let rec f n = if n = 0 then 1 else n * f (n - 1) in f 1";

fn sentences(definition: &str, program: &str) -> Vec<String> {
    let steps = steps(on_own(definition, AS_JSON, "p.ae", program));
    steps.iter().map(|step| step["sentence"].as_str().unwrap().into()).collect()
}

#[test]
fn a_step_says_what_its_rule_says_or_else_what_it_took_and_put() {
    let says = ADDER.replace("n : s)", "n : s) says \"push {n}, {not a variable}\"");
    assert_eq!(
        sentences(&says, "1 + 2"),
        [
            "push 1, {not a variable}",
            "push 2, {not a variable}",
            "take PLUS from Code and 2, 1 from Stack; put 3 on Stack"
        ]
    );
}

#[test]
fn a_step_has_the_place_of_the_head_of_the_control() {
    let columns = |engine, name, program| -> Vec<_> {
        let steps = steps(on(engine, AS_JSON, name, program));
        steps.iter().map(|step| step["place"]["column"].as_u64().unwrap()).collect()
    };
    assert_eq!(columns("modern", "p.ae", " 1 + (2 * 3)"), [2, 7, 11, 7, 2]);
    assert_eq!(columns("modern", "p.secd", "Const 1; Const 2; Add"), [1, 10, 19]);
    assert_eq!(columns("kogge", "p.lisp", "(+ 1 2)"), [6, 4, 2]);
}

#[test]
fn the_depth_of_a_run_is_the_length_of_its_dump_even_if_that_is_no_list() {
    let machine = "registers C K\ndump K\nstart(p) = (p, Halt)\nresult(Num(n), Halt) = n
rule down (App(_, a), k) → (a, Next(k))\nrule up (Num(n), Next(k)) → (Num(n + 1), k)";
    let steps = steps(on_own(machine, AS_JSON, "p.ae", "0 (0 5)"));
    assert_eq!(Vec::from_iter(steps.iter().map(|step| &step["dump_depth"])), [1, 2, 1, 0]);
}

#[test]
fn an_environment_is_written_out_unless_it_is_circular_or_does_not_fit() {
    let trace = |program| output(on("cek", &["trace", "--format", "markdown"], "p.ae", program));
    assert!(trace("(λx. λy. x) 1").contains("⟨λy. x, [(x, 1)]⟩"));
    assert!(trace("let rec f x = f in f").contains("⟨λx. f, E1⟩"));
    let names = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];
    let lets = names.map(|name| format!("let {name}_of_many_long_names = 1 in ")).concat();
    assert!(trace(&(lets + "λy. y")).contains("⟨λy. y, E8⟩"));
}

#[test]
fn a_closure_whose_code_is_cut_keeps_its_label() {
    let long = FACTORIAL.replace("then 1", &format!("then 1{}", " * 1".repeat(40)));
    for (engine, ending) in [("modern", "…, E1⟩"), ("kogge", "… . E1)")] {
        let trace = output(on(engine, &["trace", "--format", "markdown"], "p.ae", &long));
        assert!(trace.contains(ending), "{trace}");
    }
}
