//! The unary operators, with GNU's `__real__` and `__imag__`. [expr.unary.op]

use hir::UnaryOperator;

use super::arithmetic::component_type;
use super::overloaded::{Resolved, Rewriting};
use super::{is_integer_like, is_number_like, is_vector};
use crate::convert::bit_field_width;
use crate::decl;
use crate::expr::OperatorProblem as Problem;
use crate::prelude::*;

/// `None` for those that cannot be overloaded.
fn unary_name(operator: UnaryOperator) -> Option<Operator> {
    Some(match operator {
        UnaryOperator::Plus => Operator::Plus,
        UnaryOperator::Minus => Operator::Minus,
        UnaryOperator::Not => Operator::Bang,
        UnaryOperator::Complement => Operator::Tilde,
        UnaryOperator::Indirection => Operator::Star,
        UnaryOperator::AddressOf => Operator::Amp,
        UnaryOperator::PreIncrement | UnaryOperator::PostIncrement => Operator::PlusPlus,
        UnaryOperator::PreDecrement | UnaryOperator::PostDecrement => Operator::MinusMinus,
        UnaryOperator::Real | UnaryOperator::Imag => return None,
    })
}

impl Expr {
    /// `*pointer`, for a prvalue that is known to point to a `pointee`.
    pub(crate) fn indirection(pointer: Expr, pointee: Type, span: Span) -> Self {
        Self::lvalue(ExprKind::Unary(UnaryOperator::Indirection, pointer), pointee, span)
    }
}

impl Checker<'_> {
    /// Built-in or overloaded. `&C::m` for a data member does not come here; `&` of an overload set does, and
    /// gives the set with `address_taken`, or the pointer if it holds one function that is no template.
    pub(crate) fn unary(&mut self, operator: UnaryOperator, operand: Expr, span: Span) -> Outcome<Expr> {
        let Some(name) = unary_name(operator) else { return self.complex_part(operator, operand, span) };
        let operand = if matches!(operator, UnaryOperator::PostIncrement | UnaryOperator::PostDecrement) {
            let zero = Expr::prvalue(ExprKind::Literal(0), Type::INT, span);
            match self.resolve_operator(name, [operand, zero], Rewriting::Forbidden, span)? {
                Resolved::Builtin([operand, _]) => operand,
                Resolved::Call(call) | Resolved::Rewritten { call, .. } => return Ok(call),
            }
        } else {
            match self.resolve_operator(name, [operand], Rewriting::Forbidden, span)? {
                Resolved::Builtin([operand]) => operand,
                Resolved::Call(call) | Resolved::Rewritten { call, .. } => return Ok(call),
            }
        };
        match operator {
            UnaryOperator::Indirection => self.indirection(operand, span),
            UnaryOperator::AddressOf => self.address_of(operand, span),
            UnaryOperator::Not => self.logical_negation(operand, span),
            UnaryOperator::Plus | UnaryOperator::Minus | UnaryOperator::Complement => {
                self.unary_arithmetic(operator, name, operand, span)
            }
            _ => self.increment(operator, name, operand, span),
        }
    }

    fn indirection(&mut self, operand: Expr, span: Span) -> Outcome<Expr> {
        let pointer = self.operand_value(operand)?;
        match pointer.ty.pointee() {
            Some(pointee) if !pointee.is_void() => Ok(Expr::indirection(pointer, pointee, span)),
            _ => Err(Problem::InvalidOperand { operator: Operator::Star, ty: pointer.ty }.into()),
        }
    }

    fn address_of(&mut self, operand: Expr, span: Span) -> Outcome<Expr> {
        if let ExprKind::Overloads(set) = &operand.without_parens().kind
            && !set.address_taken
        {
            if matches!(set.name, Name::Constructor | Name::Destructor) {
                return Err(Problem::AddressOfSpecialMember {}.into());
            }
            let is_single = matches!(*set.functions, [only] if !decl::is_function_template(self.db, only.function));
            let set = Box::new(Overloads { address_taken: true, ..(**set).clone() });
            let address = Expr::prvalue(ExprKind::Overloads(set), Type::OVERLOAD_SET, span);
            return if is_single { self.select_from_overloads(&address, None) } else { Ok(address) };
        }
        let operand = self.resolved(operand)?;
        if !operand.is_lvalue() {
            return Err(Problem::AddressOfRvalue { ty: operand.ty }.into());
        }
        if bit_field_width(self.db, &operand)?.is_some() {
            return Err(Problem::BitFieldOperand { what: "'&'" }.into());
        }
        let ty = operand.ty.pointer();
        Ok(Expr::prvalue(ExprKind::Unary(UnaryOperator::AddressOf, operand), ty, span))
    }

    fn logical_negation(&mut self, operand: Expr, span: Span) -> Outcome<Expr> {
        let operand =
            if is_vector(operand.ty) { self.operand_value(operand)? } else { self.contextually_bool(operand)? };
        let ty = self.truth_type(operand.ty)?;
        Ok(Expr::prvalue(ExprKind::Unary(UnaryOperator::Not, operand), ty, span))
    }

    /// `+`, `-` or `~`, which gives the conjugate of a `_Complex` number.
    fn unary_arithmetic(
        &mut self,
        operator: UnaryOperator,
        name: Operator,
        operand: Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let written = operand.ty;
        let value = self.operand_value(operand)?;
        let element = if is_vector(value.ty) { component_type(value.ty) } else { value.ty };
        let is_valid = match operator {
            UnaryOperator::Complement => is_integer_like(element) || matches!(element.kind(), TypeKind::Complex(_)),
            UnaryOperator::Plus => is_number_like(element) || element.is_pointer(),
            _ => is_number_like(element),
        };
        if !is_valid {
            return Err(Problem::InvalidOperand { operator: name, ty: written }.into());
        }
        let value = self.promoted(value)?;
        let ty = value.ty;
        Ok(Expr::prvalue(ExprKind::Unary(operator, value), ty, span))
    }

    /// The parts of a `_Complex` lvalue are lvalues. A real number is its own real part.
    fn complex_part(&mut self, operator: UnaryOperator, operand: Expr, span: Span) -> Outcome<Expr> {
        let operand = self.resolved(operand)?;
        if !is_number_like(operand.ty) {
            return Err(Problem::NoComplexPart { ty: operand.ty }.into());
        }
        let is_stored = operator == UnaryOperator::Real || matches!(operand.ty.kind(), TypeKind::Complex(_));
        let operand = if is_stored && operand.is_lvalue() { operand } else { self.operand_value(operand)? };
        let (ty, category) = (component_type(operand.ty).qualified(operand.ty.cv()), operand.category);
        Ok(Expr::new(ExprKind::Unary(operator, operand), ty, category, span))
    }
}
