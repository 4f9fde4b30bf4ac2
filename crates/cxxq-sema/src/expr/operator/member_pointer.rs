//! The built-in pointer-to-member operators. [expr.mptr.oper]

use super::invalid_operands;
use crate::class::is_derived_from;
use crate::convert::BaseAccess;
use crate::expr::OperatorProblem as Problem;
use crate::prelude::*;

impl Checker<'_> {
    pub(super) fn arrow_star(&mut self, pointer: Expr, member: Expr, span: Span) -> Outcome<Expr> {
        let pointer = self.operand_value(pointer)?;
        let Some(class) = pointer.ty.pointee().filter(|pointee| pointee.is_class()) else {
            return invalid_operands(Operator::ArrowStar, pointer.ty, member.ty);
        };
        let object_span = pointer.span;
        self.dot_star(Expr::indirection(pointer, class, object_span), member, span)
    }

    pub(super) fn dot_star(&mut self, object: Expr, pointer: Expr, span: Span) -> Outcome<Expr> {
        let (object, pointer) = (self.resolved(object)?, self.operand_value(pointer)?);
        let TypeKind::MemberPointer { class, member } = pointer.ty.kind() else {
            return Err(Problem::NotMemberPointer { ty: pointer.ty }.into());
        };
        let unrelated = Problem::UnrelatedMemberPointer { object: object.ty, pointer: pointer.ty };
        let (Some(derived), Some(base)) = (object.ty.class(), class.class()) else { return Err(unrelated.into()) };
        if derived != base && !(self.is_complete(object.ty, span)? && is_derived_from(self.db, derived, base)?) {
            return Err(unrelated.into());
        }
        let object = self.materialized(object)?;
        let object = self.converted_to_base(object, base, BaseAccess::Checked)?;
        let (ty, category) = match member.function() {
            Some(function) => {
                self.check_bound_object(function, &object, pointer.ty, span)?;
                (Type::BOUND_MEMBER, Category::Prvalue)
            }
            None => (member.qualified(object.ty.cv()), object.category),
        };
        Ok(Expr::new(ExprKind::MemberPointerAccess { object, pointer }, ty, category, span))
    }

    fn check_bound_object(&mut self, function: FunctionType, object: &Expr, pointer: Type, span: Span) -> Outcome<()> {
        if !function.cv.contains(object.ty.cv()) {
            return Err(Problem::MemberPointerQualifiers { pointer, object: object.ty }.into());
        }
        match (function.ref_qualifier, object.is_lvalue()) {
            (RefQualifier::Lvalue, false) if function.cv == Cv::CONST => {
                self.feature_of(Edition::Cxx20, "calling a pointer to a 'const &' member function on an rvalue", span)
            }
            (RefQualifier::Lvalue, false) => Err(Problem::WrongObjectCategory { pointer, wanted: "an lvalue" }.into()),
            (RefQualifier::Rvalue, true) => Err(Problem::WrongObjectCategory { pointer, wanted: "an rvalue" }.into()),
            _ => Ok(()),
        }
    }
}
