//! Literals, decoded from their spellings. [lex.literal], [expr.prim.literal]

mod character;
mod escape;
mod number;
mod problems;
mod string;
mod user_defined;

pub use problems::LiteralProblem;
pub(super) use string::string_object;

use crate::prelude::*;

/// An encoding-prefix. [lex.ccon], [lex.string]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
    Ordinary,
    Wide,
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    /// The prefix of a character or string literal, and what follows it.
    fn split(spelling: &str) -> (Self, &str) {
        [("u8", Self::Utf8), ("u", Self::Utf16), ("U", Self::Utf32), ("L", Self::Wide)]
            .into_iter()
            .find_map(|(prefix, encoding)| Some((encoding, spelling.strip_prefix(prefix)?)))
            .unwrap_or((Self::Ordinary, spelling))
    }

    fn code_unit_type(self, db: &Db) -> Type {
        match self {
            Self::Utf8 if db.dialect.char8 => Type::CHAR8,
            Self::Ordinary | Self::Utf8 => Type::CHAR,
            Self::Wide => Type::WCHAR,
            Self::Utf16 => Type::CHAR16,
            Self::Utf32 => Type::CHAR32,
        }
    }
}

/// The values of an integral type.
fn format_of(db: &Db, integral: Type) -> IntegerFormat {
    integral.integer_format(&db.target).expect("an integral type")
}
