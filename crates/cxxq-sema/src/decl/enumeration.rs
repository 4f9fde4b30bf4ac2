//! Enumerations: their underlying types and the values of their enumerators. [dcl.enum]

use cxxq_outline::ItemParent;
use cxxq_syntax::TokenKind;
use cxxq_syntax::hir::{Attribute, TypeSpecifier};
use rustc_hash::FxHashMap;

use super::{DeclarationProblem, check_head, declarations_inside, declarations_outside, item};
use crate::lookup::Found;
use crate::prelude::*;
use crate::query::{Progress, Progressing, advance, progress};
use crate::{consteval, convert};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct EnumInfo {
    pub underlying: Type,
    pub is_fixed: bool,
    /// What an unscoped one promotes to. [conv.prom]
    pub promoted: Type,
    /// The values of the enumeration.
    pub values: IntegerFormat,
}

/// The enumeration that the item of `decl` declares.
pub(crate) fn declared_enum(db: &Db, decl: Decl) -> Enum {
    let item = item(db, decl.item).ok();
    let entry = item.and_then(|item| item.entries.iter().find(|entry| entry.kind == EntryKind::Enum));
    let name = entry.and_then(|entry| if let Some(Name::Identifier(name)) = entry.name { Some(name) } else { None });
    let after_key = item.and_then(|item| item.head.iter().skip_while(|token| token.kind != TokenKind::EnumKw).nth(1));
    let scoped = after_key.is_some_and(|token| matches!(token.kind, TokenKind::ClassKw | TokenKind::StructKw));
    let tag = match name {
        Some(name) if !matches!(decl.item.parent, ItemParent::Local(_)) => Tag::Named(name),
        _ => Tag::Item(decl.item, name),
    };
    Enum::intern(EnumData { scope: decl.scope, tag, scoped })
}

query!(
    /// Its definition, or else its first declaration.
    pub(crate) fn enum_declaration(owner: Enum) -> Outcome<Decl> = compute_declaration
);

fn compute_declaration(db: &Db, owner: Enum) -> Outcome<Decl> {
    let is_definition = |decl: &Decl| {
        item(db, decl.item).is_ok_and(|item| item.head.iter().any(|token| token.kind == TokenKind::LBrace))
    };
    let found = match owner.tag {
        Tag::Item(id, _) => item(db, id)?
            .entries
            .iter()
            .find(|entry| entry.kind == EntryKind::Enum)
            .map(|entry| Decl::new(owner.scope, entry)),
        tag => {
            let name = Name::Identifier(tag.name().unwrap_or(sym::EMPTY));
            let inside: Vec<_> = declarations_inside(db, owner.scope, name, EntryKind::Enum)?.collect();
            match inside.iter().copied().find(is_definition) {
                None => declarations_outside(db, owner.scope, name)?
                    .into_iter()
                    .find(|it| it.kind == EntryKind::Enum)
                    .or(inside.first().copied()),
                definition => definition,
            }
        }
    };
    found.ok_or_else(Failure::silent)
}

pub(crate) fn enum_specifier(db: &Db, decl: Decl) -> Outcome<&hir::EnumSpecifier> {
    super::type_specifier_of(
        db,
        decl,
        |it| if let TypeSpecifier::Enum(specifier) = it { Some(&**specifier) } else { None },
    )
}

fn enumerator_syntax(db: &Db, owner: Enum) -> Outcome<(Decl, &[hir::Enumerator])> {
    let decl = enum_declaration(db, owner).clone()?;
    Ok((decl, enum_specifier(db, decl)?.enumerators.as_deref().unwrap_or_default()))
}

query!(fn enumerator_slots(owner: Enum) -> Outcome<FxHashMap<Symbol, Slot>> = |db, owner| {
    Ok(enumerator_syntax(db, owner)?.1.iter().zip(0..).map(|(it, slot)| (it.name.text, Slot(slot))).collect())
});

pub(crate) fn enumerator_named(db: &Db, owner: Enum, name: Name) -> Option<Enumerator> {
    let Name::Identifier(name) = name else { return None };
    enumerator_slots(db, owner).as_ref().ok()?.get(&name).map(|&slot| Enumerator { owner, slot })
}

