//! What can go wrong in one step, in words for the program's author.

mod words;

use std::{fmt, io};

use langx_ae::{Builtin, Culprit, Slip};
use words::type_name;
pub(crate) use words::{EXCERPT, counted, described, quoted, subject};

use crate::types::Type;
use crate::{Kind, Value};

/// The sort of a [`Fault`].
#[derive(Debug)]
#[non_exhaustive]
pub enum Cause {
    /// The program asked for something that has no value, or called `error`.
    Program,
    /// [`Limits::max_steps`](crate::Limits::max_steps) was reached.
    StepLimit,
    /// [`Limits::max_memory`](crate::Limits::max_memory) was reached, or the table of types is full.
    MemoryLimit,
    /// The host asked the run to stop.
    Interrupted,
    /// The host could not take the output.
    Output(io::Error),
    /// The host could not give the input.
    Input(io::Error),
}

/// Why a machine cannot take its next step. A [`Failure`](crate::Failure) adds the place.
#[derive(Debug)]
pub struct Fault(pub(crate) Box<Details>);

#[derive(Debug)]
pub(crate) struct Details {
    pub(crate) cause: Cause,
    pub(crate) message: String,
    pub(crate) label: Option<String>,
    pub(crate) hint: Option<String>,
    pub(crate) slip: Option<Slip>,
    /// The item of the operand that is at fault.
    pub(crate) item: Option<usize>,
    about_inert: bool,
}

impl Fault {
    /// The sort of fault.
    pub fn cause(&self) -> &Cause {
        &self.0.cause
    }

    /// Whether a step or memory limit was reached.
    pub fn is_limit(&self) -> bool {
        matches!(self.cause(), Cause::StepLimit | Cause::MemoryLimit)
    }

    /// Whether the step needed to know what an [inert](Value::inert) value is.
    pub fn is_about_inert(&self) -> bool {
        self.0.about_inert
    }

    /// Which item of the operand is at fault, from 0, when `list` finds one that differs.
    pub fn item(&self) -> Option<usize> {
        self.0.item
    }

    /// The machine has taken `steps` steps and may take no more.
    pub fn step_limit(steps: u64) -> Fault {
        let unit = if steps == 1 { "step" } else { "steps" };
        Fault::of(Cause::StepLimit, format!("stopped at the limit of {steps} {unit}"))
            .label("the program had got this far")
            .hint("it has not finished; raise the limit with `--max-steps`")
    }

    /// The host asked the run to stop.
    pub fn interrupted() -> Fault {
        Fault::of(Cause::Interrupted, "interrupted".into()).label("the program had got this far")
    }

    /// An AE that was not checked for scope uses a name that nothing binds.
    pub fn unbound(name: &str) -> Fault {
        Fault::new(format!("`{name}` has no value here"))
    }

    #[cold]
    pub(crate) fn memory_limit(bytes: usize) -> Fault {
        let units = [(30, "GiB"), (20, "MiB"), (10, "KiB")];
        let (shift, unit) = (units.into_iter())
            .find(|&(shift, _)| bytes > 0 && bytes.trailing_zeros() >= shift)
            .unwrap_or((0, "bytes"));
        let message = format!("stopped at the memory limit of {} {unit}", bytes >> shift);
        Fault::of(Cause::MemoryLimit, message).label("memory ran out here").hint(
            "look for a recursion or a value that never stops growing, \
             or raise the limit with `--max-memory`",
        )
    }

    pub(crate) fn type_limit(types: u32) -> Fault {
        Fault::of(Cause::MemoryLimit, format!("stopped at the limit of {types} different types"))
            .hint("look for a list that is nested ever deeper")
    }

    pub(crate) fn output(error: io::Error) -> Fault {
        let message = format!("cannot write the output: {error}");
        Fault::of(Cause::Output(error), message)
    }

    pub(crate) fn input(error: io::Error) -> Fault {
        let message = format!("cannot read the input: {error}");
        Fault::of(Cause::Input(error), message)
    }

    /// The program asked for something that has no value.
    #[cold]
    pub fn new(message: impl Into<String>) -> Fault {
        Fault::of(Cause::Program, message.into())
    }

