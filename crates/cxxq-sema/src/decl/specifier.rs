//! The type that a sequence of specifiers gives. [dcl.type]

use cxxq_outline::{Entry, ItemParent};
use cxxq_syntax::hir::{SegmentName, TypeOrExpr, TypeSpecifier};

use super::DeclarationProblem;
use crate::lookup::{Filter, Found, LookupProblem, segment_name};
use crate::prelude::*;
use crate::{builtin, class};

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
            && matches!(self.qualifier(&path.qualifier, None)?, Some(crate::lookup::Context::Class(named)) if named.name() == class.name() && named.scope == class.scope)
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
            && matches!(self.qualifier(&path.qualifier, None)?, Some(crate::lookup::Context::Dependent(_))))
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

    /// [dcl.type.decltype]
    pub(crate) fn decltype(&mut self, operand: &hir::Expr) -> Outcome<Type> {
        let outer = self.decltype_operand.replace(top_operand(operand).span);
        let expr = self.unevaluated(|this| {
            let expr = this.expr(operand)?;
            this.at(operand.span, |this| this.resolved(expr))
        });
        self.decltype_operand = outer;
        let expr = expr?;
        match expr.kind {
            ExprKind::Local { local, .. } => Ok(local.ty),
            _ if expr.value_dependent => self.opaque_type(operand.span),
            ExprKind::Constant(_) if let hir::ExprKind::Name(path) = &operand.kind => {
                Ok(self.parameter_type(path).unwrap_or(expr.ty))
            }
            _ => declared_type_of(self.db, &expr),
        }
    }

    /// The declared type of the non-type template parameter that `path` names.
    fn parameter_type(&self, path: &hir::Path) -> Option<Type> {
        let SegmentName::Identifier(name) = path.last.name else { return None };
        match self.lookup_local(name) {
            _ if !path.qualifier.is_empty() => None,
            Found::Argument(TemplateArg::Value(ty, _)) => Some(ty),
            Found::Element { current, .. } if let TemplateArg::Value(ty, _) = *current => Some(ty),
            _ => None,
        }
    }

    /// The entry of that kind which the item itself has for the specifier at `span`.
    fn own_entry(&self, kind: EntryKind, span: Span) -> Outcome<Option<(Scope, Entry)>> {
        let Some(source) = self.source.filter(|source| source.part == Part::Head && self.body.is_none()) else {
            return Ok(None);
        };
        let entries = &super::item(self.db, source.item)?.entries;
        let Some(&entry) =
            entries.iter().find(|entry| entry.kind == kind && (span.start..span.end).contains(&entry.at))
        else {
            return Ok(None);
        };
        let scope = match source.local_scope {
            Some(scope) => scope,
            None if matches!(source.item.parent, ItemParent::Namespace(_)) => {
                super::pattern_scope(self.db, source.item)?
            }
            None => Scope::Class(self.env.classes().next().ok_or_else(Failure::silent)?),
        };
        Ok(Some((scope, entry)))
    }

    /// Makes an item of the declaration at `span`, inside a block or a type.
    pub(crate) fn local_declarations(&self, span: Span, kind: EntryKind) -> Outcome<SmallVec<[Decl; 1]>> {
        let (scope, site) = (self.block_scope(span)?, self.site(span).ok_or_else(Failure::silent)?);
        let entries = super::local_item(self.db, site)?.entries.iter();
        let all = entries.filter(|entry| entry.kind == kind).map(|entry| Decl::new(scope, entry));
        Ok(all.inspect(|&decl| self.note(span.start, Meaning::Declared(decl))).collect())
    }

    fn local_declaration(&self, span: Span, kind: EntryKind) -> Outcome<Decl> {
        self.local_declarations(span, kind)?.first().copied().map_or_else(|| self.syntax_error(span), Ok)
    }

    fn defined_class(&mut self, specifier: &hir::ClassSpecifier) -> Outcome<Type> {
        if let Some((scope, entry)) = self.own_entry(EntryKind::Class, specifier.span)? {
            return Ok(class::declared_class(self.db, Decl::new(scope, &entry))?.ty());
        }
        if let Some(class) = self.foreseen_class(specifier) {
            self.report.needs.push((Need::Class(class), self.site(specifier.span)));
            return Ok(class.ty());
        }
        if let (Some(path), Some(source)) = (&specifier.name, self.source)
            && !path.qualifier.is_empty()
            && super::tokens(self.db, source.item, source.part)?[specifier.span.range().end..]
                .iter()
                .any(|token| Name::Identifier(token.text) == segment_name(&path.last))
        {
            return unsupported("the use of a local class's nested class that is defined outside that class");
        }
        let decl = self.local_declaration(specifier.span, EntryKind::Class)?;
        let class = class::declared_class(self.db, decl)?;
        if let Some(name) = decl.identifier() {
            let forward = self.innermost_scope_meaning(Name::Identifier(name), Filter::Types);
            if matches!(forward, Some(Found::Tag(ty)) if ty.class().is_some_and(|it| it.tag == Tag::Named(name))) {
                return unsupported("a local class that uses what is declared in terms of it before its definition");
            }
            self.declare(name, Found::Tag(class.ty()), specifier.name.as_ref().map_or(specifier.span, |it| it.span));
        }
        self.report.needs.push((Need::Class(class), self.site(specifier.span)));
        Ok(class.ty())
    }

    /// [dcl.type.elab]
    fn elaborated_class(&mut self, specifier: &hir::ClassSpecifier) -> Outcome<Type> {
        let Some(path) = &specifier.name else { return self.syntax_error(specifier.span) };
        let ty = match self.elaborated_type(path)? {
            Some(ty) => ty,
            None => {
                let SegmentName::Identifier(name) = path.last.name else { return self.syntax_error(path.span) };
                return Ok(self.declare_class_by_mention(name));
            }
        };
        match ty.class() {
            None if ty.is_dependent() => Ok(ty),
            None => self.fail(DeclarationProblem::NotAClass { ty }, path.last.at),
            Some(class) if self.in_user_code() && class::has_other_key(self.db, class, specifier.key) => {
                self.fail(DeclarationProblem::WrongClassKey { ty }, path.last.at)
            }
            Some(_) => Ok(ty),
        }
    }

    /// `struct X` declares `X` in the nearest namespace or block, if nothing else has. [basic.scope.pdecl]
    pub(crate) fn declare_class_by_mention(&mut self, name: Symbol) -> Type {
        if self.body.is_none() {
            return Class::new(Scope::Namespace(self.lexical.unwrap_or(self.env.namespace)), Tag::Named(name)).ty();
        }
        let ty = Class::new(Scope::Block(self.env), Tag::Named(name)).ty();
        self.bind(name, Found::Tag(ty));
        ty
    }

    /// `None` if the name is a plain identifier that is not declared.
    fn elaborated_type(&mut self, path: &hir::Path) -> Outcome<Option<Type>> {
        let name = segment_name(&path.last);
        self.at(path.last.at, |this| {
            let context = this.qualifier(&path.qualifier, None)?;
            let resolution = this.lookup_in(context, name, Filter::Types)?;
            this.note_found(path.last.at, resolution.found);
            match resolution.found {
                Found::Nothing if context.is_none() && path.last.arguments.is_none() => Ok(None),
                Found::Nothing => Err(crate::lookup::not_found(context, name)),
                // `typedef struct S S;` declares both, and this finds the class. [dcl.typedef]
                Found::Alias(alias)
                    if let Ok(ty) = super::alias_type(this.db, alias, None)
                        && ty.class().is_some_and(|it| {
                            it.name() == alias.identifier() && it.args.is_none() && it.scope == alias.scope
                        }) =>
                {
                    Ok(Some(ty.unqualified()))
                }
                Found::Type(ty)
                    if ty.class().is_some_and(|it| {
                        it.name().map(Name::Identifier) == Some(name) && matches!(it.scope, Scope::Block(_))
                    }) =>
                {
                    Ok(Some(ty.unqualified()))
                }
                Found::Alias(_)
                | Found::Type(_)
                | Found::Argument(TemplateArg::Type(_))
                | Found::Template(TemplateName::Alias(_)) => Err(DeclarationProblem::ElaboratedAlias { name }.into()),
                Found::Template(_) if path.last.arguments.is_none() => {
                    Err(LookupProblem::NeedsArguments { name }.into())
                }
                _ => this.found_type(&resolution, &path.last).map(Some),
            }
        })
    }

    fn enum_specifier(&mut self, specifier: &hir::EnumSpecifier) -> Outcome<Type> {
        if let Some((scope, entry)) = self.own_entry(EntryKind::Enum, specifier.span)? {
            return Ok(super::declared_enum(self.db, Decl::new(scope, &entry)).ty());
        }
        let is_declaration = specifier.enumerators.is_some() || specifier.underlying.is_some() || specifier.scoped;
        if let (Some(path), false) = (&specifier.name, is_declaration) {
            return match self.elaborated_type(path)? {
                Some(ty) if ty.is_enum() || ty.is_dependent() => Ok(ty),
                Some(ty) => self.fail(DeclarationProblem::NotAnEnum { ty }, path.last.at),
                None => self.fail(LookupProblem::Undeclared { name: segment_name(&path.last) }, path.last.at),
            };
        }
        let decl = self.local_declaration(specifier.span, EntryKind::Enum)?;
        let owner = super::declared_enum(self.db, decl);
        if let Some(name) = decl.identifier() {
            let is_defined = |earlier: Enum| {
                let decl = super::enum_declaration(self.db, earlier).clone();
                decl.and_then(|it| super::enum_specifier(self.db, it)).is_ok_and(|it| it.enumerators.is_some())
            };
            match self.innermost_scope_meaning(Name::Identifier(name), Filter::Types) {
                Some(Found::Tag(earlier))
                    if earlier.enumeration().is_some_and(|it| specifier.enumerators.is_none() || !is_defined(it)) =>
                {
                    self.bind(name, Found::Tag(owner.ty()))
                }
                _ => self.declare(name, Found::Tag(owner.ty()), specifier.span),
            }
        }
        for (slot, enumerator) in (0..).zip(specifier.enumerators.iter().flatten()).filter(|_| !specifier.scoped) {
            self.declare(
                enumerator.name.text,
                Found::Enumerator(Enumerator { owner, slot: Slot(slot) }),
                enumerator.name.at.into(),
            );
        }
        self.report.needs.push((Need::Enum(owner), self.site(specifier.span)));
        Ok(owner.ty())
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

/// The operand of `decltype` within any parentheses and to the right of any commas.
fn top_operand(operand: &hir::Expr) -> &hir::Expr {
    match &operand.kind {
        hir::ExprKind::Paren(inner)
        | hir::ExprKind::Binary { operator: hir::BinaryOperator::Comma, right: inner, .. } => top_operand(inner),
        _ => operand,
    }
}

/// What `decltype` gives for a checked expression.
pub(crate) fn declared_type_of(db: &Db, expr: &Expr) -> Outcome<Type> {
    Ok(match &expr.kind {
        ExprKind::Local { local, .. } => local.ty,
        ExprKind::Variable(variable) => super::variable_info(db, *variable)?.ty,
        ExprKind::Field { field, .. } | ExprKind::BareField(field) => super::field_info(db, *field)?.ty,
        ExprKind::StaticMember { member, .. } => declared_type_of(db, member)?,
        ExprKind::Binding { declared, .. } => *declared,
        ExprKind::Function(_) => expr.ty,
        _ => expr.reference_type(),
    })
}
