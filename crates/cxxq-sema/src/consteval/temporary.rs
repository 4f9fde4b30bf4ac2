//! Temporaries, and when they and the variables of a scope are destroyed. [class.temporary], [intro.execution]

use super::constant::{Owner, Referent};
use super::machine::{Eval, Machine};
use super::memory::Origin;
use super::shape::is_simple;
use super::value::Pointer;
use crate::prelude::*;

/// When a complete object of the evaluation is destroyed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Until {
    EndOfFullExpression,
    EndOfScope,
}

/// A complete object to destroy later.
#[derive(Clone, Copy)]
pub(super) struct Cleanup {
    pub object: Pointer,
    pub until: Until,
}

/// A materialization whose temporary lives as long as a variable.
#[derive(Clone, Copy)]
pub(super) struct Extension {
    /// Only its identity is used.
    expr: *const ExprData,
    /// The variable, if it is the one that the whole evaluation initializes.
    owner: Option<Owner>,
}

impl Machine<'_> {
    /// Marks the temporaries whose lifetime the variable with this initializer extends.
    pub fn extend_temporaries(&mut self, expr: &Expr, owner: Option<Owner>) {
        use ExprKind::*;
        if expr.is_prvalue() && is_simple(expr.ty) {
            return;
        }
        match &expr.kind {
            Materialize(value) => {
                self.extensions.push(Extension { expr: &**expr, owner });
                self.extend_temporaries(value, owner);
            }
            Convert(Conversion::LvalueToRvalue, _) => {}
            Field { field, .. } if crate::decl::field_info(self.db, *field).is_ok_and(|it| it.ty.is_reference()) => {}
            Paren(inner)
            | Cast(_, inner)
            | Convert(_, inner)
            | Comma(_, inner)
            | Union(_, inner)
            | Located(_, inner)
            | InitializerList(inner)
            | Elsewhere { expr: inner, .. }
            | Field { object: inner, .. }
            | MemberPointerAccess { object: inner, .. } => {
                self.extend_temporaries(inner, owner);
            }
            Subscript { pointer, .. } if let Convert(Conversion::ArrayToPointer, array) = &pointer.kind => {
                self.extend_temporaries(array, owner);
            }
            Conditional { then, otherwise, .. } => {
                [then, otherwise].into_iter().for_each(|it| self.extend_temporaries(it, owner))
            }
            Aggregate(_) | Array { .. } | Lambda(_) => {
                expr.kind.for_each_operand(|it| self.extend_temporaries(it, owner))
            }
            _ => {}
        }
    }

    /// The temporary of the `ExprKind::Materialize` `expr`.
    pub fn materialize(&mut self, expr: &Expr, value: &Expr) -> Eval<Pointer> {
        let extension = self.extensions.iter().rev().find(|it| std::ptr::eq(it.expr, &**expr)).copied();
        let Some(Extension { owner: Some(owner), .. }) = extension else {
            let until = if extension.is_some() { Until::EndOfScope } else { Until::EndOfFullExpression };
            return self.temporary(expr.ty, value, until);
        };
        let referent = Referent::Temporary { owner, index: self.externals.len() as u32, ty: expr.ty };
        let object = self.new_external(referent, expr.ty, None);
        self.provide_own_cells(object)?;
        self.initialize(object, value).map(|()| object)
    }

    pub fn temporary(&mut self, ty: Type, value: &Expr, until: Until) -> Eval<Pointer> {
        let object = self.reserve(ty, Origin::Automatic)?;
        self.initialize(object, value)?;
        self.cleanups.push(Cleanup { object, until });
        Ok(object)
    }

    /// Runs `work`, then destroys the temporaries that it made. [intro.execution]
    #[inline(always)]
    pub fn full_expression<T>(&mut self, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        let mark = self.cleanups.len();
        let result = work(self)?;
        if self.cleanups.len() > mark {
            self.end_full_expression(mark)?;
        }
        Ok(result)
    }

    fn end_full_expression(&mut self, mark: usize) -> Eval<()> {
        for index in (mark..self.cleanups.len()).rev() {
            if self.cleanups[index].until == Until::EndOfFullExpression {
                let object = self.cleanups.remove(index).object;
                self.dispose(object)?;
            }
        }
        Ok(())
    }

    /// Destroys everything made since there were `mark` cleanups.
    #[inline]
    pub fn end_scope(&mut self, mark: usize) -> Eval<()> {
        while self.cleanups.len() > mark
            && let Some(cleanup) = self.cleanups.pop()
        {
            self.dispose(cleanup.object)?;
        }
        Ok(())
    }
}
