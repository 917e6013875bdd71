//! Bytes to text, for programs, imports, arguments and `read_lines` alike.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

/// Text, with a word for the user if its encoding had to be guessed.
#[derive(Debug)]
pub(crate) struct Decoded {
    pub(crate) text: String,
    /// The line of the first byte that is not UTF-8, if there is one.
    pub(crate) guessed_from: Option<usize>,
}

/// Why some bytes are not text.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum NotText {
    #[error("it is a binary file, not text")]
    Binary,
    #[error("it is binary, not text: line {0} holds a NUL byte")]
    Nul(usize),
    #[error("it looks like UTF-16 without a byte-order mark; save it as UTF-8")]
    UnmarkedUtf16,
    #[error("it is marked as UTF-16, but is cut short or damaged")]
    BrokenUtf16,
    #[error("it is in UTF-32; save it as UTF-8")]
    Utf32,
}

impl NotText {
    /// The same, for bytes that come after `lines` lines.
    pub(crate) fn after_lines(self, lines: usize) -> NotText {
        if let NotText::Nul(line) = self { NotText::Nul(lines + line) } else { self }
    }
}

/// Reads UTF-8, UTF-16 with a byte-order mark, or else Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded, NotText> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(NotText::Utf32);
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    let bytes = &bytes[mark..];
    let mut decoded = if encoding == UTF_8 {
        from_bytes(bytes)
    } else {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        Decoded { text: text.ok_or(NotText::BrokenUtf16)?.into_owned(), guessed_from: None }
    };
    if let Some((before, _)) = decoded.text.split_once('\0') {
        return Err(if looks_like_utf16(bytes) {
            NotText::UnmarkedUtf16
        } else {
            NotText::Nul(last_line(before))
        });
    }
    if decoded.guessed_from.is_some() && is_noisy(bytes) {
        return Err(NotText::Binary);
    }
    // DOS ended a file with Ctrl-Z, and some tools add a mark to a file that has one.
    decoded.text.truncate(decoded.text.trim_end_matches('\x1a').len());
    decoded.text.drain(..decoded.text.len() - decoded.text.trim_start_matches('\u{feff}').len());
    Ok(decoded)
}

/// Reads UTF-8, or else Windows-1252, in which any bytes mean something.
pub(crate) fn from_bytes(bytes: &[u8]) -> Decoded {
    let valid = match std::str::from_utf8(bytes) {
        Ok(text) => return Decoded { text: text.to_owned(), guessed_from: None },
        Err(error) => String::from_utf8_lossy(&bytes[..error.valid_up_to()]),
    };
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    // Windows-1252 is seldom UTF-8 by chance, so much UTF-8 means that a few bytes were pasted in.
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += chunk.invalid().len();
    }
    let text = if good >= bad {
        bytes.utf8_chunks().flat_map(|c| [c.valid().into(), legacy(c.invalid())]).collect()
    } else {
        legacy(bytes).into_owned()
    };
    Decoded { text, guessed_from: Some(last_line(&valid)) }
}

fn last_line(text: &str) -> usize {
    with_newlines(text).matches('\n').count() + 1
}

/// Turns every line ending into `\n`.
pub(crate) fn with_newlines(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

/// In UTF-16, ASCII text has a zero in every other byte.
fn looks_like_utf16(bytes: &[u8]) -> bool {
    let pairs = bytes.chunks_exact(2).take(256);
    let ascii = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let count = |zero: usize| pairs.clone().filter(|p| p[zero] == 0 && ascii(p[1 - zero])).count();
    count(0).max(count(1)) * 4 > pairs.len() * 3
}

/// Whether more than one byte in twenty is a control code that text has no use for.
fn is_noisy(bytes: &[u8]) -> bool {
    let noise = bytes.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25 | 28..=31)).count();
    noise * 20 > bytes.len()
}
