//! Finds the sugar that the short machine takes whole.

use langx_ae::{Ae, Bv, Conditional, Constant, Form, Infix, Prefixed, Program, Symbol};
use rustc_hash::FxHashMap;

/// A combination that has rules of its own.
pub(crate) enum Sugared {
    /// `a : L` has the operator `constructlist`.
    Infix {
        operator: Constant,
        left: Ae,
        right: Ae,
    },
    /// One item or more.
    List(Box<[Ae]>),
    Conditional {
        test: Ae,
        condition: Ae,
    },
    /// The `if p` of a conditional, which is where a bad test is reported, with the two branches.
    Choose([Ae; 2]),
}

/// The sugar of a program, where its constants are not shadowed.
pub(crate) struct Sugars {
    /// By AE, an index into `found`.
    indices: Vec<u32>,
    found: Vec<Sugared>,
}

enum Visit {
    Enter(Ae),
    Leave(Bv),
}

impl Sugars {
    pub(crate) fn new(program: &Program) -> Self {
        let mut sugars =
            Sugars { indices: vec![u32::MAX; program.tree.all().len()], found: Vec::new() };
        let mut binders = FxHashMap::default();
        for definition in &program.definitions {
            sugars.search(program, definition.ae, &mut binders);
            count(program, definition.bv, 1, &mut binders);
        }
        sugars.search(program, program.root, &mut binders);
        sugars
    }

    #[inline]
    pub(crate) fn of(&self, ae: Ae) -> Option<&Sugared> {
        self.found.get(self.indices[ae.index()] as usize)
    }

    fn search(&mut self, program: &Program, root: Ae, binders: &mut FxHashMap<Symbol, i32>) {
        let (tree, mut pending) = (&program.tree, vec![Visit::Enter(root)]);
        while let Some(visit) = pending.pop() {
            let ae = match visit {
                Visit::Enter(ae) => ae,
                Visit::Leave(bv) => {
                    count(program, bv, -1, binders);
                    continue;
                }
            };
            match tree.form(ae) {
                Form::Identifier(_) => {}
                Form::Lambda { bv, body } => {
                    count(program, bv, 1, binders);
                    pending.extend([Visit::Leave(bv), Visit::Enter(body)]);
                }
                Form::Combination { rator, rand } => {
                    let parts = self.recognise(program, ae, binders);
                    pending
                        .extend(parts.unwrap_or(vec![rator, rand]).into_iter().map(Visit::Enter));
                }
            }
        }
    }

    /// Notes `ae` if it is sugar, and then gives the AEs that were written inside it.
    fn recognise(
        &mut self,
        program: &Program,
        ae: Ae,
        binders: &FxHashMap<Symbol, i32>,
    ) -> Option<Vec<Ae>> {
        let sugar = program.tree.sugar(|name| binders.get(&name).is_some_and(|&count| count > 0));
        if let Some(Infix { operator, left, right }) = sugar.infix(ae) {
            self.note(ae, Sugared::Infix { operator, left, right });
            return Some(vec![left, right]);
        }
        if let Some(Conditional { test, condition, consequent, alternative, .. }) =
            sugar.conditional(ae)
        {
            self.note(ae, Sugared::Conditional { test, condition });
            self.note(test, Sugared::Choose([consequent, alternative]));
            return Some(vec![condition, consequent, alternative]);
        }
        sugar.prefixed(ae)?;
        let (mut items, rest) = sugar.spine(ae);
        if sugar.is_nullist(rest) {
            self.note(ae, Sugared::List(items.as_slice().into()));
            return Some(items);
        }
        let mut cell = ae;
        while let Some(Prefixed { head: left, tail: right }) = sugar.prefixed(cell) {
            self.note(cell, Sugared::Infix { operator: Constant::Constructlist, left, right });
            cell = right;
        }
        items.push(rest);
        Some(items)
    }

    fn note(&mut self, ae: Ae, sugared: Sugared) {
        self.indices[ae.index()] = self.found.len() as u32;
        self.found.push(sugared);
    }
}

fn count(program: &Program, bv: Bv, change: i32, binders: &mut FxHashMap<Symbol, i32>) {
    for name in program.tree.bound_names(bv) {
        *binders.entry(name).or_default() += change;
    }
}
