//! Broken programs get answers, and never an internal failure.

use cxxq::{Error, ErrorKind, Snapshot};

use super::{Random, new_host, pieces, run};

const MUTANTS_PER_PROGRAM: usize = 8;

#[rustfmt::skip]
const TOKENS: &[&str] = &[
    "(", ")", "{", "}", "[", "]", "<", ">", ";", ",", ":", "::", "...", ".", "->", "*", "&", "&&", "=", "~", "0", "#", "\"",
    "auto", "void", "template", "typename", "struct", "enum", "operator", "this", "friend", "using", "static", "constexpr",
    "decltype", "requires", "virtual", "namespace", "return", "sizeof", "new", "const", "co_await", "union", "typedef",
];

/// The text after a truncation or a few changes of tokens, and the offset of the last change.
fn mutant(original: &[&str], random: &mut Random) -> (String, usize) {
    let (mut all, mut at) = (original.to_vec(), 0);
    let solid: Vec<_> = (0..all.len()).filter(|&index| !all[index].trim().is_empty()).chain([0]).collect();
    for _ in 0..=random.below(3) {
        let other = *random.one_of(&solid);
        at = *random.one_of(&solid);
        match random.below(8) {
            0 => return (all[..at].concat(), all[..at].concat().len()),
            1 | 2 => all[at] = "",
            3 => all.swap(at, other),
            4 | 5 => all[at] = original[other],
            _ => all[at] = TOKENS[random.below(TOKENS.len())],
        }
    }
    (all.concat(), all[..at].concat().len())
}

/// Asks what an editor asks with its cursor at `offset`.
fn ask_all(snapshot: &Snapshot, offset: usize) -> Result<(), String> {
    let ask = || -> Result<_, Error> {
        snapshot.expressions()?;
        snapshot.syntax_tree()?;
        snapshot.unit_occurrences()?;
        if let Some(symbol) = snapshot.symbol_at(offset)? {
            snapshot.type_of(&symbol)?.map(|ty| snapshot.layout(&ty)).transpose()?;
            snapshot.value_of(&symbol)?;
            snapshot.members(&symbol)?;
            snapshot.definition(&symbol)?;
            symbol.documentation();
        }
        snapshot.expression_at(offset)?;
        snapshot.completions(offset)?;
        snapshot.signature_help(offset)?;
        match snapshot.explain(offset..offset) {
            Err(error) if error.kind() != ErrorKind::NoExpression => Err(error),
            _ => snapshot.diagnostics(),
        }
    };
    let diagnostics = ask().map_err(|error| error.to_string())?;
    let internal = diagnostics.iter().find(|it| it.code() == "internal-failure");
    internal.map_or(Ok(()), |it| Err(format!("{}: {}", it.location(), it.message())))
}

#[test]
fn no_mutant_makes_the_analysis_fail() {
    let mut host = new_host(1);
    run("mutants", 40, |program, random| {
        let text = program.lines.join("\n");
        host.set_flags("mutant.cpp", &program.flags);
        for _ in 0..MUTANTS_PER_PROGRAM {
            let (text, offset) = mutant(&pieces(&text), random);
            // A crash or a hang leaves nothing else to go by.
            std::env::var_os("CXXQ_LAST_MUTANT").inspect(|path| std::fs::write(path, &text).unwrap());
            host.set_text("mutant.cpp", &text);
            let snapshot = host.snapshot("mutant.cpp").map_err(|error| error.to_string())?;
            ask_all(&snapshot, offset)
                .map_err(|fault| format!("{fault}\nat offset {offset} under {:?} in\n{text}", program.flags))?;
        }
        Ok(MUTANTS_PER_PROGRAM)
    });
}
