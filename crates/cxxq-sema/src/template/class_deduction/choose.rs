//! Overload resolution among the guides. [over.match.class.deduct], [over.match.best]

use super::{Deduced, Deduction, Explicit, Guide, Origin, Preference, account};
use crate::overload::{self, Contender};
use crate::prelude::*;
use crate::template::ordering::{deduce_for_ordering, reference_preferences};
use crate::template::{TemplateProblem, is_more_constrained};
use crate::{class, decl};

impl Deduction<'_> {
    /// [over.match.list]
    pub(super) fn choose_for_list(&self, list: &Expr, elements: &[Expr]) -> Outcome<Option<Deduced>> {
        let guides = self.guides(Some(elements))?;
        let is_same_template = |class: Class| class.template() == Some(self.template);
        let is_copy = match elements {
            [only] if let Some(class) = only.ty.class() => {
                is_same_template(class) || class::all_bases(self.db, class)?.iter().copied().any(is_same_template)
            }
            _ => false,
        };
        let takes_list = |guide: &Guide| {
            let first = guide.ty.parameters.first().and_then(|it| it.without_reference().class());
            guide.required <= 1 && first.is_some_and(|it| it.initializer_list_element().is_some())
        };
        if !is_copy
            && !elements.is_empty()
            && let Some(chosen) = self.choose(
                guides.iter().copied().filter(takes_list),
                std::slice::from_ref(list),
                Explicit::Considered,
            )?
        {
            return Ok(Some(chosen));
        }
        let values: Vec<_> = elements
            .iter()
            .map(|it| if let ExprKind::Designated { value, .. } = &it.kind { value } else { it })
            .cloned()
            .collect();
        self.choose(guides.into_iter(), &values, Explicit::Considered)
    }

    /// `None` if no guide is viable.
    pub(super) fn choose(
        &self,
        guides: impl Iterator<Item = Guide>,
        arguments: &[Expr],
        explicit: Explicit,
    ) -> Outcome<Option<Deduced>> {
        let (guides, mut deduced): (Vec<_>, _) = (guides.collect(), Vec::new());
        for &guide in &guides {
            deduced.extend(self.deduce(guide, arguments)?.ok());
        }
        self.round.replace(Some(account::Round { guides, arguments: arguments.to_vec(), explicit }));
        deduced.retain(|it| explicit.admits(&it.signature));
        let contenders: Vec<_> =
            deduced.iter().map(|it| Contender { ty: it.signature.ty, required: it.signature.required }).collect();
        let best = overload::best_by_conversions(self.db, &contenders, arguments, &|index| {
            deduced[index].guide.origin == Origin::Copy
        })?;
        for &candidate in &best {
            let beats = |&other: &usize| {
                Ok(other == candidate || self.preference(deduced[candidate].guide, deduced[other].guide)?.is_some())
            };
            if try_all(&best, beats)? {
                return Ok(Some(deduced.swap_remove(candidate)));
            }
        }
        if best.is_empty() {
            Ok(None)
        } else {
            Err(TemplateProblem::AmbiguousGuide { template: TemplateName::Class(self.template) }.into())
        }
    }

    /// For two guides with equally good conversions: why `a` is the better, if it is.
    pub(super) fn preference(&self, a: Guide, b: Guide) -> Outcome<Option<Preference>> {
        let is_template = |guide: Guide| {
            guide.origin != Origin::Written || guide.function.is_some_and(|it| decl::is_function_template(self.db, it))
        };
        if is_template(a) != is_template(b) {
            return Ok(is_template(b).then_some(Preference::NotATemplate));
        }
        let shared = a.ty.parameters.len().min(b.ty.parameters.len());
        let compared = |guide: Guide| {
            guide
                .ty
                .parameters
                .as_slice()
                .get(..shared.max(a.required).max(b.required))
                .unwrap_or(guide.ty.parameters.as_slice())
        };
        let covers = |general, special| {
            deduce_for_ordering(self.db, compared(general), compared(special)).map(|it| it.is_some())
        };
        let mut preferences = (covers(b, a)?, covers(a, b)?);
        if preferences == (true, true) {
            preferences = reference_preferences(compared(a), compared(b));
        }
        let mut reason = Preference::MoreSpecialized;
        if let (Some(x), Some(y), (false, false)) = (a.function, b.function, preferences)
            && a.origin == b.origin
        {
            preferences = (is_more_constrained(self.db, x, y)?, is_more_constrained(self.db, y, x)?);
            reason = Preference::MoreConstrained;
        }
        let rank = |guide: Guide| (guide.inherited.is_some(), guide.origin);
        if preferences.0 == preferences.1 {
            return Ok((rank(a) < rank(b)).then_some(Preference::Origin));
        }
        Ok(preferences.0.then_some(reason))
    }
}
