//! The bodies behind a closure's conversion to a pointer to function. [expr.prim.lambda.closure]

use super::return_statement::return_type;
use crate::decl;
use crate::prelude::*;

/// The body of a closure's conversion function, or of the function that its result points to.
pub(super) fn pointer_body(db: &Db, function: Function) -> Checked<Body> {
    let (span, call) = (Span::default(), decl::call_operator_of(function));
    let mut checker = Checker::synthetic(db, Env::of_namespace(Namespace::global()));
    checker.need(Need::Function(call), span);
    let mut build = || {
        let (result, site) = (return_type(db, function)?, call.site().ok_or_else(Failure::silent)?);
        let parameter = |(element, ty)| {
            Local::intern(LocalData {
                name: None,
                ty,
                site,
                element,
                storage: Storage::Parameter,
                owner: Some(function),
            })
        };
        let parameters: Box<[Local]> = (0..).zip(decl::signature(db, function)?.ty.parameters).map(parameter).collect();
        let value = match (function.origin, result.pointee()) {
            (FunctionOrigin::LambdaConversion(closure), Some(target)) => {
                let invoker = Function::intern(FunctionData {
                    origin: FunctionOrigin::LambdaInvoker(closure),
                    args: function.args,
                });
                Expr::lvalue(ExprKind::Function(invoker), target, span).converted(
                    Conversion::FunctionToPointer,
                    result,
                    Category::Prvalue,
                )
            }
            _ => {
                let closure = function.class().ok_or_else(Failure::silent)?.ty();
                let object = checker.materialized(Expr::prvalue(ExprKind::Lambda(Box::new([])), closure, span))?;
                let forward = |&local: &Local| {
                    let name =
                        Expr::lvalue(ExprKind::Local { local, constant: None }, local.ty.without_reference(), span);
                    if local.ty.is_reference() {
                        name
                    } else {
                        name.converted(Conversion::LvalueToRvalue, local.ty, Category::Prvalue)
                    }
                };
                Expr::returning(
                    ExprKind::Call {
                        function: call,
                        object: Some(object),
                        arguments: parameters.iter().map(forward).collect(),
                        dispatch: false,
                    },
                    result,
                    span,
                )
            }
        };
        Ok(Body { parameters, initializers: Box::new([]), statement: Stmt::Return(Some(value)), result, place: None })
    };
    let body = build();
    checker.finish(body)
}
