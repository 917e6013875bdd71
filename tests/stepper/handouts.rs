//! Markdown and LaTeX.

use std::io::Write;
use std::process::Command;

use crate::support::folder;
use crate::{FACTORIAL, HOSTILE, IDENTITY, trace};

#[test]
fn markdown_is_a_table_with_the_changes_in_bold() {
    let out = trace("id.ae", IDENTITY, &["--format", "markdown"]).out;
    let row = "| 3 | 2b | push a closure that pairs λx. x with E0 \
               | **`⟨λx. x, E0⟩`** · `3` | `E0` | `ap` | — | id.ae:1:2 |";
    assert!(out.lines().any(|line| line == row), "{out}");
}

#[test]
fn a_programs_text_stays_inside_its_markdown_cell() {
    let out = trace("a|b.lx", HOSTILE, &["--format", "markdown"]).out;
    let rows: Vec<_> = out.lines().filter(|line| line.contains('|')).collect();
    assert!(rows.len() > 8 && !out.contains("<script"));
    for row in rows {
        assert_eq!(row.matches('|').count(), 9, "{row}");
        assert!(row.split('|').all(|cell| cell.matches('`').count() % 2 == 0), "{row}");
    }
}

#[test]
fn a_programs_text_makes_no_markdown_links() {
    let out = trace("a.lx", "\"www.a.b c@d.e\"", &["--format", "markdown"]).out;
    assert!(out.ends_with("\"www\\.a.b c<wbr>\\@d.e\".\n"), "{out}");
}

#[test]
fn latex_is_one_whole_document_that_compiles() {
    let latin: String = ('\u{a1}'..='\u{17f}').chain('Α'..='ω').collect();
    let prints = latin.chars().map(|c| format!("{c}\\n")).collect::<Vec<_>>();
    let prints: String =
        prints.chunks(20).map(|it| format!("print \"{}\";", it.concat())).collect();
    for text in [FACTORIAL, HOSTILE, &prints] {
        let out = trace("a_$#.lx", text, &["--format", "latex"]).out;
        assert_eq!(out.matches("\\end{document}").count(), 1);
        assert!(out.ends_with("\\end{document}\n") && out.contains("$\\lambda$"));

        let folder = folder(&[("trace.tex", out.as_bytes())]);
        let options = ["-halt-on-error", "-interaction=nonstopmode", "-draftmode", "trace.tex"];
        match Command::new("pdflatex").args(options).current_dir(folder.path()).output() {
            Ok(ran) => assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stdout)),
            // Unlike `eprintln!`, this is not captured.
            Err(_) => writeln!(std::io::stderr(), "skipped compiling LaTeX: no pdflatex").unwrap(),
        }
    }
}
