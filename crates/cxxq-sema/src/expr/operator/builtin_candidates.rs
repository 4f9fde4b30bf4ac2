//! The candidate functions that stand for the built-in operators. [over.built]
//!
//! The standard's set is infinite. Only those are made whose parameters the operands can reach, and of the arithmetic
//! ones only the best for each operand where that is plain, as the others cannot change the outcome.

use super::{is_number_like, value_type};
use crate::convert::{PROMOTED_INTEGRAL, composite_pointer_type, promoted_type};
use crate::overload::conversion_result;
use crate::prelude::*;
use crate::{class, decl};

type Types = SmallVec<[Type; 4]>;

const FLOATING: [Type; 3] = [Type::FLOAT, Type::DOUBLE, Type::LONG_DOUBLE];

/// What an operand is, or what its conversion functions make of it.
#[derive(Clone, Debug, Default, PartialEq)]
struct Reach {
    /// Decayed, and never classes.
    values: Types,
    /// The types of the modifiable lvalues among them.
    lvalues: Types,
    /// It has a conversion function template, which may give any type.
    anything: bool,
}

fn insert(types: &mut Types, ty: Type) {
    if !types.contains(&ty) {
        types.push(ty);
    }
}

query!(fn class_reach(class: Class) -> Outcome<Reach> = compute_class_reach);

fn compute_class_reach(db: &Db, class: Class) -> Outcome<Reach> {
    let mut reach = Reach::default();
    for Overload { function, .. } in class::conversion_functions(db, class)? {
        if decl::is_function_template(db, function) {
            reach.anything = true;
            continue;
        }
        if !decl::signature(db, function)?.is(FunctionFlags::EXPLICIT) {
            reach.add(conversion_result(db, function)?);
        }
    }
    Ok(reach)
}

impl Reach {
    fn of(db: &Db, operand: &Expr) -> Outcome<Self> {
        if let Some(class) = operand.ty.class() {
            return class_reach(db, class).clone();
        }
        let mut reach = Self::default();
        if !operand.ty.is_pseudo() {
            reach.add(operand.reference_type());
        }
        Ok(reach)
    }

    /// `result` is a reference for a glvalue.
    fn add(&mut self, result: Type) {
        let ty = result.without_reference();
        if !ty.is_class() && !ty.is_void() {
            insert(&mut self.values, value_type(ty.decayed()));
            if result.is_lvalue_reference() && ty.is_scalar() && !ty.is_const() {
                insert(&mut self.lvalues, ty);
            }
        }
    }

    fn is_empty(&self) -> bool {
        self.values.is_empty() && !self.anything
    }

    fn matching(&self, accepts: impl Fn(Type) -> bool) -> Types {
        self.values.iter().copied().filter(|&ty| accepts(ty)).collect()
    }

    fn references(&self, accepts: impl Fn(Type) -> bool) -> Types {
        self.lvalues.iter().filter(|&&ty| accepts(ty)).map(|ty| ty.lvalue_reference()).collect()
    }

    /// The promoted arithmetic types that are worth trying.
    fn promoted(&self, db: &Db, domain: Domain) -> Outcome<Types> {
        let mut types = Types::new();
        for ty in self.matching(is_number_like) {
            insert(&mut types, promoted_type(db, ty)?);
        }
        let is_plain = !self.anything && types.len() <= 1 && types.iter().all(|&ty| domain.contains(ty));
        if !is_plain {
            PROMOTED_INTEGRAL.into_iter().chain(FLOATING).for_each(|ty| insert(&mut types, ty));
            types.retain(|ty| domain.contains(*ty));
        }
        Ok(types)
    }

