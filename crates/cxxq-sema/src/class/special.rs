//! Which special member functions a class has, declared or implicit.
//! [special], [class.default.ctor], [class.copy.ctor], [class.copy.assign], [class.dtor]

use SpecialMember::*;

use super::{ClassProblem, bases, class_site, compare, constructed_bases, data_members, declared_functions};
use super::{entries_named, inherited_constructor_bases, is_deleted};
use crate::prelude::*;
use crate::{decl, template};

pub(super) const ASSIGNMENT: Name = Name::Operator(Operator::Eq);

impl SpecialMember {
    pub(super) fn is_constructor(self) -> bool {
        self.name() == Name::Constructor
    }

    pub(super) fn is_assignment(self) -> bool {
        matches!(self, CopyAssignment | MoveAssignment)
    }

    pub(super) fn is_move(self) -> bool {
        matches!(self, MoveConstructor | MoveAssignment)
    }

    /// The copying counterpart of a move, or else itself.
    pub(super) fn copying(self) -> Self {
        match self {
            MoveConstructor => CopyConstructor,
            MoveAssignment => CopyAssignment,
            _ => self,
        }
    }

    pub(super) fn description(self) -> &'static str {
        match self {
            DefaultConstructor => "default constructor",
            CopyConstructor => "copy constructor",
            MoveConstructor => "move constructor",
            CopyAssignment => "copy assignment operator",
            MoveAssignment => "move assignment operator",
            Destructor => "destructor",
        }
    }
}

pub(super) fn implicit(class: Class, kind: SpecialMember) -> Function {
    Function::new(FunctionOrigin::Special(class, kind))
}

/// The parameters that are not the object.
pub(crate) fn non_object_parameters(signature: &Signature) -> &'static [Type] {
    let skipped = usize::from(signature.is(FunctionFlags::EXPLICIT_OBJECT));
    signature.ty.parameters.as_slice().get(skipped..).unwrap_or_default()
}

/// Which special member a function is, by its signature.
pub(crate) fn special_member_kind(db: &Db, function: Function) -> Outcome<Option<SpecialMember>> {
    if let FunctionOrigin::Special(_, kind) = function.origin {
        return Ok(Some(kind));
    }
    match function.name() {
        Name::Destructor => Ok(Some(Destructor)),
        Name::Constructor if is_default_constructor(db, function)? => Ok(Some(DefaultConstructor)),
        Name::Constructor | ASSIGNMENT => copying_kind(db, function),
        _ => Ok(None),
    }
}

fn is_default_constructor(db: &Db, function: Function) -> Outcome<bool> {
    if decl::arity(db, function).is_some_and(|arity| !arity.contains(&0)) {
        return Ok(false);
    }
    Ok(decl::signature(db, function)?.required == 0)
}

/// Whether a declared constructor or assignment operator copies or moves its own class.
fn copying_kind(db: &Db, function: Function) -> Outcome<Option<SpecialMember>> {
    let is_constructor = function.name() == Name::Constructor;
    if function.args.is_some()
        || decl::is_function_template(db, function)
        || is_constructor && decl::arity(db, function).is_some_and(|arity| !arity.contains(&1))
    {
        return Ok(None);
    }
    let signature = decl::signature(db, function)?;
    let is_own = |ty: &&Type| ty.without_reference().class().is_some_and(|it| Some(it) == function.class());
    Ok(match non_object_parameters(signature).first().filter(is_own) {
        Some(first) if !is_constructor => {
            Some(if first.is_rvalue_reference() { MoveAssignment } else { CopyAssignment })
        }
        Some(first) if first.is_reference() && signature.required <= 1 => {
            Some(if first.is_rvalue_reference() { MoveConstructor } else { CopyConstructor })
        }
        _ => None,
    })
}

query! {
    /// The declared constructors or assignment operators that copy or move.
    fn declared_copying(class: Class, name: Name) -> Outcome<Vec<(SpecialMember, Function)>> = |db, class, name| {
        let classified = |function| copying_kind(db, function).map(|kind| Some((kind?, function))).transpose();
        declared_functions(db, class, name)?.into_iter().filter_map(classified).collect()
    }
}

/// The user-declared special members of that kind.
pub(super) fn declared_special(db: &Db, class: Class, kind: SpecialMember) -> Outcome<SmallVec<[Function; 2]>> {
    let mut found = SmallVec::new();
    match kind {
        _ if entries_named(db, class, kind.name())?.is_empty() => {}
        Destructor => found.extend(declared_functions(db, class, Name::Destructor)?),
        DefaultConstructor => {
            for function in declared_functions(db, class, Name::Constructor)? {
                if is_default_constructor(db, function)? {
                    found.push(function);
                }
            }
        }
        _ => {
            let copying = declared_copying(db, class, kind.name()).as_ref()?;
            found.extend(copying.iter().filter(|it| it.0 == kind).map(|it| it.1));
        }
    }
    Ok(found)
}

