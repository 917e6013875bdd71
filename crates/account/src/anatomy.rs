//! What is true of a machine whatever it runs.

/// The most registers that a machine may have.
pub const MOST_REGISTERS: usize = 8;

/// A machine's registers and rules. A register is known elsewhere by its index here.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Anatomy {
    /// What a caption calls it: "Landin's machine".
    pub name: String,
    /// The parts of a state, in order: at least one, and at most [`MOST_REGISTERS`].
    pub registers: Vec<NamedRegister>,
    /// [`Transition::rule`](crate::Transition::rule) is an index into these.
    pub rules: Vec<RuleText>,
    /// What holds when it has halted: "C and D are both empty".
    pub halted: String,
    /// The register that says where the run is.
    pub control: Option<usize>,
    /// The register that is [`Account::environment`](crate::Account::environment).
    pub environment: Option<usize>,
    /// The register whose length is the depth of the run.
    pub dump: Option<usize>,
    /// The register from which the machine prints, and where it leaves its value.
    pub stack: Option<usize>,
    /// Whether some steps are so minor that the usual view leaves them out. If not, that view
    /// shows the prelude's steps too, so that each state follows from the one before.
    pub has_minor_steps: bool,
    /// Whether its AEs are written with the paper's brackets and `where`, rather than top down.
    pub has_papers_notation: bool,
    /// Whether its runs are so long that a trace sums them up, unless it is asked to be whole.
    pub is_summed_up: bool,
    /// Whether a call that ends C saves nothing on the dump.
    pub tail_calls: bool,
}

impl Anatomy {
    /// A machine none of whose registers has a special part to play.
    pub fn new(
        name: impl Into<String>,
        registers: Vec<NamedRegister>,
        rules: Vec<RuleText>,
        halted: impl Into<String>,
    ) -> Self {
        Anatomy {
            name: name.into(),
            registers,
            rules,
            halted: halted.into(),
            control: None,
            environment: None,
            dump: None,
            stack: None,
            has_minor_steps: false,
            has_papers_notation: false,
            is_summed_up: false,
            tail_calls: false,
        }
    }

    /// Whether its steps make [`Transfer`](crate::Transfer)s, which tell one call from another.
    pub fn has_calls(&self) -> bool {
        self.registers.iter().any(|register| register.holds == Holds::States)
    }
}

/// One part of a state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedRegister {
    /// `S`.
    pub name: String,
    /// The word that the name stands for, if it is a customary letter: `stack`.
    pub title: Option<&'static str>,
    /// How to ask for its contents.
    pub holds: Holds,
}

impl NamedRegister {
    /// The register called `name`.
    pub fn new(name: &str, holds: Holds) -> Self {
        let title = match name {
            "S" => Some("stack"),
            "E" => Some("environment"),
            "C" => Some("control"),
            "D" => Some("dump"),
            "K" => Some("continuation"),
            _ => None,
        };
        NamedRegister { name: name.into(), title, holds }
    }

    /// Whether `word` is its name or its title, in any letter case.
    pub fn is_called(&self, word: &str) -> bool {
        let word = word.to_lowercase();
        let word = if word == "env" && self.title.is_some() { "environment" } else { &word };
        self.name.to_lowercase() == word || self.title == Some(word)
    }
}

/// What the items of a register are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Holds {
    /// Values or code, which [`Account::items`](crate::Account::items) gives.
    Items,
    /// The frames of [`Account::environment`](crate::Account::environment), which goes by its label.
    Frames,
    /// The states that [`Account::saved`](crate::Account::saved) gives.
    States,
}

/// One line of a machine's table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuleText {
    /// `2c1`, `LDF`. Several rules may share one.
    pub name: String,
    /// In words: when it applies, a colon, and what it does. It may be just the last, or nothing.
    pub meaning: String,
    /// As the machine's definition has it, on one line.
    pub written: Option<String>,
}

impl RuleText {
    /// The rule called `name`.
    pub fn new(name: impl Into<String>, meaning: impl Into<String>) -> Self {
        RuleText { name: name.into(), meaning: meaning.into(), written: None }
    }
}
