//! Respellings must all pass, and single mistakes must each be found, on every machine.

use std::collections::HashMap;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::dice::Dice;
use crate::respell::{Hand, items, label, with_words};
use crate::{Task, markdown_rows, table};

const WITH_ARITHMETIC: [&str; 3] = [
    "(λf. f (f 2)) (λx. x + 1)",
    "(λx. λy. if x < y then x else y - 1) 4 3",
    "let rec f = λn. if n = 0 then 7 else f (n - 1) in f 1",
];
const PURE: [&str; 2] = ["(λf. λx. f (f x)) (λy. y) (λz. z z)", "λx. (λy. λx. y x) x"];
const LISP: [&str; 2] = [
    "((LAMBDA (X Y) (CONS X (CONS Y (QUOTE NIL)))) (QUOTE (A . B)) (QUOTE 2))",
    "(LET (LAMBDA NIL (FORCE (CDR P))) (P CONS (QUOTE 1) (DELAY (QUOTE (2)))))",
];
const AE_MACHINES: [&str; 7] = ["landin", "short", "cek", "krivine", "left-first", "j", "normal"];

/// Every machine that can be stepped, with each program that it takes.
fn tasks() -> Vec<Task<'static>> {
    let engines = langx_shell::Engine::ALL.iter().filter(|engine| engine.can_step());
    let tasks = |engine: &langx_shell::Engine| {
        let programs: Vec<&str> = match engine.name() {
            "normal" => PURE.into(),
            "lispkit" => LISP[1..].into(),
            "kogge" => [&WITH_ARITHMETIC[..], &LISP[..1]].concat(),
            "landin" => [&WITH_ARITHMETIC[..1], &WITH_ARITHMETIC[2..]].concat(),
            _ => WITH_ARITHMETIC.into(),
        };
        let engine = engine.name();
        programs.into_iter().map(move |program| Task { engine, program })
    };
    engines.flat_map(tasks).collect()
}

fn seeded(seed: u8) -> Dice {
    let mut bytes = vec![0; rounds(1 << 20)];
    TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]).fill_bytes(&mut bytes);
    Dice::new(bytes)
}

fn rounds(usual: usize) -> usize {
    usual * std::env::var("LANGX_ROUNDS").map_or(1, |it| it.parse().unwrap())
}

/// Each environment that is no circle, written out from what the trace says of it.
fn written_out(task: Task, dice: &mut Dice) -> HashMap<usize, String> {
    let trace = markdown_rows(&task.whole_trace("markdown"));
    let notes = trace.iter().flat_map(|row| row[2].split("<br>"));
    let arrow = [" = ", "=", " ↦ ", " -> ", ": ", " := "][dice.roll(6)];
    let is_newest_first = dice.roll(2) == 0;
    let mut bindings: HashMap<usize, Vec<String>> = HashMap::from([(0, Vec::new())]);
    let written = |bindings: &Vec<String>| format!("[{}]", bindings.join(", "));
    for note in notes.filter(|_| !task.program.contains("rec")) {
        let words: Vec<&str> = note.splitn(7, ' ').collect();
        let [own, "is", parent, "with", name, "=", value] = words[..] else { continue };
        let value = with_words(value, |word, _| {
            label(word).map_or(word.into(), |it| written(&bindings[&it]))
        });
        let mut all = bindings[&label(parent).unwrap()].clone();
        all.insert(if is_newest_first { 0 } else { all.len() }, format!("{name}{arrow}{value}"));
        bindings.insert(label(own).unwrap(), all);
    }
    bindings.iter().map(|(&number, bindings)| (number, written(bindings))).collect()
}

fn respelt(
    task: Task,
    registers: &[String],
    states: &[Vec<String>],
    labels: HashMap<usize, String>,
    dice: &mut Dice,
) -> String {
    let mut hand = Hand { dice, has_aes: AE_MACHINES.contains(&task.engine), labels };
    let mut row = |cells: &Vec<String>| -> Vec<String> {
        cells.iter().zip(registers).map(|(cell, name)| hand.cell(cell, name == "C")).collect()
    };
    let states: Vec<_> = states.iter().map(&mut row).collect();
    let skipped = dice.roll(2);
    table(&states[skipped..], ["|", " | ", "\t"][dice.roll(3)])
}

