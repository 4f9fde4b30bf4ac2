//! Finds and reads `compile_commands.json` and `compile_flags.txt`.

mod json;

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::trust::ProjectFolders;
use crate::{CompileCommand, Error, Language, paths, read};

const COMMANDS: &str = "compile_commands.json";
const FLAGS: &str = "compile_flags.txt";

#[derive(Debug)]
pub struct Database {
    path: PathBuf,
    /// Those of `compile_flags.txt`, which apply to every file.
    common_flags: Option<Vec<String>>,
    commands: OnceLock<Vec<CompileCommand>>,
    /// The commands of each file, by its real path.
    index: OnceLock<FxHashMap<PathBuf, Vec<usize>>>,
    folders: OnceLock<ProjectFolders>,
}

impl Database {
    /// The nearest database in the absolute `folder` or above it, or in a `build/` there.
    pub fn find(folder: &Path) -> Option<PathBuf> {
        folder.ancestors().find_map(Self::find_in)
    }

    fn find_in(folder: &Path) -> Option<PathBuf> {
        Self::places_in(folder).into_iter().find(|it| it.exists())
    }

    /// Where the database of a folder may be, the preferred place first.
    pub fn places_in(folder: &Path) -> [PathBuf; 3] {
        [folder.join(COMMANDS), folder.join("build").join(COMMANDS), folder.join(FLAGS)]
    }

    /// Reads the database at the absolute `path`, or in that folder.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let absent = || Error::NoDatabase { folder: path.to_owned() };
        let path = if path.is_dir() { Self::find_in(path).ok_or_else(absent)? } else { path.to_owned() };
        let text = read::read_text(&path)?;
        let (commands, index, folders) = Default::default();
        let mut database = Self { path, common_flags: None, commands, index, folders };
        if database.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt")) {
            let lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
            database.common_flags = Some(lines.flat_map(flags_of_line).collect());
        } else {
            database.commands = json::commands(&text, &database.path)?.into();
        }
        Ok(database)
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    /// Every command, in order. With `compile_flags.txt`, one for each source file beneath it.
    pub fn commands(&self) -> &[CompileCommand] {
        self.commands.get_or_init(|| sources_under(self.folder()).iter().map(|it| self.inferred(it)).collect())
    }

    /// The commands that compile the absolute `file`, by whatever links they reach it.
    pub fn listed(&self, file: &Path) -> Vec<CompileCommand> {
        if self.common_flags.is_some() {
            return Vec::new();
        }
        let index = self.index.get_or_init(|| {
            let mut index = FxHashMap::<_, Vec<_>>::default();
            for (number, command) in self.commands().iter().enumerate() {
                index.entry(paths::real(&command.file)).or_default().push(number);
            }
            index
        });
        index.get(&paths::real(file)).into_iter().flatten().map(|&number| self.commands()[number].clone()).collect()
    }

    /// A command for a file that none lists: that of the most similar C++ file.
    pub fn inferred(&self, file: &Path) -> CompileCommand {
        let nearest = if self.common_flags.is_some() { None } else { self.nearest(file).into_iter().next() };
        let bare = || CompileCommand {
            file: PathBuf::new(),
            folder: self.folder().into(),
            compiler: None,
            arguments: self.common_flags.clone().unwrap_or_default(),
        };
        CompileCommand { file: file.into(), ..nearest.cloned().unwrap_or_else(bare) }
    }

    /// The C++ commands, with those of files that have the stem of `file`, and then a folder near it, first.
    pub fn nearest(&self, file: &Path) -> Vec<&CompileCommand> {
        let mut commands: Vec<_> = self.commands().iter().filter(|it| it.language() == Language::Cxx).collect();
        commands.sort_by_cached_key(|it| {
            let shared = paths::common_ancestor(file, &it.file).components().count();
            std::cmp::Reverse((it.file.file_stem() == file.file_stem(), shared))
        });
        commands
    }

    pub(crate) fn project_folders(&self) -> &ProjectFolders {
        let listed = if self.common_flags.is_some() { &[] } else { self.commands() };
        self.folders.get_or_init(|| ProjectFolders::new(self.folder(), listed.iter().map(|it| it.file.as_path())))
    }
}

