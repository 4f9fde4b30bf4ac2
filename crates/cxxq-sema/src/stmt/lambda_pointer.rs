//! The bodies behind a closure's conversion to a pointer to function. [expr.prim.lambda.closure]

use super::return_type;
use crate::decl;
use crate::prelude::*;

/// The body of a closure's conversion function, or of the function that its result points to.
pub(super) fn pointer_body(db: &Db, function: Function) -> Checked<Body> {
    let mut checker = Checker::synthetic(db, Env::of_namespace(Namespace::global()));
    let body = checker.define_pointer_function(function);
    checker.finish(body)
}

impl Checker<'_> {
    fn define_pointer_function(&mut self, function: Function) -> Outcome<Body> {
        let (db, call) = (self.db, decl::call_operator_of(function));
        self.need(Need::Function(call), Span::default());
        let (result, site) = (return_type(db, function)?, call.site().ok_or_else(Failure::silent)?);
        let (storage, owner) = (Storage::Parameter, Some(function));
        let parameter = |(element, ty)| Local::intern(LocalData { name: None, ty, site, element, storage, owner });
        let parameters: Box<[Local]> = (0..).zip(decl::signature(db, function)?.ty.parameters).map(parameter).collect();
        let value = match (function.origin, result.pointee()) {
            (FunctionOrigin::LambdaConversion(closure), Some(target)) => {
                let origin = FunctionOrigin::LambdaInvoker(closure);
                let invoker = ExprKind::Function(Function::intern(FunctionData { origin, args: function.args }));
                let invoker = Expr::lvalue(invoker, target, Span::default());
                invoker.converted(Conversion::FunctionToPointer, result, Category::Prvalue)
            }
            _ => self.forwarding_call(call, &parameters, result)?,
        };
        Ok(Body { parameters, initializers: Box::new([]), statement: Stmt::Return(Some(value)), result, place: None })
    }

    /// Passes the invoker's parameters to the call operator of a new closure object.
    fn forwarding_call(&mut self, function: Function, parameters: &[Local], result: Type) -> Outcome<Expr> {
        let (span, closure) = (Span::default(), function.class().ok_or_else(Failure::silent)?.ty());
        let object = Some(self.materialized(Expr::prvalue(ExprKind::Lambda(Box::new([])), closure, span))?);
        let forward = |&local: &Local| {
            let name = Expr::lvalue(ExprKind::Local { local, constant: None }, local.ty.without_reference(), span);
            if local.ty.is_reference() {
                name
            } else {
                name.converted(Conversion::LvalueToRvalue, local.ty, Category::Prvalue)
            }
        };
        let arguments = parameters.iter().map(forward).collect();
        Ok(Expr::returning(ExprKind::Call { function, object, arguments, dispatch: false }, result, span))
    }
}
