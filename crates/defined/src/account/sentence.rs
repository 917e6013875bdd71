//! What a step did, in words.

use langx_account::{Transition, code};
use langx_ae::{counted, harmless};
use langx_runtime::Capture;

use super::Watched;
use crate::code::{Fragment, RULES};
use crate::run::{Runner, State};

/// The most columns for one term in a sentence.
const COLUMNS: usize = 28;

/// More items than this are counted and not named.
const NAMED: usize = 3;

impl Watched<'_> {
    pub(super) fn tell(&self, before: &State, step: &Transition) -> String {
        self.says(before, step).unwrap_or_else(|| self.took_and_put(before, step))
    }

    /// The rule's own sentence. Its variables are found by matching it again, which spares the
    /// steps that nobody asks about.
    fn says(&self, before: &State, step: &Transition) -> Option<String> {
        let message = self.loaded.machine.functions[RULES].cases[step.rule].says.as_ref()?;
        let mut runner = Runner::new(self.loaded, self.limits);
        let (.., slots) = runner.rehearse(before, &before.registers, &Capture::default())?;
        let (old, new) = (self.scene(before), self.scene(&self.state));
        let fragments = message.iter().map(|fragment| match *fragment {
            Fragment::Text(ref text) => harmless(text),
            Fragment::Slot(slot) => {
                // What a clause made may hold a cell that the old state did not have.
                let scene = if before.cells.made < self.state.cells.made { &new } else { &old };
                code(scene.show(&slots[slot], self.outline.room(COLUMNS)).said())
            }
        });
        // `{a} {o} {b}` is one piece of code, and not three.
        Some(fragments.collect::<String>().replace(&code(" "), " "))
    }

    fn took_and_put(&self, before: &State, step: &Transition) -> String {
        let mut phrases = Vec::new();
        for (state, counts, verb, preposition) in
            [(before, step.taken, "take", "from"), (&self.state, step.put, "put", "on")]
        {
            let scene = self.scene(state);
            let registers =
                state.registers.iter().zip(&self.loaded.machine.headings.registers).zip(counts);
            let changes = registers.filter(|&(_, count)| count > 0).map(|((list, name), count)| {
                let items = state.cells.items(list).take(count as usize);
                let items = match count as usize {
                    ..=NAMED => items
                        .map(|it| code(scene.show(it, self.outline.room(COLUMNS)).said()))
                        .collect(),
                    _ => vec![counted(count, "item")],
                };
                format!("{} {preposition} {}", items.join(", "), harmless(name))
            });
            let changes: Vec<_> = changes.collect();
            phrases
                .extend((!changes.is_empty()).then(|| format!("{verb} {}", changes.join(" and "))));
        }
        phrases.extend(step.cell.map(|_| "overwrite a cell".into()));
        if phrases.is_empty() { "change nothing".into() } else { phrases.join("; ") }
    }
}
