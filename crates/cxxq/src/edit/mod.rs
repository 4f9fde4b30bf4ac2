//! Changes to the text of files: collected, checked against the project's meaning, then shown or written.

mod compare;
mod diff;
mod reading;
mod remark;
mod spot;
mod verify;
mod write;

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;

pub(crate) use compare::{Comparison, Rigour};
pub(crate) use reading::{Cast, Reading, Readings, Stringized};
pub use remark::{Remark, RemarkKind};
pub(crate) use spot::Side;

use crate::{Error, ErrorKind, Location, SourceFile};

/// Replacements and insertions in any number of files.
///
/// Everything else stays byte for byte: comments, spacing, the encoding and bytes that are invalid in it, a byte-order
/// mark. Line ends in new text become the file's own. Making the same edit again, as each unit that includes a header
/// will, adds nothing.
///
/// ```
/// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
/// host.set_text("a.cpp", "int f(int); int f(long);\nint n = f(1);\n");
/// let snapshot = host.snapshot("a.cpp")?;
/// let one = snapshot.expressions()?.into_iter().find(|it| it.location().text() == "1").unwrap();
///
/// let mut edits = cxxq::Edits::new();
/// edits.insert_after(one.location(), "L")?;
/// assert!(edits.texts().next().unwrap().1.ends_with("f(1L);\n"));
/// // The call would go to the other overload.
/// let objections = edits.verify(&host.workspace())?;
/// assert_eq!(objections[0].location().start().to_string(), "2:9");
/// # Ok::<(), cxxq::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Edits {
    /// By real path.
    files: BTreeMap<PathBuf, FileEdits>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct FileEdits {
    file: SourceFile,
    /// By start and then by end. Never empty.
    edits: Vec<Edit>,
}

/// One replacement in a file's text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    location: Location,
    text: String,
}

impl Edit {
    pub(crate) fn new(location: Location, text: impl Into<String>) -> Self {
        Self { location, text: text.into() }
    }

    /// What is replaced. Its range is empty for an insertion.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// What takes its place.
    pub fn text(&self) -> &str {
        &self.text
    }
}

impl Edits {
    /// No edits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Replaces the text at a location. It fails as [`replace_range`](Self::replace_range) does, and for a location in
    /// a system header.
    pub fn replace(&mut self, location: &Location, text: &str) -> Result<(), Error> {
        self.edit_at(location, location.range(), text)
    }

    /// Inserts text just before a location. It fails as [`replace`](Self::replace) does.
    pub fn insert_before(&mut self, location: &Location, text: &str) -> Result<(), Error> {
        self.edit_at(location, location.range().start..location.range().start, text)
    }

    /// Inserts text just after a location. It fails as [`replace`](Self::replace) does.
    pub fn insert_after(&mut self, location: &Location, text: &str) -> Result<(), Error> {
        self.edit_at(location, location.range().end..location.range().end, text)
    }

    fn edit_at(&mut self, location: &Location, range: Range<usize>, text: &str) -> Result<(), Error> {
        if location.is_in_library() {
            return Err(Error::new(ErrorKind::BadEdit, format!("{location} is in a system header")));
        }
        self.replace_range(location.file(), range, text)
    }

