//! Which of two function templates is more specialized. [temp.func.order], [temp.deduct.partial]

use super::deduction::{Deducer, Leeway, MISSING};
use super::{Strictness, Templated, is_more_constrained, parameters, parameters_match};
use crate::decl;
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum OrderingContext {
    /// `arguments` counts the object if either function is a member called on one. A `reversed` one is a rewritten
    /// candidate with its operands exchanged.
    Call {
        arguments: u32,
        reversed: (bool, bool),
    },
    Conversion,
    Address,
}

type Types = SmallVec<[Type; 6]>;

impl OrderingContext {
    /// The same, with the two functions exchanged.
    fn mirrored(self) -> Self {
        match self {
            Self::Call { arguments, reversed: (first, second) } => Self::Call { arguments, reversed: (second, first) },
            _ => self,
        }
    }
}

/// The types of `function`, the first one of the `context`, that are compared with those of `other`.
fn compared_types(db: &Db, function: Function, other: Function, context: OrderingContext) -> Outcome<Types> {
    let own = decl::signature(db, function)?;
    let (arguments, reversed) = match context {
        OrderingContext::Conversion => return Ok(smallvec![own.ty.result]),
        OrderingContext::Address => return Ok(smallvec![Type::new(TypeKind::Function(own.ty))]),
        OrderingContext::Call { arguments, reversed } => (arguments as usize, reversed),
    };
    let theirs = decl::signature(db, other)?;
    let has_object = |function: Function, signature: &Signature| {
        signature.is(FunctionFlags::IMPLICIT_OBJECT) && function.name() != Name::Constructor
    };
    let lacks_object = |function: Function, signature: &Signature| {
        function.class().is_some() && !signature.is(FunctionFlags::EXPLICIT_OBJECT)
    };
    let leaves_object_out = lacks_object(function, own) && lacks_object(other, theirs) && reversed.0 == reversed.1;
    let mut types = Types::new();
    if let Some(class) = function.class().filter(|_| has_object(function, own) && !leaves_object_out) {
        let object = class.ty().qualified(own.ty.cv);
        let is_rvalue = match own.ty.ref_qualifier {
            RefQualifier::None => {
                !lacks_object(other, theirs) && theirs.ty.parameters.first().is_some_and(|it| it.is_rvalue_reference())
            }
            qualifier => qualifier == RefQualifier::Rvalue,
        };
        types.push(if is_rvalue { object.rvalue_reference() } else { object.lvalue_reference() });
    }
    types.extend(own.ty.parameters);
    let counts_object = leaves_object_out && (has_object(function, own) || has_object(other, theirs));
    types.truncate(arguments.saturating_sub(usize::from(counts_object)));
    if reversed.0 {
        types.reverse();
    }
    Ok(types)
}

fn pattern_of(ty: Type) -> Type {
    if let TypeKind::Expansion(pattern) = ty.kind() { pattern } else { ty }
}

fn stripped(ty: Type) -> Type {
    pattern_of(ty).without_reference().unqualified()
}

/// Deduces the parameters in `ps` from `actual`, as partial ordering does.
pub(super) fn deduce_for_ordering<'db>(db: &'db Db, ps: &[Type], actual: &[Type]) -> Outcome<Option<Deducer<'db>>> {
    let mut deducer = Deducer::new(db);
    for (index, &p) in ps.iter().enumerate() {
        let matches = match actual.get(index..).unwrap_or_default() {
            _ if p.is_expansion() && index + 1 < ps.len() => true,
            rest if p.is_expansion() => deducer.pack(TemplateArg::Type(stripped(p)), rest.len(), |this, at| {
                Ok(this.types(stripped(p), stripped(rest[at]), Leeway::empty())?.then_some(rest[at].is_expansion()))
            })?,
            [] => true,
            [a, ..] if a.is_expansion() => false,
            [a, ..] => {
                !p.is_dependent() && !a.is_dependent() || deducer.types(stripped(p), stripped(*a), Leeway::empty())?
            }
        };
        if !matches {
            return Ok(None);
        }
    }
    Ok(Some(deducer))
}

