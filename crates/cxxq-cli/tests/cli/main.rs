//! Drives the real binary in scratch folders.

mod actions;
mod build_systems;
mod cache;
mod compilers;
mod encodings;
mod explain;
mod faults;
mod installing;
mod limits;
mod lsp;
mod projects;
mod random_edits;
mod refactorings;
mod reports;
mod usage;
mod watch;

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// A scratch folder, which is the current one for each run. Stored answers go beside it.
struct Folder {
    outer: tempfile::TempDir,
}

#[derive(Debug)]
struct Run {
    status: i32,
    bytes: Vec<u8>,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self { outer: tempfile::tempdir().unwrap() };
        std::fs::create_dir(folder.path("")).unwrap();
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.outer.path().canonicalize().unwrap().join("project").join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    /// As editors do that write another file and rename it.
    fn save(&self, name: &str, text: &str) {
        self.write("saving.tmp", text);
        std::fs::rename(self.path("saving.tmp"), self.path(name)).unwrap();
    }

    /// Writes `build/compile_commands.json` from each file's name and command.
    fn database(&self, commands: &[(&str, &str)]) {
        let entry = |(file, command): &(&str, &str)| {
            let file = Path::new("..").join(file);
            serde_json::json!({"directory": self.path("build"), "file": file, "command": command})
        };
        self.write("build/compile_commands.json", Value::from_iter(commands.iter().map(entry)).to_string());
    }

    /// `line` is split as a shell would.
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cxxq"));
        command.args(shlex::split(line).unwrap()).current_dir(self.path(""));
        command.env("XDG_CACHE_HOME", self.outer.path().join("cache"));
        command
    }

    /// Runs a line of the shell, with the binary on the `PATH`.
    fn shell(&self, line: &str) -> Run {
        let binaries = Path::new(env!("CARGO_BIN_EXE_cxxq")).parent().unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", line]).env("PATH", format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap()));
        Run::of(command.current_dir(self.path("")).env("XDG_CACHE_HOME", self.outer.path().join("cache")))
    }

    fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes).into_owned());
        Self { status: output.status.code().expect("no signal ended it"), bytes: output.stdout, out, err }
    }

    fn objects(&self) -> Vec<Value> {
        str::from_utf8(&self.bytes).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The first line of each diagnostic, up to its severity.
    fn errors(&self) -> Vec<&str> {
        self.out.lines().filter_map(|line| Some(line.split_once(": error: ")?.0)).collect()
    }

    #[track_caller]
    fn ends_with(&self, status: i32) -> &Self {
        assert_eq!(self.status, status, "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn tells(&self, text: &str) -> &Self {
        assert!(self.err.contains(text), "'{text}' is not in: {}", self.err);
        self
    }
}
