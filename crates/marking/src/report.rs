//! Marks as lines of text, CSV or JSON.

use langx_account::text::{counted, harmless};
use serde::Serialize;

use crate::{Mark, Verdict};

/// A way to write marks, an answer at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Report {
    /// A line for each answer, and a count.
    Text,
    /// A header, and a row for each answer.
    Csv,
    /// An object on a line for each answer.
    Json,
}

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    #[serde(flatten)]
    mark: &'a Mark,
}

impl Report {
    /// What comes before the first answer.
    pub fn head(self) -> &'static str {
        match self {
            Report::Csv => {
                "file,verdict,right,of,step,register,instruction,written,wanted,note,student\n"
            }
            _ => "",
        }
    }

    /// The line for the answer in `file`.
    pub fn line(self, file: &str, mark: &Mark) -> String {
        let student = mark.student.iter().map(|name| format!(" ({name})")).collect::<String>();
        match self {
            Report::Text => format!("{}{student}: {mark}\n", harmless(file)),
            Report::Csv => row(file, mark),
            Report::Json => serde_json::to_string(&Line { file, mark }).unwrap_or_default() + "\n",
        }
    }

    /// What comes after the last.
    pub fn foot(self, verdicts: &[Verdict]) -> String {
        let all = [Verdict::Right, Verdict::Differs, Verdict::Wrong, Verdict::Unreadable];
        let counts =
            all.map(|verdict| (verdicts.iter().filter(|&&it| it == verdict).count(), verdict));
        let counts =
            counts.iter().filter(|it| it.0 > 0).map(|(count, it)| format!("{count} {}", it.name()));
        match self {
            Report::Text if verdicts.len() > 1 => {
                format!(
                    "{}: {}\n",
                    counted(verdicts.len() as u64, "answer"),
                    counts.collect::<Vec<_>>().join(", ")
                )
            }
            _ => String::new(),
        }
    }
}

fn row(file: &str, mark: &Mark) -> String {
    let (score, text) = (mark.score.as_ref(), |number: usize| number.to_string());
    let place = score.and_then(|it| it.first_wrong.as_ref());
    let cells = [
        Some(harmless(file)),
        Some(mark.verdict.name().into()),
        score.map(|it| text(it.right)),
        score.map(|it| text(it.of)),
        place.map(|it| it.step.to_string()),
        place.and_then(|it| it.register.clone()),
        mark.instruction.map(text),
        mark.written.clone(),
        mark.wanted.clone(),
        mark.note.clone(),
        mark.student.clone(),
    ];
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells.map(|cell| no_formula(&cell.unwrap_or_default())));
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// A spreadsheet runs a cell that starts as a formula does. Much of Europe's starts a cell at `;`.
fn no_formula(cell: &str) -> String {
    let is_formula = |it: &str| it.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    let parts = cell.split_inclusive(';');
    parts.map(|part| if is_formula(part) { format!("'{part}") } else { part.into() }).collect()
}
