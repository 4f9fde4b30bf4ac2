//! Sends each form of expression to its rule. Operands that are type-dependent stop here. [temp.dep.expr]

use cxxq_syntax::hir::{ExprKind as Syntax, UnaryOperator};

use super::ExpressionProblem;
use super::dependent::{any_dependent, dependent_of};
use super::paren::parenthesized;
use crate::consteval;
use crate::init::Init;
use crate::prelude::*;

/// The token that an error in the expression is reported at.
fn place_of(expr: &hir::Expr) -> Span {
    match &expr.kind {
        Syntax::Call { callee, .. } if matches!(callee.kind, Syntax::Name(_) | Syntax::Member { .. }) => {
            place_of(callee)
        }
        Syntax::Name(path) | Syntax::Member { member: path, .. } => path.last.at.into(),
        Syntax::Call { at, .. }
        | Syntax::Subscript { at, .. }
        | Syntax::Unary { at, .. }
        | Syntax::Binary { at, .. }
        | Syntax::Conditional { at, .. } => (*at).into(),
        _ => expr.span,
    }
}

impl Checker<'_> {
    /// The result may be an overload set or a braced list: see `resolved`.
    pub(crate) fn expr(&mut self, expr: &hir::Expr) -> Outcome<Expr> {
        match self.recorder() {
            Some(recorder) => self.recorded(recorder, expr, |this| this.marked_expr(expr)),
            None => self.marked_expr(expr),
        }
    }

    /// `unmarked_expr`, with the result marked as `written`, or the failure given its place.
    fn marked_expr(&mut self, expr: &hir::Expr) -> Outcome<Expr> {
        match self.unmarked_expr(expr) {
            Ok(checked) => {
                if let Syntax::Call { at, .. }
                | Syntax::Subscript { at, .. }
                | Syntax::Unary { at, .. }
                | Syntax::Binary { at, .. } = expr.kind
                {
                    self.note_operator(at, &checked);
                    self.note_modified(expr);
                }
                Ok(self.written(checked, expr.span))
            }
            Err(failure) => Err(self.locate(failure, place_of(expr))),
        }
    }

    /// Marks `expr` as the meaning of the tokens at `span`, and records it.
    pub(crate) fn written(&mut self, expr: Expr, span: Span) -> Expr {
        let expr = expr.modified(|it| (it.span, it.written) = (span, true));
        self.record(&expr);
        expr
    }

    /// With pack expansions expanded.
    pub(crate) fn exprs(&mut self, exprs: &[hir::Expr]) -> Outcome<Vec<Expr>> {
        let mut all = Vec::with_capacity(exprs.len());
        for (index, expr) in exprs.iter().enumerate() {
            let checked = match &expr.kind {
                Syntax::Expansion { pattern, packs } => self.expand(Some(packs), expr.span, |this, stays| {
                    let element = this.expr(pattern)?;
                    all.push(if stays { Expr::dependent(expr.span) } else { element });
                    Ok(())
                }),
                _ => self.expr(expr).map(|it| all.push(it)),
            };
            if let Err(failure) = checked {
                self.check_for_their_own_sake(&exprs[index + 1..]);
                return Err(failure);
            }
        }
        Ok(all)
    }

    /// After one operand has failed, the others may hold mistakes of their own, and meanings that an editor wants.
    pub(crate) fn check_for_their_own_sake<'a>(&mut self, operands: impl IntoIterator<Item = &'a hir::Expr>) {
        if self.in_plain_user_code() {
            for operand in operands.into_iter().filter(|it| !matches!(it.kind, Syntax::Expansion { .. })) {
                self.recover(operand.span, |this| this.expr(operand));
            }
        }
    }

    /// The common forms; `rare_expr` has the others.
    fn unmarked_expr(&mut self, expr: &hir::Expr) -> Outcome<Expr> {
        let span = expr.span;
        match &expr.kind {
            Syntax::Number(text) => self.number_literal(*text, span),
            Syntax::Character(text) => self.character_literal(*text, span),
            Syntax::String(pieces) => self.string_literal(pieces, span),
            Syntax::Bool(value) => Ok(Expr::prvalue(ExprKind::Literal((*value).into()), Type::BOOL, span)),
            Syntax::Nullptr => Ok(Expr::prvalue(
                ExprKind::Constant(Constant::intern(consteval::ConstantData::Null)),
                Type::NULLPTR,
                span,
            )),
            Syntax::GnuNull => Ok(Expr::prvalue(ExprKind::GnuNull, self.db.ptrdiff_type(), span)),
            Syntax::This => self.this_pointer(span),
            Syntax::Name(path) => self.name(path),
            Syntax::Paren(inner) => self.expr(inner).map(|inner| parenthesized(inner, span)),
            Syntax::Lambda(lambda) => self.lambda(lambda),
            Syntax::Fold(fold) => self.fold(fold, span),
            Syntax::Requires(requires) => self.requires_expression(requires, span),
            Syntax::Call { callee, arguments, .. } => self.call(callee, arguments, span),
            Syntax::Member { object, arrow, member, .. } => self.member_access(object, *arrow, member, span),
            Syntax::Subscript { base, arguments, .. } => {
                let base = self.expr(base).inspect_err(|_| self.check_for_their_own_sake(arguments))?;
                let arguments = self.exprs(arguments)?;
                if base.is_type_dependent() || any_dependent(&arguments) {
                    Ok(Expr::dependent(span))
                } else {
                    self.subscript(base, arguments, span)
                }
            }
            Syntax::Construct { ty, initializer } => {
                let (ty, init) = (self.type_id(ty)?, self.initializer(Some(initializer))?);
                self.functional_cast(ty, init, span)
            }
            Syntax::CompoundLiteral { ty, list } => {
                let (ty, init) = (self.type_id(ty)?, Init::DirectList(self.expr(list)?));
                self.functional_cast(ty, init, span)
            }
            Syntax::Cast { kind, ty, operand } => {
                let (ty, value) = (self.plain_type_id(ty, "a cast")?, self.expr(operand)?);
                let source = (operand.span, value.ty);
                let cast = if ty.is_dependent() || value.is_type_dependent() {
                    dependent_of(ty, span)
                } else {
                    self.cast(*kind, ty, value, span)?
                };
                self.note_cast(*kind, source, ty, &cast);
                Ok(cast)
            }
            Syntax::Unary { operator: UnaryOperator::AddressOf, operand, .. }
                if let Syntax::Name(path) = &operand.kind
                    && !path.qualifier.is_empty() =>
            {
                self.address_of_qualified_name(path, span)
            }
            Syntax::Unary { operator, operand, .. } => match self.expr(operand)? {
                operand if operand.is_type_dependent() => Ok(Expr::dependent(span)),
                operand => self.unary(*operator, operand, span),
            },
            Syntax::Binary { operator, left, right, .. } => {
                let left = self.expr(left).inspect_err(|_| self.check_for_their_own_sake([&**right]))?;
                self.check_braced_operands(std::slice::from_ref(&**right))?;
                let right = self.expr(right)?;
                self.binary_or_dependent(*operator, left, right, span)
            }
            Syntax::Conditional { condition, then, otherwise, .. } => {
                self.conditional_expression(condition, then.as_deref(), otherwise, span)
            }
            Syntax::List(elements) => self.braced_list(elements, span),
            _ => self.rare_expr(expr),
        }
    }

    /// Apart from the others, so that deeply nested operators take little stack.
    #[inline(never)]
    fn rare_expr(&mut self, expr: &hir::Expr) -> Outcome<Expr> {
        let span = expr.span;
        match &expr.kind {
            Syntax::Sizeof(operand) => self.sizeof(operand, span),
            Syntax::Alignof { operand, preferred } => self.alignof(operand, *preferred, span),
            Syntax::SizeofPack(name) => self.sizeof_pack(*name, span),
            Syntax::Typeid(operand) => self.typeid(operand, span),
            Syntax::Noexcept(operand) => self.noexcept(operand, span),
            Syntax::New(new) => self.new_expression(new, span),
            Syntax::Delete { global, array, operand } => match self.expr(operand)? {
                operand if operand.is_type_dependent() => Ok(dependent_of(Type::VOID, span)),
                operand => self.delete_expression(*global, *array, operand, span),
            },
            Syntax::Throw(operand) => match operand.as_ref().map(|it| self.expr(it)).transpose()? {
                Some(operand) if operand.is_type_dependent() => Ok(dependent_of(Type::VOID, span)),
                operand => self.throw(operand, span),
            },
            Syntax::Await(operand) => self.await_expression(operand, span),
            Syntax::Yield(operand) => self.yield_expression(operand, span),
            Syntax::Designated { designators, value } => self.designated(designators, value, span),
            Syntax::Trait { which, arguments } => self.trait_expression(*which, arguments, span),
            Syntax::Statement(block) => self.statement_expression(block),
            Syntax::Offsetof { ty, designators } => match self.type_id(ty)? {
                ty if ty.is_dependent() => Ok(dependent_of(self.db.size_type(), span)),
                ty => self.offsetof(ty, designators, span),
            },
            Syntax::TypedBuiltin { which, ty, operand } => {
                let (ty, operand) = (self.type_id(ty)?, self.expr(operand)?);
                if ty.is_dependent() || operand.is_type_dependent() {
                    Ok(dependent_of(ty, span))
                } else {
                    self.typed_builtin(*which, ty, operand, span)
                }
            }
            Syntax::Generic { operand, associations } => self.generic_selection(operand, associations, span),
            Syntax::LabelAddress(_) => {
                self.note_label(TokenIndex(span.start.0 + 1), Meaning::Goto);
                Ok(Expr::prvalue(ExprKind::Runtime(Box::new([])), Type::VOID.pointer(), span))
            }
            Syntax::Expansion { .. } => Err(ExpressionProblem::MisplacedExpansion {}.into()),
            _ => self.syntax_error(span),
        }
    }

    pub(crate) fn binary_or_dependent(
        &mut self,
        operator: hir::BinaryOperator,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Outcome<Expr> {
        if any_dependent([&left, &right]) {
            Ok(Expr::dependent(span))
        } else {
            self.binary(operator, left, right, span)
        }
    }
}
