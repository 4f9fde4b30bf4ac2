//! Which declarations and parameters may have default arguments. [dcl.fct.default]

use super::FormProblem;
use crate::decl::{self, FunctionSyntax};
use crate::prelude::*;
use crate::template;

/// [dcl.fct.default]
pub(super) fn check_default_arguments(
    db: &Db,
    function: Function,
    syntax: FunctionSyntax<'_>,
    earlier: &[Function],
) -> Outcome<()> {
    let (Some(decl), parameters) = (function.decl(), syntax.parameters()) else { return Ok(()) };
    let Some(first) = parameters.iter().position(|it| it.default.is_some()) else { return Ok(()) };
    let fail = |problem: FormProblem, span| Err(Failure::from(problem).located(Site { span, ..decl.site() }));
    let place = if template::specializes_function_template(db, decl) {
        Some("an explicit specialization")
    } else if decl.is_friend() && (!decl::is_definition(db, decl) || !earlier.is_empty()) {
        Some("a friend declaration that is not the function's definition and only declaration")
    } else if decl.is_out_of_line() && function.name() == Name::Constructor && first == 0 {
        Some("a later declaration of a constructor that it would make a default constructor")
    } else if decl.is_out_of_line()
        && function.name() == Name::Constructor
        && first == 1
        && takes_own_class(db, function)?
    {
        Some("a later declaration of a constructor that it would make a copy or move constructor")
    } else if decl.is_out_of_line() && decl.scope.is_templated() {
        Some("the definition of a class template's member outside the class")
    } else {
        (decl::is_function_template(db, function) && !earlier.is_empty()).then_some("a later declaration of a template")
    };
    if let Some(place) = place {
        return fail(FormProblem::MisplacedDefault { place }, parameters[first].span);
    }
    let is_given_earlier = |index: usize| {
        let mut lists =
            earlier.iter().filter_map(|&it| decl::function_syntax(db, it).ok()).map(FunctionSyntax::parameters);
        lists.any(|list| list.get(index).is_some_and(|it| it.default.is_some()))
    };
    for (index, parameter) in parameters.iter().enumerate().skip(first) {
        let position = index + 1;
        match (&parameter.default, is_given_earlier(index)) {
            (Some(_), true) => return fail(FormProblem::SecondDefault { position }, parameter.span),
            (None, false) if parameter.declarator.pack.is_none() => {
                return fail(FormProblem::MissingDefault { position }, parameter.span);
            }
            (Some(default), false) if let Some(name) = evaluated_local(db, function, index) => {
                return fail(FormProblem::LocalInDefault { name }, default.span);
            }
            _ => {}
        }
    }
    Ok(())
}

fn takes_own_class(db: &Db, constructor: Function) -> Outcome<bool> {
    let first = decl::signature(db, constructor)?.ty.parameters.first().copied();
    Ok(first.is_some_and(|ty| ty.is_reference() && ty.without_reference().class() == constructor.class()))
}

/// A parameter or an automatic variable that the default argument odr-uses.
pub(crate) fn evaluated_local(db: &Db, function: Function, index: usize) -> Option<Symbol> {
    let mut pending = vec![decl::checked_default(db, function, index).result.as_ref().ok()?.as_ref()?];
    while let Some(expr) = pending.pop() {
        if let ExprKind::Local { local, constant: None } = expr.kind
            && local.is_automatic()
            && !expr.value_dependent
        {
            return local.name;
        }
        expr.kind.for_each_operand(|operand| pending.push(operand));
    }
    None
}
