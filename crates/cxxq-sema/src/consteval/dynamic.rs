//! What depends on an object's dynamic type: virtual calls, `dynamic_cast`, `typeid` and pointers to members.
//! [class.virtual], [class.cdtor], [expr.dynamic.cast], [expr.mptr.oper]

use super::constant::{ConstantData, Step};
use super::machine::{Eval, Machine};
use super::shape::NodeFlags;
use super::value::{Phase, Pointer, Value};
use crate::class;
use crate::prelude::*;

impl Machine<'_> {
    fn class_of(&self, object: Pointer) -> Option<Class> {
        self.node(object.node).ty.class()
    }

    /// The object, then each that it is a base of, as far as their construction has come.
    fn derivation(&mut self, mut object: Pointer) -> Eval<SmallVec<[Pointer; 4]>> {
        if !self.db.since(Edition::Cxx20) {
            return self.forbid("before C++20, using the dynamic type of an object");
        }
        self.check_alive(object)?;
        let mut all = smallvec![object];
        while self.node(object.node).is_base()
            && let Some(derived) = self.parent(object)?
            && matches!(self.cell(derived), Value::Object { phase, .. } if phase != Phase::Bases)
        {
            object = derived;
            all.push(derived);
        }
        Ok(all)
    }

    pub fn most_derived(&mut self, object: Pointer) -> Eval<Pointer> {
        Ok(self.derivation(object)?.pop().unwrap_or(object))
    }

    pub fn dynamic_type(&mut self, operand: &Expr) -> Eval<Type> {
        let object = self.place(operand).and_then(|object| self.most_derived(object))?;
        Ok(self.node(object.node).ty.unqualified())
    }

    /// The object itself, or its base of that class.
    pub fn base_subobject(&mut self, mut object: Pointer, base: Class) -> Eval<Option<Pointer>> {
        let Some(derived) = self.class_of(object) else { return Ok(None) };
        if derived != base {
            let Some(path) = self.ask(class::base_path(self.db, derived, base))? else { return Ok(None) };
            for step in path.steps {
                object = self.subobject(object, Step::Base(step))?;
            }
        }
        Ok(Some(object))
    }

    /// The final overrider, and the object to call it on: the most derived class on the way that declares one.
    pub fn dispatch(&mut self, function: Function, this: Pointer) -> Eval<(Function, Pointer)> {
        for object in self.derivation(this)?.into_iter().skip(1).rev() {
            let Some(class) = self.class_of(object) else { continue };
            let overrider = self.ask(class::final_overrider(self.db, class, function))?;
            if overrider.class() == Some(class) {
                return Ok((overrider, object));
            }
        }
        Ok((function, this))
    }

    /// Converts what an overrider returned to the class that `call` has, or points to.
    pub fn adjust_covariant(&mut self, result: Value, call: &Expr) -> Eval<Value> {
        let wanted = if call.is_glvalue() { Some(call.ty) } else { call.ty.pointee() };
        match (result, wanted.and_then(Type::class)) {
            (Value::Pointer(object), Some(base)) => {
                Ok(self.base_subobject(object, base)?.map_or(result, Value::Pointer))
            }
            _ => Ok(result),
        }
    }

    /// To the class `target`, or without one to `void`. `None` if the check fails.
    pub fn dynamic_cast(&mut self, object: Pointer, target: Option<Class>) -> Eval<Option<Pointer>> {
        let derivation = self.derivation(object)?;
        let complete = derivation.last().copied().unwrap_or(object);
        let Some(target) = target else { return Ok(Some(complete)) };
        for step in derivation {
            if self.class_of(step) == Some(target) {
                return Ok(Some(step));
            } else if step != complete && self.node(step.node).flags.contains(NodeFlags::NON_PUBLIC) {
                return Ok(None);
            }
        }
        let mut found = Vec::new();
        self.find_bases(complete, target, true, &mut found)?;
        Ok(if let [(base, true)] = found[..] { Some(base) } else { None })
    }

    /// Collects the bases of the class `target`, each with whether the way to it is public.
    fn find_bases(
        &mut self,
        object: Pointer,
        target: Class,
        is_public: bool,
        found: &mut Vec<(Pointer, bool)>,
    ) -> Eval<()> {
        if self.class_of(object) == Some(target) {
            found.push((object, is_public));
        }
        for node in self.children(object.node)? {
            if self.node(node).is_base() {
                let is_public = is_public && !self.node(node).flags.contains(NodeFlags::NON_PUBLIC);
                self.find_bases(self.child(object, node), target, is_public, found)?;
            }
        }
        Ok(())
    }

    /// For `object.*pointer`: the member, and the object of its class that has it.
    pub fn follow_member_pointer(&mut self, object: &Expr, pointer: &Expr) -> Eval<(Pointer, MemberTarget)> {
        let mut object = self.object(object)?;
        let member = match self.value(pointer)? {
            Value::Member(constant) if let ConstantData::Member(member) = *constant => member,
            other => return self.refuse_operand(other),
        };
        for class in member.route.into_iter().rev().skip(1) {
            object = match self.find_child(object, Step::Base(class))? {
                Some(base) => base,
                None => self.derived_object(object, class)?,
            };
        }
        Ok((object, member.target))
    }
}
