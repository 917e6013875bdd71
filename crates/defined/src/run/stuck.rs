//! Says why there is no next state, from what a failed evaluation left on its stacks.

use langx_ae::Span;
use langx_front::lexis::quote;
use langx_runtime::{Cause, Fault, Host};

use super::evaluator::{Evaluator, Frame};
use super::{Placed, State};
use crate::code::{Op, RULES};
use crate::index::Key;
use crate::term::{Known, Shape, Tag, Term, Writer};

/// The most columns for one term in a message.
const EXCERPT: usize = 60;

/// The greater, the nearer a case came to applying.
type Nearness = (u8, usize, bool);

impl Frame<'_> {
    /// How many operations of its case it has started.
    fn started(&self) -> usize {
        let all = self.function.cases.get(self.case).map_or(0, |case| case.ops.len());
        if self.rest.is_empty() && !self.has_committed { 0 } else { all - self.rest.len() }
    }

    /// The operation that it was last at, unless it found no case to try.
    fn op(&self) -> Option<&(Op, Span)> {
        self.function.cases.get(self.case)?.ops.get(self.started().checked_sub(1)?)
    }
}

impl Evaluator<'_> {
    pub(super) fn excerpt(&self, term: &Term) -> String {
        Writer::new(term, &self.loaded.symbols, &self.cells).excerpt(EXCERPT)
    }

    fn excerpts(&self, terms: &[Term]) -> Vec<String> {
        terms.iter().map(|term| self.excerpt(term)).collect()
    }

    /// A call with its arguments.
    fn call_text(&self, frame: &Frame<'_>) -> String {
        let arguments = self.excerpts(&self.stack[frame.base..][..frame.function.arity]);
        format!("`{}({})`", frame.function.name, arguments.join(", "))
    }

    /// "the rule `AP`", or "`start`".
    fn subject(&self, frame: &Frame<'_>) -> String {
        match frame.id {
            RULES => format!("the rule {}", quote(&self.loaded.machine.rules[frame.case].name)),
            _ => quote(&frame.function.name),
        }
    }

    /// The calls that matter to a failure: none that was only working out a clause of another.
    fn failing(&self, from: usize) -> &[Frame<'_>] {
        let undecided = self.frames.iter().skip(from).position(|frame| !frame.has_committed);
        &self.frames[..undecided.map_or(self.frames.len(), |depth| from + depth + 1)]
    }

    /// What went wrong in the innermost of `frames`.
    fn cause(&self, frames: &[Frame<'_>]) -> String {
        let frame = &frames[frames.len() - 1];
        let top = |count: usize| self.excerpts(&self.stack[self.stack.len() - count..]);
        match frame.op().map(|it| &it.0).filter(|_| frame.has_committed || frames.len() == 1) {
            Some(Op::Primitive(primitive)) => {
                let operands = top(primitive.arity());
                format!("{}, but got `{}`", primitive.needs(), operands.join("`, `"))
            }
            Some(Op::Spread) => self.no_state(),
            Some(Op::Overwrite) => format!("`then` needs a cell, but got `{}`", top(2)[0]),
            Some(Op::Flatten | Op::Return) => "`++` needs a list on its left".into(),
            _ => format!("no equation applies to {}", self.call_text(frame)),
        }
    }

    /// Adds to a fault the place in the definition at which it arose.
    pub(super) fn placed(&self, fault: Fault) -> Placed {
        let place = self.frames.last().and_then(|frame| frame.place);
        match self.frames.last().and_then(|frame| Some((frame, frame.op()?))) {
            // The message of `error` is for whoever wrote the program.
            Some((frame, &(_, span)))
                if !matches!(fault.cause(), Cause::Program) || self.frames[0].id == RULES =>
            {
                (fault.note(self.loaded.within(span), format!("in {}", self.subject(frame))), place)
            }
            _ => (fault, place),
        }
    }

    /// A function has no equation, or the right side of its case has failed.
    pub(super) fn no_value(&self) -> Placed {
        let frames = self.failing(0);
        let (outermost, innermost) = (&frames[0], &frames[frames.len() - 1]);
        let cause = match outermost.has_committed {
            true => self.cause(frames),
            false => format!("no equation applies to {}", self.call_text(outermost)),
        };
        let mut fault = Fault::new(match outermost.id {
            RULES => format!("{} fails: {cause}", self.subject(outermost)),
            _ => cause,
        });
        // For a compiler, what matters is the last call that its author wrote.
        let is_written =
            |frame: &&Frame<'_>| frame.op().is_some_and(|it| !self.loaded.is_prelude(it.1));
        let blamed =
            if outermost.id == RULES { Some(outermost) } else { frames.iter().rfind(is_written) };
        if let Some(frame) = blamed.filter(|frame| frame.has_committed)
            && let Some(&(_, span)) = frame.op()
        {
            fault = fault.note(self.loaded.within(span), format!("in {}", self.subject(frame)));
        } else if let Some(first) = innermost.function.cases.first() {
            fault = fault.note(
                self.loaded.within(first.span),
                format!("here is the first equation of {}", self.subject(innermost)),
            );
        }
        if let [_, called, _, ..] = frames
            && outermost.id == RULES
        {
            fault = fault.hint(format!("the rule asked for {}", self.call_text(called)));
        }
        (self.advised(fault, &self.stack[innermost.base..]), innermost.place)
    }

    fn no_state(&self) -> String {
        let made = self.excerpt(&self.stack[self.stack.len() - 1]);
        format!(
            "`{made}` is no tuple of {} registers",
            self.loaded.machine.headings.registers.len()
        )
    }

    pub(super) fn no_first_state(&self) -> Fault {
        let fault = Fault::new(format!("`start` fails: {}", self.no_state()));
        self.frames[0]
            .op()
            .iter()
            .fold(fault, |fault, op| fault.note(self.loaded.within(op.1), "in `start`"))
    }

    /// Tries each rule alone, and blames the one that got furthest.
    pub(super) fn no_rule(&mut self, state: &State, host: &dyn Host) -> Fault {
        let (machine, registers) = (&*self.loaded.machine, &state.registers[..]);
        self.cells = state.cells.clone();
        let control = machine.headings.control.map(|it| (it, Key::of(&registers[it], &self.cells)));
        let mut nearest: Option<(Nearness, _, _)> = None;
        for function in [RULES, machine.result] {
            for (number, case) in machine.functions[function].cases.iter().enumerate() {
                self.work = state.work;
                if let Err(fault) = self.given(registers).apply(function, Some(number), None, host)
                {
                    return fault;
                }
                let is_for_it = control.and_then(|(it, key)| Some(case.key(it)? == key));
                let nearness = self.nearness(is_for_it, case.pattern);
                if nearest.as_ref().is_none_or(|(best, ..)| nearness > *best) {
                    nearest = Some((nearness, self.subject(&self.frames[0]), self.miss()));
                }
            }
        }
        let names = machine.headings.registers.iter().zip(self.excerpts(registers));
        let state: Vec<_> = names.map(|(name, text)| format!("{name} = {text}")).collect();
        let fault = Fault::new(format!("no rule applies to {}", state.join(", ")));
        let Some((_, subject, (span, why))) = nearest else { return fault };
        let fault =
            fault.label(format!("the nearest is {subject}")).note(self.loaded.within(span), why);
        self.advised(fault, control.map_or(&[], |(control, _)| &registers[control..]))
    }

    /// How near the one case just tried came to applying. It counts most to be for the instruction
    /// in hand, and least to be for another; then how much of its `pattern` matched; and then to
    /// have found an equation for every call.
    fn nearness(&self, is_for_it: Option<bool>, pattern: usize) -> Nearness {
        let started = self.frames[0].started();
        (
            is_for_it.map_or(1, |is_for_it| 2 * u8::from(is_for_it)),
            if started > pattern { usize::MAX } else { started },
            self.failing(1).last().is_some_and(|frame| frame.has_committed),
        )
    }

    /// The part of the one case just tried that did not hold, and why.
    fn miss(&self) -> (Span, String) {
        let Some((op, span)) = self.frames[0].op() else { return Default::default() };
        let slot = |slot: &usize| self.excerpt(&self.stack[*slot]);
        let truth = |known| self.loaded.symbols.known(known);
        let why = match op {
            Op::Test(at, _) if self.stack[*at].as_symbol() == Some(truth(Known::False)) => {
                "this is `False`".into()
            }
            Op::Test(at, _) => format!("`{}` does not match this", slot(at)),
            Op::Same(a, b) => format!("this is `{}` here, but was `{}` before", slot(b), slot(a)),
            _ => self.cause(self.failing(1)),
        };
        (*span, why)
    }

    /// Adds a hint if the first of `terms` is, or starts with, something that the machine has never
    /// heard of.
    fn advised(&self, fault: Fault, terms: &[Term]) -> Fault {
        let (machine, symbols) = (&self.loaded.machine, &self.loaded.symbols);
        let Some(shape) = terms.first().map(|term| Key::of(term, &self.cells).shape()) else {
            return fault;
        };
        match shape.symbol() {
            _ if shape == Shape::Node(Tag::Named(symbols.known(Known::Lisp)), 1) => {
                fault.hint("this machine does not take Lisp; the engines `kogge` and `lispkit` do")
            }
            Some(word)
                if !self.frames[0].has_committed
                    && !machine.vocabulary.mentions(shape, symbols) =>
            {
                fault.hint(machine.vocabulary.advice(&symbols.text(word), symbols))
            }
            _ => fault,
        }
    }
}