/// Each enumerator with its name.
pub(crate) fn enumerators_of(db: &Db, owner: Enum) -> Outcome<impl Iterator<Item = (Symbol, Enumerator)>> {
    Ok(enumerator_syntax(db, owner)?
        .1
        .iter()
        .zip(0..)
        .map(move |(it, slot)| (it.name.text, Enumerator { owner, slot: Slot(slot) })))
}

pub(crate) fn enumerator_site(db: &Db, enumerator: Enumerator) -> Option<Site> {
    let (decl, all) = enumerator_syntax(db, enumerator.owner).ok()?;
    Some(Site { span: all.get(enumerator.slot.0 as usize)?.name.at.into(), ..decl.site() })
}

query!(
    /// The fixed underlying type that one declaration gives.
    pub(crate) fn fixed_type(decl: Decl) -> Checked<Option<Type>> = compute_fixed_type
);

fn compute_fixed_type(db: &Db, decl: Decl) -> Checked<Option<Type>> {
    check_head(db, decl, None, |checker, _| {
        let specifier = enum_specifier(db, decl)?;
        let Some(underlying) = &specifier.underlying else { return Ok(specifier.scoped.then_some(Type::INT)) };
        let ty = checker.type_id(underlying)?.unqualified();
        if !ty.is_integral() && !ty.is_dependent() {
            return checker.fail(DeclarationProblem::UnderlyingType { ty }, underlying.span);
        }
        Ok(Some(ty))
    })
}

fn fixed_type_of(db: &Db, owner: Enum) -> Outcome<Option<Type>> {
    fixed_type(db, enum_declaration(db, owner).clone()?).required(Need::Enum(owner)).copied()
}

/// The type that an enumerator has before the closing brace, and its value. `Type::DEPENDENT` if it is unknown.
type Value = (Type, i128);

query!(pub(crate) fn enumerator_values(owner: Enum) -> Checked<Vec<Value>> = compute_values);

fn compute_values(db: &Db, owner: Enum) -> Checked<Vec<Value>> {
    let (decl, enumerators) = match enumerator_syntax(db, owner) {
        Ok(syntax) => syntax,
        Err(failure) => return Err(failure).into(),
    };
    check_head(db, decl, None, |checker, _| {
        let fixed = fixed_type_of(db, owner)?;
        let _progressing = Progressing::start(db, Progress::Enumerators(owner, Vec::new()));
        let mut names = rustc_hash::FxHashSet::default();
        let mut values: Vec<Value> = Vec::with_capacity(enumerators.len());
        for (slot, enumerator) in (0..).zip(enumerators) {
            checker.horizon = enumerator.name.at;
            let value = checker.at(enumerator.name.at, |this| match &enumerator.value {
                Some(value) => this.enumerator_initializer(value, fixed),
                None => successor(db, values.last().copied(), fixed),
            });
            // One mistake in the user's own enumeration should not spoil the other enumerators.
            let value = match value {
                Err(failure) if !checker.is_instantiating() && checker.in_user_code() => {
                    checker.report.diagnostics.push(failure);
                    (fixed.unwrap_or(Type::INT), 0)
                }
                value => value?,
            };
            values.push(value);
            if owner.scoped && !names.insert(enumerator.name.text) {
                let name = Name::Identifier(enumerator.name.text);
                checker.complain(DeclarationProblem::Redeclaration { name }, enumerator.name.at);
            }
            advance(db, |it| {
                if let Progress::Enumerators(_, so_far) = it {
                    so_far.push(value)
                }
            });
            if owner.scoped || matches!(owner.scope, Scope::Block(_)) {
                checker.bind(enumerator.name.text, Found::Enumerator(Enumerator { owner, slot: Slot(slot) }));
            }
        }
        Ok(values)
    })
}

