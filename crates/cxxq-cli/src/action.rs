//! What makes a check an action of a build system: its share of a project, its stamp and its dependency file.

use std::io;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use cxxq::{Batch, Host};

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
    /// Removes the stamp, so that none is left if the check fails or is interrupted.
    pub fn begin(&self) -> Result<(), Stop> {
        let Some(stamp) = &self.stamp else { return Ok(()) };
        match std::fs::remove_file(stamp) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(unwritable(stamp, &error)),
            _ => Ok(()),
        }
    }

    /// Deals the units out in turn, and keeps this shard's.
    pub fn narrow(&self, batch: &mut Batch) {
        if let Some(Shard { index, count }) = self.shard {
            let mut turns = (0..count).cycle();
            batch.retain(|_| turns.next() == Some(index));
        }
    }

    pub fn finish(&self, host: &Host, batch: &Batch, status: Status) -> Result<(), Stop> {
        let Some(stamp) = self.stamp.as_ref().filter(|_| status == Status::Clean) else { return Ok(()) };
        if let Some(depfile) = &self.depfile {
            let rule = rule(stamp, &host.dependencies(batch)?);
            rule.and_then(|rule| std::fs::write(depfile, rule)).map_err(|error| unwritable(depfile, &error))?;
        }
        std::fs::write(stamp, "").map_err(|error| unwritable(stamp, &error))
    }
}

fn unwritable(path: &Path, cause: &io::Error) -> Stop {
    Stop { status: Status::BadInput, message: format!("cannot write '{}': {cause}", path.display()) }
}

/// Each dependency also gets an empty rule, so that Make goes on when one has been removed.
fn rule(target: &Path, dependencies: &[PathBuf]) -> io::Result<Vec<u8>> {
    let names = dependencies.iter().map(|path| escaped(path)).collect::<io::Result<Vec<_>>>()?;
    let mut rule = escaped(target)?;
    rule.push(b':');
    names.iter().for_each(|name| rule.extend(b" \\\n  ".iter().chain(name)));
    rule.push(b'\n');
    names.iter().for_each(|name| rule.extend(name.iter().chain(b":\n")));
    Ok(rule)
}

fn escaped(path: &Path) -> io::Result<Vec<u8>> {
    let mut name = Vec::new();
    for &byte in path.as_os_str().as_encoded_bytes() {
        match byte {
            b'\n' | b'\r' => return Err(io::Error::other(format!("Make cannot spell the line end in {path:?}"))),
            b' ' | b'\t' | b'#' => name.push(b'\\'),
            b'$' => name.push(b'$'),
            _ => {}
        }
        name.push(byte);
    }
    Ok(name)
}
