//! Deduces template arguments by matching a pattern `P` with an actual type `A`. [temp.deduct.type]
//!
//! Every parameter in `P` can be deduced. Those in `A`, during partial ordering, are just unique types and values.

use super::deduced_context::{Expansions, any_deducible};
use super::{ArgVec, TemplateParameters};
use crate::class;
use crate::prelude::*;

bitflags::bitflags! {
    /// How the deduced `A` may differ from the actual one. [temp.deduct.call], [temp.deduct.conv]
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(super) struct Leeway: u8 {
        /// It may be more qualified at this level.
        const MORE_CV = 1;
        /// It may be more qualified below each pointer.
        const QUALIFICATION = 1 << 1;
        /// The same two, with the actual type the more qualified.
        const LESS_CV = 1 << 2;
        const INVERSE_QUALIFICATION = 1 << 3;
        /// It may be a base, here or below one pointer.
        const BASE = 1 << 4;
        const BASE_OF_POINTEE = 1 << 5;
        const NOEXCEPT = 1 << 6;
    }
}

/// A type may name a part of itself many times, and so be exponentially larger than the code that forms it.
const LIST_LIMIT: u32 = 1 << 22;

const EXACT: Leeway = Leeway::empty();

/// The type of a value that comes from an array bound, and so fits a parameter of any integral type.
pub(super) const ANY_INTEGER: Type = Type::VOID;

/// Stands for an argument that is neither given nor deduced.
pub(super) const MISSING: TemplateArg = TemplateArg::Opaque(Fingerprint(u64::MAX));

/// What has been deduced so far. After a mismatch it may hold part of that attempt too.
#[derive(Clone)]
pub(super) struct Deducer<'db> {
    pub db: &'db Db,
    deduced: SmallVec<[(Parameter, TemplateArg); 6]>,
    /// Part of a pattern was a non-deduced context, so only substitution can tell whether it matches.
    pub skipped: bool,
    /// A template matched a template template parameter only by means of its default arguments.
    pub used_defaults: bool,
    lists_matched: u32,
}

pub(super) fn type_as_arg(ty: Type) -> TemplateArg {
    if let TypeKind::Expansion(pattern) = ty.kind() {
        TemplateArg::Type(pattern).expansion()
    } else {
        TemplateArg::Type(ty)
    }
}

/// The argument that two deductions of one parameter agree on.
fn agreed(old: TemplateArg, new: TemplateArg) -> Option<TemplateArg> {
    match (old, new) {
        (TemplateArg::Value(a, x), TemplateArg::Value(b, y)) if x == y && (a == ANY_INTEGER || b == ANY_INTEGER) => {
            Some(if a == ANY_INTEGER { new } else { old })
        }
        (TemplateArg::Pack(a), TemplateArg::Pack(b)) if a != b && a.len() == b.len() => {
            a.into_iter().zip(b).map(|(a, b)| agreed(a, b)).collect::<Option<Args>>().map(TemplateArg::Pack)
        }
        _ => (old == new).then_some(old),
    }
}

impl<'db> Deducer<'db> {
    pub(super) fn new(db: &'db Db) -> Self {
        Self { db, deduced: SmallVec::new(), skipped: false, used_defaults: false, lists_matched: 0 }
    }

    pub(super) fn get(&self, parameter: Parameter) -> Option<TemplateArg> {
        self.deduced.iter().find(|(it, _)| *it == parameter).map(|&(_, arg)| arg)
    }

    pub(super) fn bind(&mut self, parameter: Parameter, arg: TemplateArg) -> bool {
        match self.deduced.iter_mut().find(|(it, _)| *it == parameter) {
            Some((_, old)) => agreed(*old, arg).map(|both| *old = both).is_some(),
            None => {
                self.deduced.push((parameter, arg));
                true
            }
        }
    }

    /// Adds what another deduction found.
    pub(super) fn merge(&mut self, other: Self) -> bool {
        self.skipped |= other.skipped;
        self.used_defaults |= other.used_defaults;
        other.deduced.into_iter().all(|(parameter, arg)| self.bind(parameter, arg))
    }

    pub(super) fn has_same_result(&self, other: &Self) -> bool {
        self.deduced == other.deduced
    }

    fn skip(&mut self) -> Outcome<bool> {
        self.skipped = true;
        Ok(true)
    }

