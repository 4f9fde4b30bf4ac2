//! What a lambda's captures and declarator must satisfy, and the uses of constants that need a capture.
//! [expr.prim.lambda.general], [expr.prim.lambda.capture], [basic.def.odr]

use super::ExpressionProblem;
use crate::lookup::{BindingPart, Found, LookupProblem};
use crate::prelude::*;
use crate::template::TemplateProblem;
use crate::{check, class, decl};

/// The first fault that the lambda's syntax shows, and where.
pub(super) fn check_lambda_syntax(lambda: &hir::Lambda) -> Result<(), (&'static str, TokenIndex)> {
    let parameters = lambda.function.parameters.iter().filter_map(|it| decl::declared_identifier(&it.declarator));
    let template_parameters = lambda.template.iter().flat_map(|head| &head.parameters).filter_map(|it| it.name);
    let declared = parameters.chain(template_parameters);
    for (index, capture) in lambda.captures.iter().enumerate() {
        if lambda.captures[..index].iter().any(|earlier| earlier.name == capture.name) {
            return Err(("this is captured twice", capture.at));
        }
        if capture.name.is_some() && capture.initializer.is_none() && lambda.default_capture == Some(capture.mode) {
            return Err(("this capture repeats the capture-default", capture.at));
        }
        if let Some(parameter) = declared.clone().find(|parameter| Some(parameter.text) == capture.name) {
            return Err(("a parameter of a lambda cannot have the name of one of its captures", parameter.at));
        }
    }
    if lambda.template.as_ref().is_some_and(|head| head.parameters.is_empty()) {
        return Err(("the template parameter list of a lambda cannot be empty", lambda.span.start));
    }
    let mut after_default = lambda.function.parameters.iter().skip_while(|it| it.default.is_none());
    if let Some(bare) = after_default.find(|it| it.default.is_none() && it.declarator.pack.is_none()) {
        return Err(("a parameter after one with a default argument needs one too", bare.span.start));
    }
    let is = |flags| lambda.flags.intersects(flags);
    let has_object =
        lambda.function.parameters.first().is_some_and(|it| it.specifiers.flags.contains(SpecifierFlags::THIS));
    if has_captures(lambda) && is(SpecifierFlags::STATIC) {
        Err(("a static lambda cannot have captures", lambda.span.start))
    } else if has_object && is(SpecifierFlags::STATIC | SpecifierFlags::MUTABLE) {
        Err(("a lambda with an explicit object parameter cannot be static or mutable", lambda.span.start))
    } else {
        Ok(())
    }
}

fn has_captures(lambda: &hir::Lambda) -> bool {
    lambda.default_capture.is_some() || !lambda.captures.is_empty()
}

/// Whether a lambda stands in `expr`, outside unevaluated operands.
pub(crate) fn contains_lambda(expr: &Expr) -> bool {
    let mut found = matches!(expr.kind, ExprKind::Lambda(_)) && expr.written;
    if !matches!(expr.kind, ExprKind::Elsewhere { .. }) {
        expr.kind.for_each_operand(|operand| found = found || contains_lambda(operand));
    }
    found
}

