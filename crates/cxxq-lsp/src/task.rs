//! What a request about the whole project works with, away from the main loop.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;

use cxxq::{Location, Workspace};
use lsp_server::{ErrorCode, RequestId};
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::client::Capabilities;
use crate::protocol::{Outcome, Versioned, failure};
use crate::server::Event;
use crate::uri;

pub struct Task {
    pub client: Arc<Capabilities>,
    /// The file that `params.textDocument` or `params.item` names. It need not be open.
    pub subject: Option<Arc<Analysis>>,
    /// The documents that were open when the request came.
    pub open: BTreeMap<PathBuf, Versioned>,
    pub workspace: Workspace,
    pub id: RequestId,
    /// Set once nobody waits for the answer.
    pub is_abandoned: Arc<AtomicBool>,
    pub events: Sender<Event>,
}

impl Task {
    /// The file that the request names.
    pub fn document(&self) -> Outcome<&Analysis> {
        self.subject.as_deref().ok_or_else(|| failure(ErrorCode::InvalidParams, "the request names no document"))
    }

    /// The project, whose questions show the user their progress and fail once the request is cancelled.
    pub fn searched(&self) -> Workspace {
        let (id, is_abandoned, events) = (self.id.clone(), self.is_abandoned.clone(), self.events.clone());
        self.workspace.with_progress(move |done, total| {
            if is_abandoned.load(Ordering::Relaxed) {
                return ControlFlow::Break(());
            }
            drop(events.send(Event::Progressed(id.clone(), done, total)));
            ControlFlow::Continue(())
        })
    }

    /// Shows the user a message.
    pub fn show(&self, message: &str) {
        drop(self.events.send(Event::Notified("window/showMessage", json!({"type": 3, "message": message}))));
    }

    /// As the client spells it if the file is open. `None` for text that is in no file.
    pub fn uri(&self, path: &Path) -> Option<String> {
        self.open.get(path).map(|document| document.uri.clone()).or_else(|| uri::of_path(path))
    }

    /// The protocol's `Location`, unless it is in no file.
    pub fn link(&self, location: &Location) -> Option<Value> {
        Some(json!({"uri": self.uri(location.file().path())?, "range": self.client.encoding.range(location)}))
    }
}
