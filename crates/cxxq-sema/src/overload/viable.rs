//! Tests candidates against the arguments of a call, and keeps those that are viable. [over.match.viable]

mod sieve;

use std::ops::Range;

use super::OperandOrder;
use crate::convert::{self, Form, ImplicitSequence, StandardSequence, UserConversions};
use crate::prelude::*;
use crate::{class, decl, template};

/// What a candidate calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Callee {
    /// The specialization, once a template's arguments are deduced.
    Function(Overload),
    /// The function that this conversion function leads to. [over.call.object]
    Surrogate(Overload),
    /// A built-in operator with those parameters. [over.built]
    Builtin(List<Type>),
    Contender(usize),
}

impl Callee {
    pub fn function(self) -> Option<Function> {
        if let Self::Function(overload) = self { Some(overload.function) } else { None }
    }
}

/// A viable candidate.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub callee: Callee,
    pub parameters: List<Type>,
    /// Present for a rewritten candidate.
    pub rewritten: Option<OperandOrder>,
    /// For a conversion function, the conversion of its result.
    pub result: Option<StandardSequence>,
    /// How many arguments take part in partial ordering; the object of a non-static member is one.
    pub arguments: u32,
    /// Its place in `CandidateSet::sequences`.
    pub sequences: Range<u32>,
}

/// Why a candidate is not viable.
#[derive(Clone, Debug)]
pub(crate) enum Rejection {
    TooFewArguments {
        least: usize,
        given: usize,
    },
    TooManyArguments {
        most: usize,
        given: usize,
    },
    Explicit,
    /// The context leaves it out: see [over.match.funcs] and its subclauses.
    NotACandidate,
    Substitution(Failure),
    Constraints(Failure),
    /// With the object's type as `decltype((e))` gives it.
    Object(Type),
    Argument {
        index: usize,
        from: Type,
        to: Type,
    },
    /// A template that is not tried, as no specialization could beat a perfect match.
    Outmatched,
}

impl Rejection {
    /// For a substitution failure.
    pub(super) fn because_of(failure: Failure) -> Self {
        use template::TemplateProblem::{Unsatisfied, UnsatisfiedBy};
        match failure.problem {
            crate::diagnostics::Problem::Template(Unsatisfied {} | UnsatisfiedBy { .. }) => Self::Constraints(failure),
            _ => Self::Substitution(failure),
        }
    }
}

/// The implied object argument. [over.match.funcs]
#[derive(Clone, Copy)]
pub(super) enum Object<'a> {
    /// The candidates have no object parameter.
    Absent,
    Contrived,
    Given(&'a Expr),
}

/// What is special about the candidates of one context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Restriction {
    None,
    /// No user-defined conversion applies to the first argument. [over.best.ics]
    StandardFirst,
    /// None applies to it where the parameter is the class under construction. [over.best.ics]
    NoNestedCopy,
    /// Explicit conversion functions may supply what a copy or move constructor copies. [over.match.copy]
    ExplicitCopy,
    /// No operand is a class, so a function must take one of the enumerations. [over.match.oper]
    EnumerationOperand,
}

/// An argument list, with the rules of its context.
#[derive(Clone, Copy)]
pub(super) struct Call<'a> {
    pub object: Object<'a>,
    pub arguments: &'a [Expr],
    pub explicit: Option<&'a [WrittenArg]>,
    pub restriction: Restriction,
    pub constructed: Option<Class>,
    pub allows_explicit: bool,
    pub rewritten: Option<OperandOrder>,
}

impl<'a> Call<'a> {
    pub fn new(object: Object<'a>, arguments: &'a [Expr]) -> Self {
        let restriction = Restriction::None;
        Self {
            object,
            arguments,
            explicit: None,
            restriction,
            constructed: None,
            allows_explicit: true,
            rewritten: None,
        }
    }

