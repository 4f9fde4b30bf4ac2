//! Checks a unit with the recorder attached, and turns the record of one expression into its explanation.

use cxxq_outline::Site;
use cxxq_sema::Db;
use cxxq_sema::check::Coverage;
use cxxq_sema::diagnostics::Failure;
use cxxq_sema::explain::{self as sema, StepKind};
use cxxq_sema::model::{CastReading, ExprKind};
use rustc_hash::FxHashMap;

use super::select::{Node, Wanted, select};
use super::{Explanation, Step};
use crate::analysis::{Analysis, outermost};
use crate::unit::Unit;
use crate::{
    Category, Conversion, ConversionKind, Diagnostic, Error, ErrorKind, Location, Type, diagnostic, expression,
};

/// How many levels of operands are explained.
const DEPTH: usize = 16;

pub(super) fn explanation(unit: &Unit, outlines: &cxxq_outline::Cache, wanted: Wanted) -> Result<Explanation, Error> {
    if !unit.preprocessed.is_complete {
        return without_meaning(unit, wanted, diagnostic::of_preprocessing(unit));
    }
    let (outline, map) = cxxq_outline::outline(&unit.preprocessed.chunks, None, outlines);
    let mut db = Db::new(&outline, unit.job.settings.dialect, unit.job.settings.target);
    let map = std::sync::Arc::new(map);
    db.set_positions(unit.positions(map.clone()));
    let items = match wanted {
        Wanted::At(offset, _) => map.items_at(unit.focus_id, offset as u32),
        Wanted::Before(_) => map.items_in(unit.focus_id),
    };
    let (recorded, trees) = sema::record(&mut db, &items.into_iter().map(outermost).collect::<Vec<_>>());
    let analysis = Analysis { unit, db: &db, outline: &outline, map: &map };
    let nodes = Node::all(&analysis, recorded);
    let all = diagnostic::of_unit(&analysis, Coverage::User);
    let Some(index) = select(unit, &nodes, wanted) else { return without_meaning(unit, wanted, all) };

    let conversions = expression::conversions_by_site(&db, &trees);
    let mut builder = Builder { analysis: &analysis, conversions, failures: Vec::new() };
    let mut explanation = builder.explain(&nodes[index..], 0, None);
    // A declaration's constructor is what its context does with an initializer.
    let around = nodes[..index].iter().rfind(|it| it.last >= nodes[index].last);
    if let Some(around) = around.filter(|it| it.recorded.result.is_none()) {
        let steps = around.recorded.steps.iter().chain(&around.recorded.context);
        explanation.steps.extend(steps.map(|step| builder.step(step)));
    }
    explanation.diagnostics = builder.diagnostics(&explanation.location, wanted, all);
    Ok(explanation)
}

/// Where nothing was checked as an expression, the errors that kept it from that are the explanation.
fn without_meaning(unit: &Unit, wanted: Wanted, mut diagnostics: Vec<Diagnostic>) -> Result<Explanation, Error> {
    let file = &unit.focus;
    let (range, mut message) = match wanted {
        Wanted::At(offset, _) => {
            let position = file.position(offset);
            let end = file.line(position.line()).map_or(offset, |line| line.end);
            (offset..end, format!("there is no expression at {}:{position}", file.path().display()))
        }
        Wanted::Before(end) => (0..end, format!("'{}' is not one expression", &file.text()[..end])),
    };
    let location = Location::new(file.clone(), range, false);
    diagnostics.retain(Diagnostic::is_problem);
    if let Some(first) = diagnostics.first() {
        let (place, cause) = (first.location(), first.message());
        message += &format!("; the first error is at {}:{}: {cause}", place.file().path().display(), place.start());
    }
    let is_near = |place: &Location| {
        place.file() == file && (matches!(wanted, Wanted::Before(_)) || place.start().line() == location.start().line())
    };
    diagnostics.retain(|it| !unit.preprocessed.is_complete || is_near(it.location()));
    if diagnostics.is_empty() {
        return Err(Error::new(ErrorKind::NoExpression, message));
    }
    let (meaning, value, steps, operands) = Default::default();
    Ok(Explanation {
        text: location.text().into(),
        location,
        rule: "gram",
        meaning,
        value,
        steps,
        operands,
        diagnostics,
    })
}

struct Builder<'a> {
    analysis: &'a Analysis<'a>,
    conversions: FxHashMap<Site, Vec<Conversion>>,
    /// Those of the expressions that have been explained.
    failures: Vec<Failure>,
}

