//! The other end: what it can do, and the messages from it and to it.

use std::io::{self, BufRead, Read, Write};
use std::sync::Arc;
use std::sync::mpsc::Sender;

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde_json::{Value, json};

use crate::protocol::{Outcome, failure};
use crate::server::Event;
use crate::text::Encoding;

/// The defaults are those of a client that announces nothing.
#[derive(Default)]
pub struct Capabilities {
    pub encoding: Encoding,
    /// It asks for diagnostics, and can be told to ask again. Without the latter it would miss a header's change.
    pub pulls_diagnostics: bool,
    pub watches_files: bool,
    pub shows_markdown: bool,
    announced: Value,
}

impl Capabilities {
    pub fn new(announced: &Value) -> Self {
        let lists = |list: &Value, item: &str| list.as_array().is_some_and(|list| list.iter().any(|it| it == item));
        let (document, workspace) = (&announced["textDocument"], &announced["workspace"]);
        let has_utf8 = lists(&announced["general"]["positionEncodings"], Encoding::Utf8.name());
        Self {
            encoding: if has_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            pulls_diagnostics: document["diagnostic"].is_object() && workspace["diagnostics"]["refreshSupport"] == true,
            watches_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            shows_markdown: lists(&document["hover"]["contentFormat"], "markdown"),
            announced: announced.clone(),
        }
    }

    /// What the client announced at a JSON pointer such as `/window/workDoneProgress`; null if nothing.
    pub fn get(&self, pointer: &str) -> &Value {
        self.announced.pointer(pointer).unwrap_or(&Value::Null)
    }

    /// Whether it announced `true` there.
    pub fn has(&self, pointer: &str) -> bool {
        *self.get(pointer) == true
    }
}

/// Starts a thread that turns the input into events, the last of which is [`Event::Closed`].
pub fn listen(mut input: impl BufRead + Send + 'static, events: Sender<Event>) -> io::Result<()> {
    let forward = move || {
        loop {
            let event = match read_body(&mut input) {
                // After a bad body the next message can be found. After a bad header it cannot.
                Ok(Some(body)) => {
                    serde_json::from_slice(&body).map_or_else(|it| Event::Malformed(it.into()), Event::Message)
                }
                ending => Event::Closed(ending.map(drop)),
            };
            let is_last = matches!(event, Event::Closed(_));
            if events.send(event).is_err() || is_last {
                break;
            }
        }
    };
    std::thread::Builder::new().name("cxxq-input".into()).spawn(forward).map(drop)
}

/// `None` at the end of the input. It takes memory for what arrives, and not for what the header announces.
fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    loop {
        let mut line = String::new();
        if input.read_line(&mut line)? == 0 {
            return Ok(None);
        } else if line == "\r\n" {
            break;
        }
        let malformed = || io::Error::other(format!("malformed header: {line:?}"));
        let (name, value) = line.strip_suffix("\r\n").and_then(|it| it.split_once(": ")).ok_or_else(malformed)?;
        if name.eq_ignore_ascii_case("Content-Length") {
            length = Some(value.parse::<u64>().map_err(|_| malformed())?);
        }
    }
    let (length, mut body) = (length.ok_or_else(|| io::Error::other("no Content-Length"))?, Vec::new());
    if input.take(length).read_to_end(&mut body)? as u64 != length {
        return Err(io::Error::other(format!("the input ends inside a message of {length} bytes")));
    }
    Ok(Some(body))
}

/// Holds the messages to the client until the main loop writes them.
#[derive(Default)]
pub struct Client {
    pub capabilities: Arc<Capabilities>,
    outbox: Vec<u8>,
    requests: i32,
}

impl Client {
    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(&mut self.outbox).expect("writing to memory succeeds");
    }

    pub fn respond(&mut self, id: RequestId, outcome: Outcome) {
        self.send(Response { id, response_result: outcome });
    }

    /// Answers a message that could not be read, and so has no id.
    pub fn reject(&mut self, cause: &io::Error) {
        let error = failure(ErrorCode::ParseError, format!("malformed LSP payload: {cause}"));
        let body = json!({"jsonrpc": "2.0", "id": null, "error": error}).to_string();
        self.outbox.extend(format!("Content-Length: {}\r\n\r\n{body}", body.len()).bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification { method: method.into(), params });
    }

    /// The answer is not waited for.
    pub fn request(&mut self, method: &str, params: Value) -> RequestId {
        self.requests += 1;
        self.send(Request { id: self.requests.into(), method: method.into(), params });
        self.requests.into()
    }

    pub fn show_warning(&mut self, message: &str) {
        self.notify("window/showMessage", json!({"type": 2, "message": message}));
    }

    pub fn log_error(&mut self, message: &str) {
        self.notify("window/logMessage", json!({"type": 1, "message": message}));
    }

    pub fn flush(&mut self, output: &mut impl Write) -> io::Result<()> {
        output.write_all(&std::mem::take(&mut self.outbox))?;
        output.flush()
    }
}
