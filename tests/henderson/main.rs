//! Henderson's machine, through the command line.

mod compiling;
mod object_code;
mod sizes;
#[path = "../support/mod.rs"]
mod support;
mod traces;

use support::{Ran, folder, langx_in};

/// Runs `langx WORDS… NAME -- ARGS…` on a file with this text.
fn on_file(words: &[&str], name: &str, text: &str, args: &[&str]) -> Ran {
    let folder = folder(&[(name, text.as_bytes())]);
    let dashes = if args.is_empty() { &[][..] } else { &["--"] };
    langx_in(folder.path(), &[words, &[name], dashes, args].concat(), b"")
}

/// What a run that succeeds prints, less its last line break.
#[track_caller]
fn output(ran: Ran) -> String {
    assert_eq!(ran.code, 0, "{}", ran.err);
    ran.out.trim_end().into()
}

#[track_caller]
fn value(code: &str, args: &[&str]) -> String {
    output(on_file(&["run"], "test.secd", code, args))
}

/// Object code on one line, without its comments.
fn squeezed(code: &str) -> String {
    let words =
        code.lines().flat_map(|line| line.split(';').take(1).flat_map(str::split_whitespace));
    words.collect::<Vec<_>>().join(" ").replace("( ", "(").replace(" )", ")")
}
