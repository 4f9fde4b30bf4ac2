//! Gives places and text to what the preprocessor, the outline and the checker found.

use cxxq_outline::{Position, Provenance, Site};
use cxxq_project::WarningLevel;
use cxxq_sema::check::{self, Coverage};
use cxxq_sema::diagnostics::{self as sema, Failure, Need};
use cxxq_sema::types::{Naming, Spelling};
use cxxq_syntax::hir::SyntaxErrorKind;

use super::{Diagnostic, Note, Severity};
use crate::Location;
use crate::analysis::Analysis;
use crate::unit::Unit;

/// The diagnostics of a unit that found all its headers, in the order of the code that gave rise to them.
pub(crate) fn of_unit(analysis: &Analysis, coverage: Coverage) -> Vec<Diagnostic> {
    let unit = analysis.unit;
    // A header that was asked about is checked even if its includer takes it for a system header.
    if coverage == Coverage::User && unit.job.focus.is_some() && unit.is_focus_in_library() {
        let mut items = analysis.map.items_in(unit.focus_id);
        items.retain(|item| item.provenance == Provenance::Library);
        items.extend(analysis.outline.user.items().iter().map(|item| item.id));
        let failures = check::check_items(analysis.db, &items, &Default::default());
        return of_checked(analysis, Coverage::Everything, &failures);
    }
    of_checked(analysis, coverage, &check::check_unit(analysis.db, coverage))
}

/// Those that the user's code has without any instantiation being followed.
pub(crate) fn of_written(analysis: &Analysis) -> Vec<Diagnostic> {
    of_checked(analysis, Coverage::User, &check::check_written(analysis.db))
}

/// The checker's `failures`, with the diagnostics of the whole unit's preprocessing and outline.
pub(crate) fn of_checked(analysis: &Analysis, coverage: Coverage, failures: &[Failure]) -> Vec<Diagnostic> {
    let unit = analysis.unit;
    let mut found: Vec<_> = of_spoken(analysis, failures).collect();
    let is_covered = |provenance| coverage == Coverage::Everything || provenance == Provenance::User;
    found.extend(analysis.map.errors().iter().filter(|error| is_covered(error.provenance)).map(|error| {
        let location = unit.location_of(error.at, error.at);
        let general = of_syntax_error(analysis, error.kind.as_syntax_error(), location);
        (Some(error.at), Diagnostic { rule: error.kind.rule(), message: error.kind.to_string(), ..general })
    }));
    found.sort_by_key(|(order, _)| *order);
    let found = found.into_iter().filter_map(|(_, diagnostic)| under_flags(unit, diagnostic));
    let mut diagnostics: Vec<_> = of_preprocessing(unit).into_iter().chain(found).collect();
    if unit.job.focus.is_some() {
        diagnostics.retain(|it| {
            it.places().any(|place| place.file().identity() == unit.focus.identity()) || it.is_placeless()
        });
    }
    diagnostics.dedup();
    diagnostics
}

/// Those that are not silent, and that the flags do not hide.
pub(crate) fn of_failures(analysis: &Analysis, failures: &[Failure]) -> Vec<Diagnostic> {
    of_spoken(analysis, failures).filter_map(|(_, diagnostic)| under_flags(analysis.unit, diagnostic)).collect()
}

pub(crate) fn of_preprocessing(unit: &Unit) -> Vec<Diagnostic> {
    let convert = |cxxq_preprocess::Diagnostic { severity, problem, file, range }: &cxxq_preprocess::Diagnostic| {
        let severity = match severity {
            cxxq_preprocess::Severity::Error => Severity::Error,
            cxxq_preprocess::Severity::Warning => Severity::Warning,
            cxxq_preprocess::Severity::Unsupported => Severity::Unsupported,
        };
        let location = unit.location(*file, *range, unit.is_library(*file));
        let mut diagnostic = Diagnostic::new(severity, problem.code(), problem.rule(), problem.to_string(), location);
        diagnostic.notes.extend(entry_to_library(unit, *file));
        under_flags(unit, diagnostic)
    };
    unit.preprocessed.diagnostics.iter().filter_map(convert).chain(unread_macro_file(unit)).collect()
}

/// The user's `#include` that first led to a system header.
fn entry_to_library(unit: &Unit, mut file: cxxq_preprocess::FileId) -> Option<Note> {
    let mut includes = &unit.preprocessed.includes[..];
    loop {
        let index = includes.iter().position(|it| it.file == file).filter(|&index| includes[index].is_system)?;
        let at = includes[index].at;
        if !unit.is_library(at.file) {
            return Some(Note {
                message: "included from here".into(),
                location: Some(unit.location(at.file, at.range, false)),
            });
        }
        (file, includes) = (at.file, &includes[..index]);
    }
}

/// `-imacros` is read as `-include`, which is the same unless the file has more than directives.
fn unread_macro_file(unit: &Unit) -> Option<Diagnostic> {
    let chunk = unit.preprocessed.chunks.first()?;
    let location = unit.location(chunk.file, chunk.ranges[0], false);
    unit.job.settings.macro_files.iter().find(|file| location.file().path().ends_with(file))?;
    let message = "a file with declarations under -imacros is not supported".into();
    Some(Diagnostic::unsupported(message, location))
}

