//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::bail;

use crate::exit::Exit;
use crate::interrupt;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Whether both are one ordinary file, through whatever links.
#[cfg(unix)]
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let (Ok(a), Ok(b)) = (a.metadata(), b.metadata()) else { return false };
    a.is_file() && (a.dev(), a.ino()) == (b.dev(), b.ino())
}

/// This misses a hard link, but [`save`] replaces only that name and leaves the input as it was.
#[cfg(not(unix))]
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// Writes beside `out` and then renames, so that `out` is at all times its old self or the new.
pub(crate) fn save(out: &Path, contents: &[u8]) -> anyhow::Result<()> {
    let old = out.metadata().ok();
    match &old {
        Some(old) if old.is_dir() => bail!("it is a folder"),
        // A device or a pipe must be written to, not replaced.
        Some(old) if !old.is_file() => return Ok(fs::write(out, contents)?),
        // Renaming would go ahead even where the file is protected.
        Some(_) => drop(File::options().write(true).open(out)?),
        None => {}
    }
    let out = behind_links(out)?;
    let folder = out.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        bail!("there is no folder `{}`", folder.display());
    }
    // Either signal would otherwise end the process and leave the draft behind.
    let _catch = interrupt::catch();
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default())?;

    let create = |path: &Path| File::create_new(path);
    let mut draft = tempfile::Builder::new().prefix(".langx-").make_in(folder, create)?;
    let file = draft.as_file_mut();
    if let Some(old) = old {
        file.set_permissions(old.permissions())?;
    }
    file.write_all(contents)?;
    file.sync_all()?;
    if interrupt::raised() {
        return Err(Exit::Interrupted.into());
    }
    draft.persist(out).map_err(|failed| failed.error)?;
    Ok(())
}

/// The name that a write to `path` would reach, whether or not a file has it yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(target) = path.read_link() else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}
