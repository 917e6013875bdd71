//! Runs the built `langx` as a user would.

// Each test binary uses its own part of this module.
#![allow(dead_code)]

use std::path::{Path, PathBuf};
use std::time::Duration;

/// The binary under test.
pub(crate) const LANGX: &str = env!("CARGO_BIN_EXE_langx");

/// How one run of `langx` ended.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Ran {
    pub(crate) code: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

/// A path under the root of the repository.
pub(crate) fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Runs `langx` in the root of the repository, with nothing on standard input.
pub(crate) fn langx(args: &[&str]) -> Ran {
    langx_in(&project(""), args, b"")
}

/// Runs `langx` in `folder`, with `input` on standard input.
pub(crate) fn langx_in(folder: &Path, args: &[&str], input: &[u8]) -> Ran {
    let output = assert_cmd::Command::new(LANGX)
        .current_dir(folder)
        .args(args)
        .env_remove("COLUMNS")
        .env_remove("CLICOLOR_FORCE")
        .write_stdin(input)
        .timeout(Duration::from_secs(300))
        .output()
        .expect("langx starts");
    Ran {
        code: output.status.code().expect("langx exits by itself"),
        out: String::from_utf8_lossy(&output.stdout).into_owned(),
        err: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

/// A scratch folder that holds these files and is removed when dropped.
pub(crate) fn folder(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().expect("a scratch folder");
    for (name, contents) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().expect("a parent")).expect("a subfolder");
        std::fs::write(path, contents).expect("a scratch file");
    }
    folder
}
