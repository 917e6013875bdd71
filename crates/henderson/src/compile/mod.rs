//! From an AE to the machine's code.
//!
//! `lower` finds the sugar and the addresses of names. `flow` finds which functions each call may
//! enter, and `effects` where the order of two operands would show: those are the two reasons to
//! leave the table. `emit` is the table, and `rehearsal` a last try at keeping to it.

mod effects;
mod emit;
mod flow;
mod lower;
mod rehearsal;
mod scope;
mod term;

use std::io;
use std::rc::Rc;

use langx_account::text::fit;
use langx_ae::{Ae, Form, Printer, Program, Role};
use langx_runtime::{Failure, Host, Limits, Outcome, Silent, Stats, Value};

pub(crate) use self::emit::Beginnings;
use self::emit::Emitter;
use self::term::{Term, Terms};
use crate::datum::Datum;
use crate::instruction::Op;
use crate::listing;
use crate::machine::{Data, Initial, Machine};
use crate::state::State;

/// Compiles `program` and runs it on Henderson's machine.
pub fn run(program: &Program, host: &mut dyn Host, limits: Limits) -> Outcome {
    match Compiled::with(program, None).machine(host, limits) {
        Ok(mut machine) => {
            let result = machine.initial.finish(&mut machine.state, host).map(Value::from);
            Outcome { result, stats: machine.stats() }
        }
        Err(failure) => Outcome { result: Err(failure), stats: Stats::default() },
    }
}

/// A program, compiled for Henderson's machine.
pub struct Compiled<'p> {
    pub(crate) program: &'p Program,
    code: Datum,
    /// By definition: its first slot and its code, if the program needs it.
    definitions: Vec<Option<(usize, Datum)>>,
    /// By slot: the names that the program leaves to the initial environment.
    names: Vec<String>,
    pub(crate) beginnings: Beginnings,
    /// Whether any of the code needs more than Henderson's instructions.
    pub(crate) uses_ours: bool,
}

impl<'p> Compiled<'p> {
    /// Compiles `program`. Every AE has code.
    pub fn new(program: &'p Program) -> Self {
        Compiled::with(program, Some(Beginnings::default()))
    }

    fn with(program: &'p Program, beginnings: Option<Beginnings>) -> Self {
        let terms = Terms::of(program);
        let careful = Compiled::emit(program, &terms, beginnings.clone(), false);
        let is_beyond = |term: &Term| {
            matches!(
                term,
                Term::Datum(_) | Term::Named(..) | Term::Basic { .. } | Term::Prefix { .. }
            )
        };
        if !careful.uses_ours || terms.iter().any(|(_, term)| is_beyond(term)) {
            return careful;
        }
        let plain = Compiled::emit(program, &terms, beginnings, true);
        if !plain.uses_ours && plain.calls_fit() { plain } else { careful }
    }

    fn emit(
        program: &'p Program,
        terms: &Terms,
        beginnings: Option<Beginnings>,
        trusts_calls: bool,
    ) -> Self {
        let mut emitter = Emitter::new(terms, beginnings);
        emitter.trusts_calls = trusts_calls;
        let code = emitter.program(terms.root);
        let definitions = terms.definitions.iter();
        let definitions =
            definitions.map(|it| it.map(|(slot, term)| (slot, emitter.program(term)))).collect();
        let (beginnings, uses_ours) = (emitter.beginnings.unwrap_or_default(), emitter.uses_ours);
        Compiled { program, code, definitions, names: terms.names.clone(), beginnings, uses_ours }
    }

    /// Writes the code with mnemonics, an instruction to a line. The prelude's is left out.
    pub fn listing(&self, out: &mut dyn io::Write) -> io::Result<()> {
        let printer = Printer::new(&self.program.tree);
        if self.uses_ours {
            writeln!(
                out,
                "; The instructions marked `ours` are not Henderson's, so this is no .secd file."
            )?;
        }
        listing::write(&self.code, &|op, place| fit(&self.comment(&printer, op, place), 48), out)
    }

    fn comment(&self, printer: &Printer<'_>, op: Op, place: Ae) -> String {
        let tree = &self.program.tree;
        let (Op::Ldf | Op::Dum, Form::Lambda { bv, .. }) = (op, tree.form(place)) else {
            let is_name = op == Op::Ld && matches!(tree.form(place), Form::Identifier(_));
            return if is_name { printer.excerpt(place, 48) } else { String::new() };
        };
        let names = printer.pattern(bv, 32);
        match tree.role(place) {
            _ if op == Op::Dum => format!("rec {names}"),
            Some(Role::Function(name)) => format!("{} = λ{names}", tree.text(name)),
            Some(Role::Binding) if names == "_" => "the next item".into(),
            Some(Role::Binding) => format!("the scope of {names}"),
            _ => format!("λ{names}"),
        }
    }

    /// The machine before its first step. The definitions that the program needs are evaluated
    /// now, with no input or output, and their steps are not counted.
    pub(crate) fn machine(&self, host: &dyn Host, limits: Limits) -> Result<Machine<'p>, Failure> {
        let program = self.program;
        let mut initial = Initial::new(program, Data::Basic, Limits { max_steps: None, ..limits });
        let value = |name: &String| Value::named(name, host).unwrap_or_else(|| Value::inert(name));
        initial.values = self.names.iter().map(|name| value(name).into()).collect();
        for (definition, compiled) in program.definitions.iter().zip(&self.definitions) {
            let Some((mut slot, code)) = compiled.clone() else { continue };
            let mut state = State::new(Datum::Nil, code, definition.ae);
            state.environments = None;
            let value = Value::from(initial.finish(&mut state, &mut Silent::new(host))?);
            let bound = value.assoc(&program.tree, definition.bv, |_, part| {
                initial.values[slot] = part.into();
                slot += 1;
            });
            bound.map_err(|fault| Failure::new(fault, program, definition.ae, []))?;
        }
        initial.limits = limits;
        limits.start();
        let state = State::new(Datum::Nil, self.code.clone(), program.root);
        Ok(Machine { state, initial: Rc::new(initial) })
    }
}
