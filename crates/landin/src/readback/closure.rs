//! A closure as its λ-expression, with the values of its free variables put in.

use langx_ae::{Ae, BoundVariable, Bv, Form, Identifier, Role, Symbol};
use langx_runtime::{Fault, Value};
use rustc_hash::FxHashMap;

use super::draft::{Token, Variable};
use super::{Piece, Reader};
use crate::Closure;

enum Visit {
    Enter(Ae),
    Leave(Bv),
}

impl Reader<'_, '_> {
    /// The closure that `value` is, unless the prelude has a name for it.
    pub(super) fn code_of<'v>(&self, value: &'v Value) -> Option<&'v Closure> {
        value
            .as_closure()
            .filter(|_| value.identity().is_none_or(|it| !self.prelude.contains_key(&it)))
    }

    pub(super) fn copy(&mut self, closure: &Closure) -> Result<Vec<Piece>, Fault> {
        let (initial, tree) = (&*self.machine.initial, &self.machine.initial.program.tree);
        let mut bound = FxHashMap::<Symbol, Vec<Variable>>::default();
        let (mut pieces, mut pending) = (Vec::new(), vec![Visit::Enter(closure.lambda())]);
        while let Some(visit) = pending.pop() {
            let ae = match visit {
                Visit::Enter(ae) => ae,
                Visit::Leave(bv) => {
                    tree.bound_names(bv)
                        .into_iter()
                        .for_each(|name| _ = bound.entry(name).or_default().pop());
                    continue;
                }
            };
            let token = match tree.form(ae) {
                Form::Combination { rator, rand } => {
                    pending.extend([Visit::Enter(rand), Visit::Enter(rator)]);
                    Token::Apply
                }
                Form::Lambda { bv, body } => {
                    let variables = self.lambda(ae, bv, &mut pieces);
                    for (name, variable) in tree.bound_names(bv).into_iter().zip(variables) {
                        bound.entry(name).or_default().push(variable);
                    }
                    pending.extend([Visit::Leave(bv), Visit::Enter(body)]);
                    continue;
                }
                Form::Identifier(Identifier::Number(number)) => Token::Number(number),
                Form::Identifier(Identifier::Text(text)) => {
                    Token::Text(self.draft.tree.intern(tree.text(text)))
                }
                Form::Identifier(id @ Identifier::Name(name)) => {
                    match bound.get(&name).and_then(|variables| variables.last()) {
                        Some(&variable) => Token::Use(variable),
                        None if initial.is_constant(closure.environment(), ae, name) => {
                            self.draft.global(tree.text(name))
                        }
                        None => {
                            pieces.push(Piece::Value(initial.location(
                                closure.environment(),
                                ae,
                                id,
                            )?));
                            continue;
                        }
                    }
                }
            };
            pieces.push(Piece::Token(token));
        }
        Ok(pieces)
    }

    /// Writes `lambda` up to its body, and gives the variables that it binds, from left to right.
    pub(super) fn lambda(&mut self, lambda: Ae, bv: Bv, pieces: &mut Vec<Piece>) -> Vec<Variable> {
        let tree = &self.machine.initial.program.tree;
        let role = tree.role(lambda).filter(|role| !role.is_function()).unwrap_or(Role::Anonymous);
        pieces.push(Piece::Token(Token::Lambda(role)));
        let (mut variables, mut pending) = (Vec::new(), vec![bv]);
        while let Some(bv) = pending.pop() {
            pieces.push(Piece::Token(match tree.bound_variable(bv) {
                BoundVariable::Name(name) => {
                    let variable = self.draft.variable(tree.text(*name));
                    variables.push(variable);
                    Token::Bind(variable)
                }
                BoundVariable::List(items) => {
                    pending.extend(items.iter().rev());
                    Token::List(items.len() as u32)
                }
            }));
        }
        variables
    }

    /// A variable for `value`, called what its author called it, or else a letter and `suffix`.
    pub(super) fn variable_for(&mut self, value: &Value, suffix: &str) -> Variable {
        let tree = &self.machine.initial.program.tree;
        match value.as_closure::<Closure>().map(|it| tree.role(it.lambda())) {
            Some(Some(Role::Function(name))) => self.draft.variable(tree.text(name)),
            Some(_) => self.draft.variable(&format!("f{suffix}")),
            None => self.draft.variable(&format!("v{suffix}")),
        }
    }
}
