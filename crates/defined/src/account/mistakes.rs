//! Wrong states for practice. Besides forgetting a change, a student may misread the old state, so
//! the rules are run again on states that have been misread in typical ways.

use langx_account::{Difference, Transition, WrongState};
use langx_runtime::Capture;
use rustc_hash::FxHashSet;

use super::Watched;
use crate::run::{Runner, State};
use crate::term::{Atom, Term};

/// A step that moves more items than this gets no wrong state that spells them out.
const MOST_ITEMS: usize = 32;

/// The two truth values, as machines spell them.
const TRUTHS: [[&str; 2]; 4] = [["T", "F"], ["F", "T"], ["True", "False"], ["False", "True"]];

/// What went wrong, and the registers that it leads to.
type Misreading = (String, Vec<Term>);

impl Watched<'_> {
    pub(super) fn mistakes(
        &self,
        before: &State,
        step: &Transition,
        columns: usize,
    ) -> Vec<WrongState> {
        let misreadings = self.misreadings(before, step);
        let registers = 0..before.registers.len();
        registers.flat_map(|it| self.mistakes_in(it, before, step, &misreadings, columns)).collect()
    }

    fn mistakes_in(
        &self,
        register: usize,
        before: &State,
        step: &Transition,
        misreadings: &[Misreading],
        columns: usize,
    ) -> Vec<WrongState> {
        let (headings, scene) = (&self.loaded.machine.headings, self.scene(&self.state));
        let (name, cells) = (&headings.registers[register], &scene.cells);
        let texts = |list: &Term, count: usize| -> Vec<String> {
            let items = cells.items(list).take(count.min(MOST_ITEMS));
            items.map(|item| scene.show(item, columns).text).collect()
        };
        let (old, new) = (&before.registers[register], &self.state.registers[register]);
        let taken = texts(old, step.taken[register] as usize);
        let put = texts(new, step.put[register] as usize);
        let kept = cells.measure(new).0 - step.put[register] as usize;

        let mut all = Vec::new();
        for (mistake, registers) in misreadings.iter().filter(|_| !put.is_empty()) {
            let other = &registers[register];
            let items = texts(other, cells.measure(other).0.saturating_sub(kept));
            all.push((mistake.clone(), Difference::Put(items)));
        }
        if taken != put {
            all.push((format!("{name} is left as it was"), Difference::Kept));
        }
        let is_replaced =
            !taken.is_empty() && !put.is_empty() && cells.measure(old).1 && cells.measure(new).1;
        if Some(register) != headings.environment {
            all.extend(
                is_replaced
                    .then(|| (format!("nothing is taken from {name}"), Difference::NoneTaken)),
            );
            let reversed = Difference::Put(put.iter().rev().cloned().collect());
            all.push((format!("the new items of {name} are in the opposite order"), reversed));
        } else if is_replaced {
            let extended = Difference::Put([&put[..1], &taken].concat());
            all.push((
                format!("the current {name} is extended, and not the one in the rule"),
                extended,
            ));
        }

        let mut seen = FxHashSet::default();
        all.retain(|(_, difference)| match difference {
            Difference::Put(items) => {
                let is_told = (1..MOST_ITEMS).contains(&items.len()) && put.len() < MOST_ITEMS;
                is_told && *items != put && *items != taken && seen.insert(items.clone())
            }
            _ => true,
        });
        all.into_iter().map(|(mistake, it)| WrongState::new(mistake, register, it)).collect()
    }

    /// What a rule of the same name makes of each way to misread a register.
    fn misreadings(&self, before: &State, step: &Transition) -> Vec<Misreading> {
        let (rules, mut runner) =
            (&self.loaded.machine.rules, Runner::new(self.loaded, self.limits));
        let mut all = Vec::new();
        for register in 0..before.registers.len() {
            for (mistake, misread) in self.misread(register, before, step) {
                let mut registers = before.registers.clone();
                registers[register] = misread;
                if let Some((rule, after, _)) =
                    runner.rehearse(before, &registers, &Capture::default())
                    && rules[rule].name == rules[step.rule].name
                {
                    all.push((mistake, after.to_vec()));
                }
            }
        }
        all
    }

    fn misread(&self, register: usize, before: &State, step: &Transition) -> Vec<(String, Term)> {
        let (headings, cells) = (&self.loaded.machine.headings, &before.cells);
        let (name, mut all) = (&headings.registers[register], Vec::new());
        let Some([head, tail]) = cells.pair(&before.registers[register]) else { return all };
        if Some(register) == headings.environment {
            all.push((format!("the first item of {name} is overlooked"), tail.clone()));
        } else if Some(register) != headings.control {
            if let Some([second, rest]) = cells.pair(tail).filter(|_| step.taken[register] > 1) {
                let swapped = Term::chain(vec![second.clone(), head.clone()], rest.clone(), None);
                all.push((format!("the top two items of {name} are swapped"), swapped));
            }
            if let Some(atom) =
                self.opposite(cells.through(head)).filter(|_| step.put[register] == 0)
            {
                let opposite = Term::pair(Term::atom(atom, None), tail.clone(), None);
                all.push(("the other branch is taken".into(), opposite));
            }
        }
        all
    }

    /// The other truth value, if `term` may be one.
    fn opposite(&self, term: &Term) -> Option<Atom> {
        if let Some(number) = term.as_number() {
            return Some(Atom::number(f64::from(number == 0.0)));
        }
        let (vocabulary, symbols) = (&self.loaded.machine.vocabulary, &self.loaded.symbols);
        let word = symbols.text(term.as_symbol()?);
        let [_, other] = TRUTHS.into_iter().find(|[truth, _]| *truth == word)?;
        vocabulary.meanings(other, symbols).first()?.symbol().map(Atom::Symbol)
    }
}
