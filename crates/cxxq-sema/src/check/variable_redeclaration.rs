//! What two declarations of one variable must agree in. [basic.link], [basic.def.odr], [dcl.stc]

use super::redeclaration::{compare_heads, compare_types, conflict, declared_info};
use crate::decl::{self, DeclarationProblem};
use crate::prelude::*;

pub(super) fn compare_variables(db: &Db, decl: Decl, earlier: Decl, name: Name) -> Outcome<()> {
    match (decl.is_template(), earlier.is_template()) {
        (true, true) => compare_heads(db, decl, earlier, name)?,
        (now, before) if now != before && !decl.is_out_of_line() => {
            return conflict(DeclarationProblem::Redeclaration { name }, earlier);
        }
        _ => {}
    }
    let (own, now) = (Variable::declared(decl), declared_info(db, decl)?);
    let ty = match now.ty {
        open if open.has_placeholder() => decl::initialization(db, own).result.as_ref().map_or(open, |it| it.ty),
        ty => ty,
    };
    let before = declared_info(db, earlier)?;
    compare_types(name, ty, before.ty, earlier)?;
    let added = now.flags - before.flags;
    if decl.scope.class().is_none() && decl::initializes(db, earlier) && !decl::initializes(db, decl) {
        let late = added & (SpecifierFlags::INLINE | SpecifierFlags::CONSTINIT);
        super::forbid(late, "a variable that is already defined without it")?;
    }
    if before.flags.contains(SpecifierFlags::CONSTINIT) && decl::initializes(db, decl) && !decl.is_template() {
        crate::consteval::variable_value(db, own)?;
    }
    if (now.flags ^ before.flags).contains(SpecifierFlags::THREAD_LOCAL) {
        return Err(super::FormProblem::Disagrees { name, what: "being thread_local" }.into());
    }
    if earlier.flags.contains(ItemFlags::EXTERN) || !before.ty.is_const() {
        super::function::check_linkage(decl, earlier, name)?;
    }
    let is_inline_member =
        before.flags & (SpecifierFlags::INLINE | SpecifierFlags::CONSTEXPR) == SpecifierFlags::INLINE;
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
