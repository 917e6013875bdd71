//! Turns the [`Ir`] into instructions, one function at a time.

mod slots;

use std::collections::VecDeque;

use langx_ae::{BoundVariable, Bv, Constant, Form, Program, deeper};
use rustc_hash::FxHashMap;
use slots::{FOLLOWED, Slots, above, bit};

use crate::few::Few;
use crate::instruction::{
    Address, Code, Header, Instruction, NAME, Operand, Question, Shape, Slot,
};
use crate::ir::{
    Atom, Block, BlockId, FunctionId, GroupId, Ir, Known, MAX_ARGUMENTS, Make, Operation, PlaceId,
    Step, Var,
};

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
        Current { id, in_prelude, closure: None, start: 0, kept: 0..0, fresh: FOLLOWED }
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

/// What a function's header says of its bound variable part.
impl Generator<'_> {
    fn bound_variable(&self, id: FunctionId) -> Option<Bv> {
        match self.program.tree.form(self.ir[id].lambda?) {
            Form::Lambda { bv, .. } => Some(bv),
            _ => None,
        }
    }

    fn arity(&self, id: FunctionId) -> u32 {
        let tree = &self.program.tree;
        let is_name = |&bv: &Bv| matches!(tree.bound_variable(bv), BoundVariable::Name(_));
        match self.bound_variable(id).map(|bv| tree.bound_variable(bv)) {
            None | Some(BoundVariable::Name(_)) => 1,
            Some(BoundVariable::List(parts)) if parts.len() > 1 && parts.iter().all(is_name) => {
                parts.len() as u32
            }
            Some(BoundVariable::List(_)) => 0,
        }
    }

    fn shape(&self, id: FunctionId) -> Shape {
        const UNFIT: Shape = [u8::MAX; MAX_ARGUMENTS];
        let mut shape = [NAME as u8; MAX_ARGUMENTS];
        let mut pending: Vec<Bv> = self.bound_variable(id).into_iter().collect();
        for entry in &mut shape {
            match pending.pop().map(|bv| self.program.tree.bound_variable(bv)) {
                None => return shape,
                Some(BoundVariable::Name(_)) => {}
                Some(BoundVariable::List(parts)) if (1..MAX_ARGUMENTS).contains(&parts.len()) => {
                    *entry = parts.len() as u8;
                    pending.extend(parts.iter().rev());
                }
                Some(BoundVariable::List(_)) => break,
            }
        }
        UNFIT
    }
}

/// What becomes of a block's results.
enum Destination {
    Return,
    /// They go to slots that are set aside and empty, and then control goes to the label.
    Slots(Vec<Slot>, LabelId),
    Fork(Fork),
}

