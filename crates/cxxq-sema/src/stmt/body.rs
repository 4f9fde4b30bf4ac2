//! Checks one function's body, and deduces its return type. [dcl.fct.def], [stmt.return]

use super::StatementProblem;
use super::jump::Jumps;
use crate::class;
use crate::decl::{self, DeclarationProblem, FunctionSyntax};
use crate::diagnostics::Severity;
use crate::init::Init;
use crate::prelude::*;
use crate::query::{Progress, Progressing, advance, progress};

/// How often a body is parsed again after a wrong guess, at most.
const CORRECTION_LIMIT: usize = 256;

/// What a lambda's body uses of the function around it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Uses {
    pub locals: Vec<Local>,
    pub this: bool,
}

pub(crate) struct BodyState {
    pub function: Function,
    /// It may hold a placeholder.
    declared_result: Type,
    /// What the first `return` deduced, or why it could not.
    deduced_result: Option<Outcome<Type>>,
    first_return: Option<Span>,
    /// For a coroutine; `Type::DEPENDENT` until it is known.
    pub promise: Option<Type>,
    pub uses: Uses,
    pub(super) jumps: Jumps,
    /// Where the innermost scope that a name cannot be declared twice in starts, in `Checker::locals`.
    pub(super) scope_start: usize,
    /// Where the innermost try block starts there.
    pub(super) try_start: usize,
    /// Inside a discarded statement. [stmt.if]
    pub(super) discarding: bool,
    /// Inside an immediate function context. [expr.const]
    pub(super) immediate: bool,
    /// Inside a handler of the function-try-block.
    in_function_handler: bool,
    /// Inside any handler.
    pub in_handler: bool,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Defined {
    /// Only that of a function that may be evaluated while compiling is kept.
    body: Option<Body>,
    result: Outcome<Type>,
    pub uses: Uses,
}

query!(
    /// `function` is the declaration that has the body.
    pub(crate) fn check_body(function: Function) -> Checked<Defined> = compute_body
);

fn compute_body(db: &Db, function: Function) -> Checked<Defined> {
    let is_written = match function.origin {
        FunctionOrigin::Declared(decl) => decl.flags.contains(ItemFlags::HAS_FUNCTION_BODY),
        origin => matches!(origin, FunctionOrigin::Lambda(_)),
    };
    if !is_written {
        let Checked { result, report } = match function.origin {
            FunctionOrigin::LambdaConversion(_) | FunctionOrigin::LambdaInvoker(_) => pointer_body(db, function),
            _ => class::defaulted_body(db, decl::first_declaration(db, function)),
        };
        return Checked {
            result: result.map(|body| Defined { result: Ok(body.result), body: Some(body), uses: Uses::default() }),
            report,
        };
    }
    let mut facts = Vec::new();
    loop {
        let mut correction = None;
        let checked = decl::check_function(db, function, |checker, syntax| {
            let defined = checker.written_body(function, syntax, &facts);
            correction = checker.correction;
            defined
        });
        match correction {
            Some(fact) if facts.len() < CORRECTION_LIMIT => facts.push(fact),
            _ => return checked,
        }
    }
}

/// The body of a closure's conversion function, or of the function that its result points to.
fn pointer_body(db: &Db, function: Function) -> Checked<Body> {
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

fn defined(db: &Db, function: Function) -> Outcome<Option<(Need, &Checked<Defined>)>> {
    let definition = match function.origin {
        FunctionOrigin::Builtin(..) => None,
        FunctionOrigin::Declared(_) => *decl::definition_of(db, function).as_ref()?,
        _ => Some(function),
    };
    Ok(definition.map(|definition| (Need::Function(definition), check_body(db, definition))))
}

/// The checked definition of a function that may be constexpr, written, instantiated or defaulted; `None` if the
/// unit has none. An error in it fails.
pub(crate) fn body(db: &Db, function: Function) -> Outcome<Option<&Body>> {
    let Some((need, checked)) = defined(db, function)? else { return Ok(None) };
    match checked.report.first_error() {
        Some(error) => Err(error.clone().hardened().within(need)),
        None => Ok(checked.required(need)?.body.as_ref()),
    }
}

/// Whether the user's definition has an error whatever its template arguments, which is reported where it stands.
pub(crate) fn is_wrong_as_written(db: &Db, function: Function) -> bool {
    let Ok(Some((Need::Function(definition), checked))) = defined(db, function) else { return false };
    let Some(error) = checked.report.first_error().filter(|it| it.severity() == Severity::Error) else { return false };
    let written = match definition.decl() {
        _ if definition.site().is_none_or(|site| site.item.provenance == cxxq_outline::Provenance::Library) => {
            return false;
        }
        _ if !Need::Function(definition).is_instantiation() => return true,
        Some(decl) if let Ok(scope) = decl::pattern_scope(db, decl.item) => Decl::intern(DeclData { scope, ..*decl }),
        _ => return false,
    };
    check_body(db, Function::declared(written)).report.diagnostics.iter().any(|it| it.site == error.site)
}

/// With any placeholder deduced.
pub(crate) fn return_type(db: &Db, function: Function) -> Outcome<Type> {
    let declared = decl::signature(db, function)?.ty.result;
    if !declared.has_placeholder() {
        return Ok(declared);
    }
    let function = if let FunctionOrigin::LambdaInvoker(_) = function.origin {
        decl::call_operator_of(function)
    } else {
        function
    };
    let so_far = progress(db, |it| match *it {
        Progress::ReturnType(unfinished, ty)
            if unfinished.name() == function.name() && decl::same_function(db, unfinished, function) == Ok(true) =>
        {
            Some(ty)
        }
        _ => None,
    });
    match so_far {
        Some(ty) => ty.ok_or_else(|| StatementProblem::ReturnUndeduced { function }.into()),
        None => deduced_return_type(db, function).clone(),
    }
}

query!(fn deduced_return_type(function: Function) -> Outcome<Type> = |db, function| {
    let (need, checked) = defined(db, function)?.ok_or(StatementProblem::ReturnUndeduced { function })?;
    checked.required(need)?.result.clone().map_err(|failure| failure.hardened().within(need))
});

impl<'db> Checker<'db> {
    fn written_body(
        &mut self,
        function: Function,
        syntax: FunctionSyntax<'db>,
        facts: &[cxxq_syntax::oracle::Fact],
    ) -> Outcome<Defined> {
        let (db, span) = (self.db, syntax.name_span());
        let signature = decl::signature(db, function)?;
        let parameters = self.enter_function(syntax)?.locals;
        self.access_exempt = false;
        self.horizon = TokenIndex(u32::MAX);
        let result = signature.ty.result;
        let _progressing =
            result.has_placeholder().then(|| Progressing::start(db, Progress::ReturnType(function, None)));
        self.body = Some(Box::new(BodyState {
            function,
            declared_result: result,
            deduced_result: None,
            first_return: None,
            promise: None,
            uses: Uses::default(),
            jumps: Jumps::default(),
            scope_start: 0,
            try_start: 0,
            discarding: false,
            immediate: signature.is(FunctionFlags::CONSTEVAL),
            in_function_handler: false,
            in_handler: false,
        }));
        self.sees_complete_class |= function.decl().is_some();
        self.check_completeness(&parameters, result, span);
        let (initializers, statement) = match syntax {
            FunctionSyntax::Lambda(site, lambda) => {
                if lambda.captures.iter().any(|it| it.name.is_none() && it.mode == hir::CaptureMode::Copy) {
                    self.this = self
                        .this
                        .and_then(Type::pointee)
                        .map(|object| object.qualified(self.closure_qualifiers(function, lambda)).pointer());
                }
                let source = Source {
                    facts: site.source.facts.into_iter().chain(facts.iter().copied()).collect(),
                    ..site.source
                };
                self.source = Some(source);
                (Box::default(), self.statements(&decl::lambda_at(db, source, site.span)?.body.statements))
            }
            FunctionSyntax::Declared(decl, ..) => {
                if decl.is_out_of_line()
                    && !decl::signature(db, decl::first_declaration(db, function))?.is(FunctionFlags::IMPLICIT_OBJECT)
                {
                    self.this = None;
                }
                self.declared_body(
                    function,
                    Source { facts: List::new(facts), ..Source::new(decl.scope, decl.item, Part::Body) },
                )?
            }
        };
        self.check_jumps();
        let state = self.body.take().ok_or_else(Failure::silent)?;
        if let (Some(_), Some(at)) = (state.promise, state.first_return) {
            self.complain(StatementProblem::ReturnInCoroutine {}, at);
        }
        let result = match state.deduced_result {
            Some(deduced) => deduced,
            None if self.env.dependent || !result.has_placeholder() => Ok(result),
            None if let Some(error) = self.report.first_error() => Err(error.clone()),
            None if matches!(result.kind(), TypeKind::Placeholder(_)) => Ok(Type::VOID.qualified(result.cv())),
            None => return Err(DeclarationProblem::CannotDeduce { ty: result, from: Type::VOID }.into()),
        };
        let is_kept = !self.env.dependent && decl::may_be_constexpr(db, function)?;
        let place = self.source.map(|source| (source.item, source.part));
        let body = result.as_ref().ok().filter(|_| is_kept).map(|&result| Body {
            parameters: parameters[..].into(),
            initializers,
            statement,
            result,
            place,
        });
        let is_restricted = function.decl().is_some() && signature.is(FunctionFlags::CONSTEXPR) && !self.env.templated;
        if let Some(body) = body.as_ref().filter(|_| is_restricted && self.in_user_code()) {
            self.check_constexpr_definition(function, body, TokenIndex(0).into());
        }
        Ok(Defined { body, result, uses: state.uses })
    }

    /// A definition needs its parameters and its result complete. [dcl.fct.def.general]
    fn check_completeness(&mut self, parameters: &[Local], result: Type, span: Span) {
        let results = Some((result, span)).filter(|_| !result.has_placeholder());
        for (ty, at) in parameters.iter().map(|it| (it.ty, it.site.span)).chain(results).filter(|(ty, _)| ty.is_class())
        {
            self.recover(at, |this| this.require_complete(ty, at));
        }
    }

    fn declared_body(&mut self, function: Function, source: Source) -> Outcome<(Box<[MemberInitializer]>, Stmt)> {
        let fragment = decl::body_syntax(self.db, source)?;
        let hir::FunctionBody { initializers, block, handlers } = &fragment.root;
        self.source = Some(source);
        self.report.diagnostics.extend(fragment.errors.iter().map(|error| decl::syntax_failure(source, error)));
        let opening = Span::from(block.span.start);
        let initializers = match (function.name(), function.class()) {
            (Name::Constructor, Some(_)) => self.member_initializers(function, initializers, opening),
            (name, class) => {
                if let Some(first) = initializers.first() {
                    self.complain(StatementProblem::InitializersOutside {}, first.name.span);
                }
                if let Some(class) = class.filter(|class| name == Name::Destructor && !class.is_dependent()) {
                    self.use_subobject_destructors(class, opening);
                }
                Box::default()
            }
        };
        let outer = self.locals.len();
        let statement = self.statements(&block.statements);
        self.locals.truncate(outer);
        Ok((
            initializers,
            if handlers.is_empty() {
                statement
            } else {
                self.state().in_function_handler = true;
                Stmt::Try { block: Box::new(statement), handlers: self.handlers(handlers, true) }
            },
        ))
    }

    pub(super) fn state(&mut self) -> &mut BodyState {
        self.body.as_mut().expect("statements are checked only inside a body")
    }

    pub(crate) fn is_discarding(&self) -> bool {
        self.body.as_ref().is_some_and(|body| body.discarding)
    }

    pub(crate) fn in_immediate_context(&self) -> bool {
        self.body.as_ref().is_some_and(|body| body.immediate)
    }

    /// Whether `expr` names an implicitly movable entity that `return`, or else `throw`, may move from.
    /// [expr.prim.id.unqual]
    pub(crate) fn is_move_eligible(&self, expr: &Expr, for_return: bool) -> bool {
        let (ExprKind::Local { local, .. }, Some(body)) = (&expr.without_parens().kind, &self.body) else {
            return false;
        };
        let object = if local.ty.is_rvalue_reference() && self.since(Edition::Cxx20) {
            local.ty.without_reference()
        } else {
            local.ty
        };
        let is_inside_try = || {
            self.locals[body.try_start..]
                .iter()
                .any(|it| matches!(it.meaning, crate::lookup::Found::Local(named, _) if named == *local))
        };
        // A library may use rvalue references in C++98, as an extension.
        (self.since(Edition::Cxx11) || !self.in_user_code())
            && matches!(local.storage, Storage::Automatic | Storage::Parameter)
            && local.owner == Some(body.function)
            && object.is_object()
            && !object.is_volatile()
            && (for_return || is_inside_try())
    }

    pub(super) fn return_statement(&mut self, operand: Option<&hir::Expr>, span: Span) -> Outcome<Stmt> {
        self.state().first_return.get_or_insert(span);
        let value = operand.map(|it| self.expr(it)).transpose();
        let (function, declared) = (self.state().function, self.state().declared_result);
        let result =
            if declared.has_placeholder() { self.deduce_result(declared, value.clone(), span)? } else { declared };
        if function.name() == Name::Constructor && self.state().in_function_handler {
            return Err(StatementProblem::ReturnInConstructorHandler {}.into());
        }
        let is_special = matches!(function.name(), Name::Constructor | Name::Destructor);
        let value = match value? {
            Some(_) if is_special => return Err(StatementProblem::ReturnWithValue {}.into()),
            _ if result.is_dependent() => return Ok(Stmt::Return(None)),
            None if result.is_void() => return Ok(Stmt::Return(None)),
            None => return Err(StatementProblem::ReturnWithoutValue { ty: result }.into()),
            Some(value) if value.is_type_dependent() => value,
            Some(value) if result.is_void() && !value.ty.is_void() => {
                return Err(StatementProblem::ReturnWithValue {}.into());
            }
            Some(value) if result.is_void() => value,
            Some(value) if self.is_move_eligible(&value, true) => {
                self.at(value.span, |this| this.convert_moving(value, result))?
            }
            Some(value) => self.at(value.span, |this| this.convert(value, result))?,
        };
        Ok(Stmt::Return(Some(self.full_expression(value)?)))
    }

    /// [dcl.spec.auto.general]
    fn deduce_result(&mut self, declared: Type, value: Outcome<Option<Expr>>, span: Span) -> Outcome<Type> {
        if self.env.dependent || self.is_discarding() {
            return value.map(|_| Type::DEPENDENT);
        }
        let specifiers = decl::function_syntax(self.db, self.state().function)?.result_specifiers();
        let deduced = self.at(span, |this| {
            let value = match value? {
                None => Expr::prvalue(ExprKind::Hole, Type::VOID, span),
                Some(list) if list.ty == Type::BRACED_LIST => return Err(StatementProblem::ReturnList {}.into()),
                Some(value)
                    if this.since(Edition::Cxx23)
                        && matches!(value.kind, ExprKind::Paren(_))
                        && this.is_move_eligible(&value, true) =>
                {
                    value.modified(|it| it.category = Category::Xvalue)
                }
                Some(value) => value,
            };
            Ok(this.deduce_with_constraint(declared, &Init::Copy(value), specifiers, span)?.0)
        });
        match (self.state().deduced_result.get_or_insert_with(|| deduced.clone()).clone(), deduced?) {
            (Ok(first), second) if first != second => {
                Err(DeclarationProblem::InconsistentAuto { first, second }.into())
            }
            (_, ty) => {
                advance(self.db, |it| {
                    if let Progress::ReturnType(_, so_far) = it {
                        *so_far = Some(ty)
                    }
                });
                Ok(ty)
            }
        }
    }
}
