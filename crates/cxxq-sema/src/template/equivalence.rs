//! When two dependent constructs, or two template heads, are equivalent. [temp.over.link]

use std::hash::{Hash, Hasher};

use cxxq_syntax::TokenKind;
use cxxq_syntax::hir::TemplateParameterKind;

use super::{Sort, Templated, head_checker, parameters};
use crate::decl;
use crate::lookup::Found;
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strictness {
    Exact,
    /// Any two dependent expressions count as equivalent.
    Lenient,
}

impl Strictness {
    pub(crate) fn same_type(self, a: Type, b: Type) -> bool {
        use TypeKind::*;
        if a == b || self == Self::Exact || !a.is_dependent() || !b.is_dependent() || a.cv() != b.cv() {
            return a == b;
        }
        match (a.kind(), b.kind()) {
            (Opaque(_), _) | (_, Opaque(_)) => true,
            (Pointer(a), Pointer(b))
            | (LvalueReference(a), LvalueReference(b))
            | (RvalueReference(a), RvalueReference(b))
            | (Expansion(a), Expansion(b))
            | (Array(a, _), Array(b, _)) => self.same_type(a, b),
            (Class(a), Class(b)) => {
                a.tag == b.tag && self.same_args(a.args.unwrap_or_default(), b.args.unwrap_or_default())
            }
            (Applied(a, x), Applied(b, y)) => a == b && self.same_args(x, y),
            (DependentMember { qualifier: a, name: x, .. }, DependentMember { qualifier: b, name: y, .. }) => {
                x == y && self.same_type(a, b)
            }
            _ => false,
        }
    }

    pub(crate) fn same_args(self, a: Args, b: Args) -> bool {
        let same = |(&a, &b): (&TemplateArg, &TemplateArg)| match (a.pattern(), b.pattern()) {
            (TemplateArg::Type(a), TemplateArg::Type(b)) => self.same_type(a, b),
            (TemplateArg::Pack(a), TemplateArg::Pack(b)) => self.same_args(a, b),
            (TemplateArg::Parameter(a, _), TemplateArg::Parameter(b, _)) => a == b,
            (TemplateArg::Opaque(_), TemplateArg::Opaque(_)) if self == Self::Lenient => true,
            (a, b) => a == b,
        };
        a == b || a.len() == b.len() && a.iter().zip(b.iter()).all(same)
    }
}

impl Checker<'_> {
    /// Hashes the tokens at `span`, with each parameter's name replaced by what it stands for.
    pub(crate) fn fingerprint(&self, span: Span) -> Outcome<Fingerprint> {
        let tokens = self.source_tokens()?.get(span.range()).unwrap_or_default();
        let mut hasher = rustc_hash::FxHasher::default();
        let mut previous = TokenKind::End;
        for token in tokens {
            let is_member = matches!(previous, TokenKind::Dot | TokenKind::Arrow | TokenKind::ColonColon);
            match (token.kind == TokenKind::Identifier && !is_member).then(|| self.lookup_local(token.text)) {
                Some(Found::Argument(TemplateArg::Parameter(parameter, _))) => parameter.hash(&mut hasher),
                Some(Found::Argument(arg)) => arg.hash(&mut hasher),
                Some(Found::Element { current, .. }) => (*current).hash(&mut hasher),
                Some(Found::Local(local, _)) => local.ty.hash(&mut hasher),
                Some(Found::LocalPack { elements, .. }) => elements.iter().for_each(|local| local.ty.hash(&mut hasher)),
                _ if token.kind.text().is_some() => token.kind.hash(&mut hasher),
                _ => token.text.hash(&mut hasher),
            }
            previous = token.kind;
        }
        Ok(Fingerprint(hasher.finish()))
    }

    /// What stands for a value-dependent expression, written at `span`, inside a type.
    pub(crate) fn dependent_value(&self, expr: &Expr, span: Span) -> Outcome<TemplateArg> {
        match &expr.kind {
            ExprKind::TemplateParameter(arg) => Ok(*arg),
            ExprKind::Paren(inner) | ExprKind::Convert(_, inner) => self.dependent_value(inner, span),
            _ => self.fingerprint(span).map(TemplateArg::Opaque),
        }
    }

    /// Of the constraints in a template head, whose parameters are bound here.
    pub(crate) fn constraint_fingerprint(&self, head: &hir::TemplateHead) -> Outcome<Fingerprint> {
        self.constraints_fingerprint(super::HeadSyntax::of(head))
    }

    fn constraints_fingerprint(&self, syntax: super::HeadSyntax<'_>) -> Outcome<Fingerprint> {
        let mut hasher = rustc_hash::FxHasher::default();
        for (index, path) in syntax.type_constraints() {
            (index, self.fingerprint(Span { start: path.last.at, end: path.span.end })?).hash(&mut hasher);
        }
        if let Some(requires) = syntax.requires() {
            self.fingerprint(requires.span)?.hash(&mut hasher);
        }
        Ok(Fingerprint(hasher.finish()))
    }
}

