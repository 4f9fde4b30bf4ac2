//! Lookup from the place that a checker has reached, outwards through its scopes. [basic.lookup.unqual]

use cxxq_outline::{Entry, Provenance};

use super::class::{Member, inherited, own_member, tracked_own_member};
use super::{Filter, Found, Membership, Point, Resolution, namespace};
use crate::prelude::*;
use crate::{class, decl};

fn find_local(names: &[LocalName], name: Name, filter: Filter) -> Option<Found> {
    names.iter().rev().find(|local| local.name == Some(name) && filter.admits(local.meaning)).map(|local| local.meaning)
}

fn find_parameter(names: List<Symbol>, args: Args, name: Name) -> Option<Found> {
    let index = names.iter().position(|&parameter| Name::Identifier(parameter) == name)?;
    args.get(index).map(|&arg| Found::Argument(arg))
}

impl Checker<'_> {
    /// A name of a block, a parameter list or a template head, without regard to the classes between.
    pub(crate) fn lookup_local(&self, name: Symbol) -> Found {
        let name = Name::Identifier(name);
        let in_frames = || {
            self.env.frames().find_map(|frame| match frame {
                FrameKind::Template { names, args } | FrameKind::Renamed { names, args } => {
                    find_parameter(names, args, name)
                }
                FrameKind::Locals(names) => find_local(&names, name, Filter::Ordinary),
                _ => None,
            })
        };
        find_local(&self.locals, name, Filter::Ordinary).or_else(in_frames).unwrap_or(Found::Nothing)
    }

    pub(crate) fn lookup_unqualified(&self, name: Name, filter: Filter) -> Outcome<Resolution> {
        let local = |found| Ok(Resolution { found, member: None, is_local: true });
        if let Some(found) = find_local(&self.locals, name, filter) {
            return local(found);
        }
        // A local class is not among the names that its own scope keeps. [basic.scope.pdecl]
        if let Some(class) = self.deriving
            && let Tag::Item(_, Some(own)) = class.tag
            && name == Name::Identifier(own)
            && filter != Filter::Namespaces
        {
            return local(Found::Tag(class.ty()));
        }
        let mut directives = SmallVec::<[Namespace; 4]>::new();
        let mut note_directives = |names: &[LocalName]| {
            directives.extend(names.iter().filter_map(|it| match (it.name, it.meaning) {
                (None, Found::Namespace(namespace)) => Some(namespace),
                _ => None,
            }));
        };
        note_directives(&self.locals);
        // A member hides the name that a definition outside the class gives to the class's parameter. [temp.local]
        let mut renamed = None;
        for frame in std::iter::successors(Some(self.env), |env| env.parent) {
            match frame.kind {
                FrameKind::Renamed { names, args } => {
                    renamed = renamed.or(find_parameter(names, args, name).filter(|&found| filter.admits(found)))
                }
                FrameKind::Template { names, args } => {
                    if let Some(found) =
                        renamed.or(find_parameter(names, args, name).filter(|&found| filter.admits(found)))
                    {
                        return Ok(found.into());
                    }
                }
                FrameKind::Locals(names) => match find_local(&names, name, filter) {
                    Some(Found::Sibling(item)) if let Name::Identifier(name) = name => {
                        return local(Found::Tag(Class::new(Scope::Block(frame), Tag::Item(item, Some(name))).ty()));
                    }
                    Some(found) => return local(found),
                    None => note_directives(&names),
                },
                FrameKind::Class(class)
                    if matches!(filter, Filter::Ordinary | Filter::Types) && self.lexical.is_none() =>
                {
                    if let Some(member) = self.lookup_in_enclosing_class(class, name, filter)? {
                        return Ok(member.named_in(class));
                    }
                }
                FrameKind::Class(_) | FrameKind::Function(_) | FrameKind::Namespace => {}
            }
        }
        if let Some(found) = renamed {
            return Ok(found.into());
        }
        let start = self.lexical.unwrap_or(self.env.namespace);
        let filter = if filter == Filter::NonMembers { Filter::Ordinary } else { filter };
        Ok(namespace::lookup(self.db, start, name, filter, self.point(), List::new(&directives)).clone()?.into())
    }

    /// Bases that depend on a template parameter are not searched, in an instantiation either. [temp.dep.type]
    fn lookup_in_enclosing_class(&self, class: Class, name: Name, filter: Filter) -> Outcome<Option<Member>> {
        let db = self.db;
        let Some(definition) = class::definition(db, class)? else { return Ok(None) };
        if let Some(own) = self.lookup_own_member(class, definition.decl.item, name, filter)? {
            return Ok(Some(own));
        }
        if !definition.has_bases {
            return Ok(None);
        }
        let is_local = decl::is_local(definition.decl.item);
        let pattern =
            if definition.instantiated && !is_local { decl::pattern_class(db, definition.decl.item)? } else { class };
        let searched = class::bases(db, pattern)?;
        if pattern == class || !searched.iter().any(|base| base.class.is_dependent()) {
            return inherited(db, searched, name, filter);
        }
        // A base that is the current instantiation is searched as it is instantiated. [temp.dep.type]
        let is_searched = |base: &&class::Base| searched.iter().any(|it| it.span == base.span);
        inherited(db, &class::bases(db, class)?.iter().filter(is_searched).copied().collect::<Vec<_>>(), name, filter)
    }

    fn lookup_own_member(
        &self,
        class: Class,
        definition: ItemId,
        name: Name,
        filter: Filter,
    ) -> Outcome<Option<Member>> {
        let point = self.point_in_class(definition);
        let is_library = definition.provenance == Provenance::Library;
        if is_library || !self.db.takes_edits() {
            let members = decl::members_of(self.db, definition)?;
            let is_implicit = !matches!(name, Name::Identifier(_)) || class.name().map(Name::Identifier) == Some(name);
            // What needs no other query is not worth keeping, and cannot close a cycle in another way.
            let is_plain = |entry: &Entry| is_library || !is_implicit && entry.kind == EntryKind::Alias;
            match members.named(name) {
                [] if !is_implicit && members.transparent().is_empty() => return Ok(None),
                [] if is_library => return own_member(self.db, class, name, filter, point),
                [only] if is_plain(only) => return own_member(self.db, class, name, filter, point),
                _ => {}
            }
        }
        tracked_own_member(self.db, class, name, filter, point).clone()
    }

    /// Qualified lookup in a class that is complete or encloses this place. [class.qual]
    pub(crate) fn lookup_in_class(&self, class: Class, name: Name, filter: Filter) -> Outcome<Option<Member>> {
        let db = self.db;
        if !self.sees_complete_class
            && self.env.classes().any(|enclosing| enclosing == class)
            && let Some(definition) = class::definition(db, class)?
            && (!self.env.instantiated || definition.has_bases && !self.is_in_member_template())
        {
            let so_far = match self.lookup_own_member(class, definition.decl.item, name, filter)? {
                None => inherited(db, class::bases(db, class)?, name, filter)?,
                own => own,
            };
            // In an instantiation, it matters only that a later member does not yet hide an inherited one.
            if !self.env.instantiated || so_far.is_some_and(|member| member.holder != class) {
                return Ok(so_far);
            }
        }
        super::class::filtered_member(db, class, name, filter).clone()
    }

    /// The arguments of a member template are substituted when its class is complete.
    fn is_in_member_template(&self) -> bool {
        self.source
            .is_some_and(|it| decl::item(self.db, it.item).is_ok_and(|it| it.flags.contains(ItemFlags::TEMPLATE)))
    }

    /// The functions `::name`, with the allocation functions that are implicitly declared.
    pub(crate) fn global_functions(&mut self, name: Name) -> Outcome<List<Overload>> {
        let point = if self.env.instantiated { Point::END } else { self.point() };
        Ok(namespace::qualified(self.db, Namespace::global(), name, Filter::Ordinary, point).as_ref()?.functions())
    }

    /// This place, as the scope of a lambda or a local declaration at `span`. It keeps only the local names that
    /// those tokens mention, so that it does not change with the others.
    pub(crate) fn block_scope(&self, span: Span) -> Outcome<Scope> {
        let mut kept = Vec::new();
        if let Some(source) = self.source.filter(|_| !self.locals.is_empty()) {
            let tokens = decl::tokens(self.db, source.item, source.part)?.get(span.range()).unwrap_or_default();
            let mentioned: rustc_hash::FxHashSet<Symbol> = tokens.iter().map(|token| token.text).collect();
            kept.extend(self.locals.iter().filter(|local| match local.name {
                Some(Name::Identifier(name)) => mentioned.contains(&name) || self.db.cursor.is_some(),
                _ => true,
            }));
        }
        Ok(Scope::Block(if kept.is_empty() { self.env } else { self.env.push(FrameKind::Locals(List::new(&kept))) }))
    }

    pub(crate) fn bind(&mut self, name: Symbol, meaning: Found) {
        self.note_bound(meaning);
        self.locals.push(LocalName { name: Some(Name::Identifier(name)), meaning });
    }
}

impl Member {
    pub(crate) fn named_in(self, naming_class: Class) -> Resolution {
        let Self { found, holder, access } = self;
        Resolution { found, member: Some(Membership { naming_class, holder, access }), is_local: false }
    }
}
