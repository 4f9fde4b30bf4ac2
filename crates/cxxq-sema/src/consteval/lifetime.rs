//! Begins and ends the lifetimes of objects: zero-initialization and destruction. [basic.life], [class.dtor]

use super::constant::Step;
use super::machine::{Eval, Machine};
use super::shape::{Form, NodeFlags, is_simple};
use super::value::{Phase, Pointer, Value, zero_value};
use crate::class;
use crate::prelude::*;

impl Machine<'_> {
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
            Some(Step::Field(field)) if field.is_anonymous_member() && self.is_union(node.ty)? => Ok(()),
            _ => self.destroy(subobject),
        }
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
}