    /// Replaces a range of a file's [text](SourceFile::text), or inserts at an empty one.
    ///
    /// It fails with [`ErrorKind::BadEdit`], and adds nothing, if the range is not in the text, if it overlaps that of
    /// another edit or both insert at one offset, or if the earlier edits are for another version of the file.
    pub fn replace_range(&mut self, file: &SourceFile, range: Range<usize>, text: &str) -> Result<(), Error> {
        let (path, bad) = (file.path().display(), |message| Err(Error::new(ErrorKind::BadEdit, message)));
        let Some(old) = file.text().get(range.clone()) else {
            return bad(format!("{range:?} is no range of the text of '{path}'"));
        };
        if !file.path().is_absolute() {
            return bad(format!("{path} is no file, and cannot be edited"));
        }
        let text = with_line_ends_of(file.text(), range.start, text);
        if old == text {
            return Ok(());
        }
        let edit = Edit::new(Location::new(file.clone(), range.clone(), false), text);
        let known = self.files.iter().find(|(_, it)| it.file.path() == file.path()).map(|(real, _)| real.clone());
        let real = known.unwrap_or_else(|| cxxq_project::paths::real(file.path()));
        let own = self.files.entry(real).or_insert_with(|| FileEdits { file: file.clone(), edits: Vec::new() });
        if own.file != *file && own.file.text() != file.text() {
            return bad(format!("the edits are for two versions of '{path}'"));
        }
        let ends = |range: Range<usize>| (range.start, range.end);
        let at = own.edits.partition_point(|it| ends(it.location.range()) < ends(range.clone()));
        for other in own.edits[at.saturating_sub(1)..].iter().take(2) {
            let theirs = other.location.range();
            if theirs == range && other.text == edit.text {
                return Ok(());
            } else if theirs == range || theirs.start < range.end && range.start < theirs.end {
                return bad(format!("the edit at {} overlaps the one at {}", edit.location, other.location.start()));
            }
        }
        own.edits.insert(at, edit);
        Ok(())
    }

    /// Adds all the edits of another set. If one fails as in [`replace_range`](Self::replace_range), those before it
    /// stay.
    pub fn merge(&mut self, other: &Self) -> Result<(), Error> {
        other.iter().try_for_each(|edit| self.replace(&edit.location, &edit.text))
    }

    /// Whether nothing would change.
    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// The edits, by file and place.
    pub fn iter(&self) -> impl Iterator<Item = &Edit> {
        self.files.values().flat_map(|file| &file.edits)
    }

    /// Each file that changes, with its new text.
    pub fn texts(&self) -> impl Iterator<Item = (&SourceFile, String)> {
        self.files.values().map(|it| (&it.file, it.text()))
    }
}

impl FileEdits {
    fn text(&self) -> String {
        let (old, mut new, mut kept) = (self.file.text(), String::new(), 0);
        for Edit { location, text } in &self.edits {
            new.extend([&old[kept..location.range().start], text]);
            kept = location.range().end;
        }
        new + &old[kept..]
    }

    /// The edits as ranges of the stored bytes, with new text in the file's encoding.
    fn stored(&self) -> Result<Vec<Splice>, Error> {
        let splice = |Edit { location, text }: &Edit| {
            let lacking = || format!("the new text at {location} has a character that the file's encoding lacks");
            let bytes = self.file.encode_piece(text).ok_or_else(|| Error::new(ErrorKind::BadEdit, lacking()))?;
            let range = location.range();
            Ok((self.file.stored_offset(range.start)..self.file.stored_offset(range.end), bytes))
        };
        self.edits.iter().map(splice).collect()
    }
}

/// A range of bytes, and what takes its place.
type Splice = (Range<usize>, Vec<u8>);

/// That range of `old`, with the splices that lie in it applied.
fn spliced(old: &[u8], range: Range<usize>, splices: &[Splice]) -> Vec<u8> {
    let (mut new, mut kept) = (Vec::new(), range.start);
    for (replaced, bytes) in splices {
        new.extend(old[kept..replaced.start].iter().chain(bytes));
        kept = replaced.end;
    }
    new.extend(&old[kept..range.end]);
    new
}

/// `text` with the line end of the line of `file` that holds `offset`, or else of the one before it.
fn with_line_ends_of(file: &str, offset: usize, text: &str) -> String {
    if !text.contains(['\n', '\r']) {
        return text.into();
    }
    let at = file[offset..].find(['\n', '\r']).map(|it| offset + it).or_else(|| file.rfind(['\n', '\r']));
    let end = match at {
        Some(at) if file[at..].starts_with("\r\n") || file[..=at].ends_with("\r\n") => "\r\n",
        Some(at) => &file[at..=at],
        None => "\n",
    };
    text.replace("\r\n", "\n").replace(['\r', '\n'], end)
}