    /// `std::ptrdiff_t`, if the operand can become one.
    fn offset(&self, db: &Db) -> Option<Type> {
        (self.anything || self.values.iter().any(|&ty| is_number_like(ty))).then(|| db.ptrdiff_type())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Domain {
    Arithmetic,
    Integral,
}

impl Domain {
    fn contains(self, ty: Type) -> bool {
        if self == Self::Integral { ty.is_integral() } else { ty.is_arithmetic() }
    }
}

/// Unlike an object pointer type, this leaves out `void *`.
fn points_to_object(ty: Type) -> bool {
    ty.pointee().is_some_and(Type::is_object)
}

/// The parameter lists made so far.
struct Candidates<'db> {
    db: &'db Db,
    lists: Vec<List<Type>>,
}

impl Candidates<'_> {
    fn singles(&mut self, types: Types) {
        self.lists.extend(types.into_iter().map(|ty| List::new(&[ty])));
    }

    fn pairs(&mut self, left: &[Type], right: &[Type]) {
        self.lists.extend(left.iter().flat_map(|&left| right.iter().map(move |&right| List::new(&[left, right]))));
    }

    fn arithmetic(&mut self, left: &Reach, right: &Reach, domain: Domain) -> Outcome<()> {
        // The compilers make none when only conversion function templates could give the operands.
        if left.values.iter().chain(&right.values).any(|&ty| is_number_like(ty)) {
            self.pairs(&left.promoted(self.db, domain)?, &right.promoted(self.db, domain)?);
        }
        Ok(())
    }

    /// `(T, T)` for each type of either operand that `accepts`, and for the composite pointer type of any two.
    fn alike(&mut self, left: &Reach, right: &Reach, accepts: impl Fn(Type) -> bool) -> Outcome<()> {
        let (left, right) = (left.matching(&accepts), right.matching(&accepts));
        let mut types = Types::new();
        left.iter().chain(&right).for_each(|&ty| insert(&mut types, ty));
        let is_pointer = |ty: &&Type| ty.is_pointer() || ty.is_member_pointer();
        let some = |ty: Type| Expr::prvalue(ExprKind::Hole, ty, Span::default());
        for &a in left.iter().filter(is_pointer) {
            for &b in right.iter().filter(is_pointer).filter(|&&b| b != a) {
                if let Some(composite) = composite_pointer_type(self.db, &some(a), &some(b))? {
                    insert(&mut types, composite);
                }
            }
        }
        self.lists.extend(types.into_iter().map(|ty| List::new(&[ty, ty])));
        Ok(())
    }

    fn pointer_then_offset(&mut self, pointer: &Reach, offset: &Reach) {
        self.pairs(&pointer.matching(points_to_object), offset.offset(self.db).as_slice());
    }

    fn offset_then_pointer(&mut self, offset: &Reach, pointer: &Reach) {
        self.pairs(offset.offset(self.db).as_slice(), &pointer.matching(points_to_object));
    }

    fn compound_assignment(&mut self, left: &Reach, right: &Reach, domain: Domain) -> Outcome<()> {
        self.pairs(&left.references(|ty| domain.contains(ty)), &right.promoted(self.db, domain)?);
        Ok(())
    }

    fn unary(&mut self, operator: Operator, operand: &Reach) -> Outcome<()> {
        let has_number = operand.values.iter().any(|&ty| is_number_like(ty));
        match operator {
            Operator::Plus | Operator::Minus if has_number => {
                self.singles(operand.promoted(self.db, Domain::Arithmetic)?)
            }
            Operator::Tilde if has_number => self.singles(operand.promoted(self.db, Domain::Integral)?),
            Operator::Star => self.singles(operand.matching(|ty| ty.pointee().is_some_and(|to| !to.is_void()))),
            Operator::PlusPlus | Operator::MinusMinus => self.singles(self.steppable(operator, operand)),
            _ => {}
        }
        if operator == Operator::Plus {
            self.singles(operand.matching(Type::is_pointer));
        }
        Ok(())
    }

    /// The first parameters of `++` or `--`.
    fn steppable(&self, operator: Operator, operand: &Reach) -> Types {
        let takes_bool = operator == Operator::PlusPlus && !self.db.since(Edition::Cxx17);
        operand.references(|ty| points_to_object(ty) || (ty.is_arithmetic() && (takes_bool || !ty.is_bool())))
    }

