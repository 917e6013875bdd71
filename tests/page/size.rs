//! Ten thousand steps of any kind of program make a page of under 3 MB.

use crate::tab::Written;

/// Letters of four bytes and one column each, which compress badly.
fn noise(length: usize) -> String {
    let step = |x: &u32| Some(x.wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
    let numbers = std::iter::successors(Some(1), step).take(length);
    numbers.filter_map(|x| char::from_u32(0x13000 + (x >> 22))).collect()
}

fn small_page(program: &str) -> Written {
    let page = Written::lx(program, &[]);
    assert_eq!(page.ran.code, 4, "{}", page.ran.err);
    let bytes = page.file.metadata().unwrap().len();
    assert!(bytes < 3_000_000, "{bytes} bytes");
    page
}

#[test]
fn deep_recursion() {
    let Some(mut tab) = small_page("fun f (n) { 1 + f n } f 0").open("#step=10000") else { return };
    let listed = tab.register("D").len();
    assert!(listed < 100);
    tab.eval("$('#D button').click()");
    assert_eq!(tab.register("D").len(), 2 * listed);
}

#[test]
fn nested_closures() {
    let program = "fun f (g) { f (fun (x) { g (g x) }) } f (fun (x) { x })";
    let Some(mut tab) = small_page(program).open("#step=10000") else { return };
    assert!(tab.text("main").len() < 10_000);
}

#[test]
fn big_values_and_much_output() {
    let program = format!("fun f (s) {{ print s; f (drop (90, s)) }} f \"{}\"", noise(30_000));
    let Some(mut tab) = small_page(&program).open("#step=10000") else { return };
    assert!(tab.text("#output").contains("cut short"));
}

#[test]
fn a_long_source_keeps_the_lines_that_run() {
    let comments = format!("// {}\n", noise(30)).repeat(12_000);
    let program = format!("{comments}fun f (n) {{\nf n }}\n{comments}f 0");
    let Some(mut tab) = small_page(&program).open("#step=10000") else { return };
    assert_eq!(tab.eval("$('#source mark').closest('.row').dataset.line"), "12002");
    assert_eq!(tab.text("#source .row:has(mark)"), "f n }");
}

#[test]
fn a_long_line_keeps_the_parts_that_run() {
    let program = format!("let s = \"{}\"; fun f (n) {{ f n }} f 0", noise(250_000));
    let Some(mut tab) = small_page(&program).open("#step=10000") else { return };
    assert!(["f n", "f", "n"].contains(&&*tab.text("#source mark")));
}

#[test]
fn long_names_and_strings_that_never_repeat() {
    let letters = noise(2000 * 112);
    let items = letters.as_bytes().chunks(4 * 112).map(|item| {
        let (name, text) = str::from_utf8(item).unwrap().split_at(4 * 32);
        format!("let {name} = \"{text}\";\n")
    });
    small_page(&(items.collect::<String>() + &"1;".repeat(1000)));
}

#[test]
fn a_long_reduction_says_where_it_stops() {
    let Some(mut tab) = small_page(&"1;\n".repeat(6000)).open("#reduction=99999") else { return };
    assert_eq!(tab.step(), 10_000);
    assert!(tab.text("#ending.limit").contains("first 10,000"));
}
