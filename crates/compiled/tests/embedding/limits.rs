//! What a run really takes from the system, and how soon it notices the host.

use std::cell::Cell;
use std::io;

use langx_front::Language;
use langx_landin::{Loaded, Readback, Variant};
use langx_runtime::{Capture, Cause, Host, Limits};

use crate::allocator::on_a_new_thread;
use crate::read;

const LIMITS: Limits = Limits { max_steps: None, max_memory: 2 << 20 };

/// Room that a growing buffer has asked for and not touched is counted here too.
const MOST: usize = LIMITS.max_memory * 8 / 5;

#[test]
fn no_basic_function_takes_much_more_than_the_limit() {
    let deep = "fold (fun (x, _) { (x, 0) }, 0, range (0, 4e4))";
    for text in [
        "sort (repeat (8e4, (1, 2)))",
        "sort (repeat (8e4, \"a long string\"))",
        "upper (join (\"\", repeat (500, replace (\" \", \"ΐ\", pad_left (1e3, \"\")))))",
        "replace (\" \", \"abc\", pad_left (9e5, \"\"))",
        "join (\"\", [pad_left (18e4, \"é\")] @ repeat (9, pad_left (17e4, \"\"))).9",
        "split (\"\", pad_left (9e5, \"\"))",
        "number (pad_left (19e5, \"x\"))",
        &format!("let x = {deep}; x == x"),
        &format!("show ({deep})"),
        &format!("print ({deep})"),
        &format!("put (dict [], {deep}, 0)"),
    ] {
        let owned = text.to_owned();
        let usage = on_a_new_thread(move || {
            let program = read(Language::LangX, &owned);
            langx_compiled::run(&program, &mut Capture::default(), LIMITS);
        });
        assert!(usage.peak < MOST, "{} bytes for {text}", usage.peak);
    }
}

#[test]
fn nor_does_reading_a_value_back() {
    let long = "x".repeat(20_000);
    for text in [
        "repeat (40, pad_left (4e5, \"\"))",
        "let s = pad_left (4e5, \"\"); map (fun (i) { drop (i, s) }, range (0, 40))",
        "replace (\" \", chr 1, pad_left (3e5, \"\"))",
        "range (0, 2e5)",
        &format!("repeat (1000, fun (x) {{ \"{long}\" }})"),
        &format!("repeat (1000, fun ({long}) {{ 1 }})"),
    ] {
        for how in [Readback::Term, Readback::Normal] {
            let owned = text.to_owned();
            let usage = on_a_new_thread(move || {
                let program = read(Language::LangX, &owned);
                let loaded = Loaded::landin(&program, Variant::Landin);
                let answer = loaded.read_back(how, &mut Capture::default(), LIMITS);
                drop(answer.result.map(|term| term.to_string()));
            });
            assert!(usage.peak < MOST, "{} bytes for {text:.80}", usage.peak);
        }
    }
}

/// Is interrupted from the second time that it is asked after a write.
#[derive(Default)]
struct Interrupter {
    output: String,
    asked: Cell<usize>,
}

impl Host for Interrupter {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.output.push_str(text);
        Ok(())
    }

    fn interrupted(&self) -> bool {
        !self.output.is_empty() && self.asked.replace(self.asked.get() + 1) > 0
    }
}

#[test]
fn a_run_stops_at_its_next_long_steps() {
    let setting = "let (s, t) = (pad_left (1e6, \"a\"), pad_left (1e6, \"b\"));
        let p = range (0, 1e4); let (a, b) = (p @ [1], p @ [2]); let d = dict [(a, 1); (b, 2)];
        let c = p @ [2];";
    for step in [
        "s == t",
        "if (s < t) { 1 }",
        "find (\"c\", s)",
        "a == b",
        "d.c",
        "has (d, p)",
        "let d.c = 3",
        "sort [b; a]",
        "find (a, repeat (1e3, b))",
    ] {
        let program = read(Language::LangX, &format!("{setting} write 1; {step}; {step}; write 2"));
        for run in [langx_compiled::run, langx_landin::run] {
            let mut host = Interrupter::default();
            let failure = run(&program, &mut host, Limits::default()).result.expect_err(step);
            assert!(matches!(failure.fault().cause(), Cause::Interrupted), "{step}");
            assert_eq!(host.output, "1", "{step}");
        }
    }
}
