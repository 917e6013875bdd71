//! `--max-steps` and `--max-memory`.

use std::fmt;
use std::str::FromStr;

use langx_runtime::Limits;

#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct LimitArgs {
    /// Stop with exit code 4 rather than take more steps than this
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Stop with exit code 4 rather than use more memory than this: 500000, 64K, 200MB, 1.5GiB
    #[arg(long, value_name = "SIZE", default_value = "1GiB")]
    max_memory: Size,
}

impl From<LimitArgs> for Limits {
    fn from(LimitArgs { max_steps, max_memory }: LimitArgs) -> Self {
        Limits { max_steps, max_memory: max_memory.0 }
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
