//! Tries the refactorings on a copy of GoogleTest, with g++ as the judge: `casts` must leave the optimized object code
//! as it is, and seeded renames must leave the code compiling.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

use crate::{Outcome, project_root};

const FLAGS: [&str; 5] = ["-std=c++17", "-Igoogletest/include", "-Igoogletest", "-Igooglemock/include", "-Igooglemock"];
const SOURCE_FOLDERS: [&str; 3] = ["googletest/src", "googlemock/src", "googletest/samples"];
const TESTS: [&str; 4] = [
    "googletest/test/googletest-filepath-test.cc",
    "googletest/test/googletest-message-test.cc",
    "googletest/test/googletest-port-test.cc",
    "googlemock/test/gmock-cardinalities_test.cc",
];
const RENAMES: usize = 20;
const ATTEMPTS: usize = 5 * RENAMES;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Class,
    Method,
    Field,
    Function,
}

struct Trial {
    root: PathBuf,
    binary: PathBuf,
    /// Each with the files that it reads.
    units: BTreeMap<String, Vec<String>>,
}

/// `source` is GoogleTest's top folder, which is only read.
pub fn run(source: &Path, options: &[&str]) -> Outcome {
    let (mut seed, mut only, mut binary) = (1, "", project_root().join("target/release/cxxq"));
    for option in options.chunks(2) {
        match *option {
            ["--seed", value] => seed = value.parse()?,
            ["--only", value] => only = value,
            ["--binary", value] => binary = std::path::absolute(value)?,
            _ => return Err(format!("unknown option, or one without a value: {}", option[0]).into()),
        }
    }
    if !binary.is_file() {
        return Err(format!("{} is missing: run `cargo build --release`, or give --binary", binary.display()).into());
    }
    let trial = Trial::new(source, binary, only)?;
    println!("{} units in {}", trial.units.len(), trial.root.display());
    trial.casts()?;
    trial.renames(seed)
}

impl Trial {
    fn new(source: &Path, binary: PathBuf, only: &str) -> Outcome<Self> {
        let root = project_root().join("target/refactorings");
        if root.exists() {
            fs::remove_dir_all(&root)?;
        }
        ["googletest", "googlemock"].iter().try_for_each(|part| copy(&source.join(part), &root.join(part)))?;
        let mut names = Vec::from(TESTS.map(String::from));
        for folder in SOURCE_FOLDERS {
            for entry in root.join(folder).read_dir()? {
                names.push(format!("{folder}/{}", entry?.file_name().display()));
            }
        }
        names.retain(|it| {
            it.ends_with(".cc") && !it.ends_with("-all.cc") && only.split(',').any(|part| it.contains(part))
        });
        let mut trial = Self { root, binary, units: BTreeMap::new() };
        for name in names {
            let rule = String::from_utf8(trial.compile(&name, &["-MM"])?)?;
            trial
                .units
                .insert(name, rule.split_whitespace().skip(1).filter(|&it| it != "\\").map(Into::into).collect());
        }
        let entry = |unit: &String| {
            let command = format!("g++ {} -c {unit}", FLAGS.join(" "));
            serde_json::json!({"directory": trial.root, "file": unit, "command": command})
        };
        let entries: Vec<_> = trial.units.keys().map(entry).collect();
        fs::write(trial.root.join("compile_commands.json"), serde_json::to_string(&entries)?)?;
        Ok(trial)
    }

    fn compile(&self, unit: &str, options: &[&str]) -> Outcome<Vec<u8>> {
        let output = Command::new("g++").current_dir(&self.root).args(FLAGS).args(options).arg(unit).output()?;
        match output.status.success() {
            true => Ok(output.stdout),
            false => Err(format!("g++ rejects {unit}:\n{}", String::from_utf8_lossy(&output.stderr)).into()),
        }
    }

    fn cxxq(&self, arguments: &[&str]) -> Outcome<Output> {
        Ok(Command::new(&self.binary).current_dir(&self.root).args(arguments).output()?)
    }

    fn texts(&self) -> Outcome<BTreeMap<&str, String>> {
        let files = self.units.values().flatten();
        files.map(|file| Ok((file.as_str(), fs::read_to_string(self.root.join(file))?))).collect()
    }

    fn units_changed_since(&self, old: &BTreeMap<&str, String>) -> Outcome<Vec<&str>> {
        let new = self.texts()?;
        let changed =
            self.units.iter().filter(|(_, files)| files.iter().any(|it| old[it.as_str()] != new[it.as_str()]));
        Ok(changed.map(|(unit, _)| unit.as_str()).collect())
    }

