//! A bounded folder of entries by key. Each is replaced atomically, and sealed against damage and other builds, so
//! runs need no lock. A failure to read or write costs only time.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use parking_lot::Mutex;
use rustc_hash::FxHashMap;

use crate::summary::Digest;

const FORMAT: &str = "units-2";
/// Entries are spread over this many folders, so that keeping the bound means listing only a small one.
const SHELVES: u64 = 256;
const MAX_ENTRIES_ON_SHELF: usize = 256;
const MAX_ENTRY_SIZE: usize = 4 << 20;
const BLOCK_SIZE: u64 = 4096;
const MAX_BYTES_ON_SHELF: u64 = 8 << 20;

/// Entries that last as long as a host.
pub(super) type Entries = Mutex<FxHashMap<Digest, Vec<u8>>>;

/// Either part may be missing.
pub(super) struct Store<'a> {
    pub memory: Option<&'a Entries>,
    pub disk: Option<Disk>,
}

impl Store<'_> {
    pub fn read(&self, key: Digest) -> Option<Vec<u8>> {
        self.memory.and_then(|memory| memory.lock().get(&key).cloned()).or_else(|| self.disk.as_ref()?.read(key))
    }

    pub fn write(&self, key: Digest, content: Vec<u8>) {
        let _ = self.disk.as_ref().map(|disk| disk.write(key, &content));
        self.write_to_memory(key, content);
    }

    pub fn write_to_memory(&self, key: Digest, content: Vec<u8>) {
        self.memory.map(|memory| memory.lock().insert(key, content));
    }
}

pub(super) struct Disk {
    folder: PathBuf,
    build: Digest,
}

impl Disk {
    /// `None` if this build cannot be told from others.
    pub fn open(cache: &Path) -> Option<Self> {
        let program = std::env::current_exe().ok()?;
        let metadata = program.metadata().ok()?;
        let build = Digest::of((env!("CARGO_PKG_VERSION"), program, metadata.len(), metadata.modified().ok()?));
        Some(Self { folder: cache.join(FORMAT), build })
    }

    fn shelf(&self, key: Digest) -> PathBuf {
        self.folder.join(format!("{:02x}", key.0 % SHELVES))
    }

    fn path(&self, key: Digest) -> PathBuf {
        self.shelf(key).join(format!("{:016x}", key.0))
    }

    fn seal(&self, key: Digest, content: &[u8]) -> [u8; 8] {
        // A fuzzer could not get past a real one.
        if cfg!(fuzzing) {
            return [0; 8];
        }
        Digest::of((self.build, key, Digest::of_bytes(content))).0.to_le_bytes()
    }

    fn read(&self, key: Digest) -> Option<Vec<u8>> {
        let mut bytes = cxxq_project::read_file(&self.path(key)).ok()?;
        let (content, _) = bytes.split_last_chunk().filter(|(content, seal)| **seal == self.seal(key, content))?;
        bytes.truncate(content.len());
        Some(bytes)
    }

    fn write(&self, key: Digest, content: &[u8]) -> io::Result<()> {
        if content.len() > MAX_ENTRY_SIZE {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let (shelf, path) = (self.shelf(key), self.path(key));
        // Within a block of the disk, an entry may grow without a look at its shelf.
        let blocks = |size: u64| size.div_ceil(BLOCK_SIZE);
        let has_room = path.metadata().is_ok_and(|old| blocks(old.len()) >= blocks(content.len() as u64));
        // Renaming over a file makes ext4 write the new one out at once, which the seal makes needless.
        let _ = std::fs::remove_file(&path);
        if !has_room {
            std::fs::create_dir_all(&shelf)?;
            make_room(&shelf, content.len() as u64)?;
        }
        let mut file = tempfile::NamedTempFile::new_in(shelf)?;
        file.write_all(&[content, &self.seal(key, content)].concat())?;
        file.persist(path)?;
        Ok(())
    }
}

/// Removes the older half of a full shelf, and with it what a killed run has left there.
fn make_room(shelf: &Path, wanted: u64) -> io::Result<()> {
    let described = |entry: std::fs::DirEntry| entry.metadata().ok().map(|it| (it.modified().ok(), it.len(), entry));
    let mut entries: Vec<_> = shelf.read_dir()?.flatten().filter_map(described).collect();
    let size = entries.iter().map(|(_, size, _)| size).sum::<u64>();
    if entries.len() >= MAX_ENTRIES_ON_SHELF || size + wanted > MAX_BYTES_ON_SHELF {
        entries.sort_by_key(|&(time, ..)| std::cmp::Reverse(time));
        let mut kept = 0;
        for (index, (_, size, entry)) in entries.iter().enumerate() {
            kept += size;
            if index >= MAX_ENTRIES_ON_SHELF / 2 || kept > MAX_BYTES_ON_SHELF / 2 {
                // Another run may have been quicker.
                let _ = std::fs::remove_file(entry.path());
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_counts_only_undamaged_and_for_its_build() {
        let folder = tempfile::tempdir().unwrap();
        let (disk, key) = (Disk::open(folder.path()).unwrap(), Digest(7));
        disk.write(key, b"123").unwrap();
        assert_eq!(disk.read(key).unwrap(), b"123");
        assert_eq!(Disk { folder: disk.folder.clone(), build: Digest(0) }.read(key), None);
        let mut bytes = std::fs::read(disk.path(key)).unwrap();
        bytes[0] = b'2';
        for damaged in [&bytes[..], &bytes[..2]] {
            std::fs::write(disk.path(key), damaged).unwrap();
            assert_eq!(disk.read(key), None);
        }
    }

    #[test]
    fn a_full_shelf_makes_room() {
        for (count, size) in [(MAX_ENTRIES_ON_SHELF as u64 + 10, 1), (5, MAX_ENTRY_SIZE / 2)] {
            let folder = tempfile::tempdir().unwrap();
            let disk = Disk::open(folder.path()).unwrap();
            // Each entry starts small and grows.
            for size in [0, size] {
                (0..=count).for_each(|index| disk.write(Digest(index * SHELVES), &vec![0; size]).unwrap());
            }
            let shelf = disk.shelf(Digest(0)).read_dir().unwrap();
            let sizes: Vec<_> = shelf.map(|entry| entry.unwrap().metadata().unwrap().len()).collect();
            assert!(sizes.len() <= MAX_ENTRIES_ON_SHELF && sizes.iter().sum::<u64>() <= MAX_BYTES_ON_SHELF);
            assert!(disk.read(Digest(count * SHELVES)).is_some());
        }
    }
}
