//! What an evaluation knows of a function: how it is called, and its definition. [expr.const]

use super::ConstantProblem as Reason;
use super::machine::{Eval, Machine};
use crate::builtin::BuiltinFunction;
use crate::prelude::*;
use crate::{class, decl};

/// What an evaluation keeps about a function.
#[derive(Clone, Copy)]
pub(super) struct Callee<'db> {
    pub function: Function,
    pub kind: CalleeKind,
    pub has_object: bool,
    pub is_virtual: bool,
    pub is_constexpr: bool,
    /// It is an assignment operator, whose right operand comes first. [expr.ass]
    pub is_assignment: bool,
    /// See `Frame::allocator`.
    pub allocator: Option<Type>,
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

fn is_assignment(operator: Operator) -> bool {
    use Operator::*;
    matches!(operator, Eq | PlusEq | MinusEq | StarEq | SlashEq | PercentEq | AmpEq | PipeEq | CaretEq | ShlEq | ShrEq)
}

fn describe(db: &Db, mut function: Function) -> Outcome<Callee<'_>> {
    let is_invoker = matches!(function.origin, FunctionOrigin::LambdaInvoker(_));
    if let FunctionOrigin::LambdaInvoker(closure) = function.origin {
        function = Function::intern(FunctionData { origin: FunctionOrigin::Lambda(closure), ..*function });
    }
    let (name, class, signature) = (function.name(), function.class(), decl::signature(db, function)?);
    let has_object = signature.is(FunctionFlags::IMPLICIT_OBJECT) && !is_invoker;
    let is_global_runtime = class.is_none() && !signature.is(FunctionFlags::CONSTEXPR);
    let kind = match (function.origin, name) {
        (FunctionOrigin::Lambda(_), _) => CalleeKind::Lambda,
        (FunctionOrigin::LambdaConversion(_), _) => CalleeKind::LambdaConversion,
        (_, Name::Destructor) => CalleeKind::Destructor,
        (_, Name::Operator(Operator::New | Operator::NewArray)) if is_global_runtime => CalleeKind::Allocation,
        (_, Name::Operator(Operator::Delete | Operator::DeleteArray)) if is_global_runtime => CalleeKind::Deallocation,
        _ if has_object && signature.is(FunctionFlags::DEFAULTED) && class::is_trivial(db, function)? => {
            CalleeKind::Trivial
        }
        _ => CalleeKind::Ordinary,
    };
    let manages_storage = matches!(name, Name::Identifier(name) if matches!(name.as_str(), "allocate" | "deallocate"));
    let allocator = class.filter(|class| manages_storage && class.is_std(Symbol::new("allocator")));

    Ok(Callee {
        function,
        kind,
        has_object,
        is_virtual: has_object && name != Name::Constructor && class::is_virtual(db, function)?,
        is_constexpr: decl::may_be_constexpr(db, function)?,
        is_assignment: matches!(name, Name::Operator(operator) if is_assignment(operator)),
        allocator: allocator.and_then(|class| class.args?.first()?.as_type()),
        body: None,
    })
}

/// The builtin that a function of the C library stands for. GCC evaluates those.
pub(super) fn library_builtin(function: Function) -> Option<BuiltinFunction> {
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
}
