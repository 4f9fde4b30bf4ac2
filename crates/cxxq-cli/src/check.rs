//! `cxxq check`: one pass over a batch of units, which a long run [relays](crate::relay) to a new process.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::time::SystemTime;

use clap::Args;
use cxxq::{Batch, Host};

use crate::action::Action;
use crate::arguments::{Project, Subject};
use crate::output::{self, Output, Status, Stop};
use crate::relay::{self, Relay};
use crate::report::{Closing, Reporter, Tally, path_key};

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    action: Action,
    #[command(flatten)]
    project: Project,
}

pub fn run(arguments: &Check, out: &mut Output) -> Result<Status, Stop> {
    let earlier: Option<(SystemTime, Tally)> = relay::taken_over()
        .map_err(|cause| Stop { status: Status::Incomplete, message: format!("cannot resume the check: {cause}") })?;
    let is_resumed = earlier.is_some();
    let (start, tally) = earlier.unwrap_or((arguments.action.begin()?, Tally::default()));
    let mut host = Host::new(arguments.project.options())?;
    let whole = |host: &mut Host| {
        let mut batch = arguments.subject.batch(host)?;
        arguments.action.narrow(&mut batch);
        Ok::<_, Stop>(batch)
    };
    let mut batch = whole(&mut host)?;
    if !is_resumed {
        output::tell_notices(&mut host);
    }

    let total = batch.len();
    leave_out(&mut batch, tally.done());
    let mut reporter = Reporter::new(&arguments.subject, tally, batch.len());
    let (done, mut relay) = (reporter.tally.done().len(), Relay::new(arguments.project.threads, total));
    let is_due = || relay.as_mut().is_some_and(Relay::is_due);
    if reporter.check(&host, &mut batch, is_due, out)? == ControlFlow::Break(()) {
        let _ = relay::hand_over(&(start, reporter.tally.for_successor()));
        // There is no new process, so this one does the rest.
        leave_out(&mut batch, &reporter.tally.done()[done..]);
        let _ = reporter.check(&host, &mut batch, || false, out)?;
    }
    let status = reporter.finish(batch.skipped(), Closing::ForProjects, out)?;
    // The dependency file covers the units of earlier processes too.
    if batch.len() != total {
        batch = whole(&mut host)?;
    }
    arguments.action.finish(&host, &batch, status, start)?;
    // The process is about to end, which frees the last units faster than dropping them would.
    std::mem::forget((batch, host));
    Ok(status)
}

/// Goes by paths rather than by a count, since the database may have changed meanwhile.
fn leave_out(batch: &mut Batch, done: &[u64]) {
    let mut counts = HashMap::<_, usize>::new();
    done.iter().for_each(|key| *counts.entry(key).or_default() += 1);
    batch.retain(|path| counts.get_mut(&path_key(path)).filter(|count| **count > 0).map(|count| *count -= 1).is_none());
}
