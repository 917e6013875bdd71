//! The instruction set, and finding the instruction at the head of some code.

use langx_account::Rule;

use crate::datum::{Datum, Pair};

macro_rules! instructions {
    ($($op:ident $mnemonic:literal $operands:literal $meaning:literal,)*) => {
        /// An instruction without its operands. Its number is one more than its place here.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Op { $($op,)* }

        impl Op {
            pub(crate) const ALL: &[Op] = &[$(Op::$op),*];
            pub(crate) const RULES: &[Rule] = &[$(Rule::new($mnemonic, $meaning)),*];

            /// How many items of the code after it are its operands.
            #[inline]
            pub(crate) fn operands(self) -> usize {
                [$($operands),*][self as usize]
            }
        }
    };
}

instructions! {
    Ld "LD" 1 "load: push item j of frame i of E, both counted from 0",
    Ldc "LDC" 1 "load constant: push the operand",
    Ldf "LDF" 1 "load function: push a closure of the operand and E",
    Ap "AP" 0 "apply: save S, E and C, and enter the closure with a new frame",
    Rtn "RTN" 0 "return: restore S, E and C from D, and push the result",
    Dum "DUM" 0 "dummy: put Ω in front of E, to hold the place of a frame",
    Rap "RAP" 0 "recursive apply: as AP, but the frame overwrites Ω",
    Sel "SEL" 2 "select: save C, and run the first branch on T, else the second",
    Join "JOIN" 0 "end of a branch: restore C from D",
    Car "CAR" 0 "first part: replace a pair by its head",
    Cdr "CDR" 0 "second part: replace a pair by its tail",
    Atom "ATOM" 0 "test: replace a pair by F, and anything else by T",
    Cons "CONS" 0 "construct: replace a, on top of b, by the pair (a . b)",
    Eq "EQ" 0 "equal: replace the top two by T if they are equal, else by F",
    Add "ADD" 0 "add: replace a, on top of b, by b + a",
    Sub "SUB" 0 "subtract: replace a, on top of b, by b - a",
    Mul "MUL" 0 "multiply: replace a, on top of b, by b * a",
    Div "DIV" 0 "divide: replace a, on top of b, by b / a, rounded towards 0",
    Rem "REM" 0 "remainder: replace a, on top of b, by what b / a leaves",
    Leq "LEQ" 0 "at most: replace a, on top of b, by T if b <= a, else by F",
    Stop "STOP" 0 "halt: the top of S is the value",
    Ldv "LDV" 1 "load value (ours): push a value that is no s-expression",
    Prim "PRIM" 1 "primitive (ours): apply the named function or operator to the top of S",
    Apply "APPLY" 0 "general apply (ours): apply any function to the one value beneath it",
    Tie "TIE" 0 "end of Y (ours): copy the top of S into the cell beneath it",
}

/// How many of the instructions are Henderson's.
pub(crate) const HENDERSONS: usize = Op::Stop as usize + 1;

impl Op {
    pub(crate) fn mnemonic(self) -> &'static str {
        Op::RULES[self as usize].name
    }

    pub(crate) fn is_extension(self) -> bool {
        self as usize >= HENDERSONS
    }

    /// The instruction with this mnemonic, in any letter case.
    pub(crate) fn named(word: &str) -> Option<Op> {
        Op::ALL.iter().copied().find(|op| op.mnemonic().eq_ignore_ascii_case(word))
    }

    /// The instruction that `atom` stands for, by number or by mnemonic.
    #[inline]
    pub(crate) fn of(atom: &Datum) -> Option<Op> {
        match atom {
            Datum::Number(n) => Op::ALL.get(usize::try_from(*n).ok()?.checked_sub(1)?).copied(),
            Datum::Symbol(word) => Op::named(word),
            _ => None,
        }
    }

    pub(crate) fn number(self) -> Datum {
        Datum::Number(self as i64 + 1)
    }

    /// Whether its operands are code.
    pub(crate) fn holds_code(self) -> bool {
        matches!(self, Op::Ldf | Op::Sel)
    }
}

/// The head of some code.
#[derive(Clone)]
pub(crate) struct Instruction {
    pub(crate) op: Op,
    /// `NIL` where it has none.
    pub(crate) operands: [Datum; 2],
    /// The code after it.
    pub(crate) rest: Datum,
}

impl Instruction {
    /// The instruction that `code` starts with, if it has all its operands.
    pub(crate) fn at(code: &Datum) -> Option<Instruction> {
        let (op, operands, rest) = decode(code)?;
        Some(Instruction { op, operands: operands.map(Operand::get), rest: rest.clone() })
    }
}

/// An operand where it stands in the code, so that a step copies only those that it uses.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'c>(Option<&'c Pair>);

impl Operand<'_> {
    /// `NIL` if there is none.
    #[inline]
    pub(crate) fn get(self) -> Datum {
        self.0.map_or(Datum::Nil, Pair::car)
    }
}

/// The parts of [`Instruction::at`].
#[inline]
pub(crate) fn decode(code: &Datum) -> Option<(Op, [Operand<'_>; 2], &Datum)> {
    let (mut last, mut operands) = (code.as_pair()?, [Operand(None); 2]);
    if last.with_car(|head| matches!(head, Datum::Nil)) {
        return Some((Op::Ldc, operands, &last.cdr));
    }
    let op = last.with_car(Op::of)?;
    for operand in &mut operands[..op.operands()] {
        last = last.cdr.as_pair()?;
        *operand = Operand(Some(last));
    }
    Some((op, operands, &last.cdr))
}
