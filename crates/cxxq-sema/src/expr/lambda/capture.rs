//! A lambda's explicit captures, and the initializers of its closure object's members. [expr.prim.lambda.capture]

use cxxq_syntax::hir::CaptureMode;

use crate::decl;
use crate::expr::ExpressionProblem;
use crate::init::{Init, Subject};
use crate::lookup::{BindingPart, Filter, Found, LookupProblem};
use crate::prelude::*;
use crate::template::TemplateProblem;

impl Checker<'_> {
    /// Checks a simple capture; for an init-capture, adds its name and initializers.
    pub(super) fn explicit_capture(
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

    pub(super) fn capture_value(&mut self, field: Field, span: Span) -> Outcome<Expr> {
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
