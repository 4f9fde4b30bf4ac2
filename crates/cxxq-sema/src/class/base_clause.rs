//! The direct bases of a class. [class.derived.general]

use cxxq_outline::ItemParent;

use super::{class_specifier, definition};
use crate::decl::{self, DeclarationProblem};
use crate::diagnostics::Problem;
use crate::lookup::{Filter, LookupProblem};
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Base {
    pub class: Class,
    pub access: Access,
    pub is_virtual: bool,
    /// In the head of the definition's item.
    pub span: Span,
}

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Bases {
    known: Vec<Base>,
    has_dependent: bool,
}

query!(pub(crate) fn checked_bases(class: Class) -> Checked<Bases> = compute_bases);

fn compute_bases(db: &Db, class: Class) -> Checked<Bases> {
    let Ok(Some(definition)) = definition(db, class) else { return Ok(Bases::default()).into() };
    decl::check_head(db, definition.decl, definition.args, |checker, _| {
        let specifier = class_specifier(db, definition.decl)?;
        checker.pass_declarator(definition.decl);
        checker.deriving = Some(class);
        let mut bases = Bases::default();
        for base in &specifier.bases {
            let access =
                base.access.unwrap_or(if specifier.key == ClassKey::Class { Access::Private } else { Access::Public });
            checker.expand(base.expansion.as_ref(), base.name.span, |this, _| {
                match this.at(base.name.span, |this| this.base_class(&base.name))? {
                    Some(class) => {
                        bases.has_dependent |= class.is_dependent();
                        bases.known.push(Base { class, access, is_virtual: base.is_virtual, span: base.name.span })
                    }
                    None => bases.has_dependent = true,
                }
                Ok(())
            })?;
        }
        Ok(bases)
    })
}

impl Checker<'_> {
    /// `None` if it is dependent, unless it is the current instantiation of an enclosing class. [temp.dep.type]
    fn base_class(&mut self, name: &hir::Path) -> Outcome<Option<Class>> {
        let ty = decl::without_placeholder(self.filtered_path_type(name, Filter::Types)?, "a base")?;
        if ty.is_dependent() {
            let is_outside = self.source.is_some_and(|it| matches!(it.item.parent, ItemParent::Namespace(_)));
            let is_current =
                |&class: &Class| is_outside && self.deriving != Some(class) && self.env.classes().any(|it| it == class);
            return Ok(ty.class().filter(is_current));
        }
        let class = ty.class().ok_or(DeclarationProblem::BadBase { ty, why: "not a class" })?;
        self.require_complete(ty, name.span)?;
        Ok(Some(class))
    }
}

pub(super) fn bases_of(db: &Db, class: Class) -> Outcome<Option<&Bases>> {
    if !definition(db, class)?.is_some_and(|definition| definition.has_bases) {
        return Ok(None);
    }
    match checked_bases(db, class).required(Need::Class(class)) {
        Err(failure) if failure.is_cycle() || awaits_earlier_class(db, class, &failure) => Ok(None),
        bases => bases.map(Some),
    }
}

/// Whether the bases of `class` failed for want of a class that is defined before it, and whose own bases are being
/// worked out. A compiler that is at that earlier class has not yet seen this one's definition. [temp.point]
fn awaits_earlier_class(db: &Db, class: Class, failure: &Failure) -> bool {
    fn is_unfinished(db: &Db, class: Class) -> bool {
        match bases_of(db, class) {
            Ok(Some(bases)) => bases.known.iter().any(|base| is_unfinished(db, base.class)),
            Ok(None) => definition(db, class).is_ok_and(|it| it.is_some_and(|it| it.has_bases)),
            Err(_) => false,
        }
    }
    let wanted = match failure.problem {
        Problem::Declaration(DeclarationProblem::Incomplete { ty }) => ty.class(),
        Problem::Lookup(LookupProblem::NoMember { scope, .. }) => scope.class(),
        _ => None,
    };
    let place = |class| {
        let mut id = definition(db, class).ok()?.filter(|it| !it.instantiated)?.decl.item;
        let mut orders = vec![decl::order(db, id)];
        while let ItemParent::Class(outer) = id.parent {
            orders.insert(0, decl::order(db, outer));
            id = outer;
        }
        Some(orders)
    };
    wanted.is_some_and(|wanted| {
        place(wanted).zip(place(class)).is_some_and(|(wanted, own)| wanted < own) && is_unfinished(db, wanted)
    })
}

/// The direct bases, of the dependent ones only a current instantiation; none if the class is incomplete.
pub(crate) fn bases(db: &Db, class: Class) -> Outcome<&[Base]> {
    Ok(bases_of(db, class)?.map_or(&[], |bases| &bases.known))
}

pub(crate) fn has_dependent_base(db: &Db, class: Class) -> Outcome<bool> {
    Ok(bases_of(db, class)?.is_some_and(|bases| bases.has_dependent))
}
