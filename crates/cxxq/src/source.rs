//! Files, and places in them.

use std::ffi::OsStr;
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use cxxq_preprocess::FileIdentity;
use cxxq_project::Decoded;

use crate::summary::Digest;

/// `path` as [`SourceFile::path`] would give it: absolute, and without `.` or `..`. Symbolic links stay.
pub fn normalized_path(path: impl AsRef<Path>) -> PathBuf {
    cxxq_project::paths::absolute(path.as_ref())
}

/// One version of one file. It is cheap to clone.
///
/// Offsets everywhere in this crate count the bytes of [`text`](Self::text), whatever encoding the file is stored in.
#[derive(Clone)]
pub struct SourceFile(Arc<FileData>);

struct FileData {
    path: PathBuf,
    identity: FileIdentity,
    decoded: Decoded,
    lines: OnceLock<Lines>,
    digest: OnceLock<Digest>,
}

struct Lines {
    starts: Vec<u32>,
    is_ascii: bool,
}

impl SourceFile {
    pub(crate) fn new(path: PathBuf, identity: FileIdentity, decoded: Decoded) -> Self {
        Self(Arc::new(FileData { path, identity, decoded, lines: OnceLock::new(), digest: OnceLock::new() }))
    }

    /// Text that is in no file, under a name in angle brackets.
    pub(crate) fn synthetic(name: &str, text: Arc<str>) -> Self {
        Self::new(name.into(), FileIdentity(u128::MAX), text.into())
    }

    pub(crate) fn identity(&self) -> FileIdentity {
        self.0.identity
    }

    pub(crate) fn digest(&self) -> Digest {
        *self.0.digest.get_or_init(|| Digest::of_bytes(self.text().as_bytes()))
    }

    pub(crate) fn shared_text(&self) -> &Arc<str> {
        &self.0.decoded.text
    }

    /// Its absolute path. What flags and the compiler define has the path `<command line>` or `<built-in>`.
    pub fn path(&self) -> &Path {
        &self.0.path
    }

    /// Its text, without a byte-order mark and with its own line ends.
    pub fn text(&self) -> &str {
        self.shared_text()
    }

    /// Where the character at `offset` stands among the stored bytes. The two differ only in a file that is not plain
    /// UTF-8.
    pub fn stored_offset(&self, offset: usize) -> usize {
        self.0.decoded.file_offset(offset)
    }

    /// The bytes that store `text` in this file's encoding, with its byte-order mark. `None` if the encoding lacks one
    /// of the characters.
    pub fn encode(&self, text: &str) -> Option<Vec<u8>> {
        self.0.decoded.encode(text)
    }

    pub(crate) fn encode_piece(&self, text: &str) -> Option<Vec<u8>> {
        self.0.decoded.encode_piece(text)
    }

    pub(crate) fn stored_bytes(&self) -> &[u8] {
        self.0.decoded.bytes()
    }

    fn lines(&self) -> &Lines {
        self.0.lines.get_or_init(|| {
            let bytes = self.text().as_bytes();
            let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
            Lines { starts: [0].into_iter().chain(ends.map(|at| at as u32 + 1)).collect(), is_ascii: bytes.is_ascii() }
        })
    }

    /// The line and column of the character that holds `offset`; past the end, those of the end.
    pub fn position(&self, offset: usize) -> Position {
        let (lines, offset) = (self.lines(), self.text().floor_char_boundary(offset));
        let line = lines.starts.partition_point(|&start| start as usize <= offset);
        let before = &self.text()[lines.starts[line - 1] as usize..offset];
        let column = 1 + if lines.is_ascii { before.len() } else { before.chars().count() };
        Position { line: line as u32, column: column as u32 }
    }

    /// The offsets of a line, counted from 1, without its line end.
    pub fn line(&self, number: u32) -> Option<Range<usize>> {
        let starts = &self.lines().starts;
        let start = *starts.get(number.checked_sub(1)? as usize)? as usize;
        let end = starts.get(number as usize).map_or(self.text().len(), |&next| next as usize);
        Some(start..start + self.text()[start..end].trim_end_matches(['\n', '\r']).len())
    }
}

impl PartialEq for SourceFile {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.path() == other.path() && self.text() == other.text())
    }
}

impl Eq for SourceFile {}

impl fmt::Debug for SourceFile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path().fmt(f)
    }
}

/// A line and a column. `Display` gives `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    line: u32,
    column: u32,
}

impl Position {
    /// Counts from 1, whatever `#line` says. A line ends with LF, CRLF or CR.
    pub fn line(self) -> u32 {
        self.line
    }

    /// Counts characters from 1. A tab is one.
    pub fn column(self) -> u32 {
        self.column
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// A range of a file. For code that a macro made, it is the range of the outermost invocation. `Display` gives
/// `path:line:column`.
#[derive(Clone, PartialEq, Eq)]
pub struct Location {
    file: SourceFile,
    range: Range<usize>,
    is_in_library: bool,
}

impl Location {
    pub(crate) fn new(file: SourceFile, range: Range<usize>, is_in_library: bool) -> Self {
        let range =
            file.text().floor_char_boundary(range.start)..file.text().ceil_char_boundary(range.end.max(range.start));
        Self { file, range, is_in_library }
    }

    /// Sorts locations by file and start.
    pub(crate) fn order(&self) -> (&OsStr, usize) {
        (self.file.path().as_os_str(), self.range.start)
    }

    /// The file.
    pub fn file(&self) -> &SourceFile {
        &self.file
    }

    /// Its offsets in the file's text.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The text that it covers.
    pub fn text(&self) -> &str {
        &self.file.text()[self.range()]
    }

    /// The position of its first character.
    pub fn start(&self) -> Position {
        self.file.position(self.range.start)
    }

    /// The position after its last character.
    pub fn end(&self) -> Position {
        self.file.position(self.range.end)
    }

    /// Whether it lies in a system header.
    pub fn is_in_library(&self) -> bool {
        self.is_in_library
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file.path().display(), self.start())
    }
}

impl fmt::Debug for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}-{}", self.end())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once_and_columns_count_characters() {
        let file = SourceFile::synthetic("<test>", "a\r\nb\rc\n\n\t\u{e9}\u{4e2d}d".into());
        let positions = ['a', 'b', 'c', 'd'].map(|name| file.position(file.text().find(name).unwrap()).to_string());
        assert_eq!(positions, ["1:1", "2:1", "3:1", "5:4"]);
        let lines: Vec<_> = (0..7).filter_map(|number| file.line(number)).map(|line| &file.text()[line]).collect();
        assert_eq!(lines, ["a", "b", "c", "", "\t\u{e9}\u{4e2d}d"]);
    }
}
