//! `file:` URIs, as in RFC 8089, and the paths that they name.

use std::path::{Path, PathBuf};

/// `None` unless it names a file on this machine. Every spelling of one path gives the same result.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let (_, rest) = uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let path = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    let mut rest = path.starts_with('/').then_some(path.as_bytes())?;
    let mut bytes = Vec::with_capacity(rest.len());
    loop {
        let (byte, tail) = match rest {
            [] => return path_of(bytes).map(cxxq::normalized_path),
            [b'%', high, low, tail @ ..] => (digit(*high)? << 4 | digit(*low)?, tail),
            [b'%', ..] => return None,
            [byte, tail @ ..] => (*byte, tail),
        };
        bytes.push(byte);
        rest = tail;
    }
}

fn digit(byte: u8) -> Option<u8> {
    char::from(byte).to_digit(16).map(|digit| digit as u8)
}

#[cfg(unix)]
fn path_of(bytes: Vec<u8>) -> Option<PathBuf> {
    use std::os::unix::ffi::OsStringExt;
    Some(std::ffi::OsString::from_vec(bytes).into())
}

/// The slash before the drive letter is no part of the path.
#[cfg(not(unix))]
fn path_of(bytes: Vec<u8>) -> Option<PathBuf> {
    Some(str::from_utf8(&bytes[1..]).ok()?.into())
}

/// `None` for text that is in no file, such as `<command line>`.
pub fn of_path(path: &Path) -> Option<String> {
    let mut uri = String::from(if cfg!(unix) { "file://" } else { "file:///" });
    for &byte in path.as_os_str().as_encoded_bytes() {
        match char::from(byte) {
            separator if std::path::is_separator(separator) => uri.push('/'),
            plain @ ('a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '.' | '_' | '~') => uri.push(plain),
            _ => uri += &format!("%{byte:02X}"),
        }
    }
    path.is_absolute().then_some(uri)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_file_gives_one_path() {
        let path = Path::new("/c++/a \u{e9}.h");
        assert_eq!(of_path(path).unwrap(), "file:///c%2B%2B/a%20%C3%A9.h");
        for uri in ["file:///c%2B%2b/a%20%c3%A9.h", "file://localhost/c++/a%20\u{e9}.h", "FILE:/c++/./a%20\u{e9}.h"] {
            assert_eq!(to_path(uri).as_deref(), Some(path), "{uri}");
        }
    }

    #[test]
    fn what_is_no_local_file_has_no_counterpart() {
        for uri in ["untitled:1", "file://other/a.h", "file://localhostile/a.h", "file:///a%2", "file:///%+1", "a.h"] {
            assert_eq!(to_path(uri), None, "{uri}");
        }
        assert_eq!(of_path(Path::new("<built-in>")), None);
    }
}
