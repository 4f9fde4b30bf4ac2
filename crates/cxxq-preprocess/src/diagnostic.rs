//! What can go wrong in preprocessing, with each problem's code, rule and message.

use std::fmt;
use std::sync::Arc;

use cxxq_base::Symbol;
use cxxq_syntax::lexer::LexError;

use crate::{ByteRange, FileId, Limit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
    Unsupported,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub problem: Problem,
    pub file: FileId,
    /// Inside a macro, the outermost invocation.
    pub range: ByteRange,
}

/// `Display` gives the message. It can quote source text, control characters included.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Problem {
    Lexical(LexError),
    /// Preprocessing goes on without the header, so later errors may be mere consequences.
    HeaderNotFound(Symbol),
    HeaderUnreadable {
        name: Symbol,
        reason: Arc<str>,
    },
    IncludeInArguments,
    UnknownDirective(Symbol),
    /// `found` is `None` at the end of the line.
    Expected {
        what: Expectation,
        found: Option<Symbol>,
    },
    ExtraTokens,
    ErrorDirective(Arc<str>),
    WarningDirective(Arc<str>),
    UnterminatedConditional,
    /// `#elif`, `#else` or `#endif`, by name.
    WithoutIf(Symbol),
    AfterElse(Symbol),
    DivisionByZero,
    InvalidConstant(Symbol),
    ReservedMacroName(Symbol),
    Redefined(Symbol),
    DuplicateParameter(Symbol),
    PasteAtEdge,
    InvalidPaste(Symbol, Symbol),
    MisplacedVariadic(Symbol),
    UnterminatedArguments(Symbol),
    ArgumentCount {
        name: Symbol,
        expected: usize,
        is_variadic: bool,
        given: usize,
    },
    Poisoned(Symbol),
    MalformedPragma(Symbol),
    UnsupportedDirective(Symbol),
    LimitExceeded(Limit),
}

/// What a directive or a built-in macro needed next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Expectation {
    MacroName,
    Parameter,
    ParameterAfterHash,
    HeaderName,
    LineNumber,
    StringLiteral,
    Identifier,
    Operand,
    Operator,
    Colon,
    OpeningParenthesis,
    ClosingParenthesis,
}

impl Expectation {
    /// The words for it, and the rule that asks for it.
    fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::MacroName => ("a macro name", "cpp.pre"),
            Self::Parameter => ("a parameter name", "cpp.replace.general"),
            Self::ParameterAfterHash => ("a macro parameter after `#`", "cpp.stringize"),
            Self::HeaderName => ("`\"file\"` or `<file>`", "cpp.include"),
            Self::LineNumber => ("a line number", "cpp.line"),
            Self::StringLiteral => ("a string literal", "cpp.pre"),
            Self::Identifier => ("an identifier", "cpp.cond"),
            Self::Operand => ("a value in the condition", "cpp.cond"),
            Self::Operator => ("an operator in the condition", "cpp.cond"),
            Self::Colon => ("`:`", "cpp.cond"),
            Self::OpeningParenthesis => ("`(`", "cpp.pre"),
            Self::ClosingParenthesis => ("`)`", "cpp.pre"),
        }
    }
}

