//! Reads GCC's and Clang's flags. Those that do not bear on meaning, known or not, are ignored.
//!
//! A flag reaches the compiler only if it is listed here as one that changes its macros or include folders, so none
//! that loads code or writes a file can.

use std::path::{Path, PathBuf};

use cxxq_base::{Edition, MacroFlag};

use crate::{Charset, Error, Warnings, paths};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Flags {
    pub quote_folders: Vec<PathBuf>,
    pub folders: Vec<PathBuf>,
    pub system_folders: Vec<PathBuf>,
    pub after_folders: Vec<PathBuf>,
    pub macros: Vec<MacroFlag>,
    /// `-imacros`. Like a forced include, it is absolute if it lies in the command's folder.
    pub macro_files: Vec<PathBuf>,
    pub forced_includes: Vec<PathBuf>,
    pub warnings: Warnings,
    pub charset: Option<Charset>,
    pub pedantic_errors: bool,
    pub no_access_control: bool,
    pub template_depth: Option<u32>,
    pub evaluation_steps: Option<u64>,
    pub evaluation_depth: Option<u32>,
    pub for_compiler: CompilerFlags,
}

/// The flags that the compiler is asked with.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct CompilerFlags {
    /// They choose the edition, the library or the target: without them the answer would be wrong.
    pub essential: Vec<String>,
    /// They change a few macros, and another compiler than the project's may not know them.
    pub optional: Vec<String>,
}

/// Flags whose value is joined to them or is the next word. One that starts another comes after it.
#[rustfmt::skip]
const WITH_VALUE: &[&str] = &[
    "-D", "-U", "-I", "-iquote", "-isystem-after", "-isystem", "-cxx-isystem", "-stdlib++-isystem", "-idirafter",
    "-iprefix", "-iwithprefixbefore", "-iwithprefix", "-include-pch", "-include", "-imacros", "-isysroot",
    "--sysroot", "--target", "-target", "--gcc-toolchain", "--gcc-install-dir", "--std", "--stdlib",
    "--define-macro", "--undefine-macro", "--include-directory", "--include",
];

/// Flags without meaning here whose value, when it is the next word, must not be taken for a flag.
#[rustfmt::skip]
const WITH_IGNORED_VALUE: &[&str] = &[
    "-o", "-x", "-MF", "-MT", "-MQ", "-MJ", "-B", "-L", "-wrapper", "-specs", "--specs", "--param", "-mllvm", "-arch",
    "-Xlinker", "-Xassembler", "-Xanalyzer", "-Xarch_device", "-Xcuda-ptxas", "--config", "-resource-dir",
];

/// The `-f` options, with or without `no-`, that change predefined macros.
#[rustfmt::skip]
const MACRO_OPTIONS: &[&str] = &[
    "exceptions", "cxx-exceptions", "rtti", "char8_t", "signed-char", "unsigned-char", "short-wchar", "pic", "PIC",
    "pie", "PIE", "fast-math", "finite-math-only", "math-errno", "openmp", "coroutines", "concepts", "aligned-new",
    "aligned-allocation", "sized-deallocation", "freestanding", "hosted", "threadsafe-statics", "inline", "sanitize",
    "stack-protector", "stack-protector-strong", "stack-protector-all", "cf-protection", "gnuc-version",
    "abi-version", "experimental-library", "new-alignment", "ext-numeric-literals",
];

impl Flags {
    /// Relative paths start at `folder`.
    pub fn parse(arguments: &[String], folder: &Path) -> Result<Self, Error> {
        let words = unwrapped(arguments);
        let mut reader = Reader { flags: Self::default(), folder, sysroot: "", prefix: "" };
        // They take effect in a second pass, since a system root applies to the paths before it too.
        let mut settings = Vec::new();
        let mut words = words.iter().copied();
        while let Some((word, reaches_driver)) = words.next() {
            if WITH_IGNORED_VALUE.contains(&word) {
                words.next();
            } else if let Some((name, joined)) = with_value(word) {
                let missing = || Error::BadFlag { flag: word.into(), cause: "needs a value" };
                let value = joined.or_else(|| words.next().map(|(value, _)| value)).ok_or_else(missing)?;
                if name.ends_with("sysroot") {
                    reader.sysroot = value;
                }
                settings.push((name, Some(value)));
            } else if reaches_driver {
                settings.push((word, None));
            }
        }
        for (name, value) in settings {
            match value {
                Some(value) => reader.valued(name, value)?,
                None => reader.switch(name)?,
            }
        }
        Ok(reader.flags)
    }
}

