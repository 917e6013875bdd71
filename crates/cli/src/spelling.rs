//! "Did you mean …?", for commands and files.

use std::fs;
use std::path::{Path, PathBuf};

/// The candidate that `word` is most likely a slip for.
pub(crate) fn nearest<T: AsRef<str>>(word: &str, candidates: impl Iterator<Item = T>) -> Option<T> {
    let (length, word) = (word.chars().count(), word.to_lowercase());
    let slips = |candidate: &T| {
        let candidate = candidate.as_ref().to_lowercase();
        let stem = candidate.rsplit_once('.').map(|(stem, _)| stem);
        if stem == Some(&word) {
            Some(1)
        } else {
            Some(strsim::osa_distance(&word, &candidate)).filter(|&slips| slips < length)
        }
    };
    let allowed = (length / 3).clamp(1, 2);
    candidates
        .filter_map(|candidate| Some((slips(&candidate)?, candidate)))
        .filter(|&(slips, _)| slips <= allowed)
        .min_by(|a, b| (a.0, a.1.as_ref()).cmp(&(b.0, b.1.as_ref())))
        .map(|(_, candidate)| candidate)
}

/// A file beside the missing `path` with much the same name.
pub(crate) fn near_file(path: &Path) -> Option<PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(path.parent()?)).ok()?.flatten();
    let files = entries.take(10_000).filter(|entry| entry.path().is_file());
    let names = files.filter_map(|entry| entry.file_name().into_string().ok());
    Some(path.with_file_name(nearest(&path.file_name()?.to_string_lossy(), names)?))
}
