//! Where a program comes from.

mod decode;
mod imports;
mod read;
pub(crate) mod stdin;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use langx_shell::{Definition, Lang, Loader, Script, Settings, Setup};

use self::imports::Files;
pub(crate) use self::read::{Reader, argument};
use crate::exit::Exit;
use crate::report;
use crate::settings::ReadArgs;

// The arguments that name one program. A doc comment here would replace each command's own help.
#[derive(Debug, clap::Args)]
pub(crate) struct Input {
    /// The program, or `-` for standard input
    #[arg(required_unless_present = "text", value_hint = clap::ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Take this text as the program, in place of FILE
    #[arg(short = 'e', allow_hyphen_values = true, conflicts_with = "file")]
    text: Option<OsString>,
    #[command(flatten)]
    how: ReadArgs,
}

impl Input {
    pub(crate) fn of_file(file: PathBuf, how: ReadArgs) -> Self {
        Input { file: Some(file), text: None, how }
    }

    pub(crate) fn of_text(text: OsString, how: ReadArgs) -> Self {
        Input { file: None, text: Some(text), how }
    }

    /// The file that holds the program, if one does.
    fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|&file| file != Path::new("-"))
    }

    pub(crate) fn settings(&self) -> Settings {
        let mut settings = self.how.settings();
        settings.lang = settings.lang.or(self.path().map(Lang::of_file));
        settings
    }

    pub(crate) fn read(&self) -> Result<Text, Exit> {
        match (self.path(), &self.text) {
            (Some(path), _) if is_definition(path) && self.how.lang.is_none() => {
                let hint = format!("give it a program: langx run --engine {} FILE", path.display());
                report::error("this is the definition of a machine, not a program", &[&hint]);
                Err(Exit::Usage)
            }
            (Some(path), _) => Text::of_file(path),
            (None, Some(text)) => Ok(Text::new("<text>".into(), argument(text))),
            (None, None) => {
                let mut files = Files::default();
                let text = files.reader.stdin()?;
                Ok(Text { name: "<stdin>".into(), text, identity: None, files })
            }
        }
    }

    /// Reads the program and shows its warnings, or else why it is not one.
    pub(crate) fn load(&self, setup: &Setup) -> Result<Script, Exit> {
        let mut text = self.read()?;
        let (input, loader) = text.parts();
        let script = setup.read(input, loader).map_err(report::problem)?;
        report::warnings(script.sources(), script.warnings());
        Ok(script)
    }
}

pub(crate) fn is_definition(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("machine"))
}

/// The text of a program or a definition, not yet parsed.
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

    pub(crate) fn of_file(path: &Path) -> Result<Text, Exit> {
        let (name, mut files) = (path.display().to_string(), Files::default());
        let text = files.reader.file(path).map_err(|why| why.report(&format!("`{name}`")))?;
        Ok(Text { name, identity: Some(files.remember(path, &text)), text, files })
    }

    /// What a front end takes.
    pub(crate) fn parts(&mut self) -> (langx_shell::Input<'_>, &mut dyn Loader) {
        let Text { name, text, identity, files } = self;
        (langx_shell::Input { name, text, identity: identity.as_deref() }, files)
    }

    /// Every file read so far: the text's own, and its imports.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.paths()
    }

    /// Reads it as a definition and shows its warnings, or else why it is not one.
    pub(crate) fn define(mut self) -> Result<Definition, Exit> {
        let (input, loader) = self.parts();
        let definition = Definition::read(input, loader).map_err(report::problem)?;
        report::warnings(definition.sources(), definition.warnings());
        Ok(definition)
    }
}
