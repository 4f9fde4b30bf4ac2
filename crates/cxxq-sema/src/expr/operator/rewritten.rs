//! Comparisons that are rewritten in terms of `operator==` and `operator<=>`. [over.match.oper]

use hir::{BinaryOperator, ComparisonOperator, UnaryOperator};

use super::overloaded::Rewriting;
use crate::decl;
use crate::expr::OperatorProblem as Problem;
use crate::overload::OperandOrder;
use crate::prelude::*;

/// Whether `inequality` would correspond to `equality` if it had that name. [basic.scope.scope]
fn would_correspond(db: &Db, inequality: Function, equality: Function) -> Outcome<bool> {
    let is_template = decl::is_function_template(db, equality);
    if is_template != decl::is_function_template(db, inequality) {
        return Ok(false);
    }
    let (a, b) = (decl::signature(db, inequality)?.ty, decl::signature(db, equality)?.ty);
    let same_object = (a.cv, a.ref_qualifier) == (b.cv, b.ref_qualifier);
    Ok(a.parameters == b.parameters && same_object && (!is_template || a.result == b.result))
}

/// Whether none of the `operator!=` in the scope that matters for `equality` corresponds to it.
fn is_rewrite_target(db: &Db, equality: Function, inequalities: &[Overload]) -> Outcome<bool> {
    for &Overload { function, .. } in inequalities {
        let same_scope = equality.class().is_some() || function.scope().namespace() == equality.scope().namespace();
        if same_scope && would_correspond(db, function, equality)? {
            return Ok(false);
        }
    }
    Ok(true)
}

impl Checker<'_> {
    /// `non_members` are the non-member candidates of `operator` itself.
    pub(super) fn rewritten_candidates(
        &mut self,
        operator: Operator,
        operands: &[Expr],
        non_members: &[Overload],
        span: Span,
    ) -> Outcome<Vec<(Overload, OperandOrder)>> {
        use Operator::*;
        let (underlying, left, right) = match (operator, operands) {
            _ if !self.since(Edition::Cxx20) => return Ok(Vec::new()),
            (EqEq | BangEq, [left, right]) => (EqEq, left, right),
            (Less | Greater | LessEq | GreaterEq | Spaceship, [left, right]) => (Spaceship, left, right),
            _ => return Ok(Vec::new()),
        };
        let mut orders = SmallVec::<[_; 2]>::new();
        if underlying != operator {
            orders.push((OperandOrder::Written, left.ty));
        }
        if self.may_reversal_matter(left, right) {
            orders.push((OperandOrder::Reversed, right.ty));
        }
        if orders.is_empty() {
            return Ok(Vec::new());
        }

        let mut found = match underlying == operator {
            true => non_members.to_vec(),
            false => self.non_member_functions(Name::Operator(underlying), operands)?,
        };
        if underlying == EqEq && !found.is_empty() {
            let inequalities = self.non_member_functions(Name::Operator(BangEq), operands)?;
            found = self.rewrite_targets(&found, &inequalities)?;
        }
        let mut candidates = Vec::new();
        for (order, first) in orders {
            let mut members = self.member_operators(underlying, first, span)?.to_vec();
            if underlying == EqEq && !members.is_empty() {
                let inequalities = self.member_operators(BangEq, first, span)?;
                members = self.rewrite_targets(&members, &inequalities)?;
            }
            members.extend(&found);
            candidates.extend(members.into_iter().map(|overload| (overload, order)));
        }
        Ok(candidates)
    }

    /// Between operands that are alike a reversed candidate never wins. It can only make its own original ambiguous,
    /// which the compilers overlook unless they are pedantic.
    fn may_reversal_matter(&self, left: &Expr, right: &Expr) -> bool {
        (left.ty, left.category) != (right.ty, right.category)
            || (self.db.dialect.pedantic_errors && self.in_user_code())
    }

    fn rewrite_targets(&self, equalities: &[Overload], inequalities: &[Overload]) -> Outcome<Vec<Overload>> {
        let mut targets = Vec::with_capacity(equalities.len());
        for &equality in equalities {
            if is_rewrite_target(self.db, equality.function, inequalities)? {
                targets.push(equality);
            }
        }
        Ok(targets)
    }

    /// The comparison `operator`, in terms of the `call` of its rewritten candidate.
    pub(super) fn rewritten_comparison(
        &mut self,
        operator: BinaryOperator,
        function: Function,
        call: Expr,
        order: OperandOrder,
        span: Span,
    ) -> Outcome<Expr> {
        let form = if function.name() == Name::Operator(Operator::EqEq) {
            if !call.ty.is_bool() || !call.is_prvalue() {
                return Err(Problem::RewrittenNotBool { function, result: call.reference_type() }.into());
            }
            match operator {
                BinaryOperator::Comparison(ComparisonOperator::NotEqual) => {
                    Expr::prvalue(ExprKind::Unary(UnaryOperator::Not, call), Type::BOOL, span)
                }
                _ => call,
            }
        } else {
            let zero = Expr::prvalue(ExprKind::Literal(0), Type::INT, span);
            let operands = if order == OperandOrder::Reversed { [zero, call] } else { [call, zero] };
            self.binary_operator(operator, operands, Rewriting::Forbidden, span)?
        };
        let (ty, category) = (form.ty, form.category);
        Ok(Expr::new(ExprKind::Rewritten { function, form }, ty, category, span))
    }
}
