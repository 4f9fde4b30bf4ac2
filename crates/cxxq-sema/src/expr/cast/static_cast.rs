//! `static_cast`. [expr.static.cast]

use hir::CastKind;

use super::const_cast::{casts_away_constness, differ_only_in_qualifiers};
use super::{CastProblem as Problem, Converted, adjusted_to, converted_to};
use crate::class::{base_path, is_derived_from};
use crate::convert::{BaseAccess, bit_field_width, is_convertible, is_reference_compatible, without_noexcept};
use crate::expr::operator::is_vector;
use crate::init::{Init, Subject};
use crate::prelude::*;

fn is_numeric(ty: Type) -> bool {
    ty.is_arithmetic() || ty.is_enum() || matches!(ty.kind(), TypeKind::Complex(_))
}

fn pointee_class(pointer: Type) -> Option<Class> {
    pointer.pointee()?.class()
}

impl Checker<'_> {
    /// `None` if the rule does not apply. `written` says whether another reading is left to try then.
    pub(super) fn static_cast(
        &mut self,
        to: Type,
        operand: &Expr,
        written: CastKind,
        span: Span,
    ) -> Outcome<Option<Converted>> {
        let plain = |expr| Some(Converted::plain(expr));
        if to.is_void() {
            return Ok(plain(converted_to(self.discarded(operand.clone())?, Conversion::ToVoid, to)));
        }
        if operand.ty.is_void() {
            return Ok(None);
        }
        if to.is_reference() {
            return self.static_reference_cast(to, operand, written, span);
        }
        if to.is_class() || to.is_array() || operand.ty.is_class() {
            return self.direct_initialization(to, operand, span).map(plain);
        }
        if operand.ty == Type::OVERLOAD_SET && is_convertible(self.db, operand, to)? {
            return self.direct_initialization(to, operand, span).map(plain);
        }
        let value = self.operand_value(operand.clone())?;
        if is_numeric(value.ty) && is_numeric(to) {
            if to.is_enum() {
                self.require_complete(to, span)?;
            }
            return self.arithmetic_cast(value, to.unqualified()).map(plain);
        }
        if let Some(converted) = self.static_pointer_cast(to, &value, span)? {
            return Ok(Some(converted));
        }
        // Classes that are related here were dealt with above. One that is completed later has no bases yet.

        if pointee_class(value.ty).zip(pointee_class(to)).is_some_and(|(from, to)| from != to) {
            return Ok(None);
        }
        if (value.ty.is_nullptr() && to.is_bool()) || is_convertible(self.db, &value, to)? {
            return self.direct_initialization(to, &value, span).map(plain);
        }
        if is_vector(value.ty) && is_vector(to) { self.vector_cast(to, value) } else { Ok(None) }
    }

    fn direct_initialization(&mut self, to: Type, operand: &Expr, span: Span) -> Outcome<Expr> {
        self.initialize(to, Init::Direct(vec![operand.clone()]), Subject::Temporary, span)
    }

    /// Down or up a class hierarchy, from an lvalue to an xvalue, or else by initialization.
    fn static_reference_cast(
        &mut self,
        to: Type,
        operand: &Expr,
        written: CastKind,
        span: Span,
    ) -> Outcome<Option<Converted>> {
        let referent = to.without_reference();
        let is_bindable = operand.is_lvalue() || to.is_rvalue_reference();
        if let (Some(from), Some(target)) = (operand.ty.class(), referent.class())
            && from != target
        {
            if is_bindable && self.derives_here(target, from, span)? {
                let object = self.materialized(operand.clone())?;
                return self.downcast(object, target, from, to).map(Some);
            }
            if (is_bindable || referent.cv() == Cv::CONST) && self.derives_here(from, target, span)? {
                let object = self.materialized(operand.clone())?;
                return self.upcast(object, from, target, to).map(Some);
            }
        }
        if to.is_rvalue_reference() && operand.is_lvalue() && is_reference_compatible(self.db, referent, operand.ty)? {
            if bit_field_width(self.db, operand)?.is_some() {
                let value = self.operand_value(operand.clone())?;
                return self.direct_initialization(to, &value, span).map(|expr| Some(Converted::plain(expr)));
            }
            return Ok(Some(Converted::plain(adjusted_to(operand.clone(), to))));
        }
        self.reference_by_initialization(to, operand, written, span)
    }

    /// The cast to a reference as `T t(e);` would initialize it.
    fn reference_by_initialization(
        &mut self,
        to: Type,
        operand: &Expr,
        written: CastKind,
        span: Span,
    ) -> Outcome<Option<Converted>> {
        let referent = to.without_reference();

        if let Some((from, target)) = pointee_class(operand.ty).zip(pointee_class(referent))
            && from != target
            && !self.derives_here(from, target, span)?
        {
            return Ok(None);
        }
        // The temporary that a reference binds to may be a pointer that only cast notation can convert.
        if (operand.ty.is_pointer() || operand.ty.is_member_pointer()) && is_convertible(self.db, operand, to)? {
            let value = self.operand_value(operand.clone())?;
            if let Some(converted @ Converted { inaccessible: Some(_), .. }) =
                self.static_pointer_cast(referent, &value, span)?
            {
                return Ok(Some(Converted {
                    expr: self.direct_initialization(to, &converted.expr, span)?,
                    ..converted
                }));
            }
        }
        let has_user_conversions = operand.ty.is_class() || referent.is_class();
        let bound = if (written == CastKind::Static && has_user_conversions) || is_convertible(self.db, operand, to)? {
            Some(self.direct_initialization(to, operand, span)?)
        } else if has_user_conversions {
            self.attempt(|this| this.direct_initialization(to, operand, span))?
        } else {
            None
        };
        Ok(bound.map(Converted::plain))
    }

    /// The conversions of pointers and pointers to members that change the class, or go to or from `void`.
    fn static_pointer_cast(&mut self, to: Type, value: &Expr, span: Span) -> Outcome<Option<Converted>> {
        let (source, target) = match (value.ty.kind(), to.kind()) {
            (TypeKind::Pointer(source), TypeKind::Pointer(target)) => (source, target),
            (TypeKind::MemberPointer { .. }, TypeKind::MemberPointer { .. }) => {
                return self.member_pointer_cast(to, value, span);
            }
            _ => return Ok(None),
        };
        let conversion = match (source.class(), target.class()) {
            (Some(from), Some(target)) if from != target && self.derives_here(from, target, span)? => {
                return self.upcast(value.clone(), from, target, to).map(Some);
            }
            (Some(from), Some(target)) if from != target && self.derives_here(target, from, span)? => {
                return self.downcast(value.clone(), target, from, to).map(Some);
            }
            _ if source.is_object() && target.is_void() => Conversion::ToVoidPointer,
            _ if source.is_void() && target.is_object() => Conversion::FromVoidPointer,
            _ => return Ok(None),
        };
        let expr = converted_to(value.clone(), conversion, to);
        Ok(Some(Converted { expr, casts_away_constness: casts_away_constness(source, target), inaccessible: None }))
    }

    fn member_pointer_cast(&mut self, to: Type, value: &Expr, span: Span) -> Outcome<Option<Converted>> {
        let parts = |ty: Type| match ty.kind() {
            TypeKind::MemberPointer { class, member } => Some((class.class()?, member)),
            _ => None,
        };
        let (Some((from, source)), Some((into, target))) = (parts(value.ty), parts(to)) else { return Ok(None) };
        let only_drops_noexcept = source.is_function() && without_noexcept(source) == Some(target);
        if from == into || !(differ_only_in_qualifiers(source, target) || only_drops_noexcept) {
            return Ok(None);
        }
        let (derived, base, conversion): (_, _, fn(_) -> _) = if self.derives_here(into, from, span)? {
            (into, from, Conversion::MemberToDerived)
        } else if self.derives_here(from, into, span)? {
            (from, into, Conversion::MemberToBase)
        } else {
            return Ok(None);
        };
        let expr = converted_to(value.clone(), conversion(self.non_virtual_path(derived, base)?), to);
        let inaccessible = self.inaccessible(derived, base)?;
        Ok(Some(Converted { expr, casts_away_constness: casts_away_constness(source, target), inaccessible }))
    }

    /// Whether `derived` is complete at this place, or being defined, and has the base `base`.
    pub(super) fn derives_here(&mut self, derived: Class, base: Class, span: Span) -> Outcome<bool> {
        let is_defined = self.is_complete(derived.ty(), span)? || self.env.classes().any(|open| open == derived);
        Ok(is_defined && is_derived_from(self.db, derived, base)?)
    }

    /// `operand` is a glvalue of `derived`, or a pointer to it.
    pub(super) fn upcast(&mut self, operand: Expr, derived: Class, base: Class, to: Type) -> Outcome<Converted> {
        let casts_away_constness = drops_qualifiers(&operand, to);
        let expr = adjusted_to(self.converted_to_base(operand, base, BaseAccess::Ignored)?, to);
        Ok(Converted { expr, casts_away_constness, inaccessible: self.inaccessible(derived, base)? })
    }

    /// `operand` is a glvalue of `base`, or a pointer to it.
    fn downcast(&mut self, operand: Expr, derived: Class, base: Class, to: Type) -> Outcome<Converted> {
        let casts_away_constness = drops_qualifiers(&operand, to);
        let expr = converted_to(operand, Conversion::BaseToDerived(self.non_virtual_path(derived, base)?), to);
        Ok(Converted { expr, casts_away_constness, inaccessible: self.inaccessible(derived, base)? })
    }

    /// The way to a base that is at a fixed offset.
    fn non_virtual_path(&self, derived: Class, base: Class) -> Outcome<List<Class>> {
        match base_path(self.db, derived, base)? {
            Some(path) if path.is_ambiguous => {
                Err(Problem::CastThroughBase { derived, base, which: "an ambiguous" }.into())
            }
            Some(path) if !path.is_virtual => Ok(path.steps),
            _ => Err(Problem::CastThroughBase { derived, base, which: "a virtual" }.into()),
        }
    }

    fn inaccessible(&mut self, derived: Class, base: Class) -> Outcome<Option<(Class, Class)>> {
        Ok((!self.is_base_accessible(derived, base)?).then_some((derived, base)))
    }
}

/// Whether a cast of a class glvalue or a pointer to a class casts away constness.
pub(super) fn drops_qualifiers(operand: &Expr, to: Type) -> bool {
    casts_away_constness(operand.ty.pointee().unwrap_or(operand.ty), to.pointee().unwrap_or(to.without_reference()))
}
