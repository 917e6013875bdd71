use langx_account::Outline;
use langx_front::{Input, Language, NoImports, read};
use langx_landin::{Loaded, Variant};
use langx_runtime::Capture;

use super::*;
use crate::Detail;

/// Counts the stretches of [`SPACING`] steps that are taken.
struct Counter(u64);

impl Operator for Counter {
    fn progress(&mut self, _: u64) {
        self.0 += 1;
    }
}

/// The sentence, the stack, the nearest bindings and the ending.
fn picture(history: &History<'_>) -> String {
    let (run, description) = (history.run(), history.run().describe(Detail::Full));
    let stack: Vec<_> = description.items(0, 60).map(|item| item.shown.text).collect();
    let mut values = Vec::new();
    for environment in crate::description::chain(description.environment()) {
        values.extend(
            environment.bindings(run.outline).map(|it| it.value.show(run.outline, 60).text),
        );
    }
    let ending = history.ending().map(|ending| run.conclusion(ending));
    format!("{} {stack:?} {values:?} {ending:?}", run.account().sentence())
}

#[test]
fn checkpoints_inside_y_are_near_and_true() {
    let text = "{λf. f 40 : {λL. (f 40, L, f 40)}\
                [Y λL. 1st(Y λ(a, b). (L : a : f 60 : (), 2nd(f 30, Y λM. (f 60, b, M))))]}\
                [Y λf. λn. if n = 0 then 0 else f(n - 1)]";
    let program = read(Language::Landin, Input::new("y.ae", text), &mut NoImports).unwrap();
    let subject = Loaded::landin(&program, Variant::Landin);
    let (outline, counter) = (Outline::new(&subject), &mut Counter(0));
    let run = Run::new(&subject, &outline, &mut Capture::default(), Default::default()).unwrap();
    let mut history = History::new(run, usize::MAX);
    let mut pictures = vec![picture(&history)];
    while history.advance(counter).is_ok() {
        pictures.push(picture(&history));
    }
    assert!(matches!(history.ending(), Some(Ok(_))) && pictures.len() > 10_000);
    let last = pictures.len() - 1;
    for step in (1..200).map(|turn| turn * 7919 % last).chain([last]) {
        counter.0 = 0;
        history.go_to(counter, step as u64).unwrap();
        assert_eq!(picture(&history), pictures[step], "step {step}");
        assert!(counter.0 <= 1, "a long replay to step {step}");
    }
    history.go_to(counter, 5000).unwrap();
    history.go_to(counter, 0).unwrap();
    assert_eq!(history.forward_to(counter, |_| false), Err(Short::End));
    assert_eq!(picture(&history), pictures[last]);
}
