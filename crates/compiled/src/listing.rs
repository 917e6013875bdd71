//! Compiled code, written out for people.

use std::io::{self, Write};

use langx_ae::{Ae, Constant, Program, Role};
use langx_runtime::Capture;

use crate::build::{Defined, Task};
use crate::instruction::{Code, Instruction, Operand, Question, Slot};
use crate::ir::{FunctionId, Make};
use crate::machine::compile;

const CONSTANT_WIDTH: usize = 32;
const SOURCE_WIDTH: usize = 88;
const MAX_ITEMS: usize = 40;

/// Writes the instructions that `program` compiles to, each with the source line it comes from.
pub fn listing(program: &Program, out: &mut impl Write) -> io::Result<()> {
    let Program { definitions, root, .. } = program;
    let task = Task { program, definitions, root: *root, defined: &Defined::default() };
    let code = compile(&task, &Capture::default()).map_err(io::Error::other)?;
    let listing = Listing { program, code: &code };
    let (mut shown, mut function) = (None, *root);
    for (address, instruction) in
        code.instructions.iter().enumerate().skip(code.header(FunctionId::MAIN))
    {
        if let Instruction::Function(header) = instruction {
            let gap = if header.function == FunctionId::MAIN { "" } else { "\n" };
            let origin = if header.in_prelude { " (prelude)" } else { "" };
            writeln!(out, "{gap}{}{origin}:", listing.name(header.function))?;
            (shown, function) = (None, header.lambda.unwrap_or(*root));
            continue;
        }
        let line = listing.line(code.near(address).unwrap_or(function));
        if let Some((file, number, text)) = line.filter(|_| line != shown) {
            writeln!(out, "  // {}:{number}: {}", printable(file), printable(text))?;
            shown = line;
        }
        let (mnemonic, operands) = listing.instruction(instruction);
        let number = line.map_or("-".into(), |(_, number, _)| number.to_string());
        let text = format!("{address:>6}  line {number:<4} {mnemonic:<10} {operands}");
        writeln!(out, "{}", text.trim_end())?;
    }
    Ok(())
}

struct Listing<'a> {
    program: &'a Program,
    code: &'a Code,
}

