//! How `let` reads.

use langx_ae::Printer;

use crate::support::langx;
use crate::{parse, print_top_down};

#[test]
fn a_term_is_written_as_a_course_writes_it() {
    for text in [
        "if 2 then 3 otherwise 1",
        "1 || 0",
        "(λx. x + 1) 2",
        "λf. λx. f ((λf. λx. x) f x)",
        "Y (λf. λn. f (n - 1)) 6",
        "let rec f n = f n in\nf",
        "let (a, b) = (1, 2) in\na",
        "1 + (if 2 then 3 else 4)",
        "(1 || 2) && 3 || 4",
        "if 2 then 3 else 0",
        "if 2 then 3 else if 4 then 5 otherwise 6",
        "h (1,) (2, 3) ()",
    ] {
        assert_eq!(print_top_down(&parse(text), 80).trim_end(), text);
    }
}

#[test]
fn a_program_reads_item_by_item() {
    let program = r#"
        let limit = 10;
        fun even (n) { if (n == 0) { 1 } else { odd (n - 1) } }
        fun odd (n) { if (n == 0) { 0 } else { even (n - 1) } }
        fun describe (n, fn) {
            let in = n * n;
            switch
            | in > limit && n != 5 -> { "large" }
            | even n -> { print n; "small and even" }
            | 1 -> { fn n }
            end
        }
        let (a, b) = (1, [2]);
        print (map (fun (n) { describe (n, show) }, [1; 2; 3; 5; 8; 13; 21; 34]));
        describe (a, show) @ show b"#;
    insta::assert_snapshot!(langx(&["ae", "--format", "let", "--width", "60", "-e", program]).out);
}

#[test]
fn each_definition_has_its_range() {
    let program = parse("let x = 1 + 2 in let f y = x * y in f 3");
    let layout = Printer::new(&program.tree).top_down().layout(program.root, 80);
    assert_eq!(layout.text, "let x = 1 + 2 in\nlet f y = x * y in\nf 3");
    let shown = |source| {
        let is_it = |(ae, _): &&_| program.sources.text(program.tree.span(*ae)) == source;
        &layout.text[layout.ranges.iter().find(is_it).expect("a range").1.clone()]
    };
    assert_eq!(["1 + 2", "x * y", "f 3"].map(shown), ["1 + 2", "x * y", "f 3"]);
    assert_eq!(shown("let f y = x * y"), "let f y = x * y in\nf 3");
}
