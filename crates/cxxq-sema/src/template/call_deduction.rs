//! Deduces the arguments of a function template from a call, a conversion or an address. [temp.deduct]

use super::deduced_arguments::finish_deduction;
use super::deduced_context::{Expansions, any_deducible};
use super::deduction::{Deducer, Leeway};
use super::{ArgVec, TemplateParameters, TemplateProblem, Templated, check_function_constraints, parameters};
use crate::prelude::*;
use crate::{convert, decl};

impl Deducer<'_> {
    /// From one argument of a call. A `T&&` forwards if `T` is of the level `forwarding`. [temp.deduct.call]
    fn call_argument(&mut self, p: Type, argument: &Expr, forwarding: u16) -> Outcome<bool> {
        if !any_deducible(TemplateArg::Type(p), Expansions::Entered, &mut |_| true) {
            return Ok(true);
        }
        match &argument.without_parens().kind {
            ExprKind::List(elements) => self.braced_list(p.without_reference(), elements, forwarding),
            ExprKind::Overloads(set) => self.overload_set(p, set, forwarding),
            _ => self.call_type(p, argument.ty, argument.is_lvalue(), forwarding),
        }
    }

    fn call_type(&mut self, p: Type, a: Type, is_lvalue: bool, forwarding: u16) -> Outcome<bool> {
        let leeway = Leeway::QUALIFICATION | Leeway::BASE | Leeway::BASE_OF_POINTEE | Leeway::NOEXCEPT;
        let referent = p.without_reference();
        match (p.kind(), referent.kind()) {
            (TypeKind::RvalueReference(_), TypeKind::Parameter(parameter))
                if is_lvalue && referent.cv().is_empty() && parameter.level == forwarding =>
            {
                Ok(self.bind(parameter, TemplateArg::Type(a.lvalue_reference())))
            }
            _ if p.is_reference() => self.types(referent, a, leeway | Leeway::MORE_CV),
            _ => self.types(p.unqualified(), a.decayed(), leeway),
        }
    }

    fn braced_list(&mut self, p: Type, elements: &[Expr], forwarding: u16) -> Outcome<bool> {
        let Some(element) = p.element().or_else(|| p.class()?.initializer_list_element()) else { return Ok(true) };
        for each in elements.iter().filter(|it| !matches!(it.kind, ExprKind::Designated { .. })) {
            if !self.call_argument(element, each, forwarding)? {
                return Ok(false);
            }
        }
        match p.kind() {
            TypeKind::Array(_, bound @ Bound::Dependent(_)) if !elements.is_empty() => {
                self.bounds(bound, Bound::Known(elements.len() as u64), Leeway::empty())
            }
            _ => Ok(true),
        }
    }

    /// Unless exactly one function of the set fits, the parameter is a non-deduced context.
    fn overload_set(&mut self, p: Type, set: &Overloads, forwarding: u16) -> Outcome<bool> {
        let (db, mut only): (_, Option<Self>) = (self.db, None);
        for overload in set.functions {
            let function = match (decl::is_function_template(db, overload.function), set.explicit.as_deref()) {
                (true, None) => return Ok(true),
                (true, explicit) => deduce_address(db, overload.function, explicit, None).sfinae()?,
                (false, Some(_)) => None,
                (false, None) => {
                    check_function_constraints(db, overload.function).sfinae()?.map(|()| overload.function)
                }
            };
            let Some(function) = function else { continue };
            let ty = decl::function_type(db, function)?;
            let a = match function.class() {
                Some(class) if decl::signature(db, function)?.is(FunctionFlags::IMPLICIT_OBJECT) => {
                    ty.member_pointer(class.ty())
                }
                _ if set.address_taken => ty.pointer(),
                _ => ty,
            };
            let mut attempt = Self::new(db);
            if attempt.call_type(p, a, a.is_function(), forwarding)? {
                if only.as_ref().is_some_and(|other| !other.has_same_result(&attempt)) {
                    return Ok(true);
                }
                only = Some(attempt);
            }
        }
        Ok(only.is_none_or(|only| self.merge(only)))
    }

    /// From all the arguments of a call. It gives each parameter that is not dependent, with its argument's index.
    pub(super) fn call(
        &mut self,
        ty: FunctionType,
        required: usize,
        arguments: &[Expr],
        forwarding: u16,
    ) -> Outcome<SmallVec<[(Type, usize); 4]>> {
        let (mut next, mut plain) = (0, SmallVec::new());
        let mismatch =
            |parameter, argument: &Expr| Err(TemplateProblem::Mismatch { parameter, argument: argument.ty }.into());
        for (index, p) in ty.parameters.into_iter().enumerate() {
            match (p.kind(), arguments.get(next)) {
                (TypeKind::Expansion(_), _) if index + 1 < ty.parameters.len() => continue,
                (TypeKind::Expansion(pattern), _) => {
                    let rest = &arguments[next..];
                    let each = |this: &mut Self, at: usize| {
                        Ok(this.call_argument(pattern, &rest[at], forwarding)?.then_some(false))
                    };
                    return match (self.pack(TemplateArg::Type(pattern), rest.len(), each)?, rest.first()) {
                        (true, _) => Ok(plain),
                        (false, Some(first)) => mismatch(p, first),
                        (false, None) => Err(TemplateProblem::ArgumentCount { found: arguments.len() }.into()),
                    };
                }
                (_, None) if index < required => {
                    return Err(TemplateProblem::ArgumentCount { found: arguments.len() }.into());
                }
                (_, None) => break,
                (_, Some(_)) if !p.is_dependent() => plain.push((p, next)),
                (_, Some(argument)) if !self.call_argument(p, argument, forwarding)? => return mismatch(p, argument),
                _ => {}
            }
            next += 1;
        }
        if next < arguments.len() && !ty.variadic && !ty.parameters.iter().any(|it| it.is_expansion()) {
            return Err(TemplateProblem::ArgumentCount { found: arguments.len() }.into());
        }
        Ok(plain)
    }
}

