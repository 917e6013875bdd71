//! Finds the files that a program imports.

use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};

use langx_front::{LoadError, Loaded, Loader};

use super::Reader;

/// The files of one program, by identity.
#[derive(Debug, Default)]
pub(crate) struct Files {
    pub(super) reader: Reader,
    known: HashMap<String, Known>,
}

#[derive(Debug)]
struct Known {
    path: PathBuf,
    /// Where its own imports start from.
    folder: PathBuf,
    text: String,
}

impl Files {
    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.known.values().map(|file| &*file.path)
    }

    /// Notes a file that has been read, and gives its identity.
    pub(super) fn remember(&mut self, path: &Path, text: &str) -> String {
        // A link to a script finds the imports beside the script. A pipe has nothing beside it.
        let real = match path.canonicalize() {
            _ if !path.is_file() => PathBuf::new(),
            Ok(target) if path.is_symlink() => target,
            _ => path.into(),
        };
        let folder = real.parent().map(PathBuf::from).unwrap_or_default();
        let identity = identity(path);
        self.known.insert(identity.clone(), Known { path: path.into(), folder, text: text.into() });
        identity
    }
}

impl Loader for Files {
    fn load(&mut self, importer: Option<&str>, path: &str) -> Result<Loaded, LoadError> {
        let folder = importer.and_then(|importer| self.known.get(importer)).map(|f| &*f.folder);
        let path = shortened(&folder.unwrap_or(Path::new("")).join(path));
        let (identity, name) = (identity(&path), path.display().to_string());
        if let Some(known) = self.known.get(&identity) {
            return Ok(Loaded { identity, name, text: known.text.clone() });
        }
        let text = self.reader.file(&path).map_err(|why| LoadError { reason: why.to_string() })?;
        Ok(Loaded { identity: self.remember(&path, &text), name, text })
    }
}

/// Debug formatting keeps apart the paths that are not UTF-8.
fn identity(path: &Path) -> String {
    format!("{:?}", path.canonicalize().as_deref().unwrap_or(path))
}

/// Drops `.` and `folder/..`, where that names the same file.
fn shortened(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if short.file_name().is_some() && !short.is_symlink() => {
                short.pop();
            }
            _ => short.push(part),
        }
    }
    short
}
