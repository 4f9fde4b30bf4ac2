//! What makes a check an action of a build system: its share of a project, its stamp and its dependency file.

use std::io;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::SystemTime;

use clap::Args;
use cxxq::{Batch, Host};

use crate::depfile;
use crate::output::{Status, Stop};

#[derive(Args)]
pub struct Action {
    /// Check only the Ith of N shares of the units, counting from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Write this empty file if the check passes, and remove it if not
    #[arg(long, value_name = "FILE")]
    stamp: Option<PathBuf>,
    /// With the stamp, write a Make rule that lists the files that were read
    #[arg(long, value_name = "FILE", requires = "stamp")]
    depfile: Option<PathBuf>,
}

#[derive(Clone, Copy)]
struct Shard {
    /// From 0.
    index: usize,
    count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers = text.split_once('/').and_then(|(number, count)| number.parse().ok().zip(count.parse().ok()));
        match numbers {
            Some((number, count)) if (1..=count).contains(&number) => Ok(Self { index: number - 1, count }),
            _ => Err("expected I/N with I from 1 to N, as in 2/3"),
        }
    }
}

impl Action {
    /// Removes the stamp, so that none is left if the check fails or is interrupted. Gives the time.
    pub fn begin(&self) -> Result<SystemTime, Stop> {
        match self.stamp.as_ref().map(|stamp| (stamp, std::fs::remove_file(stamp))) {
            Some((stamp, Err(error))) if error.kind() != io::ErrorKind::NotFound => Err(unwritable(stamp, &error)),
            _ => Ok(SystemTime::now()),
        }
    }

    /// Deals the units out in turn, and keeps this shard's.
    pub fn narrow(&self, batch: &mut Batch) {
        if let Some(Shard { index, count }) = self.shard {
            let mut turns = (0..count).cycle();
            batch.retain(|_| turns.next() == Some(index));
        }
    }

    /// The stamp gets the time of the `start`, so that a file which changed during the check is newer.
    pub fn finish(&self, host: &Host, batch: &Batch, status: Status, start: SystemTime) -> Result<(), Stop> {
        let Some(stamp) = self.stamp.as_ref().filter(|_| status == Status::Clean) else { return Ok(()) };
        if let Some(depfile) = &self.depfile {
            let rule = depfile::rule(stamp, &host.dependencies(batch)?);
            rule.and_then(|rule| std::fs::write(depfile, rule)).map_err(|error| unwritable(depfile, &error))?;
        }
        let file = std::fs::File::create(stamp).map_err(|error| unwritable(stamp, &error))?;
        // Some file systems do not let a program set the time.
        let _ = file.set_modified(start);
        Ok(())
    }
}

fn unwritable(path: &Path, cause: &io::Error) -> Stop {
    Stop::bad_input(format!("cannot write '{}': {cause}", path.display()))
}
