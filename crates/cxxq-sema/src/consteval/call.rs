//! Function calls. [expr.call]

use super::ConstantProblem as Reason;
use super::callee::{Callee, CalleeKind, library_builtin};
use super::constant::{ConstantData, Referent};
use super::machine::{Eval, Frame, Machine, Mode};
use super::memory::Origin;
use super::shape::is_simple;
use super::stmt::Flow;
use super::value::{Pointer, Value};
use crate::decl;
use crate::prelude::*;

/// Whatever the flags allow, calls nest no deeper than the stack of the analysis has room for.
const DEEPEST: u32 = 50_000;

/// The object of a parameter, or what it refers to.
#[derive(Clone, Copy)]
pub(super) struct Argument {
    pub object: Pointer,
    is_reference: bool,
}

pub(super) type Arguments = SmallVec<[Argument; 4]>;

impl<'db> Machine<'db> {
    /// Evaluates a `Call` or `IndirectCall`. A result that is not a scalar or a reference initializes `result`.
    pub fn call(&mut self, expr: &Expr, result: Option<Pointer>) -> Eval<Value> {
        match &expr.kind {
            ExprKind::Call { function, object, arguments, dispatch } => {
                let callee = self.callee(*function)?;
                match object {
                    Some(object) if callee.has_object => {
                        self.call_member(callee, object, arguments, *dispatch, expr, result)
                    }
                    Some(object) => {
                        self.discard_object(object).and_then(|()| self.call_free(callee, arguments, expr, result))
                    }
                    None => self.call_free(callee, arguments, expr, result),
                }
            }
            ExprKind::IndirectCall { callee, arguments } => {
                if let ExprKind::MemberPointerAccess { object, pointer } = &callee.without_parens().kind
                    && callee.ty == Type::BOUND_MEMBER
                    && let (this, MemberTarget::Function(function)) = self.follow_member_pointer(object, pointer)?
                {
                    let callee = self.callee(function)?;
                    let arguments = self.arguments(arguments)?;
                    return self.call_on(callee, this, arguments, true, expr, result);
                }
                let target = self.operand(callee).and_then(|value| self.as_pointer(value))?;
                let Some(Referent::Function(function)) = self.referent(target) else {
                    return self.forbid("calling an unknown function");
                };
                let callee = self.callee(function)?;
                self.call_free(callee, arguments, expr, result)
            }
            _ => self.refuse_operand(Value::Void),
        }
    }

    fn call_free(
        &mut self,
        callee: Callee<'db>,
        arguments: &[Expr],
        call: &Expr,
        result: Option<Pointer>,
    ) -> Eval<Value> {
        match callee.kind {
            CalleeKind::Allocation => return self.allocate_storage(callee.function, arguments),
            CalleeKind::Deallocation => return self.deallocate_storage(callee.function, arguments),
            _ if !callee.is_constexpr && self.mode == Mode::Required => {
                if let Some(builtin) = library_builtin(callee.function).filter(|it| it.is_evaluated()) {
                    return self.call_builtin(builtin, arguments, call.ty);
                }
            }
            _ => {}
        }
        let body = self.body(callee)?;
        let arguments = self.arguments(arguments)?;
        self.invoke(callee, body, None, &arguments, result)
    }

    fn call_member(
        &mut self,
        callee: Callee<'db>,
        object: &Expr,
        arguments: &[Expr],
        dispatch: bool,
        call: &Expr,
        result: Option<Pointer>,
    ) -> Eval<Value> {
        if !callee.is_constexpr && !callee.is_virtual && callee.kind == CalleeKind::Ordinary {
            return self.refuse(Reason::NotConstexpr { function: callee.function });
        }
        let (this, arguments) = if callee.is_assignment {
            let arguments = self.arguments(arguments)?;
            (self.object(object)?, arguments)
        } else {
            (self.object(object)?, self.arguments(arguments)?)
        };
        if callee.kind == CalleeKind::Trivial {
            self.activate_by_assignment(object, this)?;
        }
        self.call_on(callee, this, arguments, dispatch, call, result)
    }

    /// Calls a member function whose operands have been evaluated.
    fn call_on(
        &mut self,
        callee: Callee<'db>,
        this: Pointer,
        arguments: Arguments,
        dispatch: bool,
        call: &Expr,
        result: Option<Pointer>,
    ) -> Eval<Value> {
        self.check_storage(this)?;
        if matches!(self.cell(this), Value::Absent) && !self.block(this).cells.is_empty() && !self.in_library() {
            return self.refuse_absent(this);
        }
        if callee.is_virtual && dispatch {
            let (overrider, this) = self.dispatch(callee.function, this)?;
            let callee = self.callee(overrider)?;
            let value = self.call_on(callee, this, arguments, false, call, result)?;
            return self.adjust_covariant(value, call);
        }
        match (callee.kind, &*arguments) {
            (CalleeKind::Destructor, _) => self.destroy_explicitly(this).map(|()| Value::Void),
            (CalleeKind::Trivial, [source]) => {
                self.check_writable(this)?;
                self.copy(this, source.object).map(|()| Value::Pointer(this))
            }
            (CalleeKind::LambdaConversion, _) => self.lambda_pointer(callee.function),
            _ => {
                let body = self.body(callee)?;
                self.invoke(callee, body, Some(this), &arguments, result)
            }
        }
    }

