//! The traits that ask whether an operation is well-formed. Each tries it out, in a context unrelated to any class.
//! [meta.unary.prop], [meta.rel]

use hir::{BinaryOperator, TypeTrait};

use super::transform::is_referenceable;
use crate::class::{self, stand_in};
use crate::init::{Init, Subject};
use crate::prelude::*;
use crate::{decl, expr};

/// What is asked of an operation besides being well-formed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Guarantee {
    None,
    Nothrow,
    Trivial,
}

impl Guarantee {
    pub(super) fn of(which: TypeTrait) -> Self {
        use TypeTrait::*;
        match which {
            IsNothrowAssignable | IsNothrowConstructible | IsNothrowConvertible | IsNothrowDestructible => {
                Self::Nothrow
            }
            IsTriviallyAssignable | IsTriviallyConstructible | IsTriviallyDestructible => Self::Trivial,
            _ => Self::None,
        }
    }

    /// Of evaluating `expr` and destroying its result.
    fn is_met_by(self, db: &Db, expr: &Expr) -> Outcome<bool> {
        let is_met = match self {
            Self::None => return Ok(true),
            Self::Nothrow => !expr::is_potentially_throwing(db, expr)?,
            Self::Trivial => calls_only_trivial_functions(db, expr)?,
        };
        Ok(is_met && (expr.is_glvalue() || self.is_met_by_destructor(db, expr.ty)?))
    }

    fn is_met_by_destructor(self, db: &Db, ty: Type) -> Outcome<bool> {
        try_all(ty.innermost_element().class(), |class| match self {
            Self::None => Ok(true),
            Self::Nothrow => decl::is_noexcept(db, class::destructor(db, class)?),
            Self::Trivial => class::is_trivial(db, class::destructor(db, class)?),
        })
    }
}

fn calls_only_trivial_functions(db: &Db, expr: &Expr) -> Outcome<bool> {
    let mut pending = vec![expr];
    while let Some(expr) = pending.pop() {
        let is_trivial = match &expr.kind {
            &ExprKind::Call { function, .. } => class::is_trivial(db, function)?,
            &ExprKind::Construct { function, .. } => {
                function.class() == expr.ty.class() && class::is_trivial(db, function)?
            }
            ExprKind::Materialize(value) => Guarantee::Trivial.is_met_by_destructor(db, value.ty)?,
            ExprKind::IndirectCall { .. } | ExprKind::New(_) | ExprKind::Delete { .. } => false,
            _ => true,
        };
        if !is_trivial {
            return Ok(false);
        }
        expr.kind.for_each_operand(|operand| pending.push(operand));
    }
    Ok(true)
}

/// What `std::declval<ty>()` gives; `None` if that is no value.
fn declval(ty: Type) -> Option<Expr> {
    is_referenceable(ty).then(|| stand_in(ty.rvalue_reference()))
}

fn try_operation(
    db: &Db,
    guarantee: Guarantee,
    operation: impl FnOnce(&mut Checker<'_>) -> Outcome<Expr>,
) -> Outcome<bool> {
    operation(&mut Checker::probe(db)).sfinae()?.map_or(Ok(false), |expr| guarantee.is_met_by(db, &expr))
}

fn is_unbounded_array(ty: Type) -> bool {
    matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown))
}

pub(super) fn is_constructible(db: &Db, ty: Type, arguments: &[Type], guarantee: Guarantee) -> Outcome<bool> {
    let arguments: Option<Vec<_>> = arguments.iter().copied().map(declval).collect();
    let Some(arguments) = arguments.filter(|_| !is_unbounded_array(ty)) else { return Ok(false) };
    try_operation(db, guarantee, |probe| {
        probe.initialize(ty, Init::Direct(arguments), Subject::Variable, Span::default())
    })
}

pub(super) fn is_convertible(db: &Db, from: Type, to: Type, guarantee: Guarantee) -> Outcome<bool> {
    let Some(from) = declval(from).filter(|_| !to.is_array() && !to.is_function()) else { return Ok(false) };
    try_operation(db, guarantee, |probe| probe.convert(from, to))
}

pub(super) fn is_assignable(db: &Db, to: Type, from: Type, guarantee: Guarantee) -> Outcome<bool> {
    let (Some(to), Some(from)) = (declval(to), declval(from)) else { return Ok(false) };
    try_operation(db, guarantee, |probe| probe.binary(BinaryOperator::Assign, to, from, Span::default()))
}

pub(super) fn is_destructible(db: &Db, ty: Type, guarantee: Guarantee) -> Outcome<bool> {
    if !ty.is_object() || is_unbounded_array(ty) {
        return Ok(ty.is_reference());
    }
    Ok(Checker::probe(db).use_destructor(ty, Span::default()).sfinae()?.is_some()
        && guarantee.is_met_by_destructor(db, ty)?)
}

/// Whether `reference` can be initialized from a `from`, and is then bound to a temporary.
pub(super) fn binds_to_temporary(db: &Db, which: TypeTrait, reference: Type, from: Type) -> Outcome<bool> {
    if !reference.is_reference() || !is_referenceable(from) {
        return Ok(false);
    }
    let is_xvalue = which == TypeTrait::ReferenceBindsToTemporary || from.is_function();
    let source = stand_in(if is_xvalue { from.rvalue_reference() } else { from });
    let init = if which == TypeTrait::ReferenceConvertsFromTemporary {
        Init::Copy(source)
    } else {
        Init::Direct(vec![source])
    };
    let bound = Checker::probe(db).initialize(reference, init, Subject::Variable, Span::default()).sfinae()?;
    Ok(bound.is_some_and(|bound| class::is_temporary(&bound)))
}
