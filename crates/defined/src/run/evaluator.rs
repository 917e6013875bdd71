//! Applies a function, on stacks of its own and within the limits.
//!
//! When an operation fails, evaluation goes back to the innermost call that has another case to
//! try. A call that has committed to its case has none, which is why a failure inside a clause only
//! makes that clause not hold, while one on a right side is passed on. If no call has another
//! case, the stacks are left just as they were, for [`stuck`](super::stuck) to read.

use langx_ae::{Constant, Span};
use langx_runtime::{Fault, Host, memory};

use super::primitives::{Primitive, operate};
use crate::Loaded;
use crate::code::{Fragment, Function, FunctionId, Op, RULES};
use crate::index::Key;
use crate::term::{Atom, Cells, Form, Known, Node, Parts, Place, Shape, Symbol, Tag, Term};

/// How much work passes between looks at the memory and the host.
const WORK_BETWEEN_LOOKS: u64 = 4096;

/// One call.
pub(super) struct Frame<'m> {
    pub(super) id: FunctionId,
    pub(super) function: &'m Function,
    /// The case being tried, and those still to try.
    pub(super) case: usize,
    untried: &'m [usize],
    pub(super) has_committed: bool,
    /// The operations of the case that have not been started.
    pub(super) rest: &'m [(Op, Span)],
    /// Where its slots start on the stack.
    pub(super) base: usize,
    /// The place of the terms that it makes.
    pub(super) place: Place,
}

impl<'m> Frame<'m> {
    fn choose(&mut self, case: usize, untried: &'m [usize]) {
        (self.case, self.untried, self.rest) = (case, untried, &self.function.cases[case].ops);
    }
}

/// Work in equations: calls, and the parts of terms that are compared or copied.
#[derive(Clone, Copy)]
pub(super) struct Work {
    pub(super) done: u64,
    pub(super) allowed: u64,
}

pub(crate) struct Evaluator<'m> {
    pub(super) loaded: &'m Loaded,
    pub(crate) cells: Cells,
    pub(super) work: Work,
    pub(super) max_steps: Option<u64>,
    pub(super) frames: Vec<Frame<'m>>,
    pub(super) stack: Vec<Term>,
}

impl<'m> Evaluator<'m> {
    /// Empties the stack, and puts these arguments on it.
    pub(super) fn given(&mut self, arguments: &[Term]) -> &mut Self {
        self.stack.clear();
        self.stack.extend_from_slice(arguments);
        self
    }

