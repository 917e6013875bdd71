//! How `text` and `core` read.

use langx_ae::{Notation, Style};

use crate::support::langx;
use crate::{parse, print, style};

#[test]
fn brackets_stand_only_where_they_are_needed() {
    for text in [
        "(1 + 2) * 3 - 4 / (5 - 6)",
        "1 - (2 - 3) - 4",
        "(1 ^ 2) ^ 3 ^ -4",
        "(-1) ^ 2 * -(3 + 4)",
        "(1 : t) : 2 : t",
        "h(t(1, 2)) (3 : ()) 4",
        "{Y λf. λn. if n = 0 then 1 else n * f(n - 1)} 6",
        "(λx. x, 1 + if 2 then 3 else 4, (if 5 then 6 else 7) + 8)",
        "{λx. λy. x}[1] 2",
        "u where u = a where a = 4",
        "{u where u = a} where a = 4",
        "u where u = (a where a = 4) and v(x)(y, z) = x",
        "(λx. a) where a = (1 = 2)",
        "f 1 where rec f(x) = g x and g(x) = f x",
        "if (if) 1 (2, 3) then (+) else if",
        "if (if 1 then 2 else 3) then 4 else 5",
        "λprefix. prefix 1 (prefix 2 ())",
    ] {
        let printed = print(&parse(text), style(Notation::Text, 80));
        assert_eq!(printed.trim_end(), text);
    }
}

#[test]
fn ascii_has_its_own_signs_and_escapes() {
    let style = Style { ascii: true, ..Style::default() };
    assert_eq!(print(&parse("λx. x ∧ (∨) \"λ\""), style), "\\x. x & (|) \"\\u{3bb}\"\n");
}

#[test]
fn a_program_stands_in_one_column() {
    let program = "
        let limit = 10;
        fun even (n) { if (n == 0) { 1 } else { odd (n - 1) } }
        fun odd (n) { if (n == 0) { 0 } else { even (n - 1) } }
        fun describe (n) {
            let where = n * n;
            if (where > limit) { \"large\" } else if (even n) { \"small and even\" } else { \"odd\" }
        }
        print (map (describe, [1; 2; 3; 5; 8; 13; 21; 34; 55; 89; 144; 233; 377; 610; 987; 1597]));
        describe limit";
    insta::assert_snapshot!(langx(&["ae", "--width", "60", "-e", program]).out);
}

#[test]
fn core_has_no_sugar() {
    let program = parse("{if x < y then (x, y) else ()} where x = 1 and y = a where a = 2");
    insta::assert_snapshot!(print(&program, style(Notation::Core, 60)));
}
