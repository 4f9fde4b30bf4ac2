//! Symbols and types as people read them.

use std::fmt;

use cxxq_outline::{Part, Position, Provenance, Site};
use cxxq_sema::index::{self, Entity};
use cxxq_sema::types::{Naming, Spelling};
use cxxq_syntax::{Span, TokenKind};

use super::{Symbol, SymbolKind, Symbols, documentation};
use crate::analysis::Analysis;
use crate::selection::touches;
use crate::{Error, Location, Snapshot, Type, token};

/// A constant whose declaration has no more tokens than this is shown with its initializer.
const SHORT: usize = 32;

/// Past this many bytes, a class is shown without its bases.
const LONGEST_WITH_BASES: usize = 240;

/// A type in the words of one place. `Display` gives `Ids (aka std::vector<int>)`, or just the plain spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeName {
    written: Option<String>,
    plain: String,
}

impl TypeName {
    /// With the alias that the declarations named there use for it, if they use one.
    pub fn written(&self) -> Option<&str> {
        self.written.as_deref()
    }

    /// Without such an alias and without default template arguments. Template parameters have their declared names.
    pub fn plain(&self) -> &str {
        &self.plain
    }
}

impl fmt::Display for TypeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.written {
            Some(written) => write!(f, "{written} (aka {})", self.plain),
            None => f.write_str(&self.plain),
        }
    }
}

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
    /// A type as the code at a place of the file would write it.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "typedef long Id; Id next(); auto id = next();");
    /// let snapshot = host.snapshot("a.cpp")?;
    /// let call = snapshot.expression_at(42)?.unwrap();
    /// assert_eq!(snapshot.type_name(call.ty(), call.location())?.to_string(), "Id (aka long)");
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn type_name(&self, ty: &Type, place: &Location) -> Result<TypeName, Error> {
        self.ask_of_file(|analysis| {
            let site = (place.file() == self.file()).then(|| analysis.site_of(&place.range())).flatten();
            let naming = Naming::at(analysis.db, site);
            TypeName { written: naming.written(ty.0), plain: ty.0.spelling_in(&naming) }
        })
    }

    /// The `auto` at an offset of the file, with the type that it stands for in a variable's or a function's declaration.
    pub fn deduction_at(&self, offset: usize) -> Result<Option<(Location, Type)>, Error> {
        self.ask_of_file(|analysis| {
            let (cursor, selection) = (offset..offset, analysis.select(&(offset..offset)));
            index::deductions(analysis.db, &|item| selection.contains(item)).into_iter().find_map(|(site, ty)| {
                // The site of `decltype(auto)` is its first token.
                let tokens = index::tokens_of(analysis.db, site.item, site.part).get(site.span.range().start..)?;
                let length = if tokens.first()?.kind == TokenKind::DecltypeKw { 4 } else { 1 };
                let site = Site { span: Span::new(site.span.range().start, site.span.range().start + length), ..site };
                let range = analysis.written_range(site).filter(|range| touches(range, &cursor))?;
                Some((analysis.unit.location_in_focus(range), Type(ty)))
            })
        })
    }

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
            let has_item = !matches!(entity, Entity::Local(_) | Entity::Minor(_) | Entity::Enumerator(_));
            let on_definition =
                || documentation::of(&Symbols::new(analysis).item_extent(defined.filter(|_| has_item)?.item)?);
            Description {
                declaration: declaration(analysis, &naming, symbol, entity, site),
                scope: scope(&naming, entity),
                documentation: match is_type {
                    // Whatever stands above the library's first block is not about the namespace.
                    _ if symbol.kind() == SymbolKind::Namespace
                        && first.is_some_and(|it| it.item.provenance == Provenance::Library) =>
                    {
                        None
                    }
                    true => on_definition().or_else(|| symbol.documentation()),
                    false => symbol.documentation().or_else(on_definition),
                },
            }
        })
    }
}

