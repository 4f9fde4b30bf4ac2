//! Subscripting. [expr.sub], [over.sub]

use super::builtin_candidates::builtin_candidates;
use super::overloaded::{Resolved, Rewriting};
use super::{is_integer_like, is_vector};
use crate::expr::OperatorProblem as Problem;
use crate::prelude::*;

impl Checker<'_> {
    pub(crate) fn subscript(&mut self, base: Expr, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let arguments = if self.since(Edition::Cxx23) { arguments } else { self.joined_by_commas(arguments)? };
        let operands = match <[Expr; 1]>::try_from(arguments) {
            Ok([index]) => [base, index],
            Err(arguments) if base.ty.is_class() => {
                return self.call_member_operator(Operator::Subscript, base, arguments, span);
            }
            Err(arguments) => return Err(Problem::SubscriptCount { ty: base.ty, count: arguments.len() }.into()),
        };
        let has_only_members = operands[0].ty.is_class()
            && (operands[1].ty == Type::BRACED_LIST
                || builtin_candidates(self.db, Operator::Subscript, &operands)?.is_empty());
        if has_only_members {
            let [base, index] = operands;
            return self.call_member_operator(Operator::Subscript, base, vec![index], span);
        }
        match self.resolve_operator(Operator::Subscript, operands, Rewriting::Forbidden, span)? {
            Resolved::Builtin([base, index]) => self.builtin_subscript(base, index, span),
            Resolved::Call(call) | Resolved::Rewritten { call, .. } => Ok(call),
        }
    }

    /// Before C++23 the brackets hold one expression, so their commas are operators. [depr.comma.subscript]
    fn joined_by_commas(&mut self, arguments: Vec<Expr>) -> Outcome<Vec<Expr>> {
        let mut arguments = arguments.into_iter();
        let Some(mut joined) = arguments.next() else { return Ok(Vec::new()) };
        for next in arguments {
            let span = joined.span.to(next.span);
            if self.since(Edition::Cxx20) {
                self.warn(Problem::DeprecatedCommaSubscript {}, joined.span.end);
            }
            let comma = self.binary(hir::BinaryOperator::Comma, joined, next, span)?;
            joined = self.written(comma, span);
        }
        Ok(vec![joined])
    }

    /// The operands may come in either order.
    fn builtin_subscript(&mut self, left: Expr, right: Expr, span: Span) -> Outcome<Expr> {
        let invalid = Problem::InvalidSubscript { base: left.ty, index: right.ty };
        let (sequence, index) = if is_integer_like(super::value_type(left.ty)) { (right, left) } else { (left, right) };
        let is_temporary = (sequence.ty.is_array() || is_vector(sequence.ty)) && !sequence.is_lvalue();
        let pointer = match sequence.ty.kind() {
            TypeKind::Vector(element, _) => {
                let ty = element.qualified(sequence.ty.cv()).pointer();
                self.materialized(sequence)?.converted(Conversion::ArrayToPointer, ty, Category::Prvalue)
            }
            _ => self.operand_value(sequence)?,
        };
        let index = self.operand_value(index)?;
        let Some(element) = pointer.ty.pointee().filter(|element| element.is_object() && is_integer_like(index.ty))
        else {
            return Err(invalid.into());
        };
        self.require_steppable_pointer(pointer.ty, span)?;
        let category = if is_temporary && self.since(Edition::Cxx11) { Category::Xvalue } else { Category::Lvalue };
        Ok(Expr::new(ExprKind::Subscript { pointer, index: self.promoted(index)? }, element, category, span))
    }
}
