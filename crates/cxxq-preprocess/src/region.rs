//! The parts of a file that are not plain tokens: directives, skipped groups and macro invocations.

use cxxq_base::Symbol;

use crate::ByteRange;

/// What a macro is defined as, apart from where: the text of its `#define` from the name to the end of the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Definition(pub(crate) Symbol);

impl Definition {
    /// `None` for a built-in macro such as `__LINE__`.
    pub fn text(self) -> Option<&'static str> {
        Some(self.0.as_str()).filter(|text| !text.starts_with('#'))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub kind: RegionKind,
    pub range: ByteRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegionKind {
    /// From the `#` to the end of the line, without the newline.
    Directive(Directive),
    /// A valid `#define`, in place of `Directive`. The definition's text is the end of the range.
    Define { name: Symbol, definition: Definition },
    /// The lines of a skipped group, with the conditionals nested in it.
    Inactive,
    /// An outermost macro invocation outside directives, with its arguments. Only this kind can contain others.
    Invocation { name: Symbol, definition: Definition },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Directive {
    If,
    Ifdef,
    Ifndef,
    Elif,
    Elifdef,
    Elifndef,
    Else,
    Endif,
    Include,
    IncludeNext,
    Import,
    Define,
    Undef,
    Line,
    /// `# 12 "file" 3`, as in a preprocessor's output.
    LineMarker,
    Error,
    Warning,
    Pragma,
    /// `#ident` and `#sccs`.
    Ident,
    /// `#` alone.
    Null,
    Unknown,
}

impl Directive {
    pub(crate) fn named(name: &str) -> Self {
        match name {
            "if" => Self::If,
            "ifdef" => Self::Ifdef,
            "ifndef" => Self::Ifndef,
            "elif" => Self::Elif,
            "elifdef" => Self::Elifdef,
            "elifndef" => Self::Elifndef,
            "else" => Self::Else,
            "endif" => Self::Endif,
            "include" => Self::Include,
            "include_next" => Self::IncludeNext,
            "import" => Self::Import,
            "define" => Self::Define,
            "undef" => Self::Undef,
            "line" => Self::Line,
            "error" => Self::Error,
            "warning" => Self::Warning,
            "pragma" => Self::Pragma,
            "ident" | "sccs" => Self::Ident,
            _ => Self::Unknown,
        }
    }
}
