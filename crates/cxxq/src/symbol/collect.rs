//! Makes the symbols of one answer, each once.

use std::path::PathBuf;
use std::sync::Arc;

use cxxq_outline::{ItemId, Part, Position, Site};
use cxxq_preprocess::{Definition, FileId, Place};
use cxxq_sema::index::{Entity, EntityKind, Identity};
use cxxq_sema::types::{Spelling, Style};
use cxxq_syntax::hir::{ClassKey, Name};
use rustc_hash::FxHashMap;

use super::{Access, Data, Key, Spelled, Symbol, SymbolId, SymbolKind, is_item};
use crate::Location;
use crate::analysis::Analysis;

pub(crate) struct Symbols<'a> {
    pub analysis: &'a Analysis<'a>,
    made: FxHashMap<Entity, Symbol>,
    ids: FxHashMap<Entity, SymbolId>,
    surroundings: FxHashMap<Site, Option<Arc<[Location; 2]>>>,
    /// The real path of each file, and whether it is a system header.
    files: FxHashMap<FileId, (Arc<PathBuf>, bool)>,
    /// Where the text of a macro that a chunk uses starts.
    pub(super) definitions: FxHashMap<(usize, Definition), Option<(FileId, u32)>>,
}

impl<'a> Symbols<'a> {
    pub fn new(analysis: &'a Analysis<'a>) -> Self {
        let (made, ids, surroundings, files, definitions) = Default::default();
        Self { analysis, made, ids, surroundings, files, definitions }
    }

    fn file(&mut self, file: FileId) -> &(Arc<PathBuf>, bool) {
        let unit = self.analysis.unit;
        self.files
            .entry(file)
            .or_insert_with(|| (cxxq_project::paths::real(unit.source(file).path()).into(), unit.is_library(file)))
    }

    pub fn location(&mut self, Place { file, range }: Place) -> Location {
        let is_in_library = self.file(file).1;
        self.analysis.unit.location(file, range, is_in_library)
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
        let item = site.filter(|site| is_item(entity) && site.part == Part::Head).map(|site| site.item);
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
