//! Where a run should stop.

use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use langx_account::text::fit;
use langx_account::{Line, Outline};
use langx_ae::{Ae, Form, Origin, Program, Role};

use crate::description::Run;

/// A breakpoint as its user writes it: `12`, `lib.lx:12`, `fact` or `RAP`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Breakpoint {
    /// Stops whenever evaluation starts on a line, or on the next one that has any code.
    Line {
        /// The end of an imported file's name; none for the program's own file.
        file: Option<String>,
        /// From 1.
        line: usize,
    },
    /// Stops at each call of the function that has this name, or that is called by it. If there
    /// is none, stops at each use of the machine's rule of this name.
    Function(String),
}

/// Why a breakpoint could never stop the program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BreakpointError {
    /// None of the program's files has this name.
    #[error("the program has no file named `{}`", fit(.0, 60))]
    NoFile(String),
    /// The file ends before this line, or has only comments after it.
    #[error("there is no code on line {0} or after it")]
    NoCode(usize),
    /// The program neither defines nor calls such a function.
    #[error("the program has no function named `{}`", fit(.0, 60))]
    NoFunction(String),
}

/// A breakpoint found in a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    Line(Line),
    Function(String),
    Rule(String),
}

impl FromStr for Breakpoint {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        let text = text.trim();
        let (file, line) = text.rsplit_once(':').map_or((None, text), |(a, b)| (Some(a), b));
        Ok(match line.parse() {
            Ok(line) => Breakpoint::Line { file: file.map(Into::into), line },
            Err(_) => Breakpoint::Function(text.into()),
        })
    }
}

impl Breakpoint {
    pub(crate) fn find_in(&self, run: &Run<'_>) -> Result<Stop, BreakpointError> {
        self.find(run.outline).or_else(|error| {
            let BreakpointError::NoFunction(name) = &error else { return Err(error) };
            let rule =
                run.outline.machine.rules.iter().find(|rule| rule.name.eq_ignore_ascii_case(name));
            rule.map(|rule| Stop::Rule(rule.name.clone())).ok_or(error)
        })
    }

    fn find(&self, outline: &Outline<'_>) -> Result<Stop, BreakpointError> {
        let Program { tree, sources, .. } = outline.program;
        match self {
            Breakpoint::Line { file, line } => {
                let (wanted, mut files) = (file.as_deref().unwrap_or_default(), sources.iter());
                let source = files.find(|source| {
                    let name = std::path::Path::new(source.name());
                    source.origin() == Origin::User && name.ends_with(wanted)
                });
                let source = source.ok_or_else(|| BreakpointError::NoFile(wanted.into()))?;
                let stops = tree.all().filter(|&ae| outline.is_stop(ae));
                (stops.filter_map(|ae| outline.line(ae)))
                    .filter(|found| found.source == source.span().start && found.number >= *line)
                    .min_by_key(|found| found.number)
                    .map(Stop::Line)
                    .ok_or(BreakpointError::NoCode(*line))
            }
            Breakpoint::Function(name) => {
                let exists = tree.all().any(|ae| names(outline, ae, name));
                let stop = exists.then(|| Stop::Function(name.clone()));
                stop.ok_or_else(|| BreakpointError::NoFunction(name.clone()))
            }
        }
    }
}

/// Whether `ae` is the function `name`, or a combination in which the user calls one by it.
fn names(outline: &Outline<'_>, ae: Ae, name: &str) -> bool {
    let tree = &outline.program.tree;
    match (tree.role(ae), tree.form(ae)) {
        (Some(Role::Function(own)), _) => tree.text(own) == name,
        (_, Form::Combination { rator, .. }) => {
            outline.name(rator).is_some_and(|it| tree.text(it) == name) && !outline.in_prelude(ae)
        }
        _ => false,
    }
}

impl Stop {
    /// Whether the run's last step is one to stop at.
    pub(crate) fn is_hit(&self, run: &Run<'_>) -> bool {
        let (outline, Some(step)) = (run.outline, run.last()) else { return false };
        match self {
            Stop::Line(line) => {
                let mut begun = run.account().begun().iter();
                begun.any(|&ae| outline.is_stop(ae) && outline.line(ae) == Some(*line))
            }
            Stop::Rule(name) => run.rule().is_some_and(|rule| rule.name == *name),
            // Without calls, the nearest thing is a step that works on one.
            Stop::Function(name) if !outline.machine.has_calls() => {
                let is_call =
                    |ae| matches!(outline.program.tree.form(ae), Form::Combination { .. });
                run.account().begun().iter().any(|&ae| is_call(ae) && names(outline, ae, name))
            }
            Stop::Function(name) => {
                step.applies
                    && (names(outline, step.ae, name)
                        || step.entered().is_some_and(|call| names(outline, call.lambda, name)))
            }
        }
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Stop::Line(line) => write!(f, "line {}", line.number),
            Stop::Function(name) => f.write_str(&fit(name, 30)),
            Stop::Rule(name) => write!(f, "rule {}", fit(name, 30)),
        }
    }
}
