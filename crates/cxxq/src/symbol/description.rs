//! A symbol as people read it: its declaration, scope and comment.

use cxxq_outline::{Part, Provenance, Site};
use cxxq_sema::index::{self, Entity};
use cxxq_sema::types::{Naming, Spelling};
use cxxq_syntax::TokenKind;

use super::{Symbol, SymbolKind, Symbols, documentation, head, is_item, shown_namespace};
use crate::analysis::Analysis;
use crate::{Error, Location, Snapshot};

/// A constant whose declaration has no more tokens than this is shown with its initializer.
const SHORT: usize = 32;

/// Past this many bytes, a class is shown without its bases.
const LONGEST_WITH_BASES: usize = 240;

/// What a reader wants to know of a [`Symbol`]. The wording is for people, and may change.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    declaration: String,
    scope: Option<String>,
    documentation: Option<String>,
}

impl Description {
    /// Its declaration, without a body, and with an initializer only for a short constant.
    pub fn declaration(&self) -> &str {
        &self.declaration
    }

    /// The qualified name of the namespace, class or enumeration that it is a member of.
    pub fn scope(&self) -> Option<&str> {
        self.scope.as_deref()
    }

    /// [`Symbol::documentation`], or the comment on its definition.
    pub fn documentation(&self) -> Option<&str> {
        self.documentation.as_deref()
    }
}

impl Snapshot {
    /// Its declaration, scope and comment.
    pub fn describe(&self, symbol: &Symbol) -> Result<Description, Error> {
        let Some(entity) = symbol.entity() else {
            let declaration = symbol.extent().map_or("", Location::text).into();
            return Ok(Description { declaration, scope: None, documentation: symbol.documentation() });
        };
        self.ask_of_file(|analysis| {
            let (db, first) = (analysis.db, entity.first_site(analysis.db));
            let defined = entity.definition_site(db).filter(|site| site.part == Part::Head);
            let is_type = matches!(entity, Entity::Class(_) | Entity::Enum(_));
            let site = if is_type { defined.or(first) } else { first };
            let naming = Naming::at(db, site);
            let on_definition =
                || documentation::of(&Symbols::new(analysis).item_extent(defined.filter(|_| is_item(entity))?.item)?);
            let is_librarys = first.is_some_and(|it| it.item.provenance == Provenance::Library);
            let documentation = if symbol.kind() == SymbolKind::Namespace && is_librarys {
                // Whatever stands above the library's first block is not about the namespace.
                None
            } else if is_type {
                on_definition().or_else(|| symbol.documentation())
            } else {
                symbol.documentation().or_else(on_definition)
            };
            let declaration = declaration(analysis, &naming, symbol, entity, site);
            Description { declaration, scope: scope(&naming, entity), documentation }
        })
    }
}

fn scope(naming: &Naming<'_>, entity: Entity) -> Option<String> {
    match entity.parent()? {
        Entity::Namespace(namespace) => Some(shown_namespace(namespace)?.spelling_in(naming)),
        Entity::Class(class) => Some(class.spelling_in(naming)),
        Entity::Enum(owner) => Some(owner.spelling_in(naming)),
        _ => None,
    }
}

fn declaration(
    analysis: &Analysis,
    naming: &Naming<'_>,
    symbol: &Symbol,
    entity: Entity,
    site: Option<Site>,
) -> String {
    let (name, is_written) = (symbol.name(), entity.scope().is_some());
    let declarator = || entity.declarator(naming, name).unwrap_or_else(|| name.into());
    let head = |end| site.filter(|_| is_written).map(|site| head::text(analysis, site, end));
    let is_short = |site: Site| {
        index::tokens_of(naming.db, site.item, Part::Head).len() <= SHORT
            && index::listed(naming.db, site.item).len() == 1
    };
    match (symbol.kind(), entity) {
        (SymbolKind::Namespace, _) => format!("namespace {name}"),
        (SymbolKind::TypeAlias, Entity::Minor(minor)) if let Some(ty) = minor.ty => {
            format!("using {name} = {}", ty.spelling_in(naming))
        }
        (SymbolKind::Variable, _)
            if symbol.is_const() && !entity.is_deduced(naming.db) && site.is_some_and(is_short) =>
        {
            head(TokenKind::End).unwrap_or_else(declarator)
        }
        (SymbolKind::Variable | SymbolKind::Field | SymbolKind::Local | SymbolKind::Parameter, _) => {
            format!("{}{}", if symbol.is_static() { "static " } else { "" }, declarator())
        }
        (_, Entity::Class(class)) if class.is_closure() => class.spelling_in(naming),
        (_, Entity::Class(_) | Entity::Enum(_)) => {
            let with_bases = head(TokenKind::LBrace).filter(|text| text.len() <= LONGEST_WITH_BASES);
            with_bases.or_else(|| head(TokenKind::Colon)).unwrap_or_else(|| name.into())
        }
        (SymbolKind::TemplateParameter, _) if let Some(site) = site => head::template_parameter(analysis, site),
        (_, Entity::Function(function)) if function.decl().is_none() => {
            let text = declarator();
            let has_result = !matches!(symbol.kind(), SymbolKind::Constructor | SymbolKind::Destructor);
            if has_result { text } else { text.trim_start_matches("void ").into() }
        }
        (_, Entity::Function(_) | Entity::Declared(_)) => head(TokenKind::End).unwrap_or_else(declarator),
        _ => name.into(),
    }
}
