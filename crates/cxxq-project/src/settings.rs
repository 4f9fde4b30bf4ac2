//! Everything that a command means for its unit: its own flags, over the configuration of its compiler.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use cxxq_base::{Dialect, MacroFlag, Target};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::command::{program_name, split_compiler};
use crate::flags::{CompilerFlags, Flags};
use crate::profile::Profile;
use crate::{Charset, CompileCommand, Database, Error, Warnings, builtin, compiler, paths, store};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    pub dialect: Dialect,
    pub target: Target,
    /// The compiler's macros, one `#define` a line.
    pub predefined: Arc<str>,
    pub macros: Vec<MacroFlag>,
    /// Searched for `"name"` alone, before the others.
    pub quote_folders: Vec<PathBuf>,
    /// Searched before the system folders, of which none is repeated here.
    pub user_folders: Vec<PathBuf>,
    pub system_folders: Vec<PathBuf>,
    /// `-imacros`.
    pub macro_files: Vec<PathBuf>,
    /// `-include`. A relative one is sought in the folders.
    pub forced_includes: Vec<PathBuf>,
    pub warnings: Warnings,
    pub charset: Option<Charset>,
}

/// Works out settings, asking each compiler once for each set of flags that matter to it.
#[derive(Debug, Default)]
pub struct Toolchains {
    /// The user's choice, which replaces every command's, and the flags that came with it.
    chosen: Option<(PathBuf, Vec<String>)>,
    trust_project: bool,
    cache: Option<PathBuf>,
    /// By name and, if that is a path, the folder that it starts from.
    programs: FxHashMap<(String, PathBuf), Option<PathBuf>>,
    /// By program, where `None` is the built-in profile. The error is the compiler's complaint.
    profiles: FxHashMap<(Option<PathBuf>, CompilerFlags), Result<Arc<Profile>, String>>,
    settings: FxHashMap<(Option<PathBuf>, Flags), Arc<Settings>>,
    notices: Vec<String>,
}

impl Toolchains {
    /// `compiler` is a program, perhaps with a launcher and flags. Answers are stored under `cache`.
    pub fn new(compiler: Option<&str>, trust_project: bool, cache: Option<PathBuf>) -> Result<Self, Error> {
        let choose = |line: &str| {
            let words = if Path::new(line).is_file() { None } else { shlex::split(line) };
            let (name, flags) = split_compiler(words.unwrap_or_else(|| vec![line.into()]));
            let program = name.and_then(|name| compiler::locate(&name, &paths::absolute(Path::new("."))));
            let absent = || Error::Compiler { program: line.into(), cause: "there is no such program".into() };
            Ok((program.ok_or_else(absent)?, flags))
        };
        Ok(Self { chosen: compiler.map(choose).transpose()?, trust_project, cache, ..Self::default() })
    }

    /// What the user should know of how compilers were chosen, each thing once.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// Equal settings are shared. `database` is the one that the command comes from.
    pub fn settings(&mut self, command: &CompileCommand, database: Option<&Database>) -> Result<Arc<Settings>, Error> {
        let mut arguments = self.chosen.as_ref().map(|(_, flags)| flags.clone()).unwrap_or_default();
        arguments.extend(command.expanded_arguments()?);
        let is_microsoft = command.compiler.as_deref().is_some_and(|it| ["cl", "clang-cl"].contains(&program_name(it)));
        if is_microsoft || arguments.iter().any(|it| it == "--driver-mode=cl") {
            return Err(Error::Unsupported { what: "a command line for Microsoft's compiler".into() });
        }
        let key = (self.program(command, database), Flags::parse(&arguments, &command.folder)?);
        if let Some(settings) = self.settings.get(&key) {
            return Ok(settings.clone());
        }
        let (program, flags) = &key;
        let profile = self.profile(program.as_deref(), &flags.for_compiler)?;
        let settings = Arc::new(combine(flags.clone(), &profile));
        self.settings.insert(key, settings.clone());
        Ok(settings)
    }