/// Blocks and their steps. Each is generated for a destination, so that a result goes straight to
/// where it is wanted and a condition is only ever a jump.
impl Generator<'_> {
    fn block(&mut self, id: BlockId, destination: &Destination) {
        let Block { steps, results } = &self.ir[id];
        let mut start = 0;
        for (index, step) in steps.iter().enumerate() {
            let ahead = &steps[index + 1..];
            if ahead.first().is_some_and(|next| decides(step, next)) {
                continue;
            }
            let run = &steps[std::mem::replace(&mut start, index + 1)..=index];
            let gives_results = ahead.is_empty()
                && results.len() == step.targets.len()
                && results.iter().zip(step.targets.iter()).all(|(atom, var)| atom.is_last(var));
            if gives_results && deeper(|| self.last_step(run, destination)) {
                return;
            }
            let ends_in_tail = matches!(destination, Destination::Return);
            self.step(run, self.preferred_slot(&steps[index..], results, ends_in_tail));
        }
        self.deliver(results, destination);
    }

    /// Generates the step that ends `run` for `destination`, unless that needs no special code.
    /// Each earlier step of the run is the condition of the next.
    fn last_step(&mut self, run: &[Step], destination: &Destination) -> bool {
        let Some((step, condition)) = run.split_last() else { return false };
        match (step.operation, destination) {
            (Operation::If(arms), _) => self.conditional(step, condition, arms, destination),
            (Operation::Call(_) | Operation::Apply, Destination::Return)
                if self.may_leave(step) =>
            {
                self.tail_call(step);
            }
            (Operation::Make(make @ Make::Binary(basic)), Destination::Fork(fork))
                if make.is_comparison() =>
            {
                let operands = [0, 1].map(|side| self.operand(&step.operands[side], None));
                self.branch(Question::Compare(basic, operands), step.place, fork);
            }
            (
                Operation::Make(_) | Operation::Call(_) | Operation::Apply,
                Destination::Slots(to, join),
            ) => {
                self.compute(step, Target::Exactly(to[0]));
                self.jump(*join);
            }
            _ => return false,
        }
        true
    }

    fn step(&mut self, run: &[Step], preferred: Option<Slot>) {
        let Some(step) = run.last() else { return };
        let slots = match step.operation {
            Operation::If(_) => {
                // Nothing is in these yet, which is as harmless as a number.
                let slots: Vec<Slot> =
                    step.targets.iter().map(|_| self.allocate(preferred, true)).collect();
                let join = self.label();
                deeper(|| self.last_step(run, &Destination::Slots(slots.clone(), join)));
                self.place_label(join);
                slots
            }
            Operation::Unpack(bv) => {
                let from = self.operand(&step.operands[0], None);
                self.consume(std::slice::from_ref(&from));
                let to: Vec<Slot> =
                    step.targets.iter().map(|_| self.allocate(None, false)).collect();
                self.emit(Instruction::Unpack { to: to.as_slice().into(), from, bv }, step.place);
                to
            }
            Operation::Closures(group) => return self.closures(group, &step.operands, preferred),
            _ => {
                let slot = self.compute(step, Target::Preferably(preferred));
                return step.targets.iter().for_each(|var| self.settle(var, slot));
            }
        };
        step.targets.iter().zip(slots).for_each(|(var, slot)| self.settle(var, slot));
    }

    /// A step with one result, and the slot that it is in.
    fn compute(&mut self, step: &Step, target: Target) -> Slot {
        let Operation::Make(make) = step.operation else { return self.call(step, target) };
        let operands = self.operands(&step.operands);
        // A value with one owner can be changed in place.
        if make.changes_in_place() {
            self.release_garbage();
        }
        // Where it lies, too, which is the form that has a quick handler.
        let in_place = match (make, operands.first()) {
            (Make::Update | Make::Snoc, Some(&Operand::Take(list))) => Some(list),
            _ => None,
        };
        let picks_number = matches!(make, Make::Binary(Constant::Min | Constant::Max))
            && operands.iter().any(|operand| self.is_number(operand));
        let ignored_nullist = matches!(make, Make::Unary(Constant::Print | Constant::PrimPrint))
            && !step.targets.iter().any(|var| self.ir[var].used);
        if make.is_arithmetic() || picks_number {
            self.proves_numbers(&operands);
        }
        self.consume(&operands);
        let is_number = make.gives_number() || picks_number || ignored_nullist;
        let to = self.target(in_place.map_or(target, Target::Exactly), is_number);
        self.emit(Instruction::Make { to, make, operands }, step.place);
        match target {
            Target::Exactly(wanted) if wanted != to => {
                self.slots.empty(to);
                self.slots.fill(wanted, false);
                let from = Operand::Take(to);
                self.emit(Instruction::Move { to: wanted, from }, PlaceId::NOWHERE);
                wanted
            }
            _ => to,
        }
    }

    fn target(&mut self, target: Target, is_number: bool) -> Slot {
        match target {
            Target::Preferably(preferred) => self.allocate(preferred, is_number),
            Target::Exactly(slot) => {
                self.slots.fill(slot, is_number);
                slot
            }
        }
    }

    fn deliver(&mut self, results: &[Atom], destination: &Destination) {
        match destination {
            Destination::Return => {
                // The frame is about to go, so even a slot that looks wanted can be taken.
                let result = self.operand(&results[0], None);
                let result = result.slot().map_or(result, Operand::Take);
                self.release_all_but(result.slot().into_iter().collect());
                self.emit(Instruction::Return(result), PlaceId::NOWHERE);
                self.reachable = false;
            }
            Destination::Slots(slots, join) => {
                for (result, &to) in results.iter().zip(slots) {
                    let from = self.operand(result, None);
                    self.slots.fill(to, self.is_number(&from));
                    self.consume(std::slice::from_ref(&from));
                    self.emit(Instruction::Move { to, from }, PlaceId::NOWHERE);
                }
                self.jump(*join);
            }
            Destination::Fork(fork) => self.test(&results[0], fork),
        }
    }

    /// The slots of the variables that `steps` use for the last time.
    fn dying(&self, steps: &[Step]) -> u64 {
        let last = steps.iter().flat_map(|step| &*step.operands).filter_map(|atom| match atom {
            Atom::Last(var) => self.slot_of(*var),
            _ => None,
        });
        last.fold(0, |all, slot| all | bit(slot))
    }
}

