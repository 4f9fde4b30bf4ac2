//! Whether constraints are satisfied. [temp.constr.constr]

use cxxq_syntax::hir::{BinaryOperator, DeclarationKind};

use super::{TemplateProblem, Templated, Written, parameters, substitution};
use crate::lookup::{Filter, Found, LookupProblem, segment_name};
use crate::prelude::*;
use crate::{consteval, decl};

/// `None` when satisfied; or else a part that is not.
type Unmet = Option<Span>;

impl Checker<'_> {
    fn unmet_part(&mut self, constraint: &hir::Expr) -> Outcome<Unmet> {
        match &constraint.kind {
            hir::ExprKind::Paren(inner) => self.unmet_part(inner),
            hir::ExprKind::Binary { operator: BinaryOperator::LogicalAnd, left, right, .. } => {
                match self.unmet_part(left)? {
                    None => self.unmet_part(right),
                    unmet => Ok(unmet),
                }
            }
            hir::ExprKind::Binary { operator: BinaryOperator::LogicalOr, left, right, .. } => {
                Ok(if self.unmet_part(left)?.is_none() {
                    None
                } else {
                    self.unmet_part(right)?.map(|_| constraint.span)
                })
            }
            _ => Ok((!self.at(constraint.span, |this| this.is_atom_satisfied(constraint))?).then_some(constraint.span)),
        }
    }

    /// [temp.constr.atomic]
    fn is_atom_satisfied(&mut self, atom: &hir::Expr) -> Outcome<bool> {
        let substituted = self.attempt(|this| {
            this.unevaluated(|this| {
                let expr = this.expr(atom)?;
                this.decayed(expr)
            })
        });
        match substituted? {
            None => Ok(false),
            Some(expr) if expr.value_dependent => Ok(true),
            Some(expr) if !expr.ty.is_bool() => {
                Err(Failure::from(TemplateProblem::ConstraintType { ty: expr.ty }).hardened())
            }
            Some(expr) => {
                Ok(consteval::evaluate(self.db, &expr, self.source).map_err(Failure::hardened)?.as_integer() != Some(0))
            }
        }
    }

    pub(crate) fn is_satisfied(&mut self, constraint: &hir::Expr) -> Outcome<bool> {
        Ok(self.unmet_part(constraint)?.is_none())
    }

    fn require_satisfied(&mut self, constraint: &hir::Expr) -> Outcome<()> {
        match self.unmet_part(constraint)? {
            None => Ok(()),
            Some(part) => Err(Failure::from(TemplateProblem::Unsatisfied {})
                .with_note(TemplateProblem::FalseConstraint {}, self.site(part))),
        }
    }

    /// The concept that a type-constraint names, and its arguments with `constrained` as the first. [temp.param]
    pub(crate) fn type_constraint(
        &mut self,
        path: &hir::Path,
        constrained: TemplateArg,
    ) -> Outcome<(Decl, Option<Args>)> {
        self.at(path.last.at, |this| {
            let Found::Concept(concept) = this.resolve_declared(path, Filter::Ordinary)?.found else {
                return Err(LookupProblem::NotAConcept { name: segment_name(&path.last) }.into());
            };
            let mut written: Written = this.written_arguments(path.last.arguments.as_deref().unwrap_or_default())?;
            written.insert(0, WrittenArg::Known(constrained));
            Ok((concept, this.complete_arguments(Templated::Decl(concept), &written)?))
        })
    }

    pub(crate) fn require_type_constraint(&mut self, path: &hir::Path, ty: Type) -> Outcome<()> {
        match self.type_constraint(path, TemplateArg::Type(ty))? {
            (concept, Some(args)) if concept_holds(self.db, concept, args)? == Some(false) => {
                Err(TemplateProblem::UnsatisfiedBy { concept, ty }.into())
            }
            _ => Ok(()),
        }
    }
}

query!(fn satisfies(concept: Decl, args: Args) -> Checked<bool> = |db, concept, args| {
    decl::check_head(db, concept, Some(args), |checker, declaration| match &declaration.kind {
        DeclarationKind::Concept { constraint, .. } => checker.is_satisfied(constraint),
        _ => Err(Failure::silent()),
    })
});

/// `None` if an argument is dependent.
pub(crate) fn concept_holds(db: &Db, concept: Decl, args: Args) -> Outcome<Option<bool>> {
    if args.iter().any(|arg| arg.is_dependent()) {
        return Ok(None);
    }
    satisfies(db, concept, args).required(Need::Declaration(concept, Some(args))).map(|&holds| Some(holds))
}

/// The type-constraints and the requires-clause of a template head. Dependent arguments pass.
pub(crate) fn check_constraints(db: &Db, owner: Templated, args: Args) -> Outcome<()> {
    let all = parameters(db, owner)?;
    if !all.is_constrained || all.outer.dependent || args.iter().any(|arg| arg.is_dependent()) {
        return Ok(());
    }
    let (mut checker, syntax) = substitution(db, owner, &args)?;
    let _depth = super::Depth::enter(db, checker.env)?;
    let check_types = |checker: &mut Checker<'_>, invented: bool| {
        for (index, path) in
            syntax.type_constraints().filter(|&(index, _)| (index >= syntax.written().len()) == invented)
        {
            for arg in flattened(List::new(&args[index..=index])) {
                if let TemplateArg::Type(ty) | TemplateArg::Value(ty, _) = arg {
                    checker.require_type_constraint(path, ty)?;
                }
            }
        }
        Ok::<_, Failure>(())
    };
    check_types(&mut checker, false)?;
    if let Some(requires) = syntax.requires() {
        checker.require_satisfied(requires)?;
    }
    check_types(&mut checker, true)
}

/// The trailing requires-clause of a function that is no template. A soft failure says what is not met.
pub(crate) fn check_function_constraints(db: &Db, function: Function) -> Outcome<()> {
    match decl::function_syntax(db, function) {
        Ok(syntax) if syntax.requires().is_some() => trailing_constraints(db, function).clone(),
        _ => Ok(()),
    }
}

query!(fn trailing_constraints(function: Function) -> Outcome<()> = compute_trailing_constraints);

fn compute_trailing_constraints(db: &Db, function: Function) -> Outcome<()> {
    let function = if matches!(function.origin, FunctionOrigin::Declared(_) | FunctionOrigin::ImplicitEquality(_)) {
        function
    } else {
        decl::call_operator_of(function)
    };
    let function =
        if let FunctionOrigin::ImplicitEquality(decl) = function.origin { Function::declared(decl) } else { function };
    let checked = decl::check_function(db, function, |checker, syntax| {
        let Some(requires) = syntax.requires().filter(|_| !checker.env.dependent) else { return Ok(()) };
        checker.substituting = true;
        checker.enter_for_constraint(syntax, requires)?;
        checker.require_satisfied(requires)
    });
    checked.result.map_err(|failure| if failure.hard { failure.within(Need::Signature(function)) } else { failure })
}

impl Checker<'_> {
    /// Substitutes into the function's parameters only if the constraint may use them. [temp.deduct.general]
    pub(super) fn enter_for_constraint(
        &mut self,
        syntax: decl::FunctionSyntax<'_>,
        constraint: &hir::Expr,
    ) -> Outcome<()> {
        let tokens = &self.source_tokens()?[constraint.span.range()];
        let mut names = syntax.parameters().iter().filter_map(|it| decl::declared_identifier(&it.declarator));
        if names.any(|name| tokens.iter().any(|token| token.text == name.text)) {
            self.enter_function(syntax)?;
        } else {
            self.enter_object(syntax);
        }
        Ok(())
    }
}
