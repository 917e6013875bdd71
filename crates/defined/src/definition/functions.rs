//! Which function a name means, and what to say when it means none.

use langx_ae::{Diagnostic, Span, counted};
use langx_front::lexis::{Suggester, quote};
use rustc_hash::FxHashMap;

use super::syntax::{File, Id, Syntax};
use crate::code::{Function, FunctionId, Op};
use crate::index::Index;
use crate::run::{FUNCTIONS, Primitive, name_in};

/// The functions of a family of files, with [`RULES`](crate::code::RULES) first.
pub(super) struct Functions<'s> {
    pub(super) all: Vec<Function>,
    /// A definition may reuse a name of the prelude for another number of arguments, so a name can
    /// have two entries. The definition's is the last.
    named: FxHashMap<&'s str, Vec<Entry>>,
}

struct Entry {
    id: FunctionId,
    /// Its first equation, unless that is the prelude's.
    first: Option<Span>,
}

impl<'s> Functions<'s> {
    /// Gives each function its name and its number of arguments, and no cases yet.
    pub(super) fn declare(
        files: &[File],
        syntax: &'s Syntax,
        registers: &[String],
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut functions = Functions { all: Vec::new(), named: FxHashMap::default() };
        functions.add("", registers.len());
        // Parents go first, so that it is a child that is blamed for disagreeing with them.
        for (age, file) in files.iter().rev().enumerate() {
            for equation in file.equations() {
                errors.extend(functions.declare_one(syntax, equation.left, registers, age == 0));
            }
        }
        functions
    }

    /// Gives what is wrong with the left side of an equation, if anything is.
    fn declare_one(
        &mut self,
        syntax: &'s Syntax,
        left: Id,
        registers: &[String],
        in_prelude: bool,
    ) -> Option<Diagnostic> {
        let span = syntax.span(left);
        let Some((name, patterns)) = syntax.head(left) else {
            let error = Diagnostic::new("an equation starts with the name of its function", span);
            return Some(error.hint("that starts with a small letter: `f(x, y) = …`"));
        };
        let arity = patterns.len();
        let wrong = |wanted: &str| {
            Some(Diagnostic::new(format!("`{name}` takes {wanted}, but here it has {arity}"), span))
        };
        match name {
            "code" | "start" if arity != 1 => wrong("1 argument"),
            "result" if arity != registers.len() => {
                wrong(&format!("the registers {}", registers.join(" ")))
            }
            _ if self.find(name, arity).is_some() => None,
            _ if self.latest(name).is_some_and(|it| it.first.is_some()) => {
                self.miscounted(name, arity, span)
            }
            _ => {
                let entry =
                    Entry { id: self.add(name, arity), first: (!in_prelude).then_some(span) };
                self.named.entry(name).or_default().push(entry);
                None
            }
        }
    }

    fn add(&mut self, name: &str, arity: usize) -> FunctionId {
        let (name, index) = (name.into(), Index::Cases(Vec::new()));
        self.all.push(Function { name, arity, cases: Vec::new(), index, is_constant: false });
        self.all.len() - 1
    }

    pub(super) fn find(&self, name: &str, arity: usize) -> Option<FunctionId> {
        self.named.get(name)?.iter().map(|entry| entry.id).find(|&id| self.all[id].arity == arity)
    }

    fn latest(&self, name: &str) -> Option<&Entry> {
        self.named.get(name)?.last()
    }

    /// The error in giving `name` this many arguments, if it is a function that takes another
    /// number.
    pub(super) fn miscounted(&self, name: &str, given: usize, span: Span) -> Option<Diagnostic> {
        let error = |arity: usize| {
            let wanted = counted(arity, "argument");
            Diagnostic::new(format!("`{name}` takes {wanted}, but here it has {given}"), span)
        };
        let Some(entry) = self.latest(name) else {
            let (usage, help) = FUNCTIONS.iter().find(|(usage, _)| name_in(usage) == name)?;
            let arity = Primitive::named(name).map_or(1, Primitive::arity);
            return Some(error(arity).hint(format!("`{usage}` gives {help}")));
        };
        let error = error(self.all[entry.id].arity);
        Some(match entry.first {
            Some(first) => error.note(first, "its first equation is here"),
            None => error.hint("it is one of the prelude's functions"),
        })
    }

    pub(super) fn unknown(&self, name: &str, span: Span, suggester: &mut Suggester) -> Diagnostic {
        let built_in = FUNCTIONS.iter().map(|(usage, _)| name_in(usage));
        let names = self.all.iter().map(|function| &*function.name).chain(built_in);
        let hint = match suggester.closest(name, names) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "give it an equation; or if it is the tag of a term, a capital".into(),
        };
        Diagnostic::new(format!("there is no function {}", quote(name)), span).hint(hint)
    }

    /// The functions, ready to run, once they have all their cases.
    pub(super) fn finish(mut self) -> Vec<Function> {
        for function in &mut self.all {
            let varies = |op: &Op| op.callee().is_some() || *op == Op::Primitive(Primitive::Cell);
            let mut ops = function.cases.iter().flat_map(|case| &case.ops);
            function.is_constant = function.arity == 0 && !ops.any(|(op, _)| varies(op));
            function.index = Index::new(&function.cases, function.arity);
        }
        self.all
    }
}
