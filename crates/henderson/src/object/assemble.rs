//! Checks which s-expressions are instructions, and turns them all into the machine's data.

use langx_account::text::fit;
use langx_ae::{Ae, Diagnostic, Role, Span, Tree, counted, did_you_mean_within};

use super::read::{Forest, Id, Node};
use crate::datum::{Datum, Note, noted};
use crate::instruction::{HENDERSONS, Op};
use crate::stuck::quoted;

/// Finds the code in a text, whose outer brackets are optional, and checks all of it. Mnemonics
/// become numbers. Code in the operand of an `LDC` is data until it is run.
pub(super) fn check(text: Id, forest: &mut Forest) -> Id {
    let code = match *forest.items(text) {
        [only] if !forest.items(only).is_empty() => only,
        [first, next, ..] if forest.items(first).len() > 2 => {
            let error =
                Diagnostic::new("this comes after the end of the code", forest.nodes[next].1)
                    .hint("a file is one list of instructions, which have no brackets of their own")
                    .hint("arguments go on the command line, after `--`");
            forest.errors.push(error);
            first
        }
        _ => text,
    };
    if forest.items(code).is_empty() {
        let start = forest.nodes[code].1.start;
        let error = Diagnostic::new("there is no code here", Span { start, end: start });
        forest.errors.push(error.hint("the shortest program is `(LDC 1 STOP)`"));
    }
    let mut pending = vec![code];
    while let Some(list) = pending.pop() {
        if let Err(error) = check_list(list, forest, &mut pending) {
            forest.errors.push(*error);
        }
    }
    code
}

/// An error ends the list, since what follows it could be operands or instructions.
fn check_list(list: Id, forest: &mut Forest, inner: &mut Vec<Id>) -> Result<(), Box<Diagnostic>> {
    let (items, end) = flattened(list, forest);
    let (mut rest, mut checked) = (&items[..], Vec::new());
    while let [head, after @ ..] = rest {
        let (op, span) = (instruction(*head, forest)?, forest.nodes[*head].1);
        let Some(op) = op else {
            checked.push((Op::Ldc, span, std::slice::from_ref(head)));
            rest = after;
            continue;
        };
        let Some((operands, after)) = after.split_at_checked(op.operands()) else {
            let wanted = counted(op.operands(), "operand");
            let error = Diagnostic::new(format!("`{}` needs {wanted}", op.mnemonic()), span);
            return Err(error.hint(usage(op)).into());
        };
        for &operand in operands {
            check_operand(op, operand, forest)?;
            inner.extend(op.holds_code().then_some(operand));
            forest.functions.extend((op == Op::Ldf).then_some(operand));
        }
        checked.push((op, span, operands));
        rest = after;
    }
    if let Some(end) = end {
        let error = Diagnostic::new("code is a list, and cannot end in a dot", forest.nodes[end].1);
        return Err(error
            .hint("a dot always makes a pair, as in `(a . b)`; numbers are whole")
            .into());
    }
    let mut numbered = Vec::new();
    for (op, span, operands) in checked {
        numbered.push(forest.add(Node::Atom(op.number()), span));
        numbered.extend(operands);
    }
    if !numbered.is_empty() {
        forest.nodes[list].0 = Node::List(numbered, None);
    }
    Ok(())
}

/// The items of a list, through any dots, and the atom other than `NIL` that ends it.
fn flattened(mut list: Id, forest: &Forest) -> (Vec<Id>, Option<Id>) {
    let mut all = Vec::new();
    loop {
        match &forest.nodes[list].0 {
            Node::Atom(Datum::Nil) => return (all, None),
            Node::Atom(_) => return (all, Some(list)),
            Node::List(items, tail) => {
                all.extend(items);
                let Some(tail) = tail else { return (all, None) };
                list = *tail;
            }
        }
    }
}

