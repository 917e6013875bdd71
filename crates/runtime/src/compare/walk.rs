//! Walks two values side by side, once over each pair of parts however often it is shared.

use std::cmp::Ordering;

use langx_ae::Constant;
use rustc_hash::FxHashMap;

use super::{Purpose, equal_level, order_level, plain_order};
use crate::work::{ITEM_TEXT, Meter};
use crate::{Fault, Kind, Value, memory, product, text};

/// A pair that took more items than this to find alike is remembered.
const MEMORABLE: u64 = 64;

/// What remembering a pair costs.
const PAIR_BYTES: usize = 64;

/// What each level of depth costs.
const LEVEL_BYTES: usize = 128;

type Items = Box<dyn Iterator<Item = Value>>;

/// What the outsides of two values show.
pub(super) enum Level {
    Decided(Ordering),
    /// Alike so far: the parts decide.
    Parts,
}

/// Two containers whose parts are being compared.
struct Open {
    pair: [Value; 2],
    parts: [Items; 2],
    items_before: u64,
}

/// One or more comparisons of the same sort, which share what they learn and what they may cost.
pub(crate) struct Walk {
    meter: Meter,
    /// Pairs that are alike. They are kept, so that no others take their addresses.
    alike: FxHashMap<[u64; 2], [Value; 2]>,
    /// Whether some are only taken to be alike, which is how a walk round two cycles ends.
    assuming: bool,
}

impl Walk {
    /// A walk that may fairly visit each part `passes` times.
    #[inline]
    pub(crate) fn new(passes: u32) -> Walk {
        Walk { meter: Meter::with_passes(passes), alike: FxHashMap::default(), assuming: false }
    }

    pub(super) fn equal(&mut self, left: &Value, right: &Value) -> Result<bool, Fault> {
        let (left, right) = (left.clone().resolved()?, right.clone().resolved()?);
        if left.kind() == Kind::Relabelled || right.kind() == Kind::Relabelled {
            return Err(Fault::operands(Constant::Equal, "ordinary values", &left, &right));
        }
        self.compare([left, right], &equal_level).map(Ordering::is_eq)
    }

    #[inline]
    pub(crate) fn order(
        &mut self,
        purpose: Purpose,
        left: &Value,
        right: &Value,
    ) -> Result<Ordering, Fault> {
        if let Some(order) = plain_order(left, right, 2) {
            return self.meter.count(1).map(|()| order);
        }
        self.compare([left.clone(), right.clone()], &|left, right| {
            order_level(purpose, left, right)
        })
    }

    fn compare(
        &mut self,
        pair: [Value; 2],
        level: &dyn Fn(&Value, &Value) -> Result<Level, Fault>,
    ) -> Result<Ordering, Fault> {
        let (mut open, mut next) = (Vec::<Open>::new(), pair);
        let verdict = 'walk: loop {
            let knotted = next.iter().any(|value| value.as_knot().is_some());
            let [left, right] = next.map(Value::resolved);
            let pair = [left?, right?];
            let items_before = self.meter.items();
            self.meter.count(1)?;
            let long =
                pair.iter().all(text::is_long).then(|| text::measured_order(&pair[0], &pair[1]));
            let outside = match long.flatten() {
                Some((order, bytes)) => {
                    self.meter.count(bytes / ITEM_TEXT).map(|()| Level::Decided(order))?
                }
                None => level(&pair[0], &pair[1])?,
            };
            match outside {
                Level::Decided(Ordering::Equal) => {}
                Level::Decided(verdict) => break verdict,
                Level::Parts if self.alike.contains_key(&bits(&pair)) => {}
                Level::Parts => {
                    if knotted {
                        self.assuming = true;
                        self.remember(pair.clone())?;
                    }
                    open.push(Open { parts: matching_parts(&pair), pair, items_before });
                    memory::reserve_entries(open.len(), LEVEL_BYTES)?;
                }
            }
            next = loop {
                let Some(innermost) = open.last_mut() else { break 'walk Ordering::Equal };
                match innermost.parts.each_mut().map(Iterator::next) {
                    [Some(left), Some(right)] => break [left, right],
                    [None, None] => {}
                    [left, right] => break 'walk left.is_some().cmp(&right.is_some()),
                }
                let items = self.meter.items();
                if let Some(done) = open.pop().filter(|done| items - done.items_before > MEMORABLE)
                {
                    self.remember(done.pair)?;
                }
            };
        };
        if std::mem::take(&mut self.assuming) && verdict.is_ne() {
            self.alike.clear();
        }
        Ok(verdict)
    }

    /// Two values can have far more pairs of parts than parts.
    fn remember(&mut self, pair: [Value; 2]) -> Result<(), Fault> {
        self.alike.insert(bits(&pair), pair);
        memory::reserve_entries(self.alike.len(), PAIR_BYTES)
    }
}

fn bits(pair: &[Value; 2]) -> [u64; 2] {
    pair.each_ref().map(Value::bits)
}

fn matching_parts(pair: &[Value; 2]) -> [Items; 2] {
    let open = |value: &Value| value.is_product() && value.known_length().is_none();
    if !pair.iter().any(open) {
        return pair.each_ref().map(Value::parts);
    }
    // A product that may be endless is compared as a head and a tail.
    let split = |value: &Value| -> Items {
        Box::new(value.product_parts().take(1).chain(product::tail(value)))
    };
    pair.each_ref().map(split)
}
