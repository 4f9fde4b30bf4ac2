//! What kind of thing a need is: written in the unit, a template's pattern, or made on demand. [temp.inst]

use crate::prelude::*;
use crate::{class, decl};

/// Where it is declared.
pub(super) fn place_of(db: &Db, need: Need) -> Option<Site> {
    match need {
        Need::Function(function) | Need::Signature(function) => {
            function.site().or_else(|| place_of(db, Need::Class(function.class()?)))
        }
        Need::Variable(variable) => Some(variable.decl.site()),
        Need::Declaration(decl, _) => Some(decl.site()),
        Need::Class(class) => Some(class::definition(db, class).ok()??.decl.site()),
        Need::Enum(owner) => decl::enum_declaration(db, owner).as_ref().ok().map(|decl| decl.site()),
    }
}

pub(crate) fn is_pattern(need: Need) -> bool {
    let is_template = |decl: Decl| decl.flags.contains(ItemFlags::TEMPLATE);
    match need {
        Need::Function(function) | Need::Signature(function) => {
            function.scope().is_dependent() || function.args.is_none() && function.decl().is_some_and(is_template)
        }
        Need::Variable(variable) => {
            variable.decl.scope.is_dependent() || variable.args.is_none() && is_template(variable.decl)
        }
        Need::Declaration(decl, args) => decl.scope.is_dependent() || args.is_none() && is_template(decl),
        Need::Class(class) => class.is_dependent(),
        Need::Enum(owner) => owner.scope.is_dependent(),
    }
}

pub(super) fn is_instantiated(need: Need) -> bool {
    need.is_instantiation() && !is_pattern(need)
}

/// Whether no item of the unit is checked for it, so that it must be checked where it is needed.
pub(super) fn is_derived(need: Need) -> bool {
    is_instantiated(need)
        || matches!(need, Need::Function(function) if function.decl().is_none() && !function.scope().is_dependent())
}

/// Whether the need stands for its own declaration, rather than for a use of it.
pub(super) fn is_written(need: Need, site: Option<Site>) -> bool {
    let is_here = |id: ItemId| matches!(id.parent, cxxq_outline::ItemParent::Local(own) if Some(own) == site);
    match need {
        Need::Function(function) if matches!(function.origin, FunctionOrigin::Lambda(_)) => {
            function.args.is_none() && function.site() == site
        }
        Need::Class(class)
            if let Tag::Item(id, _) = class.tag
                && is_here(id) =>
        {
            true
        }
        Need::Enum(owner)
            if let Tag::Item(id, _) = owner.tag
                && is_here(id) =>
        {
            true
        }
        _ => site.is_some_and(|site| site.span == super::item::OWN),
    }
}