fn scope(naming: &Naming<'_>, entity: Entity) -> Option<String> {
    match entity.parent()? {
        Entity::Namespace(namespace) => {
            let mut around = std::iter::successors(Some(namespace), |it| it.parent);
            Some(around.find(|it| it.name.is_some() && !it.is_inline)?.spelling_in(naming))
        }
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
    let head = |end| site.filter(|_| is_written).map(|site| head_text(analysis, site, end));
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
        (SymbolKind::TemplateParameter, _) if let Some(site) = site => template_parameter(analysis, site),
        (_, Entity::Function(function)) if function.decl().is_none() => {
            let text = declarator();
            let has_result = !matches!(symbol.kind(), SymbolKind::Constructor | SymbolKind::Destructor);
            if has_result { text } else { text.trim_start_matches("void ").into() }
        }
        (_, Entity::Function(_) | Entity::Declared(_)) => head(TokenKind::End).unwrap_or_else(declarator),
        _ => name.into(),
    }
}

/// From its start through its name.
fn template_parameter(analysis: &Analysis, name: Site) -> String {
    use TokenKind::*;
    let (end, mut open) = (name.span.range().start + 1, 0);
    let is_before = |token: &cxxq_syntax::Token| {
        open += i32::from(matches!(token.kind, Greater | GreaterJoined)) - i32::from(token.kind == Less);
        open < 0 || open == 0 && token.kind == Comma
    };
    let tokens = index::tokens_of(analysis.db, name.item, name.part);
    let start = tokens.iter().take(end).rposition(is_before).map_or(end - 1, |before| before + 1);
    let position = |index| Some(analysis.map.extent(Site { span: Span::new(index, index + 1), ..name })?.0);
    token::text(analysis.unit, &Vec::from_iter((start..end).filter_map(position)))
}

/// The head of the item that holds `name`, up to the first `end` after the name, without the attributes that the
/// library or a macro added.
fn head_text(analysis: &Analysis, name: Site, end: TokenKind) -> String {
    use TokenKind::*;
    let tokens = index::tokens_of(analysis.db, name.item, Part::Head);
    let kind = |index: usize| tokens.get(index).map_or(End, |token| token.kind);
    let after_group = |start: usize, open: TokenKind, close: TokenKind| {
        let mut depth = 0;
        let is_last = |&index: &usize| {
            depth += i32::from(kind(index) == open)
                - i32::from(kind(index) == close || close == Greater && kind(index) == GreaterJoined);
            depth == 0
        };
        (start..tokens.len()).find(is_last).map_or(tokens.len(), |last| last + 1)
    };
    let (mut lines, mut index, mut line_end) = (vec![Vec::<Position>::new()], 0, None);
    while index < tokens.len() && (kind(index) != end || index < name.span.range().start) {
        let position = analysis.map.extent(Site { span: Span::new(index, index + 1), part: Part::Head, ..name });
        let is_from_macro = |at: Position| analysis.unit.preprocessed.chunks[at.chunk].origin(at.token).is_from_macro();
        let is_noise = name.item.provenance == Provenance::Library || position.is_some_and(|it| is_from_macro(it.0));
        match (kind(index), kind(index + 1)) {
            (AttributeKw | AsmKw, LParen) if is_noise => {
                index = after_group(index + 1, LParen, RParen);
                continue;
            }
            (LBracket, LBracket) if is_noise => {
                index = after_group(index, LBracket, RBracket);
                continue;
            }
            (TemplateKw, Less) if lines.last().is_some_and(Vec::is_empty) => {
                line_end = Some(after_group(index + 1, Less, Greater));
            }
            (Semicolon, End) => break,
            _ => {}
        }
        lines.last_mut().into_iter().for_each(|line| line.extend(position.map(|it| it.0)));
        index += 1;
        lines.extend((line_end == Some(index)).then(Vec::new));
    }
    lines.iter().map(|line| token::text(analysis.unit, line)).collect::<Vec<_>>().join("\n").trim_end().into()
}
