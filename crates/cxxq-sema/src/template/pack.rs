//! Pack expansion: the pattern is checked once for each element, with each pack's name bound to it. [temp.variadic]

use std::hash::BuildHasher;

use super::TemplateProblem;
use crate::lookup::Found;
use crate::prelude::*;

#[derive(Clone, Copy)]
enum Pack {
    Arguments(Args),
    /// See `Found::LocalPack`.
    Locals {
        elements: List<Local>,
        open: bool,
    },
}

impl Pack {
    fn of(found: Found) -> Option<Self> {
        match found {
            Found::Argument(TemplateArg::Pack(pack)) | Found::Element { pack, .. } => Some(Self::Arguments(pack)),
            Found::LocalPack { elements, open, .. } => Some(Self::Locals { elements, open }),
            _ => None,
        }
    }

    fn len(self) -> usize {
        match self {
            Self::Arguments(pack) => pack.len(),
            Self::Locals { elements, .. } => elements.len(),
        }
    }

    /// Whether the element stands for any number of them.
    fn is_open_at(self, index: usize) -> bool {
        match self {
            Self::Arguments(pack) => pack[index].is_expansion(),
            Self::Locals { open, .. } => open,
        }
    }

    fn is_open(self) -> bool {
        (0..self.len()).any(|index| self.is_open_at(index))
    }

    fn element(self, index: usize) -> Found {
        match self {
            Self::Arguments(pack) => Found::Element { pack, current: BoxedArg::intern(pack[index].pattern()) },
            Self::Locals { elements, open } => Found::LocalPack { elements, open, current: Some(index as u32) },
        }
    }

    /// Some element, for a pattern whose packs cannot be lined up yet.
    fn any_element(self) -> Found {
        match self {
            _ if self.len() == 1 && self.is_open() => self.element(0),
            Self::Arguments(pack) => {
                let print = Fingerprint(rustc_hash::FxBuildHasher.hash_one(pack));
                let opaque = Type::new(TypeKind::Opaque(print));
                let current = match pack.first().map(|first| first.pattern()) {
                    Some(TemplateArg::Type(_)) => TemplateArg::Type(opaque),
                    Some(TemplateArg::Template(_)) => TemplateArg::Template(TemplateName::Dependent(opaque)),
                    _ => TemplateArg::Opaque(print),
                };
                Found::Element { pack, current: BoxedArg::intern(current) }
            }
            Self::Locals { elements, .. } => Found::LocalPack { elements, open: true, current: Some(0) },
        }
    }
}

impl Checker<'_> {
    fn packs_among(&self, names: &hir::Packs) -> SmallVec<[(Symbol, Pack); 2]> {
        names.0.iter().filter_map(|&name| Some((name, Pack::of(self.lookup_local(name))?))).collect()
    }

    pub(crate) fn mentions_pack(&self, names: &hir::Packs) -> bool {
        !self.packs_among(names).is_empty()
    }

    /// Calls `each` once, or for a pack expansion once for each element of its packs. The flag that `each` gets is
    /// true for a pattern that stays an expansion, as its length is dependent.
    pub(crate) fn expand(
        &mut self,
        packs: Option<&hir::Packs>,
        span: Span,
        mut each: impl FnMut(&mut Self, bool) -> Outcome<()>,
    ) -> Outcome<()> {
        match packs {
            None => each(self, false),
            Some(names) => self.expand_packs(names, span, &mut each),
        }
    }

    fn expand_packs(
        &mut self,
        names: &hir::Packs,
        span: Span,
        each: &mut dyn FnMut(&mut Self, bool) -> Outcome<()>,
    ) -> Outcome<()> {
        let packs = self.packs_among(names);
        let Some(&(_, first)) = packs.first() else {
            return self.fail(TemplateProblem::NoPack {}, span).map_err(Failure::hardened);
        };
        let lines_up = |pack: Pack| {
            pack.len() == first.len() && (0..pack.len()).all(|index| pack.is_open_at(index) == first.is_open_at(index))
        };
        if let Some(&(_, other)) = packs.iter().find(|&&(_, pack)| !lines_up(pack)) {
            if !packs.iter().any(|(_, pack)| pack.is_open()) {
                return self.fail(TemplateProblem::PackLengths { first: first.len(), second: other.len() }, span);
            }
            return self.scoped(|this| {
                packs.iter().for_each(|&(name, pack)| this.bind(name, pack.any_element()));
                each(this, true)
            });
        }
        (0..first.len()).try_for_each(|index| {
            self.scoped(|this| {
                packs.iter().for_each(|&(name, pack)| this.bind(name, pack.element(index)));
                each(this, first.is_open_at(index))
            })
        })
    }

    /// [expr.sizeof]
    pub(crate) fn sizeof_pack(&mut self, name: Symbol, span: Span) -> Outcome<Expr> {
        self.note_found(TokenIndex(span.end.0.saturating_sub(2)), self.lookup_local(name));
        let pack = Pack::of(self.lookup_local(name)).ok_or(TemplateProblem::NotAPack { name })?;
        let ty = self.db.size_type();
        Ok(if pack.is_open() {
            Expr::prvalue(ExprKind::Dependent, ty, span)
        } else {
            Expr::integer(pack.len() as i128, ty, span)
        })
    }
}
