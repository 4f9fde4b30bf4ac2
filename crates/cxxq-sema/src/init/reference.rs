//! Binds a reference to an expression. [dcl.init.ref]

use super::InitializationProblem;
use crate::convert::{self, BaseAccess, Form, StandardSequence, UserConversions, Via};
use crate::prelude::*;

impl Checker<'_> {
    /// The glvalue that `reference` refers to when it is initialized by `expr`, which is no braced list.
    pub(super) fn bind_reference(&mut self, reference: Type, expr: Expr, user: UserConversions) -> Outcome<Expr> {
        let referent = reference.without_reference();
        let is_unresolved = expr.ty == Type::OVERLOAD_SET && !referent.is_class();
        let expr = if is_unresolved { self.select_from_overloads(&expr, Some(reference))? } else { expr };
        match convert::conversion_sequence(self.db, &expr, reference, user)?.map(|sequence| sequence.form) {
            Some(Form::Standard(standard)) if standard.binding.is_some_and(|binding| binding.direct) => {
                self.bind_directly(reference, expr, &standard)
            }
            Some(Form::Standard(standard)) => {
                let value = self.apply_standard(expr, &standard, referent)?;
                self.temporary(value, referent)
            }
            Some(Form::User(Via::Function(chosen), _)) => {
                let result = self.convert_by(chosen, expr, referent)?;
                self.bind_reference(reference, result, UserConversions::Forbidden)
            }
            Some(_) => Err(self.ambiguous_conversion(&expr, reference, user)),
            None => Err(self.cannot_bind(reference, &expr)?),
        }
    }

    fn bind_directly(&mut self, reference: Type, expr: Expr, binding: &StandardSequence) -> Outcome<Expr> {
        let referent = reference.without_reference();
        if expr.is_glvalue() && convert::bit_field_width(self.db, &expr)?.is_some() {
            if !convert::binds_rvalues(reference) {
                return Err(InitializationProblem::BindsBitField { to: reference }.into());
            }
            let value = self.decayed(expr)?;
            return self.temporary(value, referent);
        }
        let mut bound = match expr.category {
            Category::Prvalue if binding.is_identity() => return self.temporary(expr, referent),
            _ => self.materialized(expr)?,
        };
        if let Some(base) = referent.class() {
            bound = self.converted_to_base(bound, base, BaseAccess::Checked)?;
        }
        if bound.ty == referent {
            return Ok(bound);
        }
        let conversion = if referent.is_function() { Conversion::FunctionPointer } else { Conversion::Qualification };
        let category = bound.category;
        Ok(bound.converted(conversion, referent, category))
    }

    /// Materializes `value` as an object with the qualifiers of `referent`.
    pub(super) fn temporary(&mut self, value: Expr, referent: Type) -> Outcome<Expr> {
        let ty = value.ty.qualified(referent.cv());
        let temporary = self.materialized(value)?.modified(|it| it.ty = ty);
        Ok(if ty == referent {
            temporary
        } else {
            temporary.converted(Conversion::Qualification, referent, Category::Xvalue)
        })
    }

    fn cannot_bind(&mut self, to: Type, expr: &Expr) -> Outcome<Failure> {
        let (from, referent) = (expr.ty, to.without_reference());
        let is_related = convert::is_reference_related(self.db, referent, from)?;
        let problem = if is_related && !referent.cv().contains(from.cv()) {
            InitializationProblem::BindingDropsQualifiers { to, from }
        } else if is_related && to.is_rvalue_reference() && expr.is_lvalue() {
            InitializationProblem::BindsLvalue { to, from }
        } else if convert::binds_rvalues(to) || from.is_pseudo() || from.is_void() {
            return Ok(self.no_conversion(expr, to));
        } else if is_related && !expr.is_lvalue() {
            InitializationProblem::BindsTemporary { to, from }
        } else {
            InitializationProblem::BindsUnrelated { to, from }
        };
        Ok(problem.into())
    }
}
