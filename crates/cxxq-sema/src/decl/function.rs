//! The signature of a function. [dcl.fct]

use std::ops::RangeInclusive;

use cxxq_syntax::TokenKind;
use cxxq_syntax::hir::{Attribute, Derivation, SegmentName, SpecialDefinition, TypeSpecifier};

use super::{Inventing, Parameters, declarator_of, item};
use crate::class;
use crate::prelude::*;
use crate::template::{self, Templated};

/// Whether an `EntryKind::Declarator` declares a function.
pub(crate) fn is_function(db: &Db, decl: Decl) -> bool {
    if decl.flags.contains(ItemFlags::FUNCTION) || !matches!(decl.name, Some(Name::Identifier(_)) | None) {
        return true;
    }
    let Ok(item) = item(db, decl.item) else { return false };
    let kind = |offset: isize| item.head.get((decl.at.0 as usize).wrapping_add_signed(offset)).map(|token| token.kind);
    match (kind(-1), kind(1)) {
        (_, Some(TokenKind::Eq | TokenKind::LBrace | TokenKind::LBracket | TokenKind::Colon))
            if !decl.flags.contains(ItemFlags::VIRTUAL) =>
        {
            false
        }
        (Some(before), Some(TokenKind::Semicolon | TokenKind::Comma))
            if !matches!(before, TokenKind::Identifier | TokenKind::Greater | TokenKind::RParen | TokenKind::Comma) =>
        {
            false
        }
        _ if decl.name.is_none() => false,
        _ => *declares_function(db, Source::head_of(decl), decl.slot),
    }
}

query!(fn declares_function(source: Source, slot: Slot) -> bool = |db, source, slot| compute_declares_function(db, source, slot) == Ok(true));

/// A dependent type never makes a function of what is not written as one, so the pattern decides. [temp.spec.general]
fn compute_declares_function(db: &Db, source: Source, slot: Slot) -> Outcome<bool> {
    let scope = source.local_scope.map_or_else(|| super::pattern_scope(db, source.item), Ok)?;
    let entry =
        item(db, source.item)?.entries.iter().find(|entry| entry.kind == EntryKind::Declarator && entry.slot == slot);
    let decl = Decl::new(scope, entry.ok_or_else(Failure::silent)?);
    let (specifiers, declarator) = declarator_of(db, decl)?;
    match (declarator.declarator.derivations.last(), &specifiers.ty) {
        (Some(last), _) => Ok(matches!(last, Derivation::Function(_))),
        (None, TypeSpecifier::Name { .. } | TypeSpecifier::Typeof(_)) if !scope.is_dependent() => {
            super::check_head(db, decl, None, |checker, _| Ok(checker.specifiers_type(specifiers)?.is_function()))
                .result
        }
        _ => Ok(false),
    }
}

/// Whether it is a template, and not a specialization of one. Cheap: it needs no signature.
pub(crate) fn is_function_template(db: &Db, function: Function) -> bool {
    match function.origin {
        _ if function.args.is_some() => false,
        FunctionOrigin::Declared(decl) if !decl.is_out_of_line() => decl.flags.contains(ItemFlags::TEMPLATE),
        _ => {
            Templated::of(function).is_some_and(|it| template::parameters(db, it).is_ok_and(|it| !it.names.is_empty()))
        }
    }
}

/// What is written of a declared function or a lambda.
#[derive(Clone, Copy)]
pub(crate) enum FunctionSyntax<'db> {
    Declared(Decl, &'db hir::Specifiers, &'db hir::InitDeclarator),
    Lambda(LambdaSite, &'db hir::Lambda),
}

impl<'db> FunctionSyntax<'db> {
    /// `None` if it is declared through a typedef.
    pub(crate) fn declarator(self) -> Option<&'db hir::FunctionDeclarator> {
        match self {
            Self::Declared(_, _, init) => match init.declarator.derivations.last() {
                Some(Derivation::Function(function)) => Some(function),
                _ => None,
            },
            Self::Lambda(_, lambda) => Some(&lambda.function),
        }
    }

    pub(crate) fn parameters(self) -> &'db [hir::Parameter] {
        self.declarator().map_or(&[], |declarator| &declarator.parameters)
    }

    pub(crate) fn requires(self) -> Option<&'db hir::Expr> {
        match self {
            Self::Declared(_, _, init) => init.requires.as_ref(),
            Self::Lambda(_, lambda) => lambda.requires.as_ref(),
        }
    }

    pub(crate) fn flags(self) -> SpecifierFlags {
        match self {
            Self::Declared(_, specifiers, _) => specifiers.flags,
            Self::Lambda(_, lambda) => lambda.flags,
        }
    }

    pub(crate) fn has_explicit_object(self) -> bool {
        self.parameters().first().is_some_and(|first| first.specifiers.flags.contains(SpecifierFlags::THIS))
    }

    pub(crate) fn name_span(self) -> Span {
        match self {
            Self::Declared(decl, ..) => decl.at.into(),
            Self::Lambda(site, _) => site.span.start.into(),
        }
    }

    /// Where the specifiers of a placeholder in its return type are.
    pub(crate) fn result_specifiers(self) -> Option<&'db hir::Specifiers> {
        match (self.declarator().and_then(|it| it.trailing_return.as_ref()), self) {
            (Some(trailing), _) => Some(&trailing.specifiers),
            (None, Self::Declared(_, specifiers, _)) => Some(specifiers),
            (None, Self::Lambda(..)) => None,
        }
    }
}

