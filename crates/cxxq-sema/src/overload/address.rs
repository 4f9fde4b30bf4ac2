//! The function that an overload set denotes when it is not called. [over.over]

use cxxq_syntax::hir::UnaryOperator;

use super::address_account::address_account;
use super::best::{are_one_function, more_constrained};
use super::{Choice, OverloadProblem};
use crate::convert::Side;
use crate::prelude::*;
use crate::template::OrderingContext;
use crate::{decl, template};

/// What a target type asks of a function.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub function: Type,
    pub is_member_pointer: bool,
}

impl Wanted {
    /// `None` unless `target` is a function type, a pointer or pointer to member of one, or a reference to these.
    fn by(target: Type) -> Option<Self> {
        let target = target.without_reference();
        let (function, is_member_pointer) = match target.kind() {
            TypeKind::Pointer(pointee) => (pointee, false),
            TypeKind::MemberPointer { member, .. } => (member, true),
            _ => (target, false),
        };
        function.is_function().then_some(Self { function, is_member_pointer })
    }

    /// It deduces a return type or evaluates a `noexcept` only when all else matches.
    fn is_met_by(self, db: &Db, function: Function) -> Outcome<bool> {
        let (Some(wanted), had) = (self.function.function(), decl::signature(db, function)?.ty) else {
            return Ok(false);
        };
        Ok(*wanted == FunctionTypeData { result: wanted.result, noexcept: wanted.noexcept, ..*had }
            && wanted.result
                == if had.result.has_placeholder() { decl::return_type(db, function)? } else { had.result }
            && (wanted.noexcept != Noexcept::Yes || decl::is_noexcept(db, function)?))
    }
}

fn overloads_of(set: &Expr) -> Option<&Overloads> {
    if let ExprKind::Overloads(overloads) = &set.without_parens().kind { Some(overloads) } else { None }
}

/// Why a function of an overload set is not the one that is wanted.
pub(super) enum Unfit {
    NotATemplate,
    /// Only a non-static member suits a pointer to member, and only that suits it.
    Membership,
    Rejected(Failure),
    /// The function, or its specialization, has another type.
    Type(Function),
}

/// The function of `set`, or its specialization, if it suits `wanted` and its constraints are satisfied.
pub(super) fn matching(
    db: &Db,
    set: &Overloads,
    function: Function,
    wanted: Option<Wanted>,
) -> Outcome<Result<Function, Unfit>> {
    let is_template = decl::is_function_template(db, function);
    if !is_template && set.explicit.is_some() {
        return Ok(Err(Unfit::NotATemplate));
    }
    let signature = decl::signature(db, function)?;
    if wanted.is_some_and(|wanted| wanted.is_member_pointer != signature.is(FunctionFlags::IMPLICIT_OBJECT)) {
        return Ok(Err(Unfit::Membership));
    }
    let function = match is_template {
        true => template::deduce_address(db, function, set.explicit.as_deref(), wanted.map(|it| it.function)),
        false if signature.is(FunctionFlags::CONSTRAINED) => {
            template::check_function_constraints(db, function).map(|()| function)
        }
        false => Ok(function),
    };
    match (function, wanted) {
        (Err(failure), _) if failure.hard => Err(failure),
        (Err(failure), _) => Ok(Err(Unfit::Rejected(failure))),
        (Ok(function), Some(wanted)) if !wanted.is_met_by(db, function)? => Ok(Err(Unfit::Type(function))),
        (Ok(function), _) => Ok(Ok(function)),
    }
}

fn select(db: &Db, set: &Overloads, wanted: Option<Wanted>) -> Outcome<Choice<Overload>> {
    let mut selected: SmallVec<[Overload; 2]> = SmallVec::new();
    for templates in [false, true] {
        for overload in set.functions {
            if decl::is_function_template(db, overload.function) != templates {
                continue;
            }
            if templates && wanted.is_none() && set.explicit.is_none() && !selected.is_empty() {
                return Ok(Choice::Ambiguous);
            }
            selected.extend(
                matching(db, set, overload.function, wanted)?.ok().map(|function| Overload { function, ..overload }),
            );
        }
        if !selected.is_empty() && wanted.is_some() {
            break;
        }
    }
    let Some((&(mut best), rest)) = selected.split_first() else { return Ok(Choice::NoneViable) };
    for &other in rest {
        if is_preferred(db, other.function, best.function, wanted)? {
            best = other;
        }
    }
    for other in selected {
        if !is_preferred(db, best.function, other.function, wanted)? {
            return Ok(Choice::Ambiguous);
        }
    }
    Ok(Choice::Best(best))
}

/// Whether `a` is `b`, or eliminates it. Both are specializations, or neither is.
pub(super) fn is_preferred(db: &Db, a: Function, b: Function, wanted: Option<Wanted>) -> Outcome<bool> {
    let have_same_parameters = decl::signature(db, a)?.ty.parameters == decl::signature(db, b)?.ty.parameters;
    if have_same_parameters && are_one_function(db, a, b)? {
        return Ok(true);
    }
    if a.args.is_some() {
        return Ok(wanted.is_some() && template::is_more_specialized(db, a, b, OrderingContext::Address)?);
    }
    Ok(have_same_parameters && more_constrained(db, a, b)? == Some(Side::First))
}

