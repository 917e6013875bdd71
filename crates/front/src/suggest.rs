//! "Did you mean …?"

/// Names longer than this are not compared.
const LONGEST: usize = 64;

/// How many candidates each name gets once the budget is spent.
const FEW: usize = 8;

/// Finds near misses, within a budget that keeps a file full of unknown names linear.
pub(crate) struct Speller {
    budget: usize,
}

impl Default for Speller {
    fn default() -> Self {
        Speller { budget: 500_000 }
    }
}

impl Speller {
    /// The candidate that `name` most likely misspells. Give the likeliest candidates first.
    pub(crate) fn closest<'a>(
        &mut self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        if name.len() > LONGEST {
            return None;
        }
        let allowed = (name.chars().count() + 1) / 4 + usize::from(name.len() == 6);
        let candidates = candidates.into_iter().take(self.budget.max(FEW));
        let distances = candidates.filter_map(|candidate| {
            self.budget = self.budget.saturating_sub(1);
            if candidate == name || candidate.len().abs_diff(name.len()) > 2 * allowed {
                None
            } else if candidate.eq_ignore_ascii_case(name) {
                Some((0, candidate))
            } else {
                let distance = strsim::osa_distance(name, candidate);
                (distance <= allowed).then_some((distance, candidate))
            }
        });
        distances.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
    }
}
