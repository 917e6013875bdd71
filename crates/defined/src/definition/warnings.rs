//! What a definition is allowed to say, but is unlikely to mean.

use langx_ae::{Diagnostic, Sources};
use langx_front::lexis::quote;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Machine;

use super::syntax::{File, Id, Phrase, Syntax};
use crate::code::{Case, Op, RULES};
use crate::term::{Shape, Tag};

/// The rules and equations that an earlier one of their own file leaves nothing to do.
pub(super) fn hidden(machine: &Machine, sources: &Sources) -> Vec<Diagnostic> {
    let file = |case: &Case| sources.find(case.span).map(|source| source.span());
    let mut warnings = Vec::new();
    for (id, function) in machine.functions.iter().enumerate() {
        for (number, case) in function.cases.iter().enumerate() {
            let rivals = function.index.find(|argument| case.key(argument));
            let earlier =
                rivals.iter().take_while(|&&rival| rival < number).map(|&it| &function.cases[it]);
            let mut hiders = earlier.filter(|earlier| hides(earlier, case, function.arity));
            let Some(hider) = hiders.find(|hider| file(hider) == file(case)) else { continue };
            let what = match id {
                RULES => format!("the rule {}", quote(&machine.rules[number].name)),
                _ => format!("this equation of {}", quote(&function.name)),
            };
            let warning = Diagnostic::new(format!("{what} can never apply"), case.span)
                .note(hider.span, "this one comes first, and applies whenever it would")
                .hint("put the more particular one first");
            warnings.push(warning);
        }
    }
    warnings
}

/// Runs the conditions of `earlier` on what the pattern of `later` makes sure of.
fn hides(earlier: &Case, later: &Case, arity: usize) -> bool {
    let mut slots: Vec<_> = (0..arity).collect();
    let is_same = |a, b| later.ops[..later.pattern].iter().any(|it| it.0 == Op::Same(a, b));
    earlier.ops[..earlier.conditions()].iter().all(|(op, _)| match *op {
        Op::Test(slot, shape) => match slots.get(slot).and_then(|slot| later.wanted.get(slot)) {
            Some(&(wanted, first)) if wanted == shape => {
                slots.extend(first..first + shape.arity());
                true
            }
            _ => false,
        },
        Op::Same(a, b) => slots.get(a).zip(slots.get(b)).is_some_and(|(&a, &b)| is_same(a, b)),
        _ => {
            // What a clause computes is unknown, and so is everything after it.
            slots.clear();
            op.callee().is_none()
        }
    })
}

/// The instructions that `code` makes and no rule mentions.
pub(super) fn unheeded(machine: &Machine, files: &[File], syntax: &Syntax) -> Vec<Diagnostic> {
    let mut right_sides = FxHashMap::<&str, Vec<Id>>::default();
    for equation in files.iter().flat_map(File::equations) {
        let Some((name, _)) = syntax.head(equation.left) else { continue };
        right_sides.entry(name).or_default().push(equation.right);
    }
    let (mut symbols, mut warnings) = (machine.symbols.clone(), Vec::new());
    // Each phrase that becomes code, with whether it is one instruction or a list of them.
    let is_tree = !machine.vocabulary.is_linear;
    let mut pending: Vec<_> =
        right_sides.get("code").into_iter().flatten().map(|&id| (id, is_tree)).collect();
    let (mut followed, mut reported) = (FxHashSet::default(), FxHashSet::default());
    while let Some((id, is_instruction)) = pending.pop() {
        let (text, shape) = match &syntax[id] {
            Phrase::Symbol(text) | Phrase::Quoted(text) => (text, Shape::Atom(symbols.atom(text))),
            Phrase::Tagged(tag, operands) => {
                pending.extend(operands.iter().map(|&operand| (operand, false)));
                (tag, Shape::Node(Tag::Named(symbols.intern(tag)), operands.len()))
            }
            phrase => {
                match phrase {
                    Phrase::List(items) => {
                        pending.extend(items.iter().rev().map(|&item| (item, true)))
                    }
                    Phrase::Infix(sign @ (":" | "++"), a, b) => {
                        pending.extend([(*b, false), (*a, *sign == ":")])
                    }
                    Phrase::Call(name, _) if followed.insert((name, is_instruction)) => {
                        let sides = right_sides.get(&**name).into_iter().flatten().rev();
                        pending.extend(sides.map(|&side| (side, is_instruction)));
                    }
                    _ => {}
                }
                continue;
            }
        };
        let is_known = shape == Shape::NIL || machine.vocabulary.mentions(shape, &symbols);
        if is_instruction && !is_known && reported.insert(shape) {
            let message = format!("`code` makes {}, which no rule mentions", quote(text));
            warnings.push(
                Diagnostic::new(message, syntax.span(id))
                    .hint(machine.vocabulary.advice(text, &symbols)),
            );
        }
    }
    warnings
}
