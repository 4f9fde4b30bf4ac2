//! The conditional operator. [expr.cond]

use super::OperatorProblem as Problem;
use super::dependent::any_dependent;
use super::operator::{conditional_candidates, is_number_like, is_pointer_like, is_vector};
use crate::class::is_derived_from;
use crate::convert::{bit_field_width, is_convertible, is_reference_compatible, is_reference_related};
use crate::explain::{Step, StepKind, quoted};
use crate::overload::{Choice, best_conditional};
use crate::prelude::*;

/// The second and third operands.
type Branches = [Expr; 2];

fn is_throw(operand: &Expr) -> bool {
    matches!(operand.without_parens().kind, ExprKind::Throw(_))
}

fn are_glvalues_alike([a, b]: &Branches) -> bool {
    a.is_glvalue() && a.category == b.category && a.ty.unqualified() == b.ty.unqualified()
}

/// Whether a reference was bound to a glvalue that a conversion function returned, and not to a temporary.
fn is_bound_to_glvalue(initializer: &Expr) -> bool {
    match &initializer.kind {
        ExprKind::Convert(Conversion::UserDefined, _) => initializer.is_glvalue(),
        ExprKind::Convert(_, inner) => is_bound_to_glvalue(inner),
        _ => false,
    }
}

fn incompatible<T>([then, otherwise]: &Branches) -> Outcome<T> {
    Err(Problem::IncompatibleBranches { then: then.ty, otherwise: otherwise.ty }.into())
}

