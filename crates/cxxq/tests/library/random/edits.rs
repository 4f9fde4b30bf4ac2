//! After any edits, a host answers as a new one does, in whatever order it is asked and whatever was cancelled.

use std::ops::ControlFlow;

use cxxq::{Error, Host, Snapshot};

use super::{Program, Random, new_host, pieces, run};

const PATHS: [&str; 2] = ["edited.h", "edited.cpp"];
const EDITS_PER_PROGRAM: usize = 10;
const FLAGS: [&str; 6] =
    ["-std=c++11", "-std=c++17", "-std=c++23", "-pedantic-errors", "-Dint=long", "-funsigned-char"];

/// A program cut into a header and the file that includes it.
#[derive(Clone)]
pub(super) struct State {
    files: [Vec<String>; 2],
    pub flags: Vec<String>,
}

impl State {
    pub fn of(program: &Program, random: &mut Random) -> Self {
        let starts = program.lines.iter().enumerate().filter(|(_, line)| line.starts_with(char::is_alphabetic));
        let starts: Vec<_> = starts.map(|(index, _)| index).chain([0]).collect();
        let (header, main) = program.lines.split_at(*random.one_of(&starts));
        Self { files: [header.to_vec(), main.to_vec()], flags: program.flags.clone() }
    }

    pub fn texts(&self) -> [String; 2] {
        [self.files[0].join("\n"), format!("#include \"{}\"\n{}", PATHS[0], self.files[1].join("\n"))]
    }

    fn give_to(&self, host: &mut Host) -> Snapshot {
        PATHS.iter().zip(self.texts()).for_each(|(path, text)| host.set_text(path, text));
        host.set_flags(PATHS[1], &self.flags);
        host.snapshot(PATHS[1]).unwrap()
    }

    /// A name that the text has before `mark`, or after one of `keywords`.
    fn name(&self, random: &mut Random, mark: &str, keywords: &[&str]) -> String {
        let text = self.texts().concat();
        let words: Vec<_> = pieces(&text).into_iter().filter(|it| !it.trim().is_empty()).collect();
        let fits =
            |it: &&[&str]| it[1].starts_with(char::is_alphabetic) && (it[2] == mark || keywords.contains(&it[0]));
        let names: Vec<_> = words.windows(3).filter(fits).map(|it| it[1]).chain(["name"]).collect();
        random.one_of(&names).to_string()
    }

    /// The states that one edit passes through.
    pub fn edited(&self, original: &Self, random: &mut Random) -> Vec<Self> {
        let (mut next, file, other_file) = (self.clone(), random.below(2), random.below(2));
        let (at, other) = (random.below(self.files[file].len()), random.below(self.files[other_file].len()));
        let inserted = match random.below(12) {
            0 => format!("int {}(long, ...);", self.name(random, "(", &[])),
            1 => format!("template <class... T> char {}(T &&...);", self.name(random, "(", &[])),
            2 => format!("template <> struct {}<int> {{ int value; }};", self.name(random, "<", &["struct"])),
            3 => format!("#define {} {}", self.name(random, ";", &[]), self.name(random, "=", &["class"])),
            4 => {
                next.flags.push(random.one_of(&FLAGS).to_string());
                return vec![next];
            }
            _ if self.files[file].is_empty() => return vec![original.clone()],
            5 => {
                let line = next.files[file].remove(at);
                let place = other.min(next.files[other_file].len());
                let removed = next.clone();
                next.files[other_file].insert(place, line);
                return vec![removed, next];
            }
            6 => {
                let line: Vec<_> = self.files[file][at].chars().collect();
                let (start, count) = (random.below(line.len()), 1 + random.below(8));
                let end = line.len().min(start + count);
                let typed = |upto: usize| {
                    next.files[file][at] = line[..upto].iter().chain(&line[end..]).collect();
                    next.clone()
                };
                return (start..=end).map(typed).collect();
            }
            7 | 8 => {
                let (from, to) =
                    *random.one_of(&[("int", "long"), ("1", "2"), ("const ", ""), ("&", ""), ("constexpr ", "")]);
                let lines = &mut next.files[file];
                let index = (at..lines.len()).find(|&index| lines[index].contains(from)).unwrap_or(at);
                lines[index] = lines[index].replacen(from, to, 1);
                return vec![next];
            }
            9 => self.files[file][at].clone(),
            10 => {
                next.files[file].remove(at);
                return vec![next];
            }
            _ => return vec![original.clone()],
        };
        next.files[other_file].insert(other, inserted);
        vec![next]
    }
}

type Question = fn(&Snapshot) -> Result<Vec<String>, Error>;

