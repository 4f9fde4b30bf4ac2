//! Virtual functions, their overriders, and abstract classes. [class.virtual], [class.abstract]

use cxxq_outline::Item;
use cxxq_syntax::TokenKind;

use super::{all_bases, base_path, bases, declared_functions, destructor, entries, entries_named, implicit_members};
use super::{is_derived_from, is_same_or_derived, member_items, non_object_parameters, virtual_bases};
use crate::decl;
use crate::prelude::*;

pub(crate) fn is_polymorphic(db: &Db, class: Class) -> Outcome<bool> {
    polymorphism(db, class).clone()
}

query!(fn polymorphism(class: Class) -> Outcome<bool> = compute_polymorphism);

fn compute_polymorphism(db: &Db, class: Class) -> Outcome<bool> {
    let items = member_items(db, class)?;
    Ok(items.iter().any(|item| item.flags.contains(ItemFlags::VIRTUAL)) || has_polymorphic_base(db, class)?)
}

pub(super) fn has_polymorphic_base(db: &Db, class: Class) -> Outcome<bool> {
    try_any(bases(db, class)?, |base| is_polymorphic(db, base.class))
}

pub(crate) fn is_virtual(db: &Db, function: Function) -> Outcome<bool> {
    let Some(class) = function.class().filter(|_| function.args.is_none()) else { return Ok(false) };
    if function.decl().is_some_and(|decl| decl.flags.contains(ItemFlags::VIRTUAL)) {
        return Ok(true);
    }
    if function.name() == Name::Constructor || !is_polymorphic(db, class)? {
        return Ok(false);
    }
    let first = if function.decl().is_some() { decl::first_declaration(db, function) } else { function };
    Ok(first.decl().is_some_and(|decl| decl.flags.contains(ItemFlags::VIRTUAL))
        || !overridden_functions(db, first)?.is_empty())
}

/// The virtual functions of all the bases that a member function overrides.
pub(crate) fn overridden_functions(db: &Db, function: Function) -> Outcome<&[Function]> {
    match function.class() {
        Some(class) if super::definition(db, class)?.is_some_and(|it| it.has_bases) => {
            Ok(overridden(db, function).as_ref()?)
        }
        _ => Ok(&[]),
    }
}

query!(fn overridden(function: Function) -> Outcome<Vec<Function>> = compute_overridden);

fn compute_overridden(db: &Db, function: Function) -> Outcome<Vec<Function>> {
    let mut found = Vec::new();
    let can_override = function.name() != Name::Constructor && !decl::is_function_template(db, function);
    let Some(class) = function.class().filter(|_| can_override) else { return Ok(found) };
    for &base in all_bases(db, class)? {
        if is_polymorphic(db, base)?
            && let Some(other) = counterpart(db, base, function)?
            && is_virtual(db, other)?
        {
            found.push(other);
        }
    }
    Ok(found)
}

/// The member of `class` itself that has the name, parameters and qualifiers of `function`.
fn counterpart(db: &Db, class: Class, function: Function) -> Outcome<Option<Function>> {
    let name = function.name();
    let implicit = match name {
        Name::Destructor => return destructor(db, class).map(Some),
        Name::Operator(Operator::Eq | Operator::EqEq) => implicit_members(db, class, name)?,
        _ if entries_named(db, class, name)?.is_empty() => return Ok(None),
        _ => Vec::new(),
    };
    for other in declared_functions(db, class, name)?.into_iter().chain(implicit) {
        if !decl::is_function_template(db, other) && have_same_parameters(db, function, other)? {
            return Ok(Some(other));
        }
    }
    Ok(None)
}

fn have_same_parameters(db: &Db, a: Function, b: Function) -> Outcome<bool> {
    let (first, second) = (decl::signature(db, a)?, decl::signature(db, b)?);
    let both_have_this = first.is(FunctionFlags::IMPLICIT_OBJECT) && second.is(FunctionFlags::IMPLICIT_OBJECT);
    Ok(non_object_parameters(first) == non_object_parameters(second)
        && first.ty.variadic == second.ty.variadic
        && (!both_have_this || (first.ty.cv, first.ty.ref_qualifier) == (second.ty.cv, second.ty.ref_qualifier))
        && (a.name() != Name::Conversion || first.ty.result == second.ty.result))
}

