//! One spelling for each path.

use std::path::{Component, Path, PathBuf};

/// `path`, taken from the absolute `base`, without `.` or `..`. A symbolic link stays unless `..` steps out of it.
pub fn resolve(base: &Path, path: impl AsRef<Path>) -> PathBuf {
    let mut resolved = PathBuf::new();
    for component in base.join(path).components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => {
                if resolved.is_symlink() {
                    resolved = real(&resolved);
                }
                resolved.pop();
            }
            _ => resolved.push(component),
        }
    }
    resolved
}

/// `path`, taken from the current folder.
pub fn absolute(path: &Path) -> PathBuf {
    if path.is_absolute() { resolve(path, "") } else { resolve(&std::env::current_dir().unwrap_or_default(), path) }
}

/// The absolute `path` with symbolic links followed, as far as it exists.
pub fn real(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| match (path.parent(), path.file_name()) {
        (Some(parent), Some(name)) => real(parent).join(name),
        _ => path.to_owned(),
    })
}

/// The longest path that both start with.
pub(crate) fn common_ancestor<'a>(a: &'a Path, b: &Path) -> &'a Path {
    a.ancestors().find(|ancestor| b.starts_with(ancestor)).unwrap_or(Path::new(""))
}