    fn objects(&self, units: &[&str]) -> Outcome<Vec<Vec<u8>>> {
        let object = |unit: &&str| {
            self.compile(unit, &["-O2", "-c", "-o", "unit.o"])?;
            Ok(fs::read(self.root.join("unit.o"))?)
        };
        units.iter().map(object).collect()
    }

    fn casts(&self) -> Outcome {
        let (old, start) = (self.texts()?, Instant::now());
        let output = self.cxxq(&["casts", "--write"])?;
        print!("casts took {:.1?}\n{}", start.elapsed(), String::from_utf8_lossy(&output.stderr));
        let (new, changed) = (self.texts()?, self.units_changed_since(&old)?);
        if !output.status.success() || changed.is_empty() {
            return Err(format!("casts changed {} units, with {}", changed.len(), output.status).into());
        }
        let mut objects = Vec::new();
        for texts in [&old, &new] {
            texts.iter().try_for_each(|(file, text)| fs::write(self.root.join(file), text))?;
            objects.push(self.objects(&changed)?);
        }
        if let Some(index) = (0..changed.len()).find(|&index| objects[0][index] != objects[1][index]) {
            return Err(format!("the casts changed the object code of {}", changed[index]).into());
        }
        println!("the -O2 objects of the {} units that changed are the same", changed.len());
        Ok(())
    }

    fn renames(&self, mut seed: u64) -> Outcome {
        let (old, mut applied, mut attempts) = (self.texts()?, 0, 0);
        while applied < RENAMES && attempts < ATTEMPTS {
            let kind = [Kind::Class, Kind::Method, Kind::Field, Kind::Function][applied % 4];
            let texts = self.texts()?;
            let lines = texts.iter().flat_map(|(file, text)| text.lines().zip(1..).map(move |it| (file, it)));
            let all: Vec<_> =
                lines.filter_map(|(file, (line, number))| Some((file, number, declared(line, kind)?))).collect();
            if all.is_empty() {
                return Err(format!("no line of these units declares a {kind:?}").into());
            }
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            let (file, line, (offset, name)) = all[(seed >> 33) as usize % all.len()];
            let (place, start) = (format!("{file}:{line}:{}", offset + 1), Instant::now());
            let output = self.cxxq(&["rename", &place, &format!("{name}R{attempts}"), "--write"])?;
            let messages = String::from_utf8_lossy(&output.stderr);
            let outcome = match output.status.code() {
                Some(0) => messages.lines().last(),
                Some(1 | 2) => messages.lines().next(),
                _ => return Err(format!("the rename at {place} ended with {}:\n{messages}", output.status).into()),
            };
            println!("{kind:?} {name} at {place}, {:.1?}: {}", start.elapsed(), outcome.unwrap_or_default());
            (applied, attempts) = (applied + usize::from(output.status.success()), attempts + 1);
        }
        let changed = self.units_changed_since(&old)?;
        changed.iter().try_for_each(|unit| self.compile(unit, &["-fsyntax-only"]).map(drop))?;
        println!("{applied} of {attempts} renames applied; g++ accepts the {} units that changed", changed.len());
        if applied < RENAMES { Err("too few renames were applied".into()) } else { Ok(()) }
    }
}

/// The offset and the name of what a line seems to declare, going by Google's style.
fn declared(line: &str, kind: Kind) -> Option<(usize, &str)> {
    let is_member = line.starts_with("  ") && !line.starts_with("   ");
    let head = match kind {
        _ if line.contains(['#', '\\', '/', '=', '"', '.']) || line.contains("return") => return None,
        Kind::Class if line.starts_with("class ") || line.starts_with("struct ") => {
            line.strip_suffix(" {")?.split(" :").next()?
        }
        Kind::Field if is_member && line.ends_with("_;") => &line[..line.len() - 1],
        Kind::Method if is_member => line.split_once('(')?.0,
        Kind::Function if line.starts_with(char::is_alphabetic) => line.split_once('(')?.0,
        _ => return None,
    };
    let (before, name) = head.rsplit_once(' ')?;
    let is_name = name.chars().all(|it| it == '_' || it.is_ascii_alphanumeric())
        && name.contains(char::is_lowercase)
        && (kind == Kind::Field || name.starts_with(char::is_uppercase));
    (is_name && !["", "explicit"].contains(&before.trim())).then_some((before.len() + 1, name))
}

fn copy(from: &Path, to: &Path) -> Outcome {
    if from.is_file() {
        return Ok(fs::write(to, fs::read(from)?)?);
    }
    fs::create_dir_all(to)?;
    for entry in from.read_dir().map_err(|cause| format!("cannot read {}: {cause}", from.display()))? {
        let name = entry?.file_name();
        copy(&from.join(&name), &to.join(&name))?;
    }
    Ok(())
}