/// A line of `compile_flags.txt` is one flag. People also write a flag and its value, or several flags, on one.
fn flags_of_line(line: &str) -> Vec<String> {
    let has_several = line.starts_with('-') && line.contains(" -") && !line.starts_with("-D");
    match line.split_once(' ') {
        _ if line.starts_with('#') => Vec::new(),
        _ if has_several => shlex::split(line).unwrap_or_else(|| vec![line.into()]),
        Some((flag @ ("-I" | "-D" | "-U" | "-x" | "-isystem" | "-iquote" | "-include"), value)) => {
            vec![flag.into(), value.trim().into()]
        }
        _ => vec![line.into()],
    }
}

/// The C++ source files beneath `folder`, sorted. Hidden folders, build folders and links to folders are left out.
pub fn sources_under(folder: &Path) -> Vec<PathBuf> {
    let (mut sources, mut pending) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = pending.pop() {
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            let path = entry.path();
            if entry.file_name().to_string_lossy().starts_with('.') {
                continue;
            } else if entry.file_type().is_ok_and(|it| it.is_dir()) {
                let generated =
                    ["CMakeCache.txt", "CACHEDIR.TAG", "meson-info"].iter().any(|it| path.join(it).exists());
                pending.extend((!generated).then_some(path));
            } else if Language::of_file(&path) == Some(Language::Cxx) {
                sources.push(path);
            }
        }
    }
    sources.sort();
    sources
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;

    fn read(name: &str, text: &str) -> (PathBuf, Result<Database, Error>) {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(name), text).unwrap();
        (folder.path().to_owned(), Database::read(folder.path()))
    }

    #[test]
    fn commands_are_split_as_a_shell_would() {
        let entry =
            r#"[{"directory": "out", "file": "../a b.cc", "command": "g++ -DS=\\\"x\\\" '-Imy dir' ../a\\ b.cc"}]"#;
        let (root, database) = read(COMMANDS, entry);
        let commands = database.unwrap().listed(&root.join("a b.cc"));
        assert_eq!(commands[0].folder, root.join("out"));
        assert_eq!(commands[0].arguments, ["-DS=\"x\"", "-Imy dir", "../a b.cc"]);
    }

    #[test]
    fn an_unlisted_file_borrows_the_nearest_command() {
        let entry = |file, flag| format!(r#"{{"directory": "/p", "file": "{file}", "arguments": ["cc", "{flag}"]}}"#);
        let entries = [entry("a/x.cc", "-DA"), entry("b/x.c", "-DC"), entry("b/y.cc", "-DB")];
        let database = read(COMMANDS, &format!("[{}]", entries.join(","))).1.unwrap();
        assert_eq!(database.inferred(Path::new("/p/b/new.cc")).arguments, ["-DB"]);
        assert_eq!(database.inferred(Path::new("/p/include/x.h")).arguments, ["-DA"]);
    }

    #[test]
    fn a_line_of_flags_is_one_flag_unless_it_plainly_is_more() {
        let (root, database) =
            read(FLAGS, "-Imy dir\r\n\r\n# why\r\n-isystem a b\r\n-DX=1 - 2\r\n-Wall -std=c++20\r\n");
        let expected = ["-Imy dir", "-isystem", "a b", "-DX=1 - 2", "-Wall", "-std=c++20"];
        assert_eq!(database.unwrap().inferred(&root.join("a.cc")).arguments, expected);
    }

    #[test]
    fn a_malformed_database_is_reported_with_the_place_and_the_cause() {
        let texts = ["", "{}", "[\n3]", "[{\"file\": \"a.cc\"}]", "[{\"file\": \"a.cc\",\r\"command\": \"g++ 'x\"}]"];
        let messages = texts.map(|text| {
            let (root, database) = read(COMMANDS, text);
            database.unwrap_err().to_string().replace(&format!("{}/", root.display()), "") + "\n"
        });
        expect![[r#"
            compile_commands.json:1:1: malformed compile database: EOF while parsing a value
            compile_commands.json:1:1: malformed compile database: invalid type: map, expected an array
            compile_commands.json:2:1: malformed compile database: invalid type: integer `3`, expected an object with a directory, a file and a command
            compile_commands.json:1:18: malformed compile database: the entry for 'a.cc' has neither a command nor arguments
            compile_commands.json:2:21: malformed compile database: the entry for 'a.cc' has an unclosed quote in its command
        "#]].assert_eq(&messages.concat());
    }
}
