//! Marks code that was compiled by hand, or by a student's compiler.

use langx_shell::{Capture, Input, Lang, Limits, NoImports, Problem, Script, Setup};

use crate::mark::{Mark, Verdict};
use crate::run::{Printed, reason};
use crate::text::{Text, is_same_but_for_case};

/// A student's code may take this many times the compiler's steps, and so many more.
const SLOWER: u64 = 100;
const SPARE_STEPS: u64 = 100_000;

/// The code that a program should compile to.
pub(crate) struct Code {
    /// As `langx code` prints it.
    pub(crate) listing: String,
    instructions: Vec<String>,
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
        let instructions = instructions(script, given, *limits)?;
        Ok(Code { listing, instructions, setup, given: given.clone(), printed })
    }

    pub(crate) fn mark(&self, answer: &str) -> Mark {
        let without_comments = |code: &str| {
            code.lines().flat_map(|line| line.split(';').next()).collect::<Vec<_>>().join(" ")
        };
        let read =
            self.setup.read(Input::new("answer", answer), &mut NoImports).and_then(|script| {
                Ok((instructions(&script, &self.given, self.setup.settings.limits)?, script))
            });
        let (written, script) = match read {
            Ok(read) => read,
            Err(_) if is_same(&without_comments(answer), &without_comments(&self.listing)) => {
                return Mark::new(Verdict::Right);
            }
            Err(problem) => return Mark::unreadable(reason(&problem)),
        };
        let count = written.len().max(self.instructions.len());
        let pair =
            |at: usize| [&written, &self.instructions].map(|it| it.get(at).map_or("", |it| it));
        let (printed, wanted) = (Printed::by(&script, &self.given), &self.printed);
        let is_same_value = is_same(&printed.text, &wanted.text) && wanted.failure.is_none();
        // Letter case matters only to some machines, and then it shows in the run.
        let runs_alike = is_same_value && printed.failure.is_none() || wanted.failure.is_some();
        let differs = |&at: &usize| !is_same(pair(at)[0], pair(at)[1]);
        let in_case = || (0..count).find(|&at| pair(at)[0] != pair(at)[1] && !runs_alike);
        let Some(at) = (0..count).find(differs).or_else(in_case) else {
            return Mark::new(Verdict::Right);
        };
        let (verdict, note) = match printed.failure {
            Some(failure) => (Verdict::Wrong, failure),
            None if is_same_value => (Verdict::Differs, "it gives the same value".into()),
            None => (Verdict::Wrong, format!("it gives `{}`", printed.text)),
        };
        // Where a block ends too soon or too late, the next instruction says more than a bracket.
        let bare = |at| pair(at).map(without_brackets_around);
        let (at, [written, wanted]) = [(at, bare(at)), (at + 1, bare(at + 1))]
            .into_iter()
            .find(|(_, [written, wanted])| !is_same(written, wanted))
            .unwrap_or((at, pair(at)));
        Mark {
            instruction: Some(at + 1),
            ..Mark::new(verdict).quoting(written, wanted).noting(note)
        }
    }
}

fn is_same(a: &str, b: &str) -> bool {
    let (a, b) = (Text::typed(a), Text::typed(b));
    a.len() == b.len() && (0..a.len()).all(|at| is_same_but_for_case(a.at(at), b.at(at)))
}

/// The code in the first state, cut in front of each instruction, however deep it stands. It is the
/// machine that shows it, so two spellings of one instruction come out alike.
fn instructions(script: &Script, given: &Capture, limits: Limits) -> Result<Vec<String>, Problem> {
    let watchable = script.watchable(given)?;
    let outline = watchable.outline().uncut();
    let start = watchable.account(&outline, &mut given.clone(), limits);
    let start = start.map_err(|failure| Problem::of_failure(outline.program, &failure))?;
    let control = start.items(outline.machine.control.unwrap_or(0));
    let code: String =
        control.map(|item| item.show(&outline, outline.room(0)).text + " ").collect();
    let (text, mut open, mut starts) = (Text::typed(&code), Vec::new(), Vec::new());
    for (at, token) in text.tokens(0..text.len()).enumerate() {
        let before = at.checked_sub(1).map_or("[", |at| text.at(at));
        let is_item =
            open.last().is_none_or(|&it| it == "[") && !text.is_joined(at) || before == "[";
        let is_operand = before.starts_with(char::is_alphabetic)
            && (token == "NIL" || !token.starts_with(char::is_uppercase));
        let is_mnemonic = token.starts_with(char::is_uppercase) && open.last() != Some(&"operands");
        if (is_mnemonic || is_item && token.starts_with(char::is_alphanumeric)) && !is_operand
            || at == 0
        {
            starts.push(at);
        }
        match token {
            "(" if text.is_joined(at) && before.starts_with(char::is_alphabetic) => {
                open.push("operands")
            }
            "(" | "[" => open.push(token),
            ")" | "]" => _ = open.pop(),
            _ => {}
        }
    }
    starts.push(text.len());
    Ok(starts.windows(2).map(|it| text.slice(it[0]..it[1]).into()).collect())
}

/// `RTN` of `RTN) (`, and `LDF` of `LDF (`.
fn without_brackets_around(mut instruction: &str) -> &str {
    loop {
        let count = |brackets: [char; 2]| instruction.matches(brackets).count();
        let is_loose =
            |c| " ,([".contains(c) || ")]".contains(c) && count([')', ']']) > count(['(', '[']);
        match instruction.strip_suffix(is_loose) {
            Some(shorter) if instruction.len() < 1000 => instruction = shorter,
            _ => return instruction,
        }
    }
}
