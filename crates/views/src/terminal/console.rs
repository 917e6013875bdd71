//! The terminal: taken over, lent back for a program's input, and always restored.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use langx_account::text::{fit, harmless};
use langx_runtime::Host;
use ratatui::crossterm::event::{self, KeyCode, KeyEvent};
use ratatui::crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen};
use ratatui::crossterm::{cursor, execute, style};
use ratatui::{DefaultTerminal, Frame};

use super::history::{Operator, Want};
use super::keys;

/// A move that takes longer than this shows its progress, and heeds the keys that stop it.
const MOMENT: Duration = Duration::from_millis(150);

/// The lines of output that are repeated above input typed outside the stepper's screen.
const REPEATED: usize = 10;

/// Whether the stepper's screen is up.
static IS_TAKEN: AtomicBool = AtomicBool::new(false);

/// Leaves the stepper's screen and raw mode. The stepper does so itself when it returns or panics;
/// call this before ending the process in any other way, as on a signal.
pub fn restore_terminal() {
    if IS_TAKEN.swap(false, Ordering::SeqCst) {
        // The terminal may be gone, and then there is nowhere to report it.
        let _ = ratatui::try_restore();
        let _ = execute!(io::stdout(), style::SetAttribute(style::Attribute::Reset), cursor::Show);
    }
}

pub(super) struct Console<'h> {
    terminal: DefaultTerminal,
    host: &'h mut dyn Host,
    /// Keys pressed during a move.
    typed_ahead: RefCell<VecDeque<KeyEvent>>,
    move_began: Instant,
    progress_shown: Option<Instant>,
    is_stopped: Cell<bool>,
}

impl<'h> Console<'h> {
    pub(super) fn open(host: &'h mut dyn Host, color: bool) -> io::Result<Self> {
        style::force_color_output(color);
        IS_TAKEN.store(true, Ordering::SeqCst);
        let terminal = ratatui::try_init().inspect_err(|_| restore_terminal())?;
        Ok(Console {
            terminal,
            host,
            typed_ahead: RefCell::default(),
            move_began: Instant::now(),
            progress_shown: None,
            is_stopped: Cell::new(false),
        })
    }

    pub(super) fn draw(&mut self, draw: impl FnOnce(&mut Frame<'_>)) -> io::Result<()> {
        if self.progress_shown.take().is_some() {
            self.forget_screen()?;
        }
        self.terminal.draw(draw).map(drop)
    }

    /// Waits for a key, or gives none if the screen only needs drawing again.
    pub(super) fn key(&mut self) -> io::Result<Option<KeyEvent>> {
        let key = match self.typed_ahead.get_mut().pop_front() {
            Some(key) => Some(key),
            None => keys::pressed(&event::read()?),
        };
        (self.move_began, self.is_stopped) = (Instant::now(), Cell::new(false));
        Ok(key)
    }

    /// Makes the next frame draw everything. `Terminal::clear` would ask where the cursor is.
    fn forget_screen(&mut self) -> io::Result<()> {
        let size = self.terminal.size()?;
        self.terminal.resize(size.into())
    }

    fn take_keys(&self) -> io::Result<()> {
        let mut typed_ahead = self.typed_ahead.borrow_mut();
        while !self.is_stopped.get() && event::poll(Duration::ZERO)? {
            let Some(key) = keys::pressed(&event::read()?) else { continue };
            if keys::stops(key) {
                self.is_stopped.set(true);
                typed_ahead.clear();
            }
            if !keys::stops(key) || key.code == KeyCode::Char('q') {
                typed_ahead.push_back(key);
            }
        }
        Ok(())
    }

    /// Hands the terminal back meanwhile, under the end of `output`, which may be the question.
    fn read_typed_lines(&mut self, output: &str) -> io::Result<Vec<String>> {
        restore_terminal();
        let mut lines: Vec<_> = output.rsplit('\n').take(REPEATED).map(harmless).collect();
        lines.push(format!(
            "The program is reading its input. Type it, then {}.",
            keys::END_OF_INPUT
        ));
        lines.reverse();
        let asked = execute!(io::stdout(), style::Print(lines.join("\n")));
        let lines = asked.and_then(|()| self.host.read_lines());
        IS_TAKEN.store(true, Ordering::SeqCst);
        terminal::enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, cursor::Hide)?;
        self.forget_screen()?;
        self.move_began = Instant::now();
        lines
    }

    /// A pipe may keep it waiting, so it leaves raw mode meanwhile, in which Ctrl-C would not work.
    fn read_piped(&mut self, want: Want) -> io::Result<Vec<String>> {
        if self.progress_shown.is_none() {
            self.progress_shown = Some(Instant::now());
            self.show_progress(" reading standard input   Ctrl-C quits")?;
        }
        terminal::disable_raw_mode()?;
        let lines = match want {
            Want::Line => self.host.read_line().map(Vec::from_iter),
            Want::Rest => self.host.read_lines(),
        };
        terminal::enable_raw_mode().and(lines)
    }

    fn show_progress(&self, text: &str) -> io::Result<()> {
        let size = self.terminal.size()?;
        let text = fit(text, usize::from(size.width).saturating_sub(1));
        let bottom = cursor::MoveTo(0, size.height.saturating_sub(1));
        execute!(io::stdout(), bottom, Clear(ClearType::CurrentLine), style::Print(text))
    }
}

impl Drop for Console<'_> {
    fn drop(&mut self) {
        restore_terminal();
    }
}

impl Operator for Console<'_> {
    fn progress(&mut self, step: u64) {
        if self.progress_shown.unwrap_or(self.move_began).elapsed() > MOMENT {
            self.progress_shown = Some(Instant::now());
            let shown = self.show_progress(&format!(" running: step {step}   Esc stops"));
            self.is_stopped.set(shown.is_err() || self.is_stopped.get());
        }
    }

    fn read(&mut self, want: Want, output: &str) -> Option<io::Result<Vec<String>>> {
        match (io::stdin().is_terminal(), want) {
            (true, Want::Line) => None,
            (true, Want::Rest) => Some(self.read_typed_lines(output)),
            (false, _) => Some(self.read_piped(want)),
        }
    }

    fn interrupted(&self) -> bool {
        self.move_began.elapsed() > MOMENT && (self.take_keys().is_err() || self.is_stopped.get())
    }
}
