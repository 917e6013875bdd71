//! A compiled SECD machine for applicative expressions.
//!
//! An AE is rewritten as steps over numbered variables, those as instructions over the slots of a
//! frame, and those are run. The frames lie end to end on one stack: a frame is Landin's S and E
//! together, and its first slot, which says where to resume, is the link to D.
//!
//! To embed Lang-X, read a program and give it a host:
//!
//! ```
//! use langx_front::{Input, Language, NoImports};
//! use langx_runtime::{Capture, Limits};
//!
//! let text = "fun square (x) { x * x } print (map (square, [1, 2, 3])); square 12";
//! let input = Input::new("squares.lx", text);
//! let program = langx_front::read(Language::LangX, input, &mut NoImports).expect("well written");
//!
//! let mut host = Capture::default();
//! let value = langx_compiled::run(&program, &mut host, Limits::default()).result?;
//! assert_eq!(host.output, "[1; 4; 9]\n");
//! assert_eq!(value.as_number(), Some(144.0));
//! # Ok::<(), langx_runtime::Failure>(())
//! ```

mod build;
mod few;
mod generate;
mod instruction;
mod ir;
mod lending;
mod listing;
mod liveness;
mod machine;
mod make;
mod run;

pub use listing::listing;
pub use machine::{Machine, run};
