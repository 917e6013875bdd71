//! What the steppers need: excerpts, and the range of each sub-AE.

use langx_ae::{Form, Printer};

use crate::parse;

fn excerpt(text: &str, columns: usize) -> String {
    let program = parse(text);
    Printer::new(&program.tree).excerpt(program.root, columns)
}

#[test]
fn an_excerpt_keeps_the_outermost_structure() {
    let many = |text: &str| text.repeat(5000);
    assert_eq!(excerpt(&format!("{}9", many("1 + ")), 15), "… + 1 + 1 + 9");
    assert_eq!(excerpt(&format!("({}9)", many("1, ")), 15), "(1, 1, 1, 1, …)");
    assert_eq!(excerpt(&format!("{}9{}", many("h("), many(")")), 10), "h(h(h(…)))");
    assert_eq!(excerpt(&format!("\"{}\"", many("語")), 10), "\"語語語語…");
    assert_eq!(excerpt(&format!("{}x{}", many("("), many(" where x = 1)")), 20), "{…} where x = 1");
    assert_eq!(excerpt("λx. x", 1), "…");
    assert_eq!(excerpt("λx. x", 0), "");
}

#[test]
fn an_excerpt_knows_what_is_shadowed_around_it() {
    let program = parse("λprefix. prefix 1 h");
    let Form::Lambda { body, .. } = program.tree.form(program.root) else { panic!("a λ") };
    assert_eq!(Printer::new(&program.tree).excerpt(body, 40), "prefix 1 h");
}

#[test]
fn each_sub_ae_has_its_range_in_the_layout() {
    let program = parse("f(6) + 1 where rec f(n) = if n = 0 then 1 else n * f(n - 1)");
    let layout = Printer::new(&program.tree).layout(program.root, 30);
    let shown: Vec<_> = layout
        .ranges
        .iter()
        .map(|(ae, range)| {
            (program.sources.text(program.tree.span(*ae)), &layout.text[range.clone()])
        })
        .collect();
    for pair in [("f(6)", "f 6"), ("n - 1", "n - 1"), ("*", "*"), ("0", "0"), ("n = 0", "if n = 0")]
    {
        assert!(shown.contains(&pair), "{pair:?} in {shown:?}");
    }
    let range_of = |part| &layout.ranges.iter().find(|(ae, _)| *ae == part).expect("a range").1;
    for (ae, range) in &layout.ranges {
        let parts = match program.tree.form(*ae) {
            Form::Identifier(_) => vec![],
            Form::Lambda { body, .. } => vec![body],
            Form::Combination { rator, rand } => vec![rator, rand],
        };
        for inner in parts.into_iter().map(range_of) {
            assert!(
                range.start <= inner.start && inner.start < inner.end && inner.end <= range.end
            );
        }
    }
}
