//! Code, compiled by hand or by a student's compiler.

use crate::support::{folder, langx_in};
use crate::{SUCCESSOR, Task};

/// Each answer's verdict, instruction, what was written and what was wanted.
fn marks(task: Task, answers: &[&str]) -> Vec<String> {
    let summary = |mark: &serde_json::Value| {
        let parts =
            ["verdict", "instruction", "written", "wanted"].map(|key| mark[key].to_string());
        parts.join(" ").replace('"', "").replace(" null", "")
    };
    task.mark_all("secd", answers).iter().map(summary).collect()
}

#[test]
fn what_langx_code_gives_is_right_on_every_machine_that_compiles() {
    let program = "let rec f = λn. if n = 0 then 1 else n * f (n - 1) in f 3";
    for engine in ["henderson", "modern", "ces", "debruijn", "named", "kogge", "cek"] {
        let task = Task { engine, program };
        let code = task.langx("code", &[]);
        assert_eq!(marks(task, &[&code]), ["right"], "{engine}");
        if engine != "cek" {
            assert!(marks(task, &[&code.replace('3', "4")])[0].starts_with("wrong"), "{engine}");
        }
    }
    let task = Task { engine: "henderson", program: r#"(λs. s) "ours""# };
    assert_eq!(marks(task, &[&task.langx("code", &[])]), ["right"]);
}

#[test]
fn hendersons_code() {
    let answers = [
        "(2 NIL 2 2 13 3 (1 (0.0) 2 1 15 5) 4 21)",
        "nil ldc 2 cons ldf (ld (0 . 0) ldc 1 add rtn) ap stop ; done",
        "LDC NIL LDC 2 CONS LDF (LDC 1 LD (0 . 0) ADD RTN) AP STOP",
        "LDC NIL LDC 2 CONS LDF (LD (0 . 0) LDC 1 SUB RTN) AP STOP",
        "LDC NIL LDC 2 CONS LDF (LD (0 . 0) LDC 1 ADD) AP STOP",
        "DUM LDC NIL LDF (LDC NIL LD (1 . 0) AP RTN) CONS LDF (LDC NIL LD (0 . 0) AP RTN) RAP STOP",
        "LDC NIL PUSH 2",
    ];
    let task = Task { engine: "henderson", ..SUCCESSOR };
    assert_eq!(
        marks(task, &answers),
        [
            "right",
            "right",
            "differs 5 LDC 1 LD (0 . 0)",
            "wrong 7 SUB ADD",
            "wrong 8 AP RTN",
            "wrong 1 DUM LDC NIL",
            "unreadable",
        ]
    );
    assert!(
        task.mark_all("secd", &answers[5..6])[0]["note"]
            .as_str()
            .unwrap()
            .contains("may never end")
    );
}

#[test]
fn code_as_notes_print_it() {
    let answers = [
        "Closure[Access 1 : Const 1 : Add : Return] : Const 2 : Apply",
        "CLOSURE(ACCESS(1); CONST(1); ADD; RETURN); CONST(5); APPLY",
        "CONST(3)",
    ];
    let found = marks(Task { engine: "modern", ..SUCCESSOR }, &answers);
    assert_eq!(found, ["right", "wrong 6 CONST(5) CONST(2)", "differs 1 CONST(3) CLOSURE"]);
    let found = marks(
        Task { engine: "named", ..SUCCESSOR },
        &["CLOSURE(x, [LOOKUP(x), 7, PRIM(\"+\")]), 2, AP"],
    );
    assert_eq!(found, ["wrong 3 7 1"]);
    let task = Task { engine: "kogge", program: "(CONS (QUOTE A) (QUOTE B))" };
    assert_eq!(marks(task, &["ldc b ldc a cons", "LDC A LDC B CONS"]), ["right", "wrong 2 A B"]);
}

#[test]
fn with_no_engine_code_is_hendersons_and_a_trace_is_landins() {
    let code = Task { engine: "henderson", ..SUCCESSOR }.langx("code", &[]);
    let trace = Task { engine: "landin", ..SUCCESSOR }.whole_trace("markdown");
    let folder = folder(&[("a.secd", code.as_bytes()), ("a.md", trace.as_bytes())]);
    assert_eq!(langx_in(folder.path(), &["mark", "-e", SUCCESSOR.program, "."], b"").code, 0);
    let mark = &SUCCESSOR.mark_all("secd", &[code])[0];
    assert!(mark["note"].as_str().unwrap().contains("no code"), "{mark}");
}
