//! The limits that keep hostile or mistaken input from exhausting time or memory. [implimits]

use std::fmt;

/// Past any of these, preprocessing reports an error and stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Limit {
    IncludeDepth,
    Inclusions,
    FileSize,
    /// The tokens copied and the bytes of tokens made for one outermost invocation or one directive.
    ExpansionSize,
    /// The tokens that one macro is replaced with, which are in memory several times at once.
    ReplacementSize,
    /// The sum of all expansion sizes and of the bytes of all inclusions.
    TotalWork,
    /// Of macro invocations within arguments, of operators in `#if`, and of conditionals.
    Nesting,
    Tokens,
    Diagnostics,
}

impl Limit {
    pub const fn value(self) -> usize {
        match self {
            Self::IncludeDepth => 200,
            Self::Inclusions => 200_000,
            Self::FileSize => 1 << 28,
            Self::ExpansionSize => 1 << 26,
            Self::ReplacementSize => 1 << 23,
            Self::TotalWork => 1 << 29,
            Self::Nesting => 1024,
            Self::Tokens => 1 << 24,
            Self::Diagnostics => 10_000,
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, unit) = match self {
            Self::IncludeDepth => ("the depth of `#include`", "files"),
            Self::Inclusions => ("the number of inclusions", "in one translation unit"),
            Self::FileSize => ("the size of the file", "bytes"),
            Self::ExpansionSize => ("the size of this macro expansion", "tokens"),
            Self::ReplacementSize => ("the size of one macro's replacement", "tokens"),
            Self::TotalWork => ("the text read and expanded for this translation unit", "bytes and tokens"),
            Self::Nesting => ("nesting in the preprocessor", "levels"),
            Self::Tokens => ("the size of the translation unit", "tokens"),
            Self::Diagnostics => ("the number of preprocessing diagnostics", "in one translation unit"),
        };
        write!(f, "{what} exceeds the limit of {} {unit}", self.value())
    }
}
