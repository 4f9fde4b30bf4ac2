//! What each path that a unit probed led to, and whether it would preprocess alike today.
//!
//! The user's files are compared by the text that the host gives the preprocessor, so an edit during a run or within
//! one clock tick cannot go unseen. A system header is not read while it has its [`Stamp`].

use std::num::NonZeroU64;
use std::path::Path;

use cxxq_base::Dialect;
use cxxq_preprocess::FileIdentity;
use cxxq_project::{Charset, Settings};
use parking_lot::Mutex;
use rustc_hash::{FxHashMap, FxHashSet};

use super::lexical;
use super::store::Store;
use crate::files::Files;
use crate::summary::{Content, Digest, Stamp, Summary};
use crate::unit::Unit;

/// A path, and the file there if there was one.
struct Probe<'a> {
    path: &'a str,
    found: Option<Content>,
    /// The [lexical digest](lexical::digest) of a file of the user's, if nothing else of it mattered.
    tokens: Option<Digest>,
}

impl<'a> Probe<'a> {
    fn summary(&self) -> Summary {
        self.found.map_or(Summary::Absent, Summary::File)
    }

    /// A project has many thousands, so they are stored in a form that is read without parsing or allocating.
    fn write(&self, bytes: &mut Vec<u8>) {
        bytes.extend(self.path.bytes().chain([0, self.found.is_some().into()]));
        if let Some(Content { identity, text, stamp }) = self.found {
            bytes.extend(identity.0.to_le_bytes());
            let words = [text.0, stamp.map_or(0, |it| it.0.get()), self.tokens.unwrap_or_default().0];
            bytes.extend(words.into_iter().flat_map(u64::to_le_bytes));
        }
    }

    fn read(bytes: &mut &'a [u8]) -> Option<Self> {
        let path = str::from_utf8(bytes.split_off(..memchr::memchr(0, bytes)?)?).ok()?;
        if take(bytes)? == [0, 0] {
            return Some(Self { path, found: None, tokens: None });
        }
        let identity = FileIdentity(u128::from_le_bytes(take(bytes)?));
        let [text, stamp, tokens] = [take(bytes)?, take(bytes)?, take(bytes)?].map(u64::from_le_bytes);
        let content = Content { identity, text: Digest(text), stamp: NonZeroU64::new(stamp).map(Stamp) };
        Some(Self { path, found: Some(content), tokens: (tokens != 0).then_some(Digest(tokens)) })
    }

    /// Whether `bytes` are a list of probes of which all pass the test.
    fn all(mut bytes: &'a [u8], mut test: impl FnMut(Self) -> bool) -> bool {
        while !bytes.is_empty() {
            if !Self::read(&mut bytes).is_some_and(&mut test) {
                return false;
            }
        }
        true
    }
}

/// Removes the first bytes.
fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    bytes.split_off(..N)?.try_into().ok()
}

/// What of the user's files a result rests on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reliance {
    Tokens,
    /// Their places too.
    Text,
}

pub(super) struct Prober<'a> {
    files: &'a Files,
    /// Lexical digests, by that of the text.
    tokens: Mutex<FxHashMap<(Digest, Dialect), Option<Digest>>>,
    /// Whether a list of probes for system headers is stored and still true.
    libraries: Mutex<FxHashMap<(Digest, Option<Charset>), bool>>,
}

impl<'a> Prober<'a> {
    pub fn new(files: &'a Files) -> Self {
        Self { files, tokens: Mutex::default(), libraries: Mutex::default() }
    }

