//! All that a program needs in order to embed langx. The command, the playground and the language
//! server are thin shells over this crate, which does no I/O: imports come through a [`Loader`],
//! and a running program meets the world through a [`Host`].
//!
//! A text is read into a [`Script`], as its [`Settings`] say. They may name a [`Lang`] and an
//! [`Engine`]; whatever they leave out is worked out from the text. A script can then be run,
//! listed as code, or recorded as a page, and each of those fails with a [`Problem`] that draws
//! itself. A [`Session`] keeps definitions from one text to the next.
//!
//! ```
//! use langx_shell::{Capture, Input, NoImports, Script, Settings, Status};
//!
//! let (settings, mut host) = (Settings::default(), Capture::default());
//! let script = Script::read(Input::new("<text>", "(λx. x + 1) 2"), &mut NoImports, settings)?;
//! script.run(&mut host).result?;
//! assert_eq!(host.output, "3\n");
//!
//! let problem = Script::read(Input::new("slip.lx", "prnt 1"), &mut NoImports, settings).unwrap_err();
//! assert_eq!(problem.status, Status::Rejected);
//! assert!(problem.draw(false).contains("slip.lx:1:1"));
//! # Ok::<(), langx_shell::Problem>(())
//! ```
//!
//! Only the table in `engine.rs` names a machine. The rest asks an engine what it can do, so a new
//! row there reaches every command, menu and test. A machine that is not in the table is a
//! [`Definition`], and travels beside the settings in a [`Setup`], as `examples/embed.rs` shows.

mod analysis;
mod choice;
mod detect;
mod draw;
mod engine;
mod lang;
mod machine;
mod names;
mod problem;
mod run;
mod script;
mod session;
mod settings;
mod watch;

pub use analysis::Analysis;
pub use choice::Task;
pub use draw::{Severity, draw, harmless};
pub use engine::Engine;
pub use lang::Lang;
pub use problem::{Problem, Status};
pub use run::Ran;
pub use script::Script;
pub use session::{Purpose, Session};
pub use settings::{Answer, Settings, Setup};
pub use watch::RECORDED_STEPS;

// What the items above take and give.
pub use langx_ae::{Diagnostic, Program, Source, Sources, Span};
pub use langx_defined::{
    Definition, highlight as highlight_definition, names as names_in_definition,
};
pub use langx_front::{
    Completeness, Input, LoadError, Loaded, Loader, Name, NameKind, Names, NoImports, Rejection,
    TokenClass,
};
pub use langx_runtime::{Capture, Host, Limits, Stats};
pub use langx_views::{Breakpoint, Derivation, Detail, Format, Handout, Page, Trace, TraceError};
