//! A declaration with a qualified name must match one that its scope has. [dcl.meaning.general]

use cxxq_outline::ItemParent;

use super::item::ItemCheck;
use super::redeclaration::compare;
use crate::decl::{self, DeclarationProblem};
use crate::prelude::*;
use crate::{lookup, template};

impl ItemCheck<'_> {
    pub(super) fn compare_with_member(&mut self, decl: Decl, name: Name) -> Outcome<()> {
        let (db, scope) = (self.db, decl.scope);
        if let ItemParent::Namespace(here) = decl.item.parent
            && !is_within(scope.namespace(), here)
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
        let is_specialization = scope.is_specialized();
        let others = decl::declarations_outside(db, scope, name)?
            .into_iter()
            .take_while(|it| it.item != decl.item)
            .filter(|&it| !template::has_argument_list(db, it));
        let has_own_head = decl::surroundings(db, decl)?.head.is_some_and(|it| !it.parameters.is_empty());
        if decl.is_out_of_line()
            && (decl.kind != EntryKind::Declarator || !decl::is_function(db, decl))
            && has_own_head != first.is_template()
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
