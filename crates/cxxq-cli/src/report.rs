//! Writes what the check of a batch finds, with its progress and its closing count.

use std::collections::HashSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::Path;

use cxxq::{Batch, Diagnostic, FileReport, Host, Location, Note, Severity};
use serde::{Deserialize, Serialize};

use crate::arguments::{ReportFormat, Subject};
use crate::output::{self, Output, Status, Stop};
use crate::progress::Progress;
use crate::render::{self, FileNames};
use crate::stats::Stats;

/// When the closing count is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Closing {
    /// For a single file, only to a terminal.
    ForProjects,
    Always,
}

/// All that a check has found so far. It holds no source text, and can pass to another process.
#[derive(Default, Serialize, Deserialize)]
pub struct Tally {
    status: Status,
    /// The [`path_key`] of each unit, in order.
    done: Vec<u64>,
    /// With those that were reused.
    checked: usize,
    reused: usize,
    errors: usize,
    warnings: usize,
    unsupported: usize,
    /// Why files could not be checked, each cause once.
    failures: Vec<String>,
    /// For SARIF, which is written at the end.
    results: Vec<serde_json::Value>,
    /// The keys of the diagnostics of this batch, which has each once.
    written: Vec<u64>,
    /// Those of the batches before it.
    written_before: HashSet<u64>,
    /// Under `--stats`.
    stats: Option<Stats>,
}

impl Tally {
    pub fn done(&self) -> &[u64] {
        &self.done
    }

    /// Makes it ready for a batch of the units that are left.
    pub fn for_successor(&mut self) -> &Self {
        self.written_before.extend(self.written.drain(..));
        self
    }
}

fn key(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

pub fn path_key(path: &Path) -> u64 {
    key(path.as_os_str())
}

/// Equal for what a batch would report once.
fn diagnostic_key(diagnostic: &Diagnostic) -> u64 {
    let place = |location: &Location| (location.file().path().canonicalize().ok(), location.range());
    let origin = diagnostic.instantiated_from().last().and_then(Note::location);
    key((diagnostic.severity(), diagnostic.message(), place(diagnostic.location()), origin.map(place)))
}

pub struct Reporter {
    format: ReportFormat,
    names: FileNames,
    progress: Progress,
    pub tally: Tally,
}

impl Reporter {
    /// For so many more units than the `tally` has.
    pub fn new(subject: &Subject, mut tally: Tally, units: usize) -> Self {
        tally.stats = subject.stats.then(|| tally.stats.take().unwrap_or_default());
        Self {
            format: subject.format,
            names: FileNames::new(&subject.files, subject.format),
            progress: Progress::new(tally.done.len(), tally.done.len() + units),
            tally,
        }
    }

    /// After each unit that was not reused, unless it is the last, `wants_pause` may break the check off.
    pub fn check(
        &mut self,
        host: &Host,
        batch: &mut Batch,
        mut wants_pause: impl FnMut() -> bool,
        out: &mut Output,
    ) -> io::Result<ControlFlow<()>> {
        self.progress.draw();
        let flow = host.check(batch, |report| {
            let is_reused = report.is_reused();
            match self.take(report, out) {
                Ok(()) if is_reused || self.progress.done == self.progress.total || !wants_pause() => {
                    ControlFlow::Continue(())
                }
                outcome => ControlFlow::Break(outcome),
            }
        });
        self.progress.erase();
        flow.break_value().map_or(Ok(ControlFlow::Continue(())), |outcome| outcome.map(ControlFlow::Break))
    }

    fn take(&mut self, report: FileReport, out: &mut Output) -> io::Result<()> {
        self.progress.erase();
        self.tally.done.push(path_key(report.path()));
        self.tally.reused += usize::from(report.is_reused());
        self.tally.stats.iter_mut().for_each(|stats| stats.add(&report));
        match report.into_diagnostics() {
            Ok(diagnostics) => {
                self.tally.checked += 1;
                diagnostics.iter().try_for_each(|diagnostic| self.write(diagnostic, out))?;
                out.flush()?;
            }
            Err(error) => {
                let Stop { status, message } = error.into();
                self.tally.status = self.tally.status.max(status);
                if !self.tally.failures.contains(&message) {
                    output::tell("error", &message);
                    self.tally.failures.push(message);
                }
            }
        }
        self.progress.done += 1;
        self.progress.draw();
        Ok(())
    }

    fn write(&mut self, diagnostic: &Diagnostic, out: &mut Output) -> io::Result<()> {
        let tally = &mut self.tally;
        if self.progress.total > 1 {
            let key = diagnostic_key(diagnostic);
            if tally.written_before.contains(&key) {
                return Ok(());
            }
            tally.written.push(key);
        }
        tally.status = tally.status.max(Status::of(diagnostic));
        match diagnostic.severity() {
            Severity::Error => tally.errors += 1,
            Severity::Unsupported => tally.unsupported += 1,
            _ => tally.warnings += 1,
        }
        match self.format {
            ReportFormat::Human => {
                render::human::diagnostic(out, diagnostic, &self.names, output::takes_colour(&io::stdout()))
            }
            ReportFormat::Json => render::json::diagnostic(out, diagnostic, &self.names),
            ReportFormat::Sarif => render::sarif::result(diagnostic).map(|result| tally.results.push(result)),
        }
    }

    /// `skipped` files were not in C++.
    pub fn finish(mut self, skipped: usize, closing: Closing, out: &mut Output) -> io::Result<Status> {
        if self.format == ReportFormat::Sarif {
            render::sarif::log(out, std::mem::take(&mut self.tally.results), &self.tally.failures)?;
        }
        out.flush()?;
        if let Some(stats) = &self.tally.stats {
            let _ = write!(io::stderr(), "{stats}");
        }
        let is_project = self.progress.total != 1 || skipped > 0;
        if is_project
            || closing == Closing::Always
            || (self.tally.checked == 1 && output::is_interactive(&io::stderr()))
        {
            let _ = writeln!(io::stderr(), "{}", self.summary(skipped));
        }
        Ok(self.tally.status)
    }

    fn summary(&self, skipped: usize) -> String {
        let Tally { checked, reused, errors, warnings, unsupported, .. } = self.tally;
        let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let mut line = format!("checked {}", counted(checked - reused, "file"));
        if reused > 0 {
            line += &format!(", reused {reused}");
        }
        line += &format!(": {}", counted(errors, "error"));
        for (count, before, noun, after) in [
            (warnings, ", ", "warning", ""),
            (unsupported, ", ", "unsupported construct", ""),
            (self.progress.total - checked, "; could not check ", "file", ""),
            (skipped, "; skipped ", "file", " not in C++"),
        ] {
            if count > 0 {
                line += &format!("{before}{}{after}", counted(count, noun));
            }
        }
        line
    }
}
