//! Runs what a student wrote, for what it prints.

use std::io;

use langx_shell::{Capture, Host, Problem, Script, Status};

/// The most that a program may print.
const MOST_OUTPUT: usize = 1 << 20;

pub(crate) struct Printed {
    /// Without the spaces at the ends of lines, which nobody sees.
    pub(crate) text: String,
    pub(crate) failure: Option<String>,
    pub(crate) steps: u64,
}

impl Printed {
    pub(crate) fn by(script: &Script, given: &Capture) -> Printed {
        let mut host = Bounded(given.clone());
        let ran = script.run(&mut host);
        let failure = ran.result.err().map(|problem| match problem.status {
            Status::Limit => format!("it may never end: {}", reason(&problem)),
            _ => format!("it fails: {}", reason(&problem)),
        });
        Printed { text: trimmed(&host.0.output), failure, steps: ran.stats.steps }
    }
}

pub(crate) fn trimmed(output: &str) -> String {
    output.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
}

/// The first error, with its line.
pub(crate) fn reason(problem: &Problem) -> String {
    let Some(first) = problem.diagnostics.first() else { return String::new() };
    match problem.sources.find(first.span) {
        Some(source) => format!("line {}: {}", source.line_of(first.span), first.message),
        None => first.message.clone(),
    }
}

struct Bounded(Capture);

impl Host for Bounded {
    fn write(&mut self, text: &str) -> io::Result<()> {
        if self.0.output.len() + text.len() > MOST_OUTPUT {
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, "it prints more than 1 MiB"));
        }
        self.0.write(text)
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        self.0.read_lines()
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        self.0.read_line()
    }

    fn args(&self) -> Vec<String> {
        self.0.args()
    }
}
