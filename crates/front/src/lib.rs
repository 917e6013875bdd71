//! Lang-X and Landin's notation, parsed by linear reduction into applicative expressions.
//!
//! [`read()`] turns a text into a [`Program`](langx_ae::Program) that any machine can run, or
//! into all of its static errors. The crate does no I/O: imports come through a [`Loader`].
//!
//! Each language is one table of rules for `langx-reducer`, and there is no other parser. The
//! [`calculator`] is the smallest, and the place to start. A table can tell when two neighbours
//! will never combine, and that pair is the syntax error: the rest of the work is to say why in the
//! language's own words, and to read on, so that one run finds every error.
//!
//! The rules of Landin's notation build the AE as they go. Those of Lang-X build a syntax tree,
//! which is then resolved and lowered, because the AE of an item depends on the items after it.
//!
//! A [`Session`] reads one entry at a time into a growing program. [`derive()`] shows the
//! reduction step by step, and [`highlight_in`] and [`names()`] answer an editor.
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

mod advice;
#[doc(hidden)]
pub mod brackets;
pub mod calculator;
mod class;
mod derivation;
mod editor;
mod input;
mod langx;
#[doc(hidden)]
pub mod lexis;
mod library;
mod names;
mod notation;
mod read;
mod session;

pub use class::TokenClass;
pub use derivation::{Change, Recorder, Spanned, Step, Term, Watcher};
pub use editor::{highlight_in, names};
pub use input::{Input, Language, LoadError, Loaded, Loader, NoImports, Rejection};
pub use langx::editor::{highlight, is_incomplete};
pub use lexis::MAX_NESTING;
pub use names::{Name, NameKind, Names};
pub use read::{Accepted, Options, derive, guess_language, read, read_with};
pub use session::{Completeness, Entry, Session};
