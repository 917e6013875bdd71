//! Linear reduction over a table of rules, for any language.
//!
//! A program is a string of [`Term`]s, each with a kind, a [`Priority`] and a value. Two
//! neighbours σᵢ τⱼ combine when i ≥ j and the [`Table`] has a [`Rule`] for their kinds, and the
//! leftmost pair that can combine always goes first. That is the β of Feiglin and Kaplinski's
//! *Linear Reduction*. Their β searches from the start of the string each time; a [`Reduction`]
//! only steps back one term, which finds the same pair in constant time.
//!
//! # A small language
//!
//! Durations such as `2h 30m + 15m`, with a state that counts the units written:
//!
//! ```
//! use langx_reducer::{Priority, Reduction, Table, Term, fst, kinds, rules, snd};
//!
//! kinds! {
//!     enum Sort { Number "n", Unit "unit", Time "time", Plus "+", TimePlus "time+" }
//! }
//! use Sort::*;
//!
//! fn scale(number: u32, minutes: u32, units: &mut usize) -> u32 {
//!     *units += 1;
//!     number * minutes
//! }
//! let table = Table::new(rules! {
//!     "unit":   [Number] [Unit]              => Time,     fst, scale;
//!     "beside": [Time] [Time]                => Time,     fst, |a, b, _| a + b;
//!     "plus":   [Time] [Plus]                => TimePlus, snd, |a, _, _| a;
//!     "add":    [TimePlus] [Time | TimePlus] => langx_reducer::Becomes::Right, snd, |a, b, _| a + b;
//! });
//!
//! let (mut reduction, mut units) = (Reduction::new(&table), 0);
//! for word in "2 h 30 m + 15 m".split(' ') {
//!     let term = match word {
//!         "+" => Term::new(Plus, Priority::of(1), 0),
//!         "h" => Term::new(Unit, Priority::INFINITY, 60),
//!         "m" => Term::new(Unit, Priority::INFINITY, 1),
//!         _ => Term::new(Number, Priority::INFINITY, word.parse()?),
//!     };
//!     reduction.read(term, &mut units, &mut ());
//! }
//! reduction.finish(Priority::of(0), &mut units, &mut ());
//!
//! assert_eq!(reduction.terms(), [Term::new(Time, Priority::of(0), 165)]);
//! assert_eq!(units, 3);
//! # Ok::<(), std::num::ParseIntError>(())
//! ```

mod observer;
mod priority;
mod reduction;
mod rule;
mod table;
mod term;

pub use observer::{Observer, Step};
pub use priority::{Priority, fst, infty, minfty, snd};
pub use reduction::Reduction;
pub use rule::{Becomes, Rule};
pub use table::Table;
pub use term::{Kind, Kinds, Term};