    pub fn user_conversions(&self, index: usize, parameter: Type) -> UserConversions {
        let is_constructed = || self.constructed.is_some() && parameter.without_reference().class() == self.constructed;
        match self.restriction {
            _ if index > 0 => UserConversions::Implicit,
            Restriction::StandardFirst => UserConversions::Forbidden,
            Restriction::NoNestedCopy if is_constructed() => UserConversions::Forbidden,
            Restriction::ExplicitCopy if is_constructed() => UserConversions::Explicit,
            _ => UserConversions::Implicit,
        }
    }
}

/// Templates are tried after everything else, and only if they could still win.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Pass {
    Ordinary,
    Templates,
}

/// Why a test of a candidate ended early.
pub(super) enum Stop {
    Rejected(Rejection),
    Failed(Failure),
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        if failure.hard { Self::Failed(failure) } else { Self::Rejected(Rejection::because_of(failure)) }
    }
}

impl From<Rejection> for Stop {
    fn from(rejection: Rejection) -> Self {
        Self::Rejected(rejection)
    }
}

pub(super) type Tested<T> = Result<T, Stop>;

/// The state of one overload resolution.
pub(crate) struct CandidateSet<'db> {
    pub db: &'db Db,
    pub viable: SmallVec<[Candidate; 4]>,
    /// Those of every viable candidate: for the object if the call has one, then for each argument as written.
    sequences: SmallVec<[ImplicitSequence; 8]>,
    /// Present when the resolution is recorded.
    pub rejected: Option<Vec<(Callee, Rejection)>>,
    pass: Pass,
    has_templates: bool,
    has_perfect_match: bool,
}

impl<'db> CandidateSet<'db> {
    pub(super) fn new(db: &'db Db) -> Self {
        let (viable, sequences) = (SmallVec::new(), SmallVec::new());
        Self {
            db,
            viable,
            sequences,
            rejected: None,
            pass: Pass::Ordinary,
            has_templates: false,
            has_perfect_match: false,
        }
    }

    /// One that keeps the reason for each rejection.
    pub(super) fn recording(db: &'db Db) -> Self {
        Self { rejected: Some(Vec::new()), ..Self::new(db) }
    }

    /// Runs `add`, which offers every candidate, once for each pass that is needed.
    pub(super) fn gather(&mut self, add: impl Fn(&mut Self) -> Outcome<()>) -> Outcome<()> {
        add(self)?;
        if self.has_templates && (!self.has_perfect_match || self.rejected.is_some()) {
            self.pass = Pass::Templates;
            add(self)?;
        }
        Ok(())
    }

    pub fn sequences(&self, candidate: &Candidate) -> &[ImplicitSequence] {
        &self.sequences[candidate.sequences.start as usize..candidate.sequences.end as usize]
    }

    pub(super) fn is_first_pass(&self) -> bool {
        self.pass == Pass::Ordinary
    }

    /// Whether `overload` is to be tested in this pass.
    pub(super) fn is_due(&mut self, overload: Overload, is_template: bool) -> bool {
        self.has_templates |= is_template;
        if is_template && self.pass == Pass::Templates && self.has_perfect_match {
            self.reject(Callee::Function(overload), Rejection::Outmatched);
            return false;
        }
        is_template == (self.pass == Pass::Templates)
    }

    fn reject(&mut self, callee: Callee, rejection: Rejection) {
        if let Some(rejected) = &mut self.rejected {
            rejected.push((callee, rejection));
        }
    }

    /// Runs `test`, which pushes the candidate's conversion sequences, and keeps the candidate or its rejection.
    pub(super) fn consider(
        &mut self,
        callee: Callee,
        test: impl FnOnce(&mut Self) -> Tested<Candidate>,
    ) -> Outcome<()> {
        let start = self.sequences.len();
        match test(self) {
            Ok(mut candidate) => {
                candidate.sequences = start as u32..self.sequences.len() as u32;
                let sequences = &mut self.sequences[start..];
                if candidate.rewritten == Some(OperandOrder::Reversed) {
                    sequences.reverse();
                }
                self.has_perfect_match |= self.pass == Pass::Ordinary
                    && candidate.result.is_none()
                    && sequences.iter().all(ImplicitSequence::is_perfect);
                self.viable.push(candidate);
            }
            Err(Stop::Rejected(rejection)) => {
                self.sequences.truncate(start);
                self.reject(callee, rejection);
            }
            Err(Stop::Failed(failure)) => return Err(failure),
        }
        Ok(())
    }

