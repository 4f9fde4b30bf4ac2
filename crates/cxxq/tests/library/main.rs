//! Tests of the public library, as a program that depends on it sees it.

mod casts;
mod completion;
mod edits;
mod examples;
mod fixes;
mod random;
mod references;
mod rename;
mod rules;
mod symbols;
mod syntax;

use cxxq::{Host, Options};

/// A host that has these files in memory, and compiles them as C++20.
fn host_with(files: &[(&str, &str)]) -> Host {
    let mut host = Host::new(Options::new().flags(["-std=c++20"]).cache(false)).unwrap();
    files.iter().for_each(|(path, text)| host.set_text(path, text));
    host
}
