//! Labels and jumps, and what a jump may not pass. [stmt.label], [stmt.switch], [stmt.goto], [stmt.dcl]

use std::ops::RangeInclusive;

use cxxq_syntax::hir::LabelKind;

use super::StatementProblem;
use crate::consteval;
use crate::prelude::*;

/// Something that control must not enter from outside: where it starts, and what it is.
type Barrier = (TokenIndex, &'static str);

#[derive(Default)]
pub(super) struct Jumps {
    pub loops: u32,
    switches: Vec<Switch>,
    /// Those in force, outermost first.
    pub barriers: Vec<Barrier>,
    labels: Vec<(Symbol, Vec<Barrier>)>,
    gotos: Vec<(Symbol, Span, Vec<Barrier>)>,
}

struct Switch {
    /// That of the promoted condition, unless it is dependent or has an error.
    ty: Option<Type>,
    cases: Vec<RangeInclusive<i128>>,
    /// Those with more than one value.
    ranges: Vec<RangeInclusive<i128>>,
    seen: rustc_hash::FxHashSet<i128>,
    has_default: bool,
    /// Some value in `cases` is not known.
    has_dependent: bool,
    barriers: usize,
}

impl Checker<'_> {
    pub(super) fn add_barrier(&mut self, at: TokenIndex, what: &'static str) {
        self.state().jumps.barriers.push((at, what));
    }

    pub(super) fn break_statement(&mut self) -> Outcome<Stmt> {
        let jumps = &self.state().jumps;
        if jumps.loops == 0 && jumps.switches.is_empty() {
            Err(StatementProblem::BreakOutside {}.into())
        } else {
            Ok(Stmt::Break)
        }
    }

    pub(super) fn goto(&mut self, label: Symbol, span: Span) -> Stmt {
        let jumps = &mut self.state().jumps;
        jumps.gotos.push((label, span, jumps.barriers.clone()));
        Stmt::Runtime(span)
    }

    pub(super) fn switch_body(&mut self, condition: Option<Expr>, body: &hir::Stmt) -> Stmt {
        let (ty, jumps) = (condition.as_ref().map(|it| it.ty).filter(|ty| !ty.is_dependent()), &mut self.state().jumps);
        jumps.switches.push(Switch {
            ty,
            cases: Vec::new(),
            ranges: Vec::new(),
            seen: Default::default(),
            has_default: false,
            has_dependent: false,
            barriers: jumps.barriers.len(),
        });
        let body = Box::new(self.substatement(body));
        let cases = self.state().jumps.switches.pop().map(|it| it.cases).unwrap_or_default().into();
        condition.map_or(Stmt::Failed, |condition| Stmt::Switch { condition, cases, body })
    }

    pub(super) fn label(&mut self, label: &hir::Label) -> Outcome<Label> {
        if let LabelKind::Named(_) = label.kind {
            self.note_label(label.at, Meaning::Label);
        }
        let jumps = &mut self.state().jumps;
        if let LabelKind::Named(name) = label.kind {
            if jumps.labels.iter().any(|(known, _)| *known == name) {
                return Err(StatementProblem::DuplicateLabel { name }.into());
            }
            jumps.labels.push((name, jumps.barriers.clone()));
            return Ok(Label::Named(name));
        }
        let switch = jumps.switches.last_mut().ok_or(StatementProblem::CaseOutside {})?;
        if let Some(&(_, what)) = jumps.barriers.get(switch.barriers) {
            return Err(StatementProblem::JumpInto { what }.into());
        }
        let LabelKind::Case { value, last } = &label.kind else {
            return if std::mem::replace(&mut switch.has_default, true) {
                Err(StatementProblem::DuplicateDefault {}.into())
            } else {
                Ok(Label::Default)
            };
        };
        let ty = switch.ty;
        let first = self.case_value(value, ty)?;
        let last = last.as_ref().map_or(Ok(first), |last| self.case_value(last, ty))?;
        let switch = self.state().jumps.switches.last_mut().ok_or_else(Failure::silent)?;
        if let Some(value) = first.filter(|&value| !switch.seen.insert(value)) {
            return Err(StatementProblem::DuplicateCase { value }.into());
        }
        switch.has_dependent |= first.is_none() || last.is_none();
        if let (Some(first), Some(last)) = (first, last) {
            let rivals = if first == last || switch.has_dependent { &switch.ranges } else { &switch.cases };
            if let Some(other) = rivals.iter().find(|it| first <= *it.end() && *it.start() <= last) {
                return Err(StatementProblem::DuplicateCase { value: first.max(*other.start()) }.into());
            }
            switch.ranges.extend((first < last).then_some(first..=last));
        }
        switch.cases.push(first.unwrap_or_default()..=last.unwrap_or_default());
        Ok(Label::Case(switch.cases.len() - 1))
    }

    fn case_value(&mut self, syntax: &hir::Expr, ty: Option<Type>) -> Outcome<Option<i128>> {
        let expr = self.expr(syntax)?;
        let Some(ty) = ty.filter(|_| !expr.value_dependent) else { return Ok(None) };
        self.at(syntax.span, |this| {
            let expr =
                if this.since(Edition::Cxx11) { this.converted_constant(expr, ty)? } else { this.convert(expr, ty)? };
            this.check_integral_constant_form(&expr)?;
            this.record(&expr);
            Ok(consteval::evaluate(this.db, &expr, this.source)?.as_integer())
        })
    }

    /// At the end of a body, matches each `goto` with its label.
    pub(super) fn check_jumps(&mut self) {
        let Jumps { labels, gotos, .. } = std::mem::take(&mut self.state().jumps);
        for (name, span, from) in gotos {
            match labels.iter().find(|(label, _)| *label == name).map(|(_, to)| to.iter().find(|it| !from.contains(it)))
            {
                None => self.complain(StatementProblem::UndeclaredLabel { name }, span),
                Some(Some(&(_, what))) => self.complain(StatementProblem::JumpInto { what }, span),
                Some(None) => {}
            }
        }
    }
}
