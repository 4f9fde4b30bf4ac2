//! Typedefs, aliases and specializations of alias templates. [dcl.typedef], [temp.alias]

use cxxq_syntax::hir::DeclarationKind;

use super::{check_head, declarator_of, without_placeholder};
use crate::prelude::*;

query!(pub(crate) fn checked_alias(decl: Decl, args: Option<Args>) -> Checked<Type> = compute_alias);

fn compute_alias(db: &Db, decl: Decl, args: Option<Args>) -> Checked<Type> {
    check_head(db, decl, args, |checker, declaration| {
        checker.substituting = args.is_some();
        let ty = match &declaration.kind {
            DeclarationKind::Alias { ty, attributes, .. } => {
                let ty = checker.type_id(ty)?;
                checker.with_type_attributes(ty, attributes)?
            }
            _ => {
                let (specifiers, init) = declarator_of(db, decl)?;
                checker.check_typedef_exceptions(&init.declarator)?;
                checker.declared_type(specifiers, &init.declarator)?
            }
        };
        without_placeholder(ty, "a typedef or an alias")
    })
}

/// Substitution into an alias template is in the immediate context of its use. That into a member typedef is not.
fn type_of(checked: &Checked<Type>, decl: Decl, args: Option<Args>) -> Outcome<Type> {
    let need = Need::Declaration(decl, args);
    if args.is_some() { checked.immediate(need) } else { checked.required(need) }.copied()
}

pub(crate) fn alias_type(db: &Db, decl: Decl, args: Option<Args>) -> Outcome<Type> {
    type_of(checked_alias(db, decl, args), decl, args)
}

impl Checker<'_> {
    /// The type that an alias-declaration in a block names.
    pub(crate) fn aliased_type(&mut self, ty: &hir::TypeId, attributes: &[hir::Attribute]) -> Outcome<Type> {
        let ty = self.plain_type_id(ty, "a typedef or an alias")?;
        self.with_type_attributes(ty, attributes)
    }

    /// `alias_type`, with whatever the alias instantiates noted as needed.
    pub(crate) fn use_alias(&mut self, decl: Decl, args: Option<Args>, span: Span) -> Outcome<Type> {
        let checked = checked_alias(self.db, decl, args);
        let ty = type_of(checked, decl, args)?;
        if !checked.report.needs.is_empty() && !ty.is_dependent() {
            self.need(Need::Declaration(decl, args), span);
        }
        Ok(ty)
    }
}
