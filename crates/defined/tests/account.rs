//! The account of a run, against itself: what steps say they did, and going back.

use langx_account::{Account, Difference, Outline, Watchable};
use langx_defined::{BuiltIn, Definition, Given, Loaded, Refusal};
use langx_front::{Input, Language, NoImports, read};
use langx_runtime::{Capture, Cause, Host, Limits};

const KNOTS: &str = "let rec f n = if n < 1 then 9 else let rec g x = f x in g (n - 1) - n in f 2";

fn load(definition: &Definition, text: &str, host: &dyn Host) -> Result<Loaded, Refusal> {
    let program = read(Language::Landin, Input::new("p.ae", text), &mut NoImports).unwrap();
    Loaded::new(definition, Given::Ae(&program), host, Limits::default())
}

fn built_in(name: &str, text: &str) -> Loaded {
    load(&BuiltIn::named(name).unwrap().definition(), text, &Capture::default()).unwrap()
}

fn own(text: &str) -> Definition {
    Definition::read(Input::new("m.machine", text), &mut NoImports).unwrap()
}

/// Runs that overwrite cells: made in the same step, in an earlier one, and as a list's tail.
fn runs() -> Vec<Loaded> {
    let queue =
        own("registers N Q End\nstart(_) = (0, q, q) where q = cell([])\nresult(5, q, _) = q
rule add (n, q, end) → (n + 1, q, next) where next = cell([]) then end := n : next");
    let lazy = own(include_str!("../../../examples/machines/lazy.machine"));
    let own = [queue, lazy].map(|it| load(&it, KNOTS, &Capture::default()).unwrap());
    ["modern", "kogge", "cek", "j"]
        .map(|name| built_in(name, KNOTS))
        .into_iter()
        .chain(own)
        .collect()
}

fn items(account: &dyn Account, outline: &Outline<'_>) -> Vec<Vec<(Option<u64>, String)>> {
    let item = |it: langx_account::Value| match it.identity() {
        None => (None, it.show(outline, 40).text),
        identity => (identity, String::new()),
    };
    (0..outline.machine.registers.len()).map(|it| account.items(it).map(item).collect()).collect()
}

/// All that a view could ask.
fn picture(account: &dyn Account, outline: &Outline<'_>) -> String {
    let registers = 0..outline.machine.registers.len();
    let shown: Vec<_> =
        registers.flat_map(|it| account.items(it)).map(|it| it.show(outline, 50)).collect();
    let environment = account.environment().map(|it| it.number());
    let (sentence, wrong) = (account.sentence(), account.wrong_states(50));
    format!("{shown:?} {environment:?} {sentence} {wrong:?} {:?}", account.begun())
}

#[test]
fn whatever_a_step_did_not_take_is_still_there() {
    for loaded in runs() {
        let (outline, mut host) = (loaded.outline(), Capture::default());
        let mut account = loaded.account(&outline, &mut host, Limits::default()).unwrap();
        let mut before = items(&*account, &outline);
        while let Some(step) = account.step(&mut host).unwrap() {
            let after = items(&*account, &outline);
            for (register, (old, new)) in before.iter().zip(&after).enumerate() {
                assert_eq!(
                    old[step.taken[register] as usize..],
                    new[step.put[register] as usize..]
                );
            }
            before = after;
        }
        assert!(account.result().is_some());
    }
}

#[test]
fn every_checkpoint_goes_on_as_the_run_did() {
    for loaded in runs() {
        let (outline, mut host) = (loaded.outline(), Capture::default());
        let mut account = loaded.account(&outline, &mut host, Limits::default()).unwrap();
        let mut history = vec![(account.checkpoint(), picture(&*account, &outline))];
        while account.step(&mut host).unwrap().is_some() {
            history.push((account.checkpoint(), picture(&*account, &outline)));
        }
        for (at, (checkpoint, _)) in history.iter().enumerate().rev() {
            let mut again = checkpoint.resume();
            for (_, first_time) in history[at..].iter().take(4) {
                assert_eq!(picture(&*again, &outline), *first_time);
                again.step(&mut host).unwrap();
            }
        }
    }
}

#[test]
fn wrong_states_come_from_the_rules() {
    let loaded = built_in("modern", "let x = 9 in let y = 2 in if 0 then 5 else y - x");
    let (outline, mut host) = (loaded.outline(), Capture::default());
    let mut account = loaded.account(&outline, &mut host, Limits::default()).unwrap();
    let mut wrong = Vec::new();
    while account.step(&mut host).unwrap().is_some() {
        assert!(!account.wrong_states(40).is_empty());
        wrong.extend(account.wrong_states(40).into_iter().map(|it| (it.mistake, it.difference)));
    }
    for (mistake, item) in [
        ("the other branch is taken", "CONST(5)"),
        ("the first item of E is overlooked", "9"),
        ("the top two items of S are swapped", "7"),
    ] {
        assert!(wrong.contains(&(mistake.into(), Difference::Put(vec![item.into()]))), "{wrong:?}");
    }
}

struct Impatient;

impl Host for Impatient {
    fn write(&mut self, _: &str) -> std::io::Result<()> {
        Ok(())
    }

    fn interrupted(&self) -> bool {
        true
    }
}

#[test]
fn endless_equations_heed_the_host() {
    let machine = "registers A B\nresult(_, _) = 0\nspin(x) = spin(x)\n";
    let in_code =
        load(&own(&format!("{machine}start(c) = (c, 0)\ncode(p) = spin(p)")), "1", &Impatient);
    assert!(
        matches!(in_code, Err(Refusal::Stopped(it)) if matches!(it.cause(), Cause::Interrupted))
    );
    let in_start = load(&own(&format!("{machine}start(c) = spin(c)")), "1", &Impatient).unwrap();
    let failure = in_start.run(&mut Impatient, Limits::default()).result.unwrap_err();
    assert!(matches!(failure.fault().cause(), Cause::Interrupted));
}
