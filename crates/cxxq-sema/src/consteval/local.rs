//! The objects that local variables and `this` designate, through any captures. [expr.prim.id.unqual], [expr.prim.this]

use cxxq_syntax::hir::CaptureMode;

use super::constant::Step;
use super::machine::{Eval, Machine};
use super::value::Pointer;
use crate::prelude::*;

impl Machine<'_> {
    /// A variable of the current call.
    #[inline]
    pub fn own_local(&self, local: Local) -> Option<Pointer> {
        self.locals[self.frame.locals..].iter().rev().find(|(own, _)| *own == local).map(|&(_, object)| object)
    }

    pub fn local(&mut self, local: Local, constant: Option<Constant>) -> Eval<Pointer> {
        let is_named = |origin| matches!(origin, FieldOrigin::Capture(captured, _) if captured == local);
        match self.capture(is_named)? {
            // Reading a constant is no odr-use, so it does not need a capture that dangles or is unknown.
            Some((closure, field)) => match self.member(closure, field) {
                Ok(object) if constant.is_none() || self.block(object).generation == object.generation => Ok(object),
                Err(stop) if constant.is_none() || !self.forgive() => Err(stop),
                _ => self.outer_local(local, constant),
            },
            None => self.outer_local(local, constant),
        }
    }

    /// The closure object of the current call, and its first capture that is `wanted`.
    fn capture(&mut self, wanted: impl Fn(FieldOrigin) -> bool) -> Eval<Option<(Pointer, Field)>> {
        let Some(closure) = self.frame.closure else { return Ok(None) };
        Ok(self.children(closure.node)?.find_map(|node| match self.node(node).step() {
            Some(Step::Field(field)) if wanted(field.origin) => Some((closure, field)),
            _ => None,
        }))
    }

    /// The object that `this`, of the type `ty`, points to.
    #[inline]
    pub fn this(&mut self, ty: Type) -> Eval<Pointer> {
        let class = ty.pointee().unwrap_or(ty);
        let mut this = self.frame.this;
        // The default initializer of a member of an anonymous union means the class around that.
        while let Some(object) = this {
            if self.node(object.node).ty.unqualified() == class.unqualified() {
                return Ok(object);
            }
            this = self.parent(object)?;
        }
        match self.capture(|origin| matches!(origin, FieldOrigin::CapturedThis(_)))? {
            Some((closure, field)) => {
                let member = self.member(closure, field)?;
                if field.origin == FieldOrigin::CapturedThis(CaptureMode::Copy) {
                    return Ok(member);
                }
                self.read(member).and_then(|value| self.as_pointer(value))
            }
            None if self.db.since(Edition::Cxx23) => self.unknown(None, class),
            None => self.forbid("'this' outside a call of the evaluation"),
        }
    }
}
