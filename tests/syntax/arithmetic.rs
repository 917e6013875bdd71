//! The calculator and Lang-X against the paper's EVAL (its Theorem 4.2.9).

use langx_ae::Numeral;
use langx_front::calculator;
use proptest::prelude::*;
use proptest::sample::select;

use crate::seeded;
use crate::support::langx;

/// EVAL: split at the last of the loosest operators outside brackets.
fn eval(text: &str) -> f64 {
    let mut depth = 0;
    let outside = text.char_indices().filter(|&(_, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0 && "+-*/".contains(c)
    });
    match outside.max_by_key(|&(at, c)| ("+-".contains(c), at)) {
        Some((at, operator)) => {
            let (left, right) = (eval(&text[..at]), eval(&text[at + 1..]));
            match operator {
                '+' => left + right,
                '-' => left - right,
                '*' => left * right,
                _ => left / right,
            }
        }
        None => text.parse().unwrap_or_else(|_| eval(&text[1..text.len() - 1])),
    }
}

fn sums() -> impl Strategy<Value = String> {
    (0..20u8).prop_map(|n| n.to_string()).prop_recursive(7, 60, 2, |part| {
        prop_oneof![
            4 => (part.clone(), select(&['+', '-', '*', '/'][..]), part.clone())
                .prop_map(|(left, operator, right)| format!("{left}{operator}{right}")),
            1 => part.prop_map(|inside| format!("({inside})")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn both_tables_agree_with_eval(sums in prop::collection::vec(sums(), 100)) {
        let expected: Vec<_> = sums.iter().map(|sum| Numeral(eval(sum)).to_string()).collect();
        for (sum, expected) in sums.iter().zip(&expected) {
            let value = calculator::reduce(sum, &mut |_| {}).expect("a well-written sum");
            prop_assert_eq!(&Numeral(value).to_string(), expected, "{}", sum);
        }
        let program: String = sums.iter().map(|sum| format!("print ({sum});")).collect();
        let printed = langx(&["run", "-e", &program]).out;
        prop_assert_eq!(Vec::from_iter(printed.lines()), expected);
    }
}

#[test]
fn the_papers_derivations() {
    let first = "\
1_∞ +_1 2_∞ *_2 3_∞ +_1 4_∞
(1+)_1 2_∞ *_2 3_∞ +_1 4_∞
(1+)_1 (2*)_2 3_∞ +_1 4_∞
(1+)_1 (2*)_2 (3+)_1 4_∞
(1+)_1 (6+)_1 4_∞
(7+)_1 4_∞
(7+)_1 4_0
11_0
";
    assert_eq!(langx(&["reduce", "1 + 2 * 3 + 4"]).out, first);
    let second = langx(&["reduce", "2 · ((1 + 2) · 2) + 1"]).out;
    assert_eq!((second.lines().count(), second.lines().last()), (14, Some("13_0")));
}

#[test]
fn an_ill_written_sum_is_explained() {
    for (sum, message, column) in [
        ("1 + * 2", "expected a number, found `*`", 5),
        ("1 2", "expected an operator between two numbers", 3),
        ("(1 + 2", "this `(` is never closed", 1),
        ("1 + 2)", "this `)` closes nothing", 6),
        ("1 +", "expected a number, found the end of the text", 4),
        ("", "expected a number, found the end of the text", 1),
        ("1 + x", "unexpected character `x`", 5),
    ] {
        let ran = langx(&["reduce", sum]);
        assert_eq!(ran.code, 3);
        assert!(ran.err.contains(message) && ran.err.contains(&format!(":1:{column}")), "{ran:?}");
    }
}
