//! The bases of a class at any depth, and the ways to them. [class.derived], [class.mi]
//!
//! While its base clause is being checked a class has no bases. Each question tests for that before it turns to a
//! memoized answer, which would otherwise keep the passing state.

use super::bases;
use crate::prelude::*;

#[derive(Debug, PartialEq)]
struct Hierarchy {
    all: Vec<Class>,
    virtuals: Vec<Class>,
}

query!(fn hierarchy(class: Class) -> Outcome<Hierarchy> = compute_hierarchy);

fn compute_hierarchy(db: &Db, class: Class) -> Outcome<Hierarchy> {
    fn add(known: &mut Vec<Class>, classes: &[Class]) {
        let earlier = known.len();
        for class in classes {
            if !known[..earlier].contains(class) {
                known.push(*class);
            }
        }
    }
    let (mut all, mut virtuals) = (Vec::new(), Vec::new());
    for base in bases(db, class)? {
        add(&mut all, &[base.class]);
        add(&mut all, all_bases(db, base.class)?);
        add(&mut virtuals, virtual_bases(db, base.class)?);
        if base.is_virtual {
            add(&mut virtuals, &[base.class]);
        }
    }
    Ok(Hierarchy { all, virtuals })
}

/// Every direct or indirect base, once each, and each before its own bases on the first way to it.
pub(crate) fn all_bases(db: &Db, class: Class) -> Outcome<&[Class]> {
    Ok(if bases(db, class)?.is_empty() { &[] } else { &hierarchy(db, class).as_ref()?.all })
}

/// The direct and indirect virtual bases, in the order of their construction. [class.base.init]
pub(crate) fn virtual_bases(db: &Db, class: Class) -> Outcome<&[Class]> {
    Ok(if bases(db, class)?.is_empty() { &[] } else { &hierarchy(db, class).as_ref()?.virtuals })
}

/// Whether `base` is a direct or indirect base of `derived`. An incomplete class has none.
pub(crate) fn is_derived_from(db: &Db, derived: Class, base: Class) -> Outcome<bool> {
    Ok(derived != base && all_bases(db, derived)?.contains(&base))
}

pub(crate) fn is_same_or_derived(db: &Db, derived: Class, base: Class) -> Outcome<bool> {
    Ok(derived == base || is_derived_from(db, derived, base)?)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BasePath {
    /// Each base on the way, the last one included.
    pub steps: List<Class>,
    /// Some step is to a virtual base.
    pub is_virtual: bool,
    /// The class has several subobjects of that base.
    pub is_ambiguous: bool,
}

/// `None` unless `base` is a base of `derived`.
pub(crate) fn base_path(db: &Db, derived: Class, base: Class) -> Outcome<Option<BasePath>> {
    if is_derived_from(db, derived, base)? { known_path(db, derived, base).clone().map(Some) } else { Ok(None) }
}

query!(fn known_path(derived: Class, base: Class) -> Outcome<BasePath> = compute_path);

fn compute_path(db: &Db, derived: Class, base: Class) -> Outcome<BasePath> {
    let (mut steps, mut is_virtual, mut current) = (SmallVec::<[Class; 4]>::new(), false, derived);
    'descend: while current != base {
        for next in bases(db, current)? {
            if is_same_or_derived(db, next.class, base)? {
                steps.push(next.class);
                is_virtual |= next.is_virtual;
                current = next.class;
                continue 'descend;
            }
        }
        return Err(Failure::silent());
    }
    let mut count = count_without_virtual_steps(db, derived, base)?;
    for &shared in virtual_bases(db, derived)? {
        count += count_without_virtual_steps(db, shared, base)?;
    }
    Ok(BasePath { steps: List::new(&steps), is_virtual, is_ambiguous: count > 1 })
}

/// The number of `base` objects in the non-virtual part of `class`. It stops counting once there are several.
fn count_without_virtual_steps(db: &Db, class: Class, base: Class) -> Outcome<usize> {
    if !is_derived_from(db, class, base)? {
        return Ok(usize::from(class == base));
    }
    let mut count = 0;
    for next in bases(db, class)? {
        if !next.is_virtual && count < 2 {
            count += count_without_virtual_steps(db, next.class, base)?;
        }
    }
    Ok(count)
}
