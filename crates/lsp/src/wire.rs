//! Reads messages, however broken. `lsp-server`'s own reader gives up at the first bad one, and
//! allocates whatever length a header claims.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// A header that claims more bytes than this is taken to be wrong.
const LONGEST: u64 = 256 << 20;

/// The next message, or the reason that it is none. Gives nothing at the end of the input.
pub(crate) fn read(input: &mut impl BufRead) -> Option<Result<Message, ErrorCode>> {
    let (mut line, mut length) = (Vec::new(), None);
    let length = loop {
        line.clear();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let header = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // What is left of a message with a wrong length runs into the next one's header.
        if let Some((_, number)) = header.rsplit_once("content-length:") {
            length = number.trim().parse().ok().filter(|&length| length <= LONGEST);
        } else if let Some(length) = length.filter(|_| header.trim().is_empty()) {
            break length;
        }
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    let parse = |body: &[u8]| serde_json::from_str::<Value>(&String::from_utf8_lossy(body));
    let Ok(value) = parse(&body).or_else(|_| parse(without_surrogates(&mut body))) else {
        return Some(Err(ErrorCode::ParseError));
    };
    Some(serde_json::from_value(value).map_err(|_| ErrorCode::InvalidRequest))
}

/// An editor's text may hold half of a surrogate pair, and a Rust string cannot. Each half becomes
/// U+FFFD, which keeps every position.
fn without_surrogates(json: &mut [u8]) -> &[u8] {
    for at in 0..json.len() {
        if let [b'\\', b'u', b'd' | b'D', b'8' | b'9' | b'a'..=b'f' | b'A'..=b'F', _, _, ..] =
            json[at..]
        {
            json[at..at + 6].copy_from_slice(br"\ufffd");
        }
    }
    json
}

/// Answers what is no message, and so has no id.
pub(crate) fn refuse(code: ErrorCode, out: &mut impl Write) -> io::Result<()> {
    let error = json!({ "code": code as i32, "message": "this is no message of the protocol" });
    let body = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
    write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    out.flush()
}
