//! A language's rules, indexed by the kinds they match.

use crate::rule::Action;
use crate::{Becomes, Kind, Kinds, Rule};

/// The paper's initial β-reducer. Where two rules match the same kinds, the earlier one holds.
pub struct Table<K, V, S> {
    rules: Vec<Rule<K, V, S>>,
    /// A row for each left kind, a column for each right kind and a last column for ε.
    cells: Vec<u16>,
    /// Laid out like `cells`.
    stuck: Vec<bool>,
}

const NO_RULE: u16 = u16::MAX;

impl<K: Kind, V, S> Table<K, V, S> {
    const EPSILON: usize = K::ALL.len();

    /// Indexes the rules.
    pub fn new(rules: Vec<Rule<K, V, S>>) -> Self {
        let mut cells = vec![NO_RULE; K::ALL.len() * (Self::EPSILON + 1)];
        // For each kind, the kinds that some rule accepts on its right.
        let mut partners = vec![Kinds::NONE; K::ALL.len()];
        // For each kind, all that it can turn into by way of the terms on its right.
        let mut futures: Vec<Kinds<K>> = K::ALL.iter().map(|&kind| kind.into()).collect();
        // The kinds that some rule removes without the help of a term on their left.
        let mut vanishing = Kinds::NONE;
        for (number, rule) in (0..NO_RULE).zip(&rules).rev() {
            let alone = matches!(rule.action, Action::Alone(_));
            for left in rule.left.iter() {
                let row = left.index();
                if alone {
                    cells[Self::cell(left, Self::EPSILON)] = number;
                } else {
                    rule.right
                        .iter()
                        .for_each(|right| cells[Self::cell(left, right.index())] = number);
                    partners[row] = partners[row].with(rule.right);
                }
                match rule.result {
                    _ if matches!(rule.action, Action::Right(_)) => {}
                    Becomes::Kind(kind) => futures[row] = futures[row].with(kind),
                    Becomes::Right if !alone => futures[row] = futures[row].with(rule.right),
                    Becomes::Left | Becomes::Right => {}
                    Becomes::Nothing => vanishing = vanishing.with(left),
                }
            }
        }
        // Warshall's transitive closure.
        for &via in K::ALL {
            let onward = futures[via.index()];
            for future in futures.iter_mut().filter(|future| future.contains(via)) {
                *future = future.with(onward);
            }
        }
        let mut stuck = Vec::with_capacity(cells.len());
        for accepted in partners.iter().map(|partners| partners.with(vanishing)) {
            stuck.extend(futures.iter().map(|future| !future.meets(accepted)).chain([false]));
        }
        Table { rules, cells, stuck }
    }

    /// Whether `left` and `right` can never combine, whatever follows them.
    ///
    /// The answer looks at kinds alone, so a pair that only its priorities keep apart is not stuck.
    #[inline]
    pub fn is_stuck(&self, left: K, right: K) -> bool {
        self.stuck[Self::cell(left, right.index())]
    }

    #[inline]
    pub(crate) fn pair(&self, left: K, right: K) -> Option<&Rule<K, V, S>> {
        self.rules.get(usize::from(self.cells[Self::cell(left, right.index())]))
    }

    #[inline]
    pub(crate) fn single(&self, kind: K) -> Option<&Rule<K, V, S>> {
        self.rules.get(usize::from(self.cells[Self::cell(kind, Self::EPSILON)]))
    }

    fn cell(left: K, column: usize) -> usize {
        left.index() * (Self::EPSILON + 1) + column
    }
}
