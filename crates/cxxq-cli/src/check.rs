//! `cxxq check`.

use std::io::{self, Write};
use std::ops::ControlFlow;

use cxxq::{Batch, Diagnostic, FileReport, Host, Severity};

use crate::arguments::{Check, ReportFormat, Subject};
use crate::output::{self, Output, Status, Stop};
use crate::render::{self, FileNames};

pub fn run(arguments: &Check, out: &mut Output) -> Result<Status, Stop> {
    let start = arguments.action.begin()?;
    let mut host = Host::new(arguments.project.options())?;
    let mut batch = arguments.subject.batch(&mut host)?;
    arguments.action.narrow(&mut batch);
    let status = report(&mut host, &mut batch, &arguments.subject, Closing::ForProjects, out)?;
    arguments.action.finish(&host, &batch, status, start)?;
    // The process is about to end, which frees the last units faster than dropping them would.
    std::mem::forget((batch, host));
    Ok(status)
}

/// When the closing count is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Closing {
    /// For a single file, only to a terminal.
    ForProjects,
    Always,
}

/// Checks the batch, and writes what it finds.
pub fn report(
    host: &mut Host,
    batch: &mut Batch,
    subject: &Subject,
    closing: Closing,
    out: &mut Output,
) -> Result<Status, Stop> {
    host.take_notices().iter().for_each(|notice| output::tell("note", notice));
    let mut reporter = Reporter {
        format: subject.format,
        names: FileNames::new(&subject.files, subject.format == ReportFormat::Human),
        progress: Progress {
            done: 0,
            total: batch.len(),
            shown: batch.len() > 1 && output::is_interactive(&io::stderr()),
        },
        status: Status::Clean,
        severities: Vec::new(),
        results: Vec::new(),
        failures: Vec::new(),
        checked: 0,
        reused: 0,
    };
    reporter.progress.draw();
    let written =
        host.check(batch, |report| reporter.take(report, out).map_or_else(ControlFlow::Break, ControlFlow::Continue));
    reporter.progress.erase();
    written.break_value().map_or(Ok(()), Err)?;
    reporter.finish(batch.skipped(), closing, out)?;
    Ok(reporter.status)
}

struct Reporter {
    format: ReportFormat,
    names: FileNames,
    progress: Progress,
    status: Status,
    severities: Vec<Severity>,
    /// For SARIF, which is written at the end. Each keeps its files in memory.
    results: Vec<Diagnostic>,
    /// Why files could not be checked, each cause once.
    failures: Vec<String>,
    /// With those that were reused.
    checked: usize,
    reused: usize,
}

impl Reporter {
    fn take(&mut self, report: FileReport, out: &mut Output) -> io::Result<()> {
        self.progress.erase();
        if report.is_reused() {
            self.reused += 1;
        }
        match report.into_diagnostics() {
            Ok(diagnostics) => {
                self.checked += 1;
                diagnostics.into_iter().try_for_each(|diagnostic| self.write(diagnostic, out))?;
                out.flush()?;
            }
            Err(error) => {
                let Stop { status, message } = error.into();
                self.status = self.status.max(status);
                if !self.failures.contains(&message) {
                    output::tell("error", &message);
                    self.failures.push(message);
                }
            }
        }
        self.progress.done += 1;
        self.progress.draw();
        Ok(())
    }

    fn write(&mut self, diagnostic: Diagnostic, out: &mut Output) -> io::Result<()> {
        self.status = self.status.max(Status::of(&diagnostic));
        self.severities.push(diagnostic.severity());
        match self.format {
            ReportFormat::Human => {
                render::human::diagnostic(out, &diagnostic, &self.names, output::takes_colour(&io::stdout()))?;
            }
            ReportFormat::Json => render::json::diagnostic(out, &diagnostic, &self.names)?,
            ReportFormat::Sarif => self.results.push(diagnostic),
        }
        Ok(())
    }

    fn finish(&self, skipped: usize, closing: Closing, out: &mut Output) -> io::Result<()> {
        if self.format == ReportFormat::Sarif {
            render::sarif::log(out, &self.results, &self.failures)?;
        }
        out.flush()?;
        let is_project = self.progress.total != 1 || skipped > 0;
        if is_project || closing == Closing::Always || (self.checked == 1 && output::is_interactive(&io::stderr())) {
            let _ = writeln!(io::stderr(), "{}", self.summary(skipped));
        }
        Ok(())
    }

    fn summary(&self, skipped: usize) -> String {
        let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let count = |severity| self.severities.iter().filter(|&&it| it == severity).count();
        let checked = counted(self.checked - self.reused, "file");
        let reused = if self.reused > 0 { format!(", reused {}", self.reused) } else { String::new() };
        let mut line = format!("checked {checked}{reused}: {}", counted(count(Severity::Error), "error"));
        for (count, before, noun, after) in [
            (count(Severity::Warning), ", ", "warning", ""),
            (count(Severity::Unsupported), ", ", "unsupported construct", ""),
            (self.progress.total - self.checked, "; could not check ", "file", ""),
            (skipped, "; skipped ", "file", " not in C++"),
        ] {
            if count > 0 {
                line += &format!("{before}{}{after}", counted(count, noun));
            }
        }
        line
    }
}

/// A bar on the last line of a terminal.
struct Progress {
    done: usize,
    total: usize,
    shown: bool,
}

impl Progress {
    const WIDTH: usize = 30;

    fn draw(&self) {
        if self.shown {
            let bar = "=".repeat(Self::WIDTH * self.done / self.total);
            let _ = write!(io::stderr(), "checking [{bar:0$}] {1}/{2}", Self::WIDTH, self.done, self.total);
        }
    }

    fn erase(&self) {
        if self.shown {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}