/// Where a step's one result goes.
#[derive(Clone, Copy)]
enum Target {
    Exactly(Slot),
    Preferably(Option<Slot>),
}

/// Whether all that `step` does for the program is choose the arm of `next`, and can do so by jumping.
fn decides(step: &Step, next: &Step) -> bool {
    let jumps = match step.operation {
        Operation::If(_) => true,
        Operation::Make(make) => make.is_comparison(),
        _ => false,
    };
    jumps
        && matches!(next.operation, Operation::If(_))
        && step.targets.only().is_some_and(|only| next.operands[0].is_last(only))
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct LabelId(u32);

#[derive(Default)]
struct Label {
    address: Address,
    /// What holds after every jump here so far; `None` while there is none.
    slots: Option<Slots>,
}

/// Where to go on a condition.
#[derive(Clone, Copy)]
struct Fork {
    /// For a number other than 0, and for 0.
    labels: [LabelId; 2],
    /// The label that will be placed next, and so needs no jump.
    next: LabelId,
    /// Where to report a condition that is not a number.
    place: PlaceId,
}

/// Conditionals, and the labels that they jump to. All these jumps go forwards.
impl Generator<'_> {
    fn label(&mut self) -> LabelId {
        self.labels.push(Label::default());
        LabelId(self.labels.len() as u32 - 1)
    }

    fn arrive(&mut self, label: LabelId, slots: Slots) {
        let known = &mut self.labels[label.0 as usize].slots;
        *known = Some(known.map_or(slots, |known| known.merge(slots)));
    }

    fn jump(&mut self, label: LabelId) {
        self.arrive(label, self.slots);
        self.emit(Instruction::Jump(label.0), PlaceId::NOWHERE);
        self.reachable = false;
    }

    /// Puts `label` before the next instruction, which is reached only by jumps.
    fn place_label(&mut self, label: LabelId) {
        let code = &mut self.code;
        if matches!(code.instructions.last(), Some(&Instruction::Jump(to)) if to == label.0)
            && self.last_target < code.instructions.len()
        {
            code.instructions.pop();
            code.place_of.pop();
        }
        self.last_target = code.instructions.len();
        let label = &mut self.labels[label.0 as usize];
        label.address = self.last_target as Address;
        self.reachable = label.slots.is_some();
        self.slots = label.slots.unwrap_or(self.slots);
    }

    /// Until now the jumps of the current function have held the numbers of labels.
    fn resolve_labels(&mut self) {
        for instruction in &mut self.code.instructions[self.current.start as usize..] {
            if let Instruction::Jump(target) | Instruction::Branch { target, .. } = instruction {
                *target = self.labels[*target as usize].address;
            }
        }
        self.labels.clear();
    }

    /// `step` is an `If`, and `condition` is the steps, if any, that decide it by jumping.
    fn conditional(
        &mut self,
        step: &Step,
        condition: &[Step],
        arms: [BlockId; 2],
        destination: &Destination,
    ) {
        // Inside another condition, an arm that is just a number is a jump already.
        let short_cuts = arms.map(|arm| match (destination, &self.ir[arm]) {
            (Destination::Fork(fork), block) if block.steps.is_empty() => {
                block.results[0].number().map(|number| fork.labels[usize::from(number == 0.0)])
            }
            _ => None,
        });
        let labels = short_cuts.map(|short_cut| short_cut.unwrap_or_else(|| self.label()));
        // What follows arm `index`, or the condition if that is `None`.
        let following = |index: Option<usize>| {
            let later = (index.map_or(0, |index| index + 1)..2).find(|&i| short_cuts[i].is_none());
            match (later, destination) {
                (None, Destination::Fork(outer)) => outer.next,
                (later, _) => labels[later.unwrap_or(0)],
            }
        };
        let fork = Fork { labels, next: following(None), place: step.place };
        if !deeper(|| self.last_step(condition, &Destination::Fork(fork))) {
            self.test(&step.operands[0], &fork);
        }
        for index in (0..2).filter(|&index| short_cuts[index].is_none()) {
            self.place_label(labels[index]);
            match destination {
                _ if !self.reachable => {}
                Destination::Fork(outer) => {
                    let fork = Fork { next: following(Some(index)), ..*outer };
                    self.block(arms[index], &Destination::Fork(fork));
                }
                _ => self.block(arms[index], destination),
            }
        }
    }

    fn test(&mut self, condition: &Atom, fork: &Fork) {
        if let Some(number) = condition.number() {
            return self.jump(fork.labels[usize::from(number == 0.0)]);
        }
        let operand = self.operand(condition, None);
        self.branch(Question::Truth(operand), fork.place, fork);
    }

    fn branch(&mut self, question: Question, place: PlaceId, fork: &Fork) {
        // Beside a number, only a number can be ordered, and only a number can be equal.
        let operands = question.operands();
        let beside_number = operands.iter().any(|operand| self.is_number(operand));
        let proven = match question {
            Question::Truth(_) => [true, true],
            Question::Compare(Constant::Equal, _) => [beside_number, false],
            Question::Compare(Constant::NotEqual, _) => [false, beside_number],
            Question::Compare(..) => [beside_number; 2],
        };
        self.consume(operands);
        let before = self.slots;
        let after = proven.map(|proven| {
            self.slots = before;
            if proven {
                self.proves_numbers(operands);
            }
            self.slots
        });
        let away = usize::from(fork.labels[0] == fork.next);
        self.arrive(fork.labels[away], after[away]);
        let target = fork.labels[away].0;
        self.emit(Instruction::Branch { question, answer: away == 0, target }, place);
        self.slots = after[1 - away];
        self.jump(fork.labels[1 - away]);
    }
}

