//! What to call the parts of a program. Each text costs no more than the columns it is given.

use langx_ae::{Ae, Form, Identifier, Role, Symbol};

use crate::text::fit;
use crate::{Call, Frame, Outline};

/// The most columns for a name.
const NAME: usize = 32;

impl Outline<'_> {
    /// `ae` on one line; in object code, where it stands.
    pub fn ae(&self, ae: Ae, columns: usize) -> String {
        if !self.is_object_code() {
            return fit(&self.printer.excerpt(ae, columns), columns);
        }
        let span = self.program.tree.span(ae);
        let at = self.program.sources.find(span).map(|source| source.location(span));
        fit(&at.map_or("code".into(), |at| format!("code at {}:{}", at.line, at.column)), columns)
    }

    /// A closure as `⟨λx. body, E1⟩`, after its name if it has one. What is in `E1` is never spelt
    /// out here, which is what keeps nested closures and knots short.
    pub fn closure(&self, lambda: Ae, environment: &dyn Frame, columns: usize) -> String {
        let (name, label) = (self.function_name(lambda).unwrap_or_default(), environment.label());
        let room = columns.saturating_sub(label.len() + 4);
        let left = room.saturating_sub(name.chars().count());
        if name.is_empty() && room < 6 {
            format!("⟨λ…, {label}⟩")
        } else if name.is_empty() {
            format!("⟨{}, {label}⟩", self.ae(lambda, room))
        } else if self.in_prelude(lambda) && !self.is_uncut() || left < 6 {
            format!("{name}⟨…, {label}⟩")
        } else {
            format!("{name}⟨{}, {label}⟩", self.ae(lambda, left))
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
