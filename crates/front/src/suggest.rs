//! "Did you mean …?"

use langx_ae::did_you_mean;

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
        let candidates = candidates.into_iter().take(self.budget.max(FEW));
        did_you_mean(name, candidates.inspect(|_| self.budget = self.budget.saturating_sub(1)))
    }
}