/// Whether the types `actual` can be had from the template `general`, non-deduced contexts included.
fn is_exact_instance(
    db: &Db,
    actual: &[Type],
    general: Function,
    types_of: impl Fn(Function) -> Outcome<Types>,
) -> Outcome<bool> {
    let ps = types_of(general)?;
    let Some(deducer) = deduce_for_ordering(db, &ps, actual)? else { return Ok(false) };
    if !deducer.skipped {
        return Ok(true);
    }
    let all = parameters(db, Templated::of(general).ok_or_else(Failure::silent)?)?;
    let args =
        deducer.result(all, &[]).into_iter().zip(all.identity).map(|(arg, own)| if arg == MISSING { own } else { arg });
    let Ok(substituted) = types_of(general.specialization(args.collect())) else { return Ok(false) };
    let agrees = |((&p, &substituted), &a): ((&Type, &Type), &Type)| {
        !p.is_dependent()
            || p.is_expansion()
            || p.has_placeholder()
            || Strictness::Lenient.same_type(stripped(substituted), stripped(a))
    };
    Ok(ps.iter().zip(&substituted).zip(actual).all(agrees))
}

/// For two lists that deduce each other: whether the first is more specialized by its references, and the second.
pub(super) fn reference_preferences(first: &[Type], second: &[Type]) -> (bool, bool) {
    let wins = |a: Type, b: Type| {
        let (more, less) = (a.without_reference().cv(), b.without_reference().cv());
        if a.is_lvalue_reference() == b.is_lvalue_reference() {
            more != less && more.contains(less)
        } else {
            a.is_lvalue_reference()
        }
    };
    let pairs = first
        .iter()
        .zip(second)
        .map(|(&a, &b)| (pattern_of(a), pattern_of(b)))
        .filter(|(a, b)| a.is_reference() && b.is_reference());
    (pairs.clone().any(|(a, b)| wins(a, b)), pairs.clone().any(|(a, b)| wins(b, a)))
}

/// Whether the template of `a` is more specialized than that of `b`, constraints included.
pub(crate) fn is_more_specialized(db: &Db, a: Function, b: Function, context: OrderingContext) -> Outcome<bool> {
    more_specialized(db, a.primary(), b.primary(), context).clone()
}

query!(
    fn more_specialized(a: Function, b: Function, context: OrderingContext) -> Outcome<bool> = compute_more_specialized
);

fn compute_more_specialized(db: &Db, a: Function, b: Function, context: OrderingContext) -> Outcome<bool> {
    if let Some(is_more) = order_by_parameters(db, a, b, context)? {
        return Ok(is_more);
    }
    let (Some(x), Some(y)) = (Templated::of(a), Templated::of(b)) else { return Ok(false) };
    Ok(parameters_match(db, x, y, Strictness::Lenient)? && is_more_constrained(db, a, b)?)
}

/// Whether the template `a` is more specialized than `b`; `None` if that is left to their constraints.
pub(crate) fn order_by_parameters(
    db: &Db,
    a: Function,
    b: Function,
    context: OrderingContext,
) -> Outcome<Option<bool>> {
    let (of_a, of_b) = (|it| compared_types(db, it, b, context), |it| compared_types(db, it, a, context.mirrored()));
    let (first, second) = (of_a(a)?, of_b(b)?);
    if deduce_for_ordering(db, &second, &first)?.is_none() {
        return Ok(Some(false));
    }
    if deduce_for_ordering(db, &first, &second)?.is_none() {
        return Ok(Some(true));
    }
    // The compilers differ on whether non-deduced contexts must agree, so here they only break a tie.
    let exact = (is_exact_instance(db, &first, b, of_b)?, is_exact_instance(db, &second, a, of_a)?);
    if exact.0 != exact.1 {
        return Ok(Some(exact.0));
    }
    let preferences = reference_preferences(&first, &second);
    if preferences.0 || preferences.1 {
        return Ok(Some(!preferences.1));
    }
    let ends_in_pack = |function| {
        decl::signature(db, function).map(|it| it.ty.parameters.last().is_some_and(|last| last.is_expansion()))
    };
    if ends_in_pack(a)? != ends_in_pack(b)? {
        return ends_in_pack(b).map(Some);
    }
    Ok(None)
}