    /// The compiler to ask; `None` for the built-in profile.
    fn program(&mut self, command: &CompileCommand, database: Option<&Database>) -> Option<PathBuf> {
        if let Some((program, _)) = &self.chosen {
            return Some(program.clone());
        }
        let named = command.compiler.as_deref().and_then(|name| self.vetted(name, &command.folder, database));
        named.or_else(|| self.vetted("c++", &command.folder, database))
    }

    /// The program of that name, if it exists and may be run. Otherwise a notice says why not.
    fn vetted(&mut self, name: &str, folder: &Path, database: Option<&Database>) -> Option<PathBuf> {
        let key =
            (name.to_owned(), if name.contains(std::path::is_separator) { folder.into() } else { PathBuf::new() });
        if let Some(program) = self.programs.get(&key) {
            return program.clone();
        }
        let mut program = compiler::locate(name, folder);
        let is_foreign = |program: &mut PathBuf| database.is_some_and(|it| it.project_folders().contains(program));
        if let Some(program) = program.take_if(|program| !self.trust_project && is_foreign(program)) {
            self.notify(format!(
                "the compiler '{}' lies inside the project, so it was not run and the default one applies; \
                 --trust-compiler allows it",
                program.display()
            ));
        } else if program.is_none() && name != "c++" {
            self.notify(format!("the compiler '{name}' was not found, so the default one applies"));
        } else if program.is_none() {
            self.notify("no compiler was found, so the built-in x86-64 Linux profile applies, without headers".into());
        }
        self.programs.insert(key, program.clone());
        program
    }

    fn notify(&mut self, notice: String) {
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }

    fn profile(&mut self, program: Option<&Path>, flags: &CompilerFlags) -> Result<Arc<Profile>, Error> {
        let key = (program.map(Path::to_owned), flags.clone());
        if !self.profiles.contains_key(&key) {
            let answer = match (program, &self.cache) {
                (None, _) => Ok(compiler::Answer { predefined: builtin::predefined(flags)?, ..Default::default() }),
                (Some(program), None) => compiler::ask(program, flags),
                (Some(program), Some(cache)) => store::ask(cache, program, flags),
            };
            let profile = match answer {
                Ok(answer) => Ok(Arc::new(Profile::new(&answer.predefined, answer.include_folders)?)),
                Err(cause) => Err(cause),
            };
            self.profiles.insert(key.clone(), profile);
        }
        let program = || program.unwrap_or(Path::new("")).display().to_string();
        self.profiles[&key].clone().map_err(|cause| Error::Compiler { program: program(), cause })
    }
}

fn combine(flags: Flags, profile: &Profile) -> Settings {
    let mut dialect = profile.dialect;
    dialect.pedantic_errors = flags.pedantic_errors;
    dialect.access_control = !flags.no_access_control;
    dialect.template_depth = flags.template_depth.unwrap_or(dialect.template_depth);
    dialect.evaluation.steps = flags.evaluation_steps.unwrap_or(dialect.evaluation.steps);
    dialect.evaluation.depth = flags.evaluation_depth.unwrap_or(dialect.evaluation.depth);

    // As with the compilers, a folder keeps its first place, and one that is also a system folder its place there.
    let mut seen = FxHashSet::default();
    let mut distinct = |mut folders: Vec<PathBuf>| {
        folders.retain(|folder| seen.insert(paths::real(folder)));
        folders
    };
    let system_folders =
        distinct([flags.system_folders, profile.include_folders.clone(), flags.after_folders].concat());
    let search = std::env::var_os("CPATH").filter(|search| !search.is_empty());
    let from_environment = search.iter().flat_map(std::env::split_paths).map(|folder| paths::absolute(&folder));
    let user_folders = distinct(flags.folders.into_iter().chain(from_environment).collect());
    Settings {
        dialect,
        target: profile.target,
        predefined: profile.predefined.clone(),
        macros: flags.macros,
        quote_folders: flags.quote_folders,
        user_folders,
        system_folders,
        macro_files: flags.macro_files,
        forced_includes: flags.forced_includes,
        warnings: flags.warnings,
        charset: flags.charset,
    }
}
