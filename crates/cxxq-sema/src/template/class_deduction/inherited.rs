//! The guides that a class template has from the bases whose constructors it inherits. [over.match.class.deduct]

use super::{Deduction, Guide, Inherited};
use crate::prelude::*;
use crate::template::alias_deduction::Alias;
use crate::{class, decl};

impl Deduction<'_> {
    /// Adds the bases whose constructors the template at `derived` inherits.
    pub(super) fn add_bases(&mut self, derived: Option<usize>) -> Outcome<()> {
        let (db, &Self { pattern, owner, .. }) = (self.db, derived.map_or(&*self, |it| &self.bases[it].deduction));
        let entries = decl::entries_inside(db, Scope::Class(pattern), Name::Constructor)?;
        for entry in entries.iter().filter(|entry| matches!(entry.kind, EntryKind::Using { .. })) {
            let named = &decl::item(db, entry.item)?.head[entry.at.0 as usize];
            for (index, base) in class::class_specifier(db, owner)?.bases.iter().enumerate() {
                if base.expansion.is_none()
                    && let Some((alias, template)) = Alias::of(db, owner, Some(index))?
                    && (template.name == named.text || base.name.last.name == hir::SegmentName::Identifier(named.text))
                    && template != self.template
                    && std::iter::successors(derived, |&it| self.bases[it].derived)
                        .all(|it| self.bases[it].deduction.template != template)
                {
                    self.bases
                        .push(Inherited { deduction: Self::new(db, template, Some(alias), self.point)?, derived });
                    self.add_bases(Some(self.bases.len() - 1))?;
                }
            }
        }
        Ok(())
    }

    /// Deduces a base's arguments, and from them those of each class derived from it.
    pub(super) fn by_inherited_guide(
        &self,
        base: usize,
        guide: Guide,
        arguments: &[Expr],
    ) -> Outcome<(Signature, Type)> {
        let (signature, mut result) =
            self.bases[base].deduction.by_guide(Guide { inherited: None, ..guide }, arguments)?;
        for index in std::iter::successors(Some(base), |&it| self.bases[it].derived) {
            let Inherited { deduction, derived } = &self.bases[index];
            let args = deduction.alias.ok_or_else(Failure::silent)?.arguments_for(self.db, result)?;
            result = derived.map_or(self.template, |it| self.bases[it].deduction.template).specialization(args).ty();
        }
        Ok((signature, result))
    }
}
