//! The rules of conversion, asked directly about types.

mod text;

use std::cmp::Ordering;

use cxxq_sema::diagnostics::{Failure, Outcome};
use cxxq_sema::index::rules;
use cxxq_sema::model::{self, CastReading, Expr};
use cxxq_syntax::hir;

use crate::analysis::Analysis;
use crate::symbol::Symbols;
use crate::{Category, Conversion, Error, ErrorKind, Expression, Snapshot, Symbol, Type, expression};

/// Stands for an expression in a question about the rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Operand {
    /// `None` for the literal `0`.
    meaning: Option<(Type, Category)>,
}

impl Operand {
    /// Any expression of that type and category that is no constant. A reference stands for the type that it refers to.
    pub fn new(ty: &Type, category: Category) -> Self {
        Self { meaning: Some((Type(ty.0.without_reference()), category)) }
    }

    /// The literal `0`, which unlike other integers converts to any pointer.
    pub fn zero() -> Self {
        Self { meaning: None }
    }

    fn expr(&self) -> Result<Expr, Error> {
        let Some((ty, category)) = &self.meaning else { return Ok(rules::zero_literal()) };
        let category = match category {
            Category::Lvalue => model::Category::Lvalue,
            Category::Xvalue => model::Category::Xvalue,
            Category::Prvalue => model::Category::Prvalue,
        };
        Ok(rules::operand(concrete(ty)?, category))
    }
}

/// By its type and category; the literal `0` is [`Operand::zero`].
impl From<&Expression> for Operand {
    fn from(expression: &Expression) -> Self {
        if expression.location().text() == "0" {
            Self::zero()
        } else {
            Self::new(expression.ty(), expression.category())
        }
    }
}

/// How good an implicit conversion is, the best first. \[over.ics.rank\]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rank {
    /// It at most reads the operand, lets it decay or adds qualifiers.
    ExactMatch,
    /// An integral or floating-point promotion.
    Promotion,
    /// Any other standard conversion.
    Conversion,
    /// By a constructor or a conversion function.
    UserDefined,
}

/// An implicit conversion sequence. \[over.best.ics\]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConversionSequence {
    rank: Rank,
    function: Option<Symbol>,
    steps: Result<Vec<Conversion>, String>,
}

impl ConversionSequence {
    /// Its rank. Two of one rank may still differ: see [`Snapshot::compare_conversions`].
    pub fn rank(&self) -> Rank {
        self.rank
    }

    /// The constructor or conversion function of a user-defined conversion.
    pub fn function(&self) -> Option<&Symbol> {
        self.function.as_ref()
    }

    /// What it does, in order. Empty if it has an [`error`](Self::error).
    pub fn steps(&self) -> &[Conversion] {
        self.steps.as_deref().unwrap_or_default()
    }

    /// Why a program that uses it is ill-formed, although overload resolution counts it: it is ambiguous, deleted or
    /// inaccessible.
    pub fn error(&self) -> Option<&str> {
        self.steps.as_ref().err().map(String::as_str)
    }
}

/// The ways to write a cast.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CastKind {
    /// `static_cast<T>(e)`.
    Static,
    /// `dynamic_cast<T>(e)`.
    Dynamic,
    /// `const_cast<T>(e)`.
    Const,
    /// `reinterpret_cast<T>(e)`.
    Reinterpret,
    /// `(T)e`.
    Notation,
}

/// What [`Snapshot::test_cast`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CastTest(Result<&'static [CastKind], String>);

impl CastTest {
    /// Why the cast is ill-formed; `None` if it is valid.
    pub fn error(&self) -> Option<&str> {
        self.0.as_ref().err().map(String::as_str)
    }

    /// The named casts that it amounts to, the innermost first. Empty if it is ill-formed, or converts to or from an
    /// inaccessible base, which only [`CastKind::Notation`] can do.
    pub fn named_casts(&self) -> &[CastKind] {
        self.0.as_ref().map_or(&[], |casts| casts)
    }
}

fn concrete(ty: &Type) -> Result<cxxq_sema::types::Type, Error> {
    match ty.is_dependent() || ty.0.has_placeholder() {
        true => Err(Error::new(ErrorKind::Invalid, format!("'{ty}' is not known until a template is instantiated"))),
        false => Ok(ty.0),
    }
}

/// For a failure that is no answer to the question, such as an error in an instantiation that it needed.
fn error_of(analysis: &Analysis, failure: &Failure) -> Error {
    let is_unsupported = failure.severity() == cxxq_sema::diagnostics::Severity::Unsupported;
    Error::new(
        if is_unsupported { ErrorKind::Unsupported } else { ErrorKind::Invalid },
        failure.problem.message(analysis.db),
    )
}

