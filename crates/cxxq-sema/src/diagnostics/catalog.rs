//! Declares each kind of diagnostic once: its typed arguments, stable code, rule and message. Every area of the
//! rules has its own table, in its `problems.rs`. A message is formatted only when it is shown.

use cxxq_syntax::hir::SyntaxErrorKind;

use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
    Unsupported,
    /// It only ever explains another diagnostic.
    Note,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind {
    pub severity: Severity,
    pub code: &'static str,
    /// The standard's stable name for the rule.
    pub rule: &'static str,
    /// The message, with its arguments' names in braces.
    pub template: &'static str,
}

/// Each row is `Variant { argument: Type } => Severity "code" "rule" "message with {argument}";`.
macro_rules! problems {
    ($area:ident: $name:ident {
        $($variant:ident { $($field:ident: $ty:ty),* } => $severity:ident $code:literal $rule:literal $message:literal;)*
    }) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($variant { $($field: $ty),* },)*
        }

        impl $name {
            pub(crate) const KINDS: &[$crate::diagnostics::Kind] = &[$($crate::diagnostics::Kind {
                severity: $crate::diagnostics::Severity::$severity,
                code: $code,
                rule: $rule,
                template: $message,
            },)*];

            pub(crate) fn kind(&self) -> &'static $crate::diagnostics::Kind {
                enum Row { $($variant,)* }
                &Self::KINDS[match self { $(Self::$variant { .. } => Row::$variant,)* } as usize]
            }

            #[allow(unused_variables, clippy::useless_format)]
            pub(crate) fn message(&self, naming: &$crate::types::Naming<'_>) -> String {
                match self {
                    $(Self::$variant { $($field),* } => {
                        $(let $field = $crate::diagnostics::Describe::describe($field, naming);)*
                        format!($message)
                    })*
                }
            }
        }

        impl From<$name> for $crate::diagnostics::Problem {
            fn from(problem: $name) -> Self {
                Self::$area(problem)
            }
        }

        impl From<$name> for $crate::diagnostics::Failure {
            fn from(problem: $name) -> Self {
                Self::new(problem.into())
            }
        }
    };
}

macro_rules! areas {
    ($($area:ident($table:ty),)*) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum Problem {
            $($area($table),)*
        }

        impl Problem {
            /// Every kind of diagnostic. Several rows may share a code.
            pub fn kinds() -> impl Iterator<Item = &'static Kind> {
                [$(<$table>::KINDS),*].into_iter().flatten()
            }

            pub fn kind(&self) -> &'static Kind {
                match self {
                    $(Self::$area(problem) => problem.kind(),)*
                }
            }

            pub fn message(&self, db: &Db) -> String {
                self.message_at(db, None)
            }

            /// In the names that the statement at `place` uses.
            pub fn message_at(&self, db: &Db, place: Option<Site>) -> String {
                let naming = Naming::around(db, place);
                match self {
                    $(Self::$area(problem) => problem.message(&naming),)*
                }
            }
        }
    };
}

areas! {
    General(GeneralProblem),
    Builtin(crate::builtin::BuiltinProblem),
    Class(crate::class::ClassProblem),
    Constant(crate::consteval::ConstantProblem),
    Conversion(crate::convert::ConversionProblem),
    Declaration(crate::decl::DeclarationProblem),
    Expression(crate::expr::ExpressionProblem),
    Form(crate::check::FormProblem),
    Initialization(crate::init::InitializationProblem),
    Lookup(crate::lookup::LookupProblem),
    Literal(crate::expr::LiteralProblem),
    Operator(crate::expr::OperatorProblem),
    Cast(crate::expr::CastProblem),
    Overload(crate::overload::OverloadProblem),
    Statement(crate::stmt::StatementProblem),
    Template(crate::template::TemplateProblem),
    Trait(crate::builtin::TraitProblem),
}

problems! { General: GeneralProblem {
    Syntax { error: SyntaxErrorKind } => Error "syntax" "gram" "{error}";
    Unsupported { what: &'static str } => Unsupported "unsupported" "intro.compliance" "{what} is not supported";
    Internal { cause: Symbol } => Unsupported "internal-failure" "intro.compliance" "cxxq failed on this declaration: {cause}";
    Cycle {} => Error "circular-dependency" "temp.inst" "the meaning of this code depends on itself";
    AlreadyReported {} => Note "earlier-error" "intro.compliance" "this follows from an earlier error";
    DeclaredHere {} => Note "declared-here" "basic.def" "declared here";
    PreviousDeclaration {} => Note "previous-declaration" "basic.def" "the earlier declaration is here";
}}
