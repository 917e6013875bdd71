//! Marks code that was compiled by hand, or by a student's compiler.

use langx_shell::{Capture, Input, Lang, Limits, NoImports, Problem, Script, Setup};

use crate::key::{Key, Steps};
use crate::mark::{Mark, Verdict};
use crate::run::{Printed, reason};
use crate::text::{Text, is_same_but_for_case, is_word};

/// A student's code may take this many times the compiler's steps, and so many more.
const SLOWER: u64 = 100;
const SPARE_STEPS: u64 = 100_000;

/// The code that a program should compile to.
pub(crate) struct Code {
    /// As `langx code` prints it.
    pub(crate) listing: String,
    instructions: Instructions,
    /// Reads object code for the machine.
    setup: Setup,
    given: Capture,
    printed: Printed,
}

impl Code {
    /// `script` was read with `setup`, which names a machine that has code.
    pub(crate) fn of(script: &Script, setup: &Setup, given: &Capture) -> Result<Code, Problem> {
        let mut listing = Vec::new();
        script.listing(&mut listing)?;
        let listing = String::from_utf8_lossy(&listing).into_owned();
        let mut setup = setup.clone();
        let settings = &mut setup.settings;
        (settings.lang, settings.free, settings.value) = (Some(Lang::Secd), false, None);
        // Values are compared as object code prints them. Only some listings are no object code.
        let object_code = setup.read(Input::new("code", &listing), &mut NoImports);
        let printed = Printed::by(object_code.as_ref().unwrap_or(script), given);
        let most = printed.steps.saturating_mul(SLOWER).saturating_add(SPARE_STEPS);
        let limits = &mut setup.settings.limits;
        limits.max_steps = Some(limits.max_steps.map_or(most, |limit| limit.min(most)));
        let instructions = Instructions::of(script, given, *limits)?;
        Ok(Code { listing, instructions, setup, given: given.clone(), printed })
    }

    pub(crate) fn mark(&self, answer: &str) -> Mark {
        let without_comments = |code: &str| {
            code.lines().flat_map(|line| line.split(';').next()).collect::<Vec<_>>().join(" ")
        };
        let read =
            self.setup.read(Input::new("answer", answer), &mut NoImports).and_then(|script| {
                Ok((Instructions::of(&script, &self.given, self.setup.settings.limits)?, script))
            });
        let (written, script) = match read {
            Ok(read) => read,
            Err(_) if is_same(&without_comments(answer), &without_comments(&self.listing)) => {
                return Mark::new(Verdict::Right);
            }
            Err(problem) => return Mark::unreadable(reason(&problem)),
        };
        let (wanted, printed) = (&self.instructions, Printed::by(&script, &self.given));
        let is_same_value = is_same(&printed.text, &self.printed.text)
            && printed.failure.is_some() == self.printed.failure.is_some();
        // Letter case matters only to some machines, and then it shows in the run.
        let in_case = || written.first_difference(wanted, str::eq).filter(|_| !is_same_value);
        let difference = written.first_difference(wanted, is_same_but_for_case).or_else(in_case);
        if difference.is_none() && is_same_value {
            return Mark::new(Verdict::Right);
        }
        let (verdict, note) = match printed.failure {
            Some(failure) => (Verdict::Wrong, failure),
            None if is_same_value => (Verdict::Differs, "it gives the same value".into()),
            None => (Verdict::Wrong, format!("it gives `{}`", printed.text)),
        };
        let mark = Mark::new(verdict).noting(note);
        let Some(at) = difference else { return mark };
        Mark { instruction: Some(at + 1), ..mark.quoting(written.at(at), wanted.at(at)) }
    }
}

fn is_same(a: &str, b: &str) -> bool {
    let (a, b) = (Text::typed(a), Text::typed(b));
    a.len() == b.len() && (0..a.len()).all(|at| is_same_but_for_case(a.at(at), b.at(at)))
}

/// The code in a first state. The machine shows it, so two spellings of it come out alike.
struct Instructions {
    text: Text,
    /// The token at which each starts, however deep it stands. This is a guess from the look of the
    /// code, so it is only for telling where a difference is.
    starts: Vec<usize>,
}

impl Instructions {
    fn of(script: &Script, given: &Capture, limits: Limits) -> Result<Self, Problem> {
        let key = Key::record(&*script.watchable(given)?, given, limits, Steps::NONE)?;
        let registers = &key.states[0].registers[..];
        let control = key.anatomy.control.map_or(registers, |it| &registers[it..=it]);
        let code = control.iter().filter(|it| !it.is_empty()).map(|it| it.text() + " ");
        let text = Text::typed(&code.collect::<String>().replace(" · ", " "));
        let is_name = |at: usize| text.at(at).starts_with(char::is_alphabetic);
        let (mut open, mut starts) = (Vec::new(), vec![0]);
        for at in 1..text.len() {
            let (token, follows_name) = (text.at(at), is_name(at - 1));
            let is_in_list = open.last().is_none_or(|&it| it == "[");
            let is_operand = open.last() == Some(&"operands")
                || follows_name && (!is_name(at) || token.eq_ignore_ascii_case("nil"));
            if !is_operand && (is_name(at) || is_in_list && is_word(token)) {
                starts.push(at);
            }
            match token {
                "(" if follows_name && text.is_joined(at) => open.push("operands"),
                "(" | "[" => open.push(token),
                ")" | "]" => _ = open.pop(),
                _ => {}
            }
        }
        Ok(Instructions { text, starts })
    }

    fn first_difference(&self, other: &Self, is_same: fn(&str, &str) -> bool) -> Option<usize> {
        let mut tokens = 0..self.text.len().max(other.text.len());
        let token = tokens.find(|&at| !is_same(self.text.at(at), other.text.at(at)))?;
        // Where one closes a block and the other goes on, the later instruction says more.
        let index = |it: &Self| it.starts.partition_point(|&start| start <= token) - 1;
        Some(index(self).max(index(other)))
    }

    /// Without the brackets of the blocks that begin or end with it.
    fn at(&self, index: usize) -> &str {
        let Some(&start) = self.starts.get(index) else { return "" };
        let (mut depth, mut end) = (0, start + 1);
        for at in start..self.starts.get(index + 1).copied().unwrap_or(self.text.len()) {
            match self.text.at(at) {
                "(" | "[" => depth += 1,
                ")" | "]" if depth == 0 => break,
                ")" | "]" => (depth, end) = (depth - 1, at + 1),
                "," => {}
                _ => end = at + 1,
            }
        }
        self.text.slice(start..end)
    }
}
