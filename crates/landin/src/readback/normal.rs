//! Reduces under a λ, by running the machine on an argument that is inert.

use langx_ae::{Builtin, Constant, Role};
use langx_runtime::{Cause, Failure, Fault, Kind, Silent, Value};

use super::draft::Token;
use super::{Piece, Reader, holds};
use crate::machine::step;
use crate::{Closure, Control, State};

impl Reader<'_, '_> {
    /// One level of `value`. To meet it again inside itself is to have come round a knot.
    pub(super) fn normalise(&mut self, value: Value) -> Result<Vec<Piece>, Failure> {
        let Some(identity) = value.identity() else { return self.unfold(&value) };
        let (variable, was_in_branch) = (self.variable_for(&value, ""), self.in_branch);
        let mut pieces = vec![Piece::Token(Token::Knot(variable))];
        match self.code_of(&value) {
            Some(closure) => self.enter(closure, &value, &mut pieces)?,
            None if value.as_inert().is_some() && self.is_at_limit() => {
                return Err(self.failure(Fault::step_limit(self.stats.steps)));
            }
            None => {
                // A few steps can share an inert value so often that it is endless to write.
                self.stats.steps += u64::from(value.as_inert().is_some());
                pieces.extend(self.unfold(&value)?);
            }
        }
        self.named.insert(identity, (variable, value));
        pieces.push(Piece::Leave { identity, was_in_branch });
        Ok(pieces)
    }

    fn is_at_limit(&self) -> bool {
        self.machine.limits.max_steps == Some(self.stats.steps)
    }

    fn enter(
        &mut self,
        closure: &Closure,
        function: &Value,
        pieces: &mut Vec<Piece>,
    ) -> Result<(), Failure> {
        let (initial, lambda) = (&*self.machine.initial, closure.lambda());
        self.in_branch |= initial.program.tree.role(lambda) == Some(Role::Branch);
        let start = pieces.len();
        self.lambda(lambda, closure.bv, pieces);
        let argument = self.argument(&pieces[start..]);
        let mut state = State::applying(function.clone(), argument, lambda, self.stats);
        let finished = self.finish(&mut state);
        self.stats = state.stats;
        pieces.push(Piece::Value(finished?));
        Ok(())
    }

    /// A value of the shape of `pattern`, with an inert value for each of its variables.
    fn argument(&mut self, pattern: &[Piece]) -> Value {
        let mut values = Vec::new();
        for piece in pattern.iter().rev() {
            match *piece {
                Piece::Token(Token::Bind(variable)) => {
                    let inert =
                        Value::inert(self.draft.tree.text(self.draft.wishes[variable.0 as usize]));
                    self.named.extend(inert.identity().map(|it| (it, (variable, inert.clone()))));
                    values.push(inert);
                }
                Piece::Token(Token::List(length)) => {
                    let items = values.drain(values.len() - length as usize..).rev().collect();
                    values.push(Value::product(items));
                }
                _ => {}
            }
        }
        values.pop().unwrap_or(Value::NULLIST)
    }

    /// Runs the machine, and leaves standing each application that it cannot or should not make.
    fn finish(&mut self, state: &mut State) -> Result<Value, Failure> {
        let (initial, limits) = (&*self.machine.initial, self.machine.limits);
        loop {
            let applies = matches!(state.c.h(), Some(Control::Ap(_)));
            if !(applies && self.must_wait(state.s.nth(1), state.s.nth(2))) {
                match step(state, initial, None, &mut Silent::new(self.host), limits) {
                    Ok(Some(_)) => continue,
                    Ok(None) => return Ok(state.s.nth(1).clone()),
                    Err(failure)
                        if applies && matches!(failure.fault().cause(), Cause::Program) => {}
                    Err(failure) => return Err(failure),
                }
            }
            let standing = Value::inert_application(state.s.nth(1).clone(), state.s.nth(2).clone());
            state.s.t().t().prefix(standing);
            state.c.t();
        }
    }

    /// Whether the application has an effect, or an unknown value would reach a question about its
    /// type, the prelude's code, or a recursion that a conditional cannot stop from unrolling.
    fn must_wait(&self, function: &Value, argument: &Value) -> bool {
        use Constant::{PrimType, Show, TypeOf};
        match function.as_builtin() {
            Some(Builtin::Constant(Show | TypeOf | PrimType)) => holds(argument, Kind::Inert),
            Some(builtin) => builtin.reads() || builtin.writes(),
            None => {
                let identity = function.clone().followed().identity();
                let in_prelude = identity.is_some_and(|it| self.prelude.contains_key(&it));
                let unrolls = self.in_branch && function.kind() == Kind::Knot;
                (in_prelude || unrolls) && holds(argument, Kind::Inert)
            }
        }
    }
}
