//! Where the parts of a cast are written, in plain code or in a macro's argument or body, and the text that replaces
//! its parentheses.

use std::ops::Range;

use cxxq_base::{Dialect, Edition};
use cxxq_outline::Position;
use cxxq_preprocess::Spelling;
use cxxq_sema::index::CastUse;
use cxxq_syntax::lexer::{Lexer, RawKind};
use cxxq_syntax::{Token, TokenKind};

use super::named::Named;
use super::{Obstacle, without_spaces};
use crate::edit::Stringized;
use crate::symbol::Symbols;
use crate::word::is_word_part;
use crate::{Edits, Error, Location, Origin, RemarkKind};

const BLANKS: [char; 2] = [' ', '\t'];
const SCATTERED: Obstacle = (RemarkKind::Unchangeable, "macros put it together from several places");

#[derive(Clone)]
pub(super) struct Shape {
    /// From its opening parenthesis to the end of its operand.
    pub whole: Location,
    /// Its type, without the blanks around it.
    ty: Range<usize>,
    /// The offset after the closing parenthesis and the blanks that follow.
    operand: usize,
    /// The operand has parentheses that can serve the named cast.
    is_parenthesized: bool,
    /// A comma of the type would end a macro's argument.
    has_bare_comma: bool,
    /// `<:` and `>>` are tokens, as in C++98.
    needs_spaces: bool,
    /// The type has a `*` before its last token, so a qualifier in front of it would apply further in.
    pub has_inner_pointer: bool,
}

impl Shape {
    pub fn of(symbols: &mut Symbols<'_>, cast: &CastUse, strings: &[Stringized]) -> Result<Self, Obstacle> {
        let (unit, map) = (symbols.analysis.unit, symbols.analysis.map);
        let ((open, last), (first, _)) = map.extent(cast.site).zip(map.extent(cast.operand)).ok_or(SCATTERED)?;
        if open.chunk != last.chunk {
            return Err(SCATTERED);
        }
        let (chunk, dialect) = (&unit.preprocessed.chunks[open.chunk], &unit.job.settings.dialect);
        let mut spelled = |token| symbols.spelled(Position { token, ..open }, Position { token, ..open });
        // Whether a token is written in the same kind of place as the opening parenthesis, and in the same macro's
        // body.
        let is_alongside = |token| match (chunk.origin(open.token).spelling, chunk.origin(token).spelling) {
            (Spelling::Body(own, _), Spelling::Body(other, _)) => own == other,
            (own, other) => std::mem::discriminant(&own) == std::mem::discriminant(&other),
        };
        let (start, close) = (spelled(open.token), spelled(first.token - 1).location.range());
        let (file, start_range) = (start.location.file(), start.location.range());
        if start.location.text() != "(" || !is_alongside(first.token - 1) || close.start <= start_range.start {
            return Err(SCATTERED);
        }
        let (text, last_range) = (file.text(), spelled(last.token).location.range());
        let end = if start.origin == Origin::Direct {
            // A macro that ends the operand must not go on after it.
            let own = chunk.ranges[last.token];
            let is_shared = chunk.origin(last.token).is_from_macro() && chunk.ranges.get(last.token + 1) == Some(&own);
            (!is_shared).then_some(own.range().end)
        } else {
            let own = (first.token..=last.token).filter(|&token| is_alongside(token));
            let reach = own.map(|token| spelled(token).location.range().end).fold(close.end, usize::max);
            let is_complete = is_alongside(last.token) && last_range.end == reach;
            operand_end(text, dialect, close.end..reach, is_complete.then_some(reach))
        };
        let end = end.ok_or(SCATTERED)?;

        let (type_tokens, operand_tokens) =
            (&chunk.tokens[open.token + 1..first.token - 1], &chunk.tokens[first.token..=last.token]);
        let written = &text[start_range.start..close.end];
        if is_stringized(start.invocation.as_ref(), written, &chunk.tokens[open.token..first.token], strings) {
            return Err((RemarkKind::Stringized, "a macro makes a string of it, which would change"));
        }
        let inside = &text[start_range.end..close.start];
        let type_start = close.start - inside.trim_start_matches(BLANKS).len();
        let operand = text.len() - text[close.end..].trim_start_matches(BLANKS).len();
        Ok(Self {
            whole: Location::new(file.clone(), start_range.start..end, false),
            ty: type_start..start_range.end + inside.trim_end_matches(BLANKS).len(),
            operand,
            is_parenthesized: is_parenthesized(operand_tokens)
                && is_alongside(first.token)
                && is_alongside(last.token)
                && (spelled(first.token).location.range().start, last_range.end) == (operand, end),
            has_bare_comma: start.origin != Origin::Direct
                && outside_parentheses(type_tokens).any(|it| it == TokenKind::Comma),
            needs_spaces: dialect.edition == Edition::Cxx98,
            has_inner_pointer: type_tokens.iter().rev().skip(1).any(|it| it.kind == TokenKind::Star),
        })
    }