impl Problem {
    /// The stable name of this kind of problem.
    pub fn code(&self) -> &'static str {
        self.code_and_rule().0
    }

    /// The standard's stable name for the broken rule.
    pub fn rule(&self) -> &'static str {
        self.code_and_rule().1
    }

    fn code_and_rule(&self) -> (&'static str, &'static str) {
        match self {
            Self::Lexical(LexError::UnterminatedComment) => ("unterminated-comment", "lex.comment"),
            Self::Lexical(LexError::InvalidRawDelimiter) => ("invalid-raw-delimiter", "lex.string"),
            Self::Lexical(_) => ("unterminated-literal", "lex.pptoken"),
            Self::HeaderNotFound(_) => ("header-not-found", "cpp.include"),
            Self::HeaderUnreadable { .. } => ("header-unreadable", "cpp.include"),
            Self::IncludeInArguments => ("include-in-macro-arguments", "cpp.replace.general"),
            Self::UnknownDirective(_) => ("unknown-directive", "cpp.pre"),
            Self::Expected { what, .. } => ("malformed-directive", what.describe().1),
            Self::ExtraTokens => ("extra-tokens", "cpp.pre"),
            Self::ErrorDirective(_) => ("error-directive", "cpp.error"),
            Self::WarningDirective(_) => ("warning-directive", "cpp.error"),
            Self::UnterminatedConditional | Self::WithoutIf(_) | Self::AfterElse(_) => {
                ("unbalanced-conditional", "cpp.pre")
            }
            Self::DivisionByZero | Self::InvalidConstant(_) => ("invalid-preprocessor-condition", "cpp.cond"),
            Self::ReservedMacroName(_) => ("reserved-macro-name", "cpp.predefined"),
            Self::Redefined(_) => ("macro-redefined", "cpp.replace.general"),
            Self::DuplicateParameter(_) => ("duplicate-macro-parameter", "cpp.replace.general"),
            Self::PasteAtEdge | Self::InvalidPaste(..) => ("invalid-paste", "cpp.concat"),
            Self::MisplacedVariadic(_) => ("misplaced-variadic", "cpp.replace.general"),
            Self::UnterminatedArguments(_) | Self::ArgumentCount { .. } => ("macro-arguments", "cpp.replace.general"),
            Self::Poisoned(_) => ("poisoned-identifier", "cpp.pragma"),
            Self::MalformedPragma(_) => ("malformed-pragma", "cpp.pragma"),
            Self::UnsupportedDirective(_) => ("unsupported-directive", "cpp.pre"),
            Self::LimitExceeded(_) => ("preprocessor-limit", "implimits"),
        }
    }

    /// Compilers accept, with a warning, some of what the standard forbids; `is_pedantic` makes those errors.
    pub(crate) fn severity(&self, is_pedantic: bool) -> Severity {
        match self {
            Self::ExtraTokens | Self::Redefined(_) | Self::MisplacedVariadic(_) if !is_pedantic => Severity::Warning,
            Self::WarningDirective(_) | Self::MalformedPragma(_) => Severity::Warning,
            Self::UnsupportedDirective(_) => Severity::Unsupported,
            _ => Severity::Error,
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexical(error) => f.write_str(match error {
                LexError::UnterminatedComment => "this comment has no closing `*/`",
                LexError::UnterminatedCharacter => "this character literal has no closing `'`",
                LexError::UnterminatedString => "this string literal has no closing `\"`",
                LexError::UnterminatedRawString => "this raw string literal is never closed",
                LexError::InvalidRawDelimiter => {
                    "a raw string needs `(` after a delimiter of at most 16 characters, with no space, `)` or `\\`"
                }
            }),
            Self::HeaderNotFound(name) => write!(f, "cannot find the header `{name}`"),
            Self::HeaderUnreadable { name, reason } => write!(f, "cannot read the header `{name}`: {reason}"),
            Self::IncludeInArguments => f.write_str("`#include` cannot stand inside the arguments of a macro"),
            Self::UnknownDirective(name) => write!(f, "`#{name}` is not a preprocessing directive"),
            Self::Expected { what, found: Some(found) } => write!(f, "expected {}, found `{found}`", what.describe().0),
            Self::Expected { what, found: None } => write!(f, "expected {}", what.describe().0),
            Self::ExtraTokens => f.write_str("extra tokens at the end of the directive"),
            Self::ErrorDirective(text) => write!(f, "#error {text}"),
            Self::WarningDirective(text) => write!(f, "#warning {text}"),
            Self::UnterminatedConditional => f.write_str("this conditional has no `#endif`"),
            Self::WithoutIf(name) => write!(f, "`#{name}` without `#if`"),
            Self::AfterElse(name) => write!(f, "`#{name}` after `#else`"),
            Self::DivisionByZero => f.write_str("the condition divides by zero"),
            Self::InvalidConstant(text) => write!(f, "`{text}` is not an integer that a condition can use"),
            Self::ReservedMacroName(name) => write!(f, "`{name}` cannot be the name of a macro"),
            Self::Redefined(name) => write!(f, "the macro `{name}` is redefined differently"),
            Self::DuplicateParameter(name) => write!(f, "the macro has two parameters named `{name}`"),
            Self::PasteAtEdge => f.write_str("`##` needs a token on each side"),
            Self::InvalidPaste(left, right) => write!(f, "pasting `{left}` and `{right}` does not give one token"),
            Self::MisplacedVariadic(name) => write!(f, "`{name}` can only be used in a macro with `...`"),
            Self::UnterminatedArguments(name) => write!(f, "the arguments of the macro `{name}` have no closing `)`"),
            Self::ArgumentCount { name, expected, is_variadic, given } => {
                let at_least = if *is_variadic { "at least " } else { "" };
                let plural = if *expected == 1 { "" } else { "s" };
                write!(f, "the macro `{name}` takes {at_least}{expected} argument{plural}, but is given {given}")
            }
            Self::Poisoned(name) => write!(f, "`{name}` is forbidden by `#pragma GCC poison`"),
            Self::MalformedPragma(name) => write!(f, "this `#pragma {name}` is malformed and has no effect"),
            Self::UnsupportedDirective(name) => write!(f, "`#{name}` is not supported"),
            Self::LimitExceeded(limit) => limit.fmt(f),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.problem.fmt(f)
    }
}
