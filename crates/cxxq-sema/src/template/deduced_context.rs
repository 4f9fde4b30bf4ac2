//! Which template parameters stand where deduction can find them. [temp.deduct.type]

use super::Sort;
use super::deduction::type_as_arg;
use crate::prelude::*;

/// Whether the patterns of pack expansions count as part of what is around them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Expansions {
    Entered,
    Skipped,
}

/// Whether `accepts` holds for some parameter in a deduced context of the pattern. A pack of values comes with the pack
/// of their types, if it has one.
pub(super) fn any_deducible(
    arg: TemplateArg,
    expansions: Expansions,
    accepts: &mut dyn FnMut(Parameter) -> bool,
) -> bool {
    let mut any = |parts: &[TemplateArg]| parts.iter().any(|&part| any_deducible(part, expansions, accepts));
    let ty = match arg {
        TemplateArg::Parameter(values, ty)
            if values.is_pack && matches!(ty.kind(), TypeKind::Parameter(of) if of.is_pack) =>
        {
            return any(&[TemplateArg::Type(ty)]) || accepts(values);
        }
        TemplateArg::Parameter(parameter, _) | TemplateArg::Template(TemplateName::Parameter(parameter)) => {
            return accepts(parameter);
        }
        TemplateArg::Pack(elements) => return any(&elements),
        TemplateArg::Expansion(pattern) => return expansions == Expansions::Entered && any(&[*pattern]),
        TemplateArg::Type(ty) if ty.is_dependent() => ty,
        _ => return false,
    };
    match ty.kind() {
        TypeKind::Parameter(parameter) => accepts(parameter),
        TypeKind::Array(element, Bound::Dependent(bound)) => any(&[TemplateArg::Type(element), *bound]),
        TypeKind::Pointer(inner)
        | TypeKind::LvalueReference(inner)
        | TypeKind::RvalueReference(inner)
        | TypeKind::Array(inner, _)
        | TypeKind::Complex(inner)
        | TypeKind::Atomic(inner)
        | TypeKind::Vector(inner, _) => any(&[TemplateArg::Type(inner)]),
        TypeKind::MemberPointer { class, member } => any(&[TemplateArg::Type(class), TemplateArg::Type(member)]),
        TypeKind::Function(function) => {
            function.parameters.into_iter().chain([function.result]).any(|it| any(&[type_as_arg(it)]))
                || matches!(function.noexcept, Noexcept::Dependent(condition) if any(&[*condition]))
        }
        TypeKind::Class(class) if !class.scope.is_dependent() => any(&class.args.unwrap_or_default()),
        TypeKind::Applied(template @ (TemplateName::Parameter(_) | TemplateName::Class(_)), args) => {
            any(&[TemplateArg::Template(template), TemplateArg::Pack(args)])
        }
        _ => false,
    }
}

/// The position of a parameter that stands in no deduced context of a partial specialization's arguments.
pub(crate) fn undeducible_parameter(all: &super::TemplateParameters, pattern: Args) -> Option<usize> {
    let stands_in = |arg, wanted| any_deducible(arg, Expansions::Entered, &mut |it| it == wanted);
    // A type is also deduced from a value that has it.
    let types_value = |wanted| {
        all.infos.iter().any(|it| matches!(it.sort, Sort::Value(ty) if stands_in(TemplateArg::Type(ty), wanted)))
    };
    let is_deducible = |wanted| stands_in(TemplateArg::Pack(pattern), wanted) || types_value(wanted);
    (0..all.infos.len()).find(|&index| !is_deducible(all.parameter(index))).map(|index| index + 1)
}