    /// Whether `p` can be made `a`, give or take the `leeway`. What that takes is added to what is deduced.
    pub(super) fn types(&mut self, p: Type, a: Type, leeway: Leeway) -> Outcome<bool> {
        use TypeKind::*;
        if p == a && !p.is_dependent() {
            return Ok(true);
        }
        match p.kind() {
            Parameter(parameter) => {
                let fits = a.cv().contains(p.cv()) || leeway.contains(Leeway::MORE_CV);
                let deduced =
                    if leeway.contains(Leeway::LESS_CV) && a.is_array() { a } else { a.with_cv(a.cv() - p.cv()) };
                return Ok(fits && !a.is_pseudo() && self.bind(parameter, TemplateArg::Type(deduced)));
            }
            DependentMember { .. } | Opaque(_) | Placeholder(_) | Pseudo(_) => return self.skip(),
            Applied(TemplateName::Alias(_) | TemplateName::Builtin(_) | TemplateName::Dependent(_), _) => {
                return self.skip();
            }
            Class(class) if class.scope.is_dependent() => return self.skip(),
            Enum(_) if p.is_dependent() => return self.skip(),
            _ => {}
        }
        let cv_fits = p.cv() == a.cv()
            || leeway.contains(Leeway::MORE_CV) && p.cv().contains(a.cv())
            || leeway.contains(Leeway::LESS_CV) && a.cv().contains(p.cv());
        if !cv_fits && !p.is_array() {
            return Ok(false);
        }
        let mut below = leeway & (Leeway::QUALIFICATION | Leeway::INVERSE_QUALIFICATION | Leeway::NOEXCEPT);
        below.set(Leeway::MORE_CV, leeway.contains(Leeway::QUALIFICATION));
        below.set(Leeway::LESS_CV, leeway.contains(Leeway::INVERSE_QUALIFICATION));
        match (p.kind(), a.kind()) {
            (Pointer(p), Pointer(a)) => {
                self.types(p, a, if leeway.contains(Leeway::BASE_OF_POINTEE) { below | Leeway::BASE } else { below })
            }
            (LvalueReference(p), LvalueReference(a))
            | (RvalueReference(p), RvalueReference(a))
            | (Complex(p), Complex(a))
            | (Atomic(p), Atomic(a)) => self.types(p, a, EXACT),
            (Vector(p, 0), Vector(a, n)) => {
                self.types(p, if n == 0 { a } else { a.array(Bound::Known(n.into())) }, EXACT)
            }
            (MemberPointer { class: c, member: p }, MemberPointer { class: d, member: a }) => {
                Ok(self.types(p, a, below)? && self.types(c, d, EXACT)?)
            }
            (Array(p, m), Array(a, n)) => {
                Ok(self.types(p, a, leeway - Leeway::BASE - Leeway::BASE_OF_POINTEE)? && self.bounds(m, n, leeway)?)
            }
            (Function(p), Function(a)) => self.functions(p, a, leeway),
            (Class(_) | Applied(..), Class(actual)) if p.is_dependent() && leeway.contains(Leeway::BASE) => {
                self.class_or_base(p, actual)
            }
            (Class(_) | Applied(..), Class(_) | Applied(..)) if p.is_dependent() => self.specializations(p, a),
            _ => Ok(p.unqualified() == a.unqualified()),
        }
    }

    pub(super) fn bounds(&mut self, p: Bound, a: Bound, leeway: Leeway) -> Outcome<bool> {
        match (p, a) {
            (Bound::Dependent(p), Bound::Known(length)) => {
                self.arguments(*p, TemplateArg::Value(ANY_INTEGER, Constant::integer(length.into())))
            }
            (Bound::Dependent(p), Bound::Dependent(a)) => self.arguments(*p, *a),
            (Bound::Unknown, Bound::Known(_)) => Ok(leeway.contains(Leeway::MORE_CV) && self.db.since(Edition::Cxx20)),
            _ => Ok(p == a),
        }
    }

