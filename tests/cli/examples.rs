//! Runs the programs in `examples/`, and those in the manual.

use std::fs;
use std::path::PathBuf;

use crate::support::{full_engines, langx, langx_in, project};

fn programs_in(folder: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(project(folder)).expect("a folder").map(|e| e.expect("a file").path());
    let is_program =
        |path: &PathBuf| path.extension().is_some_and(|e| e == "lx" || e == "ae" || e == "secd");
    let programs: Vec<_> = paths.filter(is_program).collect();
    assert!(!programs.is_empty(), "nothing in {folder}");
    programs
}

/// Each program prints NAME.out, given NAME.in if there is one.
fn examples_on(engine: &str) {
    for program in [programs_in("examples"), programs_in("examples/landin")].concat() {
        let name = program.to_str().expect("a plain name");
        let input = fs::read(program.with_extension("in")).unwrap_or_default();
        let wanted = fs::read_to_string(program.with_extension("out")).expect(name);
        let ran = langx_in(&project(""), &["run", "--engine", engine, name], &input);
        assert_eq!((ran.code, &*ran.err, ran.out), (0, "", wanted), "{name}");
    }
}

#[test]
fn examples_on_every_machine_that_runs_all_of_lang_x() {
    full_engines().into_iter().for_each(examples_on);
}

/// Each prints NAME.out, given the lines of NAME.args as its arguments.
#[test]
fn examples_in_object_code() {
    for program in programs_in("examples/henderson") {
        let name = program.to_str().expect("a plain name");
        let args = fs::read_to_string(program.with_extension("args")).unwrap_or_default();
        let wanted = fs::read_to_string(program.with_extension("out")).expect(name);
        let ran = langx(&Vec::from_iter(["run", name, "--"].into_iter().chain(args.lines())));
        assert_eq!((ran.code, &*ran.err, ran.out), (0, "", wanted), "{name}");
    }
}

#[test]
fn libraries_print_nothing() {
    for library in programs_in("examples/lib") {
        let ran = langx(&["run", library.to_str().expect("a plain name")]);
        assert_eq!((ran.code, &*ran.err, &*ran.out), (0, "", ""), "{library:?}");
    }
}

#[test]
fn eight_queens_have_92_solutions() {
    assert!(langx(&["examples/queens.lx", "--", "8"]).out.starts_with("8 queens: 92 solutions\n"));
}

/// In a `langx` block, `// prints: TEXT` is a line of output and `// error: TEXT` part of the error.
#[test]
fn the_language_reference_tells_the_truth() {
    let page = fs::read_to_string(project("docs/language.md")).expect("the reference");
    let blocks: Vec<_> =
        page.split("```").filter_map(|block| block.strip_prefix("langx\n")).collect();
    assert!(blocks.len() > 10);
    for block in blocks {
        let after = |mark| block.lines().filter_map(move |line| Some(line.split_once(mark)?.1));
        let ran = langx(&["run", "-e", block]);
        assert_eq!(
            ran.out.lines().collect::<Vec<_>>(),
            Vec::from_iter(after("// prints: ")),
            "{block}{}",
            ran.err
        );
        let message = ran.err.lines().next().unwrap_or_default();
        match after("// error: ").next() {
            Some(error) => assert!(ran.code != 0 && message.contains(error), "{block}{}", ran.err),
            None => assert_eq!((ran.code, &*ran.err), (0, ""), "{block}"),
        }
    }
}

/// In a `console` block, each `$` line is a shell command and the lines below it are its output.
#[cfg(unix)]
#[test]
fn transcripts_tell_the_truth() {
    for page in ["README.md", "docs/commands.md", "docs/machines.md"] {
        let text = fs::read_to_string(project(page)).expect(page);
        let blocks = text.split("```").filter_map(|block| block.strip_prefix("console"));
        let transcripts: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        assert!(!transcripts.is_empty());
        for transcript in transcripts {
            let (command, wanted) = transcript.split_once('\n').expect(transcript);
            let script = format!("langx() {{ \"$0\" \"$@\"; }}; {command}");
            let mut shell = std::process::Command::new("sh");
            shell.args(["-c", &script, crate::support::LANGX]).current_dir(project(""));
            let output = shell.output().expect("a shell").stdout;
            assert_eq!(String::from_utf8_lossy(&output).trim_end(), wanted.trim_end(), "{command}");
        }
    }
}
