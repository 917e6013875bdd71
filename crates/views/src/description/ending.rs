//! Says how a run ended.

use langx_account::text::{counted, fit};
use langx_account::{Shown, Value};
use langx_runtime::{Cause, Failure};

use super::{Place, Run};

/// The most columns for the value or the error that ends a run.
const CONCLUSION: usize = 400;

/// How a run ends.
pub(crate) type Ending = Result<Value, Stopped>;

/// Why a run has no value.
pub(crate) struct Stopped {
    pub(crate) failure: Failure,
    /// Why no limit would have been enough, if that is known. It is the failure's hint too.
    pub(crate) endless: Option<String>,
}

impl Run<'_> {
    /// How the run ended, at this step. A limit never reads like an answer.
    pub(crate) fn conclusion(&self, ending: &Ending) -> String {
        let number = self.number();
        let Stopped { failure, endless } = match ending {
            Ok(value) => return self.finished() + &self.answer(value).text,
            Err(stopped) => stopped,
        };
        let message = fit(&failure.to_string(), self.outline.room(CONCLUSION));
        if matches!(failure.fault().cause(), Cause::Program) {
            let place = Place::of(self.outline, failure.place()).map(Place::brief);
            let place = place.unwrap_or_default();
            format!("stuck after step {number}, with an error at {place}: {message}")
        } else {
            match endless {
                Some(hint) => format!("not finished: {message}; {hint}"),
                None => format!("not finished: {message}"),
            }
        }
    }

    /// The words before the program's value.
    pub(crate) fn finished(&self) -> String {
        format!("finished after {} with the value ", counted(self.number(), "step"))
    }

    /// The program's value, and the term that it stands for if it holds a closure.
    pub(crate) fn answer(&self, value: &Value) -> Shown {
        let shown = value.show(self.outline, self.outline.room(CONCLUSION));
        match self.account().term(self.outline.room(CONCLUSION)) {
            Some(term) => shown.and(", which is the term ").and(term),
            None => shown,
        }
    }
}
