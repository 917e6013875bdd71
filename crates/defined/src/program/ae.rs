//! An AE as a term: `Num`, `Var`, `Lam`, `App`, `Op`, `If`, `Let` and `Rec`.

use langx_ae::{
    Ae, Binding, BoundVariable, Builtin, Bv, Constant, Diagnostic, Form, Identifier, Library,
    Program, Role, Span, Symbol,
};
use langx_front::lexis::quote;
use rustc_hash::FxHashMap;

use crate::term::{Atom, Known, Symbols, Tag, Term};

/// What is still to be done. Each leaves one term, but for those that only open or close a scope.
enum Task {
    Translate(Ae),
    Atom(Atom, Ae),
    Number(f64, Ae),
    /// Makes a term of this many others.
    Build(Known, usize, Ae),
    Bind(Symbol),
    Unbind(Symbol),
}
use Task::*;

struct Translator<'t> {
    program: &'t Program,
    /// The names that the machine gives a meaning to.
    names: &'t [String],
    symbols: &'t mut Symbols,
    /// How many λs around the present AE bind each name.
    bound: FxHashMap<Symbol, usize>,
}

/// The term for a program, or the error in its first part that has none.
pub(super) fn translate(
    program: &Program,
    names: &[String],
    symbols: &mut Symbols,
) -> Result<Term, Box<Diagnostic>> {
    let mut translator = Translator { program, names, symbols, bound: FxHashMap::default() };
    let (mut pending, mut made) = (vec![Translate(program.root)], Vec::new());
    while let Some(task) = pending.pop() {
        match task {
            Translate(ae) => pending.extend(translator.tasks(ae)?.into_iter().rev()),
            Atom(atom, ae) => made.push(Term::atom(atom, Some(ae))),
            Number(n, ae) => pending.extend([Build(Known::Num, 1, ae), Atom(Atom::number(n), ae)]),
            Build(tag, count, ae) => {
                let tag = Tag::Named(translator.symbols.known(tag));
                let term = Term::node(tag, made.split_off(made.len() - count), Some(ae));
                made.push(term);
            }
            Bind(name) => *translator.bound.entry(name).or_default() += 1,
            Unbind(name) => *translator.bound.entry(name).or_default() -= 1,
        }
    }
    Ok(made.swap_remove(0))
}

fn refusal(what: &str, span: Span) -> Box<Diagnostic> {
    let error = Diagnostic::new(format!("this machine does not take {what}"), span);
    error.hint("it takes numbers, names, λ, application, arithmetic, comparisons, `if`, `let` and `let rec`").into()
}

