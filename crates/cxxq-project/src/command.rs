//! One compiler invocation: finds the compiler behind its launchers, and opens its response files.

use std::path::{Path, PathBuf};

use crate::{Error, paths, read};

const MAX_RESPONSE_FILES: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompileCommand {
    /// Absolute.
    pub file: PathBuf,
    /// Absolute. Relative paths in the command start here.
    pub folder: PathBuf,
    /// As the command spells it.
    pub compiler: Option<String>,
    pub arguments: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Cxx,
    CxxHeader,
    /// With its name.
    Other(&'static str),
}

impl Language {
    /// `None` for an extension that says nothing.
    pub fn of_file(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()? {
            "cpp" | "cc" | "cxx" | "c++" | "cp" | "C" | "CPP" | "ii" => Self::Cxx,
            "h" | "hpp" | "hh" | "hxx" | "h++" | "H" | "HPP" | "inl" | "ipp" | "tpp" | "tcc" | "inc" => Self::CxxHeader,
            "c" | "i" => Self::Other("C"),
            "m" | "mm" => Self::Other("Objective-C"),
            "s" | "S" | "sx" | "asm" => Self::Other("assembly"),
            "cu" | "hip" => Self::Other("CUDA"),
            "f" | "F" | "f90" | "F90" | "for" => Self::Other("Fortran"),
            "rc" => Self::Other("resource script"),
            _ => return None,
        })
    }

    /// That of `-x NAME`.
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "none" => return None,
            "c++" | "c++-cpp-output" | "c++-module" => Self::Cxx,
            "c++-header" => Self::CxxHeader,
            "c" | "c-header" | "cpp-output" => Self::Other("C"),
            _ => Self::Other("non-C++"),
        })
    }
}

impl CompileCommand {
    /// Takes a whole command line, with the compiler in it.
    pub(crate) fn new(file: PathBuf, folder: PathBuf, words: Vec<String>) -> Self {
        let (compiler, arguments) = split_compiler(words);
        Self { file, folder, compiler, arguments }
    }

    /// By the last `-x`, else by the extension. A C++ driver compiles a `.c` file as C++.
    pub fn language(&self) -> Language {
        let named =
            self.arguments.iter().enumerate().rev().find_map(|(index, word)| match word.strip_prefix("-x")? {
                "" => self.arguments.get(index + 1).map(String::as_str),
                name => name.starts_with(['c', 'a', 'o', 'n']).then_some(name),
            });
        let cxx_driver = self.compiler.as_deref().is_some_and(|it| program_name(it).contains("++"));
        match (named.and_then(Language::named), Language::of_file(&self.file)) {
            (Some(language), _) => language,
            (None, Some(Language::Other("C"))) if cxx_driver => Language::Cxx,
            (None, language) => language.unwrap_or(Language::Cxx),
        }
    }

    /// The arguments, with those of each `@file` in its place.
    pub(crate) fn expanded_arguments(&self) -> Result<Vec<String>, Error> {
        let mut expanded = Vec::new();
        let mut pending: Vec<_> = self.arguments.iter().rev().cloned().collect();
        let mut opened = 0;
        while let Some(word) = pending.pop() {
            let is_value = expanded.last().is_some_and(|flag| flag == "-Xlinker" || flag == "-install_name");
            match word.strip_prefix('@').filter(|_| !is_value).map(|name| paths::resolve(&self.folder, name)) {
                None => expanded.push(word),
                // CMake names a module map for each C++20 file, and writes it only during the build.
                Some(path) if word.ends_with(".modmap") && !path.exists() => {}
                Some(_) if opened == MAX_RESPONSE_FILES => {
                    return Err(Error::BadFlag {
                        flag: word,
                        cause: "opens more than 200 response files; one names itself",
                    });
                }
                Some(path) => {
                    opened += 1;
                    pending.extend(split_response_file(&read::read_text(&path)?).into_iter().rev());
                }
            }
        }
        Ok(expanded)
    }
}

pub(crate) fn program_name(word: &str) -> &str {
    let name = word.rsplit(['/', '\\']).next().unwrap_or(word);
    name.strip_suffix(".exe").unwrap_or(name)
}