pub(crate) fn function_syntax(db: &Db, function: Function) -> Outcome<FunctionSyntax<'_>> {
    match function.origin {
        FunctionOrigin::Declared(decl) | FunctionOrigin::ImplicitEquality(decl) => {
            declarator_of(db, decl).map(|(specifiers, init)| FunctionSyntax::Declared(decl, specifiers, init))
        }
        FunctionOrigin::Lambda(class)
        | FunctionOrigin::LambdaConversion(class)
        | FunctionOrigin::LambdaInvoker(class) => {
            super::lambda_of(db, class).map(|(site, lambda)| FunctionSyntax::Lambda(site, lambda))
        }
        FunctionOrigin::Special(..) | FunctionOrigin::Builtin(..) => Err(Failure::silent()),
    }
}

/// The environment around a function's parameters and body; it gives the function's access.
pub(crate) fn function_env(db: &Db, function: Function) -> Outcome<Env> {
    let outer = match function.origin {
        FunctionOrigin::Declared(decl) => super::own_env(db, decl, function.args)?,
        FunctionOrigin::Lambda(class) => template::parameters(db, Templated::Lambda(class))?.env_with(function.args),
        _ => super::scope_env(db, function.scope())?,
    };
    Ok(outer.push(FrameKind::Function(function)))
}

/// Checks some of what is written of a function, outside its body.
pub(crate) fn check_function<'db, T>(
    db: &'db Db,
    function: Function,
    check: impl FnOnce(&mut Checker<'db>, FunctionSyntax<'db>) -> Outcome<T>,
) -> Checked<T> {
    let (syntax, env) = match function_syntax(db, function).and_then(|syntax| Ok((syntax, function_env(db, function)?)))
    {
        Ok(prepared) => prepared,
        Err(failure) => return Err(function.site().into_iter().fold(failure, Failure::located)).into(),
    };
    let mut checker = match syntax {
        FunctionSyntax::Declared(decl, ..) => Checker {
            access_exempt: decl.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION) || is_explicit_specialization(decl),
            ..Checker::of_head(db, decl, env)
        },
        FunctionSyntax::Lambda(site, _) => Checker {
            this: site.this,
            sees_complete_class: site.sees_complete_class,
            ..Checker::new(db, site.source, env)
        },
    };
    let result = checker.at(syntax.name_span(), |this| {
        let _depth = template::Depth::enter(db, env)?;
        check(this, syntax)
    });
    checker.finish(result)
}

fn is_explicit_specialization(decl: Decl) -> bool {
    decl.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD) && !decl.flags.contains(ItemFlags::TEMPLATE)
}

impl Checker<'_> {
    /// Declares the parameters of the function being checked and, for a member, sets the type of `this`.
    pub(crate) fn enter_function(&mut self, syntax: FunctionSyntax<'_>) -> Outcome<Parameters> {
        let Some(declarator) = syntax.declarator() else { return Ok(Parameters::default()) };
        let parameters = self.declare_parameters(declarator, Inventing::Yes)?;
        self.enter_object(syntax);
        Ok(parameters)
    }

    pub(crate) fn enter_object(&mut self, syntax: FunctionSyntax<'_>) {
        if let (FunctionSyntax::Declared(decl, ..), Some(declarator)) = (syntax, syntax.declarator())
            && has_implicit_object(syntax)
        {
            let cv = if self.is_implicitly_const(syntax) { declarator.cv | Cv::CONST } else { declarator.cv };
            self.this = decl.scope.class().map(|class| class.ty().qualified(cv).pointer());
        }
    }

    /// In C++11 a constexpr member function is const. [diff.cpp11.dcl.dcl]
    fn is_implicitly_const(&self, syntax: FunctionSyntax<'_>) -> bool {
        let FunctionSyntax::Declared(decl, ..) = syntax else { return false };
        let defines_static = |name| {
            let members = super::entries_inside(self.db, decl.scope, name).unwrap_or_default();
            decl.is_out_of_line() && members.iter().any(|it| it.flags.contains(ItemFlags::STATIC))
        };
        !self.since(Edition::Cxx14)
            && syntax.flags().contains(SpecifierFlags::CONSTEXPR)
            && has_implicit_object(syntax)
            && decl
                .name
                .is_some_and(|name| !matches!(name, Name::Constructor | Name::Destructor) && !defines_static(name))
    }
}

