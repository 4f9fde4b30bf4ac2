//! Finds the name that the user most likely meant by one that is not declared.

use super::{Context, Filter, Found, Membership, Visible, not_found, qualified};
use crate::class::MemberUse;
use crate::prelude::*;

/// Longer names are not compared, so that the comparison needs no allocation.
const LONGEST: usize = 63;

impl Checker<'_> {
    /// The failure for a name that lookup did not find, with what may have been meant if the user will read it.
    #[cold]
    pub(crate) fn undeclared(&self, context: Option<Context>, name: Name, filter: Filter) -> Failure {
        // The tests of what a panic costs need a way to cause one.
        debug_assert!(!matches!(name, Name::Identifier(it) if it.as_str() == "__cxxq_panic"), "it was asked for");
        let failure = not_found(context, name);
        match name {
            Name::Identifier(name) if self.in_user_code() && !self.substituting && !self.env.instantiated => {
                failure.with_nearest(self.nearest(context, name, filter))
            }
            _ => failure,
        }
    }

    /// A similar name that is found from here, or the same name with the namespace that declares it.
    fn nearest(&self, context: Option<Context>, name: Symbol, filter: Filter) -> Option<Symbol> {
        let (text, mut visible) = (name.as_str(), self.visible_names(context));
        visible.retain(|it| !it.is_reserved || text.starts_with('_'));
        let close =
            |it: &Visible| Some((distance(text.as_bytes(), it.text.as_bytes())?, it.nearness, it.text, it.name));
        let mut close: Vec<_> = visible.iter().filter(|it| it.name != name).filter_map(close).collect();
        close.sort_unstable_by_key(|&(distance, nearness, text, _)| (distance, nearness, text));
        let similar = close.into_iter().find(|it| self.is_usable(context, it.3, filter));
        if let Some((.., name)) = similar.filter(|it| it.0 <= 1 && it.1 < super::Nearness::Namespace) {
            return Some(name);
        }
        let declares = |it: &&Visible| {
            let found =
                it.namespace.map(|inner| qualified(self.db, inner, Name::Identifier(name), filter, self.point()));
            found.is_some_and(|found| found.as_ref().is_ok_and(|&found| found != Found::Nothing))
        };
        let namespace = visible.iter().filter(declares).min_by_key(|it| (it.nearness, it.text));
        namespace.map(|it| Symbol::new(&format!("{}::{text}", it.text))).or(similar.map(|it| it.3))
    }

    fn is_usable(&self, context: Option<Context>, name: Symbol, filter: Filter) -> bool {
        let name = Name::Identifier(name);
        let Ok(resolution) = self.lookup_in(context, name, filter) else { return false };
        let is_accessible = |Membership { naming_class, holder, access }| {
            let member = MemberUse { name, naming_class, holder, access, object: None };
            Checker::synthetic(self.db, self.env).check_access(member).is_ok()
        };
        !matches!(resolution.found, Found::Nothing | Found::Failed | Found::Undeduced)
            && resolution.member.is_none_or(is_accessible)
    }
}

/// Whether `declared` may be proposed for `written`.
pub fn is_similar(written: &str, declared: &str) -> bool {
    distance(written.as_bytes(), declared.as_bytes()).is_some()
}

/// How many letters must be inserted, removed, replaced or swapped, whatever their case, if at most a third of `a`.
fn distance(a: &[u8], b: &[u8]) -> Option<usize> {
    let limit = a.len() / 3;
    if a.len().abs_diff(b.len()) > limit || a.len().max(b.len()) > LONGEST {
        return None;
    }
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    let mut previous: [u8; LONGEST + 1] = std::array::from_fn(|j| j as u8);
    let mut earlier = previous;
    for i in 1..=a.len() {
        let mut row = [i as u8; LONGEST + 1];
        for j in 1..=b.len() {
            row[j] = (previous[j - 1] + u8::from(!same(i, j))).min(previous[j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
                row[j] = row[j].min(earlier[j - 2] + 1);
            }
        }
        if row[..=b.len()].iter().all(|&it| usize::from(it) > limit) {
            return None;
        }
        (earlier, previous) = (previous, row);
    }
    Some(previous[b.len()].into()).filter(|&it| it <= limit)
}
