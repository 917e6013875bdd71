//! A language server for Lang-X, Landin's notation and machine definitions.
//!
//! It knows no language. `langx-shell` finds a text's errors and lists its names, and this crate
//! only keeps the editor's unsaved texts and puts those answers in the protocol's terms.
//!
//! Nothing is cached, since reading a text afresh takes less time than a key does. One thread reads
//! messages and the other answers them. Texts are checked whenever no message is waiting, so a
//! burst of keys costs one check.

mod answers;
mod documents;
mod wire;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::mpsc;

use langx_shell::Setup;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::{PublishDiagnosticsParams, TextDocumentSyncKind, Uri};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json};

use documents::Documents;

/// Serves the editor on standard input and output, until it leaves. `read_file` gives the text of
/// an imported file that is not open, or a few words on why it cannot.
pub fn serve(read_file: &dyn Fn(&Path) -> Result<String, String>) -> io::Result<ExitCode> {
    let (sender, inbox) = mpsc::channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(message) = wire::read(&mut input)
            && sender.send(message).is_ok()
        {}
    });
    let documents = Documents::new(read_file);
    let mut server = Server { phase: Phase::Starting, setup: Setup::default(), documents };
    let out = &mut io::stdout().lock();
    loop {
        let waiting = inbox.try_recv().ok();
        if waiting.is_none() && server.check_one(out)? {
            continue;
        }
        match waiting.or_else(|| inbox.recv().ok()) {
            None => break,
            Some(Ok(Message::Notification(it))) if it.method == "exit" => break,
            Some(Ok(Message::Notification(it))) => {
                if let Some(closed) = server.notice(it) {
                    publish(PublishDiagnosticsParams::new(closed, Vec::new(), None), out)?;
                }
            }
            Some(Ok(Message::Request(it))) => {
                // Whoever has an answer can count on having the errors too.
                while server.check_one(out)? {}
                Message::from(server.answer(it)).write(out)?;
            }
            Some(Ok(Message::Response(_))) => {}
            Some(Err(malformed)) => wire::refuse(malformed, out)?,
        }
    }
    Ok(if server.phase == Phase::ShutDown { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Starting,
    Serving,
    ShutDown,
}

struct Server<'r> {
    phase: Phase,
    setup: Setup,
    documents: Documents<'r>,
}

impl Server<'_> {
    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse = |id, code, why: &str| Response::new_err(id, code as i32, why.into());
        let documents = &self.documents;
        match (self.phase, &*method) {
            (Phase::Starting, "initialize") => {
                let option = |name| params["initializationOptions"][name] == true;
                self.setup.settings.free = option("free");
                self.setup.settings.letters = option("letters");
                self.phase = Phase::Serving;
                Response::new_ok(id, introduction())
            }
            (Phase::Starting, _) => refuse(id, ErrorCode::ServerNotInitialized, "not initialized"),
            (Phase::ShutDown, _) => refuse(id, ErrorCode::InvalidRequest, "already shut down"),
            (_, "initialize") => refuse(id, ErrorCode::InvalidRequest, "already initialized"),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                Response::new_ok(id, ())
            }
            (_, "textDocument/completion") => reply(id, params, documents, answers::completion),
            (_, "textDocument/hover") => reply(id, params, documents, answers::hover),
            (_, "textDocument/definition") => reply(id, params, documents, answers::definition),
            (_, "textDocument/documentSymbol") => reply(id, params, documents, answers::outline),
            _ => refuse(id, ErrorCode::MethodNotFound, "no such method"),
        }
    }

    /// Gives the document that has been closed, if any. A notification has no reply, so one that is
    /// malformed is dropped.
    fn notice(&mut self, Notification { method, params }: Notification) -> Option<Uri> {
        match method.strip_prefix("textDocument/").unwrap_or(&method) {
            _ if self.phase != Phase::Serving => {}
            "didOpen" => self.documents.open(from_value(params).ok()?),
            "didChange" => self.documents.change(from_value(params).ok()?),
            "didClose" => return Some(self.documents.close(from_value(params).ok()?)),
            "didSave" | "workspace/didChangeWatchedFiles" => self.documents.doubt_all(),
            _ => {}
        }
        None
    }

    /// Publishes the errors of one document that may have new ones, if there is such a document.
    fn check_one(&mut self, out: &mut impl Write) -> io::Result<bool> {
        let Some((document, analysis)) = self.documents.check_one(&self.setup) else {
            return Ok(false);
        };
        let diagnostics = answers::diagnostics(&self.documents, &analysis);
        let params =
            PublishDiagnosticsParams::new(document.uri, diagnostics, Some(document.version));
        publish(params, out).map(|()| true)
    }
}

fn introduction() -> Value {
    json!({
        "serverInfo": { "name": "langx", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::FULL, "save": true },
            "completionProvider": {},
            "hoverProvider": true,
            "definitionProvider": true,
            "documentSymbolProvider": true,
        },
    })
}

fn reply<P: DeserializeOwned, R: Serialize>(
    id: RequestId,
    params: Value,
    documents: &Documents<'_>,
    answer: fn(&Documents<'_>, P) -> Option<R>,
) -> Response {
    match from_value(params) {
        Ok(params) => Response::new_ok(id, answer(documents, params)),
        Err(why) => Response::new_err(id, ErrorCode::InvalidParams as i32, why.to_string()),
    }
}

fn publish(params: PublishDiagnosticsParams, out: &mut impl Write) -> io::Result<()> {
    Message::from(Notification::new("textDocument/publishDiagnostics".into(), params)).write(out)
}
