//! `cargo xtask bench`: times cxxq beside Clang, GCC and clangd, and prints the tables of `docs/performance.md`.
//!
//! Every run must give the expected answer, or the benchmark stops. It needs Linux, and an idle machine.

mod cold;
mod editor;
mod edits;
mod memory;
mod rebuild;
mod scaling;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::{Outcome, project_root};

type Section = fn(&Bench) -> Outcome;

const SECTIONS: [(&str, Section); 6] = [
    ("cold", cold::run),
    ("edits", edits::run),
    ("rebuild", rebuild::run),
    ("scaling", scaling::sizes),
    ("evaluation", scaling::evaluation),
    ("memory", memory::run),
];

const EDITION: &str = "-std=c++20";

/// The programs under test, and a folder for their inputs.
struct Bench {
    cxxq: PathBuf,
    folder: PathBuf,
}

/// `arguments` are `[--binary PATH] [SECTION...]`.
pub fn run(arguments: &[&str]) -> Outcome {
    let (binary, wanted) = match arguments {
        ["--binary", binary, wanted @ ..] => (Some(binary), wanted),
        wanted => (None, wanted),
    };
    if let Some(unknown) = wanted.iter().find(|&name| SECTIONS.iter().all(|(known, _)| known != name)) {
        return Err(format!("no section '{unknown}'; there are {}", SECTIONS.map(|(name, _)| name).join(", ")).into());
    }
    let cxxq = binary.map_or_else(release_build, |path| Ok(std::path::absolute(path)?))?;
    for (name, section) in SECTIONS.into_iter().filter(|(name, _)| wanted.is_empty() || wanted.contains(name)) {
        let folder = tempfile::tempdir()?;
        eprintln!("measuring {name}");
        section(&Bench { cxxq: cxxq.clone(), folder: folder.path().canonicalize()? })?;
    }
    Ok(())
}

fn release_build() -> Outcome<PathBuf> {
    crate::process::run(&mut crate::process::cargo(&["build", "--release", "--target-dir", "target"]))?;
    Ok(project_root().join("target/release/cxxq"))
}

/// The tool of that name on the `PATH`, by preference in the version that the documented figures are for.
fn tool(name: &str) -> Outcome<PathBuf> {
    let search = std::env::var_os("PATH").unwrap_or_default();
    let find = |name: &str| std::env::split_paths(&search).map(|it| it.join(name)).find(|path| path.is_file());
    Ok(find(&format!("{name}-22")).or_else(|| find(name)).ok_or(format!("this section needs '{name}' on the PATH"))?)
}

/// The name and text of each program in `xtask/programs`.
fn programs() -> Outcome<Vec<(String, String)>> {
    let mut all = Vec::new();
    for entry in project_root().join("xtask/programs").read_dir()? {
        let entry = entry?;
        all.push((entry.file_name().to_string_lossy().into_owned(), std::fs::read_to_string(entry.path())?));
    }
    all.sort();
    Ok(all)
}

impl Bench {
    fn write(&self, name: &str, text: &str) -> Outcome<PathBuf> {
        let path = self.folder.join(name);
        std::fs::write(&path, text)?;
        Ok(path)
    }

    fn write_database(&self, files: &[PathBuf]) -> Outcome {
        let compiler = tool("g++")?;
        let entry = |file| {
            let arguments = serde_json::json!([compiler, EDITION, "-c", file]);
            serde_json::json!({"directory": self.folder, "file": file, "arguments": arguments})
        };
        self.write("compile_commands.json", &serde_json::to_string(&files.iter().map(entry).collect::<Vec<_>>())?)?;
        Ok(())
    }

    /// It starts with nothing stored, and stores nothing outside the folder.
    fn cxxq(&self, verb: &str) -> Command {
        let mut command = Command::new(&self.cxxq);
        command.arg(verb).current_dir(&self.folder).env("XDG_CACHE_HOME", self.folder.join("cache"));
        command
    }

    fn cold_check(&self, file: &Path) -> Command {
        let mut command = self.cxxq("check");
        command.arg("--no-cache").arg(file).args(["--", EDITION]);
        command
    }
}

fn syntax_only(compiler: &str, file: &Path) -> Outcome<Command> {
    let mut command = Command::new(tool(compiler)?);
    command.args(["-fsyntax-only", "-w", EDITION]).arg(file);
    Ok(command)
}

/// Of one process and its children. Times are in seconds.
#[derive(Clone, Copy)]
struct Cost {
    wall: f64,
    cpu: f64,
    megabytes: f64,
}

impl Cost {
    fn of(command: &mut Command, expected_status: i32) -> Outcome<Self> {
        let start = Instant::now();
        let ended = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
        if ended.status.code() != Some(expected_status) {
            return Err(format!("{command:?} ended with {}, not with {expected_status}", ended.status).into());
        }
        let (wall, cpu) = (start.elapsed().as_secs_f64(), (ended.rusage.utime + ended.rusage.stime).as_secs_f64());
        Ok(Self { wall, cpu, megabytes: ended.rusage.maxrss as f64 / f64::from(1 << 20) })
    }

    /// The least of each measure in three runs.
    fn best(command: &mut Command) -> Outcome<Self> {
        (1..3).try_fold(Self::of(command, 0)?, |best, _| Ok(best.least(Self::of(command, 0)?)))
    }

    fn least(self, other: Self) -> Self {
        let megabytes = self.megabytes.min(other.megabytes);
        Self { wall: self.wall.min(other.wall), cpu: self.cpu.min(other.cpu), megabytes }
    }
}

impl std::fmt::Display for Cost {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}, {:.0} MB", milliseconds(self.cpu), self.megabytes)
    }
}

fn milliseconds(seconds: f64) -> String {
    format!("{:.*} ms", usize::from(seconds < 0.01), seconds * 1000.0)
}

fn ratio(value: f64) -> String {
    let decimals = [1.0, 10.0].into_iter().filter(|&bound| value < bound).count();
    format!("{value:.decimals$}")
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// Starts a Markdown table.
fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}
