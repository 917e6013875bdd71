//! Values, environments and items of C as text. Each costs no more than the columns it is given.

use langx_ae::{Ae, Form, Identifier, Role, Symbol};
use langx_landin::{Call, Closure, Control, Environment};
use langx_runtime::{Kind, Value};

use super::Outline;
use crate::text::fit;

/// Stands for `Y`'s cell until it is filled.
const EMPTY_CELL: &str = "<empty cell>";

/// The most columns for a name.
const NAME: usize = 32;

/// A value as text.
pub(crate) struct Shown {
    pub(crate) text: String,
    /// The environments of the closures in the text.
    pub(crate) environments: Vec<Environment>,
    /// Whether the text shows an empty cell, and so will change.
    pub(crate) is_open: bool,
}

/// A name in an environment.
pub(crate) struct Binding<'e> {
    pub(crate) name: String,
    pub(crate) value: &'e Value,
}

/// `E1`, `E2`, … in the order the run made them. The initial environment is `E0`.
pub(crate) fn label(environment: &Environment) -> String {
    format!("E{}", environment.number())
}

/// `environment` and those behind it, short of the initial one, which stays folded.
pub(crate) fn chain(environment: &Environment) -> impl Iterator<Item = &Environment> {
    std::iter::successors(Some(environment), |it| it.parent()).take_while(|it| it.number() > 0)
}

impl Outline<'_> {
    pub(crate) fn ae(&self, ae: Ae, columns: usize) -> String {
        fit(&self.printer.excerpt(ae, columns), columns)
    }

    pub(crate) fn control(&self, item: Control, columns: usize) -> String {
        match item {
            Control::Ae(ae) => self.ae(ae, columns),
            Control::Ap(_) => "ap".into(),
            Control::Tie(_) => "tie".into(),
        }
    }

    /// `value`, with each closure as `⟨λx. body, E1⟩`. What is in `E1` is never spelt out here,
    /// which is what keeps nested closures and knots short.
    pub(crate) fn value(&self, value: &Value, columns: usize) -> Shown {
        let mut shown = Shown { text: String::new(), environments: Vec::new(), is_open: false };
        shown.text = fit(&self.spell(value, columns, &mut shown), columns);
        shown
    }

    fn spell(&self, value: &Value, columns: usize, shown: &mut Shown) -> String {
        let alone = matches!(value.clone().followed().kind(), Kind::Closure | Kind::Basic);
        let room = if alone { columns } else { columns * 2 / 5 };
        value.excerpt_with(columns, &mut |part| match part.kind() {
            Kind::Closure => part.as_closure::<Closure>().map(|closure| {
                shown.environments.push(closure.environment().clone());
                self.closure(closure, room)
            }),
            Kind::Basic => Some(match (part.as_basic(), part.as_prefixing()) {
                (Some(constant), _) => constant.name().into(),
                (_, Some(head)) if room > 10 => {
                    format!("prefix {}", self.spell(head, (room - 7).min(60), shown))
                }
                _ => "prefix …".into(),
            }),
            Kind::Knot => {
                shown.is_open = true;
                Some(EMPTY_CELL.into())
            }
            _ => None,
        })
    }

    fn closure(&self, closure: &Closure, columns: usize) -> String {
        let (lambda, label) = (closure.lambda(), label(closure.environment()));
        let name = self.function_name(lambda).unwrap_or_default();
        let room = columns.saturating_sub(label.len() + 4);
        let left = room.saturating_sub(name.chars().count());
        if name.is_empty() && room < 6 {
            format!("⟨λ…, {label}⟩")
        } else if name.is_empty() {
            format!("⟨{}, {label}⟩", self.ae(lambda, room))
        } else if self.in_prelude(lambda) || left < 6 {
            format!("{name}⟨…, {label}⟩")
        } else {
            format!("{name}⟨{}, {label}⟩", self.ae(lambda, left))
        }
    }

    /// The names that `environment` adds to its parent, with their values.
    pub(crate) fn bindings<'e>(
        &self,
        environment: &'e Environment,
    ) -> impl Iterator<Item = Binding<'e>> {
        let names = environment.bv().into_iter().flat_map(|bv| self.bound_names(bv));
        let pairs = names.zip(environment.values());
        pairs.map(|(name, value)| Binding { name: fit(self.printer.name(name), NAME), value })
    }

    /// The name that a function's author gave it.
    pub(crate) fn function_name(&self, lambda: Ae) -> Option<String> {
        let Role::Function(name) = self.program.tree.role(lambda)? else { return None };
        Some(fit(self.program.tree.text(name), NAME))
    }

    /// The symbol, if `ae` is a name.
    pub(crate) fn name(&self, ae: Ae) -> Option<Symbol> {
        let Form::Identifier(Identifier::Name(name)) = self.program.tree.form(ae) else {
            return None;
        };
        Some(name)
    }

    /// The name by which the combination `site` calls its function, if it uses one.
    pub(crate) fn name_at(&self, site: Ae) -> Option<String> {
        let tree = &self.program.tree;
        let Form::Combination { rator, .. } = tree.form(site) else { return None };
        let name = self.name(rator)?;
        let is_users = !self.in_prelude(site) && self.sugar().constant(rator).is_none();
        is_users.then(|| fit(self.printer.name(name), NAME))
    }

    /// What to call the function of `call`: its name, or else its code.
    pub(crate) fn callee(&self, call: Call, columns: usize) -> String {
        let name = self.function_name(call.lambda).or_else(|| self.name_at(call.site));
        name.unwrap_or_else(|| self.ae(call.lambda, columns))
    }

    /// The bound variable part of `lambda`.
    pub(crate) fn pattern(&self, lambda: Ae) -> String {
        match self.program.tree.form(lambda) {
            Form::Lambda { bv, .. } => fit(&self.printer.pattern(bv, NAME), NAME),
            _ => String::new(),
        }
    }

    /// A few words for what a saved state is waiting for: `fact`, `a branch`.
    pub(crate) fn awaited(&self, call: Call, columns: usize) -> String {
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
