//! The file is written whole or not at all, and never over the program.

#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Output};

use crate::support::{LANGX, Ran, folder, langx_in, skip};

const NOBODY: u32 = 65534;
const MAIN: &[u8] = b"import \"lib.lx\"; one";
const LIB: &[u8] = b"let one = 1;";

fn project() -> tempfile::TempDir {
    folder(&[("main.lx", MAIN), ("lib.lx", LIB), ("old.html", b"old")])
}

fn save(folder: &Path, out: &str) -> Ran {
    langx_in(folder, &["step", "main.lx", "--html", out], b"")
}

fn shell(folder: &Path, script: &str) -> Output {
    Command::new("sh").args(["-c", script, LANGX]).current_dir(folder).output().unwrap()
}

fn is_page(text: &str) -> bool {
    text.starts_with("<!DOCTYPE html>") && text.ends_with("</html>\n")
}

fn assert_untouched(folder: &Path, entries: usize) {
    let contents = ["main.lx", "lib.lx", "old.html"].map(|it| fs::read(folder.join(it)).unwrap());
    assert_eq!(contents, [MAIN, LIB, b"old"]);
    assert_eq!(fs::read_dir(folder).unwrap().count(), entries);
}

#[test]
fn it_refuses_its_input_under_any_name() {
    let project = project();
    let here = project.path();
    symlink("main.lx", here.join("soft.html")).unwrap();
    symlink(".", here.join("same")).unwrap();
    fs::hard_link(here.join("lib.lx"), here.join("hard.html")).unwrap();
    for out in ["main.lx", "./lib.lx", "soft.html", "hard.html", "same/main.lx"] {
        let ran = save(here, out);
        assert_eq!(ran.code, 2, "{out}");
        assert!(ran.err.contains("its own input"), "{}", ran.err);
    }
    assert_eq!(shell(here, "\"$0\" step - --html lib.lx < lib.lx").status.code(), Some(2));
    assert_untouched(here, 6);
}

#[test]
fn a_write_that_fails_half_way_leaves_everything_as_it_was() {
    let project = project();
    for out in ["old.html", "new.html"] {
        let ran = shell(project.path(), &format!("ulimit -f 8; \"$0\" step main.lx --html {out}"));
        assert_eq!(ran.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&ran.stderr).contains("cannot write"));
    }
    assert_untouched(project.path(), 3);
}

#[test]
fn a_rejected_program_writes_nothing() {
    let project = project();
    let ran = langx_in(project.path(), &["step", "-e", "1 +", "--html", "old.html"], b"");
    assert_eq!(ran.code, 3);
    assert_untouched(project.path(), 3);
}

#[test]
fn a_place_that_cannot_be_written_is_explained() {
    let project = project();
    symlink("round", project.path().join("round")).unwrap();
    for (out, why) in [(".", "a folder"), ("no/page.html", "no folder `no`"), ("round", "circle")] {
        let ran = save(project.path(), out);
        assert_eq!(ran.code, 2);
        assert!(ran.err.contains(why), "{}", ran.err);
    }
    assert_untouched(project.path(), 4);
}

#[test]
fn replacing_a_page_keeps_its_links_and_permissions() {
    let project = project();
    let (old, link) = (project.path().join("old.html"), project.path().join("link.html"));
    fs::set_permissions(&old, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("old.html", &link).unwrap();
    assert_eq!(save(project.path(), "link.html").code, 0);
    assert!(link.is_symlink() && is_page(&fs::read_to_string(&old).unwrap()));
    assert_eq!(old.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_new_page_can_be_read_by_a_web_server() {
    let project = project();
    assert!(
        shell(project.path(), "umask 022; \"$0\" step main.lx --html new.html").status.success()
    );
    let mode = project.path().join("new.html").metadata().unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o644);
}

#[test]
fn it_writes_to_standard_output_and_into_a_pipe() {
    let project = project();
    assert!(is_page(&save(project.path(), "-").out));
    let script = "mkfifo pipe; cat pipe & \"$0\" step main.lx --html pipe; wait; test -p pipe";
    let ran = shell(project.path(), script);
    assert!(ran.status.success() && is_page(&String::from_utf8_lossy(&ran.stdout)));
}

#[test]
fn a_stream_that_leads_to_a_file_is_added_to() {
    for way in ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log", "log >> log"] {
        let project = project();
        let script = format!("echo before > log; \"$0\" step main.lx --html {way}; cat log");
        let log = String::from_utf8(shell(project.path(), &script).stdout).unwrap();
        assert!(log.starts_with("before\n<!DOCTYPE html>") && log.contains("</html>"), "{way}");
    }
}

#[test]
fn a_hard_link_sees_the_new_page_or_the_old() {
    let project = project();
    let twin = project.path().join("twin.html");
    fs::hard_link(project.path().join("old.html"), &twin).unwrap();
    let ran = shell(project.path(), "ulimit -f 8; \"$0\" step main.lx --html old.html");
    assert_eq!(ran.status.code(), Some(2));
    assert_untouched(project.path(), 4);
    fs::write(&twin, "longer than the page".repeat(100_000)).unwrap();
    assert_eq!(save(project.path(), "old.html").code, 0);
    assert!(is_page(&fs::read_to_string(twin).unwrap()));
}

#[test]
fn a_page_keeps_its_owner() {
    let project = project();
    let old = project.path().join("old.html");
    if chown(&old, Some(NOBODY), Some(NOBODY)).is_err() {
        return skip("only root can give a file away");
    }
    assert_eq!(save(project.path(), "old.html").code, 0);
    let new = old.metadata().unwrap();
    assert_eq!((new.uid(), new.gid()), (NOBODY, NOBODY));
}

#[test]
fn a_writable_page_in_a_read_only_folder_is_replaced() {
    let project = project();
    let (here, old) = (project.path(), project.path().join("old.html"));
    // A copy, since the build's folder may be closed to another user.
    let script = "cp \"$0\" langx; chmod a+rx *; chmod 666 old.html; chmod 555 .";
    assert!(shell(here, script).status.success());
    let mut langx = Command::new(here.join("langx"));
    if old.metadata().unwrap().uid() == 0 {
        // Nothing is read-only to root.
        langx.uid(NOBODY);
    }
    let ran = langx.args(["step", "main.lx", "--html", "old.html"]).current_dir(here).output();
    fs::set_permissions(here, fs::Permissions::from_mode(0o700)).unwrap();
    assert!(ran.unwrap().status.success() && is_page(&fs::read_to_string(old).unwrap()));
}
