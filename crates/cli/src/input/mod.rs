//! Where a program comes from, and how it becomes an AE.

mod decode;
mod imports;
mod read;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::Context;
use langx_ae::Program;
use langx_front::{Language, Loader};

pub(crate) use self::decode::with_newlines;
use self::imports::Files;
pub(crate) use self::read::{Reader, Unreadable, argument};
use crate::report;

// The arguments that name one program. A doc comment here would replace each command's own help.
#[derive(Debug, clap::Args)]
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

impl From<Lang> for Language {
    fn from(lang: Lang) -> Self {
        match lang {
            Lang::Lx => Language::LangX,
            Lang::Ae => Language::Landin,
        }
    }
}

/// A program's text, not yet parsed.
#[derive(Debug)]
pub(crate) struct Text {
    name: String,
    text: String,
    identity: Option<String>,
    files: Files,
}

impl Text {
    /// A text that is not a file.
    pub(crate) fn new(name: String, text: String) -> Self {
        Text { name, text, identity: None, files: Files::default() }
    }

    /// What a front end takes.
    pub(crate) fn parts(&mut self) -> (langx_front::Input<'_>, &mut dyn Loader) {
        let Text { name, text, identity, files } = self;
        (langx_front::Input { name, text, identity: identity.as_deref() }, files)
    }

    /// Every file read so far: the text's own, and its imports.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.paths()
    }

    /// Parses the text and its imports, or reports why they are not a program.
    pub(crate) fn load(mut self, lang: Lang) -> anyhow::Result<Program> {
        let (input, loader) = self.parts();
        Ok(langx_front::read(lang.into(), input, loader).map_err(report::rejection)?)
    }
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
        let mut files = Files::default();
        let (name, text) = match (self.path(), &self.text) {
            (Some(path), _) => {
                let name = path.display().to_string();
                let text =
                    files.reader.file(path).with_context(|| format!("cannot read `{name}`"))?;
                (name, text)
            }
            (None, Some(text)) => ("<text>".into(), argument(text)),
            (None, None) => {
                ("<stdin>".into(), files.reader.stdin().context("cannot read standard input")?)
            }
        };
        let identity = self.path().map(|path| files.remember(path, &text));
        Ok(Text { name, text, identity, files })
    }

    /// Reads and parses the program, or reports why it is not one.
    pub(crate) fn load(&self) -> anyhow::Result<Program> {
        self.read()?.load(self.lang())
    }
}
