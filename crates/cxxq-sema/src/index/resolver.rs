//! Turns the notes of the checks into the entities that each name refers to.

use cxxq_outline::ItemParent;
use cxxq_syntax::TokenKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::entity::{member_of, token_at};
use super::first_declaration::first_function;
use super::uses::{Role, Use, whole_name};
use super::{Entity, Meaning, Minor, MinorKind, Note, syntactic};
use crate::decl;
use crate::lookup::{Filter, Found};
use crate::prelude::*;

/// How much a use says of its token. Only the most telling ones are kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    /// It holds if nothing else does, as `struct X` declares `X` only if it finds nothing.
    Fallback,
    Found,
    Chosen,
    /// It neither displaces nor is displaced.
    Apart,
}

pub(super) struct Resolver<'db> {
    db: &'db Db,
    uses: Vec<(Use, Weight)>,
    /// What each item that is not local declares.
    owners: FxHashMap<ItemId, (Entity, Site)>,
    modified: FxHashSet<Site>,
    /// The aliases and labels of blocks, by name.
    minors: FxHashMap<Symbol, Vec<(Minor, Meaning)>>,
    namespace_aliases: Option<Vec<(Decl, Found)>>,
}

impl<'db> Resolver<'db> {
    pub(super) fn new(db: &'db Db) -> Self {
        let (uses, owners, modified, minors) = Default::default();
        Self { db, uses, owners, modified, minors, namespace_aliases: None }
    }

    pub(super) fn resolve(mut self, mut notes: Vec<Note>) -> Vec<Use> {
        let (mut seen, mut next) = (FxHashSet::default(), 0);
        while let Some(&note) = notes.get(next) {
            next += 1;
            if seen.insert(note) {
                self.declare(note, &mut notes);
            }
        }
        // A variable is bound again once its type is deduced, so the later note is the better one.
        for note in notes.iter().rev().filter(|note| seen.remove(note)) {
            self.refer(*note);
        }
        self.finish()
    }

    fn add(&mut self, site: Site, entity: Entity, role: Role, weight: Weight) {
        self.uses.push((Use::new(site, entity, role), weight));
    }

    /// Takes the notes that others depend on. `more` gets those that no check has made.
    fn declare(&mut self, note: Note, more: &mut Vec<Note>) {
        let kind = match note.meaning {
            Meaning::Declared(decl) => return self.declaration(decl, more),
            Meaning::Chosen(function)
                if let FunctionOrigin::Lambda(closure) = function.origin
                    && let Ok((place, lambda)) = decl::lambda_of(self.db, closure)
                    && place.span.start == note.at
                    && function.args.is_none() =>
            {
                more.extend(syntactic::function_notes(self.db, function));
                return lambda.template.iter().for_each(|head| self.template_head(place.source, head));
            }
            Meaning::Bound(Found::Type(_)) => MinorKind::TypeAlias,
            Meaning::Bound(Found::Namespace(_)) => MinorKind::NamespaceAlias,
            Meaning::Label(_) => MinorKind::Label,
            _ => return,
        };
        let Some(token) = token_at(self.db, note.site()) else { return };
        let ty = if let Meaning::Bound(Found::Type(ty)) = note.meaning { Some(ty) } else { None };
        let minor = Minor { kind, name: token.text, site: note.site(), ty };
        self.minors.entry(minor.name).or_default().push((minor, note.meaning));
        self.add(minor.site, Entity::Minor(minor), Role::Definition, Weight::Chosen);
    }

    fn template_head(&mut self, source: Source, head: &hir::TemplateHead) {
        for parameter in syntactic::parameters_of(source, head) {
            self.add(parameter.site, Entity::Minor(parameter), Role::Definition, Weight::Chosen);
        }
    }

    fn declaration(&mut self, decl: Decl, more: &mut Vec<Note>) {
        let db = self.db;
        more.extend(syntactic::remaining_notes(db, decl));
        syntactic::heads_of(db, decl).iter().for_each(|head| self.template_head(Source::head_of(decl), head));
        // The blocks of a namespace are listed by the outline, and the enumerators with their enumeration.
        let is_listed = matches!(decl.kind, EntryKind::Namespace(_) | EntryKind::Enumerator);
        let Some(entity) = Entity::declared(db, decl).filter(|_| !is_listed) else { return };
        if !decl::is_local(decl.item) && decl.kind != EntryKind::ClassMention {
            self.owners.entry(decl.item).or_insert((entity, decl.site()));
        }
        if let Entity::Enum(owner) = entity
            && entity.is_defined_by(db, decl)
        {
            for enumerator in Entity::Enum(owner).members(db) {
                let Some(site) = enumerator.first_site(db) else { continue };
                let found = Use { container: Some(entity), ..Use::new(site, enumerator, Role::Definition) };
                self.uses.push((found, Weight::Chosen));
            }
        }
        if decl.name.is_none() {
            return;
        }
        let first = entity.first_site(db);
        let role = match decl.kind {
            _ if decl.flags.contains(ItemFlags::EXPLICIT_INSTANTIATION) => Role::Reference,
            EntryKind::Guide => Role::Reference,
            _ if entity.is_defined_by(db, decl) => Role::Definition,
            _ if decl.is_friend() && first.is_some_and(|first| first != decl.site()) => Role::Reference,
            _ => Role::Declaration,
        };
        let weight = match decl.kind {
            EntryKind::ClassMention if first != Some(decl.site()) || self.finds_other(decl, entity) => Weight::Fallback,
            _ => Weight::Chosen,
        };
        let entity = match entity {
            Entity::Function(friend) if decl.is_friend() && role == Role::Reference => {
                Entity::Function(first_function(db, friend))
            }
            _ => entity,
        };
        let site = whole_name(db, decl.site());
        self.uses.push((Use { item: Some(decl.item), ..Use::new(site, entity, role) }, weight));
        if let Entity::Function(function) = entity {
            self.class_in_name(site, first_function(db, function));
        }
    }

