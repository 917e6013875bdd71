//! Programs and their input as people really save them, and files that are no program at all.

use crate::support::{Ran, folder, langx, langx_in};

const PRINTS: &str = "// coffee\nlet café = 2;\nprint (café * 21, \"é\");\n";
const FAILS: &str = "// coffee\nlet café = 2;\nprint (café * nope);\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|c| u8::try_from(c).expect("Latin-1")).collect()
}

/// The ways of saving `text` that change nothing in it.
fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    vec![
        ("UTF-8", text.into()),
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("Windows-1252", windows_1252(text)),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("Ctrl-Z", format!("{text}\x1a").into()),
    ]
}

/// Those, and the ways that change nothing in a program.
fn spellings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let more = [
        ("tabs", text.replace(' ', "\t").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("one accent decomposed", text.replace("(café", "(cafe\u{301}").into()),
    ];
    [encodings(text), more.into()].concat()
}

fn run(name: &str, bytes: &[u8]) -> Ran {
    langx_in(folder(&[(name, bytes)]).path(), &["run", name], b"")
}

/// Runs the program as a file, as an import and from standard input.
fn each_way(bytes: &[u8]) -> [Ran; 3] {
    let folder = folder(&[("a.lx", bytes), ("main.lx", b"import \"a.lx\";")]);
    ["a.lx", "main.lx", "-"].map(|file| langx_in(folder.path(), &["run", file], bytes))
}

#[test]
fn every_spelling_gives_the_same_result() {
    for (how, bytes) in spellings(PRINTS) {
        for ran in each_way(&bytes) {
            assert_eq!((ran.code, &*ran.out), (0, "(42, \"é\")\n"), "{how}: {}", ran.err);
            assert_eq!(ran.err.contains("Windows-1252"), how == "Windows-1252", "{}", ran.err);
        }
    }
}

#[test]
fn every_spelling_gives_the_same_place() {
    for (how, bytes) in spellings(FAILS) {
        for (ran, name) in each_way(&bytes).iter().zip(["a.lx", "a.lx", "<stdin>"]) {
            assert!(ran.code == 3 && ran.err.contains(&format!("{name}:3:15\n")), "{how}: {ran:?}");
        }
    }
}

#[test]
fn landins_notation_is_decoded_too() {
    for (how, bytes) in spellings("// coffee\n(café * 21)\nwhere café = 2\n") {
        assert_eq!(run("a.ae", &bytes).out, "42\n", "{how}");
    }
}

#[test]
fn read_lines_is_decoded_too() {
    for (how, bytes) in encodings("thé\n\nmilk\n") {
        let ran = langx_in(folder(&[]).path(), &["eval", "(read_lines (), read_lines ())"], &bytes);
        assert_eq!(ran.out, "([\"thé\"; \"\"; \"milk\"], [])\n", "{how}");
    }
}

#[test]
fn read_line_is_decoded_too_and_leaves_the_rest() {
    let program = "let a = read_line (); let b = read_line (); let c = read_lines (); (a, b, c, read_line ())";
    for (how, bytes) in encodings("thé\n\nmilk\ncafé\n") {
        let ran = langx_in(folder(&[]).path(), &["eval", program], &bytes);
        assert_eq!(ran.out, "(\"thé\", \"\", [\"milk\"; \"café\"], ())\n", "{how}");
        assert_eq!(ran.err.lines().count(), usize::from(how == "Windows-1252"), "{}", ran.err);
    }
}

#[test]
fn object_code_is_decoded_too() {
    for (how, bytes) in spellings("; coffee\n(LDC (café . 42)\n STOP)\n") {
        assert_eq!(run("a.secd", &bytes).out, "(café . 42)\n", "{how}");
    }
}

#[test]
fn a_stray_byte_does_not_spoil_utf8() {
    let ran = run("a.ae", &["{λx. x}[3]\n// caf".as_bytes(), b"\xe9"].concat());
    assert_eq!(ran.out, "3\n");
    assert!(ran.err.contains("line 2"), "{}", ran.err);
}

#[test]
fn paths_may_hold_spaces_and_any_script() {
    let main = "import \"библиотека/数 学.lx\"; print x; nope".as_bytes();
    let files = [("my work/é.lx", main), ("my work/библиотека/数 学.lx", b"let x = 1;")];
    let ran = langx_in(folder(&files).path(), &["my work/é.lx"], b"");
    assert!(
        ran.err.contains("my work/é.lx:1:38") && ran.err.matches("error").count() == 1,
        "{ran:?}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn paths_and_arguments_need_not_be_utf8() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let (folder, word) = (folder(&[("b.lx", b"let x = 1;")]), OsStr::from_bytes(b"caf\xe9"));
    let inner = folder.path().join(word);
    std::fs::create_dir(&inner).unwrap();
    std::fs::write(inner.join(word), "import \"../b.lx\"; print (x, args)").unwrap();
    let mut langx = std::process::Command::new(crate::support::LANGX);
    let output = langx.arg(inner.join(word)).arg("--").arg(word).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "(1, [\"café\"])\n", "{output:?}");
}

#[test]
fn what_is_not_text_is_named() {
    let utf32: Vec<u8> = "\u{feff}1".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    for (bytes, cause) in [
        (&b"\x7fELF\x02\x01\x01\0\0\0\0\0"[..], "binary"),
        (b"\x89\x01\x02\xfe\x03\x91", "binary"),
        (&utf16(PRINTS, u16::to_le_bytes), "UTF-16 without"),
        (b"\xff\xfe1\0;", "cut short"),
        (&utf32, "UTF-32"),
    ] {
        for (ran, code) in each_way(bytes).iter().zip([2, 3, 2]) {
            assert!(ran.code == code && ran.err.contains(cause), "{cause}: {ran:?}");
        }
    }
}

#[test]
fn a_folder_or_a_missing_file_is_named() {
    for (path, words) in [
        ("examples", "it is a folder"),
        ("nowhere/a.lx", "no such file"),
        ("examples/quens.lx", "did you mean `examples/queens.lx`?"),
        ("examples/queens", "did you mean `examples/queens.lx`?"),
    ] {
        let ran = langx(&["run", path]);
        assert!(ran.code == 2 && ran.err.contains(words), "{ran:?}");
    }
}

#[test]
fn an_empty_file_is_a_program() {
    for bytes in [&b""[..], b"\xef\xbb\xbf", b"\xff\xfe"] {
        assert_eq!(run("a.lx", bytes), Ran { code: 0, out: String::new(), err: String::new() });
    }
}