/// As far as this declaration says: a definition outside the class does not repeat `static`.
fn has_implicit_object(syntax: FunctionSyntax<'_>) -> bool {
    let is_member = match syntax {
        FunctionSyntax::Declared(decl, ..) => {
            let is_allocation = matches!(
                decl.name,
                Some(Name::Operator(Operator::New | Operator::NewArray | Operator::Delete | Operator::DeleteArray))
            );
            decl.scope.class().is_some() && !decl.is_friend() && !is_allocation && decl.kind != EntryKind::Guide
        }
        FunctionSyntax::Lambda(..) => true,
    };
    is_member && !syntax.flags().contains(SpecifierFlags::STATIC) && !syntax.has_explicit_object()
}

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
                if let Some(condition) = &specifiers.explicit_condition {
                    flags.set(FunctionFlags::EXPLICIT, self.constant_flag(condition)? == Ok(true));
                }
                self.leading_type(decl, specifiers, &init.declarator)?
            }
            FunctionSyntax::Lambda(..) => Type::new(TypeKind::Placeholder(Placeholder::Auto)),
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
            (TypeSpecifier::None, _) if decl.kind == EntryKind::Guide => {
                Type::new(TypeKind::Placeholder(Placeholder::Auto))
            }
            (TypeSpecifier::None, _) if matches!(decl.name, Some(Name::Constructor | Name::Destructor)) => Type::VOID,
            _ => self.before_name(decl, |this| this.specifiers_type(specifiers))?,
        };
        self.derive(base, outer, decl.at.into())
    }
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
        flags.set(
            FunctionFlags::NORETURN,
            specifiers.attributes.iter().chain(&init.declarator.attributes).any(|it| *it == Attribute::NoReturn),
        );
    }
    flags
}

/// The least and greatest number of arguments, an explicit object included, from the syntax alone. `None` if unknown.
pub(crate) fn arity(db: &Db, function: Function) -> Option<RangeInclusive<usize>> {
    memoized_arity(db, function).clone()
}

query!(fn memoized_arity(function: Function) -> Option<RangeInclusive<usize>> = compute_arity);

fn compute_arity(db: &Db, function: Function) -> Option<RangeInclusive<usize>> {
    if !matches!(function.origin, FunctionOrigin::Declared(_) | FunctionOrigin::Lambda(_)) {
        return None;
    }
    let declarator = function_syntax(db, function).ok()?.declarator()?;
    let parameters = &declarator.parameters;
    if let [only] = &parameters[..]
        && only.declarator.name.is_none()
        && only.declarator.derivations.is_empty()
        && only.declarator.pack.is_none()
    {
        match only.specifiers.ty {
            TypeSpecifier::Fundamental(Fundamental::Void) => return Some(0..=0),
            TypeSpecifier::Name { .. } if !declarator.variadic => return Some(0..=1),
            _ => {}
        }
    }
    let is_open = declarator.variadic || parameters.iter().any(|it| it.declarator.pack.is_some());
    let least =
        parameters.iter().take_while(|it| it.default.is_none()).filter(|it| it.declarator.pack.is_none()).count();
    // An earlier declaration may supply the default arguments before this one's.
    let is_open_member = |decl: Decl| {
        decl.item.provenance == cxxq_outline::Provenance::User
            && !decl.scope.is_templated()
            && !decl.flags.contains(ItemFlags::HAS_FUNCTION_BODY)
    };
    let may_have_more = match function.class() {
        // So may the definition of a member, though not so as to make a default constructor.
        Some(_) => function.decl().is_some_and(is_open_member),
        None => parameters.iter().any(|it| it.default.is_some()),
    };
    let least = if may_have_more { least.min(usize::from(function.name() == Name::Constructor)) } else { least };
    Some(least..=if is_open { usize::MAX } else { parameters.len() })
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
