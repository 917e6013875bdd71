//! Finds the rows and columns in a file, however it was typed or saved.

use std::cell::OnceCell;

use langx_account::{Anatomy, NamedRegister};

use crate::text::Text;

/// Where several would do, the first is meant.
const DELIMITERS: [u8; 4] = *b"|\t;,";

/// How a line that is no row may begin.
const REMARKS: [&str; 5] = ["#", "//", "result", "finished", "total"];

#[derive(Default)]
pub(crate) struct Cell {
    raw: String,
    readings: OnceCell<Vec<Text>>,
}

impl Cell {
    pub(crate) fn new(raw: &str) -> Cell {
        Cell { raw: raw.trim().into(), readings: OnceCell::new() }
    }

    /// As its writer would read it.
    pub(crate) fn text(&self) -> String {
        without_markdown(&self.raw)
    }

    /// What it may say. Only the key can tell markup from a string that looks like it.
    pub(crate) fn readings(&self) -> &[Text] {
        self.readings.get_or_init(|| {
            let mut readings = vec![self.text(), self.raw.clone()];
            readings.dedup();
            // A spreadsheet takes `+` for a formula unless it has a `'` before it.
            readings.extend(self.raw.strip_prefix('\'').map(String::from));
            readings.extend(serde_json::from_str(&self.raw).ok().and_then(|it| from_json(&it)));
            readings.iter().map(|reading| Text::typed(reading)).collect()
        })
    }
}

pub(crate) struct Row {
    pub(crate) step: Option<u64>,
    pub(crate) rule: String,
    /// By register.
    pub(crate) cells: Vec<Cell>,
}

impl Row {
    /// Whether it has only a first cell, as a title has.
    pub(crate) fn is_lone(&self) -> bool {
        self.cells[1..].iter().all(|cell| cell.raw.is_empty())
    }
}

/// The tables that `text` may hold, the likeliest first.
pub(crate) fn tables(text: &str, anatomy: &Anatomy) -> Vec<Vec<Row>> {
    let text = &unboxed(&text.replace("\r\n", "\n").replace('\r', "\n"));
    if let Some(rows) = json_lines(text, anatomy) {
        return vec![rows];
    }
    // Quotes may be a spreadsheet's, or a string's.
    let quotings: &[bool] = if text.contains('"') { &[true, false] } else { &[false] };
    let mut found = Vec::new();
    for delimiter in DELIMITERS.into_iter().filter(|it| text.as_bytes().contains(it)) {
        found.extend(quotings.iter().map(|&it| table(records(text, delimiter, it), anatomy)));
    }
    let best = found.iter().map(|it| (it.has_header, it.full_rows)).max().unwrap_or_default();
    found.retain(|it| it.has_header == best.0 && it.full_rows * 2 > best.1);
    found.into_iter().map(|it| it.rows).collect()
}

struct Table {
    rows: Vec<Row>,
    has_header: bool,
    /// How many rows reach the last column.
    full_rows: usize,
}

fn records(text: &str, delimiter: u8, has_quotes: bool) -> Vec<Vec<String>> {
    let text = if delimiter == b'|' { &text.replace("\\|", "&#124;") } else { text };
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(delimiter).quoting(has_quotes);
    let records = reader.from_reader(text.as_bytes()).into_records().flatten();
    let records = records.map(|it| it.iter().map(|cell| cell.trim().to_owned()).collect());
    // Markdown's line under the header has a run of dashes, and an empty register has only one.
    let is_ruled = |cells: &[String]| {
        cells.iter().all(|it| it.chars().all(|c| "-:=+ ".contains(c)))
            && cells.iter().any(|it| it.contains("--") || it.contains(":-") || it.contains("=="))
    };
    let is_remark = |cells: &[String]| {
        REMARKS.iter().any(|it| cells[0].to_lowercase().starts_with(it))
            && cells[0].contains([' ', ':'])
            && (delimiter == b',' || cells[1..].iter().all(String::is_empty))
    };
    records.filter(|it: &Vec<String>| it.len() > 1 && !is_ruled(it) && !is_remark(it)).collect()
}

/// Which column holds what.
#[derive(PartialEq)]
struct Columns {
    step: Option<usize>,
    rule: Option<usize>,
    registers: Vec<Option<usize>>,
}

