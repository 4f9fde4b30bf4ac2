//! Which brackets are open at the cursor: what each `brace` opens, where an `operand` starts, and the `closing` that
//! makes the code before the cursor parse.
//!
//! This reads tokens alone and may be wrong about a bracket. Then the marker is not reached, and the caller tries
//! again with less of the code around it.

mod brace;
mod closing;
mod operand;

use cxxq_syntax::{Token, TokenKind as T};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    /// Also the file itself, and a linkage specification.
    Namespace,
    Class,
    Enum,
    Block,
    List,
    Paren,
    /// The parentheses of `if`, `for`, `while`, `switch` or `catch`.
    Control,
    Square,
}

impl Bracket {
    pub fn is_scope(self) -> bool {
        matches!(self, Self::Namespace | Self::Class)
    }

    fn is_brace(self) -> bool {
        !matches!(self, Self::Paren | Self::Control | Self::Square)
    }

    /// Whether it holds statements or declarations, and not parts of one.
    pub fn has_clauses(self) -> bool {
        matches!(self, Self::Namespace | Self::Class | Self::Block | Self::Control)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub bracket: Bracket,
    /// The index after the opening bracket.
    pub start: usize,
    /// Where its last statement or declaration starts; `start` if it holds none.
    pub clause: usize,
}

/// Tokens, and the brackets that are open at their end.
pub(super) struct Nesting<'a> {
    pub tokens: &'a [Token],
    /// The outermost first. There is always one for the file.
    pub frames: Vec<Frame>,
}

impl<'a> Nesting<'a> {
    pub fn of(tokens: &'a [Token]) -> Self {
        let mut nesting = Self { tokens, frames: vec![Frame { bracket: Bracket::Namespace, start: 0, clause: 0 }] };
        (0..tokens.len()).for_each(|at| nesting.step(at));
        nesting
    }

    /// The kind of the token before `at`.
    pub fn before(&self, at: usize) -> T {
        at.checked_sub(1).map_or(T::End, |index| self.tokens[index].kind)
    }

    pub fn innermost(&self) -> Frame {
        self.frames[self.frames.len() - 1]
    }

    /// The innermost frame that holds statements or declarations.
    pub fn holder(&self) -> Frame {
        *self.frames.iter().rfind(|it| it.bracket.has_clauses()).expect("the file is one")
    }

    /// The innermost class or namespace, and the frames inside it.
    pub fn scope(&self) -> (Frame, &[Frame]) {
        let index = self.frames.iter().rposition(|it| it.bracket.is_scope()).expect("the file is one");
        (self.frames[index], &self.frames[index + 1..])
    }

    /// Takes in the token at `at`.
    fn step(&mut self, at: usize) {
        let top = self.innermost();
        let mut open = |bracket| self.frames.push(Frame { bracket, start: at + 1, clause: at + 1 });
        let ends_clause = match self.tokens[at].kind {
            T::LBracket => return open(Bracket::Square),
            T::LParen if control_keyword(&self.tokens[..at]).is_some() => return open(Bracket::Control),
            T::LParen => return open(Bracket::Paren),
            T::LBrace => {
                let bracket = self.brace_at(at);
                return self.frames.push(Frame { bracket, start: at + 1, clause: at + 1 });
            }
            T::RParen | T::RBracket => {
                self.frames.pop_if(|it| !it.bracket.is_brace()).is_some_and(|it| it.bracket == Bracket::Control)
            }
            T::RBrace => {
                while self.frames.pop_if(|it| !it.bracket.is_brace()).is_some() {}
                let closed = self.frames.pop_if(|it| it.start > 0);
                closed.is_none_or(|it| matches!(it.bracket, Bracket::Block | Bracket::Namespace))
            }
            T::Semicolon => {
                while self.frames.pop_if(|it| matches!(it.bracket, Bracket::Paren | Bracket::Square)).is_some() {}
                // No braced list holds a semicolon.
                if let Some(top) = self.frames.last_mut().filter(|it| it.bracket == Bracket::List) {
                    top.bracket = Bracket::Block;
                }
                true
            }
            T::ElseKw | T::DoKw => true,
            T::Colon => {
                matches!(
                    self.tokens[top.clause].kind,
                    T::CaseKw | T::DefaultKw | T::PublicKw | T::ProtectedKw | T::PrivateKw
                )
            }
            _ => false,
        };
        if let Some(top) = self.frames.last_mut().filter(|it| ends_clause && it.bracket.has_clauses()) {
            top.clause = at + 1;
        }
    }

    /// The indices in `start..end` that are inside no bracket which opens there, the last first. A bracketed group is
    /// given by its opening bracket.
    pub fn outer_indices(&self, start: usize, end: usize) -> impl Iterator<Item = usize> {
        let mut depth = 0_usize;
        (start..end).rev().filter(move |&index| {
            match self.tokens[index].kind {
                T::RParen | T::RBracket | T::RBrace => depth += 1,
                T::LParen | T::LBracket | T::LBrace => depth = depth.saturating_sub(1),
                _ => {}
            }
            depth == 0
        })
    }
}

/// The keyword whose parentheses would open after these tokens.
fn control_keyword(tokens: &[Token]) -> Option<T> {
    let kind = tokens.iter().rev().map(|it| it.kind).find(|&kind| kind != T::ConstexprKw)?;
    matches!(kind, T::IfKw | T::ForKw | T::WhileKw | T::SwitchKw | T::CatchKw).then_some(kind)
}

#[rustfmt::skip]
pub(super) fn is_fundamental(kind: T) -> bool {
    matches!(
        kind,
        T::AutoKw | T::VoidKw | T::BoolKw | T::CharKw | T::Char8Kw | T::Char16Kw | T::Char32Kw | T::WcharKw | T::IntKw
            | T::ShortKw | T::LongKw | T::SignedKw | T::UnsignedKw | T::FloatKw | T::DoubleKw
    )
}
