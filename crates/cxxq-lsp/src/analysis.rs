//! One snapshot of an open document, with the answers that its requests share.

use std::sync::{Arc, OnceLock};

use cxxq::{Diagnostic, Error, Location, Occurrence, Snapshot, SyntaxTree};
use serde_json::{Value, json};

use crate::client::Capabilities;
use crate::protocol::{Outcome, Position, failure_of};
use crate::text::Encoding;
use crate::uri;

pub struct Analysis {
    pub snapshot: Snapshot,
    pub client: Arc<Capabilities>,
    pub encoding: Encoding,
    /// As the client spells it.
    pub uri: String,
    syntax_tree: OnceLock<Result<SyntaxTree, Error>>,
    diagnostics: OnceLock<Result<Vec<Diagnostic>, Error>>,
    occurrences: OnceLock<Result<Vec<Occurrence>, Error>>,
}

impl Analysis {
    pub fn new(snapshot: Snapshot, uri: String, client: Arc<Capabilities>) -> Self {
        let (syntax_tree, diagnostics, occurrences) = Default::default();
        Self { snapshot, encoding: client.encoding, client, uri, syntax_tree, diagnostics, occurrences }
    }

    /// The byte offset of a position in the document.
    pub fn offset(&self, position: Position) -> usize {
        self.encoding.offset(self.snapshot.file().text(), position)
    }

    pub fn syntax_tree(&self) -> Result<&SyntaxTree, &Error> {
        self.syntax_tree.get_or_init(|| self.snapshot.syntax_tree()).as_ref()
    }

    pub fn diagnostics(&self) -> Result<&[Diagnostic], &Error> {
        self.diagnostics.get_or_init(|| self.snapshot.diagnostics()).as_deref()
    }

    pub fn occurrences(&self) -> Outcome<&[Occurrence]> {
        self.occurrences.get_or_init(|| self.snapshot.occurrences()).as_deref().map_err(failure_of)
    }

    /// Whether `location` lies in the document itself.
    pub fn holds(&self, location: &Location) -> bool {
        location.file().path() == self.snapshot.file().path()
    }

    /// The protocol's `Location`, unless it is in no file.
    pub fn link(&self, location: &Location) -> Option<Value> {
        let uri = if self.holds(location) { self.uri.clone() } else { uri::of_path(location.file().path())? };
        Some(json!({"uri": uri, "range": self.encoding.range(location)}))
    }
}
