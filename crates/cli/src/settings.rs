//! The options that several commands share.

use std::ffi::OsStr;
use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use langx_shell::{Answer, Engine, Lang, Limits, Settings, Setup};

use crate::exit::Exit;
use crate::input::{Text, is_definition};

// A doc comment on any of these groups would replace each command's own help.
#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct ReadArgs {
    /// The program's language [default: a file's extension, else lx; for other text, the first of
    /// these that accepts it]
    #[arg(long, value_parser = one_of(Lang::EVERY.iter().copied(), Lang::name, Lang::about))]
    pub(crate) lang: Option<Lang>,
    /// Take an unbound name as an inert constant
    #[arg(long)]
    free: bool,
    /// In Landin's notation, take each letter as a name, as in (λxy.xyy)(λz.z)
    #[arg(long)]
    letters: bool,
}

impl ReadArgs {
    pub(crate) fn settings(self) -> Settings {
        let mut settings = Settings::default();
        (settings.lang, settings.free, settings.letters) = (self.lang, self.free, self.letters);
        settings
    }
}

#[derive(Clone, Debug, clap::Args)]
pub(crate) struct EngineArg {
    /// The machine: a FILE.machine, or one of these [default: the first that can do what is asked]
    #[arg(long, value_parser = Machines(|_| true))]
    engine: Option<Machine>,
}

impl EngineArg {
    /// Reads the definition if a file is named, and shows its warnings or its errors.
    pub(crate) fn add_to(&self, settings: Settings) -> Result<Setup, Exit> {
        let mut setup = Setup::from(settings);
        match &self.engine {
            Some(Machine::Named(engine)) => setup.settings.engine = Some(*engine),
            Some(Machine::File(path)) => setup.definition = Some(Text::of_file(path)?.define()?),
            None => {}
        }
        Ok(setup)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Machine {
    Named(Engine),
    File(PathBuf),
}

/// Parses what [`engines`] does, or the path of a definition.
#[derive(Clone, Copy)]
pub(crate) struct Machines(pub(crate) fn(Engine) -> bool);

impl TypedValueParser for Machines {
    type Value = Machine;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        word: &OsStr,
    ) -> Result<Machine, clap::Error> {
        let path = Path::new(word);
        // Windows saves `my.machine` as `my.machine.txt`, and a shell gives `<(…)` as `/dev/fd/63`.
        let is_path = is_definition(path) || path.exists() && !path.is_dir();
        match engines(self.0).parse_ref(command, arg, word) {
            Err(_) if is_path => Ok(Machine::File(path.into())),
            named => named.map(Machine::Named),
        }
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(engine_names(self.0)))
    }
}

#[derive(Clone, Debug, clap::Args)]
pub(crate) struct MachineArgs {
    #[command(flatten)]
    engine: EngineArg,
    /// Save nothing on the dump for a call that ends C
    #[arg(long)]
    tail_calls: bool,
    #[command(flatten)]
    limits: LimitArgs,
}

impl MachineArgs {
    pub(crate) fn add_to(&self, mut settings: Settings) -> Result<Setup, Exit> {
        settings.tail_calls = self.tail_calls;
        self.engine.add_to(self.limits.add_to(settings))
    }
}

#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct ValueArgs {
    /// Print the value as an AE, so that a function is more than `<fun>`
    #[arg(long, value_name = "FORM", value_parser = one_of(Answer::ALL, Answer::name, Answer::about))]
    pub(crate) value: Option<Answer>,
}

/// Parses the name of any machine, so that a wrong one can be told why, and lists the `able`.
pub(crate) fn engines(able: fn(Engine) -> bool) -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(engine_names(able))
        .try_map(|name| Engine::named(&name).ok_or("there is no such machine"))
}

fn engine_names(able: fn(Engine) -> bool) -> impl Iterator<Item = PossibleValue> {
    Engine::ALL
        .iter()
        .map(move |&it| PossibleValue::new(it.name()).help(it.about()).hide(!able(it)))
}

/// Parses the name of one of `choices`, and lists them all in the help.
pub(crate) fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = T>,
    name: fn(T) -> &'static str,
    about: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let choices = Vec::from_iter(choices);
    let values = choices.iter().map(|&choice| PossibleValue::new(name(choice)).help(about(choice)));
    PossibleValuesParser::new(values).try_map(move |given| {
        choices.iter().copied().find(|&choice| name(choice) == given).ok_or("it is none of them")
    })
}

#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct LimitArgs {
    /// Stop with exit code 4 rather than take more steps than this
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Stop with exit code 4 rather than use more memory than this: 500000, 64K, 200MB, 1.5GiB
    #[arg(long, value_name = "SIZE", default_value = "1GiB")]
    max_memory: Size,
}

impl LimitArgs {
    pub(crate) fn add_to(self, mut settings: Settings) -> Settings {
        settings.limits = Limits { max_steps: self.max_steps, max_memory: self.max_memory.0 };
        settings
    }
}

/// A number of bytes. `K`, `KB` and `KiB` all mean 1024, and so on up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size(pub(crate) usize);

const UNITS: [&str; 5] = ["", "K", "M", "G", "T"];

impl FromStr for Size {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let unit = text[number.len()..].to_ascii_uppercase();
        let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
        match (number.trim().parse::<f64>(), UNITS.iter().position(|&known| known == unit)) {
            (Ok(number), Some(power)) if number >= 0.0 => {
                Ok(Size((number * 1024f64.powi(power as i32)) as usize))
            }
            _ => Err("expected a size, such as 500000, 64K, 200MB or 1.5GiB"),
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.max(1).ilog(1024) as usize).min(UNITS.len() - 1) {
            0 => write!(f, "{} bytes", self.0),
            power => {
                write!(f, "{:.1} {}iB", self.0 as f64 / 1024f64.powi(power as i32), UNITS[power])
            }
        }
    }
}
