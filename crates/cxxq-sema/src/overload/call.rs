//! Calls of named functions, and the call of any function once it is chosen. [over.call.func], [expr.call]

use super::account::Called;
use super::best::TieBreaker;
use super::diagnose::types_of;
use super::viable::{Call, CandidateSet, Object, has_object_parameter};
use super::{Choice, OverloadProblem};
use crate::class::MemberUse;
use crate::prelude::*;
use crate::{class, convert, decl};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct CallStyle {
    pub naming_class: Option<Class>,
    /// A qualified name suppresses virtual dispatch.
    pub qualified: bool,
}

impl CandidateSet<'_> {
    /// Whether declarations of `chosen` in two namespaces each supply a default argument. [over.match.best.general]
    fn has_rival_defaults(&self, chosen: Function, arguments: usize) -> bool {
        let Scope::Namespace(home) = chosen.scope() else { return false };
        let mut defaulting = self.viable.iter().filter(|it| it.parameters.len() > arguments);
        let Some(own) = defaulting.clone().find(|it| it.callee.function() == Some(chosen)) else { return false };
        defaulting.any(|other| {
            other.callee.function().is_some_and(|function| {
                matches!(function.scope(), Scope::Namespace(namespace) if namespace != home)
                    && matches!(self.compare(own, other), Ok(Some((_, TieBreaker::Redeclaration))))
            })
        })
    }

    /// In `(&C::f)(a, b)`, the first argument is the object of every non-static member. [over.match.call.general]
    fn add_addresses(&mut self, overloads: &[Overload], call: &Call<'_>) -> Outcome<()> {
        for overload in overloads.chunks(1) {
            if !decl::signature(self.db, overload[0].function)?.is(FunctionFlags::IMPLICIT_OBJECT) {
                self.add_functions(overload, call)?;
            } else if let Some((object, arguments)) = call.arguments.split_first() {
                self.add_functions(overload, &Call { object: Object::Given(object), arguments, ..*call })?;
            }
        }
        Ok(())
    }
}

impl Checker<'_> {
    /// The best of `set.functions` for a call, with `set.object` as the implied object argument (a contrived one if
    /// there is none) and `set.explicit` as template arguments. For a template it gives the specialization.
    pub(crate) fn choose_function(&mut self, set: &Overloads, arguments: &[Expr]) -> Outcome<Overload> {
        let object = match self.usable_object(set)? {
            _ if set.address_taken => Object::Absent,
            Some(object) if !object.ty.is_dependent() => Object::Given(object),
            _ if set.functions.iter().all(|overload| overload.holder.is_none()) => Object::Absent,
            _ => Object::Contrived,
        };
        let call = Call { explicit: set.explicit.as_deref(), ..Call::new(object, arguments) };
        let gather = |candidates: &mut CandidateSet<'_>| {
            candidates.gather(|it| {
                if set.address_taken {
                    it.add_addresses(&set.functions, &call)
                } else {
                    it.add_functions(&set.functions, &call)
                }
            })
        };
        self.record_resolution("over.call.func", Called::Name(set.name), arguments, gather);
        let mut candidates = CandidateSet::new(self.db);
        gather(&mut candidates)?;
        let problem = match candidates.best_function()? {
            Choice::Best(chosen) => {
                if candidates.has_rival_defaults(chosen.function, arguments.len()) {
                    self.extension(OverloadProblem::RivalDefaults { name: set.name }, set.at)?;
                }
                return Ok(chosen);
            }
            Choice::Ambiguous => OverloadProblem::AmbiguousCall { name: set.name, arguments: types_of(arguments) },
            Choice::NoneViable => OverloadProblem::NoFunction { name: set.name, arguments: types_of(arguments) },
        };
        Err(self.with_candidates(problem.into(), gather))
    }

    /// `*this` is implied only if it is an object of the class in which the functions were found. [over.call.func]
    fn usable_object<'set>(&self, set: &'set Overloads) -> Outcome<Option<&'set Expr>> {
        let holder = set.functions.first().and_then(|overload| overload.holder);
        Ok(match (&set.object, set.object.as_ref().and_then(|object| object.ty.class()), holder) {
            (Some(object), Some(own), Some(holder)) if set.implied_object && own != holder && !own.is_dependent() => {
                class::is_derived_from(self.db, own, holder)?.then_some(object)
            }
            (object, ..) => object.as_ref(),
        })
    }

    /// `choose_function`, then `call_function`. A non-static member that is chosen without an object is an error.
    pub(crate) fn call_overloads(&mut self, set: &Overloads, arguments: Vec<Expr>, span: Span) -> Outcome<Expr> {
        // `&(f)` is an address like any other, so only a target type could choose among overloads.
        if set.address_taken && set.parenthesized && set.functions.len() > 1 && set.naming_class.is_some() {
            return Err(self.with_overloads(OverloadProblem::UnresolvedSet { name: set.name }, set));
        }
        let chosen = match self.sole_function(set, &arguments)? {
            Some(sole) => {
                // An explanation shows the resolution even where the call needs none.
                let _ = self.recorder().map(|_| self.choose_function(set, &arguments));
                sole
            }
            None => self.at(set.at, |this| this.choose_function(set, &arguments))?,
        };
        self.note(set.at, Meaning::Chosen(chosen.function));
        let signature = decl::signature(self.db, chosen.function)?;
        let is_static = signature.is_static();
        let takes_object_as_argument = set.address_taken && signature.is(FunctionFlags::EXPLICIT_OBJECT);
        let object =
            self.usable_object(set)?.filter(|_| !(set.address_taken || is_static && set.implied_object)).cloned();
        if object.is_none() && !is_static && !takes_object_as_argument {
            return self.fail(OverloadProblem::NoObject { function: chosen.function }, set.at);
        }
        let style = CallStyle { naming_class: set.naming_class, qualified: set.qualified };
        self.at(set.at, |this| this.call_function(chosen, object, arguments, style, span))
    }

    /// A function that has no rival needs no resolution: initializing its parameters finds the same faults, except that
    /// it would elide the braces of an array.
    fn sole_function(&self, set: &Overloads, arguments: &[Expr]) -> Outcome<Option<Overload>> {
        let &[sole] = set.functions.as_slice() else { return Ok(None) };
        if set.explicit.is_some() || decl::is_function_template(self.db, sole.function) {
            return Ok(None);
        }
        let signature = decl::signature(self.db, sole.function)?;
        let takes_them = (signature.required..=signature.ty.parameters.len()).contains(&arguments.len())
            && !arguments.iter().zip(signature.ty.parameters).any(|(argument, parameter)| {
                argument.ty == Type::BRACED_LIST && parameter.without_reference().is_array()
            });
        Ok((takes_them && !signature.is(FunctionFlags::CONSTRAINED)).then_some(sole))
    }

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
        for (base, check_access) in [(naming_class, true), (chosen.holder, false), (Some(class), false)] {
            if let Some(base) = base {
                object = self.converted_to_base(object, base, check_access)?;
            }
        }
        Ok(object)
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