impl Builder<'_> {
    /// Explains the first of `nodes`, which may be the operand of a `cast`.
    fn explain(&mut self, nodes: &[Node], depth: usize, cast: Option<CastReading>) -> Explanation {
        let node @ Node { last, location, recorded, .. } = &nodes[0];
        let expr = recorded.result.as_ref().and_then(|result| result.as_ref().ok());
        let typed = expr.filter(|expr| !expr.ty.is_pseudo() && !expr.ty.is_dependent());
        let is_evaluated = depth == 0 || typed.is_some_and(|expr| expr.ty.is_scalar());
        let value = if is_evaluated { sema::value_of(self.analysis.db, recorded) } else { sema::Value::default() };
        self.failures.extend(recorded.result.clone().and_then(Result::err));
        self.failures.extend(recorded.context_failure.clone());
        // An operand is not constant for a reason that the whole has too, or that does not matter.
        self.failures.extend(value.failure.filter(|_| depth == 0));
        let own = recorded.steps.iter().chain(value.step.as_ref().filter(|_| depth == 0)).chain(&recorded.context);
        let mut steps: Vec<_> = own.map(|step| self.step(step)).collect();
        let conversions = self.conversions.get(&recorded.site).into_iter().flatten();
        steps.extend(conversions.filter_map(|conversion| conversion_step(conversion, cast)));

        let is_lambda = expr.is_some_and(|expr| matches!(expr.kind, ExprKind::Lambda(_)));
        let inside = if depth == DEPTH || is_lambda { 1 } else { nodes.partition_point(|node| node.first <= *last) };
        let (mut rest, mut operands) = (&nodes[1..inside], Vec::new());
        let cast = expr.and_then(|expr| if let ExprKind::Cast(reading, _) = expr.kind { Some(reading) } else { None });
        while let Some(operand) = rest.first() {
            operands.push(self.explain(rest, depth + 1, cast));
            rest = &rest[rest.partition_point(|node| node.first <= operand.last)..];
        }
        let unit = self.analysis.unit;
        let is_expanded = depth > 0 && (unit.is_from_macro(node.first) || unit.is_from_macro(node.last));
        Explanation {
            location: location.clone(),
            text: if is_expanded { node.expanded(unit) } else { location.text().into() },
            rule: recorded.rule,
            meaning: typed.map(|expr| (Category::of(self.analysis.db, expr.category), Type(expr.ty))),
            value: value.constant.zip(typed).map(|(constant, expr)| constant.describe(self.analysis.db, expr.ty)),
            steps,
            operands,
            diagnostics: Vec::new(),
        }
    }

    fn step(&self, step: &sema::Step) -> Step {
        Step {
            kind: step.kind,
            rule: step.rule,
            message: step.message.clone(),
            rank: step.rank,
            location: step.site.and_then(|site| self.analysis.location(site)),
            details: step.details.iter().map(|detail| self.step(detail)).collect(),
        }
    }

    /// Those of `all` that lie in or lead through the expression at `location`, and the failures of its operands.
    fn diagnostics(&self, location: &Location, wanted: Wanted, all: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let is_inside = |place: &Location| {
            place.file() == location.file()
                && (matches!(wanted, Wanted::Before(_)) || location.range().contains(&place.range().start))
        };
        let (mut found, mut others): (Vec<_>, Vec<_>) = all.into_iter().partition(|it| it.places().any(is_inside));
        for failure in diagnostic::of_failures(self.analysis, &self.failures) {
            if !found.iter().any(|it| it.location() == failure.location() && it.message() == failure.message()) {
                found.push(failure);
            }
        }
        // What is left is an expression that failed silently, because of an error that is reported elsewhere.
        if !self.failures.is_empty() && !found.iter().any(Diagnostic::is_problem) {
            others.retain(Diagnostic::is_problem);
            let is_near = |it: &Diagnostic| it.location().start().line() == location.start().line();
            if others.iter().any(is_near) {
                others.retain(is_near);
            }
            found.append(&mut others);
        }
        found
    }
}

/// The ranks are those of [over.ics.scs]. What a cast does has none, and a change of qualifiers is part of its reading.
fn conversion_step(conversion: &Conversion, cast: Option<CastReading>) -> Option<Step> {
    use ConversionKind::*;
    let is_cast = cast.is_some_and(|reading| reading != CastReading::Initialization);
    let rank = match conversion.kind() {
        Qualification if is_cast => return None,
        _ if is_cast => None,
        Materialization => None,
        LvalueToRvalue | ArrayToPointer | FunctionToPointer | Qualification | FunctionPointer | Copy | Move => {
            Some("exact match")
        }
        IntegralPromotion | FloatingPromotion => Some("promotion"),
        UserDefined => Some("user-defined"),
        Integral | Floating | FloatingIntegral | Boolean | NullPointer | Pointer | DerivedToBase | PointerToMember
        | Extension => Some("conversion"),
    };
    let (kind, rule) = (StepKind::Conversion, conversion.kind().rule());
    let message = format!("{}, to '{}'", conversion.kind().name(), conversion.ty());
    Some(Step { kind, rule, message, rank, location: None, details: Vec::new() })
}
