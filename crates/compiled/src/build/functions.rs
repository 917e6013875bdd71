//! Functions, and calls of them.

use langx_ae::{Ae, Builtin, Form, deeper};
use langx_runtime::{Capture, Kind};

use super::{Argument, Builder};
use crate::few::Few;
use crate::ir::{
    Add, Atom, Block, BlockId, Function, FunctionId, Group, GroupId, Known, MAX_ARGUMENTS,
    Operation, PlaceId, Step, Vars,
};

impl Builder<'_> {
    /// Makes a group of functions known, so that their bodies can call each other.
    pub(super) fn declare(&mut self, lambdas: &[Option<Ae>], recursive: bool) -> GroupId {
        let group = Group { members: Vec::new(), recursive, copied: false, linked: false };
        let group = self.ir.add(group);
        for &lambda in lambdas {
            let (parameters, body) = (Vars::default(), BlockId(0));
            let id = self.ir.add(Function { lambda, group, parameters, body, size: None });
            let var = self.variable();
            self.ir[var].known = Known::Function(id);
            self.ir[group].members.push((var, id));
        }
        group
    }

    /// Gives a declared function its body, which is built from its parameters.
    pub(super) fn define(
        &mut self,
        id: FunctionId,
        parameter_count: usize,
        body: impl FnOnce(&mut Self, Vec<Atom>) -> Atom,
    ) {
        let (outer, start) = (std::mem::replace(&mut self.function, id), self.step_count);
        self.ir[id].parameters = self.variables(parameter_count);
        let parameters = self.ir[id].parameters.atoms();
        self.ir[id].body = self.block(|builder| vec![body(builder, parameters)]);
        let recursive = self.ir[self.ir[id].group].recursive;
        self.ir[id].size = (!recursive).then_some(self.step_count - start);
        if recursive && self.is_truth(&self.ir[self.ir[id].body].results[0]) {
            self.trust_own_truth(self.ir[id].body);
        }
        self.function = outer;
    }

    /// In a function that gives only 0 or 1, `if f x then 1 else 0` is `f x` when `f` is itself.
    /// That makes the recursive call in `p x && f (tail l)` a tail call.
    fn trust_own_truth(&mut self, block: BlockId) {
        let Block { steps, results } = &self.ir[block];
        let Some(Step { operation: Operation::If(arms), targets, operands, .. }) = steps.last()
        else {
            return;
        };
        if targets.only().is_none_or(|only| results[0].var() != Some(only)) {
            return;
        }
        let gives = |arm: BlockId, truth| {
            self.ir[arm].steps.is_empty() && self.ir[arm].results[0].number() == Some(truth)
        };
        let own_call = steps.iter().nth_back(1).is_some_and(|call| {
            call.operation == Operation::Call(self.function)
                && operands[0].var() == call.targets.only()
        });
        if own_call && gives(arms[0], 1.0) && gives(arms[1], 0.0) {
            self.ir[block].results = operands.to_vec();
            self.ir[block].steps.pop();
        } else {
            (*arms).into_iter().for_each(|arm| deeper(|| self.trust_own_truth(arm)));
        }
    }

    /// The step that makes the closures of a group whose functions are all defined.
    pub(super) fn close(&mut self, group: GroupId) -> Vec<Atom> {
        let members = &self.ir[group].members;
        let first = members.first().map_or(0, |(var, _)| var.0);
        let targets = Vars { first, count: members.len() as u32 };
        let (operands, place) = (Few::default(), PlaceId::NOWHERE);
        self.push(Step { targets, operation: Operation::Closures(group), operands, place });
        targets.atoms()
    }

    pub(super) fn apply(&mut self, function: Atom, argument: Argument, place: PlaceId) -> Atom {
        let argument = match function.constant().and_then(|value| value.as_builtin()) {
            Some(Builtin::Constant(basic)) => return self.apply_basic(basic, argument, place),
            Some(Builtin::Library(library)) => match self.apply_library(library, argument, place) {
                Ok(result) => return result,
                Err(argument) => argument,
            },
            _ => argument,
        };
        if let Known::Function(id) = self.known(&function)
            && let Some(Form::Lambda { bv, .. }) = self.ir[id].lambda.map(|ae| self.tree.form(ae))
            && self.tree.bound_names(bv).len() <= MAX_ARGUMENTS
        {
            let arguments = self.assoc(bv, argument, place);
            return self.call(function, arguments, place);
        }
        let builder = function.constant().filter(|value| value.kind() == Kind::Type);
        let mut operands = match argument {
            Argument::Items(items)
                if builder.is_none() && (2..=MAX_ARGUMENTS).contains(&items.len()) =>
            {
                items
            }
            argument => vec![self.whole(argument)],
        };
        if let (Some(builder), Some(part)) = (builder, operands[0].constant())
            && let Ok(built) = langx_runtime::apply(builder, part.clone(), &mut Capture::default())
        {
            return Atom::Constant(built);
        }
        self.note_applied(&function);
        operands.push(function);
        self.step(Operation::Apply, operands.into(), place)
    }

    /// Calls `closure`, a known function, with one argument for each of its parameters.
    pub(super) fn call(&mut self, closure: Atom, mut arguments: Vec<Atom>, place: PlaceId) -> Atom {
        let operation = match self.known(&closure) {
            Known::Function(id) if self.should_inline(id, &arguments) => {
                return self.inline(id, arguments, place);
            }
            Known::Function(id) => Operation::Call(id),
            _ => Operation::Apply,
        };
        arguments.push(closure);
        self.step(operation, arguments.into(), place)
    }
}
