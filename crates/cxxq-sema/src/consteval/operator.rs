//! The built-in operators on scalars. [expr.compound]

use std::cmp::Ordering;

use cxxq_base::FloatFormat;
use cxxq_syntax::hir::{ArithmeticOperator, ComparisonOperator, UnaryOperator};

use super::constant::{ConstantData, MemberPointer};
use super::machine::{Eval, Machine, Mode};
use super::shape::is_simple;
use super::value::{Pointer, Value, zero_value};
use super::{ConstantProblem as Reason, float};
use crate::prelude::*;
use crate::{class, lookup};

pub(super) fn satisfies(operator: ComparisonOperator, order: Option<Ordering>) -> bool {
    match operator {
        ComparisonOperator::Equal | ComparisonOperator::ThreeWay => order == Some(Ordering::Equal),
        ComparisonOperator::NotEqual => order != Some(Ordering::Equal),
        ComparisonOperator::Less => order == Some(Ordering::Less),
        ComparisonOperator::Greater => order == Some(Ordering::Greater),
        ComparisonOperator::LessEqual => order.is_some_and(Ordering::is_le),
        ComparisonOperator::GreaterEqual => order.is_some_and(Ordering::is_ge),
    }
}

impl Machine<'_> {
    pub fn float_format(&mut self, ty: Type) -> Eval<FloatFormat> {
        ty.float_format(&self.db.target).map_or_else(|| self.refuse_operand(Value::Void), Ok)
    }

    #[inline]
    pub fn arithmetic(&mut self, operator: ArithmeticOperator, left: Value, right: Value, ty: Type) -> Eval<Value> {
        match (left, right) {
            (Value::Integer(a), Value::Integer(b)) => self.integer_arithmetic(operator, a, b, ty).map(Value::Integer),
            (Value::Float(a), Value::Float(b)) => self.float_arithmetic(operator, a, b, ty).map(Value::Float),
            (Value::Integer(_) | Value::Float(_), other) | (other, _) => self.refuse_operand(other),
        }
    }

    fn float_arithmetic(&mut self, operator: ArithmeticOperator, a: u128, b: u128, ty: Type) -> Eval<u128> {
        let format = self.float_format(ty)?;
        if operator == ArithmeticOperator::Divide && float::is_zero(b, format) {
            return self.refuse(Reason::DivisionByZero {});
        }
        let result = float::arithmetic(operator, a, b, format);
        // GCC lets an operand that is not a number through.
        let propagates = || self.mode == Mode::Required && (float::is_nan(a, format) || float::is_nan(b, format));
        if float::is_nan(result, format) && !propagates() { self.refuse(Reason::NotANumber {}) } else { Ok(result) }
    }

    /// An operator whose result is a prvalue of the type `ty`.
    pub fn unary(&mut self, operator: UnaryOperator, operand: &Expr, ty: Type) -> Eval<Value> {
        use UnaryOperator::*;
        match operator {
            AddressOf => self.address_of(operand),
            Not => Ok(Value::boolean(!self.condition(operand)?)),
            PostIncrement | PostDecrement => self.increment(operator, operand).map(|(_, former)| former),
            Real | Imag => {
                Ok(self.components(operand)?.get(usize::from(operator == Imag)).copied().unwrap_or(zero_value(ty)))
            }
            _ => self.value(operand).and_then(|value| self.unary_arithmetic(operator, value, ty)),
        }
    }

    /// `+`, `-` or `~`.
    pub fn unary_arithmetic(&mut self, operator: UnaryOperator, value: Value, ty: Type) -> Eval<Value> {
        match (operator, value) {
            (UnaryOperator::Plus, _) => Ok(value),
            (UnaryOperator::Minus, Value::Float(bits)) => Ok(Value::Float(float::negate(bits, self.float_format(ty)?))),
            (UnaryOperator::Minus, _) => self.arithmetic(ArithmeticOperator::Subtract, Value::Integer(0), value, ty),
            _ => Ok(Value::Integer(self.integer_format(ty)?.wrap(!self.as_integer(value)?))),
        }
    }

    /// `++` or `--`: the object, and its former value.
    pub fn increment(&mut self, operator: UnaryOperator, operand: &Expr) -> Eval<(Pointer, Value)> {
        let is_increment = matches!(operator, UnaryOperator::PreIncrement | UnaryOperator::PostIncrement);
        let (ty, change) = (operand.ty, if is_increment { 1 } else { -1 });
        let object = self.modified_place(operand)?;
        let former = self.read(object)?;
        let value = match former {
            Value::Integer(_) if ty.is_bool() => Value::Integer(1),
            Value::Integer(value) => {
                let format = self.integer_format(ty)?;
                let is_promoted = format.width < 32 || (1..32).contains(&self.node(object.node).bit_width);
                let (result, overflowed) = value.overflowing_add(change);
                if format.signed && !is_promoted && (overflowed || format.wrap(result) != result) {
                    return self.refuse(Reason::Overflow { ty });
                }
                Value::Integer(format.wrap(result))
            }
            Value::Float(_) => {
                let change = Value::Float(float::from_integer(change, true, self.float_format(ty)?));
                self.arithmetic(ArithmeticOperator::Add, former, change, ty)?
            }
            _ => self.check_steppable(ty).and_then(|()| self.offset_value(former, change))?,
        };
        self.write(object, value).map(|()| (object, former))
    }

    #[inline]
    fn modified_place(&mut self, operand: &Expr) -> Eval<Pointer> {
        if operand.ty.is_volatile() {
            self.forbid("modifying a volatile object")
        } else if !self.db.since(Edition::Cxx14) {
            self.forbid("before C++14, modifying an object")
        } else {
            self.place(operand)
        }
    }

    pub fn assign(&mut self, left: &Expr, right: &Expr) -> Eval<Pointer> {
        let value = self.operand(right)?;
        let object = self.modified_place(left)?;
        self.activate_by_assignment(left, object)?;
        if is_simple(left.ty) {
            self.write(object, value)?;
        } else {
            self.check_writable(object)?;
            self.as_pointer(value).and_then(|source| self.copy(object, source))?;
        }
        Ok(object)
    }

    pub fn compound_assign(
        &mut self,
        operator: ArithmeticOperator,
        left: &Expr,
        right: &Expr,
        computation: Type,
    ) -> Eval<Pointer> {
        if !is_simple(computation) {
            return self.assign_components(operator, left, right, computation);
        }
        let operand = if left.ty.is_pointer() { Value::Integer(self.offset_count(right)?) } else { self.value(right)? };
        let object = self.modified_place(left)?;
        let (former, ty) = (self.read(object)?, left.ty.unqualified());
        let value = if ty.is_pointer() {
            self.check_steppable(ty)?;
            let count = self.as_integer(operand)?;
            self.offset_value(
                former,
                if operator == ArithmeticOperator::Subtract { count.saturating_neg() } else { count },
            )?
        } else if ty == computation {
            self.arithmetic(operator, former, operand, ty)?
        } else if ty.is_bool() && computation.is_pointer() {
            self.check_steppable(computation)?;
            let sum = self.as_integer(former).and_then(|count| self.offset_value(operand, count))?;
            Value::boolean(self.is_true(sum, computation)?)
        } else {
            let promoted = self.convert_number(former, ty, computation)?;
            let result = self.arithmetic(operator, promoted, operand, computation)?;
            self.convert_number(result, computation, ty)?
        };
        self.write(object, value).map(|()| object)
    }

    #[inline]
    pub fn compare(&mut self, operator: ComparisonOperator, left: &Expr, right: &Expr) -> Eval<bool> {
        if !is_simple(left.ty) {
            return Ok(self.components_equal(left, right)? == (operator == ComparisonOperator::Equal));
        }
        let (a, b) = (self.value(left)?, self.value(right)?);
        match operator {
            ComparisonOperator::Equal => self.equal(a, b, left.ty),
            ComparisonOperator::NotEqual => self.equal(a, b, left.ty).map(|equal| !equal),
            _ => Ok(satisfies(operator, self.order(a, b, left.ty)?)),
        }
    }

    /// Of two values of the type `ty`.
    #[inline]
    pub fn equal(&mut self, a: Value, b: Value, ty: Type) -> Eval<bool> {
        match (a, b) {
            (Value::Integer(a), Value::Integer(b)) => Ok(a == b),
            (Value::Null, other) | (other, Value::Null) => self.is_true(other, ty).map(|is_true| !is_true),
            (Value::Pointer(a), Value::Pointer(b)) => self.pointers_equal(a, b),
            (Value::Member(a), Value::Member(b)) => {
                self.check_comparable(a)?;
                self.check_comparable(b).map(|()| a == b)
            }
            _ => Ok(self.order(a, b, ty)? == Some(Ordering::Equal)),
        }
    }

    fn check_comparable(&mut self, member: Constant) -> Eval<()> {
        if let ConstantData::Member(MemberPointer { target: MemberTarget::Function(function), .. }) = *member
            && self.ask(class::is_virtual(self.db, function))?
        {
            return self.refuse(Reason::Unspecified { what: "comparing a pointer to a virtual function" });
        }
        Ok(())
    }

    /// Of two values of the type `ty`; `None` if they are unordered.
    #[inline]
    pub fn order(&mut self, a: Value, b: Value, ty: Type) -> Eval<Option<Ordering>> {
        match (a, b) {
            (Value::Integer(a), Value::Integer(b)) if (a | b) >= 0 || self.integer_format(ty)?.signed => {
                Ok(Some(a.cmp(&b)))
            }
            (Value::Integer(a), Value::Integer(b)) => Ok(Some(a.cast_unsigned().cmp(&b.cast_unsigned()))),
            (Value::Float(a), Value::Float(b)) => Ok(float::compare(a, b, self.float_format(ty)?)),
            (Value::Null | Value::Pointer(_), _) => self.order_pointers(a, b).map(Some),
            (Value::Integer(_) | Value::Float(_), other) | (other, _) => self.refuse_operand(other),
        }
    }

    /// Initializes a comparison category from the static member of its class. [expr.spaceship]
    pub fn three_way(&mut self, result: Pointer, left: &Expr, right: &Expr) -> Eval<()> {
        let (a, b) = (self.value(left)?, self.value(right)?);
        let name = match self.order(a, b, left.ty)? {
            Some(Ordering::Less) => "less",
            Some(Ordering::Greater) => "greater",
            Some(Ordering::Equal) if left.ty.is_floating() => "equivalent",
            Some(Ordering::Equal) => "equal",
            None => "unordered",
        };
        let category = self.node(result.node).ty.class();
        let member = category.map_or(Ok(None), |class| lookup::static_member(self.db, class, Symbol::new(name)));
        let Some(variable) = self.ask(member)? else {
            return self.ask(unsupported("this definition of a comparison category"));
        };
        let value = self.usable_value(variable)?;
        self.store_constant(result, value)
    }
}
