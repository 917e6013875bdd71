//! The compiler's table.
//!
//! Code is a list, so it is built from its end: each expression lays out its items in order on a work
//! list, which then gives them back last first.

use std::rc::Rc;

use langx_ae::{Ae, Builtin, Constant};
use langx_runtime::Value;
use rustc_hash::FxHashMap;

use super::effects::Effects;
use super::expression::{Expression, Expressions, Id};
use super::flow::{Flow, Source};
use crate::basic::OPERATORS;
use crate::datum::{Datum, Note, Pair, noted};
use crate::instruction::Op;

/// The AEs whose code starts at each instruction.
pub(crate) type Beginnings = FxHashMap<*const Pair, Vec<Ae>>;

enum Item {
    Expression(Id),
    /// An instruction or an operand, with its place.
    Atom(Datum, Ae),
    /// The brackets around an operand that is code.
    Open(Ae),
    Close,
    /// The code for this AE starts here.
    Begin(Ae),
}

pub(super) struct Emitter<'t> {
    expressions: &'t Expressions,
    flow: Flow<'t>,
    effects: Effects,
    items: Vec<Item>,
    pub(super) beginnings: Option<Beginnings>,
    pub(super) needs_extensions: bool,
    /// Whether every call gets the table's code, whatever functions may reach it.
    pub(super) trusts_calls: bool,
}

impl<'t> Emitter<'t> {
    pub(super) fn new(expressions: &'t Expressions, beginnings: Option<Beginnings>) -> Self {
        let flow = Flow::of(expressions);
        let effects = Effects::of(expressions, &flow);
        Emitter {
            expressions,
            flow,
            effects,
            items: Vec::new(),
            beginnings,
            needs_extensions: false,
            trusts_calls: false,
        }
    }

    /// `e STOP`
    pub(super) fn program(&mut self, e: Id) -> Datum {
        let at = self.expressions.all[e].1;
        self.expression(e).op(Op::Stop, at);
        let (mut code, mut outer) = (Datum::Nil, Vec::new());
        while let Some(item) = self.items.pop() {
            match item {
                Item::Expression(id) => self.lay_out(id),
                Item::Atom(atom, place) => code = noted(atom, code, Note::Code(place)),
                Item::Close => outer.push(std::mem::take(&mut code)),
                Item::Open(place) => {
                    code = noted(code, outer.pop().unwrap_or_default(), Note::Code(place));
                }
                Item::Begin(ae) => {
                    if let (Some(beginnings), Some(first)) = (&mut self.beginnings, code.as_pair())
                    {
                        beginnings.entry(Rc::as_ptr(first)).or_default().push(ae);
                    }
                }
            }
        }
        code
    }

    fn lay_out(&mut self, id: Id) {
        let (expression, at) = (self.expressions.expression(id), self.expressions.all[id].1);
        self.add(Item::Begin(at));
        match *expression {
            Expression::Variable { i, j, .. } => {
                let [i, j] = [i, j].map(|n| Datum::Number(n as i64));
                self.with(Op::Ld, noted(i, j, Note::Code(at)), at)
            }
            Expression::Number(n) => self.number(n, at),
            Expression::Datum(ref x) | Expression::Named(ref x, _) => {
                self.with(Op::Ldv, x.clone(), at)
            }
            Expression::Lambda { body, .. } => self.function(body, at),
            Expression::Call { function, ref arguments, rand } => {
                self.add(Item::Begin(rand));
                if self.trusts_calls || self.flow.takes(function, arguments.len()) {
                    self.nil(at).cons(arguments, at).expression(function).op(Op::Ap, at)
                } else if self.flow.takes(function, 1) {
                    let whole = self.nil(at).whole(arguments, rand);
                    whole.op(Op::Cons, at).expression(function).op(Op::Ap, at)
                } else {
                    self.whole(arguments, rand).expression(function).op(Op::Apply, at)
                }
            }
            Expression::Letrec { ref functions, body, generator, scope, .. } => {
                let frame = self.op(Op::Dum, generator).nil(generator).cons(functions, generator);
                frame.function(body, scope).op(Op::Rap, at)
            }
            Expression::Infix { ref named, left, right, .. } => match self.instruction(id) {
                Some(op @ (Op::Eq | Op::Leq)) => {
                    self.expression(left).expression(right).op(op, at).op(Op::Sel, at);
                    self.add(Item::Open(at)).number(1.0, at).op(Op::Join, at).add(Item::Close);
                    self.add(Item::Open(at)).number(0.0, at).op(Op::Join, at).add(Item::Close)
                }
                Some(op) => self.expression(left).expression(right).op(op, at),
                None if self.effects.order_shows(left, right) => self
                    .whole(&[left, right], at)
                    .with(Op::Ldv, named.clone(), at)
                    .op(Op::Apply, at),
                None => self.expression(left).expression(right).with(Op::Prim, named.clone(), at),
            },
            Expression::Basic { function, ref named, operand } => match function {
                Builtin::Constant(part @ (Constant::H | Constant::T)) if self.is_data(operand) => {
                    self.expression(operand)
                        .op(if part == Constant::H { Op::Car } else { Op::Cdr }, at)
                }
                _ => self.expression(operand).with(Op::Prim, named.clone(), at),
            },
            Expression::Prefix { head, tail, .. } if self.is_data(tail) => {
                self.expression(tail).expression(head).op(Op::Cons, at)
            }
            Expression::Prefix { ref named, head, tail } => self
                .expression(tail)
                .expression(head)
                .with(Op::Prim, named.clone(), at)
                .op(Op::Apply, at),
            Expression::Conditional { ref named, test, condition, arms } => {
                match (self.instruction(condition), &self.expressions.all[condition]) {
                    (
                        Some(op @ (Op::Eq | Op::Leq)),
                        &(Expression::Infix { left, right, .. }, it),
                    ) => self.add(Item::Begin(it)).expression(left).expression(right).op(op, it),
                    _ => self.expression(condition).with(Op::Prim, named.clone(), test),
                };
                self.op(Op::Sel, at).block(arms[0], Op::Join).block(arms[1], Op::Join)
            }
        };
    }

