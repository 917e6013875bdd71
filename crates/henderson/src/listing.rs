//! Code laid out to be read: an instruction to a line, with a comment where one helps.

use std::io;

use langx_account::text::pad;
use langx_ae::Ae;

use crate::datum::{Datum, Note};
use crate::instruction::{Instruction, Op};
use crate::write::{Piece, Writer, plainly};

/// Indentation stops growing here, so the text stays linear in the size of the code.
const DEEPEST: usize = 20;

/// The column at which comments start, where the code leaves room.
const COMMENTS: usize = 30;

enum Line {
    /// The instructions of a list from here on.
    Code(Datum),
    /// Closes one list, and perhaps opens another.
    Bracket(&'static str, &'static str),
}

/// Writes `code`, a list of whole instructions. `comment` has a few words for one at its place.
pub(crate) fn write(
    code: &Datum,
    comment: &dyn Fn(Op, Ae) -> String,
    out: &mut dyn io::Write,
) -> io::Result<()> {
    let mut pending = vec![(0, Line::Bracket(")", "")), (1, Line::Code(code.clone()))];
    writeln!(out, "(")?;
    while let Some((depth, line)) = pending.pop() {
        let (text, remark) = match line {
            Line::Bracket(text, remark) => (text.into(), remark.into()),
            Line::Code(code) => {
                let Some(instruction) = Instruction::at(&code) else { continue };
                let Instruction { op, operands: [first, second], rest } = instruction.clone();
                pending.push((depth, Line::Code(rest)));
                if op.holds_code() {
                    pending.push((depth, Line::Bracket(")", "")));
                    if op == Op::Sel {
                        pending.push((depth + 1, Line::Code(second)));
                        pending.push((depth, Line::Bracket(") (", "else")));
                    }
                    pending.push((depth + 1, Line::Code(first)));
                }
                let remark = match code.note() {
                    _ if op == Op::Sel => "then".into(),
                    _ if op.is_extension() => "ours".into(),
                    Note::Code(place) => comment(op, place),
                    _ => String::new(),
                };
                (spelt(instruction), remark)
            }
        };
        let line = format!("{}{text}", "  ".repeat(depth.min(DEEPEST)));
        if remark.is_empty() {
            writeln!(out, "{line}")?;
        } else {
            writeln!(out, "{} ; {remark}", pad(&line, COMMENTS))?;
        }
    }
    Ok(())
}

fn spelt(instruction: Instruction) -> String {
    if instruction.op.holds_code() {
        return format!("{} (", instruction.op.mnemonic());
    }
    let mut writer = Writer::new(Piece::Instruction(instruction));
    while writer.advance(&mut plainly) {}
    writer.line.text
}
