//! Which function an explicit specialization or instantiation declares. [temp.deduct.decl], [temp.expl.spec]

use super::specialization::specialization_candidates;
use super::{OrderingContext, TemplateProblem, check_function_constraints, deduce_address, is_more_specialized};
use crate::decl::{self, FunctionSyntax};
use crate::lookup::{Context, Filter};
use crate::prelude::*;

/// Whether the declaration's own template head is `template <>`.
pub(crate) fn specializes_function_template(db: &Db, decl: Decl) -> bool {
    decl.is_explicit_specialization()
        && decl::surroundings(db, decl).is_ok_and(|it| it.head.is_some_and(|head| head.parameters.is_empty()))
}

query!(
    /// The specialization of a function template, or the member of a class's specialization, that `decl` names.
    pub(crate) fn specialized_function(decl: Decl) -> Checked<Function> = compute_specialized_function
);

fn compute_specialized_function(db: &Db, decl: Decl) -> Checked<Function> {
    let own = Function::declared(decl);
    decl::check_function(db, own, |checker, syntax| {
        let (FunctionSyntax::Declared(_, _, init), name) = (syntax, own.name()) else { return Err(Failure::silent()) };
        let path = init.declarator.name.as_ref().ok_or_else(Failure::silent)?;
        let explicit = path
            .last
            .arguments
            .as_deref()
            .filter(|_| name != Name::Constructor)
            .map(|it| checker.written_arguments(it))
            .transpose()?;
        let context = match decl.scope {
            Scope::Class(class) => Context::Class(class),
            scope => Context::Namespace(scope.namespace()),
        };
        let ty = decl::signature(db, own)?.ty;
        let mut matches = SmallVec::<[Function; 2]>::new();
        let found = checker.lookup_in(Some(context), name, Filter::Ordinary)?.found;
        for candidate in found.functions().iter().map(|it| it.function) {
            if decl::is_function_template(db, candidate) {
                matches.extend(
                    deduce_address(db, candidate, explicit.as_deref(), Some(Type::new(TypeKind::Function(ty))))
                        .sfinae()?,
                );
            } else if explicit.is_none()
                && candidate.scope().is_templated()
                && decl::signature(db, candidate)?.ty == ty
                && check_function_constraints(db, candidate).is_ok()
            {
                return Ok(candidate);
            }
        }
        for &candidate in &matches {
            let yields = |&other: &Function| {
                Ok(decl::same_function(db, candidate, other)?
                    || is_more_specialized(db, candidate, other, OrderingContext::Address)?)
            };
            if try_all(&matches, yields)? {
                return Ok(candidate);
            }
        }
        Err(if matches.is_empty() {
            TemplateProblem::NoTemplate { name }
        } else {
            TemplateProblem::AmbiguousTemplate { name }
        }
        .into())
    })
}

/// For an explicit specialization of a function template, that template's specialization; or else the function.
pub(crate) fn as_specialization(db: &Db, function: Function) -> Outcome<Function> {
    match function.decl() {
        Some(decl) if specializes_function_template(db, decl) => specialized_function(db, decl).result.clone(),
        _ => Ok(function),
    }
}

query!(
    /// Each explicit specialization of a function template of that name, after the function that it specializes.
    fn specializations_in(scope: Scope, name: Name) -> Vec<(Function, Decl)> = compute_specializations_in
);

fn compute_specializations_in(db: &Db, scope: Scope, name: Name) -> Vec<(Function, Decl)> {
    let candidates = specialization_candidates(db, scope, name).unwrap_or_default().into_iter();
    let functions = candidates.filter(|&it| {
        it.kind == EntryKind::Declarator && specializes_function_template(db, it) && decl::is_function(db, it)
    });
    functions.filter_map(|decl| Some((*specialized_function(db, decl).result.as_ref().ok()?, decl))).collect()
}

/// The declarations that explicitly specialize the function, if there are any.
pub(crate) fn explicit_specializations(db: &Db, function: Function) -> Outcome<Option<SmallVec<[Function; 2]>>> {
    let Some(decl) = function.decl() else { return Ok(None) };
    let mut found = SmallVec::new();
    if function.args.is_some() {
        for &(target, decl) in specializations_in(db, decl.home(), function.name()) {
            found.extend(decl::same_function(db, target, function)?.then(|| Function::declared(decl)));
        }
    }
    if found.is_empty() && !decl.is_out_of_line() {
        found = decl::member_specializations(db, function)?;
    }
    Ok(Some(found).filter(|found| !found.is_empty()))
}
