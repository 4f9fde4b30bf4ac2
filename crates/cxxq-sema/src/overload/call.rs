//! The call of a function once it is chosen: its object, its arguments and its result. [expr.call]

use super::OverloadProblem;
use super::viable::has_object_parameter;
use crate::class::MemberUse;
use crate::convert::{self, BaseAccess};
use crate::prelude::*;
use crate::{class, decl};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CallStyle {
    pub naming_class: Option<Class>,
    /// A qualified name suppresses virtual dispatch.
    pub qualified: bool,
}

impl Checker<'_> {
    /// The call of a chosen function: checks access and deletion, converts the object and the arguments, adds default
    /// arguments, requires a complete result (but see `decltype_operand`) and notes the need. `object` is as written;
    /// it becomes the first argument of an explicit object member function. `naming_class` defaults to its class.
    pub(crate) fn call_function(
        &mut self,
        chosen: Overload,
        object: Option<Expr>,
        mut arguments: Vec<Expr>,
        style: CallStyle,
        span: Span,
    ) -> Outcome<Expr> {
        let function = chosen.function;
        let signature = decl::signature(self.db, function)?;
        let object_class = object.as_ref().and_then(|object| object.ty.class());
        let naming_class = style.naming_class.or(object_class);
        let is_static = signature.is_static();
        self.check_function_access(chosen, naming_class, object_class.filter(|_| !is_static))?;
        self.use_function(function, span)?;
        let object = match object {
            Some(object) if signature.is(FunctionFlags::EXPLICIT_OBJECT) => {
                arguments.insert(0, object);
                None
            }
            Some(object) if is_static => Some(self.materialized(object)?),
            Some(object) => Some(self.implicit_object_argument(chosen, signature, object, naming_class)?),
            None => None,
        };
        let arguments = self.convert_arguments(signature.ty, Some(function), arguments, span)?;
        let result = match function.name() {
            Name::Conversion => super::conversion_result(self.db, function)?,
            _ if signature.ty.result.has_placeholder() => decl::return_type(self.db, function)?,
            _ => signature.ty.result,
        };
        self.call_result(ExprKind::Call { function, object, arguments, dispatch: !style.qualified }, result, span)
    }

    /// `object` is the class of the object, for a non-static member.
    pub(crate) fn check_function_access(
        &mut self,
        chosen: Overload,
        naming_class: Option<Class>,
        object: Option<Class>,
    ) -> Outcome<()> {
        let Some(holder) = chosen.holder else { return Ok(()) };
        let naming_class = naming_class.unwrap_or(holder);
        if chosen.access == Access::Public && naming_class == holder {
            return Ok(());
        }
        self.check_access(MemberUse {
            name: chosen.function.name(),
            naming_class,
            holder,
            access: chosen.access,
            object,
        })
    }

    /// Only the way to the naming class needs access: the rest is part of the member's. [class.access.base]
    fn implicit_object_argument(
        &mut self,
        chosen: Overload,
        signature: &Signature,
        object: Expr,
        naming_class: Option<Class>,
    ) -> Outcome<Expr> {
        let function = chosen.function;
        let Some(class) = function.class().filter(|_| !object.ty.is_dependent()) else { return Ok(object) };
        if has_object_parameter(function, signature)
            && convert::object_binding(self.db, &object, class, signature.ty)?.is_none()
        {
            let problem = if !signature.ty.cv.contains(object.ty.cv()) {
                OverloadProblem::ObjectQualifiers { function, object: object.ty }
            } else if convert::is_reference_related(self.db, class.ty(), object.ty)? {
                OverloadProblem::ObjectCategory {
                    function,
                    category: if object.is_lvalue() { "an lvalue" } else { "an rvalue" },
                }
            } else {
                OverloadProblem::ObjectClass { function, object: object.ty }
            };
            return Err(Failure::from(problem).with_declaration_of(function));
        }
        let mut object = self.materialized(object)?;
        if let Some(naming_class) = naming_class {
            object = self.converted_to_base(object, naming_class, BaseAccess::Checked)?;
        }
        if let Some(holder) = chosen.holder {
            object = self.converted_to_base(object, holder, BaseAccess::Ignored)?;
        }
        self.converted_to_base(object, class, BaseAccess::Ignored)
    }

    /// The call `kind` of a function that returns `result`. [expr.call]
    pub(super) fn call_result(&mut self, kind: ExprKind, result: Type, span: Span) -> Outcome<Expr> {
        if let Some(class) = result.class().filter(|_| self.decltype_operand != Some(span) && !result.is_dependent()) {
            self.require_complete(result, span)?;
            if class::is_abstract(self.db, class)? {
                return Err(OverloadProblem::AbstractResult { ty: result }.into());
            }
            self.use_destructor(result, span)?;
        }
        Ok(Expr::returning(kind, result, span))
    }

    /// Initializes the parameters of a function of type `ty` and then its ellipsis; `function` gives default arguments.
    pub(crate) fn convert_arguments(
        &mut self,
        ty: FunctionType,
        function: Option<Function>,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Outcome<Box<[Expr]>> {
        let (given, most) = (arguments.len(), ty.parameters.len());
        let least = match function {
            Some(function) if given < decl::signature(self.db, function)?.required => {
                decl::required_arguments(self.db, function)?
            }
            Some(_) => 0,
            None => most,
        };
        if given < least {
            return Err(OverloadProblem::TooFewArguments { least, given }.into());
        }
        if given > most && !ty.variadic {
            return self.fail(OverloadProblem::TooManyArguments { most, given }, arguments[most].span);
        }
        let mut converted = Vec::with_capacity(given.max(most));
        for (index, argument) in arguments.into_iter().enumerate() {
            let argument = match ty.parameters.get(index) {
                Some(&parameter) => self.convert(argument, parameter),
                None => self.variadic_argument(argument),
            };
            converted.push(argument.map_err(|failure| match function {
                Some(function) if !self.substituting && !failure.hard => {
                    failure.with_note(OverloadProblem::InArgument { position: index + 1, function }, function.site())
                }
                _ => failure,
            })?);
        }
        if let Some(function) = function {
            for index in given..most {
                converted.push(self.default_argument(function, index, span)?);
            }
        }
        Ok(converted.into())
    }

    /// The default argument promotions. [expr.call]
    pub(crate) fn variadic_argument(&mut self, argument: Expr) -> Outcome<Expr> {
        let argument = self.decayed(argument)?;
        let ty = argument.ty;
        match ty.kind() {
            _ if ty.is_void() => self.fail(OverloadProblem::VoidArgument {}, argument.span),
            _ if ty.is_nullptr() => self.convert(argument, Type::VOID.pointer()),
            TypeKind::Fundamental(Fundamental::Float) => self.arithmetic_cast(argument, Type::DOUBLE),
            TypeKind::Class(_) if self.unevaluated => self.require_complete(ty, argument.span).map(|()| argument),
            TypeKind::Class(_) => self.convert(argument, ty.unqualified()),
            _ => self.promoted(argument),
        }
    }

    /// Every use of a function goes through here: a deleted one is an error, and its definition is needed.
    pub(crate) fn use_function(&mut self, function: Function, span: Span) -> Outcome<()> {
        if class::is_deleted(self.db, function)? {
            if !decl::signature(self.db, function)?.is(FunctionFlags::DEFAULTED) {
                return Err(Failure::from(OverloadProblem::Deleted { function }).with_declaration_of(function));
            }
            let failure = OverloadProblem::ImplicitlyDeleted { function }.into();
            return Err(if self.substituting {
                failure
            } else {
                class::with_deletion_notes(self.db, failure, function)
            });
        }
        if let (FunctionOrigin::Lambda(closure), Some(_)) = (function.origin, function.args) {
            self.check_lambda_object(function, closure)?;
        }
        self.need(Need::Function(function), span);
        Ok(())
    }
}
