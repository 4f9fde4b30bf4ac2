//! Begins and ends the lifetimes of objects: temporaries, scopes, the members of unions, and destruction.
//! [basic.life], [class.temporary], [class.union], [class.dtor]

use super::constant::{Owner, Referent};
use super::machine::{Eval, Machine};
use super::memory::{Origin, Phase, Pointer, Value};
use super::shape::{Form, NodeFlags, is_simple};
use crate::class;
use crate::prelude::*;

/// A complete object to destroy later.
#[derive(Clone, Copy)]
pub(super) struct Cleanup {
    pub object: Pointer,
    /// It lasts to the end of the scope, and not just of the full-expression.
    pub is_scoped: bool,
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
            return self.temporary(expr.ty, value, extension.is_some());
        };
        let referent = Referent::Temporary { owner, index: self.externals.len() as u32, ty: expr.ty };
        let object = self.new_external(referent, expr.ty, None);
        self.provide_cells(object, true)?;
        self.initialize(object, value).map(|()| object)
    }

    pub fn temporary(&mut self, ty: Type, value: &Expr, is_scoped: bool) -> Eval<Pointer> {
        let object = self.reserve(ty, Origin::Automatic)?;
        self.initialize(object, value)?;
        self.cleanups.push(Cleanup { object, is_scoped });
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
            if !self.cleanups[index].is_scoped {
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

    /// Destroys a complete object and ends its storage.
    #[inline]
    pub fn dispose(&mut self, object: Pointer) -> Eval<()> {
        let ty = self.node(object.node).ty;
        if !is_simple(ty) && self.destructor_of(ty)?.is_some() {
            self.destroy(object)?;
        }
        self.release(object);
        Ok(())
    }

    /// The destructor of a class or of an array's elements, unless it is trivial.
    pub fn destructor_of(&mut self, ty: Type) -> Eval<Option<Function>> {
        let Some(class) = ty.innermost_element().class() else { return Ok(None) };
        if let Some(&known) = self.destructors.get(&class) {
            return Ok(known);
        }
        let destructor = self.ask(class::destructor(self.db, class))?;
        let destructor = (!self.ask(class::is_trivial(self.db, destructor))?).then_some(destructor);
        self.destructors.insert(class, destructor);
        Ok(destructor)
    }

    /// Ends the lifetime of an object of this evaluation.
    pub fn destroy(&mut self, object: Pointer) -> Eval<()> {
        let node = self.node(object.node);
        match (node.form(), self.destructor_of(node.ty)?) {
            (Form::Array(..), Some(_)) => self.elements(object)?.rev().try_for_each(|element| self.destroy(element))?,
            (Form::Class(class), Some(destructor)) => self.run_destructor(object, class, destructor)?,
            _ => {}
        }
        self.cells_mut(object)?.fill(Value::Absent);
        Ok(())
    }

    /// A destructor or pseudo-destructor that the program calls itself.
    pub fn destroy_explicitly(&mut self, object: Pointer) -> Eval<()> {
        self.check_own(object)?;
        self.check_alive(object)?;
        self.destroy(object)?;
        if let Some(parent) = self.parent(object)?
            && let Value::Object { phase, active } = self.cell(parent)
            && active == Some(object.node)
        {
            self.set_cell(parent, Value::Object { phase, active: None });
        }
        Ok(())
    }

    fn run_destructor(&mut self, object: Pointer, class: Class, destructor: Function) -> Eval<()> {
        match self.cell(object) {
            Value::Object { phase: Phase::Complete, .. } => self.set_phase(object, Phase::Destroying),
            Value::Object { .. } => return self.forbid("destroying an object that is being constructed or destroyed"),
            _ => return self.refuse_absent(object),
        }
        self.call_destructor(destructor, object)?;
        if self.shape(class)?.is_union {
            return Ok(());
        }
        for node in self.children(object.node)?.rev() {
            if self.node(node).is_base() {
                self.set_phase(object, Phase::Bases);
            }
            self.destroy_subobject(self.child(object, node))?;
        }
        Ok(())
    }

    /// The members of an anonymous union are left to the destructor of the class around it.
    fn destroy_subobject(&mut self, subobject: Pointer) -> Eval<()> {
        let node = self.node(subobject.node);
        match node.step() {
            Some(super::constant::Step::Field(field)) if field.is_anonymous_member() && self.is_union(node.ty)? => {
                Ok(())
            }
            _ => self.destroy(subobject),
        }
    }

    pub fn is_union(&mut self, ty: Type) -> Eval<bool> {
        ty.class().map_or(Ok(false), |class| Ok(self.shape(class)?.is_union))
    }

    pub fn set_phase(&mut self, object: Pointer, phase: Phase) {
        let active = if let Value::Object { active, .. } = self.cell(object) { active } else { None };
        self.set_cell(object, Value::Object { phase, active });
    }

    /// Begins the lifetime of whatever in the object is outside it, with no value. A union gets no active member.
    pub fn begin_lifetime(&mut self, object: Pointer) -> Eval<()> {
        match self.node(object.node).form() {
            Form::Array(element, _) if !is_simple(element) => {
                self.elements(object)?.try_for_each(|it| self.begin_lifetime(it))?
            }
            Form::Scalar | Form::Array(..) => {
                let absent = self.cells_mut(object)?.iter_mut().filter(|cell| matches!(cell, Value::Absent));
                absent.for_each(|cell| *cell = Value::Indeterminate);
            }
            Form::Class(class) => {
                if matches!(self.cell(object), Value::Absent) {
                    self.set_cell(object, Value::COMPLETE);
                }
                if !self.shape(class)?.is_union {
                    self.children(object.node)?.try_for_each(|node| self.begin_lifetime(self.child(object, node)))?;
                }
            }
        }
        Ok(())
    }

    /// Zero-initializes it. [dcl.init.general]
    pub fn zero(&mut self, object: Pointer) -> Eval<()> {
        let ty = self.node(object.node).ty;
        match Form::of(ty) {
            Form::Scalar => self.set_cell(object, zero_value(ty)),
            Form::Array(element, _) if is_simple(element) => self.cells_mut(object)?.fill(zero_value(element)),
            Form::Array(..) => self.elements(object)?.try_for_each(|element| self.zero(element))?,
            Form::Class(class) if self.shape(class)?.is_union => {
                let active =
                    self.children(object.node)?.find(|&node| !self.node(node).flags.contains(NodeFlags::PADDING));
                self.set_cell(object, Value::Object { phase: Phase::Complete, active });
                active.map_or(Ok(()), |node| self.zero(self.child(object, node)))?;
            }
            Form::Class(_) => {
                self.set_cell(object, Value::COMPLETE);
                self.children(object.node)?.try_for_each(|node| self.zero(self.child(object, node)))?;
            }
        }
        Ok(())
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

    /// Activates the union members among `object` and the `depth - 1` objects around it, outermost first.
    pub fn activate_enclosing(&mut self, object: Pointer, depth: usize) -> Eval<()> {
        let Some(parent) = self.parent(object)?.filter(|_| depth > 0) else { return Ok(()) };
        self.activate_enclosing(parent, depth - 1)?;
        if self.activate(parent, object)? { self.begin_lifetime(object) } else { Ok(()) }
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

/// The zero of a scalar type.
pub(super) fn zero_value(ty: Type) -> Value {
    match ty.kind() {
        TypeKind::Atomic(value) => zero_value(value),
        _ if ty.is_integral_or_enum() => Value::Integer(0),
        _ if ty.is_floating() => Value::Float(0),
        _ if ty.is_void() => Value::Void,
        _ if ty.is_reference() => Value::Absent,
        _ => Value::Null,
    }
}
