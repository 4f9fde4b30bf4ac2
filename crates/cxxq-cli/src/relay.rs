//! Keeps the memory of a long check in bounds.
//!
//! The types and names that a process has met are never freed. So once it has grown to twice what its threads need, it
//! replaces itself by a new process, which goes on with the units that are left.

use std::io::{self, BufReader, BufWriter, Seek, Write};
use std::num::NonZeroUsize;

use serde::Serialize;
use serde::de::DeserializeOwned;

/// Says that standard input holds what the previous process has done.
const RESUMED: &str = "CXXQ_RESUMED";
/// For tests: the number of units after which a process is replaced, whatever its size.
const UNITS: &str = "CXXQ_UNITS_PER_PROCESS";
/// A process smaller than this is not worth the work that a new one must repeat.
const SMALL_KIB: u64 = 256 << 10;

/// Decides when to hand over.
pub struct Relay {
    /// How many units it takes to see what the threads need.
    settling: usize,
    limit_kib: Option<u64>,
    units: Option<NonZeroUsize>,
    checked: usize,
}

impl Relay {
    pub fn new(threads: Option<NonZeroUsize>, units: usize) -> Option<Self> {
        (cfg!(unix) && units > 1).then(|| Self {
            settling: 16 + 4 * threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from),
            limit_kib: None,
            units: std::env::var(UNITS).ok().and_then(|units| units.parse().ok()),
            checked: 0,
        })
    }

    /// Counts a unit that was not reused, and tells whether it is time.
    pub fn is_due(&mut self) -> bool {
        self.checked += 1;
        if let Some(units) = self.units {
            return self.checked >= units.get();
        }
        let Some((now, peak)) = (self.checked >= self.settling).then(resident_kib).flatten() else { return false };
        now > *self.limit_kib.get_or_insert(SMALL_KIB.max(2 * peak))
    }
}

/// The size of the process, and its peak. `None` where the system does not tell as Linux does.
fn resident_kib() -> Option<(u64, u64)> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let field = |name| status.split_once(name)?.1.split_whitespace().next()?.parse().ok();
    field("VmRSS:").zip(field("VmHWM:"))
}

/// Runs the same command in place of this process, with `state`. It returns only if that fails.
pub fn hand_over(state: &impl Serialize) -> io::Result<()> {
    let mut file = BufWriter::new(tempfile::tempfile()?);
    serde_json::to_writer(&mut file, state)?;
    file.flush().and_then(|()| file.rewind())?;
    let mut command = std::process::Command::new(std::env::current_exe()?);
    command.args(std::env::args_os().skip(1)).env(RESUMED, std::process::id().to_string()).stdin(file.into_inner()?);
    #[cfg(unix)]
    return Err(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    Err(io::ErrorKind::Unsupported.into())
}

/// The state that was handed over to this process, if any.
pub fn taken_over<T: DeserializeOwned>() -> serde_json::Result<Option<T>> {
    let is_resumed = std::env::var(RESUMED).is_ok_and(|id| id == std::process::id().to_string());
    is_resumed.then(|| serde_json::from_reader(BufReader::new(io::stdin()))).transpose()
}
