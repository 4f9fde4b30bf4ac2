//! The way from a lambda's body to the variables and the `this` around it, which captures what it odr-uses.
//! [basic.def.odr], [expr.prim.lambda.capture]

use cxxq_syntax::hir::CaptureMode;

use crate::expr::ExpressionProblem;
use crate::lookup::Resolution;
use crate::prelude::*;
use crate::{class, decl};

/// What the context of an expression needs of it. [basic.def.odr]
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::expr) enum Use {
    /// At most its value: it is read or discarded.
    Value,
    Object,
}

fn closure_of(function: Function) -> Option<Class> {
    if let FunctionOrigin::Lambda(closure) = function.origin { Some(closure) } else { None }
}

impl Checker<'_> {
    /// Captures `local` in each lambda on the way to it, and gives the qualifiers that this adds.
    /// [expr.prim.lambda.capture], [expr.prim.id.unqual]
    pub(in crate::expr) fn reach_local(&mut self, local: Local, is_constant: bool, span: Span) -> Outcome<Cv> {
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
                signature.ty.parameters.first().map_or(Cv::empty(), |object| object.without_reference().cv())
            }
            _ if lambda.flags.contains(SpecifierFlags::MUTABLE) => Cv::empty(),
            _ => Cv::CONST,
        }
    }

    /// Captures `this` in each lambda on the way to its member function.
    pub(in crate::expr) fn reach_this(&mut self) -> Outcome<()> {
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
    pub(in crate::expr) fn may_use_this(&mut self, resolution: &Resolution) {
        if let Some(body) = self.body.as_mut().filter(|_| resolution.member.is_some() && self.this.is_some()) {
            body.uses.this |= resolution
                .found
                .functions()
                .iter()
                .any(|it| it.function.decl().is_none_or(|decl| !decl.flags.contains(ItemFlags::STATIC)));
        }
    }

    /// A constant of an enclosing function needs no capture where only its value, or that of a part, is read. This
    /// finds the other uses in a full-expression, which only their context tells apart. As with GCC, a trivial copy
    /// counts as a read, and an empty class is never needed.
    pub(in crate::expr) fn reach_odr_used_constants(&mut self, full_expression: &Expr, usage: Use) -> Outcome<()> {
        let mut functions = self.env.functions();
        let (own, Some(_)) = (functions.next(), functions.next()) else { return Ok(()) };
        let mut pending = vec![(full_expression, usage)];
        while let Some((expr, usage)) = pending.pop() {
            match &expr.kind {
                &ExprKind::Local { local, constant: Some(_) }
                    if usage == Use::Object && local.owner != own && !local.ty.is_reference() =>
                {
                    if !local.ty.class().map_or(Ok(false), |class| class::is_empty(self.db, class))? {
                        self.at(expr.span, |this| this.reach_local(local, false, expr.span))?;
                    }
                }
                ExprKind::Field { object, field } => {
                    let is_read = usage == Use::Value || decl::field_info(self.db, *field)?.ty.is_reference();
                    pending.push((object, if is_read { Use::Value } else { Use::Object }))
                }
                ExprKind::Subscript { pointer, index }
                    if let ExprKind::Convert(Conversion::ArrayToPointer, array) = &pointer.kind =>
                {
                    pending.extend([(array, usage), (index, Use::Value)])
                }
                ExprKind::MemberPointerAccess { object, pointer } => {
                    let usage = if expr.is_glvalue() { usage } else { Use::Object };
                    pending.extend([(object, usage), (pointer, Use::Value)])
                }
                ExprKind::StaticMember { object, .. } | ExprKind::ArrayCopy { source: object, .. } => {
                    pending.push((object, Use::Value))
                }
                ExprKind::Lambda(values) => pending.extend(
                    values.iter().map(|value| (value, if value.ty.is_scalar() { Use::Object } else { Use::Value })),
                ),
                ExprKind::Construct { function, arguments, .. }
                    if !expr.value_dependent && class::is_trivial(self.db, *function)? =>
                {
                    pending.extend(arguments.iter().map(|argument| (argument, Use::Value)))
                }
                ExprKind::Call { function, object: Some(object), arguments, .. } if !expr.value_dependent => {
                    let has_object = decl::signature(self.db, *function)?.is(FunctionFlags::IMPLICIT_OBJECT);
                    let is_copy = has_object && class::is_trivial(self.db, *function)?;
                    let passed = if is_copy { Use::Value } else { Use::Object };
                    pending.push((object, if has_object { Use::Object } else { Use::Value }));
                    pending.extend(arguments.iter().map(|argument| (argument, passed)));
                }
                ExprKind::Convert(Conversion::LvalueToRvalue | Conversion::ToVoid, inner) => {
                    pending.push((inner, Use::Value))
                }
                ExprKind::Paren(inner)
                | ExprKind::Convert(Conversion::Qualification | Conversion::DerivedToBase(_), inner) => {
                    pending.push((inner, usage))
                }
                ExprKind::Comma(left, right) => pending.extend([(left, Use::Value), (right, usage)]),
                ExprKind::Conditional { condition, then, otherwise } => {
                    pending.extend([(condition, Use::Value), (then, usage), (otherwise, usage)]);
                }
                ExprKind::Let { value, body } => pending.extend([(value, Use::Value), (body, usage)]),
                ExprKind::Elsewhere { .. } | ExprKind::Runtime(_) | ExprKind::BuiltinCall { .. } => {}
                _ if expr.value_dependent => {}
                kind => kind.for_each_operand(|operand| pending.push((operand, Use::Object))),
            }
        }
        Ok(())
    }
}
