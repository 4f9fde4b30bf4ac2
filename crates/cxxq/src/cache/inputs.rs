//! What each path that a unit probed led to. Files are compared by the text that the host gives the preprocessor and
//! never by their times, so an edit during a run or within one clock tick cannot go unseen.

use std::path::{Path, PathBuf};

use cxxq_preprocess::{ReadError, SourceFile};
use cxxq_project::Charset;
use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Digest;
use super::store::Store;
use crate::files::Files;
use crate::unit::Unit;

/// A path, and the file there if there was one.
type Probe = (PathBuf, Option<Digest>);

#[derive(Serialize, Deserialize)]
pub(super) struct Inputs {
    own: Vec<Probe>,
    /// The key of the probes for system headers. They are many and units share them, so they are stored apart.
    library: Digest,
}

pub(super) struct Prober<'a> {
    files: &'a Files,
    /// By the file's version.
    digests: Mutex<FxHashMap<u64, Digest>>,
    /// Whether a list of probes is stored and still true.
    libraries: Mutex<FxHashMap<(Digest, Option<Charset>), bool>>,
}

impl<'a> Prober<'a> {
    pub fn new(files: &'a Files) -> Self {
        Self { files, digests: Mutex::default(), libraries: Mutex::default() }
    }

    /// `None` if a path is not Unicode.
    pub fn inputs(&self, unit: &Unit, store: &Store) -> Option<Inputs> {
        let read = &unit.preprocessed;
        let system: FxHashSet<_> = read.includes.iter().filter(|it| it.is_system).map(|it| it.file).collect();
        let system_files = read.files.iter().filter(|it| system.contains(&it.source.id));
        let system_names: FxHashSet<_> = system_files.map(|it| it.path.file_name()).collect();
        let found = read.files.iter().map(|file| {
            let SourceFile { version, identity, text, .. } = &file.source;
            (file.path.clone(), Some(self.digest(*version, identity.0, text)))
        });
        let probes = found.chain(read.absent.iter().map(|path| (path.clone(), None)));
        let (mut library, own): (Vec<_>, Vec<_>) = probes.partition(|it| system_names.contains(&it.0.file_name()));
        library.sort_unstable_by(|a, b| a.0.as_os_str().cmp(b.0.as_os_str()));
        let key = Digest::of(serde_json::to_vec(&library).ok()?);
        if self.libraries.lock().insert((key, unit.job.settings.charset), true) != Some(true) {
            store.write(key, &library);
        }
        Some(Inputs { own, library: key })
    }

    pub fn are_current(&self, inputs: &Inputs, charset: Option<Charset>, store: &Store) -> bool {
        let hold = |probes: &[Probe]| probes.iter().all(|(path, found)| self.leads_to(path, charset, *found));
        hold(&inputs.own) && {
            let known = self.libraries.lock().get(&(inputs.library, charset)).copied();
            known.unwrap_or_else(|| {
                let holds = store.read::<Vec<Probe>>(inputs.library).is_some_and(|probes| hold(&probes));
                *self.libraries.lock().entry((inputs.library, charset)).or_insert(holds)
            })
        }
    }

    fn leads_to(&self, path: &Path, charset: Option<Charset>, expected: Option<Digest>) -> bool {
        match self.files.read(path, charset) {
            Ok(file) => expected == Some(self.digest(file.version, file.source.identity().0, file.source.text())),
            Err(ReadError::NotFound | ReadError::IsFolder) => expected.is_none(),
            Err(ReadError::Unreadable(_)) => false,
        }
    }

    /// The identity counts, since `#pragma once` tells a link to a file from a copy of it.
    fn digest(&self, version: u64, identity: u128, text: &str) -> Digest {
        let known = self.digests.lock().get(&version).copied();
        known.unwrap_or_else(|| {
            let digest = Digest::of((identity, text));
            self.digests.lock().insert(version, digest);
            digest
        })
    }
}
