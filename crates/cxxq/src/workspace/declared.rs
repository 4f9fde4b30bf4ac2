//! The questions about a project that its declarations answer, so that no unit is checked for them.

use std::hash::BuildHasher;
use std::sync::{Arc, Weak};

use cxxq_preprocess::FileId;
use cxxq_sema::index::{self, Entity, EntityKind, Listed};
use parking_lot::Mutex;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::search::may_name;
use super::{Search, Workspace};
use crate::analysis::Analysis;
use crate::project::Job;
use crate::symbol::Symbols;
use crate::{Declaration, Error, Occurrence, SourceFile, Symbol, declaration, occurrence};

/// The declarations of the units that have been listed. Units share those of a header that they read alike.
#[derive(Default)]
pub(crate) struct Outlines {
    units: Mutex<FxHashMap<Job, Arc<[FileOutline]>>>,
    /// By a hash of a file's path, text and items.
    files: Mutex<FxHashMap<u64, Weak<[Declaration]>>>,
}

struct FileOutline {
    file: SourceFile,
    declarations: Arc<[Declaration]>,
}

impl Outlines {
    fn of_file(&self, analysis: &Analysis, id: FileId) -> FileOutline {
        let file = analysis.unit.source(id);
        let key = FxBuildHasher.hash_one((file.path(), file.digest(), analysis.map.items_in(id)));
        let known = self.files.lock().get(&key).and_then(Weak::upgrade);
        let declarations = known.unwrap_or_else(|| declaration::of_file(analysis, id).into());
        self.files.lock().insert(key, Arc::downgrade(&declarations));
        FileOutline { file, declarations }
    }
}

impl Workspace {
    /// The declarations of every file but the system headers, members included, that `is_wanted` accepts: by file and
    /// place, each once. A unit that cannot be read has none.
    ///
    /// The host keeps them, so only units in which one of your files has changed are read again.
    pub fn declarations(&self, is_wanted: impl Fn(&Declaration) -> bool) -> Result<Vec<Declaration>, Error> {
        let units = self.outlines()?;
        let mut seen = FxHashSet::default();
        let files = units.iter().flat_map(|files| files.iter()).filter(|it| seen.insert(it.declarations.as_ptr()));
        let (mut pending, mut found) = (Vec::from_iter(files.flat_map(|it| it.declarations.iter())), Vec::new());
        while let Some(declaration) = pending.pop() {
            pending.extend(declaration.members());
            found.extend(is_wanted(declaration).then(|| declaration.clone()));
        }
        fn key(it: &Declaration) -> impl Ord {
            (it.location().order(), it.scope(), it.name())
        }
        found.sort_by(|a, b| key(a).cmp(&key(b)));
        found.dedup_by(|a, b| key(a) == key(b));
        Ok(found)
    }

    /// Those of each unit that can be read, from the host's store where they still hold.
    fn outlines(&self) -> Result<Vec<Arc<[FileOutline]>>, Error> {
        let outlines = &self.indexes.outlines;
        let (mut units, mut stale) = (Vec::new(), Vec::new());
        for planned @ (_, job) in self.units.iter() {
            let Ok(job) = job else { continue };
            let is_current = |it: &FileOutline| {
                self.shared.read(it.file.path(), job.settings.charset).is_ok_and(|now| now.source == it.file)
            };
            match outlines.units.lock().get(job).filter(|files| files.iter().all(is_current)) {
                Some(files) => units.push(files.clone()),
                None => stale.push(planned.clone()),
            }
        }
        let fresh = Self { units: stale.into(), ..self.clone() }.map(|snapshot| {
            let unit = snapshot.unit();
            let files: Arc<[_]> = snapshot
                .ask(|analysis| unit.own_files().into_iter().map(|id| outlines.of_file(analysis, id)).collect())?;
            // A header that is missing may come.
            if unit.preprocessed.is_complete {
                outlines.units.lock().insert(unit.job.clone(), files.clone());
            }
            Ok(files)
        })?;
        units.extend(fresh.into_iter().flatten());
        outlines.files.lock().retain(|_, declarations| declarations.strong_count() > 0);
        Ok(units)
    }

