//! Applies standard conversions to an expression, with the checks that overload resolution leaves out. [conv]

use super::arithmetic::promoted_bit_field;
use super::standard::arithmetic_step;
use super::{Adjustment, ConversionProblem, StandardSequence, Step, promoted_type};
use crate::class::{self, BasePath};
use crate::prelude::*;

/// Whether a conversion to a base needs that base to be accessible. [class.access.base]
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BaseAccess {
    Checked,
    Ignored,
}

fn prvalue(expr: Expr, conversion: Conversion, ty: Type) -> Expr {
    expr.converted(conversion, ty, Category::Prvalue)
}

/// Each of these returns a type-dependent operand as it is.
impl Checker<'_> {
    /// For a context with no target type: an overload set that names one function becomes it; any other overload
    /// set, bound member or braced list is an error.
    pub(crate) fn resolved(&mut self, expr: Expr) -> Outcome<Expr> {
        match expr.ty.kind() {
            TypeKind::Pseudo(Pseudo::OverloadSet) => self.select_from_overloads(&expr, None),
            TypeKind::Pseudo(Pseudo::BoundMember) => self.fail(ConversionProblem::BoundMember {}, expr.span),
            TypeKind::Pseudo(Pseudo::BracedList) => self.fail(ConversionProblem::BracedList {}, expr.span),
            _ => Ok(expr),
        }
    }

    /// `resolved`, then the lvalue-to-rvalue, array-to-pointer or function-to-pointer conversion. A class glvalue is
    /// left as it is. [conv.lval], [conv.array], [conv.func]
    pub(crate) fn decayed(&mut self, expr: Expr) -> Outcome<Expr> {
        let expr = self.resolved(expr)?;
        let ty = expr.ty;
        Ok(match ty.kind() {
            _ if ty.is_dependent() => expr,
            TypeKind::Class(_) => expr,
            TypeKind::Array(element, _) => {
                prvalue(self.materialized(expr)?, Conversion::ArrayToPointer, element.pointer())
            }
            TypeKind::Function(_) => prvalue(expr, Conversion::FunctionToPointer, ty.pointer()),
            TypeKind::Atomic(value) => {
                let read = if expr.is_glvalue() { prvalue(expr, Conversion::LvalueToRvalue, ty) } else { expr };
                prvalue(read, Conversion::Atomic, value)
            }
            _ if expr.is_glvalue() => prvalue(expr, Conversion::LvalueToRvalue, ty),
            _ => expr,
        })
    }

    /// `decayed`, then the integral promotions, those of bit-fields included.
    pub(crate) fn promoted(&mut self, expr: Expr) -> Outcome<Expr> {
        let expr = self.decayed(expr)?;
        if !expr.ty.is_integral_or_enum() {
            return Ok(expr);
        }
        let to = match promoted_bit_field(self.db, (&expr).into())? {
            Some(to) => to,
            None => promoted_type(self.db, expr.ty)?,
        };
        Ok(if to == expr.ty { expr } else { prvalue(expr, Conversion::IntegralPromotion, to) })
    }

    /// A prvalue becomes a temporary, whose destructor is used. [conv.rval]
    pub(crate) fn materialized(&mut self, expr: Expr) -> Outcome<Expr> {
        let (ty, span) = (expr.ty, expr.span);
        if expr.is_glvalue() || ty.is_dependent() || ty.is_void() {
            return Ok(expr);
        }
        if ty.innermost_element().is_class() {
            self.require_complete(ty, span)?;
            self.use_destructor(ty, span)?;
        }
        Ok(Expr::new(ExprKind::Materialize(expr), ty, Category::Xvalue, span))
    }

    /// A prvalue of arithmetic, enumeration, complex or vector type, converted to another such type.
    pub(crate) fn arithmetic_cast(&mut self, expr: Expr, to: Type) -> Outcome<Expr> {
        let (from, to) = (expr.ty, to.unqualified());
        let conversion = match (from.kind(), to.kind()) {
            _ if from == to || from.is_dependent() || to.is_dependent() => return Ok(expr),
            (TypeKind::Vector(..), _) => Conversion::BitCast,
            (_, TypeKind::Vector(element, _)) => {
                return Ok(prvalue(self.arithmetic_cast(expr, element)?, Conversion::Splat, to));
            }
            (TypeKind::Complex(_), _) if to.is_bool() => Conversion::Boolean,
            (TypeKind::Complex(_), _) | (_, TypeKind::Complex(_)) => Conversion::Complex,
            _ => {
                let step = arithmetic_step(self.db, (&expr).into(), from, to)?;
                return self.apply_step(expr, step, to);
            }
        };
        Ok(prvalue(expr, conversion, to))
    }

    /// A class glvalue, or a pointer to a class, converted to `base`, which is that class or a base of it. It keeps
    /// its qualifiers. An ambiguous base is an error.
    pub(crate) fn converted_to_base(&mut self, expr: Expr, base: Class, access: BaseAccess) -> Outcome<Expr> {
        let object = expr.ty.pointee().unwrap_or(expr.ty);
        let Some(derived) = object.class().filter(|&derived| derived != base && !object.is_dependent()) else {
            return Ok(expr);
        };
        let conversion = Conversion::DerivedToBase(self.usable_base(derived, base, access, expr.span)?.steps);
        let to = base.ty().qualified(object.cv());
        if expr.ty.is_pointer() {
            return Ok(prvalue(self.decayed(expr)?, conversion, to.pointer()));
        }
        let expr = self.materialized(expr)?;
        let category = expr.category;
        Ok(expr.converted(conversion, to, category))
    }

    fn usable_base(&mut self, derived: Class, base: Class, access: BaseAccess, span: Span) -> Outcome<BasePath> {
        if !self.env.classes().any(|open| open == derived) {
            self.require_complete(derived.ty(), span)?;
        }
        let problem = match class::base_path(self.db, derived, base)? {
            None => ConversionProblem::NotABase { derived, base },
            Some(path) if path.is_ambiguous => ConversionProblem::AmbiguousBase { derived, base },
            Some(_) if access == BaseAccess::Checked && !self.is_base_accessible(derived, base)? => {
                ConversionProblem::InaccessibleBase { derived, base }
            }
            Some(path) => return Ok(path),
        };
        Err(problem.into())
    }

    /// Converts `expr` to a prvalue of the type `to`, which is no class, by a sequence that was found for the two.
    pub(crate) fn apply_standard(&mut self, expr: Expr, sequence: &StandardSequence, to: Type) -> Outcome<Expr> {
        let mut expr = self.decayed(expr)?;
        let target = sequence.to.unqualified();
        if let Some(step) = sequence.step {
            expr = self.apply_step(expr, step, target)?;
        }
        expr = match sequence.adjustment {
            None => expr,
            Some(Adjustment::Qualification) => prvalue(expr, Conversion::Qualification, target),
            Some(Adjustment::FunctionPointer) => prvalue(expr, Conversion::FunctionPointer, target),
            Some(Adjustment::WritableString) => {
                self.allow_writable_string(target, expr.span)?;
                prvalue(expr, Conversion::Qualification, target)
            }
        };
        Ok(if matches!(to.kind(), TypeKind::Atomic(_)) { prvalue(expr, Conversion::Atomic, to) } else { expr })
    }

    fn allow_writable_string(&mut self, to: Type, span: Span) -> Outcome<()> {
        if !self.since(Edition::Cxx11) {
            self.warn(ConversionProblem::DeprecatedWritableString { to }, span);
            Ok(())
        } else {
            self.extension_unless_substituting(ConversionProblem::WritableString { to }, span)
        }
    }

    /// The result may still lack qualifiers that `to` has beneath its top level.
    fn apply_step(&mut self, expr: Expr, step: Step, to: Type) -> Outcome<Expr> {
        let conversion = match step {
            Step::IntegralPromotion => Conversion::IntegralPromotion,
            Step::FloatingPromotion => Conversion::FloatingPromotion,
            Step::Integral => Conversion::Integral,
            Step::Floating => Conversion::Floating,
            Step::FloatingIntegral if to.is_floating() => Conversion::IntegralToFloating,
            Step::FloatingIntegral => Conversion::FloatingToIntegral,
            Step::Boolean => Conversion::Boolean,
            Step::NullPointer => Conversion::NullPointer,
            Step::Complex => Conversion::Complex,
            Step::Vector => Conversion::BitCast,
            Step::VoidPointer => {
                let cv = expr.ty.pointee().map_or(Cv::empty(), Type::cv);
                return Ok(prvalue(expr, Conversion::ToVoidPointer, Type::VOID.qualified(cv).pointer()));
            }
            Step::DerivedToBase => {
                let Some(base) = to.pointee().unwrap_or(to).class() else { return Ok(expr) };
                return self.converted_to_base(expr, base, BaseAccess::Checked);
            }
            Step::MemberToDerived => return self.member_of_derived(expr, to),
        };
        Ok(prvalue(expr, conversion, to))
    }

    /// [conv.mem]
    fn member_of_derived(&mut self, expr: Expr, to: Type) -> Outcome<Expr> {
        let (TypeKind::MemberPointer { class: from, member }, TypeKind::MemberPointer { class, .. }) =
            (expr.ty.kind(), to.kind())
        else {
            return Ok(expr);
        };
        let (Some(derived), Some(base)) = (class.class(), from.class()) else { return Ok(expr) };
        let path = self.usable_base(derived, base, BaseAccess::Checked, expr.span)?;
        if path.is_virtual {
            return Err(ConversionProblem::MemberOfVirtualBase { derived, base }.into());
        }
        Ok(prvalue(expr, Conversion::MemberToDerived(path.steps), member.member_pointer(class)))
    }
}
