//! Keeps compilers' answers between runs. An entry counts only while the compiler and its include folders are as
//! they were. A damaged or unwritable store costs only time.

use std::hash::BuildHasher;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use crate::compiler::{self, Answer};
use crate::flags::CompilerFlags;

const FORMAT: &str = "compilers-1";
const MAX_ENTRIES: usize = 256;

/// The user's cache folder for cxxq.
pub fn default_cache_folder() -> Option<PathBuf> {
    let named = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    Some(named.or_else(|| Some(std::env::home_dir()?.join(".cache")))?.join("cxxq"))
}

#[derive(Serialize, Deserialize)]
struct Entry {
    question: String,
    answer: Answer,
    /// See `fingerprint`.
    fingerprint: u64,
}

/// The stored answer, or else the compiler's, which is then stored.
pub(crate) fn ask(cache: &Path, program: &Path, flags: &CompilerFlags) -> Result<Answer, String> {
    let question = format!("{program:?} {flags:?} {:?}", compiler::environment());
    let folder = cache.join(FORMAT);
    let path = folder.join(format!("{:016x}.json", FxBuildHasher.hash_one(&question)));
    let stored = crate::read_file(&path).ok().and_then(|bytes| serde_json::from_slice::<Entry>(&bytes).ok());
    if let Some(entry) =
        stored.filter(|it| it.question == question && it.fingerprint == fingerprint(program, &it.answer))
    {
        return Ok(entry.answer);
    }
    let answer = compiler::ask(program, flags)?;
    let entry = Entry { question, fingerprint: fingerprint(program, &answer), answer };
    let _ = write(&folder, &path, &entry);
    Ok(entry.answer)
}

/// Covers the answer, against damage, and the files that it came from, against upgrades behind a wrapper.
fn fingerprint(program: &Path, answer: &Answer) -> u64 {
    let folders = answer.include_folders.iter().chain(&answer.absent_folders).map(PathBuf::as_path);
    let stamps: Vec<_> = folders.chain([program]).map(|path| (path, stamp(path))).collect();
    FxBuildHasher.hash_one((&answer.predefined, crate::paths::real(program), stamps))
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

fn write(folder: &Path, path: &Path, entry: &Entry) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    let mut entries: Vec<_> = folder.read_dir()?.flatten().map(|it| it.path()).collect();
    if entries.len() >= MAX_ENTRIES {
        entries.sort_by_cached_key(|path| stamp(path));
        entries[..MAX_ENTRIES / 2].iter().try_for_each(std::fs::remove_file)?;
    }
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(&serde_json::to_vec(entry)?)?;
    file.persist(path)?;
    Ok(())
}
