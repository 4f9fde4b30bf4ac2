//! The format of `compile_commands.json`.

use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::{CompileCommand, Error, paths};

/// The commands in `text`, which is that of the file at the absolute `path`.
pub(super) fn commands(text: &str, path: &Path) -> Result<Vec<CompileCommand>, Error> {
    // A carriage return alone ends a line, too, for the place of an error.
    let mut text = text.replace("\r\n", "\n").replace('\r', "\n");
    // Each fragment that Clang's `-MJ` writes ends with a comma, the last one too.
    if let Some(entries) = text.trim_end().strip_suffix(']').and_then(|it| it.trim_end().strip_suffix(',')) {
        text.replace_range(entries.len()..=entries.len(), " ");
    }
    let entries: Vec<Entry> = serde_json::from_str(&text).map_err(|error| malformed(path, &error))?;
    let commands = entries.into_iter().map(|entry| {
        let folder = paths::resolve(path.parent().unwrap_or(path), entry.directory);
        CompileCommand::new(paths::resolve(&folder, entry.file), folder, entry.words)
    });
    Ok(commands.collect())
}

fn malformed(path: &Path, error: &serde_json::Error) -> Error {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let cause = format!("malformed compile database: {}", cause.replace("a sequence", "an array"));
    Error::Malformed { path: path.to_owned(), line: error.line().max(1), column: error.column().max(1), cause }
}

#[derive(Deserialize)]
#[serde(try_from = "WrittenEntry")]
struct Entry {
    directory: PathBuf,
    file: PathBuf,
    words: Vec<String>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with a directory, a file and a command")]
struct WrittenEntry {
    #[serde(default)]
    directory: PathBuf,
    file: PathBuf,
    arguments: Option<Vec<String>>,
    command: Option<String>,
}

impl TryFrom<WrittenEntry> for Entry {
    type Error = String;

    fn try_from(WrittenEntry { directory, file, arguments, command }: WrittenEntry) -> Result<Self, String> {
        let fault = match arguments.map(Some).or_else(|| command.as_deref().map(shlex::split)) {
            Some(Some(words)) if !words.is_empty() => return Ok(Self { directory, file, words }),
            Some(None) => "has an unclosed quote in its command",
            _ => "has neither a command nor arguments",
        };
        Err(format!("the entry for '{}' {fault}", file.display()))
    }
}