/// Parts a mistake in the very thing that was asked from any other failure.
fn verdict<T>(analysis: &Analysis, outcome: Outcome<T>) -> Result<Result<T, String>, Error> {
    match outcome {
        Err(failure) if failure.hard => Err(error_of(analysis, &failure)),
        outcome => Ok(outcome.map_err(|failure| failure.problem.message(analysis.db))),
    }
}

/// These answer as at the end of the unit, outside any class. They fail with [`ErrorKind::Invalid`] for a type that
/// depends on a template parameter. [`Host::parse_type`](crate::Host::parse_type) gives any type by its spelling.
impl Snapshot {
    /// How `from` converts to a parameter of type `to`; `None` if it does not.
    ///
    /// ```
    /// use cxxq::{Category, Operand, Rank};
    ///
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "struct Meters { Meters(double); };");
    /// let [short, int, meters] = ["short", "int", "Meters"].map(|it| host.parse_type("a.cpp", it).unwrap());
    /// let (snapshot, from) = (host.snapshot("a.cpp")?, Operand::new(&short, Category::Lvalue));
    /// assert_eq!(snapshot.conversion(&from, &int)?.unwrap().rank(), Rank::Promotion);
    /// assert_eq!(snapshot.conversion(&from, &meters)?.unwrap().function().unwrap().name(), "Meters");
    /// assert!(snapshot.compare_conversions(&from, &int, &meters)?.is_lt());
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn conversion(&self, from: &Operand, to: &Type) -> Result<Option<ConversionSequence>, Error> {
        let (from, to) = (from.expr()?, concrete(to)?);
        self.ask(|analysis| {
            let found = rules::implicit_conversion(analysis.db, &from, to).map_err(|it| error_of(analysis, &it))?;
            let Some(rules::Converted { rank, function, applied }) = found else { return Ok(None) };
            let rank = match rank {
                rules::Rank::ExactMatch => Rank::ExactMatch,
                rules::Rank::Promotion => Rank::Promotion,
                rules::Rank::Conversion => Rank::Conversion,
                rules::Rank::UserDefined => Rank::UserDefined,
            };
            let steps = verdict(analysis, applied)?.map(|it| expression::peel_conversions(analysis.db, &it).0);
            Ok(Some(ConversionSequence { rank, function: function.map(|it| Symbols::new(analysis).of(it)), steps }))
        })?
    }

    /// Which of two parameter types overload resolution prefers for `from`: `Less` for the first, `Equal` for neither.
    /// One that it converts to is better than one that it does not.
    pub fn compare_conversions(&self, from: &Operand, first: &Type, second: &Type) -> Result<Ordering, Error> {
        let (from, first, second) = (from.expr()?, concrete(first)?, concrete(second)?);
        self.ask(|it| {
            rules::compare_conversions(it.db, &from, first, second).map_err(|failure| error_of(it, &failure))
        })?
    }

    /// The type that two pointers are converted to when they are compared, or are the branches of `?:`; `None` if there
    /// is none. \[expr.type\]
    pub fn composite_pointer_type(&self, a: &Operand, b: &Operand) -> Result<Option<Type>, Error> {
        let (a, b) = (a.expr()?, b.expr()?);
        self.ask(|it| Ok(verdict(it, rules::composite_pointer_type(it.db, &a, &b))?.ok().flatten().map(Type)))?
    }

    /// Whether `from` can be cast to `to` in that way.
    pub fn test_cast(&self, kind: CastKind, from: &Operand, to: &Type) -> Result<CastTest, Error> {
        use CastKind::*;
        let (from, to) = (from.expr()?, concrete(to)?);
        let kind = match kind {
            Static => hir::CastKind::Static,
            Dynamic => hir::CastKind::Dynamic,
            Const => hir::CastKind::Const,
            Reinterpret => hir::CastKind::Reinterpret,
            Notation => hir::CastKind::Notation,
        };
        let named = |reading| match reading {
            CastReading::Const => &[Const][..],
            CastReading::Static | CastReading::Initialization => &[Static],
            CastReading::StaticThenConst => &[Static, Const],
            CastReading::Reinterpret => &[Reinterpret],
            CastReading::ReinterpretThenConst => &[Reinterpret, Const],
            CastReading::Dynamic => &[Dynamic],
            CastReading::InaccessibleBase => &[],
        };
        self.ask(|it| Ok(CastTest(verdict(it, rules::cast(it.db, kind, &from, to))?.map(named))))?
    }

    /// Whether an object of that type is copied by copying its bytes. \[basic.types\]
    pub fn is_trivially_copyable(&self, ty: &Type) -> Result<bool, Error> {
        self.ask(|analysis| rules::is_trivially_copyable(analysis.db, ty.0))
    }
}
