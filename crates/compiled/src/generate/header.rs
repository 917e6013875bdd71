//! What a function's header says of its bound variable part.

use langx_ae::{BoundVariable, Bv, Form};

use super::Generator;
use crate::instruction::{NAME, Shape};
use crate::ir::{FunctionId, MAX_ARGUMENTS};

impl Generator<'_> {
    pub(super) fn bound_variable(&self, id: FunctionId) -> Option<Bv> {
        match self.program.tree.form(self.ir[id].lambda?) {
            Form::Lambda { bv, .. } => Some(bv),
            _ => None,
        }
    }

    pub(super) fn arity(&self, id: FunctionId) -> u32 {
        let tree = &self.program.tree;
        let is_name = |&bv: &Bv| matches!(tree.bound_variable(bv), BoundVariable::Name(_));
        match self.bound_variable(id).map(|bv| tree.bound_variable(bv)) {
            None | Some(BoundVariable::Name(_)) => 1,
            Some(BoundVariable::List(parts)) if parts.len() > 1 && parts.iter().all(is_name) => {
                parts.len() as u32
            }
            Some(BoundVariable::List(_)) => 0,
        }
    }

    pub(super) fn shape(&self, id: FunctionId) -> Shape {
        const UNFIT: Shape = [u8::MAX; MAX_ARGUMENTS];
        let mut shape = [NAME as u8; MAX_ARGUMENTS];
        let mut pending: Vec<Bv> = self.bound_variable(id).into_iter().collect();
        for entry in &mut shape {
            match pending.pop().map(|bv| self.program.tree.bound_variable(bv)) {
                None => return shape,
                Some(BoundVariable::Name(_)) => {}
                Some(BoundVariable::List(parts)) if (1..MAX_ARGUMENTS).contains(&parts.len()) => {
                    *entry = parts.len() as u8;
                    pending.extend(parts.iter().rev());
                }
                Some(BoundVariable::List(_)) => break,
            }
        }
        UNFIT
    }
}
