//! Turns each rule and equation into a [`Case`], and checks its variables and its calls.

use langx_ae::{Diagnostic, Span, deeper};
use langx_front::lexis::{Suggester, quote};
use rustc_hash::FxHashMap;

use super::functions::Functions;
use super::lexer::word_length;
use super::syntax::{Clause, File, Id, Phrase, Statement, Syntax};
use crate::code::{Case, Fragment, Function, FunctionId, Message, Op, RULES};
use crate::run::Primitive;
use crate::term::{Atom, Known, Shape, Symbols, Tag};

/// The functions of a family of files, with [`RULES`] first.
pub(super) fn compile(
    files: &[File],
    syntax: &Syntax,
    registers: &[String],
    symbols: &mut Symbols,
    errors: &mut Vec<Diagnostic>,
) -> Vec<Function> {
    let mut compiler = Compiler {
        functions: Functions::declare(files, syntax, registers, errors),
        syntax,
        registers,
        symbols,
        errors,
        suggester: Suggester::default(),
        case: Case::default(),
        variables: FxHashMap::default(),
        height: 0,
    };
    for statement in files.iter().flat_map(|file| &file.statements) {
        compiler.statement(statement);
    }
    compiler.functions.finish()
}

/// What is done with the value of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    /// It is looked at or stored.
    Value,
    /// It is an operand of `++`. Putting that off makes joining many lists take linear time.
    Joined,
    /// It is the value of its equation.
    Tail,
}

struct Compiler<'c> {
    syntax: &'c Syntax,
    registers: &'c [String],
    symbols: &'c mut Symbols,
    errors: &'c mut Vec<Diagnostic>,
    functions: Functions<'c>,
    suggester: Suggester,
    /// The case being made, its variables' slots, and how many slots are in use.
    case: Case,
    variables: FxHashMap<&'c str, usize>,
    height: usize,
}

