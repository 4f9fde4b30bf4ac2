//! The unary and binary operators. Each is first offered to overload resolution, which gives either a call or the
//! operands for the built-in operator. [expr.compound], [over.match.oper]

mod arithmetic;
mod arrow;
mod assignment;
mod builtin_candidates;
mod comparison;
mod increment;
mod member_pointer;
mod overloaded;
mod rewritten;
mod subscript;
mod three_way;
mod unary;
mod vector;

pub(super) use builtin_candidates::conditional_candidates;
pub(super) use comparison::is_pointer_like;
use hir::{ArithmeticOperator, BinaryOperator, ComparisonOperator};
use overloaded::{Resolved, Rewriting};

use super::OperatorProblem as Problem;
use crate::convert::without_atomic;
use crate::prelude::*;

/// The operator function's name, for `a @ b` and for `a @= b`.
fn arithmetic_names(operator: ArithmeticOperator) -> (Operator, Operator) {
    match operator {
        ArithmeticOperator::Add => (Operator::Plus, Operator::PlusEq),
        ArithmeticOperator::Subtract => (Operator::Minus, Operator::MinusEq),
        ArithmeticOperator::Multiply => (Operator::Star, Operator::StarEq),
        ArithmeticOperator::Divide => (Operator::Slash, Operator::SlashEq),
        ArithmeticOperator::Remainder => (Operator::Percent, Operator::PercentEq),
        ArithmeticOperator::And => (Operator::Amp, Operator::AmpEq),
        ArithmeticOperator::Or => (Operator::Pipe, Operator::PipeEq),
        ArithmeticOperator::Xor => (Operator::Caret, Operator::CaretEq),
        ArithmeticOperator::ShiftLeft => (Operator::Shl, Operator::ShlEq),
        ArithmeticOperator::ShiftRight => (Operator::Shr, Operator::ShrEq),
    }
}

fn comparison_name(operator: ComparisonOperator) -> Operator {
    match operator {
        ComparisonOperator::Equal => Operator::EqEq,
        ComparisonOperator::NotEqual => Operator::BangEq,
        ComparisonOperator::Less => Operator::Less,
        ComparisonOperator::Greater => Operator::Greater,
        ComparisonOperator::LessEqual => Operator::LessEq,
        ComparisonOperator::GreaterEqual => Operator::GreaterEq,
        ComparisonOperator::ThreeWay => Operator::Spaceship,
    }
}

/// `None` for `.*`, which cannot be overloaded.
fn binary_name(operator: BinaryOperator) -> Option<Operator> {
    Some(match operator {
        BinaryOperator::Arithmetic(operator) => arithmetic_names(operator).0,
        BinaryOperator::CompoundAssign(operator) => arithmetic_names(operator).1,
        BinaryOperator::Comparison(operator) => comparison_name(operator),
        BinaryOperator::LogicalAnd => Operator::AmpAmp,
        BinaryOperator::LogicalOr => Operator::PipePipe,
        BinaryOperator::Assign => Operator::Eq,
        BinaryOperator::Comma => Operator::Comma,
        BinaryOperator::ArrowStar => Operator::ArrowStar,
        BinaryOperator::DotStar => return None,
    })
}

fn invalid_operands<T>(operator: Operator, left: Type, right: Type) -> Outcome<T> {
    Err(Problem::InvalidOperands { operator, left, right }.into())
}

/// An operand that makes overload resolution necessary.
fn is_overloadable(operand: &Expr) -> bool {
    matches!(operand.ty.kind(), TypeKind::Class(_) | TypeKind::Enum(_))
}

/// The operand of `%`, a shift, a bitwise operator or a subscript.
pub(super) fn is_integer_like(ty: Type) -> bool {
    ty.is_integral() || ty.is_unscoped_enum()
}

/// A type that takes part in the usual arithmetic conversions.
pub(super) fn is_number_like(ty: Type) -> bool {
    ty.is_arithmetic() || ty.is_unscoped_enum() || matches!(ty.kind(), TypeKind::Complex(_))
}