impl Columns {
    /// Those that `record` names, if it names most of the registers.
    fn named(record: &[String], anatomy: &Anatomy) -> Option<Columns> {
        let words = |cell: &String| -> Vec<String> {
            let words = cell.split(|c: char| !c.is_alphanumeric() && c != '#' && c != '\'');
            words.filter(|word| !word.is_empty()).take(4).map(String::from).collect()
        };
        let is_state = |cell: &String| cell.contains(['[', '{', '⟨', '=']) || cell.contains("\":");
        let cells: Vec<_> =
            record.iter().map(|it| if is_state(it) { Vec::new() } else { words(it) }).collect();
        // `Stack (S)` will do, but a column called just `S` comes first.
        let find = |is_it: &dyn Fn(&str) -> bool| {
            let alone = cells.iter().position(|it| matches!(&it[..], [word] if is_it(word)));
            alone.or_else(|| {
                cells.iter().position(|it| it.len() < 4 && it.iter().any(|it| is_it(it)))
            })
        };
        let register = |it: &NamedRegister| {
            let is_code = |word: &str| it.is_called("control") && word.eq_ignore_ascii_case("code");
            find(&|word| it.is_called(word)).or_else(|| find(&is_code))
        };
        let registers: Vec<_> = anatomy.registers.iter().map(register).collect();
        let other = |names: &[&str]| {
            find(&|word| names.iter().any(|name| name.eq_ignore_ascii_case(word)))
                .filter(|&column| !registers.contains(&Some(column)))
        };
        let mut found: Vec<_> = registers.iter().flatten().collect();
        found.sort();
        found.dedup();
        let is_header = found.len() >= 2 && found.len() * 2 >= registers.len();
        is_header.then(|| Columns {
            step: other(&["step", "#"]),
            rule: other(&["rule"]),
            registers: registers.clone(),
        })
    }

    /// The registers in order, after any margin and any column that counts the rows.
    fn in_order(records: &[Vec<String>], count: usize) -> Columns {
        let mut widths: Vec<usize> = records.iter().map(Vec::len).collect();
        widths.sort_unstable();
        let width = widths.get(widths.len() / 2).copied().unwrap_or(0);
        let column =
            |at: usize| records.iter().filter(|it| it.len() >= width).map(move |it| &it[at]);
        let is_blank = |&at: &usize| column(at).all(String::is_empty);
        let margin = (0..width.saturating_sub(count)).take_while(is_blank).count();
        let used = width - (margin..width).rev().take_while(is_blank).count() - margin;
        let counts = || column(margin).filter(|it| it.parse::<u64>().is_ok()).count();
        let extra =
            if used > count && counts() * 2 > column(margin).count() { used - count } else { 0 };
        Columns {
            step: (extra > 0).then_some(margin),
            rule: (extra > 1).then_some(margin + 1),
            registers: (margin + extra.min(2)..).take(count).map(Some).collect(),
        }
    }
}

fn table(records: Vec<Vec<String>>, anatomy: &Anatomy) -> Table {
    let named = |record: &Vec<String>| Columns::named(record, anatomy);
    // A title may name some of the registers, so the header is the first that names the most.
    let headers = records.iter().take(20).enumerate().filter_map(|(at, it)| Some((at, named(it)?)));
    let header =
        headers.min_by_key(|(_, it)| it.registers.iter().filter(|it| it.is_none()).count());
    let (heading, records, columns) = match header {
        Some((at, columns)) => (Some(&records[at]), &records[at + 1..], columns),
        None => (None, &records[..], Columns::in_order(&records, anatomy.registers.len())),
    };
    let last = columns.registers.iter().flatten().max().copied().unwrap_or(0);
    let row = |record: &Vec<String>| {
        let cell = |at: Option<usize>| at.and_then(|at| record.get(at)).map_or("", |it| it);
        let digits =
            cell(columns.step).split(|c: char| !c.is_ascii_digit()).find(|it| !it.is_empty());
        Row {
            step: digits.and_then(|it| it.parse().ok()),
            rule: without_markdown(cell(columns.rule)),
            cells: columns.registers.iter().map(|&at| Cell::new(cell(at))).collect(),
        }
    };
    // Prose has commas too, so a line that stops short is a row only if it nearly gets there.
    let records = records.iter().filter(|&it| Some(it) != heading && it.len() + 2 > last);
    let full_rows = records.clone().filter(|record| record.len() > last).count();
    let rows = records.map(row).filter(|row| row.cells.iter().any(|it| !it.raw.is_empty()));
    Table { rows: rows.collect(), has_header: heading.is_some(), full_rows }
}

