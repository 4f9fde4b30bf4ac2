//! A lambda's explicit captures, and the initializers of its closure object's members. [expr.prim.lambda.capture]

use cxxq_syntax::hir::CaptureMode;

use crate::decl;
use crate::expr::ExpressionProblem;
use crate::init::{Init, Subject};
use crate::lookup::{BindingPart, Filter, Found, LookupProblem};
use crate::prelude::*;
use crate::template::TemplateProblem;

/// What the init-captures of a lambda declare.
#[derive(Default)]
pub(super) struct InitCaptures {
    pub names: Vec<LocalName>,
    /// One for each variable, so several for a pack.
    pub initializers: Vec<(Local, Expr)>,
}

impl Checker<'_> {
    /// Checks each capture of the list. The first failure is the result, and the others are recorded.
    pub(super) fn written_captures(&mut self, lambda: &hir::Lambda) -> Outcome<InitCaptures> {
        let (mut declared, mut first_failure) = (InitCaptures::default(), None);
        for capture in &lambda.captures {
            if let Err(failure) = self.at(capture.at, |this| this.explicit_capture(capture, &mut declared)) {
                match first_failure {
                    None => first_failure = Some(failure),
                    Some(_) if self.body.is_some() && !self.substituting => self.report.diagnostics.push(failure),
                    Some(_) => {}
                }
            }
        }
        first_failure.map_or(Ok(declared), Err)
    }

    /// Checks a simple capture; for an init-capture, adds its name and initializers.
    fn explicit_capture(&mut self, capture: &hir::Capture, declared: &mut InitCaptures) -> Outcome<()> {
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
            declared.initializers.push((local, this.initialize(ty, init, Subject::Member, span)?));
            elements.push(local);
            open |= stays;
            Ok(())
        })?;
        let meaning = match elements[..] {
            [only] if capture.expansion.is_none() => Found::Local(only, None),
            _ => Found::LocalPack { elements: List::new(&elements), open, current: None },
        };
        self.note_bound(meaning);
        declared.names.push(LocalName { name: Some(Name::Identifier(name)), meaning });
        Ok(())
    }

    /// A simple-capture of `name`, for which lookup has `found` something.
    fn check_simple_capture(&mut self, capture: &hir::Capture, name: Symbol, found: Found) -> Outcome<()> {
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
            && capture.mode == CaptureMode::Reference
            && decl::field_info(self.db, field)?.bit_width.is_some()
        {
            return Err(ExpressionProblem::BadCapture { why: "a bit-field cannot be captured by reference" }.into());
        }
        // In a template, whether a variable is a constant may be known only later.
        let is_constant = matches!(found, Found::Local(local, constant) if constant.is_some() || self.env.dependent && local.ty.is_const());
        for local in locals {
            if capture.mode == CaptureMode::Copy && matches!(local.ty.kind(), TypeKind::Array(_, Bound::Variable)) {
                return Err(ExpressionProblem::BadCapture {
                    why: "a variable-length array can be captured only by reference",
                }
                .into());
            }
            self.reach_local(local, is_constant, capture.at.into())?;
        }
        Ok(())
    }

    /// One for each member of the closure type. `given` has those of the init-captures.
    pub(super) fn closure_initializers(
        &mut self,
        lambda: &hir::Lambda,
        closure: Class,
        given: &[(Local, Expr)],
    ) -> Outcome<Vec<Expr>> {
        let mut values = Vec::new();
        for field in decl::closure_fields(self.db, closure)? {
            if matches!(field.origin, FieldOrigin::CapturedThis(_))
                && lambda.default_capture == Some(CaptureMode::Copy)
                && lambda.captures.iter().all(|capture| capture.name.is_some())
                && self.since(Edition::Cxx20)
            {
                self.warn(ExpressionProblem::ImplicitThisByCopy {}, lambda.span.start);
            }
            let is_field = |local| matches!(field.origin, FieldOrigin::Capture(captured, _) if captured == local);
            values.push(match given.iter().find(|(local, _)| is_field(*local)) {
                Some((_, value)) => value.clone(),
                None => self.capture_value(field, lambda.span)?,
            });
        }
        Ok(values)
    }

    /// The initializer of the member for a simple or implicit capture.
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
}
