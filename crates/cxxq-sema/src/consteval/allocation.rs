//! Dynamic storage: new- and delete-expressions, and what `std::allocator` obtains. [expr.new], [expr.delete],
//! [allocator.members]

use super::ConstantProblem as Reason;
use super::callee::CalleeKind;
use super::constant::Step;
use super::machine::{Eval, Machine};
use super::memory::Origin;
use super::shape::{Form, NodeFlags};
use super::value::{Pointer, Value};
use crate::prelude::*;
use crate::{class, convert, decl};

/// How storage was obtained, which decides how it must be released.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Allocation {
    New,
    NewArray,
    Allocator,
}

impl Machine<'_> {
    fn check_dynamic_storage(&mut self) -> Eval<()> {
        if self.db.since(Edition::Cxx20) { Ok(()) } else { self.forbid("before C++20, dynamic storage") }
    }

    /// Whether it is one of the global functions that take no more than an alignment and `std::nothrow`.
    fn is_replaceable(&mut self, function: Function) -> Eval<bool> {
        let is_standard = |ty: &Type| match ty.without_reference().kind() {
            TypeKind::Class(class) => class.is_std(Symbol::new("nothrow_t")),
            TypeKind::Enum(enumeration) => enumeration.tag == Tag::Named(Symbol::new("align_val_t")),
            _ => false,
        };
        let parameters = self.ask(decl::signature(self.db, function))?.ty.parameters;
        Ok(function.class().is_none() && parameters.iter().skip(1).all(is_standard))
    }

    pub fn new_expression(&mut self, new: &New) -> Eval<Value> {
        self.check_dynamic_storage()?;
        let is_replaceable = self.is_replaceable(new.allocator)?;
        let storage = match &*new.placement {
            all if is_replaceable => all.iter().try_for_each(|argument| self.discard(argument)).map(|()| None)?,
            [storage] if new.allocator.class().is_none() && storage.ty == Type::VOID.pointer() && self.in_std() => {
                Some(self.pointee(storage)?)
            }
            _ => return self.forbid("a new-expression that does not use a replaceable allocation function"),
        };
        let mut ty = new.allocated;
        if let Some(count) = &new.count {
            let count = self.integer(count)?;
            let is_too_short =
                matches!(&new.initializer.kind, ExprKind::Array { elements, .. } if count < elements.len() as i128);
            let bytes = count.saturating_mul(self.ask(class::extent_of(self.db, ty))?.size.into());
            if is_too_short || bytes >> (self.db.target.pointer_size * 8 - 1) != 0 {
                let throws = !self.ask(decl::is_noexcept(self.db, new.allocator))?;
                return if throws { self.forbid("an invalid array length") } else { Ok(Value::Null) };
            }
            ty = ty.array(Bound::Known(count as u64));
        }
        let kind = if new.count.is_some() { Allocation::NewArray } else { Allocation::New };
        let object = match storage {
            Some(storage) => self.reuse(storage, ty)?,
            None => self.reserve(ty, Origin::Allocated(kind, ty))?,
        };
        self.initialize(object, &new.initializer)?;
        Ok(Value::Pointer(if kind == Allocation::NewArray {
            self.subobject(object, Step::Element(0))?
        } else {
            object
        }))
    }

    /// Placement is reserved to `std::construct_at` and the like.
    fn in_std(&self) -> bool {
        let innermost = self.frame.function.map(|function| function.scope().namespace());
        std::iter::successors(innermost, |namespace| namespace.parent).any(is_std_namespace)
    }

    /// Readies the storage of an object for a new one of the same type. [basic.life]
    fn reuse(&mut self, mut object: Pointer, ty: Type) -> Eval<Pointer> {
        self.check_own(object)?;
        if ty.is_array()
            && object.index == 0
            && self.node(object.node).is_element()
            && !convert::are_similar(self.db, self.node(object.node).ty, ty)
        {
            object = self.parent(object)?.unwrap_or(object);
        }
        let found = self.node(object.node).ty;
        if !convert::are_similar(self.db, found, ty) {
            return self.refuse(Reason::WrongDynamicType { found, wanted: ty });
        }
        let mut outermost = object;
        while self.node(outermost.node).is_element()
            && let Some(array) = self.parent(outermost)?
        {
            outermost = array;
        }
        match self.parent(outermost)? {
            Some(parent) => {
                if self.in_library() {
                    self.begin_enclosing(parent)?;
                }
                self.check_writable(parent)?;
                if self.activate(parent, outermost)? && outermost != object {
                    self.begin_lifetime(outermost)?;
                }
            }
            None if self.node(object.node).flags.contains(NodeFlags::CONST)
                && !matches!(self.block(object).origin, Origin::Allocated(..)) =>
            {
                return self.refuse(Reason::ModifiesConst { ty: found });
            }
            None => {}
        }
        self.cells_mut(object)?.fill(Value::Absent);
        Ok(object)
    }

    pub fn delete_expression(
        &mut self,
        operand: &Expr,
        is_array: bool,
        destructor: Option<Function>,
        deallocator: Function,
    ) -> Eval<()> {
        self.check_dynamic_storage()?;
        let mut object = match self.value(operand)? {
            Value::Null => return Ok(()),
            value => self.as_pointer(value)?,
        };
        if self.callee(deallocator)?.kind != CalleeKind::Deallocation {
            return self.forbid("a delete-expression that does not use a replaceable deallocation function");
        }
        if let Some(destructor) = destructor.filter(|_| !is_array)
            && self.ask(class::is_virtual(self.db, destructor))?
        {
            object = self.most_derived(object)?;
        }
        let object = self.allocated_object(object, if is_array { Allocation::NewArray } else { Allocation::New })?;
        if matches!(self.node(object.node).form(), Form::Class(_)) {
            self.check_alive(object)?;
        }
        self.destroy(object)?;
        // A destructor may have deleted it too.
        self.check_storage(object)?;
        self.release(object);
        Ok(())
    }

    /// The complete object of the allocation that gave `pointer`.
    fn allocated_object(&mut self, pointer: Pointer, wanted: Allocation) -> Eval<Pointer> {
        let block = self.block(pointer);
        let why = match block.origin {
            _ if block.generation != pointer.generation => "it has already ended",
            Origin::Allocated(kind, _) if kind == wanted => {
                let complete = if kind == Allocation::New { Some(pointer) } else { self.parent(pointer)? };
                match complete.filter(|it| pointer.index == 0 && self.node(it.node).parent.is_none()) {
                    Some(complete) => return Ok(complete),
                    None => "the pointer is not the one that the allocation gave",
                }
            }
            Origin::Allocated(Allocation::New, _) => "it came from 'new'",
            Origin::Allocated(Allocation::NewArray, _) => "it came from 'new[]'",
            Origin::Allocated(Allocation::Allocator, _) => "it came from 'std::allocator'",
            _ => "it was not allocated",
        };
        self.refuse(Reason::BadDeallocation { why })
    }

    /// A call of `::operator new`. Inside `std::allocator<T>` it gives an array of `T`, with no element alive.
    pub fn allocate_storage(&mut self, function: Function, arguments: &[Expr]) -> Eval<Value> {
        let (Some(element), [bytes, rest @ ..], true) =
            (self.frame.allocator, arguments, self.is_replaceable(function)?)
        else {
            return self.refuse(Reason::NotConstexpr { function });
        };
        let bytes = self.integer(bytes)? as u64;
        rest.iter().try_for_each(|argument| self.discard(argument))?;
        let ty = element.array(Bound::Known(bytes / self.ask(class::extent_of(self.db, element))?.size.max(1)));
        let array = self.reserve(ty, Origin::Allocated(Allocation::Allocator, ty))?;
        self.subobject(array, Step::Element(0)).map(Value::Pointer)
    }

    /// A call of `::operator delete`.
    pub fn deallocate_storage(&mut self, function: Function, arguments: &[Expr]) -> Eval<Value> {
        let (Some(_), [pointer, rest @ ..]) = (self.frame.allocator, arguments) else {
            return self.refuse(Reason::NotConstexpr { function });
        };
        let pointer = self.pointee(pointer)?;
        rest.iter().try_for_each(|argument| self.discard(argument))?;
        let array = self.allocated_object(pointer, Allocation::Allocator)?;
        self.release(array);
        Ok(Value::Void)
    }
}
