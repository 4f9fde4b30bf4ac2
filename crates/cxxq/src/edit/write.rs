//! Writes edits to the disk. No source file is ever open for writing: each is replaced by a finished copy.

use std::fs::Metadata;
use std::io::{self, Write};
use std::path::Path;

use tempfile::{NamedTempFile, TempPath};

use super::{Edits, spliced};
use crate::{Error, ErrorKind};

impl Edits {
    /// Writes all the files or none. It does not [`verify`](Self::verify) the edits, and tells no
    /// [`Host`](crate::Host) of the change.
    ///
    /// Each file keeps its permissions, and a symbolic link stays one. It fails with [`ErrorKind::Outdated`] if a file
    /// no longer holds what the edits were made for, and with [`ErrorKind::Unwritable`] if one is read-only or cannot
    /// be replaced. Should the process be killed, each file is wholly old or wholly new.
    pub fn write(&self) -> Result<(), Error> {
        let mut staged = Vec::new();
        for (path, edits) in &self.files {
            let old = edits.file.stored_bytes();
            let metadata = unchanged(path, old)?;
            let new = spliced(old, 0..old.len(), &edits.stored()?);
            let copy = stage(path, &new, &metadata).map_err(|cause| unwritable(path, &cause))?;
            staged.push((path, old, metadata, copy));
        }
        // Staging took time.
        staged.iter().try_for_each(|(path, old, ..)| unchanged(path, old).map(drop))?;
        let mut done = Vec::new();
        for (path, old, metadata, copy) in staged {
            match copy.persist(path) {
                Ok(()) => done.push((path.as_path(), old, metadata)),
                Err(failure) => return Err(undo(&done, unwritable(path, &failure.error))),
            }
        }
        Ok(())
    }
}

fn unwritable(path: &Path, cause: &dyn std::fmt::Display) -> Error {
    Error::new(ErrorKind::Unwritable, format!("cannot write '{}': {cause}", path.display()))
}

fn unchanged(path: &Path, expected: &[u8]) -> Result<Metadata, Error> {
    let (bytes, metadata) = cxxq_project::read_with_metadata(path).map_err(|cause| unwritable(path, &cause))?;
    if bytes != expected {
        Err(Error::new(ErrorKind::Outdated, format!("'{}' has changed since it was read", path.display())))
    } else if metadata.permissions().readonly() {
        Err(unwritable(path, &"it is read-only"))
    } else {
        Ok(metadata)
    }
}

/// A file beside `path` with these bytes, which is removed unless it is persisted.
fn stage(path: &Path, bytes: &[u8], like: &Metadata) -> io::Result<TempPath> {
    let mut copy = NamedTempFile::with_prefix_in(".cxxq-", path.parent().unwrap_or(path))?;
    copy.write_all(bytes)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only the superuser can give a file away, and others only to their own groups.
        let _ = fchown(copy.as_file(), Some(like.uid()), None);
        let _ = fchown(copy.as_file(), None, Some(like.gid()));
    }
    copy.as_file().set_permissions(like.permissions())?;
    copy.as_file().sync_all()?;
    Ok(copy.into_temp_path())
}

/// Puts back the old bytes of the files that were replaced before `error`.
fn undo(done: &[(&Path, &[u8], Metadata)], error: Error) -> Error {
    let restore =
        |(path, old, metadata): &(&Path, &[u8], Metadata)| io::Result::Ok(stage(path, old, metadata)?.persist(path)?);
    let left = done.iter().filter(|it| restore(it).is_err());
    let left: String = left.map(|(path, ..)| format!("; '{}' keeps the edits", path.display())).collect();
    Error::new(error.kind(), format!("{error}{left}"))
}
