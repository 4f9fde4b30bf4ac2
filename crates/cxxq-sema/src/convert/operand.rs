//! What a conversion can see of the expression that it starts from.

use cxxq_syntax::hir::UnaryOperator;

use crate::prelude::*;
use crate::{consteval, decl};

/// The source of a standard conversion: an expression, or the result of a call that is not built yet.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'a> {
    pub ty: Type,
    pub category: Category,
    pub expr: Option<&'a Expr>,
}

impl<'a> From<&'a Expr> for Operand<'a> {
    fn from(expr: &'a Expr) -> Self {
        Self { ty: expr.ty, category: expr.category, expr: Some(expr) }
    }
}

impl Operand<'_> {
    /// A call of a function that returns `result`. [expr.call]
    pub fn returned(result: Type) -> Self {
        let ty = result.without_reference();
        let category = match result.kind() {
            TypeKind::LvalueReference(_) => Category::Lvalue,
            TypeKind::RvalueReference(_) if ty.is_function() => Category::Lvalue,
            TypeKind::RvalueReference(_) => Category::Xvalue,
            _ => Category::Prvalue,
        };
        let ty = if category == Category::Prvalue && !ty.is_class() { ty.unqualified() } else { ty };
        Self { ty, category, expr: None }
    }

    pub fn is_lvalue(self) -> bool {
        self.category == Category::Lvalue
    }

    pub fn is_null_pointer_constant(self, db: &Db) -> bool {
        self.ty.is_nullptr() || self.expr.is_some_and(|expr| is_null_pointer_constant(db, expr))
    }

    pub fn is_string_literal(self) -> bool {
        self.expr.is_some_and(|expr| matches!(expr.without_parens().kind, ExprKind::String(_)))
    }

    pub fn bit_field_width(self, db: &Db) -> Outcome<Option<u64>> {
        self.expr.map_or(Ok(None), |expr| bit_field_width(db, expr))
    }
}

/// All that overload resolution can tell about an ordinary argument, as the key of a query.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    ty: Type,
    category: Category,
    literal: Option<SpecialLiteral>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum SpecialLiteral {
    Zero,
    String,
}

impl Shape {
    /// `None` for an overload set, a braced list or a bit-field.
    pub fn of(db: &Db, expr: &Expr) -> Outcome<Option<Self>> {
        let (ty, category) = (expr.ty, expr.category);
        let literal = match ty.kind() {
            TypeKind::Pseudo(_) => return Ok(None),
            TypeKind::Array(..) if Operand::from(expr).is_string_literal() => Some(SpecialLiteral::String),
            _ if !ty.is_integral() => None,
            _ if bit_field_width(db, expr)?.is_some() => return Ok(None),
            _ => is_null_pointer_constant(db, expr).then_some(SpecialLiteral::Zero),
        };
        Ok(Some(Self { ty, category, literal }))
    }

    /// An expression that converts as every other of this shape does.
    pub fn stand_in(self) -> Expr {
        let kind = match self.literal {
            Some(SpecialLiteral::Zero) => ExprKind::GnuNull,
            Some(SpecialLiteral::String) => ExprKind::String(List::EMPTY),
            None => ExprKind::Hole,
        };
        Expr::new(kind, self.ty, self.category, Span::default())
    }
}

/// In C++98, an expression whose value is not known yet is taken to be one. [conv.ptr]
pub(crate) fn is_null_pointer_constant(db: &Db, expr: &Expr) -> bool {
    if !expr.ty.is_integral() {
        return expr.ty.is_nullptr();
    }
    match expr.without_parens().kind {
        ExprKind::GnuNull => true,
        ExprKind::Literal(value) => {
            value == 0 && !(db.since(Edition::Cxx11) && (expr.ty.is_bool() || expr.ty.is_character()))
        }
        _ if db.since(Edition::Cxx11) => false,
        _ if expr.value_dependent => true,
        _ if !consteval::is_integral_constant_98(db, expr) => false,
        _ => {
            let read = expr
                .is_glvalue()
                .then(|| expr.clone().converted(Conversion::LvalueToRvalue, expr.ty, Category::Prvalue));
            consteval::try_evaluate(db, read.as_ref().unwrap_or(expr)).and_then(Constant::as_integer) == Some(0)
        }
    }
}

/// The width of the bit-field that `expr` designates or reads, through parentheses, commas, assignments and `?:`.
pub(crate) fn bit_field_width(db: &Db, mut expr: &Expr) -> Outcome<Option<u64>> {
    if !expr.ty.is_integral_or_enum() {
        return Ok(None);
    }
    loop {
        expr = match &expr.kind {
            ExprKind::Field { field, .. } | ExprKind::BareField(field) => {
                return Ok(decl::field_info(db, *field)?.bit_width);
            }
            ExprKind::Paren(inner)
            | ExprKind::Binding { value: inner, .. }
            | ExprKind::Comma(_, inner)
            | ExprKind::Assign(inner, _)
            | ExprKind::CompoundAssign { left: inner, .. }
            | ExprKind::Unary(UnaryOperator::PreIncrement | UnaryOperator::PreDecrement, inner)
            | ExprKind::Convert(Conversion::LvalueToRvalue | Conversion::Qualification, inner) => inner,
            ExprKind::Conditional { then, otherwise, .. } if expr.is_glvalue() => {
                let whole = expr.ty.integer_format(&db.target).map_or(u64::MAX, |format| format.width.into());
                return Ok(match (bit_field_width(db, then)?, bit_field_width(db, otherwise)?) {
                    (None, None) => None,
                    (a, b) => Some(a.unwrap_or(whole).max(b.unwrap_or(whole))),
                });
            }
            _ => return Ok(None),
        };
    }
}
