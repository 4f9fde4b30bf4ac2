//! String literals, raw or not, and their concatenation. [lex.string]

use super::escape::CodeUnits;
use super::{Encoding, LiteralProblem as Problem};
use crate::prelude::*;

/// One string-literal token.
struct Piece {
    encoding: Encoding,
    is_raw: bool,
    /// Without quotes or delimiters.
    inside: &'static str,
    suffix: &'static str,
}

impl Piece {
    fn parse(spelling: Symbol) -> Option<Self> {
        let (encoding, rest) = Encoding::split(spelling.as_str());
        let raw = rest.strip_prefix('R');
        let (mut inside, suffix) = raw.unwrap_or(rest).strip_prefix('"')?.rsplit_once('"')?;
        if raw.is_some() {
            let (delimiter, rest) = inside.split_once('(')?;
            inside = rest.strip_suffix(delimiter)?.strip_suffix(')')?;
        }
        Some(Self { encoding, is_raw: raw.is_some(), inside, suffix })
    }
}

/// The one value other than `absent` that the pieces have, or `absent`. `None` if they have several.
fn common<T: PartialEq + Copy>(values: impl Iterator<Item = T>, absent: T) -> Option<T> {
    let mut present = values.filter(|&value| value != absent);
    let first = present.next().unwrap_or(absent);
    present.all(|value| value == first).then_some(first)
}

/// The array of those code units and a terminator.
pub(in crate::expr) fn string_object(units: &[u32], unit_type: Type, span: Span) -> Expr {
    let ty = unit_type.qualified(Cv::CONST).array(Bound::Known(units.len() as u64 + 1));
    Expr::lvalue(ExprKind::String(List::new(units)), ty, span)
}

impl Checker<'_> {
    pub(crate) fn string_literal(&mut self, pieces: &[Symbol], span: Span) -> Outcome<Expr> {
        let pieces: Option<SmallVec<[Piece; 2]>> = pieces.iter().copied().map(Piece::parse).collect();
        let pieces = pieces.ok_or(Problem::UnterminatedLiteral {})?;
        let encoding = common(pieces.iter().map(|piece| piece.encoding), Encoding::Ordinary)
            .ok_or(Problem::ConflictingStrings { part: "encoding prefixes" })?;
        let suffix = common(pieces.iter().map(|piece| piece.suffix), "")
            .ok_or(Problem::ConflictingStrings { part: "suffixes" })?;
        let mut decoded = CodeUnits::new(self.db, encoding.code_unit_type(self.db));
        for piece in &pieces {
            if piece.is_raw {
                piece.inside.replace("\r\n", "\n").chars().for_each(|character| decoded.push_character(character));
            } else {
                self.decode_characters(piece.inside, &mut decoded, span)?;
            }
        }
        let string = string_object(&decoded.units, decoded.ty, span);
        if suffix.is_empty() {
            Ok(string)
        } else {
            self.user_defined_string(string, &decoded, Symbol::new(suffix), span)
        }
    }
}
