//! What the machine tells a view is enough to follow it, forwards and from any checkpoint.

use langx_account::{Machine, Outline, Slip, Step, Subject, Transfer};
use langx_front::{Input, Language, NoImports, read};
use langx_henderson::{Compiled, ObjectCode};
use langx_runtime::{Capture, Limits};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const AES: &[&str] = &[
    "f 3 where rec f n = if n = 0 then 1 else n * f (n - 1)",
    "even 3 where rec even n = if n then odd (n - 1) else 1 and odd n = if n > 0 then even (n - 1) else 0",
    "3rd (2nd L) where L = Y λL. (1, L, h (t (2, 3)))",
    "{λk. Y k}[λf. λn. if n <= 0 then \"done\" else f (n - 1)] 2",
    "sum (map (λ(a, b). a - b, list ((5, 3), (0.5, 1))))",
];

const OBJECT_CODE: &[&str] = &[
    "LDF (DUM NIL LDF (LD (0 . 0) ATOM SEL (LD (0 . 0) JOIN) (NIL LD (0 . 0) CDR CONS LD (1 . 0) AP
     JOIN) RTN) CONS LDF (NIL LD (1 . 0) CONS LD (0 . 0) AP RTN) RAP RTN) AP STOP",
    "LDC 5 LDC NIL LDC ((7)) LDC (LDC 1 LD (1 . 0) RTN LDC 2) CONS AP LDC 3 REM STOP LDC 1",
    "DUM LDC NIL LDF (LDC 1 RTN) CONS LDF (DUM LD (1 . 0) RTN) RAP CDR CAR ATOM STOP",
];

fn each_subject(check: fn(&dyn Subject)) {
    for text in AES {
        let program = read(Language::Landin, Input::new("test", text), &mut NoImports).expect(text);
        check(&Compiled::new(&program));
    }
    for text in OBJECT_CODE {
        check(&ObjectCode::read(Input::new("test", text), &["(a b)".into()]).expect(text));
    }
}

/// The lengths of S and C, and the number of E, at each level of the dump and then now.
fn sizes(machine: &dyn Machine) -> Vec<(usize, Option<u64>, usize)> {
    let levels = (0..=machine.dump_depth()).map(|depth| machine.level(depth));
    levels
        .map(|it| (it.stack.len(), it.environment.map(|e| e.number()), it.control.len()))
        .collect()
}

fn follow(levels: &mut Vec<(usize, Option<u64>, usize)>, step: Step) {
    let (s, e, c) = levels.pop().expect("a current state");
    let (s, c) = (s - step.stack.pops, c - step.control.pops);
    let (s, c) = match step.transfer {
        None => (s, c),
        Some(Transfer::Enter(_)) => {
            levels.push((s, e, c));
            (0, 0)
        }
        Some(Transfer::Branch) => {
            levels.push((0, None, c));
            (s, 0)
        }
        Some(Transfer::Join) => (s, c + levels.pop().expect("saved code").2),
        Some(_) => levels.pop().map(|saved| (s + saved.0, c + saved.2)).expect("a saved state"),
    };
    levels.push((s + step.stack.pushes, Some(step.environment), c + step.control.pushes));
}

/// Follows a run by its steps alone, and says whether it had a value.
fn follow_run(subject: &dyn Subject) -> bool {
    let (outline, mut host) = (Outline::new(subject), Capture::default());
    let limits = Limits { max_steps: Some(500), ..Limits::default() };
    let mut machine = subject.start(&outline, &mut host, limits).expect("a start");
    let mut followed = sizes(&*machine);
    while let Ok(Some(step)) = machine.step(&mut host) {
        follow(&mut followed, step);
        if subject.about().rules[step.rule].name == "RAP" {
            // It saves the E behind Ω, which no step names.
            let saved = machine.dump_depth() - 1;
            followed[saved].1 = machine.level(saved).environment.map(|e| e.number());
        }
        assert_eq!(followed, sizes(&*machine), "{}", picture(&*machine, &outline).join("\n"));

        let mistakes = machine.mistakes(60);
        assert!(!mistakes.is_empty(), "{}", machine.sentence());
        let top = machine.level(machine.dump_depth()).stack.take(step.stack.pushes);
        let right = Slip::Stack(top.map(|it| it.show(&outline, 60).text).collect());
        assert!(mistakes.iter().all(|it| it.slip != right), "{mistakes:?}");
    }
    machine.result().is_some()
}

