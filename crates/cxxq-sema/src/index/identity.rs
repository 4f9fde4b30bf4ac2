//! Which entities are one, within a unit and across units. All specializations of a template count as the template,
//! and so do the members that they instantiate. [basic.link]

use cxxq_outline::IndexKey;

use super::Entity;
use super::first_declaration::{first_function, first_variable};
use crate::prelude::*;
use crate::template::{self, Templated};
use crate::{class, decl, lookup};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Identity {
    /// Any unit can declare it by itself.
    Linked(LinkedName),
    /// Only those that read this declaration know it.
    DeclaredAt(Site),
}

/// Made of handles that the whole process shares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LinkedName {
    scope: Scope,
    name: Option<Name>,
    sort: Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Sort {
    Namespace,
    Type,
    Variable,
    CFunction,
    Function {
        parameters: List<Type>,
        variadic: bool,
        template: Option<(Type, Fingerprint)>,
        requires: Option<Fingerprint>,
    },
    /// One that has no declaration.
    Implicit(Function),
}

impl Entity {
    pub fn identity(self, db: &Db) -> Option<Identity> {
        let linked = |scope, sort| match scope {
            Scope::Namespace(namespace) if !is_internal_namespace(namespace) => {
                Some(Identity::Linked(LinkedName { scope, name: Some(self.name(db)?), sort }))
            }
            _ => None,
        };
        let global = Scope::Namespace(Namespace::global());
        let home = |decl: Decl| if decl.flags.contains(ItemFlags::C_LINKAGE) { global } else { decl.home() };
        let by_name = match self {
            Self::Namespace(namespace) => linked(Scope::Namespace(namespace.parent?), Sort::Namespace),
            Self::Class(class) => linked(class.scope, Sort::Type),
            Self::Enum(owner) => linked(owner.scope, Sort::Type),
            Self::Variable(variable) => {
                let first = first_variable(db, variable);
                linked(home(first), Sort::Variable).filter(|_| has_external_linkage(db, first))
            }
            Self::Function(function) => {
                let first = first_function(db, function);
                match first.decl() {
                    None => {
                        Some(Identity::Linked(LinkedName { scope: global, name: None, sort: Sort::Implicit(first) }))
                    }
                    Some(decl) if first.class().is_some() || decl.flags.contains(ItemFlags::STATIC) => None,
                    Some(decl) if decl.is_friend() && decl.scope.is_templated() => None,
                    Some(decl) => function_sort(db, first, decl).and_then(|sort| linked(home(decl), sort)),
                }
            }
            _ => None,
        };
        by_name.or_else(|| self.first_site(db).map(Identity::DeclaredAt))
    }

    /// Where its name stands in its first declaration, or in that of the template that it specializes.
    pub fn first_site(self, db: &Db) -> Option<Site> {
        match self {
            Self::Enumerator(enumerator) => decl::enumerator_site(db, enumerator),
            Self::Function(function) => first_function(db, function).site(),
            Self::Local(local) => Some(local.site),
            Self::Minor(minor) => Some(minor.site),
            _ => self.first_declaration(db).map(Decl::site),
        }
    }

    pub(super) fn first_declaration(self, db: &Db) -> Option<Decl> {
        let first_entry = |scope, name, is_wanted: &dyn Fn(EntryKind) -> bool| {
            let entries = decl::entries_inside(db, scope, Name::Identifier(name)).ok()?;
            entries.iter().find(|it| is_wanted(it.kind)).map(|it| Decl::new(scope, it))
        };
        match self {
            Self::Namespace(namespace) => {
                let (parent, kind) = (namespace.parent?, EntryKind::Namespace(namespace));
                let key = namespace
                    .name
                    .map_or(IndexKey::Transparent(parent), |name| IndexKey::Named(parent, Name::Identifier(name)));
                let entry = lookup::entries(db, key).iter().find(|it| it.kind == kind)?;
                Some(Decl::new(Scope::Namespace(parent), entry))
            }
            Self::Class(class) => match class.tag {
                Tag::Named(name) => {
                    first_entry(class.scope, name, &|kind| matches!(kind, EntryKind::Class | EntryKind::ClassMention))
                }
                _ => Some(class::definition(db, class).ok()??.decl),
            },
            Self::Enum(owner) => match owner.tag {
                Tag::Named(name) => first_entry(owner.scope, name, &|kind| kind == EntryKind::Enum),
                _ => decl::enum_declaration(db, owner).as_ref().ok().copied(),
            },
            Self::Function(function) => first_function(db, function).decl(),
            Self::Variable(variable) => Some(first_variable(db, variable)),
            Self::Field(field) => field.decl(),
            Self::Declared(decl) => decl
                .identifier()
                .and_then(|name| first_entry(decl.scope, name, &|kind| kind == decl.kind))
                .or(Some(decl)),
            Self::Enumerator(_) | Self::Local(_) | Self::Minor(_) => None,
        }
    }
}

fn has_external_linkage(db: &Db, first: Decl) -> bool {
    let info = || decl::declared_variable(db, Variable::declared(first));
    first.flags.intersects(ItemFlags::EXTERN | ItemFlags::TEMPLATE)
        || !first.flags.contains(ItemFlags::STATIC)
            && info().result.as_ref().is_ok_and(|it| !it.ty.is_const() || it.flags.contains(SpecifierFlags::INLINE))
}

fn function_sort(db: &Db, function: Function, decl: Decl) -> Option<Sort> {
    if decl.flags.contains(ItemFlags::C_LINKAGE) {
        return Some(Sort::CFunction);
    }
    let signature = decl::signature(db, function).ok()?;
    let FunctionTypeData { result, parameters, variadic, .. } = *signature.ty;
    let template = match decl::is_function_template(db, function) {
        true => Some((result, head_print(db, decl)?)),
        false => None,
    };
    let requires = template::trailing_fingerprint(db, function).ok()?;
    Some(Sort::Function { parameters, variadic, template, requires })
}

/// Tells template heads apart.
fn head_print(db: &Db, decl: Decl) -> Option<Fingerprint> {
    let owner = Templated::Decl(decl);
    let head = (
        template::parameters(db, owner).ok()?.identity,
        template::value_parameter_types(db, owner).as_ref().ok(),
        template::head_fingerprint(db, owner).ok()?,
    );
    Some(Fingerprint(std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, head)))
}
