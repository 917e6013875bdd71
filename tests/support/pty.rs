//! Runs the built `langx` in a pseudo-terminal and reads its screen.
//!
//! Include it beside the rest: `#[path = "../support/pty.rs"] mod pty;`.

// Each test binary uses its own part of this module.
#![allow(dead_code)]

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize};

/// Only a test that is going to fail waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// A running `langx` and the terminal that it draws on.
pub(crate) struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    received: Vec<u8>,
}

impl Terminal {
    /// Starts `langx` at 80×24 in `folder`, which is also its home, with `env` added.
    pub(crate) fn start(folder: &Path, args: &[&str], env: &[(&str, &str)]) -> Terminal {
        Terminal::start_program(env!("CARGO_BIN_EXE_langx"), folder, args, env)
    }

    /// The same for another program, such as a shell that starts `langx`.
    pub(crate) fn start_program(
        program: &str,
        folder: &Path,
        args: &[&str],
        env: &[(&str, &str)],
    ) -> Terminal {
        let pty = portable_pty::native_pty_system().openpty(size(80, 24)).expect("a terminal");
        let mut command = CommandBuilder::new(program);
        command.args(args);
        command.cwd(folder);
        command.env_clear();
        command.env("HOME", folder);
        for (name, value) in [("TERM", "xterm-256color")].iter().chain(env) {
            command.env(name, value);
        }
        let child = pty.slave.spawn_command(command).expect("langx starts");
        let mut reader = pty.master.try_clone_reader().expect("the terminal's output");
        let (sender, output) = mpsc::sync_channel(64);
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut bytes)
                && sender.send(bytes[..count].to_vec()).is_ok()
            {}
        });
        let keyboard = pty.master.take_writer().expect("the terminal's input");
        let parser = vt100::Parser::new(24, 80, 0);
        Terminal { child, master: pty.master, keyboard, output, parser, received: Vec::new() }
    }

    /// Types `keys`: Enter is `\r`, Ctrl-C `\x03`, the up arrow `\x1b[A`.
    pub(crate) fn send(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).expect("langx takes keys");
        self.keyboard.flush().expect("langx takes keys");
    }

    /// Waits until `text` is on the screen, and gives the screen's text.
    #[track_caller]
    pub(crate) fn wait_for(&mut self, text: &str) -> String {
        self.wait_until(text, |screen| screen.contents().contains(text))
    }

    /// Waits until `ready` holds, and gives the screen's text.
    #[track_caller]
    pub(crate) fn wait_until(
        &mut self,
        what: &str,
        ready: impl Fn(&vt100::Screen) -> bool,
    ) -> String {
        let deadline = Instant::now() + PATIENCE;
        while !ready(self.screen()) {
            if let Err(why) = self.receive(deadline) {
                panic!("never saw {what:?} ({why}) on this screen:\n{}", self.screen().contents());
            }
        }
        self.screen().contents()
    }

    /// The screen as of the last wait.
    pub(crate) fn screen(&self) -> &vt100::Screen {
        self.parser.screen()
    }

    /// Every byte received up to the last wait, escape sequences included.
    pub(crate) fn received(&self) -> &[u8] {
        &self.received
    }

    pub(crate) fn resize(&mut self, columns: u16, rows: u16) {
        self.parser.screen_mut().set_size(rows, columns);
        self.master.resize(size(columns, rows)).expect("the terminal resizes");
    }

    /// Whether the terminal echoes and edits lines, as it does outside raw mode.
    #[cfg(unix)]
    pub(crate) fn is_cooked(&self) -> bool {
        let flags = self.master.get_termios().expect("the terminal's settings").local_flags;
        ["ECHO", "ICANON"].iter().all(|wanted| flags.iter_names().any(|(name, _)| name == *wanted))
    }

    pub(crate) fn process_id(&self) -> u32 {
        self.child.process_id().expect("a process")
    }

    /// Reads the rest of the output and gives the exit code as a shell reports it.
    #[track_caller]
    pub(crate) fn exit_code(&mut self) -> u32 {
        let deadline = Instant::now() + PATIENCE;
        loop {
            match self.receive(deadline) {
                Ok(()) => {}
                Err(RecvTimeoutError::Disconnected) => break,
                Err(_) => panic!("langx did not exit:\n{}", self.screen().contents()),
            }
        }
        let status = self.child.wait().expect("langx exits");
        // The library gives a signal only by its description.
        let signals = [("Hangup", 1), ("Interrupt", 2), ("Quit", 3), ("Terminated", 15)];
        let signal = signals.iter().find(|it| status.signal().is_some_and(|s| s.starts_with(it.0)));
        signal.map_or(status.exit_code(), |(_, number)| 128 + number)
    }

    fn receive(&mut self, deadline: Instant) -> Result<(), RecvTimeoutError> {
        let left = deadline.checked_duration_since(Instant::now());
        let bytes = self.output.recv_timeout(left.ok_or(RecvTimeoutError::Timeout)?)?;
        self.parser.process(&bytes);
        self.received.extend(bytes);
        Ok(())
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = self.child.kill();
            let _ = self.child.wait();
        }
    }
}

fn size(cols: u16, rows: u16) -> PtySize {
    PtySize { rows, cols, ..PtySize::default() }
}