    pub(crate) fn too_early() -> Fault {
        Fault::new("a circular definition is used before it has a value")
            .hint("until `Y` has tied its knot, the name can only be stored in a list or a λ")
    }

    pub(crate) fn circular(consequence: &str) -> Fault {
        Fault::new(format!("this list is circular, so {consequence}"))
    }

    /// `who` was given `found` where it needs `wanted`.
    #[cold]
    pub(crate) fn wanted(who: impl Into<Builtin>, wanted: &str, found: &Value) -> Fault {
        let message = format!("{} needs {wanted}, but got {}", subject(who), described(found));
        Fault::new(message).about(found).slip(Slip::Operand, found)
    }

    /// The same for the two operands of `who`.
    #[cold]
    pub(crate) fn operands(
        who: impl Into<Builtin>,
        wanted: &str,
        left: &Value,
        right: &Value,
    ) -> Fault {
        let (a, b) = (type_name(left), type_name(right));
        if let Some(inert) = [left, right].into_iter().find(|it| it.kind() == Kind::Inert) {
            return Fault::wanted(who, wanted, inert);
        }
        Fault::new(format!("{} needs {wanted}, but got {a} and {b}", subject(who)))
            .label(format!("the operands are {} and {}", quoted(left), quoted(right)))
            .about(left)
            .about(right)
            .slip(Slip::Operand, left)
    }

    #[cold]
    pub(crate) fn disagree(first: Type, second: Type) -> Fault {
        let (first, second) = (first.excerpt(), second.excerpt());
        Fault::new(format!("the items of a list must agree in type, but got {first} and {second}"))
            .hint(
                "to mix types, as a tree does, use a product or a `List Any`: \
                 `((\"leaf\", 1), (\"node\", [])) : List Any`",
            )
    }

    /// Adds a few words to stand at the place.
    #[must_use]
    pub fn label(mut self, label: impl Into<String>) -> Fault {
        self.0.label = Some(label.into());
        self
    }

    /// Adds advice, in place of any so far.
    #[must_use]
    pub fn hint(mut self, hint: impl Into<String>) -> Fault {
        if !self.is_about_inert() {
            self.0.hint = Some(hint.into());
        }
        self
    }

    /// Shows the right call, unless there is a better hint.
    pub(crate) fn usage(self, who: impl Into<Builtin>) -> Fault {
        let who = who.into();
        if self.0.hint.is_some() {
            return self;
        }
        self.hint(format!("`{}` gives {}", who.usage(), who.help()))
    }

    /// Explains a limit that one basic function reached.
    pub(crate) fn repeats_itself(self) -> Fault {
        self.label("this value holds some parts many times over, and each time counts")
    }

    pub(crate) fn at_item(mut self, item: usize) -> Fault {
        self.0.item = Some(item);
        self
    }

    /// Notes what the front end needs to guess at a slip of spelling.
    pub(crate) fn slip(mut self, slip: fn(Culprit) -> Slip, culprit: &Value) -> Fault {
        self.0.slip = Some(slip(match culprit.kind() {
            Kind::Number => Culprit::Number,
            Kind::Product if culprit.is_nullist() => Culprit::Nullist,
            Kind::Product | Kind::List | Kind::Text | Kind::Dictionary => Culprit::Sequence,
            Kind::Closure | Kind::Basic => Culprit::Function,
            _ => Culprit::Other,
        }));
        self
    }

    /// Explains a culprit that looks as if it should have done.
    pub(crate) fn about(mut self, culprit: &Value) -> Fault {
        if culprit.kind() == Kind::Inert {
            self = self.hint("a free name stands only for itself; define it to compute with it");
            self.0.about_inert = true;
        }
        if culprit.kind() != Kind::Relabelled {
            return self;
        }
        self.hint(format!(
            "{} was cast to a type that it does not fit; cast it back before using it",
            quoted(culprit),
        ))
    }

    fn of(cause: Cause, message: String) -> Fault {
        let (label, hint, slip, item, about_inert) = Default::default();
        Fault(Box::new(Details { cause, message, label, hint, slip, item, about_inert }))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Fault {}