    fn binary(&mut self, operator: Operator, left: &Reach, right: &Reach) -> Outcome<()> {
        use Operator::*;
        match operator {
            PlusPlus | MinusMinus => self.pairs(&self.steppable(operator, left), &[Type::INT]),
            Star | Slash => self.arithmetic(left, right, Domain::Arithmetic)?,
            Percent | Amp | Pipe | Caret | Shl | Shr => self.arithmetic(left, right, Domain::Integral)?,
            Plus => {
                self.arithmetic(left, right, Domain::Arithmetic)?;
                self.pointer_then_offset(left, right);
                self.offset_then_pointer(left, right);
            }
            Minus => {
                self.arithmetic(left, right, Domain::Arithmetic)?;
                self.pointer_then_offset(left, right);
                self.alike(left, right, points_to_object)?;
            }
            Subscript => {
                self.pointer_then_offset(left, right);
                self.offset_then_pointer(left, right);
            }
            Less | Greater | LessEq | GreaterEq | Spaceship => {
                self.arithmetic(left, right, Domain::Arithmetic)?;
                self.alike(left, right, |ty| ty.is_enum() || ty.is_pointer())?;
            }
            EqEq | BangEq => {
                self.arithmetic(left, right, Domain::Arithmetic)?;
                self.alike(left, right, |ty| {
                    ty.is_enum() || ty.is_pointer() || ty.is_member_pointer() || ty.is_nullptr()
                })?;
            }
            PlusEq | MinusEq => {
                self.compound_assignment(left, right, Domain::Arithmetic)?;
                self.pairs(&left.references(points_to_object), right.offset(self.db).as_slice());
            }
            StarEq | SlashEq => self.compound_assignment(left, right, Domain::Arithmetic)?,
            PercentEq | AmpEq | PipeEq | CaretEq | ShlEq | ShrEq => {
                self.compound_assignment(left, right, Domain::Integral)?
            }
            ArrowStar => {
                let objects = left.matching(|ty| ty.pointee().is_some_and(Type::is_class));
                self.pairs(&objects, &right.matching(Type::is_member_pointer));
            }
            _ => {}
        }
        Ok(())
    }
}

/// The parameter types of the built-in candidates. A postfix operator has a second operand.
pub(super) fn builtin_candidates(db: &Db, operator: Operator, operands: &[Expr]) -> Outcome<Vec<List<Type>>> {
    let mut candidates = Candidates { db, lists: Vec::new() };
    match (operator, operands) {
        (Operator::Comma | Operator::CoAwait, _) | (Operator::Amp, [_]) => {}
        (Operator::Bang, _) => candidates.singles(smallvec![Type::BOOL]),
        (Operator::AmpAmp | Operator::PipePipe, _) => candidates.pairs(&[Type::BOOL], &[Type::BOOL]),
        (_, [operand]) => candidates.unary(operator, &Reach::of(db, operand)?)?,
        (_, [left, right]) => {
            let left_reach = Reach::of(db, left)?;
            if !left_reach.is_empty() || left.ty.is_pseudo() {
                candidates.binary(operator, &left_reach, &Reach::of(db, right)?)?;
            }
        }
        _ => {}
    }
    Ok(candidates.lists)
}

/// The types of the second and third parameters of the candidates for `?:`.
pub(in crate::expr) fn conditional_candidates(db: &Db, then: &Expr, otherwise: &Expr) -> Outcome<Vec<List<Type>>> {
    let mut candidates = Candidates { db, lists: Vec::new() };
    let (left, right) = (Reach::of(db, then)?, Reach::of(db, otherwise)?);
    candidates.arithmetic(&left, &right, Domain::Arithmetic)?;
    candidates.alike(&left, &right, |ty| ty.is_pointer() || ty.is_member_pointer() || ty.is_scoped_enum())?;
    Ok(candidates.lists)
}
