//! A declaration must agree with the earlier ones of its name, and a qualified one must match one of them.
//! [basic.scope.scope], [basic.def.odr], [dcl.meaning.general]

use cxxq_outline::ItemParent;

use super::item::ItemCheck;
use crate::decl::{self, DeclarationProblem};
use crate::diagnostics::GeneralProblem;
use crate::prelude::*;
use crate::{class, lookup, template};

pub(super) fn conflict<T>(problem: DeclarationProblem, earlier: Decl) -> Outcome<T> {
    Err(Failure::from(problem).with_note(GeneralProblem::PreviousDeclaration {}, Some(earlier.site())))
}

impl ItemCheck<'_> {
    pub(super) fn compare_with_earlier(&mut self, decl: Decl) -> Outcome<()> {
        let db = self.db;
        let Some(name) =
            decl.name.filter(|_| !decl.is_friend() && !matches!(decl.kind, EntryKind::ClassMention | EntryKind::Guide))
        else {
            return Ok(());
        };
        if template::has_argument_list(db, decl) || template::specializes_function_template(db, decl) {
            return Ok(());
        }
        let is_forward = decl.kind == EntryKind::Class
            && !decl.flags.intersects(ItemFlags::HAS_CLASS_BODY | ItemFlags::HAS_TEMPLATE_HEAD);
        if self.item.qualifier.is_some() && decl.kind == EntryKind::Alias {
            return Err(super::FormProblem::Malformed { what: "the name of a typedef cannot be qualified" }.into());
        }
        let is_specialized = decl.scope.is_templated() && !decl.scope.is_dependent();
        if self.item.qualifier.is_some()
            && decl.kind == EntryKind::Class
            && decl.flags & (ItemFlags::TEMPLATE | ItemFlags::HAS_CLASS_BODY) == ItemFlags::TEMPLATE
            && !is_specialized
        {
            return Err(DeclarationProblem::QualifiedForward {}.into());
        }
        if self.item.qualifier.is_some() && is_forward {
            let failure = Failure::from(DeclarationProblem::QualifiedForward {});
            return Err(if db.dialect.pedantic_errors { failure } else { failure.tolerated() });
        }
        if self.item.qualifier.is_some() && !matches!(decl.kind, EntryKind::Using { .. } | EntryKind::Enumerator) {
            return self.compare_with_member(decl, name);
        }
        let earlier = decl::rival_entries(db, decl.scope, name, decl)?
            .into_iter()
            .take_while(|it| (it.order, it.at) < (self.item.order, decl.at));
        earlier.map(|entry| Decl::new(decl.scope, entry)).try_for_each(|earlier| compare(db, decl, earlier, name))
    }

    fn compare_with_member(&mut self, decl: Decl, name: Name) -> Outcome<()> {
        let (db, scope) = (self.db, decl.scope);
        if let ItemParent::Namespace(here) = decl.item.parent
            && !std::iter::successors(Some(scope.namespace()), |it| it.parent).any(|it| it == here)
        {
            return Err(DeclarationProblem::NotEnclosing { scope }.into());
        }
        let first = match decl.kind {
            _ if !matches!(decl.item.parent, ItemParent::Namespace(_)) => {
                return Err(DeclarationProblem::NotEnclosing { scope }.into());
            }
            EntryKind::Declarator if decl::is_function(db, decl) => {
                decl::earlier_declarations(db, Function::declared(decl))?.first().and_then(|it| it.decl())
            }
            EntryKind::Declarator if let Scope::Namespace(namespace) = scope => {
                match lookup::qualified(db, namespace, name, lookup::Filter::Ordinary, lookup::Point::END).clone()? {
                    lookup::Found::Variable(variable) => Some(variable.decl),
                    lookup::Found::VariableTemplate(first) => Some(first),
                    _ => None,
                }
            }
            kind @ (EntryKind::Class | EntryKind::Enum) if let Scope::Namespace(namespace) = scope => {
                let home =
                    match lookup::qualified(db, namespace, name, lookup::Filter::Types, lookup::Point::END).clone()? {
                        lookup::Found::Tag(ty) => ty.class().map(|it| it.scope).or(ty.enumeration().map(|it| it.scope)),
                        lookup::Found::Template(TemplateName::Class(template)) => Some(template.scope),
                        // A friend declaration, which lookup does not find, may have declared it.
                        _ if kind == EntryKind::Class && !db.dialect.pedantic_errors => return Ok(()),
                        _ => None,
                    };
                match home
                    .map(|home| decl::declarations_inside(db, home, name, kind))
                    .transpose()?
                    .map(|mut all| all.next())
                {
                    Some(None) => return Ok(()),
                    // The compilers let a class be defined through a using-declaration of it.
                    Some(Some(first)) if !decl::in_inline_set(first.scope.namespace(), namespace) => return Ok(()),
                    first => first.flatten(),
                }
            }
            _ if scope.class().is_none() => return Ok(()),
            kind => decl::declarations_inside(db, scope, name, kind)?.find(|&it| !decl::is_field(db, it)),
        };
        // What a using-declaration brings is not a member.
        let is_member = |it: &Decl| match (it.scope, scope) {
            (Scope::Namespace(home), Scope::Namespace(named)) => decl::in_inline_set(home, named),
            _ => true,
        };
        let first = first.filter(is_member).ok_or(DeclarationProblem::NoMatchingMember { name, scope })?;
        let is_specialization = scope.is_templated() && !scope.is_dependent();
        let others = decl::declarations_outside(db, scope, name)?
            .into_iter()
            .take_while(|it| it.item != decl.item)
            .filter(|&it| !template::has_argument_list(db, it));
        let has_own_head = decl::surroundings(db, decl)?.head.is_some_and(|it| !it.parameters.is_empty());
        if decl.is_out_of_line()
            && (decl.kind != EntryKind::Declarator || !decl::is_function(db, decl))
            && has_own_head != first.flags.contains(ItemFlags::TEMPLATE)
        {
            return Err(super::FormProblem::Disagrees { name, what: "being a template" }.into());
        }
        match is_specialization {
            true if self.checks_form() => super::specialization::check_member_specialization(db, decl, first, name),
            true => Ok(()),
            false => std::iter::once(first).chain(others).try_for_each(|earlier| compare(db, decl, earlier, name)),
        }
    }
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
    let Some(name) = decl.name.filter(|_| decl.item.provenance == cxxq_outline::Provenance::User && is_plain(decl))
    else {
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

/// Two declarations of one class, alias or variable template have the same parameters, and both or neither is
/// constrained.
pub(super) fn compare_heads(db: &Db, decl: Decl, earlier: Decl, name: Name) -> Outcome<()> {
    let (now, before) = (template::Templated::Decl(decl), template::Templated::Decl(earlier));
    if template::heads_match(db, now, before, template::Strictness::Lenient)? {
        return Ok(());
    }
    let failure = Failure::from(super::FormProblem::Disagrees { name, what: "its template parameters or constraints" });
    Err(failure.with_note(GeneralProblem::PreviousDeclaration {}, Some(earlier.site())))
}

fn compare(db: &Db, decl: Decl, earlier: Decl, name: Name) -> Outcome<()> {
    use EntryKind::*;
    let is_template = |decl: Decl| decl.flags.contains(ItemFlags::TEMPLATE);
    let is_member_twice = decl.scope.class().is_some() && !decl.is_out_of_line();
    let redeclared = || conflict(DeclarationProblem::Redeclaration { name }, earlier);
    match (earlier.kind, decl.kind) {
        (Using { .. }, _) | (_, Using { .. }) if decl.item.provenance == cxxq_outline::Provenance::User => {
            super::using::compare_with_using(db, decl, earlier, name)
        }
        (NamespaceAlias, NamespaceAlias) => {
            match (&lookup::used_namespace(db, decl).result, &lookup::used_namespace(db, earlier).result) {
                (Ok(now), Ok(before)) if now != before => redeclared(),
                _ => Ok(()),
            }
        }
        (Namespace(namespace), NamespaceAlias) => match lookup::used_namespace(db, decl).result {
            Ok(target) if target != namespace => redeclared(),
            _ => Ok(()),
        },
        (Class, Class) | (Enum, Enum) if is_member_twice && decl.access != earlier.access => {
            Err(super::FormProblem::Disagrees { name, what: "its access" }.into())
        }
        (Class, Class)
            if is_member_twice && db.dialect.pedantic_errors && !decl.flags.contains(ItemFlags::HAS_CLASS_BODY) =>
        {
            redeclared()
        }
        (Class, Class) if is_union(db, decl)? != is_union(db, earlier)? => {
            Err(super::FormProblem::Disagrees { name, what: "being a union" }.into())
        }
        (ClassMention | Using { .. }, _) | (_, Using { .. }) | (Namespace(_), Namespace(_)) => Ok(()),
        (Class, Class) if is_template(decl) != is_template(earlier) && !decl.is_out_of_line() => redeclared(),
        (Class, Class) if (decl.flags & earlier.flags).contains(ItemFlags::HAS_CLASS_BODY) => {
            conflict(DeclarationProblem::Redefinition { name }, earlier)
        }
        (Class, Class) if is_template(decl) && is_template(earlier) => compare_heads(db, decl, earlier, name),
        (Class, Class) => Ok(()),
        (Enum, Enum) => {
            let (now, before) = (decl::enum_specifier(db, decl)?, decl::enum_specifier(db, earlier)?);
            match (&decl::fixed_type(db, decl).result, &decl::fixed_type(db, earlier).result) {
                _ if now.enumerators.is_some() && before.enumerators.is_some() => {
                    conflict(DeclarationProblem::Redefinition { name }, earlier)
                }
                (Ok(a), Ok(b)) if a != b || now.scoped != before.scoped => redeclared(),
                _ => Ok(()),
            }
        }
        (Class | Enum, Declarator | Enumerator | Binding) | (Declarator | Enumerator | Binding, Class | Enum)
            if !is_template(decl) && !is_template(earlier) =>
        {
            Ok(())
        }
        (Class | Enum, Declarator) if !is_template(earlier) && decl::is_function(db, decl) => Ok(()),
        (Declarator, Class | Enum) if !is_template(decl) && decl::is_function(db, earlier) => Ok(()),
        (Alias, Alias) if is_member_twice => redeclared(),
        (Alias | Class | Enum, Alias | Class | Enum) if !is_template(decl) && !is_template(earlier) => {
            compare_types(name, named_type(db, decl)?, named_type(db, earlier)?, earlier)
        }
        (Alias, Alias) if is_template(decl) && is_template(earlier) => {
            compare_heads(db, decl, earlier, name)?;
            compare_types(name, named_type(db, decl)?, named_type(db, earlier)?, earlier)
        }
        (Declarator, Declarator) => match (decl::is_function(db, decl), decl::is_function(db, earlier)) {
            (true, true) => {
                compare_functions(db, Function::declared(decl), Function::declared(earlier), is_member_twice)
            }
            (false, false) if !is_member_twice => compare_variables(db, decl, earlier, name),
            _ => redeclared(),
        },
        _ => redeclared(),
    }
}

fn is_union(db: &Db, decl: Decl) -> Outcome<bool> {
    Ok(class::class_specifier(db, decl)?.key == ClassKey::Union)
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

fn named_type(db: &Db, decl: Decl) -> Outcome<Type> {
    match decl.kind {
        EntryKind::Class => Ok(class::declared_class(db, decl)?.ty()),
        EntryKind::Enum => Ok(decl::declared_enum(db, decl).ty()),
        _ => decl::alias_type(db, decl, None),
    }
}

pub(super) fn declared_type(db: &Db, decl: Decl) -> Outcome<Type> {
    let declared = &decl::declared_variable(db, Variable::intern(VariableData { decl, args: None })).result;
    declared.as_ref().map(|it| it.ty).map_err(|_| Failure::silent())
}

pub(super) fn compare_types(name: Name, now: Type, before: Type, earlier: Decl) -> Outcome<()> {
    let agree = match earlier.kind {
        EntryKind::Declarator => decl::are_compatible(now, before),
        _ => now == before || !decl::is_comparable(now) || !decl::is_comparable(before),
    };
    if agree {
        return Ok(());
    }
    conflict(DeclarationProblem::ConflictingType { name, now, before }, earlier)
}

fn compare_variables(db: &Db, decl: Decl, earlier: Decl, name: Name) -> Outcome<()> {
    let info = |decl| {
        decl::declared_variable(db, Variable::intern(VariableData { decl, args: None }))
            .result
            .as_ref()
            .map_err(|_| Failure::silent())
    };
    match (decl.flags.contains(ItemFlags::TEMPLATE), earlier.flags.contains(ItemFlags::TEMPLATE)) {
        (true, true) => compare_heads(db, decl, earlier, name)?,
        (now, before) if now != before && !decl.is_out_of_line() => {
            return conflict(DeclarationProblem::Redeclaration { name }, earlier);
        }
        _ => {}
    }
    let own = Variable::intern(VariableData { decl, args: None });
    let ty = match info(decl)?.ty {
        open if open.has_placeholder() => decl::initialization(db, own).result.as_ref().map_or(open, |it| it.ty),
        ty => ty,
    };
    compare_types(name, ty, info(earlier)?.ty, earlier)?;
    let added = info(decl)?.flags - info(earlier)?.flags;
    if decl.scope.class().is_none() && decl::initializes(db, earlier) && !decl::initializes(db, decl) {
        let late = added & (SpecifierFlags::INLINE | SpecifierFlags::CONSTINIT);
        super::forbid(late, "a variable that is already defined without it")?;
    }
    if info(earlier)?.flags.contains(SpecifierFlags::CONSTINIT)
        && decl::initializes(db, decl)
        && !decl.flags.contains(ItemFlags::TEMPLATE)
    {
        crate::consteval::variable_value(db, own)?;
    }
    if (info(decl)?.flags ^ info(earlier)?.flags).contains(SpecifierFlags::THREAD_LOCAL) {
        return Err(super::FormProblem::Disagrees { name, what: "being thread_local" }.into());
    }
    if earlier.flags.contains(ItemFlags::EXTERN) || !info(earlier)?.ty.is_const() {
        super::function::check_linkage(decl, earlier, name)?;
    }
    let is_inline_member =
        info(earlier)?.flags & (SpecifierFlags::INLINE | SpecifierFlags::CONSTEXPR) == SpecifierFlags::INLINE;
    if is_inline_member && decl.is_out_of_line() && !earlier.is_out_of_line() {
        return conflict(DeclarationProblem::Redefinition { name }, earlier);
    }
    // A static member that is initialized in its class may still be defined outside it, without an initializer.
    let completes_member = earlier.scope.class().is_some()
        && !earlier.is_out_of_line()
        && decl::declarator_of(db, decl)?.1.initializer.is_none();
    if decl::initializes(db, decl) && decl::initializes(db, earlier) && !completes_member {
        conflict(DeclarationProblem::Redefinition { name }, earlier)
    } else {
        Ok(())
    }
}

pub(super) fn compare_functions(db: &Db, function: Function, before: Function, is_member_twice: bool) -> Outcome<()> {
    let (Some(decl), Some(earlier), name) = (function.decl(), before.decl(), function.name()) else { return Ok(()) };
    if is_member_twice && crate::overload::mix_ref_qualifiers(db, function, before)? {
        let failure = Failure::from(crate::overload::OverloadProblem::MixedRefQualifiers { name });
        return Err(failure.with_note(GeneralProblem::PreviousDeclaration {}, Some(earlier.site())));
    }
    let are_c_functions = (decl.flags & earlier.flags).contains(ItemFlags::C_LINKAGE)
        && function.class().is_none()
        && earlier.item.provenance == cxxq_outline::Provenance::User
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
    let is_pattern = function.scope().is_dependent() || decl::is_function_template(db, function);
    if is_pattern && !is_library && differ_in_every_instantiation(db, function, before)? {
        return conflict(DeclarationProblem::ConflictingExceptions { name }, earlier);
    }
    let is_compared = !is_library && (name != Name::Destructor || db.since(Edition::Cxx11)) && !is_pattern;
    if is_compared
        && !own.is(FunctionFlags::DEFAULTED)
        && (decl::is_noexcept(db, function)? != decl::is_noexcept(db, before)?
            || !decl::list_same_exceptions(db, function, before)?)
    {
        return conflict(DeclarationProblem::ConflictingExceptions { name }, earlier);
    }
    Ok(())
}

/// Whether two declarations of a templated function have exception specifications that cannot be equivalent.
fn differ_in_every_instantiation(db: &Db, a: Function, b: Function) -> Outcome<bool> {
    let is_implied = matches!(a.name(), Name::Destructor | Name::Operator(Operator::Delete | Operator::DeleteArray));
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
