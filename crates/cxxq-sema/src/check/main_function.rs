//! What the global name `main` may be. [basic.start.main]

use crate::decl::{self, DeclarationProblem};
use crate::prelude::*;

pub(super) fn check_main(db: &Db, decl: Decl) -> Outcome<()> {
    let is_main = decl.kind == EntryKind::Declarator && decl.identifier() == Some(sym::MAIN);
    if !is_main || decl.scope != Scope::Namespace(Namespace::global()) {
        return Ok(());
    }
    let refuse = |why| Err(DeclarationProblem::BadMain { why }.into());
    if !decl::is_function(db, decl) {
        return refuse("be a variable");
    }
    let Ok(signature) = decl::signature(db, Function::declared(decl)) else { return Ok(()) };
    let forbidden =
        SpecifierFlags::STATIC | SpecifierFlags::INLINE | SpecifierFlags::CONSTEXPR | SpecifierFlags::CONSTEVAL;
    if decl.is_template() {
        refuse("be a template")
    } else if decl::declarator_of(db, decl)?.0.flags.intersects(forbidden) {
        refuse("be static, inline, constexpr or consteval")
    } else if signature.is(FunctionFlags::DELETED) {
        refuse("be deleted")
    } else if signature.ty.result.unqualified() != Type::INT {
        refuse("return anything but 'int'")
    } else {
        Ok(())
    }
}
