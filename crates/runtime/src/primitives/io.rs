//! Values to text, and text to and from the host.

use std::fmt::{self, Write};

use arrayvec::ArrayString;
use langx_ae::Numeral;

use super::numbers::natural;
use crate::work::{ITEM_TEXT, Meter};
use crate::{Fault, Host, Value, display, list, memory, text};

/// A huge value goes to the host in pieces of about this size.
const PIECE: usize = 1 << 16;

/// The most text that one byte of a value prints as.
const TEXT_PER_BYTE: u64 = 8;

/// The longest message that `error` shows whole.
const LONGEST_ERROR: usize = 2000;

/// Gathers text, and lets `drain` deal with it, or object, whenever another piece has come.
struct Gatherer<F> {
    text: String,
    next_drain: usize,
    drain: F,
    meter: Meter,
    fault: Option<Fault>,
}

impl<F: FnMut(&mut String) -> Result<(), Fault>> Write for Gatherer<F> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.text.push_str(piece);
        if let Err(fault) = self.meter.count(1 + piece.len() / ITEM_TEXT) {
            self.fault = Some(fault);
        } else if self.text.len() >= self.next_drain {
            self.fault = (self.drain)(&mut self.text).err();
            self.next_drain = self.text.len() + PIECE;
        }
        if self.fault.is_some() { Err(fmt::Error) } else { Ok(()) }
    }
}

/// The text of `value`, less whatever `drain` took.
fn render(
    value: &Value,
    drain: impl FnMut(&mut String) -> Result<(), Fault>,
) -> Result<String, Fault> {
    let text = String::with_capacity(24);
    let mut gatherer = Gatherer {
        text,
        next_drain: PIECE,
        drain,
        meter: Meter::with_passes(TEXT_PER_BYTE as u32),
        fault: None,
    };
    display::write_checked(value, &mut gatherer)?;
    gatherer.fault.map_or(Ok(gatherer.text), Err)
}

fn keep_going(host: &dyn Host) -> Result<(), Fault> {
    if host.interrupted() { Err(Fault::interrupted()) } else { Ok(()) }
}

/// Writes `value`, then `ending`.
pub(crate) fn write(value: &Value, ending: &str, host: &mut dyn Host) -> Result<Value, Fault> {
    let (mut written, own) = (0, text::bytes(value).unwrap_or(0) as u64);
    let mut line = render(value, |text| {
        host.write(text).map_err(Fault::output)?;
        written += text.len() as u64;
        text.clear();
        // Text that the memory in use cannot account for is of parts that are written again.
        if written.saturating_sub(own + TEXT_PER_BYTE * memory::used() as u64)
            > memory::limit() as u64
        {
            return Err(Fault::memory_limit(memory::limit()).repeats_itself());
        }
        keep_going(host)
    })?;
    line.push_str(ending);
    host.write(&line).map_err(Fault::output)?;
    Ok(Value::NULLIST)
}

pub(super) fn show(value: &Value) -> Result<Value, Fault> {
    if let Some(whole) = natural(value.float()).filter(|&whole| whole < 100_000) {
        return Ok(few_digits(whole as u32));
    }
    if let Some(number) = value.as_number() {
        // No number takes more than 25 characters.
        let mut digits = ArrayString::<32>::new();
        if write!(digits, "{}", Numeral(number)).is_ok() {
            return Ok(Value::text(&digits));
        }
    }
    if text::len(value).is_some() {
        return Ok(value.clone());
    }
    let text = render(value, |text| memory::reserve(text.len()))?;
    Ok(Value::from_string(text))
}

/// Far quicker than the formatter, for a number whose digits make a short string.
fn few_digits(mut whole: u32) -> Value {
    let mut digits = Value::text("");
    loop {
        let longer =
            Value::ascii(b'0' + (whole % 10) as u8).and_then(|digit| digit.short_join(&digits));
        (digits, whole) = (longer.unwrap_or(digits), whole / 10);
        if whole == 0 {
            return digits;
        }
    }
}

pub(super) fn raise(value: &Value) -> Fault {
    let message = match text::len(value) {
        Some(0) => "the program called `error`".into(),
        Some(..=LONGEST_ERROR) => value.to_string(),
        Some(_) => format!("{}…", text::slice(value.clone(), 0, LONGEST_ERROR)),
        None => value.excerpt(LONGEST_ERROR),
    };
    Fault::new(message)
}

pub(super) fn read_lines(host: &mut dyn Host) -> Result<Value, Fault> {
    host.flush().map_err(Fault::output)?;
    let lines = host.read_lines();
    keep_going(host)?;
    let lines = lines.map_err(Fault::input)?;
    memory::reserve(lines.iter().map(|line| text::cost(line)).sum())?;
    Ok(list::of_texts(lines.iter().map(String::as_str)))
}

pub(crate) fn read_line(host: &mut dyn Host) -> Result<Value, Fault> {
    host.flush().map_err(Fault::output)?;
    let line = host.read_line();
    keep_going(host)?;
    let Some(line) = line.map_err(Fault::input)? else { return Ok(Value::NULLIST) };
    memory::reserve(line.len())?;
    Ok(Value::from_string(line))
}
