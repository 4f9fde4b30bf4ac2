//! Initializes objects in place from prvalues, and binds references. [dcl.init]

use super::constant::Step;
use super::machine::{Eval, Machine};
use super::shape::{Form, is_simple};
use super::value::{Phase, Pointer, Value};
use crate::prelude::*;

impl Machine<'_> {
    /// Initializes `object`; if that is a reference member, `expr` is the glvalue that it binds to.
    #[inline]
    pub fn initialize(&mut self, object: Pointer, expr: &Expr) -> Eval<()> {
        let ty = self.node(object.node).ty;
        if !is_simple(ty) {
            let result = self.initialize_composite(object, expr);
            return self.located(expr, result);
        }
        let value = match expr.kind {
            ExprKind::Uninitialized => return self.begin_lifetime(object),
            _ if ty.is_reference() => Value::Pointer(self.object(expr)?),
            _ if expr.is_glvalue() => self.place(expr).and_then(|source| self.read(source))?,
            _ => self.value(expr)?,
        };
        self.store(object, value)
    }

    fn initialize_composite(&mut self, object: Pointer, expr: &Expr) -> Eval<()> {
        use ExprKind::*;
        match &expr.kind {
            String(units) => self.store_string(object, *units),
            _ if expr.is_glvalue() => self.place(expr).and_then(|source| self.copy(object, source)),
            Construct { function, arguments, zero_first } => self.construct(object, *function, arguments, *zero_first),
            Call { .. } | IndirectCall { .. } => self.call(expr, Some(object)).map(drop),
            Aggregate(values) | Lambda(values) => self.initialize_aggregate(object, values),
            Union(field, value) => {
                self.set_phase(object, Phase::Constructing);
                let member = self.subobject(object, Step::Field(*field))?;
                self.activate(object, member)?;
                self.initialize_member(object, member, value)?;
                self.set_phase(object, Phase::Complete);
                Ok(())
            }
            Array { elements, filler } => self.initialize_array(object, elements, filler.as_ref()),
            ArrayCopy { source, element } => {
                let source = self.object(source)?;
                for (to, from) in self.elements(object)?.zip(self.elements(source)?) {
                    self.with_hole(Value::Pointer(from), |this| this.initialize(to, element))?;
                }
                Ok(())
            }
            InitializerList(array) => self.initialize_list(object, array),
            Zero => self.zero(object),
            Uninitialized => self.begin_lifetime(object),
            Constant(value) => self.store_constant(object, *value),
            Convert(
                Conversion::UserDefined | Conversion::Qualification | Conversion::Atomic | Conversion::LvalueToRvalue,
                inner,
            ) => self.initialize(object, inner),
            Convert(Conversion::BitCast, source) => self.bit_cast(object, source),
            Compare(hir::ComparisonOperator::ThreeWay, left, right) => self.three_way(object, left, right),
            Hole if let Some(&Value::Pointer(source)) = self.holes.last() => self.copy(object, source),
            Conditional { condition, .. } if !is_simple(condition.ty) => self.initialize_components(object, expr),
            Convert(..)
            | Unary(..)
            | Arithmetic(..)
            | Compare(..)
            | LogicalAnd(..)
            | LogicalOr(..)
            | BuiltinCall { .. } => self.initialize_components(object, expr),
            _ => self.forward(expr, |this, inner| this.initialize(object, inner), ()),
        }
    }

    fn initialize_aggregate(&mut self, object: Pointer, values: &[Expr]) -> Eval<()> {
        self.set_phase(object, Phase::Bases);
        for (node, value) in self.children(object.node)?.zip(values) {
            if !self.node(node).is_base() {
                self.set_phase(object, Phase::Constructing);
            }
            self.initialize_member(object, self.child(object, node), value)?;
        }
        self.set_phase(object, Phase::Complete);
        Ok(())
    }

    /// In a default member initializer, `this` is the object that the member belongs to.
    pub fn initialize_member(&mut self, object: Pointer, member: Pointer, value: &Expr) -> Eval<()> {
        if !matches!(value.kind, ExprKind::Elsewhere { .. }) {
            return self.initialize(member, value);
        }
        let outer = self.frame.this.replace(object);
        let result = self.initialize(member, value);
        self.frame.this = outer;
        result
    }

    fn initialize_array(&mut self, array: Pointer, values: &[Expr], filler: Option<&Expr>) -> Eval<()> {
        if matches!(self.node(array.node).form(), Form::Array(_, length) if (length as usize) < values.len()) {
            return self.forbid("an array with more initializers than elements");
        }
        let mut elements = self.elements(array)?;
        for (value, element) in values.iter().zip(&mut elements) {
            self.initialize(element, value)?;
        }
        for element in elements {
            match filler {
                Some(filler) => self.initialize(element, filler)?,
                None => self.zero(element)?,
            }
        }
        Ok(())
    }

    /// A `std::initializer_list` is a pointer, and then a length or another pointer. [dcl.init.list]
    fn initialize_list(&mut self, list: Pointer, array: &Expr) -> Eval<()> {
        let array = self.object(array)?;
        let first = self.subobject(array, Step::Element(0))?;
        let length = i128::from(self.node(first.node).length);
        let [begin, end] = self.children(list.node)?.collect::<SmallVec<[_; 2]>>()[..] else {
            return self.ask(unsupported("this definition of std::initializer_list"));
        };
        let extent = match self.node(end).ty.is_pointer() {
            true => Value::Pointer(self.advance(first, length)?),
            false => Value::Integer(length),
        };
        self.set_cell(list, Value::COMPLETE);
        self.set_cell(self.child(list, begin), Value::Pointer(first));
        self.set_cell(self.child(list, end), extent);
        Ok(())
    }

    /// Gives `to` the value of `from`, as a trivial copy does. A class without state is not read.
    pub fn copy(&mut self, to: Pointer, from: Pointer) -> Eval<()> {
        let ty = self.node(to.node).ty;
        let shape = ty.innermost_element().class().map(|class| self.shape(class)).transpose()?;
        if shape.is_some_and(|shape| !shape.has_state) {
            return self.begin_lifetime(to);
        }
        self.check_readable(from)?;
        if shape.is_some_and(|shape| shape.has_mutable) && !self.block(from).is_own {
            return self.forbid("reading a mutable member of a constant");
        }
        let phase = if let Value::Object { phase, .. } = self.cell(to) { phase } else { Phase::Complete };
        let values = SmallVec::<[Value; 8]>::from_slice(self.cells_mut(from)?);
        let has_unions =
            to.node != from.node && values.iter().any(|it| matches!(it, Value::Object { active: Some(_), .. }));
        self.cells_mut(to)?.iter_mut().zip(values).for_each(|(cell, value)| *cell = value);
        if has_unions {
            self.rename_active_members(to, from)?;
        }
        if ty.is_class() {
            self.set_phase(to, phase);
        }
        Ok(())
    }

    /// A union names its active member by a node, and those of a copy are not those of the original.
    fn rename_active_members(&mut self, to: Pointer, from: Pointer) -> Eval<()> {
        match (self.node(to.node).form(), self.cell(to)) {
            (Form::Array(element, _), _) if !is_simple(element) => self
                .elements(to)?
                .zip(self.elements(from)?)
                .try_for_each(|(to, from)| self.rename_active_members(to, from)),
            (Form::Class(_), Value::Object { phase, active }) => {
                for (own, original) in self.children(to.node)?.zip(self.children(from.node)?) {
                    if active == Some(original) {
                        self.set_cell(to, Value::Object { phase, active: Some(own) });
                    }
                    self.rename_active_members(self.child(to, own), self.child(from, original))?;
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }
}
