//! Asks a compiler for its predefined macros and include folders. It preprocesses an empty input, in one run, with
//! no shell, away from the project.

use std::ffi::OsString;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::flags::CompilerFlags;
use crate::paths;

const TIME_LIMIT: Duration = Duration::from_secs(30);
const OUTPUT_LIMIT: u64 = 1 << 24;

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Answer {
    pub predefined: String,
    pub include_folders: Vec<PathBuf>,
    /// The folders that it would search if they existed.
    pub absent_folders: Vec<PathBuf>,
}

/// The program that `name` means in `folder`. Relative entries of `PATH` are not searched.
pub(crate) fn locate(name: &str, folder: &Path) -> Option<PathBuf> {
    if name.contains(std::path::is_separator) {
        return Some(paths::resolve(folder, name)).filter(|path| path.is_file());
    }
    let name = format!("{name}{}", if name.ends_with(".exe") { "" } else { std::env::consts::EXE_SUFFIX });
    let search = std::env::var_os("PATH")?;
    std::env::split_paths(&search).filter(|it| it.is_absolute()).map(|it| it.join(&name)).find(|path| path.is_file())
}

/// The variables of the environment that change the answer.
pub(crate) fn environment() -> Vec<Option<OsString>> {
    ["CPLUS_INCLUDE_PATH", "GCC_EXEC_PREFIX", "COMPILER_PATH", "SDKROOT", "PATH"].map(std::env::var_os).into()
}

/// Optional flags that the compiler complains of are left out. The error is the compiler's own complaint.
pub(crate) fn ask(program: &Path, flags: &CompilerFlags) -> Result<Answer, String> {
    let mut optional = flags.optional.clone();
    loop {
        let Run { succeeded, output, log } = run(program, flags.essential.iter().chain(&optional))?;
        if succeeded {
            return read_answer(output, &log).ok_or_else(|| "it does not answer as GCC and Clang do".into());
        }
        let complaints: Vec<_> = log.lines().filter(|line| line.contains("error")).collect();
        if optional.is_empty() {
            return Err(complaints.first().copied().or(log.lines().last()).unwrap_or("it failed").into());
        }
        let before = optional.len();
        optional.retain(|flag| {
            let value = flag.rsplit('=').next().unwrap_or(flag);
            !complaints.iter().any(|line| line.contains(&format!("'{flag}'")) || line.contains(&format!("'{value}'")))
        });
        if optional.len() == before {
            optional.clear();
        }
    }
}

struct Run {
    succeeded: bool,
    output: String,
    /// Its standard error.
    log: String,
}

fn run<'a>(program: &Path, flags: impl Iterator<Item = &'a String>) -> Result<Run, String> {
    let mut command = Command::new(program);
    command.args(flags).args(["-xc++", "-E", "-dM", "-v", "-"]).env("LC_ALL", "C");
    // `CPATH` names user folders, which the compiler would list among its own.
    command.env_remove("CPATH").env_remove("DEPENDENCIES_OUTPUT").env_remove("SUNPRO_DEPENDENCIES");
    command.current_dir(program.ancestors().last().unwrap_or(program));
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(|error| error.to_string())?;
    let streams = [child.stdout.take().map(collect), child.stderr.take().map(collect)];
    let [Some(output), Some(log)] = streams.map(|stream| stream?.recv_timeout(TIME_LIMIT).ok()) else {
        let _ = child.kill().and_then(|()| child.wait());
        return Err(format!("it gave no answer in {} seconds", TIME_LIMIT.as_secs()));
    };
    Ok(Run { succeeded: child.wait().is_ok_and(|status| status.success()), output, log })
}

/// Reads the stream to its end on a thread of its own, so that the wait for it can time out.
fn collect(stream: impl Read + Send + 'static) -> mpsc::Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let mut bytes = Vec::new();
        let _ = stream.take(OUTPUT_LIMIT).read_to_end(&mut bytes);
        sender.send(String::from_utf8_lossy(&bytes).into_owned())
    });
    receiver
}

fn read_answer(predefined: String, log: &str) -> Option<Answer> {
    let (_, listed) = log.split_once("search starts here:").filter(|_| predefined.contains("#define __cplusplus "))?;
    let listed = listed.lines().take_while(|line| !line.starts_with("End of search list"));
    let folders = listed.filter_map(|line| line.strip_prefix(' ')).filter(|it| !it.ends_with("(framework directory)"));
    let absent =
        log.lines().filter_map(|line| line.strip_prefix("ignoring nonexistent directory \"")?.strip_suffix('"'));
    Some(Answer {
        predefined,
        include_folders: folders.map(|folder| paths::resolve(Path::new("/"), folder)).collect(),
        absent_folders: absent.map(PathBuf::from).collect(),
    })
}
