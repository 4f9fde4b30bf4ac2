//! What the friend declarations of a class name. [class.friend], [temp.friend]

use cxxq_syntax::hir::{DeclarationKind, SegmentName, TypeSpecifier};

use super::{FunctionSyntax, check_function, check_head, correspond, function_syntax, is_function_template, signature};
use crate::lookup::{Context, Filter, Found};
use crate::prelude::*;
use crate::{class, template};

fn declared_path(db: &Db, function: Function) -> Option<&hir::Path> {
    match function_syntax(db, function) {
        Ok(FunctionSyntax::Declared(_, _, init)) => init.declarator.name.as_deref(),
        _ => None,
    }
}

fn friend_declarations(db: &Db, class: Class, name: Name) -> Outcome<impl Iterator<Item = Function>> {
    let entries = class::members(db, class)?.map_or(&[][..], |members| members.friends_named(name));
    let functions = entries.iter().filter(|entry| entry.kind == EntryKind::Declarator);
    Ok(functions.map(move |entry| Function::declared(Decl::new(Scope::Class(class), entry))))
}

/// The functions that the class's friend declarations declare, rather than only refer to.
pub(crate) fn friend_functions(db: &Db, class: Class, name: Name) -> Outcome<SmallVec<[Function; 2]>> {
    let declares = |&function: &Function| {
        function.decl().is_some_and(|decl| decl.flags.contains(ItemFlags::HAS_FUNCTION_BODY))
            || declared_path(db, function)
                .is_some_and(|path| path.qualifier.is_empty() && path.last.arguments.is_none())
    };
    Ok(friend_declarations(db, class, name)?.filter(declares).collect())
}

query!(fn is_friend_function(class: Class, function: Function) -> Outcome<bool> = compute_is_friend_function);

/// Whether a friend declaration of `class` names `function`, or a template that it specializes.
pub(crate) fn befriends_function(db: &Db, class: Class, function: Function) -> Outcome<bool> {
    if function.decl().is_some_and(|decl| decl.is_friend() && decl.scope == Scope::Class(class)) {
        return Ok(true);
    }
    match is_friend_function(db, class, function) {
        // The function's own signature uses the class's private members, and a friend has its name.
        Err(failure) if failure.is_cycle() => Ok(true),
        answer => answer.clone(),
    }
}

fn compute_is_friend_function(db: &Db, class: Class, function: Function) -> Outcome<bool> {
    try_any(friend_declarations(db, class, function.name())?, |friend| names_function(db, friend, function))
}

