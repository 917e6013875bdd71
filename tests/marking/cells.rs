//! One cell at a time, as the notes of various courses would have it.

use crate::{Task, table};

/// A step, a register, the ways to type it that are right, and some that are not.
type Case<'a> = (usize, &'a str, &'a [&'a str], &'a [&'a str]);

fn check(engine: &str, program: &str, cases: &[Case]) {
    let task = Task { engine, program };
    let (registers, states) = (task.registers(), task.states());
    let (mut right, mut wrong) = (Vec::new(), Vec::new());
    for &(step, register, goods, bads) in cases {
        let with = |cell: &str| {
            let mut states = states.clone();
            states[step][registers.iter().position(|it| it == register).unwrap()] = cell.into();
            table(&states, " | ")
        };
        right.extend(goods.iter().map(|cell| with(cell)));
        wrong.extend(bads.iter().map(|cell| (with(cell), step, Some(register))));
    }
    task.assert_right(&right);
    task.assert_wrong(&wrong);
}

#[test]
fn aes_in_either_notation() {
    let program = [
        "{λf. f(f 2)}[λx. x + 1]",
        r"((\f.(f (f 2))) (\x.(x+1)))",
        "let f x = x + 1 in f (f 2)",
        "f (f 2) where f = λx. x + 1",
        "(fun f -> f (f 2)) (fun x -> x + 1)",
        r"$(\lambda f. f (f 2)) (lambda x. x + 1)$",
    ];
    let others = [
        "(λf. f f 2) (λx. x + 1)",
        "λf. f (f 2) (λx. x + 1)",
        "(λf. f (f 2)) (λx. 1 + x)",
        "(λF. F (F 2)) (λx. x + 1)",
    ];
    for engine in ["landin", "short", "cek", "left-first"] {
        check(engine, "(λf. f (f 2)) (λx. x + 1)", &[(0, "C", &program, &others)]);
    }
    check(
        "short",
        "(λf. f (f 2)) (λx. x + 1)",
        &[
            (
                5,
                "C",
                &["f 2 f ap", "(f 2) : f : AP : []", "f(2); (f); ap", r#"["f 2","f","ap"]"#],
                &["f · 2 · f · ap", "f (2 f) ap"],
            ),
            (10, "C", &["1 x +", "1, x, (+)", "C = [1,x,+]"], &["1 + x", "x 1 +", "1 x + ap"]),
        ],
    );
}

#[test]
fn closures_and_environments_with_names() {
    check(
        "short",
        "(λx. λy. λx. x < y) 1 2 3",
        &[
            (
                10,
                "S",
                &[
                    r"<\y.\x.x<y,E1> 2 3",
                    "⟨λy x. x < y, {x ↦ 1}⟩, 2, 3",
                    "clo(λy. λx. x < y, [(x, 1)]) : 2 : 3 : nil",
                    "<y, λx. x < y, e₁> 2 3",
                    "(E1, y, λx. x < y) 2 3",
                ],
                &[
                    "⟨λy. λx. x < y, E0⟩ 2 3",
                    "λy. λx. x < y · 2 · 3",
                    "⟨λy. λx. x < y⟩ 2 3",
                    "⟨λy. λx. x < y, [x = 2]⟩ 2 3",
                ],
            ),
            (
                11,
                "E",
                &[
                    "[E2]",
                    "y=2, x=1",
                    "{x: 1, y: 2}",
                    "E1[y ↦ 2]",
                    "(y,2):E1",
                    "E2 = E1 + {y = 2}",
                    "E2 is E1 with y = 2",
                    "(y . 2) (x . 1)",
                    "[y=2][x=1]",
                    "ρ_2",
                ],
                &[
                    "y=2",
                    "x=2, y=1",
                    "[2, 1]",
                    "E1",
                    "E0[y = 2]",
                    "E2 = [y = 3]",
                    "",
                    "y=2, x=1, z=0",
                ],
            ),
            (
                14,
                "E",
                &["x=3, y=2, x=1", "x=3, y=2", "[y=2, x=3]", "E2, x := 3"],
                &["x=1, y=2", "y=2, x=1"],
            ),
        ],
    );
}

#[test]
fn dumps() {
    check(
        "short",
        "(λf. f (f 2)) (λx. x + 1)",
        &[(
            9,
            "D",
            &[
                "(—, E1, f · ap) (—, E0, —)",
                "[([], E1, [f, ap]), ([], [], [])]",
                "(, E1, f ap); (, E0, )",
                "([], E1, [f, ap], ([], E0, [], nil))",
                "(nil, E1, f:ap:nil) : (nil, nil, nil) : nil",
                r#"[{"awaits":"f","stack":[],"environment":"E1","control":["f","ap"]},{"stack":[],"environment":"E0","control":[]}]"#,
            ],
            &[
                "—",
                "2: (—, E1, f · ap)",
                "(—, E0, —) (—, E1, f · ap)",
                "(—, E1, f · ap)",
                "3: (—, E1, f · ap) 2: (—, E0, —)",
                "(2, E1, f · ap) (—, E0, —)",
                "(—, E1, ap) (—, E0, —)",
            ],
        )],
    );
    // The usual trace shows only the newest state, after its depth.
    let task = Task { engine: "short", program: "(λf. f (f 2)) (λx. x + 1)" };
    task.assert_right(&[task.langx("trace", &["--format", "markdown"])]);
}

#[test]
fn hendersons_s_expressions() {
    check(
        "henderson",
        "(λx. λy. x + y) 1 2",
        &[
            (1, "S", &["nil", "(NIL)", "[[]]", "()"], &["", "—", "((NIL))"]),
            (3, "S", &["((2))", "[[2]]", "((2 . NIL) . NIL)"], &["2", "(2 NIL)", "(((2)))"]),
            (
                7,
                "S",
                &[
                    "(((LDF (LD (1 . 0) LD (0 . 0) ADD RTN) RTN) . NIL) (1) (2))",
                    "((ldf (ld (1.0) ld (0.0) add rtn) rtn)) (1) (2)",
                    "<[LDF [LD(1,0), LD(0,0), ADD, RTN], RTN], []>, [1], [2]",
                ],
                &[
                    "⟨(LDF (LD (0 . 1) LD (0 . 0) ADD RTN) RTN), E0⟩ (1) (2)",
                    "⟨(LDF LD (1 . 0) LD (0 . 0) ADD RTN RTN), E0⟩ (1) (2)",
                ],
            ),
            (
                11,
                "E",
                &["((2) (1))", "((2) . E1)", "[[2], [1]]", "y = 2, x = 1"],
                &["((1) (2))", "(2 1)", "((2 1))", "((2) ((1)))"],
            ),
            (11, "D", &["(NIL NIL (STOP))", "[([], [], [STOP])]"], &["(NIL NIL (AP STOP))"]),
            (
                1,
                "C",
                &[
                    "LDC(2); CONS; LDC NIL; LDC 1; CONS; LDF (LDF (LD (1 0) LD (0 0) ADD RTN) RTN); AP; AP; STOP",
                ],
                &[
                    "LDC (2) CONS LDC NIL LDC 1 CONS LDF (LDF (LD (1 . 0) LD (0 . 0) ADD RTN) RTN) AP AP STOP",
                ],
            ),
        ],
    );
    check(
        "henderson",
        "LDC 2 LDC 1 CONS STOP",
        &[(3, "S", &["((1 . 2) NIL)", "(1.2), nil"], &["(1 2) NIL", "(1, 2) NIL", "1 2 NIL"])],
    );
}

#[test]
fn instructions_with_their_operands() {
    check(
        "modern",
        "(λx. x + 1) 2",
        &[
            (
                0,
                "C",
                &[
                    "CLOSURE(ACCESS(1); CONST(1); ADD; RETURN); CONST(2); APPLY",
                    "Closure[Access 1 : Const 1 : Add : Return] : Const 2 : Apply",
                ],
                &["CLOSURE(ACCESS(1)); CONST(1); ADD; RETURN; CONST(2); APPLY"],
            ),
            (3, "E", &["2", "2.ε", "[2]", "E1", "2 :: []"], &["[[2]]", "[2, []]", "E0"]),
            (3, "S", &["ε.ε.ε", "[[], []]", "nil, E0"], &["[]", "[[]]", "—"]),
        ],
    );
}

#[test]
fn lisps_closures_and_pairs() {
    check(
        "kogge",
        "((LAMBDA (X) ((LAMBDA (Y) X) 2)) 1)",
        &[(
            9,
            "S",
            &[
                "(((LD (2 . 1) RTN) (1)) (2))",
                "((LD (2 . 1) RTN) . ((1))) (2)",
                "<(ld (2 1) rtn), ((1))>, (2)",
                "((LD (2.1) RTN) . E1) (2)",
            ],
            &["((LD (2 . 1) RTN)) (2)", "((LD (2 . 1) RTN) (2)) (2)"],
        )],
    );
}

#[test]
fn tagged_terms_and_pairs_of_names() {
    check(
        "cek",
        "(λx. λy. x) 1 2",
        &[
            (1, "K", &["Arg((2), [])", "arg(2, ε) : []", "Arg 2 {}"], &["Arg(2)", "Arg([], 2)"]),
            (
                6,
                "E",
                &["[(x, 1)]", "x = 1", "{x ↦ 1}", "E1", "(x,1):[]"],
                &["[(1, x)]", "[1]", "x = 2"],
            ),
        ],
    );
}

#[test]
fn a_circular_environment() {
    check(
        "short",
        "let rec f = λn. f in f 1",
        &[(
            10,
            "S",
            &[
                "⟨λf. f 1, E0⟩ · ⟨λn. f, E1⟩",
                "<λf. f 1, []> f<λn. f, [f = <λn. f, …>]>",
                "<λf. f 1, []>, <λn. f, E1 = [f = <λn. f, E1>]>",
            ],
            &["⟨λf. f 1, E0⟩ · ⟨λn. f, E0⟩", "⟨λf. f 1, E0⟩ · ⟨λn. f, …⟩"],
        )],
    );
}

#[test]
fn strings_keep_what_looks_like_markup() {
    let task = Task {
        engine: "short",
        program: r#"(λs. (s, "**a** | <br> `b`, \"c\" · \\d; &lt;")) "x  Y""#,
    };
    let trace = task.whole_trace("markdown");
    task.assert_right(&[&trace, &task.whole_trace("json")]);
    let marks = task.mark_all("md", &[trace.replace("x  Y", "x  y"), trace.replace("x  Y", "x Y")]);
    assert!(marks.iter().all(|mark| mark["verdict"] == "wrong"), "{marks:?}");
}

#[test]
fn a_cell_that_is_built_to_be_slow_gets_its_verdict() {
    let program = format!("{}x", "let x = 1 in ".repeat(60));
    let task = Task { engine: "short", program: &program };
    let answer = format!("step | S | E | C | D\n240 | | {} | x |\n", ":(".repeat(40));
    let marks = task.mark_files(&[("slow.txt", answer.as_bytes())], &["--steps", "240"]);
    assert_eq!(marks[0]["first_wrong"]["register"], "E");
}

#[test]
fn a_machine_with_names_of_its_own_and_no_control() {
    let definition = "machine \"a calculator\"\nregisters Todo Done\n\
        code(Num(n)) = [push(n)]\ncode(Op(o, a, b)) = code(a) ++ code(b) ++ [o]\npush(n) = Push(n)\n\
        start(c) = (c, [])\nresult([], [v]) = v\n\
        rule push (Push(n) : c, s) -> (c, n : s)\n\
        rule op (o : c, b : a : s) -> (c, operate(o, a, b) : s)\n";
    let folder = crate::support::folder(&[("own.machine", definition.as_bytes())]);
    let path = folder.path().join("own.machine");
    let (engine, program) = (path.to_str().unwrap(), "5 - 3");
    check(
        engine,
        program,
        &[(1, "Todo", &["push 3; -"], &["push 3"]), (2, "Todo", &["-", "[-]"], &["—"])],
    );
    let marks =
        Task { engine, program }.mark_all("secd", &["Push 5; Push 3; \"-\"", "Push 2", "Push 3"]);
    assert_eq!(
        marks.iter().map(|it| &it["verdict"]).collect::<Vec<_>>(),
        ["right", "differs", "wrong"]
    );
}
