//! Explicit type conversion in functional notation. [expr.type.conv]

use super::{CastProblem as Problem, adjusted_to, converted_to};
use crate::expr::dependent::{any_dependent, dependent_of};
use crate::init::{Init, Subject, is_empty_list};
use crate::prelude::*;

fn is_empty(init: &Init) -> bool {
    match init {
        Init::Default => true,
        Init::Direct(arguments) => arguments.is_empty(),
        Init::Copy(list) | Init::DirectList(list) => is_empty_list(list),
    }
}

impl Checker<'_> {
    /// `T(...)`, `T{...}` or `(T){...}`, where `T` may be a placeholder or dependent.
    pub(in crate::expr) fn functional_cast(&mut self, ty: Type, init: Init, span: Span) -> Outcome<Expr> {
        if self.db.cursor.is_some() {
            self.note_initialization(ty, &init)?;
        }
        match ty.kind() {
            TypeKind::Placeholder(Placeholder::Auto) => self.feature_of(Edition::Cxx23, "'auto(x)'", span)?,
            TypeKind::Placeholder(Placeholder::DecltypeAuto) => {
                return Err(Problem::NotConstructible { ty }.into());
            }
            _ => {}
        }
        let ty = if ty.has_placeholder() { self.deduce_placeholder(ty, &init, span)? } else { ty };
        if ty.is_dependent() || any_dependent(init.operands()) {
            Ok(dependent_of(ty, span))
        } else {
            self.construct(ty, init, span)
        }
    }

    /// `ty` has no placeholder, and nothing is type-dependent.
    pub(crate) fn construct(&mut self, ty: Type, init: Init, span: Span) -> Outcome<Expr> {
        if let Init::Direct(arguments) = &init
            && let [operand] = &arguments[..]
            && operand.ty != Type::BRACED_LIST
        {
            return self.cast(hir::CastKind::Notation, ty, operand.clone(), span);
        }
        let value = if ty.is_void() && is_empty(&init) {
            converted_to(Expr::integer(0, Type::INT, span), Conversion::ToVoid, ty)
        } else if ty.is_void() || ty.is_function() || ty.is_array() && matches!(init, Init::Direct(_)) {
            return Err(Problem::NotConstructible { ty }.into());
        } else {
            self.initialize(ty, init, Subject::Temporary, span)?
        };
        if matches!(value.kind, ExprKind::Construct { .. }) && !value.written && value.ty == ty {
            return Ok(value);
        }
        let ty = if ty.is_array() { value.ty } else { ty };
        Ok(Expr::returning(ExprKind::Cast(CastReading::Initialization, adjusted_to(value, ty)), ty, span))
    }
}
