//! What is required of a function's declaration, by itself and beside the earlier ones.
//! [dcl.fct], [dcl.constexpr], [class.ctor.general], [class.dtor]

use hir::{SegmentName, TypeSpecifier};

use super::FormProblem;
use super::default_argument::check_default_arguments;
use crate::decl::{self, FunctionSyntax};
use crate::lookup::{Filter, Found, segment_name};
use crate::prelude::*;
use crate::{class, template};

/// For a declaration in the user's code whose signature has no error. `earlier` are the function's declarations that
/// the same scope has before it.
pub(crate) fn check_function_form(db: &Db, function: Function, earlier: &[Function]) -> Outcome<()> {
    let syntax @ FunctionSyntax::Declared(decl, specifiers, init) = decl::function_syntax(db, function)? else {
        return Ok(());
    };
    let (signature, Some(name)) = (decl::signature(db, function)?, decl.name) else { return Ok(()) };
    let is_qualified = init.declarator.name.as_ref().is_some_and(|path| !path.qualifier.segments.is_empty());
    check_requires_clause(db, function, signature)?;
    if decl.is_friend() && is_qualified {
        return check_default_arguments(db, function, syntax, &[]);
    }
    check_qualifiers(function, name, signature)?;
    check_special_form(db, decl, specifiers, init, signature)?;
    check_specified_result(name, specifiers, signature)?;
    check_default_arguments(db, function, syntax, earlier)?;
    if decl.flags.contains(ItemFlags::HAS_FUNCTION_BODY) {
        check_defined_types(db, function, signature)?;
    }
    // An explicit specialization of a member need not agree with its template. [temp.expl.spec]
    let specializes_member = decl.is_out_of_line() && decl.scope.is_specialized();
    let is_defined = decl::is_definition(db, decl) || signature.is(FunctionFlags::DELETED);
    if decl.is_out_of_line() && !is_defined && !specializes_member && !template::specializes_function_template(db, decl)
    {
        return Err(FormProblem::Malformed { what: "outside its class, a member function can only be defined" }.into());
    }
    match earlier.first() {
        Some(&first) if !specializes_member => {
            compare_with_first(db, function, first).map_err(|failure| failure.with_previous(first.site()))
        }
        _ => Ok(()),
    }
}

/// [dcl.decl.general], [temp.friend]
fn check_requires_clause(db: &Db, function: Function, signature: &Signature) -> Outcome<()> {
    let Some(decl) = function.decl().filter(|_| signature.is(FunctionFlags::CONSTRAINED)) else { return Ok(()) };
    let what = match decl.flags.intersects(ItemFlags::TEMPLATE | ItemFlags::HAS_TEMPLATE_HEAD) {
        false if !decl.scope.is_templated() => "only a template or a member of one can have a requires-clause",
        false if decl.is_friend() && !decl::is_definition(db, decl) && !signature.is(FunctionFlags::DELETED) => {
            "a friend that has a requires-clause and is no template must be defined here"
        }
        _ => return Ok(()),
    };
    Err(FormProblem::Malformed { what }.into())
}

fn check_qualifiers(function: Function, name: Name, signature: &Signature) -> Outcome<()> {
    let has_explicit_object = signature.is(FunctionFlags::EXPLICIT_OBJECT);
    let is_static = function.decl().is_some_and(|decl| decl.flags.contains(ItemFlags::STATIC));
    let what = match name {
        _ if function.class().is_none() => "not a member function",
        Name::Constructor => "a constructor",
        Name::Destructor => "a destructor",
        _ if has_explicit_object && !is_static => "a function with an explicit object parameter",
        _ if !signature.is(FunctionFlags::IMPLICIT_OBJECT) => "static",
        _ => return Ok(()),
    };
    if !signature.ty.cv.is_empty() || signature.ty.ref_qualifier != RefQualifier::None {
        return Err(FormProblem::Qualifiers { name, what }.into());
    }
    if has_explicit_object
        && (function.class().is_none() || is_static || matches!(name, Name::Constructor | Name::Destructor))
    {
        let why = "needs a non-static member function that is no constructor or destructor";
        return Err(FormProblem::ExplicitObject { why }.into());
    }
    Ok(())
}

