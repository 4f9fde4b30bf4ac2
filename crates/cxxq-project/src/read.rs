//! Reads files, and refuses those that are too large or might never end.

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use crate::{Decoded, Error};

/// Far above any real source file, and low enough for 32-bit offsets whatever the encoding.
const MAX_FILE_SIZE: u64 = 1 << 29;

/// The bytes of a regular file. A device or a pipe, which might never end, is refused before it is opened.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    read_with_metadata(path).map(|(bytes, _)| bytes)
}

/// Like [`read_file`].
pub fn read_with_metadata(path: &Path) -> io::Result<(Vec<u8>, Metadata)> {
    let metadata = path.metadata()?;
    if metadata.is_dir() {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder"));
    } else if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    } else if metadata.len() > MAX_FILE_SIZE {
        return Err(io::Error::other(format!("it is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20)));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    File::open(path)?.take(MAX_FILE_SIZE).read_to_end(&mut bytes)?;
    Ok((bytes, metadata))
}

/// The text of a database or a file of flags.
pub(crate) fn read_text(path: &Path) -> Result<Arc<str>, Error> {
    let bytes = read_file(path).map_err(|cause| Error::Unreadable { path: path.to_owned(), cause })?;
    Ok(Decoded::new(&bytes, None).text)
}