/// A trace from the terminal has its cells between `│`, and they may go on over several lines.
fn unboxed(text: &str) -> String {
    if !text.contains('│') {
        return text.into();
    }
    let lines: Vec<&str> = text.lines().collect();
    let rows = lines.chunk_by(|a, b| a.contains('│') && b.contains('│')).map(|lines| {
        let mut cells = vec![String::new(); lines[0].split('│').count()];
        for (cell, more) in lines.iter().flat_map(|line| line.split('│').enumerate()) {
            cells.get_mut(cell).into_iter().for_each(|it| *it += &format!(" {more}"));
        }
        cells.join("\t") + "\n"
    });
    if lines.iter().any(|line| line.starts_with('│')) {
        text.replace('│', "|")
    } else {
        rows.collect()
    }
}

/// The steps of a trace in JSON Lines.
fn json_lines(text: &str, anatomy: &Anatomy) -> Option<Vec<Row>> {
    let lines = serde_json::Deserializer::from_str(text).into_iter::<serde_json::Value>();
    let row = |line: serde_json::Value| {
        let cell = |it: &NamedRegister| Some(Cell::new(line["registers"][&it.name].as_str()?));
        let cells = anatomy.registers.iter().map(cell).collect::<Option<_>>()?;
        Some(Row { step: line["step"].as_u64(), rule: line["rule"].as_str()?.into(), cells })
    };
    Some(lines.map_while(Result::ok).filter_map(row).collect::<Vec<_>>())
        .filter(|it| !it.is_empty())
}

/// A register as a trace in JSON has it: a string, its items, or the states of a dump.
fn from_json(value: &serde_json::Value) -> Option<String> {
    use serde_json::Value;
    let joined = |parts: Vec<&Value>, separator| {
        Some(parts.into_iter().map(from_json).collect::<Option<Vec<_>>>()?.join(separator))
    };
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Array(items) => Some(format!("[{}]", joined(items.iter().collect(), " · ")?)),
        Value::Object(state) => {
            let is_whole = !state.get("environment")?.is_null();
            let parts = &["stack", "environment", "control"][if is_whole { 0 } else { 2 }..];
            Some(format!(
                "({})",
                joined(parts.iter().filter_map(|it| state.get(*it)).collect(), ", ")?
            ))
        }
        _ => None,
    }
}

fn without_markdown(cell: &str) -> String {
    const TAGS: [(&str, &str); 6] =
        [("**", ""), ("<br>", " "), ("<br/>", " "), ("<br />", " "), ("<code>", ""), ("<wbr>", "")];
    const ENTITIES: [(&str, &str); 8] = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&#124;", "|"),
        ("&#92;", "\\"),
        ("&#96;", "`"),
        ("&quot;", "\""),
        ("&nbsp;", " "),
        ("&amp;", "&"),
    ];
    if !cell.contains(['`', '*', '<', '&']) {
        return cell.into();
    }
    let replaced = |text: String, pairs: &[(&str, &str)]| {
        pairs.iter().fold(text, |text, (from, to)| text.replace(from, to))
    };
    let outside_code = |text: &str| {
        let mut text = replaced(text.into(), &TAGS);
        // Anywhere else a backslash is a λ.
        if text.contains("</code>") {
            text = text.replace("</code>", "");
            text = "*_[]~$/@^."
                .chars()
                .fold(text, |text, c| text.replace(&format!("\\{c}"), &c.to_string()));
        }
        replaced(text, &ENTITIES)
    };
    let parts = cell.split('`').enumerate();
    parts
        .map(
            |(at, part)| if at % 2 == 0 { outside_code(part) } else { part.replace("&#124;", "|") },
        )
        .collect()
}
