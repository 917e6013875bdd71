//! Why object code is stuck: what an instruction needed, and what it found.

use langx_ae::counted;
use langx_runtime::Fault;

use crate::datum::Datum;
use crate::dump::Dump;
use crate::instruction::Op;
use crate::write::excerpt;

/// The most columns for what a message quotes.
const EXCERPT: usize = 60;

pub(crate) fn quoted(datum: &Datum) -> String {
    format!("`{}`", excerpt(datum, EXCERPT))
}

fn needs(op: Op, wanted: &str, found: &str) -> Fault {
    Fault::new(format!("`{}` needs {wanted}, but {found}", op.mnemonic()))
}

fn count(list: &Datum) -> u64 {
    list.pairs().count() as u64
}

/// C does not start with a whole instruction.
#[cold]
pub(crate) fn no_instruction(c: &Datum, d: &Dump) -> Fault {
    let Some(head) = c.items().next() else {
        let (what, last) = match d.head() {
            None => ("program", "STOP"),
            Some(saved) if saved.caller.is_some() => ("function", "RTN"),
            Some(_) => ("branch", "JOIN"),
        };
        let or_else = if d.head().is_none() { "; `--engine kogge` needs none" } else { "" };
        return Fault::new(format!("the machine needs an instruction, but C is {}", quoted(c)))
            .label("the code ran out after this")
            .hint(format!("end the code of a {what} with `{last}`{or_else}"));
    };
    match Op::of(&head).filter(|op| !op.is_extension()) {
        Some(op) => {
            let wanted = counted(op.operands(), "operand");
            needs(op, &wanted, &format!("C is {}", quoted(c)))
        }
        None => {
            Fault::new(format!("the machine needs an instruction, but found {}", quoted(&head)))
                .hint("data has been run as code; check what `AP` was given as a closure")
        }
    }
}

#[cold]
pub(crate) fn short_stack(op: Op, wanted: usize, s: &Datum) -> Fault {
    let found = match count(s) {
        0 => "S is empty".into(),
        _ => format!("S is {}", quoted(s)),
    };
    let fault = needs(op, &format!("{} on S", counted(wanted, "item")), &found);
    match op {
        Op::Ap | Op::Rap => fault.hint("push the list of arguments, and then the closure"),
        Op::Rtn | Op::Stop => fault.hint("the top of S is the result"),
        _ => fault.hint("a function starts with S empty, and loads its arguments with `LD`"),
    }
}

#[cold]
pub(crate) fn no_variable(address: &Datum, e: &Datum) -> Fault {
    let Some((i, j)) = address.as_address() else {
        return needs(
            Op::Ld,
            "an operand such as `(0 . 1)`",
            &format!("found {}", quoted(address)),
        );
    };
    let missing = |wanted: String, found: String| {
        Fault::new(format!("`LD ({i} . {j})` needs {wanted}, but {found}"))
    };
    let (fault, misses_by_one) = match e.nth(i).map(|pair| pair.car()) {
        None => {
            let found = format!("E has {}", counted(count(e), "frame"));
            (missing(format!("frame {i}"), found), i > 0 && i == count(e))
        }
        Some(Datum::Dummy) => {
            return missing(format!("frame {i}"), "that is still Ω".into()).hint(
                "between `DUM` and `RAP`, only the code inside an `LDF` may use the new frame",
            );
        }
        Some(frame) => {
            let found = format!("that frame is {}", quoted(&frame));
            let fault = missing(format!("item {j} of frame {i}"), found);
            if !matches!(frame, Datum::Pair(_) | Datum::Nil) {
                return fault.hint("`AP` takes a list of arguments, even of one: `LDC NIL … CONS`");
            }
            (fault, j > 0 && j == count(&frame))
        }
    };
    if !misses_by_one {
        return fault;
    }
    fault.hint(
        "frames and items count from 0 here; Kogge's variant counts from 1, and also swaps the \
         operands of `SUB`, `DIV` and `LEQ`: for that, use `--engine kogge`",
    )
}

#[cold]
pub(crate) fn no_closure(op: Op, f: &Datum) -> Fault {
    needs(op, "a closure, `(code . env)`, on top of S", &format!("found {}", quoted(f)))
        .hint("push the list of arguments first, and the closure last")
}

#[cold]
pub(crate) fn no_dummy(what: &str, e: &Datum) -> Fault {
    needs(Op::Rap, &format!("Ω at the head of {what}"), &format!("found {}", quoted(e)))
        .hint("each `RAP` needs a `DUM` before the closures are made")
}

/// `RTN` or `JOIN` does not find what it restores.
#[cold]
pub(crate) fn wrong_dump(op: Op, d: &Dump) -> Fault {
    let (call, branch) = ("the state that `AP` saved", "the code that `SEL` saved");
    let (wanted, other) = if op == Op::Rtn { (call, branch) } else { (branch, call) };
    let (found, hint) = match (d.head(), op) {
        (None, _) => ("D is empty".into(), "end the code of a program with `STOP`"),
        (_, Op::Rtn) => (format!("found {other}"), "end the code of a branch with `JOIN`"),
        _ => (format!("found {other}"), "end the code of a function with `RTN`"),
    };
    needs(op, &format!("{wanted} on top of D"), &found).hint(hint)
}

#[cold]
pub(crate) fn no_pair(op: Op, a: &Datum) -> Fault {
    needs(op, "a pair on top of S", &format!("found {}", quoted(a)))
}

#[cold]
pub(crate) fn no_numbers(op: Op, b: &Datum, a: &Datum) -> Fault {
    needs(op, "two numbers on top of S", &format!("found {} on top of {}", quoted(a), quoted(b)))
}

#[cold]
pub(crate) fn by_zero(op: Op, b: i64) -> Fault {
    needs(op, "a divisor other than zero on top of S", &format!("found `0` on top of `{b}`"))
}

#[cold]
pub(crate) fn overflow(op: Op, b: i64, a: i64) -> Fault {
    Fault::new(format!("the result of `{}` on {b} and {a} is too large", op.mnemonic()))
        .hint(format!("numbers are exact, from {} to {}", i64::MIN, i64::MAX))
}
