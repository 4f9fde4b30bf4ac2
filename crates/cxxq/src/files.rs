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
    numbers: RwLock<Numbers>,
}

/// What one spelling of a path led to.
struct Probe {
    result: Result<File, ReadError>,
    real_path: OnceLock<PathBuf>,
}

#[derive(Default)]
struct Numbers {
    /// With the latest version, so that a file that is read again unchanged keeps it.
    by_path: FxHashMap<(PathBuf, Option<Charset>), (FileId, Option<File>)>,
    versions: u64,
}

impl Files {
    /// `path` is absolute.
    pub fn read(&self, path: &Path, charset: Option<Charset>) -> Result<File, ReadError> {
        if let Some(probe) = self.known.read().get(&charset).and_then(|known| known.get(path.as_os_str())) {
            return probe.result.clone();
        }
        let result = self.load(path, charset).map(|source| self.number(source, charset));
        let probe = Probe { result, real_path: OnceLock::new() };
        self.known.write().entry(charset).or_default().entry(path.into()).or_insert(probe).result.clone()
    }

    fn load(&self, path: &Path, charset: Option<Charset>) -> Result<SourceFile, ReadError> {
        let real = (!self.overlays.is_empty()).then(|| paths::real(&paths::absolute(path)));
        let (identity, decoded) = match real.as_ref().and_then(|real| Some((real, self.overlays.get(real)?))) {
            Some((real, text)) => (identity_of_path(real), text.clone().into()),
            None => match cxxq_project::read_with_metadata(path) {
                Ok((bytes, metadata)) => (identity(path, &metadata), Decoded::new(&bytes, charset)),
                Err(error) => {
                    return Err(match error.kind() {
                        ErrorKind::NotFound | ErrorKind::NotADirectory => ReadError::NotFound,
                        ErrorKind::IsADirectory => ReadError::IsFolder,
                        _ => ReadError::Unreadable(error.to_string().into()),
                    });
                }
            },
        };
        Ok(SourceFile::new(paths::absolute(path), identity, decoded))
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
                !(name == changed.file_name() || name == real.file_name() || (probe.result.is_ok() && leads_there()))
            });
        }
    }

    pub fn invalidate_all(&mut self) {
        self.known.get_mut().clear();
    }

    /// Frees the text of a file that no other unit is likely to read.
    pub fn release(&self, path: &Path, charset: Option<Charset>) {
        self.known.write().entry(charset).or_default().remove(path.as_os_str());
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
