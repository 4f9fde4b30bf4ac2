//! Notices the changes on the disk that the client does not report: many editors watch no files, and none watches
//! those outside its workspace.
//!
//! A thread of its own looks at the paths that the host has tried, so that the main loop never waits for the disk.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Sender, channel};
use std::time::{Duration, Instant, SystemTime};

use crate::server::Event;

const SHORTEST_PAUSE: Duration = Duration::from_secs(1);
/// After a look, it waits this many times as long as that took.
const IDLE_RATIO: u32 = 200;
const LONGEST_PAUSE: Duration = Duration::from_secs(10);
/// How far a file's time may lag behind the clock.
const GRANULARITY: Duration = Duration::from_secs(2);

/// `None` for a path that leads nowhere.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok().filter(|it| !it.is_dir())?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// The thread ends with the main loop.
pub fn watch(events: Sender<Event>) -> io::Result<()> {
    let work = move || {
        let (mut stamps, mut pause, mut asked) = (HashMap::<PathBuf, Stamp>::new(), SHORTEST_PAUSE, SystemTime::now());
        loop {
            std::thread::sleep(pause);
            let (reply, paths) = channel();
            let asked_before = std::mem::replace(&mut asked, SystemTime::now());
            events.send(Event::WantsPaths(reply)).ok()?;
            let (mut paths, start): (Vec<PathBuf>, _) = (paths.recv().ok()?, Instant::now());
            paths.retain(|path| {
                let now = stamp(path);
                match stamps.insert(path.clone(), now) {
                    Some(earlier) => earlier != now,
                    // The host first read it after the last look, and it may have been written since.
                    None => now.is_some_and(|(modified, _)| modified + GRANULARITY > asked_before),
                }
            });
            pause = (start.elapsed() * IDLE_RATIO).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
            if !paths.is_empty() {
                events.send(Event::ChangedOnDisk(paths)).ok()?;
            }
        }
    };
    std::thread::Builder::new().name("cxxq-disk".into()).spawn::<_, Option<()>>(work).map(drop)
}
