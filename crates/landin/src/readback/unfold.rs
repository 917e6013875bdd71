//! One level of a value as the AE that builds it. A closure is its λ-expression, with the values of
//! its free variables put in.

use langx_ae::{Ae, BoundVariable, Bv, Constant, Form, Identifier, Role, Symbol};
use langx_runtime::{Failure, Fault, Inert, Kind, Value, apply, memory, quick};
use rustc_hash::FxHashMap;

use super::draft::{Token, Variable};
use super::{BYTES_A_TOKEN, Piece, Reader};
use crate::Closure;

const APPLY: Piece = Piece::Token(Token::Apply);

enum Visit {
    Enter(Ae),
    Leave(Bv),
}

impl Reader<'_, '_> {
    /// One level of `value`, with a closure's code as it was written.
    pub(super) fn unfold(&mut self, value: &Value) -> Result<Vec<Piece>, Failure> {
        let pieces = match self.code_of(value) {
            Some(closure) => self.copy(closure),
            None => self.data(value),
        };
        pieces.map_err(|fault| self.failure(fault))
    }

    /// The closure that `value` is, unless the prelude has a name for it.
    pub(super) fn code_of<'v>(&self, value: &'v Value) -> Option<&'v Closure> {
        value
            .as_closure()
            .filter(|_| value.identity().is_none_or(|it| !self.prelude.contains_key(&it)))
    }

    fn copy(&mut self, closure: &Closure) -> Result<Vec<Piece>, Fault> {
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

    fn data(&mut self, value: &Value) -> Result<Vec<Piece>, Fault> {
        if let Some(name) = value.identity().and_then(|it| self.prelude.get(&it)) {
            return Ok(vec![self.name(name)]);
        }
        if let Some(number) = value.as_number() {
            return Ok(self.number(number));
        }
        if let Some((name, parts)) = value.type_parts() {
            return Ok(match &parts[..] {
                [] => vec![self.name(&name)],
                [only] if name != "Product" => self.call(&name, only.clone()),
                _ => self.call(&name, Value::product(parts)),
            });
        }
        Ok(match (value.kind(), value.as_inert(), value.as_prefixing()) {
            (_, Some(Inert::Name(name)), _) => vec![self.name(name)],
            (_, Some(Inert::Applied(rator, rand)), _) => {
                vec![APPLY, Piece::Value(rator.clone()), Piece::Value(rand.clone())]
            }
            (_, _, Some(head)) => self.call("prefix", head.clone()),
            (Kind::Text, ..) => vec![self.string(value)?],
            (Kind::Product, ..) if value.is_nullist() => vec![self.name("nullist")],
            (Kind::Product, ..) => {
                let (head, tail) = (self.ask(Constant::H, value)?, self.ask(Constant::T, value)?);
                vec![APPLY, APPLY, self.name("prefix"), Piece::Value(head), Piece::Value(tail)]
            }
            (Kind::List, ..) => self.list(value)?,
            (Kind::Relabelled, ..) => {
                let label = self.ask(Constant::TypeOf, value)?;
                self.call("cast", Value::product(value.parts().chain([label]).collect()))
            }
            (Kind::Basic, ..) if let Some(builtin) = value.as_builtin() => {
                vec![self.name(&builtin.name())]
            }
            (Kind::Knot, ..) => {
                return Err(value.clone().resolved().err().unwrap_or(Fault::interrupted()));
            }
            _ => self.dictionary(value)?,
        })
    }

    /// An identifier is never negative, infinite or NaN.
    fn number(&mut self, number: f64) -> Vec<Piece> {
        let over_zero = |top| Value::product(vec![Value::number(top), Value::number(0.0)]);
        if number.is_nan() {
            self.call("/", over_zero(0.0))
        } else if number.is_sign_negative() {
            self.call("negate", Value::number(-number))
        } else if number.is_infinite() {
            self.call("/", over_zero(1.0))
        } else {
            vec![Piece::Token(Token::Number(number))]
        }
    }

    fn string(&mut self, string: &Value) -> Result<Piece, Fault> {
        memory::reserve(self.text_bytes + 2 * quick::len(string).unwrap_or(0))?;
        let text = string.to_string();
        self.text_bytes += text.len();
        Ok(Piece::Token(Token::Text(self.draft.tree.intern(&text))))
    }

    /// `list (a, b, …)`, or a cast where the items do not tell the type.
    fn list(&mut self, list: &Value) -> Result<Vec<Piece>, Fault> {
        memory::reserve(quick::len(list).unwrap_or(0).saturating_mul(BYTES_A_TOKEN))?;
        let items = Value::product(list.parts().collect());
        let Ok(own) = self.ask(Constant::TypeOf, list) else { return Ok(self.call("list", items)) };
        let told =
            self.ask(Constant::MakeList, &items).and_then(|it| self.ask(Constant::TypeOf, &it));
        let same = told
            .and_then(|told| self.ask(Constant::Equal, &Value::product(vec![told, own.clone()])));
        Ok(match same.is_ok_and(|same| same.as_number() == Some(1.0)) {
            true => self.call("list", items),
            false => self.call("cast", Value::product(vec![items, own])),
        })
    }

    fn dictionary(&mut self, dictionary: &Value) -> Result<Vec<Piece>, Fault> {
        let items = Value::named("items", self.host).ok_or_else(|| Fault::unbound("items"))?;
        let items = apply(&items, dictionary.clone(), self.host)?;
        Ok(self.call("dict", items))
    }

    fn call(&mut self, name: &str, operand: Value) -> Vec<Piece> {
        vec![APPLY, self.name(name), Piece::Value(operand)]
    }

    fn name(&mut self, name: &str) -> Piece {
        Piece::Token(self.draft.global(name))
    }

    fn ask(&mut self, basic: Constant, value: &Value) -> Result<Value, Fault> {
        apply(&Value::constant(basic, self.host), value.clone(), self.host)
    }
}
