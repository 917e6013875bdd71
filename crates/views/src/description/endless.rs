//! Notices a run that is going round.
//!
//! A call that comes back to the same code in the same environment, before it has returned and
//! with no input read, will do so for ever. Each call is compared with one earlier call, which is
//! replaced less and less often, as in Brent's search for a cycle.

use langx_account::{Environment, Outline, Shape, Value};
use langx_ae::{Ae, Form};
use langx_runtime::{Cause, Failure};
use rustc_hash::FxHashSet;

use super::{Run, Stopped};

/// The most values that one comparison looks at, and the most columns of each.
const EFFORT: usize = 200;

/// Watches a run from its first step.
#[derive(Default)]
pub(crate) struct EndlessCalls {
    anchor: Option<Entry>,
    /// The calls since the anchor was set, and how many there may be.
    calls: u64,
    patience: u64,
    /// The two steps that are alike.
    found: Option<[u64; 2]>,
}

/// The state just after a call, in which S is empty.
struct Entry {
    step: u64,
    lambda: Ae,
    environment: Environment,
    depth: usize,
    reads: usize,
}

impl EndlessCalls {
    /// Takes note of the step that `run` has just taken.
    pub(crate) fn watch(&mut self, run: &Run<'_>) {
        let Some(step) = run.last().filter(|_| self.found.is_none()) else { return };
        let (depth, reads) = (run.account().depth(), run.reads());
        self.anchor.take_if(|anchor| depth < anchor.depth || reads != anchor.reads);
        let Some(call) = step.entered() else { return };
        let Some(environment) = run.account().environment() else { return };
        let entry = Entry { step: run.number(), lambda: call.lambda, environment, depth, reads };
        self.calls += 1;
        match &self.anchor {
            Some(anchor) if anchor.is_like(&entry, run.outline) => {
                self.found = Some([anchor.step, entry.step])
            }
            Some(_) if self.calls <= self.patience => {}
            earlier => {
                self.patience =
                    if earlier.is_some() { 2 * self.patience + 1 } else { self.patience };
                (self.anchor, self.calls) = (Some(entry), 0);
            }
        }
    }

    /// `failure`, without the advice to raise a limit that no run like this would stay under.
    pub(crate) fn explain(&self, failure: Failure) -> Stopped {
        let is_limit = matches!(failure.fault().cause(), Cause::StepLimit | Cause::MemoryLimit);
        let endless = self.found.filter(|_| is_limit).map(|[first, again]| {
            format!(
                "the run is going round and will never finish: step {again} makes the same call \
                 as step {first}, which has not returned"
            )
        });
        Stopped { failure: endless.clone().into_iter().fold(failure, Failure::with_hint), endless }
    }
}

impl Entry {
    fn is_like(&self, other: &Entry, outline: &Outline<'_>) -> bool {
        let mut comparison = Comparison { outline, assumed: FxHashSet::default(), effort: EFFORT };
        self.lambda == other.lambda
            && comparison.closures(self.lambda, &self.environment, &other.environment)
    }
}

/// Compares by structure, and says no when that takes too long, which also bounds its recursion.
struct Comparison<'a> {
    outline: &'a Outline<'a>,
    /// Pairs of environments that are being compared, so that a knot is followed once.
    assumed: FxHashSet<(Ae, [u64; 2])>,
    effort: usize,
}

impl Comparison<'_> {
    /// Whether `lambda` does the same in both environments.
    fn closures(&mut self, lambda: Ae, a: &Environment, b: &Environment) -> bool {
        if a.number() == b.number() || !self.assumed.insert((lambda, [a.number(), b.number()])) {
            return true;
        }
        let (first, second) = (a.bindings(self.outline), b.bindings(self.outline));
        self.can_go_on()
            && first.len() == second.len()
            && first
                .zip(second)
                .all(|(a, b)| !self.may_use(lambda, &a.name) || self.values(&a.value, &b.value))
            && a.parent().zip(b.parent()).is_some_and(|(a, b)| self.closures(lambda, &a, &b))
    }

    fn may_use(&self, lambda: Ae, name: &str) -> bool {
        let (outline, mut parts) = (self.outline, vec![lambda]);
        for _ in 0..EFFORT {
            let Some(part) = parts.pop() else { return outline.is_object_code() };
            match outline.program.tree.form(part) {
                Form::Lambda { body, .. } => parts.push(body),
                Form::Combination { rator, rand } => parts.extend([rator, rand]),
                _ if outline.name(part).is_some_and(|it| outline.spelling(it) == name) => {
                    return true;
                }
                Form::Identifier(_) => {}
            }
        }
        true
    }

    fn values(&mut self, a: &Value, b: &Value) -> bool {
        if a.identity().is_some() && a.identity() == b.identity() {
            return true;
        }
        self.can_go_on()
            && match (a.shape(), b.shape()) {
                (Shape::Cell(Some(a)), _) => self.values(&a, b),
                (_, Shape::Cell(Some(b))) => self.values(a, &b),
                (
                    Shape::Closure { lambda, environment },
                    Shape::Closure { lambda: code, environment: other },
                ) => lambda == code && self.closures(lambda, &environment, &other),
                (Shape::List(mut first), Shape::List(mut second)) => loop {
                    match (first.next(), second.next()) {
                        (Some(a), Some(b)) if self.values(&a, &b) => {}
                        (None, None) => break self.opening(a) == self.opening(b),
                        _ => break false,
                    }
                },
                (Shape::Plain, Shape::Plain) => {
                    let [a, b] = [a, b].map(|it| it.show(self.outline, EFFORT));
                    a.text == b.text && !a.is_cut
                }
                _ => false,
            }
    }

    /// The bracket, which tells one sort of list from another.
    fn opening(&self, list: &Value) -> String {
        list.show(self.outline, 2).text
    }

    fn can_go_on(&mut self) -> bool {
        self.effort = self.effort.saturating_sub(1);
        self.effort > 0
    }
}
