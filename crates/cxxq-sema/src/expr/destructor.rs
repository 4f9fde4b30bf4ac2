//! A destructor or pseudo-destructor after `.` or `->`. [expr.prim.id.dtor]

use cxxq_syntax::hir::SegmentName;

use super::ExpressionProblem;
use crate::class;
use crate::lookup::{self, Context, Filter, Found, Resolution, segment_name};
use crate::prelude::*;

impl Checker<'_> {
    /// `object.path`, where `path` ends in `~named`.
    pub(super) fn destructor_access(
        &mut self,
        object: Expr,
        path: &hir::Path,
        named: &hir::Segment,
        span: Span,
    ) -> Outcome<Expr> {
        let class = object.ty.class().map(|_| self.object_class(&object, Name::Destructor, span)).transpose()?;
        let last = path.qualifier.segments.last().map(|segment| Span::from(segment.at));
        // Only here can a qualifier end in a scalar type, as in `p->T::~T()`.
        let mut scalar = None;
        let context = self.qualifier_with(&path.qualifier, class, |this, ty, at| {
            if Some(at) == last && ty.is_scalar() {
                scalar = Some(ty);
                return Ok(Context::Dependent(ty));
            }
            this.context_of(ty, at)
        })?;
        let context = context.filter(|_| scalar.is_none());
        let is_repeated =
            path.qualifier.segments.last().is_some_and(|last| last.name == named.name && named.arguments.is_none());
        let ty = scalar
            .filter(|_| is_repeated)
            .map_or_else(|| self.destroyed_type(named, context, class), Ok)?
            .unqualified();
        if ty.is_dependent() || matches!(context, Some(Context::Dependent(_))) {
            return Ok(Expr::dependent(span));
        }
        let mismatch = |named| Err(ExpressionProblem::DestructorMismatch { named, object: object.ty }.into());
        match (class, ty.class()) {
            (Some(own), Some(destroyed))
                if own == destroyed
                    || context == Some(Context::Class(destroyed))
                        && class::is_derived_from(self.db, own, destroyed)? =>
            {
                let functions = List::new(&[Overload::of(class::destructor(self.db, destroyed)?)]);
                let set = Overloads {
                    naming_class: Some(destroyed),
                    object: Some(object),
                    qualified: context.is_some(),
                    ..Overloads::new(Name::Destructor, functions, path.last.at)
                };
                Ok(set.into_expr(span))
            }
            (None, _)
                if !object.ty.is_scalar()
                    && !matches!(object.ty.kind(), TypeKind::Vector(..) | TypeKind::Atomic(_)) =>
            {
                Err(ExpressionProblem::NoDestructor { ty: object.ty }.into())
            }
            _ if ty != object.ty.unqualified() => mismatch(ty),
            _ if let Some(other) = scalar.filter(|&other| other != ty) => mismatch(other),
            _ => Ok(Expr::prvalue(ExprKind::PseudoDestructor { object, called: false }, Type::BOUND_MEMBER, span)),
        }
    }

    /// The name after `~` is sought in the qualifier, in the object's class, and here. [basic.lookup.qual.general]
    fn destroyed_type(
        &mut self,
        named: &hir::Segment,
        context: Option<Context>,
        class: Option<Class>,
    ) -> Outcome<Type> {
        if let SegmentName::Decltype(operand) = &named.name {
            return self.decltype(operand);
        }
        let (name, mut other) = (segment_name(named), None);
        let wanted = if let Some(Context::Class(named)) = context { Some(named) } else { class };
        for place in context.into_iter().chain(class.map(Context::Class)).map(Some).chain([None]) {
            let resolution = self.lookup_in(place, name, Filter::Types)?;
            if resolution.found != Found::Nothing {
                let ty = self.found_type(&Resolution { member: None, ..resolution }, named)?;
                if ty.class() == wanted {
                    self.note_found(named.at, resolution.found);
                    return Ok(ty);
                }
                other = other.or(Some(ty));
            }
        }
        other.ok_or_else(|| lookup::not_found(None, name))
    }
}
