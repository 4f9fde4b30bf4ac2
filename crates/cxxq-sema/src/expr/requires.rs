//! Requires-expressions. [expr.prim.req.general], [expr.prim.req.simple], [expr.prim.req.type],
//! [expr.prim.req.compound], [expr.prim.req.nested]

use cxxq_syntax::hir::Requirement;

use super::dispatch::dependent_of;
use crate::decl::Inventing;
use crate::prelude::*;

impl Checker<'_> {
    pub(super) fn requires_expression(&mut self, requires: &hir::Requires, span: Span) -> Outcome<Expr> {
        if requires.variadic || requires.parameters.iter().any(|parameter| parameter.default.is_some()) {
            let what = if requires.variadic { "an ellipsis" } else { "a default argument" };
            return Err(Failure::from(super::ExpressionProblem::RequiresParameter { what }).hardened());
        }
        let check = |this: &mut Self| {
            this.scoped(|this| {
                this.unevaluated(|this| {
                    this.declare_parameter_list(&requires.parameters, Inventing::No)?;
                    for requirement in &requires.requirements {
                        if !this.is_met(requirement)? && !this.env.dependent {
                            return Ok(false);
                        }
                    }
                    Ok(true)
                })
            })
        };
        // Outside a template there is no substitution, so an invalid requirement is an error.
        let holds = if self.env.templated { self.attempt(check)?.unwrap_or(false) } else { check(self)? };
        Ok(if self.env.dependent {
            dependent_of(Type::BOOL, span)
        } else {
            Expr::integer(holds.into(), Type::BOOL, span)
        })
    }

    fn is_met(&mut self, requirement: &Requirement) -> Outcome<bool> {
        match requirement {
            Requirement::Simple(expr) => self.required_expr(expr).map(|_| true),
            Requirement::Type(ty) => self.type_id(ty).map(|_| true),
            Requirement::Nested(constraint) => self.is_satisfied(constraint),
            Requirement::Compound { expr, noexcept, constraint } => {
                let expr = self.required_expr(expr)?;
                if expr.value_dependent {
                    return Ok(true);
                }
                if *noexcept && super::noexcept::may_throw_when_discarded(self.db, &expr)? {
                    return Ok(false);
                }
                let Some(concept) = constraint else { return Ok(true) };
                Ok(self.attempt(|this| this.require_type_constraint(concept, expr.reference_type()))?.is_some())
            }
        }
    }

    fn required_expr(&mut self, syntax: &hir::Expr) -> Outcome<Expr> {
        let expr = self.expr(syntax)?;
        self.at(syntax.span, |this| this.resolved(expr))
    }
}
