//! Makes the symbols of one answer, each once, and finds where their names are spelled.

use std::path::PathBuf;
use std::sync::Arc;

use cxxq_outline::{ItemId, Part, Position, Site};
use cxxq_preprocess::{ByteRange, Definition, FileId, Place, Spelling};
use cxxq_sema::index::{Entity, EntityKind, Identity};
use cxxq_sema::types::{Spelling as _, Style};
use cxxq_syntax::hir::{ClassKey, Name};
use rustc_hash::FxHashMap;

use super::{Access, Data, Key, Symbol, SymbolId, SymbolKind};
use crate::analysis::Analysis;
use crate::{Location, Origin};

pub(crate) struct Symbols<'a> {
    pub analysis: &'a Analysis<'a>,
    made: FxHashMap<Entity, Symbol>,
    ids: FxHashMap<Entity, SymbolId>,
    surroundings: FxHashMap<Site, Option<Arc<[Location; 2]>>>,
    /// The path of each file, and whether it is a system header.
    files: FxHashMap<FileId, (Arc<PathBuf>, bool)>,
    /// Where the text of a macro that a chunk uses starts.
    definitions: FxHashMap<(usize, Definition), Option<(FileId, u32)>>,
}

/// Where a name is written.
pub(crate) struct Spelled {
    pub location: Location,
    pub origin: Origin,
    pub invocation: Option<Location>,
}

impl Spelled {
    /// The name if it is written where it takes effect, or else the invocation.
    pub fn in_place(self) -> Location {
        self.invocation.filter(|_| self.origin != Origin::MacroArgument).unwrap_or(self.location)
    }
}

