//! What to call the parts of a program, and the runtime's values. Each text costs no more than the
//! columns that it is given.

use std::cell::RefCell;
use std::fmt;

use langx_ae::{Ae, Form, Identifier, Role, Symbol};
use langx_runtime::{Kind, Value};

use crate::text::fit;
use crate::{Call, Environment, Frame, Outline, Shown};

/// The most columns for a name.
const NAME: usize = 32;

/// Stands for `Y`'s cell until it is filled.
const EMPTY_CELL: &str = "<empty cell>";

/// Writes a machine's own closure within some columns.
type Closures<'a> = &'a mut dyn FnMut(&Value, usize) -> Option<Shown>;

impl Outline<'_> {
    /// `ae` on one line; in object code, where it stands.
    pub fn show_ae(&self, ae: Ae, columns: usize) -> Shown {
        if !self.is_object_code() {
            let (text, is_cut) = self.printer.abridge(ae, columns);
            return Shown::excerpt(text, is_cut).fit(columns);
        }
        let span = self.program.tree.span(ae);
        let at = self.program.sources.find(span).map(|source| source.location(span));
        let text = at.map_or("code".into(), |at| format!("code at {}:{}", at.line, at.column));
        Shown::from(text).fit(columns)
    }

    /// The text of [`show_ae`](Self::show_ae).
    pub fn ae(&self, ae: Ae, columns: usize) -> String {
        self.show_ae(ae, columns).text
    }

    /// A closure as `⟨λx. body, E1⟩`, after its name if it has one. What is in `E1` is never spelt
    /// out here, which is what keeps nested closures and knots short.
    pub fn show_closure(&self, lambda: Ae, environment: Environment, columns: usize) -> Shown {
        self.labelled_closure(lambda, Shown::label(environment), columns)
    }

    /// The text of [`show_closure`](Self::show_closure).
    pub fn closure(&self, lambda: Ae, environment: &dyn Frame, columns: usize) -> String {
        self.labelled_closure(lambda, environment.label().into(), columns).text
    }

    fn labelled_closure(&self, lambda: Ae, label: Shown, columns: usize) -> Shown {
        let name = self.function_name(lambda).unwrap_or_default();
        let room = columns.saturating_sub(label.text.len() + 4 + name.chars().count());
        let code = match name.is_empty() {
            true if room < 6 => Shown::excerpt("λ…", true),
            false if room < 6 || self.in_prelude(lambda) && !self.is_uncut() => Shown::ellipsis(),
            _ => self.show_ae(lambda, room),
        };
        Shown::closure(&name, code, label)
    }

    /// `value` in at most `columns`, with each basic function by its name.
    pub fn show_value(&self, value: &Value, columns: usize, closures: Closures<'_>) -> Shown {
        self.spell(value, columns, closures).fit(columns)
    }

    /// As [`show_value`](Self::show_value), where `closures` gives plain text, and notes the
    /// environment in what it is handed.
    pub fn value(
        &self,
        value: &Value,
        columns: usize,
        closures: &mut dyn FnMut(&Value, usize, &mut Shown) -> Option<String>,
    ) -> Shown {
        self.show_value(value, columns, &mut |closure, room| {
            let mut shown = Shown::default();
            let text = closures(closure, room, &mut shown)?;
            Some(shown.and(text))
        })
    }

    fn spell(&self, value: &Value, columns: usize, closures: Closures<'_>) -> Shown {
        let alone = matches!(value.clone().followed().kind(), Kind::Closure | Kind::Basic);
        let room = if alone { columns } else { columns.saturating_mul(2) / 5 };
        let line = RefCell::new(Line { shown: Shown::default(), length: 0, most: columns });
        // The writer fails only when the line is full, which the line knows.
        let _ = value.write_with(&mut LineWriter(&line), &mut |part| {
            let named = self.name_value(part, room, closures)?;
            line.borrow_mut().push(named);
            Some(String::new())
        });
        line.into_inner().finish()
    }

    fn name_value(&self, value: &Value, room: usize, closures: Closures<'_>) -> Option<Shown> {
        match value.kind() {
            Kind::Closure => closures(value, room),
            Kind::Basic => Some(match (value.as_builtin(), value.as_prefixing()) {
                (Some(builtin), _) => Shown::from(&*builtin.name()),
                (_, Some(head)) if room > 10 => {
                    // Each `prefix` inside another gets less room, which ends the recursion.
                    let room = if self.is_uncut() { room / 2 } else { (room - 7).min(60) };
                    Shown::from("prefix ").and(self.spell(head, room, closures))
                }
                _ => Shown::excerpt("prefix …", true),
            }),
            Kind::Knot => {
                let mut cell = Shown::from(EMPTY_CELL);
                cell.is_open = true;
                Some(cell)
            }
            _ => None,
        }
    }

    /// A bound name as it is printed.
    pub fn spelling(&self, name: Symbol) -> String {
        fit(self.printer.name(name), self.room(NAME))
    }

    /// The name that a function's author gave it.
    pub fn function_name(&self, lambda: Ae) -> Option<String> {
        let Role::Function(name) = self.program.tree.role(lambda)? else { return None };
        Some(fit(self.program.tree.text(name), self.room(NAME)))
    }

    /// The symbol, if `ae` is a name.
    pub fn name(&self, ae: Ae) -> Option<Symbol> {
        let Form::Identifier(Identifier::Name(name)) = self.program.tree.form(ae) else {
            return None;
        };
        Some(name)
    }

    /// The name by which the combination `site` calls its function, if it uses one.
    fn name_at(&self, site: Ae) -> Option<String> {
        let Form::Combination { rator, .. } = self.program.tree.form(site) else { return None };
        let name = self.name(rator)?;
        let is_users = !self.in_prelude(site) && self.sugar().constant(rator).is_none();
        is_users.then(|| self.spelling(name))
    }

    /// What to call the function of `call`: its name, or else its code.
    pub fn callee(&self, call: Call, columns: usize) -> String {
        let name = self.function_name(call.lambda).or_else(|| self.name_at(call.site));
        name.unwrap_or_else(|| self.ae(call.lambda, columns))
    }

    /// The bound variable part of `lambda`.
    pub fn pattern(&self, lambda: Ae) -> String {
        match self.program.tree.form(lambda) {
            Form::Lambda { bv, .. } => {
                fit(&self.printer.pattern(bv, self.room(NAME)), self.room(NAME))
            }
            _ => String::new(),
        }
    }

    /// A few words for what a saved state is waiting for: `fact`, `a branch`.
    pub fn awaited(&self, call: Option<Call>, columns: usize) -> String {
        let Some(call) = call else { return "a branch".into() };
        match self.program.tree.role(call.lambda) {
            Some(Role::Branch) => "a branch".into(),
            Some(Role::Binding) => match self.pattern(call.lambda).as_str() {
                "_" => "the next item".into(),
                names => format!("the scope of {names}"),
            },
            _ => self.callee(call, columns),
        }
    }
}

/// A value's text, which is cut if it has more than `most` characters.
struct Line {
    shown: Shown,
    length: usize,
    most: usize,
}

impl Line {
    fn push(&mut self, more: Shown) {
        self.length += more.text.chars().count();
        self.shown.push(more);
    }

    fn finish(mut self) -> Shown {
        if self.length > self.most {
            let last = self.shown.text.char_indices().nth(self.most.saturating_sub(1));
            self.shown.cut_at(last.map_or(0, |(at, _)| at));
        }
        self.shown
    }
}

/// Takes a value's plain text until the line is full, between the parts that are named.
struct LineWriter<'a>(&'a RefCell<Line>);

impl fmt::Write for LineWriter<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let mut line = self.0.borrow_mut();
        let room = line.most.saturating_sub(line.length).saturating_add(1);
        line.push(text.chars().take(room).collect::<String>().into());
        if line.length > line.most { Err(fmt::Error) } else { Ok(()) }
    }
}
