//! Writes constants as C++ would.

use super::constant::{Address, ConstantData, Referent, Step};
use super::float;
use crate::prelude::*;

impl Constant {
    /// As C++ would write this value of type `ty`.
    pub fn spelling(self, ty: Type, style: Style) -> String {
        let is_named = ty.is_class() && matches!(*self, ConstantData::Class(_) | ConstantData::Union(_));
        let value = spell(self, Some(ty.unqualified()), style);
        if is_named { format!("{}{value}", ty.unqualified().spelling(style)) } else { value }
    }
}

/// The types of a class's members are not known without the database.
fn spell(constant: Constant, ty: Option<Type>, style: Style) -> String {
    let braced = |parts: List<Constant>, ty| {
        format!("{{{}}}", parts.iter().map(|&part| spell(part, ty, style)).collect::<Vec<_>>().join(", "))
    };
    match *constant {
        ConstantData::Integer(value) if ty == Some(Type::BOOL) && style == Style::Readable => (value != 0).to_string(),
        ConstantData::Integer(value) if ty == Some(Type::UNSIGNED_INT128) => value.cast_unsigned().to_string(),
        ConstantData::Integer(value) => value.to_string(),
        ConstantData::Float(bits) => float::spelling(bits, ty),
        ConstantData::Null => "nullptr".into(),
        ConstantData::Void => "void()".into(),
        ConstantData::Position => "__builtin_LINE()".into(),
        ConstantData::Address(address) => spell_address(address, ty.is_some_and(Type::is_reference), style),
        ConstantData::Member(member) => match member.target {
            MemberTarget::Field(field) => format!("&{}", field.spelling(style)),
            MemberTarget::Function(function) => format!("&{}", function.spelling(style)),
        },
        ConstantData::Class(parts) => braced(parts, None),
        ConstantData::Array(elements) => braced(elements, ty.and_then(Type::element)),
        ConstantData::Union(None) => "{}".into(),
        ConstantData::Union(Some((field, value))) => match field.name() {
            Some(name) => format!("{{.{name} = {}}}", spell(value, None, style)),
            None => spell(value, None, style),
        },
    }
}

fn spell_address(address: Address, is_reference: bool, style: Style) -> String {
    let mut text = match address.referent {
        Referent::Variable(variable) => variable.spelling(style),
        Referent::Local(local) => local.name.unwrap_or(sym::EMPTY).to_string(),
        Referent::Function(function) => function.spelling(style),
        Referent::String { units, .. } => {
            let characters = units.into_iter().map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER));
            format!("\"{}\"", characters.collect::<String>().escape_default())
        }
        Referent::TypeInfo { of, .. } => format!("typeid({})", of.spelling(style)),
        Referent::Argument(ty, value) => value.spelling(ty, style),
        Referent::Temporary { .. } => "(temporary)".into(),
        Referent::Position(_) => "(source location)".into(),
        Referent::Unknown(..) => "(unknown)".into(),
    };
    if !is_reference && *address.path == [Step::Element(0)] {
        return text;
    }
    for step in address.path {
        match step {
            Step::Field(field) => text.extend(field.name().map(|name| format!(".{name}"))),
            Step::Element(index) => text += &format!("[{index}]"),
            Step::Base(_) => {}
        }
    }
    format!("{}{text}{}", if is_reference { "" } else { "&" }, if address.past_end { " + 1" } else { "" })
}
