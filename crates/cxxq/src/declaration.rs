//! The outline of a file: what it declares outside function bodies.

use std::fmt;
use std::sync::Arc;

use cxxq_outline::{Namespace, Position};
use cxxq_preprocess::{FileId, Region, RegionKind};
use cxxq_sema::index::{self, EntityKind, Listed};
use cxxq_sema::model::Scope;
use cxxq_sema::types::{Naming, Spelling};

use crate::analysis::Analysis;
use crate::symbol::{self, Symbols};
use crate::unit::Unit;
use crate::{Error, Location, Snapshot, SymbolKind, define};

/// One declaration of a namespace or a class, or a macro's definition. It is cheap to clone.
///
/// Listing these reads no function body and resolves few names, so it is far quicker than listing
/// [`Occurrence`](crate::Occurrence)s. [`Snapshot::symbol_at`] gives its symbol.
#[derive(Clone, PartialEq, Eq)]
pub struct Declaration(Arc<Data>);

#[derive(PartialEq, Eq)]
struct Data {
    name: String,
    scope: String,
    detail: String,
    kind: SymbolKind,
    is_definition: bool,
    location: Location,
    extent: Location,
    members: Vec<Declaration>,
}

impl Declaration {
    /// Its unqualified name. Empty for an unnamed class or enumeration.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The qualified name of the namespace or class that it declares a member of. Empty for the global namespace.
    pub fn scope(&self) -> &str {
        &self.0.scope
    }

    /// For a function, its parameters and qualifiers, which tell it from its overloads.
    pub fn detail(&self) -> &str {
        &self.0.detail
    }

    /// What kind of thing it declares.
    pub fn kind(&self) -> SymbolKind {
        self.0.kind
    }

    /// Whether it also defines that.
    pub fn is_definition(&self) -> bool {
        self.0.is_definition
    }

    /// Its name, or the macro invocation that made the name.
    pub fn location(&self) -> &Location {
        &self.0.location
    }

    /// The whole of it, with any body. It holds [`location`](Self::location).
    pub fn extent(&self) -> &Location {
        &self.0.extent
    }

    /// What is declared inside it, in order.
    pub fn members(&self) -> &[Declaration] {
        &self.0.members
    }
}

impl fmt::Debug for Declaration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {} at {:?}", self.kind(), self.name(), self.location())
    }
}

impl Snapshot {
    /// What the file declares, in order, and then its macros. Each block of a named namespace is one, with its members;
    /// in a system header, those stand by themselves.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "namespace n { struct S { void f(int) const; }; }");
    /// let all = host.snapshot("a.cpp")?.declarations()?;
    /// let f = &all[0].members()[0].members()[0];
    /// assert_eq!((f.scope(), f.name(), f.detail()), ("n::S", "f", "(int) const"));
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn declarations(&self) -> Result<Vec<Declaration>, Error> {
        self.ask(|analysis| of_file(analysis, analysis.unit.focus_id))
    }
}

pub(crate) fn of_file(analysis: &Analysis, file: FileId) -> Vec<Declaration> {
    let (mut symbols, unit) = (Symbols::new(analysis), analysis.unit);
    let is_here = |at: Position| unit.preprocessed.chunks[at.chunk].file == file;
    let mut found = Vec::new();
    for item in analysis.map.items_in(file) {
        let Some((first, _)) = analysis.map.item_extent(item).filter(|it| is_here(it.0)) else { continue };
        let listed = index::listed(analysis.db, item);
        found.extend(listed.into_iter().filter_map(|it| Some((first, of_listed(&mut symbols, it)?))));
    }
    // From the last name back, so that an inner block is gathered before the one around it.
    let mut blocks: Vec<_> =
        analysis.map.namespace_definitions().filter(|it| is_here(it.1) && it.0.name.is_some()).collect();
    blocks.sort_by_key(|&(_, name, _)| std::cmp::Reverse(name));
    for (namespace, name, close) in blocks {
        let start = found.partition_point(|(at, _)| *at < name);
        let end = found.partition_point(|(at, _)| close.is_none_or(|close| *at <= close));
        let members = found.drain(start..end).map(|(_, member)| member).collect();
        found.insert(start, (name, of_block(analysis, namespace, name, close, members)));
    }
    let macros = unit.preprocessed.regions(file).filter_map(|region| of_macro(unit, file, region));
    found.into_iter().map(|(_, it)| it).chain(macros).collect()
}

fn of_macro(unit: &Unit, file: FileId, region: Region) -> Option<Declaration> {
    let RegionKind::Define { name, definition } = region.kind else { return None };
    let location = |range| unit.location(file, range, unit.is_library(file));
    let at = location(define::name_range(name, definition, region.range)?);
    Some(Declaration(Arc::new(Data::new(name.to_string(), SymbolKind::Macro, at, location(region.range)))))
}

impl Data {
    fn new(name: String, kind: SymbolKind, location: Location, extent: Location) -> Self {
        let (own, whole) = (location.range(), extent.range());
        let holds = location.file() == extent.file() && whole.start <= own.start && own.end <= whole.end;
        let extent = if holds { extent } else { location.clone() };
        let (scope, detail, members) = Default::default();
        Self { name, scope, detail, kind, is_definition: true, location, extent, members }
    }
}

fn of_block(
    analysis: &Analysis,
    namespace: Namespace,
    name: Position,
    close: Option<Position>,
    members: Vec<Declaration>,
) -> Declaration {
    let unit = analysis.unit;
    let (location, extent) = (unit.location_of(name, name), unit.location_of(name, close.unwrap_or(name)));
    let own =
        Data::new(namespace.name.map(|it| it.to_string()).unwrap_or_default(), SymbolKind::Namespace, location, extent);
    let scope = namespace.parent.map(|parent| scope_name(&Naming::at(analysis.db, None), Scope::Namespace(parent)));
    Declaration(Arc::new(Data { scope: scope.unwrap_or_default(), members, ..own }))
}

fn scope_name(naming: &Naming<'_>, scope: Scope) -> String {
    let Scope::Namespace(namespace) = scope else { return scope.spelling_in(naming) };
    symbol::shown_namespace(namespace).map(|it| it.spelling_in(naming)).unwrap_or_default()
}

fn of_listed(symbols: &mut Symbols<'_>, listed: Listed) -> Option<Declaration> {
    let location = symbols.name_at(index::whole_name(symbols.analysis.db, listed.site))?.in_place();
    let extent = match listed.kind {
        EntityKind::Enumerator => location.clone(),
        _ => symbols.item_extent(listed.decl.item)?,
    };
    let (db, decl) = (symbols.analysis.db, listed.decl);
    let naming = Naming::at(db, Some(listed.site));
    let scope = match listed.kind {
        EntityKind::Enumerator if decl.name.is_some() => decl.spelling_in(&naming),
        _ if decl.is_friend() => scope_name(&naming, Scope::Namespace(decl.scope.namespace())),
        _ => scope_name(&naming, decl.scope),
    };
    let members = listed.members.into_iter().filter_map(|it| of_listed(symbols, it)).collect();
    let own = Data::new(listed.name, symbol::kind(listed.kind), location, extent);
    Some(Declaration(Arc::new(Data {
        scope,
        detail: listed.detail,
        is_definition: listed.is_definition,
        members,
        ..own
    })))
}
