//! Puts into words which rule an expression's form has, what a cast amounts to, and how two operands met at one type.

use hir::{ArithmeticOperator, BinaryOperator, CastKind, ComparisonOperator, ExprKind as Syntax, UnaryOperator};

use super::{Step, StepKind, quoted};
use crate::convert::{self, next_level};
use crate::prelude::*;

/// The subclause that has the form of `syntax`.
pub(super) fn rule_of(syntax: &hir::Expr) -> &'static str {
    use Syntax::*;
    match &syntax.kind {
        Number(_) | Character(_) | String(_) | Bool(_) | Nullptr | GnuNull => "expr.prim.literal",
        This => "expr.prim.this",
        Name(_) => "expr.prim.id",
        Paren(_) => "expr.prim.paren",
        Lambda(_) => "expr.prim.lambda",
        Fold(_) => "expr.prim.fold",
        Requires(_) => "expr.prim.req",
        Call { .. } => "expr.call",
        Subscript { .. } => "expr.sub",
        Member { .. } => "expr.ref",
        Construct { .. } => "expr.type.conv",
        Cast { kind: CastKind::Static, .. } => "expr.static.cast",
        Cast { kind: CastKind::Dynamic, .. } => "expr.dynamic.cast",
        Cast { kind: CastKind::Const, .. } => "expr.const.cast",
        Cast { kind: CastKind::Reinterpret, .. } => "expr.reinterpret.cast",
        Cast { kind: CastKind::Notation, .. } => "expr.cast",
        Unary { operator: UnaryOperator::PreIncrement | UnaryOperator::PreDecrement, .. } => "expr.pre.incr",
        Unary { operator: UnaryOperator::PostIncrement | UnaryOperator::PostDecrement, .. } => "expr.post.incr",
        Unary { .. } => "expr.unary.op",
        Binary { operator, .. } => rule_of_binary(*operator),
        Conditional { .. } => "expr.cond",
        Sizeof(_) | SizeofPack(_) => "expr.sizeof",
        Alignof { .. } => "expr.alignof",
        Typeid(_) => "expr.typeid",
        Noexcept(_) => "expr.unary.noexcept",
        New(_) => "expr.new",
        Delete { .. } => "expr.delete",
        Throw(_) => "expr.throw",
        Await(_) => "expr.await",
        Yield(_) => "expr.yield",
        List(_) | Designated { .. } => "dcl.init.list",
        Expansion { .. } => "temp.variadic",
        Error => "gram",
        _ => "intro.compliance",
    }
}

fn rule_of_binary(operator: BinaryOperator) -> &'static str {
    use ArithmeticOperator::*;
    match operator {
        BinaryOperator::Arithmetic(Add | Subtract) => "expr.add",
        BinaryOperator::Arithmetic(Multiply | Divide | Remainder) => "expr.mul",
        BinaryOperator::Arithmetic(ShiftLeft | ShiftRight) => "expr.shift",
        BinaryOperator::Arithmetic(And) => "expr.bit.and",
        BinaryOperator::Arithmetic(Xor) => "expr.xor",
        BinaryOperator::Arithmetic(Or) => "expr.or",
        BinaryOperator::Comparison(ComparisonOperator::Equal | ComparisonOperator::NotEqual) => "expr.eq",
        BinaryOperator::Comparison(ComparisonOperator::ThreeWay) => "expr.spaceship",
        BinaryOperator::Comparison(_) => "expr.rel",
        BinaryOperator::LogicalAnd => "expr.log.and",
        BinaryOperator::LogicalOr => "expr.log.or",
        BinaryOperator::Assign | BinaryOperator::CompoundAssign(_) => "expr.ass",
        BinaryOperator::Comma => "expr.comma",
        BinaryOperator::DotStar | BinaryOperator::ArrowStar => "expr.mptr.oper",
    }
}

/// What the checked form itself tells: that it has no type, or which named casts it stands for.
pub(super) fn form_step(syntax: &hir::Expr, expr: &Expr) -> Option<Step> {
    let untyped = |rule, message| Some(Step::new(StepKind::Untyped, rule, message));
    match (&syntax.kind, &expr.kind) {
        _ if expr.ty == Type::BRACED_LIST => untyped("dcl.init.list", "a braced list has no type"),
        _ if expr.ty == Type::OVERLOAD_SET => untyped("over.over", "its context chooses the function that it names"),
        _ if expr.ty == Type::BOUND_MEMBER => untyped("expr.ref", "it can only be called"),
        _ if expr.is_type_dependent() => untyped("temp.dep.expr", "its type depends on a template parameter"),
        (Syntax::Cast { kind: CastKind::Notation, .. } | Syntax::Construct { .. }, ExprKind::Cast(reading, _)) => {
            cast_step(*reading, expr.reference_type())
        }
        _ => None,
    }
}

fn cast_step(reading: CastReading, to: Type) -> Option<Step> {
    let to = to.spelling(Style::Readable);
    let message = match reading {
        CastReading::Const => format!("it is const_cast<{to}>, the first reading that applies"),
        CastReading::Static => format!("it is static_cast<{to}>, as no const_cast applies"),
        CastReading::StaticThenConst => {
            format!("it is a static_cast followed by const_cast<{to}>, as it casts away constness")
        }
        CastReading::Reinterpret => format!("it is reinterpret_cast<{to}>, as no const_cast or static_cast applies"),
        CastReading::ReinterpretThenConst => format!(
            "it is a reinterpret_cast followed by const_cast<{to}>, as no static_cast applies and it casts away constness"
        ),
        CastReading::InaccessibleBase => {
            format!("it is static_cast<{to}> without the access check of the base class, which no named cast can do")
        }
        CastReading::Dynamic | CastReading::Initialization => return None,
    };
    Some(Step::new(StepKind::Cast, "expr.cast", message))
}

