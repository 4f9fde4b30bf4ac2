//! Lambda expressions, and the way from a lambda's body to the variables around it. [expr.prim.lambda]

use cxxq_syntax::hir::CaptureMode;

use super::ExpressionProblem;
use super::capture::check_lambda_syntax;
use crate::decl;
use crate::init::{Init, Subject};
use crate::lookup::{Filter, Found, Resolution};
use crate::prelude::*;

fn closure_of(function: Function) -> Option<Class> {
    if let FunctionOrigin::Lambda(closure) = function.origin { Some(closure) } else { None }
}

impl Checker<'_> {
    pub(super) fn lambda(&mut self, lambda: &hir::Lambda) -> Outcome<Expr> {
        let (db, span) = (self.db, lambda.span);
        if let Err((why, at)) = check_lambda_syntax(lambda) {
            return self.fail(ExpressionProblem::BadCapture { why }, at);
        }
        self.check_lambda_edition(lambda)?;
        if self.unevaluated && !self.since(Edition::Cxx20) && !self.is_discarding() {
            return Err(ExpressionProblem::LambdaPlace { place: "an unevaluated operand" }.into());
        }
        if self.in_user_code() && !self.is_instantiating() && !self.substituting {
            self.check_lambda_parameters(&lambda.function.parameters);
        }
        let is_in_block = self.body.is_some() || self.env.functions().nth(1).is_some();
        if lambda.default_capture.is_some() && !is_in_block && self.this.is_none() {
            return Err(ExpressionProblem::BadCapture {
                why: "a lambda outside a function cannot have a capture-default",
            }
            .into());
        }
        let (mut names, mut initializers) = (Vec::new(), Vec::new());
        let mut first_failure = None;
        for capture in &lambda.captures {
            if let Err(failure) =
                self.at(capture.at, |this| this.explicit_capture(capture, &mut names, &mut initializers))
            {
                match first_failure {
                    None => first_failure = Some(failure),
                    Some(_) if self.body.is_some() && !self.substituting => self.report.diagnostics.push(failure),
                    Some(_) => {}
                }
            }
        }
        first_failure.map_or(Ok(()), Err)?;
        let scope = self.scoped(|this| {
            this.locals.extend(names);
            this.block_scope(span)
        })?;
        let source = self.source.ok_or_else(Failure::silent)?;
        let site = LambdaSite::intern(LambdaSiteData {
            source,
            span,
            this: self.this,
            sees_complete_class: self.sees_complete_class,
        });
        let closure = Class::new(scope, Tag::Closure(site));
        let call = Function::new(FunctionOrigin::Lambda(closure));
        self.note(span.start, Meaning::Chosen(call));
        self.check_call_operator(lambda, call)?;
        if !decl::is_function_template(db, call) || self.in_user_code() && !self.is_instantiating() {
            self.report.needs.push((Need::Function(call), self.site(span)));
        }
        let mut values = Vec::new();
        for field in decl::closure_fields(db, closure)? {
            if matches!(field.origin, FieldOrigin::CapturedThis(_))
                && lambda.default_capture == Some(CaptureMode::Copy)
                && lambda.captures.iter().all(|capture| capture.name.is_some())
                && self.since(Edition::Cxx20)
            {
                self.warn(ExpressionProblem::ImplicitThisByCopy {}, span.start);
            }
            let given = initializers
                .iter()
                .find(|(local, _)| matches!(field.origin, FieldOrigin::Capture(captured, _) if captured == *local));
            values.push(given.map_or_else(|| self.capture_value(field, span), |(_, value)| Ok(value.clone()))?);
        }
        Ok(if closure.is_dependent() {
            Expr::dependent(span)
        } else {
            Expr::prvalue(ExprKind::Lambda(values.into()), closure.ty(), span)
        })
    }

    /// Checks a simple capture; for an init-capture, adds its name and initializers.
    fn explicit_capture(
        &mut self,
        capture: &hir::Capture,
        names: &mut Vec<LocalName>,
        initializers: &mut Vec<(Local, Expr)>,
    ) -> Outcome<()> {
        let Some(name) = capture.name else { return self.this.map(drop).ok_or(ExpressionProblem::NoThis {}.into()) };
        let Some(initializer) = &capture.initializer else {
            let found = self.lookup_declared(None, Name::Identifier(name), Filter::Ordinary)?.found;
            self.note_found(capture.at, found);
            return self.check_simple_capture(capture, name, found);
        };
        let (span, auto) = (Span::from(capture.at), Type::new(TypeKind::Placeholder(Placeholder::Auto)));
        let site = self.site(span).ok_or_else(Failure::silent)?;
        let (mut elements, mut open) = (Vec::new(), false);
        self.expand(capture.expansion.as_ref(), span, |this, stays| {
            let init = this.initializer(Some(initializer))?;
            let ty = this.deduce_placeholder(
                if capture.mode == CaptureMode::Copy { auto } else { auto.lvalue_reference() },
                &init,
                span,
            )?;
            let (element, owner) = (elements.len() as u32, this.env.functions().next());
            let local =
                Local::intern(LocalData { name: Some(name), ty, site, element, storage: Storage::InitCapture, owner });
            initializers.push((local, this.initialize(ty, init, Subject::Member, span)?));
            elements.push(local);
            open |= stays;
            Ok(())
        })?;
        let meaning = match elements[..] {
            [only] if capture.expansion.is_none() => Found::Local(only, None),
            _ => Found::LocalPack { elements: List::new(&elements), open, current: None },
        };
        self.note_bound(meaning);
        names.push(LocalName { name: Some(Name::Identifier(name)), meaning });
        Ok(())
    }

    fn capture_value(&mut self, field: Field, span: Span) -> Outcome<Expr> {
        let source = match field.origin {
            FieldOrigin::Capture(local, _) => match local.name.map(|name| (name, self.lookup_local(name))) {
                Some((_, Found::Local(named, constant))) if named == local => self.local(local, constant, span)?,
                Some((name, Found::Binding(binding))) if binding.site == local.site => {
                    self.binding(binding, name, span)?
                }
                _ => self.local(local, None, span)?,
            },
            FieldOrigin::CapturedThis(CaptureMode::Copy) if self.this.is_some_and(|it| !it.is_dependent()) => {
                let pointer = self.this_pointer(span)?;
                self.unary(hir::UnaryOperator::Indirection, pointer, span)?
            }
            _ => return self.this_pointer(span),
        };
        let ty = decl::field_info(self.db, field)?.ty;
        match ty {
            _ if field.class.is_dependent() => Ok(source),
            // A variable that an enclosing lambda holds by copy may be const here.
            _ if ty.is_reference() => Ok(source),
            _ if ty.is_array() => self.copy_elements(ty, source, false, span),
            _ => self.initialize(ty, Init::Direct(vec![source]), Subject::Member, span),
        }
    }

    /// Captures `local` in each lambda on the way to it, and gives the qualifiers that this adds.
    /// [expr.prim.lambda.capture], [expr.prim.id.unqual]
    pub(super) fn reach_local(&mut self, local: Local, is_constant: bool, span: Span) -> Outcome<Cv> {
        let (name, mut cv) = (local.name.unwrap_or(sym::EMPTY), None);
        let is_use = !self.unevaluated && !is_constant;
        let mut crosses = false;
        for function in self.env.functions().take_while(|&it| local.is_automatic() && Some(it) != local.owner) {
            let Some(closure) = closure_of(function) else {
                // Parameters of a declarator that belongs to no function, or of another declaration of this one.
                let is_foreign =
                    local.storage != Storage::Parameter || self.env.functions().any(|it| Some(it) == local.owner);
                return if is_use && is_foreign {
                    Err(ExpressionProblem::EnclosingLocal { name }.into())
                } else {
                    Ok(Cv::empty())
                };
            };
            let lambda = decl::lambda_of(self.db, closure)?.1;
            // Its captures are not in force in its own parameter clause.
            if self.in_parameter && !is_use && self.body.is_none() && self.env.functions().next() == Some(function) {
                continue;
            }
            let explicit =
                decl::explicit_captures(self.db, closure).as_ref()?.iter().find_map(|origin| match *origin {
                    FieldOrigin::Capture(captured, mode) if captured == local => Some(mode),
                    _ => None,
                });
            match explicit.or(lambda.default_capture) {
                None if is_use => return Err(ExpressionProblem::NotCaptured { name }.into()),
                None => return Ok(cv.unwrap_or_default()),
                Some(CaptureMode::Copy) => {
                    if is_use && local.ty.is_reference() && local.ty.without_reference().is_class() {
                        self.require_complete(local.ty.without_reference(), span)?;
                    }
                    cv = cv.or(Some(self.closure_qualifiers(function, lambda)));
                }
                Some(CaptureMode::Reference) => {}
            }
            crosses = true;
            if local.storage == Storage::InitCapture
                && (lambda.span.start..lambda.body.span.start).contains(&local.site.span.start)
            {
                break;
            }
        }
        let is_captured = crosses && !self.unevaluated && !(is_constant && local.ty.is_scalar());
        if let Some(body) = self.body.as_mut().filter(|body| is_captured && !body.uses.locals.contains(&local)) {
            body.uses.locals.push(local);
        }
        Ok(cv.unwrap_or_default())
    }

    /// Those of the closure object inside its call operator.
    pub(crate) fn closure_qualifiers(&self, call: Function, lambda: &hir::Lambda) -> Cv {
        match decl::signature(self.db, call) {
            Ok(signature) if signature.is(FunctionFlags::EXPLICIT_OBJECT) => {
                signature.ty.parameters[0].without_reference().cv()
            }
            _ if lambda.flags.contains(SpecifierFlags::MUTABLE) => Cv::empty(),
            _ => Cv::CONST,
        }
    }

    pub(super) fn reach_this(&mut self) -> Outcome<()> {
        let Some(body) = self.body.as_mut().filter(|_| !self.unevaluated) else { return Ok(()) };
        body.uses.this = true;
        let lambdas = self.env.frames().map_while(|frame| match frame {
            FrameKind::Class(class) => class.is_closure().then_some(Some(class)),
            _ => Some(None),
        });
        for closure in lambdas.flatten() {
            let lambda = decl::lambda_of(self.db, closure)?.1;
            if lambda.default_capture.is_none() && lambda.captures.iter().all(|capture| capture.name.is_some()) {
                return Err(ExpressionProblem::ThisNotCaptured {}.into());
            }
        }
        Ok(())
    }

    /// A dependent call of a member may turn out to need `this`.
    pub(super) fn may_use_this(&mut self, resolution: &Resolution) {
        if let Some(body) = self.body.as_mut().filter(|_| resolution.member.is_some() && self.this.is_some()) {
            body.uses.this |= resolution
                .found
                .functions()
                .iter()
                .any(|it| it.function.decl().is_none_or(|decl| !decl.flags.contains(ItemFlags::STATIC)));
        }
    }
}
