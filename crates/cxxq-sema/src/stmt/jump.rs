//! Labels and jumps, and what a jump may not pass. [stmt.label], [stmt.switch], [stmt.goto], [stmt.dcl]

use std::ops::RangeInclusive;

use cxxq_syntax::TokenKind;
use cxxq_syntax::hir::LabelKind;

use super::StatementProblem;
use crate::consteval;
use crate::prelude::*;

/// Something that control must not enter from outside: where it starts, and what it is.
type Barrier = (TokenIndex, &'static str);

/// Tells the labels of one function apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct LabelName {
    name: Symbol,
    /// The `__label__` declaration that confines it to a block, as GNU allows.
    declared_at: Option<TokenIndex>,
}

#[derive(Default)]
pub(super) struct Jumps {
    pub loops: u32,
    switches: Vec<Switch>,
    /// Those in force, outermost first.
    pub barriers: Vec<Barrier>,
    /// Those that the enclosing blocks declare with `__label__`, outermost first.
    pub local_labels: Vec<LabelName>,
    labels: Vec<(LabelName, Vec<Barrier>)>,
    gotos: Vec<(LabelName, Span, Vec<Barrier>)>,
}

impl Jumps {
    /// The label that `name` means here.
    fn label_named(&self, name: Symbol) -> LabelName {
        self.local_labels.iter().copied().rfind(|it| it.name == name).unwrap_or(LabelName { name, declared_at: None })
    }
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
    /// How many were in force at its condition.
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

    /// Declares the labels of `__label__ a, b;`, if that is the empty declaration at `span`.
    pub(super) fn declare_local_labels(&mut self, span: Span) -> Outcome<()> {
        if let Some([first, rest @ ..]) = self.source_tokens()?.get(span.range())
            && first.kind == TokenKind::LabelKw
        {
            let names = rest.iter().filter(|it| it.kind == TokenKind::Identifier);
            self.state()
                .jumps
                .local_labels
                .extend(names.map(|it| LabelName { name: it.text, declared_at: Some(span.start) }));
        }
        Ok(())
    }

    pub(super) fn goto(&mut self, label: Symbol, span: Span) -> Stmt {
        let jumps = &mut self.state().jumps;
        jumps.gotos.push((jumps.label_named(label), span, jumps.barriers.clone()));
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

    /// One that has an error is left out.
    pub(super) fn labels(&mut self, labels: &[hir::Label]) -> Box<[Label]> {
        labels.iter().filter_map(|label| self.recover(label.at, |this| this.label(label))).collect()
    }

    fn label(&mut self, label: &hir::Label) -> Outcome<Label> {
        match &label.kind {
            LabelKind::Named(name) => self.named_label(*name, label.at),
            LabelKind::Case { value, last } => self.case_label(value, last.as_ref()),
            LabelKind::Default if std::mem::replace(&mut self.labeled_switch()?.has_default, true) => {
                Err(StatementProblem::DuplicateDefault {}.into())
            }
            LabelKind::Default => Ok(Label::Default),
        }
    }

    fn named_label(&mut self, name: Symbol, at: TokenIndex) -> Outcome<Label> {
        self.note_label(at, Meaning::Label);
        let jumps = &mut self.state().jumps;
        let own = jumps.label_named(name);
        if jumps.labels.iter().any(|(known, _)| *known == own) {
            return Err(StatementProblem::DuplicateLabel { name }.into());
        }
        jumps.labels.push((own, jumps.barriers.clone()));
        Ok(Label::Named(name))
    }

    /// The `switch` that a `case` or `default` here belongs to, which must be able to jump to it.
    fn labeled_switch(&mut self) -> Outcome<&mut Switch> {
        let jumps = &mut self.state().jumps;
        let switch = jumps.switches.last_mut().ok_or(StatementProblem::CaseOutside {})?;
        match jumps.barriers.get(switch.barriers) {
            Some(&(_, what)) => Err(StatementProblem::JumpInto { what }.into()),
            None => Ok(switch),
        }
    }

    /// `last` ends GNU's range of values.
    fn case_label(&mut self, value: &hir::Expr, last: Option<&hir::Expr>) -> Outcome<Label> {
        let ty = self.labeled_switch()?.ty;
        let first = self.case_value(value, ty)?;
        let last = last.map_or(Ok(first), |last| self.case_value(last, ty))?;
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
        for (target, span, from) in gotos {
            let Some((_, to)) = labels.iter().find(|(label, _)| *label == target) else {
                self.complain(StatementProblem::UndeclaredLabel { name: target.name }, span);
                continue;
            };
            if let Some(&(_, what)) = to.iter().find(|it| !from.contains(it)) {
                self.complain(StatementProblem::JumpInto { what }, span);
            }
        }
    }
}
