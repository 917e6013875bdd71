//! The trace as a LaTeX document that needs only the standard fonts.

use super::Writer;
use super::row::{Rows, Widths, caption, conclusion};
use crate::description::{Description, Ending, Run, SEPARATOR};
use langx_account::text::fit;

/// About two lines of each column in `HEAD`.
const WIDTHS: Widths = Widths { stack: 46, control: 64, dump: 44, value: 64 };

const HEAD: &str = r"\begin{longtable}{r l P{72mm} T{40mm} T{10mm} T{54mm} T{38mm} P{15mm}}
Step & Rule & What happened & \textrm{S} & \textrm{E} & \textrm{C} & \textrm{D} & Place \\
\hline\hline
\endhead
";

/// A row cannot break across pages, so what it adds to its sentence is cut to this many columns.
const NOTE: usize = 140;

/// A line may break after this many characters with no space.
const UNBROKEN: usize = 10;

/// The commands for α to ω, in the order of their code points.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi \
                     mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega";

#[derive(Default)]
pub(super) struct Latex(Rows);

impl Writer for Latex {
    fn begin(&mut self, start: Description<'_>) -> String {
        let (preamble, caption) = (include_str!("preamble.tex"), escape(&caption(start)));
        format!("{preamble}Trace of {caption}. What is new in each state is \\new{{blue}}.\n{HEAD}")
    }

    fn step(&mut self, description: Description<'_>) -> String {
        let row = self.0.row(description, WIDTHS);
        let code = |text: &String| format!("\\texttt{{{}}}", escape(&fit(text, NOTE)));
        let story = (std::iter::once(escape(&row.sentence)))
            .chain(row.environments.iter().map(|it| format!("\\new{{{}}}", code(it))))
            .chain(row.output.iter().map(|line| format!("output: {}", code(line))));
        let story = story.collect::<Vec<_>>().join(" \\newline ");
        let (new, gap) = (|new: &str| format!("\\new{{{}}}", escape(new)), escape(SEPARATOR));
        let registers = row.registers.map(|cell| cell.join(new, escape, &gap)).join(" & ");
        let (number, rule, place) = (row.number, row.rule, escape(&row.place));
        format!("{number} & {rule} & {story} & {registers} & {place} \\\\ \\hline\n")
    }

    fn end(&mut self, run: &Run<'_>, ending: Option<&Ending>) -> String {
        let conclusion = escape(&conclusion(run, ending));
        format!("\\end{{longtable}}\nResult: {conclusion}.\n\\end{{document}}\n")
    }
}

/// `text` as LaTeX that sets those very characters.
fn escape(text: &str) -> String {
    let (mut latex, mut unbroken) = (String::new(), 0);
    let math = |name: &str| format!("$\\{name}$");
    for c in text.chars() {
        unbroken = if c == ' ' { 0 } else { unbroken + 1 };
        if unbroken > UNBROKEN {
            latex.push_str("\\penalty100{}");
        }
        latex += &match c {
            '#' | '%' | '&' => format!("\\{c}"),
            '\\' | '$' | '{' | '}' | '_' | '^' | '~' | '<' | '>' | '|' | '"' | '`' => {
                format!("\\texttt{{\\char{}}}", u32::from(c))
            }
            // Keeps `--` and `''` from becoming one sign.
            '-' | '\'' => format!("{c}{{}}"),
            'α'..='ω' => math(GREEK.split(' ').nth(c as usize - 'α' as usize).unwrap_or("cdot")),
            '⟨' => math("langle"),
            '⟩' => math("rangle"),
            '…' => math("ldots"),
            '·' => math("cdot"),
            '∧' => math("wedge"),
            '∨' => math("vee"),
            '×' => math("times"),
            '÷' => math("div"),
            '—' => "\\textrm{---}".into(),
            ' '..='~' | 'À'..='ÿ' if !"ÐðÞþ".contains(c) => c.into(),
            _ => format!("\\codepoint{{{:x}}}", u32::from(c)),
        };
    }
    latex
}
