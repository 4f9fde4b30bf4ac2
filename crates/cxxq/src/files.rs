//! The files that units read: from memory if the host was given their text, else from the disk. Each path is read
//! once, found or not, until the host hears that it changed.

use std::ffi::{OsStr, OsString};
use std::fs::Metadata;
use std::hash::BuildHasher;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use cxxq_preprocess::{FileId, FileIdentity, ReadError};
use cxxq_project::{Charset, Decoded, paths};
use parking_lot::RwLock;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::SourceFile;
use crate::summary::{Content, Stamp, Summary};

#[derive(Clone)]
pub(crate) struct File {
    pub id: FileId,
    pub version: u64,
    pub source: SourceFile,
}

#[derive(Default)]
pub(crate) struct Files {
    /// By real path.
    overlays: FxHashMap<PathBuf, Arc<str>>,
    /// The same bytes are another text under another charset.
    known: RwLock<FxHashMap<Option<Charset>, FxHashMap<OsString, Probe>>>,
    /// Shared with every fork, so that a version means one text to the caches.
    numbers: Arc<RwLock<Numbers>>,
    forgotten: Forgotten,
}

/// The paths that have been forgotten in the present era. Every other leads to what it has led to throughout the era.
#[derive(Clone, Default)]
pub(crate) struct Forgotten {
    pub era: u64,
    pub paths: Vec<OsString>,
}

impl Forgotten {
    const LIMIT: usize = 32;

    fn add(&mut self, path: &OsString) {
        if self.paths.len() == Self::LIMIT {
            self.add_all();
        } else if !self.paths.contains(path) {
            self.paths.push(path.clone());
        }
    }

    fn add_all(&mut self) {
        *self = Self { era: self.era + 1, paths: Vec::new() };
    }
}

/// What one spelling of a path led to.
#[derive(Clone)]
struct Probe {
    /// `None` if the text was never needed, or has been freed.
    result: Option<Result<File, ReadError>>,
    summary: Summary,
    /// Where it leads, if it is a symbolic link.
    link: OnceLock<Option<PathBuf>>,
}

#[derive(Default)]
struct Numbers {
    /// With the latest version, so that a file that is read again unchanged keeps it.
    by_path: FxHashMap<(PathBuf, Option<Charset>), (FileId, Option<File>)>,
    versions: u64,
}

impl Files {
    pub fn fork(&self) -> Self {
        let (known, forgotten) = (self.known.read().clone().into(), self.forgotten.clone());
        Self { overlays: self.overlays.clone(), known, numbers: self.numbers.clone(), forgotten }
    }

    pub fn forgotten(&self) -> &Forgotten {
        &self.forgotten
    }

    /// `path` is absolute.
    pub fn read(&self, path: &Path, charset: Option<Charset>) -> Result<File, ReadError> {
        if let Some(result) = self.known(path, charset, |probe| probe.result.clone()) {
            return result;
        }
        let (result, summary) = self.load(path, charset);
        let result = result.map(|source| self.number(source, charset));
        self.learn(path, charset, summary, |probe| {
            if probe.result.is_none() && !probe.summary.agrees_with(summary) {
                probe.summary = Summary::Torn;
            }
            probe.result.get_or_insert(result).clone()
        })
    }

    /// What [`read`](Self::read) has given, or would. The file is not read if it has the stamp of `expected`.
    pub fn summary(&self, path: &Path, charset: Option<Charset>, expected: Option<Content>) -> Summary {
        let known = || self.known(path, charset, |probe| Some(probe.summary));
        known().unwrap_or_else(|| match expected.filter(|it| self.has_stamp(path, it)) {
            Some(content) => self.learn(path, charset, Summary::File(content), |probe| probe.summary),
            None => {
                let _ = self.read(path, charset);
                known().unwrap_or(Summary::Torn)
            }
        })
    }

    fn has_stamp(&self, path: &Path, content: &Content) -> bool {
        self.overlays.is_empty()
            && content.stamp.is_some()
            && path.metadata().is_ok_and(|metadata| Stamp::of(&metadata) == content.stamp)
    }

    fn known<T>(&self, path: &Path, charset: Option<Charset>, ask: impl FnOnce(&Probe) -> Option<T>) -> Option<T> {
        ask(self.known.read().get(&charset)?.get(path.as_os_str())?)
    }

    /// Another thread may have been quicker, and then its probe stays.
    fn learn<T>(
        &self,
        path: &Path,
        charset: Option<Charset>,
        summary: Summary,
        ask: impl FnOnce(&mut Probe) -> T,
    ) -> T {
        let probe = Probe { result: None, summary, link: OnceLock::new() };
        ask(self.known.write().entry(charset).or_default().entry(path.into()).or_insert(probe))
    }

