//! The names that the parsed tokens declare, kept only as far as reading the rest needs. [basic.scope]

use cxxq_base::Symbol;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::oracle::NameClass;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ScopeId(u32);

impl ScopeId {
    /// The global namespace of a whole unit; else the scope that the tokens stand in.
    pub(super) const ROOT: Self = Self(0);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ScopeKind {
    /// A block, namespace or class.
    Plain,
    InlineNamespace,
    /// Template parameters, or the view that a qualified declarator opens. What is declared in it belongs to the
    /// scope around it.
    Transparent,
}

/// What `name::` leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Members {
    Unknown,
    Scope(ScopeId),
    /// A namespace or class that the oracle knows, as an index into the list of such names.
    Outer(u32),
    Dependent,
    Enumerators,
}

#[derive(Clone, Copy)]
pub(super) struct Entity {
    pub(super) class: NameClass,
    pub(super) members: Members,
}

impl Entity {
    pub(super) fn new(class: NameClass) -> Self {
        Self { class, members: Members::Unknown }
    }

    /// A variable or function hides a class of its own scope, and a function template marks its overload set.
    /// [basic.scope.hiding]
    fn redeclared_as(self, new: Self) -> Self {
        let keeps_class = self.class == NameClass::ValueTemplate || (self.class.is_value() && !new.class.is_value());
        Self {
            class: if keeps_class { self.class } else { new.class },
            members: if new.members == Members::Unknown { self.members } else { new.members },
        }
    }
}

/// Which declarations a lookup sees.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Seek {
    Any,
    /// Before `::`, variables and functions do not count. [basic.lookup.qual]
    Qualifier,
}

struct Scope {
    parent: ScopeId,
    kind: ScopeKind,
    /// A bit for each name, to answer most misses without hashing.
    filter: u64,
    /// Also searched: bases, inline namespaces and the targets of using-directives.
    nominated: Vec<ScopeId>,
    /// The number of the last search that came here, since nominations can form cycles.
    visited: u32,
}

/// The current scope. A block's scope is made only when something is declared in it.
#[derive(Clone, Copy)]
pub(super) struct Position {
    scope: ScopeId,
    in_empty_block: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Mark {
    position: Position,
    history: u32,
}

type Key = (ScopeId, Symbol);

pub(super) struct Scopes {
    scopes: SmallVec<[Scope; 4]>,
    names: FxHashMap<Key, Entity>,
    /// Each declaration, with what it replaced.
    history: SmallVec<[(Key, Option<Entity>); 8]>,
    position: Position,
    searches: u32,
}

fn filter_bit(name: Symbol) -> u64 {
    1 << (name.index() % 64)
}

impl Scopes {
    pub(super) fn new() -> Self {
        let position = Position { scope: ScopeId::ROOT, in_empty_block: false };
        let mut this = Self {
            scopes: SmallVec::new(),
            names: FxHashMap::default(),
            history: SmallVec::new(),
            position,
            searches: 0,
        };
        this.create(ScopeKind::Plain);
        this
    }

    #[inline]
    pub(super) fn mark(&self) -> Mark {
        Mark { position: self.position, history: self.history.len() as u32 }
    }

    pub(super) fn rewind(&mut self, mark: Mark) {
        self.position = mark.position;
        for (key, old) in self.history.drain(mark.history as usize..).rev() {
            match old {
                Some(old) => self.names.insert(key, old),
                None => self.names.remove(&key),
            };
        }
    }

    #[inline]
    pub(super) fn position(&self) -> Position {
        self.position
    }

    /// A new scope inside the current one.
    pub(super) fn create(&mut self, kind: ScopeKind) -> ScopeId {
        self.scopes.push(Scope { parent: self.position.scope, kind, filter: 0, nominated: Vec::new(), visited: 0 });
        ScopeId(self.scopes.len() as u32 - 1)
    }

    /// Returns the position to `leave` to.
    #[inline]
    pub(super) fn enter(&mut self, scope: ScopeId) -> Position {
        std::mem::replace(&mut self.position, Position { scope, in_empty_block: false })
    }

    /// Goes back into a scope that was left.
    pub(super) fn enter_position(&mut self, position: Position) -> Position {
        std::mem::replace(&mut self.position, position)
    }

    pub(super) fn enter_new(&mut self, kind: ScopeKind) -> Position {
        let scope = self.create(kind);
        self.enter(scope)
    }

    #[inline]
    pub(super) fn enter_block(&mut self) -> Position {
        let outer = self.position;
        self.position.in_empty_block = true;
        outer
    }

