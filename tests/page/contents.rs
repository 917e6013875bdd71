//! What the file holds, and what it must not.

use crate::support::{folder, langx_in};

/// The exit code and the page of the program in a file called `name`.
fn page(name: &str, program: &str) -> (i32, String) {
    let folder = folder(&[(name, program.as_bytes())]);
    let ran = langx_in(folder.path(), &["step", name, "--html", "-"], b"");
    assert!(ran.out.ends_with("</html>\n"), "no page: {}", ran.err);
    (ran.code, ran.out)
}

#[test]
fn the_programs_own_text_cannot_end_an_element() {
    let markup = "</script><!--<script></title></style><b id=escaped>&amp;`${1}`]]>";
    let program = format!(
        "// {markup}\nlet __proto__ = \"{markup}\u{2028}\u{202e}\\u{{1b}}\";\n\
         print __proto__; error __proto__"
    );
    let (_, html) = page("<b id=escaped>&amp;.lx", &program);
    assert_eq!(html.matches("</script>").count(), 2);
    assert!(!html.contains(['\u{2028}', '\u{202e}', '\u{1b}']) && !html.contains("<!--"));
}

#[test]
fn the_page_forbids_itself_the_network() {
    let (_, html) = page("main.lx", "");
    let policy = html.lines().find(|line| line.contains("Content-Security-Policy")).unwrap();
    assert!(policy.contains("default-src 'none'") && !policy.contains("unsafe"));
    assert_eq!(html.matches("://").count(), html.matches("http://www.w3.org/2000/svg").count());
}

#[test]
fn long_names_and_strings_that_never_repeat_take_under_3_mb() {
    // Letters of four bytes and one column each, which compress badly.
    let step = |x: &u32| Some(x.wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
    let numbers = std::iter::successors(Some(1), step).take(2000 * 112);
    let letters: String = numbers.filter_map(|x| char::from_u32(0x13000 + (x >> 22))).collect();
    let items = letters.as_bytes().chunks(4 * 112).map(|item| {
        let (name, text) = str::from_utf8(item).unwrap().split_at(4 * 32);
        format!("let {name} = \"{text}\";\n")
    });
    let (code, html) = page("main.lx", &(items.collect::<String>() + &"1;".repeat(1000)));
    assert_eq!(code, 4);
    assert!(html.len() < 3_000_000, "{} bytes", html.len());
}