impl<'a> Symbols<'a> {
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        let (made, ids, surroundings, files, definitions) = Default::default();
        Self { analysis, made, ids, surroundings, files, definitions }
    }

    fn file(&mut self, file: FileId) -> &(Arc<PathBuf>, bool) {
        let unit = self.analysis.unit;
        self.files.entry(file).or_insert_with(|| {
            let start = unit.location(file, ByteRange::new(0, 0), false);
            (cxxq_project::paths::real(start.file().path()).into(), unit.is_library(file))
        })
    }

    pub fn location(&mut self, Place { file, range }: Place) -> Location {
        let is_in_library = self.file(file).1;
        self.analysis.unit.location(file, range, is_in_library)
    }

    pub fn spelled(&mut self, first: Position, last: Position) -> Spelled {
        let unit = self.analysis.unit;
        let (whole, chunk) = (unit.location_of(first, last), &unit.preprocessed.chunks[first.chunk]);
        let (start, end) = (chunk.origin(first.token), unit.preprocessed.chunks[last.chunk].origin(last.token));
        let through = |start: ByteRange, end: ByteRange| ByteRange { end: start.end.max(end.end), ..start };
        let (place, origin) = match (start.spelling, end.spelling) {
            (Spelling::Direct, _) => return Spelled { location: whole, origin: Origin::Direct, invocation: None },
            (Spelling::Argument(range), end) => {
                let range = if let Spelling::Argument(end) = end { through(range, end) } else { range };
                (Some(Place { file: chunk.file, range }), Origin::MacroArgument)
            }
            (Spelling::Body(definition, within), end) => {
                let text = *self.definitions.entry((first.chunk, definition)).or_insert_with(|| {
                    let place = unit.preprocessed.spelling_place(first.chunk, first.token)?;
                    Some((place.file, place.range.start - within.start))
                });
                let within = match end {
                    Spelling::Body(same, end) if same == definition => through(within, end),
                    _ => within,
                };
                let place = |(file, base): (FileId, u32)| Place {
                    file,
                    range: ByteRange { start: base + within.start, end: base + within.end },
                };
                (text.map(place), Origin::MacroBody)
            }
            (Spelling::Synthesized, _) => (None, Origin::Pasted),
        };
        match place {
            Some(place) => Spelled { location: self.location(place), origin, invocation: Some(whole) },
            None => Spelled { location: whole.clone(), origin: Origin::Pasted, invocation: Some(whole) },
        }
    }

    pub fn name_at(&mut self, site: Site) -> Option<Spelled> {
        self.analysis.map.extent(site).map(|(first, last)| self.spelled(first, last))
    }

    pub fn item_extent(&self, item: ItemId) -> Option<Location> {
        self.analysis.map.item_extent(item).map(|(first, last)| self.analysis.unit.location_of(first, last))
    }

    /// The name at a site, outside the bodies of macros, and the whole of its item.
    pub fn surroundings(&mut self, name: Site) -> Option<Arc<[Location; 2]>> {
        if !self.surroundings.contains_key(&name) {
            let location = self.name_at(cxxq_sema::index::whole_name(self.analysis.db, name)).map(Spelled::in_place);
            self.surroundings.insert(name, location.zip(self.item_extent(name.item)).map(|it| Arc::new(it.into())));
        }
        self.surroundings[&name].clone()
    }

    pub fn id(&mut self, entity: Entity) -> SymbolId {
        if let Some(id) = self.ids.get(&entity) {
            return id.clone();
        }
        let key = match entity.identity(self.analysis.db) {
            Some(Identity::Linked(name)) => Some(Key::Linked(name)),
            Some(Identity::DeclaredAt(site)) => self.analysis.map.extent(site).map(|(at, _)| self.key_at(at)),
            None => None,
        };
        let id = SymbolId(key.unwrap_or(Key::Undeclared(entity)));
        self.ids.insert(entity, id.clone());
        id
    }

    fn key_at(&mut self, Position { chunk, token }: Position) -> Key {
        let chunk = &self.analysis.unit.preprocessed.chunks[chunk];
        let offset = chunk.ranges[token].start;
        let nth = token - chunk.ranges[..token].partition_point(|range| range.start < offset);
        Key::Declared { file: self.file(chunk.file).0.clone(), offset: offset as usize, nth }
    }

    pub fn of(&mut self, entity: Entity) -> Symbol {
        if let Some(symbol) = self.made.get(&entity) {
            return symbol.clone();
        }
        let (db, site) = (self.analysis.db, entity.first_site(self.analysis.db));
        let (description, location) = (entity.describe(db), site.and_then(|it| Some(self.name_at(it)?.location)));
        let is_item = !matches!(entity, Entity::Local(_) | Entity::Minor(_) | Entity::Enumerator(_));
        let item = site.filter(|site| is_item && site.part == Part::Head).map(|site| site.item);
        let symbol = Symbol(Arc::new(Data {
            id: self.id(entity),
            entity: Some(entity),
            name: self.name(entity),
            kind: kind(description.kind),
            extent: item.and_then(|item| self.item_extent(item)).or(location.clone()),
            location,
            access: description.access.map(Access::of),
            is_static: description.is_static,
            is_virtual: description.is_virtual,
            is_const: description.is_const,
            is_template: description.is_template,
        }));
        self.made.insert(entity, symbol.clone());
        symbol
    }

    fn name(&self, entity: Entity) -> String {
        let db = self.analysis.db;
        let class = || entity.class_of_special_member(db).map_or("", cxxq_base::Symbol::as_str);
        match entity.name(db) {
            None => String::new(),
            Some(Name::Constructor) => class().into(),
            Some(Name::Destructor) => format!("~{}", class()),
            Some(Name::Conversion) => {
                let result = entity.ty(db).and_then(|ty| ty.function()).map(|it| it.result.spelling(Style::Readable));
                format!("operator {}", result.unwrap_or_default())
            }
            Some(name) => name.spelling(Style::Readable),
        }
    }

    /// `first` is the file that first defines the macro; `at` and `extent` are those of the definition in force.
    pub fn of_macro(&mut self, name: cxxq_base::Symbol, first: FileId, at: Place, extent: Place) -> Symbol {
        Symbol(Arc::new(Data {
            id: SymbolId(Key::Macro { name, file: self.file(first).0.clone() }),
            entity: None,
            name: name.as_str().into(),
            kind: SymbolKind::Macro,
            location: Some(self.location(at)),
            extent: Some(self.location(extent)),
            access: None,
            is_static: false,
            is_virtual: false,
            is_const: false,
            is_template: false,
        }))
    }
}

pub(crate) fn kind(kind: EntityKind) -> SymbolKind {
    match kind {
        EntityKind::Namespace => SymbolKind::Namespace,
        EntityKind::NamespaceAlias => SymbolKind::NamespaceAlias,
        EntityKind::Class(ClassKey::Class) => SymbolKind::Class,
        EntityKind::Class(ClassKey::Struct) => SymbolKind::Struct,
        EntityKind::Class(ClassKey::Union) => SymbolKind::Union,
        EntityKind::Enum => SymbolKind::Enum,
        EntityKind::Enumerator => SymbolKind::Enumerator,
        EntityKind::TypeAlias => SymbolKind::TypeAlias,
        EntityKind::Concept => SymbolKind::Concept,
        EntityKind::Function => SymbolKind::Function,
        EntityKind::Method => SymbolKind::Method,
        EntityKind::Constructor => SymbolKind::Constructor,
        EntityKind::Destructor => SymbolKind::Destructor,
        EntityKind::Variable => SymbolKind::Variable,
        EntityKind::Field => SymbolKind::Field,
        EntityKind::Local => SymbolKind::Local,
        EntityKind::Parameter => SymbolKind::Parameter,
        EntityKind::TemplateParameter => SymbolKind::TemplateParameter,
        EntityKind::Label => SymbolKind::Label,
    }
}
