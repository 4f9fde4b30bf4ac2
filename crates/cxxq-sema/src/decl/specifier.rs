//! The type that a sequence of specifiers gives. [dcl.type]

use cxxq_syntax::hir::{SegmentName, TypeOrExpr, TypeSpecifier};

use super::DeclarationProblem;
use crate::builtin;
use crate::lookup::{Context, segment_name};
use crate::prelude::*;

impl Checker<'_> {
    /// It may be dependent, and may hold a placeholder.
    pub(crate) fn type_id(&mut self, ty: &hir::TypeId) -> Outcome<Type> {
        self.declared_type(&ty.specifiers, &ty.declarator)
    }

    /// A type-id where nothing can be deduced; `place` reads "a template argument".
    pub(crate) fn plain_type_id(&mut self, ty: &hir::TypeId, place: &'static str) -> Outcome<Type> {
        let resolved = self.type_id(ty)?;
        self.at(ty.span, |_| without_placeholder(resolved, place))
    }

    pub(crate) fn declared_type(
        &mut self,
        specifiers: &hir::Specifiers,
        declarator: &hir::Declarator,
    ) -> Outcome<Type> {
        let base = self.specifiers_type(specifiers)?;
        self.declarator_type(base, declarator)
    }

    pub(crate) fn specifiers_type(&mut self, specifiers: &hir::Specifiers) -> Outcome<Type> {
        self.at(specifiers.span, |this| {
            let mut ty = this.type_specifier(&specifiers.ty, specifiers.span)?;
            if specifiers.flags.contains(SpecifierFlags::COMPLEX) {
                ty = Type::new(TypeKind::Complex(ty));
            }
            Ok(this.with_type_attributes(ty, &specifiers.attributes)?.qualified(specifiers.cv))
        })
    }

    /// `C::C` is the constructor, where a function could be meant. [class.qual]
    fn named_type(&mut self, path: &hir::Path) -> Outcome<Type> {
        let ty = self.path_type(path)?;
        let repeats = path.qualifier.segments.last().is_some_and(|last| last.name == path.last.name);
        if let Some(class) = ty.class().filter(|_| repeats && !self.is_instantiating())
            && let Some(Context::Class(named)) = self.qualifier(&path.qualifier, None)?
            && (named.name(), named.scope) == (class.name(), class.scope)
        {
            return self.fail(DeclarationProblem::NamesConstructor { class }, path.last.at);
        }
        Ok(ty)
    }

    /// Whether the user's template names a member of an unknown specialization as a type, without saying so.
    pub(crate) fn lacks_typename(&mut self, specifier: &TypeSpecifier) -> Outcome<bool> {
        let TypeSpecifier::Name { path, typename_keyword: false } = specifier else { return Ok(false) };
        Ok(self.in_user_code()
            && self.env.dependent
            && !self.env.instantiated
            && matches!(self.qualifier(&path.qualifier, None)?, Some(Context::Dependent(_))))
    }

    fn type_specifier(&mut self, specifier: &TypeSpecifier, span: Span) -> Outcome<Type> {
        match specifier {
            TypeSpecifier::None => Err(DeclarationProblem::MissingType {}.into()),
            TypeSpecifier::Fundamental(fundamental) => Ok((*fundamental).into()),
            TypeSpecifier::Name { path, typename_keyword } => {
                let ty = if !typename_keyword && self.in_user_code() {
                    self.named_type(path)?
                } else {
                    self.path_type(path)?
                };
                let is_own_member = match (ty.kind(), &path.last.name) {
                    (TypeKind::DependentMember { name, .. }, SegmentName::Identifier(written)) => name == *written,
                    _ => false,
                };
                // Where the parser had to guess, a dependent name without `typename` is a value. [temp.res.general]
                if is_own_member && !typename_keyword && !path.qualifier.is_empty() {
                    self.correct_guess(path.last.at, cxxq_syntax::oracle::NameClass::Dependent);
                    if !self.since(Edition::Cxx20) && self.correction.is_none() && self.lacks_typename(specifier)? {
                        let name = segment_name(&path.last);
                        self.extension(crate::check::FormProblem::MissingTypename { name }, path.span)?;
                    }
                }
                Ok(ty)
            }
            TypeSpecifier::Placeholder { decltype, .. } => Ok(Type::new(TypeKind::Placeholder(if *decltype {
                Placeholder::DecltypeAuto
            } else {
                Placeholder::Auto
            }))),
            TypeSpecifier::Class(class) if class.is_definition => self.defined_class(class),
            TypeSpecifier::Class(class) => self.elaborated_class(class),
            TypeSpecifier::Enum(enumeration) => self.enum_specifier(enumeration),
            TypeSpecifier::Typeof(operand) => match &**operand {
                TypeOrExpr::Type(ty) => self.type_id(ty),
                TypeOrExpr::Expr(operand) => Ok(self.decltype(operand)?.without_reference()),
            },
            TypeSpecifier::Transform { which, operand } => match self.type_id(operand)? {
                ty if ty.is_dependent() => self.opaque_type(span),
                ty => builtin::transform_type(self.db, *which, ty),
            },
            TypeSpecifier::Atomic(operand) => Ok(Type::new(TypeKind::Atomic(self.type_id(operand)?))),
            &TypeSpecifier::BitInt { ref width, signed } => match self.constant_integer(width)? {
                None if self.in_parameter && self.in_user_code() => {
                    unsupported("a parameter that is a `_BitInt` of a dependent width")
                }
                None => self.opaque_type(span),
                Some(129..) => unsupported("a `_BitInt` of more than 128 bits"),
                Some(width) if width <= signed.into() => Err(builtin::BuiltinProblem::BitIntWidth { width }.into()),
                Some(width) => Ok(Fundamental::BitInt { width: width as u8, signed }.into()),
            },
            TypeSpecifier::Error => self.syntax_error(span),
        }
    }

    pub(crate) fn opaque_type(&mut self, span: Span) -> Outcome<Type> {
        Ok(Type::new(TypeKind::Opaque(self.fingerprint(span)?)))
    }
}

pub(crate) fn defines_type(specifiers: &hir::Specifiers) -> bool {
    match &specifiers.ty {
        TypeSpecifier::Class(class) => class.is_definition,
        TypeSpecifier::Enum(enumeration) => enumeration.enumerators.is_some(),
        _ => false,
    }
}

pub(crate) fn without_placeholder(ty: Type, place: &'static str) -> Outcome<Type> {
    if ty.has_placeholder() { Err(DeclarationProblem::MisplacedPlaceholder { place }.into()) } else { Ok(ty) }
}