/// The words, with those that `-Xclang`, `-Xpreprocessor` and `-Wp,` pass on marked as not meant for the driver.
fn unwrapped(arguments: &[String]) -> Vec<(&str, bool)> {
    let mut words = Vec::new();
    let mut arguments = arguments.iter().map(String::as_str);
    while let Some(word) = arguments.next() {
        match word.strip_prefix("-Wp,") {
            Some(list) => words.extend(list.split(',').map(|word| (word, false))),
            None if word == "-Xclang" || word == "-Xpreprocessor" => {
                words.extend(arguments.next().map(|it| (it, false)))
            }
            None => words.push((word, true)),
        }
    }
    words
}

/// The flag of `WITH_VALUE` that `word` starts with, and the value if it is joined.
fn with_value(word: &str) -> Option<(&'static str, Option<&str>)> {
    WITH_VALUE.iter().find_map(|&name| match word.strip_prefix(name)? {
        "" => Some((name, None)),
        rest if name.starts_with("--") => Some((name, Some(rest.strip_prefix('=')?))),
        _ if name == "-target" => None,
        rest => Some((name, Some(rest))),
    })
}

/// Whether it can name no file.
fn is_plain(word: &str) -> bool {
    word.chars().all(|c| c.is_ascii_alphanumeric() || "-_+=.,".contains(c))
}

struct Reader<'a> {
    flags: Flags,
    folder: &'a Path,
    sysroot: &'a str,
    /// `-iprefix`.
    prefix: &'a str,
}

impl<'a> Reader<'a> {
    /// A leading `=` or `$SYSROOT` stands for the system root.
    fn path(&self, value: &str) -> PathBuf {
        match value.strip_prefix('=').or_else(|| value.strip_prefix("$SYSROOT")) {
            Some(rest) => paths::resolve(self.folder, format!("{}/{rest}", self.sysroot)),
            None => paths::resolve(self.folder, value),
        }
    }

    /// A forced include is sought in the command's folder first, and then like any other.
    fn header(&self, value: &str) -> PathBuf {
        Some(self.path(value)).filter(|path| path.exists()).unwrap_or_else(|| value.into())
    }

    fn essential(&mut self, flag: String) {
        self.flags.for_compiler.essential.push(flag);
    }

    /// A flag of `WITH_VALUE`.
    fn valued(&mut self, name: &str, value: &'a str) -> Result<(), Error> {
        match name {
            "-D" | "--define-macro" => self.flags.macros.push(MacroFlag::Define(value.into())),
            "-U" | "--undefine-macro" => self.flags.macros.push(MacroFlag::Undefine(value.into())),
            "-I" if value == "-" => self.flags.quote_folders.append(&mut self.flags.folders),
            "-I" | "--include-directory" => self.flags.folders.push(self.path(value)),
            "-iquote" => self.flags.quote_folders.push(self.path(value)),
            "-isystem" | "-cxx-isystem" | "-stdlib++-isystem" => self.flags.system_folders.push(self.path(value)),
            "-idirafter" | "-isystem-after" => self.flags.after_folders.push(self.path(value)),
            "-iprefix" => self.prefix = value,
            "-iwithprefix" => self.flags.after_folders.push(self.path(&[self.prefix, value].concat())),
            "-iwithprefixbefore" => self.flags.folders.push(self.path(&[self.prefix, value].concat())),
            "-imacros" => self.flags.macro_files.push(self.header(value)),
            "-include" | "--include" => self.force_include(self.header(value)),
            // The header that was precompiled usually lies beside the result.
            "-include-pch" => match self.path(value).with_extension("") {
                header if header.is_file() => self.force_include(header),
                _ => {}
            },
            "-isysroot" => self.essential(format!("-isysroot{}", self.path(value).display())),
            "--sysroot" | "--gcc-toolchain" | "--gcc-install-dir" => {
                self.essential(format!("{name}={}", self.path(value).display()));
            }
            "--target" | "-target" if is_plain(value) => self.essential(format!("--target={value}")),
            "--std" | "--stdlib" => self.switch(&format!("{}={value}", &name[1..]))?,
            _ => return Err(Error::BadFlag { flag: format!("{name}={value}"), cause: "names no target" }),
        }
        Ok(())
    }

    fn force_include(&mut self, header: PathBuf) {
        if !self.flags.forced_includes.contains(&header) {
            self.flags.forced_includes.push(header);
        }
    }

