//! Follows `extends` from file to file, and works out what their headings say between them.

use langx_account::MOST_REGISTERS;
use langx_ae::{Diagnostic, Origin, Sources, Span, did_you_mean};
use langx_front::lexis::quote;
use langx_front::{Input, Loaded, Loader};

use super::syntax::{File, Heading, Word};
use super::table::{Builder, parse};
use crate::BuiltIn;

/// A file and all that it extends, itself first and the prelude last.
pub(super) fn family(
    input: Input<'_>,
    loader: &mut dyn Loader,
    sources: &mut Sources,
    builder: &mut Builder,
) -> Vec<File> {
    let mut files = vec![parse(sources.add(input.name, input.text, Origin::User), builder)];
    let mut identities = vec![input.identity.map(String::from)];
    while let Some([parent]) = files.last().and_then(|file| file.words("extends")) {
        let child = identities.last().and_then(Option::as_deref);
        match load(parent, child, loader) {
            Ok(None) => break,
            Ok(Some(file)) if identities.contains(&Some(file.identity.clone())) => {
                let error =
                    Diagnostic::new(format!("{} extends itself", quote(&file.name)), parent.span);
                builder.errors.push(
                    error.hint("extend a built-in machine, or a file that does not lead back"),
                );
                break;
            }
            Ok(Some(file)) => {
                files.push(parse(sources.add(&file.name, &file.text, Origin::User), builder));
                identities.push(Some(file.identity));
            }
            Err(error) => {
                builder.errors.push(*error);
                break;
            }
        }
    }
    files.push(parse(sources.add("<prelude>", BuiltIn::PRELUDE, Origin::Prelude), builder));
    files
}

/// The file that `extends parent` means, unless that is the prelude.
fn load(
    parent: &Word,
    child: Option<&str>,
    loader: &mut dyn Loader,
) -> Result<Option<Loaded>, Box<Diagnostic>> {
    let Word { text, is_quoted, span } = parent;
    let error = |why: &str| Diagnostic::new(format!("cannot extend {}: {why}", quote(text)), *span);
    if *is_quoted {
        return loader.load(child, text).map(Some).map_err(|why| {
            let hint = BuiltIn::named(text)
                .map(|_| format!("a built-in machine has no quotes: `extends {text}`"));
            Diagnostic { hints: Vec::from_iter(hint), ..error(&why.reason) }.into()
        });
    }
    if let Some(built_in) = BuiltIn::named(text) {
        let name = built_in.file_name();
        return Ok(Some(Loaded { identity: name.clone(), name, text: built_in.text.into() }));
    }
    let names: Vec<_> = BuiltIn::ALL.iter().map(|built_in| built_in.name).collect();
    let hint = match did_you_mean(text, &names) {
        _ if text == "prelude" => return Ok(None),
        Some(meant) => format!("did you mean `{meant}`?"),
        None => {
            format!("a file goes in quotes, and the built-in definitions are {}", names.join(", "))
        }
    };
    Err(error("no built-in definition has that name").hint(hint).into())
}

/// What the headings of a family say. Where several files speak, the first holds.
#[derive(Debug)]
pub(crate) struct Headings {
    pub(crate) title: String,
    pub(crate) registers: Vec<String>,
    pub(crate) control: Option<usize>,
    pub(crate) environment: Option<usize>,
    pub(crate) dump: Option<usize>,
    pub(crate) names: Vec<String>,
    pub(super) is_lisp: bool,
}

impl Headings {
    /// `name` and `start` are the first file's.
    pub(super) fn of(
        files: &[File],
        name: &str,
        start: Span,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        for file in files {
            errors.extend(
                (0..file.headings.len()).filter_map(|index| fault(&file.headings[..=index])),
            );
        }
        let first = |keyword| files.iter().find_map(|file| file.words(keyword));
        let texts = |words: &[Word]| words.iter().map(|word| word.text.clone()).collect::<Vec<_>>();
        if first("registers").is_none() && errors.is_empty() {
            let error = Diagnostic::new("this machine has no registers", start);
            errors.push(error.hint("add a line such as `registers S E C D`, or `extends modern`"));
        }
        let registers = texts(first("registers").unwrap_or_default());
        let names =
            files.iter().flat_map(|file| &file.headings).filter(|it| it.keyword.text == "names");
        let mut role = |keyword, letter| {
            role(files, keyword, letter).unwrap_or_else(|error| {
                errors.push(*error);
                None
            })
        };
        Headings {
            title: first("machine").map_or(name.into(), |words| texts(words).join(" ")),
            control: role("control", "C"),
            environment: role("environment", "E"),
            dump: role("dump", "D"),
            registers,
            names: names.flat_map(|heading| texts(&heading.words)).collect(),
            is_lisp: first("notation").is_some(),
        }
    }
}

/// The register that plays a part. One that is inherited is found by its name, or else by its
/// position, since a child may have renamed it.
fn role(files: &[File], keyword: &str, letter: &str) -> Result<Option<usize>, Box<Diagnostic>> {
    let find = |name: &str, files: &[File]| {
        let mut declared = files.iter().filter_map(|file| file.words("registers"));
        let own = declared.clone().next()?;
        let position = declared.find_map(|words| words.iter().position(|word| word.text == name));
        position.filter(|&position| position < own.len())
    };
    let Some([word, ..]) = files.iter().find_map(|file| file.words(keyword)) else {
        return Ok(find(letter, files));
    };
    let error = Diagnostic::new(format!("there is no register {}", quote(&word.text)), word.span);
    find(&word.text, files)
        .map(Some)
        .ok_or(error.hint("name one of those after `registers`").into())
}

/// What is wrong with the last of these headings.
fn fault(headings: &[Heading]) -> Option<Diagnostic> {
    let (Heading { keyword, words }, earlier) = headings.split_last()?;
    let span = words.last().map_or(keyword.span, |last| keyword.span.to(last.span));
    let (is_right, wanted, example) = match &*keyword.text {
        "names" => return words.is_empty().then(|| Diagnostic::new("`names` needs a name", span)),
        "machine" => (!words.is_empty(), "a title", "machine \"Our SECD machine\""),
        "registers" => {
            let is_new =
                |index: usize| words[..index].iter().all(|it| it.text != words[index].text);
            let is_right =
                (2..=MOST_REGISTERS).contains(&words.len()) && (0..words.len()).all(is_new);
            (is_right, "two to eight different names", "registers S E C D")
        }
        "notation" => {
            (matches!(&words[..], [it] if it.text == "lisp"), "the word `lisp`", "notation lisp")
        }
        "extends" => {
            (words.len() == 1, "one machine", "extends modern` or `extends \"ours.machine\"")
        }
        role => (words.len() == 1, "one register", &*format!("{role} K")),
    };
    if !is_right {
        let error = Diagnostic::new(format!("`{}` needs {wanted}", keyword.text), span);
        let is_too_long = words.len() > MOST_REGISTERS;
        let error = error.hint(format!("write it like `{example}`"));
        return Some(if is_too_long {
            error.hint("an indented line continues the one before")
        } else {
            error
        });
    }
    let twin = earlier.iter().find(|it| it.keyword.text == keyword.text)?;
    let error = Diagnostic::new(format!("a file has only one `{}`", keyword.text), span);
    Some(error.note(twin.keyword.span, "here is the first"))
}