pub(super) fn declares_any(db: &Db, class: Class, kinds: &[SpecialMember]) -> Outcome<bool> {
    try_any(kinds, |&kind| Ok(!declared_special(db, class, kind)?.is_empty()))
}

pub(super) fn declares_constructor(db: &Db, class: Class) -> Outcome<bool> {
    Ok(entries_named(db, class, Name::Constructor)?.iter().any(|entry| entry.kind == EntryKind::Declarator))
}

/// Whether it is a closure type that cannot be default-constructed or assigned. [expr.prim.lambda.closure]
pub(super) fn is_restricted_closure(db: &Db, class: Class) -> bool {
    class.is_closure() && (!db.since(Edition::Cxx20) || decl::has_lambda_capture(db, class))
}

pub(super) fn is_implicitly_declared(db: &Db, class: Class, kind: SpecialMember) -> Outcome<bool> {
    Ok(match kind {
        DefaultConstructor | MoveAssignment if is_restricted_closure(db, class) => false,
        DefaultConstructor => !declares_constructor(db, class)?,
        CopyConstructor | CopyAssignment | Destructor => !declares_any(db, class, &[kind])?,
        MoveConstructor | MoveAssignment => {
            let others = [Destructor, CopyConstructor, MoveConstructor, CopyAssignment, MoveAssignment];
            db.since(Edition::Cxx11) && !declares_any(db, class, &others)?
        }
    })
}

/// The implicitly declared members of that name: constructors, `operator=`, the destructor, `operator==`, and a
/// closure's call operator and conversion function.
pub(crate) fn implicit_members(db: &Db, class: Class, name: Name) -> Outcome<Vec<Function>> {
    let kinds: &[SpecialMember] = match name {
        Name::Constructor => &[DefaultConstructor, CopyConstructor, MoveConstructor],
        ASSIGNMENT => &[CopyAssignment, MoveAssignment],
        Name::Destructor => &[Destructor],
        Name::Operator(Operator::EqEq) => return compare::implicit_equalities(db, class, compare::Among::Members),
        Name::Operator(Operator::Call) if class.is_closure() => {
            return Ok(vec![Function::new(FunctionOrigin::Lambda(class))]);
        }
        Name::Conversion if class.is_closure() && decl::has_lambda_conversion(db, class) => {
            return Ok(vec![Function::new(FunctionOrigin::LambdaConversion(class))]);
        }
        _ => &[],
    };
    let mut found = Vec::new();
    for &kind in kinds {
        if is_implicitly_declared(db, class, kind)? {
            found.push(implicit(class, kind));
        }
    }
    Ok(found)
}

/// The friends that are implicitly declared under that name.
pub(crate) fn implicit_friends(db: &Db, class: Class, name: Name) -> Outcome<Vec<Function>> {
    if name == Name::Operator(Operator::EqEq) {
        compare::implicit_equalities(db, class, compare::Among::Friends)
    } else {
        Ok(Vec::new())
    }
}

/// The signature of a `Special` or `ImplicitEquality` function.
pub(crate) fn implicit_signature(db: &Db, function: Function) -> Outcome<Signature> {
    let (class, kind) = match function.origin {
        FunctionOrigin::Special(class, kind) => (class, kind),
        FunctionOrigin::ImplicitEquality(decl) => {
            let model = decl::signature(db, Function::declared(decl))?;
            let ty = FunctionType::intern(FunctionTypeData { result: Type::BOOL, ..*model.ty });
            return Ok(Signature { ty, ..model.clone() });
        }
        _ => return Err(Failure::silent()),
    };
    let parameter = match kind {
        DefaultConstructor | Destructor => None,
        MoveConstructor | MoveAssignment => Some(class.ty().rvalue_reference()),
        _ if subobjects_copy_from_const(db, class, kind)? => Some(class.ty().qualified(Cv::CONST).lvalue_reference()),
        _ => Some(class.ty().lvalue_reference()),
    };
    let result = if kind.is_assignment() { class.ty().lvalue_reference() } else { Type::VOID };
    let ty = FunctionType::intern(FunctionTypeData::new(result, parameter.as_slice()));
    Ok(Signature {
        ty,
        flags: FunctionFlags::IMPLICIT_OBJECT | FunctionFlags::DEFAULTED,
        required: ty.parameters.len(),
    })
}

/// Whether the implicit copy constructor or copy assignment operator takes a reference to const.
pub(super) fn subobjects_copy_from_const(db: &Db, class: Class, kind: SpecialMember) -> Outcome<bool> {
    let members = data_members(db, class)?.iter().filter_map(|member| member.class());
    let takes_const = |function| {
        let first = non_object_parameters(decl::signature(db, function)?).first();
        Ok(first.is_some_and(|first| !first.is_reference() || first.without_reference().is_const()))
    };
    try_all(operated_bases(db, class, kind)?.into_iter().chain(members), |inner| {
        Ok(inner.is_dependent() || try_any(special_members(db, inner, kind)?, takes_const)?)
    })
}

