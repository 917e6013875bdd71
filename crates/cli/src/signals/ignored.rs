//! Which signals were ignored when the process started, as under `nohup` or in a script's
//! background job. Asking `sigaction` would take `unsafe`.

use std::process::{Command, Stdio};

/// Those of `signals` that are not ignored. Call it before installing any handler.
pub(super) fn all_but_those(signals: &[i32]) -> Vec<i32> {
    from_linux(signals).or_else(|| from_a_shell(signals)).unwrap_or_else(|| signals.into())
}

fn from_linux(signals: &[i32]) -> Option<Vec<i32>> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let mask = u128::from_str_radix(mask.trim(), 16).ok()?;
    Some(signals.iter().copied().filter(|signal| mask >> (signal - 1) & 1 == 0).collect())
}

/// A child inherits what is ignored, and POSIX forbids a shell to trap such a signal.
fn from_a_shell(signals: &[i32]) -> Option<Vec<i32>> {
    let script = "for signal; do trap \"echo $signal\" $signal; kill -$signal $$; done";
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", script, "sh"]).args(signals.iter().map(i32::to_string));
    let output = shell.stdin(Stdio::null()).output().ok().filter(|it| it.status.success())?;
    String::from_utf8(output.stdout).ok()?.lines().map(|line| line.parse().ok()).collect()
}

#[cfg(all(test, target_os = "linux"))]
#[test]
fn a_shell_gives_the_same_answer_as_linux() {
    let signals = [1, 2, 3, 15];
    assert_eq!(from_a_shell(&signals), from_linux(&signals));
    // Again, in a copy of this test that starts with two of them ignored.
    if std::env::var_os("AGAIN").is_none() {
        let mut again = Command::new("sh");
        again.args(["-c", "trap '' 2 15; exec \"$0\" a_shell_gives"]).env("AGAIN", "1");
        assert!(again.arg(std::env::current_exe().unwrap()).output().unwrap().status.success());
    }
}
