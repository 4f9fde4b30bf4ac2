//! The verbs, and the options that several of them share. The options of one verb stand in its module.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;

use clap::{Args, Parser, Subcommand, ValueEnum};

const EXIT_STATUS: &str = "\
Exit status:
  0  fully analysed, no errors
  1  fully analysed, errors
  2  bad usage or unreadable input
  3  not fully analysed: something unsupported, or an internal failure";

/// Checks C++ as a compiler would, and tells what it means.
#[derive(Parser)]
#[command(name = "cxxq", version, after_help = EXIT_STATUS)]
pub struct Arguments {
    #[command(subcommand)]
    pub verb: Verb,
}

#[derive(Subcommand)]
pub enum Verb {
    /// Report the errors of some files, or of the whole project
    #[command(after_help = EXIT_STATUS)]
    Check(crate::check::Check),
    /// Check again at every change, until interrupted
    Watch(crate::watch::Watch),
    /// List every expression of a file with its type, category, target, value and conversions
    Exprs(crate::inspect::Inspect),
    /// Say why the expression at a place means what it means
    Explain(crate::explain::Explain),
    /// Give the type, category and value of an expression, and say why
    Eval(crate::explain::Eval),
    /// Print the tokens of a file after preprocessing
    Preprocess(crate::inspect::Inspect),
    /// Print the syntax tree of a file
    Syntax(crate::inspect::Syntax),
    /// List every declaration and use in the project of the name at a place
    Refs(crate::refactor::Refs),
    /// Give what is named at a place a new name across the project, unless a meaning would change
    Rename(crate::refactor::Rename),
    /// Rewrite C-style casts as the named casts that they mean
    Casts(crate::refactor::Casts),
    /// Serve an editor on standard input and output, by the Language Server Protocol
    Lsp(Project),
    /// Print a shell's completions, the manual page or the CMake module
    Generate(crate::generate::Generate),
}

/// What `check` and `watch` report on, and how.
#[derive(Args)]
pub struct Subject {
    /// Source files, headers or folders [default: the whole project]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// How to write the diagnostics
    #[arg(long, value_enum, default_value_t)]
    pub format: ReportFormat,
    /// Show on standard error where the time went: by phase, by unit and by declaration
    #[arg(long)]
    pub stats: bool,
}

#[derive(Args)]
pub struct Project {
    /// Where compile_commands.json is [default: sought upwards and in build/, as is compile_flags.txt]
    #[arg(short = 'p', value_name = "DIR")]
    database: Option<PathBuf>,
    /// The compiler whose macros, include folders and default edition apply [default: the database's, else c++]
    #[arg(long, value_name = "CMD")]
    compiler: Option<String>,
    /// Run the database's compiler even if it lies inside the project
    #[arg(long)]
    trust_compiler: bool,
    /// Neither read nor write anything stored
    #[arg(long)]
    no_cache: bool,
    /// Where results are stored between runs [default: cxxq in the user's cache folder]
    #[arg(long, value_name = "DIR")]
    cache_dir: Option<PathBuf>,
    /// Also check the declarations and bodies of system headers that nothing uses
    #[arg(long)]
    system_headers: bool,
    /// How many threads to use; the output is the same for every N [default: one for each core]
    #[arg(short = 'j', value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// GCC's and Clang's flags; with `--`, no database is read
    #[arg(last = true, value_name = "COMPILER FLAGS")]
    flags: Vec<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    /// Text with source excerpts
    #[default]
    Human,
    /// JSON Lines
    Json,
    /// SARIF 2.1.0
    Sarif,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum ListFormat {
    /// Text
    #[default]
    Human,
    /// JSON Lines
    Json,
}

impl From<ListFormat> for ReportFormat {
    fn from(format: ListFormat) -> Self {
        match format {
            ListFormat::Human => Self::Human,
            ListFormat::Json => Self::Json,
        }
    }
}

/// `FILE:LINE:COL`, counted from 1.
#[derive(Clone)]
pub struct Place {
    pub file: PathBuf,
    pub line: u32,
    pub column: u32,
}

impl FromStr for Place {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| text.parse().ok().filter(|&number| number > 0);
        let place = || {
            let (rest, column) = text.rsplit_once(':')?;
            let (file, line) = rest.rsplit_once(':').filter(|(file, _)| !file.is_empty())?;
            Some(Self { file: file.into(), line: number(line)?, column: number(column)? })
        };
        place().ok_or("expected a file, a line and a column, counted from 1, as in a.cpp:12:5")
    }
}

impl Subject {
    pub fn batch(&self, host: &mut cxxq::Host) -> Result<cxxq::Batch, cxxq::Error> {
        if self.files.is_empty() { host.project_batch() } else { Ok(host.batch(&self.files)) }
    }
}

impl Project {
    pub fn options(&self) -> cxxq::Options {
        let mut options = cxxq::Options::new()
            .trust_compiler(self.trust_compiler)
            .cache(!self.no_cache)
            .system_headers(self.system_headers);
        // A `--` with nothing after it counts too, and the parser does not record one.
        if std::env::args_os().any(|word| word == "--") {
            options = options.flags(&self.flags);
        } else if let Some(database) = &self.database {
            options = options.database(database);
        }
        if let Some(folder) = &self.cache_dir {
            options = options.cache_folder(folder);
        }
        if let Some(compiler) = &self.compiler {
            options = options.compiler(compiler);
        }
        self.threads.into_iter().fold(options, cxxq::Options::threads)
    }
}
