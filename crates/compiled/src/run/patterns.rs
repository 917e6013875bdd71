//! Gives a machine its own copy of each bound variable part that its code needs at run time. They
//! decide which slots a call writes, so they cannot be left in a tree that the caller may swap.

use langx_ae::{BoundVariable, Bv, Span, Tree, deeper};
use rustc_hash::FxHashMap;

use crate::instruction::{Code, Instruction};

/// Makes `code` name copies in `to` of the parts that it names in `from`.
pub(super) fn adopt(code: &mut Code, from: &Tree, to: &mut Tree) {
    let mut copier = Copier { from, to, copies: FxHashMap::default() };
    for instruction in &mut code.instructions {
        match instruction {
            Instruction::Function(header) => header.bv = header.bv.map(|bv| copier.copy(bv)),
            Instruction::Unpack { bv, .. } => *bv = copier.copy(*bv),
            _ => {}
        }
    }
}

struct Copier<'a> {
    from: &'a Tree,
    to: &'a mut Tree,
    copies: FxHashMap<Bv, Bv>,
}

impl Copier<'_> {
    fn copy(&mut self, bv: Bv) -> Bv {
        if let Some(&copy) = self.copies.get(&bv) {
            return copy;
        }
        let copy = match self.from.bound_variable(bv) {
            BoundVariable::Name(name) => {
                let name = self.to.intern(self.from.text(*name));
                self.to.bind_name(name, Span::default())
            }
            BoundVariable::List(parts) => {
                let parts = deeper(|| parts.iter().map(|&part| self.copy(part)).collect());
                self.to.bind_list(parts, Span::default())
            }
        };
        self.copies.insert(bv, copy);
        copy
    }
}
