//! Finds the written expressions of a file in the checked trees, each with the conversions around it.
//!
//! The trees overlap, and share their nodes, so each node is entered once.

use cxxq_outline::{ItemId, Part, Site};
use cxxq_sema::check;
use cxxq_sema::index::Entity;
use cxxq_sema::model::{self, Expr, ExprData, ExprKind};
use cxxq_sema::types::Type as SemaType;
use rustc_hash::{FxHashMap, FxHashSet};

use super::value::Values;
use super::{Category, Conversion, ConversionKind, Expression};
use crate::Type;
use crate::analysis::{Analysis, outermost};
use crate::symbol::Symbols;

/// In the order of their starts, the outer one first.
pub(crate) fn of_file(analysis: &Analysis) -> Vec<Expression> {
    let in_file: FxHashSet<_> = analysis.map.items_in(analysis.unit.focus_id).into_iter().map(outermost).collect();
    let roots = check::expressions(analysis.db, &|item| in_file.contains(&outermost(item)));
    let mut walk = Walk::default();
    let overload_sets = roots.iter().filter(|(.., expr)| expr.ty == SemaType::OVERLOAD_SET);
    walk.overload_sets.extend(overload_sets.map(|&(item, part, ref expr)| Site { item, part, span: expr.span }));
    roots.iter().for_each(|(item, part, root)| walk.tree(*item, *part, root));

    let mut values = Values::new(analysis.db);
    let mut symbols = Symbols::new(analysis);
    let describe = |Found { site, expr, conversions }| {
        Some(Expression {
            location: analysis.written_location(site)?,
            ty: Type(expr.ty),
            category: Category::of(analysis.db, expr.category),
            target: check::target_of(analysis.db, expr).and_then(|site| analysis.location(site)),
            symbol: Entity::of_expr(analysis.db, expr).map(|entity| symbols.of(entity)),
            value: values.spelling(expr),
            conversions,
        })
    };
    let mut expressions: Vec<_> = walk.found.into_iter().filter_map(describe).collect();
    expressions.sort_by_key(|it| (it.location.range().start, std::cmp::Reverse(it.location.range().end)));
    expressions.dedup_by_key(|it| it.location.range());
    expressions
}

/// The conversions around each expression of those trees, the expressions from macros too.
pub(crate) fn conversions_by_site(roots: &[(ItemId, Part, Expr)]) -> FxHashMap<Site, Vec<Conversion>> {
    let mut walk = Walk::default();
    roots.iter().for_each(|(item, part, root)| walk.tree(*item, *part, root));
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
    fn tree(&mut self, item: ItemId, part: Part, root: &'a Expr) {
        let mut pending = vec![(part, root)];
        while let Some((part, mut expr)) = pending.pop() {
            let mut conversions = Vec::new();
            while let Some((kind, operand)) = implicit_step(expr) {
                conversions.extend(kind.map(|kind| Conversion { kind, ty: Type(expr.ty) }));
                expr = operand;
            }
            conversions.reverse();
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

/// If the context added `expr` around an operand: that operand, and the conversion unless it changes nothing that is
/// shown or only a cast can do it.
fn implicit_step(expr: &Expr) -> Option<(Option<ConversionKind>, &Expr)> {
    match &expr.kind {
        _ if expr.written => None,
        ExprKind::Materialize(operand) => Some((Some(ConversionKind::Materialization), operand)),
        ExprKind::Convert(model::Conversion::UserDefined, inner) => {
            Some((Some(ConversionKind::UserDefined), converted_by(inner).unwrap_or(inner)))
        }
        ExprKind::Convert(model::Conversion::Qualification, operand) if operand.ty == expr.ty => Some((None, operand)),
        ExprKind::Convert(conversion, operand) => Some((kind_of(*conversion), operand)),
        ExprKind::Construct { .. } => {
            let source = converted_by(expr).filter(|source| source.ty.unqualified() == expr.ty.unqualified())?;
            Some((Some(ConversionKind::Copy), source))
        }
        _ => None,
    }
}

/// The one written operand of an implicit call of a constructor or a conversion function.
fn converted_by(call: &Expr) -> Option<&Expr> {
    match &call.kind {
        _ if call.written => None,
        ExprKind::Call { object, .. } => object.as_ref(),
        ExprKind::Construct { arguments, .. } => {
            let (first, rest) = arguments.split_first()?;
            rest.iter().all(|argument| matches!(argument.kind, ExprKind::Elsewhere { .. })).then_some(first)
        }
        _ => None,
    }
}

fn kind_of(conversion: model::Conversion) -> Option<ConversionKind> {
    use model::Conversion::*;
    Some(match conversion {
        LvalueToRvalue => ConversionKind::LvalueToRvalue,
        ArrayToPointer => ConversionKind::ArrayToPointer,
        FunctionToPointer => ConversionKind::FunctionToPointer,
        Qualification => ConversionKind::Qualification,
        FunctionPointer => ConversionKind::FunctionPointer,
        IntegralPromotion => ConversionKind::IntegralPromotion,
        FloatingPromotion => ConversionKind::FloatingPromotion,
        Integral => ConversionKind::Integral,
        Floating => ConversionKind::Floating,
        IntegralToFloating | FloatingToIntegral => ConversionKind::FloatingIntegral,
        Boolean => ConversionKind::Boolean,
        NullPointer => ConversionKind::NullPointer,
        ToVoidPointer => ConversionKind::Pointer,
        DerivedToBase(_) => ConversionKind::DerivedToBase,
        MemberToDerived(_) => ConversionKind::PointerToMember,
        UserDefined => ConversionKind::UserDefined,
        Complex | Splat | Atomic => ConversionKind::Extension,
        _ => return None,
    })
}
