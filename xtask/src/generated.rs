//! Files that a task generates from the source, and that a test keeps fresh.

use std::fs;
use std::path::Path;

use crate::{Outcome, project_root};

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