impl Compiler<'_> {
    fn statement(&mut self, statement: &Statement) {
        self.variables.clear();
        self.case = Case { span: statement.span, ..Case::default() };
        let is_rule = statement.rule.is_some();
        let function =
            if is_rule { self.state(statement.left) } else { self.arguments(statement.left) };
        let Some(function) = function else { return };
        self.case.pattern = self.case.ops.len();
        for &(clause, span) in &statement.clauses {
            self.condition(clause, span, is_rule);
        }
        self.emit(Op::Commit, statement.span);
        if is_rule || self.functions.all[function].name == "start" {
            self.count_registers(statement.right);
        }
        match &self.syntax[statement.right] {
            _ if !is_rule => self.expression(statement.right, Use::Tail),
            Phrase::Tuple(registers) | Phrase::Closure(registers) => self.expressions(registers),
            _ => {
                self.expression(statement.right, Use::Value);
                self.emit(Op::Spread, self.syntax.span(statement.right));
            }
        }
        for &(clause, _) in statement.clauses.iter().filter(|_| is_rule) {
            self.consequence(clause);
        }
        self.emit(Op::Return, self.syntax.span(statement.right));
        self.functions.all[function].cases.push(std::mem::take(&mut self.case));
    }

    /// The left of an equation.
    fn arguments(&mut self, left: Id) -> Option<FunctionId> {
        let (name, patterns) = self.syntax.head(left)?;
        self.height = patterns.len();
        self.patterns(patterns, 0);
        self.functions.find(name, patterns.len())
    }

    /// The left of a rule.
    fn state(&mut self, left: Id) -> Option<FunctionId> {
        let (count, span) = (self.registers.len(), self.syntax.span(left));
        self.height = count;
        match &self.syntax[left] {
            _ if !self.count_registers(left) => return None,
            Phrase::Tuple(patterns) | Phrase::Closure(patterns) => self.patterns(patterns, 0),
            Phrase::Call(..) => {
                let error = Diagnostic::new("expected a state, after the name of the rule", span);
                self.errors.push(error.hint("a rule's name is one word, or is in quotes"));
                return None;
            }
            _ => {
                (0..count).for_each(|slot| self.emit(Op::Load(slot), span));
                self.emit(Op::Build(Tag::Tuple, count), span);
                self.pattern(left, count);
            }
        }
        Some(RULES)
    }

    /// Whether a phrase can be a state, which notes put in either sort of brackets.
    fn count_registers(&mut self, state: Id) -> bool {
        let count = match &self.syntax[state] {
            Phrase::Name(_) | Phrase::Call(..) => return true,
            Phrase::Tuple(parts) | Phrase::Closure(parts)
                if parts.len() == self.registers.len() =>
            {
                return true;
            }
            Phrase::Tuple(parts) | Phrase::Closure(parts) => format!("this has {}", parts.len()),
            _ => "this is no tuple".into(),
        };
        let message = format!("a state has {} registers, but {count}", self.registers.len());
        let hint = format!("a state is written `({})`", self.registers.join(", ").to_lowercase());
        self.errors.push(Diagnostic::new(message, self.syntax.span(state)).hint(hint));
        false
    }

    /// A clause, as far as it decides whether its case applies.
    fn condition(&mut self, clause: Clause, span: Span, is_rule: bool) {
        match clause {
            Clause::If(test) => {
                self.expression(test, Use::Value);
                let truth = Shape::Atom(Atom::Symbol(self.symbols.known(Known::True)));
                self.emit(Op::Test(self.height - 1, truth), self.syntax.span(test));
            }
            Clause::Where { pattern, value } => {
                self.expression(value, Use::Value);
                self.pattern(pattern, self.height - 1);
            }
            Clause::Then { .. } | Clause::Says(_) if is_rule => {}
            _ => self.errors.push(Diagnostic::new("only a rule can have `then` or `says`", span)),
        }
    }

    /// A clause, as far as it matters once its rule has applied.
    fn consequence(&mut self, clause: Clause) {
        match clause {
            Clause::Then { cell, value } => {
                self.expressions(&[cell, value]);
                self.emit(Op::Overwrite, self.syntax.span(cell));
            }
            Clause::Says(text) => self.case.says = Some(self.message(text)),
            Clause::If(_) | Clause::Where { .. } => {}
        }
    }

    fn patterns(&mut self, patterns: &[Id], first: usize) {
        patterns.iter().zip(first..).for_each(|(&pattern, slot)| self.pattern(pattern, slot));
    }

    fn pattern(&mut self, pattern: Id, mut slot: usize) {
        let span = self.syntax.span(pattern);
        deeper(|| match &self.syntax[pattern] {
            Phrase::Name(name) if name == "_" => {}
            Phrase::Name(name) => match self.variables.get(&**name) {
                Some(&earlier) => self.emit(Op::Same(earlier, slot), span),
                None => _ = self.variables.insert(name, slot),
            },
            Phrase::List(items) => {
                for &item in items {
                    let head = self.test(slot, Shape::PAIR, span);
                    self.pattern(item, head);
                    slot = head + 1;
                }
                self.test(slot, Shape::NIL, span);
            }
            phrase => match self.constructor(phrase) {
                Some((shape, parts)) => {
                    let first = self.test(slot, shape, span);
                    self.patterns(&parts, first);
                }
                None => {
                    let error = Diagnostic::new("a pattern cannot compute", span);
                    self.errors.push(error.hint(match phrase {
                        Phrase::Call(..) => {
                            "the tag of a term starts with a capital, as in `Clos(c, e)`"
                        }
                        _ => "match a variable, and add an `if` or a `where`",
                    }));
                    self.bind_all(phrase, slot);
                }
            },
        });
    }

    /// Binds the variables of a mistaken pattern, so that their uses are not blamed too.
    fn bind_all(&mut self, phrase: &Phrase, slot: usize) {
        match phrase {
            Phrase::Call(_, parts) => parts.iter().for_each(|&part| self.pattern(part, slot)),
            Phrase::Infix(_, a, b) => {
                [*a, *b].into_iter().for_each(|part| self.pattern(part, slot))
            }
            _ => {}
        }
    }

    /// Gives the slot of the first part.
    fn test(&mut self, slot: usize, shape: Shape, span: Span) -> usize {
        let first = self.height;
        self.case.wanted.insert(slot, (shape, first));
        self.emit(Op::Test(slot, shape), span);
        first
    }

    /// The shape and the parts of a phrase that means the same as a pattern and as an expression.
    fn constructor(&mut self, phrase: &Phrase) -> Option<(Shape, Vec<Id>)> {
        let node = |tag, parts: &[Id]| (Shape::Node(tag, parts.len()), parts.to_vec());
        Some(match phrase {
            Phrase::Number(number) => (Shape::Atom(Atom::number(*number)), Vec::new()),
            Phrase::Symbol(text) | Phrase::Quoted(text) => {
                (Shape::Atom(self.symbols.atom(text)), Vec::new())
            }
            Phrase::Tagged(text, parts) if parts.is_empty() => {
                (Shape::Atom(self.symbols.atom(text)), Vec::new())
            }
            Phrase::Tagged(tag, parts) => node(Tag::Named(self.symbols.intern(tag)), parts),
            Phrase::Tuple(parts) => node(Tag::Tuple, parts),
            Phrase::Closure(parts) => node(Tag::Closure, parts),
            Phrase::Infix(":", head, tail) => node(Tag::Pair, &[*head, *tail]),
            _ => return None,
        })
    }

    fn expressions(&mut self, expressions: &[Id]) {
        expressions.iter().for_each(|&expression| self.expression(expression, Use::Value));
    }

    fn expression(&mut self, expression: Id, usage: Use) {
        let span = self.syntax.span(expression);
        deeper(|| match &self.syntax[expression] {
            Phrase::Name(name) if let Some(&slot) = self.variables.get(&**name) => {
                self.emit(Op::Load(slot), span)
            }
            Phrase::Name(name) => self.call(name, &[], usage, span),
            Phrase::Call(name, arguments) => self.call(name, arguments, usage, span),
            Phrase::List(items) => {
                self.expressions(items);
                self.emit(Op::Atom(Atom::Nil), span);
                items.iter().for_each(|_| self.emit(Op::Build(Tag::Pair, 2), span));
            }
            Phrase::Infix("++", a, b) => {
                self.expression(*a, Use::Joined);
                self.expression(*b, Use::Joined);
                self.emit(Op::Primitive(Primitive::Join), span);
                self.settle(usage, span);
            }
            Phrase::Infix(sign, a, b) if let Some(operator) = Primitive::operator(sign) => {
                self.expressions(&[*a, *b]);
                self.emit(Op::Primitive(operator), span);
            }
            phrase => {
                let Some((shape, parts)) = self.constructor(phrase) else { return };
                self.expressions(&parts);
                match shape {
                    Shape::Atom(atom) => self.emit(Op::Atom(atom), span),
                    Shape::Node(tag, arity) => self.emit(Op::Build(tag, arity), span),
                }
            }
        });
    }

    fn call(&mut self, name: &str, arguments: &[Id], usage: Use, span: Span) {
        let function = self.functions.find(name, arguments.len());
        if let (None, "error", &[text]) = (function, name, arguments) {
            let message = self.message(text);
            return self.emit(Op::Error(message), span);
        }
        self.expressions(arguments);
        if let Some(function) = function {
            self.emit(
                if usage == Use::Tail { Op::Jump(function) } else { Op::Call(function) },
                span,
            );
            self.settle(usage, span);
        } else if let Some(primitive) =
            Primitive::named(name).filter(|it| it.arity() == arguments.len())
        {
            self.emit(Op::Primitive(primitive), span);
        } else {
            let error = match self.functions.miscounted(name, arguments.len(), span) {
                Some(error) => error,
                None if arguments.is_empty() => self.unknown_variable(name, span),
                None => self.functions.unknown(name, span, &mut self.suggester),
            };
            self.errors.push(error);
            self.height = self.height + 1 - arguments.len();
        }
    }

    fn settle(&mut self, usage: Use, span: Span) {
        if usage == Use::Value {
            self.emit(Op::Flatten, span);
        }
    }

    /// Braces around anything but a word are only text.
    fn message(&mut self, text: Id) -> Message {
        let span = self.syntax.span(text);
        let Phrase::Quoted(text) = &self.syntax[text] else {
            let error = Diagnostic::new("expected a message in quotes", span);
            self.errors.push(error.hint("variables go in braces, as in `\"push {n}\"`"));
            return Message::new();
        };
        let mut pieces = text.split('{');
        let mut message = vec![Fragment::Text(pieces.next().unwrap_or_default().into())];
        for piece in pieces {
            let (name, after) = piece.split_at(word_length(piece));
            let name = name.replace(['’', '′'], "'");
            match (after.strip_prefix('}').filter(|_| !name.is_empty()), self.variables.get(&*name))
            {
                (None, _) => message.push(Fragment::Text(format!("{{{piece}"))),
                (Some(after), Some(&slot)) => {
                    message.extend([Fragment::Slot(slot), Fragment::Text(after.into())])
                }
                (Some(_), None) => {
                    let error = self.unknown_variable(&name, span);
                    self.errors.push(error);
                }
            }
        }
        message
    }

    fn emit(&mut self, op: Op, span: Span) {
        let (takes, gives) = match op {
            Op::Test(_, shape) => (0, shape.arity()),
            Op::Same(..) | Op::Commit | Op::Flatten | Op::Return => (0, 0),
            Op::Load(_) | Op::Atom(_) | Op::Error(_) => (0, 1),
            Op::Build(_, arity) => (arity, 1),
            Op::Call(function) | Op::Jump(function) => (self.functions.all[function].arity, 1),
            Op::Primitive(primitive) => (primitive.arity(), 1),
            Op::Spread => (1, self.registers.len()),
            Op::Overwrite => (2, 0),
        };
        self.height = self.height + gives - takes;
        self.case.ops.push((op, span));
    }

    fn unknown_variable(&mut self, name: &str, span: Span) -> Diagnostic {
        let mut bound: Vec<_> = self.variables.keys().copied().collect();
        bound.sort_unstable();
        let hint = match self.suggester.closest(name, bound.iter().copied()) {
            _ if name == "_" => "`_` matches anything, and has no value: give it a name".into(),
            _ if name == "nil" => "the empty list is `[]`".into(),
            Some(meant) => format!("did you mean `{meant}`?"),
            None if bound.is_empty() => format!("a symbol has a capital or quotes: `\"{name}\"`"),
            None => format!(
                "the variables here are {}; a symbol has a capital or quotes",
                bound.join(", ")
            ),
        };
        Diagnostic::new(format!("{} is not bound here", quote(name)), span).hint(hint)
    }
}
