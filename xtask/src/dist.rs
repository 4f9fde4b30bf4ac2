//! Packs the program, with what it generates for shells, `man` and CMake, into an archive that unpacks into a prefix.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Outcome, process, project_root};

/// What `cxxq generate` is asked for, and where that goes.
const GENERATED: [(&str, &str); 5] = [
    ("bash", "share/bash-completion/completions/cxxq"),
    ("fish", "share/fish/vendor_completions.d/cxxq.fish"),
    ("zsh", "share/zsh/site-functions/_cxxq"),
    ("man", "share/man/man1/cxxq.1"),
    ("cmake", "share/cmake/Cxxq/Cxxq.cmake"),
];

/// By this file `find_package(Cxxq)` finds the module.
const PACKAGE: (&str, &str) =
    ("share/cmake/Cxxq/CxxqConfig.cmake", "include(\"${CMAKE_CURRENT_LIST_DIR}/Cxxq.cmake\")\n");

/// Without a `binary`, it makes a release build. It prints the archive's path.
pub fn run(binary: Option<&Path>) -> Outcome {
    let target = std::env::var_os("CARGO_TARGET_DIR").map_or(project_root().join("target"), PathBuf::from);
    let target = std::path::absolute(target)?;
    let program = format!("cxxq{}", std::env::consts::EXE_SUFFIX);
    if binary.is_none() {
        process::run(
            process::cargo(&["build", "--release", "--locked", "--bin", "cxxq", "--target-dir"]).arg(&target),
        )?;
    }
    let binary = binary.map_or(target.join("release").join(&program), Path::to_owned);

    let name = format!("cxxq-{}-{}-{}", env!("CARGO_PKG_VERSION"), std::env::consts::ARCH, std::env::consts::OS);
    let folder = target.join("dist");
    let prefix = folder.join(&name);
    if prefix.exists() {
        fs::remove_dir_all(&prefix)?;
    }
    let place = |path: &str| -> Outcome<PathBuf> {
        let path = prefix.join(path);
        fs::create_dir_all(path.parent().unwrap_or(&prefix))?;
        Ok(path)
    };
    let installed = place(&format!("bin/{program}"))?;
    fs::copy(&binary, &installed).map_err(|error| format!("cannot copy '{}': {error}", binary.display()))?;
    for (what, path) in GENERATED {
        fs::write(place(path)?, process::output(Command::new(&installed).args(["generate", what]))?)?;
    }
    fs::write(place(PACKAGE.0)?, PACKAGE.1)?;
    let pages = project_root().join("docs").read_dir()?.flatten().filter(|entry| entry.path().is_file());
    let pages = pages.map(|entry| format!("docs/{}", entry.file_name().display()));
    for file in ["README.md", "LICENSE-APACHE", "LICENSE-MIT"].map(String::from).into_iter().chain(pages) {
        fs::copy(project_root().join(&file), place(&format!("share/doc/cxxq/{file}"))?)?;
    }

    let archive = folder.join(format!("{name}.tar.gz"));
    process::run(Command::new("tar").arg("-czf").arg(&archive).arg("-C").arg(&folder).arg(&name))?;
    println!("{}", archive.display());
    Ok(())
}