    /// Takes in what another expansion or unit needs, and tells whether that is the same text.
    pub fn absorb(&mut self, other: &Self) -> bool {
        self.has_bare_comma |= other.has_bare_comma;
        self.needs_spaces |= other.needs_spaces;
        self.is_parenthesized &= other.is_parenthesized;
        (self.whole.range(), &self.ty) == (other.whole.range(), &other.ty)
    }

    pub fn type_text(&self) -> &str {
        &self.whole.file().text()[self.ty.clone()]
    }

    /// Replaces the two parentheses, and tells how many must be closed after the operand.
    pub fn open_as(&self, named: &Named, edits: &mut Edits) -> Result<usize, Error> {
        let (file, start) = (self.whole.file(), self.whole.range().start);
        let space = |is_needed| if is_needed { " " } else { "" };
        let left = |ty: &str| space(self.needs_spaces && ty.starts_with(':'));
        let right = |ty: &str| space(self.needs_spaces && ty.ends_with('>'));
        let follows_word = file.text()[..start].ends_with(is_word_part);
        let opening = if self.has_bare_comma { "(" } else { space(follows_word) };
        let mut middle = format!("{}>", right(self.type_text()));
        if let Some((keyword, ty)) = &named.inner {
            middle += &format!("({keyword}<{}{ty}{}>", left(ty), right(ty));
        }
        middle.extend((!self.is_parenthesized).then_some('('));
        edits.replace_range(
            file,
            start..self.ty.start,
            &format!("{opening}{}<{}", named.outer, left(self.type_text())),
        )?;
        edits.replace_range(file, self.ty.end..self.operand, &middle)?;
        Ok([self.has_bare_comma, named.inner.is_some(), !self.is_parenthesized].into_iter().map(usize::from).sum())
    }
}

/// Where an operand ends that starts at `known.start` in a macro's argument or body, and has its own tokens up to
/// `known.end`. Unless it ends at `last`, a parameter or an inner macro gives the rest.
fn operand_end(text: &str, dialect: &Dialect, known: Range<usize>, last: Option<usize>) -> Option<usize> {
    use TokenKind::*;
    let mut lexer = Lexer::new(text, dialect);
    lexer.seek(known.start);
    let (mut end, mut depth, mut previous) = (known.start, 0_usize, Unknown);
    for token in lexer {
        let is_unfinished = depth > 0 || end < known.end || end == known.start;
        let kind = match token.kind {
            RawKind::Token(kind) => kind,
            RawKind::Newline if !is_unfinished => break,
            _ => continue,
        };
        let goes_on =
            matches!((previous, kind), (Hash | HashHash, _) | (_, Identifier | Hash | HashHash) | (Identifier, LParen));
        if !is_unfinished && (last == Some(end) || !goes_on) {
            break;
        }
        depth = if kind == RParen { depth.checked_sub(1)? } else { depth + usize::from(kind == LParen) };
        (end, previous) = (token.range.range().end, kind);
    }
    (depth == 0 && end > known.start).then_some(end)
}

/// The kinds of the tokens that no parentheses hold, the outermost of which are among them.
fn outside_parentheses(tokens: &[Token]) -> impl Iterator<Item = TokenKind> {
    let mut depth = 0;
    tokens.iter().map(|it| it.kind).filter(move |&kind| {
        depth -= i32::from(kind == TokenKind::RParen);
        let is_outside = depth == 0;
        depth += i32::from(kind == TokenKind::LParen);
        is_outside
    })
}

/// A statement expression and a fold need their own parentheses.
fn is_parenthesized(operand: &[Token]) -> bool {
    outside_parentheses(operand).eq([TokenKind::LParen, TokenKind::RParen])
        && operand[1].kind != TokenKind::LBrace
        && operand.iter().all(|it| it.kind != TokenKind::Ellipsis)
}

/// Whether a string that the invocation makes has the parenthesized type, as written or as expanded.
fn is_stringized(invocation: Option<&Location>, written: &str, expanded: &[Token], strings: &[Stringized]) -> bool {
    let forms = [without_spaces(written), expanded.iter().map(|it| it.text.as_str()).collect()];
    let mut made =
        strings.iter().filter(|it| Some(&it.invocation) == invocation).map(|it| without_spaces(it.text.as_str()));
    made.any(|string| forms.iter().any(|form| string.contains(form)))
}
