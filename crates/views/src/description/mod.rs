//! The one description of a machine's states that every view draws.
//!
//! A [`Run`] steps through a program, and a [`Description`] puts its current step into words, at
//! some detail. Lists are described lazily and from the head.

mod ending;
mod endless;
mod output;
mod place;
mod registers;
mod run;

use langx_account::{Environment, Frame};

pub(crate) use self::ending::{Ending, Stopped};
pub(crate) use self::endless::EndlessCalls;
pub(crate) use self::place::Place;
pub(crate) use self::registers::{Description, Item, NOTHING, SEPARATOR};
#[cfg(feature = "terminal")]
pub(crate) use self::run::Checkpoint;
pub(crate) use self::run::Run;

/// `environment` and those behind it, short of the initial one, which stays folded.
#[cfg(feature = "terminal")]
pub(crate) fn chain(environment: Option<Environment>) -> impl Iterator<Item = Environment> {
    std::iter::successors(environment, |it| it.parent()).take_while(|it| it.number() > 0)
}

/// The label of an environment; none for the parent of the initial one.
pub(crate) fn label(environment: Option<&Environment>) -> String {
    environment.map(|it| Frame::label(&**it)).unwrap_or_default()
}
