//! `cxxq check`.

use std::io::{self, Write};
use std::ops::ControlFlow;

use cxxq::{Diagnostic, FileReport, Host, Severity};

use crate::arguments::{Check, ReportFormat};
use crate::output::{self, Output, Status, Stop};
use crate::render::{self, FileNames};

pub fn run(arguments: &Check, out: &mut Output) -> Result<Status, Stop> {
    arguments.action.begin()?;
    let mut host = Host::new(arguments.project.options())?;
    let mut batch = if arguments.files.is_empty() { host.project_batch()? } else { host.batch(&arguments.files) };
    arguments.action.narrow(&mut batch);
    host.take_notices().iter().for_each(|notice| output::tell("note", notice));

    let mut reporter = Reporter {
        format: arguments.format,
        names: FileNames::new(&arguments.files, arguments.format == ReportFormat::Human),
        progress: Progress {
            done: 0,
            total: batch.len(),
            shown: batch.len() > 1 && output::is_interactive(&io::stderr()),
        },
        status: Status::Clean,
        diagnostics: Vec::new(),
        failures: Vec::new(),
        checked: 0,
        reused: 0,
    };
    reporter.progress.draw();
    let written = host
        .check(&mut batch, |report| reporter.take(report, out).map_or_else(ControlFlow::Break, ControlFlow::Continue));
    reporter.progress.erase();
    written.break_value().map_or(Ok(()), Err)?;
    reporter.finish(batch.skipped(), out)?;
    arguments.action.finish(&host, &batch, reporter.status)?;
    // The process is about to end, which frees the last units faster than dropping them would.
    std::mem::forget((batch, host));
    Ok(reporter.status)
}

struct Reporter {
    format: ReportFormat,
    names: FileNames,
    progress: Progress,
    status: Status,
    diagnostics: Vec<Diagnostic>,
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
        match self.format {
            ReportFormat::Human => {
                render::human::diagnostic(out, &diagnostic, &self.names, output::takes_colour(&io::stdout()))?;
            }
            ReportFormat::Json => render::json::diagnostic(out, &diagnostic, &self.names)?,
            ReportFormat::Sarif => {}
        }
        self.diagnostics.push(diagnostic);
        Ok(())
    }

    fn finish(&self, skipped: usize, out: &mut Output) -> io::Result<()> {
        if self.format == ReportFormat::Sarif {
            render::sarif::log(out, &self.diagnostics, &self.failures)?;
        }
        out.flush()?;
        let is_project = self.progress.total != 1 || skipped > 0;
        if is_project || (self.checked == 1 && output::is_interactive(&io::stderr())) {
            let _ = writeln!(io::stderr(), "{}", self.summary(skipped));
        }
        Ok(())
    }

    fn summary(&self, skipped: usize) -> String {
        let counted = |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let count = |severity| self.diagnostics.iter().filter(|it| it.severity() == severity).count();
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
