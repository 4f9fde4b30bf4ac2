//! Objects that exist outside the evaluation: their addresses, and their values where those are usable in constant
//! expressions. [expr.const]

use super::constant::{Address, ConstantData, Owner, Referent, Step};
use super::machine::{Eval, Machine, Stop};
use super::memory::{External, Origin};
use super::value::{Phase, Pointer, Value};
use super::{ConstantProblem as Reason, evaluate_variable};
use crate::decl::{self, VariableInfo};
use crate::prelude::*;

/// [expr.const]
pub(crate) fn is_potentially_constant(info: VariableInfo) -> bool {
    let ty = info.ty;
    info.flags.contains(SpecifierFlags::CONSTEXPR)
        || ty.is_reference()
        || ty.cv() == Cv::CONST && ty.is_integral_or_enum()
}

impl Machine<'_> {
    /// The complete object or function. Nothing is read yet.
    pub fn external(&mut self, referent: Referent, contents: Option<Constant>) -> Eval<Pointer> {
        if let Some(&object) = self.externals.get(&referent) {
            if let Origin::External(external) = &mut self.block_mut(object).origin {
                external.contents = external.contents.or(contents);
            }
            return Ok(object);
        }
        let ty = match referent {
            Referent::Variable(variable) => self.ask(decl::variable_info(self.db, variable))?.ty,
            Referent::Local(local) => local.ty,
            Referent::Function(_) => Type::VOID,
            Referent::Argument(ty, _) => ty.qualified(Cv::CONST),
            Referent::String { ty, .. }
            | Referent::TypeInfo { ty, .. }
            | Referent::Temporary { ty, .. }
            | Referent::Position(ty, _)
            | Referent::Unknown(_, ty) => ty,
        };
        Ok(self.new_external(referent, ty, contents))
    }

    pub fn new_external(&mut self, referent: Referent, ty: Type, contents: Option<Constant>) -> Pointer {
        let object = self.new_block(ty, Origin::External(Box::new(External { referent, contents })));
        self.externals.insert(referent, object);
        object
    }

    /// The object that a variable names.
    pub fn variable(&mut self, variable: Variable) -> Eval<Pointer> {
        let ty = self.ask(decl::variable_info(self.db, variable))?.ty;
        if !ty.is_reference() {
            return self.external(Referent::Variable(variable), None);
        }
        match self.usable_value(variable) {
            Ok(address) => self.thaw(address).and_then(|value| self.as_pointer(value)),
            Err(Stop) if self.db.since(Edition::Cxx23) && self.forgive() => {
                self.unknown(Some(Owner::Variable(variable)), ty)
            }
            Err(Stop) => Err(Stop),
        }
    }

    /// The object that a variable names, where no call of this evaluation has made it.
    pub fn outer_local(&mut self, local: Local, constant: Option<Constant>) -> Eval<Pointer> {
        match constant {
            _ if !local.ty.is_reference() => self.external(Referent::Local(local), constant),
            Some(address) => self.thaw(address).and_then(|value| self.as_pointer(value)),
            None if self.db.since(Edition::Cxx23) => self.unknown(Some(Owner::Local(local)), local.ty),
            None => self.refuse(Reason::UnknownLocal { name: local.name.unwrap_or(sym::EMPTY) }),
        }
    }

    pub fn unknown(&mut self, owner: Option<Owner>, ty: Type) -> Eval<Pointer> {
        self.external(Referent::Unknown(owner, ty.without_reference()), None)
    }

    /// The value of a variable that is usable in constant expressions.
    pub fn usable_value(&mut self, variable: Variable) -> Eval<Constant> {
        let info = self.ask(decl::variable_info(self.db, variable))?;
        let is_folded = self.mode == super::Mode::Folding && info.ty.cv() == Cv::CONST && info.ty.is_arithmetic();
        if !is_potentially_constant(info) && !is_folded {
            return self.refuse(Reason::NotUsable { variable });
        }
        match evaluate_variable(self.db, variable) {
            Ok(_) if self.is_initialized_later(variable) => self.refuse(Reason::NotUsable { variable }),
            Ok(value) => Ok(*value),
            Err(failure) if failure.is_cycle() => self.refuse(Reason::InInitializer { variable }),
            Err(failure) => {
                self.abandon(failure);
                self.note(Reason::InInitializer { variable });
                Err(Stop)
            }
        }
    }

    /// Gives an external object its cells, or refuses if its value is not known.
    pub fn load(&mut self, subobject: Pointer) -> Eval<()> {
        let block = self.block(subobject);
        let (Origin::External(external), true) = (&block.origin, block.cells.is_empty()) else { return Ok(()) };
        let External { referent, contents } = **external;
        let object = self.external(referent, None)?;
        let value = match (referent, contents) {
            (_, Some(value)) | (Referent::Argument(_, value), _) => value,
            (Referent::Variable(variable), _) => self.usable_value(variable)?,
            (Referent::String { units, .. }, _) => {
                self.provide_cells(object)?;
                return self.store_string(object, units);
            }
            (Referent::Position(_, place), _) => return self.load_position(object, place),
            (Referent::Local(local) | Referent::Unknown(Some(Owner::Local(local)), _), _)
                if let Some(name) = local.name =>
            {
                return self.refuse(Reason::UnknownLocal { name });
            }
            _ => return self.refuse(Reason::UnknownObject { ty: self.node(object.node).ty }),
        };
        self.provide_cells(object)?;
        self.store_constant(object, value)
    }

    pub fn store_string(&mut self, array: Pointer, units: List<u32>) -> Eval<()> {
        let format = self.integer_format(self.node(array.node).ty.innermost_element())?;
        let mut units = units.into_iter();
        self.cells_mut(array)?.fill_with(|| Value::Integer(format.wrap(units.next().unwrap_or(0).into())));
        Ok(())
    }

    /// Initializes an object with a finished value.
    pub fn store_constant(&mut self, object: Pointer, value: Constant) -> Eval<()> {
        match *value {
            ConstantData::Class(parts) => {
                self.set_cell(object, Value::COMPLETE);
                for (node, part) in self.children(object.node)?.zip(parts) {
                    self.store_constant(self.child(object, node), part)?;
                }
            }
            ConstantData::Union(None) => self.set_cell(object, Value::COMPLETE),
            ConstantData::Union(Some((field, value))) => {
                let member = self.subobject(object, Step::Field(field))?;
                self.set_cell(object, Value::Object { phase: Phase::Complete, active: Some(member.node) });
                self.store_constant(member, value)?;
            }
            ConstantData::Array(values) => {
                let repeated = values.into_iter().chain(values.last().copied().into_iter().cycle());
                for (element, value) in self.elements(object)?.zip(repeated) {
                    self.store_constant(element, value)?;
                }
            }
            _ => {
                let value = self.thaw(value)?;
                self.set_cell(object, value);
            }
        }
        Ok(())
    }

    /// A finished scalar as a value of this evaluation.
    #[inline]
    pub fn thaw(&mut self, constant: Constant) -> Eval<Value> {
        Ok(match *constant {
            ConstantData::Integer(value) => Value::Integer(value),
            ConstantData::Float(bits) => Value::Float(bits),
            ConstantData::Null => Value::Null,
            ConstantData::Member(_) => Value::Member(constant),
            ConstantData::Address(ref address) => Value::Pointer(self.thaw_address(address)?),
            ConstantData::Void | ConstantData::Class(_) | ConstantData::Union(_) | ConstantData::Array(_) => {
                Value::Void
            }
        })
    }

    fn thaw_address(&mut self, address: &Address) -> Eval<Pointer> {
        let mut pointer = self.external(address.referent, address.contents)?;
        for step in address.path {
            pointer = self.subobject(pointer, step)?;
        }
        self.advance(pointer, address.past_end.into())
    }
}