#[test]
fn our_own_traces_are_right() {
    for task in tasks() {
        let text = task.langx("trace", &["--whole", "--detail", "full", "--width", "300"]);
        task.assert_right(&[task.whole_trace("markdown"), task.whole_trace("json"), text]);
    }
}

#[test]
fn respellings_are_right() {
    let mut dice = seeded(1);
    for task in tasks() {
        let (registers, states) = (task.registers(), task.states());
        let spelt_out = written_out(task, &mut dice);
        let answer = |round: usize| {
            let labels = match round % 4 {
                0 => spelt_out.clone(),
                1 if task.engine.starts_with(['l', 's', 'h']) => {
                    (0..99).map(|it| (it, format!("ρ{}", it + 1))).collect()
                }
                _ => HashMap::new(),
            };
            respelt(task, &registers, &states, labels, &mut dice)
        };
        task.assert_right(&(0..rounds(8)).map(answer).collect::<Vec<_>>());
    }
}

/// `cell` with one slip in it, if the one that was drawn can be made there.
fn mistaken(cell: &str, before: &str, dice: &mut Dice) -> Option<String> {
    let mut items = items(cell);
    let (at, is_label) = (dice.roll(items.len().max(1)), label(cell).is_some());
    match dice.roll(7) {
        0 => return Some(before.into()),
        1 if is_label => return Some(format!("E{}", label(cell)?.checked_sub(1)?)),
        _ if is_label => return None,
        1 => items.insert(at, "99".into()),
        2 if !items.is_empty() => drop(items.remove(at)),
        3 if at + 1 < items.len() => items.swap(at, at + 1),
        4 if at + 1 < items.len() && items.len() > 2 => {
            let nested = format!("[{} · {}]", items.remove(at), items.remove(at));
            items.insert(at, nested);
        }
        _ => {
            let (mut count, chosen) = (0, dice.roll(6));
            let other = |word: &str, rest: &str| {
                count += 1;
                let is_changed = count == chosen + 1 && !rest.starts_with(['⟨', ':']);
                if is_changed { "98".into() } else { word.into() }
            };
            return Some(with_words(cell, other));
        }
    }
    Some(if items.is_empty() { "—".into() } else { items.join(" · ") })
}

#[test]
fn a_single_mistake_is_found_at_its_step_and_register() {
    let mut dice = seeded(2);
    for task in tasks() {
        let (registers, states) = (task.registers(), task.states());
        let mut answers = Vec::new();
        while answers.len() < rounds(12) {
            let (step, register) = (1 + dice.roll(states.len() - 1), dice.roll(registers.len()));
            let cell = &states[step][register];
            let Some(wrong) = mistaken(cell, &states[step - 1][register], &mut dice) else {
                continue;
            };
            if wrong != *cell {
                // Without the start state, a first row like it would be taken for it.
                let first = if step == 1 { 0 } else { dice.roll(2) };
                let mut states = states.clone();
                states[step][register] = wrong;
                answers.push((table(&states[first..], " | "), step, Some(&*registers[register])));
            }
        }
        task.assert_wrong(&answers);
    }
}

#[test]
fn a_missing_or_extra_row_is_one_mistake() {
    let mut dice = seeded(3);
    for task in tasks() {
        let (states, mut answers) = (task.states(), Vec::new());
        for _ in 0..rounds(2) {
            let (step, first) = (1 + dice.roll(states.len() - 1), dice.roll(2));
            let (mut fewer, mut more) = (states.clone(), states.clone());
            fewer.remove(step);
            more.insert(step, states[step - 1].clone());
            answers.push((table(&fewer[first..], "\t"), step, None));
            answers.push((table(&more, "\t"), step, None));
        }
        task.assert_wrong(&answers);
    }
}
