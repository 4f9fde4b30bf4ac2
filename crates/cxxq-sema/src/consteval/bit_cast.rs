//! `__builtin_bit_cast`, the one operation that sees an object as bits. Targets are little-endian. [bit.cast]

use rustc_apfloat::Float;

use super::ConstantProblem as Reason;
use super::constant::Step;
use super::float::in_format;
use super::machine::{Eval, Machine};
use super::shape::{Form, NodeFlags};
use super::value::{Pointer, Value};
use crate::class;
use crate::prelude::*;

/// A scalar subobject, and where its value lies in the object representation, in bits.
struct Piece {
    scalar: Pointer,
    start: usize,
    width: usize,
}

/// Whether it may hold an indeterminate value. [basic.indet]
fn is_byte(db: &Db, ty: Type) -> bool {
    let ty = ty.unqualified();
    ty == Type::UNSIGNED_CHAR
        || ty == Type::CHAR && !db.target.char_is_signed
        || ty
            .enumeration()
            .is_some_and(|it| it.tag == Tag::Named(Symbol::new("byte")) && is_std_namespace(it.scope.namespace()))
}

impl Machine<'_> {
    /// Initializes `result` with the representation of `source`, which has the same size.
    pub fn bit_cast(&mut self, result: Pointer, source: &Expr) -> Eval<()> {
        let object = self.object(source)?;
        self.check_readable(object)?;
        self.begin_lifetime(result)?;
        let (mut from, mut to) = (Vec::new(), Vec::new());
        self.pieces(object, 0, &mut from)?;
        self.pieces(result, 0, &mut to)?;
        let mut bits = vec![None; from.iter().chain(&to).map(|piece| piece.start + piece.width).max().unwrap_or(0)];
        for Piece { scalar, start, width } in from {
            let value = match self.cell(scalar) {
                Value::Integer(value) => value.cast_unsigned(),
                Value::Float(value) => value,
                _ => continue,
            };
            (0..width).for_each(|bit| bits[start + bit] = Some(value >> bit & 1));
        }
        for Piece { scalar, start, width } in to {
            let ty = self.node(scalar.node).ty;
            let value = match bits[start..start + width].iter().rev().try_fold(0, |value, &bit| Some(value << 1 | bit?))
            {
                _ if ty.is_nullptr() => Value::Null,
                None if is_byte(self.db, ty) => Value::Indeterminate,
                None => return self.refuse(Reason::Indeterminate { ty }),
                Some(value) if ty.is_floating() => Value::Float(value),
                Some(2..) if ty.is_bool() => return self.refuse(Reason::Overflow { ty }),
                Some(value) => Value::Integer(self.integer_format(ty)?.wrap(value.cast_signed())),
            };
            self.store(scalar, value)?;
        }
        Ok(())
    }

    fn pieces(&mut self, object: Pointer, start: usize, all: &mut Vec<Piece>) -> Eval<()> {
        let node = self.node(object.node).clone();
        let ty = node.ty;
        if ty.is_pointer() || ty.is_member_pointer() || ty.is_reference() || ty.is_volatile() || self.is_union(ty)? {
            return self.refuse(Reason::BadBitCast { ty });
        }
        match node.form() {
            Form::Scalar if node.flags.contains(NodeFlags::PADDING) => {}
            Form::Scalar => {
                let width = match ty.float_format(&self.db.target) {
                    Some(format) => in_format!(format, F => F::BITS),
                    None => self.ask(class::extent_of(self.db, ty))?.size as usize * 8,
                };
                let width = if node.bit_width > 0 { width.min(node.bit_width.into()) } else { width };
                all.push(Piece { scalar: object, start, width });
            }
            Form::Array(element, _) => {
                let stride = self.ask(class::extent_of(self.db, element))?.size as usize * 8;
                self.elements(object)?.try_for_each(|it| self.pieces(it, start + it.index as usize * stride, all))?;
            }
            Form::Class(class) => {
                for part in self.children(object.node)? {
                    let offset = match self.node(part).step() {
                        Some(Step::Base(base)) => self.ask(class::base_offset(self.db, class, base))? * 8,
                        Some(Step::Field(field)) => self.ask(class::field_offset(self.db, field))?,
                        _ => 0,
                    };
                    self.pieces(self.child(object, part), start + offset as usize, all)?;
                }
            }
        }
        Ok(())
    }
}