impl Checker<'_> {
    /// Gives a recorded overload set the meaning that its context has `selected`. [over.over]
    pub(crate) fn record_selection(&self, selected: &Expr) {
        let Some(recorder) = self.recorder() else { return };
        if !matches!(selected.kind, ExprKind::Function(_) | ExprKind::MemberPointer(_)) {
            selected.kind.for_each_operand(|operand| self.record_selection(operand));
        }
        recorder.amend(self.site(selected.span), |set| {
            if matches!(&set.result, Some(Ok(expr)) if expr.ty == Type::OVERLOAD_SET) {
                set.result = Some(Ok(selected.clone()));
                set.steps.retain(|step| step.kind != StepKind::Untyped);
            }
        });
    }

    /// Gives the overload set at `span` the `account` of the selection from it.
    pub(crate) fn record_selection_account(&self, span: Span, account: impl FnOnce() -> Step) {
        if let Some(recorder) = self.recorder() {
            let account = account();
            recorder.amend(self.site(span), |set| {
                set.steps.retain(|step| step.kind != StepKind::Resolution);
                set.steps.push(account);
            });
        }
    }

    /// For the usual arithmetic conversions of operands of the types `written`, once they are `promoted`.
    #[inline]
    pub(crate) fn record_common_type(&self, written: [Type; 2], promoted: [Type; 2]) {
        self.record_step(|| common_type_step(self.db, written, promoted));
    }

    #[inline]
    pub(crate) fn record_composite_type(&self, operands: [Type; 2], composite: Type) {
        self.record_step(|| Some(composite_step(operands, composite)));
    }
}

fn common_type_step(db: &Db, written: [Type; 2], promoted @ [a, b]: [Type; 2]) -> Option<Step> {
    let common = convert::common_arithmetic_type(db, a, b).ok().filter(|&it| written != [it; 2])?;
    let mut promotions: Vec<_> = written
        .into_iter()
        .zip(promoted)
        .filter(|(from, to)| from != to)
        .map(|(from, to)| Step::reason("conv.prom", format!("{} is promoted to {}", quoted(from), quoted(to))))
        .collect();
    promotions.dedup();
    let other = if common == a { b } else { a };
    let signs = [common, other].map(|ty| ty.integer_format(&db.target).map(|format| format.signed));
    let (result, other) = (quoted(common), quoted(other));
    let why = match signs {
        _ if a == b => "both operands then have that type".into(),
        [None, _] if !common.is_floating() => "one operand is complex".into(),
        [None, Some(_)] => format!("{result} is a floating-point type, and {other} is not"),
        [Some(_), _] if !promoted.contains(&common) => {
            "the signed type has the greater rank but cannot hold every value of the unsigned one, so both become its \
             unsigned counterpart"
                .into()
        }
        [Some(false), Some(true)] => format!("the rank of {result} is not less than that of the signed {other}"),
        [Some(true), Some(false)] => format!("{result} can hold every value of {other}"),
        [None, None] if convert::have_equal_rank(db, a, b) => {
            format!("{result} has the rank of {other}, and a greater subrank")
        }
        _ => format!("{result} has a greater rank than {other}"),
    };
    let message = format!("the common type of {} and {} is {result}", quoted(written[0]), quoted(written[1]));
    let step = Step::new(StepKind::CommonType, "expr.arith.conv", message);
    Some(step.with(promotions).with([Step::reason("expr.arith.conv", why)]))
}

/// The reasons are read off the differences between the operands' types and the result.
fn composite_step(operands @ [a, b]: [Type; 2], composite: Type) -> Step {
    let message = format!("the composite pointer type of {} and {} is {}", quoted(a), quoted(b), quoted(composite));
    let mut reasons: Vec<_> = operands.into_iter().filter_map(|operand| difference(operand, composite)).collect();
    reasons.dedup();
    let levels = |first| std::iter::successors(next_level(first), |&ty| next_level(ty));
    let changes = |operand| levels(operand).zip(levels(composite)).enumerate().filter(|(_, (a, b))| a.cv() != b.cv());
    if let Some(deepest) = operands.into_iter().flat_map(changes).map(|(level, _)| level).max() {
        let above = if deepest > 0 { ", and const at each level above one that changes" } else { "" };
        reasons.push(Step::reason("conv.qual", format!("each level has the qualifiers of both operands{above}")));
    }
    Step::new(StepKind::CompositePointerType, "expr.type", message).with(reasons)
}

/// What changes for one operand, apart from qualifiers.
fn difference(operand: Type, composite: Type) -> Option<Step> {
    let (Some(from), Some(to)) = (next_level(operand), next_level(composite)) else {
        let message = format!("the operand of type {} is a null pointer constant", quoted(operand));
        return (operand != composite).then(|| Step::reason("conv.ptr", message));
    };
    let (from, to) = (from.unqualified(), to.unqualified());
    Some(match (operand.kind(), composite.kind()) {
        (TypeKind::MemberPointer { class: base, .. }, TypeKind::MemberPointer { class, .. }) if base != class => {
            Step::reason("conv.mem", format!("{} is derived from {}", quoted(class), quoted(base)))
        }
        _ if from == to => return None,
        _ if to.is_void() => Step::reason("conv.ptr", "one operand points to void"),
        _ if to.is_class() => Step::reason("conv.ptr", format!("{} is a base of {}", quoted(to), quoted(from))),
        _ if to.is_function() => Step::reason("conv.fctptr", "only one of the functions is noexcept"),
        _ if to.is_array() => Step::reason("conv.qual", "the array types are combined"),
        _ => return None,
    })
}
