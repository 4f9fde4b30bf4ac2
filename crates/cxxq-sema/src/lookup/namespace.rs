//! Lookup in namespaces, through inline namespaces and using-directives. [basic.lookup.unqual], [namespace.qual]

use std::borrow::Cow;

use cxxq_outline::{Entry, IndexKey, Order, OrderedEntry};

use super::found::{Merger, meaning};
use super::point::Position;
use super::{Binding, BindingData, BindingPart, Filter, Found, Holder, Point, using};
use crate::decl;
use crate::prelude::*;

/// The library's and the user's, in order.
fn unfiltered_entries(db: &Db, key: IndexKey) -> Cow<'_, [OrderedEntry]> {
    match (db.library().entries(key), db.user_entries(key)) {
        (only, []) | ([], only) => Cow::Borrowed(only),
        (library, user) => {
            let mut all = [library, user].concat();
            all.sort_by_key(|entry| entry.order);
            Cow::Owned(all)
        }
    }
}

query!(
    /// The outline's entries under `key`, in order.
    pub(crate) fn entries(key: IndexKey) -> Vec<Entry> = |db, key| unfiltered_entries(db, key).iter().map(|it| it.entry).collect()
);

query!(
    /// The entries that bring names into a namespace from elsewhere.
    fn transparent(namespace: Namespace) -> Vec<OrderedEntry> =
        |db, namespace| unfiltered_entries(db, IndexKey::Transparent(namespace)).into_owned()
);

fn transparent_before(db: &Db, namespace: Namespace, order: Order) -> impl Iterator<Item = &Entry> {
    transparent(db, namespace).iter().take_while(move |it| it.order < order).map(|it| &it.entry)
}

/// The namespaces that `namespace` nominates, each with whether it is an inline one.
fn nominated(db: &Db, namespace: Namespace, order: Order) -> impl Iterator<Item = (Namespace, bool)> {
    transparent_before(db, namespace, order).filter_map(move |entry| match entry.kind {
        EntryKind::Namespace(inner) => Some((inner, inner.is_inline)),
        EntryKind::UsingNamespace => {
            let target = using::used_namespace(db, Decl::new(Scope::Namespace(namespace), entry));
            target.result.as_ref().ok().map(|&target| (target, false))
        }
        _ => None,
    })
}

/// `all`, and the namespaces that they nominate directly or not.
pub(super) fn reachable(db: &Db, mut all: Vec<Namespace>, order: Order) -> Vec<Namespace> {
    let mut next = 0;
    while let Some(&namespace) = all.get(next) {
        for (target, _) in nominated(db, namespace, order) {
            all.extend((!all.contains(&target)).then_some(target));
        }
        next += 1;
    }
    all
}

/// A namespace to search.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Searched {
    namespace: Namespace,
    /// It has anonymous unions or `using enum`, whose names have no entries in it.
    injects: bool,
}

fn searched(db: &Db, namespace: Namespace) -> Searched {
    let injects = |entry: &Entry| matches!(entry.kind, EntryKind::AnonymousMember | EntryKind::UsingEnum);
    Searched { namespace, injects: entries(db, IndexKey::Transparent(namespace)).iter().any(injects) }
}

query!(
    /// The namespace and its inline namespaces, at any depth. [namespace.def.general]
    pub(super) fn inline_set(namespace: Namespace) -> Vec<Searched> = compute_inline_set
);

fn compute_inline_set(db: &Db, namespace: Namespace) -> Vec<Searched> {
    let mut set = vec![searched(db, namespace)];
    for entry in entries(db, IndexKey::Transparent(namespace)) {
        if let EntryKind::Namespace(inner) = entry.kind
            && inner.is_inline
        {
            set.extend(inline_set(db, inner));
        }
    }
    set
}

query!(
    /// For `start` and each namespace around it, the namespaces whose members appear there. [namespace.udir]
    fn search_order(start: Namespace, item: Option<ItemId>, directives: List<Namespace>) -> Vec<Vec<Searched>> =
        compute_search_order
);

fn compute_search_order(
    db: &Db,
    start: Namespace,
    item: Option<ItemId>,
    directives: List<Namespace>,
) -> Vec<Vec<Searched>> {
    let order = item.map_or(Order::END, |item| decl::order(db, item));
    let chain: Vec<_> = namespaces_from(start).collect();
    let mut levels: Vec<_> = chain.iter().map(|&namespace| vec![searched(db, namespace)]).collect();
    let mut seen = chain.clone();
    for (depth, &namespace) in chain.iter().enumerate() {
        let mut pending: Vec<_> = nominated(db, namespace, order).map(|(target, _)| target).collect();
        pending.extend(directives.iter().filter(|_| depth == 0));
        while let Some(target) = pending.pop() {
            if !seen.contains(&target) {
                seen.push(target);
                let common = (depth..chain.len()).find(|&level| is_within(target, chain[level]));
                levels[common.unwrap_or(depth)].push(searched(db, target));
                pending.extend(nominated(db, target, order).map(|(target, _)| target));
            }
        }
    }
    levels
}