    /// Whether `struct X` finds an `X` of some scope around it, and so declares none.
    fn finds_other(&self, mention: Decl, declared: Entity) -> bool {
        let found = decl::check_head(self.db, mention, None, |checker, _| {
            checker.lookup_unqualified(mention.name.ok_or_else(Failure::silent)?, Filter::Types)
        });
        found.result.is_ok_and(|it| it.found != Found::Nothing && Entity::found(self.db, it.found) != Some(declared))
    }

    /// The name of a constructor or a destructor is also that of its class.
    fn class_in_name(&mut self, name: Site, function: Function) {
        let site = Site { span: TokenIndex(name.span.end.0 - 1).into(), ..name };
        if let (Name::Constructor | Name::Destructor, Some(class)) = (function.name(), function.class())
            && token_at(self.db, site).map(|token| token.text) == class.name()
        {
            self.add(site, Entity::Class(class), Role::Reference, Weight::Apart);
        }
    }

    fn refer(&mut self, note: Note) {
        let (db, site) = (self.db, note.site());
        let Some(token) = token_at(db, site) else { return };
        let spells = |entity: Entity| match entity.name(db) {
            Some(Name::Identifier(name)) => name == token.text,
            Some(Name::Destructor) => token.kind == TokenKind::Tilde,
            Some(Name::Constructor) | None => false,
            Some(_) => token.kind == TokenKind::OperatorKw,
        };
        match note.meaning {
            Meaning::Declared(_) | Meaning::Label(_) | Meaning::Deduced(_) => {}
            Meaning::Modified => _ = self.modified.insert(site),
            Meaning::Bound(found) => {
                let entity = Entity::found(db, found).filter(|&it| spells(it));
                entity.into_iter().for_each(|it| self.add(site, it, Role::Definition, Weight::Chosen));
            }
            Meaning::Goto(function) => {
                let label = self.minor(token.text, |_, meaning| meaning == Meaning::Label(function));
                label.into_iter().for_each(|it| self.add(site, it, Role::Reference, Weight::Found));
            }
            Meaning::Specialized(class) if spells(Entity::Class(class)) => {
                self.add(site, Entity::Class(class), Role::Reference, Weight::Chosen)
            }
            Meaning::Specialized(_) => {}
            Meaning::Chosen(function) => match (Entity::Function(function), function.name()) {
                (entity, _) if spells(entity) => {
                    self.add(whole_name(db, site), entity, Role::Reference, Weight::Chosen)
                }
                _ if function.decl().is_none() => {}
                (entity, Name::Operator(operator)) if is_sign_of(operator, token) => {
                    self.add(site, entity, Role::Reference, Weight::Chosen)
                }
                (entity, _) => self.add(site, entity, Role::Implicit, Weight::Apart),
            },
            Meaning::Found(Found::Functions(functions)) => {
                let mut distinct = FxHashSet::default();
                let all = functions.iter().map(|it| it.function).filter(|&it| spells(Entity::Function(it)));
                let all: Vec<_> =
                    all.filter(|&it| functions.len() == 1 || distinct.insert(first_function(db, it))).collect();
                let role = if all.len() == 1 { Role::Reference } else { Role::Candidate };
                let site = whole_name(db, site);
                all.into_iter().for_each(|it| self.add(site, Entity::Function(it), role, Weight::Found));
            }
            Meaning::Found(Found::Dependent { qualifier, .. }) => {
                let likely = member_of_primary(db, qualifier, Name::Identifier(token.text)).unwrap_or(Found::Nothing);
                let functions = likely.functions().into_iter().map(|it| Entity::Function(it.function));
                for entity in functions.chain(Entity::found(db, likely)).filter(|&it| spells(it)) {
                    self.add(site, entity, Role::Candidate, Weight::Fallback);
                }
            }
            Meaning::Found(found) => {
                let entity = Entity::found(db, found).filter(|&it| spells(it));
                let entity = entity.or_else(|| self.unrecorded(note, found, token.text));
                entity.into_iter().for_each(|it| self.add(site, it, Role::Reference, Weight::Found));
            }
        }
    }

