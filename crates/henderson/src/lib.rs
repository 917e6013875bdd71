//! The SECD machine of Henderson's *Functional Programming: Application and Implementation* (1980).
//!
//! It runs [`ObjectCode`], and AEs once they are [`Compiled`]. Its table is the one function in
//! `transition.rs`.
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
mod far;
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
