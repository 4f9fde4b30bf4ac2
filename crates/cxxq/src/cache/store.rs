//! A bounded folder of values by key. Each is replaced atomically, and sealed against damage and other builds, so
//! runs need no lock. A failure to read or write costs only time.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Digest;

const FORMAT: &str = "units-1";
/// Entries are spread over this many folders, so that keeping the bound means listing only a small one.
const SHELVES: u64 = 64;
const MAX_ENTRIES_ON_SHELF: usize = 512;
const MAX_ENTRY_SIZE: usize = 1 << 20;

pub(super) struct Store {
    folder: PathBuf,
    build: Digest,
}

impl Store {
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
        Digest::of((self.build, key, content)).0.to_le_bytes()
    }

    pub fn read<T: DeserializeOwned>(&self, key: Digest) -> Option<T> {
        let bytes = cxxq_project::read_file(&self.path(key)).ok()?;
        let (content, _) = bytes.split_last_chunk().filter(|(content, seal)| **seal == self.seal(key, content))?;
        serde_json::from_slice(content).ok()
    }

    pub fn write(&self, key: Digest, value: &impl Serialize) {
        let _ = self.try_write(key, value);
    }

    fn try_write(&self, key: Digest, value: &impl Serialize) -> io::Result<()> {
        let mut bytes = serde_json::to_vec(value)?;
        if bytes.len() > MAX_ENTRY_SIZE {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        bytes.extend(self.seal(key, &bytes));
        let shelf = self.shelf(key);
        std::fs::create_dir_all(&shelf)?;
        make_room(&shelf)?;
        let mut file = tempfile::NamedTempFile::new_in(shelf)?;
        file.write_all(&bytes)?;
        file.persist(self.path(key))?;
        Ok(())
    }
}

/// Removes the older half of a full shelf.
fn make_room(shelf: &Path) -> io::Result<()> {
    let mut entries: Vec<_> = shelf.read_dir()?.flatten().collect();
    if entries.len() >= MAX_ENTRIES_ON_SHELF {
        entries.sort_by_cached_key(|entry| entry.metadata().and_then(|it| it.modified()).ok());
        for entry in &entries[..entries.len() - MAX_ENTRIES_ON_SHELF / 2] {
            // Another run may have been quicker.
            let _ = std::fs::remove_file(entry.path());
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
        let (store, key) = (Store::open(folder.path()).unwrap(), Digest(7));
        store.write(key, &123);
        assert_eq!(store.read(key), Some(123));
        assert_eq!(Store { folder: store.folder.clone(), build: Digest(0) }.read::<u32>(key), None);
        let mut bytes = std::fs::read(store.path(key)).unwrap();
        bytes[0] = b'2';
        for damaged in [&bytes[..], &bytes[..2]] {
            std::fs::write(store.path(key), damaged).unwrap();
            assert_eq!(store.read::<u32>(key), None);
        }
    }

    #[test]
    fn a_full_shelf_makes_room() {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::open(folder.path()).unwrap();
        let last = MAX_ENTRIES_ON_SHELF as u64 + 10;
        (0..=last).for_each(|index| store.write(Digest(index * SHELVES), &index));
        assert!(store.shelf(Digest(0)).read_dir().unwrap().count() <= MAX_ENTRIES_ON_SHELF);
        assert_eq!(store.read(Digest(last * SHELVES)), Some(last));
    }
}
