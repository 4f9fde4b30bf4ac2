//! Reads items from the outline, and parses their heads and bodies on demand.
//!
//! A read goes through a small query, which stops a change elsewhere from spreading, unless that layer of the outline
//! will never change: the user's changes with an edit, and both do when the results are to serve another unit.

use std::sync::Arc;

use cxxq_outline::{Item, ItemParent, LocalOutline, Members, Provenance, Tokens};
use cxxq_syntax::Token;
use cxxq_syntax::hir::{Fragment, SyntaxError, SyntaxErrorKind};
use cxxq_syntax::lower::{self, Input, Placement};

use super::scope::{lexical_scope, pattern_scope, scope_env};
use crate::diagnostics::GeneralProblem;
use crate::lookup::ScopeOracle;
use crate::prelude::*;

/// The place of the innermost local item that is or contains `id`.
fn local_root(id: ItemId) -> Option<Site> {
    match id.parent {
        ItemParent::Namespace(_) => None,
        ItemParent::Class(outer) => local_root(outer),
        ItemParent::Local(site) => Some(site),
    }
}

pub(crate) fn is_local(id: ItemId) -> bool {
    local_root(id).is_some()
}

query!(fn user_item(id: ItemId) -> Option<Arc<Item>> = |db: &Db, id| db.user_layer_of(id).item(id).cloned());
query!(fn user_members(id: ItemId) -> Option<Arc<Members>> = |db: &Db, id| db.user_layer_of(id).members(id).cloned());
query!(fn user_body(id: ItemId) -> Option<Tokens> = |db: &Db, id| db.user_body(id));
query!(fn library_item(id: ItemId) -> Option<Arc<Item>> = |db: &Db, id| db.library().item(id).cloned());
query!(fn library_members(id: ItemId) -> Option<Arc<Members>> = |db: &Db, id| db.library().members(id).cloned());
query!(fn library_body(id: ItemId) -> Option<Tokens> = |db: &Db, id| db.library_bodies().get(id));
query!(
    fn local_body(root: Site, id: ItemId) -> Option<Tokens> = |db, root, id| local_outline(db, root).as_ref()?.body(id)
);

query!(
    fn local_outline(site: Site) -> Option<LocalOutline> = |db, site: Site| {
        Some(cxxq_outline::local_item(site, tokens(db, site.item, site.part).ok()?.get(site.span.range())?))
    }
);

/// The declaration that the tokens at `site` make up.
pub(crate) fn local_item(db: &Db, site: Site) -> Outcome<&Item> {
    local_outline(db, site).as_ref().map(|outline| &**outline.root()).ok_or_else(gone)
}

/// An identity may outlive its item while old results are revalidated.
fn gone() -> Failure {
    GeneralProblem::Internal { cause: Symbol::new("a declaration is missing from the outline") }.into()
}

pub(crate) fn item(db: &Db, id: ItemId) -> Outcome<&Item> {
    let item = match (local_root(id), id.provenance) {
        (Some(root), _) => local_outline(db, root).as_ref().and_then(|outline| outline.item(id)),
        (None, Provenance::Library) if db.has_history() => library_item(db, id).as_ref(),
        (None, Provenance::Library) => db.library().item(id),
        (None, Provenance::User) if db.is_fixed() => db.user_layer().item(id),
        (None, Provenance::User) => user_item(db, id).as_ref(),
    };
    item.map(|item| &**item).ok_or_else(gone)
}

pub(crate) fn members_of(db: &Db, id: ItemId) -> Outcome<&Members> {
    let members = match (local_root(id), id.provenance) {
        (Some(root), _) => local_outline(db, root).as_ref().and_then(|outline| outline.members(id)),
        (None, Provenance::Library) if db.has_history() => library_members(db, id).as_ref(),
        (None, Provenance::Library) => db.library().members(id),
        (None, Provenance::User) if db.is_fixed() => db.user_layer().members(id),
        (None, Provenance::User) => user_members(db, id).as_ref(),
    };
    members.map(|members| &**members).ok_or_else(gone)
}

pub(crate) fn tokens(db: &Db, id: ItemId, part: Part) -> Outcome<&[Token]> {
    let body = match (part, local_root(id), id.provenance) {
        (Part::Head, ..) => return Ok(&item(db, id)?.head),
        (_, Some(root), _) => local_body(db, root, id),
        (_, None, Provenance::Library) => library_body(db, id),
        (_, None, Provenance::User) => user_body(db, id),
    };
    body.as_deref().ok_or_else(gone)
}

