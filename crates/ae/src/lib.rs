//! Landin's applicative expressions (AEs), their places in the source, and their printers.
//!
//! This crate is what the readers and the machines have in common. A reader makes a [`Program`], a
//! machine runs one, and neither knows the other.
//!
//! An AE is an identifier, a λ-expression or a combination, and nothing else: see [`Form`]. AEs
//! live side by side in a [`Tree`], and an [`Ae`] is only a number in it, so one of any depth is
//! built and freed without recursion. Each has the [`Span`] of the text that it came from, and a
//! λ-expression has a [`Role`]. Both improve messages, and never change a result.
//!
//! Everything else that a program can say is sugar. A conditional, a list or `a + b` is a
//! combination of certain [`Constant`]s, in a shape that [`Sugar`] recognises. That is how the
//! [`Printer`] puts the sugar back, and how a compiler finds what it can do quickly.
//!
//! Whoever finds a fault describes it as a [`Diagnostic`], which points into the program's
//! [`Sources`] and leaves the drawing to others.
//!
//! ```
//! use langx_ae::{Form, Role, Span, Tree};
//!
//! // {λx. x}[3]
//! let (mut tree, span) = (Tree::default(), Span::default());
//! let x = tree.intern("x");
//! let (bv, body) = (tree.bind_name(x, span), tree.name(x, span));
//! let rator = tree.lambda(bv, body, Role::Anonymous, span);
//! let rand = tree.number(3.0, span);
//! let ae = tree.combination(rator, rand, span);
//! assert_eq!(tree.form(ae), Form::Combination { rator, rand });
//! ```

mod constant;
mod diagnostic;
mod dot;
mod form;
mod json;
mod literal;
mod nodes;
mod print;
mod program;
mod slip;
mod source;
mod stack;
mod sugar;
mod symbol;
mod tree;
mod words;

pub use constant::*;
pub use diagnostic::{Call, Diagnostic, Note};
pub use dot::write_dot;
pub use form::{Ae, BoundVariable, Bv, Form, Identifier, Role};
pub use json::write_json;
pub use literal::{Numeral, Quoted};
pub use print::{Layout, Notation, Printer, Style};
pub use program::{Definition, Program};
pub use slip::{Adviser, Culprit, Locator, Slip};
pub use source::{Location, Origin, Source, Sources, Span};
pub use stack::deeper;
pub use sugar::{Binding, Conditional, FixedPoint, Infix, Prefixed, Sugar};
pub use symbol::Symbol;
pub use tree::Tree;
pub use words::{counted, did_you_mean, did_you_mean_within, harmless, is_active, with_stand_ins};
