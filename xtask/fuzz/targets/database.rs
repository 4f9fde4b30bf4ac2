//! Any bytes as a compile database, as a file of flags and as a response file give commands or an error.
//!
//! No program that the fuzzer makes up may run: each command loses its compiler, and with an empty `PATH` the built-in
//! profile applies.
#![no_main]

use std::sync::LazyLock;

use cxxq_project::{CompileCommand, Database, Toolchains};

static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

// SAFETY: no other thread reads the environment yet.
libfuzzer_sys::fuzz_target!(init: unsafe { std::env::set_var("PATH", "") }, |bytes: &[u8]| {
    let (mut toolchains, header) = (Toolchains::new(None, false, None).unwrap(), FOLDER.path().join("a.h"));
    for name in ["flags.rsp", "compile_commands.json", "compile_flags.txt"] {
        let path = FOLDER.path().join(name);
        std::fs::write(&path, bytes).unwrap();
        let Ok(database) = Database::read(&path) else { continue };
        database.nearest(&header);
        for command in database.commands().iter().cloned().chain([database.inferred(&header)]) {
            command.language();
            let _ = toolchains.settings(&CompileCommand { compiler: None, ..command }, Some(&database));
        }
    }
});