/// The function that a virtual call of `function` reaches in an object of the class `dynamic`. Where that has several
/// subobjects of the function's class, it is the answer for the first.
pub(crate) fn final_overrider(db: &Db, dynamic: Class, function: Function) -> Outcome<Function> {
    let Some(base) = function.class().filter(|&base| base != dynamic) else { return Ok(function) };
    let overriders = last_overriders(db, dynamic, function, |class| is_same_or_derived(db, class, base))?;
    Ok(overriders.first().map_or(function, |&(_, overrider)| overrider))
}

/// The overriders of `function` that no other one overrides, among those in the classes that `contains` it.
fn last_overriders(
    db: &Db,
    class: Class,
    function: Function,
    contains: impl Fn(Class) -> Outcome<bool>,
) -> Outcome<SmallVec<[(Class, Function); 2]>> {
    let mut all = SmallVec::<[(Class, Function); 4]>::new();
    for &holder in std::iter::once(&class).chain(all_bases(db, class)?) {
        if contains(holder)? {
            all.extend(counterpart(db, holder, function)?.map(|overrider| (holder, overrider)));
        }
    }
    let mut last = SmallVec::new();
    for &(holder, overrider) in &all {
        if !try_any(&all, |&(other, _)| is_derived_from(db, other, holder))? {
            last.push((holder, overrider));
        }
    }
    Ok(last)
}

/// The overriders that the classes which share the virtual base `shared` have for one of its functions.
fn overriders_above(
    db: &Db,
    class: Class,
    shared: Class,
    function: Function,
) -> Outcome<SmallVec<[(Class, Function); 2]>> {
    last_overriders(db, class, function, |holder| Ok(virtual_bases(db, holder)?.contains(&shared)))
}

/// A virtual function that has no unique final overrider in `class`.
pub(super) fn function_without_unique_overrider(db: &Db, class: Class) -> Outcome<Option<Function>> {
    if bases(db, class)?.len() < 2 {
        return Ok(None);
    }
    for &shared in virtual_bases(db, class)? {
        for &holder in std::iter::once(&shared).chain(all_bases(db, shared)?) {
            for &function in virtual_functions(db, holder)? {
                let is_unique = match overriders_above(db, class, shared, function)?[..] {
                    [] => true,
                    [(only, _)] => !base_path(db, class, only)?.is_some_and(|path| path.is_ambiguous),
                    _ => false,
                };
                if !is_unique {
                    return Ok(Some(function));
                }
            }
        }
    }
    Ok(None)
}

/// The virtual functions that the class itself has, an implicit destructor included.
fn virtual_functions(db: &Db, class: Class) -> Outcome<&[Function]> {
    Ok(if is_polymorphic(db, class)? { own_virtual_functions(db, class).as_ref()? } else { &[] })
}

query!(fn own_virtual_functions(class: Class) -> Outcome<Vec<Function>> = compute_virtual_functions);

fn compute_virtual_functions(db: &Db, class: Class) -> Outcome<Vec<Function>> {
    let is_other = ItemFlags::STATIC | ItemFlags::FRIEND | ItemFlags::HAS_TEMPLATE_HEAD;
    let declarations = entries(db, class)?
        .filter(|entry| entry.kind == EntryKind::Declarator && !entry.flags.intersects(is_other))
        .filter(|entry| !matches!(entry.name, None | Some(Name::Constructor | Name::Destructor)))
        .map(|entry| Decl::new(Scope::Class(class), entry))
        .filter(|&decl| !decl::is_field(db, decl));
    let mut found = Vec::new();
    for function in declarations.map(Function::declared).chain([destructor(db, class)?]) {
        if function.decl().is_some_and(|decl| decl.flags.contains(ItemFlags::VIRTUAL))
            || !overridden_functions(db, function)?.is_empty()
        {
            found.push(function);
        }
    }
    Ok(found)
}

