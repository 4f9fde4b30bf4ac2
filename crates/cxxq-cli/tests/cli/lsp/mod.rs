//! Plays an editor to `cxxq lsp`.

mod decorations;
mod diagnostics;
mod editing;
mod hover;
mod navigation;
mod protocol;
mod refactor;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::Folder;

/// Only so that a server that stays silent fails its test instead of hanging it.
const PATIENCE: Duration = Duration::from_secs(120);

struct Editor {
    folder: Folder,
    server: Child,
    inbox: Receiver<Value>,
    /// Messages that came while another was waited for.
    unread: Vec<Value>,
    counter: i32,
}

impl Editor {
    fn uninitialized(folder: Folder) -> Self {
        let mut server = folder.command("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (sender, inbox) = channel();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 {
                let mut body = vec![0; 2 + header["Content-Length:".len()..].trim().parse::<usize>().unwrap()];
                if output.read_exact(&mut body).is_err() || sender.send(serde_json::from_slice(&body).unwrap()).is_err()
                {
                    break;
                }
                header.clear();
            }
        });
        Self { folder, server, inbox, unread: Vec::new(), counter: 0 }
    }

    /// Also gives the server's capabilities.
    fn announcing(files: &[(&str, &str)], capabilities: Value) -> (Self, Value) {
        let mut editor = Self::uninitialized(Folder::with(files));
        let mut response = editor.ask("initialize", json!({"capabilities": capabilities}));
        editor.notify("initialized", json!({}));
        (editor, response["result"]["capabilities"].take())
    }

    fn with(files: &[(&str, &str)]) -> Self {
        Self::announcing(files, json!({})).0
    }

    /// `name` is percent-encoded already.
    fn uri(&self, name: &str) -> String {
        format!("file://{}", self.folder.path(name).display())
    }

    fn write(&mut self, bytes: &str) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_bytes()).unwrap();
    }

    fn send(&mut self, body: impl ToString) {
        let body = body.to_string();
        self.write(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"jsonrpc": "2.0", "method": method, "params": params}));
    }

    fn request(&mut self, method: &str, params: Value) -> i32 {
        self.counter += 1;
        self.send(json!({"jsonrpc": "2.0", "id": self.counter, "method": method, "params": params}));
        self.counter
    }

    #[track_caller]
    fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index);
            }
            let Ok(message) = self.inbox.recv_timeout(PATIENCE) else { panic!("it is not among {:#?}", self.unread) };
            self.unread.push(message);
        }
    }

    fn response(&mut self, id: i32) -> Value {
        self.receive(|message| message["id"] == id && message["method"].is_null())
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        let id = self.request(method, params);
        self.response(id)
    }

    fn place(&self, name: &str, line: u32, character: u32) -> Value {
        json!({"textDocument": {"uri": self.uri(name)}, "position": {"line": line, "character": character}})
    }

    fn open(&mut self, name: &str, text: &str) {
        let document = json!({"uri": self.uri(name), "languageId": "cpp", "version": 0, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    /// Gives the new version.
    fn change(&mut self, name: &str, changes: Value) -> i32 {
        self.counter += 1;
        let document = json!({"uri": self.uri(name), "version": self.counter});
        self.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": changes}));
        self.counter
    }

    fn close(&mut self, name: &str) {
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(name)}}));
    }

    fn changed_on_disk(&mut self, name: &str) {
        self.notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": self.uri(name), "type": 2}]}));
    }

    /// The next diagnostics that are pushed for a file.
    #[track_caller]
    fn published(&mut self, name: &str) -> Vec<Value> {
        let uri = self.uri(name);
        self.receive(|message| message["params"]["uri"] == uri)["params"]["diagnostics"].as_array().unwrap().clone()
    }

    fn status(mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

fn ranges(diagnostics: &[Value]) -> Vec<Value> {
    diagnostics.iter().map(|diagnostic| diagnostic["range"].clone()).collect()
}
