//! Fold expressions. [expr.prim.fold], [temp.variadic]

use cxxq_syntax::hir::BinaryOperator;

use super::ExpressionProblem;
use crate::prelude::*;

impl Checker<'_> {
    pub(super) fn fold(&mut self, fold: &hir::Fold, span: Span) -> Outcome<Expr> {
        self.feature_of(Edition::Cxx17, "a fold expression", span)?;
        let has_pack =
            |side: &Option<(hir::Expr, hir::Packs)>| side.as_ref().is_some_and(|(_, packs)| self.mentions_pack(packs));
        let from_right = has_pack(&fold.left);
        if from_right == has_pack(&fold.right) {
            return self.fail(ExpressionProblem::FoldPacks {}, fold.at);
        }
        let (mut operands, mut is_open) = (Vec::new(), false);
        for (side, is_pattern) in [(&fold.left, from_right), (&fold.right, !from_right)] {
            if let Some((operand, packs)) = side {
                self.expand(is_pattern.then_some(packs), span, |this, stays| {
                    is_open |= stays;
                    this.expr(operand).map(|it| operands.push(it))
                })?;
            }
        }
        if is_open {
            return Ok(Expr::dependent(span));
        }
        if from_right {
            operands.reverse();
        }
        let mut operands = operands.into_iter();
        let Some(first) = operands.next() else { return empty_fold(fold.operator, span) };
        let folded = operands.try_fold(first, |so_far, next| {
            let (left, right) = if from_right { (next, so_far) } else { (so_far, next) };
            self.at(fold.at, |this| this.binary_or_dependent(fold.operator, left, right, span))
        })?;
        Ok(folded.in_parens(span))
    }
}

fn empty_fold(operator: BinaryOperator, span: Span) -> Outcome<Expr> {
    match operator {
        BinaryOperator::LogicalAnd => Ok(Expr::integer(1, Type::BOOL, span)),
        BinaryOperator::LogicalOr => Ok(Expr::integer(0, Type::BOOL, span)),
        BinaryOperator::Comma => {
            Ok(Expr::integer(0, Type::INT, span).converted(Conversion::ToVoid, Type::VOID, Category::Prvalue))
        }
        _ => Err(ExpressionProblem::EmptyFold {}.into()),
    }
}
