//! The instruction set.
//!
//! Instructions name the slots of the current frame. Slot 0 is the link to the dump, the arguments
//! follow, then the closure if the function captures anything, then whatever it computes.
//!
//! Every slot always holds a value, and writing to one does not release what was there. So the
//! code empties each slot that may point to something before it is reused or the frame is left.

use std::ops::Range;

use langx_ae::{Ae, Bv, Constant};
use langx_runtime::Value;

use crate::few::Few;
use crate::ir::{FunctionId, MAX_ARGUMENTS, Make, Place, PlaceId};

/// A slot of the current frame.
pub(crate) type Slot = u32;

/// A position in the code.
pub(crate) type Address = u32;

/// Where an instruction finds a value. Operands are read left to right, before anything is written.
#[derive(Clone, Debug)]
pub(crate) enum Operand {
    /// A slot that keeps its value.
    Copy(Slot),
    /// A slot that is left empty.
    Take(Slot),
    Constant(Value),
    /// A top-level variable that functions use.
    Global(u32),
}

impl Operand {
    pub(crate) fn slot(&self) -> Option<Slot> {
        match *self {
            Operand::Copy(slot) | Operand::Take(slot) => Some(slot),
            _ => None,
        }
    }
}

/// What a conditional jump asks.
#[derive(Clone, Debug)]
pub(crate) enum Question {
    /// Is this number other than 0?
    Truth(Operand),
    /// Does this comparison hold?
    Compare(Constant, [Operand; 2]),
}

impl Question {
    pub(crate) fn operands(&self) -> &[Operand] {
        match self {
            Question::Truth(operand) => std::slice::from_ref(operand),
            Question::Compare(_, operands) => operands,
        }
    }
}

/// A bound variable part in prefix order: the length of each list, or [`NAME`]. One that is too
/// large, or has an empty list in it, starts with a length that no tuple has.
pub(crate) type Shape = [u8; MAX_ARGUMENTS];

pub(crate) const NAME: usize = 0;

/// What a caller must know of a function that it has only a closure of.
#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub(crate) function: FunctionId,
    pub(crate) lambda: Option<Ae>,
    pub(crate) bv: Option<Bv>,
    /// 1 if it binds a name, `n` if a flat list of `n` names, 0 for any other shape.
    pub(crate) arity: u32,
    pub(crate) shape: Shape,
    pub(crate) captures: bool,
    /// Its errors are reported at its caller, whose frame must therefore stay.
    pub(crate) in_prelude: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Instruction {
    /// Starts a function, and is never run: a closure points here, and a call goes just past it.
    Function(Box<Header>),
    /// Puts a value in a slot.
    Move {
        to: Slot,
        from: Operand,
    },
    /// Copies a value that a closure captured, after following `links` links to the closures
    /// around it. A link is the first value captured.
    Captured {
        to: Slot,
        closure: Slot,
        links: u32,
        index: u32,
    },
    /// Sets a top-level variable.
    Store {
        global: u32,
        from: Operand,
    },
    /// Empties the slots whose bits are set.
    Release(u64),
    /// Empties a range of slots.
    Clear(Range<Slot>),
    /// Applies a basic function, or builds a list, a product or a knot.
    Make {
        to: Slot,
        make: Make,
        operands: Few<Operand>,
    },
    /// Takes a product apart.
    Unpack {
        to: Box<[Slot]>,
        from: Operand,
        bv: Bv,
    },
    /// Makes a closure.
    Closure {
        to: Slot,
        function: FunctionId,
        captured: Box<[Operand]>,
    },
    /// Makes a closure that captures the same as another.
    Sibling {
        to: Slot,
        function: FunctionId,
        closure: Slot,
    },
    Jump(Address),
    /// Jumps if the question has this answer.
    Branch {
        question: Question,
        answer: bool,
        target: Address,
    },
    /// Calls a known function, whose frame starts at `frame` and already holds its arguments.
    Call {
        to: Slot,
        frame: Slot,
        function: FunctionId,
    },
    /// The same for any function, which lies after its `count` arguments.
    Apply {
        to: Slot,
        frame: Slot,
        count: u32,
    },
    /// Hands this frame to a known function.
    TailCall(FunctionId),
    /// Starts this function again.
    Loop(Address),
    /// Hands this frame to any function. If that cannot be, it is an `Apply` whose frame and
    /// result are at slot 1, and a `Return` follows for that case.
    TailApply {
        count: u32,
        from_prelude: bool,
    },
    /// Restores the state on top of the dump, and gives it a value.
    Return(Operand),
    /// Ends the run with the value in slot 0.
    Halt,
}

impl Instruction {
    /// The one slot that it gives a value, if there is one.
    pub(crate) fn written(&self) -> Option<Slot> {
        match *self {
            Instruction::Move { to, .. }
            | Instruction::Captured { to, .. }
            | Instruction::Make { to, .. }
            | Instruction::Closure { to, .. }
            | Instruction::Sibling { to, .. }
            | Instruction::Call { to, .. }
            | Instruction::Apply { to, .. } => Some(to),
            _ => None,
        }
    }

    /// Where the callee's frame starts and where its result goes, if this can be a call.
    pub(crate) fn call_slots(&self) -> Option<(Slot, Slot)> {
        match *self {
            Instruction::Call { to, frame, .. } | Instruction::Apply { to, frame, .. } => {
                Some((frame, to))
            }
            Instruction::TailApply { .. } => Some((1, 1)),
            _ => None,
        }
    }
}

/// A compiled AE. It runs from its first instruction.
#[derive(Default)]
pub(crate) struct Code {
    pub(crate) instructions: Vec<Instruction>,
    /// The place of each instruction, in `places`.
    pub(crate) place_of: Vec<PlaceId>,
    pub(crate) places: Vec<Place>,
    /// The address of each function's header.
    pub(crate) headers: Vec<Address>,
    /// For each global, the function that captures nothing whose closure it starts as, if any.
    pub(crate) globals: Vec<Option<FunctionId>>,
    /// The most slots in a frame.
    pub(crate) frame_size: usize,
}

impl Code {
    pub(crate) fn header(&self, function: FunctionId) -> usize {
        self.headers[function.0 as usize] as usize
    }

    pub(crate) fn header_at(&self, address: usize) -> Option<&Header> {
        match &self.instructions[address] {
            Instruction::Function(header) => Some(header),
            _ => None,
        }
    }

    /// The place of an instruction. One that cannot fail, such as a move, borrows a neighbour's.
    pub(crate) fn place_near(&self, address: usize) -> PlaceId {
        const REACH: usize = 64;
        let in_function = |&address: &usize| self.header_at(address).is_none();
        let after = (address..self.place_of.len()).take(REACH).take_while(in_function);
        let before = (0..address).rev().take(REACH).take_while(in_function);
        let mut places = after.chain(before).map(|address| self.place_of[address]);
        places.find(|&place| place != PlaceId::NOWHERE).unwrap_or(PlaceId::NOWHERE)
    }

    /// The AE that an instruction comes from.
    pub(crate) fn near(&self, address: usize) -> Option<Ae> {
        self.next_ae(&mut vec![self.place_near(address)])
    }

    /// Takes the next AE out of `pending`: a place first, then the inlined calls around it.
    #[inline]
    pub(crate) fn next_ae(&self, pending: &mut Vec<PlaceId>) -> Option<Ae> {
        while let Some(place) = pending.pop() {
            match self.places[place.0 as usize] {
                Place::Nowhere => {}
                Place::At(ae) => return Some(ae),
                Place::Inlined { inner, call } => pending.extend([call, inner]),
            }
        }
        None
    }
}
