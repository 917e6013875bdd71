//! Tells the script about the machine: its registers, the parts that they play, and its rules.

use langx_account::text::fit;
use langx_account::{Anatomy, Holds, NamedRegister, RuleText};
use serde::Serialize;

/// What a button has room for beside a rule's name.
const GIST_COLUMNS: usize = 32;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Machine {
    /// As it stands inside a sentence.
    pub name: String,
    registers: Vec<Register>,
    control: Option<usize>,
    environment: Option<usize>,
    dump: Option<usize>,
    stack: Option<usize>,
    rules: Vec<Rule>,
    tail_calls: bool,
}

#[derive(Serialize)]
struct Register {
    name: String,
    title: &'static str,
    holds: &'static str,
}

#[derive(Serialize)]
struct Rule {
    name: String,
    /// The first few words of its meaning.
    gist: String,
    meaning: String,
    written: Option<String>,
}

impl From<&Anatomy> for Machine {
    fn from(machine: &Anatomy) -> Self {
        let name = match machine.name.split_once(' ') {
            Some((article @ ("The" | "A" | "An"), rest)) => {
                format!("{} {rest}", article.to_lowercase())
            }
            _ => machine.name.clone(),
        };
        Machine {
            name,
            registers: machine.registers.iter().map(Register::from).collect(),
            control: machine.control,
            environment: machine.environment,
            dump: machine.dump,
            stack: machine.stack,
            rules: machine.rules.iter().map(Rule::from).collect(),
            tail_calls: machine.tail_calls,
        }
    }
}

impl From<&NamedRegister> for Register {
    fn from(register: &NamedRegister) -> Self {
        let holds = match register.holds {
            Holds::Frames => "frames",
            Holds::States => "states",
            _ => "items",
        };
        Register { name: register.name.clone(), title: register.title.unwrap_or_default(), holds }
    }
}

impl From<&RuleText> for Rule {
    fn from(RuleText { name, meaning, written, .. }: &RuleText) -> Self {
        let clause = meaning.split(": ").flat_map(|part| part.split(", ")).next();
        let gist = clause.filter(|it| !it.is_empty()).or(written.as_deref()).unwrap_or_default();
        let gist = fit(gist, GIST_COLUMNS);
        Rule { name: name.clone(), gist, meaning: meaning.clone(), written: written.clone() }
    }
}