/// `None` for `NIL`, which is short for `LDC NIL`.
fn instruction(id: Id, forest: &Forest) -> Result<Option<Op>, Box<Diagnostic>> {
    let (Node::Atom(atom), span) = (&forest.nodes[id].0, forest.nodes[id].1) else {
        let error =
            Diagnostic::new("expected an instruction, but found a list", forest.nodes[id].1)
                .hint("an instruction has no brackets of its own: `(LDC 1 LDC 2 ADD STOP)`");
        return Err(error.into());
    };
    let hint = match (atom, Op::of(atom)) {
        (Datum::Nil, _) => return Ok(None),
        (_, Some(op)) if !op.is_extension() => return Ok(Some(op)),
        (Datum::Symbol(_), Some(_)) => {
            "it is ours, and only runs as part of a program: use `--engine henderson` on that"
                .into()
        }
        (Datum::Symbol(word), _) if let Some(op) = nearest(word) => {
            format!("did you mean `{}`?", op.mnemonic())
        }
        (Datum::Number(_), _) => {
            format!("instructions have the numbers 1 to {HENDERSONS}; to push a number, use `LDC`")
        }
        _ => {
            let all: Vec<_> = Op::ALL[..HENDERSONS].iter().map(|op| op.mnemonic()).collect();
            format!("the instructions are {}", all.join(" "))
        }
    };
    Err(Diagnostic::new(format!("{} is not an instruction", quoted(atom)), span).hint(hint).into())
}

/// The instruction that `word` misspells, or that other courses call so.
fn nearest(word: &str) -> Option<Op> {
    let word = fit(word, 16).to_uppercase();
    match word.as_str() {
        "+" | "PLUS" => Some(Op::Add),
        "-" | "MINUS" => Some(Op::Sub),
        "*" | "MPY" | "TIMES" => Some(Op::Mul),
        "/" => Some(Op::Div),
        "%" | "MOD" => Some(Op::Rem),
        "=" | "==" => Some(Op::Eq),
        "<=" | "LTE" => Some(Op::Leq),
        "RET" | "RETURN" => Some(Op::Rtn),
        "HALT" | "END" => Some(Op::Stop),
        _ => {
            let mnemonics = Op::ALL[..HENDERSONS].iter().map(|op| op.mnemonic());
            Op::named(did_you_mean_within(1, &word, mnemonics)?)
        }
    }
}

fn check_operand(op: Op, operand: Id, forest: &Forest) -> Result<(), Box<Diagnostic>> {
    let is_index = |id: &Id| matches!(forest.nodes[*id].0, Node::Atom(Datum::Number(0..)));
    let wanted = match (op, &forest.nodes[operand].0) {
        (Op::Ld, Node::List(items, Some(j)))
            if items.len() == 1 && [items[0], *j].iter().all(is_index) =>
        {
            return Ok(());
        }
        (Op::Ld, _) => "a pair of numbers from 0 up",
        (Op::Ldc, _) | (_, Node::List(..) | Node::Atom(Datum::Nil)) => return Ok(()),
        _ => "a list of instructions",
    };
    let message = format!("`{}` needs {wanted} as its operand", op.mnemonic());
    Err(Diagnostic::new(message, forest.nodes[operand].1).hint(usage(op)).into())
}

fn usage(op: Op) -> &'static str {
    match op {
        Op::Ld => "`LD (0 . 1)` loads item 1 of frame 0",
        Op::Ldf => "write `LDF (… RTN)`",
        Op::Sel => "write `SEL (… JOIN) (… JOIN)`",
        _ => "`LDC 1` loads the constant 1",
    }
}

/// Each s-expression as a datum, with the AE that stands for its place. The code of a function is
/// a λ-expression around its instructions, so that a chain of calls can tell it from the top level.
pub(super) fn build(mut forest: Forest, tree: &mut Tree) -> Vec<(Datum, Ae)> {
    let name = tree.intern("code");
    let mut built: Vec<Option<(Datum, Ae)>> = vec![None; forest.nodes.len()];
    // Atoms go first, since checking has added some after their lists.
    for ((node, span), built) in forest.nodes.iter().zip(&mut built) {
        if let Node::Atom(atom) = node {
            *built = Some((atom.clone(), tree.name(name, *span)));
        }
    }
    forest.functions.sort_unstable();
    for (id, (node, span)) in forest.nodes.iter().enumerate() {
        let Node::List(items, tail) = node else { continue };
        let mut list = tail.and_then(|tail| built[tail].clone()).map_or(Datum::Nil, |it| it.0);
        let mut whole = tree.name(name, *span);
        for (item, place) in items.iter().rev().filter_map(|&item| built[item].clone()) {
            list = noted(item, list, Note::Code(place));
            whole = tree.combination(whole, place, *span);
        }
        if forest.functions.binary_search(&id).is_ok() {
            let bv = tree.bind_list(Vec::new(), *span);
            whole = tree.lambda(bv, whole, Role::Anonymous, *span);
        }
        built[id] = Some((list, whole));
    }
    built.into_iter().flatten().collect()
}
