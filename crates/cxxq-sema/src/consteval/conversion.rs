//! Conversions and casts of scalars and glvalues. [conv], [expr.static.cast]

use cxxq_syntax::hir::UnaryOperator;

use super::constant::{ConstantData, MemberPointer, Referent, Step};
use super::machine::{Eval, Machine, Mode};
use super::memory::Origin;
use super::shape::is_simple;
use super::value::{Pointer, Value};
use super::{ConstantProblem as Reason, float, try_evaluate};
use crate::prelude::*;
use crate::{class, convert, decl};

impl Machine<'_> {
    /// A conversion to a prvalue of the scalar type `to`.
    pub fn convert(&mut self, conversion: Conversion, operand: &Expr, to: Type) -> Eval<Value> {
        use Conversion::*;
        match conversion {
            IntegralPromotion | Qualification | FunctionPointer | ToVoidPointer | UserDefined | Atomic
            | LvalueToRvalue => self.value(operand),
            ArrayToPointer => {
                let array = self.object(operand)?;
                self.subobject(array, Step::Element(0)).map(Value::Pointer)
            }
            FunctionToPointer => self.place(operand).map(Value::Pointer),
            Boolean | Complex if !is_simple(operand.ty) => self.complex_to_scalar(operand, to),
            Integral | Floating | FloatingPromotion | IntegralToFloating | FloatingToIntegral | Boolean | Complex
            | Splat => {
                let value = self.value(operand)?;
                self.convert_number(value, operand.ty, to)
            }
            NullPointer => self.discard(operand).map(|()| Value::Null),
            ToVoid => self.discard(operand).map(|()| Value::Void),
            DerivedToBase(_) | BaseToDerived(_) => match self.value(operand)? {
                Value::Null => Ok(Value::Null),
                value => {
                    self.as_pointer(value).and_then(|it| self.change_class(it, conversion, to)).map(Value::Pointer)
                }
            },
            Dynamic => match self.value(operand)? {
                Value::Null => Ok(Value::Null),
                value => {
                    let object = self.as_pointer(value)?;
                    Ok(self
                        .dynamic_cast(object, to.pointee().and_then(Type::class))?
                        .map_or(Value::Null, Value::Pointer))
                }
            },
            MemberToDerived(path) => {
                let derived = if let TypeKind::MemberPointer { class, .. } = to.kind() { class.class() } else { None };
                Ok(rerouted(self.value(operand)?, path.into_iter().rev().skip(1).chain(derived)))
            }
            MemberToBase(path) => Ok(rerouted(self.value(operand)?, path.into_iter())),
            FromVoidPointer => self.value(operand).and_then(|value| self.cast_from_void(value, to)),
            BitCast => {
                let result = self.reserve(to, Origin::Automatic)?;
                self.bit_cast(result, operand)?;
                let value = self.cell(result);
                self.release(result);
                Ok(value)
            }
            Reinterpret
                if self.mode == Mode::Required
                    && to.is_integral()
                    && let Some(offset) = self.offset_from_null(operand)? =>
            {
                Ok(Value::Integer(self.integer_format(to)?.wrap(offset)))
            }
            Reinterpret => self.forbid("a cast that reinterprets its operand"),
        }
    }

    /// The compilers take `&((T *)0)->member`, once cast to an integer, for an `offsetof`.
    fn offset_from_null(&mut self, expr: &Expr) -> Eval<Option<i128>> {
        use ExprKind::*;
        let (inner, offset) = match &expr.kind {
            Unary(UnaryOperator::Indirection, pointer) => {
                return Ok(try_evaluate(self.db, pointer).filter(|it| **it == ConstantData::Null).map(|_| 0));
            }
            Paren(inner)
            | Cast(_, inner)
            | Unary(UnaryOperator::AddressOf, inner)
            | Convert(
                Conversion::ArrayToPointer
                | Conversion::Qualification
                | Conversion::ToVoidPointer
                | Conversion::Reinterpret,
                inner,
            ) => (inner, 0),
            Field { object, field } => (object, (self.ask(class::field_offset(self.db, *field))? / 8).into()),
            Subscript { pointer, index } => {
                let stride = self.ask(class::extent_of(self.db, expr.ty))?.size;
                (pointer, self.integer(index)?.wrapping_mul(stride.into()))
            }
            _ => return Ok(None),
        };
        Ok(self.offset_from_null(inner)?.map(|base| base.wrapping_add(offset)))
    }

    /// A conversion to a glvalue of the type `to`.
    pub fn convert_glvalue(&mut self, conversion: Conversion, operand: &Expr, to: Type) -> Eval<Pointer> {
        if conversion == Conversion::Reinterpret {
            return self.forbid("a cast that reinterprets its operand");
        }
        let object = self.object(operand)?;
        match conversion {
            Conversion::Dynamic => {
                self.dynamic_cast(object, to.class())?.map_or_else(|| self.forbid("a 'dynamic_cast' that throws"), Ok)
            }
            _ => self.change_class(object, conversion, to),
        }
    }

    /// `to` is the class that a conversion to a derived class gives, or a pointer to it.
    fn change_class(&mut self, mut object: Pointer, conversion: Conversion, to: Type) -> Eval<Pointer> {
        match conversion {
            Conversion::DerivedToBase(path) => {
                for base in path {
                    object = self.subobject(object, Step::Base(base))?;
                }
            }
            Conversion::BaseToDerived(path) => {
                for derived in path.into_iter().rev().skip(1).chain(to.pointee().unwrap_or(to).class()) {
                    object = self.derived_object(object, derived)?;
                }
            }
            _ => {}
        }
        Ok(object)
    }

    /// The object of the class `derived` that `base` is a direct base of.
    pub fn derived_object(&mut self, base: Pointer, derived: Class) -> Eval<Pointer> {
        if base.index >= self.node(base.node).length {
            return self.refuse(Reason::PastTheEnd {});
        }
        let parent = self.parent(base)?.filter(|_| self.node(base.node).is_base());
        let found = self.node(parent.unwrap_or(base).node).ty;
        match parent {
            Some(parent) if found.class() == Some(derived) => Ok(parent),
            _ => self.refuse(Reason::WrongDynamicType { found, wanted: derived.ty() }),
        }
    }

    /// Only the standard library may do this, to get back the type that the storage has.
    fn cast_from_void(&mut self, value: Value, to: Type) -> Eval<Value> {
        let wanted = to.pointee().unwrap_or(to);
        match value {
            Value::Pointer(pointer) if matches!(self.referent(pointer), Some(Referent::Position(..))) => Ok(value),
            _ if self.frame.allocator.is_none() && !self.in_library() => self.forbid("a cast from 'void *'"),
            Value::Pointer(pointer) if !convert::are_similar(self.db, self.node(pointer.node).ty, wanted) => {
                self.refuse(Reason::WrongDynamicType { found: self.node(pointer.node).ty, wanted })
            }
            _ => Ok(value),
        }
    }

    /// [conv.bool]
    pub fn is_true(&mut self, value: Value, ty: Type) -> Eval<bool> {
        match value {
            Value::Integer(value) => Ok(value != 0),
            Value::Float(bits) => Ok(!float::is_zero(bits, self.float_format(ty)?)),
            Value::Null => Ok(false),
            Value::Pointer(_) | Value::Member(_) => Ok(true),
            _ => self.refuse_operand(value),
        }
    }

    /// Between arithmetic and enumeration types, or from any scalar to `bool`.
    #[inline]
    pub fn convert_number(&mut self, value: Value, from: Type, to: Type) -> Eval<Value> {
        match value {
            _ if to.is_bool() => self.is_true(value, from).map(Value::boolean),
            Value::Integer(value) if let Some(format) = to.integer_format(&self.db.target) => {
                Ok(Value::Integer(format.wrap(value)))
            }
            _ => self.convert_other_number(value, from, to),
        }
    }

    fn convert_other_number(&mut self, value: Value, from: Type, to: Type) -> Eval<Value> {
        match (value, to.float_format(&self.db.target)) {
            _ if let Some(enumeration) = to.enumeration() => self.convert_to_enumeration(value, from, enumeration),
            (Value::Integer(value), Some(format)) => {
                Ok(Value::Float(float::from_integer(value, self.integer_format(from)?.signed, format)))
            }
            (Value::Float(bits), Some(format)) => {
                Ok(Value::Float(float::convert(bits, self.float_format(from)?, format)))
            }
            (Value::Float(bits), None) => {
                let integer = float::to_integer(float::widen(bits, self.float_format(from)?), self.integer_format(to)?);
                integer.map_or_else(|| self.refuse(Reason::Overflow { ty: to }), |it| Ok(Value::Integer(it)))
            }
            _ => self.refuse_operand(value),
        }
    }

    /// GCC does not check the range of an enumeration, and libraries written for it go beyond that. [expr.static.cast]
    fn convert_to_enumeration(&mut self, value: Value, from: Type, to: Enum) -> Eval<Value> {
        let info = self.ask(decl::enum_info(self.db, to))?;
        let converted = self.convert_number(value, from, info.underlying)?;
        let value = self.as_integer(if matches!(value, Value::Integer(_)) { value } else { converted })?;
        let values = IntegerFormat { width: info.values.width.max(1), ..info.values };
        let is_checked = self.db.dialect.compiler == cxxq_base::Compiler::Clang || self.db.dialect.pedantic_errors;
        if is_checked && !info.is_fixed && values.wrap(value) != value && !self.in_library() {
            return self.refuse(Reason::OutsideEnumeration { value, ty: to.ty() });
        }
        Ok(converted)
    }
}

/// A pointer to member, converted to each of `classes` in turn. A step back undoes the one before it.
fn rerouted(value: Value, classes: impl Iterator<Item = Class>) -> Value {
    let Value::Member(constant) = value else { return value };
    let ConstantData::Member(member) = *constant else { return value };
    let mut route = member.route.to_vec();
    for class in classes {
        if matches!(route[..], [.., former, _] if former == class) {
            route.pop();
        } else {
            route.push(class);
        }
    }
    Value::Member(Constant::intern(ConstantData::Member(MemberPointer { route: List::new(&route), ..member })))
}