impl Checker<'_> {
    /// The parts of a lambda that came after C++11.
    pub(super) fn check_lambda_edition(&mut self, lambda: &hir::Lambda) -> Outcome<()> {
        if self.since(Edition::Cxx23) || !self.db.dialect.pedantic_errors {
            return Ok(());
        }
        let captures = |test: fn(&hir::Capture) -> bool| lambda.captures.iter().any(test);
        let names_this = captures(|it| it.name.is_none() && it.mode == hir::CaptureMode::Reference);
        let features = [
            (captures(|it| it.initializer.is_some()), Edition::Cxx14, "an init-capture"),
            (lambda.function.parameters.iter().any(decl::is_placeholder_parameter), Edition::Cxx14, "a generic lambda"),
            (lambda.flags.contains(SpecifierFlags::CONSTEXPR), Edition::Cxx17, "a constexpr lambda"),
            (names_this && lambda.default_capture == Some(hir::CaptureMode::Copy), Edition::Cxx20, "'[=, this]'"),
            (captures(|it| it.initializer.is_some() && it.expansion.is_some()), Edition::Cxx20, "an init-capture pack"),
            (lambda.template.is_some(), Edition::Cxx20, "a lambda with template parameters"),
            (lambda.flags.contains(SpecifierFlags::STATIC), Edition::Cxx23, "a static lambda"),
        ];
        let mut used = features.into_iter().filter(|(is_used, ..)| *is_used);
        used.try_for_each(|(_, edition, what)| self.feature_of(edition, what, lambda.span.start.into()))
    }

    /// For a use of `call`, a specialization of the call operator of a closure type with an explicit object parameter.
    pub(crate) fn check_lambda_object(&mut self, call: Function, closure: Class) -> Outcome<()> {
        let signature = decl::signature(self.db, call)?;
        if !signature.is(FunctionFlags::EXPLICIT_OBJECT) || !decl::has_lambda_capture(self.db, closure) {
            return Ok(());
        }
        let ty = signature.ty.parameters[0];
        let path = match ty.without_reference().class() {
            _ if ty.is_dependent() => return Ok(()),
            Some(class) if class == closure => return Ok(()),
            Some(class) => class::base_path(self.db, class, closure)?.map(|path| (class, path)),
            None => None,
        };
        match path {
            Some((class, path))
                if !path.is_ambiguous && Checker::probe(self.db).is_base_accessible(class, closure)? =>
            {
                Ok(())
            }
            Some(_) => Err(ExpressionProblem::InaccessibleClosure { ty }.into()),
            None => Err(ExpressionProblem::ForeignLambdaObject { ty }.into()),
        }
    }

    /// The rules on the call operator `call` of a lambda, apart from its body.
    pub(super) fn check_call_operator(&mut self, lambda: &hir::Lambda, call: Function) -> Outcome<()> {
        let (db, signature) = (self.db, decl::signature(self.db, call)?);
        let is_generic = decl::is_function_template(db, call);
        if lambda.requires.is_some() && !is_generic && !self.env.templated {
            return Err(ExpressionProblem::UntemplatedLambdaConstraint {}.into());
        }
        // The closure type has no name yet, so only a dependent type can turn out to be it or derived from it.
        if signature.is(FunctionFlags::EXPLICIT_OBJECT)
            && has_captures(lambda)
            && !signature.ty.parameters[0].is_dependent()
        {
            return Err(ExpressionProblem::ForeignLambdaObject { ty: signature.ty.parameters[0] }.into());
        }
        if self.in_user_code() && !self.substituting && !(is_generic && self.is_instantiating()) {
            for index in signature.required..signature.ty.parameters.len() {
                self.absorb_default_argument(call, index);
                if let Some(name) = check::evaluated_local(db, call, index) {
                    return Err(check::FormProblem::LocalInDefault { name }.into());
                }
            }
        }
        Ok(())
    }

    /// Checks a default argument of a function that is declared inside this code.
    pub(crate) fn absorb_default_argument(&mut self, function: Function, index: usize) {
        let checked = decl::checked_default(self.db, function, index);
        self.report.diagnostics.extend(checked.report.diagnostics.iter().chain(checked.result.as_ref().err()).cloned());
        self.report.needs.extend(&checked.report.needs);
        if !self.is_instantiating() {
            self.report.expressions.extend_from_slice(&checked.report.expressions);
        }
    }

    /// A simple-capture of `name`, for which lookup has `found` something.
    pub(super) fn check_simple_capture(&mut self, capture: &hir::Capture, name: Symbol, found: Found) -> Outcome<()> {
        let locals = decl::captured_locals(found, name, capture.expansion.is_some());
        let is_local = matches!(found, Found::Local(..) | Found::LocalPack { .. }) || !locals.is_empty();
        if !is_local || !locals.iter().all(|local| local.is_automatic()) {
            return Err(if found == Found::Failed {
                Failure::silent()
            } else {
                ExpressionProblem::NotCapturable { name }.into()
            });
        }
        match (found, &capture.expansion) {
            (Found::LocalPack { current: None, .. }, None) => {
                return Err(Failure::from(LookupProblem::UnexpandedPack { name: Name::Identifier(name) }).hardened());
            }
            (Found::Local(..) | Found::Binding(_), Some(_)) => {
                return Err(Failure::from(TemplateProblem::NoPack {}).hardened());
            }
            _ => {}
        }
        if let Found::Binding(binding) = found
            && let BindingPart::Field(field) = binding.part
            && capture.mode == hir::CaptureMode::Reference
            && decl::field_info(self.db, field)?.bit_width.is_some()
        {
            return Err(ExpressionProblem::BadCapture { why: "a bit-field cannot be captured by reference" }.into());
        }
        // In a template, whether a variable is a constant may be known only later.
        let is_constant = matches!(found, Found::Local(local, constant) if constant.is_some() || self.env.dependent && local.ty.is_const());
        for local in locals {
            if capture.mode == hir::CaptureMode::Copy && matches!(local.ty.kind(), TypeKind::Array(_, Bound::Variable))
            {
                return Err(ExpressionProblem::BadCapture {
                    why: "a variable-length array can be captured only by reference",
                }
                .into());
            }
            self.reach_local(local, is_constant, capture.at.into())?;
        }
        Ok(())
    }

    /// A constant of an enclosing function needs no capture where only its value, or that of a part, is read. This
    /// finds the other uses in a full-expression, which only their context tells apart. As with GCC, a trivial copy
    /// counts as a read, and an empty class is never needed.
    pub(super) fn reach_odr_used_constants(&mut self, full_expression: &Expr, is_discarded: bool) -> Outcome<()> {
        let mut functions = self.env.functions();
        let (own, Some(_)) = (functions.next(), functions.next()) else { return Ok(()) };
        let mut pending = vec![(full_expression, is_discarded)];
        while let Some((expr, is_read)) = pending.pop() {
            match &expr.kind {
                &ExprKind::Local { local, constant: Some(_) }
                    if !is_read && local.owner != own && !local.ty.is_reference() =>
                {
                    if !local.ty.class().map_or(Ok(false), |class| class::is_empty(self.db, class))? {
                        self.at(expr.span, |this| this.reach_local(local, false, expr.span))?;
                    }
                }
                ExprKind::Field { object, field } => {
                    pending.push((object, is_read || decl::field_info(self.db, *field)?.ty.is_reference()))
                }
                ExprKind::Subscript { pointer, index }
                    if let ExprKind::Convert(Conversion::ArrayToPointer, array) = &pointer.kind =>
                {
                    pending.extend([(array, is_read), (index, true)])
                }
                ExprKind::MemberPointerAccess { object, pointer } => {
                    pending.extend([(object, is_read && expr.is_glvalue()), (pointer, true)])
                }
                ExprKind::StaticMember { object, .. } | ExprKind::ArrayCopy { source: object, .. } => {
                    pending.push((object, true))
                }
                ExprKind::Lambda(values) => pending.extend(values.iter().map(|value| (value, !value.ty.is_scalar()))),
                ExprKind::Construct { function, arguments, .. }
                    if !expr.value_dependent && class::is_trivial(self.db, *function)? =>
                {
                    pending.extend(arguments.iter().map(|argument| (argument, true)))
                }
                ExprKind::Call { function, object: Some(object), arguments, .. } if !expr.value_dependent => {
                    let has_object = decl::signature(self.db, *function)?.is(FunctionFlags::IMPLICIT_OBJECT);
                    let is_copy = has_object && class::is_trivial(self.db, *function)?;
                    pending.push((object, !has_object));
                    pending.extend(arguments.iter().map(|argument| (argument, is_copy)));
                }
                ExprKind::Convert(Conversion::LvalueToRvalue | Conversion::ToVoid, inner) => {
                    pending.push((inner, true))
                }
                ExprKind::Paren(inner)
                | ExprKind::Convert(Conversion::Qualification | Conversion::DerivedToBase(_), inner) => {
                    pending.push((inner, is_read))
                }
                ExprKind::Comma(left, right) => pending.extend([(left, true), (right, is_read)]),
                ExprKind::Conditional { condition, then, otherwise } => {
                    pending.extend([(condition, true), (then, is_read), (otherwise, is_read)]);
                }
                ExprKind::Let { value, body } => pending.extend([(value, true), (body, is_read)]),
                ExprKind::Elsewhere { .. } | ExprKind::Runtime(_) | ExprKind::BuiltinCall { .. } => {}
                _ if expr.value_dependent => {}
                kind => kind.for_each_operand(|operand| pending.push((operand, false))),
            }
        }
        Ok(())
    }
}
