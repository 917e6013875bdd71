//! How numbers and strings are written, in AEs and in output alike.

use std::fmt::{self, Write};

use crate::is_active;

/// Displays a number in the shortest digits that read back: `30`, `3.5`, `1e21`, `inf`, `nan`.
#[derive(Clone, Copy, Debug)]
pub struct Numeral(pub f64);

impl fmt::Display for Numeral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Numeral(number) = *self;
        if number.is_nan() {
            f.write_str("nan")
        } else if number == f64::from(number as i32) {
            // Quicker than the general case, and turns -0 into 0.
            write!(f, "{}", number as i32)
        } else if (1e-6..1e21).contains(&number.abs()) {
            write!(f, "{number}")
        } else {
            write!(f, "{number:e}")
        }
    }
}

/// Displays a string in quotes, with the escapes that read back.
#[derive(Clone, Copy, Debug)]
pub struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '\n' => f.write_str("\\n")?,
                '\t' => f.write_str("\\t")?,
                '\\' | '"' => write!(f, "\\{c}")?,
                c if is_active(c) => write!(f, "{}", c.escape_unicode())?,
                c => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}