    pub(super) fn add_functions(&mut self, overloads: &[Overload], call: &Call<'_>) -> Outcome<()> {
        for &overload in self.sift(overloads, call) {
            let is_template =
                overload.function.args.is_none() && decl::is_function_template(self.db, overload.function);
            if (is_template || call.explicit.is_none()) && self.is_due(overload, is_template) {
                self.consider(Callee::Function(overload), |set| set.test_function(overload, is_template, call))?;
            }
        }
        Ok(())
    }

    fn test_function(&mut self, mut overload: Overload, is_template: bool, call: &Call<'_>) -> Tested<Candidate> {
        let (db, given) = (self.db, call.arguments.len());
        let may_pass_object = overload.holder.is_some() && !matches!(call.object, Object::Absent);
        if let Some(arity) = decl::arity(db, overload.function).filter(|_| is_template || self.rejected.is_none()) {
            // Whether the object counts as an argument is not known yet.
            check_count(arity.start().saturating_sub(usize::from(may_pass_object)), *arity.end(), given)?;
        }
        let mut signature = decl::signature(db, overload.function)?;
        check_explicit(signature, call)?;
        let with_object: SmallVec<[Expr; 4]>;
        let mut arguments = call.arguments;
        if may_pass_object && signature.is(FunctionFlags::EXPLICIT_OBJECT) {
            with_object = explicit_object(overload, call.object).into_iter().chain(arguments.iter().cloned()).collect();
            arguments = &with_object;
        } else {
            self.push_object(overload, signature, call.object)?;
        }
        if is_template {
            overload.function = template::deduce_call(db, overload.function, call.explicit, arguments)?;
            signature = decl::signature(db, overload.function)?;
            check_explicit(signature, call)?;
        }
        let (ty, given) = (signature.ty, arguments.len());
        let least = if given < signature.required { decl::required_arguments(db, overload.function)? } else { 0 };
        check_count(least, if ty.variadic { usize::MAX } else { ty.parameters.len() }, given)?;
        if is_excluded(db, overload, ty.parameters, call)? {
            return Err(Rejection::NotACandidate.into());
        }
        if !is_template {
            check_constraints(db, overload.function, signature)?;
        }
        self.push_arguments(&ty.parameters, arguments, |index, parameter| call.user_conversions(index, parameter))?;
        if class::is_ignored_move(db, overload.function, signature)? {
            return Err(Rejection::NotACandidate.into());
        }
        Ok(Candidate {
            rewritten: call.rewritten,
            arguments: (call.arguments.len() + usize::from(may_pass_object && !signature.is_static())) as u32,
            ..Candidate::new(Callee::Function(overload), ty.parameters)
        })
    }

    pub(super) fn push(&mut self, sequence: impl Into<ImplicitSequence>) {
        self.sequences.push(sequence.into());
    }

    /// For a function without an explicit object parameter.
    pub(super) fn push_object(&mut self, overload: Overload, signature: &Signature, object: Object<'_>) -> Tested<()> {
        match (object, overload.holder) {
            (Object::Absent, _) => {}
            (Object::Given(object), Some(class)) if has_object_parameter(overload.function, signature) => {
                let binding = convert::object_binding(self.db, object, class, signature.ty)?;
                self.push(binding.ok_or_else(|| Rejection::Object(object.reference_type()))?);
            }
            _ => self.push(Form::AnyObject),
        }
        Ok(())
    }