/// The bases that a special member of that kind works on.
pub(super) fn operated_bases(db: &Db, class: Class, kind: SpecialMember) -> Outcome<SmallVec<[Class; 4]>> {
    if kind.is_assignment() {
        return Ok(bases(db, class)?.iter().map(|base| base.class).collect());
    }
    constructed_bases(db, class)
}

/// All those of that kind, declared or implicit.
fn special_members(db: &Db, class: Class, kind: SpecialMember) -> Outcome<SmallVec<[Function; 2]>> {
    let mut found = declared_special(db, class, kind)?;
    if found.is_empty() && is_implicitly_declared(db, class, kind)? {
        found.push(implicit(class, kind));
    }
    Ok(found)
}

/// Those of that kind whose constraints are satisfied and that no other is more constrained than. As for the
/// compilers, deleted ones are among them. [special]
pub(crate) fn eligible_members(db: &Db, class: Class, kind: SpecialMember) -> Outcome<SmallVec<[Function; 2]>> {
    let mut satisfied = SmallVec::<[Function; 2]>::new();
    for function in special_members(db, class, kind)? {
        let is_constrained = function.decl().is_some()
            && !decl::is_function_template(db, function)
            && decl::signature(db, function)?.is(FunctionFlags::CONSTRAINED);
        if !is_constrained || template::check_function_constraints(db, function).sfinae()?.is_some() {
            satisfied.push(function);
        }
    }
    let beats = |a: Function, b: Function| {
        if a == b || decl::is_function_template(db, a) || decl::is_function_template(db, b) {
            return Ok(false);
        }
        let (first, second) = (decl::signature(db, a)?, decl::signature(db, b)?);
        Ok(first.is(FunctionFlags::CONSTRAINED)
            && (first.ty.parameters.first(), first.ty.cv, first.ty.ref_qualifier)
                == (second.ty.parameters.first(), second.ty.cv, second.ty.ref_qualifier)
            && template::is_more_constrained(db, a, b)?)
    };
    let mut eligible = SmallVec::new();
    for &function in &satisfied {
        if !try_any(&satisfied, |&other| beats(other, function))? {
            eligible.push(function);
        }
    }
    Ok(eligible)
}

/// Declared, implicit and inherited. Overload resolution passes over those that are `is_ignored_move`.
pub(crate) fn constructors(db: &Db, class: Class) -> Outcome<List<Overload>> {
    all_constructors(db, class).clone()
}

query!(fn all_constructors(class: Class) -> Outcome<List<Overload>> = compute_constructors);

fn compute_constructors(db: &Db, class: Class) -> Outcome<List<Overload>> {
    let declared = declared_functions(db, class, Name::Constructor)?;
    let own = declared.into_iter().chain(implicit_members(db, class, Name::Constructor)?);
    let mut found: Vec<_> = own.map(Overload::of).collect();
    for base in inherited_constructor_bases(db, class)? {
        for inherited in constructors(db, base)? {
            let is_hidden = match inherited.function.origin {
                FunctionOrigin::Special(_, kind) => kind != DefaultConstructor || declared.is_empty(),
                _ => false,
            };
            let is_hidden = is_hidden || try_any(declared, |own| decl::correspond(db, own, inherited.function))?;
            let inherited = Overload { holder: Some(class), ..inherited };
            if !is_hidden && !found.contains(&inherited) {
                found.push(inherited);
            }
        }
    }
    Ok(List::new(&found))
}

/// Whether it is a defaulted move constructor or move assignment operator that is deleted. [over.match.funcs]
pub(crate) fn is_ignored_move(db: &Db, function: Function, signature: &Signature) -> Outcome<bool> {
    Ok(signature.is(FunctionFlags::DEFAULTED)
        && signature.ty.parameters.last().is_some_and(|last| last.is_rvalue_reference())
        && special_member_kind(db, function)?.is_some_and(SpecialMember::is_move)
        && is_deleted(db, function)?)
}

/// Of several prospective destructors, the selected one. [class.dtor]
pub(crate) fn destructor(db: &Db, class: Class) -> Outcome<Function> {
    match entries_named(db, class, Name::Destructor)? {
        [] => Ok(implicit(class, Destructor)),
        [only] if only.kind == EntryKind::Declarator => Ok(Function::declared(Decl::new(Scope::Class(class), only))),
        _ => selected_destructor(db, class).clone(),
    }
}

query!(pub(super) fn selected_destructor(class: Class) -> Outcome<Function> = compute_destructor);

fn compute_destructor(db: &Db, class: Class) -> Outcome<Function> {
    let count = match eligible_members(db, class, Destructor)?[..] {
        [only] => return Ok(only),
        // Two without constraints are a redeclaration, which has an error of its own.
        [first, ..] if !decl::signature(db, first)?.is(FunctionFlags::CONSTRAINED) => return Ok(first),
        [] => "no",
        _ => "more than one",
    };
    let failure = Failure::from(ClassProblem::NoDestructor { class, count }).hardened();
    Err(failure.located_if_known(class_site(db, class)).within(Need::Class(class)))
}