const QUESTIONS: [Question; 3] = [
    |snapshot| {
        Ok(snapshot
            .diagnostics()?
            .iter()
            .map(|it| format!("{} {}: {}", it.location(), it.code(), it.message()))
            .collect())
    },
    |snapshot| Ok(snapshot.expressions()?.iter().map(|it| format!("{it:?}")).collect()),
    |snapshot| Ok(snapshot.occurrences()?.iter().map(|it| format!("{it:?}")).collect()),
];

/// The answers to the questions, asked in any order, or all at once on a thread each.
fn answers(snapshot: &Snapshot, random: &mut Random) -> [Result<Vec<String>, Error>; 3] {
    if random.below(4) == 0 {
        return std::thread::scope(|scope| {
            QUESTIONS.map(|it| scope.spawn(move || it(snapshot))).map(|it| it.join().unwrap())
        });
    }
    let (mut answers, mut unasked) = ([const { Ok(Vec::new()) }; 3], vec![0, 1, 2]);
    while !unasked.is_empty() {
        let index = unasked.swap_remove(random.below(unasked.len()));
        answers[index] = QUESTIONS[index](snapshot);
    }
    answers
}

fn compare(edited: &Snapshot, fresh: &Snapshot, random: &mut Random) -> Result<(), String> {
    // The quick check shares what it keeps with the whole one.
    if random.below(2) == 0 && edited.quick_diagnostics() != fresh.quick_diagnostics() {
        return Err(format!(
            "quickly, edited: {:#?}\nfresh: {:#?}",
            edited.quick_diagnostics(),
            fresh.quick_diagnostics()
        ));
    }
    for (question, edited) in QUESTIONS.iter().zip(answers(edited, random)) {
        let edited = edited.map_err(|error| error.to_string())?;
        let fresh = question(fresh).map_err(|error| error.to_string())?;
        if edited != fresh {
            let only =
                |a: &[String], b: &[String]| a.iter().filter(|it| !b.contains(it)).take(3).cloned().collect::<Vec<_>>();
            return Err(format!("edited: {:#?}\nfresh: {:#?}", only(&edited, &fresh), only(&fresh, &edited)));
        }
    }
    Ok(())
}

#[test]
fn an_edited_host_answers_as_a_new_one() {
    let (mut host, mut forgetful) = (new_host(1), new_host(1));
    run("edits", 40, |program, random| {
        let original = State::of(program, random);
        let (mut state, mut count) = (original.clone(), 0);
        host.close(PATHS[1]);
        QUESTIONS[0](&state.give_to(&mut host)).map_err(|error| error.to_string())?;
        for _ in 0..EDITS_PER_PROGRAM {
            for next in state.edited(&original, random) {
                let edited = std::thread::scope(|scope| {
                    if random.below(4) == 0 {
                        // The next edit overtakes a question about this one.
                        let (passing, question) =
                            (state.edited(&original, random)[0].give_to(&mut host), *random.one_of(&QUESTIONS));
                        scope.spawn(move || question(&passing));
                        std::thread::sleep(std::time::Duration::from_micros(random.below(1000) as u64));
                    }
                    let edited = next.give_to(&mut host);
                    let _ = edited.symbol_at(0);
                    edited
                });
                forgetful.reload();
                forgetful.close(PATHS[1]);
                compare(&edited, &next.give_to(&mut forgetful), random).map_err(|difference| {
                    format!(
                        "{difference}\nunder {:?}, after\n{}\n---- became\n{}",
                        next.flags,
                        state.texts().join("\n"),
                        next.texts().join("\n")
                    )
                })?;
                (state, count) = (next, count + 1);
            }
        }
        Ok(count)
    });
}

#[test]
fn the_number_of_threads_changes_nothing() {
    run("units checked on 1 and on 4 threads", 5, |program, random| {
        let original = State::of(program, random);
        let variants: Vec<_> = (0..8).flat_map(|_| original.edited(&original, random)).collect();
        let [one, four] = [1, 4].map(|threads| {
            let mut host = new_host(threads);
            host.set_text(PATHS[0], &original.texts()[0]);
            let paths: Vec<_> = (0..variants.len()).map(|index| format!("variant{index}.cpp")).collect();
            paths.iter().zip(&variants).for_each(|(path, state)| host.set_text(path, &state.texts()[1]));
            let (mut batch, mut reports) = (host.batch(paths), Vec::new());
            let _ = host.check(&mut batch, |report| {
                reports.push(report.into_diagnostics());
                ControlFlow::<()>::Continue(())
            });
            reports
        });
        if one == four { Ok(variants.len()) } else { Err(format!("{one:#?}\nagainst\n{four:#?}")) }
    });
}