/// [class.conv.fct], [dcl.constexpr], [dcl.type.class.deduct]
fn check_specified_result(name: Name, specifiers: &hir::Specifiers, signature: &Signature) -> Outcome<()> {
    let what = match name {
        Name::Conversion if !specifiers.cv.is_empty() => "all of a conversion function's type comes after 'operator'",
        _ if is_allocation_or_deallocation(name) && signature.is(FunctionFlags::CONSTEVAL) => {
            "an allocation or deallocation function cannot be consteval"
        }
        _ if matches!(signature.ty.result.kind(), TypeKind::Placeholder(Placeholder::Template(_))) => {
            "the template arguments of a return type are not deduced"
        }
        _ => return Ok(()),
    };
    Err(FormProblem::Malformed { what }.into())
}

/// [class.ctor.general], [class.dtor]
fn check_special_form(
    db: &Db,
    decl: Decl,
    specifiers: &hir::Specifiers,
    init: &hir::InitDeclarator,
    signature: &Signature,
) -> Outcome<()> {
    let is_destructor = decl.name == Some(Name::Destructor);
    if !is_destructor && decl.name != Some(Name::Constructor) {
        return Ok(());
    }
    let names_other = init.declarator.name.as_ref().is_some_and(|path| destroys_other_class(db, decl, path));
    let has_arguments = init.declarator.name.as_ref().is_some_and(|path| path.last.arguments.is_some());
    let what = match specifiers.ty {
        _ if decl.scope.class().is_none() || decl.is_friend() => "be declared without its class",
        TypeSpecifier::None if specifiers.cv.is_empty() && signature.ty.result == Type::VOID => match is_destructor {
            _ if specifiers.flags.contains(SpecifierFlags::STATIC) => "be static",
            false if has_arguments && decl.is_out_of_line() && decl.is_template() => {
                "have template arguments after its name"
            }
            true if signature.is(FunctionFlags::CONSTEXPR) && !db.since(Edition::Cxx20) => "be constexpr before C++20",
            true if names_other => "have a name other than that of its class",
            true if !signature.ty.parameters.is_empty() || signature.ty.variadic => "have parameters",
            true if decl.is_template() && !decl.is_out_of_line() => "be a template",
            true if signature.is(FunctionFlags::CONSTEVAL) => "be consteval",
            _ => return Ok(()),
        },
        _ => "have a return type",
    };
    Err(if is_destructor { FormProblem::Destructor { what } } else { FormProblem::Constructor { what } }.into())
}

/// Whether the declared name is that of a destructor, and something other than its class follows the `~`.
fn destroys_other_class(db: &Db, decl: Decl, path: &hir::Path) -> bool {
    let SegmentName::Destructor(named) = &path.last.name else { return false };
    if !decl.is_out_of_line() {
        let own = decl.scope.class().and_then(Class::name);
        return !matches!(named.name, SegmentName::Identifier(name) if Some(name) == own);
    }
    // A typedef may name the class.
    let meaning = || {
        let checker = Checker::of_head(db, decl, decl::scope_env(db, decl.scope).ok()?);
        checker.lookup_unqualified(segment_name(named), Filter::Types).ok().map(|it| it.found)
    };
    !decl.scope.is_templated()
        && path.qualifier.segments.last().is_some_and(|it| it.name != named.name)
        && matches!(meaning(), Some(Found::Tag(_) | Found::Nothing))
}