/// How many steps ahead to look for the call that wants a result.
const LOOKAHEAD: usize = 24;

fn is_call(step: &Step) -> bool {
    matches!(step.operation, Operation::Call(_) | Operation::Apply)
}

/// Calls: where the callee's frame goes, and how its arguments get there.
impl Generator<'_> {
    /// Whether a call in tail position may have this frame. The top level, and any caller of the
    /// prelude, stays so that an error can point at it.
    fn may_leave(&self, call: &Step) -> bool {
        self.current.id != FunctionId::MAIN
            && match call.operation {
                Operation::Call(callee) => self.current.in_prelude || !self.in_prelude(callee),
                _ => true,
            }
    }

    /// The slot from which a call ahead will want the result of `steps[0]`.
    fn preferred_slot(&self, steps: &[Step], results: &[Atom], ends_in_tail: bool) -> Option<Slot> {
        let var = steps[0].targets.iter().next()?;
        let position = |step: &Step| step.operands.iter().position(|atom| atom.is_last(var));
        let mut ahead = steps.iter().enumerate().take(LOOKAHEAD).skip(1);
        let (distance, call) = ahead.find(|(_, step)| position(step).is_some())?;
        let argument = 1 + position(call).filter(|_| is_call(call))? as Slot;
        if ends_in_tail
            && distance + 1 == steps.len()
            && call.targets.only().is_some_and(|only| results[0].is_last(only))
            && self.may_leave(call)
        {
            return Some(argument);
        }
        let between = &steps[1..distance];
        if between.iter().any(|step| is_call(step) || matches!(step.operation, Operation::If(_))) {
            return None;
        }
        let is_spent = |var| {
            steps[..=distance].iter().any(|step| step.operands.iter().any(|atom| atom.is_last(var)))
        };
        let targets = between.iter().flat_map(|step| step.targets.iter());
        let newcomers = targets.filter(|&var| !is_spent(var)).count() as Slot;
        let lowest = above(self.slots.live & !self.dying(&steps[..=distance])) + newcomers;
        Some(self.frame_for(&call.operands, lowest) + argument)
    }

    /// A frame at `lowest` or just above, chosen so that some argument is in place already.
    fn frame_for(&self, arguments: &[Atom], lowest: Slot) -> Slot {
        if self.current.fresh > FOLLOWED {
            return self.current.fresh;
        }
        let in_place = (1..).zip(arguments).filter_map(|(offset, atom)| match atom {
            Atom::Last(var) => self.slot_of(*var)?.checked_sub(offset),
            _ => None,
        });
        in_place.filter(|frame| (lowest..lowest + 4).contains(frame)).min().unwrap_or(lowest)
    }

    /// The operands of a call, less a closure that the callee does not want.
    fn arguments(&mut self, call: &Step, frame: Slot) -> Vec<Operand> {
        let mut operands = Vec::new();
        for (slot, atom) in (frame + 1..).zip(&*call.operands) {
            let is_closure = matches!(call.operation, Operation::Call(_))
                && operands.len() + 1 == call.operands.len();
            match (atom.var().map(|var| self.home(var)), self.current.closure) {
                (Some(Home::Global(global)), _)
                    if is_closure && self.code.globals[global as usize].is_some() => {}
                // Any closure of the group has the right captured values.
                (Some(Home::Sibling(_)), Some(own)) if is_closure => {
                    operands.push(Operand::Copy(own))
                }
                _ => operands.push(self.operand(atom, Some(slot))),
            }
        }
        operands
    }

    fn call(&mut self, call: &Step, target: Target) -> Slot {
        let lowest = above(self.slots.live & !self.dying(std::slice::from_ref(call)));
        let mut frame = self.frame_for(&call.operands, lowest);
        let arguments = self.arguments(call, frame);
        if self.current.fresh > FOLLOWED {
            frame = self.current.fresh;
        }
        self.release_garbage();
        self.shuffle(arguments, frame);
        let to = self.target(target, false);
        let count = call.operands.len() as u32 - 1;
        let instruction = match call.operation {
            Operation::Call(function) => Instruction::Call { to, frame, function },
            _ => Instruction::Apply { to, frame, count },
        };
        self.emit(instruction, call.place);
        to
    }

    fn tail_call(&mut self, call: &Step) {
        let mut arguments = self.arguments(call, 0);
        let count = call.operands.len() as u32 - 1;
        let loops = call.operation == Operation::Call(self.current.id);
        let kept = if loops { self.current.kept.clone() } else { 0..0 };
        if loops {
            arguments.truncate(count as usize);
        }
        for argument in &mut arguments {
            if let Some(slot) = argument.slot().filter(|slot| !kept.contains(slot)) {
                *argument = Operand::Take(slot);
            }
        }
        self.release_all_but(arguments.iter().filter_map(Operand::slot).chain(kept).collect());
        self.shuffle(arguments, 0);
        match call.operation {
            _ if loops => self.emit(Instruction::Loop(self.current.start), call.place),
            Operation::Call(function) => self.emit(Instruction::TailCall(function), call.place),
            _ => {
                let from_prelude = self.current.in_prelude;
                self.emit(Instruction::TailApply { count, from_prelude }, call.place);
                self.emit(Instruction::Return(Operand::Take(1)), PlaceId::NOWHERE);
            }
        }
        self.reachable = false;
    }

    /// Moves `arguments` to the slots after `frame`, all as if at once, and gives them up. The
    /// only values in those slots are ones that the arguments take.
    fn shuffle(&mut self, arguments: Vec<Operand>, frame: Slot) {
        let spare = self.current.fresh.max(frame) + arguments.len() as Slot + 1;
        let taken: Vec<Slot> = (arguments.iter())
            .filter_map(|argument| argument.slot().filter(|_| matches!(argument, Operand::Take(_))))
            .collect();
        let (in_place, mut pending): (Vec<_>, Vec<_>) =
            (frame + 1..).zip(arguments).partition(|(to, from)| from.slot() == Some(*to));
        let reads = |moves: &[(Slot, Operand)], slot| {
            moves.iter().any(|(_, from)| from.slot() == Some(slot))
        };
        while !pending.is_empty() {
            let Some(ready) = pending.iter().position(|&(to, _)| !reads(&pending, to)) else {
                // Only cycles are left: break one.
                let blocked = pending[0].0;
                self.emit(
                    Instruction::Move { to: spare, from: Operand::Take(blocked) },
                    PlaceId::NOWHERE,
                );
                let readers = pending.iter_mut().filter(|(_, from)| from.slot() == Some(blocked));
                readers.for_each(|(_, from)| *from = Operand::Take(spare));
                continue;
            };
            let (to, mut from) = pending.remove(ready);
            if let Some(slot) = from.slot() {
                let last = !reads(&pending, slot) && !reads(&in_place, slot);
                let owned = slot == spare || taken.contains(&slot);
                from = if last && owned { Operand::Take(slot) } else { Operand::Copy(slot) };
            }
            self.emit(Instruction::Move { to, from }, PlaceId::NOWHERE);
        }
        taken.into_iter().for_each(|slot| self.slots.empty(slot));
    }
}

