//! Reads `tests/cases/*.cases`.
//!
//! A case is a line `=== name`, then a program, then any of the sections below. A name that ends in
//! `.ae`, `.secd` or `.lisp` gives the program's language. Words may be quoted as in a shell.
//!
//! | Section | Meaning |
//! |---|---|
//! | `--- flags WORD…` | options for the run |
//! | `--- args WORD…` | the program's arguments |
//! | `--- in` | the lines that follow are standard input |
//! | `--- out` | they are the exact standard output |
//! | `--- like` | standard output is the AE that follows, up to its bound names |
//! | `--- exit CODE [at LINE[:COLUMN]] [WORD…]` | the message holds that place and those words |
//! | `--- rules RULE…` | the steps that a trace reports |
//! | `--- code` | the code of the engine in the flags, or else Henderson's, layout and comments aside |
//! | `--- states` | a line for each step, with its registers between bars |
//! | `--- machine` | the lines that follow are the file `case.machine` |

use std::fs;

use langx_shell::Lang;

use crate::support::{Ran, folder, langx_in, project};

#[derive(Clone, Debug, Default)]
pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) source: String,
    pub(crate) flags: Vec<String>,
    pub(crate) args: Vec<String>,
    pub(crate) input: String,
    pub(crate) out: String,
    pub(crate) like: Option<String>,
    pub(crate) exit: i32,
    pub(crate) words: Vec<String>,
    pub(crate) rules: Option<Vec<String>>,
    pub(crate) code: Option<String>,
    pub(crate) states: Option<String>,
    pub(crate) machine: String,
}

/// The parts of `text` that each begin with `mark` at the start of a line, and what comes first.
fn parts<'t>(text: &'t str, mark: &str) -> (&'t str, Vec<&'t str>) {
    let starts_a_line = |at: &usize| *at == 0 || text[..*at].ends_with('\n');
    let starts = text.match_indices(mark).map(|(at, _)| at).filter(starts_a_line);
    let edges: Vec<_> = starts.chain([text.len()]).collect();
    (&text[..edges[0]], edges.windows(2).map(|it| &text[it[0] + mark.len()..it[1]]).collect())
}

impl Case {
    pub(crate) fn all() -> Vec<Case> {
        let mut cases = Vec::new();
        for entry in fs::read_dir(project("tests/cases")).expect("the cases") {
            let text = fs::read_to_string(entry.expect("a file").path()).expect("text");
            cases.extend(parts(&text, "=== ").1.into_iter().map(Case::parse));
        }
        cases
    }

    fn parse(text: &str) -> Case {
        let (name, rest) = text.split_once('\n').expect("a name");
        let (source, sections) = parts(rest, "--- ");
        let mut case = Case { name: name.trim().into(), source: source.into(), ..Case::default() };
        for section in sections {
            let (heading, body) = section.split_once([' ', '\n']).unwrap_or((section, ""));
            let words = || shlex::split(body).expect(name);
            match heading {
                "flags" => case.flags = words(),
                "args" => case.args = words(),
                "in" => case.input = body.into(),
                "out" => case.out = body.into(),
                "like" => case.like = Some(body.into()),
                "rules" => case.rules = Some(words()),
                "code" => case.code = Some(body.into()),
                "states" => case.states = Some(body.into()),
                "machine" => case.machine = body.into(),
                "exit" => {
                    case.words = words();
                    case.exit = case.words.remove(0).parse().expect("an exit code");
                    if let [at, place, ..] = &case.words[..]
                        && at == "at"
                    {
                        let end = if place.contains(':') { "" } else { ":" };
                        case.words.splice(..2, [format!("{}:{place}{end}", case.file())]);
                    }
                }
                _ => panic!("{name}: unknown section {heading}"),
            }
        }
        case
    }

    pub(crate) fn file(&self) -> &'static str {
        match self.name.rsplit_once('.') {
            Some((_, "ae")) => "case.ae",
            Some((_, "secd")) => "case.secd",
            Some((_, "lisp")) => "case.lisp",
            _ => "case.lx",
        }
    }

    pub(crate) fn lang(&self) -> Lang {
        Lang::of_file(self.file().as_ref())
    }

    /// The engine that its flags name.
    pub(crate) fn engine(&self) -> Option<&str> {
        self.flags.windows(2).find(|pair| pair[0] == "--engine").map(|pair| &*pair[1])
    }

    /// Gives the program to a command that only reads it.
    pub(crate) fn read(&self, command: &[&str]) -> Ran {
        let is_for_reading = |flag: &&String| *flag == "--free" || *flag == "--letters";
        let flags = self.flags.iter().filter(is_for_reading).cloned().collect();
        Case { flags, args: Vec::new(), ..self.clone() }.run(command)
    }

    /// Gives it to a command that runs it, with its flags, arguments and input.
    pub(crate) fn run(&self, command: &[&str]) -> Ran {
        let mut words = command.to_vec();
        words.extend(self.flags.iter().map(String::as_str).chain([self.file()]));
        words.extend((!self.args.is_empty()).then_some("--"));
        words.extend(self.args.iter().map(String::as_str));
        let folder = folder(&[
            (self.file(), self.source.as_bytes()),
            ("case.machine", self.machine.as_bytes()),
        ]);
        langx_in(folder.path(), &words, self.input.as_bytes())
    }

    /// The same case, with this AE as its program.
    pub(crate) fn with_ae(&self, source: &str) -> Case {
        let flags = self.flags.iter().filter(|flag| *flag != "--letters").cloned().collect();
        Case { name: "other.ae".into(), source: source.into(), flags, ..self.clone() }
    }
}
