//! Character literals. [lex.ccon]

use super::escape::CodeUnits;
use super::{Encoding, LiteralProblem as Problem, format_of};
use crate::prelude::*;

impl Checker<'_> {
    pub(crate) fn character_literal(&mut self, text: Symbol, span: Span) -> Outcome<Expr> {
        let (encoding, quoted) = Encoding::split(text.as_str());
        let parts = quoted.strip_prefix('\'').and_then(|rest| rest.rsplit_once('\''));
        let (inside, suffix) = parts.ok_or(Problem::UnterminatedLiteral {})?;
        let mut decoded = CodeUnits::new(self.db, encoding.code_unit_type(self.db));
        self.decode_characters(inside, &mut decoded, span)?;
        let (value, ty) = match decoded.units[..] {
            [] => return Err(Problem::EmptyCharacter {}.into()),
            [unit] => (unit, decoded.ty),
            _ => (self.multicharacter_value(encoding, &decoded, span)?, Type::INT),
        };
        let literal = Expr::prvalue(ExprKind::Literal(format_of(self.db, ty).wrap(value.into())), ty, span);
        if suffix.is_empty() { Ok(literal) } else { self.user_defined_character(literal, Symbol::new(suffix), span) }
    }

    /// The last four code units, the first of them most significant, as the compilers define it.
    fn multicharacter_value(&mut self, encoding: Encoding, decoded: &CodeUnits, span: Span) -> Outcome<u32> {
        if decoded.units.len() > decoded.characters {
            let problem = Problem::CharacterTooLarge { ty: decoded.ty };
            if encoding != Encoding::Ordinary || self.since(Edition::Cxx23) {
                return Err(problem.into());
            }
            self.extension(problem, span)?;
        } else if encoding == Encoding::Ordinary {
            self.warn(Problem::Multicharacter {}, span);
        } else {
            return Err(Problem::PrefixedMulticharacter {}.into());
        }
        Ok(decoded.units.iter().fold(0, |value, unit| value << 8 | unit))
    }
}
