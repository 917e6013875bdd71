//! "Did you mean …?", for commands and files.

use std::fs;
use std::path::{Path, PathBuf};

use langx_ae::did_you_mean_within;

/// The candidate that `word` is most likely a slip for. It may lack the candidate's extension.
pub(crate) fn nearest<T: AsRef<str>>(word: &str, candidates: impl Iterator<Item = T>) -> Option<T> {
    let mut candidates = Vec::from_iter(candidates);
    candidates.sort_by(|a, b| a.as_ref().cmp(b.as_ref()));
    let has_stem = |it: &T| {
        it.as_ref().rsplit_once('.').is_some_and(|(stem, _)| stem.eq_ignore_ascii_case(word))
    };
    let length = word.chars().count();
    match candidates.iter().position(has_stem) {
        Some(at) => Some(candidates.swap_remove(at)),
        None => did_you_mean_within(
            (length / 3).clamp(1, 2).min(length.saturating_sub(1)),
            word,
            candidates,
        ),
    }
}

/// A file beside the missing `path` with much the same name.
pub(crate) fn near_file(path: &Path) -> Option<PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(path.parent()?)).ok()?.flatten();
    let files = entries.take(10_000).filter(|entry| entry.path().is_file());
    let names = files.filter_map(|entry| entry.file_name().into_string().ok());
    Some(path.with_file_name(nearest(&path.file_name()?.to_string_lossy(), names)?))
}