    /// The key of the unit's probes for system headers, and then its other probes. The former are many and units share
    /// them, so they are stored apart. `None` if a path is not Unicode, or a file is unreadable or has been changing.
    pub fn inputs(&self, unit: &Unit, reliance: Reliance, store: &Store) -> Option<Vec<u8>> {
        let (read, settings) = (&unit.preprocessed, &unit.job.settings);
        let system: FxHashSet<_> = read.includes.iter().filter(|it| it.is_system).map(|it| it.file).collect();
        let system_files = read.files.iter().filter(|it| system.contains(&it.source.id));
        let system_names: FxHashSet<_> = system_files.map(|it| it.path.file_name()).collect();
        let line_counting: FxHashSet<_> = read.line_counting_files().collect();

        let (mut library, mut own) = (Vec::new(), Vec::new());
        let found = read.files.iter().map(|file| (&file.path, Some(file.source.id)));
        for (path, file) in found.chain(read.absent.iter().map(|path| (path, None))) {
            let found = match (self.files.summary(path, settings.charset, None), file) {
                (Summary::Absent, None) => None,
                (Summary::File(content), Some(_)) => Some(content),
                _ => return None,
            };
            let probe = Probe { path: path.to_str().filter(|it| !it.contains('\0'))?, found, tokens: None };
            if system_names.contains(&path.file_name()) {
                library.push(probe);
            } else {
                let counts_lines = file.is_some_and(|file| line_counting.contains(&file));
                let found = found.filter(|_| reliance == Reliance::Tokens && !counts_lines);
                Probe { tokens: found.and_then(|it| self.tokens(path, it.text, settings)), ..probe }.write(&mut own);
            }
        }
        library.sort_unstable_by_key(|probe| probe.path);
        let mut list = Vec::new();
        library.iter().for_each(|probe| probe.write(&mut list));
        let key = Digest::of_bytes(&list);
        let is_known = self.libraries.lock().insert((key, settings.charset), true) == Some(true);
        if !is_known && store.read(key).is_none() {
            store.write(key, list);
        }
        Some([&key.0.to_le_bytes()[..], &own].concat())
    }

    /// Whether the unit would give the same tokens from the same files. Their places in the user's files may differ.
    pub fn still_hold(&self, mut inputs: &[u8], settings: &Settings, store: &Store) -> bool {
        let Some(library) = take(&mut inputs).map(u64::from_le_bytes).map(Digest) else { return false };
        let mut is_any_replaced = false;
        let holds = |probe: Probe| match (probe.found, self.files.summary(probe.path.as_ref(), settings.charset, None))
        {
            (None, Summary::Absent) => true,
            (Some(old), Summary::File(new)) => {
                is_any_replaced |= old.identity != new.identity;
                old.text == new.text
                    || probe.tokens.is_some() && probe.tokens == self.tokens(probe.path.as_ref(), new.text, settings)
            }
            _ => false,
        };
        Probe::all(inputs, holds)
            && self.library_holds(library, settings.charset, store)
            && (!is_any_replaced
                || store.read(library).is_some_and(|list| self.links_are_alike(&[inputs, &list].concat(), settings)))
    }

    fn library_holds(&self, key: Digest, charset: Option<Charset>, store: &Store) -> bool {
        let known = self.libraries.lock().get(&(key, charset)).copied();
        known.unwrap_or_else(|| {
            let holds = |probe: Probe| {
                self.files.summary(probe.path.as_ref(), charset, probe.found).agrees_with(probe.summary())
            };
            let holds = store.read(key).is_some_and(|list| Probe::all(&list, holds));
            *self.libraries.lock().entry((key, charset)).or_insert(holds)
        })
    }

    /// Whether the same paths as before lead to one file. An editor that saves by renaming makes a new file.
    fn links_are_alike(&self, probes: &[u8], settings: &Settings) -> bool {
        let (mut forwards, mut backwards) = (FxHashMap::default(), FxHashMap::default());
        Probe::all(probes, |probe| {
            match (probe.found, self.files.summary(probe.path.as_ref(), settings.charset, None)) {
                (Some(Content { identity: old, .. }), Summary::File(Content { identity: new, .. })) => {
                    *forwards.entry(old).or_insert(new) == new && *backwards.entry(new).or_insert(old) == old
                }
                (found, _) => found.is_none(),
            }
        })
    }

    /// The lexical digest of the file at `path`, whose text has the digest `text`.
    fn tokens(&self, path: &Path, text: Digest, settings: &Settings) -> Option<Digest> {
        if let Some(known) = self.tokens.lock().get(&(text, settings.dialect)) {
            return *known;
        }
        let file = self.files.read(path, settings.charset).ok().filter(|file| file.source.digest() == text)?;
        let tokens = lexical::digest(file.source.text(), &settings.dialect);
        self.tokens.lock().insert((text, settings.dialect), tokens);
        tokens
    }
}
