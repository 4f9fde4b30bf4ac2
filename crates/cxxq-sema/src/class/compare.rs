//! Defaulted comparison operators. One is deleted when its body cannot be formed. [class.compare]

use hir::{BinaryOperator, CastKind, ComparisonOperator, UnaryOperator};

use super::defaulted::Piece;
use super::special_body::{Defining, NOWHERE, in_definition, name_of};
use super::{ClassProblem, bases, data_members, is_union, members};
use crate::diagnostics::Problem;
use crate::prelude::*;
use crate::{decl, expr, lookup};

/// The comparison that a function is named for.
pub(super) fn operator_of(function: Function) -> Option<ComparisonOperator> {
    let Name::Operator(operator) = function.name() else { return None };
    Some(match operator {
        Operator::EqEq => ComparisonOperator::Equal,
        Operator::BangEq => ComparisonOperator::NotEqual,
        Operator::Less => ComparisonOperator::Less,
        Operator::Greater => ComparisonOperator::Greater,
        Operator::LessEq => ComparisonOperator::LessEqual,
        Operator::GreaterEq => ComparisonOperator::GreaterEqual,
        Operator::Spaceship => ComparisonOperator::ThreeWay,
        _ => return None,
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Among {
    Members,
    Friends,
}

/// The `operator==` that each defaulted `operator<=>` of the class declares. [class.compare.default]
pub(super) fn implicit_equalities(db: &Db, class: Class, among: Among) -> Outcome<Vec<Function>> {
    let (equality, three_way) = (Name::Operator(Operator::EqEq), Name::Operator(Operator::Spaceship));
    let mut found = Vec::new();
    let Some(members) = members(db, class)? else { return Ok(found) };
    let models = if among == Among::Friends { members.friends_named(three_way) } else { members.named(three_way) };
    if models.is_empty() || !members.named(equality).is_empty() || !members.friends_named(equality).is_empty() {
        return Ok(found);
    }
    let is_other = ItemFlags::HAS_FUNCTION_BODY | ItemFlags::TEMPLATE;
    for entry in models.iter().filter(|entry| entry.kind == EntryKind::Declarator && !entry.flags.intersects(is_other))
    {
        let decl = Decl::new(Scope::Class(class), entry);
        if decl::signature(db, Function::declared(decl))?.is(FunctionFlags::DEFAULTED) {
            found.push(Function::new(FunctionOrigin::ImplicitEquality(decl)));
        }
    }
    Ok(found)
}

query! {
    pub(super) fn comparison_body(function: Function) -> Checked<Body> =
        |db, function| in_definition(db, function, |checker, defining| checker.define_comparison(defining))
}

/// Why the defaulted comparison is deleted, if it is.
pub(super) fn obstacle(db: &Db, function: Function) -> Outcome<Option<Failure>> {
    match &comparison_body(db, function).result {
        Err(failure) if failure.hard => Err(failure.clone()),
        result => Ok(result.as_ref().err().cloned()),
    }
}

pub(super) fn is_noexcept(db: &Db, function: Function) -> Outcome<bool> {
    let body = comparison_body(db, function).result.as_ref().map_err(Failure::clone).sfinae()?;
    try_any(body, |body| may_throw(db, &body.statement)).map(|throws| !throws)
}

/// For the statements that this file builds.
fn may_throw(db: &Db, statement: &Stmt) -> Outcome<bool> {
    match statement {
        Stmt::Block(statements) => try_any(statements, |it| may_throw(db, it)),
        Stmt::Loop { body, .. } => may_throw(db, body),
        Stmt::If { condition: value, .. } | Stmt::Declare { initializer: value, .. } | Stmt::Return(Some(value)) => {
            // The comparison of a category with zero is not declared `noexcept` in every library.
            Ok(!is_category_test(value) && expr::is_potentially_throwing(db, value)?)
        }
        _ => Ok(false),
    }
}

fn is_category_test(condition: &Expr) -> bool {
    let mut reads_variable = false;
    let mut pending = vec![condition];
    while let Some(expr) = pending.pop() {
        reads_variable |= matches!(expr.kind, ExprKind::Local { local, .. } if Ordering::of(local.ty).is_some());
        expr.kind.for_each_operand(|operand| pending.push(operand));
    }
    reads_variable
}

/// The comparison categories, weakest first. [cmp.categories]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ordering {
    Partial,
    Weak,
    Strong,
}

impl Ordering {
    fn name(self) -> &'static str {
        match self {
            Self::Partial => "partial_ordering",
            Self::Weak => "weak_ordering",
            Self::Strong => "strong_ordering",
        }
    }

    fn of(ty: Type) -> Option<Self> {
        let class = ty.class()?;
        let name = class.name().filter(|&name| class.is_std(name))?;
        [Self::Partial, Self::Weak, Self::Strong].into_iter().find(|it| it.name() == name.as_str())
    }

    fn ty(self, db: &Db) -> Outcome<Type> {
        lookup::std_type(db, Symbol::new(self.name()))?.ok_or_else(needs_compare)
    }
}

fn needs_compare() -> Failure {
    Failure::from(ClassProblem::NeedsCompare {}).hardened()
}

fn boolean(value: bool) -> Expr {
    Expr::prvalue(ExprKind::Literal(value.into()), Type::BOOL, NOWHERE)
}

fn zero() -> Expr {
    Expr::prvalue(ExprKind::Literal(0), Type::INT, NOWHERE)
}

fn negated(condition: Expr) -> Expr {
    Expr::prvalue(ExprKind::Unary(UnaryOperator::Not, condition), Type::BOOL, NOWHERE)
}

fn return_if(condition: Expr, value: Expr) -> Stmt {
    Stmt::If { condition, then: Box::new(Stmt::Return(Some(value))), otherwise: Box::new(Stmt::Empty) }
}

impl Checker<'_> {
    fn define_comparison(&mut self, defining: &mut Defining) -> Outcome<Body> {
        use ComparisonOperator::*;
        let operator = operator_of(defining.function).ok_or_else(Failure::silent)?;
        let Ok([left, right]) = defining.operands().into_inner() else { return Err(Failure::silent()) };
        let mut result = defining.signature.ty.result;
        self.substituting = true;
        let mut statements = Vec::new();
        let last = match operator {
            Equal => {
                for operands in self.compared_subobjects(&left, &right)? {
                    statements.push(self.compare_subobject(defining, operands, None)?);
                }
                boolean(true)
            }
            ThreeWay => {
                let subobjects = self.compared_subobjects(&left, &right)?;
                if result.has_placeholder() {
                    result = self.common_category(&subobjects)?;
                }
                for operands in subobjects {
                    statements.push(self.compare_subobject(defining, operands, Some(result))?);
                }
                let equal = self.ordering_value(Ordering::Strong, "equal")?;
                self.cast(CastKind::Static, result, equal, NOWHERE).map_err(Failure::hardened)?
            }
            // [class.compare.secondary]
            NotEqual => negated(self.holds(Equal, [left, right])?),
            Less | Greater | LessEqual | GreaterEqual => {
                let order = self.compared(ThreeWay, [left, right])?;
                self.holds(operator, [order, zero()])?
            }
        };
        statements.push(Stmt::Return(Some(last)));
        Ok(defining.body(Box::default(), statements, result))
    }

    fn compared(&mut self, operator: ComparisonOperator, [left, right]: [Expr; 2]) -> Outcome<Expr> {
        self.binary(BinaryOperator::Comparison(operator), left, right, NOWHERE)
    }

    fn holds(&mut self, operator: ComparisonOperator, operands: [Expr; 2]) -> Outcome<Expr> {
        let comparison = self.compared(operator, operands)?;
        self.contextually_bool(comparison)
    }

    /// The direct bases and the members of both objects, in pairs. [class.compare.default]
    fn compared_subobjects(&mut self, left: &Expr, right: &Expr) -> Outcome<Vec<[Expr; 2]>> {
        let db = self.db;
        let class = left.ty.class().ok_or_else(Failure::silent)?;
        let mut pairs = Vec::new();
        for base in bases(db, class)? {
            pairs.push([self.piece_of(left, Piece::Base(base.class))?, self.piece_of(right, Piece::Base(base.class))?]);
        }
        for member in data_members(db, class)?.iter().filter(|member| !member.is_padding()) {
            if is_union(db, class)? {
                return Err(ClassProblem::NotComparable { class, what: "variant members" }.into());
            }
            if member.info.ty.is_reference() {
                return Err(ClassProblem::NotComparable { class, what: "a reference member" }.into());
            }
            let pair = [self.piece_of(left, Piece::Member(member))?, self.piece_of(right, Piece::Member(member))?];
            match member.field.is_anonymous_member() {
                true => pairs.extend(self.compared_subobjects(&pair[0], &pair[1])?),
                false => pairs.push(pair),
            }
        }
        Ok(pairs)
    }

    /// Returns early if the operands differ. `result` is that of an `operator<=>`. [class.eq], [class.spaceship]
    fn compare_subobject(
        &mut self,
        defining: &mut Defining,
        operands: [Expr; 2],
        result: Option<Type>,
    ) -> Outcome<Stmt> {
        match (operands[0].ty.kind(), result) {
            (TypeKind::Array(_, Bound::Known(count)), _) => {
                self.for_each_element(defining, operands, count, |this, defining, elements| {
                    this.compare_subobject(defining, elements, result)
                })
            }
            (_, None) => Ok(return_if(negated(self.holds(ComparisonOperator::Equal, operands)?), boolean(false))),
            (_, Some(result)) => {
                let initializer = self.synthesized_three_way(result, operands)?;
                let local = defining.new_local(result, Storage::Automatic)?;
                let differs =
                    self.holds(ComparisonOperator::NotEqual, [name_of(local), zero()]).map_err(Failure::hardened)?;
                let value = self.convert_moving(name_of(local), result)?;
                Ok(Stmt::Block([Stmt::Declare { local, initializer }, return_if(differs, value)].into()))
            }
        }
    }

    /// The return type that `auto` stands for. [class.spaceship]
    fn common_category(&mut self, subobjects: &[[Expr; 2]]) -> Outcome<Type> {
        let mut common = Ordering::Strong;
        for pair in subobjects {
            let elements = pair.each_ref().map(|it| Expr::lvalue(ExprKind::Hole, it.ty.innermost_element(), NOWHERE));
            let ty = self.compared(ComparisonOperator::ThreeWay, elements)?.reference_type();
            common = common.min(Ordering::of(ty).ok_or(ClassProblem::NotACategory { ty })?);
        }
        common.ty(self.db)
    }

    /// `std::strong_ordering::equal` and its like, as a prvalue.
    fn ordering_value(&mut self, ordering: Ordering, name: &str) -> Outcome<Expr> {
        let ty = ordering.ty(self.db)?;
        let class = ty.class().ok_or_else(needs_compare)?;
        let variable = lookup::static_member(self.db, class, Symbol::new(name))?.ok_or_else(needs_compare)?;
        let value = self.variable(variable, NOWHERE)?;
        self.convert(value, ty)
    }

    /// [class.spaceship]
    fn synthesized_three_way(&mut self, result: Type, operands: [Expr; 2]) -> Outcome<Expr> {
        use ComparisonOperator::{Equal, Less, ThreeWay};
        let ordering = match (self.compared(ThreeWay, operands.clone()), Ordering::of(result)) {
            (Ok(order), _) => return self.cast(CastKind::Static, result, order, NOWHERE),
            // Only the lack of any viable candidate lets `==` and `<` stand in.
            (Err(failure), Some(ordering)) if !failure.hard && matches!(failure.problem, Problem::Operator(_)) => {
                ordering
            }
            (Err(failure), _) => return Err(failure),
        };
        let [left, right] = operands.clone();
        let mut tests =
            vec![(self.holds(Equal, operands.clone())?, "equivalent"), (self.holds(Less, operands)?, "less")];
        let mut last = "greater";
        if ordering == Ordering::Partial {
            tests.push((self.holds(Less, [right, left])?, last));
            last = "unordered";
        }
        let mut otherwise = self.ordering_value(ordering, last)?;
        for (condition, name) in tests.into_iter().rev() {
            let then = self.ordering_value(ordering, name)?;
            otherwise = Expr::prvalue(ExprKind::Conditional { condition, then, otherwise }, result, NOWHERE);
        }
        Ok(otherwise)
    }
}
