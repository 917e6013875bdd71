//! The full-screen stepper.

mod banners;
mod code;
mod console;
mod history;
mod keys;
mod panes;
mod screen;
mod session;
mod theme;
mod window;

use std::io;

use langx_ae::Program;
use langx_runtime::{Failure, Host};

use self::console::Console;
pub use self::console::restore_terminal;
use self::history::History;
use self::screen::Screen;
use self::session::Session;
use crate::description::{Outline, Run};
use crate::{Breakpoint, BreakpointError, Options};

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

/// Why the stepper could not start, or go on. A program's own errors are shown inside it.
#[derive(Debug, thiserror::Error)]
pub enum StepperError {
    /// One of the breakpoints is nowhere in the program.
    #[error("cannot set a breakpoint")]
    Breakpoint(#[from] BreakpointError),
    /// The initial environment could not be made.
    #[error(transparent)]
    Start(#[from] Failure),
    /// The terminal could not be used.
    #[error("cannot use the terminal")]
    Terminal(#[from] io::Error),
}

impl Stepper {
    /// Takes over the terminal until the user quits. The program reads from `host`, each line
    /// once however often it is replayed, and its output goes to a pane.
    pub fn open(&self, program: &Program, host: &mut dyn Host) -> Result<(), StepperError> {
        let Options { detail, variant, limits } = self.options;
        let outline = Outline::new(program);
        let stops = self.breakpoints.iter().map(|breakpoint| breakpoint.find(&outline));
        let stops = stops.collect::<Result<_, _>>()?;
        let history = History::new(Run::new(&outline, host, self.options)?, limits.max_memory);
        let mut session = Session::new(history, detail, stops);
        let mut screen = Screen::new(self.color, variant);
        let mut console = Console::open(host, self.color)?;
        loop {
            console.draw(|frame| screen.draw(frame, &mut session))?;
            if console.key()?.is_some_and(|key| session.press(key, &mut console).is_break()) {
                return Ok(());
            }
        }
    }
}
