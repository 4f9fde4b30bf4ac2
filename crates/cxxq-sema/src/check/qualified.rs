//! A declaration with a qualified name must match one that its scope has. [dcl.meaning.general]

use cxxq_outline::ItemParent;

use super::item::ItemCheck;
use super::redeclaration::compare;
use crate::decl::{self, DeclarationProblem};
use crate::lookup::{self, Filter, Found, Point};
use crate::prelude::*;
use crate::template;

impl ItemCheck<'_> {
    pub(super) fn compare_with_member(&mut self, decl: Decl, name: Name) -> Outcome<()> {
        let (db, scope) = (self.db, decl.scope);
        check_can_be_qualified(db, decl)?;
        if !matches!(decl.item.parent, ItemParent::Namespace(here) if is_within(scope.namespace(), here)) {
            return Err(DeclarationProblem::NotEnclosing { scope }.into());
        }
        // What a using-declaration brings is not a member.
        let is_member = |it: Decl| match (it.scope, scope) {
            (Scope::Namespace(home), Scope::Namespace(named)) => decl::in_inline_set(home, named),
            _ => true,
        };
        let first = match first_member(db, decl, name)? {
            Prior::Declared(first) if is_member(first) => first,
            Prior::Declared(_) | Prior::Missing => {
                return Err(DeclarationProblem::NoMatchingMember { name, scope }.into());
            }
            Prior::Unknown => return Ok(()),
        };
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
        match scope.is_specialized() {
            true if self.checks_form() => super::specialization::check_member_specialization(db, decl, first, name),
            true => Ok(()),
            false => std::iter::once(first).chain(others).try_for_each(|earlier| compare(db, decl, earlier, name)),
        }
    }
}

/// A typedef, and a class that is not being defined or specialized, have plain names. [dcl.type.elab]
fn check_can_be_qualified(db: &Db, decl: Decl) -> Outcome<()> {
    let is_forward = decl.kind == EntryKind::Class && !decl.flags.contains(ItemFlags::HAS_CLASS_BODY);
    if decl.kind == EntryKind::Alias {
        Err(super::FormProblem::Malformed { what: "the name of a typedef cannot be qualified" }.into())
    } else if is_forward && decl.is_template() && !decl.scope.is_specialized() {
        Err(DeclarationProblem::QualifiedForward {}.into())
    } else if is_forward && !decl.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD) {
        Err(Failure::from(DeclarationProblem::QualifiedForward {}).tolerated_unless_pedantic(db))
    } else {
        Ok(())
    }
}

/// What the scope of a qualified declaration has for it to match.
enum Prior {
    Declared(Decl),
    Missing,
    /// Perhaps something, but no declaration to compare it with.
    Unknown,
}

fn first_member(db: &Db, decl: Decl, name: Name) -> Outcome<Prior> {
    let first = match (decl.kind, decl.scope) {
        (EntryKind::Declarator, _) if decl::is_function(db, decl) => {
            decl::earlier_declarations(db, Function::declared(decl))?.first().and_then(|it| it.decl())
        }
        (EntryKind::Declarator, Scope::Namespace(namespace)) => {
            match lookup::qualified(db, namespace, name, Filter::Ordinary, Point::END).clone()? {
                Found::Variable(variable) => Some(variable.decl),
                Found::VariableTemplate(first) => Some(first),
                _ => None,
            }
        }
        (EntryKind::Class | EntryKind::Enum, Scope::Namespace(namespace)) => {
            return first_class_or_enum(db, namespace, name, decl.kind);
        }
        (kind, Scope::Class(_)) => {
            decl::declarations_inside(db, decl.scope, name, kind)?.find(|&it| !decl::is_field(db, it))
        }
        _ => return Ok(Prior::Unknown),
    };
    Ok(first.map_or(Prior::Missing, Prior::Declared))
}

fn first_class_or_enum(db: &Db, namespace: Namespace, name: Name, kind: EntryKind) -> Outcome<Prior> {
    let home = match lookup::qualified(db, namespace, name, Filter::Types, Point::END).clone()? {
        Found::Tag(ty) => ty.class().map(|it| it.scope).or(ty.enumeration().map(|it| it.scope)),
        Found::Template(TemplateName::Class(template)) => Some(template.scope),
        // A friend declaration, which lookup does not find, may have declared it.
        _ if kind == EntryKind::Class && !db.dialect.pedantic_errors => return Ok(Prior::Unknown),
        _ => None,
    };
    let Some(home) = home else { return Ok(Prior::Missing) };
    // The compilers let a class be defined through a using-declaration of it.
    let first = decl::declarations_inside(db, home, name, kind)?.next();
    Ok(first.filter(|it| decl::in_inline_set(it.scope.namespace(), namespace)).map_or(Prior::Unknown, Prior::Declared))
}
