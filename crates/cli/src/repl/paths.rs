//! Paths as they are typed, completed or dropped on a terminal.

use std::path::{Path, PathBuf, is_separator};

use rustyline::completion::{Pair, unescape};

/// The file that the rest of a line names: as it stands, in quotes, or with a shell's escapes.
pub(super) fn named(text: &str) -> PathBuf {
    let unquoted = ['"', '\''].into_iter().find_map(|quote| {
        let rest = text.strip_prefix(quote)?;
        Some(rest.strip_suffix(quote).unwrap_or(rest).replace("'\\''", "'"))
    });
    let bare = unquoted.as_deref().unwrap_or(text);
    let unescaped = unescape(bare, (!cfg!(windows)).then_some('\\'));
    let found = [text, bare, &unescaped].map(with_home).into_iter().find(|path| path.exists());
    found.unwrap_or_else(|| with_home(&unescaped))
}

fn with_home(text: &str) -> PathBuf {
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}

/// The names that could end `typed`, and how many of its bytes they replace. Nothing is escaped,
/// since the rest of the line is one path.
pub(super) fn completions(typed: &str) -> (usize, Vec<Pair>) {
    let typed = typed.strip_prefix(['"', '\'']).unwrap_or(typed);
    let (folder, start) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
    let entries = Path::new(".").join(named(folder)).read_dir().into_iter().flatten().flatten();
    let mut names: Vec<String> = entries
        .filter_map(|entry| {
            let name = entry.file_name().into_string().ok().filter(|it| it.starts_with(start))?;
            let is_wanted = !name.contains(langx_ae::is_active)
                && (!start.is_empty() || !name.starts_with('.'));
            is_wanted.then(|| name + if entry.path().is_dir() { "/" } else { "" })
        })
        .collect();
    names.sort_unstable();
    let pair = |name: String| Pair { display: name.clone(), replacement: name };
    (start.len(), names.into_iter().map(pair).collect())
}
