//! What each written `auto` stands for, and the values of a block's constants.

use super::written::leads_to;
use crate::lookup::Found;
use crate::prelude::*;
use crate::{check, decl};

/// The `auto` of each variable and function in the items that `wanted` accepts, where its type is known.
pub fn deductions(db: &Db, wanted: &dyn Fn(ItemId) -> bool) -> Vec<(Site, Type)> {
    let deduction = |note: super::Note| match note.meaning {
        Meaning::Deduced(ty) => Some((note.site(), ty)),
        Meaning::Declared(decl) if decl.kind == EntryKind::Declarator && decl::is_function(db, decl) => {
            let (at, ty) = of_result(db, Function::declared(decl))?;
            Some((Site { span: at.into(), ..decl.site() }, ty))
        }
        _ => None,
    };
    check::notes(db, wanted).into_iter().filter_map(deduction).filter(|(_, ty)| !ty.is_pseudo()).collect()
}

fn of_result(db: &Db, function: Function) -> Option<(TokenIndex, Type)> {
    let specifiers = decl::function_syntax(db, function).ok()?.result_specifiers()?;
    let hir::TypeSpecifier::Placeholder { at, .. } = specifiers.ty else { return None };
    let mut declared = decl::signature(db, function).ok()?.ty.result;
    let mut actual = super::Entity::Function(function).ty(db)?.function()?.result;
    if declared.is_reference() {
        (declared, actual) = (declared.without_reference(), actual.without_reference());
    }
    while let Some(pointees) = declared.pointee().zip(actual.pointee()) {
        (declared, actual) = pointees;
    }
    let actual = if declared.cv().is_empty() { actual } else { actual.unqualified() };
    (!actual.has_placeholder()).then_some((at, actual))
}

/// The value of a variable of a block that is usable in constant expressions.
pub(super) fn local_constant(db: &Db, local: Local) -> Option<Constant> {
    check::notes(db, &|item| leads_to(item, local.site.item)).into_iter().find_map(|note| match note.meaning {
        Meaning::Bound(Found::Local(bound, constant)) if bound == local => constant,
        _ => None,
    })
}
