//! Evaluates scalar prvalues and glvalues. [basic.lval]

use cxxq_syntax::hir::UnaryOperator;

use super::constant::{ConstantData, MemberPointer, Referent, Step};
use super::machine::{Eval, Machine, Mode};
use super::shape::is_simple;
use super::temporary::Until;
use super::value::{Pointer, Value, zero_value};
use crate::decl;
use crate::prelude::*;

impl Machine<'_> {
    /// The value of a prvalue of scalar type or of type `void`.
    #[inline]
    pub fn value(&mut self, expr: &Expr) -> Eval<Value> {
        if let ExprKind::Literal(value) = expr.kind {
            return Ok(Value::Integer(value));
        }
        let result = self.compute_value(expr);
        self.located(expr, result)
    }

    /// What a glvalue designates.
    #[inline]
    pub fn place(&mut self, expr: &Expr) -> Eval<Pointer> {
        if let ExprKind::Local { local, .. } = expr.kind
            && let Some(object) = self.own_local(local)
        {
            return Ok(object);
        }
        let result = self.compute_place(expr);
        self.located(expr, result)
    }

    /// A scalar's value, or a pointer to a glvalue's object or to a temporary for any other prvalue.
    pub fn operand(&mut self, expr: &Expr) -> Eval<Value> {
        if expr.is_prvalue() && is_simple(expr.ty) { self.value(expr) } else { self.object(expr).map(Value::Pointer) }
    }

    /// Like `place`, but a prvalue is materialized.
    pub fn object(&mut self, expr: &Expr) -> Eval<Pointer> {
        if expr.is_glvalue() { self.place(expr) } else { self.temporary(expr.ty, expr, Until::EndOfFullExpression) }
    }

    #[inline]
    pub fn discard(&mut self, expr: &Expr) -> Eval<()> {
        if expr.is_glvalue() { self.place(expr).map(drop) } else { self.operand(expr).map(drop) }
    }

    #[inline]
    pub fn integer(&mut self, expr: &Expr) -> Eval<i128> {
        let value = self.value(expr)?;
        self.as_integer(value)
    }

    #[inline]
    pub fn condition(&mut self, expr: &Expr) -> Eval<bool> {
        Ok(self.integer(expr)? != 0)
    }

    /// The object that a pointer prvalue points to.
    #[inline]
    pub fn pointee(&mut self, expr: &Expr) -> Eval<Pointer> {
        let value = self.value(expr)?;
        self.as_pointer(value)
    }

    fn compute_value(&mut self, expr: &Expr) -> Eval<Value> {
        use ExprKind::*;
        match &expr.kind {
            Literal(value) | Enumerator { value, .. } => Ok(Value::Integer(*value)),
            Constant(constant) if expr.is_prvalue() => self.thaw(*constant),
            Convert(Conversion::LvalueToRvalue, object) => self.value_of(object),
            Convert(conversion, operand) => self.convert(*conversion, operand, expr.ty),
            Arithmetic(operator, left, right) => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                self.arithmetic(*operator, left, right, expr.ty)
            }
            Compare(operator, left, right) => self.compare(*operator, left, right).map(Value::boolean),
            LogicalAnd(left, right) => Ok(Value::boolean(self.condition(left)? && self.condition(right)?)),
            LogicalOr(left, right) => Ok(Value::boolean(self.condition(left)? || self.condition(right)?)),
            Unary(operator, operand) => self.unary(*operator, operand, expr.ty),
            Paren(inner) | Cast(_, inner) | Rewritten { form: inner, .. } => self.value(inner),
            Call { .. } | IndirectCall { .. } => self.call(expr, None),
            This => self.this(expr.ty).map(Value::Pointer),
            PointerOffset { pointer, offset, subtract } => {
                let (base, count) = (self.value(pointer)?, self.offset_count(offset)?);
                self.check_steppable(pointer.ty)?;
                self.offset_value(base, if *subtract { count.saturating_neg() } else { count })
            }
            _ => self.uncommon_value(expr),
        }
    }

    #[inline(never)]
    fn uncommon_value(&mut self, expr: &Expr) -> Eval<Value> {
        use ExprKind::*;
        match &expr.kind {
            GnuNull | Zero => Ok(zero_value(expr.ty)),
            Uninitialized => Ok(Value::Indeterminate),
            PointerDifference(left, right) => {
                self.check_steppable(left.ty)?;
                let (left, right) = (self.value(left)?, self.value(right)?);
                self.difference(left, right).map(Value::Integer)
            }
            MemberPointer(target) => Ok(self.member_pointer(*target, expr.ty)),
            BuiltinCall { function, arguments } => self.call_builtin(*function, arguments, expr.ty),
            New(new) => self.new_expression(new),
            Delete { operand, array, destructor, deallocator } => {
                self.delete_expression(operand, *array, *destructor, *deallocator).map(|()| Value::Void)
            }
            PseudoDestructor { object, .. } => {
                let object = self.object(object)?;
                if !self.db.since(Edition::Cxx20) {
                    return self.forbid("before C++20, a pseudo-destructor call");
                }
                self.destroy_explicitly(object).map(|()| Value::Void)
            }
            Hole => self.hole(),
            _ => self.forward(expr, Self::value, Value::Void),
        }
    }

    fn compute_place(&mut self, expr: &Expr) -> Eval<Pointer> {
        use ExprKind::*;
        match &expr.kind {
            Local { local, constant } => self.local(*local, *constant),
            Field { object, field } => {
                let object = self.object(object)?;
                self.member(object, *field)
            }
            Unary(UnaryOperator::Indirection, pointer) => self.pointee(pointer),
            Unary(operator @ (UnaryOperator::Real | UnaryOperator::Imag), number) => {
                let object = self.place(number)?;
                if is_simple(number.ty) {
                    return Ok(object);
                }
                self.subobject(object, Step::Element((*operator == UnaryOperator::Imag).into()))
            }
            Unary(operator, operand) if !is_simple(operand.ty) => {
                self.increment_components(*operator, operand).map(|(object, _)| object)
            }
            Unary(operator, operand) => self.increment(*operator, operand).map(|(object, _)| object),
            Subscript { pointer, index } => {
                let (first, index) = (self.pointee(pointer)?, self.offset_count(index)?);
                self.advance(first, index)
            }
            Assign(left, right) => self.assign(left, right),
            CompoundAssign { operator, left, right, computation } => {
                self.compound_assign(*operator, left, right, *computation)
            }
            Convert(conversion, operand) => self.convert_glvalue(*conversion, operand, expr.ty),
            Materialize(value) => self.materialize(expr, value),
            Paren(inner) | Cast(_, inner) => self.place(inner),
            Call { .. } | IndirectCall { .. } => self.call(expr, None).and_then(|result| self.as_pointer(result)),
            _ => self.uncommon_place(expr),
        }
    }

    #[inline(never)]
    fn uncommon_place(&mut self, expr: &Expr) -> Eval<Pointer> {
        use ExprKind::*;
        let ty = expr.ty;
        match &expr.kind {
            Variable(variable) => self.variable(*variable),
            Function(function) => self.external(Referent::Function(decl::first_declaration(self.db, *function)), None),
            String(units) => self.external(Referent::String { units: *units, ty, site: self.site(expr.span) }, None),
            Constant(address) if matches!(**address, ConstantData::Address(_)) => {
                self.thaw(*address).and_then(|it| self.as_pointer(it))
            }
            Constant(value) => self.external(Referent::Argument(ty.unqualified(), *value), None),
            MemberPointerAccess { object, pointer } => {
                let (mut object, MemberTarget::Field(field)) = self.follow_member_pointer(object, pointer)? else {
                    return self.forbid("a bound member function");
                };
                for field in self.ask(crate::lookup::field_path(self.db, field))? {
                    object = self.member(object, field)?;
                }
                Ok(object)
            }
            Typeid { ty: written, operand } => {
                // A variable that is no reference has the type that it was declared with.
                let is_complete = |operand: &&Expr| match operand.without_parens().kind {
                    Local { local, .. } => !local.ty.is_reference(),
                    Variable(variable) => decl::variable_info(self.db, variable).is_ok_and(|it| !it.ty.is_reference()),
                    _ => false,
                };
                let operand = operand.as_ref().filter(|operand| !is_complete(operand));
                let of = operand.map_or(Ok(*written), |operand| self.dynamic_type(operand))?;
                self.external(Referent::TypeInfo { of, ty }, None)
            }
            Hole => self.hole().and_then(|value| self.as_pointer(value)),
            _ => self
                .forward(expr, |this, inner| this.object(inner).map(Some), None)?
                .map_or_else(|| self.refuse_operand(Value::Void), Ok),
        }
    }

    /// Evaluates the forms whose result is that of one operand, which `finish` evaluates, and refuses the rest.
    pub fn forward<T>(&mut self, expr: &Expr, finish: impl FnOnce(&mut Self, &Expr) -> Eval<T>, nothing: T) -> Eval<T> {
        use ExprKind::*;
        match &expr.kind {
            Paren(inner) | Cast(_, inner) | Rewritten { form: inner, .. } | Binding { value: inner, .. } => {
                finish(self, inner)
            }
            Elsewhere { item, part, expr } => self.elsewhere(*item, *part, |this| finish(this, expr)),
            Located(place, inner) => self.at_place(*place, |this| finish(this, inner)),
            Comma(left, right) => self.discard(left).and_then(|()| finish(self, right)),
            StaticMember { object, member } => self.discard_object(object).and_then(|()| finish(self, member)),
            Conditional { condition, then, otherwise } => {
                let chosen = if self.condition(condition)? { then } else { otherwise };
                finish(self, chosen)
            }
            Let { value, body } => {
                let value = self.operand(value)?;
                self.with_hole(value, |this| finish(this, body))
            }
            Statements { statements, value } => self.statement_expression(statements, |this| match value {
                Some(value) => finish(this, value),
                None => Ok(nothing),
            }),
            Throw(_) => self.forbid("throwing an exception"),
            Runtime(_) | BareField(_) => self.forbid("this operation"),
            Dependent | TemplateParameter(_) => Err(self.abandon(&Failure::silent())),
            _ => self.ask(unsupported("evaluating this kind of expression")),
        }
    }

    /// The object of a static member. GCC does not look at one that is only named.
    pub fn discard_object(&mut self, object: &Expr) -> Eval<()> {
        let is_name = match &object.kind {
            ExprKind::Unary(UnaryOperator::Indirection, pointer) => matches!(pointer.kind, ExprKind::This),
            kind => matches!(kind, ExprKind::Local { .. } | ExprKind::Variable(_)),
        };
        if is_name && self.mode == Mode::Required { Ok(()) } else { self.discard(object) }
    }

    pub fn with_hole<T>(&mut self, value: Value, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        self.holes.push(value);
        let result = work(self);
        self.holes.pop();
        result
    }

    fn hole(&mut self) -> Eval<Value> {
        self.holes.last().copied().map_or_else(|| self.forbid("an unknown value"), Ok)
    }

    /// The lvalue-to-rvalue conversion of a scalar. A constant that is only named needs no object. [conv.lval]
    #[inline]
    fn value_of(&mut self, object: &Expr) -> Eval<Value> {
        if object.ty.is_volatile() && !object.ty.is_nullptr() {
            return self.forbid("reading a volatile object");
        }
        let pointer = match object.kind {
            ExprKind::Local { local, constant: Some(constant) } if !local.ty.is_reference() => {
                return self.thaw(constant);
            }
            ExprKind::Variable(variable)
                if (object.ty.is_arithmetic() || object.ty.is_enum())
                    && !self.ask(decl::variable_info(self.db, variable))?.ty.is_reference() =>
            {
                return self.usable_value(variable).and_then(|constant| self.thaw(constant));
            }
            _ => self.place(object)?,
        };
        if object.ty.is_nullptr() { Ok(Value::Null) } else { self.read(pointer) }
    }

    fn member_pointer(&self, mut target: MemberTarget, ty: Type) -> Value {
        if let MemberTarget::Function(function) = &mut target {
            *function = decl::first_declaration(self.db, *function);
        }
        let class = if let TypeKind::MemberPointer { class, .. } = ty.kind() { class.class() } else { None };
        Value::Member(Constant::intern(ConstantData::Member(MemberPointer {
            target,
            route: class.into_iter().collect(),
        })))
    }
}
