//! Files as students save them, and marks as teachers read them.

use crate::support::{folder, langx_in};
use crate::{SUCCESSOR, Task, table};

fn quoted(states: &[Vec<String>]) -> Vec<Vec<String>> {
    let quote = |cell: &String| format!("\"{}\"", cell.replace('"', "\"\""));
    states.iter().map(|cells| cells.iter().map(quote).collect()).collect()
}

#[test]
fn from_spreadsheets_and_editors() {
    for task in [
        SUCCESSOR,
        Task { engine: "cek", ..SUCCESSOR },
        Task { program: r#"(λx. x) "a, b""#, ..SUCCESSOR },
    ] {
        let (states, names) = (task.states(), task.registers());
        let empty = |cells: &Vec<String>| {
            cells.iter().map(|it| if it == "—" { "" } else { it }.into()).collect()
        };
        let blanks: Vec<Vec<String>> = states.iter().map(empty).collect();
        let (csv, commas) = (table(&quoted(&blanks), ","), ",".repeat(names.len() - 1));
        let headed = format!("{}\n{csv}", names.join(","));
        let each_line = |text: &str, before: &str, after: &str| -> String {
            text.lines().map(|line| format!("{before}{line}{after}\n")).collect()
        };
        let ascii = headed.replace('λ', "\\").replace('⟨', "<").replace('⟩', ">").replace('—', "-");
        let texts = [
            format!("\u{feff}{}", headed.replace('\n', "\r\n")),
            headed.replace('\n', "\r"),
            format!("sep=;\n{}", table(&quoted(&states), ";")),
            table(&quoted(&blanks), "\t"),
            table(&blanks, "\t"),
            table(&blanks, "|"),
            format!("Week 3{commas}\n{commas}\n{csv}{commas}\n\nResult: it ends{commas}\n"),
            format!("Ada, group 2\nThe S, E and C of it\n\n{}", each_line(&headed, "", "\n")),
            each_line(&headed, ",", ",,"),
            each_line(&csv, ",", ","),
            format!(
                "# My answer\n\n{}\nThat is all, I think.\n",
                each_line(&table(&blanks, " | "), "| ", " |")
            ),
            states
                .iter()
                .enumerate()
                .map(|(step, cells)| format!("{step} | {}\n", cells.join(" | ")))
                .collect(),
            table(&quoted(&states), ",")
                .replace(" · ", "\n")
                .replace(' ', "\u{a0}")
                .replace("a,\u{a0}b", "a, b"),
        ];
        let utf_16 =
            format!("\u{feff}{headed}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let windows_1252 = ascii.chars().map(|c| c as u8).collect();
        task.assert_right(&[&texts.map(String::into_bytes)[..], &[utf_16, windows_1252]].concat());
    }
}

#[test]
fn what_cannot_be_read_is_that_answers_result() {
    let right = table(&SUCCESSOR.states(), "|");
    let (huge, deep) = (right.repeat(5000), format!("{0}|{0}|{0}|{0}", "(".repeat(50_000)));
    let binary: Vec<u8> = (0..=255).cycle().take(4000).collect();
    let files: [(&str, &[u8]); 6] = [
        ("binary.xlsx", &binary),
        ("empty.txt", b" \n"),
        ("prose.txt", b"Sorry, I was ill.\n"),
        ("huge.txt", huge.as_bytes()),
        ("deep.txt", deep.as_bytes()),
        ("right.txt", right.as_bytes()),
    ];
    let marks = SUCCESSOR.mark_files(&files, &[]);
    let verdicts: Vec<_> = marks.iter().map(|mark| mark["verdict"].as_str().unwrap()).collect();
    assert_eq!(
        verdicts,
        ["unreadable", "unreadable", "unreadable", "unreadable", "wrong", "right"]
    );
    assert!(marks[2]["note"].as_str().unwrap().contains("`S | E | C | D`"));
}

#[test]
fn a_folder_is_marked_in_order_and_without_its_litter() {
    let right = table(&SUCCESSOR.states(), "|");
    let wrong = right.replace("2 · 1|", "1 · 2|");
    let folder = folder(&[
        ("in/program.ae", SUCCESSOR.program.as_bytes()),
        ("in/bob/trace.txt", wrong.as_bytes()),
        ("in/ada.txt", right.as_bytes()),
        ("in/.DS_Store", b"\0"),
    ]);
    let ran = langx_in(
        folder.path(),
        &["mark", "--engine", "short", "in/program.ae", "in", "none.txt"],
        b"",
    );
    let lines = [
        "in/ada.txt: right, 9 of 9 steps",
        "in/bob/trace.txt: wrong, 8 of 9 steps; first at step 7, S: has `1 · 2`, but should have `2 · 1`",
        "none.txt: unreadable: there is no such file",
        "3 answers: 1 right, 1 wrong, 1 unreadable",
    ];
    assert_eq!(
        (ran.code, ran.out.replace('\\', "/").lines().collect::<Vec<_>>()),
        (1, lines.to_vec())
    );
    for (args, code) in [(&["mark", "in/program.ae"][..], 2), (&["mark", "-e", "λx. y", "in"], 3)]
    {
        assert_eq!(langx_in(folder.path(), args, b"").code, code);
    }
}

#[test]
fn csv_has_no_formula_and_text_no_escape() {
    let answer = table(&SUCCESSOR.states(), "|").replace("2 · 1|", "=1+1;@SUM(A1),\"\x1b[2J|");
    let folder = folder(&[("=cmd.txt", answer.as_bytes())]);
    let mark = |format| {
        let args =
            ["mark", "--engine", "short", "--format", format, "-e", SUCCESSOR.program, "=cmd.txt"];
        langx_in(folder.path(), &args, b"").out
    };
    assert_eq!(
        mark("csv"),
        "file,verdict,right,of,step,register,instruction,written,wanted,note,student\n\
         '=cmd.txt,wrong,8,9,7,S,,\"'=1+1;'@SUM(A1),\"\"\\u{1b}[2J\",2 · 1,,\n"
    );
    assert!(!mark("text").contains('\x1b'));
}