impl Source {
    /// The first parse of a part of an item that stands in `scope`.
    pub(crate) fn new(scope: Scope, item: ItemId, part: Part) -> Self {
        Self { item, part, local_scope: is_local(item).then_some(scope), facts: List::EMPTY }
    }

    /// The parse of a part of an item that is not local, which no scope or correction affects.
    pub(crate) fn nonlocal(item: ItemId, part: Part) -> Self {
        Self { item, part, local_scope: None, facts: List::EMPTY }
    }

    pub(crate) fn head_of(decl: Decl) -> Self {
        Self::new(decl.scope, decl.item, Part::Head)
    }
}

/// The library may use extensions whatever the flags say.
pub(super) fn dialect_of(db: &Db, id: ItemId) -> cxxq_base::Dialect {
    cxxq_base::Dialect {
        pedantic_errors: db.dialect.pedantic_errors && id.provenance == Provenance::User,
        ..db.dialect
    }
}

query!(fn parse_head(source: Source) -> Outcome<Fragment<hir::Declaration>> = compute_head);

fn compute_head(db: &Db, source: Source) -> Outcome<Fragment<hir::Declaration>> {
    let item = item(db, source.item)?;
    let scope = source.local_scope.map_or_else(|| lexical_scope(db, item.id), Ok)?;
    let inner = match item.qualifier.filter(|_| source.local_scope.is_none() && !item.flags.contains(ItemFlags::FRIEND))
    {
        Some(qualifier) => {
            pattern_scope(db, item.id).and_then(|it| scope_env(db, it)).ok().map(|env| (qualifier.end, env))
        }
        None => None,
    };
    let placement = match scope {
        Scope::Namespace(_) => Placement::Namespace,
        Scope::Class(class) => Placement::Class(class.name()),
        Scope::Block(_) => Placement::Block,
    };
    let mut oracle = ScopeOracle::new(Checker::new(db, source, scope_env(db, scope)?), inner);
    Ok(lower::declaration(
        Input { tokens: &item.head, dialect: dialect_of(db, source.item), oracle: &mut oracle, facts: &source.facts },
        placement,
    ))
}

pub(crate) fn head(db: &Db, source: Source) -> Outcome<&Fragment<hir::Declaration>> {
    Ok(parse_head(db, source).as_ref()?)
}

/// The specifiers of a declaration, and the declarator of `decl`.
pub(crate) fn declarator_of(db: &Db, decl: Decl) -> Outcome<(&hir::Specifiers, &hir::InitDeclarator)> {
    let fragment = head(db, Source::head_of(decl))?;
    if let hir::DeclarationKind::Simple(simple) = &fragment.root.kind
        && let Some(declarator) =
            simple.declarators.get(if decl.kind == EntryKind::Binding { 0 } else { decl.slot.0 as usize })
    {
        return Ok((&simple.specifiers, declarator));
    }
    Err(misread(decl, fragment))
}

/// What `select` finds in the type specifier of the declaration or alias that holds `decl`.
pub(crate) fn type_specifier_of<T>(
    db: &Db,
    decl: Decl,
    select: impl FnOnce(&hir::TypeSpecifier) -> Option<&T>,
) -> Outcome<&T> {
    let fragment = head(db, Source::head_of(decl))?;
    let selected = match &fragment.root.kind {
        hir::DeclarationKind::Simple(simple) => select(&simple.specifiers.ty),
        hir::DeclarationKind::Alias { ty, .. } => select(&ty.specifiers.ty),
        _ => None,
    };
    selected.ok_or_else(|| misread(decl, fragment))
}

/// The name of a class, function or variable as it is written, with any qualifier and template arguments.
pub(crate) fn declared_name(db: &Db, decl: Decl) -> Outcome<&hir::Path> {
    let path = match decl.kind {
        EntryKind::Class => crate::class::class_specifier(db, decl)?.name.as_ref(),
        _ => declarator_of(db, decl)?.1.declarator.name.as_deref(),
    };
    path.ok_or_else(Failure::silent)
}

