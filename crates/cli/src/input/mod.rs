//! Where a program comes from, and how it becomes an AE.

mod decode;
mod read;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::Context;

pub(crate) use self::decode::with_newlines;
pub(crate) use self::read::{Reader, Unreadable, argument, near_file, nearest};

/// The arguments that name one program. Commands take them with `#[command(flatten)]`.
#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub(crate) struct Input {
    /// The program, or `-` for standard input
    #[arg(required_unless_present = "text", value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Take this text as the program, in place of FILE
    #[arg(short = 'e', allow_hyphen_values = true, conflicts_with = "file")]
    text: Option<OsString>,
    /// The program's notation [default: ae for a .ae file, else lx]
    #[arg(long)]
    lang: Option<Lang>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Lang {
    /// Lang-X
    Lx,
    /// Landin's notation
    Ae,
}

/// A program's text, not yet parsed.
#[derive(Debug)]
pub(crate) struct Text {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) lang: Lang,
    reader: Reader,
}

impl Input {
    pub(crate) fn of_file(file: PathBuf, lang: Option<Lang>) -> Self {
        Input { file: Some(file), text: None, lang }
    }

    pub(crate) fn of_text(text: OsString, lang: Option<Lang>) -> Self {
        Input { file: None, text: Some(text), lang }
    }

    /// The file that holds the program, if one does.
    pub(crate) fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&file| file != Path::new("-"))
    }

    pub(crate) fn lang(&self) -> Lang {
        let is_ae =
            self.path().and_then(Path::extension).is_some_and(|e| e.eq_ignore_ascii_case("ae"));
        self.lang.unwrap_or(if is_ae { Lang::Ae } else { Lang::Lx })
    }

    pub(crate) fn read(&self) -> anyhow::Result<Text> {
        let mut reader = Reader::default();
        let (name, text) = match (self.path(), &self.text) {
            (Some(path), _) => {
                let name = path.display().to_string();
                let text = reader.file(path).with_context(|| format!("cannot read `{name}`"))?;
                (name, text)
            }
            (None, Some(text)) => ("<text>".into(), argument(text)),
            (None, None) => {
                ("<stdin>".into(), reader.stdin().context("cannot read standard input")?)
            }
        };
        Ok(Text { name, text, lang: self.lang(), reader })
    }
}
