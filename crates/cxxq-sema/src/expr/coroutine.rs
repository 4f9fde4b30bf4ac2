//! Coroutines: the promise, `co_await`, `co_yield` and `co_return`. [dcl.fct.def.coroutine], [expr.await]

use super::ExpressionProblem;
use crate::decl::{self, DeclarationProblem};
use crate::init::{Init, Subject};
use crate::overload::{self, CallStyle, Choice, ConstructorContext};
use crate::prelude::*;
use crate::{lookup, template};

fn std_specialization(db: &Db, name: &str, types: impl IntoIterator<Item = Type>) -> Outcome<Type> {
    let name = Symbol::new(name);
    let template = lookup::std_template(db, name)?.ok_or(DeclarationProblem::NeedsHeader { name })?;
    let written: Vec<_> = types.into_iter().map(|ty| WrittenArg::Known(TemplateArg::Type(ty))).collect();
    template::apply(db, TemplateName::Class(template), &written)
}

impl Checker<'_> {
    /// Makes this function a coroutine, and names its promise. `None` in a template's definition.
    fn promise(&mut self, span: Span) -> Outcome<Option<Expr>> {
        let not_here = |why| Err(ExpressionProblem::NotACoroutine { why }.into());
        let Some(body) = self.body.as_mut().filter(|_| !self.unevaluated) else {
            return not_here("code outside a function's evaluated body");
        };
        let (function, known) = (body.function, body.promise);
        let signature = decl::signature(self.db, function)?;
        match function.name() {
            Name::Constructor | Name::Destructor => return not_here("a constructor or destructor"),
            _ if signature.is(FunctionFlags::CONSTEXPR) => return not_here("a constexpr function"),
            _ if signature.ty.result.has_placeholder() => return not_here("a function with a deduced return type"),
            _ if signature.ty.variadic => return not_here("a function with an ellipsis"),
            _ => {}
        }
        body.promise = known.or(Some(Type::DEPENDENT));
        let ty = match known {
            _ if self.env.dependent => return Ok(None),
            Some(ty) if ty.is_dependent() => return Err(Failure::silent()),
            Some(ty) => ty,
            None => self.start_coroutine(function, signature, span)?,
        };
        Ok(Some(Expr::lvalue(ExprKind::Hole, ty, span)))
    }

    /// [expr.await]
    fn check_suspension_context(&self) -> Outcome<()> {
        if self.body.as_ref().is_some_and(|body| body.in_handler) {
            return Err(ExpressionProblem::SuspensionInHandler {}.into());
        }
        Ok(())
    }

    fn start_coroutine(&mut self, function: Function, signature: &Signature, span: Span) -> Outcome<Type> {
        let object = function
            .class()
            .filter(|_| signature.is(FunctionFlags::IMPLICIT_OBJECT))
            .map(|class| class.ty().qualified(signature.ty.cv));
        let object = object.map(|ty| {
            if signature.ty.ref_qualifier == RefQualifier::Rvalue {
                ty.rvalue_reference()
            } else {
                ty.lvalue_reference()
            }
        });
        let parameters: Vec<_> = object.into_iter().chain(signature.ty.parameters).collect();
        let types = [signature.ty.result].into_iter().chain(parameters.iter().copied());
        let traits = std_specialization(self.db, "coroutine_traits", types)?;
        let ty = self.member_type(traits, Symbol::new("promise_type"), span)?;
        self.check_coroutine_state(ty, &parameters, span)?;
        let promise = Expr::lvalue(ExprKind::Hole, ty, span);
        let result = self.call_member(promise.clone(), "get_return_object", Vec::new(), span)?;
        if !signature.ty.result.is_void() {
            self.convert(result, signature.ty.result)?;
        }
        self.call_member(promise.clone(), "unhandled_exception", Vec::new(), span)?;
        for point in ["initial_suspend", "final_suspend"] {
            let awaitable = self.call_member(promise.clone(), point, Vec::new(), span)?;
            let suspension = self.await_on(awaitable, ty, span)?;
            if point == "final_suspend" && self.in_user_code() && super::is_potentially_throwing(self.db, &suspension)?
            {
                return Err(ExpressionProblem::BadPromise { ty, why: "its final suspension may throw" }.into());
            }
        }
        self.body.iter_mut().for_each(|body| body.promise = Some(ty));
        Ok(ty)
    }

    /// The copies of the `parameters`, the promise of type `ty`, and the storage for them.
    fn check_coroutine_state(&mut self, ty: Type, parameters: &[Type], span: Span) -> Outcome<()> {
        let bad = |why| Err(ExpressionProblem::BadPromise { ty, why }.into());
        let Some(class) = ty.class() else { return bad("it is not a class") };
        self.require_complete(ty, span)?;
        let db = self.db;
        let has = |name| lookup::member(db, class, Name::Identifier(Symbol::new(name))).map(|it| it.is_some());
        if has("return_void")? && has("return_value")? {
            return bad("it has both 'return_void' and 'return_value'");
        }
        for &parameter in parameters.iter().filter(|parameter| parameter.is_class()) {
            let moved = Expr::new(ExprKind::Hole, parameter, Category::Xvalue, span);
            self.initialize(parameter, Init::Direct(vec![moved]), Subject::Variable, span)?;
        }
        let copies: Vec<_> =
            parameters.iter().map(|it| Expr::lvalue(ExprKind::Hole, it.without_reference(), span)).collect();
        let takes_copies = !copies.is_empty()
            && matches!(overload::choose_constructor(db, class, &copies, ConstructorContext::Direct)?, Choice::Best(_));
        let init = if takes_copies { Init::Direct(copies.clone()) } else { Init::Default };
        self.initialize(ty, init, Subject::Variable, span)?;

        let allocators = self.member_operators(Operator::New, ty, span)?;
        if !allocators.is_empty() {
            let set = Overloads::new(Name::Operator(Operator::New), allocators, span.start);
            let set = Overloads { naming_class: Some(class), qualified: true, ..set };
            let size = vec![Expr::prvalue(ExprKind::Hole, db.size_type(), span)];
            let (chosen, arguments) = self.first_viable(&set, vec![[size.clone(), copies].concat(), size])?;
            self.call_function(
                chosen,
                None,
                arguments,
                CallStyle { naming_class: Some(class), qualified: true },
                span,
            )?;
            if has("get_return_object_on_allocation_failure")? && !decl::is_noexcept(db, chosen.function)? {
                return bad("it handles a failed allocation, but its 'operator new' may throw");
            }
        }
        self.use_deallocator_of(class, span)
    }

    fn await_on(&mut self, awaitable: Expr, promise: Type, span: Span) -> Outcome<Expr> {
        let operand = self.apply_operator_co_await(awaitable, span)?;
        let awaiter = Expr::lvalue(ExprKind::Hole, operand.ty, span);
        let ready = self.call_member(awaiter.clone(), "await_ready", Vec::new(), span)?;
        let ready = self.contextually_bool(ready)?;
        let handle = Expr::prvalue(ExprKind::Hole, std_specialization(self.db, "coroutine_handle", [promise])?, span);
        let suspend = self.call_member(awaiter.clone(), "await_suspend", vec![handle], span)?;
        let ty = suspend.ty;
        if !ty.is_void()
            && !ty.is_bool()
            && !ty.class().is_some_and(|class| class.is_std(Symbol::new("coroutine_handle")))
        {
            return Err(ExpressionProblem::SuspendResult { ty }.into());
        }
        let resumed = self.call_member(awaiter, "await_resume", Vec::new(), span)?;
        let (ty, category) = (resumed.ty, resumed.category);
        Ok(Expr::new(ExprKind::Runtime(Box::new([operand, ready, suspend, resumed])), ty, category, span))
    }

    pub(super) fn await_expression(&mut self, operand: &hir::Expr, span: Span) -> Outcome<Expr> {
        self.check_suspension_context()?;
        let (promise, mut awaitable) = (self.promise(span)?, self.expr(operand)?);
        let Some(promise) = promise else { return Ok(Expr::dependent(span)) };
        let (ty, transform) = (promise.ty, "await_transform");
        if let Some(class) = ty.class()
            && lookup::member(self.db, class, Name::Identifier(Symbol::new(transform)))?.is_some()
        {
            awaitable = self.call_member(promise, transform, vec![awaitable], span)?;
        }
        self.await_on(awaitable, ty, span)
    }

    /// [expr.yield]
    pub(super) fn yield_expression(&mut self, operand: &hir::Expr, span: Span) -> Outcome<Expr> {
        self.check_suspension_context()?;
        let (promise, value) = (self.promise(span)?, self.expr(operand)?);
        let Some(promise) = promise else { return Ok(Expr::dependent(span)) };
        let ty = promise.ty;
        let awaitable = self.call_member(promise, "yield_value", vec![value], span)?;
        self.await_on(awaitable, ty, span)
    }

    /// [stmt.return.coroutine]
    pub(crate) fn co_return(&mut self, operand: Option<&hir::Expr>, span: Span) -> Outcome<()> {
        let (promise, value) = (self.promise(span)?, operand.map(|it| self.expr(it)).transpose()?);
        let Some(promise) = promise else { return Ok(()) };
        let call = match value.filter(|value| !value.ty.is_void()) {
            Some(value) if self.is_moved_by_return(&value) => {
                let moved = value.clone().converted(Conversion::Qualification, value.ty, Category::Xvalue);
                self.call_member(promise, "return_value", vec![moved], span)?
            }
            Some(value) => self.call_member(promise, "return_value", vec![value], span)?,
            None => self.call_member(promise, "return_void", Vec::new(), span)?,
        };
        self.full_expression(call).map(drop)
    }
}
