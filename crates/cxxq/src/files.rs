//! The files that units read: from memory if the host was given their text, else from the disk. Each path is read
//! once, found or not, until the host hears that it changed.

use std::ffi::OsString;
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
}

/// What one spelling of a path led to.
#[derive(Clone)]
struct Probe {
    /// `None` if the text was never needed, or has been freed.
    result: Option<Result<File, ReadError>>,
    summary: Summary,
    real_path: OnceLock<PathBuf>,
}

#[derive(Default)]
struct Numbers {
    /// With the latest version, so that a file that is read again unchanged keeps it.
    by_path: FxHashMap<(PathBuf, Option<Charset>), (FileId, Option<File>)>,
    versions: u64,
}

impl Files {
    pub fn fork(&self) -> Self {
        Self { overlays: self.overlays.clone(), known: self.known.read().clone().into(), numbers: self.numbers.clone() }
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
        let probe = Probe { result: None, summary, real_path: OnceLock::new() };
        ask(self.known.write().entry(charset).or_default().entry(path.into()).or_insert(probe))
    }

    fn load(&self, path: &Path, charset: Option<Charset>) -> (Result<SourceFile, ReadError>, Summary) {
        let real = (!self.overlays.is_empty()).then(|| paths::real(&paths::absolute(path)));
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
        for known in self.known.get_mut().values_mut() {
            known.retain(|path, probe| {
                let name = Path::new(path).file_name();
                let leads_there = || *probe.real_path.get_or_init(|| paths::real(Path::new(path))) == real;
                !(name == changed.file_name()
                    || name == real.file_name()
                    || (!matches!(probe.summary, Summary::Absent) && leads_there()))
            });
        }
    }

    pub fn invalidate_all(&mut self) {
        self.known.get_mut().clear();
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
