//! The form of a deduction guide. [temp.deduct.guide]

use cxxq_outline::IndexKey;

use super::redeclaration::conflict;
use super::template::malformed;
use crate::decl::{self, DeclarationProblem};
use crate::prelude::*;
use crate::{class, lookup, template};

pub(super) fn check_guide(db: &Db, decl: Decl) -> Outcome<()> {
    let guide = Function::declared(decl);
    let (Ok(signature), Some(name)) = (decl::signature(db, guide), decl.identifier()) else { return Ok(()) };
    let template = match signature.ty.result.kind() {
        TypeKind::Class(class) => class.template(),
        TypeKind::Applied(TemplateName::Class(template), _) => Some(template),
        _ => None,
    };
    match template.filter(|it| it.name == name && signature.ty.result.cv().is_empty()) {
        None => return malformed("a deduction guide must give a specialization of the class template that it names"),
        Some(template) if template.scope != decl.scope => {
            return malformed("a deduction guide must be declared in the scope of its template");
        }
        Some(_) => {}
    }
    let (specifiers, init) = decl::declarator_of(db, decl)?;
    super::specifiers::forbid(specifiers.flags - SpecifierFlags::EXPLICIT, "a deduction guide")?;
    if decl.flags.contains(ItemFlags::HAS_FUNCTION_BODY) || init.definition.is_some() {
        return malformed("a deduction guide cannot have a definition");
    }
    if !signature.ty.cv.is_empty() || signature.ty.ref_qualifier != RefQualifier::None {
        return malformed("a deduction guide cannot have a cv-qualifier or a ref-qualifier");
    }
    if template::has_argument_list(db, decl) {
        return malformed("the name of a deduction guide cannot have template arguments");
    }
    let Scope::Namespace(namespace) = decl.scope else {
        let first = class::class_declarations(db, decl.scope, name).as_ref()?.first();
        return match first.filter(|it| it.access != decl.access) {
            Some(_) => malformed("a deduction guide must have the access of its template"),
            None => Ok(()),
        };
    };
    let earlier = lookup::entries(db, IndexKey::Guides(namespace, name)).iter().map(|it| Decl::new(decl.scope, it));
    for other in earlier.take_while(|&it| it != decl).filter(|it| it.item.provenance == decl.item.provenance) {
        if decl::correspond(db, guide, Function::declared(other)) == Ok(true) {
            return conflict(DeclarationProblem::Redeclaration { name: Name::Identifier(name) }, other);
        }
    }
    Ok(())
}
