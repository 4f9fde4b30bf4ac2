//! The builtins that make one type from another. [meta.trans]

use hir::TypeTransform;

use super::TraitProblem;
use crate::prelude::*;
use crate::{class, decl};

/// Whether a reference to it can be formed. [defns.referenceable]
pub(super) fn is_referenceable(ty: Type) -> bool {
    !ty.is_void() && !ty.is_qualified_function()
}

/// No type is dependent.
pub(crate) fn transform_type(db: &Db, which: TypeTransform, ty: Type) -> Outcome<Type> {
    use TypeTransform::*;
    let referent = ty.without_reference();
    Ok(match which {
        UnderlyingType => match ty.enumeration() {
            Some(enumeration) => decl::enum_info(db, enumeration)?.underlying,
            None => return Err(TraitProblem::Operand { builtin: which.text(), wanted: "an enumeration", ty }.into()),
        },
        AddLvalueReference if is_referenceable(ty) => ty.lvalue_reference(),
        AddRvalueReference if is_referenceable(ty) => ty.rvalue_reference(),
        AddPointer if !ty.is_qualified_function() => referent.pointer(),
        Decay if !ty.is_qualified_function() => referent.decayed(),
        AddLvalueReference | AddRvalueReference | AddPointer | Decay => ty,
        MakeSigned | MakeUnsigned => with_signedness(db, which, ty)?.qualified(ty.cv()),
        RemoveAllExtents => ty.innermost_element(),
        RemoveExtent => ty.element().unwrap_or(ty),
        RemoveConst => ty.with_cv(ty.cv() - Cv::CONST),
        RemoveVolatile => ty.with_cv(ty.cv() - Cv::VOLATILE),
        RemoveCv => ty.unqualified(),
        RemoveCvref => referent.unqualified(),
        RemovePointer => ty.pointee().unwrap_or(ty),
        RemoveReference => referent,
    })
}

/// A standard integer type keeps its rank; any other type gets the least rank that has its size. [meta.trans.sign]
fn with_signedness(db: &Db, which: TypeTransform, ty: Type) -> Outcome<Type> {
    const BY_RANK: [[Type; 2]; 6] = [
        [Type::SIGNED_CHAR, Type::UNSIGNED_CHAR],
        [Type::SHORT, Type::UNSIGNED_SHORT],
        [Type::INT, Type::UNSIGNED_INT],
        [Type::LONG, Type::UNSIGNED_LONG],
        [Type::LONG_LONG, Type::UNSIGNED_LONG_LONG],
        [Type::INT128, Type::UNSIGNED_INT128],
    ];
    let index = usize::from(which == TypeTransform::MakeUnsigned);
    if let Some(pair) = BY_RANK.iter().find(|pair| pair.contains(&ty.unqualified())) {
        return Ok(pair[index]);
    }
    if ty.is_integral_or_enum() && !ty.is_bool() {
        let size = class::extent_of(db, ty)?.size;
        for pair in BY_RANK {
            if class::extent_of(db, pair[0])?.size == size {
                return Ok(pair[index]);
            }
        }
    }
    let wanted = "an enumeration or an integral type other than 'bool'";
    Err(TraitProblem::Operand { builtin: which.text(), wanted, ty }.into())
}