fn is_launcher(word: &str) -> bool {
    let assigns = word.split_once('=').is_some_and(|(name, _)| name.chars().all(|c| c.is_alphanumeric() || c == '_'));
    assigns
        || ["ccache", "sccache", "distcc", "icecc", "buildcache", "gomacc", "env", "time"].contains(&program_name(word))
}

/// Whether it is named like a compiler, with any target before and any version after: `arm-none-eabi-g++-12`.
fn is_driver(word: &str) -> bool {
    let drivers = ["c++", "g++", "clang++", "cc", "gcc", "clang", "icpx", "em++"];
    let name = program_name(word).trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '-');
    name.rsplit('-').next().is_some_and(|last| drivers.contains(&last))
}

/// The compiler and its arguments, without launchers or a wrapper that is given the compiler to run.
pub(crate) fn split_compiler(mut words: Vec<String>) -> (Option<String>, Vec<String>) {
    let leading = words.iter().take_while(|word| !word.starts_with(['-', '@'])).count();
    let leading = &words[..leading];
    let position = leading.iter().position(|word| is_driver(word) && !is_launcher(word));
    match position.or_else(|| leading.iter().position(|word| !is_launcher(word))) {
        Some(position) => {
            let arguments = words.split_off(position + 1);
            (words.pop(), arguments)
        }
        None => (None, words),
    }
}

/// As GCC splits one: at white space, with quotes and backslashes, and without comments.
fn split_response_file(text: &str) -> Vec<String> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => word.get_or_insert_default().extend(characters.next()),
            _ if quote == Some(character) => quote = None,
            '"' | '\'' if quote.is_none() => (quote, word) = (Some(character), Some(word.unwrap_or_default())),
            _ if quote.is_none() && character.is_ascii_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    fn command(folder: &Path, file: &str, line: &str) -> CompileCommand {
        CompileCommand::new(folder.join(file), folder.into(), line.split(' ').map(String::from).collect())
    }

    #[test]
    fn the_compiler_is_found_behind_launchers() {
        for (line, compiler) in [
            ("/usr/bin/ccache g++ -c", "g++"),
            ("env A=/b/cc sccache /x/arm-none-eabi-g++-12.2 -c", "/x/arm-none-eabi-g++-12.2"),
            ("python3 wrap.py clang++ -c", "clang++"),
            ("ccache tools/wrap.sh -c", "tools/wrap.sh"),
        ] {
            let command = command(Path::new("/"), "a.cc", line);
            assert_eq!((command.compiler.as_deref(), &command.arguments[..]), (Some(compiler), &["-c".to_owned()][..]));
        }
    }

    #[test]
    fn the_language_follows_the_flag_then_the_driver_then_the_extension() {
        let language = |file, line| command(Path::new("/"), file, line).language();
        assert_eq!(language("a.c", "gcc -c"), Language::Other("C"));
        assert_eq!(language("a.c", "g++ -c"), Language::Cxx);
        assert_eq!(language("a.c", "gcc -x c++"), Language::Cxx);
        assert_eq!(language("a.cc", "g++ -xc"), Language::Other("C"));
        assert_eq!(language("a.cc", "gcc -c"), Language::Cxx);
    }

    #[test]
    fn response_files_nest_but_not_for_ever() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("a.rsp"), "\u{feff}-I\"my dir\"\r\n@b.rsp -DS=\\\"x\\\"").unwrap();
        std::fs::write(folder.path().join("b.rsp"), "'-DB=1 2'").unwrap();
        std::fs::write(folder.path().join("loop.rsp"), "@loop.rsp").unwrap();
        let expanded = |line| command(folder.path(), "a.cc", line).expanded_arguments();
        assert_eq!(expanded("g++ @a.rsp -c").unwrap(), ["-Imy dir", "-DB=1 2", "-DS=\"x\"", "-c"]);
        assert!(expanded("g++ @loop.rsp").unwrap_err().to_string().contains("@loop.rsp"));
        assert!(expanded("g++ @absent.rsp").unwrap_err().to_string().contains("absent.rsp"));
    }
}
