//! Deduces a class template's arguments by one guide. [over.match.class.deduct]

use super::{Deduced, Deduction, Guide, Origin};
use crate::prelude::*;
use crate::template::alias_deduction::GuideHead;
use crate::template::deduced_arguments::finish_deduction;
use crate::template::deduction::{Deducer, MISSING};
use crate::template::{Templated, check_function_constraints, parameters};
use crate::{class, decl};

impl Deduction<'_> {
    /// No failure here is an error, as the class is only being tried.
    pub(super) fn deduce(&self, guide: Guide, arguments: &[Expr]) -> Outcome<Result<Deduced, Failure>> {
        let deduced = self.by_guide(guide, arguments);
        let is_of_alias = |deduced: (Signature, Type)| {
            self.alias.map(|alias| alias.arguments_for(self.db, deduced.1)).transpose().map(|_| deduced)
        };
        match deduced.and_then(is_of_alias) {
            Ok((signature, result)) => Ok(Ok(Deduced { guide, signature, result })),
            Err(failure) if failure.severity() == crate::diagnostics::Severity::Unsupported => Err(failure),
            Err(failure) => Ok(Err(failure)),
        }
    }

    pub(super) fn by_guide(&self, guide: Guide, arguments: &[Expr]) -> Outcome<(Signature, Type)> {
        match (guide.inherited, guide.origin, guide.function) {
            (Some(base), ..) => self.by_inherited_guide(base, guide, arguments),
            (None, Origin::Written, Some(function)) => self.by_written_guide(function, arguments),
            _ => self.by_implicit_guide(guide, arguments),
        }
    }

    fn by_written_guide(&self, guide: Function, arguments: &[Expr]) -> Outcome<(Signature, Type)> {
        let function = match (Templated::of(guide), self.alias) {
            _ if !decl::is_function_template(self.db, guide) => guide,
            (Some(owner), Some(_)) => {
                let Signature { ty, required, .. } = *decl::signature(self.db, guide)?;
                let head = GuideHead { parameters: parameters(self.db, owner)?, result: ty.result };
                let (_, args) = self.arguments(head, ty, required, arguments, head.parameters.outer.level)?;
                crate::template::specialize(self.db, guide, args).clone()?
            }
            _ => crate::template::deduce_call(self.db, guide, None, arguments)?,
        };
        let signature = decl::signature(self.db, function)?;
        Ok((signature.clone(), signature.ty.result))
    }

    fn by_implicit_guide(&self, guide: Guide, arguments: &[Expr]) -> Outcome<(Signature, Type)> {
        let (db, owner) = (self.db, Templated::Decl(self.owner));
        let all = parameters(db, owner)?;
        let head = GuideHead { parameters: all, result: self.pattern.ty() };
        let (deducer, args) = match self.arguments(head, guide.ty, guide.required, arguments, all.outer.level + 1) {
            Err(failure) if guide.origin == Origin::Aggregate => {
                self.with_omitted_elements(head, guide, arguments)?.ok_or(failure)?
            }
            deduced => deduced?,
        };
        let result = self.template.specialization(finish_deduction(db, owner, args)?);
        let Some(pattern) = guide.function.and_then(Function::decl) else {
            // Any conversion of the arguments is checked by the initialization that follows.
            let types: Vec<_> = if guide.origin == Origin::Copy { vec![result.ty()] } else { Vec::new() };
            let ty = FunctionType::intern(FunctionTypeData {
                variadic: guide.origin == Origin::Aggregate,
                ..FunctionTypeData::new(Type::VOID, &types)
            });
            return Ok((Signature { ty, flags: FunctionFlags::empty(), required: types.len() }, result.ty()));
        };
        let is_primary = class::definition(db, result)?.is_some_and(|it| it.decl == self.owner);
        let class =
            if is_primary { result } else { Class::intern(ClassData { partial: Some(self.owner.item), ..*result }) };
        let mut constructor = Function::declared(Decl::intern(DeclData { scope: Scope::Class(class), ..*pattern }));
        if guide.origin == Origin::ConstructorTemplate {
            constructor = crate::template::specialize(
                db,
                constructor,
                deducer.result(parameters(db, Templated::Decl(pattern))?, &[]),
            )
            .clone()?;
        } else {
            check_function_constraints(db, constructor)?;
        }
        Ok((decl::signature(db, constructor)?.clone(), result.ty()))
    }

    /// Deduces from a call of a guide with the type `ty`, and gives the arguments for the parameters of `head`.
    fn arguments(
        &self,
        head: GuideHead<'_>,
        ty: FunctionType,
        required: usize,
        arguments: &[Expr],
        forwarding: u16,
    ) -> Outcome<(Deducer<'_>, Args)> {
        let (db, mut deducer) = (self.db, Deducer::new(self.db));
        let ty = self.alias.map_or(Ok(ty), |alias| alias.deduced_part(db, head, ty))?;
        deducer.call(ty, required, arguments, forwarding)?;
        let args = deducer.result(head.parameters, &[]);
        Ok((deducer, self.alias.map_or(Ok(args), |alias| alias.complete(db, head, args))?))
    }

    /// For an aggregate whose last elements are a pack that its other elements deduce: the clauses may stop short of
    /// the pack's end, but must agree with its start.
    fn with_omitted_elements(
        &self,
        head: GuideHead<'_>,
        guide: Guide,
        arguments: &[Expr],
    ) -> Outcome<Option<(Deducer<'_>, Args)>> {
        let Some((pack, others)) = guide.ty.parameters.split_last().filter(|(last, _)| last.is_expansion()) else {
            return Ok(None);
        };
        let Some((leading, trailing)) = arguments.split_at_checked(others.len()) else { return Ok(None) };
        let from = |types, arguments| {
            let ty = FunctionType::intern(FunctionTypeData::new(Type::VOID, types));
            self.arguments(head, ty, 0, arguments, head.parameters.outer.level + 1)
        };
        let (whole, (_, start)) = (from(others, leading)?, from(std::slice::from_ref(pack), trailing)?);
        let agrees = |pair| match pair {
            (TemplateArg::Pack(whole), TemplateArg::Pack(start)) => whole.starts_with(&start),
            (whole, start) => whole == start || start == MISSING,
        };
        Ok(whole.1.into_iter().zip(start).all(agrees).then_some(whole))
    }
}
