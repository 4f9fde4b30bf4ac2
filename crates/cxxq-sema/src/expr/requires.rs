//! Requires-expressions. [expr.prim.req.general], [expr.prim.req.simple], [expr.prim.req.type],
//! [expr.prim.req.compound], [expr.prim.req.nested]

use cxxq_syntax::hir::Requirement;

use super::dependent::dependent_of;
use crate::decl::{self, Inventing};
use crate::prelude::*;

/// What its parameters have, but must not.
fn forbidden_in_parameters(requires: &hir::Requires) -> Option<&'static str> {
    let parameters = &requires.parameters;
    let name = |parameter: &hir::Parameter| decl::declared_identifier(&parameter.declarator).map(|it| it.text);
    let fault = |(index, parameter): (usize, &hir::Parameter)| match parameter.specifiers.flags {
        _ if parameter.default.is_some() => Some("a default argument"),
        flags if flags.contains(SpecifierFlags::THIS) => Some("an explicit object"),
        flags if !(flags - SpecifierFlags::REGISTER - SpecifierFlags::COMPLEX).is_empty() => Some("this specifier"),
        _ if decl::is_placeholder_parameter(parameter) => Some("a placeholder type"),
        _ if name(parameter).is_some() && parameters[..index].iter().any(|it| name(it) == name(parameter)) => {
            Some("the same name twice")
        }
        _ => None,
    };
    requires.variadic.then_some("an ellipsis").or_else(|| parameters.iter().enumerate().find_map(fault))
}

impl Checker<'_> {
    pub(super) fn requires_expression(&mut self, requires: &hir::Requires, span: Span) -> Outcome<Expr> {
        if let Some(what) = forbidden_in_parameters(requires) {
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
