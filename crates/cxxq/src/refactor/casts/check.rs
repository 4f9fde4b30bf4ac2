//! Verifies rewritten casts, and takes back those that it objects to until none is left.

use cxxq_sema::model::CastReading;
use cxxq_syntax::hir::CastKind;
use rustc_hash::FxHashSet;

use super::{Rewrite, edits_of, left_alone, without_spaces};
use crate::edit::{Cast, Comparison, Readings, Rigour, Side, Stringized};
use crate::refactor::{Refactoring, holds, written};
use crate::{Error, Location, Remark, RemarkKind, Workspace};

pub(super) fn settle(
    workspace: &Workspace,
    mut rewrites: Vec<Rewrite>,
    readings: &Readings,
    mut remarks: Vec<Remark>,
) -> Result<Refactoring, Error> {
    loop {
        let edits = edits_of(&rewrites)?;
        let (found, mut objections) = edits.compare(workspace, readings, objections)?;
        objections.retain(|gap| !remarks.contains(gap));
        objections.extend(found.into_iter().flatten());
        if objections.is_empty() {
            return Ok(Refactoring::done(edits, remarks));
        }
        Remark::sort(&mut objections);
        let mut blamed: Vec<_> = objections.iter().flat_map(|it| culprits(it, &rewrites)).collect();
        if blamed.is_empty() {
            return Ok(Refactoring::refused(objections));
        }
        blamed.sort_by_key(|&(index, _)| std::cmp::Reverse(index));
        blamed.dedup_by_key(|&mut (index, _)| index);
        for (index, objection) in blamed {
            let remark = left_alone(objection.kind(), &rewrites.remove(index).shape.whole, objection.message());
            remarks.push(remark.see(Some(objection.location())));
        }
    }
}

/// The rewrites that hold the objection's place or are expanded there; failing that, those whose type is in the string
/// that it is about, or those on its line.
fn culprits<'a>(objection: &'a Remark, rewrites: &[Rewrite]) -> Vec<(usize, &'a Remark)> {
    let at = objection.location();
    let is_on_line = |it: &Location| it.start().line() == at.start().line() && written(it).0 == written(at).0;
    let is_expanded_there = |it: &Rewrite, at| it.invocations.iter().any(|invocation| holds(invocation, at));
    let tests: [&dyn Fn(&Rewrite) -> bool; 4] = [
        &|it| holds(&it.shape.whole, at),
        &|it| is_expanded_there(it, at) || objection.related().is_some_and(|at| is_expanded_there(it, at)),
        &|it| {
            objection.kind() == RemarkKind::Stringized
                && without_spaces(objection.message()).contains(&format!("({})", without_spaces(it.shape.type_text())))
        },
        &|it| is_on_line(&it.shape.whole),
    ];
    let passing = |test: &&dyn Fn(&Rewrite) -> bool| -> Vec<_> {
        (0..rewrites.len()).filter(|&index| test(&rewrites[index])).map(|index| (index, objection)).collect()
    };
    tests.iter().map(passing).find(|it| !it.is_empty()).unwrap_or_default()
}

fn objections(comparison: &Comparison) -> Vec<Remark> {
    let mut all = comparison.objections(Rigour::ImplicitCalls);
    all.extend(Stringized::changes(&comparison.before.strings, &comparison.after.strings));
    let key = |side, cast: &Cast| {
        let spot = |location| comparison.spots.of(side, location);
        let start = spot(&cast.start);
        let reading = match cast.reading {
            CastReading::StaticThenConst | CastReading::ReinterpretThenConst if start.is_edited => CastReading::Const,
            reading => reading,
        };
        let is_named = start.is_edited && side == Side::Before || cast.kind != CastKind::Notation;
        (start, cast.invocation.as_ref().map(spot), spot(&cast.end), is_named, reading, cast.to.clone())
    };
    let after: FxHashSet<_> = comparison.after.casts.iter().map(|it| key(Side::After, it)).collect();
    let changed = comparison.before.casts.iter().filter(|it| !after.contains(&key(Side::Before, it)));
    let remark = |it: &Cast| {
        Remark::new(RemarkKind::ChangedMeaning, &it.start, "a cast would get another reading, type or operand")
            .see(it.invocation.as_ref())
    };
    // An error takes the casts around it along.
    if all.is_empty() {
        all.extend(changed.map(remark));
    }
    all
}