/// The meaning of the first `count` entries that a namespace has under a name, but for mere mentions of a class.
fn merge_entries(db: &Db, namespace: Namespace, name: Name, filter: Filter, count: usize) -> Outcome<Found> {
    let scope = Scope::Namespace(namespace);
    let mut merger = Merger::new(db, name);
    for OrderedEntry { entry, .. } in &unfiltered_entries(db, IndexKey::Named(namespace, name))[..count] {
        match entry.kind {
            kind if !filter.admits_entry(kind) => {}
            EntryKind::ClassMention => {}
            EntryKind::Declarator if entry.flags.contains(ItemFlags::FUNCTION) => {
                merger.add_function(Overload::of(Function::declared(Decl::new(scope, entry))));
            }
            EntryKind::NamespaceAlias => {
                let target = &using::used_namespace(db, Decl::new(scope, entry)).result;
                merger.add_redeclaration(target.as_ref().map_or(Found::Failed, |&target| Found::Namespace(target)));
            }
            EntryKind::Using { .. } => {
                using::introduced(db, Decl::new(scope, entry), filter).for_each(|it| merger.add_redeclaration(it))
            }
            _ => merger.add_redeclaration(meaning(db, scope, entry)),
        }
    }
    Ok(merger.finish())
}

query!(fn merged(namespace: Namespace, name: Name, filter: Filter, count: usize) -> Outcome<Found> = merge_entries);

/// What the namespace itself declares. A class that is only mentioned, as in `struct X *p;`, goes to `mentioned`.
pub(super) fn declared_in(
    db: &Db,
    Searched { namespace, injects }: Searched,
    name: Name,
    filter: Filter,
    position: Position,
    mentioned: &mut Found,
) -> Outcome<Found> {
    let all = unfiltered_entries(db, IndexKey::Named(namespace, name));
    let visible = &all[..all.partition_point(|it| position.sees(it.order, it.entry.at))];
    let found = match visible.len() {
        0 => Found::Nothing,
        count @ 1..=2 => merge_entries(db, namespace, name, filter, count)?,
        count => merged(db, namespace, name, filter, count).clone()?,
    };
    if found != Found::Nothing {
        return Ok(found);
    }
    if let Some(entry) = visible
        .iter()
        .map(|it| &it.entry)
        .find(|entry| entry.kind == EntryKind::ClassMention && filter != Filter::Namespaces)
    {
        *mentioned = meaning(db, Scope::Namespace(namespace), entry);
    }
    if injects && matches!(filter, Filter::Ordinary) {
        injected(db, namespace, name, position.order)
    } else {
        Ok(Found::Nothing)
    }
}

/// An enumerator that `using enum` brings, or a member of an anonymous union.
fn injected(db: &Db, namespace: Namespace, name: Name, order: Order) -> Outcome<Found> {
    for entry in transparent_before(db, namespace, order) {
        let decl = Decl::new(Scope::Namespace(namespace), entry);
        match entry.kind {
            EntryKind::UsingEnum => {
                let owner = using::used_enum(db, decl).result.as_ref().ok();
                if let Some(enumerator) = owner.and_then(|&owner| decl::enumerator_named(db, owner, name)) {
                    return Ok(Found::Enumerator(enumerator));
                }
            }
            EntryKind::AnonymousMember => {
                let union = Class::unnamed(decl.scope, decl.item);
                if let Some(Found::Field(field)) = super::member(db, union, name)?.map(|member| member.found) {
                    let holder = Holder::Variable(Variable::declared(decl));
                    let (site, declared) = (field.decl().unwrap_or(decl).site(), decl::field_info(db, field)?.ty);
                    return Ok(Found::Binding(Binding::intern(BindingData {
                        site,
                        declared,
                        holder,
                        part: BindingPart::Field(field),
                        referent: None,
                    })));
                }
            }
            _ => {}
        }
    }
    Ok(Found::Nothing)
}

fn search(
    db: &Db,
    set: &[Searched],
    name: Name,
    filter: Filter,
    position: Position,
    mentioned: &mut Found,
) -> Outcome<Found> {
    let mut results = SmallVec::<[Found; 2]>::new();
    for &namespace in set {
        results.extend(
            Some(declared_in(db, namespace, name, filter, position, mentioned)?).filter(|&it| it != Found::Nothing),
        );
    }
    combine(db, name, &results)
}