    /// A flag that is one word, with any value after `=`.
    fn switch(&mut self, word: &str) -> Result<(), Error> {
        let (name, value) = word.split_once('=').unwrap_or((word, ""));
        let bad = |cause| Error::BadFlag { flag: word.into(), cause };
        let number = || value.parse::<u64>().map_err(|_| bad("needs a number"));
        let depth = || number().map(|number| Some(u32::try_from(number).unwrap_or(u32::MAX)));
        match name {
            "-std" => match standard(value) {
                Some(_) => self.essential(word.into()),
                None if ["++26", "++2c"].iter().any(|year| value.ends_with(year)) => {
                    return Err(Error::Unsupported { what: format!("C++26 ({word})") });
                }
                None if value.contains("++") || value.is_empty() => return Err(bad("names no edition of C++")),
                // GCC ignores an edition of C, which build systems pass to every file.
                None => {}
            },
            "-w" => self.flags.warnings.silence(),
            "-pedantic" | "--pedantic" => self.flags.warnings.add("pedantic"),
            "-pedantic-errors" | "--pedantic-errors" => self.flags.pedantic_errors = true,
            "-faccess-control" | "-fno-access-control" => self.flags.no_access_control = name.starts_with("-fno"),
            "-ftemplate-depth" => self.flags.template_depth = depth()?,
            "-fconstexpr-depth" => self.flags.evaluation_depth = depth()?,
            "-fconstexpr-steps" | "-fconstexpr-ops-limit" => self.flags.evaluation_steps = Some(number()?),
            "-finput-charset" => {
                self.flags.charset = Some(Charset::named(value).ok_or_else(|| bad("names no known encoding"))?);
            }
            _ if name.starts_with("-W") => self.flags.warnings.add(&word[2..]),
            _ if !is_plain(word) => {}
            "-stdlib" | "-ansi" | "-undef" | "-m32" | "-m64" | "-mx32" | "-nostdinc" | "-nostdinc++"
            | "-nostdlibinc" | "-nobuiltininc" => self.essential(word.into()),
            _ => match name.strip_prefix("-ftemplate-depth-") {
                Some(depth) => self.switch(&format!("-ftemplate-depth={depth}"))?,
                None if changes_macros(name) => self.flags.for_compiler.optional.push(word.into()),
                None => {}
            },
        }
        Ok(())
    }
}

/// The edition that the value of `-std=` names, and whether it is the GNU dialect.
pub(crate) fn standard(name: &str) -> Option<(Edition, bool)> {
    let (family, year) = name.split_once("++").filter(|(family, _)| ["c", "gnu"].contains(family))?;
    let edition = match year {
        "98" | "03" => Edition::Cxx98,
        "11" | "0x" => Edition::Cxx11,
        "14" | "1y" => Edition::Cxx14,
        "17" | "1z" => Edition::Cxx17,
        "20" | "2a" => Edition::Cxx20,
        "23" | "2b" => Edition::Cxx23,
        _ => return None,
    };
    Some((edition, family == "gnu"))
}

fn changes_macros(name: &str) -> bool {
    match name.strip_prefix("-f") {
        Some(option) => MACRO_OPTIONS.contains(&option.strip_prefix("no-").unwrap_or(option)),
        None if name.starts_with("-m") => !["-mllvm", "-mmlir", "-module"].iter().any(|it| name.starts_with(it)),
        None => name == "-pthread" || (name.starts_with("-O") && !name.starts_with("-Obj")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(line: &str) -> Result<Flags, Error> {
        Flags::parse(&line.split(' ').map(String::from).collect::<Vec<_>>(), Path::new("/p/build"))
    }

    #[test]
    fn values_are_joined_or_apart() {
        let flags =
            parse("-I../a -I b -iquote. -isystem =/c -DX -D Y=2 -Wp,-UZ -o -Dno --sysroot /root -what").unwrap();
        assert_eq!(flags.folders, [Path::new("/p/a"), Path::new("/p/build/b")]);
        assert_eq!(flags.quote_folders, [Path::new("/p/build")]);
        assert_eq!(flags.system_folders, [Path::new("/root/c")]);
        use MacroFlag::*;
        assert_eq!(flags.macros, [Define("X".into()), Define("Y=2".into()), Undefine("Z".into())]);
    }

    #[test]
    fn a_precompiled_header_is_read_as_source() {
        let clang = parse("-Winvalid-pch -Xclang -include-pch -Xclang /b/p.hxx.pch -Xclang -include -Xclang /b/p.hxx");
        assert_eq!(clang.unwrap().forced_includes, [Path::new("/b/p.hxx")]);
    }

    #[test]
    fn only_listed_flags_reach_the_compiler() {
        let flags = parse(
            "-std=c++17 -fplugin=x.so -fpass-plugin=x -B tools -Btools -wrapper -O1 -specs=x -Xclang -load -Xclang -mx \
             -mllvm -mattr -mllvm=-load -mfoo=a/b -MD -MF -O3 -fno-rtti -march=native -O2 -target arm-none-eabi",
        );
        let CompilerFlags { essential, optional } = flags.unwrap().for_compiler;
        assert_eq!(essential, ["-std=c++17", "--target=arm-none-eabi"]);
        assert_eq!(optional, ["-fno-rtti", "-march=native", "-O2"]);
    }

    #[test]
    fn a_bad_flag_is_named() {
        for flag in
            ["-std=c++19", "-I", "-ftemplate-depth=deep", "-finput-charset=runes", "--target=../x", "-std=c++26"]
        {
            assert!(parse(flag).unwrap_err().to_string().contains(flag), "{flag}");
        }
    }
}
