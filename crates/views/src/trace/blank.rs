//! Which cells of a trace are left for a student to fill in.

use std::str::FromStr;

use langx_account::text::fit;

/// Stands in one register for what another has left blank. It is never longer than that.
pub(super) const WITHHELD: &str = "?";

/// Some columns in some steps, written as a list with commas.
///
/// | Word | Chooses |
/// |---|---|
/// | `S`, `E`, `C`, `D`, `SC`, `stack`, `rule`, `all` | columns; with none of these, all of them |
/// | `3`, `3-7`, `3-`, `odd`, `even` | steps; with none of these, all of them |
///
/// The first row of a trace stays filled unless it is chosen by its number.
///
/// ```
/// use langx_views::Blank;
///
/// assert_eq!("S,C,3-7".parse::<Blank>()?, "3..7, control, stack".parse()?);
/// assert!("7-3".parse::<Blank>().is_err());
/// # Ok::<(), langx_views::BlankError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blank {
    columns: Gaps,
    steps: Vec<Steps>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Steps {
    Between(u64, u64),
    Parity(u64),
}

/// Why a text does not say what to leave blank.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BlankError {
    /// A word is neither a column nor steps.
    #[error(
        "`{}` is none of S, E, C, D, rule, all, a step (3), a range (3-7 or 3-), odd or even",
        fit(.0, 40)
    )]
    Unknown(String),
    /// A range ends before it starts.
    #[error("step {0} comes after step {1}")]
    Backwards(u64, u64),
}

/// What is blank in one row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Gaps {
    pub(super) rule: bool,
    /// S, E, C and D.
    pub(super) registers: [bool; 4],
}

impl Gaps {
    const ALL: Gaps = Gaps { rule: true, registers: [true; 4] };

    /// Those that `blanks` leave in the row of `step`.
    pub(super) fn at(blanks: &[Blank], step: u64, is_first: bool) -> Gaps {
        let is_chosen = |steps: &Steps| match *steps {
            Steps::Between(first, last) => (first..=last).contains(&step),
            Steps::Parity(remainder) => step % 2 == remainder && !is_first,
        };
        (blanks.iter())
            .filter(|it| it.steps.is_empty() && !is_first || it.steps.iter().any(is_chosen))
            .fold(Gaps::default(), |gaps, blank| gaps.and(blank.columns))
    }

    pub(super) fn any(self) -> bool {
        self != Gaps::default()
    }

    pub(super) fn stack(self) -> bool {
        self.registers[0]
    }

    pub(super) fn environment(self) -> bool {
        self.registers[1]
    }

    fn and(self, other: Gaps) -> Gaps {
        let registers = std::array::from_fn(|at| self.registers[at] || other.registers[at]);
        Gaps { rule: self.rule || other.rule, registers }
    }

    fn named(word: &str) -> Option<Gaps> {
        let letters = match word {
            "all" => return Some(Gaps::ALL),
            "rule" | "rules" => return Some(Gaps { rule: true, ..Gaps::default() }),
            "stack" | "environment" | "env" | "control" | "dump" => &word[..1],
            "state" | "registers" => "secd",
            letters => letters,
        };
        let registers = ['s', 'e', 'c', 'd'].map(|letter| letters.contains(letter));
        let count = registers.iter().filter(|&&is_named| is_named).count();
        (count > 0 && count == letters.len()).then_some(Gaps { rule: false, registers })
    }
}

impl Steps {
    fn named(word: &str) -> Option<Steps> {
        if let Some(remainder) = ["even", "odd"].iter().position(|name| *name == word) {
            return Some(Steps::Parity(remainder as u64));
        }
        let ends = ["-", "–", ".."].iter().find_map(|dash| word.split_once(dash));
        let (first, last) = ends.unwrap_or((word, word));
        let last = if last.is_empty() { u64::MAX } else { last.trim().parse().ok()? };
        Some(Steps::Between(first.trim().parse().ok()?, last))
    }
}

impl FromStr for Blank {
    type Err = BlankError;

    fn from_str(text: &str) -> Result<Self, BlankError> {
        let (mut columns, mut steps) = (Gaps::default(), Vec::new());
        for word in text.split([',', ':']).map(str::trim) {
            let lower = word.to_lowercase();
            match (Gaps::named(&lower), Steps::named(&lower)) {
                (Some(more), _) => columns = columns.and(more),
                (_, Some(Steps::Between(first, last))) if first > last => {
                    return Err(BlankError::Backwards(first, last));
                }
                (_, Some(more)) => steps.push(more),
                _ => return Err(BlankError::Unknown(word.into())),
            }
        }
        Ok(Blank { columns: if columns.any() { columns } else { Gaps::ALL }, steps })
    }
}

/// `text` without the environment of any closure in it.
pub(super) fn without_labels(text: &str) -> String {
    let closures = text.split_inclusive('⟩').map(|part| {
        let digits =
            part.strip_suffix('⟩').map(|it| it.trim_end_matches(|c: char| c.is_ascii_digit()));
        match digits.and_then(|it| it.strip_suffix(", E")) {
            Some(code) => format!("{code}, {WITHHELD}⟩"),
            None => part.into(),
        }
    });
    closures.collect()
}
