//! Gives an account of a recorded overload resolution: every candidate, and why it won, lost or was not viable.

use super::best::{TieBreaker, ordering_context};
use super::candidate::{Callee, Candidate, Rejection};
use super::candidate_set::CandidateSet;
use super::diagnose::in_own_names;
use super::user_conversion::Target;
use super::{Choice, ConstructorContext, Contender, ConversionContext, OperandOrder};
use crate::convert::Side;
use crate::explain::{Step, StepKind, declarator, quoted, ranking_reason, sequence_step};
use crate::prelude::*;
use crate::template::{self, OrderingContext};

/// What a resolution is for, and what it is given.
pub(crate) struct Resolution<'a> {
    pub rule: &'static str,
    pub purpose: String,
    pub arguments: &'a [Expr],
    /// They are called operands, and include any object.
    pub is_operator: bool,
    /// What each `Callee::Contender` is called.
    pub contenders: &'a [String],
}

impl<'a> Resolution<'a> {
    pub fn new(rule: &'static str, purpose: String, arguments: &'a [Expr]) -> Self {
        Self { rule, purpose, arguments, is_operator: false, contenders: &[] }
    }

    /// The step for the whole, which ends with `outcome`.
    pub fn summary(&self, outcome: &str, candidates: Vec<Step>) -> Step {
        let arguments: Vec<_> = self.arguments.iter().map(operand).collect();
        let message = format!("{} with ({}) {outcome}", self.purpose, arguments.join(", "));
        Step::new(StepKind::Resolution, self.rule, message).with(candidates)
    }

    /// A step for each of the contenders in turn, as `best_by_conversions` sees them.
    pub fn contender_steps(
        &self,
        db: &Db,
        contenders: &[Contender],
        first_argument_is_standard: &dyn Fn(usize) -> bool,
    ) -> Outcome<Vec<Step>> {
        let mut set = CandidateSet::recording(db);
        set.add_contenders(contenders, self.arguments, first_argument_is_standard)?;
        let leaders = set.unbeaten()?;
        let viable = set.viable.iter().map(|candidate| {
            let leads = leaders.iter().any(|&leader| std::ptr::eq(leader, candidate));
            let rivals = if leads && leaders.len() > 1 { &[][..] } else { &leaders };
            (candidate.callee, self.viable(&set, candidate, rivals))
        });
        let rejected = set.rejected.iter().flatten().map(|(callee, why)| (*callee, self.rejected(db, *callee, why)));
        let mut all: Vec<_> = viable.chain(rejected).collect();
        all.sort_by_key(|(callee, _)| if let Callee::Contender(index) = *callee { index } else { 0 });
        Ok(all.into_iter().map(|(_, step)| step).collect())
    }

    fn name(&self, db: &Db, callee: Callee, rewritten: Option<OperandOrder>) -> String {
        let name = match callee {
            Callee::Function(Overload { function, .. }) if matches!(function.origin, FunctionOrigin::Special(..)) => {
                format!("the implicit {}", declarator(db, function))
            }
            Callee::Function(overload) => declarator(db, overload.function),
            Callee::Surrogate(overload) => format!("the function that {} leads to", declarator(db, overload.function)),
            Callee::Builtin(parameters) => {
                let parameters: Vec<_> = parameters.into_iter().map(quoted).collect();
                format!("the built-in operator for ({})", parameters.join(", "))
            }
            Callee::Contender(index) => self.contenders[index].clone(),
        };
        match rewritten {
            Some(OperandOrder::Written) => format!("{name} (rewritten)"),
            Some(OperandOrder::Reversed) => format!("{name} (reversed)"),
            None => name,
        }
    }

