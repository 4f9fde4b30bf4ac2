//! Which declarations are functions, what is written of one, and the environment that it is checked in. [dcl.fct]

use cxxq_syntax::TokenKind;
use cxxq_syntax::hir::{Derivation, TypeSpecifier};

use super::{Inventing, Parameters, declarator_of, item};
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

query!(
    fn declares_function(source: Source, slot: Slot) -> bool =
        |db, source, slot| compute_declares_function(db, source, slot) == Ok(true)
);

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
        FunctionOrigin::Declared(decl) if !decl.is_out_of_line() => decl.is_template(),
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

    /// `= default`, `= delete` or `= 0`.
    pub(crate) fn special_definition(self) -> Option<hir::SpecialDefinition> {
        if let Self::Declared(_, _, init) = self { init.definition } else { None }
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
        Err(failure) => return Err(failure.located_if_known(function.site())).into(),
    };
    let mut checker = match syntax {
        FunctionSyntax::Declared(decl, ..) => Checker {
            access_exempt: decl.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION) || decl.is_explicit_specialization(),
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
    pub(super) fn is_implicitly_const(&self, syntax: FunctionSyntax<'_>) -> bool {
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
pub(super) fn has_implicit_object(syntax: FunctionSyntax<'_>) -> bool {
    let is_member = match syntax {
        FunctionSyntax::Declared(decl, ..) => {
            let is_allocation = decl.name.is_some_and(is_allocation_or_deallocation);
            decl.scope.class().is_some() && !decl.is_friend() && !is_allocation && decl.kind != EntryKind::Guide
        }
        FunctionSyntax::Lambda(..) => true,
    };
    is_member && !syntax.flags().contains(SpecifierFlags::STATIC) && !syntax.has_explicit_object()
}
