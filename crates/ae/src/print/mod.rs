//! Writes AEs in Landin's notation.
//!
//! [`shape`] decides which sugar an AE gets, and whether its [`place`] calls for brackets.
//! [`expand`] turns one level of it into [`pieces`]: text, possible line breaks and parts still to
//! be spelt. Expanding the parts depth first and handing the rest to [`lines`] gives the whole
//! text; expanding them breadth first until the room runs out gives an [`excerpt`]. Nothing recurses.

mod definitions;
mod excerpt;
mod expand;
mod forms;
mod layout;
mod lines;
mod names;
mod pieces;
mod place;
mod printer;
mod qualifiers;
mod shape;
mod speller;
mod style;

pub use layout::Layout;
pub use printer::Printer;
pub use style::{Notation, Style};
