//! Which constructors a class inherits, and how one of them initializes the rest of the object.
//! [namespace.udecl], [class.inhctor.init]

use super::base_init::Construction;
use super::{ClassProblem, bases, class_env, members};
use crate::lookup::{Found, using_targets};
use crate::prelude::*;

/// The direct bases whose constructors the class inherits. [namespace.udecl]
pub(crate) fn inherited_constructor_bases(db: &Db, class: Class) -> Outcome<Vec<Class>> {
    let mut found = Vec::new();
    let Some(members) = members(db, class)? else { return Ok(found) };
    // `using Alias::Base;` inherits constructors too, though the outline cannot tell from its tokens.
    let names = bases(db, class)?.iter().filter_map(|base| base.class.name().map(Name::Identifier));
    for entry in std::iter::once(Name::Constructor).chain(names).flat_map(|name| members.named(name)) {
        if matches!(entry.kind, EntryKind::Using { .. }) {
            let decl = Decl::new(Scope::Class(class), entry);
            for target in using_targets(db, decl).required(Need::Declaration(decl, None))? {
                if let Found::Injected(base) = *target
                    && !found.contains(&base)
                {
                    found.push(base);
                }
            }
        }
    }
    Ok(found)
}

/// The initializers of the subobjects of `derived` when it is made by a constructor inherited from `base`. They leave
/// out `base`, and the direct base that the constructor is inherited through.
pub(crate) fn inherited_constructor_initializers(
    db: &Db,
    derived: Class,
    base: Class,
) -> Outcome<&[MemberInitializer]> {
    Ok(inherited_initializers(db, derived, base).as_ref()?)
}

query!(fn inherited_initializers(derived: Class, base: Class) -> Outcome<Vec<MemberInitializer>> = compute_inherited);

fn compute_inherited(db: &Db, derived: Class, base: Class) -> Outcome<Vec<MemberInitializer>> {
    let routes = inheriting_bases(db, derived, base)?;
    for &direct in routes.iter().filter(|&&direct| direct != base) {
        inherited_constructor_initializers(db, direct, base)?;
    }
    if routes.len() > 1 && super::base_path(db, derived, base)?.is_some_and(|path| path.is_ambiguous) {
        return Err(ClassProblem::DuplicateBase { base }.into());
    }
    // A virtual base on the way is made by the same constructor.
    let (mut inherited, mut next) = (routes, 0);
    while let Some(&class) = inherited.get(next) {
        let further = inheriting_bases(db, class, base)?;
        inherited.extend(further.into_iter().filter(|it| !inherited.contains(it)).collect::<Vec<_>>());
        next += 1;
    }
    let span = Span::default();
    let mut checker = Checker { substituting: true, ..Checker::synthetic(db, class_env(db, derived)?) };
    let mut construction = Construction::new(&[], span);
    checker.initialize_subobjects(derived, &inherited, &mut construction)?;
    checker.destroy_subobjects(derived, span)?;
    checker.report.first_error().map_or(Ok(construction.ordered), |failure| Err(failure.clone()))
}

/// The direct bases through which `derived` inherits the constructors of `base`.
fn inheriting_bases(db: &Db, derived: Class, base: Class) -> Outcome<Vec<Class>> {
    let mut routes = Vec::new();
    for direct in inherited_constructor_bases(db, derived)? {
        if direct == base || super::constructors(db, direct)?.iter().any(|it| it.function.class() == Some(base)) {
            routes.push(direct);
        }
    }
    Ok(routes)
}
