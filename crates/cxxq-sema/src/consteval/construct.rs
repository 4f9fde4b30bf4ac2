//! Runs constructors. [class.base.init], [class.inhctor.init]

use super::ConstantProblem as Reason;
use super::call::Argument;
use super::callee::{Callee, CalleeKind};
use super::constant::Step;
use super::machine::{Eval, Machine};
use super::shape::Form;
use super::value::{Phase, Pointer, Value};
use crate::class;
use crate::prelude::*;

impl<'db> Machine<'db> {
    pub fn construct(
        &mut self,
        object: Pointer,
        constructor: Function,
        arguments: &[Expr],
        zero_first: bool,
    ) -> Eval<()> {
        if let Some(value) = self.elided_operand(object, constructor, arguments)? {
            return self.initialize(object, value);
        }
        let callee = self.callee(constructor)?;
        if callee.kind != CalleeKind::Trivial {
            self.body(callee)?;
        }
        if zero_first {
            self.zero(object)?;
        }
        let arguments = self.arguments(arguments)?;
        self.run_constructor(object, callee, &arguments)
    }

    /// The prvalue that a copy or move would take from. The compilers elide that before C++17 too. [class.copy.elision]
    fn elided_operand<'a>(
        &mut self,
        object: Pointer,
        constructor: Function,
        arguments: &'a [Expr],
    ) -> Eval<Option<&'a Expr>> {
        let node = self.node(object.node);
        let ([source], false) = (arguments, self.db.since(Edition::Cxx17) || node.is_base()) else { return Ok(None) };
        let source =
            if let ExprKind::Convert(Conversion::Qualification, inner) = &source.kind { inner } else { source };
        match &source.kind {
            ExprKind::Materialize(value) if value.ty.unqualified() == node.ty.unqualified() => {
                Ok(self.ask(class::special_member_kind(self.db, constructor))?.map(|_| value))
            }
            _ => Ok(None),
        }
    }

    fn run_constructor(&mut self, object: Pointer, callee: Callee<'db>, arguments: &[Argument]) -> Eval<()> {
        let Form::Class(class) = self.node(object.node).form() else {
            return self.refuse_operand(Value::Void);
        };
        match (callee.function.class(), callee.kind, arguments) {
            (Some(base), ..) if base != class => self.run_inherited(object, class, base, callee, arguments)?,
            (_, CalleeKind::Trivial, [source]) => self.copy(object, source.object)?,
            (_, CalleeKind::Trivial, _) => self.begin_lifetime(object)?,
            _ if self.shape(class)?.has_virtual_base => {
                return self.refuse(Reason::NotConstexpr { function: callee.function });
            }
            _ => {
                let body = self.body(callee)?;
                self.invoke(callee, body, Some(object), arguments, None)?;
            }
        }
        self.set_phase(object, Phase::Complete);
        Ok(())
    }

    /// The constructor of `base` makes that subobject, and the rest is initialized as by default.
    fn run_inherited(
        &mut self,
        object: Pointer,
        class: Class,
        base: Class,
        callee: Callee<'db>,
        arguments: &[Argument],
    ) -> Eval<()> {
        let path = self.ask(class::base_path(self.db, class, base))?;
        let Some(&direct) = path.filter(|path| !path.is_virtual).and_then(|path| path.steps.as_slice().first()) else {
            return self.refuse(Reason::NotConstexpr { function: callee.function });
        };
        let others = self.ask(class::inherited_constructor_initializers(self.db, class, direct))?;
        let position = self.children(object.node)?.position(|node| self.node(node).step() == Some(Step::Base(direct)));
        let (before, after) = others.split_at(position.unwrap_or(0).min(others.len()));
        self.set_phase(object, Phase::Bases);
        before.iter().try_for_each(|initializer| self.run_initializer(object, initializer))?;
        let subobject = self.subobject(object, Step::Base(direct))?;
        self.run_constructor(subobject, callee, arguments)?;
        self.initialize_subobjects(object, after)
    }

    /// Runs a constructor's initializers. What they leave out begins its lifetime without a value.
    pub fn initialize_subobjects(&mut self, object: Pointer, initializers: &[MemberInitializer]) -> Eval<()> {
        self.set_phase(object, Phase::Bases);
        initializers.iter().try_for_each(|initializer| self.run_initializer(object, initializer))?;
        self.set_phase(object, Phase::Constructing);
        for node in self.children(object.node)? {
            let part = self.child(object, node);
            if matches!(self.cell(part), Value::Absent) {
                if self.is_union(self.node(object.node).ty)? {
                    break;
                }
                self.begin_lifetime(part)?;
            }
        }
        Ok(())
    }

    fn run_initializer(&mut self, object: Pointer, initializer: &MemberInitializer) -> Eval<()> {
        let (mut parent, mut target) = (object, object);
        match initializer.target {
            Subobject::Whole => {}
            Subobject::Base(base) => target = self.subobject(object, Step::Base(base))?,
            Subobject::Field(path) => {
                self.set_phase(object, Phase::Constructing);
                for field in path {
                    if target != object {
                        self.begin_lifetime(target)?;
                    }
                    (parent, target) = (target, self.subobject(target, Step::Field(field))?);
                    self.activate(parent, target)?;
                }
            }
        }
        self.full_expression(|this| this.initialize_member(parent, target, &initializer.value))
    }
}