    /// For a name whose meaning does not say which declaration gave it.
    fn unrecorded(&mut self, note: Note, found: Found, name: Symbol) -> Option<Entity> {
        let db = self.db;
        // Of two aliases of one function that have the same name and meaning, the later one before the use is taken.
        let (item, at) = place_in_function(note.site());
        let in_block = self.minor(name, |minor, meaning| {
            let (own_item, own_at) = place_in_function(minor.site);
            meaning == Meaning::Bound(found) && own_item == item && own_at <= at
        });
        match found {
            Found::Argument(_) | Found::Element { .. } | Found::Template(TemplateName::Parameter(_)) => {
                syntactic::template_parameter(db, note.source, note.at, name).map(Entity::Minor)
            }
            Found::Namespace(_) if in_block.is_none() => {
                let aliases = self.namespace_aliases.get_or_insert_with(|| namespace_aliases(db)).iter();
                let alike = aliases.filter(|(alias, meaning)| *meaning == found && alias.identifier() == Some(name));
                let encloses = |alias: &Decl| is_inside(item, alias.scope.namespace());
                alike.map(|&(alias, _)| alias).max_by_key(encloses).map(Entity::Declared)
            }
            _ => in_block,
        }
    }

    fn minor(&self, name: Symbol, is_wanted: impl Fn(&Minor, Meaning) -> bool) -> Option<Entity> {
        let wanted = self.minors.get(&name)?.iter().filter(|(minor, meaning)| is_wanted(minor, *meaning));
        wanted.map(|&(minor, _)| minor).max_by_key(|minor| place_in_function(minor.site).1).map(Entity::Minor)
    }

    fn finish(self) -> Vec<Use> {
        let token = |site: Site| (site.item, site.part, site.span.start);
        let mut heaviest = FxHashMap::<_, Weight>::default();
        for (found, weight) in self.uses.iter().filter(|(_, weight)| *weight != Weight::Apart) {
            let known = heaviest.entry(token(found.site)).or_insert(*weight);
            *known = (*known).max(*weight);
        }
        let kept =
            self.uses.iter().filter(|(it, weight)| heaviest.get(&token(it.site)).is_none_or(|most| weight >= most));
        let placed = |&(found, _): &(Use, Weight)| {
            let (container, container_site) = self.container(&found).unzip();
            let is_modified = found.role != Role::Implicit && self.modified.contains(&found.site);
            Use { container: found.container.or(container), container_site, is_modified, ..found }
        };
        kept.map(placed).collect()
    }

    fn container(&self, found: &Use) -> Option<(Entity, Site)> {
        let mut around = items_from(found.site.item).skip(usize::from(found.item.is_some()));
        around.find_map(|item| self.owners.get(&item).copied())
    }
}

/// What a member of a dependent specialization is, unless a specialization of the template says otherwise.
fn member_of_primary(db: &Db, qualifier: Type, name: Name) -> Option<Found> {
    let class = qualifier.class()?;
    let pattern = class.template().map_or(Some(class), |it| crate::class::primary_pattern(db, it).ok())?;
    member_of(db, Scope::Class(pattern), name, Filter::Ordinary)
}

/// Whether an expression writes the operator with that token.
fn is_sign_of(operator: Operator, token: cxxq_syntax::Token) -> bool {
    let is_comparison = |text: &str| ["==", "!=", "<", ">", "<=", ">=", "<=>"].contains(&text);
    token.kind.text().is_some_and(|text| {
        operator.text().starts_with(text)
            || text.starts_with(operator.text())
            || is_comparison(operator.text()) && is_comparison(text)
    })
}

/// The item that is not local and holds a site, and the token there at which the site or its local item starts.
fn place_in_function(site: Site) -> (ItemId, TokenIndex) {
    let mut item = site.item;
    while let ItemParent::Class(outer) = item.parent {
        item = outer;
    }
    match item.parent {
        ItemParent::Local(outer) => {
            let (function, start) = place_in_function(outer);
            (function, TokenIndex(start.0 + 1))
        }
        _ => (site.item, site.span.start),
    }
}

fn is_inside(item: ItemId, namespace: Namespace) -> bool {
    matches!(outermost_item(item).parent, ItemParent::Namespace(own) if is_within(own, namespace))
}

fn namespace_aliases(db: &Db) -> Vec<(Decl, Found)> {
    let entries = db.library().items().iter().chain(db.user_layer().items()).flat_map(|item| &item.entries);
    let alias = |entry: &cxxq_outline::Entry| {
        let decl = Decl::new(decl::lexical_scope(db, entry.item).ok()?, entry);
        Some((decl, Entity::aliased_namespace(db, decl)?))
    };
    entries.filter(|entry| entry.kind == EntryKind::NamespaceAlias).filter_map(alias).collect()
}
