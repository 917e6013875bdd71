//! Traces, as a student reads them.

use crate::{on_file, output};

#[test]
fn the_factorial_of_three_takes_65_steps() {
    let ae = "f 3 where rec f n = if n = 0 then 1 else n * f (n - 1)";
    let words = ["trace", "--engine", "henderson", "--format", "json"];
    let trace = output(on_file(&words, "test.ae", ae, &[]));
    assert_eq!(trace.lines().filter(|line| line.contains("\"rule\":")).count(), 65);
}

#[test]
fn a_recursive_function() {
    let ae = "f 0 where rec f n = if n = 0 then 1 else f n";
    let words = ["trace", "--engine", "henderson", "--width", "120"];
    insta::assert_snapshot!(output(on_file(&words, "test.ae", ae, &[])));
}

#[test]
fn object_code() {
    let code = "(3 (1 (0.1) 1 (0.0) 13 5) 4 21)";
    let words = ["trace", "--width", "120"];
    insta::assert_snapshot!(output(on_file(&words, "test.secd", code, &["x", "(y z)"])));
}
