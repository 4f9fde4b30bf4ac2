//! Runs a whole constant expression or initialization, and checks that its result is a permitted one. [expr.const]

use super::ConstantProblem as Reason;
use super::constant::{Address, ConstantData, MemberPointer, Owner, Referent, Step};
use super::machine::{Eval, Machine};
use super::memory::Origin;
use super::shape::{Form, NodeFlags, is_simple};
use super::value::{Pointer, Value};
use crate::decl;
use crate::prelude::*;

/// The blocks whose values are being finished, outermost first. A pointer into one of them carries no contents.
type Open = Vec<u32>;

fn is_default_initialization(initializer: &Expr) -> bool {
    match &initializer.kind {
        ExprKind::Elsewhere { expr, .. } => is_default_initialization(expr),
        kind => matches!(kind, ExprKind::Uninitialized),
    }
}

impl Machine<'_> {
    pub fn constant_expression(&mut self, expr: &Expr) -> Eval<Constant> {
        let result = self.finish_expression(expr);
        self.located(expr, result)
    }

    fn finish_expression(&mut self, expr: &Expr) -> Eval<Constant> {
        if expr.is_glvalue() || is_simple(expr.ty) {
            let value = self.operand(expr)?;
            self.end_scope(0)?;
            let constant = self.freeze(value, &mut Open::new())?;
            return self.check_leaks().map(|()| constant);
        }
        let object = self.reserve(expr.ty, Origin::Automatic)?;
        self.initialize(object, expr)?;
        self.end_scope(0)?;
        let constant = self.freeze_object(object, &mut Open::new())?;
        self.check_leaks().map(|()| constant)
    }

    /// `is_destroyed` asks for constant destruction too. [dcl.constexpr]
    pub fn constant_initializer(
        &mut self,
        owner: Owner,
        ty: Type,
        initializer: &Expr,
        is_destroyed: bool,
    ) -> Eval<Constant> {
        if let ExprKind::Elsewhere { item, part, expr } = &initializer.kind {
            self.origin = Some(*item);
            return self.elsewhere(*item, *part, |this| this.constant_initializer(owner, ty, expr, is_destroyed));
        }
        let result = self.finish_variable(owner, ty, initializer, is_destroyed);
        self.located(initializer, result)
    }

    fn finish_variable(&mut self, owner: Owner, ty: Type, initializer: &Expr, is_destroyed: bool) -> Eval<Constant> {
        let is_static = !matches!(owner, Owner::Local(local) if local.is_automatic());
        self.extend_temporaries(initializer, Some(owner));
        // A number cannot hold its own address, and reading itself is refused as a cycle: it needs no object.
        if ty.is_reference() || (ty.is_arithmetic() || ty.is_enum()) && !is_default_initialization(initializer) {
            return self.finish_expression(initializer);
        }
        let ty = if ty.is_array() { initializer.ty.qualified(ty.cv()) } else { ty };
        let object = self.new_external(owner.into(), ty, None);
        self.provide_own_cells(object)?;
        if is_static && is_default_initialization(initializer) {
            self.zero(object)?;
        }
        self.initialize(object, initializer)?;
        self.end_scope(0)?;
        let constant = self.freeze_object(object, &mut vec![object.block])?;
        if is_destroyed
            && let Some(destructor) = self.destructor_of(ty)?
            && self.ask(decl::may_be_constexpr(self.db, destructor))?
        {
            self.condemn(object);
            self.destroy(object)?;
        }
        self.check_leaks().map(|()| constant)
    }

    /// When a variable is destroyed, only it counts as begun within the evaluation, and not the temporaries it extends.
    fn condemn(&mut self, variable: Pointer) {
        self.condemned = Some(variable.block);
        for block in &mut self.blocks {
            if let Origin::External(external) = &block.origin
                && let Referent::Temporary { ty, .. } = external.referent
            {
                block.is_own = false;
                if !ty.is_const() {
                    block.cells.clear();
                }
            }
        }
    }

    fn check_leaks(&mut self) -> Eval<()> {
        let leaked =
            self.blocks.iter().find_map(|it| if let Origin::Allocated(_, ty) = it.origin { Some(ty) } else { None });
        leaked.map_or(Ok(()), |ty| self.refuse(Reason::Leak { ty }))
    }

    fn freeze_object(&mut self, object: Pointer, open: &mut Open) -> Eval<Constant> {
        let node = self.node(object.node);
        let data = match (node.form(), self.cell(object)) {
            _ if node.flags.contains(NodeFlags::PADDING) => ConstantData::Integer(0),
            (Form::Array(..), _) => {
                let elements = self.elements(object)?.map(|element| self.freeze_object(element, open));
                let mut values = elements.collect::<Eval<Vec<_>>>()?;
                while matches!(values[..], [.., a, b] if a == b) {
                    values.pop();
                }
                ConstantData::Array(List::new(&values))
            }
            (_, Value::Absent | Value::Indeterminate) => {
                return self.refuse(match node.step() {
                    Some(Step::Field(field)) => Reason::UninitializedMember { field },
                    _ => Reason::Indeterminate { ty: node.ty },
                });
            }
            (Form::Class(class), Value::Object { active, .. }) => match active.map(|it| (it, self.node(it).step())) {
                Some((member, Some(Step::Field(field)))) => {
                    ConstantData::Union(Some((field, self.freeze_object(self.child(object, member), open)?)))
                }
                _ if self.shape(class)?.is_union => ConstantData::Union(None),
                _ => {
                    let parts =
                        self.children(object.node)?.map(|part| self.freeze_object(self.child(object, part), open));
                    ConstantData::Class(parts.collect::<Eval<_>>()?)
                }
            },
            (_, value) => return self.freeze(value, open),
        };
        Ok(Constant::intern(data))
    }

    fn freeze(&mut self, value: Value, open: &mut Open) -> Eval<Constant> {
        Ok(Constant::intern(match value {
            Value::Integer(value) => ConstantData::Integer(value),
            Value::Float(bits) => ConstantData::Float(bits),
            Value::Null => ConstantData::Null,
            Value::Void => ConstantData::Void,
            Value::Pointer(pointer) => ConstantData::Address(self.freeze_address(pointer, open)?),
            Value::Member(member) => {
                if let ConstantData::Member(MemberPointer { target: MemberTarget::Function(function), .. }) = *member {
                    self.check_not_immediate(function)?;
                }
                return Ok(member);
            }
            Value::Object { .. } | Value::Indeterminate | Value::Absent => {
                return self.refuse_operand(Value::Indeterminate);
            }
        }))
    }

    fn check_not_immediate(&mut self, function: Function) -> Eval<()> {
        match self.ask(decl::signature(self.db, function))?.is(FunctionFlags::CONSTEVAL) {
            true => self.refuse(Reason::NotPermitted { what: "an immediate function" }),
            false => Ok(()),
        }
    }

    fn freeze_address(&mut self, pointer: Pointer, open: &mut Open) -> Eval<Address> {
        let block = self.block(pointer);
        let (is_own, mut external) = match &block.origin {
            Origin::External(external) if block.generation == pointer.generation => (block.is_own, **external),
            Origin::Allocated(..) => return self.refuse(Reason::NotPermitted { what: "allocated storage" }),
            _ => return self.refuse(Reason::NotPermitted { what: "a temporary or a local variable" }),
        };
        let referent = external.referent;
        self.check_static(referent)?;
        if let Referent::Temporary { ty, .. } = referent
            && is_own
            && ty.cv() == Cv::CONST
            && !open.contains(&pointer.block)
        {
            open.push(pointer.block);
            let temporary = self.external(referent, None)?;
            external.contents = Some(self.freeze_object(temporary, open)?);
            open.pop();
        }
        let past_end = pointer.index > 0 && !self.node(pointer.node).is_element();
        Ok(Address { referent, contents: external.contents, path: List::new(&self.path(pointer)?), past_end })
    }

    /// It is a function, or has static storage duration.
    fn check_static(&mut self, referent: Referent) -> Eval<()> {
        const THREAD: &str = "an object with thread storage duration";
        let what = match referent {
            Referent::Function(function) => return self.check_not_immediate(function),
            Referent::Temporary { owner, .. } => return self.check_static(owner.into()),
            Referent::Local(local) if local.is_automatic() => "an object with automatic storage duration",
            Referent::Local(local) if local.storage == Storage::Thread => THREAD,
            Referent::Variable(variable)
                if self.ask(decl::variable_info(self.db, variable))?.flags.contains(SpecifierFlags::THREAD_LOCAL) =>
            {
                THREAD
            }
            Referent::Unknown(..) => "an object that is not known at compile time",
            _ => return Ok(()),
        };
        self.refuse(Reason::NotPermitted { what })
    }
}
