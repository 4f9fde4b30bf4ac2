//! The conversion functions of a class and its bases. [class.conv.fct]

use super::{base_path, bases, entries_named};
use crate::prelude::*;
use crate::{decl, lookup};

/// Those of the class and its bases that are not hidden.
pub(crate) fn conversion_functions(db: &Db, class: Class) -> Outcome<List<Overload>> {
    if bases(db, class)?.is_empty() {
        return own_conversion_functions(db, class);
    }
    visible_conversion_functions(db, class).clone()
}

fn own_conversion_functions(db: &Db, class: Class) -> Outcome<List<Overload>> {
    if !class.is_closure() && entries_named(db, class, Name::Conversion)?.is_empty() {
        return Ok(List::EMPTY);
    }
    lookup::member_functions(db, class, Name::Conversion)
}

query!(fn visible_conversion_functions(class: Class) -> Outcome<List<Overload>> = compute_conversion_functions);

fn compute_conversion_functions(db: &Db, class: Class) -> Outcome<List<Overload>> {
    let own = own_conversion_functions(db, class)?;
    let mut inherited = Vec::new();
    for base in bases(db, class)? {
        for overload in conversion_functions(db, base.class)? {
            if !inherited.contains(&overload) && !try_any(own, |it| convert_alike(db, it, overload))? {
                inherited.push(overload);
            }
        }
    }
    let mut visible = own.to_vec();
    for &overload in &inherited {
        if !try_any(&inherited, |&other| dominates(db, other, overload))? {
            visible.push(overload);
        }
    }
    Ok(List::new(&visible))
}

/// Whether two conversion functions have one name.
fn convert_alike(db: &Db, a: Overload, b: Overload) -> Outcome<bool> {
    let result = |it: Overload| decl::signature(db, it.function).map(|signature| signature.ty.result);
    let is_closure = |it: Overload| matches!(it.function.origin, FunctionOrigin::LambdaConversion(_));
    Ok(a.function == b.function || !is_closure(a) && !is_closure(b) && result(a)? == result(b)?)
}

/// Whether `a` hides `b` in a virtual base, on every way to that base. [class.member.lookup]
fn dominates(db: &Db, a: Overload, b: Overload) -> Outcome<bool> {
    let (Some(derived), Some(base)) = (a.holder, b.holder) else { return Ok(false) };
    Ok(base_path(db, derived, base)?.is_some_and(|path| path.is_virtual) && convert_alike(db, a, b)?)
}
