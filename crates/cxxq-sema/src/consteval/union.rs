//! The active member of a union, and the assignments that change it. [class.union.general]

use super::machine::{Eval, Machine};
use super::value::{Pointer, Value};
use crate::prelude::*;

impl Machine<'_> {
    pub fn is_union(&mut self, ty: Type) -> Eval<bool> {
        ty.class().map_or(Ok(false), |class| Ok(self.shape(class)?.is_union))
    }

    /// If `parent` is a union, makes `member` its active member and ends the lifetime of any other. Returns whether
    /// that changed anything.
    pub fn activate(&mut self, parent: Pointer, member: Pointer) -> Eval<bool> {
        let Value::Object { phase, active } = self.cell(parent) else { return Ok(false) };
        if active == Some(member.node) || !self.is_union(self.node(parent.node).ty)? {
            return Ok(false);
        }
        if let Some(former) = active {
            self.cells_mut(self.child(parent, former))?.fill(Value::Absent);
        }
        self.set_cell(parent, Value::Object { phase, active: Some(member.node) });
        Ok(true)
    }

    /// An assignment to `left`, which designates `object`, begins the lifetime of the union members that it names.
    #[inline]
    pub fn activate_by_assignment(&mut self, left: &Expr, object: Pointer) -> Eval<()> {
        if !matches!(self.cell(object), Value::Absent) || !self.db.since(Edition::Cxx20) {
            return Ok(());
        }
        self.check_own(object)?;
        if self.in_library() {
            self.begin_implicitly(object)
        } else {
            self.activate_enclosing(object, named_depth(left))
        }
    }

    /// Activates the union members among `object` and the `depth - 1` objects around it, outermost first.
    fn activate_enclosing(&mut self, object: Pointer, depth: usize) -> Eval<()> {
        let Some(parent) = self.parent(object)?.filter(|_| depth > 0) else { return Ok(()) };
        self.activate_enclosing(parent, depth - 1)?;
        if self.activate(parent, object)? { self.begin_lifetime(object) } else { Ok(()) }
    }

    /// Begins the lifetime of the object and of those around it. Libraries written for GCC rely on that for whatever
    /// they store into or construct.
    fn begin_implicitly(&mut self, object: Pointer) -> Eval<()> {
        if let Some(parent) = self.parent(object)? {
            self.begin_enclosing(parent)?;
            self.activate(parent, object)?;
        }
        self.begin_lifetime(object)
    }

    /// Like `begin_implicitly`, but the other elements of an array stay as they are.
    pub fn begin_enclosing(&mut self, object: Pointer) -> Eval<()> {
        let mut is_new = false;
        if let Some(parent) = self.parent(object)? {
            self.begin_enclosing(parent)?;
            is_new = self.activate(parent, object)?;
        }
        let is_absent = self.node(object.node).ty.is_class() && matches!(self.cell(object), Value::Absent);
        if is_new || is_absent { self.begin_lifetime(object) } else { Ok(()) }
    }
}

/// How many steps to a subobject the expression takes by naming members and subscripting arrays.
fn named_depth(expr: &Expr) -> usize {
    match &expr.kind {
        ExprKind::Paren(inner)
        | ExprKind::Convert(Conversion::Qualification, inner)
        | ExprKind::Binding { value: inner, .. } => named_depth(inner),
        ExprKind::Convert(Conversion::DerivedToBase(path), inner) => path.len() + named_depth(inner),
        ExprKind::Field { object, .. } => 1 + named_depth(object),
        ExprKind::Subscript { pointer, .. }
            if let ExprKind::Convert(Conversion::ArrayToPointer, array) = &pointer.kind =>
        {
            1 + named_depth(array)
        }
        _ => 0,
    }
}
