//! Long and deep AEs print inside the margin, in linear space, and parse back.

use langx_ae::Notation;

use crate::{parse, print, print_top_down, style};

/// `before` and `after` are each written `n` times around `middle`.
const NESTS: &[[&str; 3]] = &[
    ["(", "x", " where x = 1)"],
    ["x where x = ", "1", ""],
    ["if 1 then 2 else ", "3", ""],
    ["if 1 then ", "2", " else 3"],
    ["1, ", "2", ""],
    ["1 : ", "t", ""],
    ["1 + ", "2", ""],
    ["(1 - ", "2", ")"],
    ["(", "1", ", 2)"],
    ["h(", "1", ")"],
    ["", "h", " 1"],
    ["λx. ", "x", ""],
    ["-", "1", ""],
    ["let x = 1 in ", "x", ""],
    ["let x = ", "1", " in x"],
    ["1 && ", "2", ""],
    ["(λx. ", "x", ") 1"],
];

#[test]
fn ten_times_the_ae_is_ten_times_the_text() {
    for [before, middle, after] in NESTS {
        let programs =
            [300, 3000].map(|n| parse(&[&before.repeat(n), *middle, &after.repeat(n)].concat()));
        for notation in [Notation::Text, Notation::Core] {
            let [small, large] =
                programs.each_ref().map(|program| print(program, style(notation, 80)));
            assert!(large.len() < 12 * small.len(), "{before}: {} to {}", small.len(), large.len());
            assert!(large.lines().all(|line| line.chars().count() <= 80), "{before}");
            assert!(print(&parse(&large), style(notation, 80)) == large, "{before}");
        }
        let [small, large] = programs.each_ref().map(|program| print_top_down(program, 80));
        assert!(large.len() < 12 * small.len(), "{before}: {} to {}", small.len(), large.len());
        assert!(large.lines().all(|line| line.chars().count() <= 80), "{before}");
    }
}

#[test]
fn a_hundred_thousand_definitions_stay_in_one_column() {
    let n = 100_000;
    let program = parse(&["(".repeat(n), "x".into(), " where x = 1)".repeat(n)].concat());
    let text = print(&program, style(Notation::Text, 80));
    assert_eq!(text.lines().filter(|&line| line == "} where x = 1").count(), n - 1);
    let text = print_top_down(&program, 80);
    assert_eq!(text.lines().filter(|&line| line == "let x = 1 in").count(), n);
}
