//! The runtime's values as text, for every machine that has them.

use langx_runtime::{Kind, Value};

use crate::text::fit;
use crate::{Outline, Shown};

/// Stands for `Y`'s cell until it is filled.
const EMPTY_CELL: &str = "<empty cell>";

/// Writes a machine's own closure within some columns, and notes its environment.
type Closures<'a> = &'a mut dyn FnMut(&Value, usize, &mut Shown) -> Option<String>;

impl Outline<'_> {
    /// `value` in at most `columns`, with each basic function by its name.
    pub fn value(&self, value: &Value, columns: usize, closures: Closures<'_>) -> Shown {
        let mut shown = Shown::default();
        shown.text = fit(&self.spell(value, columns, closures, &mut shown), columns);
        shown
    }

    fn spell(
        &self,
        value: &Value,
        columns: usize,
        closures: Closures<'_>,
        shown: &mut Shown,
    ) -> String {
        let alone = matches!(value.clone().followed().kind(), Kind::Closure | Kind::Basic);
        let room = if alone { columns } else { columns.saturating_mul(2) / 5 };
        value.excerpt_with(columns, &mut |part| match part.kind() {
            Kind::Closure => closures(part, room, shown),
            Kind::Basic => Some(match (part.as_builtin(), part.as_prefixing()) {
                (Some(builtin), _) => builtin.name().into(),
                (_, Some(head)) if room > 10 => {
                    // Each `prefix` inside another gets less room, which ends the recursion.
                    let room = if self.is_uncut() { room / 2 } else { (room - 7).min(60) };
                    format!("prefix {}", self.spell(head, room, closures, shown))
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
}
