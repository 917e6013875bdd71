//! The result of marking one answer.

use std::fmt;

use langx_account::text::fit;
use serde::Serialize;

/// The most columns of anything that a mark quotes.
const QUOTED: usize = 400;

/// What an answer comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// It says all that the machine does.
    Right,
    /// It is other code than the compiler's, with the same value.
    Differs,
    /// It is neither.
    Wrong,
    /// It is no answer to this exercise.
    Unreadable,
}

impl Verdict {
    /// As JSON has it.
    pub fn name(self) -> &'static str {
        ["right", "differs", "wrong", "unreadable"][self as usize]
    }
}

/// A verdict with its reasons. Each text in it is one harmless line, and it displays as one too.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mark {
    /// The verdict.
    pub verdict: Verdict,
    /// For a trace.
    #[serde(flatten)]
    pub score: Option<Score>,
    /// For code: the first instruction that differs, counting from 1 as the code is written.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instruction: Option<usize>,
    /// What the answer has where it first goes wrong.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub written: Option<String>,
    /// What it should have there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub wanted: Option<String>,
    /// Anything else that there is to say.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// The name that a handed-in file gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub student: Option<String>,
}

/// How much of a trace is right.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Score {
    /// The steps that are right. An extra row costs the step after it.
    pub right: usize,
    /// The steps that there are.
    pub of: usize,
    /// The first mistake, which may be in the state that was given.
    pub first_wrong: Option<Place>,
}

/// A place in a trace.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Place {
    /// The step.
    pub step: u64,
    /// A register's name, or `rule`; none if a whole row is missing or extra.
    pub register: Option<String>,
}

/// One wrong row.
pub(crate) struct Mistake {
    pub(crate) step: u64,
    register: Option<String>,
    mark: Mark,
}

impl Mistake {
    pub(crate) fn of(step: u64, register: &str, written: &str, wanted: &str) -> Mistake {
        let mut mark = Mark::new(Verdict::Wrong).quoting(written, wanted);
        if written.contains('?') && wanted.contains(['λ', '⟨']) {
            mark =
                mark.noting("if a spreadsheet has turned λ or ⟨ ⟩ into `?`, save it as CSV UTF-8");
        }
        Mistake { step, register: Some(register.into()), mark }
    }

    pub(crate) fn missing(step: u64) -> Mistake {
        Mistake {
            step,
            register: None,
            mark: Mark::new(Verdict::Wrong).noting("its row is missing"),
        }
    }

    pub(crate) fn extra(step: u64) -> Mistake {
        Mistake {
            step,
            register: None,
            mark: Mark::new(Verdict::Wrong).noting("there is an extra row"),
        }
    }
}

impl Mark {
    pub(crate) fn new(verdict: Verdict) -> Mark {
        Mark {
            verdict,
            score: None,
            instruction: None,
            written: None,
            wanted: None,
            note: None,
            student: None,
        }
    }

    /// The mark of an answer that cannot be read.
    pub fn unreadable(why: impl AsRef<str>) -> Mark {
        Mark::new(Verdict::Unreadable).noting(why)
    }

    pub(crate) fn of_trace(right: usize, of: usize, first: Option<Mistake>) -> Mark {
        let (mark, first_wrong) = match first {
            Some(Mistake { step, register, mark }) => (mark, Some(Place { step, register })),
            None => (Mark::new(Verdict::Right), None),
        };
        Mark { score: Some(Score { right, of, first_wrong }), ..mark }
    }

    pub(crate) fn quoting(self, written: &str, wanted: &str) -> Mark {
        Mark { written: Some(fit(written, QUOTED)), wanted: Some(fit(wanted, QUOTED)), ..self }
    }

    pub(crate) fn noting(self, note: impl AsRef<str>) -> Mark {
        let earlier = self.note.map(|it| it + "; ").unwrap_or_default();
        Mark { note: Some(earlier + &fit(note.as_ref(), QUOTED)), ..self }
    }

    pub(crate) fn by(self, student: &str) -> Mark {
        Mark { student: Some(fit(student.trim(), QUOTED)).filter(|it| !it.is_empty()), ..self }
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.verdict.name())?;
        let mut place = self.instruction.map(|number| format!("instruction {number}"));
        if let Some(Score { right, of, first_wrong }) = &self.score {
            write!(f, ", {right} of {of} steps")?;
            place = first_wrong.as_ref().map(|Place { step, register }| match register {
                Some(register) => format!("step {step}, {register}"),
                None => format!("step {step}"),
            });
        }
        place.iter().try_for_each(|place| write!(f, "; first at {place}"))?;
        let quoted = |it: &str| if it.is_empty() { "nothing".into() } else { format!("`{it}`") };
        if let (Some(written), Some(wanted)) = (&self.written, &self.wanted) {
            write!(f, ": has {}, but should have {}", quoted(written), quoted(wanted))?;
        }
        let separator = if self.written.is_some() { ';' } else { ':' };
        self.note.iter().try_for_each(|note| write!(f, "{separator} {note}"))
    }
}
