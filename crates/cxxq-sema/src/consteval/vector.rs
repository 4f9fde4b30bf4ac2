//! GNU's vectors and complex numbers, which are evaluated component by component.

use cxxq_syntax::hir::{ArithmeticOperator, ComparisonOperator, UnaryOperator};

use super::machine::{Eval, Machine};
use super::operator::satisfies;
use super::shape::{Form, is_simple};
use super::value::{Pointer, Value, zero_value};
use crate::builtin::Operation;
use crate::prelude::*;

type Components = SmallVec<[Value; 4]>;

/// The type of the components, and their number. A real number has one.
fn layout(ty: Type) -> (Type, usize) {
    if let Form::Array(component, length) = Form::of(ty) { (component, length as usize) } else { (ty.unqualified(), 1) }
}

fn is_complex(ty: Type) -> bool {
    matches!(ty.kind(), TypeKind::Complex(_))
}

impl Machine<'_> {
    pub fn components(&mut self, expr: &Expr) -> Eval<Components> {
        if is_simple(expr.ty) {
            return Ok(smallvec![self.value(expr)?]);
        }
        self.object(expr).and_then(|object| self.read_components(object))
    }

    fn read_components(&mut self, object: Pointer) -> Eval<Components> {
        if is_simple(self.node(object.node).ty) {
            return Ok(smallvec![self.read(object)?]);
        }
        self.elements(object)?.map(|element| self.read(element)).collect()
    }

    /// Initializes a vector or a complex number with the result of an operator, a conversion or a builtin.
    pub fn initialize_components(&mut self, object: Pointer, expr: &Expr) -> Eval<()> {
        let ty = expr.ty;
        let values = match &expr.kind {
            ExprKind::Convert(Conversion::Splat, scalar) => smallvec![self.value(scalar)?; layout(ty).1],
            ExprKind::Convert(Conversion::Complex, operand) => self.converted_components(operand, ty)?,
            ExprKind::Unary(operator @ (UnaryOperator::PostIncrement | UnaryOperator::PostDecrement), operand) => {
                self.increment_components(*operator, operand)?.1
            }
            ExprKind::Unary(operator, operand) => self.unary_components(*operator, operand, ty)?,
            ExprKind::Arithmetic(operator, left, right) => {
                let (left, right) = (self.components(left)?, self.components(right)?);
                self.combine(*operator, &left, &right, ty)?
            }
            ExprKind::Compare(operator, left, right) => self.mask(*operator, left, right)?,
            ExprKind::LogicalAnd(left, right) | ExprKind::LogicalOr(left, right) => {
                let needs_both = matches!(expr.kind, ExprKind::LogicalAnd(..));
                let pairs = self.truths(left)?.into_iter().zip(self.truths(right)?);
                pairs.map(|(a, b)| Value::Integer(-i128::from(if needs_both { a && b } else { a || b }))).collect()
            }
            ExprKind::Conditional { condition, then, otherwise } => {
                let (truths, then, otherwise) =
                    (self.truths(condition)?, self.components(then)?, self.components(otherwise)?);
                truths
                    .into_iter()
                    .zip(then.into_iter().zip(otherwise))
                    .map(|(holds, (a, b))| if holds { a } else { b })
                    .collect()
            }
            ExprKind::BuiltinCall { function, arguments } => match (function.operation, &**arguments) {
                (Operation::MakeComplex, [real, imaginary]) => smallvec![self.value(real)?, self.value(imaginary)?],
                (Operation::ConvertVector, [operand]) => self.converted_components(operand, ty)?,
                (Operation::ShuffleVector, [left, right, indices @ ..]) => {
                    let all = [self.components(left)?, self.components(right)?].concat();
                    let mut pick = |index| {
                        let picked = usize::try_from(self.integer(index)?).ok().and_then(|index| all.get(index));
                        picked.copied().map_or_else(|| self.forbid("an undefined element of a vector"), Ok)
                    };
                    indices.iter().map(&mut pick).collect::<Eval<_>>()?
                }
                _ => return self.refuse(super::ConstantProblem::RuntimeBuiltin { name: function.name }),
            },
            _ => return self.forbid("this conversion"),
        };
        self.elements(object)?.zip(values).try_for_each(|(element, value)| self.store(element, value))
    }

    fn truths(&mut self, vector: &Expr) -> Eval<Vec<bool>> {
        self.components(vector)?.into_iter().map(|value| self.is_true(value, layout(vector.ty).0)).collect()
    }

    fn converted_components(&mut self, operand: &Expr, to: Type) -> Eval<Components> {
        let values = self.components(operand)?;
        self.convert_components(&values, operand.ty, to)
    }

    /// A real number gains an imaginary part of zero, and a complex one loses its own.
    fn convert_components(&mut self, values: &[Value], from: Type, to: Type) -> Eval<Components> {
        let ((from, _), (to, length)) = (layout(from), layout(to));
        (0..length)
            .map(|index| values.get(index).map_or(Ok(zero_value(to)), |&it| self.convert_number(it, from, to)))
            .collect()
    }

    pub fn complex_to_scalar(&mut self, operand: &Expr, to: Type) -> Eval<Value> {
        let values =
            self.converted_components(operand, if to.is_bool() { Type::new(TypeKind::Complex(to)) } else { to })?;
        Ok(if to.is_bool() { Value::boolean(values.contains(&Value::Integer(1))) } else { values[0] })
    }

    fn unary_components(&mut self, operator: UnaryOperator, operand: &Expr, ty: Type) -> Eval<Components> {
        let (values, component) = (self.components(operand)?, layout(operand.ty).0);
        let apply = |(index, value)| match operator {
            UnaryOperator::Not => Ok(Value::Integer(if self.is_true(value, component)? { 0 } else { -1 })),
            UnaryOperator::Complement if is_complex(ty) => self.unary_arithmetic(
                if index == 0 { UnaryOperator::Plus } else { UnaryOperator::Minus },
                value,
                component,
            ),
            _ => self.unary_arithmetic(operator, value, component),
        };
        values.into_iter().enumerate().map(apply).collect()
    }

    /// `++` or `--`, of each element of a vector or of the real part: the object, and its former value.
    pub fn increment_components(&mut self, operator: UnaryOperator, operand: &Expr) -> Eval<(Pointer, Components)> {
        let is_increment = matches!(operator, UnaryOperator::PreIncrement | UnaryOperator::PostIncrement);
        let operator = if is_increment { ArithmeticOperator::Add } else { ArithmeticOperator::Subtract };
        let (object, (component, length)) = (self.place(operand)?, layout(operand.ty));
        let (former, one) =
            (self.read_components(object)?, self.convert_number(Value::Integer(1), Type::INT, component)?);
        for (element, &value) in
            self.elements(object)?.zip(&former).take(if is_complex(operand.ty) { 1 } else { length })
        {
            let value = self.arithmetic(operator, value, one, component)?;
            self.write(element, value)?;
        }
        Ok((object, former))
    }

    fn combine(&mut self, operator: ArithmeticOperator, left: &[Value], right: &[Value], ty: Type) -> Eval<Components> {
        use ArithmeticOperator::*;
        let component = layout(ty).0;
        let (&[a, b], &[c, d], Multiply | Divide, true) = (left, right, operator, is_complex(ty)) else {
            return left.iter().zip(right).map(|(&a, &b)| self.arithmetic(operator, a, b, component)).collect();
        };
        let mut products = |operator, (a, b), (c, d)| {
            let (first, second) =
                (self.arithmetic(Multiply, a, b, component)?, self.arithmetic(Multiply, c, d, component)?);
            self.arithmetic(operator, first, second, component)
        };
        if operator == Multiply {
            return Ok(smallvec![products(Subtract, (a, c), (b, d))?, products(Add, (a, d), (b, c))?]);
        }
        let (real, imaginary) = (products(Add, (a, c), (b, d))?, products(Subtract, (b, c), (a, d))?);
        let norm = products(Add, (c, c), (d, d))?;
        let parts = if self.is_true(d, component)? { [(real, norm), (imaginary, norm)] } else { [(a, c), (b, c)] };
        parts.into_iter().map(|(part, divisor)| self.arithmetic(Divide, part, divisor, component)).collect()
    }

    /// All ones for each pair of components that satisfies the comparison.
    fn mask(&mut self, operator: ComparisonOperator, left: &Expr, right: &Expr) -> Eval<Components> {
        let (pairs, ty) = (self.components(left)?.into_iter().zip(self.components(right)?), layout(left.ty).0);
        pairs.map(|(a, b)| Ok(Value::Integer(-i128::from(satisfies(operator, self.order(a, b, ty)?))))).collect()
    }

    pub fn components_equal(&mut self, left: &Expr, right: &Expr) -> Eval<bool> {
        Ok(!self.mask(ComparisonOperator::Equal, left, right)?.contains(&Value::Integer(0)))
    }

    /// A compound assignment that is computed in the vector or complex type `computation`.
    pub fn assign_components(
        &mut self,
        operator: ArithmeticOperator,
        left: &Expr,
        right: &Expr,
        computation: Type,
    ) -> Eval<Pointer> {
        let (operand, object) = (self.components(right)?, self.place(left)?);
        let former = self.read_components(object)?;
        let former = self.convert_components(&former, left.ty, computation)?;
        let result = self.combine(operator, &former, &operand, computation)?;
        let result = self.convert_components(&result, computation, left.ty)?;
        self.check_writable(object)?;
        self.cells_mut(object)?.iter_mut().zip(result).for_each(|(cell, value)| *cell = value);
        Ok(object)
    }
}
