//! What the command does with files on every system. `.ci/windows` repeats these under Wine.

use std::fs;

use crate::support::{folder, langx_in};

#[test]
fn imports_start_from_the_folder_of_the_importer_and_run_once() {
    let folder = folder(&[
        (
            "my course/main.lx",
            b"import \"lib/a.lx\";\r\nimport \"./lib/../b.lx\";\r\nprint (a + b);",
        ),
        ("my course/lib/a.lx", b"import \"../b.lx\"; let a = b * 2;"),
        ("my course/b.lx", b"print \"b\"; let b = 14;"),
    ]);
    let ran = langx_in(folder.path(), &["run", "my course/main.lx"], b"");
    assert_eq!((ran.code, &*ran.out, &*ran.err), (0, "b\n42\n", ""));
}

#[test]
fn an_import_that_is_missing_or_circular_is_rejected_at_its_place() {
    let folder = folder(&[("a.lx", b"import \"b.lx\";"), ("b.lx", b"\nimport \"a.lx\";")]);
    let ran = langx_in(folder.path(), &["run", "a.lx"], b"");
    assert!(ran.code == 3 && ran.err.contains("b.lx:2:"), "{ran:?}");
    let ran = langx_in(folder.path(), &["eval", "import \"c.lx\";"], b"");
    assert!(ran.code == 3 && ran.err.contains("no such file"), "{ran:?}");
}

#[test]
fn a_page_is_saved_and_replaced_but_never_over_its_input() {
    let folder = folder(&[("λ.lx", b"1 + 2"), ("old.html", &[b'x'; 1 << 20])]);
    let save = |out| langx_in(folder.path(), &["step", "λ.lx", "--html", out], b"");
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!((save("new.html").code, save("old.html").code), (0, 0));
    assert!(read("new.html").contains("</html>") && read("new.html") == read("old.html"));
    assert_eq!((save("./λ.lx").code, save("nowhere/a.html").code), (2, 2));
    assert_eq!(read("λ.lx"), "1 + 2");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 3, "a draft was left behind");
}
