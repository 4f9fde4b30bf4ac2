//! Turns what deduction found into the whole argument list of a template. [temp.deduct.general]

use super::deduction::{ANY_INTEGER, MISSING};
use super::value_type;
use super::{ArgVec, Sort, TemplateParameters, TemplateProblem, Templated, check_constraints, default_for, parameters};
use crate::prelude::*;

/// Fills in default arguments and empty packs, gives deduced values their parameters' types, and checks the
/// constraints of the template head. [temp.deduct.general]
pub(super) fn finish_deduction(db: &Db, owner: Templated, deduced: Args) -> Outcome<Args> {
    let all = parameters(db, owner)?;
    let mut args = ArgVec::new();
    for (info, arg) in all.infos.iter().zip(deduced) {
        let arg = match arg {
            MISSING if info.is_pack => {
                if info.sort == Sort::Value(Type::DEPENDENT) {
                    substitute_into_empty_pack(db, owner, all, &args)?;
                }
                TemplateArg::Pack(List::EMPTY)
            }
            MISSING => {
                default_for(db, owner, &args)?.ok_or(TemplateProblem::NotDeduced { position: args.len() + 1 })?
            }
            _ if !matches!(info.sort, Sort::Value(_)) => arg,
            TemplateArg::Pack(elements) => TemplateArg::Pack(
                elements
                    .into_iter()
                    .enumerate()
                    .map(|(element, it)| typed_value(db, owner, all, &args, element, it))
                    .collect::<Outcome<_>>()?,
            ),
            _ => typed_value(db, owner, all, &args, 0, arg)?,
        };
        args.push(arg);
    }
    let args = List::new(&args);
    check_constraints(db, owner, args)?;
    Ok(args)
}

/// The type of an unnamed pack of values takes part in substitution, though the pack has no element to have it.
fn substitute_into_empty_pack(
    db: &Db,
    owner: Templated,
    all: &TemplateParameters,
    earlier: &[TemplateArg],
) -> Outcome<()> {
    match value_type(db, owner, all, earlier, 0) {
        // The type is itself the expansion of an empty pack.
        Err(failure) if failure.problem == (TemplateProblem::TooManyArguments {}).into() => Ok(()),
        substituted => substituted.map(drop),
    }
}

/// A deduced value must have the type of its parameter, unless it comes from an array bound. [temp.deduct.type]
fn typed_value(
    db: &Db,
    owner: Templated,
    all: &TemplateParameters,
    earlier: &[TemplateArg],
    element: usize,
    arg: TemplateArg,
) -> Outcome<TemplateArg> {
    let TemplateArg::Value(deduced, value) = arg else { return Ok(arg) };
    if deduced == ANY_INTEGER {
        return Checker::probe(db).convert_argument(
            owner,
            all,
            earlier,
            element,
            &WrittenArg::Known(TemplateArg::Value(db.size_type(), value)),
        );
    }
    match value_type(db, owner, all, earlier, element)? {
        wanted if wanted == deduced || wanted.has_placeholder() || wanted.is_dependent() => Ok(arg),
        wanted => Err(TemplateProblem::DeducedType { deduced, wanted }.into()),
    }
}
