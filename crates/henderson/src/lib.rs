//! The SECD machine of Henderson's *Functional Programming: Application and Implementation* (1980).
//!
//! Start with `transition.rs`: the book's table is the one function there. As in the book, code,
//! stacks, environments and closures are all made of the same pairs, in `datum.rs`. A pair also
//! carries a note of where it came from, which no instruction reads, for errors and views.
//!
//! The machine runs two sorts of program. [`ObjectCode`] is read from text, and computes with whole
//! numbers and symbols (`exact.rs`). An AE is first [`Compiled`], and computes with the runtime's
//! values (`basic.rs`), so that it gives what the other machines give. Where Henderson's 21
//! instructions cannot do that, the compiler uses four extensions, which listings mark as ours.
//!
//! ```
//! use langx_front::{Input, Language, NoImports, read};
//! use langx_henderson::{ObjectCode, run};
//! use langx_runtime::{Capture, Limits};
//!
//! let (mut host, limits) = (Capture::default(), Limits::default());
//! let program = read(Language::Landin, Input::new("sum.ae", "(λx. x + 1) 2"), &mut NoImports)?;
//! assert_eq!(run(&program, &mut host, limits).result?.to_string(), "3");
//!
//! let swap = Input::new("swap.secd", "LDF (LD (0 . 0) LD (0 . 1) CONS RTN) AP STOP");
//! let code = ObjectCode::read(swap, &["a".into(), "b".into()])?;
//! assert_eq!(code.run(&mut host, limits).result?.to_string(), "(b . a)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod account;
mod basic;
mod compile;
mod datum;
mod dump;
mod exact;
mod frame_index;
mod instruction;
mod listing;
mod loops;
mod machine;
mod object;
mod state;
mod stuck;
mod transition;
mod write;

pub use compile::{Compiled, run};
pub use object::{ObjectCode, highlight};
