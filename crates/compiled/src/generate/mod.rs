//! Turns the [`Ir`] into instructions, one function at a time.

mod branches;
mod calls;
mod closures;
mod header;
mod operands;
mod slots;
mod steps;

use std::collections::VecDeque;

use branches::{Label, LabelId};
use langx_ae::{Program, deeper};
use rustc_hash::FxHashMap;
use slots::{FOLLOWED, Slots};
use steps::Destination;

use crate::instruction::{Address, Code, Header, Instruction, Operand, Slot};
use crate::ir::{Atom, BlockId, FunctionId, GroupId, Ir, MAX_ARGUMENTS, Operation, PlaceId, Var};

/// The most captured values that a loop copies into slots before it starts.
const MAX_HOISTED: usize = 12;

/// Where the current function finds a variable.
#[derive(Clone, Copy)]
enum Home {
    Slot(Slot),
    Global(u32),
    Captured {
        links: u32,
        index: u32,
    },
    /// It is a function of the current group, with the same captured values.
    Sibling(FunctionId),
}

/// What the closures of a group hold.
struct Captures {
    /// The group whose closure comes first, if there is a link.
    outer: Option<GroupId>,
    /// In order.
    variables: Vec<Var>,
    shortcut: Option<Shortcut>,
}

/// Passes over a run of linked closures, so that a search along thousands takes a few steps. The
/// runs have 1, 3, 7, … closures, as in a skew binary list.
#[derive(Clone, Copy)]
struct Shortcut {
    to: GroupId,
    links: u32,
    /// No closure of the run holds a variable outside these bounds.
    oldest: Var,
    newest: Var,
}

struct Generator<'a> {
    program: &'a Program,
    ir: &'a Ir,
    code: Code,
    /// The groups whose closures have been made, but not yet their code.
    waiting: VecDeque<GroupId>,
    /// For each group that captures anything.
    captures: FxHashMap<GroupId, Captures>,
    /// The variables that every function finds in the table of globals.
    globals: FxHashMap<Var, u32>,
    /// For each variable, the last function that gave it a slot, and that slot.
    homes: Vec<(FunctionId, Slot)>,
    current: Current,
    slots: Slots,
    /// Whether the next instruction can be reached from the one before.
    reachable: bool,
    labels: Vec<Label>,
    /// The last address that anything jumps to.
    last_target: usize,
}

/// The function being generated.
struct Current {
    id: FunctionId,
    in_prelude: bool,
    closure: Option<Slot>,
    /// Where a loop starts again, and the slots that it keeps meanwhile.
    start: Address,
    kept: std::ops::Range<Slot>,
    /// The first of the slots that are never reused which has not been given out.
    fresh: Slot,
}

impl Current {
    fn new(id: FunctionId, in_prelude: bool) -> Current {
        let (closure, start, kept) = Default::default();
        Current { id, in_prelude, closure, start, kept, fresh: FOLLOWED }
    }
}

pub(crate) fn generate(program: &Program, mut ir: Ir) -> Code {
    let places = std::mem::take(&mut ir.places);
    let headers = vec![0; ir.functions.len()];
    let mut generator = Generator {
        program,
        ir: &ir,
        code: Code { places, headers, ..Code::default() },
        waiting: VecDeque::new(),
        captures: FxHashMap::default(),
        globals: FxHashMap::default(),
        homes: vec![(FunctionId::MAIN, 0); ir.variables.len()],
        current: Current::new(FunctionId::MAIN, false),
        slots: Slots::START,
        reachable: true,
        labels: Vec::new(),
        last_target: 0,
    };
    let start = Instruction::Call { to: 0, frame: 1, function: FunctionId::MAIN };
    generator.emit(start, PlaceId::NOWHERE);
    generator.emit(Instruction::Halt, PlaceId::NOWHERE);
    generator.function(FunctionId::MAIN);
    while let Some(group) = generator.waiting.pop_front() {
        ir[group].members.iter().for_each(|&(_, id)| generator.function(id));
    }
    if ir.knots {
        generator.function(FunctionId::FIX);
    }
    generator.code
}

impl Generator<'_> {
    fn emit(&mut self, instruction: Instruction, place: PlaceId) {
        self.code.instructions.push(instruction);
        self.code.place_of.push(place);
    }

    fn here(&self) -> Address {
        self.code.instructions.len() as Address
    }

    fn in_prelude(&self, id: FunctionId) -> bool {
        let Program { tree, sources, .. } = self.program;
        id == FunctionId::FIX
            || self.ir[id].lambda.is_some_and(|lambda| sources.in_prelude(tree.span(lambda)))
    }

    fn function(&mut self, id: FunctionId) {
        let function = &self.ir[id];
        let captures = self.captures.contains_key(&function.group);
        let (lambda, in_prelude) = (function.lambda, self.in_prelude(id));
        self.code.headers[id.0 as usize] = self.here();
        let header = Header {
            function: id,
            lambda,
            bv: self.bound_variable(id),
            arity: self.arity(id),
            shape: self.shape(id),
            captures,
            in_prelude,
        };
        self.emit(Instruction::Function(header.into()), PlaceId::NOWHERE);

        self.current = Current::new(id, in_prelude);
        (self.slots, self.reachable) = (Slots::START, true);
        let after_parameters = 1 + function.parameters.len() as Slot;
        self.current.fresh = FOLLOWED.max(after_parameters + 1);
        for (slot, parameter) in (1..).zip(function.parameters.iter()) {
            self.slots.fill(slot, false);
            self.settle(parameter, slot);
        }
        self.current.kept = after_parameters..after_parameters;
        if captures {
            self.current.closure = Some(after_parameters);
            self.slots.fill(after_parameters, false);
            self.current.kept.end += 1;
            if self.loops(function.body) {
                self.hoist_captured();
            }
        }
        self.current.start = self.here();
        self.block(function.body, &Destination::Return);
        self.resolve_labels();
        // Above everything else go the arguments of a call, and a spare slot to shuffle them.
        let size = self.current.fresh as usize + MAX_ARGUMENTS + 4;
        self.code.frame_size = self.code.frame_size.max(size);
    }

    /// Whether some path through `block` ends by calling the current function.
    fn loops(&self, block: BlockId) -> bool {
        match self.ir[block].steps.last().map(|step| step.operation) {
            Some(Operation::If(arms)) => arms.into_iter().any(|arm| deeper(|| self.loops(arm))),
            last => last == Some(Operation::Call(self.current.id)),
        }
    }

    fn hoist_captured(&mut self) {
        let variables = &self.captures[&self.ir[self.current.id].group].variables;
        let hoisted: Vec<Var> = variables.iter().copied().take(MAX_HOISTED).collect();
        for var in hoisted {
            // The frame holds nothing else yet, so this is the next slot.
            if let Some(slot) =
                self.operand(&Atom::Variable(var), Some(self.current.kept.end)).slot()
            {
                self.homes[var.0 as usize] = (self.current.id, slot);
                self.current.kept.end += 1;
            }
        }
    }

    fn new_global(&mut self, var: Var, closure_of: Option<FunctionId>) -> u32 {
        *self.globals.entry(var).or_insert_with(|| {
            self.code.globals.push(closure_of);
            self.code.globals.len() as u32 - 1
        })
    }

    fn is_number(&self, operand: &Operand) -> bool {
        match operand {
            Operand::Copy(slot) | Operand::Take(slot) => self.slots.is_number(*slot),
            Operand::Constant(value) => value.as_number().is_some(),
            Operand::Global(_) => false,
        }
    }
}
