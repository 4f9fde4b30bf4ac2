//! A braced list as an operand, before its context gives it a type. [dcl.init.list]

use crate::consteval::is_potentially_constant;
use crate::decl;
use crate::prelude::*;

impl Checker<'_> {
    pub(super) fn braced_list(&mut self, elements: &[hir::Expr], span: Span) -> Outcome<Expr> {
        let elements = self.exprs(elements)?;
        if self.unevaluated && self.in_user_code() && !self.substituting {
            elements.iter().for_each(|element| self.need_for_constant_evaluation(element));
        }
        Ok(Expr::prvalue(ExprKind::List(elements.into()), Type::BRACED_LIST, span))
    }

    pub(super) fn designated(
        &mut self,
        designators: &[hir::Designator],
        value: &hir::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let mut checked = Vec::new();
        for designator in designators {
            checked.push(match designator {
                hir::Designator::Field(name, at) => Designator::Field(*name, *at),
                hir::Designator::Range(first, last) => {
                    match (self.constant_integer(first)?, self.constant_integer(last)?) {
                        (Some(first), Some(last)) => Designator::Range(first as u64, last as u64),
                        _ => return Ok(Expr::dependent(span)),
                    }
                }
                hir::Designator::Index(index) => match self.constant_integer(index)? {
                    Some(index) => Designator::Index(index as u64),
                    None => return Ok(Expr::dependent(span)),
                },
            });
        }
        Ok(Expr::prvalue(
            ExprKind::Designated { designators: checked.into(), value: self.expr(value)? },
            Type::BRACED_LIST,
            span,
        ))
    }

    /// An element of a braced list is potentially constant evaluated even in an unevaluated operand, so the constexpr
    /// functions and the constants that it names are instantiated. [expr.const]
    fn need_for_constant_evaluation(&mut self, expr: &Expr) {
        let need = match expr.kind {
            ExprKind::Call { function, .. } if decl::may_be_constexpr(self.db, function) == Ok(true) => {
                Some(Need::Function(function))
            }
            ExprKind::Variable(variable) => decl::variable_info(self.db, variable)
                .is_ok_and(is_potentially_constant)
                .then_some(Need::Variable(variable)),
            _ => None,
        };
        self.evaluating(true, |this| need.into_iter().for_each(|need| this.need(need, expr.span)));
        expr.kind.for_each_operand(|operand| self.need_for_constant_evaluation(operand));
    }
}
