//! What can be wrong with a literal.

use crate::prelude::*;

problems! { Literal: LiteralProblem {
    MalformedNumber { text: Symbol, why: &'static str } => Error "invalid-number" "lex.literal" "{text} is not a number: {why}";
    IntegerTooLarge {} => Error "literal-out-of-range" "lex.icon" "this integer literal is too large for any type that it may have";
    IntegerOnlyFitsUnsigned {} => Error "literal-out-of-range" "lex.icon" "this decimal literal is too large for any signed type; add the suffix 'u'";
    FloatingTooLarge { ty: Type } => Error "literal-out-of-range" "lex.fcon" "this literal is too large for {ty}";
    UnterminatedLiteral {} => Error "unterminated-literal" "lex.literal" "this literal has no closing quote";
    EmptyCharacter {} => Error "invalid-character-literal" "lex.ccon" "a character literal cannot be empty";
    CharacterTooLarge { ty: Type } => Error "invalid-character-literal" "lex.ccon" "this character does not fit in one {ty}";
    PrefixedMulticharacter {} => Error "invalid-character-literal" "lex.ccon" "a character literal with an encoding prefix can hold only one character";
    Multicharacter {} => Warning "multichar" "lex.ccon" "a literal of several characters is an 'int' whose value depends on the compiler";
    IncompleteEscape {} => Error "invalid-escape" "lex.ccon" "an escape sequence in this literal is incomplete";
    EscapeOutOfRange { ty: Type } => Error "invalid-escape" "lex.ccon" "the value of an escape sequence in this literal does not fit in {ty}";
    InvalidUniversalCharacter {} => Error "invalid-escape" "lex.charset" "a universal character name in this literal is not a Unicode scalar value";
    UnknownCharacterName { name: Symbol } => Error "invalid-escape" "lex.charset" "no character of Unicode has the name {name}";
    UnknownEscape { escape: Symbol } => Error "unknown-escape-sequence" "lex.ccon" "{escape} is not an escape sequence";
    ConflictingStrings { part: &'static str } => Error "conflicting-strings" "lex.string" "string literals with different {part} cannot be concatenated";
    NoLiteralOperator { suffix: Symbol } => Error "no-literal-operator" "lex.ext" "no literal operator with the suffix {suffix} takes this literal";
    RawAndTemplateOperator { suffix: Symbol } => Error "ambiguous-literal-operator" "lex.ext" "the suffix {suffix} has both a raw literal operator and a literal operator template";
}}
