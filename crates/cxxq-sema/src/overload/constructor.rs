//! Chooses a constructor. [over.match.ctor], [over.match.list]

use super::Choice;
use super::candidate::{Call, Object, Restriction};
use super::candidate_set::CandidateSet;
use crate::convert::Shape;
use crate::init::InitKind;
use crate::prelude::*;
use crate::{class, decl};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ConstructorContext {
    /// Direct- or default-initialization.
    Direct,
    /// Copy-initialization from the same or a derived class.
    Copy,
    /// Direct-initialization from the result of a user-defined conversion. [dcl.init.general]
    SecondStep,
    /// The elements of a list are the arguments. In copy-list-initialization an explicit constructor competes, but
    /// must not win.
    Elements(InitKind),
    /// The list is the argument of an initializer-list constructor.
    InitializerList,
}

/// `class` is complete.
pub(crate) fn choose_constructor(
    db: &Db,
    class: Class,
    arguments: &[Expr],
    context: ConstructorContext,
) -> Outcome<Choice<Overload>> {
    let known = match arguments {
        [] => Some(constructor_for(db, class, None, context)),
        [only] => Shape::of(db, only)?.map(|shape| constructor_for(db, class, Some(shape), context)),
        _ => None,
    };
    match known {
        Some(known) if !known.as_ref().is_err_and(Failure::is_cycle) => known.clone(),
        _ => resolve(db, class, arguments, context),
    }
}

query! {
    /// The choice for no argument, or for any one argument of a shape.
    fn constructor_for(class: Class, argument: Option<Shape>, context: ConstructorContext) -> Outcome<Choice<Overload>> =
        |db, class, argument: Option<Shape>, context| resolve(db, class, argument.map(Shape::stand_in).as_slice(), context)
}

fn resolve(db: &Db, class: Class, arguments: &[Expr], context: ConstructorContext) -> Outcome<Choice<Overload>> {
    let mut set = CandidateSet::new(db);
    set.gather_constructors(class, arguments, context)?;
    set.best_function()
}

/// Also says which of the two phases gave the answer. `elements` are those of `list`, and `class` is complete.
pub(crate) fn choose_list_constructor(
    db: &Db,
    class: Class,
    list: &Expr,
    elements: &[Expr],
    kind: InitKind,
) -> Outcome<(Choice<Overload>, ConstructorContext)> {
    let context = ConstructorContext::Elements(kind);
    let from_elements = || choose_constructor(db, class, elements, context).map(|choice| (choice, context));
    if elements.is_empty() {
        let by_default = from_elements()?;
        if by_default.0 != Choice::NoneViable {
            return Ok(by_default);
        }
    }
    match resolve(db, class, std::slice::from_ref(list), ConstructorContext::InitializerList)? {
        Choice::NoneViable => from_elements(),
        choice => Ok((choice, ConstructorContext::InitializerList)),
    }
}

query!(fn initializer_list_constructors(class: Class) -> Outcome<List<Overload>> = find_initializer_list_constructors);

/// [dcl.init.list]
fn find_initializer_list_constructors(db: &Db, class: Class) -> Outcome<List<Overload>> {
    let mut found = Vec::new();
    for overload in class::constructors(db, class)? {
        let function = overload.function;
        if function.decl().is_none() || decl::arity(db, function).is_some_and(|arity| !arity.contains(&1)) {
            continue;
        }
        let first = decl::signature(db, function)?.ty.parameters.first().map(|first| first.without_reference());
        if first.and_then(Type::class).is_some_and(|first| first.initializer_list_element().is_some()) {
            found.push(overload);
        }
    }
    Ok(List::new(&found))
}

impl CandidateSet<'_> {
    pub(super) fn gather_constructors(
        &mut self,
        class: Class,
        arguments: &[Expr],
        context: ConstructorContext,
    ) -> Outcome<()> {
        use ConstructorContext::*;
        let constructors = match context {
            InitializerList => initializer_list_constructors(self.db, class).clone()?,
            _ => class::constructors(self.db, class)?,
        };
        let restriction = match (context, arguments) {
            (SecondStep, _) => Restriction::StandardFirst,
            (Elements(_), [only]) if only.ty == Type::BRACED_LIST => Restriction::NoNestedCopy,
            (Direct | Elements(InitKind::Direct), [_]) => Restriction::ExplicitCopy,
            _ => Restriction::None,
        };
        let call = Call::new(Object::Absent, arguments);
        let call = Call { restriction, constructed: Some(class), allows_explicit: context != Copy, ..call };
        self.gather(|set| set.add_functions(&constructors, &call))
    }
}
