//! Keeps two empty subobjects of one type from having one address. [intro.object]

use std::ops::Range;

use super::{Builder, Component, layout};
use crate::class::{data_members, extent_of, is_empty};
use crate::prelude::*;

/// For the layout of one class, which can have exponentially more subobjects than the code has bases and members.
const VISIT_LIMIT: u64 = 1 << 22;

impl Builder<'_> {
    /// Whether two empty subobjects of one type would have one address.
    pub(super) fn clashes(&mut self, component: Component, size: u64, offset: u64) -> Outcome<bool> {
        let window = offset..self.size.max(self.padded_size).min(offset + size);
        let (mut old, mut new) = (Vec::new(), Vec::new());
        collect_empty(self.db, component, offset, &window, &mut new, &mut self.visits)?;
        for &(other, offset) in self.placed.iter().filter(|_| !new.is_empty()) {
            collect_empty(self.db, other, offset, &window, &mut old, &mut self.visits)?;
        }
        old.sort_unstable_by_key(|&(_, offset)| offset);
        let at = |offset| old[old.partition_point(|it| it.1 < offset)..].iter().take_while(move |it| it.1 == offset);
        Ok(new.iter().any(|own| at(own.1).any(|other| other == own)))
    }
}

/// Collects the empty subobjects of `component` at `offset` whose addresses are in `window`.
fn collect_empty(
    db: &Db,
    component: Component,
    offset: u64,
    window: &Range<u64>,
    found: &mut Vec<(Class, u64)>,
    visits: &mut u64,
) -> Outcome<()> {
    *visits += 1;
    if *visits > VISIT_LIMIT {
        return unsupported("a layout beyond the limit of 4194304 visits to empty subobjects");
    }
    let ty = match component {
        Component::Base(class) => class.ty(),
        Component::Complete(ty) => ty,
    };
    let Some(class) = ty.innermost_element().class().filter(|_| offset < window.end) else { return Ok(()) };
    let (layout, size) = (layout(db, class)?, extent_of(db, ty)?.size);
    if !layout.has_empty || size == 0 || offset + size <= window.start {
        return Ok(());
    }
    if ty.is_array() {
        let stride = layout.extent.size;
        let first = offset + window.start.saturating_sub(offset) / stride * stride;
        let mut offsets = (first..window.end.min(offset + size)).step_by(stride as usize);
        return offsets
            .try_for_each(|offset| collect_empty(db, Component::Complete(class.ty()), offset, window, found, visits));
    }
    if window.contains(&offset) && is_empty(db, class)? {
        found.push((class, offset));
    }
    let primary = layout.virtual_primary.map(|primary| (primary, 0));
    let shared = if let Component::Complete(_) = component { &layout.virtual_bases[..] } else { primary.as_slice() };
    for &(base, inner) in layout.bases.iter().chain(shared) {
        collect_empty(db, Component::Base(base), offset + inner, window, found, visits)?;
    }
    for (member, bits) in data_members(db, class)?.iter().zip(&layout.field_offsets) {
        collect_empty(db, Component::Complete(member.info.ty), offset + bits / 8, window, found, visits)?;
    }
    Ok(())
}
