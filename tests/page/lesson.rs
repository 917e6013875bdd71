//! The transcripts in `docs/lesson.md` are what the commands print.
//!
//! `UPDATE_LESSON=1 cargo test --test page lesson` rewrites them.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{LANGX, project};

/// What a shell prints for `command`, errors included.
fn transcript(command: &str, folder: &Path) -> String {
    let output = Command::new("sh")
        .args(["-c", &format!("langx() {{ \"$0\" \"$@\"; }}\nexec 2>&1\n{command}"), LANGX])
        .current_dir(folder)
        .env("COLUMNS", "100")
        .env_remove("CLICOLOR_FORCE")
        .stdin(Stdio::null())
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap()
}

/// In a `console` block, each line that starts with `$ ` is a command, and the rest is output. A
/// block whose first line is `// NAME` is a file that later commands can use.
fn refreshed(lesson: &str, folder: &Path) -> String {
    let parts = lesson.split("```").enumerate().map(|(index, part)| {
        let (language, block) =
            part.split_once('\n').filter(|_| index % 2 == 1).unwrap_or_default();
        if let Some(name) = block.lines().next().and_then(|line| line.strip_prefix("// ")) {
            std::fs::write(folder.join(name), block).unwrap();
        }
        if language != "console" {
            return part.to_owned();
        }
        let commands = block.lines().filter_map(|line| line.strip_prefix("$ "));
        let runs = commands.map(|command| format!("$ {command}\n{}", transcript(command, folder)));
        format!("console\n{}", runs.collect::<String>())
    });
    parts.collect::<Vec<_>>().join("```")
}

#[test]
fn its_transcripts_are_true() {
    let (path, folder) = (project("docs/lesson.md"), tempfile::tempdir().unwrap());
    let lesson = std::fs::read_to_string(&path).unwrap();
    assert!(lesson.contains("```console\n$ langx"));
    let fresh = refreshed(&lesson, folder.path());
    if std::env::var_os("UPDATE_LESSON").is_some() {
        return std::fs::write(path, fresh).unwrap();
    }
    let hint = "if the change is meant, run with UPDATE_LESSON=1 and reread the prose";
    for (index, (written, printed)) in lesson.lines().zip(fresh.lines()).enumerate() {
        assert_eq!(written, printed, "line {} of the lesson: {hint}", index + 1);
    }
    assert_eq!(lesson.lines().count(), fresh.lines().count(), "{hint}");
}
