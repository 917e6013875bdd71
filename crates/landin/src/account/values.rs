//! Values, environments and items of C as a view sees them.

use std::rc::Rc;

use langx_account::text::fit;
use langx_account::{self as account, Binding, Datum, Frame, Outline, Part, Shape, Shown};
use langx_ae::{Ae, Constant, Symbol};
use langx_runtime::{Kind, Value};

use crate::short::{Sugared, Sugars};
use crate::{Closure, Control, Environment};

struct Held(Value);

pub(super) fn datum(value: Value) -> account::Value {
    Rc::new(Held(value))
}

impl Datum for Held {
    fn show(&self, outline: &Outline<'_>, columns: usize) -> Shown {
        show(outline, &self.0, columns)
    }

    fn shape(&self) -> Shape {
        match (self.0.kind(), self.0.as_closure::<Closure>()) {
            (_, Some(closure)) => Shape::Closure {
                lambda: closure.lambda(),
                environment: Rc::new(closure.environment().clone()),
            },
            (Kind::List | Kind::Product, _) => Shape::List(Box::new(self.0.parts().map(datum))),
            (Kind::Knot, _) => Shape::Cell(self.0.parts().next().map(|it| datum(it.followed()))),
            _ => Shape::Plain,
        }
    }

    fn identity(&self) -> Option<u64> {
        self.0.identity()
    }
}

pub(super) fn show(outline: &Outline<'_>, value: &Value, columns: usize) -> Shown {
    outline.value(value, columns, &mut |part, room, shown| {
        let closure = part.as_closure::<Closure>()?;
        shown.environments.push(Rc::new(closure.environment().clone()));
        Some(outline.closure(closure.lambda(), closure.environment(), room))
    })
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
        item_text(outline, self.sugars.as_deref(), self.control, columns)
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

pub(super) fn item_text(
    outline: &Outline<'_>,
    sugars: Option<&Sugars>,
    item: Control,
    columns: usize,
) -> String {
    match (item, sugars.and_then(|sugars| sugars.of(item.ae()))) {
        (Control::Ae(ae), _) => outline.ae(ae, columns),
        (Control::Tie(_), _) => "tie".into(),
        (_, Some(Sugared::Infix { operator: Constant::Constructlist, .. })) => ":".into(),
        (_, Some(Sugared::Infix { operator, .. })) => operator.name().into(),
        (_, Some(Sugared::List(items))) => format!("list {}", items.len()),
        (_, Some(&Sugared::Choose([a, b]))) => {
            let room = columns.saturating_sub("choose(, )".len()).max(2);
            let second = outline.ae(b, room).chars().count().min(room / 2);
            let a = outline.ae(a, room - second);
            let b = outline.ae(b, room.saturating_sub(a.chars().count()));
            fit(&format!("choose({a}, {b})"), columns)
        }
        _ => "ap".into(),
    }
}
