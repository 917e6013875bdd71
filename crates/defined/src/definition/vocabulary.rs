//! What the rules reveal of a machine's instructions: enough to read and to list its object code.

use std::collections::BTreeMap;

use langx_ae::{counted, did_you_mean};
use langx_front::lexis::quote;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::code::{Case, Function, FunctionId, Op, RULES};
use crate::index::Key;
use crate::term::{Atom, Shape, Symbols, Tag};

#[derive(Debug, Default)]
pub(crate) struct Vocabulary {
    /// The symbols and tags that a running machine knows, by their text in capitals.
    words: BTreeMap<String, Vec<Shape>>,
    /// What a rule wants at the head of the control, each with how many more items it takes.
    instructions: FxHashMap<Shape, usize>,
    /// Whether code is a list of instructions, and not a tree of them.
    pub(crate) is_linear: bool,
}

impl Vocabulary {
    pub(super) fn new(
        functions: &[Function],
        [start, result]: [FunctionId; 2],
        control: Option<usize>,
        symbols: &Symbols,
    ) -> Self {
        let mut vocabulary = Vocabulary::default();
        let registers = control.map_or(0..functions[RULES].arity, |control| control..control + 1);
        for rule in &functions[RULES].cases {
            for register in registers.clone() {
                let Some(key) = rule.key(register) else { continue };
                vocabulary.is_linear |= matches!(key, Key::Head(_));
                if key.shape().symbol().is_some()
                    || (symbols.is_lisp && key == Key::Head(Shape::NIL))
                {
                    vocabulary.instructions.entry(key.shape()).or_insert(operands(rule, register));
                    vocabulary.learn(key.shape(), symbols);
                }
            }
        }
        // A `start` that puts its code in a list of one takes a tree.
        let wraps = [Op::Load(0), Op::Atom(Atom::Nil), Op::Build(Tag::Pair, 2)];
        let mut triples = functions[start].cases.iter().flat_map(|case| case.ops.windows(3));
        vocabulary.is_linear &= !triples.any(|ops| ops.iter().map(|it| &it.0).eq(&wraps));

        let (mut pending, mut seen) = (vec![start, result, RULES], FxHashSet::default());
        while let Some(function) = pending.pop() {
            let cases = &functions[function].cases;
            let last = cases.iter().position(|case| case.conditions() == 0).unwrap_or(cases.len());
            for (op, _) in cases.iter().take(last + 1).flat_map(|case| &case.ops) {
                pending.extend(op.callee().filter(|&callee| seen.insert(callee)));
                op.shape().inspect(|&shape| vocabulary.learn(shape, symbols));
            }
        }
        vocabulary
    }

    fn learn(&mut self, shape: Shape, symbols: &Symbols) {
        let Some(symbol) = shape.symbol() else { return };
        let shapes = self.words.entry(symbols.text(symbol).to_uppercase()).or_default();
        shapes.extend((!shapes.contains(&shape)).then_some(shape));
    }

    /// What `word` may mean in any letter case, instructions first. If it is spelt exactly as one
    /// of them, it means only that.
    pub(crate) fn meanings(&self, word: &str, symbols: &Symbols) -> Vec<Shape> {
        let mut shapes = self.words.get(&word.to_uppercase()).cloned().unwrap_or_default();
        let is_exact = |shape: &Shape| shape.symbol().is_some_and(|it| symbols.text(it) == word);
        if shapes.iter().any(is_exact) {
            shapes.retain(is_exact);
        }
        shapes
    }

    pub(crate) fn mentions(&self, shape: Shape, symbols: &Symbols) -> bool {
        let word = shape.symbol().map(|symbol| symbols.text(symbol).to_uppercase());
        word.and_then(|word| self.words.get(&word)).is_some_and(|shapes| shapes.contains(&shape))
    }

    /// If some rule is for this instruction, how many of the items after it are its operands.
    pub(crate) fn operands(&self, shape: Shape) -> Option<usize> {
        self.instructions.get(&shape).copied()
    }

    /// What to do about an instruction that the rules do not know.
    pub(crate) fn advice(&self, word: &str, symbols: &Symbols) -> String {
        if let Some(shape) = self.meanings(word, symbols).first()
            && let Some(symbol) = shape.symbol()
        {
            let operands = counted(shape.arity(), "operand");
            return format!("the rules have `{}`, with {operands}", symbols.text(symbol));
        }
        match self.nearest(word, symbols) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("the machine has no rule for {}", quote(word)),
        }
    }

    /// The symbol or tag that `word` most likely misspells, in any letter case.
    pub(crate) fn nearest(&self, word: &str, symbols: &Symbols) -> Option<String> {
        let nearest = did_you_mean(&word.to_uppercase(), self.words.keys())?;
        Some(symbols.text(self.words[nearest][0].symbol()?))
    }
}

/// How many items a rule takes from a register after the first.
fn operands(rule: &Case, register: usize) -> usize {
    let tail =
        |slot: &usize| rule.wanted.get(slot).filter(|it| it.0 == Shape::PAIR).map(|it| it.1 + 1);
    std::iter::successors(Some(register), tail).count().saturating_sub(2)
}
