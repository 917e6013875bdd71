//! Finds the items that are read only to be changed and put back, as in `let p.0 = p.0 @ x`. Such
//! an item is moved out of its holder meanwhile, so that it has one owner and changes in place.

use langx_ae::{Constant, Library};

use crate::ir::{Atom, Ir, Make, Operation, Step};

/// How many steps may lie between the reading and the putting back.
const REACH: usize = 24;

/// Needs the last uses that `liveness` marks.
pub(crate) fn analyse(ir: &mut Ir) {
    for block in &mut ir.blocks {
        for end in 1..block.steps.len() {
            let steps = &mut block.steps[end.saturating_sub(REACH)..=end];
            if let Some(reading) = reading(steps) {
                steps[reading].operation = Operation::Make(Make::Lend);
            }
        }
    }
}

/// The step that reads the item which the last of `steps` replaces, if nothing could miss it.
fn reading(steps: &[Step]) -> Option<usize> {
    let (last, earlier) = steps.split_last()?;
    let (
        Operation::Make(Make::Update | Make::Library(Library::Put)),
        [Atom::Last(holder), key, item],
    ) = (last.operation, &last.operands[..])
    else {
        return None;
    };
    let is_holder = |atom: &Atom| atom.var() == Some(*holder);
    let may_see_holder = |step: &Step| {
        matches!(step.operation, Operation::If(_)) || step.operands.iter().any(is_holder)
    };
    let at = earlier.iter().rposition(may_see_holder)?;
    let (Operation::Make(make), [from, index, rest @ ..]) =
        (earlier[at].operation, &earlier[at].operands[..])
    else {
        return None;
    };
    let reads = match make {
        Make::Binary(Constant::Index) => last.operation == Operation::Make(Make::Update),
        _ => make == Make::Library(Library::Get),
    };
    let lent = earlier[at].targets.only()?;
    let changes = |step: &Step| {
        step.operands.iter().any(|atom| atom.is_last(lent))
            && !matches!(step.operation, Operation::Make(make) if make.gives_number())
    };
    let alone = !rest.iter().chain([index, item]).any(is_holder);
    (reads && is_holder(from) && is_same(index, key) && alone && earlier[at..].iter().any(changes))
        .then_some(at)
}

fn is_same(a: &Atom, b: &Atom) -> bool {
    match (a.constant(), b.constant()) {
        (Some(a), Some(b)) => langx_runtime::quick::bits(a) == langx_runtime::quick::bits(b),
        _ => a.var() == b.var(),
    }
}
