//! A dependency file that Make and Ninja read alike. A name comes from source text, and must never be taken for a
//! recipe, an assignment or a pattern.

use std::io;
use std::path::{Path, PathBuf};

use crate::output;

/// No such file exists, so a stamp that depends on it is always out of date.
const ALWAYS: &[u8] = b"/cxxq/cannot-name-a-dependency";

/// Each dependency also gets an empty rule, so that Make goes on when one has been removed.
pub fn rule(target: &Path, dependencies: &[PathBuf]) -> io::Result<Vec<u8>> {
    if bytes(target).iter().any(|byte| b"\n\r".contains(byte)) {
        return Err(io::Error::other(format!("Make cannot spell the line end in {target:?}")));
    }
    let (plain, others): (Vec<_>, Vec<_>) = dependencies.iter().partition(|path| has_spelling(path));
    let mut names: Vec<_> = plain.into_iter().map(|path| escaped(path)).collect();
    if let Some(path) = others.first() {
        output::tell("note", &format!("a depfile cannot name '{}', so the check will always be run", path.display()));
        names.push(ALWAYS.into());
    }
    let mut rule = escaped(target);
    rule.push(b':');
    names.iter().for_each(|name| rule.extend(b" \\\n  ".iter().chain(name)));
    rule.push(b'\n');
    names.iter().for_each(|name| rule.extend(name.iter().chain(b":\n")));
    Ok(rule)
}

fn bytes(path: &Path) -> &[u8] {
    path.as_os_str().as_encoded_bytes()
}

/// Make takes a name that ends with a parenthesis for a member of an archive.
fn has_spelling(path: &Path) -> bool {
    let is_plain = |&byte: &u8| {
        let is_separator = std::path::is_separator(byte.into());
        byte.is_ascii_alphanumeric() || !byte.is_ascii() || is_separator || b"+,-._~@!(){} #$:".contains(&byte)
    };
    bytes(path).iter().all(is_plain) && !bytes(path).last().is_some_and(|last| b"): ".contains(last))
}

fn escaped(path: &Path) -> Vec<u8> {
    let mut name = Vec::new();
    for &byte in bytes(path) {
        match byte {
            b' ' | b'\t' | b'#' => name.push(b'\\'),
            b':' if cfg!(unix) => name.push(b'\\'),
            b'$' => name.push(b'$'),
            _ => {}
        }
        name.push(byte);
    }
    name
}
