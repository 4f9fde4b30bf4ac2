//! How many arguments a function takes, as far as its syntax tells. It spares working out most signatures.

use cxxq_syntax::hir::TypeSpecifier;
use std::ops::RangeInclusive;

use super::function_syntax;
use crate::prelude::*;

/// The least and greatest number of arguments, an explicit object included, from the syntax alone. `None` if unknown.
pub(crate) fn arity(db: &Db, function: Function) -> Option<RangeInclusive<usize>> {
    memoized_arity(db, function).clone()
}

query!(fn memoized_arity(function: Function) -> Option<RangeInclusive<usize>> = compute_arity);

fn compute_arity(db: &Db, function: Function) -> Option<RangeInclusive<usize>> {
    if !matches!(function.origin, FunctionOrigin::Declared(_) | FunctionOrigin::Lambda(_)) {
        return None;
    }
    let declarator = function_syntax(db, function).ok()?.declarator()?;
    let parameters = &declarator.parameters;
    if let [only] = &parameters[..]
        && only.declarator.name.is_none()
        && only.declarator.derivations.is_empty()
        && only.declarator.pack.is_none()
    {
        match only.specifiers.ty {
            TypeSpecifier::Fundamental(Fundamental::Void) => return Some(0..=0),
            TypeSpecifier::Name { .. } if !declarator.variadic => return Some(0..=1),
            _ => {}
        }
    }
    let is_open = declarator.variadic || parameters.iter().any(|it| it.declarator.pack.is_some());
    let least =
        parameters.iter().take_while(|it| it.default.is_none()).filter(|it| it.declarator.pack.is_none()).count();
    // An earlier declaration may supply the default arguments before this one's.
    let is_open_member = |decl: Decl| {
        decl.is_in_user_code() && !decl.scope.is_templated() && !decl.flags.contains(ItemFlags::HAS_FUNCTION_BODY)
    };
    let may_have_more = match function.class() {
        // So may the definition of a member, though not so as to make a default constructor.
        Some(_) => function.decl().is_some_and(is_open_member),
        None => parameters.iter().any(|it| it.default.is_some()),
    };
    let least = if may_have_more { least.min(usize::from(function.name() == Name::Constructor)) } else { least };
    Some(least..=if is_open { usize::MAX } else { parameters.len() })
}