    /// Enters a scope that sees `target` and what is around it, up to the scope of the declaration that names it.
    pub(super) fn enter_view_of(&mut self, mut target: ScopeId) {
        let home = self.target();
        let view = self.create(ScopeKind::Transparent);
        while target != home && target != ScopeId::ROOT {
            if self.scope(target).kind != ScopeKind::Transparent {
                self.nominate(view, target);
            }
            target = self.scope(target).parent;
        }
        self.enter(view);
    }

    #[inline]
    pub(super) fn leave(&mut self, outer: Position) {
        self.position = outer;
    }

    /// The scope that a declaration here belongs to.
    pub(super) fn target(&mut self) -> ScopeId {
        if self.position.in_empty_block {
            self.enter_new(ScopeKind::Plain);
        }
        let mut scope = self.position.scope;
        while self.scope(scope).kind == ScopeKind::Transparent {
            scope = self.scope(scope).parent;
        }
        scope
    }

    pub(super) fn declare(&mut self, name: Symbol, entity: Entity) {
        let scope = self.target();
        self.declare_in(scope, name, entity);
    }

    /// A variable, function or enumerator.
    pub(super) fn declare_value(&mut self, name: Symbol) {
        self.declare(name, Entity::new(NameClass::Value));
    }

    pub(super) fn declare_template_parameter(&mut self, name: Symbol, class: NameClass) {
        self.declare_in(self.position.scope, name, Entity { class, members: Members::Dependent });
    }

    pub(super) fn declare_in(&mut self, scope: ScopeId, name: Symbol, entity: Entity) {
        self.scopes[scope.0 as usize].filter |= filter_bit(name);
        let mut old = None;
        let merge = |known: &mut Entity| old = Some(std::mem::replace(known, known.redeclared_as(entity)));
        self.names.entry((scope, name)).and_modify(merge).or_insert(entity);
        self.history.push(((scope, name), old));
    }

    pub(super) fn nominate(&mut self, scope: ScopeId, nominee: ScopeId) {
        let nominated = &mut self.scopes[scope.0 as usize].nominated;
        if !nominated.contains(&nominee) {
            nominated.push(nominee);
        }
    }

    /// Unqualified lookup from the current scope.
    pub(super) fn lookup(&mut self, name: Symbol, seek: Seek) -> Option<Entity> {
        self.searches = self.searches.wrapping_add(1);
        let mut scope = self.position.scope;
        loop {
            let found = self.search(scope, name, seek);
            if found.is_some() || scope == ScopeId::ROOT {
                return found;
            }
            scope = self.scope(scope).parent;
        }
    }

    /// Qualified lookup.
    pub(super) fn member(&mut self, scope: ScopeId, name: Symbol, seek: Seek) -> Option<Entity> {
        self.searches = self.searches.wrapping_add(1);
        self.search(scope, name, seek)
    }

    /// The namespace that a definition of `name` in `scope` extends. [namespace.def]
    pub(super) fn namespace(&self, scope: ScopeId, name: Symbol) -> Option<ScopeId> {
        if let Some(&Entity { class: NameClass::Namespace, members: Members::Scope(it) }) =
            self.names.get(&(scope, name))
        {
            return Some(it);
        }
        let is_inline =
            |it: &&ScopeId| self.scope(**it).kind == ScopeKind::InlineNamespace && self.scope(**it).parent == scope;
        self.scope(scope).nominated.iter().filter(is_inline).find_map(|&inner| self.namespace(inner, name))
    }

    #[inline]
    fn search(&mut self, scope: ScopeId, name: Symbol, seek: Seek) -> Option<Entity> {
        let found = self.own(scope, name, seek);
        if found.is_some() || self.scope(scope).nominated.is_empty() {
            return found;
        }
        let mut pending = SmallVec::<[ScopeId; 16]>::from_slice(&[scope]);
        while let Some(next) = pending.pop() {
            if std::mem::replace(&mut self.scopes[next.0 as usize].visited, self.searches) != self.searches {
                if let Some(found) = self.own(next, name, seek) {
                    return Some(found);
                }
                pending.extend(self.scope(next).nominated.iter().rev().copied());
            }
        }
        None
    }

    #[inline]
    fn own(&self, scope: ScopeId, name: Symbol, seek: Seek) -> Option<Entity> {
        if self.scope(scope).filter & filter_bit(name) == 0 {
            return None;
        }
        let is_seen = |it: &Entity| seek == Seek::Any || !it.class.is_value() || it.members != Members::Unknown;
        self.names.get(&(scope, name)).copied().filter(is_seen)
    }

    #[inline]
    fn scope(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0 as usize]
    }
}
