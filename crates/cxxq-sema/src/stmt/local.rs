//! Declaration statements, of every kind. Variables are in `variable`, and names with linkage in `linkage`. [stmt.dcl]

use cxxq_syntax::hir::{DeclarationKind, Derivation, TypeSpecifier};

use super::StatementProblem;
use crate::decl::{self, DeclarationProblem};
use crate::lookup::{Filter, Found, segment_name};
use crate::prelude::*;

/// The names that a declarator declares.
pub(super) fn names_of(declarator: &hir::InitDeclarator) -> impl Iterator<Item = hir::Identifier> {
    decl::declared_identifier(&declarator.declarator).into_iter().chain(declarator.bindings.iter().flatten().copied())
}

/// Where the errors of a declarator are shown: at its first name, if it has one.
pub(super) fn place_of(declarator: &hir::InitDeclarator) -> Span {
    names_of(declarator).next().map_or(declarator.declarator.span, |name| name.at.into())
}

fn declares_function(base: Type, init: &hir::InitDeclarator) -> bool {
    init.declarator.derivations.last().map_or(base.is_function(), |last| matches!(last, Derivation::Function(_)))
}

impl Checker<'_> {
    pub(super) fn block_declaration(&mut self, declaration: &hir::Declaration) -> Outcome<Stmt> {
        if !declaration.templates.is_empty() {
            return Err(StatementProblem::LocalTemplate {}.into());
        }
        match &declaration.kind {
            DeclarationKind::Simple(simple) => return self.simple_declaration(simple, declaration.span),
            DeclarationKind::Alias { name, ty, attributes } => {
                let ty = self.aliased_type(ty, attributes).inspect_err(|_| self.bind(name.text, Found::Failed))?;
                self.declare(name.text, Found::Type(ty), name.at.into());
            }
            DeclarationKind::Using(declarators) => {
                declarators.iter().try_for_each(|it| self.block_using_declarator(it))?
            }
            DeclarationKind::UsingEnum(path) => {
                let owner = self.enum_path(path)?;
                decl::enumerators_of(self.db, owner)?
                    .for_each(|(name, it)| self.declare(name, Found::Enumerator(it), path.span));
            }
            DeclarationKind::UsingNamespace(path) => {
                let meaning = Found::Namespace(self.namespace_path(path)?);
                self.locals.push(LocalName { name: None, meaning });
            }
            DeclarationKind::NamespaceAlias { name, target } => {
                let namespace = self.namespace_path(target)?;
                self.declare(name.text, Found::Namespace(namespace), name.at.into());
            }
            DeclarationKind::StaticAssert { condition, message } => {
                self.static_assertion(condition, message.as_ref())?
            }
            DeclarationKind::Empty => self.declare_local_labels(declaration.span)?,
            DeclarationKind::Concept { .. } | DeclarationKind::Error => return self.syntax_error(declaration.span),
        }
        Ok(Stmt::Empty)
    }

    /// [namespace.udecl]
    fn block_using_declarator(&mut self, declarator: &hir::UsingDeclarator) -> Outcome<()> {
        let (name, at) = (segment_name(&declarator.path.last), Span::from(declarator.path.last.at));
        let failed = LocalName { name: Some(name), meaning: Found::Failed };
        for meaning in self.using_declarator(declarator, None).inspect_err(|_| self.locals.push(failed))? {
            match (name, meaning) {
                (_, Found::Functions(functions)) => self.declare_functions(name, functions, at),
                (Name::Identifier(name), Found::Variable(_) | Found::Enumerator(_) | Found::Tag(_)) => {
                    self.declare(name, meaning, at)
                }
                _ => self.locals.push(LocalName { name: Some(name), meaning }),
            }
        }
        Ok(())
    }

    pub(super) fn simple_declaration(&mut self, simple: &hir::SimpleDeclaration, span: Span) -> Outcome<Stmt> {
        let specifiers = &simple.specifiers;
        if let (TypeSpecifier::Class(class), []) = (&specifiers.ty, &simple.declarators[..]) {
            match class.name.as_ref().map(|path| segment_name(&path.last)) {
                None => return self.anonymous_union(specifiers),
                Some(Name::Identifier(name))
                    if !class.is_definition
                        && self.innermost_scope_meaning(Name::Identifier(name), Filter::Types).is_none() =>
                {
                    self.declare_class_by_mention(name);
                    return Ok(Stmt::Empty);
                }
                _ => {}
            }
        }
        if let TypeSpecifier::Name { path, .. } = &specifiers.ty
            && self.lacks_typename(&specifiers.ty) == Ok(true)
        {
            self.complain(crate::check::FormProblem::MissingTypename { name: segment_name(&path.last) }, path.span);
        }
        let base = self.specifiers_type(specifiers).inspect_err(|_| {
            simple.declarators.iter().for_each(|it| self.bind_all(it, Found::Failed));
            simple.declarators.iter().for_each(|it| self.check_orphaned_initializer(it.initializer.as_ref()));
        })?;
        if self.in_user_code() && !self.is_instantiating() {
            let is_function = |index: usize| declares_function(base, &simple.declarators[index]);
            self.check_specifiers(simple, crate::check::Place::Block, is_function);
        }
        let (mut statements, mut deduced) = (Vec::new(), None);
        for (slot, declarator) in simple.declarators.iter().enumerate() {
            self.recover(place_of(declarator), |this| {
                if specifiers.flags.contains(SpecifierFlags::TYPEDEF) {
                    return this.block_typedef(base, declarator);
                }
                this.check_declared_kind(base, specifiers, declarator)?;
                let is_function = declares_function(base, declarator);
                if is_function || specifiers.flags.contains(SpecifierFlags::EXTERN) {
                    return this.declaration_with_linkage(span, slot, is_function, declarator);
                }
                let init = |this: &mut Self| this.initializer(declarator.initializer.as_ref());
                let own = this.local_variable(base, specifiers, declarator, init, &mut statements)?;
                deduced = deduced.or(own);
                match (deduced, own) {
                    (Some(first), Some(second)) if first != second && !this.env.dependent => {
                        Err(DeclarationProblem::InconsistentAuto { first, second }.into())
                    }
                    _ => Ok(()),
                }
            });
        }
        Ok(Stmt::Sequence(statements.into()))
    }

    fn block_typedef(&mut self, base: Type, declarator: &hir::InitDeclarator) -> Outcome<()> {
        let ty = self
            .declarator_type(base, &declarator.declarator)
            .inspect_err(|_| self.bind_all(declarator, Found::Failed))?;
        names_of(declarator).for_each(|name| self.declare(name.text, Found::Type(ty), place_of(declarator)));
        Ok(())
    }

    /// Only a function has the name of an operator, and no template argument makes a function of a variable.
    /// [over.oper.general], [temp.spec.general]
    fn check_declared_kind(&self, base: Type, specifiers: &hir::Specifiers, init: &hir::InitDeclarator) -> Outcome<()> {
        let is_function = declares_function(base, init);
        if let Some(name @ (Name::Operator(_) | Name::LiteralOperator(_))) =
            init.declarator.name.as_ref().map(|path| segment_name(&path.last))
            && !is_function
            && !base.is_dependent()
        {
            return Err(crate::overload::OverloadProblem::NotAFunction { name }.into());
        }
        if is_function && init.declarator.derivations.is_empty() && self.is_template_parameter(specifiers) {
            return Err(DeclarationProblem::InvalidDerivation { what: "a variable of type", ty: base }.into());
        }
        Ok(())
    }

    fn is_template_parameter(&self, specifiers: &hir::Specifiers) -> bool {
        let TypeSpecifier::Name { path, .. } = &specifiers.ty else { return false };
        let Name::Identifier(name) = segment_name(&path.last) else { return false };
        path.qualifier.is_empty() && matches!(self.lookup_local(name), Found::Argument(_))
    }

    /// The initializer of a variable whose type has an error may hold mistakes of its own.
    fn check_orphaned_initializer(&mut self, initializer: Option<&hir::Initializer>) {
        match initializer {
            Some(hir::Initializer::Equals(value) | hir::Initializer::Braces(value)) => {
                self.check_for_their_own_sake([value])
            }
            Some(hir::Initializer::Parens(arguments, _)) => self.check_for_their_own_sake(arguments),
            None => {}
        }
    }
}
