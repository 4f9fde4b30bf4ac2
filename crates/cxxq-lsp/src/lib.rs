//! The cxxq language server, built on the public library alone.
//!
//! One thread reads messages. The main loop owns the [`cxxq::Host`]: it applies changes, takes snapshots and writes
//! every message. Each question about a snapshot runs on a thread of its own. A feature is a module, and a row of the
//! table in `features.rs`.

mod actions;
mod analysis;
mod checks;
mod client;
mod completion;
mod diagnostics;
mod disk;
mod documents;
mod explain;
mod features;
mod navigation;
mod pending;
mod protocol;
mod ranges;
mod refactor;
mod server;
mod task;
mod text;
mod uri;

use std::io::{self, BufReader, Read, Write};

/// How a session ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// After a `shutdown` request. The protocol asks for the exit status 0.
    Orderly,
    /// Without one. The protocol asks for the exit status 1.
    Abrupt,
}

/// Serves one client until it sends `exit` or closes `input`. Fails if a stream does, or if the input is not framed as
/// the protocol says.
pub fn serve(host: cxxq::Host, input: impl Read + Send + 'static, mut output: impl Write) -> io::Result<Ending> {
    let (sender, events) = std::sync::mpsc::channel();
    client::listen(BufReader::new(input), sender.clone())?;
    disk::watch(sender.clone())?;
    server::Server::new(host, sender).run(&events, &mut output)
}
