//! The first declaration of a function or variable, which stands for all the others and for its specializations.

use cxxq_outline::ItemParent;

use super::entity::member_of;
use crate::lookup::{self, Filter, Found};
use crate::prelude::*;
use crate::{class, decl, template};

/// The first declaration of the function, or of the template that it specializes, in the same instance of its class.
pub(super) fn first_function(db: &Db, function: Function) -> Function {
    let Some(decl) = function.decl() else { return function.primary() };
    let names_specialization =
        decl.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION) || template::specializes_function_template(db, decl);
    let named = match function.primary() {
        _ if names_specialization => template::specialized_function(db, decl).result.as_ref().ok().copied(),
        friend if decl.is_friend() => befriended(db, friend, decl),
        _ => None,
    };
    decl::first_declaration(db, named.unwrap_or(function).primary())
}

/// The function that a friend declaration names, where comparing it with its namespace's own does not tell.
/// [temp.friend]
fn befriended(db: &Db, friend: Function, decl: Decl) -> Option<Function> {
    let path = decl::declared_name(db, decl).ok()?;
    let names_template = path.last.arguments.is_some() || decl.is_template();
    let checked = decl::check_function(db, friend, |checker, _| {
        let context = checker.qualifier(&path.qualifier, None)?;
        let context = context.unwrap_or(lookup::Context::Namespace(decl.scope.namespace()));
        let scope = match context {
            lookup::Context::Class(class) => Scope::Class(class),
            lookup::Context::Namespace(namespace) => Scope::Namespace(namespace),
            lookup::Context::Dependent(ty) if let Some(template) = ty.class().and_then(Class::template) => {
                Scope::Class(class::primary_pattern(db, template)?)
            }
            _ => return Err(Failure::silent()),
        };
        Ok(scope)
    });
    let scope = checked.result.ok()?;
    let name = match (scope.class().and_then(Class::name), friend.name()) {
        (Some(class), name) if name == Name::Identifier(class) => Name::Constructor,
        (_, name) => name,
    };
    let all = member_of(db, scope, name, Filter::Ordinary)?.functions();
    let candidates = || all.iter().map(|it| it.function);
    candidates().find(|&it| decl::correspond(db, friend, it) == Ok(true)).or_else(|| {
        // The parameters of a template that a template befriends are at another level, so they compare unequal.
        let count = |function| decl::signature(db, function).ok().map(|it| it.ty.parameters.len());
        let may_be = |it| scope.is_dependent() || names_template && decl::is_function_template(db, it);
        let mut alike = candidates().filter(|&it| may_be(it) && count(it) == count(friend));
        let first = decl::first_declaration(db, alike.next()?);
        alike.all(|other| decl::first_declaration(db, other) == first).then_some(first)
    })
}

/// The first declaration of the variable, or of the template that it specializes.
pub(super) fn first_variable(db: &Db, variable: Variable) -> Decl {
    let decl = variable.decl;
    let is_own_member = decl.scope.class().is_some() && matches!(decl.item.parent, ItemParent::Class(_));
    let found = decl.name.filter(|_| !is_own_member || template::has_argument_list(db, decl));
    match found.and_then(|name| member_of(db, decl.scope, name, Filter::Ordinary)) {
        Some(Found::Variable(first)) => first.decl,
        Some(Found::VariableTemplate(first)) => first,
        _ => decl,
    }
}
