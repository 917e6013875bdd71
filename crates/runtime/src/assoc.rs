//! Pairs the names in a bound variable part with the parts of an argument.

use langx_ae::{BoundVariable, Bv, Slip, Symbol, Tree, counted};

use crate::fault::{self, EXCERPT};
use crate::{Fault, Value};

impl Value {
    /// The items of a product that has the shape of `bv`, a list of bound variables, one level
    /// deep. An untied knot gives a knot for each item, to be tied when it is.
    pub fn take_apart(self, tree: &Tree, bv: Bv) -> Result<Vec<Value>, Fault> {
        let BoundVariable::List(names) = tree.bound_variable(bv) else { return Ok(vec![self]) };
        let value = self.followed();
        if let Some(knot) = value.as_knot() {
            return Ok(knot.parts_for(bv, names.len()));
        }
        let found = if value.is_product() {
            let items = value.product_items()?;
            if items.len() == names.len() {
                return Ok(items);
            }
            format!("{} has {}", fault::quoted(&value), items.len())
        } else {
            format!("got {}", fault::described(&value))
        };
        let (pattern, wanted) = (pattern_text(tree, bv), counted(names.len(), "item"));
        let fault = Fault::new(format!("`{pattern}` takes a product of {wanted}, but {found}"));
        Err(if value.is_product() {
            fault
        } else {
            fault.about(&value).slip(Slip::NotAList, &value)
        })
    }

    /// Landin's `assoc`: gives `bind` each name in `bv` with its part of this value, left to right.
    pub fn assoc(
        self,
        tree: &Tree,
        bv: Bv,
        mut bind: impl FnMut(Symbol, Value),
    ) -> Result<(), Fault> {
        let (mut next, mut pending) = (Some((bv, self)), Vec::new());
        while let Some((bv, value)) = next {
            match tree.bound_variable(bv) {
                BoundVariable::Name(name) => bind(*name, value),
                BoundVariable::List(parts) => {
                    pending.extend(parts.iter().copied().zip(value.take_apart(tree, bv)?).rev());
                }
            }
            next = pending.pop();
        }
        Ok(())
    }
}

fn pattern_text(tree: &Tree, bv: Bv) -> String {
    fn write(tree: &Tree, bv: Bv, text: &mut String) -> Option<()> {
        match tree.bound_variable(bv) {
            _ if text.len() > EXCERPT => return None,
            // Primes come from renaming: the author's name has none.
            BoundVariable::Name(name) => {
                text.extend(tree.text(*name).trim_end_matches('\'').chars().take(EXCERPT));
            }
            BoundVariable::List(items) => {
                text.push('(');
                for (index, &item) in items.iter().enumerate() {
                    text.push_str(if index > 0 { ", " } else { "" });
                    write(tree, item, text)?;
                }
                text.push(')');
            }
        }
        Some(())
    }
    let mut text = String::new();
    if write(tree, bv, &mut text).is_none() {
        text.push('…');
    }
    text
}