    /// Whether a function, or `only` one of its cases, has a value for the arguments on the stack.
    /// That is then on top of the stack: for the rules, a term for each register.
    pub(super) fn apply(
        &mut self,
        function: FunctionId,
        only: Option<usize>,
        place: Place,
        host: &dyn Host,
    ) -> Result<bool, Fault> {
        self.frames.clear();
        self.enter(function, place);
        if let Some(case) = only {
            self.frames[0].choose(case, &[]);
        }
        let mut has_case = only.is_some();
        while std::mem::take(&mut has_case) || self.try_another_case() {
            if self.run(host)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Starts a call whose arguments are on top of the stack.
    fn enter(&mut self, id: FunctionId, place: Place) {
        let function = &self.loaded.machine.functions[id];
        let base = self.stack.len() - function.arity;
        let untried = function
            .index
            .find(|argument| Some(Key::of(&self.stack[base + argument], &self.cells)));
        self.frames.push(Frame {
            id,
            function,
            case: 0,
            untried,
            has_committed: false,
            rest: &[],
            base,
            place,
        });
    }

    fn try_another_case(&mut self) -> bool {
        let Some(depth) = self.frames.iter().rposition(|it| !it.untried.is_empty()) else {
            return false;
        };
        self.frames.truncate(depth + 1);
        let frame = &mut self.frames[depth];
        frame.choose(frame.untried[0], &frame.untried[1..]);
        self.stack.truncate(frame.base + frame.function.arity);
        true
    }

    /// Goes on until the outermost call has its value on top of the stack, or until some call
    /// needs a case to try.
    fn run(&mut self, host: &dyn Host) -> Result<bool, Fault> {
        loop {
            let depth = self.frames.len() - 1;
            let Frame { base, place, mut rest, .. } = self.frames[depth];
            let op = self.match_and_build(&mut rest, base, place);
            self.frames[depth].rest = rest;
            let goes_on = match *op {
                // Of these, only a test that has failed gets here.
                Op::Test(..) | Op::Load(_) | Op::Atom(_) | Op::Build(..) | Op::Commit => false,
                Op::Same(a, b) => self.are_equal(base + a, base + b, host)?,
                Op::Call(callee) => self.call(callee, false, host)?,
                Op::Jump(callee) => self.call(callee, true, host)?,
                Op::Primitive(primitive) => match self.primitive(primitive, place, host)? {
                    Some(value) => self.replace(primitive.arity(), value),
                    None => false,
                },
                Op::Flatten => self.flatten(host)?,
                Op::Spread => self.spread(),
                Op::Overwrite => self.overwrite(),
                Op::Error(ref message) => return Err(self.error(message, base)),
                Op::Return if depth == 0 => {
                    return Ok(self.frames[0].id == RULES || self.flatten(host)?);
                }
                Op::Return => self.leave(),
            };
            if !goes_on {
                return Ok(false);
            }
        }
    }

    /// Carries out the commonest operations, up to a test that fails or one of another sort.
    #[inline(always)]
    fn match_and_build(
        &mut self,
        rest: &mut &'m [(Op, Span)],
        base: usize,
        place: Place,
    ) -> &'m Op {
        while let [(op, _), after @ ..] = *rest {
            *rest = after;
            match *op {
                Op::Test(slot, ref shape) if self.test(base + slot, shape) => {}
                Op::Load(slot) => self.stack.push(self.stack[base + slot].clone()),
                Op::Atom(atom) => self.stack.push(Term::atom(atom, place)),
                Op::Build(tag, arity) => {
                    let parts = self.take(arity);
                    self.stack.push(Term::node(tag, parts, place));
                }
                Op::Commit => {
                    let depth = self.frames.len() - 1;
                    (self.frames[depth].untried, self.frames[depth].has_committed) = (&[], true);
                }
                _ => return op,
            }
        }
        &Op::Return
    }

    /// Puts `term` in the place of the top `count`.
    fn replace(&mut self, count: usize, term: Term) -> bool {
        self.stack.truncate(self.stack.len() - count);
        self.stack.push(term);
        true
    }

    /// The top `count` terms. One or two need no allocation.
    #[inline(always)]
    pub(super) fn take(&mut self, count: usize) -> Parts {
        let mut pop = || self.stack.pop().unwrap_or(Term::atom(Atom::Nil, None));
        match count {
            1 => Parts::from_buf_and_len([pop(), Term::atom(Atom::Nil, None)], 1),
            2 => {
                let (second, first) = (pop(), pop());
                Parts::from_buf([first, second])
            }
            _ => Parts::from_vec(self.stack.split_off(self.stack.len() - count)),
        }
    }

    /// Whether the term at a height of the stack has `shape`. If so, pushes its parts.
    #[inline(always)]
    fn test(&mut self, height: usize, shape: &Shape) -> bool {
        let term = self.cells.through(&self.stack[height]);
        let matches = term.has(shape);
        if matches && let Some(node) = term.as_node().cloned() {
            node.parts.iter().for_each(|part| self.stack.push(part.clone()));
        }
        matches
    }

    /// If the top of the stack is a state, puts its registers in its place.
    pub(super) fn spread(&mut self) -> bool {
        let (top, registers) = (self.stack.len() - 1, self.loaded.machine.headings.registers.len());
        let is_state = [Tag::Tuple, Tag::Closure]
            .iter()
            .any(|&tag| self.test(top, &Shape::Node(tag, registers)));
        if is_state {
            self.stack.remove(top);
        }
        is_state
    }

    /// Whether the value is there already. If not, the call has a frame, and needs a case.
    fn call(&mut self, callee: FunctionId, is_last: bool, host: &dyn Host) -> Result<bool, Fault> {
        self.work.spend(self.max_steps, self.bytes(), host)?;
        let function = &self.loaded.machine.functions[callee];
        let caller = &self.frames[self.frames.len() - 1];
        if let Some(constant) = self.loaded.constants[callee].get() {
            return Ok(self.replace(0, Term { place: caller.place, ..constant.clone() }));
        }
        let base = self.stack.len() - function.arity;
        let place = self.stack[base..].iter().find_map(|argument| argument.place).or(caller.place);
        // The outermost two calls are kept, for an error to show.
        if is_last && self.frames.len() > 2 && !function.is_constant {
            self.stack.drain(caller.base..base);
            self.frames.pop();
        }
        self.enter(callee, place.filter(|_| !function.is_constant));
        Ok(false)
    }

    fn leave(&mut self) -> bool {
        let (Some(frame), Some(mut value)) = (self.frames.pop(), self.stack.pop()) else {
            return false;
        };
        if frame.function.is_constant {
            self.loaded.constants[frame.id].get_or_init(|| value.clone());
        }
        value.place = value.place.or(frame.place).or(self.frames.last().and_then(|it| it.place));
        self.replace(self.stack.len() - frame.base, value)
    }

    fn overwrite(&mut self) -> bool {
        let [.., Term { form: Form::Atom(Atom::Cell(cell)), .. }, contents] = &self.stack[..]
        else {
            return false;
        };
        self.cells.overwrite(*cell, contents.clone());
        self.stack.truncate(self.stack.len() - 2);
        true
    }

    /// Its value for the terms on top of the stack, if it has one.
    fn primitive(
        &mut self,
        primitive: Primitive,
        place: Place,
        host: &dyn Host,
    ) -> Result<Option<Term>, Fault> {
        let (symbols, first) = (&self.loaded.symbols, self.stack.len() - primitive.arity());
        let truth =
            |holds| Atom::Symbol(symbols.known(if holds { Known::True } else { Known::False }));
        let operand = |index: usize| self.cells.through(&self.stack[first + index]);
        let numbers = |from: usize| operand(from).as_number().zip(operand(from + 1).as_number());
        let atom = match primitive {
            Primitive::Numeric(operator) => {
                let value = numbers(0).and_then(|(a, b)| operate(operator, a, b));
                value.map(|it| {
                    if operator.is_comparison() { truth(it == 1.0) } else { Atom::number(it) }
                })
            }
            Primitive::Operate => {
                let operator =
                    operand(0).as_symbol().and_then(|it| Constant::from_name(symbols.stem(it)));
                operator
                    .zip(numbers(1))
                    .and_then(|(it, (a, b))| operate(it, a, b))
                    .map(Atom::number)
            }
            Primitive::Quotient => {
                numbers(0).filter(|it| it.1 != 0.0).map(|(a, b)| Atom::number((a / b).trunc()))
            }
            Primitive::IsNumber => Some(truth(operand(0).as_number().is_some())),
            Primitive::IsSymbol => Some(truth(operand(0).as_symbol().is_some())),
            Primitive::Prime => operand(0).as_symbol().and_then(Symbol::primed).map(Atom::Symbol),
            Primitive::Equal => Some(truth(self.are_equal(first, first + 1, host)?)),
            Primitive::Unequal => Some(truth(!self.are_equal(first, first + 1, host)?)),
            Primitive::Cell => return Ok(Some(self.cells.make(self.stack[first].clone(), place))),
            Primitive::Args => return Ok(Some(self.loaded.args.clone())),
            Primitive::Join => {
                let is_list =
                    operand(0).halves(Tag::Joined).is_some() || self.cells.measure(operand(0)).1;
                return Ok(is_list.then(|| Term::node(Tag::Joined, &self.stack[first..], place)));
            }
        };
        Ok(atom.map(|atom| Term::atom(atom, place)))
    }

    /// Whether the terms at two heights of the stack are equal.
    fn are_equal(&mut self, a: usize, b: usize, host: &dyn Host) -> Result<bool, Fault> {
        let (mut next, mut pending) = (Some((&self.stack[a], &self.stack[b])), Vec::new());
        while let Some((a, b)) = next {
            let (a, b) = (self.cells.through(a), self.cells.through(b));
            if !a.is(b) {
                if a.as_node().is_none() || a.shape() != b.shape() {
                    return Ok(false);
                }
                let bytes = self.bytes() + size_of_val(&pending[..]);
                self.work.spend(self.max_steps, bytes, host)?;
                pending.extend(a.parts().iter().zip(b.parts()).rev());
            }
            next = pending.pop();
        }
        Ok(true)
    }

    /// Makes one list of the lists that are joined on top of the stack. The last is not copied.
    fn flatten(&mut self, host: &dyn Host) -> Result<bool, Fault> {
        let Some(top) = self.stack.last().filter(|top| top.halves(Tag::Joined).is_some()) else {
            return Ok(true);
        };
        let (mut pending, mut pairs, mut rest) = (Vec::new(), Vec::new(), top);
        loop {
            let bytes = self.bytes() + size_of_val(&pairs[..]);
            self.work.spend(self.max_steps, bytes, host)?;
            if let Some([first, second]) = rest.halves(Tag::Joined) {
                pending.push(second);
                rest = first;
            } else if let Some([head, tail]) = self.cells.pair(rest).filter(|_| !pending.is_empty())
            {
                pairs.push((head, rest.place));
                rest = tail;
            } else {
                match pending.pop() {
                    Some(next) if self.cells.through(rest).is_nil() => rest = next,
                    Some(_) => return Ok(false),
                    None => break,
                }
            }
        }
        memory::reserve(pairs.len() * size_of::<Node>())?;
        let list = pairs
            .iter()
            .rfold(rest.clone(), |tail, &(head, place)| Term::pair(head.clone(), tail, place));
        Ok(self.replace(1, list))
    }

    fn error(&self, message: &[Fragment], base: usize) -> Fault {
        let fragments = message.iter().map(|fragment| match fragment {
            Fragment::Text(text) => text.clone(),
            Fragment::Slot(slot) => self.excerpt(&self.stack[base + slot]),
        });
        Fault::new(fragments.collect::<String>())
    }

    /// What its own stacks take up.
    fn bytes(&self) -> usize {
        size_of_val(&self.frames[..]) + size_of_val(&self.stack[..])
    }
}

impl Work {
    /// Counts one more unit, which needs `bytes` besides the terms.
    #[inline]
    pub(super) fn spend(
        &mut self,
        max_steps: Option<u64>,
        bytes: usize,
        host: &dyn Host,
    ) -> Result<(), Fault> {
        self.done += 1;
        match max_steps {
            Some(steps) if self.done > self.allowed => Err(Fault::step_limit(steps)
                .label("work in equations counts as steps, and went on too long here")),
            _ if !self.done.is_multiple_of(WORK_BETWEEN_LOOKS) => Ok(()),
            _ if host.interrupted() => Err(Fault::interrupted()),
            _ => memory::reserve(bytes),
        }
    }
}
