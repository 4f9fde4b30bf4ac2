//! The conversions that a context applies where no declaration gives a target. [conv.general], [expr.context]

use cxxq_syntax::hir::UnaryOperator;

use super::{ConversionProblem, StandardSequence, Step, UserConversions, conversion_sequence};
use crate::init::Constness;
use crate::overload::conversion_result;
use crate::prelude::*;
use crate::{class, consteval, decl};

/// Each of these returns a type-dependent operand as it is.
impl Checker<'_> {
    /// [expr.context]
    pub(crate) fn discarded(&mut self, expr: Expr) -> Outcome<Expr> {
        let expr = self.resolved(expr)?;
        if expr.is_prvalue() && expr.ty.is_class() {
            return self.materialized(expr);
        }
        let is_read = expr.is_glvalue() && expr.ty.is_volatile() && expr.ty.is_scalar() && reads_when_discarded(&expr);
        if is_read && self.since(Edition::Cxx11) { self.decayed(expr) } else { Ok(expr) }
    }

    /// Contextually converted to `bool`. [conv.general]
    pub(crate) fn contextually_bool(&mut self, expr: Expr) -> Outcome<Expr> {
        if expr.is_type_dependent() {
            return Ok(expr);
        }
        let expr = self.resolved(expr)?;
        self.record_conversion(&expr, Type::BOOL, UserConversions::Explicit);
        self.at(expr.span, |this| this.initialize_scalar(Type::BOOL, expr, UserConversions::Explicit))
    }

    /// Contextually implicitly converted to a prvalue of a type that `accepts`; `wanted` reads "an integer".
    pub(crate) fn contextually_converted(
        &mut self,
        expr: Expr,
        wanted: &'static str,
        accepts: fn(Type) -> bool,
    ) -> Outcome<Expr> {
        let expr = self.decayed(expr)?;
        let (from, span) = (expr.ty, expr.span);
        let class = match from.class() {
            _ if from.is_dependent() => return Ok(expr),
            Some(class) => class,
            None if accepts(from) => return Ok(expr),
            None => return self.fail(ConversionProblem::NotContextual { from, wanted }, span),
        };
        self.require_complete(from, span)?;
        let mut target = None;
        for Overload { function, .. } in class::conversion_functions(self.db, class)? {
            if decl::is_function_template(self.db, function)
                || decl::signature(self.db, function)?.is(FunctionFlags::EXPLICIT)
            {
                continue;
            }
            let second = conversion_result(self.db, function)?.without_reference().unqualified();
            if accepts(second)
                && let Some(first) = target.replace(second).filter(|&first| first != second)
            {
                return self.fail(ConversionProblem::AmbiguousContextual { from, wanted, first, second }, span);
            }
        }
        match target {
            Some(to) => self.convert(expr, to),
            None => self.fail(ConversionProblem::NotContextual { from, wanted }, span),
        }
    }

    /// Converted to the scalar or reference type `to` by only what a converted constant expression allows, without
    /// narrowing. It is not yet evaluated. [expr.const]
    pub(crate) fn converted_constant(&mut self, expr: Expr, to: Type) -> Outcome<Expr> {
        if expr.is_type_dependent() {
            return Ok(expr);
        }
        let (from, span) = (expr.ty, expr.span);
        if from.unqualified() != to.unqualified() && !to.is_class() && !to.is_dependent() {
            let sequence = conversion_sequence(self.db, &expr, to, UserConversions::Implicit)?;
            match sequence.as_ref().and_then(|sequence| sequence.last()) {
                Some(last) if last.binding.is_some_and(|binding| !binding.direct) => {
                    return self.fail(ConversionProblem::ConstantBindsTemporary { from, to }, span);
                }
                Some(last) if !is_allowed_in_constant(last) => {
                    return self.fail(ConversionProblem::NotConvertedConstant { from, to }, span);
                }
                _ => {}
            }
        }
        let converted = self.convert(expr, to)?;
        self.check_narrowing(&converted, Constness::Required)?;
        self.check_integral_constant_form(&converted)?;
        if let ExprKind::Convert(Conversion::Floating, source) = &converted.kind
            && !converted.written
            && let Some(value) = consteval::try_evaluate(self.db, source)
        {
            let back = converted.clone().converted(Conversion::Floating, source.ty, Category::Prvalue);
            if consteval::try_evaluate(self.db, &back) != Some(value) {
                return self.fail(ConversionProblem::InexactConstant { from, to }, span);
            }
        }
        Ok(converted)
    }
}

fn is_allowed_in_constant(sequence: &StandardSequence) -> bool {
    match sequence.step {
        None | Some(Step::IntegralPromotion | Step::Integral | Step::FloatingPromotion | Step::Floating) => true,
        Some(Step::Boolean) => sequence.from.is_integral_or_enum(),
        Some(Step::NullPointer) => sequence.from.is_nullptr(),
        Some(_) => false,
    }
}

/// Whether a volatile glvalue has one of the forms that are read even when their value is discarded.
fn reads_when_discarded(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Paren(inner) | ExprKind::Comma(_, inner) => reads_when_discarded(inner),
        ExprKind::Conditional { then, otherwise, .. } => reads_when_discarded(then) && reads_when_discarded(otherwise),
        ExprKind::Local { .. }
        | ExprKind::Variable(_)
        | ExprKind::Binding { .. }
        | ExprKind::Subscript { .. }
        | ExprKind::Field { .. }
        | ExprKind::StaticMember { .. }
        | ExprKind::MemberPointerAccess { .. }
        | ExprKind::Unary(UnaryOperator::Indirection, _) => true,
        _ => false,
    }
}