    /// Runs `gather` with a record of each rejection. `None` if there is no candidate, or one has a hard error.
    pub(super) fn account(&self, db: &Db, gather: impl FnOnce(&mut CandidateSet<'_>) -> Outcome<()>) -> Option<Step> {
        let mut set = CandidateSet::recording(db);
        gather(&mut set).ok()?;
        let (outcome, leaders) = match set.best().ok()? {
            Choice::Best(best) => (format!("chooses {}", self.name(db, best.callee, best.rewritten)), vec![best]),
            Choice::Ambiguous => ("is ambiguous".into(), set.tied().ok()?),
            Choice::NoneViable => ("finds no viable function".into(), Vec::new()),
        };
        let leads = |candidate: &Candidate| leaders.iter().any(|&leader| std::ptr::eq(leader, candidate));
        let viable = leaders.iter().copied().chain(set.viable.iter().filter(|it| !leads(it)));
        let mut candidates: Vec<_> = viable.map(|candidate| self.viable(&set, candidate, &leaders)).collect();
        candidates.extend(set.rejected.iter().flatten().map(|(callee, why)| self.rejected(db, *callee, why)));
        (!candidates.is_empty()).then(|| self.summary(&outcome, candidates))
    }

    /// The name of the conversion at `index` of `count`. Any beyond the arguments is the object's, and comes first.
    fn position(&self, index: usize, count: usize) -> String {
        match index.checked_sub(count.saturating_sub(self.arguments.len())) {
            None => "the object".into(),
            Some(index) => format!("{} {}", if self.is_operator { "operand" } else { "argument" }, index + 1),
        }
    }

    fn viable(&self, set: &CandidateSet<'_>, candidate: &Candidate, leaders: &[&Candidate]) -> Step {
        let (db, sequences) = (set.db, set.sequences(candidate));
        let is_chosen = matches!(*leaders, [only] if std::ptr::eq(only, candidate));
        let (kind, rule) =
            if is_chosen { (StepKind::Chosen, "over.match.best") } else { (StepKind::Viable, "over.match.viable") };
        let conversions = sequences.iter().enumerate().map(|(index, sequence)| {
            sequence_step(db, StepKind::Argument, &self.position(index, sequences.len()), sequence)
        });
        let result = candidate.result.map(|result| sequence_step(db, StepKind::Argument, "its result", &result.into()));
        let mut rivals = leaders.iter().filter(|&&leader| !std::ptr::eq(leader, candidate));
        let verdict = rivals.find_map(|leader| self.verdict(set, leader, candidate));
        let step = Step::new(kind, rule, self.name(db, candidate.callee, candidate.rewritten));
        Step { site: site(candidate.callee), ..step }.with(conversions).with(result).with(verdict)
    }

    /// Why `candidate` does not beat `leader`; `None` if it does.
    fn verdict(&self, set: &CandidateSet<'_>, leader: &Candidate, candidate: &Candidate) -> Option<Step> {
        let leader_name = self.name(set.db, leader.callee, leader.rewritten);
        let (rule, why) = match set.compare(leader, candidate).ok()? {
            Some((Side::Second, _)) => return None,
            None => {
                let message = format!("neither it nor {leader_name} is better than the other");
                return Some(Step::new(StepKind::TieBreaker, "over.match.best", message));
            }
            Some((Side::First, tie_breaker)) => match tie_breaker {
                TieBreaker::Conversion(index, rule) => {
                    let position = self.position(index, set.sequences(leader).len());
                    ("over.ics.rank", format!("whose conversion of {position} {}", ranking_reason(rule)))
                }
                TieBreaker::ResultConversion(rule) => {
                    ("over.match.best", format!("the conversion of whose result {}", ranking_reason(rule)))
                }
                TieBreaker::Redeclaration => {
                    let message = "it is another declaration of the same function";
                    return Some(Step::new(StepKind::TieBreaker, "basic.link", message));
                }
                TieBreaker::NotFromUsing => ("namespace.udecl", "which hides this member of a base".into()),
                TieBreaker::NotATemplate => ("over.match.best", "which is not a template".into()),
                TieBreaker::MoreSpecialized => {
                    let (winner, loser) = (leader.callee.function()?, candidate.callee.function()?);
                    let (rule, why) = ordering_reason(set.db, winner, loser, ordering_context(leader, candidate)?);
                    (rule, why.into())
                }
                TieBreaker::MoreConstrained => ("temp.constr.order", "which is more constrained".into()),
                TieBreaker::NotInherited => ("over.match.best", "which is a constructor of the derived class".into()),
                TieBreaker::NotRewritten => ("over.match.best", "which is not a rewritten candidate".into()),
                TieBreaker::NotReversed => ("over.match.best", "which takes the operands in their order".into()),
            },
        };
        Some(Step::new(StepKind::TieBreaker, rule, format!("it loses to {leader_name}, {why}")))
    }

    pub(super) fn rejected(&self, db: &Db, callee: Callee, rejection: &Rejection) -> Step {
        let cause_of = |cause| Step::of_failure(db, &in_own_names(db, callee.function(), cause));
        let viability = |message: String| Step::reason("over.match.viable", message);
        let reason = match rejection {
            Rejection::TooFewArguments { least, given } => viability(format!("too few arguments: {given} of {least}")),
            Rejection::TooManyArguments { most, given } => viability(format!("too many arguments: {given} for {most}")),
            Rejection::Explicit => Step::reason(self.rule, "it is explicit"),
            Rejection::NotACandidate => Step::reason(self.rule, "this context leaves it out"),
            Rejection::Substitution(cause) => {
                Step::reason("temp.deduct", "its template arguments cannot be deduced or substituted")
                    .with([cause_of(cause)])
            }
            Rejection::Constraints(cause) => {
                Step::reason("temp.constr.constr", "its constraints are not satisfied").with([cause_of(cause)])
            }
            Rejection::Object(object) => Step::reason(
                "over.match.funcs",
                format!("it cannot be called on an object passed as {}", quoted(*object)),
            ),
            Rejection::Argument { index, from, to } => {
                viability(format!("{} does not convert to {}, its parameter {}", quoted(*from), quoted(*to), index + 1))
            }
            Rejection::Outmatched => {
                Step::reason("over.match.best", "no template can beat a function that matches every argument perfectly")
            }
        };
        let kind = if let Rejection::Outmatched = rejection { StepKind::NotTried } else { StepKind::NotViable };
        Step { site: site(callee), ..Step::new(kind, "over.match.viable", self.name(db, callee, None)) }.with([reason])
    }
}

fn operand(expr: &Expr) -> String {
    let category = match expr.category {
        _ if expr.ty == Type::BRACED_LIST => return "a braced list".into(),
        _ if expr.ty.is_pseudo() => return "an overload set".into(),
        Category::Lvalue => "lvalue",
        Category::Xvalue => "xvalue",
        Category::Prvalue => "prvalue",
    };
    format!("{category} {}", quoted(expr.ty))
}

fn site(callee: Callee) -> Option<Site> {
    if let Callee::Function(it) | Callee::Surrogate(it) = callee { it.function.site() } else { None }
}

/// The rule and the reason by which the template of `winner` is more specialized than that of `loser`.
pub(super) fn ordering_reason(
    db: &Db,
    winner: Function,
    loser: Function,
    context: OrderingContext,
) -> (&'static str, &'static str) {
    match template::order_by_parameters(db, winner.primary(), loser.primary(), context) {
        Ok(None) => ("temp.constr.order", "whose template has equivalent parameters, and is more constrained"),
        _ => ("temp.func.order", "whose template is more specialized by its parameters"),
    }
}

impl Target<'_> {
    /// Offers this resolution to the recorder, if there is one.
    #[inline]
    pub(super) fn record(&self, db: &Db) {
        let Some(recorder) = &db.recorder else { return };
        let rule = match self.context {
            ConversionContext::ClassCopy => "over.match.copy",
            ConversionContext::Value => "over.match.conv",
            ConversionContext::LvalueBinding | ConversionContext::RvalueBinding => "over.match.ref",
        };
        recorder.capture(db, || {
            let (purpose, arguments) =
                (format!("the conversion to {}", quoted(self.to)), std::slice::from_ref(self.from));
            Resolution::new(rule, purpose, arguments).account(db, |set| set.gather_conversions(self))
        });
    }
}

