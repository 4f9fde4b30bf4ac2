//! What two declarations of functions with one name must agree or differ in. [basic.scope.scope], [except.spec]

use super::redeclaration::{compare_types, conflict, is_member_twice};
use crate::class;
use crate::decl::{self, DeclarationProblem};
use crate::prelude::*;

pub(super) fn compare_functions(db: &Db, function: Function, before: Function) -> Outcome<()> {
    let (Some(decl), Some(earlier), name) = (function.decl(), before.decl(), function.name()) else { return Ok(()) };
    let is_member_twice = is_member_twice(decl);
    if is_member_twice && crate::overload::mix_ref_qualifiers(db, function, before)? {
        let failure = Failure::from(crate::overload::OverloadProblem::MixedRefQualifiers { name });
        return Err(failure.with_previous(Some(earlier.site())));
    }
    let are_c_functions = (decl.flags & earlier.flags).contains(ItemFlags::C_LINKAGE)
        && function.class().is_none()
        && earlier.is_in_user_code()
        && !(decl.flags | earlier.flags).intersects(ItemFlags::STATIC | ItemFlags::FRIEND)
        && matches!(name, Name::Identifier(_));
    if is_member_twice && have_corresponding_objects(db, function, before)?
        || are_c_functions && decl::correspond(db, function, before) == Ok(false)
    {
        return conflict(DeclarationProblem::Redeclaration { name }, earlier);
    }
    if decl::correspond(db, function, before) != Ok(true)
        || decl::signature(db, function)?.is(FunctionFlags::EXPLICIT_OBJECT)
            != decl::signature(db, before)?.is(FunctionFlags::EXPLICIT_OBJECT)
    {
        return Ok(());
    }
    if decl::are_versions(db, decl, earlier) {
        return Ok(());
    }
    if is_member_twice {
        return conflict(DeclarationProblem::Redeclaration { name }, earlier);
    }
    let (own, other) = (decl::signature(db, function)?, decl::signature(db, before)?);
    compare_types(name, own.ty.result, other.ty.result, earlier)?;
    let is_defined =
        |decl, signature: &Signature| decl::is_definition(db, decl) || signature.is(FunctionFlags::DELETED);
    let is_library = earlier.item.provenance == cxxq_outline::Provenance::Library;
    if is_defined(decl, own) && is_defined(earlier, other) && !is_library {
        return conflict(DeclarationProblem::Redefinition { name }, earlier);
    }
    if !is_library && differ_in_exceptions(db, function, before)? {
        return conflict(DeclarationProblem::ConflictingExceptions { name }, earlier);
    }
    Ok(())
}

/// [except.spec]
fn differ_in_exceptions(db: &Db, function: Function, before: Function) -> Outcome<bool> {
    if function.scope().is_dependent() || decl::is_function_template(db, function) {
        return differ_in_every_instantiation(db, function, before);
    }
    let is_compared = (function.name() != Name::Destructor || db.since(Edition::Cxx11))
        && !decl::signature(db, function)?.is(FunctionFlags::DEFAULTED);
    Ok(is_compared
        && (decl::is_noexcept(db, function)? != decl::is_noexcept(db, before)?
            || !decl::list_same_exceptions(db, function, before)?))
}

/// Whether two member functions have the same parameters, and objects that cannot be told apart although their
/// types differ: one is static, or has the other's implicit object parameter as an explicit one. [basic.scope.scope]
fn have_corresponding_objects(db: &Db, a: Function, b: Function) -> Outcome<bool> {
    let (Ok(first), Ok(second), Some(class)) = (decl::signature(db, a), decl::signature(db, b), a.class()) else {
        return Ok(false);
    };
    let kind = |it: &Signature| it.flags & (FunctionFlags::IMPLICIT_OBJECT | FunctionFlags::EXPLICIT_OBJECT);
    if kind(first) == kind(second)
        || [a, b].into_iter().any(|it| decl::is_function_template(db, it))
        || (first.flags | second.flags).contains(FunctionFlags::CONSTRAINED)
        || (class::non_object_parameters(first), first.ty.variadic)
            != (class::non_object_parameters(second), second.ty.variadic)
        || a.name() == Name::Conversion && first.ty.result != second.ty.result
    {
        return Ok(false);
    }
    let (explicit, implicit) = if first.is(FunctionFlags::EXPLICIT_OBJECT) { (first, second) } else { (second, first) };
    let (own, given) = (class.ty().qualified(implicit.ty.cv), explicit.ty.parameters.first());
    Ok(kind(first).is_empty()
        || kind(second).is_empty()
        || given.is_some_and(|&given| match implicit.ty.ref_qualifier {
            RefQualifier::None => given.without_reference() == own,
            RefQualifier::Lvalue => given == own.lvalue_reference(),
            RefQualifier::Rvalue => given == own.rvalue_reference(),
        }))
}

/// Whether two declarations of a templated function have exception specifications that cannot be equivalent.
fn differ_in_every_instantiation(db: &Db, a: Function, b: Function) -> Outcome<bool> {
    let is_implied = a.name() == Name::Destructor || is_deallocation(a.name());
    let written = |function| -> Outcome<Option<Noexcept>> {
        Ok(match decl::signature(db, function)? {
            it if it.is(FunctionFlags::HAS_EXCEPTION_SPECIFIER) => {
                decl::written_noexcept(db, function).result.clone().ok()
            }
            it => (!is_implied && !it.is(FunctionFlags::DEFAULTED)).then_some(Noexcept::No),
        })
    };
    Ok(match (written(a)?, written(b)?) {
        (Some(Noexcept::Dependent(_)), Some(Noexcept::Dependent(_))) | (None, _) | (_, None) => false,
        (a, b) => a != b,
    })
}

/// Template arguments can give two member functions the same signature. [temp.inst]
pub(super) fn compare_instantiated_members(db: &Db, decl: Decl) -> Outcome<()> {
    let is_plain = |it: Decl| {
        it.kind == EntryKind::Declarator
            && !it.flags.intersects(ItemFlags::TEMPLATE | ItemFlags::HAS_TEMPLATE_HEAD | ItemFlags::FRIEND)
            && decl::is_function(db, it)
            && decl::signature(db, Function::declared(it))
                .is_ok_and(|it| !it.is(FunctionFlags::CONSTRAINED | FunctionFlags::EXPLICIT_OBJECT))
    };
    let Some(name) = decl.name.filter(|_| decl.is_in_user_code() && is_plain(decl)) else {
        return Ok(());
    };
    let earlier = decl::declarations_inside(db, decl.scope, name, EntryKind::Declarator)?.take_while(|&it| it != decl);
    for other in earlier.filter(|&it| is_plain(it)) {
        if decl::correspond(db, Function::declared(decl), Function::declared(other))? {
            return conflict(DeclarationProblem::Redeclaration { name }, other);
        }
    }
    Ok(())
}
