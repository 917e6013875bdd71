//! Code in few columns. It is cut between instructions, and its brackets still match.

use langx_account::Shown;

use crate::datum::{Datum, Note};
use crate::instruction::Instruction;
use crate::write::{Piece, Writer};

const HIDDEN: &str = "(…)";

/// An `LDF` or a `SEL` in at most `columns`, which its blocks of code share.
pub(super) fn instruction(instruction: &Instruction, columns: usize) -> Shown {
    let Instruction { op, operands: [first, second], .. } = instruction;
    let whole = spell(Piece::Instruction(instruction.clone()), columns);
    if !whole.is_cut {
        return whole;
    }
    let room = columns.saturating_sub(op.mnemonic().len() + op.operands());
    let blocks = if op.operands() == 1 {
        block(first, room)
    } else {
        let first = block(first, room - width(&block(second, room / 2).text).min(room));
        let second = block(second, room.saturating_sub(width(&first.text)));
        first.and(" ").and(second)
    };
    Shown::from(op.mnemonic()).and(" ").and(blocks).fit(columns)
}

/// `code` whole if it fits; else without the blocks inside it, and as far as there is room.
pub(super) fn block(code: &Datum, columns: usize) -> Shown {
    let whole = spell(Piece::Code(code.clone()), columns.max(1));
    if !whole.is_cut {
        return whole;
    }
    let (mut items, mut rest) = (Vec::new(), code.clone());
    let mut room = columns.saturating_sub(width(HIDDEN));
    while let Some(next) = Instruction::at(&rest) {
        rest = next.rest.clone();
        let item = match next.op {
            op if op.holds_code() => [op.mnemonic(), HIDDEN, HIDDEN][..=op.operands()].join(" "),
            _ => spell(Piece::Instruction(next), room + 1).text,
        };
        let Some(left) = room.checked_sub(width(&item) + 1) else {
            items.push("…".into());
            break;
        };
        items.push(item);
        room = left;
    }
    let text = if items.is_empty() { HIDDEN.into() } else { format!("({})", items.join(" ")) };
    Shown::excerpt(text, true)
}

/// Code that the run has built may hold closures, and so itself. Those are left out.
fn spell(piece: Piece, columns: usize) -> Shown {
    Writer::new(piece).within(columns, &mut |part| {
        matches!(part.note(), Note::Closure(_) | Note::Frame { .. }).then(|| "⟨…⟩".into())
    })
}

fn width(text: &str) -> usize {
    text.chars().count()
}