    /// [expr.prim.lambda.closure]
    fn lambda_pointer(&mut self, conversion: Function) -> Eval<Value> {
        let (Some(closure), true) = (conversion.class(), self.db.since(Edition::Cxx17)) else {
            return self.refuse(Reason::NotConstexpr { function: conversion });
        };
        let call = Function::intern(FunctionData { origin: FunctionOrigin::Lambda(closure), ..*conversion });
        let is_static = !self.callee(call)?.has_object;
        let invoker = Function::intern(FunctionData { origin: FunctionOrigin::LambdaInvoker(closure), ..*conversion });
        self.external(Referent::Function(if is_static { call } else { invoker }), None).map(Value::Pointer)
    }

    /// Initializes the parameters, from left to right.
    #[inline]
    pub fn arguments(&mut self, arguments: &[Expr]) -> Eval<Arguments> {
        let mut all = Arguments::new();
        for argument in arguments {
            let is_reference = argument.is_glvalue();
            let object =
                if is_reference { self.place(argument)? } else { self.reserve(argument.ty, Origin::Automatic)? };
            if !is_reference {
                self.initialize(object, argument)?;
            }
            all.push(Argument { object, is_reference });
        }
        Ok(all)
    }

    pub fn call_destructor(&mut self, destructor: Function, object: Pointer) -> Eval<()> {
        let callee = self.callee(destructor)?;
        let body = self.body(callee)?;
        self.invoke(callee, body, Some(object), &[], None).map(drop)
    }

    /// Runs a body in a frame of its own, then destroys the parameters.
    pub fn invoke(
        &mut self,
        callee: Callee<'db>,
        body: &Body,
        this: Option<Pointer>,
        arguments: &[Argument],
        result: Option<Pointer>,
    ) -> Eval<Value> {
        let (function, limit) = (callee.function, self.db.dialect.evaluation.depth.min(DEEPEST));
        if self.frame.depth >= limit {
            return self.refuse(Reason::TooDeep { limit });
        }
        let frame = Frame {
            function: Some(function),
            location: body.place,
            place: None,
            this,
            closure: None,
            result,
            returned: Value::Void,
            locals: self.locals.len(),
            allocator: callee.allocator.or(self.frame.allocator),
            depth: self.frame.depth + 1,
        };
        let caller = std::mem::replace(&mut self.frame, frame);
        self.locals.extend(body.parameters.iter().zip(arguments).map(|(&local, argument)| (local, argument.object)));
        let outcome = self.run_body(callee, body, arguments);
        let returned = self.frame.returned;
        self.locals.truncate(self.frame.locals);
        self.frame = caller;
        if outcome.is_err() && self.mode == Mode::Required {
            self.note_call(function, arguments);
        }
        outcome?;
        for argument in arguments.iter().rev().filter(|argument| !argument.is_reference) {
            self.dispose(argument.object)?;
        }
        Ok(returned)
    }

    /// Adds a call to the refusal that is under way, with the values that its scalar parameters have now.
    #[cold]
    fn note_call(&mut self, function: Function, arguments: &[Argument]) {
        let spell = |&Argument { object, .. }: &Argument| {
            let ty = self.node(object.node).ty;
            let constant = match self.cell(object) {
                _ if self.block(object).generation != object.generation || !is_simple(ty) => return "...".into(),
                Value::Integer(value) => Constant::integer(value),
                Value::Float(bits) => Constant::intern(ConstantData::Float(bits)),
                Value::Null => return "nullptr".into(),
                _ => return "...".into(),
            };
            constant.spelling(ty, Style::Readable)
        };
        let arguments: Vec<String> = arguments.iter().map(spell).collect();
        let call = format!("{}({})", crate::explain::function_name(self.db, function), arguments.join(", "));
        self.note(Reason::InCall { call: Symbol::new(&call) });
    }

    #[inline]
    fn run_body(&mut self, callee: Callee<'db>, body: &Body, arguments: &[Argument]) -> Eval<()> {
        let function = callee.function;
        if callee.kind == CalleeKind::Lambda {
            self.enter_lambda(function, arguments)?;
        } else if let Some(object) = self.frame.this.filter(|_| function.name() == Name::Constructor) {
            self.initialize_subobjects(object, &body.initializers)?;
        }
        let flow = self.scoped(|this| this.execute(&body.statement))?;
        if flow != Flow::Return && !body.result.is_void() {
            return self.refuse(Reason::NoReturn { function });
        }
        Ok(())
    }

    /// In a lambda `this` is not the closure object, which may also come as an explicit object parameter.
    fn enter_lambda(&mut self, function: Function, arguments: &[Argument]) -> Eval<()> {
        self.frame.closure = self.frame.this.take();
        if let (None, Some(first), Some(closure)) = (self.frame.closure, arguments.first(), function.class())
            && !is_simple(self.node(first.object.node).ty)
            && self.ask(decl::signature(self.db, function))?.is(FunctionFlags::EXPLICIT_OBJECT)
        {
            self.frame.closure = self.base_subobject(first.object, closure)?;
        }
        Ok(())
    }
}