/// For a head that is not what its outline says: its syntax error.
pub(super) fn misread(decl: Decl, fragment: &Fragment<hir::Declaration>) -> Failure {
    match fragment.errors.first() {
        Some(error) => syntax_failure(Source::head_of(decl), error),
        None => Failure::from(GeneralProblem::Unsupported { what: "this form of declaration" }).located(decl.site()),
    }
}

query!(fn parse_body(source: Source) -> Outcome<Fragment<hir::FunctionBody>> = compute_body);

fn compute_body(db: &Db, source: Source) -> Outcome<Fragment<hir::FunctionBody>> {
    let scope = source.local_scope.map_or_else(|| pattern_scope(db, source.item), Ok)?;
    let entry = item(db, source.item)?
        .entries
        .iter()
        .rfind(|entry| entry.kind == EntryKind::Declarator)
        .ok_or_else(Failure::silent)?;
    let function = Function::declared(Decl::new(scope, entry));
    let mut checker = Checker::new(db, source, super::function_env(db, function)?);
    for parameter in super::function_syntax(db, function)?.parameters() {
        if let Some(name) = super::declared_identifier(&parameter.declarator) {
            checker.bind(name.text, crate::lookup::Found::Undeduced);
        }
    }
    let mut oracle = ScopeOracle::new(checker, None);
    let tokens = tokens(db, source.item, Part::Body)?;
    Ok(lower::function_body(Input {
        tokens,
        dialect: dialect_of(db, source.item),
        oracle: &mut oracle,
        facts: &source.facts,
    }))
}

pub(crate) fn body_syntax(db: &Db, source: Source) -> Outcome<&Fragment<hir::FunctionBody>> {
    Ok(parse_body(db, source).as_ref()?)
}

/// What every fragment has besides its root.
struct Findings<'db> {
    errors: &'db [SyntaxError],
    lambdas: &'db [Arc<hir::Lambda>],
    guesses: &'db [TokenIndex],
}

fn findings(db: &Db, source: Source) -> Outcome<Findings<'_>> {
    fn of<T>(fragment: &Fragment<T>) -> Findings<'_> {
        Findings { errors: &fragment.errors, lambdas: &fragment.lambdas, guesses: &fragment.guesses }
    }
    match source.part {
        Part::Head => head(db, source).map(of),
        Part::Body => body_syntax(db, source).map(of),
    }
}

pub(crate) fn was_guessed(db: &Db, source: Source, at: TokenIndex) -> bool {
    findings(db, source).is_ok_and(|it| it.guesses.binary_search(&at).is_ok())
        && source.facts.iter().all(|fact| fact.at != at)
}

/// Sorted by their first tokens.
pub(crate) fn lambdas(db: &Db, source: Source) -> Outcome<&[Arc<hir::Lambda>]> {
    Ok(findings(db, source)?.lambdas)
}

pub(crate) fn lambda_at(db: &Db, source: Source, span: Span) -> Outcome<&hir::Lambda> {
    let lambdas = lambdas(db, source)?;
    let index = lambdas.binary_search_by_key(&span.start, |lambda| lambda.span.start).map_err(|_| gone())?;
    Ok(&lambdas[index])
}

pub(crate) fn syntax_failure(source: Source, error: &SyntaxError) -> Failure {
    let problem = match error.kind {
        SyntaxErrorKind::Unsupported(what) => GeneralProblem::Unsupported { what },
        kind => GeneralProblem::Syntax { error: kind },
    };
    Failure::from(problem).located(Site { item: source.item, part: source.part, span: error.span }).hardened()
}

impl<'db> Checker<'db> {
    /// The tokens that this check's spans refer to. Code that the compiler writes has none, and fails.
    pub(crate) fn source_tokens(&self) -> Outcome<&'db [Token]> {
        let source = self.source.ok_or_else(Failure::silent)?;
        tokens(self.db, source.item, source.part)
    }

    /// The syntax error behind an `Error` node at `span`.
    pub(crate) fn syntax_error<T>(&self, span: Span) -> Outcome<T> {
        let source = self.source.ok_or_else(Failure::silent)?;
        let errors = findings(self.db, source)?.errors;
        let nearest = errors.iter().find(|error| error.span.end >= span.start).or(errors.last());
        Err(nearest.map_or_else(gone, |error| syntax_failure(source, error)))
    }
}
