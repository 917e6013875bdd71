//! Walks over values that hold their parts many times over.

use langx_runtime::{Capture, Cause, Limits, Value, memory};

use crate::{attempt, call, list, number};

/// 2⁴⁰ times `leaf`, in forty pairs.
fn doubled(leaf: Value) -> Value {
    (0..40).fold(leaf, |half, _| Value::product(vec![half.clone(), half]))
}

fn ones() -> Value {
    doubled(number(1))
}

#[test]
fn comparing_sorting_and_casting_are_linear() {
    Limits { max_steps: Some(0), max_memory: 1 << 20 }.start();
    let is = |value: Value, wanted| assert_eq!(value.as_number(), Some(wanted));
    is(call("=", [ones(), ones()]), 1.0);
    is(call("len", [call("sort", [list([ones(), ones(), doubled(number(0))])])]), 3.0);
    is(call("find", [ones(), list([doubled(number(2)), ones()])]), 1.0);
    is(call("index", [call("put", [call("dict", [list([])]), ones(), number(7)]), ones()]), 7.0);
    let wanted = call("type", [doubled(list([number(1)]))]);
    is(call("=", [call("type", [call("cast", [doubled(list([])), wanted.clone()])]), wanted]), 1.0);
    assert!(attempt("+", [ones(), ones()]).unwrap_err().to_string().len() < 200);
    assert!(attempt("error", [ones()]).unwrap_err().to_string().len() < 3000);
}

#[test]
fn writing_counts_against_each_limit() {
    for name in ["print", "write", "show"] {
        for value in [ones(), call("type", [ones()])] {
            Limits { max_steps: Some(1000), ..Limits::default() }.start();
            assert!(matches!(
                attempt(name, [value.clone()]).unwrap_err().cause(),
                Cause::StepLimit
            ));
            Limits { max_steps: None, max_memory: 1 << 16 }.start();
            assert!(matches!(attempt(name, [value]).unwrap_err().cause(), Cause::MemoryLimit));
        }
    }
}

#[test]
fn a_value_that_shares_nothing_is_written_within_any_limits_that_hold_it() {
    Limits { max_steps: Some(0), max_memory: 1 << 20 }.start();
    call("print", [call("range", [Value::number(0.123456789), number(100_000)])]);
}

#[test]
fn nothing_is_built_beyond_the_memory_limit() {
    Limits { max_steps: None, max_memory: 1 << 20 }.start();
    let (long, huge) = (|| Value::text(&"a ".repeat(50_000)), || Value::number(1e18));
    for result in [
        attempt("repeat", [huge(), number(0)]),
        attempt("pad_left", [huge(), long()]),
        attempt("replace", [Value::text("a"), long(), long()]),
        attempt("join", [Value::text(""), call("repeat", [number(1000), long()])]),
        attempt("join", [long(), call("words", [long()])]),
        (0..60).try_fold(long(), |half, _| attempt("@", [half.clone(), half])),
    ] {
        assert!(matches!(result.unwrap_err().cause(), Cause::MemoryLimit));
    }
}

#[test]
fn a_run_pays_for_the_types_that_it_uses_and_no_others() {
    let cost = || {
        Limits::default().start();
        let before = memory::used();
        drop((0..1000).fold(number(0), |inner, _| list([inner])));
        (before, memory::used() - before)
    };
    let first = cost();
    assert!(first.1 > 100_000);
    assert_eq!(cost(), first);
}

#[test]
fn output_is_flushed_before_each_read() {
    struct Log(Capture);
    impl langx_runtime::Host for Log {
        fn write(&mut self, text: &str) -> std::io::Result<()> {
            self.0.write(text)
        }
        fn flush(&mut self) -> std::io::Result<()> {
            self.write("flushed ")
        }
    }
    let mut log = Log(Capture::default());
    for name in ["read_line", "read_lines"] {
        let read = Value::named(name, &log).expect(name);
        langx_runtime::apply(&read, Value::NULLIST, &mut log).expect(name);
    }
    assert_eq!(log.0.output, "flushed flushed ");
}

#[test]
fn comparing_many_copies_of_long_things_counts_as_steps() {
    let copies = |make: fn() -> Value| {
        call("@", [make(), make()].map(|it| call("repeat", [number(50_000), it])))
    };
    let long = || Value::text(&"a".repeat(50_000));
    Limits { max_steps: Some(1000), ..Limits::default() }.start();
    for result in [
        attempt("=", [copies(long), copies(long)]),
        attempt("find", [call("@", [long(), long()]), copies(long)]),
    ] {
        assert!(matches!(result.unwrap_err().cause(), Cause::StepLimit));
    }
}