/// [dcl.fct.def.general], [dcl.constexpr]
fn check_defined_types(db: &Db, function: Function, signature: &Signature) -> Outcome<()> {
    let is_pattern = function.scope().is_templated() || decl::is_function_template(db, function);
    let is_constexpr = signature.is(FunctionFlags::CONSTEXPR) && !is_pattern;
    for ty in signature.ty.parameters.into_iter().chain([signature.ty.result]) {
        let Some(class) = ty.class().filter(|_| !ty.is_dependent()) else { continue };
        if class::is_abstract(db, class)? {
            return Err(FormProblem::AbstractInDefinition { ty }.into());
        }
        if is_constexpr && !db.since(Edition::Cxx23) && class::is_complete(db, ty)? && !class::is_literal_type(db, ty)?
        {
            return Err(FormProblem::ConstexprSignature { ty }.into());
        }
    }
    match (function.name(), function.class()) {
        (Name::Identifier(_), _) if is_constexpr && signature.ty.result.is_void() && !db.since(Edition::Cxx14) => {
            Err(FormProblem::NeedsEdition { what: "a constexpr function that returns 'void'", edition: "C++14" }.into())
        }
        (Name::Constructor | Name::Destructor, Some(class))
            if is_constexpr && !class::virtual_bases(db, class)?.is_empty() =>
        {
            Err(FormProblem::ConstexprVirtualBase { class }.into())
        }
        _ => Ok(()),
    }
}

fn compare_with_first(db: &Db, function: Function, first: Function) -> Outcome<()> {
    let (Some(decl), Some(earlier), name) = (function.decl(), first.decl(), function.name()) else { return Ok(()) };
    let (own, other) = (decl::signature(db, function)?, decl::signature(db, first)?);
    if own.is(FunctionFlags::DELETED) && !other.is(FunctionFlags::DELETED) {
        return Err(FormProblem::DeletedLate { name }.into());
    }
    let constness = FunctionFlags::CONSTEXPR | FunctionFlags::CONSTEVAL;
    let (result, earlier_result) = (own.ty.result, other.ty.result);
    let is_deduced = result.has_placeholder() || earlier_result.has_placeholder();
    let what = match (own.flags & constness, other.flags & constness) {
        _ if earlier.item.provenance != decl.item.provenance => return Ok(()),
        (now, before) if now != before => "being constexpr or consteval",
        _ if is_deduced && result != earlier_result && !result.is_dependent() => "its declared return type",
        _ if own.is(FunctionFlags::NORETURN)
            && !other.is(FunctionFlags::NORETURN)
            && has_standard_attribute(db, decl) =>
        {
            "being [[noreturn]]"
        }
        _ => return check_linkage(decl, earlier, name),
    };
    Err(FormProblem::Disagrees { name, what }.into())
}

/// GNU's spelling of an attribute may be added by any declaration.
fn has_standard_attribute(db: &Db, decl: Decl) -> bool {
    use cxxq_syntax::TokenKind::LBracket;
    decl::item(db, decl.item).is_ok_and(|item| {
        item.head
            .windows(3)
            .any(|it| it[0].kind == LBracket && it[1].kind == LBracket && it[2].text.as_str() == "noreturn")
    })
}

/// A later declaration cannot change the linkage that the first one gave. [dcl.stc], [dcl.link]
pub(super) fn check_linkage(decl: Decl, first: Decl, name: Name) -> Outcome<()> {
    let Scope::Namespace(namespace) = decl.scope else { return Ok(()) };
    let added = decl.flags - first.flags;
    let what = match added {
        _ if is_internal_namespace(namespace) || first.flags.contains(ItemFlags::STATIC) => return Ok(()),
        _ if added.contains(ItemFlags::STATIC) => "being static",
        _ if added.contains(ItemFlags::C_LINKAGE)
            && (decl.flags.contains(ItemFlags::FUNCTION) || namespace.parent.is_some()) =>
        {
            "its language linkage"
        }
        _ => return Ok(()),
    };
    Err(FormProblem::Disagrees { name, what }.into())
}