    pub(super) fn functions(&mut self, p: FunctionType, a: FunctionType, leeway: Leeway) -> Outcome<bool> {
        if (p.variadic, p.cv, p.ref_qualifier) != (a.variadic, a.cv, a.ref_qualifier)
            || !self.types(p.result, a.result, EXACT)?
        {
            return Ok(false);
        }
        let as_args = |function: FunctionType| function.parameters.into_iter().map(type_as_arg).collect::<ArgVec>();
        // A pack before the last parameter is not deduced, and so has only its explicit elements.
        let mut ps = as_args(p);
        let last = ps.pop();
        self.skipped |= ps.iter().any(|it| it.is_expansion());
        ps.retain(|it| !it.is_expansion());
        ps.extend(last);
        let truth = |value| TemplateArg::Value(Type::BOOL, Constant::integer(value));
        Ok(self.lists(&ps, &as_args(a))?
            && match (p.noexcept, a.noexcept) {
                (Noexcept::Dependent(p), Noexcept::Dependent(a)) => self.arguments(*p, *a)?,
                (Noexcept::Dependent(p), a) => self.arguments(*p, truth((a == Noexcept::Yes).into()))?,
                (p, a) => p == a || leeway.contains(Leeway::NOEXCEPT),
            })
    }

    /// A class that does not match may have exactly one base that does, not counting that base's own bases.
    fn class_or_base(&mut self, p: Type, actual: Class) -> Outcome<bool> {
        let wanted = p.class().and_then(Class::template);
        let attempt = |this: &Self, class: Class| {
            if class.args.is_none()
                || wanted.is_some_and(|wanted| (wanted.scope, Tag::Named(wanted.name)) != (class.scope, class.tag))
            {
                return Ok::<_, Failure>(None);
            }
            let mut attempt = this.clone();
            Ok(attempt.specializations(p, class.ty())?.then_some(attempt))
        };
        if let Some(done) = attempt(self, actual)? {
            *self = done;
            return Ok(true);
        }
        let mut matches = SmallVec::<[(Class, Self); 1]>::new();
        for &base in class::all_bases(self.db, actual)? {
            matches.extend(attempt(self, base)?.map(|done| (base, done)));
        }
        let mut nearest = None;
        for (base, done) in &matches {
            if !matches.iter().any(|(other, _)| class::is_derived_from(self.db, *other, *base) == Ok(true))
                && nearest.replace(done).is_some()
            {
                return Ok(false);
            }
        }
        Ok(nearest.cloned().map(|done| *self = done).is_some())
    }

    fn specializations(&mut self, p: Type, a: Type) -> Outcome<bool> {
        let parts = |ty: Type| match ty.kind() {
            TypeKind::Class(class) => Some((TemplateName::Class(class.template()?), class.args?)),
            TypeKind::Applied(template, args) => Some((template, args)),
            _ => None,
        };
        let (Some((pattern, ps)), Some((template, all))) = (parts(p), parts(a)) else { return Ok(false) };
        if !self.arguments(TemplateArg::Template(pattern), TemplateArg::Template(template))? {
            return Ok(false);
        }
        let (ps, mut actual): (ArgVec, ArgVec) = (flattened(ps).collect(), flattened(all).collect());
        let is_short = matches!(p.kind(), TypeKind::Applied(..))
            && ps.len() < actual.len()
            && !ps.iter().any(|it| it.is_expansion());
        if is_short && self.db.since(Edition::Cxx17) && !a.is_dependent() {
            actual.truncate(ps.len());
            let written: Vec<_> = actual.iter().map(|&arg| WrittenArg::Known(arg)).collect();
            self.used_defaults = true;
            if super::apply(self.db, template, &written).sfinae()? != Some(a.unqualified()) {
                return Ok(false);
            }
        }
        self.lists(&ps, &actual)
    }

    /// Lists of template arguments or function parameters, with packs flattened.
    pub(super) fn lists(&mut self, ps: &[TemplateArg], actual: &[TemplateArg]) -> Outcome<bool> {
        self.lists_matched += 1;
        if self.lists_matched > LIST_LIMIT {
            return unsupported("deduction from a type beyond the limit of 4194304 lists of arguments");
        }
        for (index, &p) in ps.iter().enumerate() {
            match (p, actual.get(index)) {
                (TemplateArg::Expansion(_), _) if index + 1 < ps.len() => return self.skip(),
                (TemplateArg::Expansion(pattern), _) => {
                    let rest = &actual[index..];
                    return self.pack(*pattern, rest.len(), |this, at| {
                        Ok(this.arguments(*pattern, rest[at].pattern())?.then_some(rest[at].is_expansion()))
                    });
                }
                (_, Some(&a)) if !a.is_expansion() && self.arguments(p, a)? => {}
                _ => return Ok(false),
            }
        }
        Ok(ps.len() == actual.len())
    }

