//! What an editor shows about a text as it is typed.

use langx_ae::{Diagnostic, Sources};
use langx_defined::Definition;
use langx_front::{Input, Loader};
use langx_runtime::Capture;

use crate::machine::TRIAL;
use crate::{Lang, Problem, Script, Setup, Severity, Status};

/// The errors in a text, or if it has none its warnings.
#[derive(Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// The language that it was read in. A definition has none.
    pub lang: Option<Lang>,
    /// Which of the two the diagnostics are.
    pub severity: Severity,
    /// The texts that they point into.
    pub sources: Sources,
    /// In the order of their places.
    pub diagnostics: Vec<Diagnostic>,
    /// The program, if it could be read, even where its machine then rejects it.
    pub script: Option<Script>,
}

impl Analysis {
    /// Reads a program, and [checks](Script::check) it with a limit on its machine's compiler.
    pub fn of_program(setup: &Setup, input: Input<'_>, loader: &mut dyn Loader) -> Analysis {
        let mut script = match setup.read(input, loader) {
            Ok(script) => script,
            Err(problem) => {
                return Analysis { lang: Some(setup.detect(input, loader)), ..problem.into() };
            }
        };
        script.setup.settings.limits = TRIAL;
        let found = match script.check(&Capture::default()) {
            Err(problem) if problem.status != Status::Limit => problem.into(),
            _ => Analysis::warnings(script.sources(), script.warnings()),
        };
        Analysis { lang: Some(script.lang), script: Some(script), ..found }
    }

    /// Reads a `.machine` file.
    pub fn of_definition(input: Input<'_>, loader: &mut dyn Loader) -> Analysis {
        match Definition::read(input, loader) {
            Ok(definition) => Analysis::warnings(definition.sources(), definition.warnings()),
            Err(rejection) => Problem::from(rejection).into(),
        }
    }

    fn warnings(sources: &Sources, warnings: &[Diagnostic]) -> Analysis {
        let (sources, diagnostics) = (sources.clone(), warnings.to_vec());
        Analysis { lang: None, severity: Severity::Warning, sources, diagnostics, script: None }
    }
}

impl From<Problem> for Analysis {
    fn from(Problem { sources, diagnostics, .. }: Problem) -> Analysis {
        Analysis { lang: None, severity: Severity::Error, sources, diagnostics, script: None }
    }
}
