//! Each limit in `docs/limits.md`, and large programs that are within them.

use std::fs::File;

use crate::support::{Ran, folder, full_engines, langx, langx_in, project};

fn piped(args: &[&str], input: &str) -> Ran {
    langx_in(&project(""), args, input.as_bytes())
}

#[track_caller]
fn assert_refused(ran: Ran, code: i32, words: &str) {
    assert!(ran.code == code && ran.err.contains(words) && ran.err.len() < 2000, "{ran:?}");
}

/// The program prints `wanted` on every machine, and can be dumped.
#[track_caller]
fn assert_works(program: &str, wanted: &str) {
    for engine in full_engines() {
        let ran = piped(&["run", "--print", "--engine", engine, "-"], program);
        assert_eq!((ran.code, &*ran.err, ran.out.trim_end()), (0, "", wanted), "{engine}");
    }
    let dump = piped(&["ae", "-"], program);
    assert!(dump.code == 0 && dump.out.len() < 100 * program.len(), "{}", dump.err);
}

#[test]
fn a_hundred_thousand_items() {
    assert_works(&format!("let x = 0;\n{}x", "let x = x + 1;\n".repeat(100_000)), "100000");
}

#[test]
fn a_list_of_a_million_items() {
    assert_works(
        "let l = range (0, 1000000); (len l, l.999999, l == reverse (reverse l))",
        "(1000000, 999999, 1)",
    );
}

#[test]
fn brackets_ten_thousand_deep() {
    let nest =
        |open: &str, close: &str| format!("{}1{}", open.repeat(10_000), close.repeat(10_000));
    assert_works(&nest("(1 + ", ")"), "10001");
    assert_works(&nest("{", "}"), "1");
    assert_works(&nest("[", "]"), &nest("[", "]"));
}

#[test]
fn brackets_past_the_limit() {
    let depth = langx_front::MAX_NESTING + 1;
    let program = format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_refused(piped(&["check", "--lang", "lx", "-"], &program), 3, &format!(":1:{depth}\n"));
    assert_eq!(piped(&["run", "--lang", "ae", "-"], &program).out, "1\n");
}

#[test]
fn an_operator_past_the_limit() {
    let declare = |length| langx(&["eval", &format!("infixl 1 {} = max;", "+".repeat(length))]);
    assert_eq!(declare(32).code, 0);
    assert_refused(declare(33), 3, "32");
}

#[test]
fn a_file_past_the_limit() {
    let folder = folder(&[("main.lx", b"import \"big.lx\";")]);
    let big = File::create(folder.path().join("big.lx")).unwrap();
    big.set_len((64 << 20) + 1).unwrap();
    assert_refused(langx_in(folder.path(), &["big.lx"], b""), 4, "64 MiB");
    // Small enough alone, but not with the file that imports it.
    big.set_len(64 << 20).unwrap();
    assert_refused(langx_in(folder.path(), &["main.lx"], b""), 3, "64 MiB");
}

#[cfg(unix)]
#[test]
fn an_endless_stream() {
    assert_refused(langx(&["run", "/dev/zero"]), 4, "64 MiB");
    let mut langx = std::process::Command::new(crate::support::LANGX);
    let output =
        langx.args(["eval", "read_lines ()"]).stdin(File::open("/dev/zero").unwrap()).output();
    let output = output.unwrap();
    assert_eq!(output.status.code(), Some(4));
    assert!(String::from_utf8_lossy(&output.stderr).contains("256 MiB"));
}

#[test]
fn too_many_lines_of_input() {
    assert_refused(
        piped(&["eval", "read_lines ()"], &"\n".repeat(20_000_001)),
        4,
        "too many lines",
    );
}

#[test]
fn input_counts_against_the_memory_limit() {
    for (program, input) in [("read_line ()", "x"), ("len (read_lines ())", "\n")] {
        let ran = piped(&["eval", "--max-memory", "1M", program], &input.repeat(3 << 20));
        assert_refused(ran, 4, "memory limit of 1 MiB");
    }
}

#[test]
fn a_run_may_take_exactly_the_steps_allowed() {
    for engine in full_engines() {
        let run =
            |option: &str| langx(&["run", "--engine", engine, option, "examples/factorial.lx"]);
        let stats = run("--stats").err;
        let steps = stats.lines().find_map(|line| line.strip_prefix("steps: ")).expect(&stats);
        let steps: u64 = steps.parse().unwrap();
        assert_eq!(run(&format!("--max-steps={steps}")).code, 0);
        assert_refused(run(&format!("--max-steps={}", steps - 1)), 4, "factorial.lx:");
    }
}

#[test]
fn endless_recursion_or_growth_reaches_the_memory_limit() {
    for program in
        ["print 1; fun f (n) { 1 + f n } f 0", "print 1; fun f (s) { f (s @ s) } f \"a\""]
    {
        for engine in full_engines() {
            let ran = langx(&["eval", "--engine", engine, "--max-memory", "8M", program]);
            assert_eq!(ran.out, "1\n");
            assert_refused(ran, 4, "<text>:1:");
        }
    }
}

#[test]
fn memory_is_limited_by_default() {
    assert_refused(langx(&["eval", "range (0, 1e12)"]), 4, "1 GiB");
}

#[test]
fn sizes_have_several_spellings() {
    for (size, code) in [
        ("1000", 4),
        ("1k", 4),
        ("0.01 MB", 4),
        ("64M", 0),
        ("1.5GiB", 0),
        ("-1", 2),
        ("1X", 2),
        ("", 2),
    ] {
        let ran = langx(&["eval", &format!("--max-memory={size}"), "len (range (0, 100000))"]);
        assert_eq!(ran.code, code, "{size}: {ran:?}");
    }
}
