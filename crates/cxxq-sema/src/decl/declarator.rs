//! The types that declarators derive: pointers, references, arrays and functions. [dcl.meaning]

use cxxq_syntax::hir::{Derivation, ExceptionSpecifier};

use super::{DeclarationProblem, Inventing};
use crate::consteval;
use crate::lookup::Context;
use crate::prelude::*;

fn invalid<T>(what: &'static str, ty: Type) -> Outcome<T> {
    Err(DeclarationProblem::InvalidDerivation { what, ty }.into())
}

impl Checker<'_> {
    pub(crate) fn declarator_type(&mut self, base: Type, declarator: &hir::Declarator) -> Outcome<Type> {
        if declarator.derivations.is_empty() && declarator.attributes.is_empty() {
            return Ok(base);
        }
        let place = declarator.name.as_ref().map_or(declarator.span, |name| name.last.at.into());
        let base = self.at(place, |this| this.with_type_attributes(base, &declarator.attributes))?;
        self.derive(base, &declarator.derivations, place)
    }

    pub(crate) fn derive(&mut self, base: Type, derivations: &[Derivation], span: Span) -> Outcome<Type> {
        let mut ty = base;
        for (index, derivation) in derivations.iter().enumerate() {
            ty = self.at(span, |this| this.derive_once(ty, derivation, index > 0, span))?;
        }
        Ok(ty)
    }

    /// `written` says that `ty` comes from the same declarator, so that references do not collapse.
    fn derive_once(&mut self, ty: Type, derivation: &Derivation, written: bool, span: Span) -> Outcome<Type> {
        match derivation {
            Derivation::Pointer(_) if ty.is_reference() || ty.is_qualified_function() => invalid("a pointer to", ty),
            Derivation::Pointer(cv) => Ok(ty.pointer().qualified(*cv)),
            Derivation::LvalueReference | Derivation::RvalueReference
                if ty.is_void() || ty.is_qualified_function() || written && ty.is_reference() =>
            {
                invalid("a reference to", ty)
            }
            Derivation::LvalueReference => Ok(ty.lvalue_reference()),
            Derivation::RvalueReference => Ok(ty.rvalue_reference()),
            Derivation::MemberPointer(..) if ty.is_reference() || ty.is_void() => {
                invalid("a pointer to a member of type", ty)
            }
            Derivation::MemberPointer(qualifier, cv) => {
                Ok(ty.member_pointer(self.member_pointer_class(qualifier)?).qualified(*cv))
            }
            Derivation::Array(bound) => {
                if ty.is_reference()
                    || ty.is_void()
                    || ty.is_function()
                    || matches!(ty.kind(), TypeKind::Array(_, Bound::Unknown))
                {
                    return invalid("an array of", ty);
                }
                Ok(ty.array(
                    bound
                        .as_deref()
                        .map_or(Ok(Bound::Unknown), |bound| self.at(bound.span, |this| this.bound(bound)))?,
                ))
            }
            Derivation::Function(function) => self.scoped(|this| {
                let parameters = this.declare_parameters(function, Inventing::No)?;
                let result = this.function_result(ty, function)?;
                let noexcept = this.exception_specification(function.exceptions.as_ref(), span)?;
                let noexcept = if this.since(Edition::Cxx17) { noexcept } else { Noexcept::No };
                Ok(FunctionTypeData { noexcept, ..parameters.function_type(result, function) }.into_type())
            }),
        }
    }

    /// The class need not be complete. [dcl.mptr]
    fn member_pointer_class(&mut self, qualifier: &hir::Qualifier) -> Outcome<Type> {
        let last = qualifier.segments.last().map(|segment| Span::from(segment.at));
        let context = self.qualifier_with(qualifier, None, |this, ty, span| {
            if Some(span) == last { Ok(Context::Dependent(ty)) } else { this.context_of(ty, span) }
        })?;
        match context {
            Some(Context::Dependent(ty)) if ty.is_class() || ty.is_dependent() => Ok(ty),
            Some(Context::Dependent(ty)) => Err(DeclarationProblem::NotAClass { ty }.into()),
            _ => Err(DeclarationProblem::MissingType {}.into()),
        }
    }

    /// The result of a function whose specifiers and outer declarator give `leading`. [dcl.fct]
    pub(super) fn function_result(&mut self, leading: Type, function: &hir::FunctionDeclarator) -> Outcome<Type> {
        let result = match &function.trailing_return {
            Some(_) if leading != Type::auto() => {
                return Err(DeclarationProblem::TrailingReturn {}.into());
            }
            Some(trailing) => self.type_id(trailing)?,
            None => leading,
        };
        if result.is_array() || result.is_function() { invalid("a function that returns", result) } else { Ok(result) }
    }

    /// [dcl.array]
    fn bound(&mut self, syntax: &hir::Expr) -> Outcome<Bound> {
        let may_vary = !self.substituting && (self.body.is_some() || self.in_parameter);
        let evaluated = !self.unevaluated || !may_vary;
        let expr = self.evaluating(evaluated, |this| this.expr(syntax))?;
        if expr.value_dependent {
            return Ok(Bound::Dependent(BoxedArg::intern(self.dependent_value(&expr, syntax.span)?)));
        }
        let expr = self.contextually_converted(expr, "an integer", |ty| ty.is_integral() || ty.is_unscoped_enum())?;
        self.record(&expr);
        let bound = match consteval::evaluate(self.db, &expr, self.source) {
            Err(failure) if may_vary && !failure.hard => {
                return self.extension(DeclarationProblem::VariableBound {}, syntax.span).map(|()| Bound::Variable);
            }
            Err(failure) if !failure.hard && !self.substituting => {
                let folded = consteval::fold(self.db, &expr).and_then(|it| it.as_integer()).ok_or(failure)?;
                self.extension(DeclarationProblem::FoldedBound {}, syntax.span)?;
                folded
            }
            value => value?.as_integer().unwrap_or_default(),
        };
        match bound {
            ..0 => Err(DeclarationProblem::NegativeBound { bound }.into()),
            0 if self.substituting => Err(DeclarationProblem::ZeroBound {}.into()),
            0 => self.extension(DeclarationProblem::ZeroBound {}, syntax.span).map(|()| Bound::Known(0)),
            _ if bound >> (u32::from(self.db.target.pointer_size) * 8 - 1) != 0 => {
                Err(DeclarationProblem::HugeBound { bound }.into())
            }
            _ => Ok(Bound::Known(bound as u64)),
        }
    }

    /// [except.spec]
    pub(super) fn exception_specification(
        &mut self,
        specifier: Option<&ExceptionSpecifier>,
        span: Span,
    ) -> Outcome<Noexcept> {
        match specifier {
            None => Ok(Noexcept::No),
            Some(ExceptionSpecifier::Noexcept(None)) => Ok(Noexcept::Yes),
            Some(ExceptionSpecifier::Noexcept(Some(condition))) => Ok(match self.constant_flag(condition)? {
                Ok(true) => Noexcept::Yes,
                Ok(false) => Noexcept::No,
                Err(dependent) => {
                    Noexcept::Dependent(BoxedArg::intern(self.dependent_value(&dependent, condition.span)?))
                }
            }),
            Some(ExceptionSpecifier::Dynamic(types, _)) if types.is_empty() => Ok(Noexcept::Yes),
            Some(ExceptionSpecifier::Dynamic(_, span)) if self.since(Edition::Cxx17) && self.in_user_code() => {
                self.fail(DeclarationProblem::DynamicExceptions {}, *span)
            }
            Some(ExceptionSpecifier::Dynamic(types, _)) => self.exception_types(types, span).map(|_| Noexcept::No),
        }
    }
}
