//! What can go wrong in one step, in words for the program's author.

use std::{fmt, io};

use langx_ae::{Builtin, Constant, Culprit, Diagnostic, Slip, Span, counted};

use crate::types::{self, Type};
use crate::{Kind, Value, memory};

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
    cause: Cause,
    message: String,
    label: Option<String>,
    notes: Vec<(Span, String)>,
    pub(crate) hint: Option<String>,
    pub(crate) slip: Option<Slip>,
    /// The item of the operand that is at fault.
    item: Option<usize>,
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

    /// The fault as an error to show at `span`.
    pub fn diagnostic(&self, span: Span) -> Diagnostic {
        let mut diagnostic = Diagnostic::new(&self.0.message, span);
        diagnostic.label = self.0.label.clone();
        diagnostic.hints.extend(self.0.hint.clone());
        self.0.notes.iter().fold(diagnostic, |so_far, (span, note)| so_far.note(*span, note))
    }

    /// The machine has taken `steps` steps and may take no more.
    pub fn step_limit(steps: u64) -> Fault {
        Fault::of(Cause::StepLimit, format!("stopped at the limit of {}", counted(steps, "step")))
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
        if error.kind() == io::ErrorKind::OutOfMemory && error.get_ref().is_none() {
            return Fault::memory_limit(memory::limit());
        }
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

    /// Adds another place that bears on the fault, with a few words to stand there.
    #[must_use]
    pub fn note(mut self, span: Span, message: impl Into<String>) -> Fault {
        self.0.notes.push((span, message.into()));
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

    /// `reworded()` in the place of a mistake of the program's. A limit or an interruption stays.
    pub(crate) fn reword(self, reworded: impl FnOnce() -> Fault) -> Fault {
        if matches!(self.cause(), Cause::Program) { reworded() } else { self }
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
        Fault(Box::new(Details {
            cause,
            message,
            label: None,
            notes: Vec::new(),
            hint: None,
            slip: None,
            item: None,
            about_inert: false,
        }))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Fault {}

/// The longest excerpt of a value or a type that a message quotes.
pub(crate) const EXCERPT: usize = 60;

/// How a message names a constant: what lowering emits goes by what the author wrote.
pub(crate) fn subject(who: impl Into<Builtin>) -> String {
    let who = who.into();
    let Builtin::Constant(constant) = who else { return format!("`{}`", who.name()) };
    match constant {
        Constant::If => "a condition".into(),
        Constant::Negate => "prefix `-`".into(),
        Constant::Not => "negation".into(),
        Constant::Index => "indexing".into(),
        Constant::Update => "replacing an item".into(),
        Constant::Cast => "a cast".into(),
        Constant::Equal | Constant::NotEqual => "a test for equality".into(),
        named => format!("`{}`", named.name()),
    }
}

/// An excerpt in backquotes.
pub(crate) fn quoted(value: &Value) -> String {
    format!("`{}`", value.excerpt(EXCERPT))
}

/// An excerpt with its type.
pub(crate) fn described(value: &Value) -> String {
    if value.is_function() {
        return "a function".into();
    }
    if value.kind() == Kind::Inert {
        return format!("{}, which has no value", quoted(value));
    }
    format!("{}, a {}", quoted(value), type_name(value))
}

fn type_name(value: &Value) -> String {
    match types::type_of(value) {
        _ if value.is_function() => "a function".into(),
        Ok(found) if value.kind() == Kind::Relabelled => format!("relabelled {}", found.excerpt()),
        Ok(found) => found.excerpt(),
        Err(_) => "Product".into(),
    }
}