    /// The table's instruction for an infix operator, unless the table's order would show.
    fn instruction(&self, id: Id) -> Option<Op> {
        let &Expression::Infix { operator, left, right, .. } = self.expressions.expression(id)
        else {
            return None;
        };
        let (_, op) = OPERATORS.into_iter().find(|&(known, _)| known == operator)?;
        (!self.effects.order_shows(left, right)).then_some(op)
    }

    /// Whether `id` may be a list. On anything else `CAR`, `CDR` and `CONS` must fail, as they
    /// would not in object code.
    fn is_data(&self, id: Id) -> bool {
        self.flow.sources(id).contains(&Source::Unknown)
    }

    /// `LDC n`, for a number that object code can hold.
    fn number(&mut self, n: f64, at: Ae) -> &mut Self {
        let is_whole = n.abs() < i64::MAX as f64 && (n as i64 as f64).to_bits() == n.to_bits();
        self.with(if is_whole { Op::Ldc } else { Op::Ldv }, Value::number(n).into(), at)
    }

    /// `LDF (body RTN)`
    fn function(&mut self, body: Id, lambda: Ae) -> &mut Self {
        self.op(Op::Ldf, lambda).block(body, Op::Rtn)
    }

    /// `(body last)`
    fn block(&mut self, body: Id, last: Op) -> &mut Self {
        let at = self.expressions.all[body].1;
        self.add(Item::Open(at)).expression(body).op(last, at).add(Item::Close)
    }

    /// `… b CONS a CONS`
    fn cons(&mut self, items: &[Id], at: Ae) -> &mut Self {
        items.iter().rfold(self, |code, &item| code.expression(item).op(Op::Cons, at))
    }

    /// The arguments as one value: a product, unless there is just one.
    fn whole(&mut self, arguments: &[Id], at: Ae) -> &mut Self {
        match *arguments {
            [only] => self.expression(only),
            _ => self.with(Op::Ldv, Value::NULLIST.into(), at).cons(arguments, at),
        }
    }

    fn nil(&mut self, at: Ae) -> &mut Self {
        self.with(Op::Ldc, Datum::Nil, at)
    }

    fn expression(&mut self, id: Id) -> &mut Self {
        self.add(Item::Expression(id))
    }

    fn with(&mut self, op: Op, operand: Datum, at: Ae) -> &mut Self {
        self.op(op, at).add(Item::Atom(operand, at))
    }

    fn op(&mut self, op: Op, at: Ae) -> &mut Self {
        self.needs_extensions |= op.is_extension();
        self.add(Item::Atom(op.number(), at))
    }

    fn add(&mut self, item: Item) -> &mut Self {
        self.items.push(item);
        self
    }
}
