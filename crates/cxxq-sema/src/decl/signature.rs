//! The signature and the type of a function. [dcl.fct]

use cxxq_syntax::hir::{Attribute, Derivation, SegmentName, SpecialDefinition, TypeSpecifier};

use super::{FunctionSyntax, check_function, has_implicit_object};
use crate::class;
use crate::prelude::*;

pub(crate) fn signature(db: &Db, function: Function) -> Outcome<&Signature> {
    let checked = checked_signature(db, function);
    if function.args.is_some() {
        checked.immediate(Need::Signature(function))
    } else {
        checked.required(Need::Signature(function))
    }
}

query!(pub(crate) fn checked_signature(function: Function) -> Checked<Signature> = compute_signature);

fn compute_signature(db: &Db, function: Function) -> Checked<Signature> {
    match function.origin {
        FunctionOrigin::Special(..) | FunctionOrigin::ImplicitEquality(_) => {
            class::implicit_signature(db, function).into()
        }
        FunctionOrigin::Builtin(_, ty) => {
            let plain = FunctionType::intern(FunctionTypeData { noexcept: Noexcept::No, ..*ty });
            Ok(Signature { ty: plain, flags: FunctionFlags::empty(), required: ty.parameters.len() }).into()
        }
        FunctionOrigin::LambdaConversion(_) | FunctionOrigin::LambdaInvoker(_) => {
            super::lambda_pointer_signature(db, function).into()
        }
        FunctionOrigin::Declared(_) | FunctionOrigin::Lambda(_) => check_function(db, function, |checker, syntax| {
            checker.substituting = function.args.is_some();
            checker.written_signature(syntax)
        }),
    }
}

impl Checker<'_> {
    fn written_signature(&mut self, syntax: FunctionSyntax<'_>) -> Outcome<Signature> {
        let mut flags = specifier_flags(syntax);
        let leading = match syntax {
            FunctionSyntax::Declared(decl, specifiers, init) => {
                // It takes part in overload resolution. A library's function is taken to be always enabled.
                if self.in_user_code() && has_attribute(specifiers, init, &Attribute::EnableIf) {
                    return unsupported("the 'enable_if' attribute");
                }
                if let Some(condition) = &specifiers.explicit_condition {
                    flags.set(FunctionFlags::EXPLICIT, self.constant_flag(condition)? == Ok(true));
                }
                self.leading_type(decl, specifiers, &init.declarator)?
            }
            FunctionSyntax::Lambda(..) => Type::auto(),
        };
        let Some(declarator) = syntax.declarator() else {
            let ty = leading.function().ok_or_else(Failure::silent)?;
            flags.set(FunctionFlags::HAS_EXCEPTION_SPECIFIER, ty.noexcept != Noexcept::No);
            return Ok(Signature {
                ty: FunctionType::intern(FunctionTypeData { noexcept: Noexcept::No, ..*ty }),
                flags,
                required: ty.parameters.len(),
            });
        };
        let parameters = self.enter_function(syntax)?;
        let mut ty = parameters.function_type(self.function_result(leading, declarator)?, declarator);
        if let FunctionSyntax::Lambda(_, lambda) = syntax
            && has_implicit_object(syntax)
            && !lambda.flags.contains(SpecifierFlags::MUTABLE)
        {
            ty.cv = Cv::CONST;
        }
        if self.is_implicitly_const(syntax) {
            ty.cv |= Cv::CONST;
        }
        let is_required = |&index: &usize| {
            !parameters.types[index].is_expansion()
                && declarator.parameters[parameters.written[index]].default.is_none()
        };
        let required = (0..parameters.types.len()).rfind(is_required).map_or(0, |last| last + 1);
        Ok(Signature { ty: FunctionType::intern(ty), flags, required })
    }

    /// The type that the function declarator applies to.
    fn leading_type(
        &mut self,
        decl: Decl,
        specifiers: &hir::Specifiers,
        declarator: &hir::Declarator,
    ) -> Outcome<Type> {
        let outer = match &declarator.derivations[..] {
            [outer @ .., Derivation::Function(_)] => outer,
            all => all,
        };
        let base = match (&specifiers.ty, declarator.name.as_ref().map(|path| &path.last.name)) {
            (TypeSpecifier::None, Some(SegmentName::Conversion(target))) => return self.type_id(target),
            (TypeSpecifier::None, _) if decl.kind == EntryKind::Guide => Type::auto(),
            (TypeSpecifier::None, _) if matches!(decl.name, Some(Name::Constructor | Name::Destructor)) => Type::VOID,
            _ => self.before_name(decl, |this| this.specifiers_type(specifiers))?,
        };
        self.derive(base, outer, decl.at.into())
    }
}

