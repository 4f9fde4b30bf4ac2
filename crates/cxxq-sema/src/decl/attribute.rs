//! The attributes that change a type or a layout. [dcl.align], [dcl.attr]

use cxxq_syntax::hir::{Attribute, TypeOrExpr};

use super::DeclarationProblem;
use crate::class;
use crate::prelude::*;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct LayoutAttributes {
    /// In bytes.
    pub align: Option<u64>,
    pub packed: bool,
    pub no_unique_address: bool,
    /// `#pragma pack`.
    pub pack: Option<u8>,
}

/// Whether two declarations of a function are for different processors, and so may each have a definition.
pub(crate) fn are_versions(db: &Db, a: Decl, b: Decl) -> bool {
    let target = |decl| {
        let (specifiers, init) = super::declarator_of(db, decl).ok()?;
        let mut attributes = specifiers.attributes.iter().chain(init.declarator.attributes.iter());
        attributes.find_map(|it| if let Attribute::Target(name) = it { Some(*name) } else { None })
    };
    target(a).is_some_and(|a| target(b).is_some_and(|b| a != b))
}

impl Checker<'_> {
    pub(crate) fn layout_attributes<'a>(
        &mut self,
        attributes: impl IntoIterator<Item = &'a Attribute>,
        span: Span,
    ) -> Outcome<LayoutAttributes> {
        let mut layout = LayoutAttributes::default();
        for attribute in attributes {
            match attribute {
                Attribute::Packed => layout.packed = true,
                Attribute::NoUniqueAddress => layout.no_unique_address = true,
                Attribute::Aligned { operand, expansion } => self.expand(expansion.as_ref(), span, |this, _| {
                    layout.align = layout.align.max(this.alignment(operand.as_ref(), span)?);
                    Ok(())
                })?,
                _ => {}
            }
        }
        Ok(layout)
    }

    /// `None` if it is dependent or zero.
    fn alignment(&mut self, operand: Option<&TypeOrExpr>, span: Span) -> Outcome<Option<u64>> {
        match operand {
            None => Ok(Some(self.db.target.new_align.into())),
            Some(TypeOrExpr::Type(written)) => {
                let ty = self.type_id(written)?.without_reference().innermost_element();
                if ty.is_dependent() {
                    return Ok(None);
                }
                self.require_complete(ty, span)?;
                let natural = class::extent_of(self.db, ty)?.align;
                Ok(self.operand_alignment_from_alias(written)?.or(Some(natural)))
            }
            Some(TypeOrExpr::Expr(operand)) => match self.constant_integer(operand)? {
                None | Some(0) => Ok(None),
                Some(align) => match u32::try_from(align) {
                    Ok(align) if align.is_power_of_two() => Ok(Some(align.into())),
                    _ => self.fail(DeclarationProblem::BadAlignment { align }, operand.span),
                },
            },
        }
    }

    /// Applies GNU's `mode` and `vector_size`, and Clang's `ext_vector_type`.
    pub(super) fn with_type_attributes(&mut self, mut ty: Type, attributes: &[Attribute]) -> Outcome<Type> {
        for attribute in attributes {
            match attribute {
                Attribute::Mode(mode) => ty = self.with_mode(ty, *mode)?.qualified(ty.cv()),
                Attribute::VectorSize(size) | Attribute::ExtVectorType(size) => {
                    let value = self.constant_integer(size)?;
                    let Some(size) = value.filter(|_| !ty.is_dependent()) else {
                        return self.dependent_vector(ty, size, matches!(attribute, Attribute::ExtVectorType(_)));
                    };
                    let unit = match attribute {
                        _ if !ty.is_arithmetic() && !ty.is_enum() => 0,
                        Attribute::VectorSize(_) => class::extent_of(self.db, ty)?.size.into(),
                        _ => 1,
                    };
                    let count = u32::try_from(size.checked_div(unit).unwrap_or(0))
                        .ok()
                        .filter(|&count| count > 0 && size % unit == 0);
                    let count = count.ok_or(DeclarationProblem::VectorSize { ty, size })?;
                    ty = Type::new(TypeKind::Vector(ty.unqualified(), count)).qualified(ty.cv());
                }
                _ => {}
            }
        }
        Ok(ty)
    }

    /// It has no elements, and for its element an array of the real ones. A size in bytes cannot be deduced.
    fn dependent_vector(&mut self, element: Type, size: &hir::Expr, counts_elements: bool) -> Outcome<Type> {
        let expr = self.expr(size)?;
        let length = if counts_elements {
            self.dependent_value(&expr, size.span)?
        } else {
            TemplateArg::Opaque(self.fingerprint(size.span)?)
        };
        Ok(Type::new(TypeKind::Vector(element.unqualified().array(Bound::Dependent(BoxedArg::intern(length))), 0))
            .qualified(element.cv()))
    }

    fn with_mode(&self, ty: Type, mode: Symbol) -> Outcome<Type> {
        let target = &self.db.target;
        let complex = |part| Ok(Type::new(TypeKind::Complex(part)));
        let width = match mode.as_str() {
            "QI" | "byte" => 8,
            "HI" => 16,
            "SI" => 32,
            "DI" => 64,
            "TI" => 128,
            "word" | "pointer" | "unwind_word" => u32::from(target.pointer_size) * 8,
            "SF" => return Ok(Type::FLOAT),
            "DF" => return Ok(Type::DOUBLE),
            "XF" => return Ok(Type::LONG_DOUBLE),
            "TF" => return Ok(Type::FLOAT128),
            "SC" => return complex(Type::FLOAT),
            "DC" => return complex(Type::DOUBLE),
            "XC" => return complex(Type::LONG_DOUBLE),
            "TC" => return complex(Type::FLOAT128),
            _ => return unsupported("this machine mode"),
        };
        let wanted = ty.integer_format(target).map(|format| IntegerFormat { width, ..format });
        Type::NARROW_INTEGERS
            .into_iter()
            .chain(Type::WIDE_INTEGERS)
            .find(|it| it.integer_format(target) == wanted)
            .map_or_else(|| unsupported("a machine mode on this type"), Ok)
    }
}
