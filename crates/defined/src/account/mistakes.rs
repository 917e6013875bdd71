//! Wrong states for practice. Besides forgetting a change, a student may misread the old state, so
//! the rules are run again on states that have been misread in typical ways.

use langx_account::{Difference, Transition, WrongState};
use langx_runtime::Capture;

use super::Watched;
use crate::run::{Runner, State};
use crate::term::{Atom, Term};

/// A step that moves more items than this gets no wrong state that spells them out.
const MOST_ITEMS: usize = 32;

impl Watched<'_> {
    pub(super) fn mistakes(
        &self,
        before: &State,
        step: &Transition,
        columns: usize,
    ) -> Vec<WrongState> {
        let (headings, scene) = (&self.loaded.machine.headings, self.scene(&self.state));
        let texts = |list: &Term, count: usize| -> Vec<String> {
            scene
                .cells
                .items(list)
                .take(count.min(MOST_ITEMS))
                .map(|item| scene.show(item, columns).text)
                .collect()
        };
        let misread = self.misread(before, step);
        let mut wrong: Vec<WrongState> = Vec::new();
        for (register, name) in headings.registers.iter().enumerate() {
            let (taken, put) = (step.taken[register] as usize, step.put[register] as usize);
            let (old, new) = (&before.registers[register], &self.state.registers[register]);
            let (taken_texts, right) = (texts(old, taken), texts(new, put));
            let mut add = |mistake: String, difference: Difference| {
                let is_new =
                    wrong.iter().all(|it| (it.register, &it.difference) != (register, &difference));
                let is_other = !matches!(&difference, Difference::Put(items) if *items == right || *items == taken_texts || put.max(items.len()) >= MOST_ITEMS);
                wrong.extend(
                    (is_new && is_other).then(|| WrongState::new(mistake, register, difference)),
                );
            };
            let kept = scene.cells.measure(new).0 - put;
            for (mistake, after) in &misread {
                let (other, length) = (&after[register], scene.cells.measure(&after[register]).0);
                if put > 0 && length > kept {
                    add(mistake.clone(), Difference::Put(texts(other, length - kept)));
                }
            }
            if taken_texts != right {
                add(format!("{name} is left as it was"), Difference::Kept);
            }
            let is_list = |list| scene.cells.measure(list).1;
            if taken == 0 || put == 0 || !is_list(old) || !is_list(new) {
            } else if Some(register) == headings.environment {
                let extended = right.iter().take(1).chain(&taken_texts).cloned().collect();
                add(
                    format!("the current {name} is extended, and not the one that the rule names"),
                    Difference::Put(extended),
                );
            } else {
                add(format!("nothing is taken from {name}"), Difference::NoneTaken);
            }
            if put > 1 && Some(register) != headings.environment {
                let reversed = right.iter().rev().cloned().collect();
                add(
                    format!("the new items of {name} are in the opposite order"),
                    Difference::Put(reversed),
                );
            }
        }
        wrong
    }

    /// The registers that a rule of the same name makes of each misreading, with what that was.
    fn misread(&self, before: &State, step: &Transition) -> Vec<(String, Vec<Term>)> {
        let (machine, cells) = (&self.loaded.machine, &before.cells);
        let mut readings = Vec::new();
        for (register, name) in machine.headings.registers.iter().enumerate() {
            let Some([head, tail]) = cells.pair(&before.registers[register]) else { continue };
            let with = |head, tail: &Term| Term::pair(head, tail.clone(), None);
            if Some(register) == machine.headings.environment {
                readings.push((
                    format!("the first item of {name} is overlooked"),
                    register,
                    tail.clone(),
                ));
            } else if Some(register) != machine.headings.control {
                if let Some([second, rest]) = cells.pair(tail).filter(|_| step.taken[register] > 1)
                {
                    let swapped = with(second.clone(), &with(head.clone(), rest));
                    readings.push((
                        format!("the top two items of {name} are swapped"),
                        register,
                        swapped,
                    ));
                }
                if let Some(opposite) =
                    self.opposite(cells.through(head)).filter(|_| step.put[register] == 0)
                {
                    readings.push((
                        "the other branch is taken".into(),
                        register,
                        with(opposite, tail),
                    ));
                }
            }
        }
        let mut runner = Runner::new(self.loaded, self.limits);
        let outcomes = readings.into_iter().filter_map(|(mistake, register, list)| {
            let mut registers = before.registers.to_vec();
            registers[register] = list;
            let (rule, after, _) = runner.rehearse(before, &registers, &Capture::default())?;
            let is_alike = machine.rules[rule].name == machine.rules[step.rule].name;
            is_alike.then(|| (mistake, after.to_vec()))
        });
        outcomes.collect()
    }

    /// The other truth value, if `term` may be one.
    fn opposite(&self, term: &Term) -> Option<Term> {
        let symbols = &self.loaded.symbols;
        let atom = match term.as_number() {
            Some(number) => Atom::number(f64::from(number == 0.0)),
            None => {
                let word = symbols.text(term.as_symbol()?);
                let pairs = [("T", "F"), ("F", "T"), ("True", "False"), ("False", "True")];
                let (_, other) = pairs.into_iter().find(|pair| pair.0 == word)?;
                *self.loaded.machine.vocabulary.meanings(other, symbols).iter().find_map(
                    |shape| match shape {
                        crate::term::Shape::Atom(atom) => Some(atom),
                        crate::term::Shape::Node(..) => None,
                    },
                )?
            }
        };
        Some(Term::atom(atom, None))
    }
}
