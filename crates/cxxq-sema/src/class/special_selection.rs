//! Which special member of a subobject's class overload resolution selects, for the enclosing class's own to call.
//! [class.default.ctor], [class.copy.ctor], [class.copy.assign]

use SpecialMember::*;

use super::{ASSIGNMENT, destructor, entries_named, implicit, is_deleted, is_implicitly_declared};
use crate::diagnostics::Problem;
use crate::overload::{self, Choice, ConstructorContext, OverloadProblem};
use crate::prelude::*;
use crate::{decl, lookup};

/// What a special member of some enclosing class calls for a subobject of type `object`, given one with the
/// qualifiers `source` to copy or move.
pub(super) fn select(db: &Db, object: Type, kind: SpecialMember, source: Cv) -> Outcome<Choice<Overload>> {
    let Some(class) = object.class() else { return Ok(Choice::NoneViable) };
    if kind == Destructor {
        return Ok(Choice::Best(Overload::of(destructor(db, class)?)));
    }
    if let Some(function) = select_among_implicit(db, class, kind, object.cv(), source)? {
        return Ok(Choice::Best(Overload::of(function)));
    }
    let source = object.with_cv(source);
    let argument = if kind.is_move() { source.rvalue_reference() } else { source.lvalue_reference() };
    match kind {
        DefaultConstructor => overload::choose_constructor(db, class, &[], ConstructorContext::Direct),
        _ if kind.is_assignment() => select_assignment(db, object, argument).clone(),
        _ => overload::choose_constructor(db, class, &[stand_in(argument)], ConstructorContext::Direct),
    }
}

/// Some expression with the type and category of a call that returns `ty`.
pub(crate) fn stand_in(ty: Type) -> Expr {
    Expr::returning(ExprKind::Hole, ty, Span::default())
}

/// The usual answers for a class that declares no rival to its implicit members; `None` if it takes a resolution.
fn select_among_implicit(
    db: &Db,
    class: Class,
    kind: SpecialMember,
    object: Cv,
    source: Cv,
) -> Outcome<Option<Function>> {
    if !entries_named(db, class, kind.name())?.is_empty()
        || source.contains(Cv::VOLATILE)
        || kind.is_assignment() && !object.is_empty()
    {
        return Ok(None);
    }
    if kind == DefaultConstructor {
        return Ok(is_implicitly_declared(db, class, kind)?.then(|| implicit(class, kind)));
    }
    let moving = implicit(class, kind);
    if kind.is_move() && source.is_empty() && is_implicitly_declared(db, class, kind)? && !is_deleted(db, moving)? {
        return Ok(Some(moving));
    }
    let copying = implicit(class, kind.copying());
    let takes_const = decl::signature(db, copying)?.ty.parameters.iter().all(|it| it.without_reference().is_const());
    Ok(takes_const.then_some(copying))
}

query!(fn select_assignment(object: Type, argument: Type) -> Outcome<Choice<Overload>> = compute_assignment);

fn compute_assignment(db: &Db, object: Type, argument: Type) -> Outcome<Choice<Overload>> {
    let Some(class) = object.class() else { return Ok(Choice::NoneViable) };
    let set = Overloads::new(ASSIGNMENT, lookup::member_functions(db, class, ASSIGNMENT)?, TokenIndex::default());
    let set = Overloads { object: Some(stand_in(object.lvalue_reference())), ..set };
    match Checker::probe(db).choose_function(&set, &[stand_in(argument)]) {
        Ok(chosen) => Ok(Choice::Best(chosen)),
        Err(failure) if failure.hard || failure.is_cycle() => Err(failure),
        Err(failure) if matches!(failure.problem, Problem::Overload(OverloadProblem::AmbiguousCall { .. })) => {
            Ok(Choice::Ambiguous)
        }
        Err(_) => Ok(Choice::NoneViable),
    }
}
