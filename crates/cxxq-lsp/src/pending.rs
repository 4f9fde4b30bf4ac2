//! The requests that are neither answered nor cancelled, and the progress that the user sees of them.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use lsp_server::{ErrorCode, RequestId};
use serde_json::{Value, json};

use crate::client::Client;
use crate::protocol::{Outcome, failure};

#[derive(Default)]
pub struct Pending {
    requests: HashMap<RequestId, Running>,
    tokens: u32,
}

#[derive(Default)]
struct Running {
    is_abandoned: Arc<AtomicBool>,
    title: &'static str,
    token: Value,
    bar: Bar,
}

/// How far the progress bar of a request has come.
#[derive(Default, PartialEq)]
enum Bar {
    /// The request brought no token.
    #[default]
    Absent,
    /// The client has this request to accept a token.
    Proposed(RequestId),
    Ready,
    /// With the percentage that was last sent.
    Shown(usize),
}

impl Pending {
    pub fn begin(&mut self, id: RequestId) {
        self.requests.insert(id, Running::default());
    }

    /// Lets a request report progress, under the client's token unless that is null. Gives the flag that is set when
    /// the request ends.
    pub fn track(&mut self, id: &RequestId, title: &'static str, token: Value) -> Arc<AtomicBool> {
        let running = self.requests.entry(id.clone()).or_default();
        let bar = if token.is_null() { Bar::Absent } else { Bar::Ready };
        (running.title, running.token, running.bar) = (title, token, bar);
        running.is_abandoned.clone()
    }

    pub fn progressed(&mut self, id: &RequestId, done: usize, total: usize, client: &mut Client) {
        let Some(running) = self.requests.get_mut(id) else { return };
        let percentage = (100 * done / total.max(1)).min(100);
        let mut value = json!({"message": format!("{done}/{total}"), "percentage": percentage, "cancellable": true});
        match running.bar {
            Bar::Absent if client.capabilities.has("/window/workDoneProgress") => {
                self.tokens += 1;
                running.token = format!("cxxq/{}", self.tokens).into();
                let proposal = client.request("window/workDoneProgress/create", json!({"token": running.token}));
                running.bar = Bar::Proposed(proposal);
                return;
            }
            Bar::Ready => (value["kind"], value["title"]) = ("begin".into(), running.title.into()),
            Bar::Shown(last) if last < percentage => value["kind"] = "report".into(),
            _ => return,
        }
        running.bar = Bar::Shown(percentage);
        client.notify("$/progress", json!({"token": running.token, "value": value}));
    }

    /// The client has agreed to a request of the server's.
    pub fn accepted(&mut self, proposal: RequestId) {
        let proposed = Bar::Proposed(proposal);
        self.requests.values_mut().filter(|it| it.bar == proposed).for_each(|it| it.bar = Bar::Ready);
    }

    /// A request gets its first outcome and no other.
    pub fn finish(&mut self, id: RequestId, outcome: Outcome, client: &mut Client) {
        let Some(running) = self.requests.remove(&id) else { return };
        running.is_abandoned.store(true, Ordering::Relaxed);
        if matches!(running.bar, Bar::Shown(_)) {
            client.notify("$/progress", json!({"token": running.token, "value": {"kind": "end"}}));
        }
        client.respond(id, outcome);
    }

    pub fn cancel(&mut self, id: RequestId, client: &mut Client) {
        self.finish(id, Err(failure(ErrorCode::RequestCanceled, "the client cancelled the request")), client);
    }

    /// The request whose progress has this token.
    pub fn with_token(&self, token: &Value) -> Option<RequestId> {
        self.requests.iter().find(|(_, it)| !token.is_null() && it.token == *token).map(|(id, _)| id.clone())
    }

    pub fn fail_all_but(&mut self, kept: &RequestId, message: &str, client: &mut Client) {
        for id in self.requests.keys().filter(|id| *id != kept).cloned().collect::<Vec<_>>() {
            self.finish(id, Err(failure(ErrorCode::RequestFailed, message)), client);
        }
    }
}