/// Makes the closures of a group of functions.
impl Generator<'_> {
    fn closures(&mut self, group: GroupId, free: &[Atom], preferred: Option<Slot>) {
        let members = &self.ir[group].members;
        let mut captured: Vec<Atom> = free.to_vec();
        captured
            .retain(|atom| !matches!(atom.var().map(|var| self.home(var)), Some(Home::Global(_))));
        // The top level runs once, so its functions can share its variables instead.
        if self.current.id == FunctionId::MAIN && !self.ir[group].copied {
            for atom in captured.drain(..) {
                let from = self.operand(&atom, None);
                self.consume(std::slice::from_ref(&from));
                let global = atom.var().map_or(0, |var| self.new_global(var, None));
                self.emit(Instruction::Store { global, from }, PlaceId::NOWHERE);
            }
        }
        self.waiting.push_back(group);
        let link = self.current.closure.filter(|_| self.ir[group].linked);
        if captured.is_empty() && link.is_none() {
            return members.iter().for_each(|&(var, id)| _ = self.new_global(var, Some(id)));
        }
        let outer = link.map(|_| self.ir[self.current.id].group);
        let variables: Vec<Var> = captured.iter().filter_map(Atom::var).collect();
        let shortcut = outer.map(|outer| self.shortcut(outer, &variables));
        self.captures.insert(group, Captures { outer, variables, shortcut });
        let mut first: Option<Slot> = None;
        let used: Vec<(Var, FunctionId)> =
            members.iter().copied().filter(|&(var, _)| self.ir[var].used).collect();
        for (var, function) in used {
            let to = match first {
                Some(closure) => {
                    let to = self.allocate(None, false);
                    self.emit(Instruction::Sibling { to, function, closure }, PlaceId::NOWHERE);
                    to
                }
                None => {
                    let link = link.map(Operand::Copy);
                    let values = captured.iter().map(|atom| self.operand(atom, None));
                    let captured: Box<[_]> = link.into_iter().chain(values).collect();
                    self.consume(&captured);
                    let to = self.allocate(preferred.filter(|_| members.len() == 1), false);
                    self.emit(Instruction::Closure { to, function, captured }, PlaceId::NOWHERE);
                    to
                }
            };
            first.get_or_insert(to);
            self.settle(var, to);
        }
    }

    /// The shortcut from a closure that holds `variables` and a link to `outer`.
    fn shortcut(&self, outer: GroupId, variables: &[Var]) -> Shortcut {
        let oldest = variables.first().copied().unwrap_or(Var(u32::MAX));
        let newest = variables.last().copied().unwrap_or(Var(0));
        let from = |group| self.captures.get(&group)?.shortcut;
        match from(outer).and_then(|first| Some((first, from(first.to)?))) {
            Some((first, second)) if first.links == second.links => Shortcut {
                to: second.to,
                links: 1 + first.links + second.links,
                oldest: oldest.min(first.oldest).min(second.oldest),
                newest: newest.max(first.newest).max(second.newest),
            },
            _ => Shortcut { to: outer, links: 1, oldest, newest },
        }
    }
}

