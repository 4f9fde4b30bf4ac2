//! Checks a unit with the recorder attached, finds the expression that was asked about, and gives its record places.

use std::cmp::Reverse;

use cxxq_outline::{Position, Site};
use cxxq_sema::Db;
use cxxq_sema::check::Coverage;
use cxxq_sema::diagnostics::Failure;
use cxxq_sema::explain::{self as sema, Recorded, StepKind};
use cxxq_sema::model::{CastReading, ExprKind};
use cxxq_syntax::TokenKind;
use rustc_hash::FxHashMap;

use super::{Explanation, Step};
use crate::analysis::{Analysis, outermost};
use crate::unit::Unit;
use crate::{Category, Conversion, ConversionKind, Diagnostic, Error, ErrorKind, Location, Severity, Type};
use crate::{diagnostic, expression};

/// How many levels of operands are explained.
const DEPTH: usize = 16;

/// Offsets are in the file that was asked about.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    /// With the end of the expression, if that is known.
    At(usize, Option<usize>),
    /// The one expression that all the tokens before this offset make up.
    Before(usize),
}

/// In a sorted list of these, each is followed by those inside it.
struct Node {
    first: Position,
    last: Position,
    location: Location,
    recorded: Recorded,
}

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
    let node = |recorded: Recorded| {
        let (first, mut last) = map.extent(recorded.site)?;
        if recorded.result.is_none() {
            last = with_closing_bracket(unit, first, last);
        }
        Some(Node { first, last, location: unit.location_of(first, last), recorded })
    };
    let mut nodes: Vec<_> = recorded.into_iter().filter_map(node).collect();
    nodes.sort_by_key(|node| (node.first, Reverse(node.last)));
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

fn tokens(unit: &Unit, first: Position, last: Position) -> impl Iterator<Item = &cxxq_syntax::Token> {
    (first.chunk..=last.chunk).flat_map(move |index| {
        let tokens = &unit.preprocessed.chunks[index].tokens;
        let start = if index == first.chunk { first.token } else { 0 };
        &tokens[start..if index == last.chunk { last.token + 1 } else { tokens.len() }]
    })
}

/// The record of an initialization ends with its last argument.
fn with_closing_bracket(unit: &Unit, first: Position, last: Position) -> Position {
    let count =
        |brackets: [&str; 2]| tokens(unit, first, last).filter(|it| brackets.contains(&it.text.as_str())).count();
    let next = unit.preprocessed.chunks[last.chunk].tokens.get(last.token + 1);
    let closes = next.is_some_and(|it| [")", "}"].contains(&it.text.as_str())) && count(["(", "{"]) > count([")", "}"]);
    if closes { Position { token: last.token + 1, ..last } } else { last }
}

/// The tokens of a node, parted by spaces.
fn expanded(unit: &Unit, node: &Node) -> String {
    let spaced =
        |it: &cxxq_syntax::Token| [it.text.as_str(), if it.kind == TokenKind::GreaterJoined { "" } else { " " }];
    tokens(unit, node.first, node.last).flat_map(spaced).collect::<String>().trim_end().into()
}

fn select(unit: &Unit, nodes: &[Node], wanted: Wanted) -> Option<usize> {
    let tokens = unit.preprocessed.chunks.iter().filter(|it| it.file == unit.focus_id).flat_map(|it| it.ranges.iter());
    let mut tokens = tokens.map(|range| range.range());
    let in_file = nodes.iter().enumerate().filter(|(_, node)| node.location.file() == &unit.focus);
    let mut ranges = in_file.map(|(index, node)| (index, node.location.range()));
    let found = match wanted {
        Wanted::At(offset, Some(end))
            if let Some(exact) = ranges.clone().find(|(_, range)| *range == (offset..end)) =>
        {
            Some(exact)
        }
        Wanted::At(offset, _) => {
            let start = tokens.find(|token| token.contains(&offset)).map_or(offset, |token| token.start);
            let starting = ranges.clone().find(|(_, range)| range.start == start);
            starting.or_else(|| ranges.rfind(|(_, range)| range.contains(&offset)))
        }
        Wanted::Before(end) => {
            let whole = tokens.filter(|token| token.start < end).reduce(|all, token| all.start..token.end)?;
            ranges.find(|(_, range)| *range == whole)
        }
    };
    found.map(|(index, _)| index)
}

fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity() != Severity::Warning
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
    diagnostics.retain(is_error);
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
        let is_from_macro = |it: Position| unit.preprocessed.chunks[it.chunk].origin(it.token).is_from_macro();
        let is_expanded = depth > 0 && (is_from_macro(node.first) || is_from_macro(node.last));
        Explanation {
            location: location.clone(),
            text: if is_expanded { expanded(unit, node) } else { location.text().into() },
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
            kind: step.kind.name(),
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
        if !self.failures.is_empty() && !found.iter().any(is_error) {
            others.retain(is_error);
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
    let (kind, rule) = (StepKind::Conversion.name(), conversion.kind().rule());
    let message = format!("{}, to '{}'", conversion.kind().name(), conversion.ty());
    Some(Step { kind, rule, message, rank, location: None, details: Vec::new() })
}
