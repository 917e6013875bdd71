//! Reads the [`Ir`] backwards to mark the last use of each variable, drop the steps that nothing
//! needs, and list what each closure captures.

use std::collections::BTreeSet;

use langx_ae::deeper;

use crate::few::Few;
use crate::ir::{Atom, BlockId, FunctionId, GroupId, Ir, Make, Operation, Step, Var};

/// The most values that a closure copies from the closure around it.
const MAX_COPIED: usize = 48;

pub(crate) fn analyse(ir: &mut Ir) {
    let mut liveness = Liveness {
        live: vec![false; ir.variables.len()],
        ir,
        function: FunctionId::MAIN,
        made_live: Vec::new(),
        captured: BTreeSet::new(),
    };
    liveness.function(FunctionId::MAIN);
    liveness.function(FunctionId::FIX);
}

struct Liveness<'a> {
    ir: &'a mut Ir,
    function: FunctionId,
    /// Whether each variable is used after this point.
    live: Vec<bool>,
    /// The variables in the order they became live, so that a branch can be undone.
    made_live: Vec<Var>,
    /// The variables of enclosing functions that the current group uses.
    captured: BTreeSet<Var>,
}

impl Liveness<'_> {
    fn function(&mut self, id: FunctionId) {
        let outer = std::mem::replace(&mut self.function, id);
        self.block(self.ir[id].body);
        self.ir[id].parameters.iter().for_each(|parameter| self.define(parameter));
        self.function = outer;
    }

    fn block(&mut self, id: BlockId) {
        let mut block = std::mem::take(&mut self.ir[id]);
        self.read(&mut block.results);
        let mut needed: Vec<bool> =
            deeper(|| block.steps.iter_mut().rev().map(|step| self.step(step)).collect());
        block.steps.retain(|_| needed.pop() == Some(true));
        self.ir[id] = block;
    }

    /// Whether the step is needed.
    fn step(&mut self, step: &mut Step) -> bool {
        let harmless = match step.operation {
            Operation::Make(Make::Product) | Operation::Closures(_) => true,
            Operation::Make(Make::List) => step.operands.len() == 1 && !self.ir.knots,
            _ => false,
        };
        if harmless && !step.targets.iter().any(|target| self.live[target.0 as usize]) {
            return false;
        }
        step.targets.iter().for_each(|target| self.define(target));
        match step.operation {
            Operation::If(arms) => self.branches(arms),
            Operation::Closures(group) => step.operands = self.captures(group),
            _ => {}
        }
        self.read(&mut step.operands);
        true
    }

    fn branches(&mut self, [first, second]: [BlockId; 2]) {
        let mark = self.made_live.len();
        self.block(first);
        let mut only_first = self.made_live.split_off(mark);
        only_first.retain(|var| std::mem::take(&mut self.live[var.0 as usize]));
        self.block(second);
        only_first.into_iter().for_each(|var| _ = self.make_live(var));
    }

    fn captures(&mut self, group: GroupId) -> Few<Atom> {
        let outer = std::mem::take(&mut self.captured);
        self.ir[group].members.clone().into_iter().for_each(|(_, id)| self.function(id));
        let mut captured = std::mem::replace(&mut self.captured, outer);
        self.ir[group].members.iter().for_each(|(var, _)| _ = captured.remove(var));
        // Variables are numbered as they are met, so the older ones belong further out.
        let (oldest_near, _) = self.ir[self.ir[self.function].group].members[0];
        let near = captured.split_off(&oldest_near);
        if captured.len() > MAX_COPIED {
            self.ir[group].linked = true;
            if captured.len() > self.captured.len() {
                std::mem::swap(&mut captured, &mut self.captured);
            }
            self.captured.extend(std::mem::take(&mut captured));
        }
        captured.into_iter().chain(near).map(Atom::Variable).collect()
    }

    fn define(&mut self, var: Var) {
        self.ir[var].used = std::mem::take(&mut self.live[var.0 as usize]);
    }

    fn read(&mut self, operands: &mut [Atom]) {
        for operand in operands.iter_mut().rev() {
            match operand.var() {
                Some(var) if self.ir[var].owner != self.function => _ = self.captured.insert(var),
                Some(var) if self.make_live(var) => *operand = Atom::Last(var),
                _ => {}
            }
        }
    }

    /// Makes `var` live, and says whether that is news.
    fn make_live(&mut self, var: Var) -> bool {
        let news = !std::mem::replace(&mut self.live[var.0 as usize], true);
        self.made_live.extend(news.then_some(var));
        news
    }
}
