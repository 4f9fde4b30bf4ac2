//! A partial or explicit specialization must agree with its template, and differ from the other specializations.
//! [temp.spec.partial], [temp.expl.spec]

use cxxq_outline::ItemParent;

use super::FormProblem;
use super::redeclaration::{compare_types, conflict, declared_type, is_union};
use super::template::malformed;
use crate::class;
use crate::decl::{self, DeclarationProblem};
use crate::prelude::*;
use crate::template::{self, Primary, Specialization, Strictness, TemplateProblem, Templated};

/// A specialization or explicit instantiation stands in a namespace around its template. Without a qualifier it
/// stands in that template's own, or in one that its own is inline in.
pub(super) fn check_place(db: &Db, decl: Decl, template_scope: Scope) -> Outcome<()> {
    let (ItemParent::Namespace(here), home) = (decl.item.parent, template_scope.namespace()) else { return Ok(()) };
    let fits = match decl::item(db, decl.item)?.qualifier {
        None if db.since(Edition::Cxx11) => decl::in_inline_set(home, here),
        _ => is_within(home, here),
    };
    if fits { Ok(()) } else { Err(DeclarationProblem::NotEnclosing { scope: template_scope }.into()) }
}

/// `decl` says `union` just if the template does.
pub(super) fn check_class_key(db: &Db, decl: Decl, template: ClassTemplate) -> Outcome<()> {
    match class::class_declarations(db, template.scope, template.name).as_ref()?.first() {
        Some(&first) if is_union(db, first)? != is_union(db, decl)? => {
            Err(FormProblem::Disagrees { name: Name::Identifier(template.name), what: "being a union" }.into())
        }
        _ => Ok(()),
    }
}

fn is_definition(db: &Db, decl: Decl) -> bool {
    match decl.kind {
        EntryKind::Class => decl.flags.contains(ItemFlags::HAS_CLASS_BODY),
        _ if decl::is_function(db, decl) => decl::is_definition(db, decl),
        _ => decl::initializes(db, decl),
    }
}

/// Of the declarations of one specialization, only one may define it.
fn check_defined_once(db: &Db, decl: Decl, all: impl IntoIterator<Item = Decl>) -> Outcome<()> {
    let Some(name) = decl.name.filter(|_| is_definition(db, decl)) else { return Ok(()) };
    for other in all.into_iter().filter(|it| it.item.provenance == decl.item.provenance) {
        let is_comparable = matches!(other.item.parent, ItemParent::Namespace(_))
            == matches!(decl.item.parent, ItemParent::Namespace(_));
        if is_comparable && decl::precedes(db, other.item, decl.item) && is_definition(db, other) {
            return conflict(DeclarationProblem::Redefinition { name }, other);
        }
    }
    Ok(())
}

/// For a class or a variable whose name has template arguments.
pub(super) fn check_specialization(db: &Db, decl: Decl) -> Outcome<()> {
    if decl.is_friend() {
        return malformed("a friend declaration cannot declare a specialization");
    }
    let Ok(found) = &template::specialization(db, decl, None).result else { return Ok(()) };
    let (scope, _) = found.primary.scope_and_name();
    check_place(db, decl, scope)?;
    if let Primary::Class(template) = found.primary {
        check_class_key(db, decl, template)?;
    }
    let all = template::specializations_of(db, found.primary);
    let alike = all.iter().filter(|it| it.args == found.args && it.decl != decl).map(|it| it.decl);
    if !decl.is_template() {
        return check_defined_once(db, decl, alike.filter(|_| !scope.is_dependent()));
    }
    check_partial(db, found)?;
    // Arguments that aliases make equal may still fail to substitute differently.
    let is_same = |&other: &Decl| {
        template::heads_match(db, Templated::Decl(decl), Templated::Decl(other), Strictness::Exact) == Ok(true)
            && written_arguments(db, decl) == written_arguments(db, other)
    };
    check_defined_once(db, decl, alike.filter(is_same))
}

fn written_arguments(db: &Db, decl: Decl) -> Outcome<Fingerprint> {
    let span = Span { start: decl.at, end: decl::declared_name(db, decl)?.span.end };
    decl::check_head(db, decl, None, |checker, _| checker.fingerprint(span)).result
}

