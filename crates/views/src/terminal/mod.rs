//! The full-screen stepper.

mod banners;
mod code;
mod console;
mod help;
mod history;
mod keys;
mod panes;
mod registers;
mod screen;
mod session;
mod theme;
mod window;

use langx_account::Watchable;
use langx_runtime::Host;

use self::console::Console;
pub use self::console::restore_terminal;
use self::history::History;
use self::screen::Screen;
use self::session::Session;
use crate::description::Run;
use crate::{Breakpoint, Options, StepperError};

/// How to open the terminal stepper.
#[derive(Clone, Debug, Default)]
pub struct Stepper {
    /// What to run, and the detail to start with.
    pub options: Options,
    /// The breakpoints to start with.
    pub breakpoints: Vec<Breakpoint>,
    /// Whether to use colours.
    pub color: bool,
}

impl Stepper {
    /// Takes over the terminal until the user quits. The program reads from `host`, each line
    /// once however often it is replayed, and its output goes to a pane. But if standard input is
    /// the terminal, the stepper itself asks for the line of a `read_line`.
    pub fn open_on(
        &self,
        subject: &(impl Watchable + ?Sized),
        host: &mut dyn Host,
    ) -> Result<(), StepperError> {
        let Options { detail, limits, .. } = self.options;
        let outline = subject.outline();
        let run = Run::new(subject, &outline, host, limits)?;
        let stops = self.breakpoints.iter().map(|breakpoint| breakpoint.find_in(&run));
        let stops = stops.collect::<Result<_, _>>()?;
        let history = History::new(run, limits.max_memory);
        let mut session = Session::new(history, detail, stops);
        let mut screen = Screen::new(self.color);
        let mut console = Console::open(host, self.color)?;
        loop {
            console.draw(|frame| screen.draw(frame, &mut session))?;
            if console.key()?.is_some_and(|key| session.press(key, &mut console).is_break()) {
                return Ok(());
            }
        }
    }
}