/// A function template with its explicit arguments substituted.
struct Prepared<'db> {
    template: Function,
    parameters: &'db TemplateParameters,
    explicit: ArgVec,
    signature: &'db Signature,
}

fn prepare<'db>(db: &'db Db, template: Function, written: Option<&[WrittenArg]>) -> Outcome<Prepared<'db>> {
    let owner = Templated::of(template).ok_or_else(Failure::silent)?;
    let all = parameters(db, owner)?;
    let explicit = match written {
        None | Some([]) => ArgVec::new(),
        Some(written) => Checker::probe(db)
            .convert_arguments_for(owner, all, written)?
            .ok_or(TemplateProblem::TooManyArguments {})?,
    };
    if explicit.is_empty() {
        return Ok(Prepared { template, parameters: all, explicit, signature: decl::signature(db, template)? });
    }
    // Deduction may extend a pack whose first elements are given. [temp.arg.explicit]
    let partly = |(index, own): (usize, TemplateArg)| match (explicit.get(index), own) {
        (Some(&TemplateArg::Pack(first)), TemplateArg::Pack(rest)) => {
            TemplateArg::Pack(first.into_iter().chain(rest).collect())
        }
        // Values would deduce the given elements of their pack of types again, so they do not deduce it.
        (None, TemplateArg::Pack(_))
            if let super::Sort::Value(ty) = all.infos[index].sort
                && matches!(ty.kind(), TypeKind::Parameter(of) if of.is_pack && usize::from(of.index) < explicit.len()) =>
        {
            TemplateArg::Pack(List::new(&[TemplateArg::Parameter(all.parameter(index), Type::DEPENDENT).expansion()]))
        }
        (given, _) => given.copied().unwrap_or(own),
    };
    let args: Args = all.identity.into_iter().enumerate().map(partly).collect();
    if !args.iter().any(|arg| arg.is_dependent()) {
        specialize(db, template, args).clone()?;
    }
    Ok(Prepared { template, parameters: all, explicit, signature: decl::signature(db, template.specialization(args))? })
}

query!(
    /// The specialization for what was deduced, with its constraints satisfied.
    pub(super) fn specialize(template: Function, deduced: Args) -> Outcome<Function> = compute_specialization
);

fn compute_specialization(db: &Db, template: Function, deduced: Args) -> Outcome<Function> {
    let function =
        template.specialization(finish_deduction(db, Templated::of(template).ok_or_else(Failure::silent)?, deduced)?);
    check_function_constraints(db, function)?;
    Ok(function)
}

impl Prepared<'_> {
    fn specialize(&self, deducer: &Deducer<'_>) -> Outcome<Function> {
        specialize(deducer.db, self.template, deducer.result(self.parameters, &self.explicit)).clone()
    }
}