fn names_function(db: &Db, friend: Function, function: Function) -> Outcome<bool> {
    let (Some(path), Some(decl)) = (declared_path(db, friend), friend.decl()) else { return Ok(false) };
    let home = function.decl().map_or(function.scope(), Decl::home);
    let context = check_function(db, friend, |checker, _| {
        checker.qualifier_with(&path.qualifier, None, |this, ty, span| {
            if ty.is_dependent() { Ok(Context::Dependent(ty)) } else { this.context_of(ty, span) }
        })
    });
    let refers = !path.qualifier.is_empty() || path.last.arguments.is_some();
    let in_scope = match (context.result?, home) {
        (None, Scope::Namespace(_)) if refers => true,
        (None, _) => {
            decl.home() == home
                || (decl.flags & function.decl().map_or(ItemFlags::empty(), |it| it.flags))
                    .contains(ItemFlags::C_LINKAGE)
        }
        (Some(Context::Namespace(named)), Scope::Namespace(inner)) => super::in_inline_set(inner, named),
        (Some(Context::Class(named)), _) => home == Scope::Class(named),
        // `template <class T> friend void A<T>::f();` befriends that member of every specialization.
        (Some(Context::Dependent(named)), Scope::Class(owner)) => {
            return Ok(named.class().is_some_and(|it| it.template() == owner.template()));
        }
        _ => false,
    };
    if !in_scope {
        return Ok(false);
    }
    let specialization = template::as_specialization(db, function)?;
    if is_function_template(db, friend) || !refers {
        return Ok(correspond(db, friend, function.primary())? || correspond(db, friend, specialization.primary())?);
    }
    let (wanted, actual) = (signature(db, friend)?.ty, signature(db, function)?.ty);
    Ok((wanted.parameters, wanted.cv) == (actual.parameters, actual.cv)
        && (path.last.arguments.is_none() || specialization.args.is_some()))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FriendClass {
    Class(Class),
    Template(ClassTemplate),
    /// `template <class T> friend struct A<T>::B;`
    MemberOfTemplate(Symbol),
    /// It is not a class, and is ignored.
    Other,
}

query!(pub(crate) fn friend_class(decl: Decl) -> Checked<FriendClass> = compute_friend_class);

fn compute_friend_class(db: &Db, decl: Decl) -> Checked<FriendClass> {
    check_head(db, decl, None, |checker, declaration| {
        let DeclarationKind::Simple(simple) = &declaration.kind else { return Err(Failure::silent()) };
        let path = match &simple.specifiers.ty {
            TypeSpecifier::Class(specifier) => specifier.name.as_ref().filter(|path| path.last.arguments.is_none()),
            _ => None,
        };
        let Some((path, &SegmentName::Identifier(name))) = path.map(|path| (path, &path.last.name)) else {
            return Ok(checker
                .specifiers_type(&simple.specifiers)?
                .class()
                .map_or(FriendClass::Other, FriendClass::Class));
        };
        let (is_template, home) = (!declaration.templates.is_empty(), decl.home());
        let context = checker.qualifier(&path.qualifier, None)?;
        let resolution = checker.lookup_in(context, Name::Identifier(name), Filter::Types)?;
        // An unqualified name is not sought beyond the innermost namespace. [dcl.meaning.general]
        let is_near = |scope: Scope| {
            context.is_some()
                || resolution.member.is_some()
                || super::in_inline_set(scope.namespace(), home.namespace())
                || !matches!(scope, Scope::Namespace(outer) if is_within(home.namespace(), outer))
        };
        Ok(match (resolution.found, checker.found_template(resolution.found, Name::Identifier(name))) {
            (Found::Nothing, _) if context.is_some() => {
                return Err(crate::lookup::not_found(context, Name::Identifier(name)));
            }
            (Found::Dependent { .. }, _) => FriendClass::MemberOfTemplate(name),
            (_, Some(TemplateName::Class(template))) if is_template && is_near(template.scope) => {
                FriendClass::Template(template)
            }
            _ if is_template => FriendClass::Template(ClassTemplate::intern(ClassTemplateData { scope: home, name })),
            (Found::Tag(ty), _) if let Some(class) = ty.class().filter(|class| is_near(class.scope)) => {
                if let TypeSpecifier::Class(specifier) = &simple.specifiers.ty
                    && class::has_other_key(db, class, specifier.key)
                {
                    return Err(super::DeclarationProblem::WrongClassKey { ty }.into());
                }
                FriendClass::Class(class)
            }
            (Found::Nothing | Found::Tag(_) | Found::Namespace(_), _) => {
                FriendClass::Class(Class::new(home, Tag::Named(name)))
            }
            _ => checker.specifiers_type(&simple.specifiers)?.class().map_or(FriendClass::Other, FriendClass::Class),
        })
    })
}

query!(fn is_friend_class(class: Class, friend: Class) -> Outcome<bool> = compute_is_friend_class);

/// Whether a friend declaration of `class` names `friend`, or a template that it specializes.
pub(crate) fn befriends_class(db: &Db, class: Class, friend: Class) -> Outcome<bool> {
    is_friend_class(db, class, friend).clone()
}

fn compute_is_friend_class(db: &Db, class: Class, friend: Class) -> Outcome<bool> {
    let entries = class::member_items(db, class)?
        .iter()
        .filter(|item| item.flags.contains(ItemFlags::FRIEND))
        .flat_map(|item| &item.entries);
    for entry in entries {
        let may_name = entry.kind == EntryKind::FriendType
            || entry.kind == EntryKind::Class && entry.name == friend.name().map(Name::Identifier);
        if !may_name {
            continue;
        }
        let names = match friend_class(db, Decl::new(Scope::Class(class), entry)).result {
            Ok(FriendClass::Class(named)) => named == friend,
            Ok(FriendClass::Template(template)) => friend.template() == Some(template),
            Ok(FriendClass::MemberOfTemplate(name)) => friend.name() == Some(name) && friend.scope.is_templated(),
            Ok(FriendClass::Other) | Err(_) => false,
        };
        if names {
            return Ok(true);
        }
    }
    Ok(false)
}
