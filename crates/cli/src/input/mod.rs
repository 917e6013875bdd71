//! Where a program comes from.

mod decode;
mod imports;
mod read;
pub(crate) mod stdin;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use langx_front::Loader;
use langx_shell::{Lang, Script, Settings};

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
        settings.lang = settings.lang.or(self.path().map(lang_of));
        settings
    }

    pub(crate) fn read(&self) -> Result<Text, Exit> {
        match (self.path(), &self.text) {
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
    pub(crate) fn load(&self, settings: Settings) -> Result<Script, Exit> {
        self.read()?.load(settings)
    }
}

/// The language of a file, going by its name.
pub(crate) fn lang_of(path: &Path) -> Lang {
    path.extension().and_then(|extension| Lang::named(extension.to_str()?)).unwrap_or(Lang::Lx)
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

    pub(crate) fn of_file(path: &Path) -> Result<Text, Exit> {
        let (name, mut files) = (path.display().to_string(), Files::default());
        let text = files.reader.file(path).map_err(|why| why.report(&format!("`{name}`")))?;
        Ok(Text { name, identity: Some(files.remember(path, &text)), text, files })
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

    pub(crate) fn load(mut self, settings: Settings) -> Result<Script, Exit> {
        let (input, loader) = self.parts();
        let script = Script::read(input, loader, settings).map_err(report::problem)?;
        report::warnings(script.sources(), script.warnings());
        Ok(script)
    }
}
