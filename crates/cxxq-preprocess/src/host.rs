//! How the host supplies files. This crate never touches the disk.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

/// The host's number for a file. Among the runs that share a [`Cache`](crate::Cache), it must name the same file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

impl FileId {
    /// The text of [`Config::predefined`](crate::Config::predefined). The host must not use this number.
    pub const PREDEFINED: Self = Self(u32::MAX);
    /// The directives that the options stand for. The host must not use this number.
    pub const COMMAND_LINE: Self = Self(u32::MAX - 1);

    /// Whether the host supplied the file.
    pub(crate) fn is_real(self) -> bool {
        self < Self::COMMAND_LINE
    }
}

/// Equal for all paths that lead to one real file, for `#pragma once`: a device and inode, for example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileIdentity(pub u128);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceFile {
    pub id: FileId,
    pub identity: FileIdentity,
    /// Two different texts of one `id` must never have the same version.
    pub version: u64,
    pub text: Arc<str>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ReadError {
    /// The search for a header goes on.
    NotFound,
    /// The search for a header goes on.
    IsFolder,
    /// The search ends with an error that gives this reason.
    Unreadable(Arc<str>),
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotFound => "no such file",
            Self::IsFolder => "it is a folder",
            Self::Unreadable(reason) => reason,
        })
    }
}

impl std::error::Error for ReadError {}

pub trait FileSource {
    /// `path` is a folder joined with a header's name, and is not normalized. Every run asks again for every path
    /// that it probes, even if the cache holds the expansion, so the host should remember its answers.
    fn read(&self, path: &Path) -> Result<SourceFile, ReadError>;
}
