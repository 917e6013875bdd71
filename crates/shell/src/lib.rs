//! Reads a text that is held in memory, runs it, and draws its errors.
//!
//! The command line and the playground are two thin shells over this crate, which does no I/O.
//!
//! ```
//! use langx_front::{Input, NoImports};
//! use langx_runtime::Capture;
//! use langx_shell::{Script, Settings, Status};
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

mod choice;
mod draw;
mod engine;
mod lang;
mod problem;
mod run;
mod script;
mod session;
mod settings;
mod watch;

pub use choice::Task;
pub use draw::{Severity, draw, harmless};
pub use engine::Engine;
pub use lang::Lang;
pub use problem::{Problem, Status};
pub use run::Ran;
pub use script::Script;
pub use session::{Purpose, Session};
pub use settings::{Answer, Settings};
pub use watch::RECORDED_STEPS;
