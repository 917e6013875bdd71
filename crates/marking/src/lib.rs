//! Marks a student's trace, code or program against a machine's own. It does no I/O, and knows no
//! machine: all that it has is the account that any machine gives of its steps.
//!
//! The worst fault here is to call a right answer wrong, and students type one state in a hundred
//! ways, many of them ambiguous: a space may separate two items or the parts of one, and `<` may be
//! a bracket or an operator. So a cell is never parsed by itself. A [`Key`] records the run once,
//! each of its registers becomes a pattern of all the ways to type it, and a cell is right if some
//! reading of it fits that pattern. AEs alone go to a parser, which is the usual one.
//!
//! The same goes for a whole file. Its delimiter, the state that each row is meant for, and the
//! student's own labels are whichever make the fewest mistakes.
//!
//! An [`Exercise`] is a program with its machine, and marks every kind of answer to it.
//!
//! ```
//! use langx_marking::{Exercise, Verdict};
//! use langx_shell::{Capture, Engine, Input, NoImports, Setup};
//!
//! let mut setup = Setup::default();
//! setup.settings.engine = Engine::named("short");
//! let program = Input::new("<text>", "λx. x");
//! let exercise = Exercise::new(setup, program, &mut NoImports, Capture::default());
//! assert_eq!(exercise.mark("answer.txt", r"<\x.x, []> | nil | - | -")?.verdict, Verdict::Right);
//! # Ok::<(), langx_shell::Problem>(())
//! ```

mod code;
mod environments;
mod exercise;
mod expression;
mod hand_in;
mod key;
mod mark;
mod pattern;
mod question;
mod record;
mod report;
mod run;
mod spelling;
mod table;
mod text;
mod trace;

pub use exercise::Exercise;
pub use key::{Key, Steps};
pub use mark::{Mark, Place, Score, Verdict};
pub use question::{Question, Reply};
pub use report::Report;