fn combine(db: &Db, name: Name, results: &[Found]) -> Outcome<Found> {
    if let [only] = results {
        return Ok(*only);
    }
    let mut merger = Merger::new(db, name);
    results.iter().try_for_each(|&found| merger.add(found))?;
    merger.finish_unambiguous()
}

query!(
    /// Unqualified lookup from a namespace outwards. `directives` are the using-directives of the enclosing blocks.
    pub(super) fn lookup(start: Namespace, name: Name, filter: Filter, point: Point, directives: List<Namespace>)
        -> Outcome<Found> = compute_lookup
);

fn compute_lookup(
    db: &Db,
    start: Namespace,
    name: Name,
    filter: Filter,
    point: Point,
    directives: List<Namespace>,
) -> Outcome<Found> {
    let (position, mut mentioned) = (point.position(db), Found::Nothing);
    for level in search_order(db, start, point.item, directives) {
        let found = search(db, level, name, filter, position, &mut mentioned)?;
        if found != Found::Nothing {
            return with_implicit(db, found, name, level[0].namespace);
        }
    }
    with_implicit(db, mentioned, name, Namespace::global())
}

/// Adds what the compiler declares in the global namespace.
fn with_implicit(db: &Db, found: Found, name: Name, namespace: Namespace) -> Outcome<Found> {
    match name {
        _ if namespace.parent.is_some() => Ok(found),
        Name::Identifier(name) if found == Found::Nothing && name.as_str().starts_with('_') => {
            Ok(match name.as_str() {
                "__make_integer_seq" => Found::Template(TemplateName::Builtin(BuiltinTemplate::MakeIntegerSeq)),
                "__type_pack_element" => Found::Template(TemplateName::Builtin(BuiltinTemplate::TypePackElement)),
                _ => crate::builtin::predefined_type(db, name).map_or(found, Found::Type),
            })
        }
        Name::Operator(operator @ (Operator::New | Operator::NewArray | Operator::Delete | Operator::DeleteArray)) => {
            let mut all = found.functions().to_vec();
            for implicit in crate::expr::implicit_allocation_functions(db, operator)? {
                let parameters = |function| decl::signature(db, function).map(|it| it.ty.parameters).ok();
                if !found.functions().iter().any(|declared| parameters(declared.function) == parameters(implicit)) {
                    all.push(Overload::of(implicit));
                }
            }
            Ok(Found::Functions(List::new(&all)))
        }
        _ => Ok(found),
    }
}

query!(
    /// [namespace.qual]
    pub(crate) fn qualified(namespace: Namespace, name: Name, filter: Filter, point: Point) -> Outcome<Found> =
        compute_qualified
);

fn compute_qualified(db: &Db, namespace: Namespace, name: Name, filter: Filter, point: Point) -> Outcome<Found> {
    let (mut seen, mut next, mut results, mut mentioned) = (vec![namespace], 0, Vec::new(), Found::Nothing);
    let position = point.position(db);
    while let Some(&current) = seen.get(next) {
        next += 1;
        let set = inline_set(db, current);
        match search(db, set, name, filter, position, &mut mentioned)? {
            Found::Nothing => {
                for (target, is_inline) in set.iter().flat_map(|it| nominated(db, it.namespace, position.order)) {
                    if !is_inline && !seen.contains(&target) {
                        seen.push(target);
                    }
                }
            }
            found => results.push(found),
        }
    }
    let found = if results.is_empty() { mentioned } else { combine(db, name, &results)? };
    with_implicit(db, found, name, namespace)
}

fn std_member(db: &Db, name: Symbol) -> Outcome<Found> {
    let find = |namespace, name| qualified(db, namespace, Name::Identifier(name), Filter::Types, Point::END).clone();
    match find(Namespace::global(), sym::STD)? {
        Found::Namespace(std) => find(std, name),
        _ => Ok(Found::Nothing),
    }
}

/// The class or enumeration `std::name`, if it is declared.
pub(crate) fn std_type(db: &Db, name: Symbol) -> Outcome<Option<Type>> {
    Ok(match std_member(db, name)? {
        Found::Tag(ty) => Some(ty),
        Found::Alias(alias) => Some(decl::alias_type(db, alias, None)?),
        _ => None,
    })
}

/// The class template `std::name`, if it is declared.
pub(crate) fn std_template(db: &Db, name: Symbol) -> Outcome<Option<ClassTemplate>> {
    Ok(if let Found::Template(TemplateName::Class(template)) = std_member(db, name)? { Some(template) } else { None })
}