    /// Deduces the packs of `pattern` from `count` things. `each` matches one, and says if it is itself an expansion.
    pub(super) fn pack(
        &mut self,
        pattern: TemplateArg,
        count: usize,
        mut each: impl FnMut(&mut Self, usize) -> Outcome<Option<bool>>,
    ) -> Outcome<bool> {
        let mut packs = SmallVec::<[Parameter; 2]>::new();
        any_deducible(pattern, Expansions::Skipped, &mut |parameter| {
            if parameter.is_pack && !packs.contains(&parameter) {
                packs.push(parameter);
            }
            false
        });
        self.skipped |= packs.is_empty();
        let earlier: SmallVec<[_; 2]> = packs.iter().map(|&pack| self.take(pack)).collect();
        let mut elements: SmallVec<[ArgVec; 2]> = packs.iter().map(|_| ArgVec::new()).collect();
        for index in 0..count {
            let Some(is_expansion) = each(self, index)? else { return Ok(false) };
            for (&pack, elements) in packs.iter().zip(&mut elements) {
                elements.extend(self.take(pack).map(|arg| if is_expansion { arg.expansion() } else { arg }));
            }
        }
        let mut agrees = true;
        for ((&pack, earlier), elements) in packs.iter().zip(earlier).zip(elements) {
            self.deduced.extend(earlier.map(|earlier| (pack, earlier)));
            agrees &= elements.len() < count || self.bind(pack, TemplateArg::Pack(List::new(&elements)));
        }
        Ok(agrees)
    }

    fn take(&mut self, parameter: Parameter) -> Option<TemplateArg> {
        self.deduced.iter().position(|(it, _)| *it == parameter).map(|index| self.deduced.remove(index).1)
    }

    pub(super) fn arguments(&mut self, p: TemplateArg, a: TemplateArg) -> Outcome<bool> {
        match (p, a) {
            (TemplateArg::Type(p), TemplateArg::Type(a)) => self.types(p, a, EXACT),
            (TemplateArg::Type(_), _) | (_, TemplateArg::Type(_)) => Ok(false),
            (TemplateArg::Template(TemplateName::Parameter(parameter)), TemplateArg::Template(_)) => {
                Ok(self.bind(parameter, a))
            }
            (TemplateArg::Template(template), TemplateArg::Template(_)) if template.is_dependent() => self.skip(),
            (TemplateArg::Template(_), _) | (_, TemplateArg::Template(_)) => Ok(p == a),
            (TemplateArg::Parameter(parameter, ty), _) => {
                if let (TemplateArg::Value(actual, _) | TemplateArg::Parameter(_, actual), TypeKind::Parameter(of)) =
                    (a, ty.kind())
                    && self.db.since(Edition::Cxx17)
                    && self.get(of).is_none()
                    // An array bound fits any integral type, so it must not contradict a pack of types from elsewhere.
                    && !(of.is_pack && actual == ANY_INTEGER)
                    && !actual.has_placeholder()
                {
                    self.bind(of, TemplateArg::Type(if actual == ANY_INTEGER { self.db.size_type() } else { actual }));
                }
                Ok(self.bind(parameter, a))
            }
            (TemplateArg::Opaque(_), _) => self.skip(),
            (TemplateArg::Value(first, x), TemplateArg::Value(second, y)) => {
                self.skipped |= first != second;
                Ok(x == y)
            }
            _ => Ok(false),
        }
    }

    /// One argument for each parameter: an explicit one, a deduced one, or `MISSING`.
    pub(super) fn result(&self, all: &TemplateParameters, explicit: &[TemplateArg]) -> Args {
        let argument = |index| match (explicit.get(index), self.get(all.parameter(index))) {
            (Some(&TemplateArg::Pack(first)), Some(TemplateArg::Pack(rest))) => {
                TemplateArg::Pack(first.into_iter().chain(rest).collect())
            }
            (Some(&arg), _) | (None, Some(arg)) => arg,
            (None, None) => MISSING,
        };
        List::new(&(0..all.infos.len()).map(argument).collect::<ArgVec>())
    }
}
