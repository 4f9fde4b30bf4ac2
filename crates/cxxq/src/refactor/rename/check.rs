//! Verifies a rename. The renamed names must keep their meaning too, and no two units may come to declare one name.

use cxxq_outline::Position;

use super::Request;
use super::survey::Found;
use crate::edit::{Comparison, Readings, Rigour, Side, Stringized};
use crate::token::is_made_string;
use crate::unit::Unit;
use crate::{Edits, Error, Remark, RemarkKind, Symbol, Workspace};

/// All but those about strings are refusals.
pub(super) fn of(
    workspace: &Workspace,
    request: &Request,
    edits: &Edits,
    units: &[Found],
    readings: &Readings,
) -> Result<Vec<Remark>, Error> {
    let (found, gaps) = if request.is_of_macro() {
        edits.with_changed_units(workspace, |before, after| Ok(changed_expansions(before.unit(), after.unit())))?
    } else {
        edits.compare(workspace, readings, |comparison| {
            let mut all = comparison.objections(Rigour::Everything);
            all.extend(collisions(request, comparison, units));
            all.extend(Stringized::changes(&comparison.before.strings, &comparison.after.strings));
            all
        })?
    };
    Ok(found.into_iter().flatten().chain(gaps).collect())
}

/// With what another unit declares, which only a linker would notice, or nothing.
fn collisions(request: &Request, comparison: &Comparison, units: &[Found]) -> Vec<Remark> {
    let declared =
        comparison.after.occurrences.iter().filter(|it| it.is_declaration() && it.symbol().name() == request.new);
    let renamed = declared.filter(|it| comparison.spots.of(Side::After, it.location()).is_edited);
    let others = renamed.filter_map(|own| units.iter().flat_map(|it| &it.namesakes).find(|it| *it == own.symbol()));
    let collision = |other: &Symbol| {
        let message =
            format!("the declaration of {} would collide with {}", request.symbol.described(), other.described());
        Remark::new(RemarkKind::Collision, request.declaration, message).see(other.location())
    };
    others.map(collision).collect()
}

/// A macro's name must leave no trace in a unit, other than in the strings that `#` makes.
fn changed_expansions(before: &Unit, after: &Unit) -> Vec<Remark> {
    fn tokens(unit: &Unit) -> impl Iterator<Item = (Position, Option<cxxq_base::Symbol>)> {
        unit.preprocessed.chunks.iter().enumerate().flat_map(|(index, chunk)| {
            chunk.tokens.iter().enumerate().map(move |(token, it)| {
                (Position { chunk: index, token }, (!is_made_string(chunk, token)).then_some(it.text))
            })
        })
    }
    let mut new = tokens(after).map(|(_, text)| text);
    let changed = tokens(before).find(|&(_, text)| new.next() != Some(text)).map(|(at, _)| before.location_of(at, at));
    let (known, now) = (&before.preprocessed.diagnostics, &after.preprocessed.diagnostics);
    let problem = now
        .iter()
        .find(|new| !known.iter().any(|old| (old.file, old.problem.code()) == (new.file, new.problem.code())));
    match (changed.or_else(|| new.next().map(|_| before.start())), problem) {
        (Some(location), _) => {
            vec![Remark::new(RemarkKind::ChangedMeaning, &location, "this would expand to other code")]
        }
        (None, Some(new)) => {
            let location = before.location(new.file, new.range, before.is_library(new.file));
            vec![Remark::new(RemarkKind::NewError, &location, format!("near here, {}", new.problem))]
        }
        (None, None) => Stringized::changes(&Stringized::all(before), &Stringized::all(after)).collect(),
    }
}
