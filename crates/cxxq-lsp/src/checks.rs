//! The checks that are running, and their quick results.
//!
//! A check that is expected to be slow first leaves instantiations out. That result is published only if the whole
//! takes noticeably longer, so that the diagnostics of instantiations do not flicker.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::analysis::Analysis;

/// What a user notices.
pub const NOTICEABLE: Duration = Duration::from_millis(100);

pub struct QuickResult {
    pub path: PathBuf,
    pub analysis: Arc<Analysis>,
    pub diagnostics: Value,
}

pub struct Checks {
    pub running: usize,
    cores: usize,
    /// Each with the time at which it is due, the earliest first.
    held: Vec<(Instant, QuickResult)>,
}

impl Checks {
    pub fn new() -> Self {
        Self { running: 0, cores: std::thread::available_parallelism().map_or(1, usize::from), held: Vec::new() }
    }

    pub fn has_free_core(&self) -> bool {
        self.running < self.cores
    }

    pub fn hold(&mut self, result: QuickResult) {
        self.held.push((Instant::now() + NOTICEABLE, result));
    }

    pub fn finish(&mut self, analysis: &Arc<Analysis>) {
        self.running -= 1;
        self.held.retain(|(_, result)| !Arc::ptr_eq(&result.analysis, analysis));
    }

    /// How long the main loop may wait before a quick result is due.
    pub fn patience(&self) -> Duration {
        self.held.first().map_or(Duration::MAX, |(due, _)| due.saturating_duration_since(Instant::now()))
    }

    pub fn take_due(&mut self) -> Option<QuickResult> {
        self.patience().is_zero().then(|| self.held.remove(0).1)
    }
}