impl Checker<'_> {
    fn enumerator_initializer(&mut self, syntax: &hir::Expr, fixed: Option<Type>) -> Outcome<Value> {
        let expr = self.expr(syntax)?;
        if expr.value_dependent || fixed.is_some_and(Type::is_dependent) {
            return Ok((Type::DEPENDENT, 0));
        }
        let expr = match fixed {
            Some(ty) => self.converted_constant(expr, ty)?,
            None => self.contextually_converted(expr, "an integer", |ty| ty.is_integral() || ty.is_unscoped_enum())?,
        };
        self.check_integral_constant_form(&expr)?;
        self.record(&expr);
        let value = self
            .at(syntax.span, |this| consteval::evaluate(this.db, &expr, this.source))?
            .as_integer()
            .unwrap_or_default();
        Ok((
            expr.ty.enumeration().map_or(Ok(expr.ty), |other| enum_info(self.db, other).map(|it| it.underlying))?,
            value,
        ))
    }
}

fn holds(db: &Db, ty: Type, value: i128) -> bool {
    ty.integer_format(&db.target).is_some_and(|format| format.holds(value, IntegerFormat { width: 128, signed: true }))
}

fn successor(db: &Db, previous: Option<Value>, fixed: Option<Type>) -> Outcome<Value> {
    let Some((ty, previous)) = previous else { return Ok((fixed.unwrap_or(Type::INT), 0)) };
    let value = previous.wrapping_add(1);
    if ty.is_dependent() || holds(db, ty, value) {
        return Ok((ty, value));
    }
    let wider = Type::WIDE_INTEGERS.into_iter().find(|&it| fixed.is_none() && holds(db, it, value));
    Ok((wider.ok_or(DeclarationProblem::EnumeratorOverflow { ty })?, value))
}

/// The type and value of an enumerator; inside its own enumeration, the type is not yet the enumeration.
pub(crate) fn enumerator_value(db: &Db, Enumerator { owner, slot }: Enumerator) -> Outcome<Value> {
    let so_far = progress(db, |it| match it {
        Progress::Enumerators(unfinished, values) if *unfinished == owner => values.get(slot.0 as usize).copied(),
        _ => None,
    });
    match so_far {
        Some(value) => Ok(value),
        None => finished_value(db, Enumerator { owner, slot }).clone(),
    }
}

query!(fn finished_value(enumerator: Enumerator) -> Outcome<Value> = |db, Enumerator { owner, slot }| {
    let values = enumerator_values(db, owner).required(Need::Enum(owner))?;
    Ok((owner.ty(), values.get(slot.0 as usize).ok_or_else(Failure::silent)?.1))
});

pub(crate) fn enum_info(db: &Db, enumeration: Enum) -> Outcome<EnumInfo> {
    memoized_info(db, enumeration).clone()
}

query!(fn memoized_info(owner: Enum) -> Outcome<EnumInfo> = compute_info);

fn compute_info(db: &Db, owner: Enum) -> Outcome<EnumInfo> {
    if let Some(underlying) = fixed_type_of(db, owner)? {
        let values = underlying.integer_format(&db.target).unwrap_or(IntegerFormat { width: 128, signed: true });
        return Ok(EnumInfo { underlying, is_fixed: true, promoted: convert::promoted_type(db, underlying)?, values });
    }
    let values = enumerator_values(db, owner).required(Need::Enum(owner))?.iter().map(|&(_, value)| value);
    let (least, greatest) = values.fold((0, 0), |(least, greatest), value| (value.min(least), value.max(greatest)));
    let fits = |ty: &Type| holds(db, *ty, least) && holds(db, *ty, greatest);
    let signed = least < 0;
    let packed = enum_specifier(db, enum_declaration(db, owner).clone()?)?.attributes.contains(&Attribute::Packed);
    let mut candidates = Type::NARROW_INTEGERS.into_iter().filter(|_| packed).chain(Type::WIDE_INTEGERS).filter(fits);
    let underlying = candidates
        .find(|ty| ty.integer_format(&db.target).is_some_and(|it| it.signed == signed))
        .unwrap_or(Type::INT128);
    let width = (128 - (greatest | (!least).max(0)).leading_zeros() + u32::from(signed)).max(1);
    let promoted = Type::WIDE_INTEGERS.into_iter().find(fits).unwrap_or(underlying);
    Ok(EnumInfo { underlying, is_fixed: false, promoted, values: IntegerFormat { width, signed } })
}