impl Translator<'_> {
    /// Whether a name means what the program or the machine says, and not what the library does.
    fn is_bound(&self, name: Symbol) -> bool {
        self.bound.get(&name).is_some_and(|&count| count > 0) || self.is_machines(name)
    }

    fn is_machines(&self, name: Symbol) -> bool {
        self.names.iter().any(|it| it == self.program.tree.text(name))
    }

    fn name(&mut self, name: Symbol, ae: Ae) -> Task {
        let text = self.program.tree.text(name);
        let symbol = if self.is_machines(name) {
            self.symbols.intern(text)
        } else {
            self.symbols.name(text)
        };
        Atom(Atom::Symbol(symbol), ae)
    }

    /// The one name that a λ binds.
    fn parameter(&self, bv: Bv) -> Result<Symbol, Box<Diagnostic>> {
        match self.program.tree.bound_variable(bv) {
            BoundVariable::Name(name) => Ok(*name),
            BoundVariable::List(_) => {
                Err(refusal("several names bound at once, or none", self.program.tree.bv_span(bv)))
            }
        }
    }

    fn operation(&mut self, operator: &str, a: Task, b: Task, ae: Ae) -> Vec<Task> {
        vec![Atom(self.symbols.atom(operator), ae), a, b, Build(Known::Op, 3, ae)]
    }

    fn tasks(&mut self, ae: Ae) -> Result<Vec<Task>, Box<Diagnostic>> {
        use Constant::{Add, Divide, Multiply, Remainder, Subtract};
        let tree = &self.program.tree;
        let sugar = tree.sugar(|name| self.is_bound(name));
        let (rator, rand) = match tree.form(ae) {
            Form::Identifier(Identifier::Number(n)) => return Ok(vec![Number(n, ae)]),
            Form::Identifier(Identifier::Text(_)) => return Err(refusal("strings", tree.span(ae))),
            Form::Identifier(Identifier::Name(name)) => return self.variable(name, ae),
            Form::Lambda { bv, body } => {
                let x = self.parameter(bv)?;
                return Ok(vec![
                    self.name(x, ae),
                    Bind(x),
                    Translate(body),
                    Unbind(x),
                    Build(Known::Lam, 2, ae),
                ]);
            }
            Form::Combination { rator, rand } => (rator, rand),
        };
        if let Some(it) = sugar.conditional(ae) {
            let parts = [it.condition, it.consequent, it.alternative].map(Translate);
            return Ok(parts.into_iter().chain([Build(Known::If, 3, ae)]).collect());
        }
        if let Some(it) = sugar.infix(ae)
            && (it.operator.is_comparison()
                || matches!(it.operator, Add | Subtract | Multiply | Divide | Remainder))
        {
            return Ok(self.operation(
                &it.operator.name(),
                Translate(it.left),
                Translate(it.right),
                ae,
            ));
        }
        if let Some(binding) =
            sugar.binding(ae).filter(|it| tree.role(it.lambda) == Some(Role::Binding))
        {
            return self.definition(binding, ae);
        }
        Ok(match self.builtin(rator) {
            Some(Builtin::Constant(Constant::Negate)) => {
                self.operation("-", Number(0.0, ae), Translate(rand), ae)
            }
            Some(Builtin::Library(Library::Succ)) => {
                self.operation("+", Translate(rand), Number(1.0, ae), ae)
            }
            Some(Builtin::Library(Library::Pred)) => {
                self.operation("-", Translate(rand), Number(1.0, ae), ae)
            }
            _ => vec![Translate(rator), Translate(rand), Build(Known::App, 2, ae)],
        })
    }

    fn builtin(&self, ae: Ae) -> Option<Builtin> {
        let Form::Identifier(Identifier::Name(name)) = self.program.tree.form(ae) else {
            return None;
        };
        Builtin::from_name(self.program.tree.text(name)).filter(|_| !self.is_bound(name))
    }

    fn variable(&mut self, name: Symbol, ae: Ae) -> Result<Vec<Task>, Box<Diagnostic>> {
        let Program { tree, definitions, .. } = self.program;
        let in_prelude = || definitions.iter().any(|it| tree.bound_names(it.bv).contains(&name));
        let what = match self.builtin(ae) {
            Some(Builtin::Constant(Constant::True)) => return Ok(vec![Number(1.0, ae)]),
            Some(Builtin::Constant(Constant::False)) => return Ok(vec![Number(0.0, ae)]),
            Some(Builtin::Constant(Constant::Prefix | Constant::Nullist | Constant::MakeList)) => {
                "products or lists".into()
            }
            Some(Builtin::Constant(Constant::Y)) => {
                "`Y`, or a `rec` that defines no function".into()
            }
            None if self.is_bound(name) || !in_prelude() => {
                return Ok(vec![self.name(name, ae), Build(Known::Var, 1, ae)]);
            }
            _ => format!("the library's {}", quote(tree.text(name))),
        };
        Err(refusal(&what, tree.span(ae)))
    }

    /// `let x = m in b`, or `let rec f x = m in b`.
    fn definition(
        &mut self,
        Binding { bv, value, body, .. }: Binding,
        ae: Ae,
    ) -> Result<Vec<Task>, Box<Diagnostic>> {
        let (tree, name) = (&self.program.tree, self.parameter(bv)?);
        let knot = tree.sugar(|name| self.is_bound(name)).fixed_point(value);
        let knot = knot.filter(|knot| self.parameter(knot.bv).is_ok_and(|own| own == name));
        let mut tasks = vec![self.name(name, ae)];
        if let Some(Form::Lambda { bv, body: inner }) = knot.map(|knot| tree.form(knot.body)) {
            let x = self.parameter(bv)?;
            tasks.extend([self.name(x, ae), Bind(name), Bind(x), Translate(inner), Unbind(x)]);
            tasks.extend([Translate(body), Unbind(name), Build(Known::Rec, 4, ae)]);
        } else {
            tasks.extend([
                Translate(value),
                Bind(name),
                Translate(body),
                Unbind(name),
                Build(Known::Let, 3, ae),
            ]);
        }
        Ok(tasks)
    }
}