fn has_attribute(specifiers: &hir::Specifiers, init: &hir::InitDeclarator, attribute: &Attribute) -> bool {
    specifiers.attributes.contains(attribute) || init.declarator.attributes.contains(attribute)
}

fn specifier_flags(syntax: FunctionSyntax<'_>) -> FunctionFlags {
    let (written, mut flags) = (syntax.flags(), FunctionFlags::empty());
    flags.set(FunctionFlags::IMPLICIT_OBJECT, has_implicit_object(syntax));
    flags.set(FunctionFlags::EXPLICIT_OBJECT, syntax.has_explicit_object());
    flags.set(FunctionFlags::EXPLICIT, written.contains(SpecifierFlags::EXPLICIT));
    flags.set(FunctionFlags::VIRTUAL, written.contains(SpecifierFlags::VIRTUAL));
    flags.set(FunctionFlags::CONSTEXPR, written.intersects(SpecifierFlags::CONSTEXPR | SpecifierFlags::CONSTEVAL));
    flags.set(FunctionFlags::CONSTEVAL, written.contains(SpecifierFlags::CONSTEVAL));
    flags.set(FunctionFlags::CONSTRAINED, syntax.requires().is_some());
    flags.set(FunctionFlags::HAS_EXCEPTION_SPECIFIER, syntax.declarator().is_some_and(|it| it.exceptions.is_some()));
    if let FunctionSyntax::Declared(_, specifiers, init) = syntax {
        flags.set(FunctionFlags::OVERRIDE, init.is_override);
        flags.set(FunctionFlags::FINAL, init.is_final);
        flags.set(FunctionFlags::PURE, init.definition == Some(SpecialDefinition::Pure));
        flags.set(FunctionFlags::DELETED, init.definition == Some(SpecialDefinition::Deleted));
        flags.set(FunctionFlags::DEFAULTED, init.definition == Some(SpecialDefinition::Defaulted));
        flags.set(FunctionFlags::NORETURN, has_attribute(specifiers, init, &Attribute::NoReturn));
    }
    flags
}

/// With its return type deduced and, since C++17, its `noexcept`.
pub(crate) fn function_type(db: &Db, function: Function) -> Outcome<Type> {
    let mut ty = *signature(db, function)?.ty;
    ty.result = super::return_type(db, function)?;
    if db.since(Edition::Cxx17) && super::is_noexcept(db, function)? {
        ty.noexcept = Noexcept::Yes;
    }
    Ok(ty.into_type())
}

/// Whether a call may be constant as far as its declaration goes: it is `constexpr`, a lambda or defaulted.
pub(crate) fn may_be_constexpr(db: &Db, function: Function) -> Outcome<bool> {
    Ok(match function.origin {
        FunctionOrigin::Lambda(_) | FunctionOrigin::LambdaConversion(_) | FunctionOrigin::LambdaInvoker(_) => {
            db.since(Edition::Cxx17)
        }
        _ => signature(db, function)?.is(FunctionFlags::CONSTEXPR | FunctionFlags::DEFAULTED),
    })
}
