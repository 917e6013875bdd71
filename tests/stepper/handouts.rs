//! Markdown and LaTeX.

use std::process::Command;

use crate::support::{folder, has};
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
        if has("pdflatex") {
            typeset(&[("main.tex", &out)]);
        }
    }
}

#[test]
fn markdown_honours_the_width() {
    let markdown = |options: &[&str]| {
        trace("f.lx", FACTORIAL, &[options, &["--format=markdown"]].concat()).out
    };
    let cuts = |width| markdown(&["--width", width]).matches('…').count();
    assert!(cuts("60") > cuts("100") && cuts("100") > cuts("300"));
    let longest = |width| {
        let out = markdown(&["--whole", "--width", width]);
        let rows =
            out.lines().filter(|line| line.starts_with('|')).map(|it| it.replace("<br>", "|"));
        rows.flat_map(|row| row.split('|').map(|it| it.chars().count()).max()).max()
    };
    assert!(longest("80") < Some(40) && longest("300") > Some(60));
}

#[test]
fn a_step_taller_than_a_page_stays_on_the_pages() {
    let text = format!(
        "fun f (n) {{ if (n == 0) {{ 0 }} else {{ 1 + f (n - 1) }} }} (f 70, \"{}\")",
        "x".repeat(900)
    );
    for width in ["--width=40", "--width=1000"] {
        let options =
            ["--format=latex", "--whole", "--engine=short", "--from=1080", "--to=1081", width];
        let out = trace("f.lx", &text, &options).out;
        assert!(out.contains("40: ("));
        if has("pdflatex") {
            assert_fits(&typeset(&[("main.tex", &out)]));
        }
    }
}

#[test]
fn an_exercise_breaks_its_pages_where_its_key_does() {
    if !has("pdflatex") {
        return;
    }
    let pages = |more: &[&str]| {
        let options = [&["--format=latex", "--whole", "--engine=henderson"], more].concat();
        // Each step tells the log which page it is on.
        let marked =
            "\\renewcommand\\llap[1]{\\write-1{step #1 is on page \\thepage}}\\begin{longtable}";
        let out = trace("f.lx", FACTORIAL, &options).out.replace("\\begin{longtable}", marked);
        let log = typeset(&[("main.tex", &out)]);
        assert_fits(&log);
        log.lines().filter(|it| it.contains("is on page")).map(String::from).collect::<Vec<_>>()
    };
    let key = pages(&[]);
    assert!(key.len() > 60);
    assert_eq!(pages(&["--blank"]), key);
}

#[test]
fn fragments_go_into_an_ordinary_article() {
    let key = trace("f.lx", FACTORIAL, &["--fragment", "--whole", "--engine=short"]).out;
    let exercise = trace("a_$#.lx", HOSTILE, &["--fragment", "--blank=odd"]).out;
    assert!(!key.contains("\\documentclass") && !key.contains("{document}"));
    let first = key.lines().next().unwrap();
    let packages = &first[first.find("\\usepackage").unwrap()..=first.rfind('}').unwrap()];
    let main = format!(
        "\\documentclass[12pt]{{article}}{packages}\\begin{{document}}\
         \\input{{exercise}}\\input{{key}}\\input{{key}}\\end{{document}}"
    );
    let files = [("main.tex", &*main), ("key.tex", &key), ("exercise.tex", &exercise)];
    if has("pdflatex") {
        assert_fits(&typeset(&files));
    }
}

/// The log of `main.tex`, which must compile.
pub(crate) fn typeset(files: &[(&str, &str)]) -> String {
    let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_bytes())).collect();
    let folder = folder(&files);
    let options = ["-halt-on-error", "-interaction=nonstopmode", "-draftmode", "main.tex"];
    let ran = Command::new("pdflatex").args(options).current_dir(folder.path()).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stdout));
    String::from_utf8_lossy(&std::fs::read(folder.path().join("main.log")).unwrap()).into()
}

#[track_caller]
fn assert_fits(log: &str) {
    assert!(!log.contains("Overfull"), "{log}");
}
