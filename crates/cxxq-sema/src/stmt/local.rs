//! Declaration statements: which kind each declarator is, and the names that the others bring. [stmt.dcl]

use cxxq_syntax::hir::{DeclarationKind, Derivation, TypeSpecifier};

use super::StatementProblem;
use crate::decl::{self, DeclarationProblem};
use crate::lookup::{Filter, Found, segment_name};
use crate::prelude::*;

/// The names that a declarator declares.
pub(super) fn names_of(declarator: &hir::InitDeclarator) -> impl Iterator<Item = hir::Identifier> {
    decl::declared_identifier(&declarator.declarator).into_iter().chain(declarator.bindings.iter().flatten().copied())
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
            DeclarationKind::Alias { name, ty, .. } => {
                let ty = self
                    .plain_type_id(ty, "a typedef or an alias")
                    .inspect_err(|_| self.bind(name.text, Found::Failed))?;
                self.declare(name.text, Found::Type(ty), name.at.into());
            }
            DeclarationKind::Using(declarators) => {
                for declarator in declarators {
                    let name = Some(segment_name(&declarator.path.last));
                    let targets = self
                        .using_declarator(declarator, None)
                        .inspect_err(|_| self.locals.push(LocalName { name, meaning: Found::Failed }))?;
                    for meaning in targets {
                        match (name, meaning) {
                            (Some(name), Found::Functions(functions)) => {
                                self.declare_functions(name, functions, declarator.path.last.at.into())
                            }
                            (
                                Some(Name::Identifier(name)),
                                Found::Variable(_) | Found::Enumerator(_) | Found::Tag(_),
                            ) => self.declare(name, meaning, declarator.path.last.at.into()),
                            _ => self.locals.push(LocalName { name, meaning }),
                        }
                    }
                }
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
            DeclarationKind::Empty => {}
            DeclarationKind::Concept { .. } | DeclarationKind::Error => return self.syntax_error(declaration.span),
        }
        Ok(Stmt::Empty)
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
        let fail_names =
            |this: &mut Self, declarator| names_of(declarator).for_each(|name| this.bind(name.text, Found::Failed));
        if let TypeSpecifier::Name { path, .. } = &specifiers.ty
            && self.lacks_typename(&specifiers.ty) == Ok(true)
        {
            self.complain(crate::check::FormProblem::MissingTypename { name: segment_name(&path.last) }, path.span);
        }
        let base = self.specifiers_type(specifiers).inspect_err(|_| {
            simple.declarators.iter().for_each(|it| fail_names(self, it));
            simple.declarators.iter().for_each(|it| self.check_orphaned_initializer(it.initializer.as_ref()));
        })?;
        if self.in_user_code() && !self.is_instantiating() {
            let is_function = |index: usize| declares_function(base, &simple.declarators[index]);
            self.check_specifiers(simple, crate::check::Place::Block, is_function);
        }
        let (mut statements, mut deduced) = (Vec::new(), None);
        for (slot, declarator) in simple.declarators.iter().enumerate() {
            let place = names_of(declarator).next().map_or(declarator.declarator.span, |name| name.at.into());
            self.recover(place, |this| {
                let is_function = declares_function(base, declarator);
                if specifiers.flags.contains(SpecifierFlags::TYPEDEF) {
                    let ty = this
                        .declarator_type(base, &declarator.declarator)
                        .inspect_err(|_| fail_names(this, declarator))?;
                    names_of(declarator).for_each(|name| this.declare(name.text, Found::Type(ty), place));
                    return Ok(());
                }
                if let Some(name) = declarator.declarator.name.as_ref().map(|path| segment_name(&path.last))
                    && !is_function
                    && !base.is_dependent()
                    && matches!(name, Name::Operator(_) | Name::LiteralOperator(_))
                {
                    return Err(crate::overload::OverloadProblem::NotAFunction { name }.into());
                }
                if is_function && declarator.declarator.derivations.is_empty() && this.is_template_parameter(specifiers)
                {
                    return Err(DeclarationProblem::InvalidDerivation { what: "a variable of type", ty: base }.into());
                }
                if is_function || specifiers.flags.contains(SpecifierFlags::EXTERN) {
                    return this.declaration_with_linkage(span, slot, is_function, declarator);
                }
                let init = |this: &mut Self| this.initializer(declarator.initializer.as_ref());
                match (this.local_variable(base, specifiers, declarator, init, &mut statements)?, deduced) {
                    (Some(second), Some(first)) if first != second && !this.env.dependent => {
                        Err(DeclarationProblem::InconsistentAuto { first, second }.into())
                    }
                    (own, _) => {
                        deduced = deduced.or(own);
                        Ok(())
                    }
                }
            });
        }
        Ok(Stmt::Sequence(statements.into()))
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
