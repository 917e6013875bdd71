//! Every value but a closure, as the AE that builds it.

use langx_ae::Constant;
use langx_runtime::{Fault, Inert, Kind, Value, apply};

use super::draft::Token;
use super::{Piece, Reader};

const APPLY: Piece = Piece::Token(Token::Apply);

impl Reader<'_, '_> {
    pub(super) fn data(&mut self, value: &Value) -> Result<Vec<Piece>, Fault> {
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
            (Kind::Text, ..) => {
                vec![Piece::Token(Token::Text(self.draft.tree.intern(&value.to_string())))]
            }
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

    /// `list (a, b, …)`, or a cast where the items do not tell the type.
    fn list(&mut self, list: &Value) -> Result<Vec<Piece>, Fault> {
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