/// Applies `-w`, `-Wno-`, `-Werror` and the file's own pragmas. As with the compilers, system headers give no warnings.
fn under_flags(unit: &Unit, diagnostic: Diagnostic) -> Option<Diagnostic> {
    if diagnostic.severity != Severity::Warning {
        return Some(diagnostic);
    } else if diagnostic.location.is_in_library() {
        return None;
    }
    let warnings = unit.job.settings.warnings.under_pragmas(unit.pragmas_before(&diagnostic.location));
    match warnings.level(diagnostic.code, diagnostic.is_extension) {
        WarningLevel::Ignored => None,
        WarningLevel::Warning => Some(diagnostic),
        WarningLevel::Error => Some(Diagnostic { severity: Severity::Error, ..diagnostic }),
    }
}

impl Diagnostic {
    /// Whether it stands for a whole unit, as an internal failure may.
    fn is_placeless(&self) -> bool {
        self.location.range().is_empty()
    }
}

pub(crate) fn of_syntax_error(analysis: &Analysis, error: SyntaxErrorKind, location: Location) -> Diagnostic {
    of_problem(analysis, &sema::GeneralProblem::Syntax { error }.into(), sema::Severity::Error, location, None)
}

fn of_problem(
    analysis: &Analysis,
    problem: &sema::Problem,
    severity: sema::Severity,
    location: Location,
    site: Option<Site>,
) -> Diagnostic {
    let (kind, message) = (problem.kind(), problem.message_at(analysis.db, site));
    if let sema::Problem::General(sema::GeneralProblem::Syntax { error: SyntaxErrorKind::Unsupported(_) }) = problem {
        return Diagnostic::unsupported(message, location);
    }
    let severity = match severity {
        sema::Severity::Error | sema::Severity::Note => Severity::Error,
        sema::Severity::Warning => Severity::Warning,
        sema::Severity::Unsupported => Severity::Unsupported,
    };
    Diagnostic::new(severity, kind.code, kind.rule, message, location)
}

/// The text for each link of a chain. The failures of a runaway recursion share their links, whose names are long.
type Descriptions = rustc_hash::FxHashMap<(Need, Option<Site>), String>;

/// Those that are not silent, each with the token that it sorts by.
fn of_spoken(analysis: &Analysis, failures: &[Failure]) -> impl Iterator<Item = (Option<Position>, Diagnostic)> {
    #[expect(clippy::mutable_key_type, reason = "a type hashes by its address, not by what it caches")]
    let mut known = Descriptions::default();
    failures.iter().filter(|failure| !failure.is_silent()).map(move |it| of_failure(analysis, it, &mut known))
}

#[expect(clippy::mutable_key_type, reason = "a type hashes by its address, not by what it caches")]
fn of_failure(analysis: &Analysis, failure: &Failure, known: &mut Descriptions) -> (Option<Position>, Diagnostic) {
    let locate = |site: Option<Site>| analysis.location(site?);
    let location = locate(failure.site).or_else(|| failure.chain.iter().find_map(|link| locate(link.site)));
    let location = location.unwrap_or_else(|| analysis.unit.start());
    let mut diagnostic = of_problem(analysis, &failure.problem, failure.severity(), location, failure.site);
    let notes = failure.notes.iter().map(|note| Note {
        message: note.problem.message_at(analysis.db, note.site.or(failure.site)),
        location: locate(note.site),
    });
    (diagnostic.notes, diagnostic.is_extension) = (notes.collect(), failure.tolerated);
    diagnostic.fixes.extend(super::fix::of_failure(analysis, failure));

    let is_users = |site: Option<Site>| site.is_some_and(|site| site.item.provenance == Provenance::User);
    let mut inner = failure.site;
    for link in &failure.chain {
        let is_instantiation = link.need.is_instantiation();
        if !is_instantiation && is_users(inner) {
            // The user's own ordinary code is wrong whoever uses it.
            break;
        }
        if let Some(location) = locate(link.site).filter(|_| is_instantiation || is_users(link.site)) {
            let message = known.entry((link.need, link.site));
            let message = message.or_insert_with(|| describe(&Naming::at(analysis.db, link.site), link.need)).clone();
            diagnostic.instantiated_from.push(Note { message, location: Some(location) });
            inner = link.site;
        }
    }
    (inner.and_then(|site| Some(analysis.map.extent(site)?.0)), diagnostic)
}

fn describe(naming: &Naming<'_>, need: Need) -> String {
    let name = match need {
        Need::Function(function) | Need::Signature(function) => function.spelling_in(naming),
        Need::Variable(variable) => variable.spelling_in(naming),
        Need::Class(class) => class.spelling_in(naming),
        Need::Enum(enumeration) => enumeration.spelling_in(naming),
        Need::Declaration(decl, None) => decl.spelling_in(naming),
        Need::Declaration(decl, Some(args)) => {
            format!("{}<{}>", decl.spelling_in(naming), args.spelling_in(naming))
        }
    };
    format!("in {} of '{name}'", if need.is_instantiation() { "the instantiation" } else { "this use" })
}