#[test]
fn each_step_accounts_for_the_next_state() {
    each_subject(|subject| assert!(follow_run(subject)));
}

/// Instructions that often fit together, with `#` for a block of others.
const PIECES: &[&str] = &[
    "LD (0 . 0)",
    "LD (1 . 0)",
    "LDC (1 (0 . 0) 5)",
    "LDC (2)",
    "LDC 5",
    "NIL",
    "LDC T",
    "LDF (# RTN)",
    "LDF (# RTN) AP",
    "LDF (# RTN) CDR",
    "DUM LDF (# RTN) LDF (# RTN) RAP",
    "DUM",
    "AP",
    "CONS",
    "CONS",
    "CONS AP",
    "SEL (# JOIN) (# JOIN)",
    "CAR",
    "CDR",
    "ATOM",
    "EQ",
    "LDC 1 LDC 2 SUB",
];

fn block(depth: usize, random: &mut TestRng) -> String {
    let mut text = String::from("LDC (a) LDC (b) ");
    for _ in 0..depth {
        for c in PIECES[random.next_u32() as usize % PIECES.len()].chars().chain([' ']) {
            text += &if c == '#' { block(depth / 2, random) } else { c.into() };
        }
    }
    text
}

#[test]
fn so_does_each_step_of_random_code() {
    let mut random = TestRng::from_seed(RngAlgorithm::XorShift, b"henderson-1980..");
    let finished = (0..400).filter(|_| {
        let text = block(6, &mut random) + "STOP";
        let code = ObjectCode::read(Input::new("random", &text), &[]).expect(&text);
        let has_value = code
            .run(&mut Capture::default(), Limits { max_steps: Some(500), ..Limits::default() })
            .result
            .is_ok();
        assert_eq!(follow_run(&code), has_value, "{text}");
        has_value
    });
    assert!(finished.count() > 10);
}

/// The sentence, S, and all of E.
fn picture(machine: &dyn Machine, outline: &Outline<'_>) -> Vec<String> {
    let level = machine.level(machine.dump_depth());
    let mut lines = vec![machine.sentence().to_string()];
    lines.extend(level.stack.map(|value| value.show(outline, 200).text));
    for frame in std::iter::successors(level.environment, |frame| frame.parent()) {
        lines.push(format!("{} {}", frame.label(), frame.is_open()));
        lines.extend(frame.bindings(outline).map(|it| it.value.show(outline, 200).text));
    }
    lines
}

#[test]
fn a_checkpoint_does_not_see_what_later_steps_overwrite() {
    each_subject(|subject| {
        let (outline, mut host) = (Outline::new(subject), Capture::default());
        let mut machine = subject.start(&outline, &mut host, Limits::default()).expect("a start");
        let (mut checkpoints, mut pictures) = (Vec::new(), Vec::new());
        while machine.step(&mut host).expect("a step").is_some() {
            checkpoints.push(machine.checkpoint());
            pictures.push(picture(&*machine, &outline));
        }
        let count = checkpoints.len();
        for at in (0..count).rev().chain((0..count).map(|n| n * 7 % count)) {
            let mut resumed = checkpoints[at].resume();
            for wanted in pictures[at..].iter().take(1 + at % 9) {
                assert_eq!(&picture(&*resumed, &outline), wanted);
                resumed.step(&mut host).expect("a step");
            }
        }
    });
}
