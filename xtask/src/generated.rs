//! Files that a task generates from the source, and that a test keeps fresh.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Outcome, project_root};

/// The files beneath `folder` with that extension, sorted.
pub fn files(folder: &Path, extension: &str) -> Outcome<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in folder.read_dir().map_err(|error| format!("cannot read {}: {error}", folder.display()))? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(files(&path, extension)?);
        } else if path.extension().is_some_and(|it| it == extension) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}

/// `path` starts at the project's root.
pub fn is_fresh(path: impl AsRef<Path>, text: &str) -> bool {
    fs::read_to_string(project_root().join(path)).is_ok_and(|stored| stored.replace("\r\n", "\n") == text)
}

/// A file that is fresh is left alone, so that nothing is built again.
pub fn write(path: impl AsRef<Path>, text: &str) -> Outcome {
    let path = project_root().join(path);
    if !is_fresh(&path, text) {
        fs::write(&path, text).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        println!("wrote {}", path.display());
    }
    Ok(())
}