impl Listing<'_> {
    /// The file, the number and the start of the text of the line where `ae` is.
    fn line(&self, ae: Ae) -> Option<(&str, usize, &str)> {
        let span = self.program.tree.span(ae);
        let source = self.program.sources.find(span)?;
        let number = source.line_of(span);
        let text = &source.text()[source.line_range(number)?];
        Some((source.name(), number, text[..text.floor_char_boundary(4 * SOURCE_WIDTH)].trim()))
    }

    fn name(&self, function: FunctionId) -> String {
        let tree = &self.program.tree;
        let address = self.code.header(function);
        let role = self.code.header_at(address).and_then(|header| tree.role(header.lambda?));
        match (function, role) {
            (FunctionId::MAIN, _) => "top level".into(),
            (FunctionId::FIX, _) => "Y".into(),
            (_, Some(Role::Function(name))) => {
                format!("{}@{}", printable(tree.text(name)), address + 1)
            }
            _ => format!("λ@{}", address + 1),
        }
    }

    fn operand(&self, operand: &Operand) -> String {
        match *operand {
            Operand::Copy(slot) => format!("s{slot}"),
            Operand::Take(slot) => format!("s{slot}!"),
            Operand::Constant(ref value) => match value.as_builtin() {
                Some(builtin) => builtin.name().into(),
                None => value.excerpt(CONSTANT_WIDTH),
            },
            Operand::Global(global) => {
                let function = self.code.globals[global as usize];
                function.map_or_else(|| format!("g{global}"), |function| self.name(function))
            }
        }
    }

    fn operands(&self, operands: &[Operand]) -> String {
        commas(operands.iter().map(|operand| self.operand(operand)))
    }

    fn instruction(&self, instruction: &Instruction) -> (&'static str, String) {
        match instruction {
            Instruction::Function(_) => ("function", String::new()),
            Instruction::Move { to, from } => ("move", format!("s{to} = {}", self.operand(from))),
            Instruction::Captured { to, closure, links, index } => {
                let out =
                    if *links > 0 { format!(", {links} closures out") } else { String::new() };
                ("captured", format!("s{to} = s{closure}[{index}]{out}"))
            }
            Instruction::Store { global, from } => {
                ("store", format!("g{global} = {}", self.operand(from)))
            }
            Instruction::Release(mask) => {
                ("release", slots((0..u64::BITS).filter(|slot| mask >> slot & 1 == 1)))
            }
            Instruction::Clear(range) => {
                ("release", format!("s{} to s{}", range.start, range.end - 1))
            }
            Instruction::Make { to, make, operands } => {
                let (mnemonic, value) = self.made(*make, operands);
                (mnemonic, format!("s{to} = {value}"))
            }
            Instruction::Unpack { to, from, .. } => {
                ("unpack", format!("({}) = {}", slots(to.iter().copied()), self.operand(from)))
            }
            Instruction::Closure { to, function, captured } => (
                "closure",
                format!("s{to} = {} with {}", self.name(*function), self.operands(captured)),
            ),
            Instruction::Sibling { to, function, closure } => {
                ("sibling", format!("s{to} = {} like s{closure}", self.name(*function)))
            }
            Instruction::Jump(target) => ("jump", format!("to {target}")),
            Instruction::Branch { question, answer, target } => {
                let question = match question {
                    Question::Truth(operand) => self.operand(operand),
                    Question::Compare(basic, operands) => {
                        self.made(Make::Binary(*basic), operands).1
                    }
                };
                (
                    "branch",
                    format!("to {target} {} {question}", if *answer { "if" } else { "unless" }),
                )
            }
            Instruction::Call { to, frame, function } => {
                ("call", format!("s{to} = {}, frame at s{frame}", self.name(*function)))
            }
            Instruction::Apply { to, frame, count } => {
                ("apply", format!("s{to} = {}, frame at s{frame}", application(*frame, *count)))
            }
            Instruction::TailCall(function) => ("tailcall", self.name(*function)),
            Instruction::Loop(target) => ("loop", format!("to {target}")),
            Instruction::TailApply { count, .. } => ("tailapply", application(0, *count)),
            Instruction::Return(operand) => ("return", self.operand(operand)),
            Instruction::Halt => ("halt", String::new()),
        }
    }

    fn made(&self, make: Make, operands: &[Operand]) -> (&'static str, String) {
        let all = self.operands(operands);
        let side = |index: usize| self.operand(&operands[index]);
        match make {
            Make::Binary(Constant::Index) => ("basic", format!("{}.{}", side(0), side(1))),
            Make::Binary(Constant::Equal) => ("basic", format!("{} == {}", side(0), side(1))),
            Make::Binary(basic) if basic.is_infix() => {
                ("basic", format!("{} {} {}", side(0), basic.name(), side(1)))
            }
            Make::Binary(basic) => ("basic", format!("{} ({all})", basic.name())),
            Make::Unary(basic) => ("basic", format!("{} {all}", basic.name())),
            Make::Library(function) if operands.len() == 1 => {
                ("basic", format!("{} {all}", function.name()))
            }
            Make::Library(function) => ("basic", format!("{} ({all})", function.name())),
            Make::Lend if operands.len() == 2 => ("lend", format!("{}.{}", side(0), side(1))),
            Make::Lend => ("lend", format!("get ({all})")),
            Make::Cons => ("cons", format!("[{}] @ {}", side(0), side(1))),
            Make::Snoc => ("snoc", format!("{} @ [{}]", side(0), side(1))),
            Make::Product => ("product", format!("({all})")),
            Make::List => ("list", format!("[{all}]")),
            Make::Update => ("update", format!("({all})")),
            Make::Knot => ("knot", "a fresh cell".into()),
            Make::Tie => ("tie", format!("{} filled with {}", side(0), side(1))),
        }
    }
}

fn application(frame: Slot, count: u32) -> String {
    format!("s{} ({})", frame + count + 1, slots(frame + 1..=frame + count))
}

fn slots(slots: impl Iterator<Item = Slot>) -> String {
    commas(slots.map(|slot| format!("s{slot}")))
}

fn commas(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<String> = items.take(MAX_ITEMS + 1).collect();
    if let Some(extra) = items.get_mut(MAX_ITEMS) {
        *extra = "…".into();
    }
    items.join(", ")
}

/// `text`, short and harmless to a terminal.
fn printable(text: &str) -> String {
    let mut chars = text.chars().map(|c| if langx_ae::is_active(c) { ' ' } else { c });
    let start: String = chars.by_ref().take(SOURCE_WIDTH).collect();
    start + if chars.next().is_some() { "…" } else { "" }
}