/// The type of the selected function as `decltype((e))` would give it; `None` for a member that can only be called.
fn denoted_type(db: &Db, set: &Overloads, function: Function) -> Outcome<Option<Type>> {
    let signature = decl::signature(db, function)?;
    let is_static = signature.is_static();
    let has_member_pointer_form = set.address_taken && set.qualified && (set.object.is_none() || set.implied_object);
    if !is_static && !has_member_pointer_form {
        return Ok(None);
    }
    let ty = decl::function_type(db, function)?;
    Ok(Some(match function.class() {
        Some(class) if signature.is(FunctionFlags::IMPLICIT_OBJECT) => ty.member_pointer(class.ty()),
        _ if set.address_taken => ty.pointer(),
        _ => ty.lvalue_reference(),
    }))
}

/// What `decltype((e))` would give for the overload set `set` where a `target` is wanted, if it denotes a function.
pub(crate) fn selected_type(db: &Db, set: &Expr, target: Type) -> Outcome<Option<Type>> {
    let Some(set) = overloads_of(set) else { return Ok(None) };
    match select(db, set, Wanted::by(target))? {
        Choice::Best(chosen) => denoted_type(db, set, chosen.function),
        _ => Ok(None),
    }
}

impl Checker<'_> {
    /// The function, pointer or pointer to member that an `ExprKind::Overloads`, perhaps in parentheses, denotes where
    /// a `target` is wanted. Without one, the set must name a single function. [over.over]
    pub(crate) fn select_from_overloads(&mut self, set: &Expr, target: Option<Type>) -> Outcome<Expr> {
        let selected = match &set.kind {
            ExprKind::Paren(inner) => self.select_from_overloads(inner, target)?.in_parens(set.span),
            ExprKind::Overloads(overloads) => {
                self.at(overloads.at, |this| this.name_selected(overloads, target, set.span))?
            }
            _ => return Ok(set.clone()),
        };
        self.record_selection(&selected);
        Ok(selected.modified(|it| it.written = set.written))
    }

    fn name_selected(&mut self, set: &Overloads, target: Option<Type>, span: Span) -> Outcome<Expr> {
        let (name, wanted) = (set.name, target.and_then(Wanted::by));
        let choice = select(self.db, set, wanted)?;
        let account = || address_account(self.db, set, wanted, choice);
        self.record_selection_account(span, account);
        let explained = |problem: OverloadProblem| match self.substituting {
            true => problem.into(),
            false => Failure::from(problem).with_account(&account()),
        };
        let chosen = match (choice, target.filter(|_| wanted.is_some())) {
            (Choice::Best(chosen), _) => chosen,
            (_, None) => return Err(self.with_overloads(OverloadProblem::UnresolvedSet { name }, set)),
            (Choice::NoneViable, Some(target)) => {
                return Err(explained(OverloadProblem::NoneOfType { name, target }));
            }
            (_, Some(target)) => {
                return Err(explained(OverloadProblem::AmbiguousOfType { name, target }));
            }
        };
        let function = chosen.function;
        self.note(set.at, Meaning::Chosen(function));
        let is_static = decl::signature(self.db, function)?.is_static();
        let ty = denoted_type(self.db, set, function)?.filter(|_| is_static || !set.parenthesized);
        let Some(ty) = ty else { return Err(OverloadProblem::UncalledMember { name }.into()) };
        self.check_function_access(chosen, set.naming_class, set.naming_class.filter(|_| !is_static))?;
        self.use_function(function, span)?;
        Ok(selected_expr(set, function, ty, span))
    }
}

/// The expression that `set`, written at `span`, becomes once it denotes `function`. `ty` is from `denoted_type`.
fn selected_expr(set: &Overloads, function: Function, ty: Type, span: Span) -> Expr {
    if ty.is_member_pointer() {
        return Expr::prvalue(ExprKind::MemberPointer(MemberTarget::Function(function)), ty, span);
    }
    let function_type = ty.pointee().unwrap_or(ty.without_reference());
    // The set has the span of `&name` or `&(name)`.
    let parentheses = u32::from(set.address_taken && set.parenthesized);
    let start = TokenIndex(span.start.0 + u32::from(set.address_taken) + parentheses);
    let name_span = Span { start, end: TokenIndex(span.end.0 - parentheses) };
    let mut named = Expr::lvalue(ExprKind::Function(function), function_type, name_span);
    if let Some(object) = set.object.clone().filter(|_| !set.implied_object) {
        named = Expr::lvalue(ExprKind::StaticMember { object, member: named }, function_type, name_span);
    }
    if !set.address_taken {
        return named;
    }
    let written = !set.parenthesized || name_span.end == Span::from(set.at).end;
    named = named.modified(|it| it.written = written);
    if set.parenthesized {
        let parentheses = Span { start: TokenIndex(span.start.0 + 1), ..span };
        named = Expr::lvalue(ExprKind::Paren(named), function_type, parentheses).modified(|it| it.written = true);
    }
    Expr::prvalue(ExprKind::Unary(UnaryOperator::AddressOf, named), ty, span)
}