/// Finds variables, and gives them slots.
impl Generator<'_> {
    /// The slot that the current function has given `var`. No variable has slot 0.
    fn slot_of(&self, var: Var) -> Option<Slot> {
        let (function, slot) = self.homes[var.0 as usize];
        (function == self.current.id && slot != 0).then_some(slot)
    }

    fn home(&self, var: Var) -> Home {
        if let Some(slot) = self.slot_of(var) {
            return Home::Slot(slot);
        }
        // These come before the globals, which may be set only after the closure has run.
        let (mut captures, mut links) = (self.captures.get(&self.ir[self.current.id].group), 0);
        while let Some(Captures { outer, variables, shortcut }) = captures {
            if let Ok(index) = variables.binary_search(&var) {
                return Home::Captured { links, index: index as u32 + u32::from(outer.is_some()) };
            }
            let (next, passed) = match shortcut {
                Some(run) if !(run.oldest..=run.newest).contains(&var) => (Some(run.to), run.links),
                _ => (*outer, 1),
            };
            (captures, links) = (next.and_then(|next| self.captures.get(&next)), links + passed);
        }
        match (self.globals.get(&var), self.ir[var].known) {
            (Some(&global), _) => Home::Global(global),
            (None, Known::Function(id)) => Home::Sibling(id),
            _ => unreachable!("`liveness` has every closure capture what it uses"),
        }
    }

    /// Operands for one instruction. What the closure holds is first copied into slots.
    fn operands(&mut self, atoms: &[Atom]) -> Few<Operand> {
        atoms.iter().map(|atom| self.operand(atom, None)).collect()
    }

    fn operand(&mut self, atom: &Atom, preferred: Option<Slot>) -> Operand {
        let var = match atom {
            Atom::Constant(value) => return Operand::Constant(value.clone()),
            Atom::Variable(var) | Atom::Last(var) => *var,
        };
        let closure = self.current.closure.unwrap_or(0);
        match self.home(var) {
            Home::Slot(slot) if atom.is_last(var) => Operand::Take(slot),
            Home::Slot(slot) => Operand::Copy(slot),
            Home::Global(global) => Operand::Global(global),
            Home::Sibling(function) if self.ir[self.ir[function].group].members.len() == 1 => {
                Operand::Copy(closure)
            }
            Home::Sibling(function) => {
                let to = self.allocate(preferred, false);
                self.emit(Instruction::Sibling { to, function, closure }, PlaceId::NOWHERE);
                Operand::Take(to)
            }
            Home::Captured { links, index } => {
                let to = self.allocate(preferred, false);
                self.emit(Instruction::Captured { to, closure, links, index }, PlaceId::NOWHERE);
                Operand::Take(to)
            }
        }
    }

    /// Notes that an instruction reads `operands`, so the slots that it takes are free again.
    fn consume(&mut self, operands: &[Operand]) {
        for operand in operands {
            if let Operand::Take(slot) = operand {
                self.slots.empty(*slot);
            }
        }
    }

    /// Notes that the program goes on only if `operands` are numbers.
    fn proves_numbers(&mut self, operands: &[Operand]) {
        self.slots.pointers &=
            !operands.iter().filter_map(Operand::slot).fold(0, |all, slot| all | bit(slot));
    }

    /// An empty slot, `preferred` if that is one.
    fn allocate(&mut self, preferred: Option<Slot>, is_number: bool) -> Slot {
        let wanted = preferred.map_or(0, bit);
        if self.slots.free() == 0 || self.slots.garbage() & wanted != 0 {
            self.release_garbage();
        }
        let free = self.slots.free();
        let mut slot = if free & wanted != 0 { wanted } else { free }.trailing_zeros();
        if slot == FOLLOWED {
            slot = self.current.fresh;
            self.current.fresh += 1;
        }
        self.slots.fill(slot, is_number);
        slot
    }

    /// Notes that `var` has been written to `slot`.
    fn settle(&mut self, var: Var, slot: Slot) {
        if self.ir[var].used {
            self.homes[var.0 as usize] = (self.current.id, slot);
        } else if slot < FOLLOWED {
            self.slots.live &= !bit(slot);
        } else {
            self.emit(Instruction::Clear(slot..slot + 1), PlaceId::NOWHERE);
        }
    }

    fn release_garbage(&mut self) {
        let garbage = self.slots.garbage();
        if garbage != 0 {
            self.emit(Instruction::Release(garbage), PlaceId::NOWHERE);
            self.slots.pointers &= !garbage;
        }
    }

    /// Empties the whole frame but for the slots in `keep`.
    fn release_all_but(&mut self, mut keep: Vec<Slot>) {
        self.slots.live = keep.iter().fold(1, |all, &slot| all | bit(slot));
        self.release_garbage();
        keep.sort_unstable();
        let mut from = FOLLOWED;
        for end in keep.into_iter().chain([self.current.fresh]) {
            if from < end {
                self.emit(Instruction::Clear(from..end), PlaceId::NOWHERE);
            }
            from = from.max(end + 1);
        }
    }
}