pub(crate) fn is_abstract(db: &Db, class: Class) -> Outcome<bool> {
    Ok(pure_function(db, class)?.is_some())
}

/// A pure virtual function that makes the class abstract.
pub(crate) fn pure_function(db: &Db, class: Class) -> Outcome<Option<Function>> {
    if !is_polymorphic(db, class)? {
        return Ok(None);
    }
    match first_pure_function(db, class) {
        // One of its own declarations asks, and there the class is not complete.
        Err(failure) if failure.is_cycle() => Ok(None),
        found => found.clone(),
    }
}

query!(fn first_pure_function(class: Class) -> Outcome<Option<Function>> = compute_first_pure);

fn compute_first_pure(db: &Db, class: Class) -> Outcome<Option<Function>> {
    if let Some(&first) = nonvirtual_pure_functions(db, class).as_ref()?.first() {
        return Ok(Some(first));
    }
    for &shared in virtual_bases(db, class)? {
        for &function in nonvirtual_pure_functions(db, shared).as_ref()? {
            if overriders_above(db, class, shared, function)?.is_empty() {
                return Ok(Some(function));
            }
        }
    }
    Ok(None)
}

query! {
    /// The pure functions that nothing overrides, leaving the virtual bases aside.
    fn nonvirtual_pure_functions(class: Class) -> Outcome<Vec<Function>> = compute_pure_functions
}

fn compute_pure_functions(db: &Db, class: Class) -> Outcome<Vec<Function>> {
    let mut found = Vec::new();
    if !is_polymorphic(db, class)? {
        return Ok(found);
    }
    let items = member_items(db, class)?;
    for entry in items.iter().filter(|item| may_be_pure(item)).flat_map(|item| &item.entries) {
        let decl = Decl::new(Scope::Class(class), entry);
        if entry.kind == EntryKind::Declarator && !decl::is_field(db, decl) {
            let function = Function::declared(decl);
            if decl::signature(db, function)?.is(FunctionFlags::PURE) {
                found.push(function);
            }
        }
    }
    for base in bases(db, class)?.iter().filter(|base| !base.is_virtual) {
        for &function in nonvirtual_pure_functions(db, base.class).as_ref()? {
            if counterpart(db, class, function)?.is_none() && !found.contains(&function) {
                found.push(function);
            }
        }
    }
    Ok(found)
}

/// Whether its tokens allow for a pure-specifier.
fn may_be_pure(item: &Item) -> bool {
    let is_other = ItemFlags::STATIC | ItemFlags::FRIEND | ItemFlags::HAS_TEMPLATE_HEAD | ItemFlags::HAS_FUNCTION_BODY;
    let ends_declarator = |kind| kind == TokenKind::Semicolon || kind == TokenKind::Comma && item.entries.len() > 1;
    !item.flags.intersects(is_other)
        && item
            .head
            .windows(3)
            .any(|it| it[0].kind == TokenKind::Eq && it[1].kind == TokenKind::Number && ends_declarator(it[2].kind))
}

impl Checker<'_> {
    /// A constructor or destructor sets up the virtual table, which uses every final overrider. Those of the bases
    /// are needed by their own constructors. [basic.def.odr], [temp.inst]
    pub(super) fn need_virtual_functions(&mut self, class: Class, span: Span) -> Outcome<()> {
        let db = self.db;
        for &function in virtual_functions(db, class)? {
            let is_defined_on_demand = Scope::Class(class).is_templated() || !super::is_user_provided(db, function)?;
            if is_defined_on_demand
                && !decl::signature(db, function)?.is(FunctionFlags::PURE)
                && !super::is_deleted(db, function)?
            {
                self.need(Need::Function(function), span);
            }
        }
        Ok(())
    }
}
