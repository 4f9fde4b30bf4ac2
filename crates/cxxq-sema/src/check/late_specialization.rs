//! An explicit specialization must be declared before the first use that would instantiate it. [temp.expl.spec]

use cxxq_outline::IndexKey;

use super::FormProblem;
use crate::diagnostics::Problem;
use crate::prelude::*;
use crate::{class, decl, lookup, template};

/// Whether one item stands in an earlier namespace-scope declaration than the other.
fn is_wholly_before(db: &Db, a: ItemId, b: ItemId) -> bool {
    decl::precedes(db, outermost_item(a), outermost_item(b))
}

/// The explicit specializations of a variable template's specialization, or of a static member of a class's.
pub(super) fn variable_specializations(db: &Db, variable: Variable) -> Outcome<impl Iterator<Item = Decl>> {
    let (scope, name) = (variable.decl.scope, variable.decl.name.ok_or_else(Failure::silent)?);
    let all: SmallVec<[Decl; 2]> = match variable.args {
        Some(args) => {
            let all = template::specializations_of(db, template::Primary::Variable(variable.decl));
            all.iter().filter(|it| it.args == args).map(|it| it.decl).collect()
        }
        None => decl::declarations_outside(db, scope, name)?,
    };
    Ok(all.into_iter().filter(|it| it.is_explicit_specialization()))
}

/// The error in a use of a function or variable, outside templates, that its explicit specialization comes after.
pub(crate) fn late_specialization(db: &Db, need: Need, site: Site) -> Option<Failure> {
    let name = match need {
        Need::Function(function) if need.is_instantiation() => function.name(),
        Need::Variable(variable) if need.is_instantiation() => variable.decl.name?,
        _ => return None,
    };
    let last = lookup::entries(db, IndexKey::Specializations(name)).last()?;
    if !is_wholly_before(db, site.item, last.item) {
        return None;
    }
    // Any other failure is reported where it arises.
    check_use(db, need, site)
        .err()
        .filter(|it| matches!(it.problem, Problem::Form(FormProblem::SpecializedLate { .. })))
}

fn check_use(db: &Db, need: Need, site: Site) -> Outcome<()> {
    match need {
        Need::Function(function) if function.decl().is_some() => {
            let all = template::explicit_specializations(db, function)?.unwrap_or_default();
            check_declared_before(db, all.iter().filter_map(|it| it.decl()), site)
        }
        // GCC lets a member that the template does not define be specialized later.
        Need::Variable(variable) => {
            let (scope, name) = (variable.decl.scope, variable.decl.name.ok_or_else(Failure::silent)?);
            let is_generic = |it: &Decl| it.flags.contains(ItemFlags::TEMPLATE);
            if decl::initializes(db, variable.decl) && variable.args.is_some()
                || decl::declarations_outside(db, scope, name)?.iter().any(is_generic)
            {
                check_declared_before(db, variable_specializations(db, variable)?, site)?;
            }
            Ok(())
        }
        _ => Ok(()),
    }
}

/// If there are declarations of an explicit specialization, one must come before its use.
fn check_declared_before(db: &Db, declarations: impl Iterator<Item = Decl>, use_site: Site) -> Outcome<()> {
    let earlier = |a: Decl, b: Decl| if is_wholly_before(db, b.item, a.item) { b } else { a };
    let Some(first) = declarations.reduce(earlier) else { return Ok(()) };
    match first.name {
        Some(name) if is_wholly_before(db, use_site.item, first.item) && first.is_in_user_code() => {
            let failure = Failure::from(FormProblem::SpecializedLate { name }).located(first.site());
            Err(failure.with_note(FormProblem::InstantiatedHere {}, Some(use_site)).hardened())
        }
        _ => Ok(()),
    }
}

/// For a class that must be complete at `site`, though its definition comes later: fails if that definition is an
/// explicit specialization that nothing has declared yet, so that the template would be instantiated instead.
pub(crate) fn specialized_after_use(db: &Db, class: Class, definition: &class::Definition, site: Site) -> Outcome<()> {
    let (Some(name), false) = (class.name(), definition.instantiated || !Scope::Class(class).is_templated()) else {
        return Ok(());
    };
    let (specializations, pattern): (Vec<_>, _) = match (class.template(), class.args) {
        (Some(template), Some(args)) => {
            let all = template::specializations_of(db, template::Primary::Class(template));
            let own = all.iter().filter(|it| it.args == args).map(|it| it.decl).collect();
            (own, class::primary_definition(db, template.scope, template.name)?)
        }
        _ => {
            let all = class::class_declarations(db, class.scope, name).as_ref()?.iter().copied();
            let is_own = |it: &Decl| it.is_out_of_line() && decl::pattern_scope(db, it.item) == Ok(class.scope);
            let mut others = all.clone().filter(|it| !is_own(it));
            (all.filter(is_own).collect(), others.find(|it| it.flags.contains(ItemFlags::HAS_CLASS_BODY)))
        }
    };
    match pattern {
        Some(pattern) if is_wholly_before(db, pattern.item, site.item) => {
            check_declared_before(db, specializations.into_iter(), site)
        }
        _ => Ok(()),
    }
}
