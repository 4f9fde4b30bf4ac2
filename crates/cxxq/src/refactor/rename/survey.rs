//! The first pass of a rename: what each unit knows of the old name and the new. A unit is analysed only if it can see
//! the symbol and has one of the two.

use cxxq_preprocess::{FileId, RegionKind};
use cxxq_project::paths;

use super::Request;
use super::words::{self, Context, Word};
use crate::edit::Readings;
use crate::refactor::{existing_error, files_of, holds};
use crate::unit::Unit;
use crate::{Error, Location, Occurrence, Remark, RemarkKind, Snapshot, Symbol, Workspace, define};

#[derive(Default)]
pub(super) struct Found {
    /// Of everything that has the old name.
    pub occurrences: Vec<Occurrence>,
    /// Among the functions with the old name.
    pub overrides: Vec<(Symbol, Symbol)>,
    /// What has the new name already, and is known to other units by it.
    pub namesakes: Vec<Symbol>,
    /// The old name in the user's files.
    pub words: Vec<Word>,
    /// The declarations around the symbol's own.
    pub enclosing: Vec<Location>,
    pub error: Option<Remark>,
    /// They hold if the unit has the symbol.
    pub obstacles: Vec<Remark>,
    /// They hold in any case.
    pub gaps: Vec<Remark>,
}

pub(super) fn of(workspace: &Workspace, request: &Request, readings: &Readings) -> Result<Vec<Found>, Error> {
    let answers = workspace.map(|snapshot| of_unit(snapshot, request, readings))?;
    let gap = |path, error| Found { gaps: vec![Remark::of_error(path, &error)], ..Found::default() };
    Ok(workspace.units().zip(answers).map(|(path, answer)| answer.unwrap_or_else(|error| gap(path, error))).collect())
}

fn of_unit(snapshot: &Snapshot, request: &Request, readings: &Readings) -> Result<Found, Error> {
    let (unit, mut found) = (snapshot.unit(), Found::default());
    if !may_see(unit, request) {
        return Ok(found);
    }
    for file in files_of(unit).filter(|it| !it.is_system) {
        found.words.extend(words::find(unit, &file, request.old));
    }
    let is_concerned = match request.is_of_macro() {
        true => !found.words.is_empty(),
        false => unit.mentions(request.old) || request.symbol.id().is_linked() && unit.mentions(request.new),
    };
    if !is_concerned && unit.preprocessed.is_complete {
        return Ok(found);
    }
    let reading = readings.of(snapshot)?;
    for occurrence in &reading.occurrences {
        let symbol = occurrence.symbol();
        if symbol.name() == request.old {
            found.occurrences.push(occurrence.clone());
        } else if symbol.name() == request.new && symbol.id().is_linked() && occurrence.is_declaration() {
            found.namesakes.push(symbol.clone());
        }
        found.enclosing.extend(occurrence.extent().filter(|it| holds(it, request.declaration)).cloned());
    }
    found.overrides.extend(reading.overrides.iter().filter(|(own, _)| own.name() == request.old).cloned());
    found.gaps.extend(reading.gaps.first().map(Remark::of_gap));
    (found.error, found.obstacles) = (existing_error(&reading), obstacles(unit, request));
    Ok(found)
}

/// A unit that lacks a header may see anything but what a source file keeps to itself.
fn may_see(unit: &Unit, request: &Request) -> bool {
    let Some((home, _)) = request.symbol.id().declared_at().filter(|_| !request.symbol.is_virtual()) else {
        return true;
    };
    let text = request.declaration.file().text();
    let is_elsewhere = request.declaration.file().path().file_name() != home.file_name();
    // Finding a real path costs system calls, and most files are plainly others.
    let mut alike = files_of(unit)
        .map(|it| it.source)
        .filter(|file| is_elsewhere || file.text().len() == text.len() || file.path().file_name() == home.file_name());
    alike.any(|file| paths::real(file.path()) == home)
        || !unit.preprocessed.is_complete
            && cxxq_project::Language::of_file(home) != Some(cxxq_project::Language::Cxx)
            && unit.mentions(request.old)
}

/// What the unit's dialect, macros and system headers have against the new name.
fn obstacles(unit: &Unit, request: &Request) -> Vec<Remark> {
    let (mut all, new) = (Vec::new(), request.new);
    let invalid = |message| Remark::new(RemarkKind::InvalidName, request.declaration, message);
    if cxxq_syntax::lexer::keyword(new, &unit.job.settings.dialect).is_some() {
        all.push(invalid(format!("'{new}' is a keyword")));
    }
    let with_name = files_of(unit).filter(|it| it.source.text().contains(new)).map(|it| it.id);
    for file in [FileId::PREDEFINED, FileId::COMMAND_LINE].into_iter().chain(with_name) {
        for region in unit.preprocessed.regions(file) {
            // One with parameters matters only before a parenthesis, where verification finds it.
            if let RegionKind::Define { name, definition } = region.kind
                && name.as_str() == new
                && (request.is_of_macro() || !define::is_function_like(name, definition))
            {
                let definition = unit.location(file, region.range, unit.is_library(file));
                all.push(invalid(format!("'{new}' is a macro")).see(Some(&definition)));
            }
        }
    }
    for file in files_of(unit).filter(|it| it.is_system && request.is_of_macro()) {
        let test = words::find(unit, &file, request.old).into_iter().find(|it| it.context == Context::Condition);
        let message = format!("a system header tests the macro '{}'", request.old);
        all.extend(test.map(|it| Remark::new(RemarkKind::Unchangeable, &it.location, message)));
    }
    all
}
