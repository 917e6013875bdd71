//! A compiled SECD machine for applicative expressions.
//!
//! Landin's machine decides at every step what the AE in front of it is, and looks names up as it
//! goes. This one settles both before the run, and then gives the same output, value and errors.
//!
//! `build` rewrites an AE as steps over numbered variables (`ir`), in the order that Landin's
//! machine would take them, and does at once what need not wait: arithmetic on constants, lists
//! that are only taken apart, calls of small functions. `liveness` marks the last use of each
//! variable. A value is moved there rather than copied, so it often has one owner and can change in
//! place; `lending` does the same for an item that is about to be replaced. `generate` gives each
//! variable a slot of a frame and writes the `instruction`s that [`listing`] shows.
//!
//! `run` lays the frames end to end on one stack. A frame is Landin's S and E together, and its
//! first slot, which says where to resume, is the link to D. The meaning of every instruction is in
//! `run/general.rs`, in safe code, which is the place to start reading. The rest of `run` only does
//! the common cases faster, and leaves the others to it.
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
mod run;

pub use listing::listing;
pub use machine::{Machine, run};
