//! The world as a program in the playground sees it.

use std::io::{self, ErrorKind};
use std::str::Lines;

use langx_shell::Host;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::request::Request;

const MOST_OUTPUT_MB: usize = 1;

#[wasm_bindgen]
extern "C" {
    /// Where output goes.
    pub type Screen;

    #[wasm_bindgen(method)]
    fn write(this: &Screen, text: &str);

    /// Lets it pass on what it has gathered, and gives the seconds since the job began.
    #[wasm_bindgen(method)]
    fn tick(this: &Screen) -> f64;
}

pub(crate) struct Browser<'a> {
    request: &'a Request,
    screen: &'a Screen,
    lines: Lines<'a>,
    /// In bytes.
    printed: usize,
    /// Whether the program has read to the end of the input.
    pub(crate) wants_input: bool,
}

impl<'a> Browser<'a> {
    pub(crate) fn new(request: &'a Request, screen: &'a Screen) -> Self {
        Browser { request, screen, lines: request.input.lines(), printed: 0, wants_input: false }
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.printed == 0
    }

    /// Ends the run if more input may follow: the page asks for it, and starts the run again.
    fn reach_end(&mut self) -> io::Result<()> {
        self.wants_input = true;
        if self.request.is_input_open { Err(ErrorKind::WouldBlock.into()) } else { Ok(()) }
    }
}

impl Host for Browser<'_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        let kept = &text[..text.floor_char_boundary(MOST_OUTPUT_MB * 1_000_000 - self.printed)];
        self.printed += kept.len();
        self.screen.write(kept);
        if kept.len() == text.len() {
            return Ok(());
        }
        let why = format!("the playground's limit of {MOST_OUTPUT_MB} MB of output was reached");
        Err(io::Error::new(ErrorKind::OutOfMemory, why))
    }

    fn read_lines(&mut self) -> io::Result<Vec<String>> {
        self.reach_end()?;
        Ok(self.lines.by_ref().map(String::from).collect())
    }

    fn read_line(&mut self) -> io::Result<Option<String>> {
        match self.lines.next() {
            Some(line) => Ok(Some(line.into())),
            None => self.reach_end().map(|()| None),
        }
    }

    fn args(&self) -> Vec<String> {
        self.request.args.clone()
    }

    /// A run ends itself at its limit, since WebKit lets a worker go on after the page has ended it.
    fn interrupted(&self) -> bool {
        self.screen.tick() > self.request.max_seconds
    }
}
