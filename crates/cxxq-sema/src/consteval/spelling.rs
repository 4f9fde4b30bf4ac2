//! Writes constants as C++ would.

use super::constant::{Address, ConstantData, Referent, Step};
use super::float;
use super::shape::Form;
use crate::prelude::*;
use crate::{class, decl};

/// A longer run of equal elements at the end of an array is counted instead of listed.
const LISTED_REPEATS: u64 = 8;

impl Constant {
    /// As C++ would write this value of type `ty`.
    pub fn spelling(self, ty: Type, style: Style) -> String {
        let is_named = ty.is_class() && matches!(*self, ConstantData::Class(_) | ConstantData::Union(_));
        let value = spell(self, Some(ty.unqualified()), style);
        if is_named { format!("{}{value}", ty.unqualified().spelling(style)) } else { value }
    }

    /// Like `spelling`, but each member is read by its own type, and an array has all its elements.
    pub fn describe(self, db: &Db, ty: Type) -> String {
        let name = if ty.is_class() { ty.unqualified().spelling(Style::Canonical) } else { String::new() };
        name + &describe(db, self, ty.unqualified())
    }
}

fn describe(db: &Db, constant: Constant, ty: Type) -> String {
    let braced = |parts: Vec<String>| format!("{{{}}}", parts.join(", "));
    let field_type = |field| decl::field_info(db, field).map(|info| info.ty.unqualified());
    let typed = || match (constant.data(), ty.kind()) {
        (&ConstantData::Float(bits), _) => Some(float::decimal(bits, ty.float_format(&db.target)?)),
        (&ConstantData::Class(parts), TypeKind::Class(class)) => {
            let bases = class::bases(db, class).ok()?.iter().map(|base| Ok(base.class.ty()));
            let types = bases.chain(class::fields(db, class).ok()?.iter().copied().map(field_type));
            parts
                .into_iter()
                .zip(types)
                .map(|(part, ty)| Some(describe(db, part, ty.ok()?)))
                .collect::<Option<_>>()
                .map(braced)
        }
        (&ConstantData::Union(Some((field, value))), _) => {
            Some(format!("{{.{} = {}}}", field.name()?, describe(db, value, field_type(field).ok()?)))
        }
        (&ConstantData::Array(values), _) => {
            let Form::Array(element, length) = Form::of(ty) else { return None };
            let (&last, others) = values.split_last()?;
            if element == Type::CHAR && last.as_integer() == Some(0) && !others.is_empty() {
                let bytes: Option<Vec<u8>> = others.iter().map(|unit| Some(unit.as_integer()? as u8)).collect();
                return Some(format!("\"{}\"", bytes?.escape_ascii()));
            }
            let mut parts: Vec<_> = others.iter().map(|&value| describe(db, value, element)).collect();
            let (last, repeats) = (describe(db, last, element), u64::from(length).saturating_sub(others.len() as u64));
            match repeats {
                ..=LISTED_REPEATS => parts.extend(std::iter::repeat_n(last, repeats as usize)),
                _ => parts.push(format!("{last} ({repeats} times)")),
            }
            Some(braced(parts))
        }
        _ => None,
    };
    typed().unwrap_or_else(|| spell(constant, Some(ty), Style::Canonical))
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
        Referent::Position(..) => "(source location)".into(),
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
