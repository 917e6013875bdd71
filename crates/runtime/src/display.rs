//! Writes values as `print` shows them: of any depth, circular or not, a piece at a time.

use std::fmt::{self, Write};

use langx_ae::{Numeral, Quoted};
use rustc_hash::FxHashSet;

use crate::library::dictionaries::pair;
use crate::product::Parts;
use crate::{Fault, Inert, Kind, Value, dictionary, list, memory, text};

/// Lets a view name the closures, or any other parts, of a value in its own way.
type Namer<'a> = &'a mut dyn FnMut(&Value) -> Option<String>;

/// What each level of depth costs the writer.
const LEVEL_BYTES: usize = 96;

enum Rest {
    List(list::Items),
    Product(Parts),
    /// A dictionary, and whether it is in brackets.
    Dictionary(dictionary::Entries, bool),
    /// An inert application: its operator, then its operand, and whether it is in brackets.
    Applied(std::array::IntoIter<Value, 2>, bool),
}

/// A list or product whose closing bracket is still to come.
struct Open {
    rest: Rest,
    written: usize,
    /// The length of `Writer::path` outside it.
    outside: usize,
}

struct Writer<'a> {
    out: &'a mut dyn Write,
    namer: Option<Namer<'a>>,
    open: Vec<Open>,
    /// The containers being written. To meet one again is to have come round.
    path: Vec<u64>,
    on_path: FxHashSet<u64>,
    /// Whether an empty knot and the memory limit stop it, and the fault if one has.
    is_checked: bool,
    fault: Option<Fault>,
}

/// Writes `value` for a program, until `out` refuses or there is a fault.
pub(crate) fn write_checked(value: &Value, out: &mut dyn Write) -> Result<(), Fault> {
    let mut writer = Writer { is_checked: true, ..Writer::new(out) };
    let _ = writer.bare(value);
    writer.fault.map_or(Ok(()), Err)
}

impl<'a> Writer<'a> {
    fn new(out: &'a mut dyn Write) -> Self {
        Writer {
            out,
            namer: None,
            open: Vec::new(),
            path: Vec::new(),
            on_path: FxHashSet::default(),
            is_checked: false,
            fault: None,
        }
    }

    fn stop(&mut self, fault: Fault) -> fmt::Result {
        self.fault = Some(fault);
        Err(fmt::Error)
    }

    /// Writes `value`, a string without its quotes.
    fn bare(&mut self, value: &Value) -> fmt::Result {
        let contents = unlabelled(value.clone());
        match contents.kind() {
            Kind::Text => {
                text::Pieces::new(&contents).try_for_each(|piece| self.out.write_str(piece))
            }
            _ => self.quoted(value),
        }
    }

    fn quoted(&mut self, value: &Value) -> fmt::Result {
        self.start(value.clone(), false)?;
        while let Some(mut open) = self.open.pop() {
            let (separator, closer) = match open.rest {
                Rest::List(_) => ("; ", "]"),
                Rest::Dictionary(_, bracketed) => ("; ", if bracketed { "])" } else { "]" }),
                Rest::Product(_) if open.written == 1 => (", ", ",)"),
                Rest::Product(_) => (", ", ")"),
                Rest::Applied(_, bracketed) => (" ", if bracketed { ")" } else { "" }),
            };
            match self.next_item(&mut open) {
                Some(item) => {
                    self.out.write_str(if open.written > 0 { separator } else { "" })?;
                    let is_operand = open.written > 0 && matches!(open.rest, Rest::Applied(..));
                    open.written += 1;
                    self.open.push(open);
                    self.start(item, is_operand)?;
                }
                None => {
                    self.out.write_str(closer)?;
                    self.path.drain(open.outside..).for_each(|left| _ = self.on_path.remove(&left));
                }
            }
        }
        Ok(())
    }

    fn next_item(&mut self, open: &mut Open) -> Option<Value> {
        let parts = match &mut open.rest {
            Rest::List(items) => return items.next(),
            Rest::Dictionary(entries, _) => return entries.next().map(pair),
            Rest::Applied(sides, _) => return sides.next(),
            Rest::Product(parts) => parts,
        };
        // A tail that is a knot carries on with the knot's items, unless that comes round.
        if let Some(tail) = parts.open_end().map(|knot| knot.clone().followed())
            && tail.is_product()
            && self.enter(&tail)
        {
            *parts = tail.product_parts();
        }
        parts.next()
    }

    fn enter(&mut self, container: &Value) -> bool {
        let fresh = !container.is_pointer() || self.on_path.insert(container.bits());
        self.path.extend(container.identity().filter(|_| fresh));
        fresh
    }

