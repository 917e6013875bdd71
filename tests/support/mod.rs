//! Runs the built `langx` as a user would.

// Each test binary uses its own part of this module.
#![allow(dead_code)]

use std::env;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use langx_shell::Engine;

/// The binary under test.
pub(crate) const LANGX: &str = env!("CARGO_BIN_EXE_langx");

/// How one run of `langx` ended.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Ran {
    pub(crate) code: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

/// The names of the engines that `is_wanted` picks from the table, so that a new one gets tested.
pub(crate) fn engines(is_wanted: impl Fn(Engine) -> bool) -> Vec<&'static str> {
    Engine::ALL.iter().filter(|&&engine| is_wanted(engine)).map(|engine| engine.name()).collect()
}

/// The engines that run all of Lang-X.
pub(crate) fn full_engines() -> Vec<&'static str> {
    engines(|engine| !engine.is_defined())
}

/// A path under the root of the repository.
pub(crate) fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Runs `langx` in the root of the repository, with nothing on standard input.
pub(crate) fn langx(args: &[&str]) -> Ran {
    langx_in(&project(""), args, b"")
}

/// Runs `langx` in `folder`, with `input` on standard input. `LANGX_UNDER_TEST` names a program to
/// run in its place, such as one that starts `langx.exe` under Wine.
pub(crate) fn langx_in(folder: &Path, args: &[&str], input: &[u8]) -> Ran {
    let program = env::var_os("LANGX_UNDER_TEST").unwrap_or(LANGX.into());
    let output = assert_cmd::Command::new(program)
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

/// Whether `tool` is on the PATH. If not, the test is [skipped](skip), and should return.
#[must_use]
#[track_caller]
pub(crate) fn has(tool: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    let file = format!("{tool}{}", env::consts::EXE_SUFFIX);
    let is_found = env::split_paths(&path).any(|folder| folder.join(&file).is_file());
    if !is_found {
        skip(&format!("`{tool}` is not on the PATH"));
    }
    is_found
}

/// Says why the rest of a test cannot be run. Under `.ci/run`, that is a failure.
#[track_caller]
pub(crate) fn skip(why: &str) {
    assert!(env::var_os("LANGX_NO_SKIPS").is_none(), "this test may not be skipped, but {why}");
    let line = format!("SKIPPED {}: {why}\n", std::thread::current().name().unwrap_or("a test"));
    // The harness would hide what `eprintln!` writes in a test that passes.
    std::io::stderr().write_all(line.as_bytes()).expect("standard error");
}