/// A pointer to an object type or to `void`. [basic.compound]
pub(super) fn is_object_pointer(ty: Type) -> bool {
    ty.pointee().is_some_and(|pointee| !pointee.is_function())
}

pub(super) fn is_vector(ty: Type) -> bool {
    matches!(ty.kind(), TypeKind::Vector(..))
}

/// The `T` of `_Atomic(T)`, or else the type itself; without qualifiers.
fn value_type(ty: Type) -> Type {
    without_atomic(ty).unqualified()
}

impl Checker<'_> {
    /// Built-in, overloaded or rewritten.
    pub(crate) fn binary(&mut self, operator: BinaryOperator, left: Expr, right: Expr, span: Span) -> Outcome<Expr> {
        self.binary_operator(operator, [left, right], Rewriting::Allowed, span)
    }

    fn binary_operator(
        &mut self,
        operator: BinaryOperator,
        operands: [Expr; 2],
        rewriting: Rewriting,
        span: Span,
    ) -> Outcome<Expr> {
        let meaning = match binary_name(operator) {
            Some(Operator::Eq) if operands[0].ty.is_class() => return self.class_assignment(operands, span),
            None | Some(Operator::Eq) => Resolved::Builtin(operands),
            Some(name) => self.resolve_operator(name, operands, rewriting, span)?,
        };
        match meaning {
            Resolved::Builtin([left, right]) => self.builtin_binary(operator, left, right, span),
            Resolved::Call(call) => Ok(call),
            Resolved::Rewritten { function, call, order } => {
                self.rewritten_comparison(operator, function, call, order, span)
            }
        }
    }

    fn builtin_binary(&mut self, operator: BinaryOperator, left: Expr, right: Expr, span: Span) -> Outcome<Expr> {
        match operator {
            BinaryOperator::Arithmetic(operator) => self.arithmetic(operator, left, right, span),
            BinaryOperator::Comparison(operator) => self.comparison(operator, left, right, span),
            BinaryOperator::LogicalAnd => self.logical(Operator::AmpAmp, ExprKind::LogicalAnd, left, right, span),
            BinaryOperator::LogicalOr => self.logical(Operator::PipePipe, ExprKind::LogicalOr, left, right, span),
            BinaryOperator::Assign => self.assignment(left, right, span),
            BinaryOperator::CompoundAssign(operator) => self.compound_assignment(operator, left, right, span),
            BinaryOperator::Comma => self.comma(left, right, span),
            BinaryOperator::DotStar => self.dot_star(left, right, span),
            BinaryOperator::ArrowStar => self.arrow_star(left, right, span),
        }
    }

    /// [expr.log.and], [expr.log.or]
    fn logical(
        &mut self,
        name: Operator,
        kind: fn(Expr, Expr) -> ExprKind,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Outcome<Expr> {
        if is_vector(left.ty) || is_vector(right.ty) {
            let types = (left.ty, right.ty);
            let Some((left, right)) = self.vector_operands(left, right)? else {
                return invalid_operands(name, types.0, types.1);
            };
            let mask = self.truth_type(left.ty)?;
            return Ok(Expr::prvalue(kind(left, right), mask, span));
        }
        Ok(Expr::prvalue(kind(self.contextually_bool(left)?, self.contextually_bool(right)?), Type::BOOL, span))
    }

    /// [expr.comma]
    fn comma(&mut self, left: Expr, right: Expr, span: Span) -> Outcome<Expr> {
        let (left, right) = (self.discarded(left)?, self.resolved(right)?);
        let (ty, category) = (right.ty, right.category);
        Ok(Expr::new(ExprKind::Comma(left, right), ty, category, span))
    }

    /// The prvalue that a built-in operator works on. A class glvalue is left as it is.
    pub(super) fn operand_value(&mut self, operand: Expr) -> Outcome<Expr> {
        self.warn_of_used_volatile_assignment(&operand);
        self.decayed(operand)
    }
}
