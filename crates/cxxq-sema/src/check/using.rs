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
        let clashes = try_any(targets(db, using), |&target| clashes(db, target, other))?;
        return if clashes { Err(FormProblem::UsingConflict { name }.into()) } else { Ok(()) };
    }
    let is_known = |found: &Found| !matches!(found, Found::Dependent { .. } | Found::Failed);
    let repeats = targets(db, using).iter().filter(|it| is_known(it)).any(|it| targets(db, other).contains(it));
    let is_rival = |&own: &Found| try_any(targets(db, other), |&earlier| are_rivals(db, own, earlier));
    if try_any(targets(db, using), is_rival)? {
        return Err(FormProblem::UsingConflict { name }.into());
    }
    // Dependent ones repeat when their tokens do.
    let repeats =
        repeats || decl.item != earlier.item && decl::item(db, decl.item)?.head == decl::item(db, earlier.item)?.head;
    if repeats && decl.scope.class().is_some() { Err(FormProblem::RepeatedUsing { name }.into()) } else { Ok(()) }
}

/// Whether two using-declarations bring entities that cannot share a name in one scope. [basic.scope.scope]
fn are_rivals(db: &Db, a: Found, b: Found) -> Outcome<bool> {
    let is_value = |it| matches!(it, Found::Variable(_) | Found::Enumerator(_) | Found::Field(_));
    let is_type = |it| matches!(it, Found::Tag(_) | Found::Alias(_) | Found::Type(_) | Found::Template(_));
    let is_dependent = |it| matches!(it, Found::Alias(alias) if alias.scope.is_dependent());
    let hides = |a, b| matches!(a, Found::Tag(_)) && is_value(b);
    let is_known = |it| (is_value(it) || is_type(it)) && !is_dependent(it);
    Ok(is_known(a) && is_known(b) && !hides(a, b) && !hides(b, a) && !lookup::are_same(db, a, b)?)
}

/// Its enumerators must not clash with the other names of its scope. [enum.udecl]
pub(super) fn check_using_enum(db: &Db, using: Decl, owner: Enum) -> Outcome<()> {
    let scope = using.scope;
    if decl::enum_specifier(db, decl::enum_declaration(db, owner).clone()?)?.enumerators.is_none() {
        return Err(decl::DeclarationProblem::Incomplete { ty: owner.ty() }.into());
    }
    let siblings = match scope {
        Scope::Namespace(namespace) => &lookup::entries(db, cxxq_outline::IndexKey::Transparent(namespace))[..],
        Scope::Class(class) => class::members(db, class)?.map_or(&[][..], |it| it.transparent()),
        Scope::Block(_) => &[],
    };
    let earlier =
        siblings.iter().filter(|it| it.kind == EntryKind::UsingEnum && decl::precedes(db, it.item, using.item));
    let earlier: Vec<Enum> =
        earlier.filter_map(|it| lookup::used_enum(db, Decl::new(scope, it)).result.clone().ok()).collect();
    for (name, _) in decl::enumerators_of(db, owner)? {
        let name = Name::Identifier(name);
        let clash = Failure::from(FormProblem::UsingConflict { name });
        let repeats = |&other: &Enum| {
            (other != owner || scope.class().is_some()) && decl::enumerator_named(db, other, name).is_some()
        };
        if earlier.iter().any(repeats) {
            return Err(clash);
        }
        for entry in decl::entries_inside(db, scope, name)? {
            let other = Decl::new(scope, entry);
            let is_rival = match entry.kind {
                EntryKind::Enumerator => decl::declared_enum(db, other) != owner,
                kind => matches!(kind, EntryKind::Declarator | EntryKind::Alias),
            };
            if is_rival {
                return Err(if decl::precedes(db, using.item, entry.item) {
                    clash.located(other.site())
                } else {
                    clash
                });
            }
        }
    }
    Ok(())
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
                && try_any(functions, |Overload { function, .. }| {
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
        Found::Alias(alias) if own.kind == EntryKind::Alias && !own.is_template() => {
            own.scope.class().is_none() && decl::alias_type(db, alias, None)? != decl::alias_type(db, own, None)?
        }
        Found::Alias(_) => is_value,
        Found::Template(TemplateName::Class(template)) => is_value && !is_function && template.scope != own.scope,
        _ => false,
    })
}

/// Constructors are inherited only from a direct base.
pub(super) fn check_inheritance(db: &Db, using: Decl) -> Outcome<()> {
    let Some(class) = using.scope.class() else { return Ok(()) };
    if class::has_dependent_base(db, class)? {
        return Ok(());
    }
    for target in targets(db, using) {
        if let Found::Injected(base) = *target
            && class::bases(db, class)?.iter().all(|it| it.class != base)
        {
            return Err(FormProblem::IndirectInheritance { base, class }.into());
        }
    }
    Ok(())
}
