//! `cxxq watch`: a check at every change.
//!
//! It looks at the files again and again rather than ask the system for events. So it sees a file that is saved by
//! renaming, a header that newly shadows another, and changes in containers and on network disks, and needs no quota.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use clap::Args;
use cxxq::{Batch, Host};

use crate::arguments::{Project, ReportFormat, Subject};
use crate::output::{self, Output, Status, Stop};
use crate::report::{Closing, Reporter, Tally};

const SHORTEST_PAUSE: Duration = Duration::from_millis(50);
/// After a look, it waits this many times as long as that took.
const IDLE_RATIO: u32 = 20;
/// How many pauses a burst of changes may put a check off by.
const BURST_PAUSES: usize = 10;

#[derive(Args)]
pub struct Watch {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    project: Project,
}

/// The units to check, or why there are none.
type Plan = Result<Batch, cxxq::Error>;

/// It ends when the reader of its output has gone, with the status of the last check.
pub fn run(Watch { subject, project }: &Watch, out: &mut Output) -> Result<Status, Stop> {
    let mut host = Host::new(project.options().keep_results(true))?;
    let mut plan: Plan = Ok(subject.batch(&mut host)?);
    loop {
        let status = match &mut plan {
            Ok(batch) => {
                output::tell_notices(&mut host);
                let mut reporter = Reporter::new(subject, Tally::default(), batch.len());
                let _ = reporter.check(&host, batch, || false, out)?;
                reporter.finish(batch.skipped(), Closing::Always, out)?
            }
            Err(error) => {
                let Stop { status, message } = error.clone().into();
                output::tell("error", &message);
                status
            }
        };
        if out.is_closed() {
            return Ok(status);
        }
        let _ = writeln!(io::stderr(), "watching for changes");
        wait_for_change(&mut host, subject, &plan);
        // An editor that saves by renaming leaves no file for a moment, and a checkout changes many.
        for _ in 0..BURST_PAUSES {
            std::thread::sleep(SHORTEST_PAUSE / 2);
            if !host.refresh() {
                break;
            }
        }
        plan = subject.batch(&mut host);
        if subject.format == ReportFormat::Human && output::is_interactive(&io::stdout()) {
            out.write_all(b"\x1b[2J\x1b[H").and_then(|()| out.flush())?;
        }
    }
}

/// Planning costs more than looking at the files, so it has its own pace.
fn wait_for_change(host: &mut Host, subject: &Subject, plan: &Plan) {
    let mut next_planning = Instant::now();
    loop {
        let start = Instant::now();
        if host.refresh() {
            return;
        }
        let looked = Instant::now();
        if looked >= next_planning {
            if subject.batch(host) != *plan {
                return;
            }
            next_planning = Instant::now() + (looked.elapsed() * IDLE_RATIO).max(4 * SHORTEST_PAUSE);
        }
        std::thread::sleep(((looked - start) * IDLE_RATIO).clamp(SHORTEST_PAUSE, 40 * SHORTEST_PAUSE));
    }
}
