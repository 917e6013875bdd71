//! Values, environments and items of C as a view sees them.

use std::rc::Rc;

use langx_account::{self as account, Binding, Datum, Frame, Outline, Part, Shape, Shown};
use langx_ae::{Ae, Constant, Symbol};
use langx_runtime::Value;

use crate::short::{Sugared, Sugars};
use crate::{Closure, Control, Environment};

struct Held(Value);

pub(super) fn datum(value: Value) -> account::Value {
    Rc::new(Held(value))
}

impl Datum for Held {
    fn show(&self, outline: &Outline<'_>, columns: usize) -> Shown {
        outline.show_value(&self.0, columns, &mut |part, room| {
            let closure = part.as_closure::<Closure>()?;
            let environment = Rc::new(closure.environment().clone());
            Some(outline.show_closure(closure.lambda(), environment, room))
        })
    }

    fn shape(&self) -> Shape {
        match self.0.as_closure::<Closure>() {
            Some(closure) => Shape::Closure {
                lambda: closure.lambda(),
                environment: Rc::new(closure.environment().clone()),
            },
            None => Shape::of(&self.0, datum),
        }
    }

    fn identity(&self) -> Option<u64> {
        self.0.identity()
    }
}

impl Frame for Environment {
    fn number(&self) -> u64 {
        self.number()
    }

    fn parent(&self) -> Option<account::Environment> {
        self.parent().map(|parent| Rc::new(parent.clone()) as _)
    }

    fn bindings<'a>(&'a self, outline: &'a Outline<'a>) -> account::List<'a, Binding> {
        let mut names = self.bv().into_iter().flat_map(|bv| outline.bound_names(bv));
        let mut name = move || names.next().map(|name: Symbol| outline.spelling(name));
        let binding =
            move |value: &Value| Binding::new(name().unwrap_or_default(), datum(value.clone()));
        Box::new(self.values().iter().map(binding))
    }

    fn in_prelude(&self, outline: &Outline<'_>) -> bool {
        let program = outline.program;
        self.bv().is_some_and(|bv| program.sources.in_prelude(program.tree.bv_span(bv)))
    }
}

/// An item of C, with what makes its machine the short one.
pub(super) struct Item {
    pub(super) control: Control,
    pub(super) sugars: Option<Rc<Sugars>>,
}

impl account::Instruction for Item {
    fn text(&self, outline: &Outline<'_>, columns: usize) -> String {
        self.shown(outline, columns).text
    }

    fn shown(&self, outline: &Outline<'_>, columns: usize) -> Shown {
        show_item(outline, self.sugars.as_deref(), self.control, columns)
    }

    fn ae(&self) -> Ae {
        self.control.ae()
    }

    fn is_minor(&self, outline: &Outline<'_>) -> bool {
        self.sugars.is_none()
            && match self.control {
                Control::Ap(ae) => matches!(outline.part(ae), Part::Carrier | Part::List),
                other => outline.part(other.ae()) == Part::Glue,
            }
    }
}

pub(super) fn show_item(
    outline: &Outline<'_>,
    sugars: Option<&Sugars>,
    item: Control,
    columns: usize,
) -> Shown {
    match (item, sugars.and_then(|sugars| sugars.of(item.ae()))) {
        (Control::Ae(ae), _) => outline.show_ae(ae, columns),
        (Control::Tie(_), _) => "tie".into(),
        (_, Some(Sugared::Infix { operator: Constant::Constructlist, .. })) => ":".into(),
        (_, Some(Sugared::Infix { operator, .. })) => Shown::from(&*operator.name()),
        (_, Some(Sugared::List(items))) => format!("list {}", items.len()).into(),
        (_, Some(&Sugared::Choose([a, b]))) => {
            let room = columns.saturating_sub("choose(, )".len()).max(2);
            let second = outline.ae(b, room).chars().count().min(room / 2);
            let a = outline.show_ae(a, room - second);
            let b = outline.show_ae(b, room.saturating_sub(a.text.chars().count()));
            Shown::from("choose(").and(a).and(", ").and(b).and(")").fit(columns)
        }
        _ => "ap".into(),
    }
}
