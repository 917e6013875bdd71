//! Which cells of a trace are left for a student to fill in.

use std::str::FromStr;

use langx_account::text::fit;
use langx_account::{About, Anatomy, MOST_REGISTERS, Shown};

/// Stands in one register for what another has left blank. It is never longer than that.
pub(super) const WITHHELD: &str = "?";

/// Some columns in some steps, written as a list with commas.
///
/// | Word | Chooses |
/// |---|---|
/// | `S`, `E`, `C`, `D`, `SC`, `stack`, `rule`, `all` | columns; with none of these, all of them |
/// | `3`, `3-7`, `3-`, `odd`, `even` | steps; with none of these, all of them |
///
/// Those are for a machine with S, E, C and D, and [`Blank::for_machine`] takes the names of any
/// other. The first row of a trace stays filled unless it is chosen by its number.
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
    rule: bool,
    registers: [bool; MOST_REGISTERS],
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
    /// The same, on a machine that has other registers than S, E, C and D.
    #[error(
        "`{}` is none of {}, rule, all, a step (3), a range (3-7 or 3-), odd or even",
        fit(.word, 40),
        fit(&.registers.join(", "), 80)
    )]
    NoRegister {
        /// The word.
        word: String,
        /// The names of the registers.
        registers: Vec<String>,
    },
    /// A range ends before it starts.
    #[error("step {0} comes after step {1}")]
    Backwards(u64, u64),
}

/// What is blank in one row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Gaps {
    pub(super) rule: bool,
    pub(super) registers: [bool; MOST_REGISTERS],
    /// Whether the environment is, and so the label in each closure.
    pub(super) environment: bool,
    /// Whether the value and the output would give a blank away.
    pub(super) result: bool,
}

impl Gaps {
    /// Those that `blanks` leave in the row of `step`.
    pub(super) fn at(blanks: &[Blank], machine: &Anatomy, step: u64, is_first: bool) -> Gaps {
        let is_chosen = |steps: &Steps| match *steps {
            Steps::Between(first, last) => (first..=last).contains(&step),
            Steps::Parity(remainder) => step % 2 == remainder && !is_first,
        };
        let is_here =
            |it: &&Blank| it.steps.is_empty() && !is_first || it.steps.iter().any(is_chosen);
        let here = || blanks.iter().filter(is_here);
        let registers = std::array::from_fn(|at| {
            at < machine.registers.len() && here().any(|it| it.registers[at])
        });
        Gaps {
            rule: here().any(|blank| blank.rule),
            registers,
            environment: machine.environment.is_some_and(|it| registers[it]),
            result: machine.stack.map_or(registers.contains(&true), |it| registers[it]),
        }
    }

    pub(super) fn any(self) -> bool {
        self != Gaps::default()
    }

    /// `shown`, less what would give a blank away.
    pub(super) fn withhold(self, shown: Shown) -> Shown {
        if self.environment { shown.without_labels(WITHHELD) } else { shown }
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

impl Blank {
    /// Reads `text`, in which the registers have the names that `machine` gives them.
    pub fn for_machine(text: &str, machine: &Anatomy) -> Result<Self, BlankError> {
        let mut blank =
            Blank { rule: false, registers: [false; MOST_REGISTERS], steps: Vec::new() };
        for word in text.split([',', ':']).map(str::trim) {
            let lower = word.to_lowercase();
            match (registers_named(word, machine), &*lower, Steps::named(&lower)) {
                (Some(named), ..) => named.into_iter().for_each(|it| blank.registers[it] = true),
                (_, "rule" | "rules", _) => blank.rule = true,
                (_, "state" | "registers", _) => blank.registers.fill(true),
                (_, "all", _) => (blank.rule, blank.registers) = (true, [true; MOST_REGISTERS]),
                (.., Some(Steps::Between(first, last))) if first > last => {
                    return Err(BlankError::Backwards(first, last));
                }
                (.., Some(steps)) => blank.steps.push(steps),
                _ => return Err(unknown(word, machine)),
            }
        }
        if !blank.rule && !blank.registers.contains(&true) {
            (blank.rule, blank.registers) = (true, [true; MOST_REGISTERS]);
        }
        blank.registers[machine.registers.len()..].fill(false);
        Ok(blank)
    }
}

impl FromStr for Blank {
    type Err = BlankError;

    fn from_str(text: &str) -> Result<Self, BlankError> {
        Blank::for_machine(text, &secd())
    }
}

fn secd() -> Anatomy {
    About::new("", &[], "").into()
}

/// The register that `word` names, or those whose letters it runs together.
fn registers_named(word: &str, machine: &Anatomy) -> Option<Vec<usize>> {
    let find = |name: &str| {
        let exact = machine.registers.iter().position(|it| it.name == name);
        exact.or_else(|| machine.registers.iter().position(|it| it.is_called(name)))
    };
    if let Some(register) = find(word) {
        return Some(vec![register]);
    }
    let letters: Vec<_> = word.chars().map(|c| find(&c.to_string())).collect::<Option<_>>()?;
    let is_repeated = |at: usize| letters[..at].contains(&letters[at]);
    (!letters.is_empty() && !(0..letters.len()).any(is_repeated)).then_some(letters)
}

fn unknown(word: &str, machine: &Anatomy) -> BlankError {
    if machine.registers == secd().registers {
        return BlankError::Unknown(word.into());
    }
    let registers = machine.registers.iter().map(|it| it.name.clone()).collect();
    BlankError::NoRegister { word: word.into(), registers }
}
