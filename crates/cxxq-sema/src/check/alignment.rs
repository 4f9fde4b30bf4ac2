//! `alignas` cannot weaken an alignment. GCC ignores one that would, so it is an error only when pedantic. [dcl.align]

use cxxq_syntax::TokenKind;

use super::FormProblem;
use crate::prelude::*;
use crate::{class, decl};

pub(super) fn check_alignment(db: &Db, decl: Decl) -> Outcome<()> {
    let is_plain = !decl.scope.is_dependent() && !decl.flags.intersects(ItemFlags::TEMPLATE | ItemFlags::FRIEND);
    if !is_plain || decl::item(db, decl.item)?.head.iter().all(|it| it.kind != TokenKind::AlignasKw) {
        return Ok(());
    }
    // An error in the declaration itself is reported already.
    let Ok(Some((requested, ty))) = requested_alignment(db, decl) else { return Ok(()) };
    let Ok(extent) = class::extent_of(db, ty.innermost_element()) else { return Ok(()) };
    let needed = decl::alignment_from_alias(db, decl, None).ok().flatten().unwrap_or(extent.align);
    if requested >= needed || ty.is_reference() {
        return Ok(());
    }
    Err(Failure::from(FormProblem::WeakAlignment { requested, needed, ty }).tolerated_unless_pedantic(db))
}

fn requested_alignment(db: &Db, decl: Decl) -> Outcome<Option<(u64, Type)>> {
    Ok(match decl.kind {
        EntryKind::Class if decl.flags.contains(ItemFlags::HAS_CLASS_BODY) => {
            let class = class::declared_class(db, decl)?;
            class::class_attributes(db, class)?.align.zip(Some(class.ty()))
        }
        EntryKind::Declarator if decl.scope.class().is_some() && !decl.is_out_of_line() && decl::is_field(db, decl) => {
            let info = decl::checked_field(db, decl).result.as_ref()?;
            info.attributes.align.zip(Some(info.ty))
        }
        EntryKind::Declarator if !decl::is_function(db, decl) => {
            let info = decl::declared_variable(db, Variable::declared(decl)).result.as_ref()?;
            info.align.zip(Some(info.ty).filter(|ty| !ty.has_placeholder()))
        }
        _ => None,
    })
}
