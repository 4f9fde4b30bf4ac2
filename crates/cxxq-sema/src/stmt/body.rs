//! Checks one function's body. [dcl.fct.def]

use cxxq_syntax::oracle::Fact;

use super::StatementProblem;
use super::handler::Tried;
use super::jump::Jumps;
use super::lambda_pointer::pointer_body;
use crate::class;
use crate::decl::{self, DeclarationProblem, FunctionSyntax};
use crate::diagnostics::Severity;
use crate::prelude::*;
use crate::query::{Progress, Progressing};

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
    pub(super) declared_result: Type,
    /// What the first `return` deduced, or why it could not.
    pub(super) deduced_result: Option<Outcome<Type>>,
    pub(super) first_return: Option<Span>,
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
    pub(super) in_function_handler: bool,
    /// Inside any handler.
    pub in_handler: bool,
}

impl BodyState {
    fn new(function: Function, signature: &Signature) -> Self {
        Self {
            function,
            declared_result: signature.ty.result,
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
        }
    }
}

#[derive(Debug, PartialEq)]
pub(crate) struct Defined {
    /// Only that of a function that may be evaluated while compiling is kept.
    body: Option<Body>,
    pub(super) result: Outcome<Type>,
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

/// The check of whichever declaration defines the function, and the need that stands for it.
pub(super) fn defined(db: &Db, function: Function) -> Outcome<Option<(Need, &Checked<Defined>)>> {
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

impl<'db> Checker<'db> {
    /// `facts` correct the guesses of earlier parses.
    fn written_body(&mut self, function: Function, syntax: FunctionSyntax<'db>, facts: &[Fact]) -> Outcome<Defined> {
        let (db, span) = (self.db, syntax.name_span());
        let signature = decl::signature(db, function)?;
        let parameters = self.enter_function(syntax)?.locals;
        self.access_exempt = false;
        self.horizon = TokenIndex(u32::MAX);
        let result = signature.ty.result;
        let _progressing =
            result.has_placeholder().then(|| Progressing::start(db, Progress::ReturnType(function, None)));
        self.body = Some(Box::new(BodyState::new(function, signature)));
        self.sees_complete_class |= function.decl().is_some();
        self.check_completeness(&parameters, result, span);
        let (initializers, statement) = match syntax {
            FunctionSyntax::Lambda(site, lambda) => {
                (Box::default(), self.lambda_statements(function, site, lambda, facts)?)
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
        let statement = self.scoped(|this| this.statements(&block.statements));
        if handlers.is_empty() {
            return Ok((initializers, statement));
        }
        self.state().in_function_handler = true;
        Ok((
            initializers,
            Stmt::Try { block: Box::new(statement), handlers: self.handlers(handlers, Tried::FunctionBody) },
        ))
    }

    fn lambda_statements(
        &mut self,
        function: Function,
        site: LambdaSite,
        lambda: &hir::Lambda,
        facts: &[Fact],
    ) -> Outcome<Stmt> {
        let copies_this = lambda.captures.iter().any(|it| it.name.is_none() && it.mode == hir::CaptureMode::Copy);
        if copies_this {
            let object = self.this.and_then(Type::pointee);
            self.this = object.map(|object| object.qualified(self.closure_qualifiers(function, lambda)).pointer());
        }
        let source =
            Source { facts: site.source.facts.into_iter().chain(facts.iter().copied()).collect(), ..site.source };
        self.source = Some(source);
        Ok(self.statements(&decl::lambda_at(self.db, source, site.span)?.body.statements))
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
}
