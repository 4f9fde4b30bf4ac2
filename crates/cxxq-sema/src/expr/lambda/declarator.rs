//! What a lambda's introducer and declarator must satisfy. [expr.prim.lambda.general], [expr.prim.lambda.closure]

use crate::expr::ExpressionProblem;
use crate::prelude::*;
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

    /// The rules on the call operator `call` of a lambda, apart from its body.
    pub(super) fn check_call_operator(&mut self, lambda: &hir::Lambda, call: Function) -> Outcome<()> {
        let (db, signature) = (self.db, decl::signature(self.db, call)?);
        let is_generic = decl::is_function_template(db, call);
        if lambda.requires.is_some() && !is_generic && !self.env.templated {
            return Err(ExpressionProblem::UntemplatedLambdaConstraint {}.into());
        }
        if signature.is(FunctionFlags::EXPLICIT_OBJECT) {
            let Some(&ty) = signature.ty.parameters.first() else {
                return Err(
                    check::FormProblem::ExplicitObject { why: "cannot be a pack or have the type 'void'" }.into()
                );
            };
            // The closure type has no name yet, so only a dependent type can turn out to be it or derived from it.
            if has_captures(lambda) && !ty.is_dependent() {
                return Err(ExpressionProblem::ForeignLambdaObject { ty }.into());
            }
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
        self.report.needs.extend_from_slice(&checked.report.needs);
        if !self.is_instantiating() {
            self.report.expressions.extend_from_slice(&checked.report.expressions);
        }
    }

    /// For a use of `call`, a specialization of the call operator of a closure type with an explicit object parameter.
    pub(crate) fn check_lambda_object(&mut self, call: Function, closure: Class) -> Outcome<()> {
        let signature = decl::signature(self.db, call)?;
        if !signature.is(FunctionFlags::EXPLICIT_OBJECT) || !decl::has_lambda_capture(self.db, closure) {
            return Ok(());
        }
        let Some(&ty) = signature.ty.parameters.first() else { return Ok(()) };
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
}
