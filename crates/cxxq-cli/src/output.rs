//! The standard streams, and the exit status.

use std::borrow::Cow;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};

use cxxq::{Diagnostic, ErrorKind, Host, Severity};

/// From the best to the worst: a run ends with the worst that it met.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
pub enum Status {
    #[default]
    Clean,
    Errors,
    Incomplete,
    BadInput,
}

impl Status {
    pub fn code(self) -> i32 {
        match self {
            Self::Clean => 0,
            Self::Errors => 1,
            Self::BadInput => 2,
            Self::Incomplete => 3,
        }
    }

    pub fn of(diagnostic: &Diagnostic) -> Self {
        match diagnostic.severity() {
            Severity::Error => Self::Errors,
            Severity::Unsupported => Self::Incomplete,
            _ => Self::Clean,
        }
    }
}

/// Why a verb could not go on.
pub struct Stop {
    pub status: Status,
    pub message: String,
}

impl Stop {
    pub fn bad_input(message: String) -> Self {
        Self { status: Status::BadInput, message }
    }
}

impl From<cxxq::Error> for Stop {
    fn from(error: cxxq::Error) -> Self {
        let (status, hint) = match error.kind() {
            ErrorKind::Internal | ErrorKind::Unsupported => (Status::Incomplete, ""),
            ErrorKind::NoDatabase => (Status::BadInput, "; name the files to check, or the database's folder with -p"),
            _ => (Status::BadInput, ""),
        };
        Self { status, message: format!("{error}{hint}") }
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::bad_input(format!("cannot write the output: {error}"))
    }
}

/// Standard output. Once its reader has gone, as `head` does, the rest is dropped: the exit status still holds.
pub struct Output {
    stream: Option<BufWriter<Stdout>>,
}

impl Output {
    pub fn new() -> Self {
        Self { stream: Some(BufWriter::with_capacity(1 << 16, io::stdout())) }
    }

    /// Whether a write has shown that the reader has gone.
    pub fn is_closed(&self) -> bool {
        self.stream.is_none()
    }

    /// Writes lines of source files, or of a diff of them: byte for byte, unless a terminal would get them.
    pub fn write_source(&mut self, bytes: &[u8]) -> io::Result<()> {
        if !io::stdout().is_terminal() {
            return self.write_all(bytes);
        }
        String::from_utf8_lossy(bytes).lines().try_for_each(|line| writeln!(self, "{}", printable(line)))
    }

    fn with_stream(&mut self, action: impl FnOnce(&mut BufWriter<Stdout>) -> io::Result<()>) -> io::Result<()> {
        match self.stream.as_mut().map_or(Ok(()), action) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                self.stream = None;
                Ok(())
            }
            result => result,
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.with_stream(|stream| stream.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.with_stream(Write::flush)
    }
}

pub fn is_interactive(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

pub fn takes_colour(stream: &impl IsTerminal) -> bool {
    is_interactive(stream) && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Writes a message that has no place in the code to standard error.
pub fn tell(label: &str, message: &str) {
    let _ = writeln!(io::stderr(), "cxxq: {label}: {}", printable(message));
}

/// Tells what the host has had to say since the last time, such as that it found no compiler.
pub fn tell_notices(host: &mut Host) {
    host.take_notices().iter().for_each(|notice| tell("note", notice));
}

/// Whether it would steer a terminal or reorder its text, though JSON allows it unescaped.
pub fn is_steering(character: char) -> bool {
    matches!(character, '\u{7f}'..='\u{9f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// With a visible stand-in for each character that would steer a terminal or reorder its text. Tabs stay.
pub fn printable(text: &str) -> Cow<'_, str> {
    let stand_in = |character| match character {
        '\t' => None,
        '\0'..' ' => char::from_u32(0x2400 + character as u32),
        _ => is_steering(character).then_some(char::REPLACEMENT_CHARACTER),
    };
    match text.chars().find_map(stand_in) {
        Some(_) => text.chars().map(|character| stand_in(character).unwrap_or(character)).collect(),
        None => text.into(),
    }
}
