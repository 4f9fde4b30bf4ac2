//! Checked expressions: every conversion, temporary and chosen function is explicit.
//!
//! An initializer is an expression too: a prvalue of the object's type, or a glvalue for a reference to bind to.

use std::ops::Deref;
use std::sync::Arc;

use crate::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Expr(pub(crate) Arc<ExprData>);

#[derive(Clone, Debug, PartialEq)]
pub struct ExprData {
    pub kind: ExprKind,
    /// Never a reference.
    pub ty: Type,
    pub category: Category,
    /// An implicit node has that of the code that it stands for.
    pub span: Span,
    /// It is the meaning of the tokens at `span`, and not something that their context added.
    pub written: bool,
    /// It mentions a template parameter, so its value may be unknown even where its type is known.
    pub value_dependent: bool,
}

/// [basic.lval]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Category {
    Lvalue,
    Xvalue,
    Prvalue,
}

impl Deref for Expr {
    type Target = ExprData;
    fn deref(&self) -> &ExprData {
        &self.0
    }
}

impl Expr {
    /// A prvalue that is not a class or array loses its qualifiers. [expr.type]
    pub fn new(kind: ExprKind, ty: Type, category: Category, span: Span) -> Self {
        let adjusted = category == Category::Prvalue && !ty.is_class() && !ty.is_array();
        let ty = if adjusted { ty.unqualified() } else { ty };
        let mut value_dependent =
            ty.is_dependent() || matches!(kind, ExprKind::Dependent | ExprKind::TemplateParameter(_));
        kind.for_each_operand(|operand| value_dependent |= operand.value_dependent);
        Self(Arc::new(ExprData { kind, ty, category, span, written: false, value_dependent }))
    }

    pub fn prvalue(kind: ExprKind, ty: Type, span: Span) -> Self {
        Self::new(kind, ty, Category::Prvalue, span)
    }

    pub fn lvalue(kind: ExprKind, ty: Type, span: Span) -> Self {
        Self::new(kind, ty, Category::Lvalue, span)
    }

    /// With the type and category of a call that returns `result`, or of a cast to it. [expr.call]
    pub(crate) fn returning(kind: ExprKind, result: Type, span: Span) -> Self {
        let category = match result.kind() {
            TypeKind::LvalueReference(_) => Category::Lvalue,
            TypeKind::RvalueReference(referent) if referent.is_function() => Category::Lvalue,
            TypeKind::RvalueReference(_) => Category::Xvalue,
            _ => Category::Prvalue,
        };
        Self::new(kind, result.without_reference(), category, span)
    }

    /// A constant of an integral or enumeration type.
    pub fn integer(value: i128, ty: Type, span: Span) -> Self {
        Self::prvalue(ExprKind::Constant(Constant::integer(value)), ty, span)
    }

    /// A type-dependent expression.
    pub fn dependent(span: Span) -> Self {
        Self::lvalue(ExprKind::Dependent, Type::DEPENDENT, span)
    }

    /// This, under one more conversion.
    pub fn converted(self, conversion: Conversion, ty: Type, category: Category) -> Self {
        let span = self.span;
        Self::new(ExprKind::Convert(conversion, self), ty, category, span)
    }

    pub fn modified(mut self, change: impl FnOnce(&mut ExprData)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }

    pub fn is_lvalue(&self) -> bool {
        self.category == Category::Lvalue
    }

    pub fn is_prvalue(&self) -> bool {
        self.category == Category::Prvalue
    }

    pub(crate) fn is_glvalue(&self) -> bool {
        self.category != Category::Prvalue
    }

    /// A braced list is, when one of its elements is.
    pub(crate) fn is_type_dependent(&self) -> bool {
        match &self.kind {
            _ if !self.value_dependent => false,
            ExprKind::List(elements) => elements.iter().any(Expr::is_type_dependent),
            ExprKind::Designated { value, .. } => value.is_type_dependent(),
            _ => self.ty.is_dependent(),
        }
    }

    pub(crate) fn without_parens(&self) -> &Expr {
        if let ExprKind::Paren(inner) = &self.kind { inner.without_parens() } else { self }
    }

    /// The function that a callee names, perhaps through parentheses and the unary `&`, `*` and `+`.
    pub(crate) fn named_function(&self) -> Option<Function> {
        use hir::UnaryOperator::{AddressOf, Indirection, Plus};
        match &self.kind {
            ExprKind::Function(function) => Some(*function),
            ExprKind::Paren(inner)
            | ExprKind::Convert(Conversion::FunctionToPointer, inner)
            | ExprKind::Unary(AddressOf | Indirection | Plus, inner) => inner.named_function(),
            _ => None,
        }
    }

    /// What `decltype((e))` gives.
    pub(crate) fn reference_type(&self) -> Type {
        match self.category {
            Category::Lvalue => self.ty.lvalue_reference(),
            Category::Xvalue => self.ty.rvalue_reference(),
            Category::Prvalue => self.ty,
        }
    }
}
