//! `this`, and the non-static data members that are named without an object. [expr.prim.this], [class.mfct.non.static]

use super::ExpressionProblem;
use crate::class::{self, MemberUse};
use crate::decl;
use crate::lookup::{Membership, Resolution};
use crate::prelude::*;

impl Checker<'_> {
    pub(super) fn this_pointer(&mut self, span: Span) -> Outcome<Expr> {
        let this = self.this.ok_or(ExpressionProblem::NoThis {})?;
        self.reach_this()?;
        Ok(Expr::prvalue(ExprKind::This, this, span))
    }

    /// `*this`, if its class is `class` or may be derived from it. It does not count as a use of `this` yet.
    pub(super) fn implied_object(&self, class: Class, span: Span) -> Outcome<Option<Expr>> {
        let Some((this, object)) = self.this.and_then(|this| Some((this, this.pointee()?))) else { return Ok(None) };
        let is_related = |own: Class| {
            Ok::<_, Failure>(own == class || own.is_dependent() || class::is_derived_from(self.db, own, class)?)
        };
        let pointer = Expr::prvalue(ExprKind::This, this, span);
        Ok(object.class().map_or(Ok(false), is_related)?.then(|| Expr::indirection(pointer, object, span)))
    }

    pub(super) fn field_without_object(
        &mut self,
        field: Field,
        resolution: &Resolution,
        name: Name,
        span: Span,
    ) -> Outcome<Expr> {
        let Membership { naming_class, holder, access } =
            resolution.member.ok_or(ExpressionProblem::NeedsObject { name })?;
        match self.implied_object(naming_class, span)? {
            Some(object) => {
                self.reach_this()?;
                if object.is_type_dependent() {
                    Ok(Expr::dependent(span))
                } else {
                    self.field_access(object, field, resolution, name, span)
                }
            }
            None if !self.unevaluated && !self.env.dependent => Err(ExpressionProblem::NeedsObject { name }.into()),
            None if field.class.is_dependent() => Ok(Expr::dependent(span)),
            None => {
                self.check_access(MemberUse { name, naming_class, holder, access, object: None })?;
                Ok(Expr::lvalue(
                    ExprKind::BareField(field),
                    decl::field_info(self.db, field)?.ty.without_reference(),
                    span,
                ))
            }
        }
    }
}
