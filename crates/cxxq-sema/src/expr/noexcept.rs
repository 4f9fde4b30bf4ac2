//! The `noexcept` operator, and which expressions are potentially-throwing. [expr.unary.noexcept], [except.spec]

use crate::prelude::*;
use crate::{class, decl};

/// Whether evaluating `expr` may throw. Destroying its temporaries and parameters counts; destroying the object
/// that it initializes does not.
pub(crate) fn is_potentially_throwing(db: &Db, expr: &Expr) -> Outcome<bool> {
    let mut pending = vec![expr];
    while let Some(expr) = pending.pop() {
        if throws_itself(db, expr)? {
            return Ok(true);
        }
        expr.kind.for_each_operand(|operand| pending.push(operand));
    }
    Ok(false)
}

/// Whether a full-expression that is only `expr` may throw, the destruction of its result included.
pub(super) fn may_throw_when_discarded(db: &Db, expr: &Expr) -> Outcome<bool> {
    Ok(is_potentially_throwing(db, expr)? || any_destructor_throws(db, std::slice::from_ref(expr))?)
}

/// Whether it may throw apart from its operands.
fn throws_itself(db: &Db, expr: &Expr) -> Outcome<bool> {
    let may_throw = |function: Function| decl::is_noexcept(db, function).map(|is_noexcept| !is_noexcept);
    Ok(match &expr.kind {
        ExprKind::Call { function, arguments, .. } | ExprKind::Construct { function, arguments, .. } => {
            may_throw(*function)? || any_destructor_throws(db, arguments)?
        }
        ExprKind::IndirectCall { callee, arguments } => {
            callee_may_throw(db, callee)? || any_destructor_throws(db, arguments)?
        }
        ExprKind::Materialize(value) => any_destructor_throws(db, std::slice::from_ref(value))?,
        ExprKind::New(new) => may_throw(new.allocator)?,
        &ExprKind::Delete { destructor, deallocator, .. } => {
            may_throw(deallocator)? || destructor.map_or(Ok(false), may_throw)?
        }
        ExprKind::Convert(Conversion::Dynamic, _) => expr.is_glvalue(),
        ExprKind::Typeid { operand: Some(operand), .. } => {
            matches!(operand.without_parens().kind, ExprKind::Unary(hir::UnaryOperator::Indirection, _))
        }
        ExprKind::Throw(_) | ExprKind::Statements { .. } => true,
        _ => false,
    })
}

/// Before C++17 a function's type does not tell, so the function, variable or member that is named is asked itself.
fn callee_may_throw(db: &Db, callee: &Expr) -> Outcome<bool> {
    if !db.since(Edition::Cxx17) {
        let site = match &callee.kind {
            ExprKind::Convert(Conversion::LvalueToRvalue, inner)
            | ExprKind::Unary(hir::UnaryOperator::Indirection | hir::UnaryOperator::AddressOf, inner)
            | ExprKind::Subscript { pointer: inner, .. }
            | ExprKind::Convert(Conversion::ArrayToPointer, inner)
            | ExprKind::StaticMember { member: inner, .. }
            | ExprKind::MemberPointerAccess { pointer: inner, .. } => return callee_may_throw(db, inner),
            &ExprKind::MemberPointer(MemberTarget::Function(function)) => return Ok(!decl::is_noexcept(db, function)?),
            ExprKind::Local { local, .. } => Some(local.site),
            ExprKind::Variable(variable) => Some(variable.decl.site()),
            ExprKind::Field { field, .. } | ExprKind::BareField(field) => field.decl().map(Decl::site),
            _ => None,
        };
        if let Some(name) = site {
            return Ok(!is_declared_non_throwing(db, name)?);
        }
    }
    let function_type = match &callee.kind {
        &ExprKind::Function(function) => return Ok(!decl::is_noexcept(db, function)?),
        ExprKind::Paren(inner) | ExprKind::Convert(Conversion::FunctionToPointer, inner) => {
            return callee_may_throw(db, inner);
        }
        ExprKind::MemberPointerAccess { pointer, .. } => match pointer.ty.kind() {
            TypeKind::MemberPointer { member, .. } if member.is_function() => member,
            _ => callee.ty,
        },
        _ => callee.ty.pointee().unwrap_or(callee.ty),
    };
    Ok(function_type.function().is_none_or(|function| function.noexcept != Noexcept::Yes))
}

/// Whether the first function declarator around the declared `name` has a non-throwing exception specification. No
/// type keeps that before C++17, so it is read from the tokens.
fn is_declared_non_throwing(db: &Db, name: Site) -> Outcome<bool> {
    use cxxq_syntax::TokenKind::*;
    let tokens = decl::tokens(db, name.item, name.part)?.iter().skip(name.span.range().end);
    let mut kinds = tokens.map(|token| token.kind).peekable();
    let mut has_parameters = false;
    while !has_parameters {
        let (open, close) = match kinds.next() {
            Some(RParen) => continue,
            Some(LParen) => (LParen, RParen),
            Some(LBracket) => (LBracket, RBracket),
            _ => return Ok(false),
        };
        let mut depth = 1;
        while depth > 0
            && let Some(kind) = kinds.next()
        {
            depth += i32::from(kind == open) - i32::from(kind == close);
        }
        has_parameters = open == LParen;
    }
    while kinds.next_if(|kind| matches!(kind, ConstKw | VolatileKw | Amp | AmpAmp)).is_some() {}
    match kinds.take(4).collect::<SmallVec<[_; 4]>>()[..] {
        [NoexceptKw, LParen, value @ (TrueKw | FalseKw), RParen] => Ok(value == TrueKw),
        [NoexceptKw, LParen, ..] => {
            unsupported("before C++17, 'noexcept' of a call through a pointer with a computed exception specification")
        }
        [NoexceptKw, ..] | [ThrowKw, LParen, RParen, ..] => Ok(true),
        _ => Ok(false),
    }
}

/// Whether destroying an object that one of the prvalues initializes may throw.
fn any_destructor_throws(db: &Db, values: &[Expr]) -> Outcome<bool> {
    for class in
        values.iter().filter(|value| value.is_prvalue()).filter_map(|value| value.ty.innermost_element().class())
    {
        if !decl::is_noexcept(db, class::destructor(db, class)?)? {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Checker<'_> {
    pub(crate) fn noexcept(&mut self, operand: &hir::Expr, span: Span) -> Outcome<Expr> {
        let operand = self.unevaluated_operand(operand)?;
        if operand.value_dependent {
            return Ok(Expr::prvalue(ExprKind::Dependent, Type::BOOL, span));
        }
        let may_throw = may_throw_when_discarded(self.db, &operand)?;
        Ok(Expr::integer((!may_throw).into(), Type::BOOL, span))
    }
}