/// The specialization for a call, with its constraints satisfied and its signature substituted. `arguments` start
/// with the object for an explicit object member function, and only then. A soft failure says why there is none.
pub(crate) fn deduce_call(
    db: &Db,
    template: Function,
    explicit: Option<&[WrittenArg]>,
    arguments: &[Expr],
) -> Outcome<Function> {
    let prepared = prepare(db, template, explicit)?;
    let mut deducer = Deducer::new(db);
    let plain =
        deducer.call(prepared.signature.ty, prepared.signature.required, arguments, prepared.parameters.outer.level)?;
    let check_plain = |involves_class: bool| {
        for &(parameter, index) in &plain {
            let argument = &arguments[index];
            let has_class =
                parameter.without_reference().is_class() || argument.ty.is_class() || argument.ty.is_pseudo();
            if has_class == involves_class && !convert::is_convertible(db, argument, parameter)? {
                return Err(TemplateProblem::NotConvertible { argument: argument.ty, parameter }.into());
            }
        }
        Ok::<_, Failure>(())
    };
    // Conversions that instantiate nothing come before the constraints, and the others after. [temp.deduct.general]
    check_plain(false)?;
    let function = prepared.specialize(&deducer)?;
    check_plain(true)?;
    decl::signature(db, function).map(|_| function)
}

/// The specialization of a conversion function template that gives a `to`, which may be a reference. [temp.deduct.conv]
pub(crate) fn deduce_conversion(db: &Db, template: Function, to: Type) -> Outcome<Function> {
    let prepared = prepare(db, template, None)?;
    let (result, mut leeway) = (prepared.signature.ty.result, Leeway::INVERSE_QUALIFICATION | Leeway::NOEXCEPT);
    let (p, a) = match (to.is_reference(), result.is_reference()) {
        (true, true) => (result.without_reference(), to.without_reference()),
        (true, false) => (result.unqualified(), to.without_reference().unqualified()),
        (false, _) => (result.without_reference().decayed(), to.unqualified()),
    };
    leeway.set(Leeway::LESS_CV, to.is_reference());
    let mut deducer = Deducer::new(db);
    if !deducer.types(p, a, leeway)? {
        return Err(TemplateProblem::Mismatch { parameter: result, argument: to }.into());
    }
    let function = prepared.specialize(&deducer)?;
    decl::signature(db, function).map(|_| function)
}

/// The specialization whose function type is `target`, give or take `noexcept`. [temp.deduct.funcaddr]
pub(crate) fn deduce_address(
    db: &Db,
    template: Function,
    explicit: Option<&[WrittenArg]>,
    target: Option<Type>,
) -> Outcome<Function> {
    let prepared = prepare(db, template, explicit)?;
    let mismatch = |argument| TemplateProblem::Mismatch {
        parameter: Type::new(TypeKind::Function(prepared.signature.ty)),
        argument,
    };
    let mut deducer = Deducer::new(db);
    let Some(target) = target else {
        let function = prepared.specialize(&deducer)?;
        return decl::signature(db, function).map(|_| function);
    };
    let wanted = target.function().ok_or_else(|| mismatch(target))?;
    if !deducer.functions(prepared.signature.ty, wanted, Leeway::NOEXCEPT)? {
        return Err(mismatch(target).into());
    }
    let function = prepared.specialize(&deducer)?;
    let actual = decl::signature(db, function)?.ty;
    let same_result = actual.result == wanted.result
        || actual.result.has_placeholder() && decl::return_type(db, function)? == wanted.result;
    if same_result && actual.parameters == wanted.parameters { Ok(function) } else { Err(mismatch(target).into()) }
}

/// What a template parameter would be deduced as, were the parameter type that `pattern` makes of it given `from`.
pub(crate) fn deduce_invented(db: &Db, pattern: impl FnOnce(Type) -> Type, from: &Expr) -> Outcome<Option<Type>> {
    let invented = Parameter { level: 0, index: 0, is_pack: false };
    let mut deducer = Deducer::new(db);
    let matches = deducer.call_argument(pattern(Type::new(TypeKind::Parameter(invented))), from, invented.level)?;
    Ok(deducer.get(invented).and_then(TemplateArg::as_type).filter(|_| matches))
}