    fn load(&self, path: &Path, charset: Option<Charset>) -> (Result<SourceFile, ReadError>, Summary) {
        // To follow every link in a path takes a system call for each folder.
        let is_namesake = self.overlays.keys().any(|overlay| overlay.file_name() == path.file_name());
        let real = (is_namesake || (!self.overlays.is_empty() && path.is_symlink()))
            .then(|| paths::real(&paths::absolute(path)));
        let (identity, stamp, decoded) = match real.as_ref().and_then(|real| Some((real, self.overlays.get(real)?))) {
            Some((real, text)) => (identity_of_path(real), None, text.clone().into()),
            None => match cxxq_project::read_with_metadata(path) {
                Ok((bytes, metadata)) => {
                    (identity(path, &metadata), Stamp::of(&metadata), Decoded::new(&bytes, charset))
                }
                Err(error) => {
                    return match error.kind() {
                        ErrorKind::NotFound | ErrorKind::NotADirectory => (Err(ReadError::NotFound), Summary::Absent),
                        ErrorKind::IsADirectory => (Err(ReadError::IsFolder), Summary::Absent),
                        _ => (Err(ReadError::Unreadable(error.to_string().into())), Summary::Unreadable),
                    };
                }
            },
        };
        let source = SourceFile::new(paths::absolute(path), identity, decoded);
        let content = Content { identity, text: source.digest(), stamp };
        (Ok(source), Summary::File(content))
    }

    fn number(&self, source: SourceFile, charset: Option<Charset>) -> File {
        let Numbers { by_path, versions } = &mut *self.numbers.write();
        let fresh = FileId(by_path.len() as u32);
        let (id, latest) = by_path.entry((source.path().into(), charset)).or_insert((fresh, None));
        let same = latest.as_ref().filter(|it| it.source == source && it.source.identity() == source.identity());
        *versions += 1;
        let version = same.map_or(*versions, |it| it.version);
        latest.insert(File { id: *id, version, source }).clone()
    }

    /// `None` gives the file back to the disk.
    pub fn set_overlay(&mut self, path: &Path, text: Option<Arc<str>>) {
        match text {
            Some(text) => self.overlays.insert(paths::real(path), text),
            None => self.overlays.remove(&paths::real(path)),
        };
        self.invalidate(path);
    }

    /// Forgets every path that leads to the file at `changed`, or would if it existed.
    pub fn invalidate(&mut self, changed: &Path) {
        let real = paths::real(changed);
        let names = [changed, &real].map(|path| path.file_name().unwrap_or_default());
        for known in self.known.get_mut().values_mut() {
            known.retain(|spelling, probe| {
                let path = Path::new(spelling);
                let has_name = |name: &OsStr| {
                    spelling.as_encoded_bytes().ends_with(name.as_encoded_bytes()) && path.file_name() == Some(name)
                };
                let link = || probe.link.get_or_init(|| path.is_symlink().then(|| paths::real(path))).as_ref();
                let leads_there = names.into_iter().any(has_name)
                    || (!matches!(probe.summary, Summary::Absent) && link() == Some(&real));
                if leads_there {
                    self.forgotten.add(spelling);
                }
                !leads_there
            });
        }
    }

    /// Every path that was tried, found or not.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.known.read().values().flat_map(|known| known.keys().map(PathBuf::from)).collect()
    }

    pub fn invalidate_all(&mut self) {
        self.known.get_mut().clear();
        self.forgotten.add_all();
    }

    /// Forgets every path that no longer leads to what it did, and tells whether there was one.
    pub fn refresh(&mut self) -> bool {
        let (mut all, mut has_changed) = (std::mem::take(self.known.get_mut()), false);
        for (&charset, known) in &mut all {
            known.retain(|path, probe| {
                if matches!(&probe.summary, Summary::File(content) if self.has_stamp(path.as_ref(), content)) {
                    return true;
                }
                let (_, now) = self.load(path.as_ref(), charset);
                let is_same = std::mem::replace(&mut probe.summary, now).agrees_with(now);
                has_changed |= !is_same;
                is_same
            });
        }
        *self.known.get_mut() = all;
        self.forgotten.add_all();
        has_changed
    }

    /// Frees the text of a file that no other unit is likely to read.
    pub fn release(&self, path: &Path, charset: Option<Charset>) {
        if let Some(probe) = self.known.write().entry(charset).or_default().get_mut(path.as_os_str()) {
            probe.result = None;
        }
        if let Some((_, latest)) = self.numbers.write().by_path.get_mut(&(path.into(), charset)) {
            *latest = None;
        }
    }
}

#[cfg(unix)]
fn identity(_: &Path, metadata: &Metadata) -> FileIdentity {
    use std::os::unix::fs::MetadataExt;
    FileIdentity(u128::from(metadata.dev()) << 64 | u128::from(metadata.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path, _: &Metadata) -> FileIdentity {
    identity_of_path(&paths::real(path))
}

/// On a device number that no system uses.
fn identity_of_path(real: &Path) -> FileIdentity {
    FileIdentity(u128::from(u64::MAX - 1) << 64 | u128::from(FxBuildHasher.hash_one(real)))
}
