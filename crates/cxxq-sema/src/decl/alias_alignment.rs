//! GNU's `aligned` on a typedef or alias, which may raise or lower an alignment. Types are canonical and do not carry
//! it, so it is read back from the name that a type is written with, when a layout or an `alignof` asks. [dcl.align]

use cxxq_base::Compiler;
use cxxq_syntax::hir::{DeclarationKind, Derivation, SegmentName, TypeSpecifier};

use super::{check_head, declarator_of};
use crate::lookup::{Filter, Found};
use crate::prelude::*;
use crate::template::Templated;

/// The name of the type that is declared, or of its elements.
fn element_name<'a>(specifiers: &'a hir::Specifiers, derivations: &[Derivation]) -> Option<&'a hir::Path> {
    let TypeSpecifier::Name { path, .. } = &specifiers.ty else { return None };
    let is_element = derivations.iter().all(|it| matches!(it, Derivation::Array(_)));
    (is_element && matches!(path.last.name, SegmentName::Identifier(_))).then_some(path)
}

/// What replaces the alignment of the type of a data member or variable, if that is written as such an alias.
pub(crate) fn alignment_from_alias(db: &Db, decl: Decl, args: Option<Args>) -> Outcome<Option<u64>> {
    if decl.kind != EntryKind::Declarator {
        return Ok(None);
    }
    let (specifiers, init) = declarator_of(db, decl)?;
    let Some(path) = element_name(specifiers, &init.declarator.derivations) else { return Ok(None) };
    check_head(db, decl, args, |checker, _| checker.before_name(decl, |this| this.alignment_of_name(path))).result
}

query!(fn alias_alignment(decl: Decl, args: Option<Args>) -> Outcome<Option<u64>> = compute_alias_alignment);

/// That of its own attributes, or else that of the alias that it names in turn.
fn compute_alias_alignment(db: &Db, decl: Decl, args: Option<Args>) -> Outcome<Option<u64>> {
    let checked = check_head(db, decl, args, |checker, declaration| {
        let (specifiers, declarator, after_name) = match &declaration.kind {
            DeclarationKind::Alias { ty, attributes, .. } => (&ty.specifiers, &ty.declarator, Some(attributes)),
            _ => declarator_of(db, decl).map(|(specifiers, init)| (specifiers, &init.declarator, None))?,
        };
        // Clang ignores the attribute inside the type of an alias-declaration.
        let reads_type = after_name.is_none() || db.dialect.compiler != Compiler::Clang;
        let in_type = specifiers.attributes.iter().chain(&declarator.attributes).filter(|_| reads_type);
        let own = checker.layout_attributes(after_name.into_iter().flatten().chain(in_type), decl.at.into())?.align;
        match (own, element_name(specifiers, &declarator.derivations)) {
            (None, Some(path)) => checker.alignment_of_name(path),
            _ => Ok(own),
        }
    });
    checked.required(Need::Declaration(decl, args)).copied()
}

impl Checker<'_> {
    /// The same for the operand of `alignof` or `alignas`, which has been checked. A reference stands for its referent.
    pub(crate) fn operand_alignment_from_alias(&mut self, ty: &hir::TypeId) -> Outcome<Option<u64>> {
        let derivations = match &ty.declarator.derivations[..] {
            [referent @ .., Derivation::LvalueReference | Derivation::RvalueReference] => referent,
            all => all,
        };
        let Some(path) = element_name(&ty.specifiers, derivations) else { return Ok(None) };
        // What resolving the name finds has been reported once already.
        let reported = (std::mem::take(&mut self.report), self.notes.take());
        let alignment = self.alignment_of_name(path);
        (self.report, *self.notes.get_mut()) = reported;
        alignment
    }

    fn alignment_of_name(&mut self, path: &hir::Path) -> Outcome<Option<u64>> {
        let (alias, args) = match (self.resolve_declared(path, Filter::Ordinary)?.found, &path.last.arguments) {
            (Found::Alias(alias), None) => (alias, None),
            (Found::Template(TemplateName::Alias(alias)), Some(arguments)) => {
                let written = self.written_arguments(arguments)?;
                let Some(args) = self.complete_arguments(Templated::Decl(alias), &written)? else { return Ok(None) };
                (alias, Some(args))
            }
            _ => return Ok(None),
        };
        alias_alignment(self.db, alias, args).clone()
    }
}
