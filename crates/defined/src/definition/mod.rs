//! From the text of a definition to a machine.
//!
//! [`lexer`] and [`table`] read each file into [`syntax`], and [`headings`] finds the files that it
//! extends. [`compile`] turns all their statements into cases of [`functions`], from which
//! [`vocabulary`] learns the instructions and [`warnings`] finds what was probably not meant.

mod compile;
mod editor;
mod explain;
mod functions;
mod headings;
mod lexer;
mod syntax;
mod table;
mod vocabulary;
mod warnings;

use std::sync::Arc;

use langx_ae::{Diagnostic, Sources, Span};
use langx_front::{Input, Loader, Rejection};

pub use self::editor::{highlight, names};
use self::headings::Headings;
pub(crate) use self::lexer::{number_length, word_length};
use self::syntax::{Clause, Phrase, Statement, Syntax};
use self::table::Builder;
use self::vocabulary::Vocabulary;
use crate::code::{Function, FunctionId};
use crate::term::Symbols;

/// A machine, read from its definition and checked.
#[derive(Clone, Debug)]
pub struct Definition {
    pub(crate) machine: Arc<Machine>,
    sources: Sources,
    warnings: Vec<Diagnostic>,
}

#[derive(Debug)]
pub(crate) struct Machine {
    pub(crate) headings: Headings,
    pub(crate) symbols: Symbols,
    pub(crate) functions: Vec<Function>,
    /// One for each case of the first function.
    pub(crate) rules: Vec<Rule>,
    pub(crate) code: Option<FunctionId>,
    pub(crate) start: FunctionId,
    pub(crate) result: FunctionId,
    pub(crate) vocabulary: Vocabulary,
}

/// A rule as it is written, each part on one line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// Several rules may share one.
    pub name: String,
    /// All that follows the name, but for `says`.
    pub text: String,
    /// The pattern for each register, or one for the whole state.
    pub before: Vec<String>,
    /// The expression for each register, or one for the whole state.
    pub after: Vec<String>,
    /// Each `if`, `where` and `then`, with its keyword.
    pub clauses: Vec<String>,
    /// Its sentence, with its variables in braces.
    pub says: Option<String>,
}

impl Definition {
    /// Reads a definition and those that it extends, or gives all that is wrong with them.
    pub fn read(input: Input<'_>, loader: &mut dyn Loader) -> Result<Definition, Rejection> {
        let (mut sources, mut builder) = (Sources::default(), Builder::default());
        let files = headings::family(input, loader, &mut sources, &mut builder);
        let Builder { syntax, mut errors } = builder;
        let reject = |mut diagnostics: Vec<Diagnostic>, sources| {
            diagnostics.sort_by_key(|error| error.span.start);
            Err(Rejection { sources, diagnostics })
        };
        let first = files[0].headings.first().map_or(Span::default(), |it| it.keyword.span);
        let headings = Headings::of(&files, input.name, first, &mut errors);
        if !errors.is_empty() {
            return reject(errors, sources);
        }

        let mut symbols = Symbols::new(headings.is_lisp);
        let functions =
            compile::compile(&files, &syntax, &headings.registers, &mut symbols, &mut errors);
        let find = |name| functions.iter().position(|function| function.name == name);
        let (code, start, result) = (find("code"), find("start"), find("result"));
        if errors.is_empty() {
            errors.extend(missing(start, result, &headings, first));
        }
        let (Some(start), Some(result), []) = (start, result, &errors[..]) else {
            return reject(errors, sources);
        };

        let statements = files.iter().flat_map(|file| &file.statements);
        let rules = statements.filter_map(|it| Rule::of(it, &syntax, &sources)).collect();
        let vocabulary = Vocabulary::new(&functions, [start, result], headings.control, &symbols);
        let machine =
            Machine { headings, symbols, functions, rules, code, start, result, vocabulary };
        let mut warnings = warnings::hidden(&machine, &sources);
        warnings.extend(warnings::unheeded(&machine, &files, &syntax));
        warnings.sort_by_key(|warning| warning.span.start);
        Ok(Definition { machine: Arc::new(machine), sources, warnings })
    }

    /// Its caption.
    pub fn title(&self) -> &str {
        &self.machine.headings.title
    }

    /// The parts of a state, in order.
    pub fn registers(&self) -> &[String] {
        &self.machine.headings.registers
    }

    /// The names that a program may use without binding them.
    pub fn names(&self) -> &[String] {
        &self.machine.headings.names
    }

    /// Whether its terms are read and printed as s-expressions.
    pub fn is_lisp(&self) -> bool {
        self.machine.symbols.is_lisp
    }

    /// Whether it has the function `code`. Without one, a program is its own code.
    pub fn has_compiler(&self) -> bool {
        self.machine.code.is_some()
    }

    /// Its own text, then those that it extends, and last the prelude.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// What is allowed, but was probably not meant.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Its rules, inherited ones too, in the order in which they are tried.
    pub fn rules(&self) -> &[Rule] {
        &self.machine.rules
    }
}

/// The errors in having no `start`, or no `result`.
fn missing(
    start: Option<FunctionId>,
    result: Option<FunctionId>,
    headings: &Headings,
    at: Span,
) -> Vec<Diagnostic> {
    let control = headings.control.unwrap_or(0);
    let state = |in_control: &'static str, elsewhere: &'static str, others: &'static str| {
        let other = usize::from(control == 0);
        let part = |it| {
            if it == control {
                in_control
            } else if it == other {
                elsewhere
            } else {
                others
            }
        };
        (0..headings.registers.len()).map(part).collect::<Vec<_>>().join(", ")
    };
    let examples = [
        (
            start,
            "start",
            format!("give the first state, as in `start(c) = ({})`", state("c", "[]", "[]")),
        ),
        (
            result,
            "result",
            format!("say when it halts, as in `result({}) = v`", state("[]", "v : _", "_")),
        ),
    ];
    let lacking = examples.into_iter().filter(|(function, ..)| function.is_none());
    lacking
        .map(|(_, name, hint)| {
            Diagnostic::new(format!("this machine has no `{name}`"), at).hint(hint)
        })
        .collect()
}

impl Rule {
    fn of(statement: &Statement, syntax: &Syntax, sources: &Sources) -> Option<Rule> {
        let name = statement.rule.as_ref()?.text.clone();
        let text = |span| lexer::on_one_line(sources.text(span));
        let cells = |state| match &syntax[state] {
            Phrase::Tuple(parts) | Phrase::Closure(parts) => {
                parts.iter().map(|&part| text(syntax.span(part))).collect()
            }
            _ => vec![text(syntax.span(state))],
        };
        let (mut clauses, mut says) = (Vec::new(), None);
        for &(clause, span) in &statement.clauses {
            match clause {
                Clause::Says(id) if let Phrase::Quoted(sentence) = &syntax[id] => {
                    says = Some(sentence.clone())
                }
                _ => clauses.push(text(span)),
            }
        }
        let sides = text(syntax.span(statement.left).to(syntax.span(statement.right)));
        let text = clauses.iter().fold(sides, |text, clause| text + " " + clause);
        Some(Rule {
            name,
            text,
            before: cells(statement.left),
            after: cells(statement.right),
            clauses,
            says,
        })
    }
}
