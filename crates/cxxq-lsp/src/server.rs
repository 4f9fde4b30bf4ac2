//! The main loop: the life of a session, the dispatch of messages, and when documents are checked.
//!
//! No timer delays a check. Waiting messages go first, so a burst of edits costs one snapshot.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender};
use std::thread;
use std::time::Instant;

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::checks::{self, Checks, QuickResult};
use crate::client::{Capabilities, Client};
use crate::documents::{Document, Documents, Freshness, path_of};
use crate::features::{self, Handler};
use crate::pending::Pending;
use crate::protocol::{self, About, Named, Outcome, failure, guarded, parse};
use crate::task::Task;
use crate::{Ending, diagnostics, ranges};

/// The library analyses on a stack of its own. This one has only to spell deeply nested types.
const WORKER_STACK: usize = 1 << 25;

pub enum Event {
    Message(Message),
    /// A message that is not JSON-RPC.
    Malformed(io::Error),
    /// The end of the input.
    Closed(io::Result<()>),
    Answered(RequestId, Outcome),
    /// So many of so many parts are done.
    Progressed(RequestId, usize, usize),
    /// A worker has a notification for the client.
    Notified(&'static str, Value),
    CheckedQuickly(QuickResult),
    /// With whether it took noticeably long.
    Checked(PathBuf, Arc<Analysis>, Outcome, bool),
    /// The watcher of the disk asks what to look at.
    WantsPaths(Sender<Vec<PathBuf>>),
    ChangedOnDisk(Vec<PathBuf>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Uninitialized,
    Serving,
    ShutDown,
}

pub struct Server {
    phase: Phase,
    client: Client,
    documents: Documents,
    events: Sender<Event>,
    pending: Pending,
    checks: Checks,
}

impl Server {
    pub fn new(host: cxxq::Host, events: Sender<Event>) -> Self {
        Self {
            phase: Phase::Uninitialized,
            client: Client::default(),
            documents: Documents::new(host),
            events,
            pending: Pending::default(),
            checks: Checks::new(),
        }
    }

    pub fn run(mut self, events: &Receiver<Event>, output: &mut impl Write) -> io::Result<Ending> {
        loop {
            self.client.flush(output)?;
            let event = match events.try_recv() {
                Ok(event) => event,
                Err(_) if self.update_one() => continue,
                Err(_) if let Some(result) = self.checks.take_due() => {
                    self.publish_quick(result);
                    continue;
                }
                Err(_) => match events.recv_timeout(self.checks.patience()) {
                    Ok(event) => event,
                    Err(_) => continue,
                },
            };
            match event {
                Event::Message(Message::Notification(notification)) if notification.method == "exit" => break,
                Event::Message(Message::Notification(notification)) => self.on_notification(notification),
                Event::Message(Message::Request(request)) => self.on_request(request),
                Event::Message(Message::Response(it)) if it.response_result.is_ok() => self.pending.accepted(it.id),
                Event::Message(Message::Response(_)) => {}
                Event::Malformed(cause) => self.client.reject(&cause),
                Event::Closed(Ok(())) => break,
                Event::Closed(Err(error)) => return Err(error),
                Event::Answered(id, outcome) => self.pending.finish(id, outcome, &mut self.client),
                Event::Progressed(id, done, total) => self.pending.progressed(&id, done, total, &mut self.client),
                Event::Notified(method, params) => self.client.notify(method, params),
                Event::CheckedQuickly(result) => self.on_checked_quickly(result),
                Event::Checked(path, analysis, outcome, was_slow) => {
                    self.on_checked(&path, &analysis, outcome, was_slow)
                }
                Event::WantsPaths(reply) => drop(reply.send(self.documents.watched_paths())),
                Event::ChangedOnDisk(paths) => self.documents.changed_on_disk(&paths),
            }
        }
        Ok(if self.phase == Phase::ShutDown { Ending::Orderly } else { Ending::Abrupt })
    }

    fn on_request(&mut self, Request { id, method, params }: Request) {
        self.pending.begin(id.clone());
        if let Some(outcome) = guarded(|| self.dispatch(&id, &method, params)).transpose() {
            self.pending.finish(id, outcome, &mut self.client);
        }
    }

    /// Gives `None` if a worker will answer.
    fn dispatch(&mut self, id: &RequestId, method: &str, params: Value) -> Outcome<Option<Value>> {
        match (self.phase, method) {
            (Phase::Uninitialized, "initialize") => {
                let capabilities = Capabilities::new(&parse::<protocol::Initialize>(params)?.capabilities.into());
                let offer = features::offer(&capabilities);
                (self.client.capabilities, self.phase) = (Arc::new(capabilities), Phase::Serving);
                let server = json!({"name": "cxxq", "version": env!("CARGO_PKG_VERSION")});
                Ok(Some(json!({"capabilities": offer, "serverInfo": server})))
            }
            (Phase::Uninitialized, _) => Err(failure(ErrorCode::ServerNotInitialized, "'initialize' must come first")),
            (Phase::ShutDown, _) => Err(failure(ErrorCode::InvalidRequest, "the server has been shut down")),
            (_, "initialize") => Err(failure(ErrorCode::InvalidRequest, "the server is already initialized")),
            (_, "shutdown") => {
                self.phase = Phase::ShutDown;
                self.pending.fail_all_but(id, "the server is shutting down", &mut self.client);
                Ok(Some(Value::Null))
            }
            (_, "textDocument/diagnostic") => self.pull(id, &path_of(&parse::<About>(params)?.text_document.uri)?),
            _ => match features::handler(method) {
                Some(Handler::Document(work)) => {
                    let analysis = self.analysis(&path_of(&parse::<About>(params.clone())?.text_document.uri)?)?;
                    self.answer(id, move || work(&analysis, params))
                }
                Some(Handler::Project(title, work)) => {
                    let task = self.task(id, title, &params)?;
                    self.answer(id, move || work(&task, params))
                }
                None => Err(failure(ErrorCode::MethodNotFound, format!("unknown method '{method}'"))),
            },
        }
    }

    fn task(&mut self, id: &RequestId, title: &'static str, params: &Value) -> Outcome<Task> {
        let named =
            ["/textDocument", "/item", "/arguments/0/textDocument"].into_iter().find_map(|it| params.pointer(it));
        let subject = named.map(|named| self.subject(&parse::<Named>(named.clone())?.uri)).transpose()?;
        // The project is that of the files which the host has seen.
        while let Some(path) = self.documents.most_urgent(Freshness::Edited) {
            let _ = self.analysis(&path);
        }
        Ok(Task {
            client: self.client.capabilities.clone(),
            subject,
            open: self.documents.versions(),
            workspace: self.documents.host.workspace(),
            id: id.clone(),
            is_abandoned: self.pending.track(id, title, params["workDoneToken"].clone()),
            events: self.events.clone(),
        })
    }

    fn subject(&mut self, uri: &str) -> Outcome<Arc<Analysis>> {
        let path = path_of(uri)?;
        match self.documents.get(&path) {
            Ok(_) => self.analysis(&path),
            Err(_) => self.documents.visit(&path, uri, &self.client),
        }
    }

    fn pull(&mut self, id: &RequestId, path: &Path) -> Outcome<Option<Value>> {
        self.documents.get(path)?.is_pulled = false;
        let analysis = self.analysis(path);
        self.documents.get(path)?.is_pulled = true;
        self.answer(id, move || {
            let items = match analysis {
                Ok(analysis) => diagnostics::of_analysis(&analysis).map_err(|outdated| lsp_server::ResponseError {
                    data: Some(json!({"retriggerRequest": true})),
                    ..failure(ErrorCode::ServerCancelled, outdated.message)
                })?,
                Err(error) => diagnostics::of_failure(error.message),
            };
            Ok(json!({"kind": "full", "items": items}))
        })
    }

    fn answer(&self, id: &RequestId, work: impl FnOnce() -> Outcome + Send + 'static) -> Outcome<Option<Value>> {
        let id = id.clone();
        self.spawn(move || Event::Answered(id, guarded(work))).map(|()| None)
    }

    fn spawn(&self, work: impl FnOnce() -> Event + Send + 'static) -> Outcome<()> {
        let events = self.events.clone();
        let worker = thread::Builder::new().name("cxxq-worker".into()).stack_size(WORKER_STACK);
        let started = worker.spawn(move || drop(events.send(work())));
        started.map(drop).map_err(|cause| failure(ErrorCode::InternalError, format!("cannot start a thread: {cause}")))
    }

    fn on_notification(&mut self, Notification { method, params }: Notification) {
        if self.phase == Phase::Serving
            && let Err(error) = guarded(|| self.apply(&method, params))
        {
            self.client.log_error(&format!("{method}: {}", error.message));
        }
    }

    fn apply(&mut self, method: &str, params: Value) -> Outcome<()> {
        let encoding = self.client.capabilities.encoding;
        match method {
            "initialized" if self.client.capabilities.watches_files => {
                // A header can have any name.
                let registration = json!({
                    "id": "files",
                    "method": "workspace/didChangeWatchedFiles",
                    "registerOptions": {"watchers": [{"globPattern": "**/*"}]},
                });
                self.client.request("client/registerCapability", json!({"registrations": [registration]}));
            }
            "$/cancelRequest" => self.pending.cancel(parse::<protocol::Cancel>(params)?.id, &mut self.client),
            "window/workDoneProgress/cancel" => {
                if let Some(id) = self.pending.with_token(&params["token"]) {
                    self.pending.cancel(id, &mut self.client);
                }
            }
            "textDocument/didOpen" => self.documents.open(parse::<About<_>>(params)?.text_document, encoding)?,
            "textDocument/didChange" => self.documents.edit(parse(params)?, encoding)?,
            "textDocument/didSave" => self.documents.reported_changed(&[parse::<About>(params)?.text_document]),
            "textDocument/didClose" => {
                let path = path_of(&parse::<About>(params)?.text_document.uri)?;
                self.publish(&path, json!([]));
                self.documents.close(&path);
            }
            "workspace/didChangeWatchedFiles" => {
                self.documents.reported_changed(&parse::<protocol::DidChangeWatchedFiles>(params)?.changes);
            }
            _ => {}
        }
        Ok(())
    }

    /// Updates the most urgent document, and tells whether there was one. An edited one never waits for a core, since
    /// its new check is what cancels the stale one.
    fn update_one(&mut self) -> bool {
        let least = if self.checks.has_free_core() { Freshness::Doubtful } else { Freshness::Edited };
        let path = self.documents.most_urgent(least).filter(|_| self.phase == Phase::Serving);
        path.map(|path| self.analysis(&path)).is_some()
    }

    /// The current analysis of an open document. If its diagnostics are due, this starts the check.
    fn analysis(&mut self, path: &Path) -> Outcome<Arc<Analysis>> {
        if let Some(analysis) = self.documents.current(path) {
            return Ok(analysis);
        }
        let analysis = self.documents.update(path, &mut self.client).and_then(|analysis| {
            if !self.documents.get(path)?.is_checked {
                self.start_check(path, &analysis)?;
                self.send_inactive_regions(path, &analysis)?;
            }
            Ok(analysis)
        });
        analysis.inspect_err(|error| {
            // Any change on the disk leads here again.
            let diagnostics = diagnostics::of_failure(&error.message);
            if self.documents.get(path).is_ok_and(|document| document.shown.as_ref() != Some(&diagnostics)) {
                self.publish(path, diagnostics);
            }
        })
    }

    fn start_check(&mut self, path: &Path, analysis: &Arc<Analysis>) -> Outcome<()> {
        let is_staged = self.documents.get(path)?.is_slow && !self.client.capabilities.pulls_diagnostics;
        let (path, analysis, events) = (path.to_owned(), analysis.clone(), self.events.clone());
        self.spawn(move || {
            let start = Instant::now();
            let outcome = guarded(|| {
                if is_staged && let Some(diagnostics) = diagnostics::quick(&analysis) {
                    let result = QuickResult { path: path.clone(), analysis: analysis.clone(), diagnostics };
                    drop(events.send(Event::CheckedQuickly(result)));
                }
                diagnostics::of_analysis(&analysis)
            });
            Event::Checked(path, analysis, outcome, start.elapsed() > checks::NOTICEABLE)
        })?;
        self.checks.running += 1;
        Ok(())
    }

    fn send_inactive_regions(&mut self, path: &Path, analysis: &Analysis) -> Outcome<()> {
        if self.client.capabilities.has("/textDocument/inactiveRegionsCapabilities/inactiveRegions") {
            let params = ranges::inactive(analysis);
            if self.documents.get(path)?.inactive_regions.replace(params.clone()).as_ref() != Some(&params) {
                self.client.notify("textDocument/inactiveRegions", params);
            }
        }
        Ok(())
    }

    /// The document, if it still waits for the diagnostics of `analysis`.
    fn awaiting(&mut self, path: &Path, analysis: &Arc<Analysis>) -> Option<&mut Document> {
        let document = self.documents.get(path).ok().filter(|_| self.phase == Phase::Serving)?;
        (!document.is_checked && document.is_described_by(analysis)).then_some(document)
    }

    fn on_checked(&mut self, path: &Path, analysis: &Arc<Analysis>, outcome: Outcome, was_slow: bool) {
        self.checks.finish(analysis);
        if let Some(document) = self.awaiting(path, analysis) {
            document.is_slow = was_slow;
            self.publish(path, outcome.unwrap_or_else(|error| diagnostics::of_failure(error.message)));
        }
    }

    /// While the client shows a quick result, it has no diagnostic of an instantiation that could flicker.
    fn on_checked_quickly(&mut self, result: QuickResult) {
        if self.documents.get(&result.path).is_ok_and(|document| document.shows_quick_result) {
            self.publish_quick(result);
        } else {
            self.checks.hold(result);
        }
    }

    /// An empty list is held back unless it clears something, as it would only seem to be the result.
    fn publish_quick(&mut self, QuickResult { path, analysis, diagnostics }: QuickResult) {
        if self.awaiting(&path, &analysis).is_some_and(|it| it.has_diagnostics || diagnostics != json!([])) {
            self.publish(&path, diagnostics);
            self.documents.get(&path).into_iter().for_each(|it| (it.is_checked, it.shows_quick_result) = (false, true));
        }
    }

    /// A client that pulls gets nothing, or it would show each diagnostic twice.
    fn publish(&mut self, path: &Path, diagnostics: Value) {
        let Ok(document) = self.documents.get(path) else { return };
        (document.is_checked, document.has_diagnostics) = (true, diagnostics != json!([]));
        if !self.client.capabilities.pulls_diagnostics {
            let params = json!({"uri": document.uri, "version": document.version, "diagnostics": diagnostics});
            self.client.notify("textDocument/publishDiagnostics", params);
        }
        (document.shown, document.shows_quick_result) = (Some(diagnostics), false);
    }
}
