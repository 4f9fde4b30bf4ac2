//! Which declarations declare one function, and which of them defines it. [basic.scope.scope], [temp.over.link]
//!
//! Lookup does not merge declarations, as that would need every signature of an overload set. They are compared
//! only when two of them tie, or when a definition is wanted.

use cxxq_syntax::hir::SpecialDefinition;

use super::signature;
use super::{FunctionSyntax, arity, declarations_outside, function_syntax, is_function, is_function_template};
use crate::prelude::*;
use crate::template::{self, Strictness, Templated};

/// Whether the two are declarations of one function, or of one template with the same arguments.
pub(crate) fn same_function(db: &Db, a: Function, b: Function) -> Outcome<bool> {
    let (Some(first), Some(second)) = (a.decl(), b.decl()) else { return Ok(a == b) };
    if first == second || a.args != b.args || first.name != second.name {
        return Ok(a == b);
    }
    let shared = first.flags & second.flags;
    let in_one_class = a.class().is_some() && !first.is_out_of_line() && !second.is_out_of_line();
    let is_c = shared.contains(ItemFlags::C_LINKAGE) && a.class().is_none() && b.class().is_none();
    if in_one_class
        || shared.contains(ItemFlags::FRIEND | ItemFlags::HAS_FUNCTION_BODY)
        || !is_c && first.home() != second.home()
    {
        return Ok(false);
    }
    correspond(db, a.primary(), b.primary())
}

/// Whether two declarations would conflict in one scope. [basic.scope.scope]
pub(crate) fn correspond(db: &Db, a: Function, b: Function) -> Outcome<bool> {
    corresponds_as(db, a, b, Strictness::Exact)
}

fn corresponds_as(db: &Db, a: Function, b: Function, strictness: Strictness) -> Outcome<bool> {
    let is_template = is_function_template(db, a);
    if is_template != is_function_template(db, b) {
        return Ok(false);
    }
    if let (Some(a), Some(b)) = (arity(db, a), arity(db, b))
        && *a.end() != *b.end()
        && (*a.end()).max(*b.end()) > 1
    {
        return Ok(false);
    }
    let (first, second) = (signature(db, a)?, signature(db, b)?);
    let (x, y) = (first.ty, second.ty);
    let compares_results = is_template || a.name() == Name::Conversion;
    if (x.variadic, x.cv, x.ref_qualifier, x.parameters.len())
        != (y.variadic, y.cv, y.ref_qualifier, y.parameters.len())
        || !x.parameters.iter().zip(y.parameters).all(|(&x, y)| strictness.same_type(x, y))
        || compares_results && !strictness.same_type(x.result, y.result)
        || first.is(FunctionFlags::CONSTRAINED) != second.is(FunctionFlags::CONSTRAINED)
    {
        return Ok(false);
    }
    if first.is(FunctionFlags::CONSTRAINED)
        && strictness == Strictness::Exact
        && template::trailing_fingerprint(db, a)? != template::trailing_fingerprint(db, b)?
    {
        return Ok(false);
    }
    match (Templated::of(a), Templated::of(b)) {
        (Some(a), Some(b)) if is_template => template::heads_match(db, a, b, strictness),
        _ => Ok(true),
    }
}

/// Those of `candidates` that correspond to `function`. Dependent expressions are compared by their tokens, which
/// two declarations may qualify differently; so if nothing matches exactly, `lenient` lets any two of them match.
fn matching(db: &Db, function: Function, candidates: &[Decl], lenient: bool) -> Outcome<SmallVec<[Function; 2]>> {
    let mut found = SmallVec::new();
    for strictness in [Strictness::Exact, Strictness::Lenient] {
        for candidate in candidates.iter().map(|&decl| Function::declared(decl)) {
            // One whose declaration has an error, which is reported there, matches nothing.
            if corresponds_as(db, function.primary(), candidate, strictness) == Ok(true) {
                found.push(Function::intern(FunctionData { args: function.args, ..*candidate }));
            }
        }
        if !found.is_empty() || !lenient {
            break;
        }
    }
    Ok(found)
}

/// The functions that the scope itself declares under the name; for a namespace, its inline set too if `qualified`.
fn declared_in_home(db: &Db, decl: Decl, qualified: bool) -> Outcome<SmallVec<[Decl; 4]>> {
    let name = decl.name.ok_or_else(Failure::silent)?;
    if let (Scope::Namespace(namespace), true) = (decl.home(), qualified) {
        let found =
            crate::lookup::qualified(db, namespace, name, crate::lookup::Filter::Ordinary, crate::lookup::Point::END)
                .as_ref()?;
        return Ok(found.functions().iter().filter_map(|it| it.function.decl()).collect());
    }
    let home = decl.home();
    let rivals = super::rival_entries(db, home, name, decl)?.into_iter().filter(|it| it.kind == EntryKind::Declarator);
    Ok(rivals.map(|entry| Decl::new(home, entry)).filter(|&it| is_function(db, it)).collect())
}