    /// Arguments beyond the parameters match the ellipsis.
    pub(super) fn push_arguments(
        &mut self,
        parameters: &[Type],
        arguments: &[Expr],
        user: impl Fn(usize, Type) -> UserConversions,
    ) -> Tested<()> {
        for (index, argument) in arguments.iter().enumerate() {
            let Some(&to) = parameters.get(index) else {
                self.push(Form::Ellipsis);
                continue;
            };
            match convert::conversion_sequence(self.db, argument, to, user(index, to))? {
                Some(sequence) => self.push(sequence),
                None => {
                    let from = if to.is_rvalue_reference() { argument.reference_type() } else { argument.ty };
                    return Err(Rejection::Argument { index, from, to }.into());
                }
            }
        }
        Ok(())
    }
}

impl Candidate {
    pub(super) fn new(callee: Callee, parameters: List<Type>) -> Self {
        Self { callee, parameters, rewritten: None, result: None, arguments: 0, sequences: 0..0 }
    }
}

impl Signature {
    /// It takes no object: it is a static member, or no member at all.
    pub(super) fn is_static(&self) -> bool {
        !self.is(FunctionFlags::IMPLICIT_OBJECT | FunctionFlags::EXPLICIT_OBJECT)
    }
}

/// A destructor is called on an object whatever its qualifiers. [class.dtor]
pub(super) fn has_object_parameter(function: Function, signature: &Signature) -> bool {
    signature.is(FunctionFlags::IMPLICIT_OBJECT) && function.name() != Name::Destructor
}

fn explicit_object(overload: Overload, object: Object<'_>) -> Option<Expr> {
    match object {
        Object::Given(object) => Some(object.clone()),
        _ => overload.holder.map(|class| Expr::lvalue(ExprKind::Hole, class.ty(), Span::default())),
    }
}

pub(super) fn check_count(least: usize, most: usize, given: usize) -> Result<(), Rejection> {
    if given < least {
        return Err(Rejection::TooFewArguments { least, given });
    }
    if given > most { Err(Rejection::TooManyArguments { most, given }) } else { Ok(()) }
}

fn check_explicit(signature: &Signature, call: &Call<'_>) -> Result<(), Rejection> {
    if !call.allows_explicit && signature.is(FunctionFlags::EXPLICIT) { Err(Rejection::Explicit) } else { Ok(()) }
}

/// For a function that is no template: deduction checks those of a template.
pub(super) fn check_constraints(db: &Db, function: Function, signature: &Signature) -> Tested<()> {
    if !signature.is(FunctionFlags::CONSTRAINED) {
        return Ok(());
    }
    template::check_function_constraints(db, function).map_err(|failure| match failure.hard {
        true => Stop::Failed(failure),
        false => Rejection::Constraints(failure).into(),
    })
}

fn is_excluded(db: &Db, overload: Overload, parameters: List<Type>, call: &Call<'_>) -> Outcome<bool> {
    if call.restriction == Restriction::EnumerationOperand {
        let takes = |(parameter, operand): (&Type, &Expr)| {
            operand.ty.is_enum() && parameter.without_reference().unqualified() == operand.ty.unqualified()
        };
        return Ok(!parameters.iter().zip(call.arguments).any(takes));
    }
    let (Some(constructed), Some(&first), [_]) = (call.constructed, parameters.first(), call.arguments) else {
        return Ok(false);
    };
    let referent = first.without_reference();
    match overload.function.class() {
        // No template gives a constructor that takes its own class by value. [class.copy.ctor]
        Some(own) if !first.is_reference() => Ok(overload.function.args.is_some() && first.class() == Some(own)),
        // An inherited constructor does not copy. [over.match.funcs]
        Some(base) if base != constructed && referent.is_class() => {
            Ok(convert::is_reference_related(db, base.ty(), referent)?
                && convert::is_reference_related(db, referent, constructed.ty())?)
        }
        _ => Ok(false),
    }
}
