//! Which specifiers each kind of declaration can have. [dcl.pre], [dcl.spec], [class.mem.general]

use cxxq_outline::Item;
use hir::{Derivation, SegmentName, TypeSpecifier};

use super::FormProblem;
use super::declarator::{check_declarator_list, check_declarator_parts};
use crate::decl::{self, DeclarationProblem, defines_type};
use crate::prelude::*;

pub(super) type Flags = SpecifierFlags;

const KEYWORDS: [(Flags, &str); 15] = [
    (Flags::TYPEDEF, "'typedef'"),
    (Flags::FRIEND, "'friend'"),
    (Flags::STATIC, "'static'"),
    (Flags::EXTERN, "'extern'"),
    (Flags::THREAD_LOCAL, "'thread_local'"),
    (Flags::MUTABLE, "'mutable'"),
    (Flags::REGISTER, "'register'"),
    (Flags::INLINE, "'inline'"),
    (Flags::VIRTUAL, "'virtual'"),
    (Flags::EXPLICIT, "'explicit'"),
    (Flags::CONSTEXPR, "'constexpr'"),
    (Flags::CONSTEVAL, "'consteval'"),
    (Flags::CONSTINIT, "'constinit'"),
    (Flags::THIS, "'this'"),
    (Flags::AUTO_STORAGE, "the storage class 'auto'"),
];

/// The first keyword of `flags`.
fn keyword(flags: Flags) -> Option<&'static str> {
    KEYWORDS.iter().find(|it| flags.contains(it.0)).map(|it| it.1)
}

/// Where a declaration stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Namespace,
    /// In a namespace, declaring a member of a class.
    OutOfLine,
    Class,
    Block,
}

/// What one declarator declares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Declared {
    Typedef,
    Function,
    Variable,
    Bindings,
}

/// The specifiers that it can have there, and how a message names it.
pub(super) fn allowed(declared: Declared, place: Place, flags: Flags) -> (Flags, &'static str) {
    let function = Flags::INLINE | Flags::CONSTEXPR | Flags::CONSTEVAL;
    let variable = Flags::THREAD_LOCAL | Flags::CONSTEXPR | Flags::CONSTINIT;
    let linkage = Flags::STATIC | Flags::EXTERN;
    match (declared, place) {
        (Declared::Typedef, _) => (Flags::TYPEDEF, "a typedef"),
        (Declared::Bindings, _) => (Flags::STATIC | Flags::THREAD_LOCAL, "structured bindings"),
        (Declared::Function, Place::Namespace) => (function | linkage, "a function of a namespace"),
        (Declared::Function, Place::OutOfLine) => (function, "a member function outside its class"),
        (Declared::Function, Place::Class) if flags.contains(Flags::FRIEND) => (function | Flags::FRIEND, "a friend"),
        (Declared::Function, Place::Class) => {
            (function | Flags::STATIC | Flags::VIRTUAL | Flags::EXPLICIT, "a member function")
        }
        (Declared::Function, Place::Block) => {
            (Flags::EXTERN | Flags::CONSTEXPR | Flags::CONSTEVAL, "a function declared in a block")
        }
        (Declared::Variable, Place::Namespace) => (variable | linkage | Flags::INLINE, "a variable of a namespace"),
        (Declared::Variable, Place::OutOfLine) => (variable | Flags::INLINE, "a static data member outside its class"),
        (Declared::Variable, Place::Class) if flags.contains(Flags::STATIC) => {
            (variable | Flags::STATIC | Flags::INLINE, "a static data member")
        }
        (Declared::Variable, Place::Class) => (Flags::MUTABLE, "a non-static data member"),
        (Declared::Variable, Place::Block) if flags.intersects(linkage | Flags::THREAD_LOCAL) => {
            (variable | linkage, "a variable of a block")
        }
        (Declared::Variable, Place::Block) => {
            (Flags::CONSTEXPR | Flags::REGISTER | Flags::AUTO_STORAGE, "an automatic variable")
        }
    }
}

/// Fails for the first keyword of `flags`, which `what` cannot have.
pub(crate) fn forbid(flags: Flags, what: &'static str) -> Outcome<()> {
    keyword(flags).map_or(Ok(()), |keyword| Err(FormProblem::Specifier { keyword, what }.into()))
}

