//! The rules of conversion, asked about operands that are written nowhere. They see the unit from its end, and have
//! the access of code outside any class.

use std::cmp::Ordering;

use crate::convert::{self, Form, ImplicitSequence, Side, UserConversions, Via};
use crate::init::Constness;
use crate::prelude::*;
use crate::{class, index};

/// Best first. [over.ics.scs], [over.ics.user]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rank {
    ExactMatch,
    Promotion,
    Conversion,
    UserDefined,
}

pub struct Converted {
    pub rank: Rank,
    pub function: Option<index::Entity>,
    /// The operand under its conversions; or why they are ambiguous, deleted or inaccessible.
    pub applied: Outcome<Expr>,
}

/// Some expression of that type and category.
pub fn operand(ty: Type, category: Category) -> Expr {
    Expr::new(ExprKind::Hole, ty, category, Span::default()).modified(|it| it.written = true)
}

/// The literal `0`.
pub fn zero_literal() -> Expr {
    Expr::prvalue(ExprKind::Literal(0), Type::INT, Span::default()).modified(|it| it.written = true)
}

fn sequence(db: &Db, from: &Expr, to: Type) -> Outcome<Option<ImplicitSequence>> {
    convert::conversion_sequence(db, from, to, UserConversions::Implicit)
}

/// `None` if there is no implicit conversion sequence. [over.best.ics]
pub fn implicit_conversion(db: &Db, from: &Expr, to: Type) -> Outcome<Option<Converted>> {
    let Some(sequence) = sequence(db, from, to)? else { return Ok(None) };
    let (rank, function) = match sequence.form {
        Form::Standard(standard) => match standard.rank() {
            convert::Rank::ExactMatch => (Rank::ExactMatch, None),
            convert::Rank::Promotion => (Rank::Promotion, None),
            _ => (Rank::Conversion, None),
        },
        Form::User(Via::Function(chosen), _) => (Rank::UserDefined, Some(index::Entity::Function(chosen.function))),
        _ => (Rank::UserDefined, None),
    };
    Ok(Some(Converted { rank, function, applied: Checker::probe(db).convert(from.clone(), to) }))
}

/// `Less` if the conversion to `first` is the better one. Any sequence is better than none. [over.ics.rank]
pub fn compare_conversions(db: &Db, from: &Expr, first: Type, second: Type) -> Outcome<Ordering> {
    Ok(match (sequence(db, from, first)?, sequence(db, from, second)?) {
        (Some(first), Some(second)) => match convert::compare_sequences(db, &first, &second)? {
            Some((Side::First, _)) => Ordering::Less,
            Some((Side::Second, _)) => Ordering::Greater,
            None => Ordering::Equal,
        },
        (first, second) => first.is_none().cmp(&second.is_none()),
    })
}

/// `None` unless both are pointers, pointers to members or null pointer constants, and have one. [expr.type]
pub fn composite_pointer_type(db: &Db, a: &Expr, b: &Expr) -> Outcome<Option<Type>> {
    let mut checker = Checker::probe(db);
    let (a, b) = (checker.decayed(a.clone())?, checker.decayed(b.clone())?);
    let is_pointer = |it: &Expr| it.ty.is_pointer() || it.ty.is_member_pointer() || it.ty.is_nullptr();
    let may_have_one = [&a, &b].iter().all(|it| is_pointer(it) || convert::is_null_pointer_constant(db, it));
    if may_have_one && (is_pointer(&a) || is_pointer(&b)) {
        convert::composite_pointer_type(db, &a, &b)
    } else {
        Ok(None)
    }
}

pub fn cast(db: &Db, kind: hir::CastKind, from: &Expr, to: Type) -> Outcome<CastReading> {
    let cast = Checker::probe(db).cast(kind, to, from.clone(), from.span)?;
    if let ExprKind::Cast(reading, _) = cast.kind { Ok(reading) } else { Err(Failure::silent()) }
}

/// Whether the last conversion that the context of an operand added narrows. [dcl.init.list]
pub fn narrows(db: &Db, converted: &Expr) -> bool {
    Checker::probe(db).check_narrowing(converted, Constness::Incidental).is_err_and(|failure| !failure.hard)
}

pub fn is_trivially_copyable(db: &Db, ty: Type) -> bool {
    index::extent_of(db, ty).is_some() && class::is_trivially_copyable(db, ty) == Ok(true)
}
