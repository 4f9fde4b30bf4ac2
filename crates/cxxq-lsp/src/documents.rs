//! The open documents: their text, and which of them a change may have touched.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cxxq::Host;
use lsp_server::ErrorCode;
use serde_json::Value;

use crate::analysis::Analysis;
use crate::client::Client;
use crate::protocol::{Asked, DidChange, Named, Opened, Outcome, Versioned, failure, guarded};
use crate::text::Encoding;
use crate::uri;

/// From this many changed files on, reading everything again is less work than seeking each.
const MANY_CHANGES: usize = 64;

#[derive(Default)]
pub struct Document {
    pub uri: String,
    pub version: i32,
    text: String,
    analysis: Option<Arc<Analysis>>,
    freshness: Freshness,
    /// Whether the diagnostics of this version and this analysis are worked out and delivered.
    pub is_checked: bool,
    /// Whether the client has asked for diagnostics, and has no reason of its own to ask again.
    pub is_pulled: bool,
    /// Whether its last whole check took noticeably long, or there has been none.
    pub is_slow: bool,
    /// What was published last leaves instantiations out.
    pub shows_quick_result: bool,
    /// Whether the client shows any, of this version or an earlier one.
    pub has_diagnostics: bool,
    /// The diagnostics and the inactive regions that the client has, for this version.
    pub shown: Option<Value>,
    pub inactive_regions: Option<Value>,
}

/// From the least urgent to the most.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Freshness {
    Current,
    /// Another file has changed, on which it may depend.
    Doubtful,
    #[default]
    Edited,
}

impl Document {
    /// Whether `analysis` is known to describe it as it is now.
    pub fn is_described_by(&self, analysis: &Arc<Analysis>) -> bool {
        self.freshness == Freshness::Current && self.analysis.as_ref().is_some_and(|it| Arc::ptr_eq(it, analysis))
    }
}

pub struct Documents {
    pub host: Host,
    open: BTreeMap<PathBuf, Document>,
}

pub fn path_of(uri: &str) -> Outcome<PathBuf> {
    uri::to_path(uri).ok_or_else(|| failure(ErrorCode::InvalidParams, format!("'{uri}' is not a local file's URI")))
}

impl Documents {
    pub fn new(host: Host) -> Self {
        Self { host, open: BTreeMap::new() }
    }

    pub fn get(&mut self, path: &Path) -> Outcome<&mut Document> {
        let absent = || failure(ErrorCode::InvalidParams, format!("'{}' is not open", path.display()));
        self.open.get_mut(path).ok_or_else(absent)
    }

    pub fn open(&mut self, Opened { uri, version, text }: Opened, encoding: Encoding) -> Outcome<()> {
        let path = path_of(&uri)?;
        self.host.set_text(&path, encoding.aligned(&text));
        self.open.insert(path, Document { uri, version, text, is_slow: true, ..Document::default() });
        self.doubt_all();
        Ok(())
    }

    /// Applies all the changes, or none.
    pub fn edit(&mut self, DidChange { text_document, content_changes }: DidChange, encoding: Encoding) -> Outcome<()> {
        if content_changes.iter().filter_map(|change| change.range).any(|range| range.end < range.start) {
            return Err(failure(ErrorCode::InvalidParams, "a range ends before it starts"));
        }
        let path = path_of(&text_document.uri)?;
        let document = self.get(&path)?;
        content_changes.into_iter().for_each(|change| encoding.apply(&mut document.text, change));
        (document.version, document.shown, document.inactive_regions) = (text_document.version, None, None);
        (document.freshness, document.is_checked, document.is_pulled) = (Freshness::Edited, false, false);
        self.host.set_text(&path, encoding.aligned(&self.open[&path].text));
        self.doubt_all();
        Ok(())
    }

    pub fn close(&mut self, path: &Path) {
        self.open.remove(path);
        self.host.close(path);
        self.host.unset_text(path);
        self.doubt_all();
    }

    pub fn reported_changed(&mut self, files: &[Named]) {
        self.changed_on_disk(&files.iter().filter_map(|file| uri::to_path(&file.uri)).collect::<Vec<_>>());
    }

    pub fn changed_on_disk(&mut self, paths: &[PathBuf]) {
        // Clients report a folder that came or went without the files in it.
        let may_be_folder = |path: &PathBuf| path.metadata().map_or(path.extension().is_none(), |it| it.is_dir());
        if paths.len() >= MANY_CHANGES || paths.iter().any(may_be_folder) {
            self.host.reload();
        } else {
            paths.iter().for_each(|path| self.host.file_changed(path));
        }
        self.doubt_all();
    }

    /// What is worth watching on the disk.
    pub fn watched_paths(&self) -> Vec<PathBuf> {
        let mut paths = if self.open.is_empty() { Vec::new() } else { self.host.watched_paths() };
        paths.retain(|path| !self.open.contains_key(path));
        paths
    }

    pub fn versions(&self) -> BTreeMap<PathBuf, Versioned> {
        let versioned = |it: &Document| Versioned { uri: it.uri.clone(), version: it.version };
        self.open.iter().map(|(path, document)| (path.clone(), versioned(document))).collect()
    }

    /// An analysis of a file that is not open, which lasts as long as its user.
    pub fn visit(&mut self, path: &Path, uri: &str, client: &Client) -> Outcome<Arc<Analysis>> {
        let snapshot = self.host.snapshot(path).asked()?;
        self.host.close(path);
        Ok(Arc::new(Analysis::new(snapshot, uri.to_owned(), client.capabilities.clone())))
    }

    fn doubt_all(&mut self) {
        self.open.values_mut().for_each(|document| document.freshness = document.freshness.max(Freshness::Doubtful));
    }

    /// The document that most needs [`update`](Self::update), of those that need it at least this much.
    pub fn most_urgent(&self, least: Freshness) -> Option<PathBuf> {
        let due = self.open.iter().filter(|(_, document)| document.freshness >= least);
        due.max_by_key(|(_, document)| document.freshness).map(|(path, _)| path.clone())
    }

    /// The document's analysis, if it is known to be current.
    pub fn current(&self, path: &Path) -> Option<Arc<Analysis>> {
        self.open.get(path).filter(|document| document.freshness == Freshness::Current)?.analysis.clone()
    }

    /// Takes a snapshot of an open document. If nothing that it reads has changed, it keeps its analysis.
    pub fn update(&mut self, path: &Path, client: &mut Client) -> Outcome<Arc<Analysis>> {
        self.get(path)?.freshness = Freshness::Current;
        let snapshot = guarded(|| self.host.snapshot(path).asked());
        self.host.take_notices().iter().for_each(|notice| client.show_warning(notice));
        let document = self.get(path)?;
        document.analysis.take_if(|analysis| snapshot.is_err() || analysis.snapshot.is_outdated());
        if document.analysis.is_none() {
            document.is_checked = false;
            if std::mem::take(&mut document.is_pulled) && client.capabilities.pulls_diagnostics {
                client.request("workspace/diagnostic/refresh", Value::Null);
            }
        }
        let snapshot = snapshot?;
        let fresh = || Arc::new(Analysis::new(snapshot, document.uri.clone(), client.capabilities.clone()));
        Ok(document.analysis.get_or_insert_with(fresh).clone())
    }
}