fn check_keywords(flags: Flags, declared: Declared, place: Place) -> Outcome<()> {
    if flags.contains(Flags::FRIEND) && place == Place::Class && declared != Declared::Function {
        return Err(FormProblem::Friend { why: "is neither a class nor a function" }.into());
    }
    let (mut allowed, what) = allowed(declared, place, flags);
    if declared == Declared::Variable && place == Place::Namespace {
        // GNU's global register variables.
        allowed |= Flags::REGISTER;
    }
    forbid(flags - allowed, what)?;
    let constness = flags & (Flags::CONSTEXPR | Flags::CONSTEVAL | Flags::CONSTINIT);
    if let Some(first) = constness.iter().next()
        && let (Some(first), Some(second)) = (keyword(first), keyword(constness - first))
    {
        return Err(FormProblem::SpecifierPair { first, second }.into());
    }
    Ok(())
}

impl Checker<'_> {
    /// Records what is wrong with the form of a declaration. `is_function` tells that of the declarator at an index.
    pub(crate) fn check_specifiers(
        &mut self,
        simple: &hir::SimpleDeclaration,
        place: Place,
        is_function: impl Fn(usize) -> bool,
    ) {
        let specifiers = &simple.specifiers;
        if matches!(specifiers.ty, TypeSpecifier::Error) {
            return;
        }
        if simple.declarators.is_empty() {
            self.recover(specifiers.span, |this| this.check_without_declarator(specifiers, place));
        }
        self.recover(specifiers.span, |_| check_declarator_list(simple, &is_function));
        for (index, init) in simple.declarators.iter().enumerate() {
            let declared = match init.bindings {
                _ if specifiers.flags.contains(Flags::TYPEDEF) => Declared::Typedef,
                Some(_) => Declared::Bindings,
                None if is_function(index) => Declared::Function,
                None => Declared::Variable,
            };
            let span = init.declarator.name.as_ref().map_or(init.declarator.span, |name| name.last.at.into());
            self.recover(span, |this| {
                check_keywords(specifiers.flags, declared, place)?;
                this.check_declared_name(specifiers.flags, init, declared, place, span)?;
                this.check_specifiers_against_declarator(specifiers, init, declared, place, span)?;
                check_declarator_parts(specifiers.flags, init, declared, place)?;
                this.check_placeholder(specifiers, init, declared, span)?;
                this.check_parameter_lists(&init.declarator, declared == Declared::Function)
            });
        }
    }

    /// [dcl.pre]
    fn check_without_declarator(&mut self, specifiers: &hir::Specifiers, place: Place) -> Outcome<()> {
        let (flags, span) = (specifiers.flags, specifiers.span);
        if flags.contains(Flags::FRIEND) && place == Place::Class {
            return match specifiers.ty {
                TypeSpecifier::Placeholder { .. } => {
                    Err(DeclarationProblem::MisplacedPlaceholder { place: "a friend declaration" }.into())
                }
                _ if defines_type(specifiers) => Err(FormProblem::DefinesType { place: "a friend declaration" }.into()),
                _ => forbid(flags - Flags::FRIEND, "a friend"),
            };
        }
        let what = "a declaration without a declarator";
        let storage = Flags::TYPEDEF
            | Flags::STATIC
            | Flags::EXTERN
            | Flags::THREAD_LOCAL
            | Flags::REGISTER
            | Flags::AUTO_STORAGE;
        forbid(flags - storage, what)?;
        let has_name = match &specifiers.ty {
            TypeSpecifier::Class(class) if class.name.is_none() && !flags.contains(Flags::TYPEDEF) => {
                let is_hidden = is_internal_namespace(self.env.namespace);
                return match (class.key, place) {
                    (ClassKey::Struct | ClassKey::Class, Place::Class) if flags.is_empty() => {
                        self.extension(FormProblem::Malformed { what: "an anonymous struct is an extension" }, span)
                    }
                    (_, Place::Class) => forbid(flags, "an anonymous member"),
                    (ClassKey::Union, Place::Namespace) if !flags.contains(Flags::STATIC) && !is_hidden => {
                        Err(FormProblem::AnonymousUnionNotStatic {}.into())
                    }
                    (ClassKey::Union, _) => Ok(()),
                    _ => Err(FormProblem::DeclaresNothing {}.into()),
                };
            }
            TypeSpecifier::Class(class) => class.name.is_some(),
            TypeSpecifier::Name { .. } => self.specifiers_type(specifiers).map(|_| false)?,
            TypeSpecifier::Enum(it) => it.name.is_some() || it.enumerators.as_ref().is_some_and(|all| !all.is_empty()),
            _ => false,
        };
        match keyword(flags).or((!specifiers.cv.is_empty()).then_some("a cv-qualifier")) {
            _ if !has_name => self.extension(FormProblem::DeclaresNothing {}, span),
            Some(keyword) => self.extension(FormProblem::Specifier { keyword, what }, span),
            None => Ok(()),
        }
    }

    fn check_declared_name(
        &mut self,
        flags: Flags,
        init: &hir::InitDeclarator,
        declared: Declared,
        place: Place,
        span: Span,
    ) -> Outcome<()> {
        let name = init.declarator.name.as_ref().map(|path| &path.last.name);
        if let Some(SegmentName::Conversion(target)) = name
            && matches!(target.specifiers.ty, TypeSpecifier::Placeholder { .. })
            && !self.since(Edition::Cxx14)
        {
            return Err(FormProblem::NeedsEdition { what: "a deduced return type", edition: "C++14" }.into());
        }
        let qualifier = init.declarator.name.as_ref().and_then(|path| path.qualifier.segments.first());
        if qualifier.is_some_and(|it| matches!(it.name, SegmentName::Decltype(_))) && !flags.contains(Flags::FRIEND) {
            self.extension(FormProblem::Malformed { what: "a declared name cannot start with 'decltype'" }, span)?;
        }
        let is_special_name = name.is_some_and(|it| !matches!(it, SegmentName::Identifier(_)));
        if is_special_name && declared == Declared::Typedef {
            return Err(FormProblem::Malformed { what: "the name of a typedef must be an identifier" }.into());
        }
        if place == Place::Block && init.declarator.name.as_ref().is_some_and(|path| !path.qualifier.is_empty()) {
            return Err(
                FormProblem::Malformed { what: "a name that is declared in a block cannot be qualified" }.into()
            );
        }
        Ok(())
    }

    /// The specifiers that need a certain name, initializer or edition.
    fn check_specifiers_against_declarator(
        &mut self,
        specifiers: &hir::Specifiers,
        init: &hir::InitDeclarator,
        declared: Declared,
        place: Place,
        span: Span,
    ) -> Outcome<()> {
        let (flags, name) = (specifiers.flags, init.declarator.name.as_ref().map(|path| &path.last.name));
        if place == Place::Class
            && init.bit_width.is_some()
            && init.initializer.is_some()
            && !self.since(Edition::Cxx20)
        {
            self.extension(
                FormProblem::NeedsEdition { what: "an initializer of a bit-field", edition: "C++20" },
                span,
            )?;
        }
        if !matches!(
            (&specifiers.ty, name),
            (_, Some(SegmentName::Conversion(_))) | (TypeSpecifier::None, Some(SegmentName::Identifier(_)))
        ) {
            forbid(flags & Flags::EXPLICIT, "anything but a constructor or a conversion function")?;
        }
        if flags.contains(Flags::REGISTER) && self.since(Edition::Cxx17) {
            self.extension(FormProblem::Specifier { keyword: "'register'", what: "anything since C++17" }, span)?;
        }
        if declared == Declared::Variable && flags.contains(Flags::INLINE) && !self.since(Edition::Cxx17) {
            self.extension(FormProblem::NeedsEdition { what: "an inline variable", edition: "C++17" }, span)?;
        }
        if declared == Declared::Variable
            && flags.contains(Flags::CONSTEXPR | Flags::EXTERN)
            && init.initializer.is_none()
        {
            let name = Name::Identifier(decl::declared_identifier(&init.declarator).map_or(sym::EMPTY, |it| it.text));
            return Err(DeclarationProblem::ConstexprUninitialized { name }.into());
        }
        let has_function_part = init.declarator.derivations.iter().any(|it| matches!(it, Derivation::Function(_)));
        if has_function_part && defines_type(specifiers) {
            return self.fail(FormProblem::DefinesType { place: "a return type" }, specifiers.span);
        }
        Ok(())
    }
}

/// What a template head or a linkage specification asks of the declaration after it. [temp.pre], [dcl.link]
pub(super) fn check_item_form(
    item: &Item,
    declaration: &hir::Declaration,
    simple: &hir::SimpleDeclaration,
    place: Place,
) -> Outcome<()> {
    let what = match item.flags {
        flags if flags.contains(ItemFlags::EXTERN) && simple.specifiers.flags.contains(Flags::STATIC) => {
            "a declaration directly after a linkage specification cannot be static"
        }
        flags
            if flags.contains(ItemFlags::C_LINKAGE | ItemFlags::HAS_TEMPLATE_HEAD)
                && place == Place::Namespace
                && declaration.instantiation.is_none() =>
        {
            "a template cannot have C linkage"
        }
        _ if !declaration.templates.is_empty() && simple.declarators.iter().any(|it| it.bindings.is_some()) => {
            "structured bindings cannot be a template"
        }
        _ => return Ok(()),
    };
    Err(FormProblem::Malformed { what }.into())
}
