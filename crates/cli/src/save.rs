//! Writes a file whole or not at all, and changes nothing about it but what it holds.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use anyhow::bail;
use same_file::Handle;
use tempfile::NamedTempFile;

use crate::output::Stdout;
use crate::signals;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Whether `path` leads to the ordinary file that `other` has open.
pub(crate) fn is_same_file(path: &Path, other: io::Result<Handle>) -> bool {
    path.is_file() && matches!((Handle::from_path(path), other), (Ok(a), Ok(b)) if a == b)
}

/// Leaves `out` as its old self or the new. A stream is added to, as it would be by printing.
pub(crate) fn save(out: &Path, contents: &[u8]) -> anyhow::Result<()> {
    if is_same_file(out, Handle::stdout()) {
        return Ok(Stdout.write_all(contents)?);
    } else if is_same_file(out, Handle::stderr()) {
        return Ok(io::stderr().write_all(contents)?);
    }
    let (old, target) = (out.metadata().ok(), behind_links(out)?);
    if let Some(old) = &old {
        if old.is_dir() {
            bail!("it is a folder");
        } else if !old.is_file() || is_descriptor(&target) {
            return Ok(File::options().append(true).open(out)?.write_all(contents)?);
        }
    }
    if !folder_of(&target).is_dir() {
        bail!("there is no folder `{}`", folder_of(&target).display());
    }
    // Either kind of signal would otherwise end the process half-way.
    let _postponed = signals::postpone();
    #[cfg(unix)]
    signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default())?;

    let create = |path: &Path| File::create_new(path);
    let draft = tempfile::Builder::new().prefix(".langx-").make_in(folder_of(&target), create);
    let Some(old) = old else { return Ok(fill(draft?, contents)?.persist(target).map(drop)?) };
    // Renaming would go ahead even where the file is protected.
    drop(File::options().write(true).open(&target)?);
    if let Some(draft) = draft.ok().filter(|draft| make_alike(draft.as_file(), &old).is_ok())
        && fill(draft, contents)?.persist(&target).is_ok()
    {
        return Ok(());
    }
    Ok(overwrite(&target, contents)?)
}

fn fill(mut draft: NamedTempFile, contents: &[u8]) -> io::Result<NamedTempFile> {
    draft.as_file_mut().write_all(contents)?;
    draft.as_file().sync_all()?;
    Ok(draft)
}

/// Fails unless renaming `draft` would keep the old file's other names, owner and permissions.
#[cfg(unix)]
fn make_alike(draft: &File, old: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    if old.nlink() > 1 {
        return Err(io::ErrorKind::TooManyLinks.into());
    }
    fchown(draft, Some(old.uid()), Some(old.gid()))?;
    draft.set_permissions(old.permissions())
}

#[cfg(not(unix))]
fn make_alike(_: &File, _: &Metadata) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Writes into the file itself, and puts back what it held if that fails.
fn overwrite(path: &Path, contents: &[u8]) -> io::Result<()> {
    let Ok(mut file) = File::options().read(true).write(true).open(path) else {
        return fs::write(path, contents);
    };
    let (length, mut covered) = (file.metadata()?.len(), Vec::new());
    (&file).take(contents.len() as u64).read_to_end(&mut covered)?;
    let mut put = |start: &[u8], length: u64| {
        file.rewind()?;
        file.write_all(start)?;
        file.set_len(length)?;
        file.sync_all()
    };
    put(contents, contents.len() as u64).inspect_err(|_| _ = put(&covered, length))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|it| *it != Path::new("")).unwrap_or(Path::new("."))
}

/// Whether `path` names a file that a process has open, as `/dev/fd/3` does.
fn is_descriptor(path: &Path) -> bool {
    let folder = folder_of(path).canonicalize().unwrap_or_default();
    folder.ends_with("fd") && (folder.starts_with("/proc") || folder == Path::new("/dev/fd"))
}

/// The name that a write to `path` would reach, whether or not a file has it yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        match path.read_link() {
            Ok(target) if !is_descriptor(&path) => path = path.with_file_name("").join(target),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its symbolic links go round in a circle"))
}
