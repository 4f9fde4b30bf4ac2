//! A language client that times the way from an edit to its diagnostic.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::Outcome;

const PATIENCE: Duration = Duration::from_secs(120);

pub(super) struct Editor {
    server: Child,
    input: ChildStdin,
    inbox: Receiver<Value>,
    version: u32,
}

fn uri(path: &Path) -> String {
    format!("file://{}", path.display())
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut length = 0;
    loop {
        let mut line = String::new();
        output.read_line(&mut line).ok().filter(|&count| count > 0)?;
        match line.trim_end().split_once(": ") {
            Some(("Content-Length", value)) => length = value.parse().ok()?,
            Some(_) => {}
            None => return serde_json::from_reader(output.take(length)).ok(),
        }
    }
}

impl Editor {
    pub fn start(mut command: Command, root: &Path) -> Outcome<Self> {
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let (input, output) = server.stdin.take().zip(server.stdout.take()).ok_or("the server has no pipes")?;
        let (sender, inbox) = mpsc::channel();
        let mut output = BufReader::new(output);
        std::thread::spawn(move || std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it)));
        let mut editor = Self { server, input, inbox, version: 0 };
        let params = json!({"processId": null, "rootUri": uri(root), "capabilities": {}});
        editor.send(json!({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": params}))?;
        while editor.inbox.recv_timeout(PATIENCE)?["id"] != 1 {}
        editor.notify("initialized", json!({}))?;
        Ok(editor)
    }

    fn send(&mut self, message: Value) -> Outcome {
        let body = message.to_string();
        Ok(self.input.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())?)
    }

    fn notify(&mut self, method: &str, params: Value) -> Outcome {
        self.send(json!({"jsonrpc": "2.0", "method": method, "params": params}))
    }

    /// The seconds until the file's only error names `missing`.
    pub fn open(&mut self, file: &Path, text: &str, missing: &str) -> Outcome<f64> {
        let document = json!({"uri": uri(file), "version": self.version, "languageId": "cpp", "text": text});
        self.timed("textDocument/didOpen", json!({"textDocument": document}), file, missing)
    }

    /// Replaces a line, counted from 0. Gives the seconds until the file's only error names `missing`.
    pub fn set_line(&mut self, file: &Path, line: usize, text: &str, missing: &str) -> Outcome<f64> {
        self.version += 1;
        let range = json!({"start": {"line": line, "character": 0}, "end": {"line": line + 1, "character": 0}});
        let params = json!({
            "textDocument": {"uri": uri(file), "version": self.version},
            "contentChanges": [{"range": range, "text": format!("{text}\n")}],
            // Without it, clangd would wait for more edits.
            "wantDiagnostics": true,
        });
        self.timed("textDocument/didChange", params, file, missing)
    }

    pub fn tell_of_change(&mut self, file: &Path) -> Outcome {
        self.notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": uri(file), "type": 2}]}))
    }

    fn timed(&mut self, method: &str, params: Value, file: &Path, missing: &str) -> Outcome<f64> {
        let (start, uri) = (Instant::now(), uri(file));
        self.notify(method, params)?;
        loop {
            let waiting = PATIENCE.saturating_sub(start.elapsed());
            let message =
                self.inbox.recv_timeout(waiting).map_err(|cause| format!("no error on '{missing}': {cause}"))?;
            let all = message["params"]["diagnostics"].as_array().into_iter().flatten();
            let errors: Vec<_> = all.filter(|it| it["severity"] == 1).filter_map(|it| it["message"].as_str()).collect();
            if message["params"]["uri"] == uri && matches!(errors[..], [only] if only.contains(missing)) {
                return Ok(start.elapsed().as_secs_f64());
            }
        }
    }

    /// The server's resident memory.
    pub fn megabytes(&self) -> Outcome<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id()))?;
        let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).ok_or("the server has ended")?;
        Ok(line.trim_end_matches("kB").trim().parse::<f64>()? / 1024.0)
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}