    /// The definitions of a member of a namespace or a class, outside system headers. Those of a template's
    /// specializations are among them.
    pub fn definitions(&self, symbol: &Symbol) -> Result<Search, Error> {
        self.among_declared(symbol, |symbols, listed| {
            let entity = defined(symbols, listed, symbol)?;
            occurrence::of_listed(symbols, listed, entity).map(|it| vec![it])
        })
    }

    /// The names in the [`definitions`](Self::definitions) of a function or a variable.
    pub fn occurrences_inside(&self, symbol: &Symbol) -> Result<Search, Error> {
        self.among_declared(symbol, |symbols, listed| {
            defined(symbols, listed, symbol).map(|_| occurrence::of_item(symbols, listed.decl.item))
        })
    }

    /// The declarations of the functions that override a virtual function, of the classes derived from a class,
    /// directly or not, and of a template's explicit and partial specializations. Local classes are not searched, nor
    /// are system headers, nor bases that depend on a template parameter.
    pub fn implementations(&self, symbol: &Symbol) -> Result<Search, Error> {
        self.among_declared(symbol, |symbols, listed| {
            let db = symbols.analysis.db;
            let is_class = matches!(listed.kind, EntityKind::Class(_));
            let may_be = match symbol.entity()? {
                Entity::Class(_) => is_class && listed.is_definition,
                _ => {
                    listed.name == symbol.name()
                        || listed.kind == EntityKind::Destructor && symbol.name().starts_with('~')
                }
            };
            let entity = may_be.then(|| listed.entity(db))??;
            let specializes =
                symbol.is_template() && listed.is_specialization(db) && symbols.id(entity) == *symbol.id();
            if !specializes && !is_beneath(symbols, entity, symbol) {
                return None;
            }
            occurrence::of_listed(symbols, listed, entity).map(|it| vec![it])
        })
    }

    /// Asks `find` about each declaration of the units that may know the symbol.
    fn among_declared(
        &self,
        symbol: &Symbol,
        find: impl Fn(&mut Symbols<'_>, &Listed) -> Option<Vec<Occurrence>> + Sync,
    ) -> Result<Search, Error> {
        // A class can derive from one of the library's without naming it.
        let is_librarys_class =
            matches!(symbol.entity(), Some(Entity::Class(_))) && symbol.location().is_some_and(|it| it.is_in_library());
        self.gather(|snapshot| {
            if !is_librarys_class && !may_name(snapshot.unit(), symbol) {
                return Ok(Vec::new());
            }
            snapshot.ask(|analysis| {
                let items = analysis.outline.user.items().iter();
                let mut pending: Vec<_> = items.flat_map(|item| index::listed(analysis.db, item.id)).collect();
                let (mut symbols, mut found) = (Symbols::new(analysis), Vec::new());
                while let Some(mut listed) = pending.pop() {
                    pending.append(&mut listed.members);
                    found.extend(find(&mut symbols, &listed).unwrap_or_default());
                }
                found
            })
        })
    }
}

/// What `listed` defines, if that is the symbol.
fn defined(symbols: &mut Symbols<'_>, listed: &Listed, symbol: &Symbol) -> Option<Entity> {
    // The name of a conversion function can be spelled in many ways.
    let may_be = listed.name == symbol.name()
        || [listed.name.as_str(), symbol.name()].iter().all(|it| it.starts_with("operator "));
    let entity = (listed.is_definition && may_be).then(|| listed.entity(symbols.analysis.db))??;
    (symbols.id(entity) == *symbol.id()).then_some(entity)
}

/// Whether `entity` derives from the symbol or overrides it, directly or not.
fn is_beneath(symbols: &mut Symbols<'_>, entity: Entity, symbol: &Symbol) -> bool {
    let db = symbols.analysis.db;
    let above = |entity: Entity| {
        let bases = entity.bases(db).into_iter().map(|base| Entity::Class(base.class));
        Vec::from_iter(bases.chain(entity.overridden(db)))
    };
    let (mut pending, mut seen) = (above(entity), FxHashSet::default());
    while let Some(next) = pending.pop() {
        if symbols.id(next) == *symbol.id() {
            return true;
        } else if seen.insert(next) {
            pending.extend(above(next));
        }
    }
    false
}
