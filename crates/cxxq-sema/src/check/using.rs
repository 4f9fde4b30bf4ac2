//! A using-declaration must not clash with the other declarations of its scope. [namespace.udecl]

use super::FormProblem;
use crate::lookup::{self, Found};
use crate::prelude::*;
use crate::{class, decl};

fn targets(db: &Db, using: Decl) -> &[Found] {
    lookup::using_targets(db, using).result.as_deref().unwrap_or_default()
}

/// Compares two declarations of one name in one scope, of which at least one is a using-declaration.
pub(super) fn compare_with_using(db: &Db, decl: Decl, earlier: Decl, name: Name) -> Outcome<()> {
    let is_using = |it: Decl| matches!(it.kind, EntryKind::Using { .. });
    let (using, other) = if is_using(decl) { (decl, earlier) } else { (earlier, decl) };
    if !is_using(other) {
        let clashes = class::any(targets(db, using), |&target| clashes(db, target, other))?;
        return if clashes { Err(FormProblem::UsingConflict { name }.into()) } else { Ok(()) };
    }
    let is_known = |found: &Found| !matches!(found, Found::Dependent { .. } | Found::Failed);
    let repeats = targets(db, using).iter().filter(|it| is_known(it)).any(|it| targets(db, other).contains(it));
    let is_variable =
        |it: &&Found| matches!(it, Found::Variable(variable) if !variable.decl.flags.contains(ItemFlags::C_LINKAGE));
    let variables = [using, other].map(|it| targets(db, it).iter().find(is_variable));
    if matches!(variables, [Some(a), Some(b)] if a != b) {
        return Err(FormProblem::UsingConflict { name }.into());
    }
    // Dependent ones repeat when their tokens do.
    let repeats =
        repeats || decl.item != earlier.item && decl::item(db, decl.item)?.head == decl::item(db, earlier.item)?.head;
    if repeats && decl.scope.class().is_some() { Err(FormProblem::RepeatedUsing { name }.into()) } else { Ok(()) }
}

/// Whether `target`, brought into the scope of `own`, is another entity that cannot share a name with it.
fn clashes(db: &Db, target: Found, own: Decl) -> Outcome<bool> {
    let is_function = own.kind == EntryKind::Declarator && decl::is_function(db, own);
    let is_value = matches!(own.kind, EntryKind::Declarator | EntryKind::Enumerator);
    let have_c_linkage =
        |other: Option<Decl>| other.is_some_and(|it| (it.flags & own.flags).contains(ItemFlags::C_LINKAGE));
    Ok(match target {
        // A member function hides the one that it corresponds to.
        Found::Functions(functions) if is_function => {
            own.scope.class().is_none()
                && class::any(functions, |Overload { function, .. }| {
                    Ok(function
                        .decl()
                        .is_some_and(|it| it.home() != own.scope && it.item.provenance == own.item.provenance)
                        && !have_c_linkage(function.decl())
                        && decl::correspond(db, function, Function::declared(own))?)
                })?
        }
        Found::Variable(variable) => {
            is_value && variable.decl.scope != own.scope && !have_c_linkage(Some(variable.decl))
        }
        Found::Functions(_) | Found::Field(_) => is_value || own.kind == EntryKind::Alias,
        Found::Enumerator(enumerator) => is_value && enumerator.owner.scope != own.scope,
        Found::Tag(ty) if matches!(own.kind, EntryKind::Class | EntryKind::Enum) => {
            ty.class().map(|it| it.scope).or(ty.enumeration().map(|it| it.scope)) != Some(own.scope)
        }
        Found::Alias(alias) if own.kind == EntryKind::Alias && !own.flags.contains(ItemFlags::TEMPLATE) => {
            own.scope.class().is_none() && decl::alias_type(db, alias, None)? != decl::alias_type(db, own, None)?
        }
        _ => false,
    })
}

/// Constructors are inherited only from a direct base.
pub(super) fn check_inheritance(db: &Db, using: Decl) -> Outcome<()> {
    let Some(class) = using.scope.class().filter(|class| !class.is_dependent()) else { return Ok(()) };
    for target in targets(db, using) {
        if let Found::Injected(base) = *target
            && class::bases(db, class)?.iter().all(|it| it.class != base)
        {
            return Err(FormProblem::IndirectInheritance { base, class }.into());
        }
    }
    Ok(())
}
