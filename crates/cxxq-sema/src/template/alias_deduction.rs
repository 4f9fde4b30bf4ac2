//! What an alias template adds to class template argument deduction. [over.match.class.deduct]
//!
//! The standard rewrites each guide in terms of the alias's parameters. Here a guide is deduced as it stands, and the
//! alias then fixes or supplies the arguments that its defining type determines.

use super::deduction::{Deducer, Leeway, MISSING, finish_deduction};
use super::{TemplateParameters, TemplateProblem, Templated, parameters};
use crate::decl;
use crate::prelude::*;

#[derive(Clone, Copy)]
pub(super) struct Alias {
    decl: Decl,
    /// The defining type, in terms of the alias's own parameters.
    pattern: Type,
}

/// The guide whose arguments are deduced: its own template parameters, and the type that it returns.
#[derive(Clone, Copy)]
pub(super) struct GuideHead<'db> {
    pub parameters: &'db TemplateParameters,
    pub result: Type,
}

impl GuideHead<'_> {
    /// The arguments with which the guide gives `class`; `MISSING` where that does not tell.
    fn arguments_for(self, db: &Db, class: Type) -> Outcome<Args> {
        let mut deducer = Deducer::new(db);
        if !deducer.types(self.result, class, Leeway::empty())? {
            deducer = Deducer::new(db);
        }
        Ok(deducer.result(self.parameters, &[]))
    }
}

fn is_fixed(binding: TemplateArg) -> bool {
    !binding.is_dependent()
}

impl Alias {
    /// With the class template that it specializes; `None` if it is not a deducible template.
    pub(super) fn new(db: &Db, decl: Decl) -> Outcome<Option<(Self, ClassTemplate)>> {
        let identity = parameters(db, Templated::Decl(decl))?.identity;
        let pattern = decl::alias_type(db, decl, Some(identity))?;
        Ok(pattern.class().and_then(Class::template).map(|template| (Self { decl, pattern }, template)))
    }

    /// `ty` without the parameters whose types the alias fixes, for their arguments are converted and not deduced.
    pub(super) fn deduced_part(self, db: &Db, guide: GuideHead<'_>, ty: FunctionType) -> Outcome<FunctionType> {
        let bindings = guide.arguments_for(db, self.pattern)?;
        let mask = |ty: Type| match ty.without_reference().kind() {
            TypeKind::Parameter(it)
                if it.level == guide.parameters.outer.level && is_fixed(bindings[it.index as usize]) =>
            {
                Type::VOID
            }
            _ => ty,
        };
        Ok(FunctionType::intern(FunctionTypeData { parameters: ty.parameters.into_iter().map(mask).collect(), ..*ty }))
    }

    /// The guide's arguments: those that were `deduced`, and those that follow from the alias.
    pub(super) fn complete(self, db: &Db, guide: GuideHead<'_>, deduced: Args) -> Outcome<Args> {
        let bindings = guide.arguments_for(db, self.pattern)?;
        let mut own = Deducer::new(db);
        for (binding, arg) in bindings.into_iter().zip(deduced) {
            if let (TemplateArg::Pack(patterns), TemplateArg::Pack(elements)) = (binding, arg) {
                own.lists(&patterns, &elements)?;
            } else if binding != MISSING && arg != MISSING {
                own.arguments(binding, arg)?;
            }
        }
        let needs_alias =
            |(binding, arg): (TemplateArg, TemplateArg)| arg == MISSING && binding != MISSING && !is_fixed(binding);
        let bindings = match self.specialization(db, &own) {
            Ok(class) => guide.arguments_for(db, class)?,
            Err(failure) if failure.hard || bindings.into_iter().zip(deduced).any(needs_alias) => return Err(failure),
            Err(_) => bindings,
        };
        Ok(bindings
            .into_iter()
            .zip(deduced)
            .map(|(binding, arg)| if is_fixed(binding) { binding } else { arg })
            .collect())
    }

    /// Fails unless some specialization of the alias is `class`.
    pub(super) fn require_deducible(self, db: &Db, class: Type) -> Outcome<()> {
        let mut own = Deducer::new(db);
        if own.types(self.pattern, class, Leeway::empty())? && self.specialization(db, &own)? == class {
            return Ok(());
        }
        Err(TemplateProblem::Mismatch { parameter: self.pattern, argument: class }.into())
    }

    fn specialization(self, db: &Db, deducer: &Deducer<'_>) -> Outcome<Type> {
        let owner = Templated::Decl(self.decl);
        let args = finish_deduction(db, owner, deducer.result(parameters(db, owner)?, &[]))?;
        decl::alias_type(db, self.decl, Some(args))
    }
}
