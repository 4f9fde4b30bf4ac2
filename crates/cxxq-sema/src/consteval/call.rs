//! Function calls. [expr.call]

use super::ConstantProblem as Reason;
use super::constant::{ConstantData, Referent};
use super::machine::{Eval, Frame, Machine, Mode};
use super::memory::{Origin, Pointer, Value};
use super::shape::is_simple;
use super::stmt::Flow;
use crate::builtin::BuiltinFunction;
use crate::prelude::*;
use crate::{class, decl};

/// Whatever the flags allow, calls nest no deeper than the stack of the analysis has room for.
const DEEPEST: u32 = 50_000;

/// What an evaluation keeps about a function.
#[derive(Clone, Copy)]
pub(super) struct Callee<'db> {
    pub function: Function,
    pub kind: CalleeKind,
    has_object: bool,
    is_virtual: bool,
    is_constexpr: bool,
    /// It is an assignment operator, whose right operand comes first. [expr.ass]
    is_assignment: bool,
    /// See `Frame::allocator`.
    allocator: Option<Type>,
    /// Fetched at the first call, as that may instantiate it.
    body: Option<&'db Body>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CalleeKind {
    Ordinary,
    Destructor,
    /// A trivial constructor or assignment operator.
    Trivial,
    /// The call operator of a closure type.
    Lambda,
    LambdaConversion,
    /// A global `operator new`.
    Allocation,
    Deallocation,
}

/// The object of a parameter, or what it refers to.
#[derive(Clone, Copy)]
pub(super) struct Argument {
    pub object: Pointer,
    is_reference: bool,
}

pub(super) type Arguments = SmallVec<[Argument; 4]>;

fn describe(db: &Db, mut function: Function) -> Outcome<Callee<'_>> {
    let is_invoker = matches!(function.origin, FunctionOrigin::LambdaInvoker(_));
    if let FunctionOrigin::LambdaInvoker(closure) = function.origin {
        function = Function::intern(FunctionData { origin: FunctionOrigin::Lambda(closure), ..*function });
    }
    let (name, class, signature) = (function.name(), function.class(), decl::signature(db, function)?);
    let has_object = signature.is(FunctionFlags::IMPLICIT_OBJECT) && !is_invoker;
    let kind = match (function.origin, name) {
        (FunctionOrigin::Lambda(_), _) => CalleeKind::Lambda,
        (FunctionOrigin::LambdaConversion(_), _) => CalleeKind::LambdaConversion,
        (_, Name::Destructor) => CalleeKind::Destructor,
        (_, Name::Operator(Operator::New | Operator::NewArray))
            if class.is_none() && !signature.is(FunctionFlags::CONSTEXPR) =>
        {
            CalleeKind::Allocation
        }
        (_, Name::Operator(Operator::Delete | Operator::DeleteArray))
            if class.is_none() && !signature.is(FunctionFlags::CONSTEXPR) =>
        {
            CalleeKind::Deallocation
        }
        _ if has_object && signature.is(FunctionFlags::DEFAULTED) && class::is_trivial(db, function)? => {
            CalleeKind::Trivial
        }
        _ => CalleeKind::Ordinary,
    };
    let manages_storage = matches!(name, Name::Identifier(name) if matches!(name.as_str(), "allocate" | "deallocate"));
    let allocator = class.filter(|class| manages_storage && class.is_std(Symbol::new("allocator")));
    let is_assignment = matches!(name, Name::Operator(operator) if operator.text().ends_with('=') && !matches!(operator.text(), "==" | "!=" | "<=" | ">="));
    Ok(Callee {
        function,
        kind,
        has_object,
        is_virtual: has_object && name != Name::Constructor && class::is_virtual(db, function)?,
        is_constexpr: decl::may_be_constexpr(db, function)?,
        is_assignment,
        allocator: allocator.and_then(|class| class.args?.first()?.as_type()),
        body: None,
    })
}

/// The builtin that a function of the C library stands for. GCC evaluates those.
fn library_builtin(function: Function) -> Option<BuiltinFunction> {
    let decl = function.decl().filter(|decl| decl.scope == Scope::Namespace(Namespace::global()))?;
    let name = decl.identifier().filter(|_| decl.item.provenance != cxxq_outline::Provenance::User)?;
    BuiltinFunction::from_text(&format!("__builtin_{name}"))
}

/// Whether constant evaluation refuses every call that names the function.
pub(crate) fn is_never_evaluated(db: &Db, function: Function) -> bool {
    describe(db, function)
        .is_ok_and(|callee| callee.kind == CalleeKind::Ordinary && !callee.is_constexpr && !callee.is_virtual)
        && library_builtin(function).is_none()
}

impl<'db> Machine<'db> {
    #[inline]
    pub fn callee(&mut self, function: Function) -> Eval<Callee<'db>> {
        if let Some(&callee) = self.callees.get(&function) {
            return Ok(callee);
        }
        let callee = self.ask(describe(self.db, function))?;
        self.callees.insert(function, callee);
        Ok(callee)
    }

    /// The definition of a function that may be called.
    #[inline]
    pub fn body(&mut self, callee: Callee<'db>) -> Eval<&'db Body> {
        let function = callee.function;
        if let Some(body) = callee.body {
            return Ok(body);
        } else if !callee.is_constexpr {
            return self.refuse(Reason::NotConstexpr { function });
        }
        let body = match decl::body(self.db, function) {
            Err(failure) if failure.is_cycle() => None,
            Err(_) if crate::stmt::is_wrong_as_written(self.db, function) => {
                return self.refuse(Reason::HasError { function });
            }
            body => self.ask(body)?,
        };
        let is_available = |body: &&Body| !body.place.is_some_and(|place| self.is_defined_later(place));
        let Some(body) = body.filter(is_available) else { return self.refuse(Reason::NotDefined { function }) };
        self.callees.entry(function).and_modify(|callee| callee.body = Some(body));
        Ok(body)
    }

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