impl Checker<'_> {
    /// Records the choice of a constructor for the object that is initialized at `span`.
    #[inline]
    pub(crate) fn record_constructors(
        &self,
        class: Class,
        arguments: &[Expr],
        context: ConstructorContext,
        span: Span,
    ) {
        let Some(recorder) = self.recorder() else { return };
        let is_list = matches!(context, ConstructorContext::Elements(_) | ConstructorContext::InitializerList);
        let rule = if is_list { "over.match.list" } else { "over.match.ctor" };
        let purpose = format!("the construction of {}", quoted(class));
        let resolution = Resolution::new(rule, purpose, arguments);
        if let Some(step) = resolution.account(self.db, |set| set.gather_constructors(class, arguments, context)) {
            self.record_construction(recorder, step, span, arguments);
        }
    }

    /// Records the choice among the built-in candidates of `?:`, by the types of their last two parameters.
    pub(crate) fn record_conditional_candidates(&self, candidates: &[List<Type>], branches: &[Expr]) {
        self.record_step(|| {
            let purpose = "the operator '?:'".into();
            let resolution = Resolution { is_operator: true, ..Resolution::new("over.match.oper", purpose, branches) };
            resolution.account(self.db, |set| set.add_conditionals(candidates, branches))
        });
    }

    /// Records a resolution for the expression that is being checked. `callee` says what is called.
    #[inline]
    pub(super) fn record_resolution(
        &self,
        rule: &'static str,
        callee: Called,
        arguments: &[Expr],
        gather: impl FnOnce(&mut CandidateSet<'_>) -> Outcome<()>,
    ) {
        self.record_step(|| {
            let purpose = match callee {
                Called::Name(name) => format!("the call of {}", quoted(name)),
                Called::Object(ty) => format!("the call of an object of type {}", quoted(ty)),
                Called::Operator(operator) => format!("the operator '{}'", operator.text()),
            };
            let is_operator = matches!(callee, Called::Operator(_));
            Resolution { is_operator, ..Resolution::new(rule, purpose, arguments) }.account(self.db, gather)
        });
    }
}

#[derive(Clone, Copy)]
pub(super) enum Called {
    Name(Name),
    Object(Type),
    Operator(Operator),
}
