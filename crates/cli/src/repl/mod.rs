//! `langx repl`.

mod directive;
mod editor;
mod entry;
mod lines;
mod paths;

use std::io::Write;

use langx_shell::{Answer, Engine, Lang, Purpose, RECORDED_STEPS, Session};

use self::directive::Action;
use self::editor::Assistant;
use self::entry::Gatherer;
use self::lines::Lines;
use crate::commands::{ae, trace};
use crate::exit::Exit;
use crate::input::Text;
use crate::output::{self, Stdout};
use crate::settings::{LimitArgs, ReadArgs, ValueArgs, engines};
use crate::{report, signals};

#[derive(Debug, clap::Args)]
#[command(mut_arg("lang", |arg| arg.help("The language of the entries [default: lx, and any other for an entry that is not Lang-X]")))]
pub(crate) struct Args {
    #[command(flatten)]
    how: ReadArgs,
    #[command(flatten)]
    value: ValueArgs,
    /// The machine that `:trace` shows [default: landin]
    #[arg(long, value_parser = engines(Engine::can_step))]
    engine: Option<Engine>,
    #[command(flatten)]
    limits: LimitArgs,
}

struct Repl {
    lines: Lines,
    session: Session,
    entries: usize,
}

pub(crate) fn run(Args { how, value, engine, limits }: Args) -> anyhow::Result<Exit> {
    let mut settings = limits.add_to(how.settings());
    (settings.value, settings.engine) = (value.value, engine);
    let session = Session::new(settings).map_err(report::problem)?;
    let lines = Lines::open(Assistant::new(session.lang()))?;
    lines.show(&format!("langx {}. Type :help for help.\n", env!("CARGO_PKG_VERSION")));
    if session.lang() == Lang::Ae {
        lines.show(&format!("{}\n", directive::AE_ENTRIES));
    }
    let (mut repl, mut gatherer) = (Repl { lines, session, entries: 0 }, Gatherer::default());
    while !output::failed() {
        if let Some(assistant) = repl.lines.assistant() {
            assistant.names = repl.session.names();
        }
        let Some(entry) = gatherer.read(&mut repl.lines, &repl.session)? else { break };
        let is_bound = |word: &str| repl.session.names().iter().any(|name| name == word);
        let parsed = match directive::parse(&entry) {
            Some(parsed) => parsed.map(|(action, text)| (Some(action), text)),
            None if let Some(slip) = directive::without_colon(&entry, is_bound) => Err(slip),
            None => Ok((None, entry.as_str())),
        };
        let done = match parsed {
            Ok((Some(Action::Quit), _)) => break,
            Ok((action, text)) => repl.obey(action, text),
            Err(slip) => Err(slip.into()),
        };
        if let Err(fault) = done {
            report::ending(&fault);
        }
    }
    Ok(Exit::Done)
}

impl Repl {
    fn obey(&mut self, action: Option<Action>, text: &str) -> anyhow::Result<()> {
        let _catch = signals::catch();
        self.entries += 1;
        let mut entry = Text::new(format!("<entry {}>", self.entries), text.into());
        let purpose = match action {
            None => Purpose::Keep,
            Some(Action::Type) => Purpose::Type,
            Some(Action::Normal) => Purpose::Show(Answer::Normal),
            Some(Action::Load) => {
                let path = paths::named(text);
                entry = Text::of_file(&path)?;
                Purpose::Load(Lang::of_file(&path))
            }
            Some(action @ (Action::Ae | Action::Trace)) => {
                let (input, loader) = entry.parts();
                let script = self
                    .session
                    .script(input, loader, Some(RECORDED_STEPS))
                    .map_err(report::problem)?;
                let show = if action == Action::Ae { ae::show } else { trace::show };
                return show(&script).map(drop);
            }
            Some(Action::Help | Action::Quit) => {
                return Ok(
                    Stdout.write_all(directive::help(self.session.lang(), text)?.as_bytes())?
                );
            }
        };
        let (input, loader) = entry.parts();
        let done =
            self.session.enter(input, loader, purpose, &mut self.lines, &mut report::warnings);
        Ok(done.map_err(report::problem)?)
    }
}
