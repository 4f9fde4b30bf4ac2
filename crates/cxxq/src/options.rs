//! How a host finds flags and compilers, and how much it checks.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

/// The settings of a [`Host`](crate::Host).
///
/// By default each file takes its flags from the nearest `compile_commands.json` or `compile_flags.txt`, sought
/// upwards from it and in `build/`.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    pub(crate) flag_source: FlagSource,
    pub(crate) compiler: Option<String>,
    pub(crate) trust_compiler: bool,
    no_cache: bool,
    cache_folder: Option<PathBuf>,
    pub(crate) keep_results: bool,
    pub(crate) system_headers: bool,
    pub(crate) threads: Option<NonZeroUsize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) enum FlagSource {
    #[default]
    NearestDatabase,
    Database(PathBuf),
    Given(Vec<String>),
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes flags from this compile database, or from the one in this folder. It replaces [`flags`](Self::flags).
    pub fn database(self, path: impl AsRef<Path>) -> Self {
        Self { flag_source: FlagSource::Database(crate::normalized_path(path)), ..self }
    }

    /// Gives every file these flags, as GCC and Clang spell them, and reads no database. Relative paths in them start
    /// at the current folder. It replaces [`database`](Self::database).
    pub fn flags(self, flags: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { flag_source: FlagSource::Given(flags.into_iter().map(Into::into).collect()), ..self }
    }

    /// The compiler whose predefined macros, include folders and default edition apply. It is asked for nothing else.
    /// The default is the database's, else `c++`, else a built-in x86-64 Linux profile that has no headers.
    pub fn compiler(self, command: impl Into<String>) -> Self {
        Self { compiler: Some(command.into()), ..self }
    }

    /// Whether a database's compiler is run even if it lies inside the project. The default is `false`, so that
    /// opening a project runs none of its code.
    pub fn trust_compiler(self, trust_compiler: bool) -> Self {
        Self { trust_compiler, ..self }
    }

    /// Whether anything is stored between runs: what compilers answered, and what the checks of batches found.
    /// The default is `true`.
    pub fn cache(self, cache: bool) -> Self {
        Self { no_cache: !cache, ..self }
    }

    /// Where things are stored between runs. The default is `cxxq` in the user's cache folder.
    pub fn cache_folder(self, folder: impl AsRef<Path>) -> Self {
        Self { cache_folder: Some(crate::normalized_path(folder)), ..self }
    }

    /// Whether the host keeps in memory what the checks of batches found, with the whole analysis of the last few
    /// units, for a program that checks again and again. It needs no [cache](Self::cache). The default is `false`.
    pub fn keep_results(self, keep_results: bool) -> Self {
        Self { keep_results, ..self }
    }

    /// `None` if nothing is to be stored.
    pub(crate) fn storage(&self) -> Option<PathBuf> {
        if self.no_cache { None } else { self.cache_folder.clone().or_else(cxxq_project::default_cache_folder) }
    }

    /// Whether the declarations and bodies of system headers are checked even if nothing uses them. The default is
    /// `false`.
    pub fn system_headers(self, system_headers: bool) -> Self {
        Self { system_headers, ..self }
    }

    /// How many units a batch or a workspace analyses at once. The default is one for each core. Results do not depend
    /// on it.
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }
}
