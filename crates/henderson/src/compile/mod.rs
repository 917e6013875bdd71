//! From an AE to the machine's code.
//!
//! `lower` finds the sugar and the addresses of names. `flow` finds which functions each call may
//! enter, and `effects` where the order of two operands would show: those are the two reasons to
//! leave the table. `emit` is the table.

mod effects;
mod emit;
mod expression;
mod flow;
mod lower;

use std::io;
use std::rc::Rc;

use langx_account::secd::Needed;
use langx_account::text::fit;
use langx_ae::{Ae, Form, Printer, Program, Role};
use langx_runtime::{Capture, Failure, Host, Limits, Outcome, Silent, Stats, Value};

pub(crate) use self::emit::Beginnings;
use self::emit::Emitter;
use self::expression::{Expression, Expressions};
use self::lower::arity;
use crate::datum::{Datum, Note};
use crate::instruction::Op;
use crate::listing;
use crate::machine::{Data, Initial, Machine};
use crate::state::State;

/// Far more steps than anyone follows by hand, and few enough to go unnoticed.
const REHEARSED: u64 = 100_000;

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
    definitions: Vec<Needed<Datum>>,
    /// By slot: the names that the program leaves to the initial environment.
    names: Vec<String>,
    pub(crate) beginnings: Beginnings,
    /// Whether any of the code needs more than Henderson's instructions.
    pub(crate) needs_extensions: bool,
}

impl<'p> Compiled<'p> {
    /// Compiles `program`. Every AE has code.
    pub fn new(program: &'p Program) -> Self {
        Compiled::with(program, Some(Beginnings::default()))
    }

    fn with(program: &'p Program, beginnings: Option<Beginnings>) -> Self {
        let expressions = Expressions::of(program);
        let careful = Compiled::emit(program, &expressions, beginnings.clone(), false);
        let is_beyond = |expression: &Expression| {
            matches!(
                expression,
                Expression::Datum(_)
                    | Expression::Named(..)
                    | Expression::Basic { .. }
                    | Expression::Prefix { .. }
            )
        };
        if !careful.needs_extensions
            || expressions.iter().any(|(_, expression)| is_beyond(expression))
        {
            return careful;
        }
        let plain = Compiled::emit(program, &expressions, beginnings, true);
        if !plain.needs_extensions && plain.calls_fit() { plain } else { careful }
    }

    fn emit(
        program: &'p Program,
        expressions: &Expressions,
        beginnings: Option<Beginnings>,
        trusts_calls: bool,
    ) -> Self {
        let mut emitter = Emitter::new(expressions, beginnings);
        emitter.trusts_calls = trusts_calls;
        let code = emitter.program(expressions.root);
        let definitions =
            expressions.definitions.iter().map(|it| it.with(emitter.program(it.made)));
        let definitions = definitions.collect();
        let (beginnings, needs_extensions) =
            (emitter.beginnings.unwrap_or_default(), emitter.needs_extensions);
        Compiled {
            program,
            code,
            definitions,
            names: expressions.names.clone(),
            beginnings,
            needs_extensions,
        }
    }

    /// Whether the code comes to its end with every `AP` giving as many arguments as are taken.
    ///
    /// A function such as `λx. x` may be given functions of one argument and of two, which `flow`
    /// then confuses. But an expression that needs only Henderson's instructions has no input, and so just
    /// one run. If every call in that run fits its function, the table is right.
    fn calls_fit(&self) -> bool {
        let (tree, host) = (&self.program.tree, &mut Capture::default());
        let limits = Limits { max_steps: Some(REHEARSED), ..Limits::default() };
        let Ok(mut machine) = self.machine(host, limits) else { return false };
        loop {
            match machine.initial.step(&mut machine.state, host) {
                Ok(Some(Op::Ap)) => {
                    let e = &machine.state.e;
                    let given = e.as_pair().map(|pair| pair.car().items().count());
                    if let Note::Frame { lambda, .. } = e.note()
                        && let Form::Lambda { bv, .. } = tree.form(lambda)
                        && arity(tree, bv) != given
                    {
                        return false;
                    }
                }
                Ok(Some(_)) => {}
                ended => return ended.is_ok(),
            }
        }
    }

    /// Writes the code with mnemonics, an instruction to a line. The prelude's is left out.
    pub fn listing(&self, out: &mut dyn io::Write) -> io::Result<()> {
        let printer = Printer::new(&self.program.tree);
        if self.needs_extensions {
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
        for definition in &self.definitions {
            let mut state = State::new(Datum::Nil, definition.made.clone(), definition.ae);
            state.environments = None;
            let value = initial.finish(&mut state, &mut Silent::new(host))?;
            definition.store(program, value.into(), &mut initial.values)?;
        }
        initial.limits = limits;
        limits.start();
        let state = State::new(Datum::Nil, self.code.clone(), program.root);
        Ok(Machine { state, initial: Rc::new(initial) })
    }
}
