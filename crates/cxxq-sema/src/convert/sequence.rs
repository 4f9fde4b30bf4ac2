//! The forms of an implicit conversion sequence. [over.best.ics]

use crate::prelude::*;

/// Best first. [over.ics.scs]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    ExactMatch,
    Promotion,
    Conversion,
    /// From a real to a `_Complex` type, which Clang puts last so that it rivals no standard conversion.
    ToComplex,
}

/// The promotion or conversion in the middle of a standard conversion sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    IntegralPromotion,
    FloatingPromotion,
    Integral,
    Floating,
    FloatingIntegral,
    Boolean,
    NullPointer,
    VoidPointer,
    /// Of a pointer, a reference or a class object.
    DerivedToBase,
    MemberToDerived,
    Complex,
    /// Between vectors of one size.
    Vector,
}

/// What ends a standard conversion sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Adjustment {
    Qualification,
    FunctionPointer,
    /// Drops the `const` of a string literal, as C++98 allows.
    WritableString,
}

/// [over.ics.ref]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Binding {
    /// `None` for the object parameter of a function without a ref-qualifier.
    pub reference: RefQualifier,
    pub to_rvalue: bool,
    /// It needs no conversion to a temporary.
    pub direct: bool,
}

/// The lvalue transformation is implied by the operand, and has no part in ranking. [over.ics.scs]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StandardSequence {
    /// After any lvalue transformation.
    pub from: Type,
    /// For a reference binding, the type referred to.
    pub to: Type,
    pub step: Option<Step>,
    pub adjustment: Option<Adjustment>,
    pub binding: Option<Binding>,
}

impl StandardSequence {
    pub fn identity(ty: Type) -> Self {
        Self { from: ty, to: ty, step: None, adjustment: None, binding: None }
    }

    pub fn is_identity(&self) -> bool {
        self.step.is_none() && self.adjustment.is_none()
    }

    pub fn rank(&self) -> Rank {
        match self.step {
            None => Rank::ExactMatch,
            Some(Step::IntegralPromotion | Step::FloatingPromotion) => Rank::Promotion,
            Some(Step::Complex) if self.from.is_arithmetic() || self.from.is_enum() => Rank::ToComplex,
            Some(_) => Rank::Conversion,
        }
    }
}

/// The user-defined part of a conversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Via {
    /// A constructor or a conversion function.
    Function(Overload),
    Aggregate(Type),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Standard(StandardSequence),
    /// With its second standard conversion sequence. [over.ics.user]
    User(Via, StandardSequence),
    Ambiguous,
    Ellipsis,
    /// To the object parameter of a static member function, or from a contrived object.
    AnyObject,
}

/// The kinds of parameter that a braced list prefers. [over.ics.rank]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Container {
    InitializerList,
    /// Its type, and how many elements are initialized.
    Array(Type, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ImplicitSequence {
    pub form: Form,
    pub container: Option<Container>,
}

impl From<Form> for ImplicitSequence {
    fn from(form: Form) -> Self {
        Self { form, container: None }
    }
}

impl From<StandardSequence> for ImplicitSequence {
    fn from(standard: StandardSequence) -> Self {
        Form::Standard(standard).into()
    }
}

impl ImplicitSequence {
    /// The standard conversion sequence that it ends with.
    pub fn last(&self) -> Option<&StandardSequence> {
        if let Form::Standard(last) | Form::User(_, last) = &self.form { Some(last) } else { None }
    }

    /// This sequence, when its result is a temporary that `reference` binds to.
    pub(super) fn binding_temporary(mut self, reference: Type) -> Self {
        if let Form::Standard(last) | Form::User(_, last) = &mut self.form {
            last.binding = Some(Binding { reference: reference_kind(reference), to_rvalue: true, direct: false });
            last.to = if self.container.is_some() {
                last.to.with_cv(reference.without_reference().cv())
            } else {
                reference.without_reference()
            };
        }
        self
    }

    /// Whether no sequence from the same expression can be better.
    pub fn is_perfect(&self) -> bool {
        let binds_perfectly = |standard: &StandardSequence, binding: Binding| {
            binding.direct
                && standard.from == standard.to
                && match binding.reference {
                    RefQualifier::None => true,
                    kind => binding.to_rvalue == (kind == RefQualifier::Rvalue),
                }
        };
        match &self.form {
            Form::Standard(standard) => {
                standard.is_identity() && standard.binding.is_none_or(|binding| binds_perfectly(standard, binding))
            }
            form => *form == Form::AnyObject,
        }
    }
}

pub(super) fn reference_kind(reference: Type) -> RefQualifier {
    if reference.is_lvalue_reference() { RefQualifier::Lvalue } else { RefQualifier::Rvalue }
}
