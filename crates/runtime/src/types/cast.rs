//! `value : T`

use langx_ae::Constant;
use rustc_hash::FxHashMap;

use super::{Any, Head, LEVEL_BYTES, Type, deeper, join, type_of};
use crate::work::Meter;
use crate::{Cause, Fault, Kind, Value, list, memory};

/// After this many containers, results are remembered, so that a shared part is fitted once.
const FORGETFUL: usize = 64;

/// What remembering a result costs.
const RESULT_BYTES: usize = 64;

/// An ordinary `target` if the contents fit, else the same contents relabelled.
pub(crate) fn cast(value: Value, target: Type) -> Result<Value, Fault> {
    let value = value.resolved()?;
    let contents = value.as_relabelled().map_or(&value, |(contents, _)| contents);
    let mut cast =
        Cast { meter: Meter::new(), depth: 0, containers: 0, done: FxHashMap::default() };
    Ok(cast.fit(contents, target)?.unwrap_or_else(|| Value::relabelled(contents.clone(), target)))
}

struct Cast {
    meter: Meter,
    depth: usize,
    containers: usize,
    /// A container is kept beside its result, so that no other takes its address.
    done: FxHashMap<(u64, Type), [Value; 2]>,
}

impl Cast {
    fn fit(&mut self, value: &Value, target: Type) -> Result<Option<Value>, Fault> {
        let value = value.clone().resolved()?;
        if target == Type::ANY {
            return Ok(Some(value));
        }
        // A circular list has no type, and fits none.
        let own = match type_of(&value) {
            Err(fault) if matches!(fault.cause(), Cause::Program) => return Ok(None),
            own => own?,
        };
        match (value.kind(), join(own, target, Any::Differs)?) {
            (Kind::Inert, _) => return Err(Fault::wanted(Constant::Cast, "a value", &value)),
            (Kind::Product, Some(joined)) if joined == own => return Ok(Some(value)),
            (Kind::List, Some(joined)) => {
                return Ok(Some(list::retyped(value, joined.shape().parts()[0])));
            }
            (Kind::List, None) if target == Type::ANY.list()? => {
                return Ok(Some(list::retyped(value, Type::ANY)));
            }
            (Kind::Product | Kind::List, _) => {}
            (_, joined) => return Ok(joined.map(|_| value)),
        }
        let key = (value.bits(), target);
        if let Some([_, fitted]) = self.done.get(&key) {
            return Ok(Some(fitted.clone()));
        }
        self.depth += 1;
        memory::reserve_entries(self.depth, LEVEL_BYTES)?;
        let fitted = deeper(|| self.fit_items(&value, target))?;
        self.depth -= 1;
        self.containers += 1;
        if let Some(fitted) = fitted.as_ref().filter(|_| self.containers > FORGETFUL) {
            self.done.insert(key, [value, fitted.clone()]);
            memory::reserve_entries(self.done.len(), RESULT_BYTES)?;
        }
        Ok(fitted)
    }

    fn fit_items(&mut self, value: &Value, target: Type) -> Result<Option<Value>, Fault> {
        let target = target.shape();
        let len = list::len(value).or(value.known_length());
        match target.head {
            Head::List => {}
            Head::Product if len.is_none_or(|len| len == target.parts().len()) => {}
            _ => return Ok(None),
        }
        memory::reserve_to_fill(len.unwrap_or(0).saturating_mul(list::ITEM_BYTES))?;
        let mut items =
            if value.is_product() { value.product_items()? } else { value.parts().collect() };
        for (item, &wanted) in items.iter_mut().zip(target.parts().iter().cycle()) {
            self.meter.count(1)?;
            let Some(fitted) = self.fit(item, wanted)? else { return Ok(None) };
            *item = fitted;
        }
        if target.head == Head::Product {
            return Ok((items.len() == target.parts().len()).then(|| Value::product(items)));
        }
        let common = common_type(&items, target.parts()[0])?;
        Ok(common.map(|common| list::of_type(common, items)))
    }
}

fn common_type(items: &[Value], mut common: Type) -> Result<Option<Type>, Fault> {
    for item in items {
        match join(common, type_of(item)?, Any::Absorbs)? {
            Some(joined) => common = joined,
            None => return Ok(None),
        }
    }
    Ok(Some(common))
}
