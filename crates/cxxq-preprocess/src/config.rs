//! The options that bear on preprocessing.

use std::path::PathBuf;
use std::sync::Arc;

use cxxq_base::{Dialect, MacroFlag};

#[derive(Clone, Debug)]
pub struct Config {
    pub dialect: Dialect,
    /// `-iquote`.
    pub quote_folders: Vec<PathBuf>,
    /// `-I`. One that is also a system folder counts as that alone.
    pub user_folders: Vec<PathBuf>,
    /// `-isystem`, then the compiler's own, then `-idirafter`.
    pub system_folders: Vec<PathBuf>,
    /// The compiler's macros, as `#define` lines. If they define `__clang__`, Clang's feature tests exist.
    pub predefined: Arc<str>,
    /// In the order of the command line.
    pub macros: Vec<MacroFlag>,
    /// `-include`. Each is sought in `working_folder`, then as `#include "..."` would be.
    pub forced_includes: Vec<PathBuf>,
    /// Where the compiler would run.
    pub working_folder: PathBuf,
    /// The answer to `__has_builtin`.
    pub has_builtin: fn(&str) -> bool,
    /// Whether the user's long files are cut into several chunks, which makes [`revise`](crate::revise) cheap.
    pub cuts_files: bool,
}

impl Config {
    /// No folders, no macros and no builtins.
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            quote_folders: Vec::new(),
            user_folders: Vec::new(),
            system_folders: Vec::new(),
            predefined: Arc::default(),
            macros: Vec::new(),
            forced_includes: Vec::new(),
            working_folder: PathBuf::new(),
            has_builtin: |_| false,
            cuts_files: false,
        }
    }

    /// The text of [`FileId::COMMAND_LINE`](crate::FileId::COMMAND_LINE): a directive for each option.
    pub fn command_line(&self) -> String {
        let first_line = |option: &str| option.split(['\n', '\r']).next().unwrap_or_default().to_owned();
        // The empty line after each keeps a final backslash from joining two options.
        let macros = self.macros.iter().map(|option| match option {
            MacroFlag::Define(option) => {
                let (name, body) = option.split_once('=').unwrap_or((option, "1"));
                format!("#define {} {}\n\n", first_line(name), first_line(body))
            }
            MacroFlag::Undefine(name) => format!("#undef {}\n\n", first_line(name)),
        });
        macros.chain(self.forced_includes.iter().map(|path| format!("#include \"{}\"\n", path.display()))).collect()
    }
}
