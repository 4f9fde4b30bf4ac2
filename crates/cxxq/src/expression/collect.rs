//! Finds the written expressions of a file in the checked trees, each with the conversions around it.
//!
//! The trees overlap, and share their nodes, so each node is entered once.

use std::ops::Range;

use cxxq_outline::{ItemId, Part, Site};
use cxxq_sema::index::Entity;
use cxxq_sema::model::{Expr, ExprData, ExprKind};
use cxxq_sema::types::Type as SemaType;
use cxxq_sema::{Db, check};
use rustc_hash::{FxHashMap, FxHashSet};

use super::value::Values;
use super::{Category, Conversion, Expression, peel_conversions};
use crate::analysis::Analysis;
use crate::selection::{WHOLE, touches};
use crate::symbol::Symbols;
use crate::{Location, Type};

/// In the order of their starts, the outer one first.
pub(crate) fn of_file(analysis: &Analysis) -> Vec<Expression> {
    placed_by(analysis, &WHOLE, |site| analysis.written_location(site))
}

/// Those that touch `range`, with those in the arguments of macros.
pub(crate) fn touching(analysis: &Analysis, range: Range<usize>) -> Vec<Expression> {
    let place = |site| analysis.written_range(site).filter(|it| touches(it, &range));
    placed_by(analysis, &range, |site| place(site).map(|it| analysis.unit.location_in_focus(it)))
}

/// The outermost one with just those offsets, though macros may have made it.
pub(crate) fn covering(analysis: &Analysis, range: Range<usize>) -> Option<Expression> {
    let is_there = |it: &Location| it.file() == &analysis.unit.focus && it.range() == range;
    placed_by(analysis, &range, |site| analysis.location(site).filter(is_there)).into_iter().next()
}

/// Those that `place` gives a location, in the declarations that touch `range`.
fn placed_by(analysis: &Analysis, range: &Range<usize>, place: impl Fn(Site) -> Option<Location>) -> Vec<Expression> {
    let selection = analysis.select(range);
    let roots = check::expressions(analysis.db, &|item| selection.contains(item));
    let mut walk = Walk::default();
    let overload_sets = roots.iter().filter(|(.., expr)| expr.ty == SemaType::OVERLOAD_SET);
    walk.overload_sets.extend(overload_sets.map(|&(item, part, ref expr)| Site { item, part, span: expr.span }));
    roots.iter().for_each(|(item, part, root)| walk.tree(analysis.db, *item, *part, root));

    let mut values = Values::new(analysis.db);
    let mut symbols = Symbols::new(analysis);
    let argument_at = |site| {
        let written = analysis.written_range(site).map(|it| analysis.unit.location_in_focus(it));
        written.or_else(|| analysis.location(site))
    };
    let describe = |Found { site, expr, conversions }| {
        Some(Expression {
            location: place(site)?,
            ty: Type(expr.ty),
            category: Category::of(analysis.db, expr.category),
            target: check::target_of(analysis.db, expr).and_then(|site| analysis.location(site)),
            symbol: Entity::of_expr(analysis.db, expr).map(|entity| symbols.of(entity)),
            value: values.at(site).spelling(expr),
            conversions,
            arguments: written_arguments(expr).filter_map(|it| argument_at(Site { span: it.span, ..site })).collect(),
        })
    };
    walk.found.sort_by_key(|it| std::cmp::Reverse(it.site.span.range().len()));
    let mut expressions: Vec<_> = walk.found.into_iter().filter_map(describe).collect();
    expressions.sort_by_key(|it| (it.location.range().start, std::cmp::Reverse(it.location.range().end)));
    expressions.dedup_by_key(|it| it.location.range());
    expressions
}

/// The conversions around each expression of those trees, the expressions from macros too.
pub(crate) fn conversions_by_site(db: &Db, roots: &[(ItemId, Part, Expr)]) -> FxHashMap<Site, Vec<Conversion>> {
    let mut walk = Walk::default();
    roots.iter().for_each(|(item, part, root)| walk.tree(db, *item, *part, root));
    walk.found.into_iter().map(|found| (found.site, found.conversions)).collect()
}

struct Found<'a> {
    site: Site,
    expr: &'a Expr,
    conversions: Vec<Conversion>,
}

#[derive(Default)]
struct Walk<'a> {
    found: Vec<Found<'a>>,
    by_site: FxHashMap<Site, usize>,
    entered: FxHashSet<*const ExprData>,
    /// The function that such a name resolves to takes its place.
    overload_sets: FxHashSet<Site>,
}

impl<'a> Walk<'a> {
    fn tree(&mut self, db: &Db, item: ItemId, part: Part, root: &'a Expr) {
        let mut pending = vec![(part, root)];
        while let Some((part, expr)) = pending.pop() {
            let (conversions, expr) = peel_conversions(db, expr);
            self.record(Site { item, part, span: expr.span }, expr, conversions);
            match &expr.kind {
                _ if !self.entered.insert(&**expr) => {}
                ExprKind::Elsewhere { item: owner, part, expr } if *owner == item => pending.push((*part, expr)),
                // Their operands are written somewhere else.
                ExprKind::Elsewhere { .. } | ExprKind::Binding { .. } => {}
                kind => kind.for_each_operand(|operand| pending.push((part, operand))),
            }
        }
    }

    fn record(&mut self, site: Site, expr: &'a Expr, conversions: Vec<Conversion>) {
        let is_resolved = || {
            use ExprKind::*;
            matches!(expr.kind, Function(_) | MemberPointer(_) | Unary(..) | Paren(_))
                && self.overload_sets.contains(&site)
        };
        if expr.ty.is_pseudo() || expr.ty.is_dependent() || !(expr.written || is_resolved()) {
            return;
        }
        let index = *self.by_site.entry(site).or_insert(self.found.len());
        match self.found.get_mut(index) {
            None => self.found.push(Found { site, expr, conversions }),
            Some(found) if found.conversions.len() < conversions.len() => found.conversions = conversions,
            Some(_) => {}
        }
    }
}

fn written_arguments(mut call: &Expr) -> impl Iterator<Item = &Expr> {
    while let ExprKind::Cast(_, inner) = &call.kind
        && !inner.written
    {
        call = inner;
    }
    let all = match &call.kind {
        ExprKind::Call { arguments, .. }
        | ExprKind::IndirectCall { arguments, .. }
        | ExprKind::BuiltinCall { arguments, .. }
        | ExprKind::Construct { arguments, .. } => &arguments[..],
        _ => &[],
    };
    all.iter().take_while(|it| !matches!(it.kind, ExprKind::Elsewhere { .. }) && !it.span.range().is_empty())
}
