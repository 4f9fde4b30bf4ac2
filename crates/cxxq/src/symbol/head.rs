//! Puts the tokens of a declaration's head back into text.

use cxxq_outline::{Part, Position, Provenance, Site};
use cxxq_sema::index;
use cxxq_syntax::{Token, TokenKind};

use crate::analysis::Analysis;
use crate::token::{self, angle_step};

/// From its start through its name.
pub(super) fn template_parameter(analysis: &Analysis, name: Site) -> String {
    let (end, mut open) = (name.span.range().start + 1, 0);
    let is_before = |token: &Token| {
        open -= angle_step(token.kind);
        open < 0 || open == 0 && token.kind == TokenKind::Comma
    };
    let tokens = index::tokens_of(analysis.db, name.item, name.part);
    let start = tokens.iter().take(end).rposition(is_before).map_or(end - 1, |before| before + 1);
    let position = |index| analysis.position(name.item, name.part, index);
    token::text(analysis.unit, &Vec::from_iter((start..end).filter_map(position)))
}

/// The head of the item that holds `name`, up to the first `end` after the name, without the attributes that the
/// library or a macro added. Each template head has a line of its own.
pub(super) fn text(analysis: &Analysis, name: Site, end: TokenKind) -> String {
    use TokenKind::*;
    let tokens = index::tokens_of(analysis.db, name.item, Part::Head);
    let kind = |index: usize| tokens.get(index).map_or(End, |token| token.kind);
    let (mut lines, mut index, mut line_end) = (vec![Vec::<Position>::new()], 0, None);
    while index < tokens.len() && (kind(index) != end || index < name.span.range().start) {
        let position = analysis.position(name.item, Part::Head, index);
        let is_noise =
            name.item.provenance == Provenance::Library || position.is_some_and(|it| analysis.unit.is_from_macro(it));
        match (kind(index), kind(index + 1)) {
            (AttributeKw | AsmKw, LParen) if is_noise => {
                index = after_group(tokens, index + 1, LParen, RParen);
                continue;
            }
            (LBracket, LBracket) if is_noise => {
                index = after_group(tokens, index, LBracket, RBracket);
                continue;
            }
            (TemplateKw, Less) if lines.last().is_some_and(Vec::is_empty) => {
                line_end = Some(after_group(tokens, index + 1, Less, Greater));
            }
            (Semicolon, End) => break,
            _ => {}
        }
        lines.last_mut().into_iter().for_each(|line| line.extend(position));
        index += 1;
        lines.extend((line_end == Some(index)).then(Vec::new));
    }
    lines.iter().map(|line| token::text(analysis.unit, line)).collect::<Vec<_>>().join("\n").trim_end().into()
}

/// The index after the bracket that closes the one at `start`.
fn after_group(tokens: &[Token], start: usize, open: TokenKind, close: TokenKind) -> usize {
    let mut depth = 0;
    let is_last = |&index: &usize| {
        let kind = tokens[index].kind;
        let closes = kind == close || close == TokenKind::Greater && kind == TokenKind::GreaterJoined;
        depth += i32::from(kind == open) - i32::from(closes);
        depth == 0
    };
    (start..tokens.len()).find(is_last).map_or(tokens.len(), |last| last + 1)
}
