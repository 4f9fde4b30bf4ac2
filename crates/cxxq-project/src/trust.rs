//! Tells whether a program belongs to the project, so that opening a project runs none of its code.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::paths::{self, common_ancestor};

/// The files that mark the top of a source tree.
const MARKERS: &[&str] =
    &[".git", ".hg", ".jj", "CMakeLists.txt", "meson.build", "MODULE.bazel", "WORKSPACE", "Makefile"];

/// The folders whose contents come with the project. A database does not say where its project starts, so each
/// likely place counts.
#[derive(Debug)]
pub(crate) struct ProjectFolders(FxHashSet<PathBuf>);

impl ProjectFolders {
    /// The database's own folder counts, unless it is the root. So do these, unless they are public: a folder above
    /// the database or a source that has a marker or is the current one; the nearest that holds a source and the
    /// database, or all sources; and the one above a build folder.
    pub(crate) fn new<'a>(database_folder: &'a Path, files: impl Iterator<Item = &'a Path>) -> Self {
        let sources: FxHashSet<&Path> = files.filter_map(Path::parent).collect();
        let around: FxHashSet<&Path> = sources.iter().chain([&database_folder]).flat_map(|it| it.ancestors()).collect();
        let current = paths::absolute(Path::new("."));
        let marked =
            around.iter().filter(|&&folder| folder == current || MARKERS.iter().any(|it| folder.join(it).exists()));
        let shared_with_database = sources.iter().map(|source| common_ancestor(source, database_folder));
        let shared_by_sources = sources.iter().copied().reduce(common_ancestor);
        let is_build = database_folder.file_name().is_some_and(|name| name.to_string_lossy().contains("build"));
        let likely = marked.copied().chain(shared_with_database).chain(shared_by_sources);
        let likely = likely.chain(database_folder.parent().filter(|_| is_build));
        let folders: FxHashSet<_> = likely.filter(|it| !is_public(it)).chain([database_folder]).collect();
        let below_root = folders.into_iter().filter(|it| it.parent().is_some());
        Self(below_root.flat_map(|it| [it.into(), paths::real(it)]).collect())
    }

    /// Whether `program` lies in the project, or a symbolic link on the way to it does.
    pub(crate) fn contains(&self, program: &Path) -> bool {
        let inside = |path: &Path| path.ancestors().any(|folder| self.0.contains(folder));
        inside(program) || program.ancestors().any(|step| inside(&paths::real(step)))
    }
}

/// Whether the folder holds much besides any one project.
fn is_public(folder: &Path) -> bool {
    let holders = [std::env::home_dir().unwrap_or_default(), std::env::temp_dir(), "/usr/local".into(), "/opt".into()];
    holders.iter().any(|holder| holder.starts_with(folder))
}
