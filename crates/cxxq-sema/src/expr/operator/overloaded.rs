//! Gathers the candidates for an operator, and calls the one that overload resolution chooses. [over.match.oper]

use super::builtin_candidates::builtin_candidates;
use super::is_overloadable;

use crate::expr::OperatorProblem as Problem;
use crate::lookup;
use crate::overload::{CallStyle, ChosenOperator, OperandOrder, OperatorCandidates};
use crate::prelude::*;

/// What overload resolution makes of an operator.
pub(super) enum Resolved<const N: usize> {
    /// The built-in operator, on these operands, which its rule may still refuse.
    Builtin([Expr; N]),
    Call(Expr),
    /// The call of `operator==` or `operator<=>` that another comparison is built around.
    Rewritten {
        function: Function,
        call: Expr,
        order: OperandOrder,
    },
}

/// Whether a comparison has rewritten candidates: it has none inside one that was itself rewritten.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rewriting {
    Allowed,
    Forbidden,
}

/// The call of the conversion function in a user-defined conversion, without the second standard conversion.
fn without_second_conversion(converted: &Expr) -> &Expr {
    match &converted.kind {
        ExprKind::Convert(Conversion::UserDefined, _) => converted,
        ExprKind::Convert(_, inner) | ExprKind::Materialize(inner) => without_second_conversion(inner),
        _ => converted,
    }
}

/// The error for operands that no candidate takes.
fn no_operator(operator: Operator, operands: &[Expr]) -> Problem {
    match operands {
        [left, right] if !matches!(operator, Operator::PlusPlus | Operator::MinusMinus) => {
            Problem::InvalidOperands { operator, left: left.ty, right: right.ty }
        }
        _ => Problem::InvalidOperand { operator, ty: operands[0].ty },
    }
}

impl Checker<'_> {
    /// A postfix operator has the extra operand `0`.
    pub(super) fn resolve_operator<const N: usize>(
        &mut self,
        operator: Operator,
        operands: [Expr; N],
        rewriting: Rewriting,
        span: Span,
    ) -> Outcome<Resolved<N>> {
        if !operands.iter().any(is_overloadable) || operands.iter().any(|operand| operand.ty.is_void()) {
            return Ok(Resolved::Builtin(operands));
        }
        let members = self.member_operators(operator, operands[0].ty, span)?;
        let non_members = match operator {
            Operator::Subscript => Vec::new(),
            _ => self.non_member_functions(Name::Operator(operator), &operands)?,
        };
        let rewritten = match rewriting {
            Rewriting::Allowed => self.rewritten_candidates(operator, &operands, &non_members, span)?,
            Rewriting::Forbidden => Vec::new(),
        };
        let is_logical = matches!(operator, Operator::Bang | Operator::AmpAmp | Operator::PipePipe);
        // Here the built-in operator's own rule decides, once no function is viable.
        let falls_back = is_logical
            || matches!((operator, N), (Operator::Comma | Operator::CoAwait, _) | (Operator::Amp, 1))
            || !operands.iter().any(|operand| operand.ty.is_class());
        if falls_back && members.is_empty() && non_members.is_empty() && rewritten.is_empty() {
            return Ok(Resolved::Builtin(operands));
        }
        let builtins = builtin_candidates(self.db, operator, &operands)?;
        let candidates = OperatorCandidates {
            operator,
            members: &members,
            non_members: &non_members,
            builtins: &builtins,
            rewritten: &rewritten,
        };
        Ok(match self.choose_operator(&candidates, &operands)? {
            Some(ChosenOperator::Function(chosen)) => {
                Resolved::Call(self.call_operator(chosen, operands.into(), span)?)
            }
            Some(ChosenOperator::Rewritten(chosen, order)) => {
                let mut operands = Vec::from(operands);
                if order == OperandOrder::Reversed {
                    operands.reverse();
                }
                let call = self.call_operator(chosen, operands, span)?;
                Resolved::Rewritten { function: chosen.function, call, order }
            }
            Some(ChosenOperator::Builtin(parameters)) if !is_logical => {
                Resolved::Builtin(self.builtin_operands(operands, &parameters)?)
            }
            None if !falls_back => {
                let failure = no_operator(operator, &operands).into();
                return Err(self.with_operator_candidates(failure, &candidates, &operands));
            }
            Some(ChosenOperator::Builtin(_)) | None => Resolved::Builtin(operands),
        })
    }

    pub(in crate::expr) fn member_operators(
        &mut self,
        operator: Operator,
        object: Type,
        span: Span,
    ) -> Outcome<List<Overload>> {
        match object.class() {
            Some(class) if self.is_complete(object, span)? || self.env.classes().any(|open| open == class) => {
                lookup::member_functions(self.db, class, Name::Operator(operator))
            }
            _ => Ok(List::EMPTY),
        }
    }

    /// Converts the operands of class type for a built-in candidate.
    pub(in crate::expr) fn builtin_operands<const N: usize>(
        &mut self,
        mut operands: [Expr; N],
        parameters: &[Type],
    ) -> Outcome<[Expr; N]> {
        for (operand, &parameter) in operands.iter_mut().zip(parameters).filter(|(operand, _)| operand.ty.is_class()) {
            *operand = without_second_conversion(&self.convert(operand.clone(), parameter)?).clone();
        }
        Ok(operands)
    }

    fn call_operator(&mut self, chosen: Overload, mut operands: Vec<Expr>, span: Span) -> Outcome<Expr> {
        let object = chosen.function.class().map(|_| operands.remove(0));
        let style =
            CallStyle { naming_class: object.as_ref().and_then(|object| object.ty.class()), ..CallStyle::default() };
        self.call_function(chosen, object, operands, style, span)
    }

    /// Calls `object.operator@(arguments)`, for a use that has only member candidates.
    pub(super) fn call_member_operator(
        &mut self,
        operator: Operator,
        object: Expr,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Outcome<Expr> {
        let members = self.member_operators(operator, object.ty, span)?;
        if members.is_empty() {
            self.require_complete(object.ty, span)?;
            return Err(Problem::NoMemberOperator { operator, ty: object.ty }.into());
        }
        let set = Overloads::new(Name::Operator(operator), members, span.start);
        self.call_overloads(
            &Overloads { naming_class: object.ty.class(), object: Some(object), ..set },
            arguments,
            span,
        )
    }

    /// The operand of `co_await` after any `operator co_await`. [expr.await]
    pub(crate) fn apply_operator_co_await(&mut self, operand: Expr, span: Span) -> Outcome<Expr> {
        Ok(match self.resolve_operator(Operator::CoAwait, [operand], Rewriting::Forbidden, span)? {
            Resolved::Builtin([result]) | Resolved::Call(result) | Resolved::Rewritten { call: result, .. } => result,
        })
    }
}
