//! Lists the names that a lookup from some place may find. The list has more than that: a name may be declared later,
//! hidden or inaccessible, which looking it up tells.

use cxxq_outline::{IndexKey, Layer, Provenance};

use super::{Context, Found, namespace};
use crate::prelude::*;
use crate::{class, decl};

/// Where a name is declared, from the nearest to the farthest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nearness {
    Local,
    Member,
    Inherited,
    Namespace,
    LibraryNamespace,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Visible {
    pub name: Symbol,
    /// That of `name`, at hand for those who compare many.
    pub text: &'static str,
    pub nearness: Nearness,
    /// The library declares it, and it starts with an underscore.
    pub is_reserved: bool,
    pub(crate) namespace: Option<Namespace>,
}

impl Visible {
    pub(crate) fn new(name: Symbol, nearness: Nearness, provenance: Provenance) -> Self {
        let text = name.as_str();
        let is_reserved = provenance == Provenance::Library && text.starts_with('_');
        Self { name, text, nearness, is_reserved, namespace: None }
    }
}

fn names_in(layer: &Layer, namespace: Namespace, nearness: Nearness) -> Vec<Visible> {
    let visible = |key| match key {
        IndexKey::Named(owner, Name::Identifier(name)) if owner == namespace => {
            let entry = layer.entries(key).first()?.entry;
            let namespace = if let EntryKind::Namespace(inner) = entry.kind { Some(inner) } else { None };
            Some(Visible { namespace, ..Visible::new(name, nearness, entry.item.provenance) })
        }
        _ => None,
    };
    layer.keys().filter_map(visible).collect()
}

query!(
    fn library_names(namespace: Namespace) -> Vec<Visible> =
        |db: &Db, namespace| names_in(db.library(), namespace, Nearness::LibraryNamespace)
);

query!(
    fn user_names(namespace: Namespace) -> Vec<Visible> =
        |db: &Db, namespace| names_in(db.user_layer(), namespace, Nearness::Namespace)
);

struct Lister<'db> {
    db: &'db Db,
    names: Vec<Visible>,
}

impl Lister<'_> {
    fn namespace(&mut self, namespace: Namespace) {
        let db = self.db;
        self.names.extend(library_names(db, namespace));
        self.names.extend(user_names(db, namespace));
        self.injected(
            Scope::Namespace(namespace),
            super::entries(db, IndexKey::Transparent(namespace)),
            Nearness::Namespace,
        );
    }

    /// What anonymous unions and `using enum` bring.
    fn injected(&mut self, scope: Scope, transparent: &[cxxq_outline::Entry], nearness: Nearness) {
        for entry in transparent {
            match entry.kind {
                EntryKind::AnonymousMember => self.members(Class::unnamed(scope, entry.item), nearness),
                EntryKind::UsingEnum if let Ok(owner) = super::used_enum(self.db, Decl::new(scope, entry)).result => {
                    self.enumerators(owner, nearness)
                }
                _ => {}
            }
        }
    }

    fn enumerators(&mut self, owner: Enum, nearness: Nearness) {
        let names = decl::enumerators_of(self.db, owner).into_iter().flatten();
        self.names.extend(names.map(|(name, _)| Visible::new(name, nearness, Provenance::User)));
    }

    fn members(&mut self, class: Class, nearness: Nearness) {
        let Ok(Some(members)) = class::members(self.db, class) else { return };
        for entry in members.items().iter().flat_map(|item| &item.entries) {
            if let Some(Name::Identifier(name)) = entry.name {
                self.names.push(Visible::new(name, nearness, entry.item.provenance));
            }
        }
        self.injected(Scope::Class(class), members.transparent(), nearness);
    }

    fn class(&mut self, class: Class) {
        self.members(class, Nearness::Member);
        for &base in class::all_bases(self.db, class).unwrap_or_default() {
            self.members(base, Nearness::Inherited);
        }
    }

    /// Also gathers the namespaces that using-directives nominate.
    fn locals(&mut self, locals: &[LocalName], directives: &mut Vec<Namespace>) {
        for local in locals {
            match (local.name, local.meaning) {
                (Some(Name::Identifier(name)), _) => self.local(name),
                (None, Found::Namespace(namespace)) => directives.push(namespace),
                _ => {}
            }
        }
    }

    fn local(&mut self, name: Symbol) {
        // A parameter may be unnamed, or have a name that the checker invented.
        if name.as_str().starts_with(|first: char| first.is_alphabetic() || first == '_')
            && !name.as_str().contains(':')
        {
            self.names.push(Visible::new(name, Nearness::Local, Provenance::User));
        }
    }
}

impl Checker<'_> {
    /// After a nested-name-specifier that denotes `context`, or else without one. A name may come several times.
    pub(crate) fn visible_names(&self, context: Option<Context>) -> Vec<Visible> {
        let (db, order) = (self.db, self.point().position(self.db).order);
        let mut lister = Lister { db, names: Vec::new() };
        match context {
            Some(Context::Class(class)) => lister.class(class),
            Some(Context::Enum(owner)) => lister.enumerators(owner, Nearness::Member),
            Some(Context::Dependent(_)) => {}
            Some(Context::Namespace(namespace)) => {
                namespace::reachable(db, vec![namespace], order).into_iter().for_each(|it| lister.namespace(it))
            }
            None => {
                let start = self.lexical.unwrap_or(self.env.namespace);
                let mut namespaces: Vec<_> = namespaces_from(start).collect();
                lister.locals(&self.locals, &mut namespaces);
                for frame in self.env.frames() {
                    match frame {
                        FrameKind::Template { names, .. } | FrameKind::Renamed { names, .. } => {
                            names.into_iter().for_each(|name| lister.local(name))
                        }
                        FrameKind::Locals(locals) => lister.locals(&locals, &mut namespaces),
                        FrameKind::Class(class) => lister.class(class),
                        FrameKind::Function(_) | FrameKind::Namespace => {}
                    }
                }
                namespace::reachable(db, namespaces, order).into_iter().for_each(|it| lister.namespace(it));
            }
        }
        lister.names
    }
}