pub(crate) fn head_fingerprint(db: &Db, owner: Templated) -> Outcome<Fingerprint> {
    let (checker, syntax) = head_checker(db, owner)?;
    Checker { env: parameters(db, owner)?.env_with(None), ..checker }.constraints_fingerprint(syntax)
}

pub(crate) fn trailing_fingerprint(db: &Db, function: Function) -> Outcome<Option<Fingerprint>> {
    let checked = decl::check_function(db, function, |checker, syntax| {
        checker.enter_function(syntax)?;
        syntax.requires().map(|requires| checker.fingerprint(requires.span)).transpose()
    });
    checked.result
}

query!(
    /// The type of each non-type parameter, and `void` for each other.
    pub(crate) fn value_parameter_types(owner: Templated) -> Outcome<Vec<Type>> = compute_value_parameter_types
);

fn compute_value_parameter_types(db: &Db, owner: Templated) -> Outcome<Vec<Type>> {
    let (checker, syntax) = head_checker(db, owner)?;
    let mut checker = Checker { env: parameters(db, owner)?.env_with(None), ..checker };
    let type_of = |parameter: &hir::TemplateParameter| match &parameter.kind {
        TemplateParameterKind::Value(value)
            if value.declarator.pack.as_ref().is_some_and(|packs| {
                checker.mentions_pack(packs)
                    && parameter.name.is_none_or(|name| packs.0.iter().any(|&it| it != name.text))
            }) =>
        {
            Ok(Type::DEPENDENT)
        }
        TemplateParameterKind::Value(value) => checker.value_parameter_type(value),
        _ => Ok(Type::VOID),
    };
    syntax.written().iter().map(type_of).collect()
}

/// Whether the parameters are of the same kinds and types.
pub(crate) fn parameters_match(db: &Db, a: Templated, b: Templated, strictness: Strictness) -> Outcome<bool> {
    let (first, second) = (&parameters(db, a)?.infos, &parameters(db, b)?.infos);
    let same_kind = |(a, b): (&super::ParameterInfo, &super::ParameterInfo)| {
        a.is_pack == b.is_pack && std::mem::discriminant(&a.sort) == std::mem::discriminant(&b.sort)
    };
    if first.len() != second.len() || !first.iter().zip(second).all(same_kind) {
        return Ok(false);
    }
    if !first.iter().any(|info| matches!(info.sort, Sort::Value(_))) {
        return Ok(true);
    }
    let (first, second) = (value_parameter_types(db, a).as_ref()?, value_parameter_types(db, b).as_ref()?);
    Ok(first.iter().zip(second).all(|(&a, &b)| strictness.same_type(a, b)))
}

pub(crate) fn heads_match(db: &Db, a: Templated, b: Templated, strictness: Strictness) -> Outcome<bool> {
    let is_constrained = parameters(db, a)?.is_constrained;
    Ok(is_constrained == parameters(db, b)?.is_constrained
        && parameters_match(db, a, b, strictness)?
        && (!is_constrained
            || strictness == Strictness::Lenient
            || head_fingerprint(db, a)? == head_fingerprint(db, b)?))
}