fn check_partial(db: &Db, partial: &Specialization) -> Outcome<()> {
    let own = template::parameters(db, Templated::Decl(partial.decl))?;
    if let Some(position) = template::undeducible_parameter(own, partial.args) {
        return Err(TemplateProblem::Undeducible { position }.into());
    }
    let primary = match partial.primary {
        Primary::Class(template) => template::class_parameters(db, template)?,
        Primary::Variable(template) => template::parameters(db, Templated::Decl(template))?,
    };
    let written = decl::declared_name(db, partial.decl)?.last.arguments.as_deref().unwrap_or_default();
    let is_bare = |argument: &hir::TemplateArgument| match &argument.value {
        hir::TemplateArgumentValue::Name(path) => path.last.arguments.is_none(),
        _ => false,
    };
    let has_template_parameter = own.infos.iter().any(|it| it.sort == template::Sort::Template);
    if partial.args == primary.identity && !own.is_constrained && !has_template_parameter && written.iter().all(is_bare)
    {
        return malformed("this partial specialization is no more specialized than its template");
    }
    let has_dependent_type = |(info, arg): (&template::ParameterInfo, &TemplateArg)| match (info.sort, arg) {
        (template::Sort::Value(ty), TemplateArg::Value(..)) if let TypeKind::Parameter(of) = ty.kind() => {
            of.level == primary.outer.level
                && partial.args.get(usize::from(of.index)).is_some_and(|it| it.is_dependent())
        }
        _ => false,
    };
    if primary.infos.iter().zip(partial.args.iter()).take(written.len()).any(has_dependent_type) {
        return malformed("a partial specialization cannot give a value whose type depends on its own parameters");
    }
    if written.iter().rev().skip(1).any(|it| it.expansion.is_some()) {
        return malformed("a pack expansion must be the last argument of a partial specialization");
    }
    Ok(())
}

/// For an explicit specialization or instantiation, which names `target`.
pub(super) fn compare_with_template(db: &Db, decl: Decl, target: Function) -> Outcome<()> {
    let (own, name) = (Function::declared(decl), target.name());
    check_place(db, decl, target.decl().map_or(target.scope(), Decl::home))?;
    let signature = decl::signature(db, own)?;
    if signature.ty.result.has_placeholder() != decl::signature(db, target)?.ty.result.has_placeholder() {
        return Err(FormProblem::Disagrees { name, what: "its declared return type" }.into());
    }
    let is_implied = name == Name::Destructor
        || is_deallocation(name)
        || signature.is(FunctionFlags::DEFAULTED)
        || decl.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION);
    let is_compared = signature.is(FunctionFlags::HAS_EXCEPTION_SPECIFIER) || !is_implied;
    if is_compared && !decl.scope.is_dependent() && decl::is_noexcept(db, own)? != decl::is_noexcept(db, target)? {
        return Err(DeclarationProblem::ConflictingExceptions { name }.into());
    }
    Ok(())
}

pub(super) fn check_function_specialization(db: &Db, decl: Decl, target: Function) -> Outcome<()> {
    if target.args.is_none() {
        return malformed("this member is no template, so it has one 'template <>' too many");
    }
    compare_with_template(db, decl, target)?;
    let all = template::explicit_specializations(db, target)?.unwrap_or_default();
    let own = Function::declared(decl);
    let is_deleted = |it| decl::signature(db, it).is_ok_and(|it| it.is(FunctionFlags::DELETED));
    if is_deleted(own) && all.first().is_some_and(|&first| !is_deleted(first)) && all.contains(&own) {
        return Err(FormProblem::DeletedLate { name: target.name() }.into());
    }
    let is_own = |it: &Decl| template::specializes_function_template(db, *it);
    check_defined_once(db, decl, all.iter().filter_map(|it| it.decl()).filter(is_own))
}

/// For the explicit specialization of a member of a class template, which the class declares by `first`.
pub(super) fn check_member_specialization(db: &Db, decl: Decl, first: Decl, name: Name) -> Outcome<()> {
    if decl.kind == EntryKind::Declarator && decl::is_function(db, decl) {
        let (own, member) = (Function::declared(decl), Function::declared(first));
        compare_types(name, decl::signature(db, own)?.ty.result, decl::signature(db, member)?.ty.result, first)?;
        return check_defined_once(
            db,
            decl,
            decl::member_specializations(db, member)?.iter().filter_map(|it| it.decl()),
        );
    }
    if decl.kind == EntryKind::Declarator {
        compare_types(name, declared_type(db, decl)?, declared_type(db, first)?, first)?;
    }
    if decl.kind == EntryKind::Enum
        && let (Ok(Some(now)), Ok(Some(before))) =
            (&decl::fixed_type(db, decl).result, &decl::fixed_type(db, first).result)
    {
        compare_types(name, *now, *before, first)?;
    }
    let is_same = |it: &Decl| {
        it.kind == decl.kind
            && decl::pattern_scope(db, it.item) == Ok(decl.scope)
            && !template::has_argument_list(db, *it)
    };
    let others = decl::declarations_outside(db, decl.scope, name)?.into_iter().filter(is_same);
    check_defined_once(db, decl, others.filter(|_| decl.kind != EntryKind::Enum))
}