/// The declarations of the function that its own scope has before this one, in order.
pub(crate) fn earlier_declarations(db: &Db, function: Function) -> Outcome<SmallVec<[Function; 2]>> {
    let Some(decl) = function.decl() else { return Ok(SmallVec::new()) };
    let qualified = super::item(db, decl.item)?.qualifier.is_some() && !decl.is_friend();
    let mut candidates = declared_in_home(db, decl, qualified)?;
    if let Some(own) = candidates.iter().position(|&it| it == decl) {
        candidates.truncate(own);
    }
    matching(db, function, &candidates, qualified)
}

query!(
    fn first_of(function: Function) -> Option<Function> =
        |db, function| earlier_declarations(db, function).ok()?.first().copied()
);

/// The first declaration of the function, which stands for it wherever identity matters.
pub(crate) fn first_declaration(db: &Db, function: Function) -> Function {
    match function.decl() {
        Some(decl) if function.class().is_none() || decl.is_out_of_line() => first_of(db, function).unwrap_or(function),
        _ => function,
    }
}

/// Whether this very declaration has a body, or is defaulted.
pub(crate) fn is_definition(db: &Db, decl: Decl) -> bool {
    let is_defaulted = |syntax: FunctionSyntax<'_>| syntax.special_definition() == Some(SpecialDefinition::Defaulted);
    decl.flags.contains(ItemFlags::HAS_FUNCTION_BODY)
        || function_syntax(db, Function::declared(decl)).is_ok_and(is_defaulted)
}

query!(
    /// The declaration that defines the function, with the arguments for its own template parameters.
    pub(crate) fn definition_of(function: Function) -> Outcome<Option<Function>> = compute_definition
);

fn compute_definition(db: &Db, function: Function) -> Outcome<Option<Function>> {
    let (Some(decl), name) = (function.decl(), function.name()) else { return Ok(Some(function)) };
    if let Some(specialized) = template::explicit_specializations(db, function)? {
        return Ok(specialized.into_iter().find(|it| it.decl().is_some_and(|decl| is_definition(db, decl))));
    }
    if is_definition(db, decl) {
        return Ok(Some(function));
    }
    let mut candidates: SmallVec<[Decl; 4]> = declarations_outside(db, decl.home(), name)?.into_iter().collect();
    if function.class().is_none() {
        candidates.extend(declared_in_home(db, decl, false)?);
        for parameter in signature(db, function)?.ty.parameters {
            if let Some(class) = parameter.without_reference().class().filter(|class| !class.is_dependent()) {
                candidates.extend(super::friend_functions(db, class, name)?.iter().filter_map(|it| it.decl()));
            }
        }
    }
    candidates.retain(|&mut it| {
        it.kind == EntryKind::Declarator && is_definition(db, it) && !template::specializes_function_template(db, it)
    });
    Ok(matching(db, function, &candidates, function.class().is_some())?.first().copied())
}

/// The declarations outside its class that explicitly specialize a member of a class's specialization.
pub(crate) fn member_specializations(db: &Db, function: Function) -> Outcome<SmallVec<[Function; 2]>> {
    let Some(class) = function.class().filter(|&class| Scope::Class(class).is_templated() && !class.is_dependent())
    else {
        return Ok(SmallVec::new());
    };
    let mut candidates = declarations_outside(db, Scope::Class(class), function.name())?;
    candidates.retain(|&mut it| {
        it.flags.contains(ItemFlags::HAS_TEMPLATE_HEAD)
            && super::pattern_scope(db, it.item) == Ok(Scope::Class(class))
            && !template::specializes_function_template(db, it)
    });
    matching(db, function, &candidates, false)
}

/// Whether two declarations of one variable may have these types: the bound of an array may be left out.
pub(crate) fn are_compatible(a: Type, b: Type) -> bool {
    let completes =
        |a: Type, b: Type| matches!(a.kind(), TypeKind::Array(element, Bound::Unknown) if b.element() == Some(element));
    a == b || completes(a, b) || completes(b, a) || !is_comparable(a) || !is_comparable(b)
}

/// Whether a type that is not identical to this one is certainly a different one, in every instantiation.
pub(crate) fn is_comparable(ty: Type) -> bool {
    match ty.kind() {
        TypeKind::Parameter(_) => true,
        TypeKind::Pointer(inner) | TypeKind::LvalueReference(inner) | TypeKind::RvalueReference(inner) => {
            is_comparable(inner)
        }
        _ => !ty.is_dependent() && !ty.has_placeholder(),
    }
}
