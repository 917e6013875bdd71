//! Lang-X and Landin's notation, parsed by linear reduction into applicative expressions.
//!
//! [`read`] turns a text into a [`Program`](langx_ae::Program) that any machine can run, or
//! into all of its static errors. The crate does no I/O: imports come through a [`Loader`].
//!
//! ```
//! use langx_front::{Input, Language, NoImports, read};
//!
//! let program = read(Language::LangX, Input::new("sum.lx", "let x = 1; x + 2"), &mut NoImports)?;
//! assert_eq!(program.sources.text(program.tree.span(program.root)), "let x = 1");
//!
//! let slip = Input::new("slip.lx", "let total = 1; totl");
//! let rejection = read(Language::LangX, slip, &mut NoImports).unwrap_err();
//! assert_eq!(rejection.diagnostics[0].hints, ["did you mean `total`?"]);
//! # Ok::<(), langx_front::Rejection>(())
//! ```

pub mod calculator;
mod class;
mod derivation;
mod highlight;
mod input;
mod langx;
#[doc(hidden)]
pub mod lexis;
mod names;
mod notation;
mod prelude;
mod read;
mod session;
mod slips;

pub use class::TokenClass;
pub use derivation::{Change, Recorder, Spanned, Step, Term, Watcher};
pub use highlight::{highlight, highlight_in, is_incomplete};
pub use input::{Input, Language, LoadError, Loaded, Loader, NoImports, Rejection};
pub use lexis::MAX_NESTING;
pub use names::{Name, NameKind, Names};
pub use read::{Accepted, Options, derive, guess_language, names, read, read_with};
pub use session::{Completeness, Entry, Session};