    /// Writes a scalar, or opens a container. An operand that is not one word needs brackets.
    fn start(&mut self, value: Value, is_operand: bool) -> fmt::Result {
        let value = unlabelled(value);
        if let Some(name) = self.namer.as_mut().and_then(|namer| namer(&value)) {
            return self.out.write_str(&name);
        }
        let outside = self.path.len();
        let (opener, rest) = match value.kind() {
            Kind::Inert if let Some(Inert::Name(name)) = value.as_inert() => {
                let is_word = name.starts_with(|c: char| c.is_alphanumeric() || c == '_');
                return self.bracketed(!is_word, |out| out.write_str(name));
            }
            Kind::List | Kind::Product | Kind::Dictionary | Kind::Inert if !self.enter(&value) => {
                return self.out.write_str("...");
            }
            Kind::Inert if let Some(Inert::Applied(rator, rand)) = value.as_inert() => {
                let sides = [rator.clone(), rand.clone()].into_iter();
                (if is_operand { "(" } else { "" }, Rest::Applied(sides, is_operand))
            }
            Kind::List => ("[", Rest::List(list::Items::new(value))),
            Kind::Product => ("(", Rest::Product(value.product_parts())),
            Kind::Dictionary => {
                let opener = if is_operand { "(dict [" } else { "dict [" };
                (opener, Rest::Dictionary(dictionary::entries(&value), is_operand))
            }
            Kind::Number => {
                let number = Numeral(value.float());
                return self.bracketed(is_operand && number.0 < 0.0, |out| write!(out, "{number}"));
            }
            Kind::Text => return self.string(&value),
            Kind::Type if let Some(it) = value.as_type() => {
                return self.bracketed(is_operand && !it.is_one_word(), |out| it.write(out));
            }
            Kind::Knot if self.is_checked => return self.stop(Fault::too_early()),
            Kind::Knot => return self.out.write_char('?'),
            _ if value.passes_for_closure() => return self.out.write_str("<fun>"),
            _ => return self.out.write_str("<primitive>"),
        };
        self.open.push(Open { rest, written: 0, outside });
        if self.is_checked
            && let Err(fault) = memory::reserve_entries(self.open.len(), LEVEL_BYTES)
        {
            return self.stop(fault);
        }
        self.out.write_str(opener)
    }

    fn string(&mut self, string: &Value) -> fmt::Result {
        self.out.write_char('"')?;
        for piece in text::Pieces::new(string) {
            let quoted = Quoted(piece).to_string();
            self.out.write_str(&quoted[1..quoted.len() - 1])?;
        }
        self.out.write_char('"')
    }

    fn bracketed(
        &mut self,
        needed: bool,
        write: impl FnOnce(&mut dyn Write) -> fmt::Result,
    ) -> fmt::Result {
        if !needed {
            return write(self.out);
        }
        self.out.write_char('(')?;
        write(self.out)?;
        self.out.write_char(')')
    }
}

fn unlabelled(value: Value) -> Value {
    let value = value.followed();
    value.as_relabelled().map_or(&value, |(contents, _)| contents).clone()
}

/// Takes text until it has `room` characters, then refuses.
struct Cut {
    text: String,
    room: usize,
}

impl Write for Cut {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        for c in piece.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(c);
        }
        Ok(())
    }
}

impl Value {
    /// The value, a string in its quotes, cut to `width` characters with `…`. The cost depends on
    /// `width` and not on the value. An empty knot is `?`.
    pub fn excerpt(&self, width: usize) -> String {
        self.excerpt_with(width, &mut |_| None)
    }

    /// Like [`excerpt`](Self::excerpt), but any part for which `name` has a text is written so.
    pub fn excerpt_with(
        &self,
        width: usize,
        name: &mut dyn FnMut(&Value) -> Option<String>,
    ) -> String {
        let mut cut = Cut { text: String::new(), room: width };
        if self.write_with(&mut cut, name).is_err() {
            cut.text.pop();
            cut.text.push('…');
        }
        cut.text
    }

    /// Writes what [`excerpt_with`](Self::excerpt_with) would, for as long as `out` takes it.
    pub fn write_with(
        &self,
        out: &mut dyn Write,
        name: &mut dyn FnMut(&Value) -> Option<String>,
    ) -> fmt::Result {
        let mut writer = Writer::new(out);
        writer.namer = Some(name);
        writer.quoted(self)
    }
}

/// As `print` shows it.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Writer::new(f).bare(self)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.excerpt(200))
    }
}