impl Checker<'_> {
    /// `then` is absent in GNU's `a ?: b`.
    pub(super) fn conditional_expression(
        &mut self,
        condition: &hir::Expr,
        then: Option<&hir::Expr>,
        otherwise: &hir::Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let condition =
            self.expr(condition).inspect_err(|_| self.check_for_their_own_sake(then.into_iter().chain([otherwise])))?;
        let then =
            then.map(|it| self.expr(it)).transpose().inspect_err(|_| self.check_for_their_own_sake([otherwise]))?;
        let otherwise = self.expr(otherwise)?;
        if any_dependent([&condition, &otherwise].into_iter().chain(&then)) {
            return Ok(Expr::dependent(span));
        }
        self.conditional(condition, then, otherwise, span)
    }

    pub(crate) fn conditional(
        &mut self,
        condition: Expr,
        then: Option<Expr>,
        otherwise: Expr,
        span: Span,
    ) -> Outcome<Expr> {
        let Some(then) = then else { return self.conditional_without_middle(condition, otherwise, span) };
        let branches = [self.resolved(then)?, self.resolved(otherwise)?];
        let (condition, [then, otherwise]) = if is_vector(condition.ty) {
            let condition = self.operand_value(condition)?;
            let branches = self.vector_branches(condition.ty, branches, span)?;
            (condition, branches)
        } else {
            (self.contextually_bool(condition)?, self.unified_branches(branches, span)?)
        };
        let result = if is_throw(&then) { &otherwise } else { &then };
        let (ty, category) = (result.ty, result.category);
        Ok(Expr::new(ExprKind::Conditional { condition, then, otherwise }, ty, category, span))
    }

    /// GNU's `a ?: b`, which evaluates `a` once.
    fn conditional_without_middle(&mut self, condition: Expr, otherwise: Expr, span: Span) -> Outcome<Expr> {
        self.silent_extension("'?:' without a middle operand", span)?;
        let value = self.resolved(condition)?;
        let value = if value.ty.is_class() || value.ty.is_array() { self.materialized(value)? } else { value };
        let again = Expr::new(ExprKind::Hole, value.ty, value.category, value.span);
        let body = self.conditional(again.clone(), Some(again), otherwise, span)?;
        let (ty, category) = (body.ty, body.category);
        Ok(Expr::new(ExprKind::Let { value, body }, ty, category, span))
    }

    /// Gives both the type and category of the result, unless one is a throw-expression.
    fn unified_branches(&mut self, mut branches: Branches, span: Span) -> Outcome<Branches> {
        if branches.iter().any(|branch| branch.ty.is_void()) {
            let is_valid = branches.iter().any(is_throw) || branches.iter().all(|branch| branch.ty.is_void());
            if is_valid && branches.iter().any(|branch| !branch.ty.is_void()) {
                self.record_reason(|| {
                    "one operand throws, so the result has the type and category of the other".into()
                });
            }
            return if is_valid { Ok(branches) } else { incompatible(&branches) };
        }
        let differ = |[a, b]: &Branches| a.ty != b.ty;
        let has_class = |branches: &Branches| branches.iter().any(|branch| branch.ty.is_class());
        if differ(&branches) && are_glvalues_alike(&branches) {
            branches = self.equally_qualified(branches)?;
        }
        if differ(&branches) && has_class(&branches) {
            branches = self.one_converted_to_the_other(branches)?;
        }
        if !differ(&branches) && are_glvalues_alike(&branches) {
            let category = if branches[0].is_lvalue() { "lvalues" } else { "xvalues" };
            self.record_reason(|| {
                format!("both operands are {category} of type {}, and so is the result", quoted(branches[0].ty))
            });
            return Ok(branches);
        }
        if let [a, b] = &branches
            && a.ty.is_class()
            && a.ty.unqualified() == b.ty.unqualified()
        {
            let ty = a.ty.qualified(b.ty.cv());
            self.record_reason(|| {
                format!("the result is a prvalue {}, which the chosen operand initializes", quoted(ty))
            });
            let [a, b] = branches;
            return Ok([self.convert(a, ty)?, self.convert(b, ty)?]);
        }
        if has_class(&branches) {
            branches = self.converted_by_overload_resolution(branches)?;
        }
        self.common_prvalues(branches, span)
    }

    fn record_reason(&self, message: impl FnOnce() -> String) {
        self.record_step(|| Some(Step::new(StepKind::CommonType, "expr.cond", message())));
    }

    /// For glvalues that differ only in their qualifiers: one gains those of the other, and bit-fields gain both.
    fn equally_qualified(&mut self, branches: Branches) -> Outcome<Branches> {
        let [a, b] = &branches;
        let ty = a.ty.qualified(b.ty.cv());
        let is_bit_field = |branch| bit_field_width(self.db, branch).map(|width| width.is_some());
        if ty != a.ty && ty != b.ty && !(is_bit_field(a)? && is_bit_field(b)?) {
            return Ok(branches);
        }
        let category = a.category;
        self.record_reason(|| format!("the operands differ only in their qualifiers, so both become {}", quoted(ty)));
        Ok(branches.map(|branch| {
            if branch.ty == ty { branch } else { branch.converted(Conversion::Qualification, ty, category) }
        }))
    }

    fn one_converted_to_the_other(&mut self, [a, b]: Branches) -> Outcome<Branches> {
        let targets = (self.target_type(&a, &b)?, self.target_type(&b, &a)?);
        self.record_reason(|| {
            let fate = |target: Option<Type>| match target {
                Some(target) => format!("converts to {} to match the other", quoted(target)),
                None => "cannot be converted to match the other".into(),
            };
            format!("the second operand {}; the third {}", fate(targets.0), fate(targets.1))
        });
        match targets {
            (Some(_), Some(_)) => Err(Problem::AmbiguousBranches { then: a.ty, otherwise: b.ty }.into()),
            (Some(target), None) => Ok([self.converted_branch(a, target)?, b]),
            (None, Some(target)) => Ok([a, self.converted_branch(b, target)?]),
            (None, None) => Ok([a, b]),
        }
    }

    fn converted_branch(&mut self, branch: Expr, target: Type) -> Outcome<Expr> {
        let converted = self.convert(branch, target)?;
        let wanted = Expr::returning(ExprKind::Hole, target, converted.span);
        if (converted.ty, converted.category) == (wanted.ty, wanted.category) {
            return Ok(converted);
        }
        Ok(converted.converted(Conversion::Qualification, wanted.ty, wanted.category))
    }

    /// The type related to that of `other` to which `operand` has an implicit conversion sequence.
    fn target_type(&mut self, operand: &Expr, other: &Expr) -> Outcome<Option<Type>> {
        if other.is_glvalue() && self.binds_directly(operand, other.reference_type())? {
            return Ok(Some(other.reference_type()));
        }
        let target = match (operand.ty.class(), other.ty.class()) {
            // As in the compilers, a base must be at least as qualified too: they predate CWG2321.
            (Some(from), Some(to)) if from == to || is_derived_from(self.db, from, to)? => {
                other.ty.cv().contains(operand.ty.cv()).then_some(other.ty)
            }
            (Some(from), Some(to)) if is_derived_from(self.db, to, from)? => None,
            (_, Some(_)) => Some(other.ty),
            (_, None) => Some(other.ty.decayed()),
        };
        match target {
            Some(target) if is_convertible(self.db, operand, target)? => Ok(Some(target)),
            _ => Ok(None),
        }
    }

    /// Whether `reference` would bind directly to a glvalue.
    fn binds_directly(&mut self, operand: &Expr, reference: Type) -> Outcome<bool> {
        let referent = reference.without_reference();
        if is_reference_related(self.db, referent, operand.ty)? {
            // The compilers make a prvalue of an xvalue and an lvalue of one class.
            let changes_only_category = referent.unqualified() == operand.ty.unqualified()
                && operand.is_lvalue() != reference.is_lvalue_reference();
            let is_compatible = operand.is_glvalue()
                && !changes_only_category
                && is_reference_compatible(self.db, referent, operand.ty)?;
            return Ok(is_compatible && is_convertible(self.db, operand, reference)?);
        }
        if !operand.ty.is_class() || !is_convertible(self.db, operand, reference)? {
            return Ok(false);
        }
        if reference.is_lvalue_reference() && referent.cv() != Cv::CONST {
            return Ok(true);
        }
        let bound = self.unevaluated(|this| this.attempt(|this| this.convert(operand.clone(), reference)))?;
        Ok(bound.is_some_and(|bound| is_bound_to_glvalue(&bound)))
    }

    /// Converts operands of class type for the best built-in candidate. [over.built]
    fn converted_by_overload_resolution(&mut self, branches: Branches) -> Outcome<Branches> {
        let candidates = conditional_candidates(self.db, &branches[0], &branches[1])?;
        self.record_conditional_candidates(&candidates, &branches);
        match best_conditional(self.db, &candidates, &branches)? {
            Choice::NoneViable => incompatible(&branches),
            Choice::Best(parameters) => {
                let [a, b] = branches;
                Ok([self.convert(a, parameters[0])?, self.convert(b, parameters[1])?])
            }
            Choice::Ambiguous => {
                Err(Problem::AmbiguousCommonType { then: branches[0].ty, otherwise: branches[1].ty }.into())
            }
        }
    }

    /// The last step, for operands that are not classes.
    fn common_prvalues(&mut self, branches: Branches, span: Span) -> Outcome<Branches> {
        let (a, b) = (self.operand_value(branches[0].clone())?, self.operand_value(branches[1].clone())?);
        let common = if a.ty == b.ty {
            Some((a, b))
        } else if is_number_like(a.ty) && is_number_like(b.ty) {
            Some(self.usual_arithmetic_conversions(a, b, span)?)
        } else if is_pointer_like(a.ty) || is_pointer_like(b.ty) {
            self.composite_pointers(a, b)?
        } else if is_vector(a.ty) || is_vector(b.ty) {
            self.vector_operands(a, b)?
        } else {
            None
        };
        common.map_or_else(|| incompatible(&branches), |(a, b)| Ok([a, b]))
    }

    /// A GNU vector as the condition chooses element by element, between vectors of its length.
    fn vector_branches(&mut self, condition: Type, branches: Branches, span: Span) -> Outcome<Branches> {
        let [a, b] = self.common_prvalues(branches.clone(), span)?;
        let vector = match (condition.kind(), a.ty.kind()) {
            (TypeKind::Vector(element, length), TypeKind::Vector(_, other))
                if element.is_integral() && length == other =>
            {
                a.ty
            }
            (TypeKind::Vector(element, length), _) if element.is_integral() && a.ty.is_arithmetic() => {
                Type::new(TypeKind::Vector(a.ty, length))
            }
            _ => return Err(Problem::InvalidVectorCondition { condition, branches: a.ty }.into()),
        };
        match (self.as_vector(a, vector)?, self.as_vector(b, vector)?) {
            (Some(a), Some(b)) => Ok([a, b]),
            _ => incompatible(&branches),
        }
    }
}
